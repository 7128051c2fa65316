//! Runs the checked program once, and stops it if it takes too long or prints too much. This is not
//! a sandbox.

use std::{
    ffi::OsString,
    io::{self, Read, Write},
    process::{Command, ExitStatus, Stdio},
    sync::{Arc, Mutex, PoisonError},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use super::process::ProcessTree;

/// The limit for each of the two output streams. Debug lines for every step of the largest board
/// fit within it.
const MAX_OUTPUT_BYTES: usize = 16 * 1024 * 1024;
const READ_BUFFER_BYTES: usize = 8 * 1024;
/// How long the processes that a program started may take to end after it.
const GRACE_PERIOD: Duration = Duration::from_millis(700);
/// The shortest and the longest wait between two looks at a running program.
const MIN_POLL_INTERVAL: Duration = Duration::from_micros(500);
const MAX_POLL_INTERVAL: Duration = Duration::from_millis(10);

/// The program to check.
pub(crate) struct Program {
    /// Its name, and then its arguments.
    pub words: Vec<OsString>,
    /// How long it may take for one board.
    pub timeout: Duration,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// It ended by itself, and left nothing running.
    Exited(ExitStatus),
    TimedOut,
    /// It printed more than the limit.
    TooMuchOutput,
    /// It ended, but a process that it started did not.
    LeftChildren,
}

/// How a run ended, and what it printed.
pub(super) struct ProgramOutput {
    pub ending: Ending,
    pub stdout: String,
    pub stderr: String,
}

impl Program {
    /// Runs the program with `input` on its standard input, and then kills whatever is left of it.
    pub(super) fn run(&self, input: &str) -> io::Result<ProgramOutput> {
        let mut command = Command::new(&self.words[0]);
        command
            .args(&self.words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut process = ProcessTree::spawn(&mut command)?;
        let no_pipe = || io::Error::from(io::ErrorKind::BrokenPipe);
        let stdout = PipeCapture::start(process.child.stdout.take().ok_or_else(no_pipe)?);
        let stderr = PipeCapture::start(process.child.stderr.take().ok_or_else(no_pipe)?);
        if let Some(mut stdin) = process.child.stdin.take() {
            // A board fits in the pipe, so this cannot block. It fails if the program does not read
            // it, which is allowed.
            stdin.write_all(input.as_bytes()).ok();
        }

        let ending = self.wait(&mut process, [&stdout, &stderr])?;
        drop(process);
        Ok(ProgramOutput {
            ending,
            stdout: stdout.text(),
            stderr: stderr.text(),
        })
    }

    /// Waits until the program has ended, or must be stopped.
    fn wait(&self, process: &mut ProcessTree, pipes: [&PipeCapture; 2]) -> io::Result<Ending> {
        let started = Instant::now();
        let mut exited_at = None;
        loop {
            let status = process.child.try_wait()?;
            // A reader also finishes when it passes the limit, so this is read before the limit is
            // tested.
            let pipes_are_closed = pipes.iter().all(|pipe| pipe.is_finished());
            if pipes.iter().any(|pipe| pipe.is_over_limit()) {
                return Ok(Ending::TooMuchOutput);
            }
            if let Some(status) = status {
                if pipes_are_closed && !process.has_survivors() {
                    return Ok(Ending::Exited(status));
                }
                if exited_at.get_or_insert_with(Instant::now).elapsed() > GRACE_PERIOD {
                    return Ok(Ending::LeftChildren);
                }
            } else if started.elapsed() > self.timeout {
                return Ok(Ending::TimedOut);
            }
            // Most runs take milliseconds, so the looks are frequent at first and then slow down.
            thread::sleep((started.elapsed() / 50).clamp(MIN_POLL_INTERVAL, MAX_POLL_INTERVAL));
        }
    }
}

/// What has come through a pipe so far. Its thread is never joined, since a stray process may hold
/// the pipe open.
struct PipeCapture {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl PipeCapture {
    /// Starts a thread that reads until the pipe closes or the limit is passed.
    fn start(mut pipe: impl Read + Send + 'static) -> Self {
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

    fn is_finished(&self) -> bool {
        self.reader.is_finished()
    }

    fn is_over_limit(&self) -> bool {
        self.bytes
            .lock()
            .is_ok_and(|bytes| bytes.len() > MAX_OUTPUT_BYTES)
    }

    fn text(&self) -> String {
        self.bytes
            .lock()
            .map(|bytes| String::from_utf8_lossy(&bytes).into())
            .unwrap_or_default()
    }
}
