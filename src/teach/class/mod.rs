//! Takes a learner through a lesson: asks each question, marks each answer and keeps the score.
//!
//! A [`Class`] is one attempt at a lesson, and has a [`Part`] for each of the lesson's stages.
//! Nothing here draws. The game shows what the current part describes (`view`), and passes on the
//! learner's clicks and typed answers.
//!
//! Each kind of task has a file: `next_tile`, `neighbours`, `numbers`, `way_back`, `heuristic` and
//! `walls`. `dispatch` chooses between them.

mod dispatch;
mod feedback;
mod heuristic;
mod hints;
mod neighbours;
mod next_tile;
mod numbers;
mod part;
mod tally;
#[cfg(test)]
mod tests;
mod view;
mod walls;
mod way_back;

use serde::{Deserialize, Serialize};

pub(crate) use self::{
    part::{Ask, Part},
    tally::{LessonReport, Tally},
};
use super::lesson::{Lesson, StageError};
use crate::Pos;

/// One thing that a learner does. Unfinished lessons are saved in this form, so its names must
/// never change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LearnerInput {
    Click(Pos),
    Answer(String),
    Advance,
    Back,
}

/// One attempt at a lesson.
pub(crate) struct Class {
    title: String,
    is_test: bool,
    /// Each part stays as the learner left it, so going back scores nothing twice.
    parts: Vec<Part>,
    /// The index of the part being shown. One past the last part means the report.
    current: usize,
    tally: Tally,
    inputs: Vec<LearnerInput>,
}

impl Class {
    /// Starts after `skipped` parts, or at the first part if the lesson is too short for that.
    pub(crate) fn new(lesson: &Lesson, skipped: usize) -> Result<Self, StageError> {
        let mut parts = Vec::new();
        for stage in &lesson.stages {
            parts.push(Part::new(stage.clone())?);
        }
        let current = if skipped < parts.len() { skipped } else { 0 };
        Ok(Self {
            title: lesson.title.clone(),
            is_test: lesson.is_test,
            parts,
            current,
            tally: Tally::default(),
            inputs: Vec::new(),
        })
    }

    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    /// The part being shown. While the report is shown, that is the last part.
    pub(crate) fn part(&self) -> &Part {
        &self.parts[self.part_number() - 1]
    }

    /// The number of the part being shown, counted from 1.
    pub(crate) fn part_number(&self) -> usize {
        (self.current + 1).min(self.parts.len())
    }

    /// The two numbers in "part 2 of 5".
    pub(crate) fn progress(&self) -> (usize, usize) {
        (self.part_number(), self.parts.len())
    }

    pub(crate) fn tally(&self) -> &Tally {
        &self.tally
    }

    /// The result, once the learner has gone past the last part.
    pub(crate) fn report(&self) -> Option<LessonReport> {
        if self.current < self.parts.len() {
            return None;
        }
        let is_complete = self.parts.iter().all(Part::is_done);
        let noun = self.part().noun();
        Some(self.tally.report(self.is_test, is_complete, noun))
    }

    /// All that the learner has done. A new class that takes the same ends up in the same state.
    pub(crate) fn inputs(&self) -> &[LearnerInput] {
        &self.inputs
    }

    pub(crate) fn take(&mut self, input: LearnerInput) {
        match &input {
            LearnerInput::Click(pos) => self.click(*pos),
            LearnerInput::Answer(text) => self.answer(text),
            LearnerInput::Advance => self.advance(),
            LearnerInput::Back => self.go_back(),
        }
        self.inputs.push(input);
    }

    /// Takes a click as the answer. It is ignored off the board, and when no click is asked for.
    pub(super) fn click(&mut self, pos: Pos) {
        if let Some(part) = self.parts.get_mut(self.current) {
            part.click(pos, &mut self.tally);
        }
    }

    /// Takes typed text as the answer. It is ignored unless a number is asked for.
    pub(super) fn answer(&mut self, text: &str) {
        if let Some(part) = self.parts.get_mut(self.current) {
            part.answer(text, &mut self.tally);
        }
    }

    pub(crate) fn can_advance(&self) -> bool {
        self.parts
            .get(self.current)
            .is_some_and(|part| matches!(part.asks(), Ask::Nothing | Ask::Tiles))
    }

    /// Moves on from a part that is done. If several tiles are asked for, it instead means that
    /// the learner has clicked them all.
    pub(super) fn advance(&mut self) {
        let Some(part) = self.parts.get_mut(self.current) else {
            return;
        };
        match part.asks() {
            Ask::Nothing => self.current += 1,
            Ask::Tiles => part.finish_neighbours(&mut self.tally),
            Ask::Tile | Ask::Number { .. } | Ask::Walls { .. } => {}
        }
    }

    pub(crate) fn can_go_back(&self) -> bool {
        self.current > 0
    }

    fn go_back(&mut self) {
        self.current = self.current.saturating_sub(1);
    }
}
