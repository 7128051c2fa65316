//! Where a search keeps its nodes. There are two ways, for two kinds of search.
//!
//! - [`FlatMemory`] is the fastest. It reserves a node for every tile of the board, which suits a
//!   search that runs at once and then passes its memory on to the next.
//! - [`PagedMemory`] grows with the tiles reached. That suits requests, since a thousand may wait
//!   together.

use std::mem;

/// A tile is two words side by side, so that reading it takes one trip to memory. It is an array
/// and not a struct because `vec!` can then ask the system for memory that is already zero.
pub(crate) type PackedNode = [u64; 2];

/// The word that holds `!G`, so that a node of zeros is unreached.
pub(super) const NOT_G: usize = 0;

/// A node for each cell, and the list of the cells that have been reached.
pub(crate) trait NodeMemory: Default {
    /// Gets ready to search a grid of `cell_count` cells, mostly near `centre`.
    fn begin(&mut self, cell_count: usize, centre: usize);

    /// Makes every tile unreached again.
    fn wipe(&mut self);

    fn node(&self, cell: usize) -> &PackedNode;

    fn node_mut(&mut self, cell: usize) -> &mut PackedNode;

    /// The [`NOT_G`] words of a cell and of the two beside it.
    fn row(&self, middle: usize) -> [u64; 3];

    /// Adds a cell to those reached, if it `is_new`.
    fn note_reached(&mut self, cell: usize, is_new: bool);

    /// Every reached cell, in the order they were first opened.
    fn reached(&self) -> &[u32];

    /// See [`NodeStore::mark_first_arrival`](super::nodes::NodeStore::mark_first_arrival).
    fn mark_first_arrival(&mut self, _cell: usize) -> bool {
        false
    }
}

/// Arrays as large as the board. A short search on a huge board must be quick, so nothing here
/// visits every tile: the arrays start as zeros, which the system supplies a page at a time, and
/// they are wiped only where a search has been.
#[derive(Default)]
pub(crate) struct FlatMemory {
    nodes: Vec<PackedNode>,
    /// Where cell 0 is in `nodes`. The board is shifted so that every short search starts from the
    /// same node, and finds its memory in the cache wherever on the board it is.
    origin: usize,
    /// The first `reached_count` of these are the reached cells.
    reached: Vec<u32>,
    reached_count: usize,
    /// A bit for each cell where a search started or a jump ended. Jumps end far apart, and this
    /// saves waiting for the node of a tile that is new.
    arrivals: Vec<u64>,
    /// How many of the first `reached` cells have that bit: the starts, or under `jps` all.
    arrival_count: usize,
}

#[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
impl NodeMemory for FlatMemory {
    fn begin(&mut self, cell_count: usize, centre: usize) {
        self.wipe();
        if self.reached.len() < cell_count {
            // Twice as many nodes as cells leaves room to put any cell in the middle.
            self.nodes = vec![[0; 2]; 2 * cell_count];
            self.reached = vec![0; cell_count];
            self.arrivals = vec![0; cell_count.div_ceil(64)];
        }
        self.origin = cell_count - centre;
    }

    fn wipe(&mut self) {
        let arrivals = &mut self.arrivals[..];
        for cell in &self.reached[..mem::take(&mut self.arrival_count)] {
            arrivals[*cell as usize / 64] = 0;
        }
        let nodes = &mut self.nodes[self.origin..];
        for cell in &self.reached[..mem::take(&mut self.reached_count)] {
            nodes[*cell as usize][NOT_G] = 0;
        }
    }

    #[inline(always)]
    fn node(&self, cell: usize) -> &PackedNode {
        &self.nodes[self.origin + cell]
    }

    #[inline(always)]
    fn node_mut(&mut self, cell: usize) -> &mut PackedNode {
        &mut self.nodes[self.origin + cell]
    }

    #[inline(always)]
    fn row(&self, middle: usize) -> [u64; 3] {
        let middle = self.origin + middle;
        let row = &self.nodes[middle - 1..middle + 2];
        [row[0][NOT_G], row[1][NOT_G], row[2][NOT_G]]
    }

    #[inline(always)]
    fn note_reached(&mut self, cell: usize, is_new: bool) {
        // The processor cannot predict whether a tile is new, so this does not branch on that. The
        // cell is always written to the list, and counted only if it is new.
        self.reached[self.reached_count] = cell as u32;
        self.reached_count += usize::from(is_new);
    }

    #[inline]
    fn reached(&self) -> &[u32] {
        &self.reached[..self.reached_count]
    }

    #[inline]
    fn mark_first_arrival(&mut self, cell: usize) -> bool {
        let word = &mut self.arrivals[cell / 64];
        let bit = 1 << (cell % 64);
        let is_first = *word & bit == 0;
        *word |= bit;
        self.arrival_count += usize::from(is_first);
        is_first
    }
}

const CELLS_PER_PAGE: usize = 16;
const PAGES_PER_TABLE: usize = 128;
const CELLS_PER_TABLE: usize = CELLS_PER_PAGE * PAGES_PER_TABLE;
/// The first page and the first table are never written to. They stand for all that are missing,
/// so reading needs no test.
const BLANK: u32 = 0;

/// Nodes in small pages, each made when it is first written to. The directory leads to a table,
/// and the table to a page.
#[derive(Default)]
pub(crate) struct PagedMemory {
    directory: Vec<u32>,
    tables: Vec<[u32; PAGES_PER_TABLE]>,
    pages: Vec<[PackedNode; CELLS_PER_PAGE]>,
    reached: Vec<u32>,
}

impl PagedMemory {
    #[inline]
    fn page_of(&self, cell: usize) -> u32 {
        let table = self.directory[cell / CELLS_PER_TABLE];
        self.tables[table as usize][cell / CELLS_PER_PAGE % PAGES_PER_TABLE]
    }

    #[cold]
    fn add_page(&mut self, cell: usize) -> u32 {
        let table = &mut self.directory[cell / CELLS_PER_TABLE];
        if *table == BLANK {
            *table = self.tables.len() as u32;
            self.tables.push([BLANK; PAGES_PER_TABLE]);
        }
        let page = self.pages.len() as u32;
        self.pages.push([[0; 2]; CELLS_PER_PAGE]);
        self.tables[*table as usize][cell / CELLS_PER_PAGE % PAGES_PER_TABLE] = page;
        page
    }
}

impl NodeMemory for PagedMemory {
    fn begin(&mut self, cell_count: usize, _centre: usize) {
        self.wipe();
        self.directory
            .resize(cell_count.div_ceil(CELLS_PER_TABLE), BLANK);
        self.tables.push([BLANK; PAGES_PER_TABLE]);
        self.pages.push([[0; 2]; CELLS_PER_PAGE]);
    }

    fn wipe(&mut self) {
        self.directory.clear();
        self.tables.clear();
        self.pages.clear();
        self.reached.clear();
    }

    #[inline]
    fn node(&self, cell: usize) -> &PackedNode {
        &self.pages[self.page_of(cell) as usize][cell % CELLS_PER_PAGE]
    }

    #[inline]
    fn node_mut(&mut self, cell: usize) -> &mut PackedNode {
        let page = match self.page_of(cell) {
            BLANK => self.add_page(cell),
            page => page,
        };
        &mut self.pages[page as usize][cell % CELLS_PER_PAGE]
    }

    #[inline]
    fn row(&self, middle: usize) -> [u64; 3] {
        let page = &self.pages[self.page_of(middle) as usize];
        let index = middle % CELLS_PER_PAGE;
        if (1..CELLS_PER_PAGE - 1).contains(&index) {
            [
                page[index - 1][NOT_G],
                page[index][NOT_G],
                page[index + 1][NOT_G],
            ]
        } else {
            [
                self.node(middle - 1)[NOT_G],
                page[index][NOT_G],
                self.node(middle + 1)[NOT_G],
            ]
        }
    }

    #[inline]
    fn note_reached(&mut self, cell: usize, is_new: bool) {
        if is_new {
            self.reached.push(cell as u32);
        }
    }

    fn reached(&self) -> &[u32] {
        &self.reached
    }
}
