//! Remembers how far the learner has got with one stage of a lesson.
//!
//! This file holds what every kind of task shares: the search, the step shown, and scoring.

use super::{feedback::Feedback, tally::Tally};
use crate::{
    Cost, Pos,
    search::Timeline,
    teach::{
        Flaw, Mistake,
        lesson::{MAX_STEPS, Quantity, Stage, StageError, Task},
        mistakes::PaperExercise,
        truth::cheapest,
    },
};

/// After this many wrong answers to one question, another wrong one is told the right answer.
const MISSES_BEFORE_ANSWER: usize = 2;

/// What the learner has to do now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    /// Read, then go on.
    Nothing,
    /// Click a tile.
    Tile,
    /// Click some tiles, then press Done.
    Tiles,
    /// Type one of this tile's numbers.
    Number { tile: Pos, of: Quantity },
    /// Click to place a wall, or to remove one.
    Walls { left: usize },
}

/// A [`Stage`] while it is being played.
pub(crate) struct Part {
    pub(super) stage: Stage,
    /// The search. It is always recorded beyond the step shown, unless that is its last step.
    pub(super) timeline: Timeline,
    /// Repeats the search with each classic mistake. `None` if nobody would run it by hand.
    pub(super) paper: Option<PaperExercise>,
    /// The step shown.
    pub(super) step: usize,
    /// The tiles that were clicked correctly so far, or the walls that were placed.
    pub(super) chosen: Vec<Pos>,
    /// The tiles whose numbers the learner still has to type, in the order they are asked for.
    pub(super) unanswered: Vec<Pos>,
    /// Whether the task needs no more clicks. There may still be numbers to type.
    pub(super) clicks_done: bool,
    /// The number of wrong answers to the current question.
    pub(super) misses: usize,
    pub(super) feedback: Option<Feedback>,
    /// The value of `{cheapest}` in the stage's text.
    pub(super) cheapest_cost: Option<Cost>,
}

impl Part {
    pub(super) fn new(stage: Stage) -> Result<Self, StageError> {
        let timeline = stage.search()?;
        let unanswered = match &stage.task {
            Task::Number { tiles, .. } => tiles.clone(),
            _ => Vec::new(),
        };
        let mut part = Self {
            paper: PaperExercise::new(&timeline),
            step: stage.step,
            stage,
            timeline,
            chosen: Vec::new(),
            unanswered,
            clicks_done: false,
            misses: 0,
            feedback: None,
            cheapest_cost: None,
        };
        part.record_ahead();
        part.step = part.step.min(part.timeline.len());
        part.clicks_done = match part.stage.task {
            Task::Read | Task::Number { .. } => true,
            Task::Next(_) => part.is_at_end(),
            _ => false,
        };
        part.update_cheapest_cost();
        Ok(part)
    }

    /// The search to draw. It changes when the learner places a wall or breaks a tie.
    pub(crate) fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// The step to draw.
    pub(crate) fn step(&self) -> usize {
        self.step
    }

    /// What the last answer was told.
    pub(crate) fn feedback(&self) -> Option<&Feedback> {
        self.feedback.as_ref()
    }

    /// What the learner has to do now. Numbers come before any further click.
    pub(crate) fn asks(&self) -> Ask {
        if let Some(of) = self.stage.task.number_asked()
            && let Some(&tile) = self.unanswered.first()
        {
            return Ask::Number { tile, of };
        }
        if self.clicks_done {
            return Ask::Nothing;
        }
        match self.stage.task {
            Task::Walls { count, .. } => Ask::Walls {
                left: count - self.chosen.len(),
            },
            Task::Opens {} => Ask::Tiles,
            _ => Ask::Tile,
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.asks() == Ask::Nothing
    }

    /// Whether the step shown is the last of the search.
    pub(super) fn is_at_end(&self) -> bool {
        self.step == self.timeline.len()
    }

    /// Whether the learner is filling in a trace: giving the numbers that the step shown has set.
    pub(super) fn is_filling(&self) -> bool {
        matches!(self.stage.task, Task::Next(task) if task.fill.is_some())
    }

    /// Records the whole search on a lesson's board, which is small. The player's own board may be
    /// huge, so there the record stays only one step ahead of the learner.
    pub(super) fn record_ahead(&mut self) {
        let is_small = self.stage.board.tiles().len() <= PaperExercise::MAX_PLACES;
        let steps_ahead = if is_small { MAX_STEPS } else { 1 };
        let wanted = self.step.saturating_add(steps_ahead);
        let missing = wanted.saturating_sub(self.timeline.len());
        self.timeline.record(missing);
    }

    /// Finding the cheapest cost takes another search, so it is done only if the text shows it.
    pub(super) fn update_cheapest_cost(&mut self) {
        if self.stage.mentions("{cheapest}") {
            self.cheapest_cost = cheapest(&self.timeline);
        }
    }

    /// Shows the feedback, and scores it if this was the first try. Returns whether it was right.
    pub(super) fn mark(&mut self, feedback: Feedback, tally: &mut Tally) -> bool {
        let is_right = feedback.right;
        if self.misses == 0 {
            tally.record(&feedback);
        }
        self.misses = if is_right { 0 } else { self.misses + 1 };
        self.feedback = Some(feedback);
        is_right
    }

    /// Whether the learner has had enough tries at the current question.
    pub(super) fn should_give_answer(&self) -> bool {
        self.misses >= MISSES_BEFORE_ANSWER
    }

    /// The classic mistake that best explains a wrong answer, if any does.
    ///
    /// `gives_same_answer` says whether a search with a given flaw would answer as the learner did.
    pub(super) fn diagnose(
        &self,
        tally: &Tally,
        gives_same_answer: impl Fn(&PaperExercise, Flaw) -> bool,
    ) -> Option<Mistake> {
        let paper = self.paper.as_ref()?;
        let mut candidates = Vec::new();
        for &flaw in &paper.flaws {
            if gives_same_answer(paper, flaw) {
                candidates.push(flaw.mistake());
            }
        }
        tally.likeliest(&candidates)
    }

    /// A tile's coordinates, or a node's name.
    pub(super) fn name(&self, pos: Pos) -> String {
        self.timeline.board().name(pos)
    }

    /// "tile" or "node".
    pub(super) fn noun(&self) -> &'static str {
        self.timeline.board().noun()
    }

    pub(super) fn format_cost(&self, cost: Cost) -> String {
        self.timeline.board().format_cost(cost)
    }
}
