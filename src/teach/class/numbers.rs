//! Questions that are answered with a number. A first miss gets a hint, a second the working, and a third the answer.

use super::{Ask, Part, Tally, part::Feedback};
use crate::{
    Algorithm, Cost, Heuristic, Moves, Pos, Score, Side, Verdict,
    search::{TileState, estimate},
    teach::{
        Flaw, Quantity,
        lesson::Task,
        mistakes::Paper,
        words::{target, weighting, working},
    },
};

/// An answer rounded to one decimal is near enough.
const TOLERANCE: f64 = 0.0501;

impl Part {
    pub(super) fn number_prompt(&self, tile: Pos, of: Quantity) -> String {
        match self.timeline.taken_at(self.step).filter(|_| self.is_filling()) {
            Some((taken, _)) => {
                format!("From {} the cat tries {}. What is its {of} now?", self.name(taken), self.name(tile))
            }
            None => format!("What is {of} for {}?", self.name(tile)),
        }
    }

    /// Whether the numbers asked for are those that the step shown has just settled.
    pub(super) fn is_filling(&self) -> bool {
        matches!(self.stage.task, Task::Next { fill: Some(_), .. })
    }

    /// A decimal comma is as good as a point.
    pub(super) fn answer(&mut self, text: &str, tally: &mut Tally) {
        let Ask::Number { tile: pos, of } = self.asks() else { return };
        let Some(tile) = self.timeline.tile_at(pos, self.step) else { return };
        let Some(given) = text.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite()) else {
            self.feedback = Some(Feedback::wrong("Type a number, such as 4 or 2.4.".to_owned()));
            return;
        };
        let is = |cost: Cost| (cost.to_f64() - given).abs() < TOLERANCE;
        let feedback = match self.misses {
            _ if is(of.of(tile.score)) => Feedback::right(format!("Yes. {}", self.solution(of, pos, tile))),
            0 => self
                .diagnose(tally, |paper, flaw| self.would_give(paper, flaw, pos, of).any(is))
                .unwrap_or_else(|| Feedback::wrong(self.hint(of, pos, tile, is))),
            1 => Feedback::wrong(format!("Not yet. {}", self.how_to_work_out(of, pos, tile))),
            _ => Feedback::wrong(self.solution(of, pos, tile)),
        };
        if self.mark(feedback, tally) {
            self.owed.remove(0);
        }
    }

    /// What someone with this flaw would say: from the right numbers before the latest offer, or from none.
    fn would_give(&self, paper: &Paper, flaw: Flaw, pos: Pos, of: Quantity) -> impl Iterator<Item = Cost> {
        let latest = self.latest_offer(pos).map_or(0, |(step, ..)| step - 1);
        let helps = [latest, 0].into_iter().filter(move |_| !flaw.is_in_choosing());
        let scores = helps.filter_map(move |helped| paper.led(flaw, &self.timeline, self.step, helped).score(pos));
        // Whoever adds the move to the parent's F may well add no H after it.
        let right_g = self.timeline.g_at(pos, self.step);
        let is_bare = move |g: &Cost| flaw == Flaw::AddsUpH && of == Quantity::F && Some(*g) != right_g;
        scores.flat_map(move |score| [Some(of.of(score)), Some(score.g).filter(is_bare)]).flatten()
    }

    /// The last step that offered a way to this tile while it was not closed, with where from and what came of it.
    fn latest_offer(&self, pos: Pos) -> Option<(usize, Pos, Verdict)> {
        (1..=self.step).rev().find_map(|k| {
            let mut visits = self.timeline.step(k)?.neighbours.into_iter().filter(|visit| visit.tile == pos);
            let counts = |verdict: Verdict| verdict.score().is_some() || matches!(verdict, Verdict::LeftAlone { .. });
            visits.rfind(|visit| counts(visit.verdict)).map(|visit| (k, visit.from, visit.verdict))
        })
    }

    /// For a wrong number that is no classic mistake: which number it is, or else the rule.
    fn hint(&self, of: Quantity, pos: Pos, tile: TileState, is: impl Fn(Cost) -> bool) -> String {
        let (options, is_graph) = (self.timeline.options(), self.timeline.board().is_graph());
        let before = tile.parent.and_then(|parent| self.timeline.g_at(parent, self.step)).filter(|_| of != Quantity::H);
        let h = if of == Quantity::F { tile.score.f - tile.score.g } else { Cost::ZERO };
        let other = Quantity::ALL.into_iter().find(|other| other.matters_to(options) && is(other.of(tile.score)));
        let what = match (other, before) {
            (Some(other), _) if options.algorithm != Algorithm::Bfs => format!("That is its {other}, not its {of}."),
            (_, Some(before)) if is(before + h) => "That leaves out the last move.".into(),
            (_, Some(before)) if is(tile.score.g - before + h) => "That counts only the last move.".into(),
            _ if of == Quantity::H && self.timeline.true_costs()().cost(pos).is_some_and(&is) => {
                "That is the true cost, which the cat cannot know yet.".into()
            }
            _ => "Not quite.".to_owned(),
        };
        let rule = match of {
            Quantity::F if !self.adds_up() => self.how_to_work_out(of, pos, tile),
            Quantity::G => "G is the parent's G, plus what the move costs.".into(),
            Quantity::H if is_graph => "A graph's H is given.".into(),
            Quantity::H => format!("Count across and down to the {}, ignoring walls.", target(tile.side)),
            Quantity::F => format!("Work out its G, then add {}H.", weighting(options)),
        };
        format!("{what} {rule}")
    }

    /// Whether F is G + H.
    fn adds_up(&self) -> bool {
        Quantity::ALL.iter().all(|number| number.matters_to(self.timeline.options()))
    }

    fn how_to_work_out(&self, of: Quantity, pos: Pos, tile: TileState) -> String {
        match of {
            Quantity::G => self.how_to_reach(pos, tile.score),
            Quantity::H => self.how_to_estimate(pos, tile),
            Quantity::F if self.adds_up() => {
                format!("{} Its H is {}.", self.how_to_reach(pos, tile.score), self.figure(tile.score.h))
            }
            Quantity::F => "It is the number that the open list is ordered by.".into(),
        }
    }

    fn how_to_reach(&self, pos: Pos, score: Score) -> String {
        let Some((step, from, verdict)) = self.latest_offer(pos) else {
            return "The search starts here, so nothing has been spent.".into();
        };
        let (had, offered) = match verdict {
            Verdict::Improved { was, .. } | Verdict::Reopened { was, .. } => (Some(was), score.g),
            Verdict::LeftAlone { has, offered } => (Some(has), offered),
            _ => (None, score.g),
        };
        let before = self.timeline.g_at(from, step).unwrap_or_default();
        let had = had.map_or_else(String::new, |had| format!(" It had G {}, and keeps the lower.", self.figure(had)));
        let [before, cost] = [before, offered - before].map(|cost| self.figure(cost));
        format!("{} has G {before}, and the move from there costs {cost}.{had}", self.name(from))
    }

    fn solution(&self, of: Quantity, pos: Pos, tile: TileState) -> String {
        let has = match of {
            Quantity::F if self.adds_up() => working(&self.timeline, tile.score),
            _ => format!("{of} {}", self.figure(of.of(tile.score))),
        };
        let (name, figure) = (self.name(pos), |cost| self.figure(cost));
        match self.latest_offer(pos).map(|(.., verdict)| verdict).filter(|_| self.is_filling() && of != Quantity::H) {
            Some(Verdict::Improved { was, .. }) => format!("{name} is improved from G {}, to {has}.", figure(was)),
            Some(Verdict::Reopened { was, .. }) => format!("{name} had G {}, and is reopened with {has}.", figure(was)),
            Some(Verdict::LeftAlone { offered, .. }) => {
                format!("{name} is left alone with {has}: the new way's G, {}, is no lower.", figure(offered))
            }
            _ if of == Quantity::F => format!("{name} has {has}."),
            _ => format!("{name} has {has}. {}", self.how_to_work_out(of, pos, tile)),
        }
    }

    fn how_to_estimate(&self, pos: Pos, tile: TileState) -> String {
        let (options, side) = (self.timeline.options(), tile.side);
        let heuristic = if options.uses_estimate() { options.heuristic } else { Heuristic::Zero };
        let rule = match (heuristic, options.moves) {
            (Heuristic::Zero, _) => return "This search makes no guess at all.".to_owned(),
            (Heuristic::Landmarks, _) => return "This search takes H from true costs to its landmarks.".to_owned(),
            _ if self.timeline.board().is_graph() => return "A graph's H is given.".to_owned(),
            _ if self.timeline.board().is_linked() => return "H allows for any link on the way.".to_owned(),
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
