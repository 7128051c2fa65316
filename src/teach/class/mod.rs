//! A lesson being taken. The game draws it and passes on clicks and typed answers.

mod numbers;
mod tiles;
mod walls;

use std::sync::Arc;

pub(crate) use numbers::Quantity;

use super::{
    conclusion,
    lesson::{Lesson, Stage, Task},
    words::{best, counted},
};
use crate::{
    Board, Pos,
    search::{Algorithm, Cost, Options, SearchError, Timeline, find_path},
};

/// What the learner is to do now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    /// Read, then go on.
    Nothing,
    /// Click a tile.
    Tile,
    /// Type one of this tile's numbers.
    Number { tile: Pos, of: Quantity },
    /// Click to place a wall, or to take one of them back.
    Walls { left: usize },
}

/// What came of the last answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Feedback {
    pub right: bool,
    pub text: String,
}

impl Feedback {
    fn right(text: String) -> Self {
        Self { right: true, text }
    }

    fn wrong(text: String) -> Self {
        Self { right: false, text }
    }
}

/// Why a board cannot be used for the guessing game.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ClassError {
    #[error("there is no cat on the board")]
    NoCat,
    #[error(transparent)]
    Search(#[from] SearchError),
}

pub(crate) struct Class {
    title: String,
    /// The present stage, and those still to come.
    stages: Vec<Stage>,
    stages_done: usize,
    finished: bool,
    text: String,
    timeline: Timeline,
    step: usize,
    /// The tiles rightly answered in this stage, or the walls placed.
    marked: Vec<Pos>,
    solved: bool,
    feedback: Option<Feedback>,
    /// Wrong answers to the present question.
    misses: usize,
    score: (usize, usize),
}

impl Class {
    #[cfg(test)]
    pub(crate) fn new(lesson: &Lesson) -> Self {
        Self::from_part(lesson, 0)
    }

    /// Starts after `skipped` stages, or from the first if there are not so many.
    pub(crate) fn from_part(lesson: &Lesson, skipped: usize) -> Self {
        let stages_done = if skipped < lesson.stages.len() { skipped } else { 0 };
        let stages = &lesson.stages[stages_done..];
        let timeline = search_again(&stages[0].board, &stages[0].options);
        Self { stages_done, ..Self::begin(lesson.title.clone(), stages.to_vec(), timeline) }
    }

    /// Guess every step of a search. It is recorded only one step ahead, so a board of any size starts at once.
    pub(crate) fn be_the_cat(board: impl Into<Arc<Board>>, options: &Options) -> Result<Self, ClassError> {
        let board = board.into();
        let mut timeline = Timeline::new(board.clone(), board.cat().ok_or(ClassError::NoCat)?, board.bones(), options)?;
        timeline.record(1);
        let ties = if options.algorithm == Algorithm::Dfs { "" } else { " If several tie, any of them will do." };
        let text = format!(
            "Run the search yourself: at each step, pick the open {} with {}.{ties}",
            board.noun(),
            best(options)
        );
        let task = Task::Next { count: None, strict: false, blind: false };
        let stage = Stage { text, board, options: options.clone(), step: 0, task };
        Ok(Self::begin("You be the cat".to_owned(), vec![stage], timeline))
    }

    fn begin(title: String, stages: Vec<Stage>, timeline: Timeline) -> Self {
        let stage = &stages[0];
        let mut text = stage.text.replace("{steps}", &timeline.len().to_string());
        text = text.replace("{cost}", &shown(timeline.outcome().and_then(|outcome| outcome.cost)));
        if text.contains("{cheapest}") {
            text = text.replace("{cheapest}", &shown(cheapest(&timeline)));
        }
        let step = stage.step.min(timeline.len());
        let solved = match stage.task {
            Task::Read => true,
            Task::Next { .. } => step == timeline.len(),
            _ => false,
        };
        let (marked, feedback, score) = (Vec::new(), None, (0, 0));
        Self {
            title,
            stages,
            stages_done: 0,
            finished: false,
            text,
            timeline,
            step,
            marked,
            solved,
            feedback,
            misses: 0,
            score,
        }
    }

    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    /// What this stage has to say, in at most 45 words.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The stage, counted from 1, and how many there are.
    pub(crate) fn progress(&self) -> (usize, usize) {
        (self.stages_done + 1, self.stages_done + self.stages.len())
    }

    /// The questions answered right at the first try, and all the questions answered.
    pub(crate) fn score(&self) -> (usize, usize) {
        self.score
    }

    /// The search to draw. Its board changes between stages, and as walls are placed.
    pub(crate) fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// The step to draw.
    pub(crate) fn step(&self) -> usize {
        self.step
    }

    /// Tiles to pick out: those found so far in a question with several answers, or the learner's walls.
    pub(crate) fn marked(&self) -> &[Pos] {
        if matches!(self.task(), Task::Next { .. }) { &[] } else { &self.marked }
    }

    pub(crate) fn asks(&self) -> Ask {
        match self.task() {
            _ if self.solved => Ask::Nothing,
            Task::Number { of, tiles } => Ask::Number { tile: tiles[self.marked.len()], of: *of },
            Task::Walls { count, .. } => Ask::Walls { left: count - self.marked.len() },
            _ => Ask::Tile,
        }
    }

    /// The question. With none left it is empty, or says how a search that was guessed to its end came out.
    pub(crate) fn prompt(&self) -> String {
        match (self.asks(), self.task()) {
            (Ask::Nothing, Task::Next { .. }) if self.step == self.timeline.len() => conclusion(&self.timeline),
            (Ask::Nothing, _) => String::new(),
            (Ask::Number { tile, of }, _) => format!("What is {of} for {tile}?"),
            (Ask::Walls { left: 0 }, _) => "Click one of your walls to take it back.".to_owned(),
            (Ask::Walls { left }, _) => format!("Click the board to build. You have {} left.", counted(left, "wall")),
            (Ask::Tile, _) => self.tile_prompt(),
        }
    }

    /// Whether this tile's numbers would give an answer away.
    pub(crate) fn hides(&self, pos: Pos) -> bool {
        match self.task() {
            _ if self.solved => false,
            Task::Number { tiles, .. } => tiles[self.marked.len()..].contains(&pos),
            Task::Next { blind: true, .. } => self.timeline.tile_at(pos, self.step).is_some_and(|tile| !tile.closed),
            _ => false,
        }
    }

    /// Ignored off the board, and unless a tile or a wall is asked for.
    pub(crate) fn click(&mut self, pos: Pos) {
        match self.asks() {
            _ if !self.timeline.board().contains(pos) => {}
            Ask::Tile => self.click_tile(pos),
            Ask::Walls { left } => self.click_wall(pos, left),
            Ask::Nothing | Ask::Number { .. } => {}
        }
    }

    pub(crate) fn feedback(&self) -> Option<&Feedback> {
        self.feedback.as_ref()
    }

    pub(crate) fn can_advance(&self) -> bool {
        self.solved && !self.finished
    }

    /// Goes on to the next stage, or from the last one finishes.
    pub(crate) fn advance(&mut self) {
        match self.stages.get(1) {
            _ if !self.can_advance() => {}
            None => self.finished = true,
            Some(next) => {
                let timeline = search_again(&next.board, &next.options);
                let rest = Self::begin(self.title.clone(), self.stages[1..].to_vec(), timeline);
                *self = Self { stages_done: self.stages_done + 1, score: self.score, ..rest };
            }
        }
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.finished
    }

    fn task(&self) -> &Task {
        &self.stages[0].task
    }

    /// Shows the feedback and keeps the score. Says whether the answer was right.
    fn mark(&mut self, feedback: Feedback) -> bool {
        let right = feedback.right;
        if self.misses == 0 {
            self.score = (self.score.0 + usize::from(right), self.score.1 + 1);
        }
        self.misses = if right { 0 } else { self.misses + 1 };
        self.feedback = Some(feedback);
        right
    }
}

/// The whole search of a lesson's board.
fn search_again(board: &Arc<Board>, options: &Options) -> Timeline {
    Timeline::new(board.clone(), board.cat().unwrap_or_default(), board.bones(), options)
        .expect("each stage is checked when its lesson is read, and no wall goes on the cat or a bone")
        .finished()
}

fn cheapest(timeline: &Timeline) -> Option<Cost> {
    find_path(timeline.board(), timeline.from(), timeline.to(), &timeline.options().exact_on(timeline.board()))
        .ok()?
        .cost
}

fn shown(cost: Option<Cost>) -> String {
    cost.map_or_else(|| "nothing".to_owned(), |cost| cost.to_string())
}

#[cfg(test)]
mod tests;
