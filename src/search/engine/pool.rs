//! Saves a search the cost of fresh memory, which for a short one is more than the search itself.
//!
//! Each thread keeps one idle engine. A search borrows it, and gives it back when it is dropped.

use std::{
    cell::Cell,
    ops::{Deref, DerefMut},
};

use super::Engine;

/// After a search of more tiles than this, its memory goes back to the system. Allocating it again
/// costs little beside so large a search.
const MAX_TILES_KEPT: usize = 1 << 20;

thread_local!(static IDLE: Cell<Option<Box<Engine>>> = const { Cell::new(None) });

/// An engine that goes back to its thread when dropped.
pub(crate) struct PooledEngine(Option<Box<Engine>>);

impl PooledEngine {
    /// Takes the thread's idle engine, or makes a new one if that is in use.
    #[inline]
    pub fn new() -> Self {
        let idle = IDLE.try_with(Cell::take).unwrap_or(None);
        Self(Some(idle.unwrap_or_default()))
    }
}

impl Drop for PooledEngine {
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
            _ = IDLE.try_with(|idle| idle.set(Some(engine)));
        }
    }
}

impl Deref for PooledEngine {
    type Target = Engine;

    #[inline]
    fn deref(&self) -> &Engine {
        self.0.as_ref().expect("only dropping takes the engine")
    }
}

impl DerefMut for PooledEngine {
    #[inline]
    fn deref_mut(&mut self) -> &mut Engine {
        self.0.as_mut().expect("only dropping takes the engine")
    }
}
