//! The three ways to plan a trip across the village, and a report that compares each with A*.

use std::sync::Arc;

use super::words::counted;
use crate::{
    Algorithm, Board, Options, PathFinder, Pos, Preset, SearchError, Tile, find_path,
    search::{DoorGraph, Timeline, closest_tiles},
};

/// Which search plans the trip.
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

    /// One sentence for the player.
    pub(crate) fn about(self) -> &'static str {
        match self {
            Self::AStar => "Always the cheapest way.",
            Self::Rpg => "Searches backward and overestimates: quick, but not always cheapest.",
            Self::Doors => "Knows the cost between doors, so it crosses a room in one move.",
        }
    }
}

/// A board that can be edited, and the planner that is chosen for trips across it.
pub(crate) struct TripPlanner {
    /// It plans by doors, and so keeps their graph in step with the board.
    finder: PathFinder,
    pub options: Options,
    pub planner: Planner,
}

impl TripPlanner {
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

    /// The finished search whose path ends as near to `wanted` as it can, and a report on it.
    pub(crate) fn plan(&self, from: Pos, wanted: Pos) -> Option<(Timeline, String)> {
        let goal = self.goal_for(from, wanted)?;
        let mut search = self.search(self.planner, from, goal)?;
        let report = self.describe(&search, goal);
        if search.outcome()?.path.is_empty() {
            // Only A* has the map's own options, and so only it can end on the closest tile.
            search = self.search(Planner::AStar, from, goal)?;
        }
        Some((search, report))
    }

    /// A search cannot end on a wall, so a click on one means the tile that `closest` finds. Among
    /// equally near tiles it is the one with the cheapest way back, and then the first by rows.
    fn goal_for(&self, from: Pos, clicked: Pos) -> Option<Pos> {
        let board = self.board();
        if !board.tile(clicked).is_blocked() {
            return Some(clicked);
        }
        let cost_back = |tile| {
            find_path(board, tile, &[from], &self.options.exact())
                .ok()?
                .cost
        };
        let closest = closest_tiles(board, from, clicked, &self.options).ok()?;
        closest
            .into_iter()
            .min_by_key(|&tile| (cost_back(tile), tile.y, tile.x))
    }

    fn search(&self, planner: Planner, from: Pos, goal: Pos) -> Option<Timeline> {
        let board = self.board().clone();
        let timeline = match planner {
            Planner::AStar => Timeline::new(board, from, &[goal], &self.options),
            Planner::Rpg => {
                // With the preset's own cost for a diagonal, the planners could not be compared.
                let options = Options {
                    smooth: true,
                    ..Preset::Rpg.options().moving_as(&self.options)
                };
                Timeline::new(board, from, &[goal], &options)
            }
            Planner::Doors => Timeline::with_finder(self.finder.clone(), from, &[goal]),
        };
        timeline.ok().map(Timeline::finished)
    }

    fn describe(&self, search: &Timeline, goal: Pos) -> String {
        let Some(outcome) = search.outcome() else {
            return String::new();
        };
        let expanded = counted(outcome.expanded, "expansion");
        let Some(cost) = outcome.cost_to_bone() else {
            let instead = if self.planner == Planner::AStar {
                "The cat goes as near as it can."
            } else {
                "A forward A* finds the nearest tile instead."
            };
            return format!("No way there, after {expanded}. {instead}");
        };
        let found = format!("{expanded} found a way that costs {cost}.");
        match self.compare_with_astar(search, goal) {
            Some(comparison) => format!("{found} {comparison}"),
            None => found,
        }
    }

    /// How a search that found a path did beside A*, unless it was A*.
    fn compare_with_astar(&self, search: &Timeline, goal: Pos) -> Option<String> {
        if self.planner == Planner::AStar {
            return None;
        }
        let outcome = search.outcome()?;
        let astar = find_path(self.board(), search.from(), &[goal], &self.options.exact()).ok()?;
        let expanded = astar.expanded;
        let cheapest = astar.cost?;
        Some(if self.planner == Planner::Doors {
            match expanded.checked_sub(outcome.expanded) {
                Some(saved) => format!("A* takes {expanded}, so the doors saved {saved}."),
                None => format!("A* takes only {expanded}."),
            }
        } else if cheapest < outcome.cost? {
            format!("That is not the cheapest: A* takes {expanded} and finds {cheapest}.")
        } else {
            format!("A* takes {expanded} and does no better.")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Field, Map, Side, search::estimate};

    #[test]
    fn every_planner_prices_a_trip_by_the_same_rules() {
        let map: Map = crate::teach::VILLAGE.parse().unwrap();
        let mut trips = TripPlanner::new(Arc::new(map.board), map.options).unwrap();
        let from = Pos::new(41, 32);
        let (_, report) = trips.plan(from, Pos::new(36, 38)).unwrap();
        assert!(report.contains("costs 8.66"), "{report}");
        let (_, report) = trips.plan(from, from).unwrap();
        assert!(report.starts_with("1 expansion found"), "{report}");

        trips.planner = Planner::Rpg;
        let (_, report) = trips.plan(from, Pos::new(36, 38)).unwrap();
        let agrees = report.contains("costs 8.66") && report.contains("does no better");
        assert!(agrees || report.ends_with("finds 8.66."), "{report}");
    }

    #[test]
    fn a_click_on_a_wall_means_the_nearest_tile_with_the_cheapest_way_back() {
        let map: Map = include_str!("../../assets/maps/village.txt")
            .parse()
            .unwrap();
        let board = Arc::new(map.board);
        let options = map.options;
        let roads = TripPlanner::new(board.clone(), options.clone()).unwrap();
        let walls: Vec<Pos> = board
            .positions()
            .filter(|pos| board.tile(*pos).is_blocked())
            .collect();

        // The second start is in a garden that has no door.
        for from in [board.cat().unwrap(), Pos::new(64, 54)] {
            let costs_back = Field::new(&board, Side::Bone, &[from], &options);
            for &wall in walls.iter().step_by(13) {
                let expected = board
                    .positions()
                    .filter(|pos| costs_back.cost(*pos).is_some())
                    .min_by_key(|&pos| (estimate(&options, pos, &[wall]), costs_back.cost(pos)));
                assert_eq!(roads.goal_for(from, wall), expected, "{from} to {wall}");
            }
            assert!(find_path(&board, from, &walls[..1], &options).is_err());
        }
    }
}
