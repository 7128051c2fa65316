//! Building a trap: walls that make the search miss the cheapest path. It is found by trying, so it is not scored.

use super::{Part, part::Feedback};
use crate::{
    Pos,
    teach::{lesson::Task, truth::cheaper_than, words::listed},
};

/// Failed traps before the lesson's own is given away.
const TRIES_BEFORE_HINT: usize = 3;

impl Part {
    pub(super) fn click_wall(&mut self, pos: Pos, left: usize) {
        let mut walls = self.marked.clone();
        walls.retain(|&wall| wall != pos);
        let is_placed = walls.len() == self.marked.len();
        walls.extend(is_placed.then_some(pos));
        let refusal = match self.stage.walled(&walls) {
            Err(_) => "A wall cannot go on the cat or the bone.",
            Ok(_) if self.stage.board.tile(pos).is_blocked() => {
                "That tile was blocked already, and it stays so."
            }
            Ok(_) if is_placed && left == 0 => {
                "You have no walls left. Click one of yours to take it back."
            }
            Ok(timeline) => {
                (self.step, self.timeline, self.marked) = (timeline.len(), timeline, walls);
                self.find_least();
                return self.judge_walls(is_placed && left == 1);
            }
        };
        self.feedback = Some(Feedback::wrong(refusal.into()));
    }

    fn judge_walls(&mut self, is_last: bool) {
        if let Some((cost, least)) = cheaper_than(&self.timeline) {
            let told =
                format!("Fooled it! Its path costs {cost}, and the dashed one only {least}.");
            (self.feedback, self.is_solved) = (Some(Feedback::right(told)), true);
            return;
        }
        self.misses += usize::from(is_last);
        let why = match self
            .timeline
            .outcome()
            .and_then(crate::Outcome::cost_to_bone)
        {
            Some(cost) => format!("Its path costs {cost}, and with these walls none is cheaper."),
            None => "Now there is no path at all. Leave a way round.".to_owned(),
        };
        let advice = match &self.stage.task {
            Task::Walls { example, .. } if self.misses >= TRIES_BEFORE_HINT => {
                format!(
                    "Take your walls back and try just {}.",
                    listed(&example.iter().map(Pos::to_string).collect::<Vec<_>>())
                )
            }
            _ => "Lure it one way, then make it turn back.".into(),
        };
        self.feedback = is_last.then(|| Feedback::wrong(format!("{why} {advice}")));
    }
}
