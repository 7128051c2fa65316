//! What a lesson is made of. The built-in course and a teacher's own lessons are TOML files of one form.

mod read;
mod soundness;
#[cfg(test)]
mod tests;

use std::{
    fmt,
    sync::{Arc, LazyLock},
};

use serde::Deserialize;

use super::{Question, Topic, words::best};
use crate::{Algorithm, Board, Cost, Options, Pos, Score, SearchError, search::Timeline};

/// The longest search in a lesson.
pub(super) const MOST_STEPS: usize = 10_000;

macro_rules! files {
    ($($id:literal),+) => { [$(($id, include_str!(concat!("../../../assets/lessons/", $id, ".toml")))),+] };
}

/// Progress and links hold these names, so they never change.
const FILES: &[(&str, &str)] = &files![
    "quick",
    "1-flood",
    "2-lists",
    "3-g",
    "4-h",
    "5-eight-steps",
    "6-ties",
    "7-terrain",
    "8-lies",
    "9-graphs",
    "10-improve",
    "11-stop",
    "12-consistent",
    "13-test"
];

/// The short way through, and then the course, so that a lesson's index is its number.
pub(crate) fn lessons() -> &'static [Lesson] {
    static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
        let read = |&(id, text): &(&str, &str)| Lesson {
            id: id.into(),
            ..Lesson::read(text).unwrap_or_else(|error| panic!("built-in lesson {id}: {error}"))
        };
        FILES.iter().map(read).collect()
    });
    &LESSONS
}

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    /// What its progress is kept under.
    pub id: String,
    pub title: String,
    /// One line on what it teaches.
    pub about: String,
    /// The text of its file.
    pub source: Arc<str>,
    /// A test forgives less.
    pub(super) is_test: bool,
    /// At least one, and each can be done.
    pub(super) stages: Vec<Stage>,
}

#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub text: String,
    /// What replaces the text once the task is done.
    pub then: Option<String>,
    pub board: Arc<Board>,
    pub options: Options,
    /// The step shown first. Past the end it means the end.
    pub step: usize,
    pub task: Task,
    pub show: Show,
}

/// What goes with the board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Show {
    /// Not even the search, nor any word for it.
    BoardOnly,
    #[default]
    Search,
    Lists,
    Table,
    Code,
}

/// What the learner does, to places that are named by a `P`. No task holds its answer: the search gives that.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
pub(super) enum Task<P = Pos> {
    #[default]
    Read,
    /// Click the tile that is taken next, `count` times or to the end.
    Next {
        count: Option<usize>,
        /// Only the tile that the tie rule picks will do.
        #[serde(default)]
        strict: bool,
        /// The open tiles' numbers are hidden.
        #[serde(default)]
        blind: bool,
        /// After each click, give this number of each neighbour that is then open.
        fill: Option<Quantity>,
    },
    /// Click every tile that the next step opens.
    Opens {},
    /// Click parent after parent, from `tile` to the start.
    WayBack { tile: P },
    /// Give one number of each of these tiles.
    Number { of: Quantity, tiles: Vec<P> },
    /// Click a tile whose H is above the true remaining cost.
    Overestimate {},
    /// Click a tile from which H falls by more than a move costs.
    Inconsistency {},
    /// Make the search miss the cheapest path, with up to `count` walls. `example` is given as a hint.
    Walls { count: usize, example: Vec<P> },
}

/// One of a tile's three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Quantity {
    #[serde(alias = "g")]
    G,
    #[serde(alias = "h")]
    H,
    #[serde(alias = "f")]
    F,
}

impl Quantity {
    pub(crate) const ALL: [Self; 3] = [Self::F, Self::G, Self::H];

    pub(crate) fn of(self, score: Score) -> Cost {
        match self {
            Self::G => score.g,
            Self::H => score.h,
            Self::F => score.f,
        }
    }

    /// Whether it says anything under this search that another does not.
    pub(super) fn matters_to(self, options: &Options) -> bool {
        match options.algorithm {
            Algorithm::Bfs => self == Self::F,
            Algorithm::Dijkstra | Algorithm::Dfs => self == Self::G,
            Algorithm::Greedy => self != Self::F,
            _ => true,
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Lesson {
    /// The question of this `number` on the sheet of this `seed`, as a trace to fill in.
    pub(crate) fn practice(topic: Topic, seed: u64, number: u32) -> Option<Self> {
        let search = Question::new(topic, seed, number, &Options::default())
            .ok()?
            .search;
        let (h, show) = match topic {
            Topic::Grid => (
                "Entering a tile costs the number at its top right, or 1. H is the columns plus the rows to the bone",
                Show::Lists,
            ),
            Topic::Graph => (
                "An edge with an arrow goes one way. H is at the bottom right of each node",
                Show::Table,
            ),
        };
        let text =
            format!("Question {number} of seed {seed}. Run A* from the cat to the bone. {h}.");
        let task = Task::Next {
            count: None,
            strict: false,
            blind: false,
            fill: Some(Quantity::F),
        };
        let mut board = Board::clone(search.board());
        board.lay_out();
        let stage = Stage::new(text, board.into(), Options::default(), task);
        Some(Self::of_one(
            &format!("Practice on a {}", topic.name()),
            Stage { show, ..stage },
        ))
    }

    /// Guess every step of a search, on a board of any size.
    pub(crate) fn be_the_cat(board: Arc<Board>, options: &Options) -> Self {
        let ties = if options.algorithm == Algorithm::Dfs {
            ""
        } else {
            " If several tie, any of them will do."
        };
        let (noun, best) = (board.noun(), best(options));
        let text = format!(
            "Run the search yourself: at each step, pick the open {noun} with {best}.{ties}"
        );
        let task = Task::Next {
            count: None,
            strict: false,
            blind: false,
            fill: None,
        };
        Self::of_one(
            "You be the cat",
            Stage::new(text, board, options.clone(), task),
        )
    }

    fn of_one(title: &str, stage: Stage) -> Self {
        let (id, about, source) = Default::default();
        Self {
            id,
            title: title.into(),
            about,
            source,
            is_test: false,
            stages: vec![stage],
        }
    }
}

/// Why a board cannot be searched.
#[derive(Debug, thiserror::Error)]
pub(crate) enum StageError {
    #[error("there is no cat on the board")]
    NoCat,
    #[error(transparent)]
    Search(#[from] SearchError),
}

impl Stage {
    fn new(text: String, board: Arc<Board>, options: Options, task: Task) -> Self {
        Self {
            text,
            then: None,
            board,
            options,
            step: 0,
            task,
            show: Show::Search,
        }
    }

    /// With no step taken.
    pub fn search(&self) -> Result<Timeline, StageError> {
        let cat = self.board.cat().ok_or(StageError::NoCat)?;
        Ok(Timeline::new(
            self.board.clone(),
            cat,
            self.board.bones(),
            &self.options,
        )?)
    }

    /// The whole search, with these walls added.
    pub fn walled(&self, walls: &[Pos]) -> Result<Timeline, StageError> {
        let mut board = Board::clone(&self.board);
        for &wall in walls {
            board.set(wall, crate::Tile::Wall);
        }
        let mut search = Self {
            board: board.into(),
            ..self.clone()
        }
        .search()?;
        search.record(MOST_STEPS);
        Ok(search)
    }
}
