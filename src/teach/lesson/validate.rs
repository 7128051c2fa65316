//! Checks that a stage's task can be done, so that no learner is ever stuck in a lesson.
//!
//! Each error is a sentence for the lesson's author. The reader adds the line number.

use super::{
    content::{MAX_STEPS, Stage},
    task::{NextTask, Quantity, Task},
};
use crate::{
    Pos,
    pause::run_without_pausing,
    search::{TileState, Timeline},
    teach::{
        mistakes::PaperExercise,
        truth::{inconsistent_move_from, missed_cheapest, overestimate_at},
    },
};

/// Runs the stage's search to its end, or says why that is not possible.
pub(super) fn finished_search(stage: &Stage) -> Result<Timeline, String> {
    let search = stage
        .search_with_walls(&[])
        .map_err(|error| error.to_string())?;
    if search.outcome().is_none() {
        return Err(format!("the search takes more than {MAX_STEPS} steps"));
    }
    Ok(search)
}

/// Checks the stage's task against its finished `search`.
pub(super) fn check_task(stage: &Stage, search: &Timeline) -> Result<(), String> {
    let checker = TaskChecker {
        stage,
        search,
        step: stage.step.min(search.len()),
    };
    match &stage.task {
        Task::Read => Ok(()),
        Task::Next(task) => checker.check_next(*task),
        Task::Opens {} => checker.check_opens(),
        Task::WayBack { tile } => checker.check_way_back(*tile),
        Task::Number { of, tiles } => checker.check_number(*of, tiles),
        Task::Overestimate {} => checker.check_overestimate(),
        Task::Inconsistency {} => checker.check_inconsistency(),
        Task::Walls { count, example } => checker.check_walls(*count, example),
    }
}

/// What every check needs to look at.
struct TaskChecker<'a> {
    stage: &'a Stage,
    search: &'a Timeline,
    /// The step that the learner sees first.
    step: usize,
}

impl TaskChecker<'_> {
    fn check_next(&self, task: NextTask) -> Result<(), String> {
        self.require_another_step()?;
        if task.count == Some(0) {
            return Err("`count` must be at least 1".into());
        }
        if let Some(asked) = task.fill {
            self.require_simple_search()?;
            if self.stage.options.algorithm.keeps_first_parent() {
                return Err("`fill` needs a search that compares costs".into());
            }
            self.require_not_given(asked)?;
        }
        Ok(())
    }

    fn check_opens(&self) -> Result<(), String> {
        self.require_another_step()?;
        self.require_simple_search()?;
        let next = self.search.step(self.step + 1);
        if next.is_some_and(|next| next.goal) {
            return Err("the next step takes the bone, and opens nothing".into());
        }
        Ok(())
    }

    fn check_way_back(&self, tile: Pos) -> Result<(), String> {
        if self.require_reached(tile)?.parent.is_none() {
            return Err("the search starts there, so it has no parent".into());
        }
        Ok(())
    }

    fn check_number(&self, asked: Quantity, tiles: &[Pos]) -> Result<(), String> {
        self.require_not_given(asked)?;
        if tiles.is_empty() {
            return Err("`tiles` is empty".into());
        }
        for &tile in tiles {
            self.require_reached(tile)?;
        }
        Ok(())
    }

    fn check_overestimate(&self) -> Result<(), String> {
        let true_costs = run_without_pausing(self.search.true_costs());
        let is_too_high = |pos| overestimate_at(self.search, &true_costs, pos) == Some(true);
        if !self.stage.board.positions().any(is_too_high) {
            return Err("H is never more than the true cost".into());
        }
        Ok(())
    }

    fn check_inconsistency(&self) -> Result<(), String> {
        let is_inconsistent = |pos| inconsistent_move_from(self.search, pos).is_some();
        if !self.stage.board.positions().any(is_inconsistent) {
            return Err("H never falls by more than a move costs".into());
        }
        Ok(())
    }

    fn check_walls(&self, count: usize, example: &[Pos]) -> Result<(), String> {
        if count == 0 {
            return Err("`count` must be at least 1".into());
        }
        if !self.stage.board_rules().allows_walls {
            return Err("a graph cannot have walls".into());
        }
        if example.len() > count {
            return Err("`example` has more walls than `count`".into());
        }
        if missed_cheapest(self.search).is_some() {
            return Err("the search already misses the cheapest path, with no new wall".into());
        }
        let with_example = self
            .stage
            .search_with_walls(example)
            .map_err(|error| format!("with the walls of `example`, {error}"))?;
        if missed_cheapest(&with_example).is_none() {
            return Err("with the walls of `example`, the search must find a path \
                        that costs more than the cheapest, and it does not"
                .into());
        }
        Ok(())
    }

    fn require_another_step(&self) -> Result<(), String> {
        if self.step == self.search.len() {
            return Err("the search is over, so there is no next step".into());
        }
        Ok(())
    }

    /// Questions about a step's neighbours only make sense for a search that is run as on paper.
    fn require_simple_search(&self) -> Result<(), String> {
        if PaperExercise::unsuitable_option(&self.stage.options).is_some() {
            return Err("this task needs a search that starts at the cat \
                        and moves one neighbour at a time"
                .into());
        }
        Ok(())
    }

    fn require_not_given(&self, asked: Quantity) -> Result<(), String> {
        if asked == Quantity::H && self.stage.board_rules().h_is_given {
            return Err("a graph's H is given, so there is nothing to work out".into());
        }
        Ok(())
    }

    fn require_reached(&self, pos: Pos) -> Result<TileState, String> {
        self.search.tile_at(pos, self.step).ok_or_else(|| {
            let name = self.stage.board.name(pos);
            format!("{name} has not been reached by step {}", self.step)
        })
    }
}
