//! Everything that the command line asks of the game: to play a map, to play a lesson and to record.
//!
//! A build without the `game` feature has `no_window.rs` in place of this file, so no command needs
//! to know which kind of build it is in. Keep the items of the two files the same.

use std::{io::Write, path::Path};

use super::{args::MapArgs, exit::Failure, messages::print_note, watch::Speed};
use crate::{Map, ReadError, formats::Loaded, game, teach::Lesson};

/// The reason to give the user when [`play`] opens no window.
pub(super) const WHY_NO_WINDOW: &str = "there is no display";

/// Plays a map until the window is closed. Returns `false` if there is no display to open it on.
///
/// `loaded` may be an error that the player can resolve, by choosing what the map's walls are.
pub(super) fn play(
    args: &MapArgs,
    loaded: &Result<Loaded, ReadError>,
    paused: bool,
    speed: Option<Speed>,
) -> Result<bool, Failure> {
    // With no map and no search flags, the game decides for itself what to show first.
    let map = if args.path.is_none() && args.search.is_empty() {
        None
    } else {
        let file = args.file().map(Into::into);
        let options = args.read.read_options(Some(&args.search));
        Some(game::MapAsset::new(loaded.clone(), file, options).map_err(Failure::Input)?)
    };
    let pace = speed.map(|speed| match speed {
        Speed::PerSecond(steps) => game::Pace::PerSecond(steps),
        Speed::EveryFrame => game::Pace::EveryFrame,
    });
    open_window(game::Launch {
        map,
        lesson: None,
        paused,
        pace,
    })
}

/// Plays the lesson that was found where a map was expected. `not_a_map` holds the lesson's text.
///
/// Reading a lesson checks that it can be done, so with no display this reports that result.
pub(super) fn play_lesson(
    args: &MapArgs,
    not_a_map: &ReadError,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let Some(lesson) = Lesson::instead_of_map(not_a_map) else {
        return Err(not_a_map.clone().into());
    };
    let lesson = lesson?;
    let name = args.name();
    if !args.search.is_empty() {
        return Err(Failure::Input(format!(
            "{name} is a lesson, which has its own search options: leave the flags out"
        )));
    }
    let window_opened = open_window(game::Launch {
        lesson: Some(lesson.clone()),
        ..game::Launch::default()
    })?;
    if !window_opened {
        print_note(format_args!(
            "{WHY_NO_WINDOW}, so the lesson is only checked"
        ));
        let title = &lesson.title;
        writeln!(out, "{name}: every stage of “{title}” can be done.")?;
    }
    Ok(())
}

/// Draws the search off screen and saves it to `output`, a `.gif` or a `.png`.
pub(super) fn record(map: Map, output: &Path, step: Option<usize>) -> Result<(), Failure> {
    game::record(map, output, step).map_err(Failure::Input)
}

/// Runs the game until its window is closed. Returns `false` if there is no display.
fn open_window(launch: game::Launch) -> Result<bool, Failure> {
    match game::play(launch) {
        Ok(()) => Ok(true),
        Err(game::PlayError::NoDisplay) => Ok(false),
        Err(game::PlayError::Failed(advice)) => Err(Failure::Input(advice)),
    }
}
