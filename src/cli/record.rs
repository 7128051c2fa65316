//! `catstar record`

use std::path::PathBuf;

use clap::Args;

use super::{
    Answer, Failure,
    args::{MapArgs, extension},
};
use crate::Search;

#[derive(Args)]
pub(super) struct Record {
    /// The picture to write: a .gif of the whole run, or a .png of one step
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The step to show, counted in expansions from 0 [default: the end]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    step: Option<usize>,
    #[command(flatten)]
    map: MapArgs,
}

impl Record {
    pub fn run(self) -> Result<Answer, Failure> {
        if !["gif", "png"].contains(&extension(&self.output).as_str()) {
            return Err(Failure::Input(format!(
                "cannot write {}: OUT must end in .gif or .png",
                self.output.display()
            )));
        }
        let (map, cat) = self.map.load_with_ends()?;
        Search::new(&map.board, cat, map.board.bones(), &map.options)?;
        record(map, &self.output, self.step).map_err(Failure::Input)?;
        Ok(Answer::Yes)
    }
}

#[cfg(feature = "game")]
use crate::game::record;

#[cfg(not(feature = "game"))]
fn record(_: crate::Map, _: &std::path::Path, _: Option<usize>) -> Result<(), String> {
    Err("`record` draws with the game, and this catstar was built without it: build it without --no-default-features"
        .into())
}
