//! The `way-back` task: the learner rebuilds a path by clicking one parent after another.

use super::{feedback::Feedback, part::Part, tally::Tally};
use crate::Pos;

impl Part {
    pub(super) fn way_back_prompt(&self, first: Pos) -> String {
        let child = self.current_child(first);
        format!("Click the parent of {}.", self.name(child))
    }

    /// `first` is the tile from which the task follows the parents.
    pub(super) fn click_parent(&mut self, pos: Pos, first: Pos, tally: &mut Tally) {
        let child = self.current_child(first);
        // Learners often begin by clicking the tile itself, which is not a mistake.
        if pos == child {
            return;
        }
        let way = self.timeline.way_back(first, self.step);
        let parents = &way[1..];
        let feedback = self.judge_parent(pos, child, parents[self.chosen.len()]);
        if self.mark(feedback, tally) {
            self.chosen.push(pos);
            self.clicks_done = self.chosen.len() == parents.len();
        }
    }

    /// The tile whose parent is asked for.
    fn current_child(&self, first: Pos) -> Pos {
        self.chosen.last().copied().unwrap_or(first)
    }

    fn judge_parent(&self, clicked: Pos, child: Pos, parent: Pos) -> Feedback {
        let child_name = self.name(child);
        let parent_name = self.name(parent);
        if clicked == parent {
            let g = |pos| self.format_cost(self.timeline.g_at(pos, self.step).unwrap_or_default());
            Feedback::right(format!(
                "Yes: {child_name} with G {} was reached from {parent_name} with G {}.",
                g(child),
                g(parent)
            ))
        } else if self.should_give_answer() {
            Feedback::wrong(format!("{child_name} was reached from {parent_name}."))
        } else {
            Feedback::wrong(format!(
                "{child_name} was not reached from {}. {}",
                self.name(clicked),
                self.stage.board_rules().parent_hint
            ))
        }
    }
}
