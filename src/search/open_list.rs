//! The open list: an exact priority queue that is quickest when F creeps upward, as it does in A*.

use std::{cmp::Reverse, collections::BinaryHeap};

/// A tile's place in the open list. The lowest is taken first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub f: u64,
    /// H if ties go to the nearest, else 0.
    pub near: u64,
    /// The tile's age, turned round if ties go to the newest.
    pub rank: u32,
    pub cell: u32,
}

const BUCKETS: usize = 4096;
/// How deep into `ready` an entry is slotted before the heap is the cheaper place for it.
const SLOTTING_DEPTH: usize = 12;

/// F is cut into narrow buckets. The present bucket is a sorted stack, the next few thousand are unsorted lists,
/// and a heap takes whatever fits neither.
///
/// An improved tile is pushed again, not moved: its old entry is dropped once the tile is closed.
pub(super) struct OpenList {
    /// A bucket is `1 << shift` wide.
    shift: u32,
    present: u64,
    /// Best last. Nothing here is beyond the present bucket.
    ready: Vec<Entry>,
    /// Each bucket's first slot, or 0.
    heads: Box<[u32; BUCKETS]>,
    /// A bit for each bucket in use, and a bit for each of those words that is not 0.
    used: [u64; BUCKETS / 64],
    used_words: u64,
    /// Entries, each with the next slot of its bucket or of the free list. Slot 0 is not used.
    slots: Vec<(Entry, u32)>,
    free: u32,
    heap: BinaryHeap<Reverse<Entry>>,
}

impl OpenList {
    pub fn new(shift: u32) -> Self {
        Self {
            shift,
            present: 0,
            ready: Vec::new(),
            heads: Box::new([0; BUCKETS]),
            used: [0; BUCKETS / 64],
            used_words: 0,
            slots: vec![(Entry::default(), 0)],
            free: 0,
            heap: BinaryHeap::new(),
        }
    }

    pub fn clear(&mut self) {
        while let Some(bucket) = self.next_bucket() {
            self.detach(bucket);
        }
        self.ready.clear();
        self.slots.truncate(1);
        self.heap.clear();
        (self.present, self.free) = (0, 0);
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) {
        let bucket = entry.f >> self.shift;
        if bucket <= self.present {
            self.slot_into_ready(entry);
        } else if bucket - self.present < BUCKETS as u64 {
            let index = bucket as usize % BUCKETS;
            if self.free == 0 {
                self.free = self.slots.len() as u32;
                self.slots.push((entry, 0));
            }
            let slot = self.free;
            self.free = std::mem::replace(&mut self.slots[slot as usize], (entry, self.heads[index])).1;
            self.heads[index] = slot;
            self.used[index / 64] |= 1 << (index % 64);
            self.used_words |= 1 << (index / 64);
        } else {
            self.heap.push(Reverse(entry));
        }
    }

    #[inline]
    fn slot_into_ready(&mut self, entry: Entry) {
        let len = self.ready.len();
        if self.ready.last().is_none_or(|best| entry < *best) {
            self.ready.push(entry);
        } else if len > SLOTTING_DEPTH && self.ready[len - SLOTTING_DEPTH] < entry {
            self.heap.push(Reverse(entry));
        } else {
            self.ready.push(entry);
            let mut place = len;
            while place > 0 && self.ready[place - 1] < entry {
                self.ready[place] = self.ready[place - 1];
                place -= 1;
            }
            self.ready[place] = entry;
        }
    }

    /// Removes the best entry whose tile is still open.
    #[inline]
    pub fn pop(&mut self, is_open: impl Fn(u32) -> bool) -> Option<Entry> {
        loop {
            let entry = match (self.ready.last(), self.heap.peek()) {
                (Some(ready), Some(Reverse(heaped))) if heaped < ready => self.heap.pop()?.0,
                (Some(_), _) => self.ready.pop()?,
                (None, heaped) => {
                    let heaped = heaped.map(|Reverse(entry)| entry.f >> self.shift);
                    if let Some(bucket) =
                        self.next_bucket().filter(|bucket| heaped.is_none_or(|heaped| *bucket <= heaped))
                    {
                        self.make_ready(bucket, &is_open);
                        continue;
                    }
                    self.present = self.present.max(heaped?);
                    self.heap.pop()?.0
                }
            };
            if is_open(entry.cell) {
                return Some(entry);
            }
        }
    }

    /// What [`OpenList::pop`] would give.
    pub fn peek(&mut self, is_open: impl Fn(u32) -> bool) -> Option<Entry> {
        let best = self.pop(is_open)?;
        self.ready.push(best);
        Some(best)
    }

    /// The first bucket in use after the present one.
    #[inline]
    fn next_bucket(&self) -> Option<u64> {
        let index = self.present as usize % BUCKETS;
        let later_in_word = self.used[index / 64] >> (index % 64);
        if later_in_word != 0 {
            return Some(self.present + u64::from(later_in_word.trailing_zeros()));
        }
        if self.used_words == 0 {
            return None;
        }
        let next_word = index / 64 + 1;
        let word = (next_word + self.used_words.rotate_right(next_word as u32).trailing_zeros() as usize) % 64;
        let found = word * 64 + self.used[word].trailing_zeros() as usize;
        Some(self.present + (found.wrapping_sub(index) % BUCKETS) as u64)
    }

    /// Makes `bucket` the present one and gives the first slot of its list.
    #[inline]
    fn detach(&mut self, bucket: u64) -> u32 {
        self.present = bucket;
        let index = bucket as usize % BUCKETS;
        self.used[index / 64] &= !(1 << (index % 64));
        self.used_words &= !(u64::from(self.used[index / 64] == 0) << (index / 64));
        std::mem::take(&mut self.heads[index])
    }

    #[inline]
    fn make_ready(&mut self, bucket: u64, is_open: impl Fn(u32) -> bool) {
        let mut slot = self.detach(bucket);
        while slot != 0 {
            let (entry, next) = &mut self.slots[slot as usize];
            if is_open(entry.cell) {
                self.ready.push(*entry);
            }
            let next = std::mem::replace(next, self.free);
            self.free = slot;
            slot = next;
        }
        self.ready.reverse();
        self.ready.sort_unstable_by(|a, b| b.cmp(a));
    }
}
