//! The rules of the two cats.

use bevy::prelude::Resource;

use crate::{Algorithm, Options, Preset, Ties, game::base::words};

#[derive(Resource, Clone, PartialEq)]
pub(super) struct Rivals(pub [Options; 2]);

impl Default for Rivals {
    fn default() -> Self {
        Self::against(Algorithm::Bfs)
    }
}

impl Rivals {
    fn against(algorithm: Algorithm) -> Self {
        Self([Options::default(), Options { algorithm, ..Options::default() }])
    }

    pub fn classics() -> [(&'static str, Self); 3] {
        [
            ("A* against flood fill", Self::against(Algorithm::Bfs)),
            ("Lazy cat against ordinary cat", Self([Preset::LazyCat.options(), Preset::OrdinaryCat.options()])),
            ("A* against jump points", Self::against(Algorithm::Jps)),
        ]
    }

    /// One side's options. Both sides move by the board's rules, or the race would be unfair.
    pub fn options(&self, side: usize, board: &Options) -> Options {
        Options {
            moves: board.moves,
            corners: board.corners,
            diagonal_cost: board.diagonal_cost,
            ..self.0[side].clone()
        }
    }

    /// What to call one side: its algorithm, and what sets it apart if the other has the same.
    pub fn name(&self, side: usize) -> String {
        let (own, other) = (&self.0[side], &self.0[1 - side]);
        let name = words::algorithm(own.algorithm).0;
        if own.algorithm != other.algorithm {
            return name.into();
        }
        let theirs = other.changes();
        let differences: Vec<_> = own
            .changes()
            .into_iter()
            .filter(|change| !theirs.contains(change))
            .map(|(key, value)| format!("{key} {value}"))
            .collect();
        match (own.ties, other.ties, differences.len()) {
            (Ties::Newest, Ties::Oldest, 0) => format!("{name}, lazy cat"),
            (Ties::Oldest, Ties::Newest, 1) => format!("{name}, ordinary cat"),
            (.., 0) => name.into(),
            _ => format!("{name}, {}", differences.join(", ")),
        }
    }
}
