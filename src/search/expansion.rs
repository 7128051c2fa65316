//! One expansion. Running, watching, recording and replaying a search all come through here.

use std::cmp::Reverse;

use super::{
    Algorithm, Closed, Cost, Listener, Side, Verdict, Visit,
    cost::UNIT,
    front::{Gain, Tiles, UNREACHED},
    plan::Plan,
};
use crate::{Board, Pos, board::Grid};

/// A tile that makes offers to others.
#[derive(Clone, Copy)]
pub(super) struct Source {
    pub cell: usize,
    pub pos: Pos,
    pub g: u64,
}

/// For `PLAIN`, see [`Plan::plain`]; a plain search looks at landmarks only with `LANDMARKS`. The board is that of the
/// cat's places.
pub(super) struct Expansion<'a, T, L, const PLAIN: bool, const LANDMARKS: bool = false> {
    pub plan: &'a Plan,
    pub board: &'a Board,
    pub grid: &'a Grid,
    pub side: Side,
    /// The corners of the box round the targets: see [`Plan::target_box`].
    pub target: [Pos; 2],
    pub tiles: &'a mut T,
    pub listener: &'a mut L,
    /// For `bfs`, the steps to the tiles being opened.
    steps: Cost,
}

impl<'a, T: Tiles, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expansion<'a, T, L, PLAIN, LANDMARKS>
{
    #[inline]
    pub fn new(
        plan: &'a Plan,
        board: &'a Board,
        side: Side,
        tiles: &'a mut T,
        listener: &'a mut L,
    ) -> Self {
        Self {
            plan,
            board,
            grid: board.grid(),
            side,
            target: plan.target_box(side),
            tiles,
            listener,
            steps: Cost::ZERO,
        }
    }

    /// Opens a tile that the search begins from.
    pub fn begin_at(&mut self, pos: Pos) {
        let cell = self.grid.cell(pos);
        if self.tiles.is_first_landing(cell) || self.tiles.g(cell) == UNREACHED {
            self.offer(Source { cell: 0, pos, g: 0 }, cell, pos, 0);
        }
    }

    /// Expands a tile just taken from the open list with this F, unless it is a target. Says whether it is.
    #[inline]
    pub fn expand(&mut self, cell: usize, f: u64) -> bool {
        let source = Source {
            cell,
            pos: self.grid.pos(cell),
            g: self.tiles.g(cell),
        };
        let (plan, side) = (self.plan, self.side);
        self.listener.took(side, source.pos, || {
            plan.score(side, cell, source.pos, source.g, Cost(f))
        });
        if if PLAIN {
            source.pos == self.target[0]
        } else {
            plan.is_target(side, source.pos)
        } {
            return true;
        }
        self.steps = Cost(f + UNIT);
        self.offer_onward(source);
        if !PLAIN {
            self.pass_gains_on();
        }
        false
    }

    #[inline]
    fn offer_onward(&mut self, source: Source) {
        match self.plan.options.algorithm {
            Algorithm::Jps => self.jump_from(source),
            Algorithm::Doors if !PLAIN => self.cross_rooms_from(source),
            _ => self.step_from(source, u8::MAX),
        }
    }

    /// Tries the neighbours in the mask `wanted`, and then any links.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    pub fn step_from(&mut self, source: Source, mut wanted: u8) {
        let rules = if PLAIN {
            &self.plan.rules[0]
        } else {
            self.plan.rules_at(source.pos)
        };
        let free = self.grid.free_around(source.cell);
        let legal = rules.legal(free);
        if !L::HEARS_ALL {
            wanted &= legal;
            if PLAIN {
                let (straight, diagonal) = (source.g + UNIT, source.g + self.plan.diagonal);
                wanted &=
                    self.tiles
                        .dearer_around(source.cell, self.grid.stride(), straight, diagonal);
            }
        }
        for step in rules.among(wanted) {
            let pos = source.pos.offset(step.dx, step.dy);
            if !L::HEARS_ALL || legal & step.bit != 0 {
                let cell = self.grid.cell(pos);
                // The cat pays for the tile it enters, which from the bone's side is the one being left.
                let ground = if PLAIN {
                    1
                } else {
                    self.grid.cost(if self.side == Side::Cat {
                        cell
                    } else {
                        source.cell
                    })
                };
                self.offer(source, cell, pos, source.g + step.length * ground);
            } else if self.board.contains(pos) {
                self.tell(
                    source,
                    pos,
                    if free & step.bit == 0 {
                        Verdict::Blocked
                    } else {
                        Verdict::Corner
                    },
                );
            }
        }
        if !PLAIN && self.plan.is_linked {
            self.follow_links(source);
        }
    }

    /// From the bone's side, links are followed against their direction.
    #[inline(never)]
    fn follow_links(&mut self, source: Source) {
        let is_forward = self.side == Side::Cat;
        for link in if is_forward {
            self.board.links_from(source.pos)
        } else {
            self.board.links_to(source.pos)
        } {
            let pos = if is_forward { link.to } else { link.from };
            let cell = self.grid.cell(pos);
            if self.grid.cost(cell) != 0 {
                self.offer(source, cell, pos, source.g + link.cost.0);
            } else if L::HEARS_ALL {
                self.tell(source, pos, Verdict::Blocked);
            }
        }
    }

    /// Offers the tile at `pos` a way through `source` that costs `g` in all.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    pub fn offer(&mut self, source: Source, cell: usize, pos: Pos, g: u64) {
        self.offer_against(self.tiles.g(cell), source, cell, pos, g);
    }

    /// The same, to a tile that is known to have the G `has`.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    pub fn offer_against(&mut self, has: u64, source: Source, cell: usize, pos: Pos, g: u64) {
        let Some(gain) = self.judge(cell, has, g) else {
            if L::HEARS_ALL {
                let (has, offered) = (Cost(has), Cost(g));
                let closed = self.tiles.is_closed(cell);
                self.tell(
                    source,
                    pos,
                    if closed {
                        Verdict::Closed { has, offered }
                    } else {
                        Verdict::LeftAlone { has, offered }
                    },
                );
            }
            return;
        };
        let now = if PLAIN {
            self.plan
                .plain_score::<LANDMARKS>(self.side, self.target[0], cell, pos, g)
        } else {
            self.plan.score(self.side, cell, pos, g, self.steps)
        };
        self.tiles
            .gain::<PLAIN>(self.plan, cell, source.cell, now, gain);
        let was = Cost(has);
        let verdict = match gain {
            Gain::Opened => Verdict::Opened(now),
            Gain::Improved => Verdict::Improved { was, now },
            Gain::Reopened => Verdict::Reopened { was, now },
            Gain::Propagated => {
                self.tiles.gainers().push(Reverse((g, cell)));
                Verdict::Propagated { was, now }
            }
        };
        self.tell(source, pos, verdict);
    }

    #[inline]
    fn judge(&self, cell: usize, has: u64, offered: u64) -> Option<Gain> {
        if offered >= has {
            return None;
        }
        if has == UNREACHED {
            return Some(Gain::Opened);
        }
        if PLAIN {
            return Some(Gain::Improved);
        }
        match self.plan.options.closed {
            _ if self.plan.options.algorithm.keeps_first_parent() => None,
            _ if !self.tiles.is_closed(cell) => Some(Gain::Improved),
            Closed::Ignore => None,
            Closed::Reopen => Some(Gain::Reopened),
            Closed::Propagate => Some(Gain::Propagated),
        }
    }

    /// Closed tiles that gained make their offers again. Going by lowest G, each does so once; depth first, the
    /// work could grow exponentially.
    fn pass_gains_on(&mut self) {
        while let Some(Reverse((g, cell))) = self.tiles.gainers().pop() {
            if g == self.tiles.g(cell) {
                let mut listener = GainsOnly(&mut *self.listener);
                Expansion::<_, _, false>::new(
                    self.plan,
                    self.board,
                    self.side,
                    self.tiles,
                    &mut listener,
                )
                .offer_onward(Source {
                    cell,
                    pos: self.grid.pos(cell),
                    g,
                });
            }
        }
    }

    #[inline]
    fn tell(&mut self, source: Source, tile: Pos, verdict: Verdict) {
        self.listener.visited(
            self.side,
            Visit {
                tile,
                from: source.pos,
                verdict,
            },
        );
    }
}

/// Passes on only the visits that change a tile.
struct GainsOnly<'a, L>(&'a mut L);

impl<L: Listener> Listener for GainsOnly<'_, L> {
    fn visited(&mut self, side: Side, visit: Visit) {
        self.0.visited(side, visit);
    }

    fn scanned(&mut self, from: Pos, way: (i32, i32), length: usize) {
        self.0.scanned(from, way, length);
    }
}
