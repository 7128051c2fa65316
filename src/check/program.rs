//! Runs the checked program once, and stops it if it takes too long or prints too much. This is not
//! a sandbox.

use std::{
    ffi::OsString,
    io::{self, Write},
    process::ExitStatus,
    thread,
    time::{Duration, Instant},
};

use super::{
    launch::{cannot_start, never_ran, piped_command},
    output::{PrintedAnswer, read_answer, read_steps},
    pipe::PipeCapture,
    process::ProcessTree,
    subject::{Breakdown, CannotRun, Reply, Subject, last_lines},
    trial::Trial,
};

/// How long the processes that a program started may take to end after it.
const GRACE_PERIOD: Duration = Duration::from_millis(700);
/// The shortest and the longest wait between two looks at a running program.
const MIN_POLL_INTERVAL: Duration = Duration::from_micros(500);
const MAX_POLL_INTERVAL: Duration = Duration::from_millis(10);
/// A command such as `cargo run` compiles on its first run, which therefore gets this many time
/// limits more, up to a most.
const COMPILE_TIME_FACTOR: u32 = 5;
const MAX_COMPILE_TIME: Duration = Duration::from_mins(1);
/// Words of a stack trace, which tell a crash from a notice.
const CRASH_WORDS: [&str; 5] = ["Traceback", "Exception", "Error", "error", "panicked"];

/// A program that reads a board and prints a path.
pub(crate) struct Program {
    /// Its name, and then its arguments.
    words: Vec<OsString>,
    has_run: bool,
}

/// How a run ended, and what it printed.
struct ProgramOutput {
    /// Its exit status, if it ended by itself and left nothing running.
    ending: Result<ExitStatus, Breakdown>,
    stdout: String,
    stderr: String,
}

impl Subject for Program {
    fn reply_to(
        &mut self,
        trial: &Trial,
        mut time_limit: Duration,
    ) -> Result<Option<Reply>, CannotRun> {
        let is_first_run = !self.has_run;
        self.has_run = true;
        if is_first_run {
            time_limit += (time_limit * COMPILE_TIME_FACTOR).min(MAX_COMPILE_TIME);
        }
        let output = self
            .run(&trial.input(), time_limit)
            .map_err(|error| cannot_start(&self.words[0], &error))?;
        if is_first_run {
            self.refuse_if_never_ran(&output)?;
        }

        let text = console::strip_ansi_codes(&output.stdout);
        let answer = output
            .ending
            .and_then(|status| answer_of(status, &text, &output.stderr, trial));
        Ok(Some(Reply {
            answer,
            steps: read_steps(&text, &trial.map.board),
            has_printed_steps: true,
            out: last_lines(&output.stdout),
            err: last_lines(&output.stderr),
        }))
    }
}

/// The answer of a program that ended by itself, if its status lets the answer count.
fn answer_of(
    status: ExitStatus,
    stdout: &str,
    stderr: &str,
    trial: &Trial,
) -> Result<PrintedAnswer, Breakdown> {
    let answer = read_answer(stdout, trial);
    if status.success() {
        return Ok(answer);
    }
    // Like `catstar solve`, a program may say "no path" with a status of 1, and on either stream.
    let says_no_path = match answer {
        PrintedAnswer::NoPath => true,
        PrintedAnswer::Unclear(_) => {
            (stderr.is_empty() && !stdout.trim().is_empty())
                || read_answer(stderr, trial) == PrintedAnswer::NoPath
        }
        PrintedAnswer::Path(_) | PrintedAnswer::Unreadable => false,
    };
    let has_crashed = CRASH_WORDS.iter().any(|word| stderr.contains(word));
    if status.code() == Some(1) && says_no_path && !has_crashed {
        Ok(PrintedAnswer::NoPath)
    } else {
        Err(Breakdown::Crashed(status.to_string()))
    }
}

impl Program {
    /// `words` are its name and then its arguments, so there must be at least one.
    pub(crate) fn new(words: Vec<OsString>) -> Self {
        Self {
            words,
            has_run: false,
        }
    }

    fn refuse_if_never_ran(&self, output: &ProgramOutput) -> Result<(), CannotRun> {
        let message = format!("{}{}", output.stdout, output.stderr);
        match output.ending {
            Ok(status) if !status.success() && never_ran(&self.words, status, &message) => {
                let command = self.words.join(" ".as_ref());
                Err(CannotRun {
                    reason: format!(
                        "cannot start `{}`, so no search was checked ({status})",
                        command.display()
                    ),
                    details: last_lines(&message),
                })
            }
            _ => Ok(()),
        }
    }

    /// Runs the program with `input` on its standard input, and then kills whatever is left of it.
    fn run(&self, input: &str, time_limit: Duration) -> io::Result<ProgramOutput> {
        let mut process = ProcessTree::spawn(piped_command(&self.words[0]).args(&self.words[1..]))?;
        let no_pipe = || io::Error::from(io::ErrorKind::BrokenPipe);
        let stdout = PipeCapture::start(process.child.stdout.take().ok_or_else(no_pipe)?);
        let stderr = PipeCapture::start(process.child.stderr.take().ok_or_else(no_pipe)?);
        if let Some(mut stdin) = process.child.stdin.take() {
            // A board fits in the pipe, so this cannot block. It fails if the program does not read
            // it, which is allowed.
            stdin.write_all(input.as_bytes()).ok();
        }

        let ending = wait(&mut process, [&stdout, &stderr], time_limit)?;
        drop(process);
        Ok(ProgramOutput {
            ending,
            stdout: stdout.text(),
            stderr: stderr.text(),
        })
    }
}

/// Waits until the program has ended, or must be stopped.
fn wait(
    process: &mut ProcessTree,
    pipes: [&PipeCapture; 2],
    time_limit: Duration,
) -> io::Result<Result<ExitStatus, Breakdown>> {
    let started = Instant::now();
    let mut exited_at = None;
    loop {
        let status = process.child.try_wait()?;
        // A reader also finishes when it passes the limit, so this is read before the limit is
        // tested.
        let pipes_are_closed = pipes.iter().all(|pipe| pipe.is_finished());
        if pipes.iter().any(|pipe| pipe.is_over_limit()) {
            return Ok(Err(Breakdown::TooMuchOutput));
        }
        if let Some(status) = status {
            if pipes_are_closed && !process.has_survivors() {
                return Ok(Ok(status));
            }
            if exited_at.get_or_insert_with(Instant::now).elapsed() > GRACE_PERIOD {
                return Ok(Err(Breakdown::LeftChildren));
            }
        } else if started.elapsed() > time_limit {
            return Ok(Err(Breakdown::TimedOut(time_limit)));
        }
        // Most runs take milliseconds, so the looks are frequent at first and then slow down.
        thread::sleep((started.elapsed() / 50).clamp(MIN_POLL_INTERVAL, MAX_POLL_INTERVAL));
    }
}
