//! Why a file could not be read.

use std::fmt;

use super::{Layer, plain};
use crate::BoardError;

/// Why a map or a scenario could not be read. It prints as one line: the file, the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    cause: String,
    layers: Vec<Layer>,
    has_open_legend: bool,
    /// The text of a file that is a lesson, and so no map.
    lesson: Option<Box<str>>,
}

impl ReadError {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self {
            file: String::new(),
            line: None,
            cause: plain(&cause.to_string()),
            layers: Vec::new(),
            has_open_legend: false,
            lesson: None,
        }
    }

    pub(crate) fn at(line: usize, cause: impl fmt::Display) -> Self {
        Self {
            line: Some(line),
            ..Self::new(cause)
        }
    }

    pub(crate) fn in_file(self, name: &str) -> Self {
        Self {
            file: plain(name),
            ..self
        }
    }

    pub(super) fn offering(self, layers: Vec<Layer>) -> Self {
        Self { layers, ..self }
    }

    pub(super) fn with_open_legend(self) -> Self {
        Self {
            has_open_legend: true,
            ..self
        }
    }

    pub(super) fn for_lesson(text: &str) -> Self {
        Self {
            lesson: Some(text.into()),
            ..Self::new("this is a lesson, not a map: open it in the game")
        }
    }

    /// The file's name and its text, if it is a lesson.
    pub(crate) fn lesson(&self) -> Option<(&str, &str)> {
        Some((&self.file, self.lesson.as_deref()?))
    }

    /// For a map that begins on line `first` of a longer file.
    pub(crate) fn counted_from(self, first: usize) -> Self {
        // No flag can give such a map a legend, so the offer of one is left off.
        let cause = self
            .cause
            .split_once(". ")
            .filter(|_| self.has_open_legend)
            .map_or(&*self.cause, |(fault, _)| fault);
        Self::at(first + self.line.unwrap_or(1) - 1, cause)
    }

    /// Whether the file would open once the user has said what blocks the way, or what its symbols mean.
    pub(crate) fn awaits_choice(&self) -> bool {
        self.has_open_legend || !self.layers.is_empty()
    }

    /// The line at fault, from 1, if one line is.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The layers to choose from, when the only trouble is that the walls could not be guessed.
    pub(crate) fn layers(&self) -> &[Layer] {
        &self.layers
    }
}

impl From<BoardError> for ReadError {
    fn from(error: BoardError) -> Self {
        Self::new(error)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file.as_str(), self.line) {
            ("", None) => {}
            ("", Some(line)) => write!(f, "line {line}: ")?,
            (file, None) => write!(f, "{file}: ")?,
            (file, Some(line)) => write!(f, "{file}, line {line}: ")?,
        }
        f.write_str(&self.cause)
    }
}
