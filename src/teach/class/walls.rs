//! Building a trap: walls that make the search miss the cheapest path.

use std::sync::Arc;

use super::{Class, Feedback, cheapest, search_again};
use crate::{
    Board, Pos, Tile,
    teach::{lesson::Task, words::listed},
};

/// Failed traps before the lesson's own is given away.
const TRIES_BEFORE_HINT: usize = 3;

impl Class {
    pub(super) fn click_wall(&mut self, pos: Pos, left: usize) {
        let bare = &self.stages[0].board;
        let refusal = if self.marked.contains(&pos) {
            None
        } else if bare.cat() == Some(pos) || bare.has_bone(pos) {
            Some("A wall cannot go on the cat or the bone.")
        } else if bare.tile(pos).is_blocked() {
            Some("That tile was blocked already, and it stays so.")
        } else {
            (left == 0).then_some("You have no walls left. Click one of yours to take it back.")
        };
        self.feedback = refusal.map(|text| Feedback::wrong(text.to_owned()));
        if refusal.is_some() {
            return;
        }

        let before = self.marked.len();
        self.marked.retain(|&wall| wall != pos);
        let placed = self.marked.len() == before;
        self.marked.extend(placed.then_some(pos));
        let mut board = Board::clone(bare);
        for &wall in &self.marked {
            board.set(wall, Tile::Wall);
        }
        self.timeline = search_again(&Arc::new(board), self.timeline.options());
        self.step = self.timeline.len();

        let feedback = self.judge_walls();
        if feedback.right || (placed && left == 1) {
            self.solved = self.mark(feedback);
        }
    }

    fn judge_walls(&self) -> Feedback {
        let why = match self.timeline.outcome().and_then(|outcome| outcome.cost).zip(cheapest(&self.timeline)) {
            Some((cost, least)) if cost > least => {
                return Feedback::right(format!("Fooled it! Its path costs {cost}, and the cheapest costs {least}."));
            }
            Some((cost, _)) => format!("Its path costs {cost}, and with these walls none is cheaper."),
            None => "Now there is no path at all. Leave a way round.".to_owned(),
        };
        Feedback::wrong(match self.task() {
            Task::Walls { example, .. } if self.misses + 1 >= TRIES_BEFORE_HINT => {
                format!(
                    "{why} Take your walls back and try just {}.",
                    listed(&example.iter().map(Pos::to_string).collect::<Vec<_>>())
                )
            }
            _ => format!("{why} Lure it one way, then make it turn back."),
        })
    }
}
