//! Questions that are answered with a number. A first miss gets a hint, a second the working, and a third the answer.

use super::{Ask, Part, Tally, part::Feedback};
use crate::{
    Cost, Pos, Verdict,
    teach::{Flaw, Quantity, lesson::Task, mistakes::Paper},
};

/// On tiles, an answer rounded to one decimal is near enough. A graph's numbers have no √2 in them, and are exact.
const TOLERANCE: [f64; 2] = [0.0501, 1e-7];

impl Part {
    pub(super) fn number_prompt(&self, tile: Pos, of: Quantity) -> String {
        let name = self.name(tile);
        match self
            .timeline
            .taken_at(self.step)
            .filter(|_| self.is_filling())
        {
            Some((taken, _)) => {
                format!(
                    "From {} the cat tries {name}. What {of} does {name} end up with?",
                    self.name(taken)
                )
            }
            None => format!("What is {of} for {name}?"),
        }
    }

    /// Whether the numbers asked for are those that the step shown has just settled.
    pub(super) fn is_filling(&self) -> bool {
        matches!(self.stage.task, Task::Next { fill: Some(_), .. })
    }

    /// A decimal comma is as good as a point.
    pub(super) fn answer(&mut self, text: &str, tally: &mut Tally) {
        let Ask::Number { tile: pos, of } = self.asks() else {
            return;
        };
        let Some(tile) = self.timeline.tile_at(pos, self.step) else {
            return;
        };
        let Some(given) = text
            .trim()
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
        else {
            self.feedback = Some(Feedback::wrong(
                "Type a number, such as 4 or 2.4.".to_owned(),
            ));
            return;
        };
        let is = |cost: Cost| {
            (cost.to_f64() - given).abs() < TOLERANCE[usize::from(self.timeline.board().is_graph())]
        };
        // Forgetting H is commoner than any classic mistake that happens to give the same, unless that is a habit.
        let is_fair = |named: &Feedback| {
            of != Quantity::F
                || !is(tile.score.g)
                || named.mistake.is_some_and(|it| tally.mistakes.contains(&it))
        };
        let feedback = match self.misses {
            _ if is(of.of(tile.score)) => {
                Feedback::right(format!("Yes. {}", self.solution(of, pos, tile)))
            }
            0 => self
                .diagnose(tally, |paper, flaw| {
                    self.would_give(paper, flaw, pos, of).any(is)
                })
                .filter(is_fair)
                .unwrap_or_else(|| Feedback::wrong(self.hint(of, pos, tile, is))),
            1 => Feedback::wrong(format!("Not yet. {}", self.how_to_work_out(of, pos, tile))),
            _ => Feedback::wrong(self.solution(of, pos, tile)),
        };
        if self.mark(feedback, tally) {
            self.owed.remove(0);
        }
    }

    /// What someone with this flaw would say: from the right numbers before the latest offer, or from none.
    fn would_give(
        &self,
        paper: &Paper,
        flaw: Flaw,
        pos: Pos,
        of: Quantity,
    ) -> impl Iterator<Item = Cost> {
        let latest = self.latest_offer(pos).map_or(0, |(step, ..)| step - 1);
        let helps = [latest, 0]
            .into_iter()
            .filter(move |_| !flaw.is_in_choosing());
        let scores = helps.filter_map(move |helped| {
            paper
                .led(flaw, &self.timeline, self.step, helped)
                .score(pos)
        });
        // Whoever adds the move to the parent's F may well add no H after it.
        let right_g = self.timeline.g_at(pos, self.step);
        let is_bare =
            move |g: &Cost| flaw == Flaw::AddsUpH && of == Quantity::F && Some(*g) != right_g;
        scores
            .flat_map(move |score| [Some(of.of(score)), Some(score.g).filter(is_bare)])
            .flatten()
    }

    /// The last step that offered a way to this tile while it was not closed, with where from and what came of it.
    pub(super) fn latest_offer(&self, pos: Pos) -> Option<(usize, Pos, Verdict)> {
        (1..=self.step).rev().find_map(|k| {
            let mut visits = self
                .timeline
                .step(k)?
                .neighbours
                .into_iter()
                .filter(|visit| visit.tile == pos);
            let counts = |it: Verdict| {
                if self.timeline.options().algorithm.keeps_first_parent() {
                    it.score().is_some()
                } else {
                    it.was_weighed()
                }
            };
            visits
                .rfind(|visit| counts(visit.verdict))
                .map(|visit| (k, visit.from, visit.verdict))
        })
    }
}
