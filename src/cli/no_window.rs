//! Takes the place of `window.rs` in a build without the `game` feature. See that file for what
//! each item means.

use std::{io::Write, path::Path};

use super::{args::MapArgs, exit::Failure, watch::Speed};
use crate::{Map, ReadError, formats::Loaded};

pub(super) const WHY_NO_WINDOW: &str = "this build has no window to put on a display";

#[expect(clippy::unnecessary_wraps, reason = "it must match `window.rs`")]
pub(super) fn play(
    _args: &MapArgs,
    _loaded: &Result<Loaded, ReadError>,
    _paused: bool,
    _speed: Option<Speed>,
) -> Result<bool, Failure> {
    Ok(false)
}

pub(super) fn play_lesson(
    _args: &MapArgs,
    not_a_map: &ReadError,
    _out: &mut impl Write,
) -> Result<(), Failure> {
    Err(not_a_map.clone().into())
}

pub(super) fn record(_map: Map, _output: &Path, _step: Option<usize>) -> Result<(), Failure> {
    Err(Failure::Input(
        "`record` draws with the game, and this catstar was built without it: build it without --no-default-features"
            .into(),
    ))
}
