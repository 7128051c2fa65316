//! Two cats racing on one board: their rules, and who did better.

use super::names;
use crate::{Algorithm, Board, Closed, Heuristic, Options, Outcome, Preset, Ties};

#[derive(Clone, PartialEq)]
pub(crate) struct Rivals(pub [Options; 2]);

impl Default for Rivals {
    fn default() -> Self {
        Self::against(Algorithm::Bfs)
    }
}

impl Rivals {
    fn against(algorithm: Algorithm) -> Self {
        Self([
            Options::default(),
            Options {
                algorithm,
                ..Options::default()
            },
        ])
    }

    pub fn classics_for(board: &Board) -> [(&'static str, Self); 4] {
        let reopening = Options {
            closed: Closed::Reopen,
            ..Options::default()
        };
        let guided = Options {
            heuristic: Heuristic::Landmarks,
            ..Options::default()
        };
        [
            ("A* against flood fill", Self::against(Algorithm::Bfs)),
            (
                "Lazy cat against ordinary cat",
                Self([Preset::LazyCat.options(), Preset::OrdinaryCat.options()]),
            ),
            if board.is_linked() {
                ("A* against Dijkstra", Self::against(Algorithm::Dijkstra))
            } else {
                ("A* against jump points", Self::against(Algorithm::Jps))
            },
            if board.is_graph() {
                (
                    "A* against A* that reopens",
                    Self([Options::default(), reopening]),
                )
            } else {
                ("A* against landmarks", Self([Options::default(), guided]))
            },
        ]
    }

    /// One side's options. Both sides move by the board's rules, or the race would be unfair.
    pub fn options(&self, side: usize, board: &Options) -> Options {
        self.0[side].moving_as(board)
    }

    /// What to call one side: its algorithm, and what sets it apart if the other has the same.
    pub fn name(&self, side: usize) -> String {
        let (own, other) = (&self.0[side], &self.0[1 - side]);
        let name = names::algorithm(own.algorithm).0;
        if own.algorithm != other.algorithm {
            return name.into();
        }
        let theirs = other.changes();
        let differences: Vec<_> = own
            .changes()
            .into_iter()
            .filter(|change| !theirs.contains(change))
            .map(|(key, value)| {
                if key == "heuristic" {
                    value
                } else {
                    format!("{key} {value}")
                }
            })
            .collect();
        match (own.ties, other.ties, differences.len()) {
            (Ties::Newest, Ties::Oldest, 0) => format!("{name}, lazy cat"),
            (Ties::Oldest, Ties::Newest, 1) => format!("{name}, ordinary cat"),
            (.., 0) => name.into(),
            _ => format!("{name}, {}", differences.join(", ")),
        }
    }
}

/// How the race stands, given the outcome of each search that has ended.
pub(crate) fn race_sentence(
    board: &Board,
    ginger: Option<&Outcome>,
    grey: Option<&Outcome>,
) -> String {
    let tile = board.noun();
    let (ginger, grey) = match (ginger, grey) {
        (Some(ginger), Some(grey)) => (ginger, grey),
        (Some(_), None) => {
            return "The ginger cat has finished searching; the grey cat has not.".into();
        }
        (None, Some(_)) => {
            return "The grey cat has finished searching; the ginger cat has not.".into();
        }
        (None, None) => {
            return format!("Both cats expand one {tile} a step. Which will finish first?");
        }
    };
    let winner = |ginger_wins: bool| if ginger_wins { "ginger" } else { "grey" };
    let work = match ginger.expanded.abs_diff(grey.expanded) {
        0 => format!("Both cats expanded as many {tile}s"),
        fewer => format!(
            "The {} cat expanded fewer {tile}s, by {fewer}",
            winner(ginger.expanded < grey.expanded)
        ),
    };
    match ginger.cost_to_bone().zip(grey.cost_to_bone()) {
        Some((one, other)) if one == other => format!("{work}, and their paths cost the same."),
        Some((one, other)) => {
            format!(
                "{work}. The {} cat's path is cheaper by {}.",
                winner(one < other),
                board.figure(one.max(other) - one.min(other))
            )
        }
        None => format!("{work}. There is no way to the bone."),
    }
}
