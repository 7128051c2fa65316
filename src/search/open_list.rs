//! The open list: an exact priority queue that is quickest when F creeps upward, as it does in A*.

use std::{cmp::Reverse, collections::BinaryHeap};

/// A tile's place in the open list. The lowest is taken first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub f: u64,
    /// H if ties go to the nearest, else 0.
    pub near: u64,
    /// The tile's age, turned round if ties go to the newest.
    pub rank: u32,
    pub cell: u32,
}

/// An entry whose `near` is 0, as one number that compares without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed(4))]
struct Key(u128);

impl Key {
    #[inline]
    fn of(entry: Entry) -> Self {
        Self(
            u128::from(entry.f) << 64
                | u128::from(u64::from(entry.rank) << 32 | u64::from(entry.cell)),
        )
    }

    #[inline]
    fn entry(self) -> Entry {
        Entry {
            f: (self.0 >> 64) as u64,
            near: 0,
            rank: (self.0 >> 32) as u32,
            cell: self.0 as u32,
        }
    }
}

const BUCKETS: usize = 4096;
/// How deep into `ready` an entry is slotted before the heap is the cheaper place for it.
const SLOTTING_DEPTH: usize = 16;

/// F is cut into narrow buckets. The present bucket is a sorted stack, the next few thousand are unsorted lists,
/// and a heap takes whatever fits neither.
///
/// An improved tile is pushed again, not moved: its old entry is dropped once the tile is closed.
pub(super) struct OpenList {
    /// A bucket is `1 << shift` wide.
    shift: u32,
    present: u64,
    /// Best last. Nothing here is beyond the present bucket.
    ready: Vec<Key>,
    /// Each bucket's first slot, or 0.
    heads: Box<[u32; BUCKETS]>,
    /// A bit for each bucket in use, and a bit for each of those words that is not 0.
    used: [u64; BUCKETS / 64],
    used_words: u64,
    /// Keys, each with the next slot of its bucket or of the free list. Slot 0 is not used.
    slots: Vec<(Key, u32)>,
    free: u32,
    heap: BinaryHeap<Reverse<Entry>>,
}

#[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
impl OpenList {
    pub fn new() -> Self {
        Self {
            shift: 0,
            present: 0,
            ready: Vec::new(),
            heads: Box::new([0; BUCKETS]),
            used: [0; BUCKETS / 64],
            used_words: 0,
            slots: vec![(Key(0), 0)],
            free: 0,
            heap: BinaryHeap::new(),
        }
    }

    /// Empties the list, and makes its buckets `1 << shift` wide.
    pub fn clear(&mut self, shift: u32) {
        while self.used_words != 0 {
            let word = self.used_words.trailing_zeros() as usize;
            self.heads[word * 64..][..64].fill(0);
            (self.used[word], self.used_words) = (0, self.used_words & (self.used_words - 1));
        }
        self.ready.clear();
        self.slots.truncate(1);
        self.heap.clear();
        (self.shift, self.present, self.free) = (shift, 0, 0);
    }

    #[inline(always)]
    pub fn push(&mut self, entry: Entry) {
        let (key, bucket) = (Key::of(entry), entry.f >> self.shift);
        if entry.near != 0 || bucket >= self.present + BUCKETS as u64 {
            self.push_on_heap(entry);
        } else if bucket > self.present {
            let index = bucket as usize % BUCKETS;
            if self.free == 0 {
                self.free = self.slots.len() as u32;
                self.slots.push((key, 0));
            }
            let slot = self.free;
            self.free =
                std::mem::replace(&mut self.slots[slot as usize], (key, self.heads[index])).1;
            self.heads[index] = slot;
            self.used[index / 64] |= 1 << (index % 64);
            self.used_words |= 1 << (index / 64);
        } else if self
            .ready
            .len()
            .checked_sub(SLOTTING_DEPTH)
            .is_some_and(|deep| self.ready[deep] < key)
        {
            self.push_on_heap(entry);
        } else {
            self.ready.push(key);
            sink_last(&mut self.ready);
        }
    }

    #[inline(never)]
    fn push_on_heap(&mut self, entry: Entry) {
        self.heap.push(Reverse(entry));
    }

    /// Removes the best entry whose tile is still open.
    #[inline(always)]
    pub fn pop(&mut self, is_open: impl Fn(u32) -> bool + Copy) -> Option<Entry> {
        loop {
            let entry = if !self.heap.is_empty() && self.heap_is_next(is_open) {
                self.heap.pop()?.0
            } else if let Some(key) = self.ready.pop() {
                key.entry()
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
    pub fn peek(&mut self, is_open: impl Fn(u32) -> bool + Copy) -> Option<Entry> {
        let best = self.pop(is_open)?;
        self.push(best);
        Some(best)
    }

    /// Whether the best entry is the heap's. If not, it is the last of `ready`.
    #[inline(never)]
    fn heap_is_next(&mut self, is_open: impl Fn(u32) -> bool + Copy) -> bool {
        let Some(&Reverse(heaped)) = self.heap.peek() else {
            return false;
        };
        let heaped_bucket = heaped.f >> self.shift;
        loop {
            if let Some(key) = self.ready.last() {
                return heaped < key.entry();
            }
            let Some(bucket) = self.next_bucket().filter(|bucket| *bucket <= heaped_bucket) else {
                self.present = self.present.max(heaped_bucket);
                return true;
            };
            self.make_ready(bucket, is_open);
        }
    }

    /// The first bucket in use after the present one.
    #[inline(always)]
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
        let word = (next_word
            + self
                .used_words
                .rotate_right(next_word as u32)
                .trailing_zeros() as usize)
            % 64;
        let found = word * 64 + self.used[word].trailing_zeros() as usize;
        Some(self.present + (found.wrapping_sub(index) % BUCKETS) as u64)
    }

    /// Makes `bucket` the present one and gives the first slot of its list.
    #[inline(always)]
    fn detach(&mut self, bucket: u64) -> u32 {
        self.present = bucket;
        let index = bucket as usize % BUCKETS;
        self.used[index / 64] &= !(1 << (index % 64));
        self.used_words &= !(u64::from(self.used[index / 64] == 0) << (index / 64));
        std::mem::take(&mut self.heads[index])
    }

    #[inline(always)]
    fn make_ready(&mut self, bucket: u64, is_open: impl Fn(u32) -> bool) {
        let mut slot = self.detach(bucket);
        while slot != 0 {
            let (key, next) = &mut self.slots[slot as usize];
            // Pushing and cutting back is quicker than a branch that cannot be foreseen.
            let kept = self.ready.len() + usize::from(is_open(key.entry().cell));
            self.ready.push(*key);
            self.ready.truncate(kept);
            let next = std::mem::replace(next, self.free);
            self.free = slot;
            slot = next;
        }
        if self.ready.len() > 1 {
            self.sort_ready();
        }
    }

    /// A bucket's list runs from the last pushed to the first, which is nearly best first when the newest wins ties.
    fn sort_ready(&mut self) {
        self.ready.reverse();
        let mut moves_left = 8 * self.ready.len();
        for end in 2..=self.ready.len() {
            let Some(left) = moves_left.checked_sub(sink_last(&mut self.ready[..end])) else {
                return self.ready.sort_unstable_by_key(|key| Reverse(*key));
            };
            moves_left = left;
        }
    }
}

/// Moves the last key down to its place among keys that are sorted best last. Says how far it went.
#[inline]
fn sink_last(keys: &mut [Key]) -> usize {
    let last = keys.len() - 1;
    let (key, mut place) = (keys[last], last);
    while place > 0 && keys[place - 1] < key {
        keys[place] = keys[place - 1];
        place -= 1;
    }
    keys[place] = key;
    last - place
}
