//! A lesson being taken, part by part. The game draws it and passes on clicks and typed answers.

mod numbers;
mod part;
mod steps;
mod tally;
#[cfg(test)]
mod tests;
mod tiles;
mod view;
mod walls;
mod working;

pub(crate) use self::{
    part::{Ask, Part},
    tally::{Report, Tally},
};
use super::lesson::{Lesson, StageError};
use crate::Pos;

pub(crate) struct Class {
    title: String,
    is_test: bool,
    /// Each stays as it was left, so going back scores nothing twice.
    parts: Vec<Part>,
    /// Past the last part comes the report.
    at: usize,
    tally: Tally,
}

impl Class {
    /// Starts after `skipped` parts, or from the first if there are not so many.
    pub(crate) fn new(lesson: &Lesson, skipped: usize) -> Result<Self, StageError> {
        let parts: Vec<_> = lesson
            .stages
            .iter()
            .cloned()
            .map(Part::new)
            .collect::<Result<_, _>>()?;
        let at = if skipped < parts.len() { skipped } else { 0 };
        Ok(Self {
            title: lesson.title.clone(),
            is_test: lesson.is_test,
            parts,
            at,
            tally: Tally::default(),
        })
    }

    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    /// The part on show. Under the report, that is the last.
    pub(crate) fn part(&self) -> &Part {
        &self.parts[self.progress().0 - 1]
    }

    /// The part, counted from 1, and how many there are.
    pub(crate) fn progress(&self) -> (usize, usize) {
        ((self.at + 1).min(self.parts.len()), self.parts.len())
    }

    pub(crate) fn tally(&self) -> &Tally {
        &self.tally
    }

    /// How it went, once the last part is left behind.
    pub(crate) fn report(&self) -> Option<Report> {
        let is_whole = self.parts.iter().all(|part| part.asks() == Ask::Nothing);
        (self.at == self.parts.len()).then(|| {
            self.tally.report(
                self.is_test,
                is_whole,
                self.part().timeline().board().noun(),
            )
        })
    }

    /// Ignored off the board, and unless a tile or a wall is asked for.
    pub(crate) fn click(&mut self, pos: Pos) {
        if let Some(part) = self.parts.get_mut(self.at) {
            part.click(pos, &mut self.tally);
        }
    }

    /// Ignored unless a number is asked for.
    pub(crate) fn answer(&mut self, text: &str) {
        if let Some(part) = self.parts.get_mut(self.at) {
            part.answer(text, &mut self.tally);
        }
    }

    pub(crate) fn can_advance(&self) -> bool {
        self.parts
            .get(self.at)
            .is_some_and(|part| matches!(part.asks(), Ask::Nothing | Ask::Tiles))
    }

    /// Goes on from a part that is done. Where several tiles are asked for, it says that those clicked are all.
    pub(crate) fn advance(&mut self) {
        match self.parts.get_mut(self.at) {
            Some(part) if part.asks() == Ask::Tiles => part.finish_opening(&mut self.tally),
            Some(part) if part.asks() == Ask::Nothing => self.at += 1,
            _ => {}
        }
    }

    pub(crate) fn can_go_back(&self) -> bool {
        self.at > 0
    }

    pub(crate) fn go_back(&mut self) {
        self.at = self.at.saturating_sub(1);
    }
}
