//! Jump point search.
//!
//! Among equally cheap paths over even ground, only those that *sweep* first and then *run* need be tried. With 8
//! moves a sweep is diagonal; with 4 it is along a row. From each tile of a sweep, runs go straight until a wall ends
//! beside them. Only the tile where that happens is opened, so one jump may have one bend.

use super::{
    Listener, Moves,
    cost::UNIT,
    expansion::{Expansion, Source},
    front::{Tiles, UNREACHED},
    rules::Move,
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
const SIDES: [[(usize, usize, usize); 2]; 4] = [
    [(W, 6, 4), (E, 7, 5)],
    [(N, 5, 4), (S, 7, 6)],
    [(W, 4, 6), (E, 5, 7)],
    [(N, 4, 5), (S, 6, 7)],
];

/// A jump point and one way out of it.
struct Jump<'a> {
    source: Source,
    step: &'a Move,
}

impl Jump<'_> {
    #[inline]
    fn bend(&self, swept: i32) -> Pos {
        self.source
            .pos
            .offset(self.step.dx * swept, self.step.dy * swept)
    }
}

impl<T: Tiles, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expansion<'_, T, L, PLAIN, LANDMARKS>
{
    pub fn jump_from(&mut self, source: Source) {
        let eight = self.plan.options.moves == Moves::Eight;
        let rules = &self.plan.rules[0];
        let free = self.grid.free_around(source.cell);
        for step in rules.among(rules.legal(free) & self.ways_on(source, free, eight)) {
            let jump = Jump { source, step };
            match step.bit.trailing_zeros() as usize {
                way @ 4.. => self.sweep::<true>(&jump, PARTS[way % 4]),
                W | E if !eight => self.sweep::<false>(&jump, [N, S]),
                way => self.run(&jump, 0, way),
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
        let across = eight & (from.x.abs_diff(at.x) > from.y.abs_diff(at.y));
        let forward = std::hint::select_unpredictable(across, from.x < at.x, from.y < at.y);
        let way = usize::from(across) + 2 * usize::from(forward);
        SIDES[way]
            .iter()
            .fold(1 << way, |ways, (side, behind, ahead)| {
                let wall_ends = free >> side & !(free >> behind) & 1;
                ways | wall_ends << side | wall_ends << ahead
            })
    }

    /// Sweeps for as long as its step is legal, with two runs from each tile.
    #[inline]
    fn sweep<const DIAGONAL: bool>(&mut self, jump: &Jump, runs: [usize; 2]) {
        let (grid, start, Move { dx, dy, .. }) = (self.grid, jump.source.pos, *jump.step);
        let lanes = runs.map(|run| grid.lanes(run));
        let runners = lanes.map(Lanes::runner);
        let shifts = lanes.map(|lanes| lanes.shift(dx, dy));
        let mut bits = lanes.map(|lanes| lanes.bit(start));
        // Only the tiles of a sweep that come level with a target can have it straight ahead.
        let ahead = |target: u32, at: u32, sign: i32| {
            (target as i32 - at as i32) * sign + i32::from(sign == 0) * i32::MAX
        };
        let [low, high] = self
            .target
            .map(|corner| (ahead(corner.x, start.x, dx), ahead(corner.y, start.y, dy)));
        let in_line =
            low.0.min(high.0).min(low.1.min(high.1))..=low.0.max(high.0).min(low.1.max(high.1));
        let mut swept = 0;
        loop {
            swept += 1;
            bits = [0, 1].map(|side| bits[side].wrapping_add_signed(shifts[side]));
            self.listener.scanned(jump.bend(swept - 1), (dx, dy), 1);
            // The runs tell whether a diagonal step would cut a corner. The tile's own mask is not in the cache.
            let mut has_room = true;
            if if PLAIN {
                swept == low.0.min(low.1)
            } else {
                in_line.contains(&swept)
            } {
                if self.look_for_target(jump, swept, runs) {
                    return;
                }
                has_room = (0..2).all(|side| runners[side].is_free(bits[side] + 1));
            } else {
                for side in 0..2 {
                    let (end, is_free) = runners[side].run(bits[side]);
                    let ran = end - bits[side];
                    self.listener.scanned(
                        jump.bend(swept),
                        WAYS[runs[side] % 4],
                        ran - usize::from(!is_free),
                    );
                    if !is_free {
                        has_room &= ran > 1;
                    } else if self.land(jump, swept, runs[side], ran) {
                        return;
                    }
                }
            }
            if !((!DIAGONAL || has_room)
                & runners[0].is_free(bits[0].wrapping_add_signed(shifts[0])))
            {
                return;
            }
        }
    }

    /// The runs from the tile of a sweep that is in line with the target. Says whether that tile is the target.
    #[inline(never)]
    fn look_for_target(&mut self, jump: &Jump, swept: i32, runs: [usize; 2]) -> bool {
        let is_target = jump.bend(swept) == self.target_from(jump.bend(swept));
        if is_target {
            self.land(jump, swept, N, 0);
        } else {
            for run in runs {
                self.run(jump, swept, run);
            }
        }
        is_target
    }

    /// The tile of the target's box that is nearest to `pos`.
    #[inline]
    fn target_from(&self, pos: Pos) -> Pos {
        let [low, high] = self.target;
        if PLAIN {
            low
        } else {
            Pos::new(pos.x.clamp(low.x, high.x), pos.y.clamp(low.y, high.y))
        }
    }

    /// A run that stops at the target too.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn run(&mut self, jump: &Jump, swept: i32, way: usize) {
        let lanes = self.grid.lanes(way);
        let bit = lanes.bit(jump.bend(swept));
        let (end, is_free) = lanes.runner().run(bit);
        let to_target = lanes
            .bit(self.target_from(jump.bend(swept)))
            .wrapping_sub(bit);
        self.listener.scanned(
            jump.bend(swept),
            WAYS[way % 4],
            to_target.min(end - bit - usize::from(!is_free)),
        );
        if is_free || to_target < end - bit {
            self.land(jump, swept, way, to_target.min(end - bit));
        }
    }

    /// Offers the tile at the end of a jump. Says whether the sweep can stop: if coming back from that tile is a
    /// cheaper way to the bend, no cheapest path sweeps through the bend.
    #[inline(never)]
    fn land(&mut self, jump: &Jump, swept: i32, way: usize, ran: usize) -> bool {
        let (dx, dy) = WAYS[way % 4];
        let end = jump.bend(swept).offset(dx * ran as i32, dy * ran as i32);
        let (at_bend, run) = (
            jump.source.g + swept as u64 * jump.step.length,
            ran as u64 * UNIT,
        );
        let cell = self.grid.cell(end);
        if self.tiles.is_first_landing(cell) {
            self.offer_against(UNREACHED, jump.source, cell, end, at_bend + run);
            return false;
        }
        let has = self.tiles.g(cell);
        self.offer_against(has, jump.source, cell, end, at_bend + run);
        (PLAIN || self.plan.shortest) && has.saturating_add(run) < at_bend
    }
}

/// Adds the tiles strictly between the ends of a jump, last first.
pub(super) fn fill_in_jump(moves: Moves, from: Pos, to: Pos, tiles: &mut Vec<Pos>) {
    let (dx, dy) = (to.x as i32 - from.x as i32, to.y as i32 - from.y as i32);
    let (swept, sweep) = if moves == Moves::Four {
        (dx.abs(), (dx.signum(), 0))
    } else {
        (dx.abs().min(dy.abs()), (dx.signum(), dy.signum()))
    };
    let (left_x, left_y) = (dx - sweep.0 * swept, dy - sweep.1 * swept);
    let ran = left_x.abs() + left_y.abs();
    let start = tiles.len();
    tiles.resize(start + (swept + ran - 1) as usize, to);
    let (running, sweeping) = tiles[start..].split_at_mut(ran.min(swept + ran - 1) as usize);
    let mut pos = to;
    for (part, (dx, dy)) in [
        (running, (left_x.signum(), left_y.signum())),
        (sweeping, sweep),
    ] {
        for tile in part {
            pos = pos.offset(-dx, -dy);
            *tile = pos;
        }
    }
}
