//! Dijkstra's algorithm with no goal, which visits every tile in the order of its true cost.

use std::ops::ControlFlow;

use crate::{
    board::{Board, Pos},
    search::{
        astar::{Current, Expander},
        engine::pool::PooledEngine,
        events::Side,
        options::{Algorithm, Options},
        plan::{Plan, moves::ALL_NEIGHBOURS},
        rules::PathRules,
        state::{nodes::NodeStore, tree::SearchTree},
    },
};

/// What a flood does after it closes a tile: go on to the neighbours in this mask, or stop. A flood
/// with rules goes on to all of them.
pub(crate) type FloodControl = ControlFlow<(), u8>;

/// Goes on to every neighbour.
pub(crate) const KEEP_FLOODING: FloodControl = ControlFlow::Continue(ALL_NEIGHBOURS);

/// Floods one board, as often as asked.
pub(crate) struct DijkstraFlood<'a> {
    places: &'a Board,
    engine: PooledEngine,
}

impl<'a> DijkstraFlood<'a> {
    /// Only the move rules of `options` matter, and `places` already allows for the cat's size.
    pub fn new(places: &'a Board, options: &Options) -> Self {
        let mut engine: PooledEngine = PooledEngine::new();
        engine.plan.set_options(places, &dijkstra(options));
        Self { places, engine }
    }

    /// A flood of `board` itself, under a query's rules. No rule closes the tiles under `start`.
    pub fn with_rules(
        board: &'a Board,
        options: &Options,
        rules: &PathRules,
        start: Option<Pos>,
    ) -> Self {
        let mut engine: PooledEngine = PooledEngine::new();
        engine.plan.set_rules(rules, start);
        engine.plan.set_options(board, &dijkstra(options));
        let places = engine.plan.places(board);
        Self { places, engine }
    }

    pub fn places(&self) -> &'a Board {
        self.places
    }

    pub fn plan(&self) -> &Plan {
        &self.engine.plan
    }

    /// What the last flood found.
    pub fn tree(&self) -> &SearchTree {
        &self.engine.trees[0]
    }

    /// Spreads from the free tiles among `starts`. `on_close` is given each tile as it is closed,
    /// and the cell of its parent.
    pub fn spread(
        &mut self,
        side: Side,
        starts: &[Pos],
        on_close: impl FnMut(Current, usize) -> FloodControl,
    ) {
        self.begin(side, starts);
        self.spread_for(usize::MAX, side, on_close);
    }

    /// Forgets the last flood, and opens the free tiles among `starts`.
    pub fn begin(&mut self, side: Side, starts: &[Pos]) {
        if self.is_plain() {
            self.open_starts::<true>(side, starts);
        } else {
            self.open_starts::<false>(side, starts);
        }
    }

    /// Goes on with a flood that has begun, for at most this many tiles. Returns whether it has
    /// ended.
    pub fn spread_for(
        &mut self,
        tiles: usize,
        side: Side,
        on_close: impl FnMut(Current, usize) -> FloodControl,
    ) -> bool {
        if self.is_plain() {
            self.run::<true>(tiles, side, on_close)
        } else {
            self.run::<false>(tiles, side, on_close)
        }
    }

    fn is_plain(&self) -> bool {
        self.plan().plain_options && !self.plan().has_rules
    }

    fn open_starts<const PLAIN: bool>(&mut self, side: Side, starts: &[Pos]) {
        let places = self.places;
        let grid = places.grid();
        let engine = &mut *self.engine;
        let plan = &engine.plan;
        let tree = &mut engine.trees[0];

        let mut starts = starts
            .iter()
            .copied()
            .filter(|start| plan.place_cost(places, *start) != 0)
            .peekable();
        let centre = grid.cell(starts.peek().copied().unwrap_or_default());
        tree.begin(grid.len(), centre, plan.bucket_shift());

        let no_listener = &mut ();
        let mut search = Expander::<_, _, PLAIN>::new(plan, places, side, tree, no_listener);
        for start in starts {
            search.open_start(start);
        }
    }

    fn run<const PLAIN: bool>(
        &mut self,
        tiles: usize,
        side: Side,
        mut on_close: impl FnMut(Current, usize) -> FloodControl,
    ) -> bool {
        let grid = self.places.grid();
        let engine = &mut *self.engine;
        let no_listener = &mut ();
        let mut search = Expander::<_, _, PLAIN>::new(
            &engine.plan,
            self.places,
            side,
            &mut engine.trees[0],
            no_listener,
        );
        for _ in 0..tiles {
            let Some(best) = search.nodes.pop_best() else {
                return true;
            };
            let cell = best.cell as usize;
            let parent = search.nodes.parent(cell);
            search.nodes.close(cell);
            let current = Current {
                cell,
                pos: grid.pos(cell),
                // With no H, F is G.
                g: best.f,
            };
            match on_close(current, parent) {
                ControlFlow::Continue(_) if !PLAIN && search.plan.has_rules => {
                    search.relax_under_rules(current);
                }
                ControlFlow::Continue(wanted) => search.relax_adjacent(current, wanted),
                ControlFlow::Break(()) => return true,
            }
        }
        false
    }
}

fn dijkstra(options: &Options) -> Options {
    Options {
        algorithm: Algorithm::Dijkstra,
        ..options.exact()
    }
}
