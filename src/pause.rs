//! Lets long work be cancelled, and keeps it from freezing a web page.
//!
//! Long work is written as an `async fn` that calls [`pause`] now and then. At a pause it can be
//! dropped, which cancels it, or left for later, which lets a browser's one thread draw a frame.
//! Code that needs neither calls [`run_without_pausing`].

use std::{
    future,
    pin::pin,
    task::{Context, Poll, Waker},
};

/// Hands control back to the caller once, and asks to be resumed at once.
pub(crate) async fn pause() {
    let mut has_paused = false;
    future::poll_fn(|context| {
        if has_paused {
            return Poll::Ready(());
        }
        has_paused = true;
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

/// Does all of `work` before it returns. The work must wait for nothing but its own pauses.
pub(crate) fn run_without_pausing<T>(work: impl Future<Output = T>) -> T {
    let (result, _pauses) = run_counting_pauses(work);
    result
}

/// As [`run_without_pausing`], and also gives the number of times that the work paused.
pub(crate) fn run_counting_pauses<T>(work: impl Future<Output = T>) -> (T, usize) {
    let mut work = pin!(work);
    let mut context = Context::from_waker(Waker::noop());
    let mut pauses = 0;
    loop {
        match work.as_mut().poll(&mut context) {
            Poll::Ready(result) => return (result, pauses),
            Poll::Pending => pauses += 1,
        }
    }
}
