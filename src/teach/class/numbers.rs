//! Questions that are answered with a number.

use std::fmt;

use serde::Deserialize;

use super::{Ask, Class, Feedback};
use crate::{
    Pos,
    search::{Cost, Heuristic, Moves, Score, Side, TileState, estimate},
    teach::{
        lesson::Task,
        words::{target, weighting},
    },
};

/// An answer rounded to one decimal is near enough.
const TOLERANCE: f64 = 0.0501;

/// One of a tile's three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Quantity {
    G,
    H,
    F,
}

impl Quantity {
    pub(super) fn of(self, score: Score) -> Cost {
        match self {
            Self::G => score.g,
            Self::H => score.h,
            Self::F => score.f,
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Class {
    /// Ignored unless a number is asked for. A decimal comma is as good as a point.
    pub(crate) fn answer(&mut self, text: &str) {
        let Ask::Number { tile: pos, of } = self.asks() else { return };
        let Some(tile) = self.timeline.tile_at(pos, self.step) else { return };
        let Some(given) = text.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite()) else {
            self.feedback = Some(Feedback::wrong("Type a number, such as 4 or 2.4.".to_owned()));
            return;
        };
        let is = |quantity: Quantity| (quantity.of(tile.score).to_f64() - given).abs() < TOLERANCE;
        let how = self.how_to_work_out(of, pos, tile);
        let value = of.of(tile.score);
        let feedback = match [Quantity::G, Quantity::H, Quantity::F].into_iter().find(|&other| is(other)) {
            _ if is(of) => Feedback::right(format!("Yes, {of} is {value}. {how}")),
            _ if self.misses >= 2 => Feedback::wrong(format!("{how} That makes {value}.")),
            Some(other) => Feedback::wrong(format!("That is its {other}, not its {of}. {how}")),
            None if given < value.to_f64() => Feedback::wrong(format!("Too low. {how}")),
            None => Feedback::wrong(format!("Too high. {how}")),
        };
        if self.mark(feedback) {
            self.marked.push(pos);
            self.solved = matches!(self.task(), Task::Number { tiles, .. } if tiles.len() == self.marked.len());
        }
    }

    fn how_to_work_out(&self, of: Quantity, pos: Pos, tile: TileState) -> String {
        let Score { g, h, .. } = tile.score;
        match (of, tile.parent) {
            (Quantity::G, None) => "The search starts here, so nothing has been spent.".to_owned(),
            (Quantity::G, Some(parent)) => {
                let before = self.timeline.g_at(parent, self.step).unwrap_or_default();
                format!("Its parent {parent} has G {before}, and the move from there adds {}.", g - before)
            }
            (Quantity::H, _) => self.how_to_estimate(pos, tile.side),
            (Quantity::F, _) => {
                let rounded = if tile.score.is_rounded() { ", rounded" } else { "" };
                format!("F is G + {}H, and here G is {g} and H is {h}{rounded}.", weighting(self.timeline.options()))
            }
        }
    }

    fn how_to_estimate(&self, pos: Pos, side: Side) -> String {
        let options = self.timeline.options();
        let rule = match (options.heuristic, options.moves) {
            (Heuristic::Zero, _) => return "This search makes no guess at all.".to_owned(),
            (Heuristic::Landmarks, _) => return "This search takes H from true costs to its landmarks.".to_owned(),
            (Heuristic::Auto, Moves::Hex | Moves::Triangle) => "count the sides to cross",
            (Heuristic::Manhattan, _) | (Heuristic::Auto, Moves::Four) => "add the two",
            (Heuristic::Octile | Heuristic::Auto, _) => "go diagonally as far as that helps, then straight",
            (Heuristic::Chebyshev, _) => "take the larger",
            (Heuristic::Euclidean, _) => "measure the straight line",
            (Heuristic::Squared, _) => "square each and add them",
        };
        let goals = if side == Side::Cat { self.timeline.goals() } else { &[self.timeline.from()] };
        let nearest = goals.iter().min_by_key(|goal| estimate(options, pos, &[**goal])).unwrap_or(&pos);
        let (across, along) = (pos.x.abs_diff(nearest.x), pos.y.abs_diff(nearest.y));
        let way = if nearest.y < pos.y { "up" } else { "down" };
        format!("The {} is {across} across and {along} {way}: {rule}, ignoring walls.", target(side))
    }
}
