//! The search that is being checked may be a whole program, or one function in a Python file. The
//! rest of the check sees only a [`Subject`], which is given a board and replies.

use std::time::Duration;

use super::{notation::PrintedPos, output::PrintedAnswer, trial::Trial};
use crate::formats::plain;

/// How much of a search's output is kept to be shown.
const MAX_SHOWN_LINES: usize = 12;
const MAX_SHOWN_LETTERS: usize = 200;

/// Someone else's search.
pub(crate) trait Subject {
    /// Runs it on one board, for about `time_limit` at most. `None` if it cannot take this board.
    fn reply_to(&mut self, trial: &Trial, time_limit: Duration)
    -> Result<Option<Reply>, CannotRun>;
}

/// The search never ran, so nothing is known about whether it is right.
#[derive(Debug)]
pub(crate) struct CannotRun {
    pub reason: String,
    /// Lines that say more, such as an interpreter's own message. They are safe to print.
    pub details: Vec<String>,
}

impl CannotRun {
    pub(super) fn new(reason: String) -> Self {
        Self {
            reason,
            details: Vec::new(),
        }
    }
}

/// What a search did with one board, before any of it is judged.
#[derive(Clone)]
pub(crate) struct Reply {
    pub(super) answer: Result<PrintedAnswer, Breakdown>,
    /// The places that it took from its open list, in order, if they are known.
    pub(super) steps: Vec<PrintedPos>,
    /// Whether it printed those steps itself. Otherwise they were found by watching it run.
    pub(super) has_printed_steps: bool,
    /// The last lines of its standard output, as plain text.
    pub out: Vec<String>,
    /// The last lines of its standard error, as plain text.
    pub err: Vec<String>,
}

/// Why a search gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Breakdown {
    /// It ended with this exit status or this exception.
    Crashed(String),
    /// It was stopped after this long.
    TimedOut(Duration),
    /// It printed more than the limit.
    TooMuchOutput,
    /// It ended, but a process that it started did not.
    LeftChildren,
}

impl Reply {
    /// The path as it was given, or nothing.
    pub(super) fn path(&self) -> &[PrintedPos] {
        match &self.answer {
            Ok(PrintedAnswer::Path(path) | PrintedAnswer::Unclear(path)) => path,
            _ => &[],
        }
    }
}

/// The end of a stream, made safe to print.
pub(super) fn last_lines(text: &str) -> Vec<String> {
    let from_the_end = text.trim_end().lines().rev().take(MAX_SHOWN_LINES);
    let mut lines: Vec<String> = from_the_end.map(printable_line).collect();
    lines.reverse();
    lines
}

/// The start of a line, without colours or control codes. Its indent is kept, because stack traces
/// depend on it.
pub(super) fn printable_line(line: &str) -> String {
    // A line may be megabytes long, so it is cut first, with room to spare for the codes that will
    // be removed.
    let start: String = line.chars().take(4 * MAX_SHOWN_LETTERS).collect();
    let indent = start.bytes().take_while(|&byte| byte == b' ').count();
    let cleaned = " ".repeat(indent) + &plain(&console::strip_ansi_codes(&start));
    cleaned.chars().take(MAX_SHOWN_LETTERS).collect()
}
