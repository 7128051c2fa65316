//! Reads a lesson's TOML file into a [`Lesson`].
//!
//! Teachers write these files by hand, so every error names its line and its cause. That is why
//! values are read as [`Spanned`], which remembers where in the text each one was.

use std::{collections::BTreeMap, fmt::Display, ops::Range, sync::Arc};

use serde::Deserialize;
use toml::{Spanned, Value};

use super::{
    content::{Lesson, Show, Stage},
    task::Task,
    validate::{check_task, finished_search},
};
use crate::{Board, Map, Options, Pos, ReadError, formats::plain, teach::mistakes::PaperExercise};

const MAX_KIB: usize = 256;
const MAX_STAGES: usize = 100;
const MAX_TITLE_CHARS: usize = 100;

/// Some old editors end a text file with this character.
const CTRL_Z: char = '\x1a';

/// A lesson as it is written in the file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonFile {
    title: Spanned<String>,
    #[serde(default)]
    about: String,
    #[serde(default)]
    test: bool,
    #[serde(default)]
    stage: Vec<Spanned<StageFile>>,
}

/// One `[[stage]]` as it is written in the file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StageFile {
    text: String,
    then: Option<String>,
    board: Option<Spanned<String>>,
    options: Option<BTreeMap<String, Spanned<Value>>>,
    step: Option<Spanned<usize>>,
    #[serde(default)]
    finished: bool,
    task: Option<Spanned<Task<WrittenPlace>>>,
    #[serde(default)]
    show: Show,
}

/// A tile or a node as it is written in a task.
#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "a place is a tile such as [2, 1], or the name of a node in quotes"
)]
enum WrittenPlace {
    Tile(Pos),
    Named(String),
}

impl Lesson {
    /// Reads a file that the map reader refused because it is a lesson. Returns `None` if it was
    /// refused for any other reason.
    pub(crate) fn instead_of_map(refusal: &ReadError) -> Option<Result<Self, ReadError>> {
        let (file_name, text) = refusal.lesson()?;
        Some(Self::read(text).map_err(|error| error.in_file(file_name)))
    }

    /// Reads the text of a lesson's file, and checks that every stage can be done.
    pub(crate) fn read(text: &str) -> Result<Self, ReadError> {
        if text.len() > MAX_KIB * 1024 {
            let cause = format!("a lesson can be at most {MAX_KIB} KiB");
            return Err(ReadError::new(cause));
        }
        let text = text
            .trim_end_matches(CTRL_Z)
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        LessonReader { text: &text }.read_lesson()
    }
}

/// Holds the file's text, to turn a position in it into a line number.
struct LessonReader<'a> {
    text: &'a str,
}

impl LessonReader<'_> {
    fn read_lesson(&self) -> Result<Lesson, ReadError> {
        let file: LessonFile =
            toml::from_str(self.text).map_err(|error| self.toml_error(&error))?;
        if let Some(extra) = file.stage.get(MAX_STAGES) {
            let cause = format!("a lesson can have at most {MAX_STAGES} stages");
            return Err(self.error_at(extra.span(), cause));
        }

        let mut stages = Vec::new();
        for written in &file.stage {
            stages.push(self.read_stage(written, stages.last())?);
        }

        let title = one_line(file.title.get_ref());
        if title.is_empty() || title.chars().count() > MAX_TITLE_CHARS {
            let cause = format!("a title must have from 1 to {MAX_TITLE_CHARS} characters");
            return Err(self.error_at(file.title.span(), cause));
        }
        if stages.is_empty() {
            let cause = "no [[stage]] follows, and a lesson needs at least one";
            return Err(self.error_at(file.title.span(), cause));
        }
        Ok(Lesson {
            // Saved progress holds this id, so its form must never change.
            id: format!("file: {title}"),
            title,
            about: one_line(&file.about),
            source: self.text.into(),
            is_test: file.test,
            stages,
        })
    }

    /// Adds to the TOML reader's own message, where that would not tell a teacher what to change.
    fn toml_error(&self, error: &toml::de::Error) -> ReadError {
        let span = error.span().unwrap_or_default();
        let line = self.text.lines().nth(self.line_at(span.start) - 1);
        if line.is_some_and(|line| line.trim_start().starts_with("[stage]")) {
            let cause = "write [[stage]], with two brackets on each side, above every stage";
            return self.error_at(span, cause);
        }
        match self.text.get(span.clone()) {
            Some(key) if error.message() == "duplicate key" => {
                let cause =
                    format!("`{key}` is given twice. Each stage needs its own [[stage]] line");
                self.error_at(span, cause)
            }
            _ => self.error_at(span, error.message()),
        }
    }

    fn read_stage(
        &self,
        written: &Spanned<StageFile>,
        previous: Option<&Stage>,
    ) -> Result<Stage, ReadError> {
        let file = written.get_ref();
        let (board, options) = self.read_board_and_options(written, previous)?;
        let task = match &file.task {
            Some(task) => locate_task(task.get_ref(), &board)
                .map_err(|cause| self.error_at(task.span(), cause))?,
            None => Task::Read,
        };
        let step = if file.finished {
            usize::MAX
        } else {
            file.step.as_ref().map_or(0, |step| *step.get_ref())
        };
        let stage = Stage {
            text: one_line(&file.text),
            then: file.then.as_deref().map(one_line),
            board,
            options,
            step,
            task,
            show: file.show,
        };
        self.check_stage(&stage, written)?;
        Ok(stage)
    }

    /// A stage keeps the board and the options of the previous stage, unless it gives its own.
    /// Options in a new board's header come on top of those, and the stage's `options` come last.
    fn read_board_and_options(
        &self,
        written: &Spanned<StageFile>,
        previous: Option<&Stage>,
    ) -> Result<(Arc<Board>, Options), ReadError> {
        let file = written.get_ref();
        let mut options = match previous {
            Some(previous) if file.options.is_none() => previous.options.clone(),
            _ => Options::default(),
        };

        let board = if let Some(board_text) = &file.board {
            let map = self.read_map(board_text)?;
            for (key, value) in map.options.changes() {
                options
                    .set(key, &value)
                    .map_err(|error| self.error_at(board_text.span(), error))?;
            }
            Arc::new(map.board)
        } else if let Some(previous) = previous {
            previous.board.clone()
        } else {
            return Err(self.error_at(written.span(), "the first stage needs a `board`"));
        };

        for (key, value) in file.options.iter().flatten() {
            options
                .set(key, &option_text(value.get_ref()))
                .map_err(|error| self.error_at(value.span(), error))?;
        }
        Ok((board, options))
    }

    /// Reads the value of a `board` key with the ordinary map reader.
    fn read_map(&self, board_text: &Spanned<String>) -> Result<Map, ReadError> {
        // With a `format` header, a mistyped symbol is an error. Without one, the map reader would
        // try to guess what the symbol means.
        let has_header = board_text.get_ref().contains("format:");
        let mut lines = vec![if has_header { "" } else { "format: 2" }];
        lines.extend(board_text.get_ref().lines().map(str::trim));

        // For the line numbers in errors, the added line counts as the one above the board's first.
        let header_line = self.first_line_of_string(board_text.span()) - 1;
        let mut map: Map = lines
            .join("\n")
            .parse()
            .map_err(|error: ReadError| error.counted_from(header_line))?;

        if map.board.tiles().len() > PaperExercise::MAX_PLACES {
            let limit = PaperExercise::MAX_PLACES;
            let cause = format!("a lesson's board can have at most {limit} places");
            return Err(self.error_at(board_text.span(), cause));
        }
        map.board.lay_out();
        Ok(map)
    }

    /// Runs the stage's search, to check that its step exists and its task can be done.
    fn check_stage(&self, stage: &Stage, written: &Spanned<StageFile>) -> Result<(), ReadError> {
        let file = written.get_ref();
        let search =
            finished_search(stage).map_err(|cause| self.error_at(written.span(), cause))?;
        if let Some(step) = &file.step {
            if file.finished {
                return Err(self.error_at(step.span(), "give `step` or `finished`, not both"));
            }
            if *step.get_ref() > search.len() {
                let cause = format!("the search ends at step {}", search.len());
                return Err(self.error_at(step.span(), cause));
            }
        }
        if let Some(task) = &file.task {
            check_task(stage, &search).map_err(|cause| self.error_at(task.span(), cause))?;
        }
        Ok(())
    }

    /// The line on which a string's contents begin. TOML skips a line break after triple quotes.
    fn first_line_of_string(&self, span: Range<usize>) -> usize {
        let quotes_line = self.line_at(span.start);
        match self.text[span].lines().next() {
            Some("\"\"\"" | "'''") => quotes_line + 1,
            _ => quotes_line,
        }
    }

    /// The number of the line that holds this byte, counted from 1.
    fn line_at(&self, offset: usize) -> usize {
        let before = self.text.get(..offset).unwrap_or_default();
        before.matches('\n').count() + 1
    }

    fn error_at(&self, span: Range<usize>, cause: impl Display) -> ReadError {
        ReadError::at(self.line_at(span.start), cause)
    }
}

/// The same task, with each place that it names found on the board.
fn locate_task(task: &Task<WrittenPlace>, board: &Board) -> Result<Task, String> {
    let locate_all = |places: &[WrittenPlace]| -> Result<Vec<Pos>, String> {
        places.iter().map(|place| locate(place, board)).collect()
    };
    Ok(match task {
        Task::Read => Task::Read,
        Task::Next(next) => Task::Next(*next),
        Task::Opens {} => Task::Opens {},
        Task::WayBack { tile } => Task::WayBack {
            tile: locate(tile, board)?,
        },
        Task::Number { of, tiles } => Task::Number {
            of: *of,
            tiles: locate_all(tiles)?,
        },
        Task::Overestimate {} => Task::Overestimate {},
        Task::Inconsistency {} => Task::Inconsistency {},
        Task::Walls { count, example } => Task::Walls {
            count: *count,
            example: locate_all(example)?,
        },
    })
}

fn locate(place: &WrittenPlace, board: &Board) -> Result<Pos, String> {
    let name = match place {
        WrittenPlace::Tile(pos) => pos.to_string(),
        WrittenPlace::Named(name) => name.clone(),
    };
    let pos = board
        .locate(&name)
        .map_err(|cause| format!("`{name}`: {cause}"))?;
    if !board.contains(pos) {
        return Err(format!("{pos} is off the board"));
    }
    Ok(pos)
}

/// An option's value as text, so that `moves = 8` means the same as `moves = "8"`.
fn option_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Boolean(switch) => switch.to_string(),
        // No option accepts this, so it only appears in the error message.
        other => format!("a whole {}", other.type_str()),
    }
}

/// Joins the lines of a text, because the panel wraps it to its own width.
fn one_line(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    plain(&words.join(" "))
}
