//! Running the search by hand: which tile is taken next?

use super::{Part, Tally, part::Feedback};
use crate::{
    Algorithm, Pos, Step,
    teach::{
        Flaw, Quantity,
        lesson::Task,
        mistakes::Paper,
        why_not,
        words::{best, rank, tie_rule, working},
    },
};

impl Part {
    pub(super) fn next_prompt(&self) -> String {
        let (number, noun) = (self.step + 1, self.timeline.board().noun());
        match self
            .timeline
            .step(number)
            .filter(|_| self.timeline.options().algorithm == Algorithm::Bidirectional)
        {
            Some(next) => format!(
                "Step {number}: click the {noun} that the {}'s side closes next.",
                next.side
            ),
            None => format!("Step {number}: click the {noun} that is closed next."),
        }
    }

    pub(super) fn click_next(&mut self, pos: Pos, tally: &mut Tally) {
        let Task::Next {
            count,
            strict,
            blind,
            fill,
        } = self.stage.task
        else {
            return;
        };
        let Some(next) = self.timeline.step(self.step + 1) else {
            return;
        };
        let mut feedback = self.judge_next(pos, &next, strict, blind, tally);
        if !feedback.right && self.misses >= 2 {
            feedback.text = format!(
                "It is {}, with {}.",
                self.name(next.tile),
                working(&self.timeline, next.score)
            );
        }
        if !self.mark(feedback, tally) {
            return;
        }
        self.marked.push(pos);
        self.step += 1;
        if pos != next.tile
            && let Ok(timeline) = self.timeline.picking(self.step, next.side, pos)
        {
            self.timeline = timeline;
        }
        self.record_ahead();
        self.is_solved = Some(self.marked.len()) == count || self.is_at_end();
        let visits = fill
            .and_then(|_| self.timeline.step(self.step))
            .map_or_else(Vec::new, |step| step.neighbours);
        for visit in visits.iter().filter(|visit| visit.verdict.was_weighed()) {
            self.owed
                .extend(Some(visit.tile).filter(|tile| !self.owed.contains(tile)));
        }
    }

    fn judge_next(
        &self,
        pos: Pos,
        next: &Step,
        strict: bool,
        blind: bool,
        tally: &Tally,
    ) -> Feedback {
        let (search, options) = (&self.timeline, self.timeline.options());
        let (name, noun, best) = (self.name(pos), search.board().noun(), best(options));
        // A tile can be open on one side and closed on the other, so the list is asked, not the tile.
        let mut open = search.open_list_at(self.step, usize::MAX);
        open.retain(|(_, tile)| tile.side == next.side);
        let Some((_, tile)) = open.iter().find(|(other, _)| *other == pos) else {
            return Feedback::wrong(match search.tile_at(pos, self.step) {
                Some(tile) if tile.side != next.side => {
                    format!(
                        "{name} belongs to the {}'s side, and it is the {}'s turn.",
                        tile.side, next.side
                    )
                }
                _ => format!("{} Pick an open {noun}.", why_not(search, pos, self.step)),
            });
        };
        let is_tied = tile.score.f == next.score.f;
        let by_rule = strict || options.algorithm == Algorithm::Dfs;
        if pos == next.tile || (is_tied && !by_rule) {
            let shares = open
                .iter()
                .filter(|(_, other)| other.score.f == next.score.f)
                .count()
                > 1
                && !by_rule;
            let had = if shares { "shared" } else { "had" };
            return Feedback::right(format!(
                "Yes: {name} {had} {best} ({}).",
                working(search, tile.score)
            ));
        }
        let rule = tie_rule(search, next.score, tile.score);
        if options.algorithm == Algorithm::Dfs {
            Feedback::wrong(format!("{name} is open, but {rule}."))
        } else if is_tied {
            Feedback::wrong(format!("{name} does share {best}, but {rule}."))
        } else if self.misses > 0 {
            let (has, least) = (working(search, tile.score), rank(search, next.score));
            Feedback::wrong(format!(
                "{name} has {has}, and another open {noun} has only {least}."
            ))
        } else {
            self.diagnose(tally, |paper, flaw| {
                self.would_take(paper, flaw, pos, blind)
            })
            .unwrap_or_else(|| {
                Feedback::wrong(format!("{name} is open, but it does not have {best}."))
            })
        }
    }

    /// With the numbers in sight, only the choosing can be at fault.
    fn would_take(&self, paper: &Paper, flaw: Flaw, pos: Pos, blind: bool) -> bool {
        let helped = if blind { 0 } else { self.step };
        (blind || flaw.is_in_choosing())
            && paper
                .led(flaw, &self.timeline, self.step, helped)
                .choices()
                .contains(&pos)
    }

    /// What the open list is ordered by, as the learner knows it.
    pub(super) fn ranked_by(&self) -> Quantity {
        match self.timeline.options().algorithm {
            Algorithm::Dijkstra | Algorithm::Dfs => Quantity::G,
            Algorithm::Greedy => Quantity::H,
            _ => Quantity::F,
        }
    }
}
