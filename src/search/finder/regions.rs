//! Which tiles are connected, so that a query with no path is answered without a search.
//!
//! Each free cell has a label, and labels are joined into regions by union-find. Freeing a tile
//! only joins labels. Blocking one may split a region, so a flood sets out from each of its
//! neighbours, and they go on until they have met or have run out of tiles.

use crate::{
    board::{Board, Grid, NEIGHBOUR_OFFSETS, Pos, Tiling},
    search::{
        options::{Corners, Moves, Options},
        plan::moves::{ALL_NEIGHBOURS, MoveTable},
    },
};

/// The label and the region of a blocked cell.
const BLOCKED: u32 = 0;
/// While a new wall is being checked, the cells that flood `n` has seen are labelled `FLOODED + n`.
const FLOODED: u32 = u32::MAX - NEIGHBOUR_OFFSETS.len() as u32;

/// The connected regions of a board, by steps alone: `reach.rs` follows the links between them.
#[derive(Clone)]
pub(super) struct Regions {
    /// By cell.
    labels: Vec<u32>,
    /// The union-find forest, by label. A region is named by its root.
    forest: Vec<LabelNode>,
    stride: usize,
    tiling: Tiling,
    /// By [`Tiling::parity`].
    neighbours: [Vec<CellOffset>; 2],
    /// Kept between edits only for their memory.
    floods: [SideFlood; NEIGHBOUR_OFFSETS.len()],
}

#[derive(Clone, Copy)]
struct LabelNode {
    /// The label that this one was joined to, or itself if it is a root.
    parent: u32,
    /// No chain of parents that ends here is longer than this.
    rank: u8,
}

/// The way from a cell to one of its neighbours.
#[derive(Clone, Copy)]
struct CellOffset {
    offset: isize,
    /// The neighbour's [`Tiling::parity`].
    kind: u8,
}

/// A breadth-first flood from one side of a new wall.
#[derive(Clone, Default)]
struct SideFlood {
    /// Cells, each with its kind. The first `done` have had their neighbours looked at.
    seen: Vec<(u32, u8)>,
    done: usize,
    /// Floods that have met are in the same group.
    group: usize,
}

impl Regions {
    pub fn new(places: &Board, options: &Options) -> Self {
        let mut options = options.exact();
        // A diagonal step that needs a free tile beside it joins no more than two straight steps
        // do.
        if options.moves == Moves::Eight && options.corners != Corners::Always {
            options.moves = Moves::Four;
        }
        let grid = places.grid();
        let mut regions = Self {
            labels: vec![BLOCKED; grid.len()],
            forest: vec![LabelNode {
                parent: BLOCKED,
                rank: 0,
            }],
            stride: grid.stride(),
            tiling: options.moves.tiling(),
            neighbours: neighbour_offsets(&options, grid.stride()),
            floods: Default::default(),
        };

        for y in 0..places.height() {
            for x in 0..places.width() {
                let pos = Pos::new(x, y);
                if grid.cost(grid.cell(pos)) != 0 {
                    regions.free(pos);
                }
            }
        }
        regions
    }

    /// The region of a tile of the board, or [`BLOCKED`].
    #[inline]
    pub fn at(&self, pos: Pos) -> u32 {
        self.root(self.labels[self.cell(pos)])
    }

    /// Whether two tiles of the board are free and in the same region.
    #[inline]
    pub fn connect(&self, a: Pos, b: Pos) -> bool {
        let region = self.at(a);
        region != BLOCKED && region == self.at(b)
    }

    /// Notes whether a tile of the board is free.
    pub fn set(&mut self, pos: Pos, is_free: bool) {
        let was_free = self.labels[self.cell(pos)] != BLOCKED;
        if is_free && !was_free {
            self.free(pos);
        } else if was_free && !is_free {
            self.block(pos);
        }
    }

    /// Whether edits have left so many old labels that it is time to start again.
    pub fn has_too_many_labels(&self) -> bool {
        self.forest.len() > self.labels.len()
    }

    #[inline]
    fn cell(&self, pos: Pos) -> usize {
        Grid::cell_in(self.stride, pos)
    }

    #[inline]
    fn root(&self, mut label: u32) -> u32 {
        while self.forest[label as usize].parent != label {
            label = self.forest[label as usize].parent;
        }
        label
    }

    fn new_label(&mut self) -> u32 {
        let label = self.forest.len() as u32;
        self.forest.push(LabelNode {
            parent: label,
            rank: 0,
        });
        label
    }

    /// A tile that becomes free joins the regions of all its neighbours.
    fn free(&mut self, pos: Pos) {
        let cell = self.cell(pos);
        let kind = self.tiling.parity(pos);
        let mut region = BLOCKED;
        for index in 0..self.neighbours[kind].len() {
            let beside = cell.wrapping_add_signed(self.neighbours[kind][index].offset);
            let label = self.labels[beside];
            if label != BLOCKED && label != region {
                region = self.join(region, self.root(label));
            }
        }
        if region == BLOCKED {
            region = self.new_label();
        }
        self.labels[cell] = region;
    }

    /// Joins two regions, of which the first may be [`BLOCKED`]. The lower rank hangs from the
    /// higher, which keeps chains short.
    fn join(&mut self, one: u32, other: u32) -> u32 {
        if one == BLOCKED || one == other {
            return other;
        }
        let rank = |region: u32| self.forest[region as usize].rank;
        let (child, root) = if rank(one) < rank(other) {
            (one, other)
        } else {
            (other, one)
        };
        self.forest[root as usize].rank = rank(root).max(rank(child) + 1);
        self.forest[child as usize].parent = root;
        root
    }

    /// The floods take turns until at most one group has anywhere left to go. So a wall in the open
    /// costs a few tiles, and one that splits a region costs about as much as its smaller part.
    fn block(&mut self, pos: Pos) {
        let cell = self.cell(pos);
        let old_region = self.root(self.labels[cell]);
        self.labels[cell] = BLOCKED;

        let count = self.start_floods(cell, self.tiling.parity(pos));
        while self.unfinished_groups(count).count_ones() > 1 {
            for index in 0..count {
                self.advance_flood(index);
            }
        }
        self.relabel(count, old_region);
    }

    /// Sets up a flood for each neighbour of a new wall. Returns how many there are.
    fn start_floods(&mut self, wall: usize, kind: usize) -> usize {
        for (index, neighbour) in self.neighbours[kind].iter().enumerate() {
            let flood = &mut self.floods[index];
            flood.done = 0;
            flood.group = index;
            let beside = wall.wrapping_add_signed(neighbour.offset);
            if self.labels[beside] != BLOCKED {
                self.labels[beside] = FLOODED + index as u32;
                flood.seen.push((beside as u32, neighbour.kind));
            }
        }
        self.neighbours[kind].len()
    }

    /// A bit for each group that has a tile left to look at.
    fn unfinished_groups(&self, count: usize) -> u8 {
        let mut groups = 0;
        for flood in &self.floods[..count] {
            groups |= u8::from(flood.done < flood.seen.len()) << flood.group;
        }
        groups
    }

    /// One flood looks at the neighbours of its next tile, if it has one.
    fn advance_flood(&mut self, index: usize) {
        let flood = &mut self.floods[index];
        let Some(&(cell, kind)) = flood.seen.get(flood.done) else {
            return;
        };
        flood.done += 1;
        for neighbour in &self.neighbours[usize::from(kind)] {
            let beside = (cell as usize).wrapping_add_signed(neighbour.offset);
            match self.labels[beside] {
                BLOCKED => {}
                label @ FLOODED.. => {
                    merge_groups(&mut self.floods, index, (label - FLOODED) as usize);
                }
                _ => {
                    self.labels[beside] = FLOODED + index as u32;
                    self.floods[index]
                        .seen
                        .push((beside as u32, neighbour.kind));
                }
            }
        }
    }

    /// Each group that ran out of tiles is a new region. The unfinished one keeps the old region.
    fn relabel(&mut self, count: usize, old_region: u32) {
        let unfinished = self.unfinished_groups(count);
        let mut group_labels = [None; NEIGHBOUR_OFFSETS.len()];
        for index in 0..count {
            if self.floods[index].seen.is_empty() {
                continue;
            }
            let group = self.floods[index].group;
            let is_unfinished = unfinished & (1 << group) != 0;
            let label = *group_labels[group].get_or_insert_with(|| {
                if is_unfinished {
                    old_region
                } else {
                    self.new_label()
                }
            });
            for (cell, _) in self.floods[index].seen.drain(..) {
                self.labels[cell as usize] = label;
            }
        }
    }
}

/// Puts two floods that have met, and all that are grouped with them, in one group.
#[inline]
fn merge_groups(floods: &mut [SideFlood; NEIGHBOUR_OFFSETS.len()], one: usize, other: usize) {
    let kept = floods[one].group;
    let merged = floods[other].group;
    if kept == merged {
        return;
    }
    for flood in floods {
        if flood.group == merged {
            flood.group = kept;
        }
    }
}

/// The neighbours of each kind of tile, in a grid with `stride` cells in a row.
fn neighbour_offsets(options: &Options, stride: usize) -> [Vec<CellOffset>; 2] {
    let tiling = options.moves.tiling();
    let tables = MoveTable::for_each_kind(options, tiling);
    std::array::from_fn(|kind| {
        let tile_of_this_kind = Pos::new(0, kind as u32);
        let offsets = tables[kind].among(ALL_NEIGHBOURS).map(|step| CellOffset {
            offset: step.dy as isize * stride as isize + step.dx as isize,
            kind: tiling.parity(tile_of_this_kind.offset(step.dx, step.dy)) as u8,
        });
        offsets.collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Tile;

    #[test]
    fn a_wall_floods_no_more_than_a_few_times_the_side_that_it_cuts_off() {
        let is_pen = |pos: Pos| pos.x.max(pos.y) == 5 && pos != Pos::new(5, 2);
        let board = Board::from_fn(
            300,
            300,
            |pos| if is_pen(pos) { Tile::Wall } else { Tile::Floor },
        )
        .unwrap();
        let mut regions = Regions::new(&board, &Options::default());
        let flooded =
            |regions: &Regions| regions.floods.iter().map(|flood| flood.done).sum::<usize>();
        regions.set(Pos::new(150, 150), false);
        assert!((4..=16).contains(&flooded(&regions)));
        regions.set(Pos::new(5, 2), false);
        assert_eq!(flooded(&regions), 2 * 25);
        assert_ne!(regions.at(Pos::new(0, 0)), regions.at(Pos::new(6, 2)));
    }
}
