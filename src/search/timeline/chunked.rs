//! A list that grows without ever moving what it holds.
//!
//! A `Vec` copies everything when it grows, and for a large recording that would stall a frame.

use std::ops::{Index, IndexMut};

const CHUNK: usize = 1 << 14;

/// A list that is stored in pieces of [`CHUNK`] items.
pub(super) struct Chunked<T> {
    chunks: Vec<Vec<T>>,
    len: usize,
}

impl<T> Chunked<T> {
    pub fn new() -> Self {
        Self {
            chunks: Vec::new(),
            len: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn push(&mut self, item: T) {
        if self.len.is_multiple_of(CHUNK) {
            self.chunks.push(Vec::with_capacity(CHUNK));
        }
        self.chunks[self.len / CHUNK].push(item);
        self.len += 1;
    }

    /// The index of the first item that fails `test`, where all that pass come first.
    pub fn partition_point(&self, test: impl Fn(&T) -> bool) -> usize {
        let chunk = self
            .chunks
            .partition_point(|chunk| test(&chunk[0]))
            .saturating_sub(1);
        self.chunks
            .get(chunk)
            .map_or(0, |items| chunk * CHUNK + items.partition_point(test))
    }
}

impl<T> Index<usize> for Chunked<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.chunks[index / CHUNK][index % CHUNK]
    }
}

impl<T> IndexMut<usize> for Chunked<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.chunks[index / CHUNK][index % CHUNK]
    }
}
