//! A program stops when a pipe that it writes to is full, so each pipe is read by a thread of its own.

use std::{
    io::Read,
    sync::{Arc, Mutex, PoisonError},
    thread::{self, JoinHandle},
};

/// The limit for each of the two output streams. Debug lines for every step of the largest board
/// fit within it.
const MAX_OUTPUT_BYTES: usize = 16 * 1024 * 1024;
const READ_BUFFER_BYTES: usize = 8 * 1024;

/// What has come through a pipe so far. Its thread is never joined, since a stray process may hold
/// the pipe open.
pub(super) struct PipeCapture {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl PipeCapture {
    /// Starts a thread that reads until the pipe closes or the limit is passed.
    pub fn start(mut pipe: impl Read + Send + 'static) -> Self {
        let bytes = Arc::<Mutex<Vec<u8>>>::default();
        let shared = bytes.clone();
        let reader = thread::spawn(move || {
            let mut buffer = [0; READ_BUFFER_BYTES];
            while let Ok(count @ 1..) = pipe.read(&mut buffer) {
                let mut bytes = shared.lock().unwrap_or_else(PoisonError::into_inner);
                if bytes.len() > MAX_OUTPUT_BYTES {
                    break;
                }
                bytes.extend(&buffer[..count]);
            }
        });
        Self { bytes, reader }
    }

    pub fn is_finished(&self) -> bool {
        self.reader.is_finished()
    }

    pub fn is_over_limit(&self) -> bool {
        self.bytes
            .lock()
            .is_ok_and(|bytes| bytes.len() > MAX_OUTPUT_BYTES)
    }

    pub fn text(&self) -> String {
        self.bytes
            .lock()
            .map(|bytes| String::from_utf8_lossy(&bytes).into())
            .unwrap_or_default()
    }
}
