//! What one side of a search knows: each tile's G and parent, and the open list.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    Score,
    open_list::{Entry, OpenList},
    plan::Plan,
};

/// The G of a tile that has not been reached.
pub(super) const UNREACHED: u64 = u64::MAX;

/// How a tile came by a new G.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gain {
    Opened,
    Improved,
    Reopened,
    Propagated,
}

/// Closed tiles that have a gain to pass on, lowest G first.
pub(super) type Gainers = BinaryHeap<Reverse<(u64, usize)>>;

/// The tiles as an expansion reads and writes them: a running search's, or a recorded one's at some step.
pub(super) trait Tiles {
    fn g(&self, cell: usize) -> u64;
    fn is_closed(&self, cell: usize) -> bool;
    fn parent(&self, cell: usize) -> usize;
    fn gain<const PLAIN: bool>(
        &mut self,
        plan: &Plan,
        cell: usize,
        parent: usize,
        score: Score,
        gain: Gain,
    );
    fn gainers(&mut self) -> &mut Gainers;

    /// Notes that a search begins or a jump ends on `cell`. If this says so, none has before.
    fn is_first_landing(&mut self, _cell: usize) -> bool {
        false
    }

    /// Which of the cells round `cell` have a G above `straight` or `diagonal`, as a mask over `WAYS`.
    fn dearer_around(&self, cell: usize, stride: usize, straight: u64, diagonal: u64) -> u8 {
        let rows =
            [cell - stride, cell, cell + stride].map(|middle| [middle - 1, middle, middle + 1]);
        mask_around(
            rows,
            |cell| straight < self.g(cell),
            |cell| diagonal < self.g(cell),
        )
    }
}

/// A tile is two words side by side, so that it takes one trip to memory. The first is `!G`, which makes 0
/// [`UNREACHED`]. The second has the age in its top half, and below it this bit and the parent's cell.
type Node = [u64; 2];
const CLOSED: u64 = 1 << 31;

/// The arrays start as zeros, which the system hands out page by page, and are wiped only where a search has been.
pub(super) struct Front {
    /// The second word is left stale where a tile is not reached.
    nodes: Vec<Node>,
    /// Where cell 0 is in `nodes`. The board slides along them so that every short search starts from the same node,
    /// and finds its memory in the cache wherever on the board it is.
    origin: usize,
    /// The first `reached` of these are the cells to wipe for the next query.
    cells: Vec<u32>,
    reached: usize,
    /// A bit for each cell. Jumps land far apart, and this spares waiting for the node of one that is new.
    landed: Vec<u64>,
    /// How many of the first `cells` have that bit: the starts, or under `jps` all.
    landings: usize,
    next_age: u32,
    open: OpenList,
    gainers: Gainers,
}

impl Default for Front {
    fn default() -> Self {
        let (nodes, origin, cells, reached, landed, landings, next_age, gainers) =
            Default::default();
        Self {
            nodes,
            origin,
            cells,
            reached,
            landed,
            landings,
            next_age,
            open: OpenList::new(),
            gainers,
        }
    }
}

impl Front {
    /// Gets ready to search a grid of so many `cells`, with the cell `centre` on the middle node.
    pub fn begin(&mut self, cells: usize, centre: usize, bucket_shift: u32) {
        self.wipe();
        if self.cells.len() < cells {
            (self.nodes, self.cells) = (vec![[0; 2]; 2 * cells], vec![0; cells]);
            self.landed = vec![0; cells.div_ceil(64)];
        }
        (self.origin, self.next_age) = (cells - centre, 0);
        self.open.clear(bucket_shift);
        self.gainers.clear();
    }

    pub fn wipe(&mut self) {
        let landed = &mut self.landed[..];
        for cell in &self.cells[..std::mem::take(&mut self.landings)] {
            landed[*cell as usize / 64] = 0;
        }
        let nodes = &mut self.nodes[self.origin..];
        for cell in &self.cells[..std::mem::take(&mut self.reached)] {
            nodes[*cell as usize][0] = 0;
        }
    }

    /// Every reached cell, in the order they were first opened.
    pub fn reached(&self) -> impl ExactSizeIterator<Item = usize> {
        self.cells[..self.reached].iter().map(|cell| *cell as usize)
    }

    /// `cell`, its parent, and so on to where this side began.
    pub fn way_back(&self, cell: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(cell), |cell| {
            Some(self.parent(*cell)).filter(|parent| *parent != 0)
        })
    }

    /// Takes the best open tile and closes it.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    pub fn take(&mut self) -> Option<Entry> {
        let nodes = &mut self.nodes[self.origin..];
        let entry = self
            .open
            .pop(|cell| nodes[cell as usize][1] & CLOSED == 0)?;
        nodes[entry.cell as usize][1] |= CLOSED;
        Some(entry)
    }

    /// Puts an open tile, which must have the lowest F, ahead of those that tie with it.
    pub fn favour(&mut self, cell: usize) {
        let Some(first) = self
            .open
            .pop(|cell| self.nodes[self.origin + cell as usize][1] & CLOSED == 0)
        else {
            return;
        };
        self.open.push(Entry {
            rank: first.rank.max(1),
            ..first
        });
        self.open.push(Entry {
            f: first.f,
            near: 0,
            rank: 0,
            cell: cell as u32,
        });
    }

    pub fn lowest_f(&mut self) -> Option<u64> {
        self.open
            .peek(|cell| self.nodes[self.origin + cell as usize][1] & CLOSED == 0)
            .map(|entry| entry.f)
    }
}

impl Tiles for Front {
    #[inline]
    fn g(&self, cell: usize) -> u64 {
        !self.nodes[self.origin + cell][0]
    }

    #[inline]
    fn is_closed(&self, cell: usize) -> bool {
        self.nodes[self.origin + cell][1] & CLOSED != 0
    }

    #[inline]
    fn parent(&self, cell: usize) -> usize {
        (self.nodes[self.origin + cell][1] & (CLOSED - 1)) as usize
    }

    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn gain<const PLAIN: bool>(
        &mut self,
        plan: &Plan,
        cell: usize,
        parent: usize,
        score: Score,
        gain: Gain,
    ) {
        // New or improved is a coin toss to the processor, so nothing here branches on it.
        let is_new = gain == Gain::Opened;
        self.cells[self.reached] = cell as u32;
        self.reached += usize::from(is_new);
        let is_young = is_new || gain == Gain::Reopened;
        let age = std::hint::select_unpredictable(
            is_young,
            self.next_age,
            (self.nodes[self.origin + cell][1] >> 32) as u32,
        );
        self.next_age = self.next_age.wrapping_add(is_young.into());

        let closed = if gain == Gain::Propagated { CLOSED } else { 0 };
        self.nodes[self.origin + cell] =
            [!score.g.0, u64::from(age) << 32 | closed | parent as u64];
        if PLAIN || is_young || (gain == Gain::Improved && plan.f_follows_g()) {
            self.open.push(plan.entry::<PLAIN>(cell, score, age));
        }
    }

    #[inline]
    fn is_first_landing(&mut self, cell: usize) -> bool {
        let (word, bit) = (&mut self.landed[cell / 64], 1 << (cell % 64));
        let is_first = *word & bit == 0;
        *word |= bit;
        self.landings += usize::from(is_first);
        is_first
    }

    fn gainers(&mut self) -> &mut Gainers {
        &mut self.gainers
    }

    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn dearer_around(&self, cell: usize, stride: usize, straight: u64, diagonal: u64) -> u8 {
        let row = |middle: usize| {
            let row = &self.nodes[middle - 1..middle + 2];
            [row[0][0], row[1][0], row[2][0]]
        };
        let middle = self.origin + cell;
        let rows = [row(middle - stride), row(middle), row(middle + stride)];
        mask_around(rows, |not_g| not_g < !straight, |not_g| not_g < !diagonal)
    }
}

/// Found without a branch.
#[inline]
fn mask_around<T: Copy>(
    rows: [[T; 3]; 3],
    straight: impl Fn(T) -> bool,
    diagonal: impl Fn(T) -> bool,
) -> u8 {
    let [[nw, n, ne], [w, _, e], [sw, s, se]] = rows;
    let last_first = [
        diagonal(se),
        diagonal(sw),
        diagonal(ne),
        diagonal(nw),
        straight(e),
        straight(s),
        straight(w),
        straight(n),
    ];
    last_first
        .into_iter()
        .fold(0, |mask, is_set| mask * 2 + u8::from(is_set))
}
