//! The `next` task: the learner runs the search by hand, by clicking the tile that is closed next.

use super::{feedback::Feedback, part::Part, tally::Tally};
use crate::{
    Algorithm, Pos, Score, Step,
    teach::{
        Flaw,
        lesson::NextTask,
        mistakes::PaperExercise,
        why_not,
        words::{best, rank, tie_rule, working},
    },
};

impl Part {
    pub(super) fn next_tile_prompt(&self) -> String {
        let number = self.step + 1;
        let noun = self.noun();
        if self.timeline.options().algorithm == Algorithm::Bidirectional
            && let Some(next) = self.timeline.step(number)
        {
            let side = next.side;
            format!("Step {number}: click the {noun} that the {side}'s side closes next.")
        } else {
            format!("Step {number}: click the {noun} that is closed next.")
        }
    }

    pub(super) fn click_next_tile(&mut self, pos: Pos, task: NextTask, tally: &mut Tally) {
        let Some(next) = self.timeline.step(self.step + 1) else {
            return;
        };
        let mut feedback = self.judge_next_tile(pos, &next, task, tally);
        // A second click on the last right answer is a slip of the hand, so it is not scored.
        let was_right = self.feedback.as_ref().is_some_and(|last| last.right);
        if !feedback.right && was_right && self.chosen.last() == Some(&pos) {
            self.feedback = Some(feedback);
            return;
        }
        if !feedback.right && self.should_give_answer() {
            feedback.text = format!(
                "The answer is {}, with {}.",
                self.name(next.tile),
                working(&self.timeline, next.score)
            );
        }
        if !self.mark(feedback, tally) {
            return;
        }

        self.chosen.push(pos);
        self.step += 1;
        // The learner broke a tie differently from the search, so the search follows their choice.
        if pos != next.tile
            && let Ok(timeline) = self.timeline.with_pick(self.step, next.side, pos)
        {
            self.timeline = timeline;
        }
        self.record_ahead();
        self.clicks_done = task.count == Some(self.chosen.len()) || self.is_at_end();
        if task.fill.is_some() {
            self.ask_for_neighbours_numbers();
        }
    }

    /// Queues a question for each neighbour that the step shown opened, improved or left unchanged.
    fn ask_for_neighbours_numbers(&mut self) {
        let Some(step) = self.timeline.step(self.step) else {
            return;
        };
        for visit in step.neighbours {
            if visit.verdict.was_weighed() && !self.unanswered.contains(&visit.tile) {
                self.unanswered.push(visit.tile);
            }
        }
    }

    /// Compares a click with `next`, the step that the search itself takes.
    fn judge_next_tile(&self, pos: Pos, next: &Step, task: NextTask, tally: &Tally) -> Feedback {
        let search = &self.timeline;
        // In a search from both ends, a tile can be open on one side and closed on the other. So
        // the open list is checked, not the state of the tile.
        let mut open = search.open_list_at(self.step, usize::MAX);
        open.retain(|(_, tile)| tile.side == next.side);
        let Some((_, clicked)) = open.iter().find(|(open_pos, _)| *open_pos == pos) else {
            return Feedback::wrong(self.why_not_open(pos, next));
        };

        let ties_are_free = !task.strict && search.options().algorithm != Algorithm::Dfs;
        let is_right = pos == next.tile || (ties_are_free && clicked.score.f == next.score.f);
        if !is_right {
            return self.judge_wrong_open_tile(pos, clicked.score, next, task, tally);
        }

        let tied = open.iter().filter(|(_, tile)| tile.score.f == next.score.f);
        let verb = if ties_are_free && tied.count() > 1 {
            "tied for"
        } else {
            "had"
        };
        Feedback::right(format!(
            "Yes: {} {verb} {} ({}).",
            self.name(pos),
            best(search.options()),
            working(search, clicked.score)
        ))
    }

    fn why_not_open(&self, pos: Pos, next: &Step) -> String {
        match self.timeline.tile_at(pos, self.step) {
            Some(tile) if tile.side != next.side => format!(
                "{} belongs to the {}'s side, and it is the {}'s turn.",
                self.name(pos),
                tile.side,
                next.side
            ),
            _ => {
                let reason = why_not(&self.timeline, pos, self.step);
                format!("{reason} Pick an open {}.", self.noun())
            }
        }
    }

    /// Explains why the open tile at `pos`, which has this `score`, is not the next one.
    fn judge_wrong_open_tile(
        &self,
        pos: Pos,
        score: Score,
        next: &Step,
        task: NextTask,
        tally: &Tally,
    ) -> Feedback {
        let search = &self.timeline;
        let name = self.name(pos);
        let noun = self.noun();
        let lowest = best(search.options());
        let rule = tie_rule(search, next.score, score);

        if search.options().algorithm == Algorithm::Dfs {
            return Feedback::wrong(format!("{name} is open, but {rule}."));
        }
        if score.f == next.score.f {
            return Feedback::wrong(format!("{name} also has {lowest}, but {rule}."));
        }
        if self.misses > 0 {
            return Feedback::wrong(format!(
                "{name} has {}, and another open {noun} has only {}.",
                working(search, score),
                rank(search, next.score)
            ));
        }
        let takes_it = |paper: &PaperExercise, flaw| self.would_take(paper, flaw, pos, task.blind);
        match self.diagnose(tally, takes_it) {
            Some(mistake) => Feedback::classic_mistake(mistake, noun),
            None => Feedback::wrong(format!("{name} is open, but it does not have {lowest}.")),
        }
    }

    /// Whether a search with this flaw could take `pos` next.
    fn would_take(&self, paper: &PaperExercise, flaw: Flaw, pos: Pos, blind: bool) -> bool {
        // A learner who can see the right numbers can only go wrong in choosing between them.
        if !blind && !flaw.only_affects_choice() {
            return false;
        }
        let corrected_steps = if blind { 0 } else { self.step };
        let flawed = paper.guided_learner(flaw, &self.timeline, self.step, corrected_steps);
        flawed.choices().contains(&pos)
    }
}
