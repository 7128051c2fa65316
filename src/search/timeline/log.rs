//! What a timeline keeps: every G that any tile was given, and the order in which tiles were taken.

use super::{Shade, chunked::Chunked};
use crate::{
    Board, Pos,
    search::{
        Algorithm, Cost, Listener, Options, Score, Side, Verdict, Visit, cost::UNIT, front::Gain,
    },
};

/// A tile's G and parent from one step on. Tiles are numbered row by row.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Change {
    pub g: u64,
    /// The tile, and above [`TILE_BITS`] its side and the kind of gain.
    tile: u32,
    /// The parent's tile; its own where the search began.
    pub parent: u32,
    /// One more than the index of this tile's change before, from either side, or 0.
    previous: u32,
    /// The step that took this entry off the open list, with [`TAKEN`] if that was by closing it; else [`WAITING`].
    end: u32,
}

const TILE_BITS: u32 = 24;
const TAKEN: u32 = 1 << 31;
const WAITING: u32 = TAKEN - 1;
/// Marks a tile that was reopened or reached from both sides, whose shade two steps cannot tell.
const TANGLED: u32 = 1 << 31;
/// Marks a tile that was opened from the bone's side.
const FROM_BONE: u32 = 1 << 30;
const BLOCK: usize = 512;

impl Change {
    pub fn tile(self) -> usize {
        (self.tile & ((1 << TILE_BITS) - 1)) as usize
    }

    pub fn side(self) -> Side {
        if self.tile >> TILE_BITS & 1 == 0 {
            Side::Cat
        } else {
            Side::Bone
        }
    }

    pub fn gain(self) -> Gain {
        [
            Gain::Opened,
            Gain::Improved,
            Gain::Reopened,
            Gain::Propagated,
        ][(self.tile >> (TILE_BITS + 1) & 3) as usize]
    }

    /// The step that closed the tile with this G, if one has.
    pub fn taken_at(self) -> Option<usize> {
        (self.end & TAKEN != 0).then_some((self.end & !TAKEN) as usize)
    }
}

/// A summary of [`BLOCK`] changes in a row.
#[derive(Clone, Copy)]
struct Block {
    /// Tiles opened and reopened before it.
    before: [u32; 2],
    /// How many of its entries are still on the open list, and the last step that took one off.
    waiting: u32,
    last_end: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Moment {
    /// The change that this step took from the open list.
    pub taken: u32,
    /// The number of changes made by the end of this step.
    pub changes: u32,
}

pub(super) struct Log {
    width: u32,
    pub changes: Chunked<Change>,
    /// By step, from step 0.
    pub moments: Chunked<Moment>,
    /// By change, for `bfs` alone: the number of steps, which is its F.
    steps: Option<Chunked<u32>>,
    blocks: Vec<Block>,
    totals: [u32; 2],
    /// By tile: one more than the index of its last change, or 0.
    latest: Vec<u32>,
    /// By tile: one more than the step that opened it and than the step that closed it, or 0.
    spans: Vec<[u32; 2]>,
    /// By tile, for `jps` alone: the first step whose jumps looked at it, or 0.
    pub scans: Vec<u32>,
}

impl Log {
    pub fn new(board: &Board, options: &Options) -> Self {
        let mut moments = Chunked::new();
        moments.push(Moment {
            taken: 0,
            changes: 0,
        });
        Self {
            width: board.width(),
            changes: Chunked::new(),
            moments,
            steps: (options.algorithm == Algorithm::Bfs).then(Chunked::new),
            blocks: Vec::new(),
            totals: [0; 2],
            latest: vec![0; board.tiles().len()],
            spans: vec![[0; 2]; board.tiles().len()],
            scans: vec![
                0;
                if options.algorithm == Algorithm::Jps {
                    board.tiles().len()
                } else {
                    0
                }
            ],
        }
    }

    pub fn len(&self) -> usize {
        self.moments.len() - 1
    }

    pub fn tile(&self, pos: Pos) -> usize {
        pos.y as usize * self.width as usize + pos.x as usize
    }

    pub fn pos(&self, tile: usize) -> Pos {
        Pos::new(tile as u32 % self.width, tile as u32 / self.width)
    }

    /// The number of changes made by step `k`.
    pub fn changes_by(&self, k: usize) -> usize {
        self.moments[k.min(self.len())].changes as usize
    }

    /// The step that made a change.
    pub fn step_of(&self, change: usize) -> usize {
        self.moments
            .partition_point(|moment| moment.changes as usize <= change)
    }

    pub fn steps_to(&self, change: usize) -> Cost {
        self.steps
            .as_ref()
            .map_or(Cost::ZERO, |steps| steps[change].into())
    }

    /// A tile's changes, newest first.
    pub fn changes_of(&self, tile: usize) -> impl Iterator<Item = usize> {
        self.back_from(self.latest[tile])
    }

    fn back_from(&self, link: u32) -> impl Iterator<Item = usize> {
        let follow = |link: u32| (link as usize).checked_sub(1);
        std::iter::successors(follow(link), move |change| {
            follow(self.changes[*change].previous)
        })
    }

    /// The change that holds for one side of a tile at step `k`.
    pub fn change_at(&self, tile: usize, side: Side, k: usize) -> Option<usize> {
        let made = self.changes_by(k);
        self.changes_of(tile)
            .find(|change| *change < made && self.changes[*change].side() == side)
    }

    /// The change that put this one's tile on the open list. These are in the order of the tiles' ages.
    pub fn opening_of(&self, change: usize) -> usize {
        let side = self.changes[change].side();
        let opens = |earlier: &usize| {
            let earlier = self.changes[*earlier];
            earlier.side() == side && earlier.gain() != Gain::Improved
        };
        self.back_from(change as u32 + 1)
            .find(opens)
            .unwrap_or(change)
    }

    pub fn is_tangled(&self, tile: usize) -> bool {
        self.spans[tile][0] & TANGLED != 0
    }

    /// `None` for a tangled tile.
    #[inline]
    pub fn simple_shade(&self, tile: usize, k: u32) -> Option<Shade> {
        let [opened, closed] = self.spans[tile];
        let side = if opened & FROM_BONE == 0 {
            Side::Cat
        } else {
            Side::Bone
        };
        let has_come = |step: u32| step.wrapping_sub(1) <= k;
        Some(match opened & !FROM_BONE {
            TANGLED => return None,
            _ if has_come(closed) => Shade::Closed(side),
            opened if has_come(opened) => Shade::Open(side),
            _ if self
                .scans
                .get(tile)
                .is_some_and(|step| (1..=k).contains(step)) =>
            {
                Shade::Scanned
            }
            _ => Shade::Unseen,
        })
    }

    /// The changes that are on the open list at step `k`, newest first.
    pub fn waiting_at(&self, k: usize) -> impl Iterator<Item = usize> {
        let made = self.changes_by(k);
        let blocks = self.blocks[..made.div_ceil(BLOCK)].iter().enumerate().rev();
        blocks
            .filter(move |(_, block)| block.waiting > 0 || block.last_end as usize > k)
            .flat_map(move |(index, _)| (index * BLOCK..made.min((index + 1) * BLOCK)).rev())
            .filter(move |change| (self.changes[*change].end & !TAKEN) as usize > k)
    }

    /// How many times a tile was opened, and reopened, by step `k`.
    pub fn openings_by(&self, k: usize) -> [usize; 2] {
        let made = self.changes_by(k);
        // A big cat may have no goal to search back from.
        let Some(block) = made.checked_sub(1).map(|last| last / BLOCK) else {
            return [0; 2];
        };
        let count = |gain| {
            (block * BLOCK..made)
                .filter(|change| self.changes[*change].gain() == gain)
                .count()
        };
        let [opened, reopened] = self.blocks[block].before;
        [
            opened as usize + count(Gain::Opened),
            reopened as usize + count(Gain::Reopened),
        ]
    }

    fn end(&mut self, change: usize, end: u32) {
        self.changes[change].end = end;
        let block = &mut self.blocks[change / BLOCK];
        block.waiting -= 1;
        block.last_end = end & !TAKEN;
    }
}

impl Listener for Log {
    fn scanned(&mut self, from: Pos, (dx, dy): (i32, i32), length: usize) {
        let (mut tile, step) = (self.tile(from), self.len() as u32);
        for _ in 0..length {
            tile = tile.wrapping_add_signed(dy as isize * self.width as isize + dx as isize);
            if self.scans[tile] == 0 {
                self.scans[tile] = step;
            }
        }
    }

    fn took(&mut self, side: Side, pos: Pos, _: impl FnOnce() -> Score) {
        let (tile, step) = (self.tile(pos), self.moments.len() as u32);
        if let Some(change) = self.change_at(tile, side, self.len()) {
            self.end(change, step | TAKEN);
            self.spans[tile][1] = step + 1;
            self.moments.push(Moment {
                taken: change as u32,
                changes: self.changes.len() as u32,
            });
        }
    }

    fn visited(&mut self, side: Side, visit: Visit) {
        let (gain, score) = match visit.verdict {
            Verdict::Opened(now) => (Gain::Opened, now),
            Verdict::Improved { now, .. } => (Gain::Improved, now),
            Verdict::Reopened { now, .. } => (Gain::Reopened, now),
            Verdict::Propagated { now, .. } => (Gain::Propagated, now),
            _ => return,
        };
        let (tile, step, index) = (self.tile(visit.tile), self.len(), self.changes.len());
        if index.is_multiple_of(BLOCK) {
            self.blocks.push(Block {
                before: self.totals,
                waiting: 0,
                last_end: 0,
            });
        }
        match gain {
            Gain::Opened | Gain::Reopened => {
                self.totals[usize::from(gain == Gain::Reopened)] += 1;
                let opened = (step as u32 + 1) | if side == Side::Bone { FROM_BONE } else { 0 };
                self.spans[tile][0] = if self.latest[tile] == 0 {
                    opened
                } else {
                    TANGLED
                };
            }
            Gain::Improved => {
                if let Some(outdone) = self.change_at(tile, side, step) {
                    self.end(outdone, step as u32);
                }
            }
            Gain::Propagated => {}
        }
        let waits = gain != Gain::Propagated;
        self.blocks[index / BLOCK].waiting += u32::from(waits);
        self.changes.push(Change {
            g: score.g.0,
            tile: tile as u32 | (side as u32 | (gain as u32) << 1) << TILE_BITS,
            parent: self.tile(visit.from) as u32,
            previous: std::mem::replace(&mut self.latest[tile], index as u32 + 1),
            end: if waits { WAITING } else { 0 },
        });
        if let Some(steps) = &mut self.steps {
            steps.push((score.f.0 / UNIT) as u32);
        }
        self.moments[step].changes += 1;
    }
}
