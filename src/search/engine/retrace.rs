//! A second search, from the goals back to the start, that takes its H from the first.
//!
//! A finished A* knows how far each closed tile is from the start. That is a nearly perfect H for
//! the way back, so this search hardly leaves the cheapest paths. It has two uses:
//!
//! - With `fewest-turns`, it picks the straightest of those paths.
//! - When an edit has spoiled a request's path, it finds the way round. The first search's G may
//!   then be too low, but too low is just what H is allowed to be.

use std::{cmp::Reverse, collections::BinaryHeap, mem};

use rustc_hash::FxHashMap;

use super::Engine;
use crate::{
    board::{Board, Cost, Pos, Tiling},
    search::{
        events::{Side, Status},
        plan::ground::PricedMove,
        state::{memory::NodeMemory, nodes::NodeStore},
    },
};

/// A heading is a place in a 3×3 block of directions, counted row by row.
const HEADINGS: usize = 9;
/// The middle of the block. It is the heading of a link and of a goal, and no turn leads into it.
const NO_HEADING: usize = 4;

/// The search back. Its G is the cost from a tile to a goal.
#[derive(Default)]
pub(crate) struct Retrace {
    nodes: FxHashMap<Pos, RetraceNode>,
    open: BinaryHeap<RetraceEntry>,
    /// Reached tiles near an edit, whose neighbours must be relaxed again.
    edited: Vec<Pos>,
    /// Whether the first search has changed, and H with it.
    has_old_scores: bool,
    pub expanded: u64,
}

/// The best ways from one tile to a goal.
#[derive(Clone, Copy)]
struct RetraceNode {
    g: u64,
    turns: u32,
    /// By heading: the next tile, if one of the best ways sets out in that direction. A way with
    /// more turns is never needed, since turning on to one of these adds only one.
    next: [Option<Pos>; HEADINGS],
    is_open: bool,
}

/// The greatest goes first: the lowest F, then the fewest turns, then the nearest to the start.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct RetraceEntry {
    f: Reverse<u64>,
    turns: Reverse<u32>,
    g: u64,
    pos: Pos,
}

/// How the search back ended.
pub(crate) enum Retraced {
    /// A path from the start, and what it cost when its moves were relaxed.
    Path(Vec<Pos>, u64),
    NoPath,
}

impl Retrace {
    /// Opens the places where the path may end.
    pub fn new(first: &Engine<impl NodeMemory>, places: &Board, ends: &[Pos]) -> Self {
        let mut retrace = Self::default();
        for &end in ends {
            let node = RetraceNode {
                g: 0,
                turns: 0,
                next: [None; HEADINGS],
                is_open: true,
            };
            retrace.nodes.insert(end, node);
            retrace.push(first, places, end);
        }
        retrace
    }

    /// Notes that the moves into these places have changed, and that H may have.
    pub fn note_edits(&mut self, near_edits: &[Pos]) {
        let reached = near_edits.iter().filter(|pos| self.nodes.contains_key(pos));
        self.edited.extend(reached);
        self.has_old_scores = true;
    }

    /// Does up to `budget` expansions. Once it has ended, it gives the same answer at no cost.
    pub fn run(
        &mut self,
        first: &Engine<impl NodeMemory>,
        places: &Board,
        budget: u64,
    ) -> Option<Retraced> {
        self.catch_up(first, places);
        let start = first.plan.from;
        let until = self.expanded.saturating_add(budget);
        while let Some(&RetraceEntry { pos, .. }) = self.open.peek() {
            if pos == start {
                let path = self.path_from(start);
                return Some(Retraced::Path(path, self.nodes[&start].g));
            }
            if self.expanded == until {
                return None;
            }
            self.open.pop();
            if let Some(node) = self.nodes.get_mut(&pos)
                && node.is_open
            {
                node.is_open = false;
                self.expanded += 1;
                self.relax_neighbours(first, places, pos);
            }
        }
        Some(Retraced::NoPath)
    }

    fn catch_up(&mut self, first: &Engine<impl NodeMemory>, places: &Board) {
        if mem::take(&mut self.has_old_scores) {
            for entry in mem::take(&mut self.open) {
                let node = &self.nodes[&entry.pos];
                if node.is_open && node.g == entry.g {
                    self.push(first, places, entry.pos);
                }
            }
        }
        for pos in mem::take(&mut self.edited) {
            if !self.nodes[&pos].is_open {
                self.relax_neighbours(first, places, pos);
            }
        }
    }

    fn relax_neighbours(&mut self, first: &Engine<impl NodeMemory>, places: &Board, pos: Pos) {
        let plan = &first.plan;
        let current = self.nodes[&pos];
        // At a goal or a link, the cat may arrive facing any way.
        let is_any_heading_straight = current.next[NO_HEADING].is_some() || current.is_end();
        for way_in in plan.moves(places, Side::Bone, pos) {
            let heading = if plan.counts_turns() {
                heading(plan.options.moves.tiling(), way_in, pos)
            } else {
                NO_HEADING
            };
            let is_straight =
                is_any_heading_straight || heading == NO_HEADING || current.next[heading].is_some();
            let mut offered = RetraceNode {
                g: current.g + way_in.cost,
                turns: current.turns + u32::from(!is_straight),
                next: [None; HEADINGS],
                is_open: true,
            };

            if let Some(old) = self.nodes.get(&way_in.other_end) {
                let is_better = (offered.g, offered.turns) < (old.g, old.turns);
                let is_as_good = (offered.g, offered.turns) == (old.g, old.turns);
                // Links that cost nothing could otherwise lead round in a circle.
                if is_as_good && old.next[heading].is_none() && way_in.cost > 0 {
                    offered.next = old.next;
                } else if !is_better {
                    continue;
                }
            }
            offered.next[heading] = Some(pos);
            self.nodes.insert(way_in.other_end, offered);
            self.push(first, places, way_in.other_end);
        }
    }

    fn push(&mut self, first: &Engine<impl NodeMemory>, places: &Board, pos: Pos) {
        let node = &self.nodes[&pos];
        self.open.push(RetraceEntry {
            f: Reverse(node.g + first.least_cost_to(places, pos)),
            turns: Reverse(node.turns),
            g: node.g,
            pos,
        });
    }

    /// Follows the best ways, and goes straight on wherever that is one of them.
    fn path_from(&self, start: Pos) -> Vec<Pos> {
        let mut path = vec![start];
        let mut heading = NO_HEADING;
        let mut node = &self.nodes[&start];
        loop {
            let mut choices = [heading, NO_HEADING].into_iter().chain(0..HEADINGS);
            let Some((chosen, next)) = choices.find_map(|way| Some((way, node.next[way]?))) else {
                return path;
            };
            path.push(next);
            heading = chosen;
            node = &self.nodes[&next];
        }
    }
}

impl RetraceNode {
    fn is_end(&self) -> bool {
        self.next.iter().all(Option::is_none)
    }
}

/// The direction of a move that ends on `to`.
fn heading(tiling: Tiling, way_in: PricedMove, to: Pos) -> usize {
    if way_in.is_link {
        return NO_HEADING;
    }
    let from = way_in.other_end;
    // In half tiles, since odd rows of hexagons are shifted by one half.
    let across = |pos: Pos| 2 * pos.x + u32::from(tiling == Tiling::Hex) * (pos.y % 2);
    let column = across(to).cmp(&across(from)) as isize + 1;
    let row = to.y.cmp(&from.y) as isize + 1;
    (3 * row + column) as usize
}

impl<M: NodeMemory> Engine<M> {
    /// No way from the start to `pos` costs less than this.
    fn least_cost_to(&self, places: &Board, pos: Pos) -> u64 {
        let plan = &self.plan;
        if !plan.is_ordinary_astar() || self.status != Some(Status::Found) {
            return plan.least_cost_from_cat(pos);
        }
        // A tile that was not closed has an F no lower than the cost of the path that was found.
        let tree = &self.trees[0];
        let cell = places.grid().cell(pos);
        let weighted_h = plan.score(Side::Cat, cell, pos, 0, Cost::ZERO).f.0;
        let if_not_closed = tree.g(self.progress.found_at).saturating_sub(weighted_h);
        tree.g(cell).min(if_not_closed)
    }

    /// The path with the fewest turns among those that are as cheap as `path`.
    #[cold]
    pub(super) fn with_fewest_turns(
        &self,
        places: &Board,
        status: Status,
        path: Vec<Pos>,
    ) -> Vec<Pos> {
        let ends = match (status, path.as_slice()) {
            (Status::Found, _) => self.plan.goals.places.as_slice(),
            (Status::NoPath, [.., closest]) => std::slice::from_ref(closest),
            _ => return path,
        };
        match Retrace::new(self, places, ends).run(self, places, u64::MAX) {
            Some(Retraced::Path(straightest, _)) => straightest,
            _ => path,
        }
    }
}
