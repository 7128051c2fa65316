//! Two cats race on one board, each with its own search options. This file holds those options,
//! names each side, and says who did better.

use std::cmp::Ordering;

use super::names;
use crate::{Algorithm, Board, Closed, Heuristic, Options, Outcome, Preset, Status, Ties};

/// The options of the ginger cat (side 0) and the grey cat (side 1).
#[derive(Clone, PartialEq)]
pub(crate) struct Rivals(pub [Options; 2]);

impl Default for Rivals {
    fn default() -> Self {
        Self::astar_against_algorithm(Algorithm::Bfs)
    }
}

impl Rivals {
    fn astar_against(other: Options) -> Self {
        Self([Options::default(), other])
    }

    fn astar_against_algorithm(algorithm: Algorithm) -> Self {
        Self::astar_against(Options {
            algorithm,
            ..Options::default()
        })
    }

    /// Well-known races that suit this board, each with its label.
    pub fn classics_for(board: &Board) -> [(&'static str, Self); 4] {
        let flood_fill = Self::astar_against_algorithm(Algorithm::Bfs);
        let tie_rules = Self([Preset::LazyCat.options(), Preset::OrdinaryCat.options()]);

        // Jump point search cannot follow links or edges.
        let other_algorithm = if board.is_linked() {
            (
                "A* against Dijkstra",
                Self::astar_against_algorithm(Algorithm::Dijkstra),
            )
        } else {
            (
                "A* against jump points",
                Self::astar_against_algorithm(Algorithm::Jps),
            )
        };

        // A graph's H is written by hand and may not be consistent, so reopening can matter there.
        let other_astar = if board.is_graph() {
            let reopening = Options {
                closed: Closed::Reopen,
                ..Options::default()
            };
            ("A* against A* that reopens", Self::astar_against(reopening))
        } else {
            let landmarks = Options {
                heuristic: Heuristic::Landmarks,
                ..Options::default()
            };
            ("A* against landmarks", Self::astar_against(landmarks))
        };

        [
            ("A* against flood fill", flood_fill),
            ("Lazy cat against ordinary cat", tie_rules),
            other_algorithm,
            other_astar,
        ]
    }

    /// One side's options. Both sides move by the board's rules, or the race would be unfair.
    pub fn options(&self, side: usize, board_options: &Options) -> Options {
        let Self(sides) = self;
        sides[side].moving_as(board_options)
    }

    /// What to call one side: its algorithm and, if both use the same one, the options that differ.
    pub fn name(&self, side: usize) -> String {
        let Self(sides) = self;
        let own = &sides[side];
        let other = &sides[1 - side];
        let algorithm = names::algorithm(own.algorithm).name;
        if own.algorithm != other.algorithm {
            return algorithm.into();
        }

        // `Ties::Newest` is the default, so only the other tie rule is listed as a difference.
        let differences = differences(own, other);
        match (own.ties, other.ties, differences.len()) {
            (Ties::Newest, Ties::Oldest, 0) => format!("{algorithm}, lazy cat"),
            (Ties::Oldest, Ties::Newest, 1) => format!("{algorithm}, ordinary cat"),
            (_, _, 0) => algorithm.into(),
            _ => format!("{algorithm}, {}", differences.join(", ")),
        }
    }
}

/// The options that `own` changes from the defaults and `other` does not, such as "weight 2".
fn differences(own: &Options, other: &Options) -> Vec<String> {
    let other_changes = other.changes();
    let mut differences = Vec::new();
    for change in own.changes() {
        if other_changes.contains(&change) {
            continue;
        }
        let (key, value) = change;
        if key == "heuristic" {
            // A heuristic's name is clear without its key.
            differences.push(value);
        } else {
            differences.push(format!("{key} {value}"));
        }
    }
    differences
}

/// The state of the race. A cat's outcome is `None` while it is still searching.
pub(crate) fn race_sentence(
    board: &Board,
    ginger: Option<&Outcome>,
    grey: Option<&Outcome>,
) -> String {
    match (ginger, grey) {
        (Some(ginger), Some(grey)) => race_result(board, ginger, grey),
        (Some(_), None) => "The ginger cat has finished searching; the grey cat has not.".into(),
        (None, Some(_)) => "The grey cat has finished searching; the ginger cat has not.".into(),
        (None, None) => {
            let noun = board.noun();
            format!("Both cats expand one {noun} per step. Which will finish first?")
        }
    }
}

/// Compares two finished searches: first the work that they did, then the paths that they found.
fn race_result(board: &Board, ginger: &Outcome, grey: &Outcome) -> String {
    let noun = board.noun();
    let fewer = ginger.expanded.abs_diff(grey.expanded);
    let work = match ginger.expanded.cmp(&grey.expanded) {
        Ordering::Less => format!("The ginger cat expanded fewer {noun}s, by {fewer}"),
        Ordering::Greater => format!("The grey cat expanded fewer {noun}s, by {fewer}"),
        Ordering::Equal => format!("Both cats expanded the same number of {noun}s"),
    };

    let (Some(ginger_cost), Some(grey_cost)) = (ginger.cost_to_bone(), grey.cost_to_bone()) else {
        let reason = match [ginger, grey].map(|outcome| outcome.status == Status::Limit) {
            [true, true] => "Both reached their limit, and gave up",
            [true, false] => "The ginger cat reached its limit, and gave up",
            [false, true] => "The grey cat reached its limit, and gave up",
            [false, false] => "There is no way to the bone",
        };
        return format!("{work}. {reason}.");
    };
    let cheaper = |winner: &str, saving| {
        let saving = board.format_cost(saving);
        format!("{work}. The {winner} cat's path is cheaper by {saving}.")
    };
    match ginger_cost.cmp(&grey_cost) {
        Ordering::Less => cheaper("ginger", grey_cost - ginger_cost),
        Ordering::Greater => cheaper("grey", ginger_cost - grey_cost),
        Ordering::Equal => format!("{work}, and their paths cost the same."),
    }
}
