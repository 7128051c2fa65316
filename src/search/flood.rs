//! Dijkstra with no goal.

use super::{
    Algorithm, Options, Side,
    expansion::{Expansion, Source},
    front::{Front, Tiles},
    lease::Lease,
    plan::Plan,
};
use crate::{Board, Pos};

/// The mask of every neighbour.
pub(super) const EVERY_WAY: Option<u8> = Some(u8::MAX);

/// Floods one board, as often as asked.
pub(super) struct Flood<'a> {
    places: &'a Board,
    engine: Lease,
}

impl<'a> Flood<'a> {
    /// Only the move rules of `options` matter, and `places` already allows for the cat's size.
    pub fn new(places: &'a Board, options: &Options) -> Self {
        let mut engine = Lease::new();
        engine.plan.adopt(
            places,
            &Options {
                algorithm: Algorithm::Dijkstra,
                ..options.exact()
            },
        );
        Self { places, engine }
    }

    pub fn plan(&self) -> &Plan {
        &self.engine.plan
    }

    /// What the last flood found.
    pub fn front(&self) -> &Front {
        &self.engine.fronts[0]
    }

    /// Spreads from the free tiles among `starts`. `ways_on` hears of each tile as it is closed, with its parent's cell
    /// or 0. It gives the mask of neighbours to try, or `None` to stop.
    pub fn spread(
        &mut self,
        side: Side,
        starts: &[Pos],
        ways_on: impl FnMut(Source, usize) -> Option<u8>,
    ) {
        if self.engine.plan.plain_options {
            self.spread_as::<true>(side, starts, ways_on);
        } else {
            self.spread_as::<false>(side, starts, ways_on);
        }
    }

    fn spread_as<const PLAIN: bool>(
        &mut self,
        side: Side,
        starts: &[Pos],
        mut ways_on: impl FnMut(Source, usize) -> Option<u8>,
    ) {
        let (places, grid, engine, mut nobody) =
            (self.places, self.places.grid(), &mut *self.engine, ());
        let mut starts = starts
            .iter()
            .copied()
            .filter(|start| !places.tile(*start).is_blocked())
            .peekable();
        let centre = grid.cell(starts.peek().copied().unwrap_or_default());
        engine.fronts[0].begin(grid.len(), centre, engine.plan.bucket_shift());
        let mut expansion = Expansion::<_, _, PLAIN>::new(
            &engine.plan,
            places,
            side,
            &mut engine.fronts[0],
            &mut nobody,
        );
        starts.for_each(|start| expansion.begin_at(start));
        while let Some(entry) = expansion.tiles.take() {
            let cell = entry.cell as usize;
            let source = Source {
                cell,
                pos: grid.pos(cell),
                g: entry.f,
            };
            let Some(ways) = ways_on(source, expansion.tiles.parent(cell)) else {
                break;
            };
            expansion.step_from(source, ways);
        }
    }
}
