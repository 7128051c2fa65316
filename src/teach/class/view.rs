//! Tells the game what to show for a part: its text, numbers, highlights and lists.
//!
//! The screen must show nothing that has not been taught yet, and nothing that gives an answer
//! away.

use super::part::{Ask, Part};
use crate::{
    Cost, Outcome, Pos,
    teach::{
        lesson::{Quantity, Show, Task},
        mistakes::PaperExercise,
        table_row,
    },
};

/// The most entries of the closed list that are shown, and how far back the trace table goes.
const MAX_LISTED: usize = 12;

/// The trace table's column for the open list.
const OPEN_COLUMN: usize = 2;

impl Part {
    /// The stage's text, with its placeholders filled in.
    pub(crate) fn text(&self) -> String {
        let text = match &self.stage.then {
            Some(then) if self.is_done() => then,
            _ => &self.stage.text,
        };
        let describe = |cost: Option<Cost>| match cost {
            Some(cost) => self.format_cost(cost),
            None => "nothing".to_owned(),
        };
        let path_cost = self.timeline.outcome().and_then(|outcome| outcome.cost);
        text.replace("{steps}", &self.timeline.len().to_string())
            .replace("{cost}", &describe(path_cost))
            .replace("{cheapest}", &describe(self.cheapest_cost))
    }

    pub(crate) fn shows(&self) -> Show {
        self.stage.show
    }

    /// Whether this number is written on the tiles at all in this part.
    pub(crate) fn uses_number(&self, number: Quantity) -> bool {
        self.stage.task.number_asked() == Some(number) || number.matters_to(&self.stage.options)
    }

    /// The numbers to draw as question marks.
    pub(crate) fn hidden(&self) -> impl Iterator<Item = (Pos, Quantity)> {
        // Only a lesson hides numbers, and its board is small, so a huge board need not be scanned.
        let places = self
            .timeline
            .board()
            .positions()
            .take(PaperExercise::MAX_PLACES);
        places
            .flat_map(|pos| Quantity::ALL.map(|number| (pos, number)))
            .filter(|&(pos, number)| self.hides(pos, number))
    }

    pub(super) fn hides(&self, pos: Pos, number: Quantity) -> bool {
        if number == Quantity::H && self.stage.board_rules().h_is_given {
            return false;
        }
        match self.stage.task {
            // F is G + H, so F would give either of them away, and they would give F away.
            Task::Number { of: asked, .. } if self.unanswered.contains(&pos) => {
                number == asked || number == Quantity::F || asked == Quantity::F
            }
            Task::Next(task) if task.blind && !self.is_done() => self
                .timeline
                .tile_at(pos, self.step)
                .is_some_and(|tile| !tile.closed),
            _ => false,
        }
    }

    /// Tiles to draw as they were before the step shown, until the learner gives their numbers.
    pub(crate) fn withheld(&self) -> &[Pos] {
        if self.is_filling() {
            &self.unanswered
        } else {
            &[]
        }
    }

    /// Tiles to highlight: the one asked about, and those found so far or the learner's walls.
    pub(crate) fn highlights(&self) -> Vec<Pos> {
        if let Ask::Number { tile, .. } = self.asks() {
            return vec![tile];
        }
        match self.stage.task {
            Task::Next(_) => Vec::new(),
            Task::WayBack { tile } => self.chosen.iter().copied().chain([tile]).collect(),
            _ => self.chosen.clone(),
        }
    }

    /// The tile whose neighbours are being asked for. The board still shows it open.
    pub(crate) fn about_to_close(&self) -> Option<Pos> {
        if self.asks() != Ask::Tiles {
            return None;
        }
        let (pos, _score) = self.timeline.taken_at(self.step + 1)?;
        Some(pos)
    }

    /// Whether the learner types numbers at any point in this part.
    pub(crate) fn takes_numbers(&self) -> bool {
        self.stage.task.number_asked().is_some()
    }

    /// What to say at the end of the lesson, while the cat walks.
    pub(crate) fn final_message(&self) -> String {
        match self.timeline.outcome().and_then(Outcome::cost_to_bone) {
            Some(cost) => format!(
                "The cat walks to the bone, along a path that costs {}.",
                self.format_cost(cost)
            ),
            None => "The cat does not reach a bone this time.".to_owned(),
        }
    }

    /// The name of each open tile, with the number that the list is ordered by.
    ///
    /// They are listed oldest first, because the order of F would give the next step away.
    pub(crate) fn open_list(&self) -> Vec<(String, String)> {
        let priority = Quantity::priority_in(self.timeline.options());
        let mut open = self.timeline.open_list_at(self.step, usize::MAX);
        open.sort_by_cached_key(|&(pos, _)| self.opening_order(pos));

        let mut entries = Vec::new();
        for (pos, tile) in open {
            let number = if self.withheld().contains(&pos) || self.hides(pos, priority) {
                "?".to_owned()
            } else {
                self.format_cost(priority.of(tile.score))
            };
            entries.push((self.name(pos), number));
        }
        entries
    }

    /// A sort key: the step that first opened a tile, then its place among that step's neighbours.
    fn opening_order(&self, pos: Pos) -> (usize, Option<usize>) {
        let history = self.timeline.history(pos);
        let opened_at = history.first().map_or(0, |(step, _)| *step);
        let index = self
            .timeline
            .step(opened_at)
            .and_then(|step| step.neighbours.iter().position(|visit| visit.tile == pos));
        (opened_at, index)
    }

    /// How many closed tiles are too old to list, and the names of the latest ones.
    pub(crate) fn closed_list(&self) -> (usize, Vec<String>) {
        let (_open_count, closed_count) = self.timeline.counts_at(self.step);
        let latest = self.timeline.closed_list_at(self.step, MAX_LISTED);
        let names: Vec<_> = latest.into_iter().map(|pos| self.name(pos)).collect();
        (closed_count - names.len(), names)
    }

    /// The latest rows of the trace table. The last row has only what the learner has filled in.
    pub(crate) fn table(&self) -> Vec<[String; 4]> {
        let first_step = self.step.saturating_sub(MAX_LISTED);
        let mut rows: Vec<_> = (first_step..=self.step)
            .map(|step| table_row(&self.timeline, step, MAX_LISTED))
            .collect();

        // The open lists of earlier rows would show the numbers that the board hides.
        if self.hidden().next().is_some() {
            for row in &mut rows {
                row[OPEN_COLUMN] = "…".into();
            }
        }

        let open: Vec<_> = self
            .open_list()
            .into_iter()
            .map(|(name, number)| format!("{name}={number}"))
            .collect();
        if !open.is_empty()
            && let Some(last_row) = rows.last_mut()
        {
            last_row[OPEN_COLUMN] = open.join(", ");
        }
        rows
    }
}
