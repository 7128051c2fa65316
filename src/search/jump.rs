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
use crate::{
    Pos,
    board::{Lanes, WAYS},
};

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

    #[inline(never)]
    fn sweep(&mut self, source: Source, way: usize, runs: [usize; 2], length: u64) {
        let grid = self.grid;
        let (dx, dy) = WAYS[way];
        let lanes = runs.map(|run| grid.lanes(run));
        let runners = lanes.map(Lanes::runner);
        let shifts = lanes.map(|lanes| lanes.shift(dx, dy));
        let mut bits = lanes.map(|lanes| lanes.bit(source.pos));
        let needs = if way < 4 { 1 << way } else { 1 << way | 1 << runs[0] | 1 << runs[1] };
        let (mut cell, offset) = (source.cell, dy as isize * grid.stride() as isize + dx as isize);
        // Only one tile of a sweep can have the target straight ahead of it.
        let ahead =
            |target: u32, at: u32, sign: i32| if sign == 0 { i32::MAX } else { (target as i32 - at as i32) * sign };
        let in_line = ahead(self.target.x, source.pos.x, dx).min(ahead(self.target.y, source.pos.y, dy));
        for steps in 1.. {
            cell = cell.wrapping_add_signed(offset);
            bits = [0, 1].map(|side| bits[side].wrapping_add_signed(shifts[side]));
            let reached = || (source.pos.offset(dx * steps, dy * steps), source.g + steps as u64 * length);
            if steps == in_line {
                let (pos, g) = reached();
                if pos == self.target {
                    self.offer_jump(source, pos, g, way, 0);
                    return;
                }
                for side in 0..2 {
                    self.run(source, pos, g, runs[side], bits[side]);
                }
            } else {
                for side in 0..2 {
                    if let (end, true) = runners[side].run(bits[side]) {
                        let (pos, g) = reached();
                        if self.offer_jump(source, pos, g, runs[side], end - bits[side]) && self.plan.shortest {
                            return;
                        }
                    }
                }
            }
            if grid.free_around(cell) & needs != needs {
                return;
            }
        }
    }

    /// Runs from `pos`, whose place in that way's lanes is `bit`, and stops at the target too.
    #[inline]
    fn run(&mut self, source: Source, pos: Pos, g: u64, way: usize, bit: usize) {
        let lanes = self.grid.lanes(way);
        let (end, is_free) = lanes.runner().run(bit);
        let to_target = lanes.bit(self.target).wrapping_sub(bit);
        if is_free || to_target < end - bit {
            self.offer_jump(source, pos, g, way, to_target.min(end - bit));
        }
    }

    /// Offers the tile that lies `steps` from `pos`. Says whether coming back from it is a cheaper way to `pos` than
    /// `g`, in which case no cheapest path follows this sweep any further.
    #[inline(never)]
    fn offer_jump(&mut self, source: Source, pos: Pos, g: u64, way: usize, steps: usize) -> bool {
        let (dx, dy) = WAYS[way];
        let end = pos.offset(dx * steps as i32, dy * steps as i32);
        let (cell, length) = (self.grid.cell(end), steps as u64 * UNIT);
        let has = self.tiles.g(cell);
        self.offer(source, cell, end, g + length);
        has.saturating_add(length) < g
    }
}

/// Adds the tiles strictly between the ends of a jump, last first.
pub(super) fn fill_in_jump(moves: Moves, from: Pos, to: Pos, tiles: &mut Vec<Pos>) {
    let (dx, dy) = (to.x as i32 - from.x as i32, to.y as i32 - from.y as i32);
    // The column moves from the first step on; so does the row, except that with 4 moves it waits its turn.
    let wait = if moves == Moves::Four { dx.abs() } else { 0 };
    let after =
        |steps: i32| from.offset(dx.signum() * steps.min(dx.abs()), dy.signum() * (steps - wait).clamp(0, dy.abs()));
    tiles.extend((1..dx.abs().max(wait + dy.abs())).rev().map(after));
}
