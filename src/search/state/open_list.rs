//! The open list: a priority queue that gives the tile with the lowest F.
//!
//! A `BinaryHeap` would give the same order. This is faster, because in A* the lowest F only rises,
//! and rises slowly. F is cut into narrow buckets, and an entry waits in one of three places:
//!
//! - The current bucket is a sorted stack.
//! - The next few thousand buckets are unsorted linked lists. Each is sorted when its turn comes.
//! - A heap takes whatever fits in neither.
//!
//! An improved tile is pushed again, not moved. Its old entry is dropped once the tile is closed.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashSet},
    mem,
};

/// A tile's place on the open list. The fields are compared in order, and the lowest goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct OpenEntry {
    pub f: u64,
    /// H if ties go to the nearest tile, and otherwise 0.
    pub tie_h: u64,
    /// The tile's age, with its bits flipped if ties go to the newest tile.
    pub rank: u32,
    pub cell: u32,
}

/// An entry whose `tie_h` is 0, as one number that compares without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed(4))]
struct PackedEntry(u128);

impl PackedEntry {
    #[inline]
    fn new(entry: OpenEntry) -> Self {
        let rank_and_cell = u64::from(entry.rank) << 32 | u64::from(entry.cell);
        Self(u128::from(entry.f) << 64 | u128::from(rank_and_cell))
    }

    #[inline]
    fn unpack(self) -> OpenEntry {
        OpenEntry {
            f: (self.0 >> 64) as u64,
            tie_h: 0,
            rank: (self.0 >> 32) as u32,
            cell: self.0 as u32,
        }
    }
}

/// One link of a bucket's list, or of the list of free slots.
struct BucketSlot {
    entry: PackedEntry,
    next: u32,
}

/// The buckets form a ring of this size.
const BUCKETS: usize = 4096;
/// An entry that would sink deeper than this into the sorted stack goes on the heap instead.
const MAX_INSERTION_DEPTH: usize = 16;
/// Insertion sort gives way to a general sort after this many moves for each entry.
const MAX_MOVES_PER_ENTRY: usize = 8;
/// Ends a linked list. Slot 0 holds nothing.
const NO_SLOT: u32 = 0;

/// The open tiles, best first.
pub(super) struct OpenList {
    /// An entry is in bucket `f >> shift`.
    shift: u32,
    current_bucket: u64,
    /// Sorted with the best last. Nothing here is beyond the current bucket.
    ready: Vec<PackedEntry>,
    /// Each bucket's first slot.
    heads: Box<[u32; BUCKETS]>,
    /// A bit for each bucket that is not empty.
    used: [u64; BUCKETS / 64],
    /// A bit for each word of `used` that is not 0.
    used_words: u64,
    slots: Vec<BucketSlot>,
    first_free: u32,
    heap: BinaryHeap<Reverse<OpenEntry>>,
}

impl Default for OpenList {
    fn default() -> Self {
        Self {
            shift: 0,
            current_bucket: 0,
            ready: Vec::new(),
            heads: Box::new([NO_SLOT; BUCKETS]),
            used: [0; BUCKETS / 64],
            used_words: 0,
            slots: vec![BucketSlot {
                entry: PackedEntry(0),
                next: NO_SLOT,
            }],
            first_free: NO_SLOT,
            heap: BinaryHeap::new(),
        }
    }
}

#[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
impl OpenList {
    /// Empties the list, and makes its buckets `1 << shift` wide.
    pub fn clear(&mut self, shift: u32) {
        while self.used_words != 0 {
            let word = self.used_words.trailing_zeros() as usize;
            self.heads[word * 64..][..64].fill(NO_SLOT);
            self.used[word] = 0;
            self.used_words &= self.used_words - 1;
        }
        self.ready.clear();
        self.slots.truncate(1);
        self.heap.clear();
        self.shift = shift;
        self.current_bucket = 0;
        self.first_free = NO_SLOT;
    }

    #[inline(always)]
    pub fn push(&mut self, entry: OpenEntry) {
        let packed = PackedEntry::new(entry);
        let bucket = entry.f >> self.shift;
        if entry.tie_h != 0 || bucket >= self.current_bucket + BUCKETS as u64 {
            self.push_on_heap(entry);
        } else if bucket > self.current_bucket {
            self.push_in_bucket(packed, bucket);
        } else if self.would_sink_too_deep(packed) {
            self.push_on_heap(entry);
        } else {
            self.ready.push(packed);
            sink_last(&mut self.ready);
        }
    }

    /// Removes the best entry whose tile is still open.
    #[inline(always)]
    pub fn pop(&mut self, is_open: impl Fn(u32) -> bool + Copy) -> Option<OpenEntry> {
        loop {
            let entry = if !self.heap.is_empty() && self.heap_is_next(is_open) {
                let Reverse(entry) = self.heap.pop()?;
                entry
            } else if let Some(packed) = self.ready.pop() {
                packed.unpack()
            } else {
                self.make_ready(self.next_bucket()?, is_open);
                continue;
            };
            if is_open(entry.cell) {
                return Some(entry);
            }
        }
    }

    /// What [`OpenList::pop`] would give.
    pub fn peek(&mut self, is_open: impl Fn(u32) -> bool + Copy) -> Option<OpenEntry> {
        let best = self.pop(is_open)?;
        self.push(best);
        Some(best)
    }

    /// Keeps only the best entry of each open tile. The tiles still come out in the same order.
    pub fn drop_old_entries(&mut self, is_open: impl Fn(u32) -> bool + Copy) {
        let mut seen_cells = HashSet::new();
        let mut kept = Vec::new();
        while let Some(entry) = self.pop(is_open) {
            if seen_cells.insert(entry.cell) {
                kept.push(entry);
            }
        }
        self.clear(self.shift);
        for entry in kept {
            self.push(entry);
        }
    }

    #[inline(never)]
    fn push_on_heap(&mut self, entry: OpenEntry) {
        self.heap.push(Reverse(entry));
    }

    #[inline(always)]
    fn push_in_bucket(&mut self, entry: PackedEntry, bucket: u64) {
        let index = bucket as usize % BUCKETS;
        if self.first_free == NO_SLOT {
            self.first_free = self.slots.len() as u32;
            self.slots.push(BucketSlot {
                entry,
                next: NO_SLOT,
            });
        }
        let slot = self.first_free;
        let filled = BucketSlot {
            entry,
            next: self.heads[index],
        };
        self.first_free = mem::replace(&mut self.slots[slot as usize], filled).next;
        self.heads[index] = slot;
        self.used[index / 64] |= 1 << (index % 64);
        self.used_words |= 1 << (index / 64);
    }

    #[inline(always)]
    fn would_sink_too_deep(&self, entry: PackedEntry) -> bool {
        let deepest = self.ready.len().checked_sub(MAX_INSERTION_DEPTH);
        deepest.is_some_and(|deepest| self.ready[deepest] < entry)
    }

    /// Whether the best entry is on the heap. If not, it is the last of `ready`.
    #[inline(never)]
    fn heap_is_next(&mut self, is_open: impl Fn(u32) -> bool + Copy) -> bool {
        let Some(&Reverse(heap_best)) = self.heap.peek() else {
            return false;
        };
        let heap_bucket = heap_best.f >> self.shift;
        loop {
            if let Some(ready_best) = self.ready.last() {
                return heap_best < ready_best.unpack();
            }
            let Some(bucket) = self.next_bucket().filter(|bucket| *bucket <= heap_bucket) else {
                self.current_bucket = self.current_bucket.max(heap_bucket);
                return true;
            };
            self.make_ready(bucket, is_open);
        }
    }

    /// The first bucket after the current one that is not empty.
    #[inline(always)]
    fn next_bucket(&self) -> Option<u64> {
        let index = self.current_bucket as usize % BUCKETS;
        let later_in_word = self.used[index / 64] >> (index % 64);
        if later_in_word != 0 {
            return Some(self.current_bucket + u64::from(later_in_word.trailing_zeros()));
        }
        if self.used_words == 0 {
            return None;
        }
        // Look at the other words, going round the ring.
        let next_word = index / 64 + 1;
        let later_words = self.used_words.rotate_right(next_word as u32);
        let word = (next_word + later_words.trailing_zeros() as usize) % 64;
        let found = word * 64 + self.used[word].trailing_zeros() as usize;
        Some(self.current_bucket + (found.wrapping_sub(index) % BUCKETS) as u64)
    }

    /// Makes `bucket` the current one, and returns the first slot of its list.
    #[inline(always)]
    fn take_bucket(&mut self, bucket: u64) -> u32 {
        self.current_bucket = bucket;
        let index = bucket as usize % BUCKETS;
        self.used[index / 64] &= !(1 << (index % 64));
        self.used_words &= !(u64::from(self.used[index / 64] == 0) << (index / 64));
        mem::replace(&mut self.heads[index], NO_SLOT)
    }

    /// Moves the entries of `bucket` whose tiles are still open into `ready`, and sorts them.
    #[inline(always)]
    fn make_ready(&mut self, bucket: u64, is_open: impl Fn(u32) -> bool) {
        let mut slot = self.take_bucket(bucket);
        while slot != NO_SLOT {
            let BucketSlot { entry, next } = &mut self.slots[slot as usize];
            // Pushing and then cutting back is faster than a branch that cannot be predicted.
            let kept = self.ready.len() + usize::from(is_open(entry.unpack().cell));
            self.ready.push(*entry);
            self.ready.truncate(kept);

            let next = mem::replace(next, self.first_free);
            self.first_free = slot;
            slot = next;
        }
        if self.ready.len() > 1 {
            self.sort_ready();
        }
    }

    /// A bucket's list runs from the last pushed to the first. When the newest tile wins ties, that
    /// is nearly in order already, so insertion sort is tried first.
    fn sort_ready(&mut self) {
        self.ready.reverse();
        let mut moves_left = MAX_MOVES_PER_ENTRY * self.ready.len();
        for end in 2..=self.ready.len() {
            let moves = sink_last(&mut self.ready[..end]);
            if moves > moves_left {
                self.ready.sort_unstable_by_key(|entry| Reverse(*entry));
                return;
            }
            moves_left -= moves;
        }
    }
}

/// Moves the last entry down to its place among the sorted ones. Returns how far it went.
#[inline]
fn sink_last(entries: &mut [PackedEntry]) -> usize {
    let last = entries.len() - 1;
    let entry = entries[last];
    let mut place = last;
    while place > 0 && entries[place - 1] < entry {
        entries[place] = entries[place - 1];
        place -= 1;
    }
    entries[place] = entry;
    last - place
}
