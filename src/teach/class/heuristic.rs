//! The `overestimate` and `inconsistency` tasks: the learner finds a tile where H breaks a rule.

use super::{feedback::Feedback, part::Part, tally::Tally};
use crate::{
    Pos,
    pause::run_without_pausing,
    teach::truth::{inconsistent_move_from, overestimate_at},
};

impl Part {
    pub(super) fn overestimate_prompt(&self) -> String {
        let noun = self.noun();
        format!("Click a {noun} whose H is more than the true cost from there.")
    }

    pub(super) fn inconsistency_prompt(&self) -> String {
        let noun = self.noun();
        format!("Click a {noun} from which a move lowers H by more than the move costs.")
    }

    pub(super) fn click_overestimate(&mut self, pos: Pos, tally: &mut Tally) {
        let feedback = self.judge_overestimate(pos);
        self.finish_if_right(pos, feedback, tally);
    }

    pub(super) fn click_inconsistency(&mut self, pos: Pos, tally: &mut Tally) {
        let feedback = self.judge_inconsistency(pos);
        self.finish_if_right(pos, feedback, tally);
    }

    /// One example is enough to finish either task.
    fn finish_if_right(&mut self, pos: Pos, feedback: Feedback, tally: &mut Tally) {
        if self.mark(feedback, tally) {
            self.chosen.push(pos);
            self.clicks_done = true;
        }
    }

    fn judge_overestimate(&self, pos: Pos) -> Feedback {
        let name = self.name(pos);
        let true_costs = run_without_pausing(self.timeline.true_costs());
        let Some(is_too_high) = overestimate_at(&self.timeline, &true_costs, pos) else {
            return Feedback::wrong(format!(
                "No path leads on from {name}, so there is no true cost to compare with."
            ));
        };
        let h = self.format_h(pos);
        let true_cost = self.format_cost(true_costs.cost(pos).unwrap_or_default());
        if is_too_high {
            Feedback::right(format!(
                "Yes: at {name}, H is {h}, but the true cost from there is only {true_cost}."
            ))
        } else {
            Feedback::wrong(format!(
                "At {name}, H is {h} and the true cost is {true_cost}, so H is not too high."
            ))
        }
    }

    fn judge_inconsistency(&self, pos: Pos) -> Feedback {
        let name = self.name(pos);
        let h = self.format_h(pos);
        match inconsistent_move_from(&self.timeline, pos) {
            Some((next, move_cost)) => Feedback::right(format!(
                "Yes: H falls from {h} at {name} to {} at {}, on a move that costs only {}.",
                self.format_h(next),
                self.name(next),
                self.format_cost(move_cost)
            )),
            None => Feedback::wrong(format!(
                "H is {h} at {name}, and no move from there lowers it by more than the move costs."
            )),
        }
    }

    fn format_h(&self, pos: Pos) -> String {
        let estimate = self.timeline.estimator();
        self.format_cost(estimate(pos))
    }
}
