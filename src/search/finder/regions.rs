//! Which tiles are connected, kept true across edits.

use crate::{
    Board, Corners, Moves, Options, Pos,
    board::{Grid, Tiling, WAYS},
    search::rules::{Move, Rules},
};

/// While a new wall is looked into, the tiles that scout `n` has seen are labelled `SCOUTED + n`.
const SCOUTED: u32 = u32::MAX - WAYS.len() as u32;

/// Each free cell has a label, and labels are joined into regions by union-find, so opening a tile floods nothing.
#[derive(Clone)]
pub(super) struct Regions {
    /// By cell; 0 where blocked.
    labels: Vec<u32>,
    /// By label: the label that it was joined to, or itself, and a bound on how long a chain of those ends at it.
    joins: Vec<(u32, u8)>,
    stride: usize,
    tiling: Tiling,
    /// By [`Tiling::kind`]: from a cell to each neighbour, and that neighbour's kind.
    offsets: [Vec<(isize, u8)>; 2],
    scouts: [Scout; WAYS.len()],
}

/// A flood from one side of a new wall.
#[derive(Clone, Default)]
struct Scout {
    /// Cells, each with its kind. The first `done` have been looked round.
    seen: Vec<(u32, u8)>,
    done: usize,
    /// Scouts that have met are one team.
    team: usize,
}

impl Regions {
    pub fn new(places: &Board, options: &Options) -> Self {
        // A diagonal step that needs a free tile beside it joins nothing that two straight steps do not.
        let needless = options.moves == Moves::Eight && options.corners != Corners::Always;
        let options = Options {
            moves: if needless { Moves::Four } else { options.moves },
            ..options.exact()
        };
        let (grid, stride) = (places.grid(), places.grid().stride());
        let tiling = options.moves.tiling();
        let rules = Rules::both(&options, tiling);
        let offsets = [0, 1].map(|kind| {
            let offset = |&Move { dx, dy, .. }| {
                (
                    dy as isize * stride as isize + dx as isize,
                    tiling.kind(Pos::new(0, kind).offset(dx, dy)) as u8,
                )
            };
            rules[kind as usize].among(u8::MAX).map(offset).collect()
        });
        let mut regions = Self {
            labels: vec![0; grid.len()],
            joins: vec![(0, 0)],
            stride,
            tiling,
            offsets,
            scouts: Default::default(),
        };
        places
            .positions()
            .filter(|pos| grid.cost(grid.cell(*pos)) != 0)
            .for_each(|pos| regions.open(pos));
        regions
    }

    /// The region of a tile of the board, or 0 if it is blocked.
    #[inline]
    pub fn at(&self, pos: Pos) -> u32 {
        self.root(self.labels[self.cell(pos)])
    }

    /// Notes whether a tile of the board is free.
    pub fn set(&mut self, pos: Pos, is_free: bool) {
        match (self.labels[self.cell(pos)] != 0, is_free) {
            (false, true) => self.open(pos),
            (true, false) => self.block(pos),
            _ => {}
        }
    }

    /// Whether edits have left more labels behind than a fresh start would cost.
    pub fn is_cluttered(&self) -> bool {
        self.joins.len() > self.labels.len()
    }

    #[inline]
    fn cell(&self, pos: Pos) -> usize {
        Grid::cell_in(self.stride, pos)
    }

    #[inline]
    fn root(&self, mut label: u32) -> u32 {
        while self.joins[label as usize].0 != label {
            label = self.joins[label as usize].0;
        }
        label
    }

    fn new_label(&mut self) -> u32 {
        let label = self.joins.len() as u32;
        self.joins.push((label, 0));
        label
    }

    fn open(&mut self, pos: Pos) {
        let (cell, kind, mut region) = (self.cell(pos), self.tiling.kind(pos), 0);
        for way in 0..self.offsets[kind].len() {
            let beside = self.labels[cell.wrapping_add_signed(self.offsets[kind][way].0)];
            if beside != 0 && beside != region {
                region = self.join(region, self.root(beside));
            }
        }
        self.labels[cell] = if region == 0 {
            self.new_label()
        } else {
            region
        };
    }

    /// Joins two regions, of which the first may be none. The shorter chain hangs from the longer.
    fn join(&mut self, one: u32, other: u32) -> u32 {
        if one == 0 || one == other {
            return other;
        }
        let height = |region: u32| self.joins[region as usize].1;
        let (short, long) = if height(one) < height(other) {
            (one, other)
        } else {
            (other, one)
        };
        self.joins[long as usize].1 = height(long).max(height(short) + 1);
        self.joins[short as usize].0 = long;
        long
    }

    /// A scout sets out from each neighbour, and they take turns until at most one team has anywhere left to go. So a
    /// wall in the open costs a few tiles, and one that splits a region costs about its smaller side.
    fn block(&mut self, pos: Pos) {
        let cell = self.cell(pos);
        let region = self.root(self.labels[cell]);
        self.labels[cell] = 0;
        let kind = self.tiling.kind(pos);
        let count = self.offsets[kind].len();
        for (index, scout) in self.scouts[..count].iter_mut().enumerate() {
            (scout.done, scout.team) = (0, index);
            let (offset, its_kind) = self.offsets[kind][index];
            let beside = cell.wrapping_add_signed(offset);
            if self.labels[beside] != 0 {
                self.labels[beside] = SCOUTED + index as u32;
                scout.seen.push((beside as u32, its_kind));
            }
        }
        let busy_teams = |scouts: &[Scout]| {
            scouts.iter().fold(0_u8, |teams, scout| {
                teams | u8::from(scout.done < scout.seen.len()) << scout.team
            })
        };
        while busy_teams(&self.scouts[..count]).count_ones() > 1 {
            (0..count).for_each(|index| self.scout_on(index));
        }

        // The team that is still out keeps the old region.
        let (busy, mut labels) = (busy_teams(&self.scouts[..count]), [0; WAYS.len()]);
        for index in 0..count {
            let team = self.scouts[index].team;
            if labels[team] == 0 && !self.scouts[index].seen.is_empty() {
                labels[team] = if busy >> team & 1 == 1 {
                    region
                } else {
                    self.new_label()
                };
            }
            self.scouts[index]
                .seen
                .drain(..)
                .for_each(|(cell, _)| self.labels[cell as usize] = labels[team]);
        }
    }

    /// One scout looks round its next tile, if it has one.
    fn scout_on(&mut self, index: usize) {
        let Some(&(cell, kind)) = self.scouts[index].seen.get(self.scouts[index].done) else {
            return;
        };
        self.scouts[index].done += 1;
        for &(offset, its_kind) in &self.offsets[usize::from(kind)] {
            let beside = (cell as usize).wrapping_add_signed(offset);
            match self.labels[beside] {
                0 => {}
                label @ SCOUTED.. => {
                    let (ours, theirs) = (
                        self.scouts[index].team,
                        self.scouts[(label - SCOUTED) as usize].team,
                    );
                    if ours != theirs {
                        self.scouts
                            .iter_mut()
                            .filter(|scout| scout.team == theirs)
                            .for_each(|scout| scout.team = ours);
                    }
                }
                _ => {
                    self.labels[beside] = SCOUTED + index as u32;
                    self.scouts[index].seen.push((beside as u32, its_kind));
                }
            }
        }
    }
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
        let looked_round =
            |regions: &Regions| regions.scouts.iter().map(|scout| scout.done).sum::<usize>();
        regions.set(Pos::new(150, 150), false);
        assert!((4..=16).contains(&looked_round(&regions)));
        regions.set(Pos::new(5, 2), false);
        assert_eq!(looked_round(&regions), 2 * 25);
        assert_ne!(regions.at(Pos::new(0, 0)), regions.at(Pos::new(6, 2)));
    }
}
