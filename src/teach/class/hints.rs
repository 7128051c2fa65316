//! Explains how a tile's G, H or F is worked out, without giving the answer too early.
//!
//! There are three levels of help: [`NumberQuestion::hint`], [`NumberQuestion::method`] and
//! [`NumberQuestion::solution`].

use super::part::Part;
use crate::{
    Algorithm, Cost, Heuristic, Moves, Pos, Side, Verdict,
    pause::run_without_pausing,
    search::{TileState, estimate},
    teach::{
        lesson::Quantity,
        words::{target, weighting, working},
    },
};

/// A number that the learner typed, and how far from a cost it may be and still match.
#[derive(Clone, Copy)]
pub(super) struct TypedNumber {
    value: f64,
    tolerance: f64,
}

impl TypedNumber {
    /// Accepts a decimal comma as well as a decimal point.
    pub fn parse(text: &str, tolerance: f64) -> Option<Self> {
        let value: f64 = text.trim().replace(',', ".").parse().ok()?;
        value.is_finite().then_some(Self { value, tolerance })
    }

    pub fn matches(self, cost: Cost) -> bool {
        (cost.to_f64() - self.value).abs() < self.tolerance
    }
}

/// A way to a tile that the search tried while the tile was not closed.
pub(super) struct OfferedWay {
    pub step: usize,
    from: Pos,
    verdict: Verdict,
}

/// A question such as "What is F for (2, 3)?".
pub(super) struct NumberQuestion<'a> {
    pub part: &'a Part,
    pub pos: Pos,
    pub asked: Quantity,
    /// The tile at the step shown, which holds the right answer.
    pub tile: TileState,
}

impl<'a> NumberQuestion<'a> {
    /// `None` if the search has not reached the tile.
    pub fn new(part: &'a Part, pos: Pos, asked: Quantity) -> Option<Self> {
        let tile = part.timeline.tile_at(pos, part.step)?;
        Some(Self {
            part,
            pos,
            asked,
            tile,
        })
    }

    /// The first level of help: what seems to have gone wrong, and the general rule.
    pub fn hint(&self, typed: TypedNumber) -> String {
        format!("{} {}", self.what_went_wrong(typed), self.general_rule())
    }

    /// The second level of help: the numbers to work from, without the result.
    pub fn method(&self) -> String {
        match self.asked {
            Quantity::G => self.method_for_g(),
            Quantity::H => self.method_for_h(&self.distance_to_goal()),
            Quantity::F if self.f_is_g_plus_h() => {
                let h = self.part.format_cost(self.tile.score.h);
                format!("{} Its H is {h}.", self.method_for_g())
            }
            Quantity::F => "It is the number that the open list is ordered by.".to_owned(),
        }
    }

    /// The last level of help: the answer, with its reason.
    pub fn solution(&self) -> String {
        let part = self.part;
        let name = part.name(self.pos);
        let answer = if self.asked == Quantity::F && self.f_is_g_plus_h() {
            working(&part.timeline, self.tile.score)
        } else {
            let value = part.format_cost(self.asked.of(self.tile.score));
            format!("{} {value}", self.asked)
        };

        if part.is_filling()
            && self.asked != Quantity::H
            && let Some(comparison) = self.compare_old_and_new_way(&name, &answer)
        {
            comparison
        } else if self.asked == Quantity::F {
            format!("{name} has {answer}.")
        } else {
            format!("{name} has {answer}. {}", self.method())
        }
    }

    /// The latest way to this tile that the search tried, up to the step shown.
    pub fn latest_offer(&self) -> Option<OfferedWay> {
        let search = &self.part.timeline;
        let is_offer = |verdict: Verdict| {
            // A search that never compares two ways considers only the one that opens the tile.
            if search.options().algorithm.keeps_first_parent() {
                verdict.score().is_some()
            } else {
                verdict.was_weighed()
            }
        };
        (1..=self.part.step).rev().find_map(|step| {
            let mut visits = search.step(step)?.neighbours.into_iter();
            let visit = visits.rfind(|visit| visit.tile == self.pos && is_offer(visit.verdict))?;
            Some(OfferedWay {
                step,
                from: visit.from,
                verdict: visit.verdict,
            })
        })
    }

    /// Looks for a simple error that gives the number typed.
    fn what_went_wrong(&self, typed: TypedNumber) -> String {
        let search = &self.part.timeline;
        let score = self.tile.score;

        // Flood fill is taught before any of the letters, so its hints do not use them.
        if search.options().algorithm != Algorithm::Bfs {
            for other in Quantity::ALL {
                if other.matters_to(search.options()) && typed.matches(other.of(score)) {
                    return format!("That is its {other}, not its {}.", self.asked);
                }
            }
        }

        if self.asked == Quantity::H {
            let true_cost = run_without_pausing(search.true_costs()).cost(self.pos);
            if true_cost.is_some_and(|cost| typed.matches(cost)) {
                return "That is the true cost, which the cat cannot know yet.".to_owned();
            }
        } else if let Some(parent) = self.tile.parent
            && let Some(parent_g) = search.g_at(parent, self.part.step)
        {
            let added_to_g = self.asked.of(score) - score.g;
            if typed.matches(parent_g + added_to_g) {
                return "That leaves out the last move.".to_owned();
            }
            if typed.matches(score.g - parent_g + added_to_g) {
                return "That counts only the last move.".to_owned();
            }
        }
        "Not quite.".to_owned()
    }

    fn general_rule(&self) -> String {
        let part = self.part;
        let was_reached_before =
            part.is_filling() && part.timeline.tile_at(self.pos, part.step - 1).is_some();
        match self.asked {
            Quantity::G | Quantity::F if was_reached_before => {
                "It was reached before, so keep the way with the lower G.".to_owned()
            }
            Quantity::G => "G is the parent's G, plus the cost of the move.".to_owned(),
            Quantity::H => {
                let goal = target(self.tile.side);
                self.method_for_h(&format!("Count the columns and the rows to the {goal}"))
            }
            Quantity::F if self.f_is_g_plus_h() => {
                let weight = weighting(part.timeline.options());
                format!("Work out its G, then add {weight}H.")
            }
            Quantity::F => self.method(),
        }
    }

    fn f_is_g_plus_h(&self) -> bool {
        let options = self.part.timeline.options();
        Quantity::ALL
            .iter()
            .all(|number| number.matters_to(options))
    }

    fn method_for_g(&self) -> String {
        let part = self.part;
        let Some(offer) = self.latest_offer() else {
            return "The search starts here, so it costs nothing to reach.".to_owned();
        };
        let (old_g, offered_g) = match offer.verdict {
            Verdict::Improved { was, .. } | Verdict::Reopened { was, .. } => {
                (Some(was), self.tile.score.g)
            }
            Verdict::LeftAlone { has, offered } => (Some(has), offered),
            _ => (None, self.tile.score.g),
        };
        let from_g = part.timeline.g_at(offer.from, offer.step);
        let from_g = from_g.unwrap_or_default();
        let new_way = format!(
            "{} has G {}, and the move from there costs {}.",
            part.name(offer.from),
            part.format_cost(from_g),
            part.format_cost(offered_g - from_g)
        );
        match old_g {
            Some(old_g) => format!(
                "{new_way} {} had G {}, and keeps the lower G.",
                part.name(self.pos),
                part.format_cost(old_g)
            ),
            None => new_way,
        }
    }

    /// The rule for H. If H is a distance, the sentence begins with `intro`.
    fn method_for_h(&self, intro: &str) -> String {
        let search = &self.part.timeline;
        let options = search.options();
        let heuristic = if options.uses_estimate() {
            options.heuristic
        } else {
            Heuristic::Zero
        };
        let rule = match (heuristic, options.moves) {
            (Heuristic::Zero, _) => return "This search makes no estimate at all.".to_owned(),
            (Heuristic::Landmarks, _) => {
                return "This search works out H from the true costs to its landmarks.".to_owned();
            }
            (Heuristic::Auto, Moves::Hex | Moves::Triangle) => "count the sides to cross",
            (Heuristic::Manhattan, _) | (Heuristic::Auto, Moves::Four) => "add the two",
            (Heuristic::Octile | Heuristic::Auto, _) => {
                "go diagonally as far as that helps, then straight"
            }
            (Heuristic::Chebyshev, _) => "take the larger",
            (Heuristic::Euclidean, _) => "measure the straight line",
            (Heuristic::Squared, _) => "square each and add them",
        };
        // A link can be a short cut, and then H is less than the plain distance.
        if search.board().is_linked() {
            return "H also considers any link on the way.".to_owned();
        }
        format!("{intro}: {rule}, ignoring walls.")
    }

    /// For example, "The bone is 4 across and 1 down".
    fn distance_to_goal(&self) -> String {
        let search = &self.part.timeline;
        let pos = self.pos;
        let goals = if self.tile.side == Side::Cat {
            search.goals()
        } else {
            &[search.from()]
        };
        let nearest = goals
            .iter()
            .min_by_key(|&&goal| estimate(search.options(), pos, &[goal]))
            .unwrap_or(&pos);
        let columns = pos.x.abs_diff(nearest.x);
        let rows = pos.y.abs_diff(nearest.y);
        let direction = if nearest.y < pos.y { "up" } else { "down" };
        let goal = target(self.tile.side);
        format!("The {goal} is {columns} across and {rows} {direction}")
    }

    /// Says which way the tile keeps. `None` if only one way to it has been found.
    fn compare_old_and_new_way(&self, name: &str, answer: &str) -> Option<String> {
        let format_cost = |cost| self.part.format_cost(cost);
        match self.latest_offer()?.verdict {
            Verdict::Improved { was, .. } => Some(format!(
                "{name} is improved from G {}, to {answer}.",
                format_cost(was)
            )),
            Verdict::Reopened { was, .. } => Some(format!(
                "{name} had G {}, and is reopened with {answer}.",
                format_cost(was)
            )),
            Verdict::LeftAlone { offered, .. } => Some(format!(
                "{name} keeps {answer}: the new way gives G {}, which is not lower.",
                format_cost(offered)
            )),
            _ => None,
        }
    }
}
