//! Saves a search the cost of fresh memory, which for a short one is more than the search itself.
//!
//! Each thread keeps one idle engine of each kind. A search borrows it, and gives it back when it is dropped.

use std::{
    cell::Cell,
    ops::{Deref, DerefMut},
    thread::LocalKey,
};

use super::Engine;
use crate::search::state::memory::{FlatMemory, NodeMemory, PagedMemory};

/// After a search of more tiles than this, its memory goes back to the system. Allocating it again
/// costs little beside so large a search.
const MAX_TILES_KEPT: usize = 1 << 20;

type IdleEngine<M> = Cell<Option<Box<Engine<M>>>>;

thread_local! {
    static IDLE_FLAT: IdleEngine<FlatMemory> = const { Cell::new(None) };
    static IDLE_PAGED: IdleEngine<PagedMemory> = const { Cell::new(None) };
}

/// A kind of memory for which each thread keeps an idle engine.
pub(crate) trait PooledMemory: NodeMemory + 'static {
    const IDLE: &'static LocalKey<IdleEngine<Self>>;
}

impl PooledMemory for FlatMemory {
    const IDLE: &'static LocalKey<IdleEngine<Self>> = &IDLE_FLAT;
}

impl PooledMemory for PagedMemory {
    const IDLE: &'static LocalKey<IdleEngine<Self>> = &IDLE_PAGED;
}

/// An engine that goes back to its thread when dropped.
pub(crate) struct PooledEngine<M: PooledMemory = FlatMemory>(Option<Box<Engine<M>>>);

impl<M: PooledMemory> PooledEngine<M> {
    /// Takes the thread's idle engine, or makes a new one if that is in use.
    #[inline]
    pub fn new() -> Self {
        let idle = M::IDLE.try_with(Cell::take).unwrap_or(None);
        Self(Some(idle.unwrap_or_default()))
    }
}

impl<M: PooledMemory> Drop for PooledEngine<M> {
    #[inline]
    fn drop(&mut self) {
        let Some(mut engine) = self.0.take() else {
            return;
        };
        let is_small = engine
            .trees
            .iter()
            .all(|tree| tree.reached().len() <= MAX_TILES_KEPT);
        if is_small {
            engine.forget();
            // This fails only on a thread that is ending, which has no more use for an engine.
            _ = M::IDLE.try_with(|idle| idle.set(Some(engine)));
        }
    }
}

impl<M: PooledMemory> Deref for PooledEngine<M> {
    type Target = Engine<M>;

    #[inline]
    fn deref(&self) -> &Engine<M> {
        self.0.as_ref().expect("only dropping takes the engine")
    }
}

impl<M: PooledMemory> DerefMut for PooledEngine<M> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Engine<M> {
        self.0.as_mut().expect("only dropping takes the engine")
    }
}
