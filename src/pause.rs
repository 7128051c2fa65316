//! Long work is an `async fn` that pauses now and then. At a pause it can be dropped, which cancels it, or left for
//! later, which is how a browser's one thread goes on drawing.

use std::{
    future,
    pin::pin,
    task::{Context, Poll, Waker},
};

/// Hands control back once, ready to go on.
pub(crate) async fn pause() {
    let mut paused = false;
    let once = |context: &mut Context| {
        if std::mem::replace(&mut paused, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    };
    future::poll_fn(once).await;
}

/// Does all of `work` now. It must wait for nothing but its own pauses.
pub(crate) fn unpaused<T>(work: impl Future<Output = T>) -> T {
    counting_pauses(work).0
}

pub(crate) fn counting_pauses<T>(work: impl Future<Output = T>) -> (T, usize) {
    let (mut work, mut pauses) = (pin!(work), 0);
    loop {
        match work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(value) => return (value, pauses),
            Poll::Pending => pauses += 1,
        }
    }
}
