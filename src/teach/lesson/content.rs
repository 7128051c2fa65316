//! A lesson and its stages, and the search that a stage is about.

use std::sync::Arc;

use serde::Deserialize;

use super::{board_rules::BoardRules, task::Task};
use crate::{Board, Options, Pos, SearchError, Tile, search::Timeline};

/// The most steps that a lesson's search may take.
pub(crate) const MAX_STEPS: usize = 10_000;

/// A title and a list of stages, which the learner takes in order.
#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    /// The key under which its score and its star are saved.
    pub id: String,
    pub title: String,
    /// One line on what it teaches.
    pub about: String,
    /// The text of its file, for sharing in a link.
    pub source: Arc<str>,
    /// A test has a higher pass mark.
    pub is_test: bool,
    /// There is at least one, and each has been checked to be possible.
    pub stages: Vec<Stage>,
}

/// One page of a lesson: some text, a search stopped at one step, and a task.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub text: String,
    /// What replaces the text once the task is done.
    pub then: Option<String>,
    pub board: Arc<Board>,
    pub options: Options,
    /// The step shown first. A number past the end of the search means its end.
    pub step: usize,
    pub task: Task,
    pub show: Show,
}

/// What is shown along with the board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Show {
    /// Nothing: the search and its legend are hidden.
    BoardOnly,
    /// The search, drawn on the board.
    #[default]
    Search,
    /// The search, and the open and closed lists.
    Lists,
    /// The search, and its trace table.
    Table,
    /// The search, and its pseudocode.
    Code,
}

/// Why a stage's board cannot be searched.
#[derive(Debug, thiserror::Error)]
pub(crate) enum StageError {
    #[error("there is no cat on the board")]
    NoCat,
    #[error("{}", .0.in_game_words())]
    Search(#[from] SearchError),
}

impl Stage {
    pub fn board_rules(&self) -> BoardRules {
        BoardRules::of(&self.board)
    }

    /// Whether either of its texts contains this placeholder.
    pub fn mentions(&self, placeholder: &str) -> bool {
        let then = self.then.as_deref().unwrap_or_default();
        self.text.contains(placeholder) || then.contains(placeholder)
    }

    /// The stage's search, with no step taken yet.
    pub fn search(&self) -> Result<Timeline, StageError> {
        self.search_on(&self.board)
    }

    /// The search with these walls added, recorded to its end or for [`MAX_STEPS`].
    pub fn search_with_walls(&self, walls: &[Pos]) -> Result<Timeline, StageError> {
        let mut board = Board::clone(&self.board);
        for &wall in walls {
            board.set(wall, Tile::Wall);
        }
        let mut search = self.search_on(&Arc::new(board))?;
        search.record(MAX_STEPS);
        Ok(search)
    }

    fn search_on(&self, board: &Arc<Board>) -> Result<Timeline, StageError> {
        let cat = board.cat().ok_or(StageError::NoCat)?;
        let search = Timeline::new(board.clone(), cat, board.bones(), &self.options)?;
        Ok(search)
    }
}
