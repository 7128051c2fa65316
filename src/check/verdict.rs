//! Runs the program on one board, and judges whether its answer is right.

use std::io;

use super::{
    illegal::explain_illegal_path,
    notation::PrintedPos,
    output::{PrintedAnswer, read_answer},
    program::{Ending, Program, ProgramOutput},
    trial::Trial,
};
use crate::{Cost, Pos, formats::plain, teach::Mistake};

/// How much of the program's output is kept to be shown.
const MAX_SHOWN_LINES: usize = 12;
const MAX_SHOWN_LETTERS: usize = 200;

/// Whether an answer is right, and if not, in what way it is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TrialVerdict {
    Right,
    /// The path is legal, but has this cost, which is more than the cheapest.
    TooExpensive(Cost),
    /// It says that there is no path, and there is one.
    GaveUp,
    /// The path breaks the rules. This has the first thing wrong with it, and the mistake if one
    /// alone explains it.
    Illegal(String, Option<Mistake>),
    /// It printed neither a path nor `no path`.
    Unreadable,
    /// It crashed, or had to be stopped.
    Stopped(Ending),
}

impl TrialVerdict {
    /// Whether the two are the same kind of failure, so that a smaller board may be shown in place
    /// of a larger one.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Illegal(_, mistake), Self::Illegal(_, other_mistake)) => {
                mistake == other_mistake
            }
            (Self::TooExpensive(_), Self::TooExpensive(_)) => true,
            _ => self == other,
        }
    }

    /// The mistake, if this one verdict is enough to show it.
    pub(super) fn evident_mistake(&self) -> Option<Mistake> {
        match self {
            Self::Stopped(Ending::Exited(_)) => Some(Mistake::Crashes),
            Self::Stopped(Ending::TimedOut) => Some(Mistake::Hangs),
            Self::Stopped(Ending::TooMuchOutput) => Some(Mistake::PrintsForever),
            Self::Stopped(Ending::LeftChildren) => Some(Mistake::LeavesChildren),
            Self::Illegal(_, mistake) => *mistake,
            Self::Right | Self::TooExpensive(_) | Self::GaveUp | Self::Unreadable => None,
        }
    }
}

/// What happened when the program was run on one board.
#[derive(Clone)]
pub(crate) struct TrialResult {
    pub trial: Trial,
    pub verdict: TrialVerdict,
    /// The path that it gave, or nothing.
    path: Vec<PrintedPos>,
    /// The last lines of its standard output, as plain text.
    pub out: Vec<String>,
    /// The last lines of its standard error, as plain text.
    pub err: Vec<String>,
}

impl TrialResult {
    /// # Errors
    /// If the program cannot be started.
    pub(super) fn run(program: &Program, trial: Trial) -> io::Result<Self> {
        let output = program.run(&trial.input())?;
        let text = console::strip_ansi_codes(&output.stdout);
        let answer = read_answer(&text, &trial.map.board, trial.cat, trial.bone);

        let mut path = Vec::new();
        let verdict = if ended_normally(&output, &answer) {
            match answer {
                PrintedAnswer::Path(printed) => {
                    path = printed;
                    judge_path(&trial, &path)
                }
                PrintedAnswer::NoPath if trial.cheapest.is_none() => TrialVerdict::Right,
                PrintedAnswer::NoPath => TrialVerdict::GaveUp,
                PrintedAnswer::Unreadable => TrialVerdict::Unreadable,
            }
        } else {
            TrialVerdict::Stopped(output.ending)
        };
        Ok(Self {
            trial,
            verdict,
            path,
            out: last_lines(&output.stdout),
            err: last_lines(&output.stderr),
        })
    }

    pub(super) fn is_right(&self) -> bool {
        self.verdict == TrialVerdict::Right
    }

    /// What its path costs, if that is a legal one.
    pub(crate) fn cost(&self) -> Option<Cost> {
        match self.verdict {
            TrialVerdict::Right => self.trial.cheapest,
            TrialVerdict::TooExpensive(cost) => Some(cost),
            _ => None,
        }
    }

    /// As much of its path as is on the board.
    pub(crate) fn places(&self) -> Vec<Pos> {
        let board = &self.trial.map.board;
        self.path
            .iter()
            .filter_map(|place| place.on(board))
            .collect()
    }

    /// The name of every place on its path, even those that are off the board.
    pub(crate) fn names(&self) -> Vec<String> {
        let board = &self.trial.map.board;
        self.path.iter().map(|place| place.name(board)).collect()
    }
}

/// Whether the program exited by itself, with a status that lets its answer count.
fn ended_normally(output: &ProgramOutput, answer: &PrintedAnswer) -> bool {
    let Ending::Exited(status) = output.ending else {
        return false;
    };
    // Like `catstar solve`, a program may say "no path" with a status of 1.
    let reports_no_path =
        *answer == PrintedAnswer::NoPath && status.code() == Some(1) && output.stderr.is_empty();
    status.success() || reports_no_path
}

fn judge_path(trial: &Trial, path: &[PrintedPos]) -> TrialVerdict {
    match trial.path_cost(path, &trial.map.options) {
        Ok(cost) if Some(cost) == trial.cheapest => TrialVerdict::Right,
        Ok(cost) => TrialVerdict::TooExpensive(cost),
        Err(fault) => TrialVerdict::Illegal(fault, explain_illegal_path(trial, path)),
    }
}

/// The end of a stream, made safe to print.
fn last_lines(text: &str) -> Vec<String> {
    let from_the_end = text.trim_end().lines().rev().take(MAX_SHOWN_LINES);
    let mut lines: Vec<String> = from_the_end.map(printable_line).collect();
    lines.reverse();
    lines
}

/// The start of a line, without colours or control codes. Its indent is kept, because stack traces
/// depend on it.
fn printable_line(line: &str) -> String {
    // A line may be megabytes long, so it is cut first, with room to spare for the codes that will
    // be removed.
    let start: String = line.chars().take(4 * MAX_SHOWN_LETTERS).collect();
    let indent = start.bytes().take_while(|&byte| byte == b' ').count();
    let cleaned = " ".repeat(indent) + &plain(&console::strip_ansi_codes(&start));
    cleaned.chars().take(MAX_SHOWN_LETTERS).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Board, Moves};

    fn parse_place(text: &str) -> PrintedPos {
        let (x, y) = text.split_once(',').unwrap();
        PrintedPos::new(x.parse().unwrap(), y.parse().unwrap())
    }

    #[test]
    fn an_illegal_path_is_blamed_on_a_mistake_only_if_that_explains_it() {
        let board = Board::from_rows(&["C#.B", "....", "...."]).unwrap();
        let trial = Trial::new(board, Moves::Eight).unwrap();
        let mistake_in = |text: &str| {
            let path: Vec<PrintedPos> = text.split(' ').map(parse_place).collect();
            match judge_path(&trial, &path) {
                TrialVerdict::Illegal(_, mistake) => mistake,
                other => panic!("{text}: {other:?}"),
            }
        };
        for (path, mistake) in [
            ("3,0 2,1 1,1 0,1 0,0", Some(Mistake::Reversed)),
            ("0,0 1,0 1,1 1,2 0,3", Some(Mistake::SwapsXY)),
            ("0,1 1,1 2,1 3,0", Some(Mistake::DropsAnEnd)),
            ("0,0 1,1 2,1 3,0", Some(Mistake::CutsCorners)),
            ("0,0 -1,0", Some(Mistake::WrapsRound)),
            ("0,0 3,0", Some(Mistake::WrapsRound)),
            ("0,0 1,0 2,0 3,0", Some(Mistake::IgnoresWalls)),
            ("0,0 2,1 3,0", None),
            ("0,0 4294967295,-4294967295 3,0", None),
        ] {
            assert_eq!(mistake_in(path), mistake, "{path}");
        }
    }
}
