//! Jump point search: A* that opens only the tiles where a cheapest path may have to turn.
//!
//! Even ground has many equally cheap paths, and only those that *sweep* first and then *run* need
//! be tried. With 8 moves a sweep is diagonal; with 4 it is along a row. From each tile of a sweep,
//! runs go straight until a wall ends beside them. Only the tile where that happens is opened, so
//! one jump may have one bend.
//!
//! A direction is an index into [`NEIGHBOUR_OFFSETS`]. Runs read the board's [`Lanes`], 64 tiles at
//! a time.

use std::{hint::select_unpredictable, ops::RangeInclusive};

use crate::{
    board::{Lanes, NEIGHBOUR_OFFSETS, Pos, cost::UNIT},
    search::{
        astar::{Current, Expander},
        listener::Listener,
        options::Moves,
        plan::moves::{ALL_NEIGHBOURS, GridStep},
        state::nodes::{NO_PARENT, NodeStore, UNREACHED},
    },
};

const N: usize = 0;
const W: usize = 1;
const S: usize = 2;
const E: usize = 3;
const NW: usize = 4;
const NE: usize = 5;
const SW: usize = 6;
const SE: usize = 7;

/// The two straight parts of each diagonal, from [`NW`] on.
const DIAGONAL_PARTS: [[usize; 2]; 4] = [[N, W], [N, E], [S, W], [S, E]];

/// For each straight direction and each side of it: that side, the diagonal behind on that side,
/// and the diagonal ahead.
const SIDES: [[(usize, usize, usize); 2]; 4] = [
    [(W, SW, NW), (E, SE, NE)],
    [(N, NE, NW), (S, SE, SW)],
    [(W, NW, SW), (E, NE, SE)],
    [(N, NW, NE), (S, SW, SE)],
];

/// A jump point and one way out of it.
struct Jump<'a> {
    from: Current,
    step: &'a GridStep,
}

impl Jump<'_> {
    /// The tile that a sweep has come to after `swept` steps.
    #[inline]
    fn bend(&self, swept: i32) -> Pos {
        let GridStep { dx, dy, .. } = *self.step;
        self.from.pos.offset(dx * swept, dy * swept)
    }

    /// After how many steps the sweep is in line with some tile of the targets' box. Only then can
    /// a run come to a target.
    #[inline]
    fn steps_in_line_with(&self, [low, high]: [Pos; 2]) -> RangeInclusive<i32> {
        let start = self.from.pos;
        let GridStep { dx, dy, .. } = *self.step;
        // Along an axis on which the sweep does not move, the answer is "never".
        let steps_to = |target: u32, at: u32, sign: i32| {
            (target as i32 - at as i32) * sign + i32::from(sign == 0) * i32::MAX
        };
        let low_x = steps_to(low.x, start.x, dx);
        let low_y = steps_to(low.y, start.y, dy);
        let high_x = steps_to(high.x, start.x, dx);
        let high_y = steps_to(high.y, start.y, dy);
        let first = low_x.min(high_x).min(low_y.min(high_y));
        let last = low_x.max(high_x).min(low_y.max(high_y));
        first..=last
    }
}

impl<Nodes: NodeStore, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expander<'_, Nodes, L, PLAIN, LANDMARKS>
{
    /// Relaxes the tile at the end of each jump from `current`.
    pub fn relax_jump_points(&mut self, current: Current) {
        let has_diagonals = self.plan.options.moves == Moves::Eight;
        let moves = self.plan.square_moves();
        let free = self.grid.free_around(current.cell);
        let wanted = moves.legal(free) & self.directions_to_try(current, free, has_diagonals);
        for step in moves.among(wanted) {
            let jump = Jump {
                from: current,
                step,
            };
            match step.bit.trailing_zeros() as usize {
                diagonal @ NW.. => self.sweep::<true>(&jump, DIAGONAL_PARTS[diagonal % 4]),
                W | E if !has_diagonals => self.sweep::<false>(&jump, [N, S]),
                straight => self.run(&jump, 0, straight),
            }
        }
    }

    /// The mask of the directions worth trying from a jump point: straight on, and round the end of
    /// each wall beside it.
    #[inline]
    fn directions_to_try(&self, current: Current, free: u8, has_diagonals: bool) -> u8 {
        let parent = self.nodes.parent(current.cell);
        // Pruning by the direction of arrival is right only if that way is a cheapest one.
        if parent == NO_PARENT || !self.plan.shortest {
            return ALL_NEIGHBOURS;
        }
        let from = self.grid.pos(parent);
        let at = current.pos;
        // This picks N, W, S or E without a branch.
        let along_row = has_diagonals & (from.x.abs_diff(at.x) > from.y.abs_diff(at.y));
        let is_increasing = select_unpredictable(along_row, from.x < at.x, from.y < at.y);
        let arrival = usize::from(along_row) + 2 * usize::from(is_increasing);

        let mut directions = 1 << arrival;
        for (side, behind, ahead) in &SIDES[arrival] {
            let wall_ends = free >> side & !(free >> behind) & 1;
            directions |= wall_ends << side | wall_ends << ahead;
        }
        directions
    }

    /// Sweeps for as long as its step is legal, with the two `runs` from each tile.
    #[inline]
    fn sweep<const DIAGONAL: bool>(&mut self, jump: &Jump, runs: [usize; 2]) {
        let grid = self.grid;
        let GridStep { dx, dy, .. } = *jump.step;
        // For each run: its lanes, the bit of the sweep's tile in them, and how a step moves that.
        let lanes = runs.map(|run| grid.lanes(run));
        let runners = lanes.map(Lanes::runner);
        let shifts = lanes.map(|lanes| lanes.shift(dx, dy));
        let mut bits = lanes.map(|lanes| lanes.bit(jump.from.pos));

        // The box of a plain search is one tile, and saying so lets the compiler simplify.
        let [low, high] = self.target_box;
        let in_line = jump.steps_in_line_with([low, if PLAIN { low } else { high }]);

        let mut swept = 0;
        loop {
            swept += 1;
            bits = [0, 1].map(|run| bits[run].wrapping_add_signed(shifts[run]));
            self.listener.scanned(jump.bend(swept - 1), (dx, dy), 1);

            let is_in_line = if PLAIN {
                swept == *in_line.start()
            } else {
                in_line.contains(&swept)
            };
            // The runs tell whether the next diagonal step would cut a corner. The tile's own mask
            // would tell too, but it is not in the cache.
            let mut corners_are_free = true;
            if is_in_line {
                if self.look_for_target(jump, swept, runs) {
                    return;
                }
                corners_are_free = (0..2).all(|run| runners[run].is_free(bits[run] + 1));
            } else {
                for run in 0..2 {
                    let (end, ends_on_free_tile) = runners[run].run(bits[run]);
                    let ran = end - bits[run];
                    let scanned = ran - usize::from(!ends_on_free_tile);
                    self.listener.scanned(
                        jump.bend(swept),
                        NEIGHBOUR_OFFSETS[runs[run] % 4],
                        scanned,
                    );
                    if !ends_on_free_tile {
                        corners_are_free &= ran > 1;
                    } else if self.land(jump, swept, runs[run], ran) {
                        return;
                    }
                }
            }

            let next_is_free = runners[0].is_free(bits[0].wrapping_add_signed(shifts[0]));
            let can_go_on = (!DIAGONAL || corners_are_free) & next_is_free;
            if !can_go_on {
                return;
            }
        }
    }

    /// Does the runs from a tile of a sweep that is in line with the target. Returns whether that
    /// tile is itself the target.
    #[inline(never)]
    fn look_for_target(&mut self, jump: &Jump, swept: i32, runs: [usize; 2]) -> bool {
        let bend = jump.bend(swept);
        let is_target = bend == self.nearest_target(bend);
        if is_target {
            // A run of no length, so its direction does not matter.
            self.land(jump, swept, N, 0);
        } else {
            for run in runs {
                self.run(jump, swept, run);
            }
        }
        is_target
    }

    /// The tile of the targets' box that is nearest to `pos`.
    #[inline]
    fn nearest_target(&self, pos: Pos) -> Pos {
        let [low, high] = self.target_box;
        if PLAIN {
            low
        } else {
            Pos::new(pos.x.clamp(low.x, high.x), pos.y.clamp(low.y, high.y))
        }
    }

    /// A run that also stops at the target.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn run(&mut self, jump: &Jump, swept: i32, direction: usize) {
        let bend = jump.bend(swept);
        let lanes = self.grid.lanes(direction);
        let bit = lanes.bit(bend);
        let (end, ends_on_free_tile) = lanes.runner().run(bit);
        let ran = end - bit;
        // For a target behind the run this wraps round, and so is never less than `ran`.
        let to_target = lanes.bit(self.nearest_target(bend)).wrapping_sub(bit);

        let scanned = to_target.min(ran - usize::from(!ends_on_free_tile));
        self.listener
            .scanned(bend, NEIGHBOUR_OFFSETS[direction % 4], scanned);
        if ends_on_free_tile || to_target < ran {
            self.land(jump, swept, direction, to_target.min(ran));
        }
    }

    /// Relaxes the tile at the end of a jump. Returns whether the sweep can stop: if coming back
    /// from that tile is a cheaper way to the bend, no cheapest path sweeps through the bend.
    #[inline(never)]
    fn land(&mut self, jump: &Jump, swept: i32, direction: usize, ran: usize) -> bool {
        let (dx, dy) = NEIGHBOUR_OFFSETS[direction % 4];
        let end = jump.bend(swept).offset(dx * ran as i32, dy * ran as i32);
        let cell = self.grid.cell(end);
        let g_at_bend = jump.from.g + swept as u64 * jump.step.length;
        let run_cost = ran as u64 * UNIT;
        let new_g = g_at_bend + run_cost;

        if self.nodes.mark_first_arrival(cell) {
            self.relax_against(jump.from, cell, end, UNREACHED, new_g);
            return false;
        }
        let old_g = self.nodes.g(cell);
        self.relax_against(jump.from, cell, end, old_g, new_g);
        (PLAIN || self.plan.shortest) && old_g.saturating_add(run_cost) < g_at_bend
    }
}

/// Adds the tiles strictly between the ends of a jump, last first.
pub(crate) fn fill_in_jump(moves: Moves, from: Pos, to: Pos, tiles: &mut Vec<Pos>) {
    let dx = to.x as i32 - from.x as i32;
    let dy = to.y as i32 - from.y as i32;
    let sweep_x = dx.signum();
    let (swept, sweep_y) = if moves == Moves::Four {
        (dx.abs(), 0)
    } else {
        (dx.abs().min(dy.abs()), dy.signum())
    };
    let run_x = dx - sweep_x * swept;
    let run_y = dy - sweep_y * swept;
    let ran = run_x.abs() + run_y.abs();

    let start = tiles.len();
    let between = swept + ran - 1;
    tiles.resize(start + between as usize, to);
    let (run_tiles, sweep_tiles) = tiles[start..].split_at_mut(ran.min(between) as usize);
    let mut pos = to;
    for tile in run_tiles {
        pos = pos.offset(-run_x.signum(), -run_y.signum());
        *tile = pos;
    }
    for tile in sweep_tiles {
        pos = pos.offset(-sweep_x, -sweep_y);
        *tile = pos;
    }
}
