//! One stage of a lesson, and how far the learner has got with it.

use super::Tally;
use crate::{
    Cost, Pos,
    search::Timeline,
    teach::{
        Flaw, Mistake, Quantity, conclusion,
        lesson::{MOST_STEPS, Stage, StageError, Task},
        mistakes::Paper,
        truth::cheapest,
        words::counted,
    },
};

/// What the learner is to do now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    /// Read, then go on.
    Nothing,
    /// Click a tile.
    Tile,
    /// Click some tiles, and say when that is all.
    Tiles,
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
    /// The classic mistake that it names.
    pub(super) mistake: Option<Mistake>,
}

impl Feedback {
    pub(super) fn right(text: String) -> Self {
        Self {
            right: true,
            text,
            mistake: None,
        }
    }

    pub(super) fn wrong(text: String) -> Self {
        Self {
            right: false,
            text,
            mistake: None,
        }
    }
}

pub(crate) struct Part {
    pub(super) stage: Stage,
    /// Recorded beyond the step shown, unless that is the last.
    pub(super) timeline: Timeline,
    pub(super) paper: Option<Paper>,
    pub(super) step: usize,
    /// The tiles rightly answered, or the walls placed.
    pub(super) marked: Vec<Pos>,
    /// The tiles whose numbers are still to be given, next first.
    pub(super) owed: Vec<Pos>,
    /// Whether only those are left to do.
    pub(super) is_solved: bool,
    /// Wrong answers to the present question.
    pub(super) misses: usize,
    pub(super) feedback: Option<Feedback>,
    /// What `{cheapest}` stands for.
    least: Option<Cost>,
}

impl Part {
    pub(super) fn new(stage: Stage) -> Result<Self, StageError> {
        let timeline = stage.search()?;
        let owed = if let Task::Number { tiles, .. } = &stage.task {
            tiles.clone()
        } else {
            Vec::new()
        };
        let (paper, step, (marked, feedback)) =
            (Paper::new(&timeline), stage.step, Default::default());
        let mut part = Self {
            stage,
            timeline,
            paper,
            step,
            marked,
            owed,
            is_solved: false,
            misses: 0,
            feedback,
            least: None,
        };
        part.record_ahead();
        part.step = step.min(part.timeline.len());
        part.is_solved = match part.stage.task {
            Task::Read | Task::Number { .. } => true,
            Task::Next { .. } => part.is_at_end(),
            _ => false,
        };
        part.find_least();
        Ok(part)
    }

    /// To the end of a lesson's board. Any other may be huge, so it is kept just one step ahead.
    pub(super) fn record_ahead(&mut self) {
        let ahead = if self.stage.board.tiles().len() <= Paper::MOST_PLACES {
            MOST_STEPS
        } else {
            1
        };
        self.timeline.record(
            self.step
                .saturating_add(ahead)
                .saturating_sub(self.timeline.len()),
        );
    }

    pub(super) fn find_least(&mut self) {
        let is_wanted = [&self.stage.text]
            .into_iter()
            .chain(&self.stage.then)
            .any(|text| text.contains("{cheapest}"));
        self.least = is_wanted.then(|| cheapest(&self.timeline)).flatten();
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.step == self.timeline.len()
    }

    /// The search to draw. It changes as walls are placed, and as ties are broken by hand.
    pub(crate) fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// The step to draw.
    pub(crate) fn step(&self) -> usize {
        self.step
    }

    pub(crate) fn feedback(&self) -> Option<&Feedback> {
        self.feedback.as_ref()
    }

    pub(crate) fn text(&self) -> String {
        let text = self
            .stage
            .then
            .as_ref()
            .filter(|_| self.asks() == Ask::Nothing)
            .unwrap_or(&self.stage.text);
        let shown =
            |cost: Option<Cost>| cost.map_or_else(|| "nothing".into(), |cost| self.figure(cost));
        text.replace("{steps}", &self.timeline.len().to_string())
            .replace(
                "{cost}",
                &shown(self.timeline.outcome().and_then(|outcome| outcome.cost)),
            )
            .replace("{cheapest}", &shown(self.least))
    }

    pub(crate) fn asks(&self) -> Ask {
        match (&self.stage.task, self.owed.first()) {
            (&(Task::Number { of, .. } | Task::Next { fill: Some(of), .. }), Some(&tile)) => {
                Ask::Number { tile, of }
            }
            _ if self.is_solved => Ask::Nothing,
            (Task::Walls { count, .. }, _) => Ask::Walls {
                left: count - self.marked.len(),
            },
            (Task::Opens {}, _) => Ask::Tiles,
            _ => Ask::Tile,
        }
    }

    /// The question. With none left it is empty, or says how a search that was run to its end came out.
    pub(crate) fn prompt(&self) -> String {
        match (self.asks(), &self.stage.task) {
            (Ask::Nothing, Task::Next { .. }) if self.is_at_end() && self.stage.then.is_none() => {
                conclusion(&self.timeline)
            }
            (Ask::Nothing, _) => String::new(),
            (Ask::Number { tile, of }, _) => self.number_prompt(tile, of),
            (Ask::Walls { left: 0 }, _) => "Click one of your walls to take it back.".to_owned(),
            (Ask::Walls { left }, _) => format!(
                "Click the board to build. You have {} left.",
                counted(left, "wall")
            ),
            (Ask::Tile, Task::Next { .. }) => self.next_prompt(),
            (Ask::Tile | Ask::Tiles, _) => self.tile_prompt(),
        }
    }

    pub(super) fn click(&mut self, pos: Pos, tally: &mut Tally) {
        match (self.asks(), &self.stage.task) {
            _ if !self.timeline.board().contains(pos) => {}
            (Ask::Tile, Task::Next { .. }) => self.click_next(pos, tally),
            (Ask::Tile | Ask::Tiles, _) => self.click_tile(pos, tally),
            (Ask::Walls { left }, _) => self.click_wall(pos, left),
            (Ask::Nothing | Ask::Number { .. }, _) => {}
        }
    }

    /// Shows the feedback and keeps the score. Says whether the answer was right.
    pub(super) fn mark(&mut self, feedback: Feedback, tally: &mut Tally) -> bool {
        let right = feedback.right;
        if self.misses == 0 {
            (tally.right, tally.asked) = (tally.right + u32::from(right), tally.asked + 1);
            tally.mistakes.extend(feedback.mistake);
        }
        self.misses = if right { 0 } else { self.misses + 1 };
        self.feedback = Some(feedback);
        right
    }

    /// The classic mistake behind a wrong answer, if some flaw `gives` that answer.
    pub(super) fn diagnose(
        &self,
        tally: &Tally,
        gives: impl Fn(&Paper, Flaw) -> bool,
    ) -> Option<Feedback> {
        let paper = self.paper.as_ref()?;
        let suspects: Vec<_> = paper
            .flaws
            .iter()
            .filter(|flaw| gives(paper, **flaw))
            .map(|flaw| flaw.mistake())
            .collect();
        let mistake = tally.likeliest(&suspects)?;
        let [called, advice] = mistake.on_paper(self.timeline.board().noun());
        Some(Feedback {
            right: false,
            text: format!("That looks like {called}. {advice}"),
            mistake: Some(mistake),
        })
    }

    pub(super) fn name(&self, pos: Pos) -> String {
        self.timeline.board().name(pos)
    }

    pub(super) fn figure(&self, cost: Cost) -> String {
        self.timeline.board().figure(cost)
    }
}
