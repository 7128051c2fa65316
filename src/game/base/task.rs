//! Slow work, on Bevy's task pools.

use std::{panic::AssertUnwindSafe, thread};

use bevy::tasks::{
    AsyncComputeTaskPool, ConditionalSendFuture, IoTaskPool, Task, TaskPool, futures::check_ready,
    futures_lite::FutureExt,
};

use super::{Notices, platform};
use crate::{Board, pause::unpaused};

/// Whether any search of `board` fits within a frame.
pub fn is_small(board: &Board) -> bool {
    board.tiles().len() + board.links().len() <= 128 * 128
}

/// A [`Task`] that keeps its value. Dropping it ends the work at its next pause, and a panic in the work becomes a warning.
pub struct Pending<T> {
    task: Option<Task<thread::Result<T>>>,
    value: Option<T>,
}

impl<T: Send + 'static> Pending<T> {
    /// For work that keeps a processor busy. If it is long, it should [pause](crate::pause) now and then.
    pub fn compute(work: impl Future<Output = T> + Send + 'static) -> Self {
        Self::spawn(AsyncComputeTaskPool::get(), platform::between_frames(work))
    }

    /// For work that mostly waits: on a disk, a dialog or another process.
    pub fn io(work: impl ConditionalSendFuture<Output = T> + 'static) -> Self {
        Self::spawn(IoTaskPool::get(), work)
    }

    /// Does the work at once on a small board, so that nothing flickers.
    pub fn sized_for(board: &Board, work: impl Future<Output = T> + Send + 'static) -> Self {
        if is_small(board) {
            Self {
                task: None,
                value: Some(unpaused(work)),
            }
        } else {
            Self::compute(work)
        }
    }

    fn spawn(pool: &TaskPool, work: impl ConditionalSendFuture<Output = T> + 'static) -> Self {
        Self {
            task: Some(pool.spawn(AssertUnwindSafe(work).catch_unwind())),
            value: None,
        }
    }

    /// Collects the value if it has arrived.
    pub fn poll(&mut self, notices: &mut Notices) -> Option<&T> {
        if let Some(result) = self.task.as_mut().and_then(check_ready) {
            let warn = |panic: Box<dyn std::any::Any + Send>| {
                let cause = panic
                    .downcast_ref::<String>()
                    .map(String::as_str)
                    .or(panic.downcast_ref().copied());
                notices.warn(format!(
                    "A fault in catstar stopped that work: {}.",
                    cause.unwrap_or("cause unknown")
                ));
            };
            (self.task, self.value) = (None, result.map_err(warn).ok());
        }
        self.get()
    }

    /// Empties `slot` once the work has ended, and gives its value.
    pub fn finish(slot: &mut Option<Self>, notices: &mut Notices) -> Option<T> {
        slot.as_mut()?.poll(notices);
        slot.take_if(|pending| !pending.is_working())?.value.take()
    }

    /// The value, if a poll has found it.
    pub fn get(&self) -> Option<&T> {
        self.value.as_ref()
    }

    pub fn is_working(&self) -> bool {
        self.task.is_some()
    }
}
