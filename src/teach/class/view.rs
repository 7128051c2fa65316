//! What a part may show: nothing that has not been taught, and nothing that gives an answer away.

use super::{Ask, Part};
use crate::{
    Algorithm, Outcome, Pos,
    teach::{Quantity, Show, lesson::Task, mistakes::Paper, table_row},
};

/// Of each list.
const MOST_LISTED: usize = 12;

impl Part {
    pub(crate) fn shows(&self) -> Show {
        self.stage.show
    }

    /// Whether this corner of the tiles is used at all.
    pub(crate) fn writes(&self, number: Quantity) -> bool {
        let is_asked = matches!(self.stage.task, Task::Number { of, .. } | Task::Next { fill: Some(of), .. } if of == number);
        is_asked || number.matters_to(&self.stage.options)
    }

    /// Where those numbers stand, for the legend.
    pub(crate) fn key_to_numbers(&self) -> &'static str {
        match Quantity::ALL.map(|number| self.writes(number)) {
            [true, false, _] if self.stage.options.algorithm == Algorithm::Bfs => {
                "moves at the top"
            }
            [true, ..] if self.stage.options.algorithm == Algorithm::Bfs => "moves top, G left",
            [true, ..] => "F top, G left, H right",
            [_, _, true] => "G left, H right",
            _ => "G at the left",
        }
    }

    /// The numbers that are to be question marks.
    pub(crate) fn hidden(&self) -> impl Iterator<Item = (Pos, Quantity)> {
        // Only a lesson hides any, and its board is small.
        let places = self.timeline.board().positions().take(Paper::MOST_PLACES);
        places
            .flat_map(|pos| Quantity::ALL.map(|number| (pos, number)))
            .filter(|&(pos, number)| self.hides(pos, number))
    }

    pub(super) fn hides(&self, pos: Pos, number: Quantity) -> bool {
        let is_given = number == Quantity::H && self.timeline.board().is_graph();
        match self.stage.task {
            Task::Number { of, .. } if self.owed.contains(&pos) => {
                number == of || number == Quantity::F || (of == Quantity::F && !is_given)
            }
            Task::Next { blind: true, .. } if !is_given && self.asks() != Ask::Nothing => self
                .timeline
                .tile_at(pos, self.step)
                .is_some_and(|tile| !tile.closed),
            _ => false,
        }
    }

    /// Tiles that are to look as they did before the step shown, until their numbers are given.
    pub(crate) fn withheld(&self) -> &[Pos] {
        if self.is_filling() { &self.owed } else { &[] }
    }

    /// Tiles to pick out: the one asked about, and those found so far or the learner's walls.
    pub(crate) fn highlights(&self) -> Vec<Pos> {
        let asked = match (self.asks(), &self.stage.task) {
            (Ask::Number { tile, .. }, _) => return vec![tile],
            (_, Task::Next { .. }) => return Vec::new(),
            (_, Task::WayBack { tile }) => Some(*tile),
            _ => None,
        };
        self.marked.iter().copied().chain(asked).collect()
    }

    /// The tile whose neighbours are being asked for, while the board still shows the step before.
    pub(crate) fn about_to_close(&self) -> Option<Pos> {
        self.timeline
            .taken_at(self.step + 1)
            .filter(|_| self.asks() == Ask::Tiles)
            .map(|(pos, _)| pos)
    }

    pub(crate) fn takes_numbers(&self) -> bool {
        self.is_filling() || matches!(self.stage.task, Task::Number { .. })
    }

    /// What to say while the cat walks.
    pub(crate) fn parting_words(&self) -> String {
        match self.timeline.outcome().map(Outcome::cost_to_bone) {
            Some(Some(cost)) => format!(
                "Off goes the cat, along a path that costs {}.",
                self.figure(cost)
            ),
            _ => "There is no bone to be had this time.".into(),
        }
    }

    /// Each open tile with the number that it waits with, oldest first: the order of F would say which is next.
    pub(crate) fn open_list(&self) -> Vec<(String, String)> {
        let (search, by) = (&self.timeline, self.ranked_by());
        let mut open = search.open_list_at(self.step, usize::MAX);
        open.sort_by_cached_key(|(pos, _)| {
            let opened = search.history(*pos).first().map_or(0, |(step, _)| *step);
            (
                opened,
                search
                    .step(opened)
                    .and_then(|step| step.neighbours.iter().position(|visit| visit.tile == *pos)),
            )
        });
        let entries = open.into_iter().map(|(pos, tile)| {
            let is_secret = self.withheld().contains(&pos) || self.hides(pos, by);
            (
                self.name(pos),
                if is_secret {
                    "?".into()
                } else {
                    self.figure(by.of(tile.score))
                },
            )
        });
        entries.collect()
    }

    /// The latest of it, and how many came before those.
    pub(crate) fn closed_list(&self) -> (usize, Vec<String>) {
        let latest = self.timeline.closed_list_at(self.step, MOST_LISTED);
        (
            self.timeline.counts_at(self.step).1 - latest.len(),
            latest.into_iter().map(|pos| self.name(pos)).collect(),
        )
    }

    /// The latest rows of the trace table, the last as far as the learner has filled it in.
    pub(crate) fn table(&self) -> Vec<[String; 4]> {
        let first = self.step.saturating_sub(MOST_LISTED);
        let mut rows: Vec<_> = (first..=self.step)
            .map(|k| table_row(&self.timeline, k, MOST_LISTED))
            .collect();
        let open: Vec<_> = self
            .open_list()
            .into_iter()
            .map(|(name, number)| format!("{name}={number}"))
            .collect();
        let is_any_hidden = self.hidden().next().is_some();
        for row in rows.iter_mut().filter(|_| is_any_hidden) {
            row[2] = "…".into();
        }
        if let Some(last) = rows.last_mut().filter(|_| !open.is_empty()) {
            last[2] = open.join(", ");
        }
        rows
    }
}
