//! Chooses where to draw the nodes of a graph whose file does not say.
//!
//! Nodes go on the points of a `lattice`, which keeps them apart and the picture compact. Then
//! `arrange` moves them from point to point, first until nodes that are few edges apart lie close
//! together, and then until edges neither cross nor run through other nodes.
//!
//! The result is the same on every machine, because it uses only arithmetic whose rounding is
//! standard: no sines, logarithms or exponentials.

mod arrange;
mod geometry;
mod hops;
mod lattice;

use std::ops::RangeInclusive;

use self::{arrange::Arrangement, geometry::Spot};
use super::{MAX_COORDINATE, POSITION_UNIT};
use crate::board::Board;

/// About how many nodes are measured to find a drawing's spacing.
const SPACING_SAMPLES: usize = 64;
/// A drawing whose spacing is in this range is taken to have a spacing of exactly 1.
const NEARLY_ONE: RangeInclusive<f64> = 0.75..=2.0;

impl Board {
    /// Gives a position to every node that has none, and computes the scale to draw them at.
    pub(crate) fn lay_out(&mut self) {
        let given: Vec<Option<Spot>> = self
            .nodes()
            .iter()
            .map(|node| node.at.map(Spot::from))
            .collect();
        let placed: Vec<Spot> = given.iter().flatten().copied().collect();
        let spacing = typical_spacing(&placed);

        // The arranging is done at a scale where neighbours are 1 apart.
        let spots = if placed.len() < given.len() {
            let pins: Vec<Option<Spot>> = given
                .iter()
                .map(|spot| spot.map(|spot| spot.divided_by(spacing)))
                .collect();
            Arrangement::new(self, &pins).into_best_spots()
        } else {
            Vec::new()
        };

        let Some(graph) = self.graph_mut() else {
            return;
        };
        let stored = |coordinate: f64| {
            ((coordinate * spacing).round() as i64).clamp(-MAX_COORDINATE, MAX_COORDINATE)
        };
        for (node, spot) in graph.nodes.iter_mut().zip(spots) {
            node.at.get_or_insert([stored(spot.x), stored(spot.y)]);
        }
        graph.spacing = spacing as i64;
        graph.origin = graph.nodes[0].at.unwrap_or_default();
    }
}

/// About how near to one another the nodes come: the lower quartile of the distance from a node to
/// its nearest.
fn typical_spacing(spots: &[Spot]) -> f64 {
    let gap_to_nearest = |from: &Spot| {
        spots
            .iter()
            .map(|&to| from.distance(to))
            .filter(|&gap| gap > 0.0)
            .reduce(f64::min)
    };
    let mut gaps: Vec<f64> = spots
        .iter()
        .step_by(spots.len() / SPACING_SAMPLES + 1)
        .filter_map(gap_to_nearest)
        .collect();
    gaps.sort_by(f64::total_cmp);

    let one = POSITION_UNIT as f64;
    match gaps.get(gaps.len() / 4) {
        Some(gap) if !NEARLY_ONE.contains(&(gap / one)) => gap.round(),
        _ => one,
    }
}

#[cfg(test)]
mod tests;
