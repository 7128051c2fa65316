//! How a tile's number is worked out, told a little at a time.

use super::Part;
use crate::{
    Algorithm, Cost, Heuristic, Moves, Pos, Score, Side, Verdict,
    search::{TileState, estimate},
    teach::{
        Quantity,
        words::{target, weighting, working},
    },
};

impl Part {
    /// For a wrong number that is no classic mistake: which number it is, or else the rule.
    pub(super) fn hint(
        &self,
        of: Quantity,
        pos: Pos,
        tile: TileState,
        is: impl Fn(Cost) -> bool,
    ) -> String {
        let options = self.timeline.options();
        let before = tile
            .parent
            .and_then(|parent| self.timeline.g_at(parent, self.step))
            .filter(|_| of != Quantity::H);
        let h = if of == Quantity::F {
            tile.score.f - tile.score.g
        } else {
            Cost::ZERO
        };
        let other = Quantity::ALL
            .into_iter()
            .find(|other| other.matters_to(options) && is(other.of(tile.score)));
        let what = match (other, before) {
            (Some(other), _) if options.algorithm != Algorithm::Bfs => {
                format!("That is its {other}, not its {of}.")
            }
            (_, Some(before)) if is(before + h) => "That leaves out the last move.".into(),
            (_, Some(before)) if is(tile.score.g - before + h) => {
                "That counts only the last move.".into()
            }
            _ if of == Quantity::H && self.timeline.true_costs()().cost(pos).is_some_and(&is) => {
                "That is the true cost, which the cat cannot know yet.".into()
            }
            _ => "Not quite.".to_owned(),
        };
        let had_a_way = self.is_filling() && self.timeline.tile_at(pos, self.step - 1).is_some();
        let rule = match of {
            Quantity::G | Quantity::F if had_a_way => {
                "It had a way already: keep whichever has the lower G.".into()
            }
            Quantity::F if !self.adds_up() => self.how_to_work_out(of, pos, tile),
            Quantity::G => "G is the parent's G, plus what the move costs.".into(),
            Quantity::H => self.how_to_estimate(&format!(
                "Count across and down to the {}",
                target(tile.side)
            )),
            Quantity::F => format!("Work out its G, then add {}H.", weighting(options)),
        };
        format!("{what} {rule}")
    }

    /// Whether F is G + H.
    fn adds_up(&self) -> bool {
        Quantity::ALL
            .iter()
            .all(|number| number.matters_to(self.timeline.options()))
    }

    pub(super) fn how_to_work_out(&self, of: Quantity, pos: Pos, tile: TileState) -> String {
        match of {
            Quantity::G => self.how_to_reach(pos, tile.score),
            Quantity::H => self.how_to_estimate(&self.gap(pos, tile.side)),
            Quantity::F if self.adds_up() => {
                format!(
                    "{} Its H is {}.",
                    self.how_to_reach(pos, tile.score),
                    self.figure(tile.score.h)
                )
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
        let had = had.map_or_else(String::new, |had| {
            format!(
                " {} had G {}, and keeps the lower.",
                self.name(pos),
                self.figure(had)
            )
        });
        let [before, cost] = [before, offered - before].map(|cost| self.figure(cost));
        format!(
            "{} has G {before}, and the move from there costs {cost}.{had}",
            self.name(from)
        )
    }

    pub(super) fn solution(&self, of: Quantity, pos: Pos, tile: TileState) -> String {
        let has = match of {
            Quantity::F if self.adds_up() => working(&self.timeline, tile.score),
            _ => format!("{of} {}", self.figure(of.of(tile.score))),
        };
        let (name, figure) = (self.name(pos), |cost| self.figure(cost));
        match self
            .latest_offer(pos)
            .map(|(.., verdict)| verdict)
            .filter(|_| self.is_filling() && of != Quantity::H)
        {
            Some(Verdict::Improved { was, .. }) => {
                format!("{name} is improved from G {}, to {has}.", figure(was))
            }
            Some(Verdict::Reopened { was, .. }) => {
                format!("{name} had G {}, and is reopened with {has}.", figure(was))
            }
            Some(Verdict::LeftAlone { offered, .. }) => {
                format!(
                    "{name} is left alone with {has}: the new way's G, {}, is no lower.",
                    figure(offered)
                )
            }
            _ if of == Quantity::F => format!("{name} has {has}."),
            _ => format!("{name} has {has}. {}", self.how_to_work_out(of, pos, tile)),
        }
    }

    /// The rule for H, after some words on the `gap` that it measures.
    fn how_to_estimate(&self, gap: &str) -> String {
        let options = self.timeline.options();
        let heuristic = if options.uses_estimate() {
            options.heuristic
        } else {
            Heuristic::Zero
        };
        let rule = match (heuristic, options.moves) {
            (Heuristic::Zero, _) => return "This search makes no guess at all.".to_owned(),
            (Heuristic::Landmarks, _) => {
                return "This search takes H from true costs to its landmarks.".to_owned();
            }
            _ if self.timeline.board().is_linked() => {
                return "H allows for any link on the way.".to_owned();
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
        format!("{gap}: {rule}, ignoring walls.")
    }

    fn gap(&self, pos: Pos, side: Side) -> String {
        let options = self.timeline.options();
        let goals = if side == Side::Cat {
            self.timeline.goals()
        } else {
            &[self.timeline.from()]
        };
        let nearest = goals
            .iter()
            .min_by_key(|goal| estimate(options, pos, &[**goal]))
            .unwrap_or(&pos);
        let (across, along) = (pos.x.abs_diff(nearest.x), pos.y.abs_diff(nearest.y));
        let way = if nearest.y < pos.y { "up" } else { "down" };
        format!("The {} is {across} across and {along} {way}", target(side))
    }
}
