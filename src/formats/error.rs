//! Why a file could not be read, with enough detail for the game to offer a way forward.

use std::fmt;

use super::{printable::plain, wall_layer::Layer};
use crate::BoardError;

/// Why a map or a scenario could not be read. It prints as one line: the file, the place and the
/// cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    cause: String,
    /// The layers to choose from, if the walls could not be guessed.
    layers: Vec<Layer>,
    /// The file would open if the user said what its symbols mean.
    needs_legend: bool,
    /// The file's text, if it is a lesson and not a map.
    lesson: Option<Box<str>>,
}

impl ReadError {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self {
            file: String::new(),
            line: None,
            cause: plain(&cause.to_string()),
            layers: Vec::new(),
            needs_legend: false,
            lesson: None,
        }
    }

    /// An error on one line of the file. The first line is 1.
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

    /// Adds the layers that the user can choose the walls from.
    pub(super) fn offering(self, layers: Vec<Layer>) -> Self {
        Self { layers, ..self }
    }

    pub(super) fn needing_legend(self) -> Self {
        Self {
            needs_legend: true,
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

    /// The same error, for a map that begins on `first_line` of a longer file.
    pub(crate) fn counted_from(self, first_line: usize) -> Self {
        // No flag can give such a map a legend, so the sentences that suggest one are left out.
        let cause = match self.cause.split_once(". ") {
            Some((first_sentence, _)) if self.needs_legend => first_sentence,
            _ => &self.cause,
        };
        Self::at(first_line + self.line.unwrap_or(1) - 1, cause)
    }

    /// Whether the file would open once the user has said what blocks the way, or what its symbols
    /// mean.
    pub(crate) fn needs_user_choice(&self) -> bool {
        self.needs_legend || !self.layers.is_empty()
    }

    /// The number of the line that caused the error, if one line did. The first line is 1.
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
