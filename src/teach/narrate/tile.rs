//! Answers two questions about the tile that a player points at: why has the search not taken it,
//! and what has happened to it so far?

use super::ending::outcome_at;
use crate::{
    Pos, Tile,
    search::{Algorithm, Outcome, Side, Status, TileState, Timeline},
    teach::words::{counted, rank, target, tie_rule, working},
};

/// With `reopen` or `propagate` a tile can change thousands of times, so its history is cut short.
const MAX_HISTORY_LINES: usize = 8;

/// Why the search has not taken this tile by step `k`, or when it did take it.
pub(crate) fn why_not(timeline: &Timeline, pos: Pos, k: usize) -> String {
    if let Some(reason) = why_blocked(timeline, pos) {
        return reason;
    }
    let k = k.min(timeline.len());
    let outcome = outcome_at(timeline, k);
    if outcome.is_some_and(|outcome| outcome.path.contains(&pos)) {
        return format!("{} is on the path.", timeline.board().name(pos));
    }
    let Some(tile) = timeline.tile_at(pos, k) else {
        return why_unreached(timeline, pos, outcome);
    };
    if tile.closed {
        return when_closed(timeline, pos, k, tile);
    }
    match outcome {
        Some(outcome) => why_left_open(timeline, pos, tile, outcome),
        None => why_waiting(timeline, pos, k, tile),
    }
}

/// Why the cat can never stand on this tile. `None` if it can.
fn why_blocked(timeline: &Timeline, pos: Pos) -> Option<String> {
    let board = timeline.board();
    let name = board.name(pos);
    if !board.contains(pos) {
        return Some(format!("{name} is off the board."));
    }
    let reason = if board.tile(pos) == Tile::Wall {
        format!("{name} is a wall")
    } else if board.tile(pos) == Tile::Dog {
        format!("A dog guards {name}")
    } else if timeline.places().tile(pos).is_blocked() {
        format!("With its top-left corner on {name} the cat does not fit")
    } else {
        return None;
    };
    Some(format!("{reason}, so it is never opened."))
}

/// For a free tile that has not been opened.
fn why_unreached(timeline: &Timeline, pos: Pos, outcome: Option<&Outcome>) -> String {
    let options = timeline.options();
    let name = timeline.board().name(pos);
    let noun = timeline.board().noun();
    let state = if outcome.is_some() {
        "was never opened"
    } else {
        "is not open yet"
    };
    let reason = match (options.algorithm, outcome.map(|outcome| outcome.status)) {
        (Algorithm::Jps, _) => "only tiles where a jump stops are opened".to_owned(),
        (Algorithm::Doors, _) => {
            "the search has not stepped there, and it crosses rooms from door to door".to_owned()
        }
        // A bidirectional search stops when either side runs out, so it proves nothing about this
        // tile.
        (algorithm, Some(Status::NoPath)) if algorithm != Algorithm::Bidirectional => {
            let start = if options.backward {
                Side::Bone
            } else {
                Side::Cat
            };
            format!("it is cut off from the {start}")
        }
        (_, Some(_)) => "the search ended before it tried a step there".to_owned(),
        (_, None) => format!("no {noun} that leads there has been closed"),
    };
    format!("{name} {state}: {reason}.")
}

/// For a tile that is closed at step `k`.
fn when_closed(timeline: &Timeline, pos: Pos, k: usize, tile: TileState) -> String {
    // Propagation can change a tile after it is closed, so go back to the change that closed it.
    let mut closed_at = tile.changed_at;
    let mut score = tile.score;
    for (step, state) in timeline.history(pos).into_iter().rev() {
        if step > k || state.side != tile.side {
            continue;
        }
        if !state.closed {
            break;
        }
        closed_at = step;
        score = state.score;
    }

    let name = timeline.board().name(pos);
    let rank = rank(timeline, score);
    let has_path = outcome_at(timeline, k).is_some_and(|outcome| outcome.status == Status::Found);
    let but = if has_path {
        ", but the path went another way"
    } else {
        ""
    };
    format!("{name} was already taken: it was closed at step {closed_at} with {rank}{but}.")
}

/// For a tile that is open at step `k`, while the search is still running.
fn why_waiting(timeline: &Timeline, pos: Pos, k: usize, tile: TileState) -> String {
    let board = timeline.board();
    let intro = name_and_rank(timeline, pos, tile);

    match timeline.pick_for(k + 1) {
        Some(picked) if picked == pos => return format!("{intro}, and is next."),
        Some(picked) => return format!("{intro}, but you took {} next.", board.name(picked)),
        None => {}
    }

    // The first two entries include the best of each side.
    let next_on_this_side = timeline
        .open_list_at(k, 2)
        .into_iter()
        .find(|(_, next)| next.side == tile.side);
    if let Some((next_pos, next)) = next_on_this_side {
        let next_name = board.name(next_pos);
        if next.score.f < tile.score.f {
            let next_rank = rank(timeline, next.score);
            return format!("{intro}; {next_name} has only {next_rank}, so it goes first.");
        }
        if next_pos != pos {
            let rule = tie_rule(timeline, next.score, tile.score);
            return format!("{intro}, but {next_name} goes first: {rule}.");
        }
    }

    if timeline.options().algorithm == Algorithm::Bidirectional {
        format!("{intro}, and is next on the {}'s side.", tile.side)
    } else {
        format!("{intro}, and is next.")
    }
}

/// For a tile that was still open when the search ended.
fn why_left_open(timeline: &Timeline, pos: Pos, tile: TileState, outcome: &Outcome) -> String {
    let intro = name_and_rank(timeline, pos, tile);
    if outcome.status == Status::Limit {
        return format!("{intro}, and was still waiting when the limit was reached.");
    }
    let (Some(cost), Some(last_step)) = (outcome.cost_to_bone(), timeline.step(timeline.len()))
    else {
        // Only a bidirectional search can find no path and still have open tiles.
        return format!(
            "{intro}, and was still waiting when the other side had nothing left to try."
        );
    };

    let goal = target(last_step.side);
    if timeline.options().algorithm == Algorithm::Bidirectional {
        let cost = timeline.board().format_cost(cost);
        format!(
            "{intro}; the sides met at a cost of {cost}, and one of them had no lower F left to try."
        )
    } else if last_step.score.f < tile.score.f {
        let goal_rank = rank(timeline, last_step.score);
        format!("{intro}; the {goal} was reached at {goal_rank}.")
    } else {
        let rule = tie_rule(timeline, last_step.score, tile.score);
        format!("{intro}, but the {goal} went first: {rule}.")
    }
}

/// "(1, 5) has F 9".
fn name_and_rank(timeline: &Timeline, pos: Pos, tile: TileState) -> String {
    let name = timeline.board().name(pos);
    format!("{name} has {}", rank(timeline, tile.score))
}

/// What has happened to this tile up to step `k`, oldest first. Empty if it has not been reached.
pub(crate) fn history_lines(timeline: &Timeline, pos: Pos, k: usize) -> Vec<String> {
    let mut history = timeline.history(pos);
    history.retain(|(step, _)| *step <= k);

    let mut lines = Vec::new();
    let mut skipped = 0;
    if history.len() > MAX_HISTORY_LINES {
        // One line is needed to say how many were skipped.
        skipped = history.len() - (MAX_HISTORY_LINES - 1);
        lines.push(counted(skipped, "earlier change"));
    }

    let is_bidirectional = timeline.options().algorithm == Algorithm::Bidirectional;
    for (index, &(step, state)) in history.iter().enumerate().skip(skipped) {
        let previous = history[..index]
            .iter()
            .map(|(_, earlier)| *earlier)
            .rfind(|earlier| earlier.side == state.side);
        let change = describe_change(timeline, previous, state);
        let when = if step == 0 {
            "Start".to_owned()
        } else {
            format!("Step {step}")
        };
        if is_bidirectional {
            lines.push(format!("{when}, {}'s side: {change}", state.side));
        } else {
            lines.push(format!("{when}: {change}"));
        }
    }
    lines
}

/// One change to a tile. `before` is `None` when the tile is first opened.
fn describe_change(timeline: &Timeline, before: Option<TileState>, after: TileState) -> String {
    let board = timeline.board();
    let from_parent = match after.parent {
        Some(parent) => format!(" from {}", board.name(parent)),
        None => String::new(),
    };
    let Some(before) = before else {
        return format!("opened{from_parent}, {}", working(timeline, after.score));
    };
    let verb = match (before.closed, after.closed) {
        (false, true) => return "closed".to_owned(),
        (false, false) => "improved",
        (true, false) => "reopened",
        (true, true) => "improved while closed",
    };
    let old_g = board.format_cost(before.score.g);
    let new_g = board.format_cost(after.score.g);
    format!("{verb}{from_parent}, G {old_g} to {new_g}")
}
