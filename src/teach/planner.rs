//! Three ways to plan a trip across the village, and what each has to say for itself.

use std::sync::Arc;

use crate::{
    Algorithm, Board, Field, Options, PathFinder, Pos, Preset, SearchError, Side, Tile, find_path,
    search::{DoorGraph, Timeline, estimate},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Planner {
    AStar,
    Rpg,
    Doors,
}

impl Planner {
    pub(crate) const ALL: [Self; 3] = [Self::AStar, Self::Rpg, Self::Doors];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::AStar => "A*",
            Self::Rpg => "rpg preset",
            Self::Doors => "Door to door",
        }
    }

    pub(crate) fn about(self) -> &'static str {
        match self {
            Self::AStar => "Always the cheapest way.",
            Self::Rpg => "Searches backward and overestimates: quick, and sometimes astray.",
            Self::Doors => "Knows the cost between doors, so it crosses a room in one hop.",
        }
    }
}

/// A board to travel.
pub(crate) struct Roads {
    /// It plans by doors, and so keeps their graph in step with the board.
    finder: PathFinder,
    pub options: Options,
    pub planner: Planner,
}

impl Roads {
    pub(crate) fn new(board: Arc<Board>, options: Options) -> Result<Self, SearchError> {
        let by_doors = Options {
            algorithm: Algorithm::Doors,
            closest: false,
            ..options.clone()
        };
        Ok(Self {
            finder: PathFinder::new(board, &by_doors)?,
            options,
            planner: Planner::AStar,
        })
    }

    pub(crate) fn board(&self) -> &Arc<Board> {
        self.finder.board()
    }

    pub(crate) fn doors(&self) -> Option<&Arc<DoorGraph>> {
        self.finder.door_graph()
    }

    pub(crate) fn set(&mut self, pos: Pos, tile: Tile) {
        self.finder.set(pos, tile);
    }

    /// The finished search whose path ends as near to `wanted` as can be, and how that went, in words.
    pub(crate) fn plan(&self, from: Pos, wanted: Pos) -> Option<(Timeline, String)> {
        let goal = if self.board().tile(wanted).is_blocked() {
            self.nearest_reachable(from, wanted)
        } else {
            wanted
        };
        let search = self.search(self.planner, from, goal)?;
        let report = self.describe(&search, goal);
        Some((
            if search.outcome()?.path.is_empty() {
                self.search(Planner::AStar, from, goal)?
            } else {
                search
            },
            report,
        ))
    }

    fn search(&self, planner: Planner, from: Pos, goal: Pos) -> Option<Timeline> {
        let board = self.board().clone();
        let timeline = match planner {
            Planner::AStar => Timeline::new(board, from, &[goal], &self.options),
            Planner::Rpg => Timeline::new(
                board,
                from,
                &[goal],
                &Options {
                    smooth: true,
                    ..Preset::Rpg.options()
                },
            ),
            Planner::Doors => Timeline::of(self.finder.clone(), from, &[goal]),
        };
        timeline.ok().map(Timeline::finished)
    }

    /// A search cannot end on a wall, so a click on one means the nearest tile that the cat can reach.
    fn nearest_reachable(&self, from: Pos, wall: Pos) -> Pos {
        let costs = Field::new(self.board(), Side::Bone, &[from], &self.options);
        let ranked = self
            .board()
            .positions()
            .filter_map(|pos| Some((costs.cost(pos)?, pos)));
        ranked
            .min_by_key(|&(cost, pos)| (estimate(&self.options, pos, &[wall]), cost))
            .map_or(from, |(_, pos)| pos)
    }

    fn describe(&self, search: &Timeline, goal: Pos) -> String {
        let Some(outcome) = search.outcome() else {
            return String::new();
        };
        let expanded = outcome.expanded;
        let Some(cost) = outcome.cost_to_bone() else {
            let then = if self.planner == Planner::AStar {
                "The cat goes as near as it can."
            } else {
                "A forward A* finds the nearest tile instead."
            };
            return format!("No way there, after {expanded} expansions. {then}");
        };
        let found = format!("{expanded} expansions found a way that costs {cost}.");
        if self.planner == Planner::AStar {
            return found;
        }
        // A* under the same move rules, so that the costs can be compared.
        let best = find_path(
            self.board(),
            search.from(),
            &[goal],
            &search.options().exact(),
        )
        .ok();
        match (
            self.planner,
            best.and_then(|best| Some((best.expanded, best.cost?))),
        ) {
            (Planner::Rpg, Some((plain, cheapest))) if cheapest < cost => {
                format!("{found} It went astray: A* takes {plain} and finds {cheapest}.")
            }
            (Planner::Rpg, Some((plain, _))) => {
                format!("{found} A* takes {plain} and does no better.")
            }
            (Planner::Doors, Some((plain, _))) => {
                format!(
                    "{found} A* takes {plain}, so the doors saved {}.",
                    plain.saturating_sub(expanded)
                )
            }
            _ => found,
        }
    }
}
