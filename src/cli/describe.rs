//! A search in words, for a person at a terminal: one step of it, and how it ended.

use std::io::{self, Write};

use super::notation::Notation;
use crate::{
    Board, Heuristic, Map, Outcome, Pos, Score, Status, Step, Verdict,
    search::{BuiltInLimit, HeuristicFaults},
    teach::counted,
};

/// A score as text, such as "G 1 H 4 F 5".
pub(super) fn describe_score(board: &Board, score: Score) -> String {
    let g = board.format_cost(score.g);
    let h = board.format_cost(score.h);
    let f = board.format_cost(score.f);
    let note = Notation::of(board).rounding_note(score);
    format!("G {g} H {h} F {f}{note}")
}

/// Writes a line for the tile that was taken, and a line for each neighbour whose score changed.
pub(super) fn write_step(
    out: &mut impl Write,
    board: &Board,
    number: u64,
    step: &Step,
) -> io::Result<()> {
    let describe_tile =
        |pos, score| format!("{}: {}", board.name(pos), describe_score(board, score));
    writeln!(
        out,
        "{number}. take {}",
        describe_tile(step.tile, step.score)
    )?;
    for visit in &step.neighbours {
        let Some(score) = visit.verdict.score() else {
            continue;
        };
        let verb = match visit.verdict {
            Verdict::Opened(_) => "open",
            Verdict::Reopened { .. } => "reopen",
            _ => "improve",
        };
        writeln!(out, "     {verb} {}", describe_tile(visit.tile, score))?;
    }
    Ok(())
}

/// Writes the outcome of a search in a few sentences.
pub(super) fn write_summary(out: &mut impl Write, map: &Map, outcome: &Outcome) -> io::Result<()> {
    for line in Notation::of(&map.board).describe_path(map, &outcome.path) {
        writeln!(out, "{line}")?;
    }
    write_status(out, map, outcome)?;
    write_heuristic_checks(out, map)?;
    if let Some(waypoints) = &outcome.waypoints
        && !waypoints.is_empty()
    {
        let waypoints: Vec<_> = waypoints.iter().map(Pos::to_string).collect();
        writeln!(out, "Waypoints: {}", waypoints.join(" "))?;
    }
    Ok(())
}

/// Says whether the bone was found, at what cost, and how much work the search did.
fn write_status(out: &mut impl Write, map: &Map, outcome: &Outcome) -> io::Result<()> {
    let expanded = counted(outcome.expanded, map.board.noun());
    let walk = describe_walk(map, outcome);
    if outcome.status == Status::Found
        && let Some(walk) = &walk
    {
        writeln!(out, "Found the bone at {walk}, {expanded} expanded.")?;
        let guarantee = map.options.guarantee(&map.board);
        if !guarantee.shortest {
            let reason = guarantee.reason;
            writeln!(out, "This may not be the cheapest path. {reason}")?;
        }
        return Ok(());
    }

    if outcome.status == Status::Limit {
        writeln!(out, "Stopped at the limit, {expanded} expanded.")?;
        if let Some(reason) = explain_built_in_limit(map, outcome) {
            writeln!(out, "{reason}")?;
        }
    } else {
        writeln!(out, "No path to a bone, {expanded} expanded.")?;
    }
    // With `--closest`, a search that fails still gives a path.
    if let Some(walk) = walk {
        writeln!(out, "The nearest the cat gets is {walk}.")?;
    }
    Ok(())
}

/// Why the search stopped at a limit that the user did not set, and what to do about it.
pub(super) fn explain_built_in_limit(map: &Map, outcome: &Outcome) -> Option<String> {
    let limit = BuiltInLimit::that_stopped(outcome, &map.options)?;
    Some(format!(
        "{limit} Use --closed ignore, or give a --limit of your own to let it go on."
    ))
}

/// Where the path ends and what it costs, such as "(5, 4): cost 7, 7 steps". `None` with no path.
fn describe_walk(map: &Map, outcome: &Outcome) -> Option<String> {
    let cost = map.board.format_cost(outcome.cost?);
    let mut end = *outcome.path.last()?;
    if outcome.status == Status::Found {
        // The path follows a big cat's top-left tile, but the bone may be under any of its tiles.
        let mut bones = map.board.bones().iter();
        if let Some(&bone) = bones.find(|&&bone| end.covers(map.options.cat_size, bone)) {
            end = bone;
        }
    }
    let steps = counted(outcome.path.len() - 1, "step");
    Some(format!("{}: cost {cost}, {steps}", map.board.name(end)))
}

/// If the search used a graph's values of H, says whether they are admissible and
/// whether they are consistent.
fn write_heuristic_checks(out: &mut impl Write, map: &Map) -> io::Result<()> {
    let Map { board, options, .. } = map;
    let board = &*options.estimated(board, board.bones());
    let search_uses_h = options.uses_estimate() && options.heuristic != Heuristic::Zero;
    if board.has_estimates() && search_uses_h {
        for (verdict, why) in HeuristicFaults::new(board).verdicts(board) {
            writeln!(out, "H is {verdict}: {why}.")?;
        }
    }
    Ok(())
}
