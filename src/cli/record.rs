//! `catstar record` saves a search as a GIF, or one step of it as a PNG, for a slide or a web page.
//!
//! The game does the drawing. This file checks the input first, because a renderer is slow to start.

use std::{path::PathBuf, process::ExitCode};

use clap::Args;

use super::{
    args::MapArgs,
    exit::Failure,
    files::{extension, refuse_to_overwrite},
    window,
};
use crate::Search;

#[derive(Args)]
pub(super) struct RecordCommand {
    /// The picture to write: a .gif of the whole run, or a .png of one step
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The step to show, counted in expansions from 0 [default: the end]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    step: Option<usize>,
    #[command(flatten)]
    map: MapArgs,
}

impl RecordCommand {
    pub fn run(&self) -> Result<ExitCode, Failure> {
        if !matches!(extension(&self.output).as_str(), "gif" | "png") {
            return Err(Failure::cannot_write(
                &self.output,
                "OUT must end in .gif or .png",
            ));
        }
        // A map can be a PNG, or refer to one.
        if let Some(input) = self.map.file() {
            refuse_to_overwrite(input, &self.output)?;
        }
        let (map, cat) = self.map.load_with_ends()?;
        // This search is not run. Making it checks that the options suit the board.
        Search::new(&map.board, cat, map.board.bones(), &map.options)?;
        window::record(map, &self.output, self.step)?;
        Ok(ExitCode::SUCCESS)
    }
}
