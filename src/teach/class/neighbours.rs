//! The `opens` task: the learner clicks every neighbour that the next step opens, then presses
//! Done.

use super::{feedback::Feedback, part::Part, tally::Tally};
use crate::{
    Pos, Step, Verdict,
    teach::{Flaw, mistakes::PaperExercise},
};

impl Part {
    pub(super) fn neighbours_prompt(&self) -> String {
        let Some((next, _score)) = self.timeline.taken_at(self.step + 1) else {
            return String::new();
        };
        format!(
            "{}, outlined in red, closes next. Click each {} that it opens, then Done.",
            self.name(next),
            self.noun()
        )
    }

    pub(super) fn click_neighbour(&mut self, pos: Pos, tally: &mut Tally) {
        if self.chosen.contains(&pos) {
            return;
        }
        let Some(next) = self.timeline.step(self.step + 1) else {
            return;
        };
        let feedback = self.judge_neighbour(pos, &next, tally);
        if self.mark(feedback, tally) {
            self.chosen.push(pos);
        }
    }

    /// The learner has pressed Done. If no neighbour is missing, the board moves on one step.
    pub(super) fn finish_neighbours(&mut self, tally: &mut Tally) {
        let Some(next) = self.timeline.step(self.step + 1) else {
            return;
        };
        let feedback = self.judge_done(&next, tally);
        // Done is where Next was, so pressing it before anything else is a slip of the hand.
        if !feedback.right && self.feedback.is_none() {
            self.feedback = Some(Feedback::wrong(self.neighbours_prompt()));
            return;
        }
        if self.mark(feedback, tally) {
            self.clicks_done = true;
            self.step += 1;
        }
    }

    fn judge_neighbour(&self, pos: Pos, next: &Step, tally: &Tally) -> Feedback {
        let name = self.name(pos);
        // This is checked first because a step can visit a tile twice: a link may open a tile that
        // an ordinary move cannot reach.
        if opened_by(next).any(|tile| tile == pos) {
            return Feedback::right(format!("Yes: {name} is opened. Any more?"));
        }
        match self.diagnose(tally, |paper, flaw| self.would_open(paper, flaw, pos)) {
            Some(mistake) => Feedback::classic_mistake(mistake, self.noun()),
            None => Feedback::wrong(self.why_not_opened(pos, next)),
        }
    }

    fn why_not_opened(&self, pos: Pos, next: &Step) -> String {
        let name = self.name(pos);
        let visit = next.neighbours.iter().find(|visit| visit.tile == pos);
        match visit.map(|visit| visit.verdict) {
            Some(Verdict::Blocked) => format!("{name} is blocked, so it is never opened."),
            Some(Verdict::Corner) => {
                format!("The move to {name} would cut a corner, which is not allowed here.")
            }
            Some(Verdict::LeftAlone { .. } | Verdict::Improved { .. }) => {
                format!("{name} is already open.")
            }
            Some(_) => format!("{name} is already closed."),
            None if pos == next.tile => format!(
                "{name} is the {} being closed. Look at its neighbours.",
                self.noun()
            ),
            None => format!("{name} is not one move from {}.", self.name(next.tile)),
        }
    }

    fn judge_done(&self, next: &Step, tally: &Tally) -> Feedback {
        let missed: Vec<_> = opened_by(next)
            .filter(|tile| !self.chosen.contains(tile))
            .collect();
        let Some(&first_missed) = missed.first() else {
            return Feedback::right("Yes, that is all of them.");
        };
        if self.should_give_answer() {
            return Feedback::wrong(format!("{} is opened too.", self.name(first_missed)));
        }
        let misses_them_too = |paper: &PaperExercise, flaw| {
            missed.iter().all(|&pos| !self.would_open(paper, flaw, pos))
        };
        match self.diagnose(tally, misses_them_too) {
            Some(mistake) => Feedback::classic_mistake(mistake, self.noun()),
            None => Feedback::wrong(format!(
                "Not yet. {} has another new neighbour.",
                self.name(next.tile)
            )),
        }
    }

    /// Whether a search with this flaw would open `pos` in the next step.
    fn would_open(&self, paper: &PaperExercise, flaw: Flaw, pos: Pos) -> bool {
        let tile = self.timeline.tile_at(pos, self.step);
        let is_already_open = tile.is_some_and(|tile| !tile.closed);
        if is_already_open {
            return false;
        }
        let flawed = paper.guided_learner(flaw, &self.timeline, self.step + 1, self.step);
        flawed.open().iter().any(|(open_pos, _)| *open_pos == pos)
    }
}

/// The tiles that this step adds to the open list.
fn opened_by(step: &Step) -> impl Iterator<Item = Pos> {
    step.neighbours
        .iter()
        .filter(|visit| matches!(visit.verdict, Verdict::Opened(_) | Verdict::Reopened { .. }))
        .map(|visit| visit.tile)
}
