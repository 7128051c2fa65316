//! Plans the cat's walk along a path that the search has found: where it takes a link, and how
//! fast it must go so that a path of a million tiles does not take all day.

use super::{
    path_follower::{LINK_LENGTH, PathFollower, Stop, WALK_SPEED, slowness},
    shown_search::ShownRun,
};
use crate::game::base::{Settings, shape::TileShape};
use crate::{Pos, search::takes_link};

/// However long the path, the cat hurries enough to walk it in this many seconds.
const LONGEST_WALK: f32 = 12.0;
/// A walk of this many seconds is over within a frame.
const SHORTEST_WALK: f32 = 0.001;

/// A follower that stands on `start`, and is about to walk the path of `run`.
pub fn walk_along(run: ShownRun, start: Pos, settings: &Settings) -> PathFollower {
    let shape = shape_of(run);
    let tiles = run.waypoints().unwrap_or(run.path());
    let stops = tiles.iter().enumerate().map(|(index, &tile)| Stop {
        tile,
        through_link: index > 0 && goes_through_link(run, &shape, tiles[index - 1], tile),
    });
    let seconds = if settings.reduced_motion {
        SHORTEST_WALK
    } else {
        walk_seconds(run)
    };
    let speed = WALK_SPEED.max(walk_length(run) / seconds);

    let mut follower = PathFollower::on(start);
    follower.follow_stops(stops.collect(), speed);
    follower
}

pub fn walk_seconds(run: ShownRun) -> f32 {
    (walk_length(run) / WALK_SPEED).clamp(SHORTEST_WALK, LONGEST_WALK)
}

/// The path's length, in tiles of floor that would take as long.
fn walk_length(run: ShownRun) -> f32 {
    let shape = shape_of(run);
    let mut length = 0.0;
    for &[from, to] in run.path().array_windows() {
        length += if goes_through_link(run, &shape, from, to) {
            2.0 * LINK_LENGTH
        } else {
            shape.move_length(from, to) * slowness(run.timeline.places(), to)
        };
    }
    length
}

fn goes_through_link(run: ShownRun, shape: &TileShape, from: Pos, to: Pos) -> bool {
    let board = run.timeline.board();
    !shape.stairs(board).is_empty() && takes_link(board, from, to, run.timeline.options()).is_some()
}

fn shape_of(run: ShownRun) -> TileShape {
    TileShape::of(run.timeline.board(), run.timeline.options())
}
