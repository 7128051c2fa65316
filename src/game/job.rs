//! Work that may be too slow for one frame.

use std::{
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use crate::Board;

/// Whether any search of `board` fits within a frame.
pub(super) fn is_small(board: &Board) -> bool {
    board.width() * board.height() <= 128 * 128
}

/// A value that is ready, or will be. Dropping it asks the work to stop.
pub(super) struct Job<T> {
    value: Option<T>,
    delivery: Arc<Mutex<Option<T>>>,
    cancelled: Arc<AtomicBool>,
}

impl<T: Send + 'static> Job<T> {
    pub fn ready(value: T) -> Self {
        Self { value: Some(value), delivery: Arc::default(), cancelled: Arc::default() }
    }

    /// Runs `work` on a thread of its own.
    pub fn spawn(work: impl FnOnce(&AtomicBool) -> T + Send + 'static) -> Self {
        let job = Self { value: None, delivery: Arc::default(), cancelled: Arc::default() };
        let (delivery, cancelled) = (job.delivery.clone(), job.cancelled.clone());
        thread::spawn(move || {
            let value = work(&cancelled);
            if let Ok(mut delivery) = delivery.lock() {
                *delivery = Some(value);
            }
        });
        job
    }

    /// Runs `work` at once on a small board, so that nothing flickers, and on a thread on a large one.
    pub fn sized_for(board: &Board, work: impl FnOnce(&AtomicBool) -> T + Send + 'static) -> Self {
        if is_small(board) { Self::ready(work(&AtomicBool::new(false))) } else { Self::spawn(work) }
    }

    /// Collects the value if it has arrived.
    pub fn poll(&mut self) -> Option<&mut T> {
        if self.value.is_none() {
            self.value = self.delivery.lock().ok()?.take();
        }
        self.value.as_mut()
    }

    /// The value, if a poll has found it.
    pub fn get(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// Empties `slot` and gives its value, once there is one.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        slot.as_mut()?.poll()?;
        slot.take()?.value.take()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}
