//! One tile's story.

use super::outcome_at;
use crate::{
    Pos, Tile,
    search::{Algorithm, Outcome, Side, Status, TileState, Timeline},
    teach::words::{counted, rank, target, tie_rule, working},
};

/// With `reopen` or `propagate` a tile can change thousands of times.
const MOST_HISTORY_LINES: usize = 8;

/// Why the search, as it stands at step `k`, has not taken this tile; or that it has.
pub(crate) fn why_not(timeline: &Timeline, pos: Pos, k: usize) -> String {
    let k = k.min(timeline.len());
    let board = timeline.board();
    let (outcome, name) = (outcome_at(timeline, k), board.name(pos));
    match (board.tile(pos), timeline.tile_at(pos, k)) {
        _ if !board.contains(pos) => format!("{name} is off the board."),
        (Tile::Wall, _) => format!("{name} is a wall, so it is never opened."),
        (Tile::Dog, _) => format!("A dog guards {name}, so it is never opened."),
        _ if timeline.places().tile(pos).is_blocked() => {
            format!(
                "With its top-left corner on {name} the cat does not fit, so it is never opened."
            )
        }
        _ if outcome.is_some_and(|outcome| outcome.path.contains(&pos)) => {
            format!("{name} is on the path.")
        }
        (_, None) => unreached(timeline, pos, outcome),
        (_, Some(tile)) if tile.closed => taken(timeline, pos, k, tile, outcome),
        (_, Some(tile)) => match outcome {
            Some(outcome) => left_waiting(timeline, pos, tile, outcome),
            None => waiting(timeline, pos, k, tile),
        },
    }
}

fn unreached(timeline: &Timeline, pos: Pos, outcome: Option<&Outcome>) -> String {
    let (options, name, noun) = (
        timeline.options(),
        timeline.board().name(pos),
        timeline.board().noun(),
    );
    let never = if outcome.is_some() {
        "was never opened"
    } else {
        "is not open yet"
    };
    let why = match (options.algorithm, outcome.map(|outcome| outcome.status)) {
        (Algorithm::Jps, _) => "only tiles where a jump stops are opened".to_owned(),
        (Algorithm::Doors, _) => {
            "the search has not stepped there, and it crosses rooms from door to door".to_owned()
        }
        (algorithm, Some(Status::NoPath)) if algorithm != Algorithm::Bidirectional => {
            format!(
                "it is cut off from the {}",
                if options.backward {
                    Side::Bone
                } else {
                    Side::Cat
                }
            )
        }
        (_, Some(_)) => "the search ended before it tried a step there".to_owned(),
        (_, None) => format!("no {noun} that can step there has been closed"),
    };
    format!("{name} {never}: {why}.")
}

fn taken(
    timeline: &Timeline,
    pos: Pos,
    k: usize,
    tile: TileState,
    outcome: Option<&Outcome>,
) -> String {
    // A gain passed on changes a closed tile later than it was taken.
    let history = timeline.history(pos);
    let closed_since = history
        .iter()
        .rev()
        .filter(|(step, then)| *step <= k && then.side == tile.side);
    let (step, then) = closed_since
        .take_while(|(_, then)| then.closed)
        .last()
        .copied()
        .unwrap_or((tile.changed_at, tile));
    let found = outcome.is_some_and(|outcome| outcome.status == Status::Found);
    let name = timeline.board().name(pos);
    let but = if found {
        ", but the path went another way"
    } else {
        ""
    };
    format!(
        "{name} had its turn: it was closed at step {step} with {}{but}.",
        rank(timeline, then.score)
    )
}

fn waiting(timeline: &Timeline, pos: Pos, k: usize, tile: TileState) -> String {
    let (options, board) = (timeline.options(), timeline.board());
    let has = format!("{} has {}", board.name(pos), rank(timeline, tile.score));
    match timeline
        .open_list_at(k, 2)
        .into_iter()
        .find(|(_, first)| first.side == tile.side)
    {
        Some((first, best)) if best.score.f < tile.score.f => {
            format!(
                "{has}; {} has only {}, so it goes first.",
                board.name(first),
                rank(timeline, best.score)
            )
        }
        Some((first, best)) if first != pos => {
            format!(
                "{has}, but {} goes first: {}.",
                board.name(first),
                tie_rule(timeline, best.score, tile.score)
            )
        }
        _ if options.algorithm == Algorithm::Bidirectional => {
            format!("{has}, and is next on the {}'s side.", tile.side)
        }
        _ => format!("{has}, and is next."),
    }
}

fn left_waiting(timeline: &Timeline, pos: Pos, tile: TileState, outcome: &Outcome) -> String {
    let (options, board) = (timeline.options(), timeline.board());
    let has = format!("{} has {}", board.name(pos), rank(timeline, tile.score));
    let (Status::Found, Some(cost), Some(last)) =
        (outcome.status, outcome.cost, timeline.step(timeline.len()))
    else {
        let why = if outcome.status == Status::Limit {
            "the limit was reached"
        } else {
            "the other side had nothing left to try"
        };
        return format!("{has}, and was still waiting when {why}.");
    };
    let goal = target(last.side);
    if options.algorithm == Algorithm::Bidirectional {
        format!(
            "{has}; the sides met at a cost of {}, and one of them had nothing lower left to try.",
            board.figure(cost)
        )
    } else if last.score.f < tile.score.f {
        format!(
            "{has}; the {goal} was reached at {}.",
            rank(timeline, last.score)
        )
    } else {
        format!(
            "{has}, but the {goal} went first: {}.",
            tie_rule(timeline, last.score, tile.score)
        )
    }
}

/// What has happened to this tile up to step `k`, oldest first. Empty if it is not reached.
pub(crate) fn history_lines(timeline: &Timeline, pos: Pos, k: usize) -> Vec<String> {
    let mut history = timeline.history(pos);
    history.retain(|(step, _)| *step <= k);
    let skipped = if history.len() > MOST_HISTORY_LINES {
        history.len() + 1 - MOST_HISTORY_LINES
    } else {
        0
    };
    let lines = history
        .iter()
        .enumerate()
        .skip(skipped)
        .map(|(index, &(step, now))| {
            let before = history[..index]
                .iter()
                .rev()
                .map(|(_, then)| *then)
                .find(|then| then.side == now.side);
            let when = if step == 0 {
                "Start".to_owned()
            } else {
                format!("Step {step}")
            };
            let two_sides = timeline.options().algorithm == Algorithm::Bidirectional;
            let side = if two_sides {
                format!(", {}'s side", now.side)
            } else {
                String::new()
            };
            format!("{when}{side}: {}", change(timeline, before, now))
        });
    (skipped > 0)
        .then(|| counted(skipped, "earlier change"))
        .into_iter()
        .chain(lines)
        .collect()
}

fn change(timeline: &Timeline, before: Option<TileState>, now: TileState) -> String {
    let board = timeline.board();
    let from = now.parent.map_or_else(String::new, |parent| {
        format!(" from {}", board.name(parent))
    });
    let Some(before) = before else {
        return format!("opened{from}, {}", working(timeline, now.score));
    };
    let what = match (before.closed, now.closed) {
        (false, true) => return "closed".to_owned(),
        (false, false) => "improved",
        (true, false) => "reopened",
        (true, true) => "improved while closed",
    };
    format!(
        "{what}{from}, G {} to {}",
        board.figure(before.score.g),
        board.figure(now.score.g)
    )
}
