//! Each thread keeps one idle engine, so that a search pays for the tiles that it reaches and not for fresh memory.

use std::{
    cell::Cell,
    ops::{Deref, DerefMut},
};

use super::engine::Engine;

/// After a search of more tiles than this, its memory goes back to the system. Beside so much work that costs little.
const MOST_TILES_KEPT: usize = 1 << 20;

thread_local!(static IDLE: Cell<Option<Box<Engine>>> = const { Cell::new(None) });

/// An engine that goes back to its thread when dropped.
pub(super) struct Lease(Option<Box<Engine>>);

impl Lease {
    #[inline]
    pub fn new() -> Self {
        Self(Some(
            IDLE.try_with(Cell::take).ok().flatten().unwrap_or_default(),
        ))
    }
}

impl Drop for Lease {
    #[inline]
    fn drop(&mut self) {
        let is_small = |engine: &Engine| {
            engine
                .fronts
                .iter()
                .all(|front| front.reached().len() <= MOST_TILES_KEPT)
        };
        if let Some(mut engine) = self.0.take().filter(|engine| is_small(engine)) {
            engine.forget();
            // A thread that is ending has nowhere to keep it.
            _ = IDLE.try_with(|idle| idle.set(Some(engine)));
        }
    }
}

impl Deref for Lease {
    type Target = Engine;

    #[inline]
    fn deref(&self) -> &Engine {
        self.0.as_ref().expect("only dropping takes the engine")
    }
}

impl DerefMut for Lease {
    #[inline]
    fn deref_mut(&mut self) -> &mut Engine {
        self.0.as_mut().expect("only dropping takes the engine")
    }
}
