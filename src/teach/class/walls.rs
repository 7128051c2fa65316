//! The `walls` task: the learner places walls so that the search misses the cheapest path.
//!
//! The only way to find such a trap is to try things, so this task is not scored.

use super::{feedback::Feedback, part::Part};
use crate::{
    Outcome, Pos,
    teach::{
        lesson::Task,
        truth::missed_cheapest,
        words::{counted, listed},
    },
};

/// After this many failed traps, the lesson's own example is given away.
const TRIES_BEFORE_EXAMPLE: usize = 3;

impl Part {
    pub(super) fn walls_prompt(walls_left: usize) -> String {
        if walls_left == 0 {
            return "Click one of your walls to remove it.".to_owned();
        }
        let walls = counted(walls_left, "wall");
        format!("Click a tile to place a wall. You have {walls} left.")
    }

    /// Places a wall, or removes one that the learner placed, and runs the search again.
    pub(super) fn click_wall(&mut self, pos: Pos, walls_left: usize) {
        let is_placing = !self.chosen.contains(&pos);
        let mut walls = self.chosen.clone();
        if is_placing {
            walls.push(pos);
        } else {
            walls.retain(|&wall| wall != pos);
        }

        let Ok(timeline) = self.stage.search_with_walls(&walls) else {
            self.refuse_wall("A wall cannot go on the cat or the bone.");
            return;
        };
        if self.stage.board.tile(pos).is_blocked() {
            self.refuse_wall("That tile was already blocked, and you cannot change it.");
            return;
        }
        if is_placing && walls_left == 0 {
            self.refuse_wall("You have no walls left. Click one of yours to remove it.");
            return;
        }

        self.step = timeline.len();
        self.timeline = timeline;
        self.chosen = walls;
        self.update_cheapest_cost();
        let placed_last_wall = is_placing && walls_left == 1;
        self.judge_walls(placed_last_wall);
    }

    fn refuse_wall(&mut self, reason: &str) {
        self.feedback = Some(Feedback::wrong(reason));
    }

    /// A trap can succeed after any click, but it has only failed once every wall is placed.
    fn judge_walls(&mut self, placed_last_wall: bool) {
        if let Some((cost, cheapest)) = missed_cheapest(&self.timeline) {
            self.clicks_done = true;
            self.feedback = Some(Feedback::right(format!(
                "You fooled it! Its path costs {cost}, but the dashed path costs only {cheapest}."
            )));
        } else if placed_last_wall {
            self.misses += 1;
            self.feedback = Some(Feedback::wrong(self.explain_failed_trap()));
        } else {
            self.feedback = None;
        }
    }

    fn explain_failed_trap(&self) -> String {
        let reason = match self.timeline.outcome().and_then(Outcome::cost_to_bone) {
            Some(cost) => format!("Its path costs {cost}, which is still the cheapest."),
            None => "Now there is no path at all. Leave a way to the bone.".to_owned(),
        };
        if let Task::Walls { example, .. } = &self.stage.task
            && self.misses >= TRIES_BEFORE_EXAMPLE
        {
            let tiles: Vec<_> = example.iter().map(Pos::to_string).collect();
            let tiles = listed(&tiles);
            format!("{reason} Remove your walls and try just {tiles}.")
        } else {
            format!("{reason} Let it go one way, then make it turn back.")
        }
    }
}
