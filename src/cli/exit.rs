//! How a command ends. A script must be able to tell three cases apart, so each has an exit status.
//!
//! - 0: the command succeeded.
//! - 1: the command ran to its end and the answer is no, as when there is no path.
//! - 2: the command could not run. It returns a [`Failure`], which says why.

use std::{
    fmt::Display,
    io::{self, ErrorKind},
    path::Path,
    process::ExitCode,
};

use crate::{BoardError, OptionError, ReadError, SearchError};

const ANSWER_IS_NO: u8 = 1;
/// `clap` exits with the same status when a flag is wrong.
pub(super) const BAD_INPUT: u8 = 2;

/// The exit status of a command that ran to its end.
pub(super) fn exit_code(is_success: bool) -> ExitCode {
    if is_success {
        ExitCode::SUCCESS
    } else {
        ExitCode::from(ANSWER_IS_NO)
    }
}

/// Why a command stopped before its end.
#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    /// A complete message for the user.
    #[error("{0}")]
    Input(String),
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    Board(#[from] BoardError),
    #[error("{}", .0.in_game_words())]
    Search(#[from] SearchError),
    #[error(transparent)]
    Option(#[from] OptionError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Failure {
    pub fn cannot_write(path: &Path, cause: impl Display) -> Self {
        Self::Input(format!("cannot write {}: {cause}", path.display()))
    }

    /// Whether the reader of the output has stopped reading, as in `catstar solve | head`.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == ErrorKind::BrokenPipe)
    }
}

/// Treats a closed pipe as success, so that the command can still exit with its answer.
pub(super) fn ignore_closed_pipe(written: Result<(), impl Into<Failure>>) -> Result<(), Failure> {
    match written.map_err(Into::<Failure>::into) {
        Err(failure) if failure.is_closed_pipe() => Ok(()),
        other => other,
    }
}
