//! Lessons, read from the TOML files in `assets/lessons`.

use std::{
    collections::BTreeMap,
    error::Error,
    sync::{Arc, LazyLock},
};

use serde::Deserialize;

use super::Quantity;
use crate::{
    Board, Pos,
    search::{Options, Timeline},
};

macro_rules! files {
    ($($id:literal),+) => { [$(($id, include_str!(concat!("../../assets/lessons/", $id, ".toml")))),+] };
}

const FILES: &[(&str, &str)] =
    &files!["1-flood", "2-lists", "3-g", "4-h", "5-eight-steps", "6-ties", "7-terrain", "8-lies"];

/// The built-in lessons, in the order they are best taken.
pub(crate) fn lessons() -> &'static [Lesson] {
    static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
        let read = |&(id, text)| Lesson::read(id, text).unwrap_or_else(|error| panic!("built-in lesson {id}: {error}"));
        FILES.iter().map(read).collect()
    });
    &LESSONS
}

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    /// The file's name without `.toml`. Saved progress is kept under it.
    pub id: &'static str,
    pub title: String,
    /// One line on what it teaches.
    pub about: String,
    /// At least one, and the search accepts each.
    pub(super) stages: Vec<Stage>,
}

#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub text: String,
    pub board: Arc<Board>,
    pub options: Options,
    /// The step shown first. Past the end it means the end.
    pub step: usize,
    pub task: Task,
}

/// What the learner does. No task holds its answer: the search gives that.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
pub(super) enum Task {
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
    },
    /// Click every tile that the next step opens.
    Opens,
    /// Click parent after parent, from `tile` to the start.
    WayBack { tile: Pos },
    /// Give one number of each of these tiles.
    Number { of: Quantity, tiles: Vec<Pos> },
    /// Click a tile whose H is above the true remaining cost.
    Overestimate,
    /// Make the search miss the cheapest path, with up to `count` walls. `example` is given as a hint.
    Walls { count: usize, example: Vec<Pos> },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonFile {
    title: String,
    about: String,
    stage: Vec<StageFile>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StageFile {
    text: String,
    board: Option<String>,
    options: Option<BTreeMap<String, String>>,
    #[serde(default)]
    step: usize,
    #[serde(default)]
    finished: bool,
    #[serde(default)]
    task: Task,
}

impl Lesson {
    pub(super) fn read(id: &'static str, text: &str) -> Result<Self, Box<dyn Error>> {
        let file: LessonFile = toml::from_str(text)?;
        let mut stages = Vec::new();
        for (number, stage) in (1..).zip(file.stage) {
            stages.push(Stage::read(stage, stages.last()).map_err(|error| format!("stage {number}: {error}"))?);
        }
        if stages.is_empty() {
            return Err("there is no stage".into());
        }
        Ok(Self { id, title: file.title, about: file.about, stages })
    }
}

impl Stage {
    /// A stage keeps the board and the options of the one before, unless it gives its own.
    fn read(file: StageFile, before: Option<&Self>) -> Result<Self, Box<dyn Error>> {
        let board = match file.board {
            Some(rows) => Arc::new(Board::from_rows(&rows.split_whitespace().collect::<Vec<_>>())?),
            None => before.ok_or("there is no board")?.board.clone(),
        };
        let kept = before.filter(|_| file.options.is_none());
        let mut options = kept.map(|stage| stage.options.clone()).unwrap_or_default();
        for (key, value) in file.options.iter().flatten() {
            options.set(key, value)?;
        }
        Timeline::new(board.clone(), board.cat().ok_or("there is no cat")?, board.bones(), &options)?;
        let text = file.text.split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(Self { text, board, options, step: if file.finished { usize::MAX } else { file.step }, task: file.task })
    }
}
