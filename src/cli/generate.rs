//! `catstar generate` prints a random board, to be saved or piped into another command.

use std::{io::Write, process::ExitCode};

use clap::Args;

use super::exit::Failure;
use crate::{
    Board, Map,
    board::generate::{BoardKind, generate},
};

#[derive(Args)]
pub(super) struct GenerateCommand {
    /// random, maze, caves or rooms
    kind: BoardKind,
    /// Width and height, such as 40x20; each from 1 to 4096
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: (u32, u32),
    /// Any whole number from 0
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: u64,
    /// How much wall there is, from 0 to 1 [default: 0.25 for random]
    #[arg(long, value_name = "P", value_parser = parse_density, allow_negative_numbers = true)]
    density: Option<f64>,
}

impl GenerateCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        let (width, height) = self.size;
        let board = generate(self.kind, width, height, self.seed, self.density)?;
        let mut map = Map::new(board);
        map.title = Some(self.title());
        write!(out, "{map}")?;
        Ok(ExitCode::SUCCESS)
    }

    /// The title says how to make the same board again.
    fn title(&self) -> String {
        let Self { kind, seed, .. } = self;
        match self.density {
            Some(density) => format!("{kind}, seed {seed}, density {density}"),
            None => format!("{kind}, seed {seed}"),
        }
    }
}

/// Reads `40x20` as a width and a height.
fn parse_size(text: &str) -> Result<(u32, u32), String> {
    const HINT: &str = "a size is written WxH, such as 40x20";
    let (width, height) = text.split_once(['x', 'X', '×']).ok_or(HINT)?;
    let width = width.trim().parse().map_err(|_| HINT)?;
    let height = height.trim().parse().map_err(|_| HINT)?;
    Board::check_size(width, height).map_err(|error| error.to_string())
}

fn parse_density(text: &str) -> Result<f64, &'static str> {
    match text.parse() {
        Ok(density) if (0.0..=1.0).contains(&density) => Ok(density),
        _ => Err("the density is a number from 0 to 1, such as 0.25 for 25%"),
    }
}
