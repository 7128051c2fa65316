//! Judges whether a search's answer to one board is right.

use super::{
    conventions::{Conventions, PathQuirk},
    examiner::Attempt,
    illegal::explain_illegal_path,
    notation::PrintedPos,
    output::PrintedAnswer,
    subject::{Breakdown, Reply},
    trial::Trial,
};
use crate::{Cost, Pos, teach::Mistake};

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
    Stopped(Breakdown),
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
            (Self::Stopped(_), Self::Stopped(_)) => {
                self.evident_mistake() == other.evident_mistake()
            }
            _ => self == other,
        }
    }

    /// The mistake, if this one verdict is enough to show it.
    pub(super) fn evident_mistake(&self) -> Option<Mistake> {
        match self {
            Self::Stopped(Breakdown::Crashed(_)) => Some(Mistake::Crashes),
            Self::Stopped(Breakdown::TimedOut(_)) => Some(Mistake::Hangs),
            Self::Stopped(Breakdown::TooMuchOutput) => Some(Mistake::PrintsForever),
            Self::Stopped(Breakdown::LeftChildren) => Some(Mistake::LeavesChildren),
            Self::Illegal(_, mistake) => *mistake,
            Self::Right | Self::TooExpensive(_) | Self::GaveUp | Self::Unreadable => None,
        }
    }
}

/// A search's reply to one board, and the verdict on it.
#[derive(Clone)]
pub(crate) struct TrialResult {
    pub trial: Trial,
    pub reply: Reply,
    pub verdict: TrialVerdict,
    /// The path that it meant, or nothing.
    path: Vec<PrintedPos>,
    /// Its steps, with x before y.
    pub(super) steps: Vec<PrintedPos>,
}

pub(super) fn judge_all(attempts: &[Attempt], conventions: &Conventions) -> Vec<TrialResult> {
    attempts
        .iter()
        .filter_map(|attempt| TrialResult::judge(attempt, conventions))
        .collect()
}

impl TrialResult {
    /// `None` if the board is not one that can be judged. See [`Trial::new`].
    pub(super) fn judge(attempt: &Attempt, conventions: &Conventions) -> Option<Self> {
        let trial = Trial::new(attempt.board.clone(), conventions.rules.options())?;
        let has_path = trial.cheapest.is_some();
        // Without both its ends, a path of one step is an empty list.
        let path_is_empty = trial.best_path.len() == 2
            && conventions.has(PathQuirk::WithoutTheCat)
            && conventions.has(PathQuirk::WithoutTheBone);

        let mut path = Vec::new();
        let verdict = match &attempt.reply.answer {
            Err(breakdown) => TrialVerdict::Stopped(breakdown.clone()),
            Ok(PrintedAnswer::NoPath | PrintedAnswer::Unclear(_)) if !has_path => {
                TrialVerdict::Right
            }
            Ok(PrintedAnswer::NoPath) if !path_is_empty => TrialVerdict::GaveUp,
            Ok(_) if attempt.reply.path().is_empty() && !path_is_empty => TrialVerdict::Unreadable,
            Ok(_) => {
                path = conventions.meant_path(attempt.reply.path(), &trial);
                judge_path(&trial, &path)
            }
        };
        let mut steps = attempt.reply.steps.clone();
        if conventions.has_steps_row_first {
            PathQuirk::RowFirst.undo(&mut steps, &trial);
        }
        Some(Self {
            steps,
            trial,
            reply: attempt.reply.clone(),
            verdict,
            path,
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

fn judge_path(trial: &Trial, path: &[PrintedPos]) -> TrialVerdict {
    match trial.path_cost(path, &trial.map.options) {
        Ok(cost) if Some(cost) == trial.cheapest => TrialVerdict::Right,
        Ok(cost) => TrialVerdict::TooExpensive(cost),
        Err(fault) => TrialVerdict::Illegal(fault, explain_illegal_path(trial, path)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Board, Moves, Options};

    fn parse_place(text: &str) -> PrintedPos {
        let (x, y) = text.split_once(',').unwrap();
        PrintedPos::new(x.parse().unwrap(), y.parse().unwrap())
    }

    #[test]
    fn an_illegal_path_is_blamed_on_a_mistake_only_if_that_explains_it() {
        let board = Board::from_rows(&["C#.B", "....", "...."]).unwrap();
        let options = Options {
            moves: Moves::Eight,
            ..Options::default()
        };
        let trial = Trial::new(board, options).unwrap();
        let mistake_in = |text: &str| {
            let path: Vec<PrintedPos> = text.split(' ').map(parse_place).collect();
            match judge_path(&trial, &path) {
                TrialVerdict::Illegal(_, mistake) => mistake,
                other => panic!("{text}: {other:?}"),
            }
        };
        for (path, mistake) in [
            ("0,0 0,1 1,1", Some(Mistake::StopsShort)),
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
