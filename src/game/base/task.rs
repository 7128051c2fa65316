//! Runs slow work in the background, so that the window goes on drawing.
//!
//! Bevy has pools of threads that run futures. Spawning a future gives a `Task`, and a system
//! checks once a frame whether that has finished. [`BackgroundJob`] wraps this pattern.

use std::{any::Any, panic::AssertUnwindSafe, thread};

use bevy::tasks::{
    AsyncComputeTaskPool, ConditionalSendFuture, IoTaskPool, Task, TaskPool, futures::check_ready,
    futures_lite::FutureExt,
};

use super::{notices::Notices, platform};
use crate::{Board, pause::run_without_pausing};

/// The most tiles and links that a small board has.
const SMALL_BOARD_SIZE: usize = 128 * 128;

/// Whether `board` is so small that any search of it ends within one frame.
pub fn is_small(board: &Board) -> bool {
    board.tiles().len() + board.links().len() <= SMALL_BOARD_SIZE
}

/// Work that runs in the background, and its result once it has finished.
///
/// Dropping this cancels the work at its next pause. If the work panics, the player gets a warning,
/// there is no result, and the game goes on.
pub struct BackgroundJob<T> {
    /// `None` once the work has ended. The task gives an `Err` if the work panicked.
    task: Option<Task<thread::Result<T>>>,
    value: Option<T>,
}

impl<T: Send + 'static> BackgroundJob<T> {
    /// Starts work that keeps a processor busy. Long work should [pause](crate::pause) now and
    /// then: only there can it be cancelled, or let a browser draw a frame.
    pub fn compute(work: impl Future<Output = T> + Send + 'static) -> Self {
        Self::spawn(AsyncComputeTaskPool::get(), platform::between_frames(work))
    }

    /// Starts work that mostly waits, for a disk, a dialog or another process.
    pub fn io(work: impl ConditionalSendFuture<Output = T> + 'static) -> Self {
        Self::spawn(IoTaskPool::get(), work)
    }

    /// Like [`Self::compute`], but on a small board the work is done before this returns. The
    /// screen would otherwise flicker, by showing one frame without the result.
    pub fn compute_unless_small(
        board: &Board,
        work: impl Future<Output = T> + Send + 'static,
    ) -> Self {
        if is_small(board) {
            Self {
                task: None,
                value: Some(run_without_pausing(work)),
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

    /// Checks, without waiting, whether the work has finished. Returns its result if so.
    pub fn poll(&mut self, notices: &mut Notices) -> Option<&T> {
        if let Some(task) = &mut self.task
            && let Some(result) = check_ready(task)
        {
            self.task = None;
            match result {
                Ok(value) => self.value = Some(value),
                Err(panic) => {
                    let cause = panic_message(panic.as_ref());
                    notices.warn(format!("A bug in catstar stopped that work: {cause}."));
                }
            }
        }
        self.get()
    }

    /// Polls the work in `slot`. Once it has ended, empties the slot and returns the result.
    pub fn finish(slot: &mut Option<Self>, notices: &mut Notices) -> Option<T> {
        let job = slot.as_mut()?;
        job.poll(notices);
        if job.is_working() {
            return None;
        }
        slot.take()?.value
    }

    /// The result, if it was ready at the last poll.
    pub fn get(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// Whether the work was still running at the last poll.
    pub fn is_working(&self) -> bool {
        self.task.is_some()
    }
}

/// A panic carries a `String` if its message was formatted, and a `&str` if it was a literal.
pub fn panic_message(panic: &(dyn Any + Send)) -> &str {
    if let Some(message) = panic.downcast_ref::<String>() {
        message
    } else if let Some(message) = panic.downcast_ref::<&str>() {
        message
    } else {
        "cause unknown"
    }
}
