//! `catstar generate`

use std::io::Write;

use clap::Args;

use super::{Answer, Failure};
use crate::{
    Board, Map,
    board::generate::{Kind, generate},
};

#[derive(Args)]
pub(super) struct Generate {
    /// random, maze, caves or rooms
    kind: Kind,
    /// Width and height, such as 40x20; each from 1 to 4096
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: (u32, u32),
    /// Any whole number from 0
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: u64,
    /// How much wall there is, from 0 to 1 [default: 0.25 for random]
    #[arg(long, value_name = "P", value_parser = density, allow_negative_numbers = true)]
    density: Option<f64>,
}

impl Generate {
    pub fn run(&self, out: &mut impl Write) -> Result<Answer, Failure> {
        let board = generate(self.kind, self.size.0, self.size.1, self.seed, self.density)?;
        let density = self
            .density
            .map(|density| format!(", density {density}"))
            .unwrap_or_default();
        let title = Some(format!("{}, seed {}{density}", self.kind, self.seed));
        write!(
            out,
            "{}",
            Map {
                title,
                ..Map::new(board)
            }
        )?;
        Ok(Answer::Yes)
    }
}

fn size(text: &str) -> Result<(u32, u32), String> {
    let side = |side: &str| side.trim().parse().ok();
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| side(width).zip(side(height)));
    let (width, height) = sides.ok_or("a size is written WxH, such as 40x20")?;
    Board::check_size(width, height).map_err(|error| error.to_string())
}

fn density(text: &str) -> Result<f64, &'static str> {
    let share = text
        .parse()
        .ok()
        .filter(|share| (0.0..=1.0).contains(share));
    share.ok_or("the density is a number from 0 to 1, such as 0.25 for 25%")
}
