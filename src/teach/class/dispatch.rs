//! Chooses, by the stage's task, which question to ask and which code judges a click.

use super::{
    part::{Ask, Part},
    tally::Tally,
};
use crate::{
    Pos,
    teach::{conclusion, lesson::Task},
};

impl Part {
    /// The current question. When none is left, this is empty or says how the search ended.
    pub(crate) fn prompt(&self) -> String {
        match self.asks() {
            Ask::Nothing => self.closing_prompt(),
            Ask::Number { tile, of } => self.number_prompt(tile, of),
            Ask::Walls { left } => Self::walls_prompt(left),
            Ask::Tiles => self.neighbours_prompt(),
            Ask::Tile => match self.stage.task {
                Task::Next(_) => self.next_tile_prompt(),
                Task::WayBack { tile } => self.way_back_prompt(tile),
                Task::Inconsistency {} => self.inconsistency_prompt(),
                _ => self.overestimate_prompt(),
            },
        }
    }

    /// A learner who ran the search to its end is told the result, unless the stage has its own
    /// closing text.
    fn closing_prompt(&self) -> String {
        let ran_to_end = matches!(self.stage.task, Task::Next(_)) && self.is_at_end();
        if ran_to_end && self.stage.then.is_none() {
            conclusion(&self.timeline)
        } else {
            String::new()
        }
    }

    pub(super) fn click(&mut self, pos: Pos, tally: &mut Tally) {
        if !self.timeline.board().contains(pos) {
            return;
        }
        match self.asks() {
            Ask::Nothing | Ask::Number { .. } => {}
            Ask::Walls { left } => self.click_wall(pos, left),
            Ask::Tiles => self.click_neighbour(pos, tally),
            Ask::Tile => match self.stage.task {
                Task::Next(task) => self.click_next_tile(pos, task, tally),
                Task::WayBack { tile } => self.click_parent(pos, tile, tally),
                Task::Inconsistency {} => self.click_inconsistency(pos, tally),
                _ => self.click_overestimate(pos, tally),
            },
        }
    }
}
