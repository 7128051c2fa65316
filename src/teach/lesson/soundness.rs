//! Whether a stage can be done, so that no learner is stuck in one.

use super::{MOST_STEPS, Quantity, Stage, Task};
use crate::{
    Pos,
    search::Timeline,
    teach::{
        mistakes::Paper,
        truth::{cheaper_than, overestimate_at, steep_move_from},
    },
};

impl Stage {
    pub(super) fn whole_search(&self) -> Result<Timeline, String> {
        let search = self.walled(&[]).map_err(|error| error.to_string())?;
        search
            .outcome()
            .ok_or(format!("the search takes more than {MOST_STEPS} steps"))?;
        Ok(search)
    }

    pub(super) fn check_task(&self, search: &Timeline) -> Result<(), String> {
        let (board, step) = (search.board(), self.step.min(search.len()));
        let reached = |pos: Pos| {
            search
                .tile_at(pos, step)
                .ok_or_else(|| format!("{} has not been reached by step {step}", board.name(pos)))
        };
        let is_over = step == search.len();
        let fault = match &self.task {
            Task::Next { .. } | Task::Opens {} if is_over => {
                "the search is over, so there is no next step"
            }
            Task::Next { count: Some(0), .. } | Task::Walls { count: 0, .. } => {
                "`count` must be at least 1"
            }
            Task::Next { fill: Some(_), .. } | Task::Opens {}
                if Paper::unsuited(&self.options).is_some() =>
            {
                "this task needs a search from the cat, of one neighbour at a time"
            }
            Task::Next { fill: Some(_), .. } if self.options.algorithm.keeps_first_parent() => {
                "`fill` needs a search that weighs costs"
            }
            Task::Opens {} if search.step(step + 1).is_some_and(|next| next.goal) => {
                "the next step takes the bone, and opens nothing"
            }
            Task::Number {
                of: Quantity::H, ..
            }
            | Task::Next {
                fill: Some(Quantity::H),
                ..
            } if board.is_graph() => "a graph's H is given, so there is nothing to work out",
            Task::WayBack { tile } if reached(*tile)?.parent.is_none() => {
                "the search starts there, so it has no parent"
            }
            Task::Number { tiles, .. } if tiles.is_empty() => "`tiles` is empty",
            Task::Number { tiles, .. } => {
                return tiles.iter().try_for_each(|tile| reached(*tile).map(drop));
            }
            Task::Overestimate {} => {
                let truth = search.true_costs()();
                let exists = board
                    .positions()
                    .any(|pos| overestimate_at(search, &truth, pos) == Some(true));
                return exists
                    .then_some(())
                    .ok_or("H is nowhere more than the true cost".into());
            }
            Task::Inconsistency {}
                if board
                    .positions()
                    .all(|pos| steep_move_from(search, pos).is_none()) =>
            {
                "H never falls by more than a move costs"
            }
            Task::Walls { .. } if board.is_graph() => "a graph can have no walls",
            Task::Walls { count, example } if example.len() > *count => {
                "`example` has more walls than `count`"
            }
            Task::Walls { .. } if cheaper_than(search).is_some() => {
                "the search misses the cheapest path with no new wall"
            }
            Task::Walls { example, .. } => {
                let walled = self
                    .walled(example)
                    .map_err(|error| format!("with the walls of `example`, {error}"))?;
                let cause = "with the walls of `example`, the search does not find a dearer path than it could";
                return cheaper_than(&walled).map(drop).ok_or(cause.into());
            }
            _ => return Ok(()),
        };
        Err(fault.into())
    }
}
