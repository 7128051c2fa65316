//! From a lesson's file to a [`Lesson`], or to the line at fault and the cause.

use std::{collections::BTreeMap, fmt::Display, ops::Range, sync::Arc};

use serde::Deserialize;
use toml::{Spanned, Value};

use super::{Lesson, Show, Stage, Task};
use crate::{Board, Map, Options, Pos, ReadError, formats::plain, teach::mistakes::Paper};

const MOST_BYTES: usize = 256 << 10;
const MOST_STAGES: usize = 100;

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
    task: Option<Spanned<Task<Place>>>,
    #[serde(default)]
    show: Show,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "a place is a tile such as [2, 1], or the name of a node in quotes"
)]
enum Place {
    Tile(Pos),
    Named(String),
}

impl Lesson {
    /// If a file was refused as a map because it is a lesson: that lesson, or its fault.
    pub(crate) fn instead_of_map(refusal: &ReadError) -> Option<Result<Self, ReadError>> {
        refusal
            .lesson()
            .map(|(file, text)| Self::read(text).map_err(|error| error.in_file(file)))
    }

    pub(crate) fn read(text: &str) -> Result<Self, ReadError> {
        if text.len() > MOST_BYTES {
            return Err(ReadError::new("a lesson can be at most 256 KiB"));
        }
        let source = Source(
            text.trim_end_matches('\x1a')
                .replace("\r\n", "\n")
                .replace('\r', "\n"),
        );
        let file: LessonFile = toml::from_str(&source.0)
            .map_err(|error| source.fault(error.span().unwrap_or_default(), error.message()))?;
        if let Some(extra) = file.stage.get(MOST_STAGES) {
            return Err(source.fault(
                extra.span(),
                format!("a lesson can have at most {MOST_STAGES} stages"),
            ));
        }
        let mut stages = Vec::new();
        for stage in file.stage {
            stages.push(source.stage(stage, stages.last())?);
        }
        let title = one_line(file.title.get_ref());
        if title.is_empty() || title.chars().count() > 100 {
            return Err(source.fault(file.title.span(), "a title has from 1 to 100 letters"));
        } else if stages.is_empty() {
            return Err(source.fault(
                file.title.span(),
                "no [[stage]] follows, and a lesson needs at least one",
            ));
        }
        let (id, about) = (format!("file: {title}"), one_line(&file.about));
        Ok(Self {
            id,
            title,
            about,
            source: source.0.into(),
            is_test: file.test,
            stages,
        })
    }
}

struct Source(String);

impl Source {
    fn line_at(&self, offset: usize) -> usize {
        self.0.get(..offset).unwrap_or_default().split('\n').count()
    }

    fn fault(&self, span: Range<usize>, cause: impl Display) -> ReadError {
        ReadError::at(self.line_at(span.start), cause)
    }

    /// A stage keeps the board and the options of the one before, unless it gives its own.
    fn stage(&self, file: Spanned<StageFile>, before: Option<&Stage>) -> Result<Stage, ReadError> {
        let (heading, file) = (file.span(), file.into_inner());
        let kept = before
            .filter(|_| file.options.is_none())
            .map(|stage| stage.options.clone())
            .unwrap_or_default();
        let (board, mut options) = match (&file.board, before) {
            (Some(text), _) => self.board(text, kept)?,
            (None, Some(before)) => (before.board.clone(), kept),
            (None, None) => return Err(self.fault(heading, "the first stage needs a `board`")),
        };
        for (key, value) in file.options.iter().flatten() {
            options
                .set(key, &as_text(value.get_ref()))
                .map_err(|error| self.fault(value.span(), error))?;
        }
        let task_span = file.task.as_ref().map_or(heading.clone(), Spanned::span);
        let task = file.task.map(Spanned::into_inner).unwrap_or_default();
        let task = task
            .located(&board)
            .map_err(|cause| self.fault(task_span.clone(), cause))?;
        let step = if file.finished {
            usize::MAX
        } else {
            file.step.as_ref().map_or(0, |step| *step.get_ref())
        };
        let (text, then) = (one_line(&file.text), file.then.as_deref().map(one_line));
        let stage = Stage {
            text,
            then,
            board,
            options,
            step,
            task,
            show: file.show,
        };

        let search = stage
            .whole_search()
            .map_err(|cause| self.fault(heading, cause))?;
        match file.step {
            Some(step) if file.finished => {
                return Err(self.fault(step.span(), "give `step` or `finished`, not both"));
            }
            Some(step) if *step.get_ref() > search.len() => {
                return Err(self.fault(
                    step.span(),
                    format!("the search ends at step {}", search.len()),
                ));
            }
            _ => {}
        }
        stage
            .check_task(&search)
            .map_err(|cause| self.fault(task_span, cause))?;
        Ok(stage)
    }

    /// The board, and the `kept` options under any that its own header gives.
    fn board(
        &self,
        text: &Spanned<String>,
        mut kept: Options,
    ) -> Result<(Arc<Board>, Options), ReadError> {
        // The line that opens the quotes stands for a header, which makes a slip an error and not a legend to guess at.
        let opens_alone = self.0[text.span()]
            .lines()
            .next()
            .is_some_and(|line| ["\"\"\"", "'''"].contains(&line));
        let header = if text.get_ref().contains("format:") {
            ""
        } else {
            "format: 2"
        };
        let header_line = self.line_at(text.span().start) - usize::from(!opens_alone);
        let lines: Vec<_> = [header]
            .into_iter()
            .chain(text.get_ref().lines().map(str::trim))
            .collect();
        let Map {
            mut board, options, ..
        } = lines
            .join("\n")
            .parse()
            .map_err(|it: ReadError| it.counted_from(header_line))?;
        if board.tiles().len() > Paper::MOST_PLACES {
            return Err(self.fault(
                text.span(),
                format!("a lesson's board has at most {} places", Paper::MOST_PLACES),
            ));
        }
        board.lay_out();
        for (key, value) in options.changes() {
            kept.set(key, &value)
                .map_err(|error| self.fault(text.span(), error))?;
        }
        Ok((board.into(), kept))
    }
}

impl Task<Place> {
    fn located(self, board: &Board) -> Result<Task, String> {
        let one = |place: Place| {
            let name = match place {
                Place::Tile(pos) => pos.to_string(),
                Place::Named(name) => name,
            };
            let pos = board
                .locate(&name)
                .map_err(|cause| format!("`{name}`: {cause}"))?;
            if board.contains(pos) {
                Ok(pos)
            } else {
                Err(format!("{pos} is off the board"))
            }
        };
        let all = |places: Vec<Place>| places.into_iter().map(one).collect::<Result<_, _>>();
        Ok(match self {
            Self::Read => Task::Read,
            Self::Next {
                count,
                strict,
                blind,
                fill,
            } => Task::Next {
                count,
                strict,
                blind,
                fill,
            },
            Self::Opens {} => Task::Opens {},
            Self::WayBack { tile } => Task::WayBack { tile: one(tile)? },
            Self::Number { of, tiles } => Task::Number {
                of,
                tiles: all(tiles)?,
            },
            Self::Overestimate {} => Task::Overestimate {},
            Self::Inconsistency {} => Task::Inconsistency {},
            Self::Walls { count, example } => Task::Walls {
                count,
                example: all(example)?,
            },
        })
    }
}

/// An option's value needs no quotes.
fn as_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Boolean(switch) => switch.to_string(),
        other => format!("a whole {}", other.type_str()),
    }
}

fn one_line(text: &str) -> String {
    plain(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}
