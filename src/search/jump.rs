//! Jump point search.
//!
//! Among equally cheap paths over even ground, only those that *sweep* first and then *run* need be tried. With 8
//! moves a sweep is diagonal; with 4 it is along a row. From each tile of a sweep, runs go straight until a wall ends
//! beside them. Only the tile where that happens is opened, so one jump may have one bend.

use super::{
    Moves,
    cost::{SQRT_2, UNIT},
    expansion::{Expansion, Listener, Source},
    front::Tiles,
};
use crate::{Pos, board::WAYS};

const N: usize = 0;
const W: usize = 1;
const S: usize = 2;
const E: usize = 3;

/// The two straight parts of each diagonal in [`WAYS`].
const PARTS: [[usize; 2]; 4] = [[N, W], [N, E], [S, W], [S, E]];

/// For each straight way and each side of it: that side, the diagonal behind on that side, and the one ahead.
const SIDES: [[(usize, usize, usize); 2]; 4] =
    [[(W, 6, 4), (E, 7, 5)], [(N, 5, 4), (S, 7, 6)], [(W, 4, 6), (E, 5, 7)], [(N, 4, 5), (S, 6, 7)]];

impl<T: Tiles, L: Listener, const PLAIN: bool> Expansion<'_, T, L, PLAIN> {
    pub fn jump_from(&mut self, source: Source) {
        let eight = self.plan.options.moves == Moves::Eight;
        let rules = &self.plan.rules[0];
        let free = self.grid.free_around(source.cell);
        for step in rules.among(rules.legal(free) & self.ways_on(source, free, eight)) {
            match step.bit.trailing_zeros() as usize {
                way @ 4.. => self.sweep(source, way, PARTS[way % 4], SQRT_2),
                way @ (W | E) if !eight => self.sweep(source, way, [N, S], UNIT),
                way => self.run(source, source.pos, source.g, way, self.grid.lanes(way).bit(source.pos)),
            }
        }
    }

    /// The ways worth going from a jump point: straight on, and round the end of each wall beside it.
    #[inline]
    fn ways_on(&self, source: Source, free: u8, eight: bool) -> u8 {
        let parent = self.tiles.parent(source.cell);
        // Pruning by the way of arrival is sound only if that way is a cheapest one.
        if parent == 0 || !self.plan.shortest {
            return u8::MAX;
        }
        let (from, at) = (self.grid.pos(parent), source.pos);
        let across = eight && from.x.abs_diff(at.x) > from.y.abs_diff(at.y);
        let way = if across { W + 2 * usize::from(from.x < at.x) } else { N + 2 * usize::from(from.y < at.y) };
        SIDES[way].iter().fold(1 << way, |ways, (side, behind, ahead)| {
            let wall_ends = free >> side & !(free >> behind) & 1;
            ways | wall_ends << side | wall_ends << ahead
        })
    }

    #[inline]
    fn sweep(&mut self, source: Source, way: usize, runs: [usize; 2], length: u64) {
        let (grid, rules) = (self.grid, &self.plan.rules[0]);
        let (dx, dy) = WAYS[way];
        let lanes = runs.map(|run| grid.lanes(run));
        let shifts = lanes.map(|lanes| lanes.shift(dx, dy));
        let mut bits = lanes.map(|lanes| lanes.bit(source.pos));
        let (mut pos, mut g) = (source.pos, source.g);
        loop {
            (pos, g) = (pos.offset(dx, dy), g + length);
            let cell = grid.cell(pos);
            if pos == self.target {
                return self.offer(source, cell, pos, g);
            }
            for side in 0..2 {
                bits[side] = bits[side].wrapping_add_signed(shifts[side]);
                self.run(source, pos, g, runs[side], bits[side]);
            }
            if rules.legal(grid.free_around(cell)) >> way & 1 == 0 {
                return;
            }
        }
    }

    /// Runs from `pos`, whose place in that way's lanes is `bit`.
    #[inline]
    fn run(&mut self, source: Source, pos: Pos, g: u64, way: usize, bit: usize) {
        let lanes = self.grid.lanes(way);
        let (mut steps, mut found) = lanes.run(bit);
        let to_target = lanes.bit(self.target).wrapping_sub(bit);
        if to_target < steps as usize {
            (steps, found) = (to_target as u32, true);
        }
        if found {
            let (dx, dy) = WAYS[way];
            let end = pos.offset(dx * steps as i32, dy * steps as i32);
            self.offer(source, self.grid.cell(end), end, g + u64::from(steps) * UNIT);
        }
    }
}

/// The tiles of a jump after `from`, up to and with `to`.
pub(super) fn tiles_of_jump(moves: Moves, from: Pos, to: Pos) -> impl Iterator<Item = Pos> {
    let toward = move |at: &Pos| {
        let (dx, dy) = (to.x.cmp(&at.x) as i32, to.y.cmp(&at.y) as i32);
        (*at != to).then(|| at.offset(dx, if moves == Moves::Four && dx != 0 { 0 } else { dy }))
    };
    std::iter::successors(toward(&from), toward)
}
