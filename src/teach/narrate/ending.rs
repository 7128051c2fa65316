//! Says how a search ended: with a path, with no path, or at its limit.

use crate::{
    Board,
    search::{Outcome, Status, Timeline},
    teach::words::counted,
};

/// How the search ended, or how far it has got.
pub(crate) fn conclusion(timeline: &Timeline) -> String {
    let steps = counted(timeline.len(), "step");
    let Some(outcome) = timeline.outcome() else {
        return format!("Still searching, after {steps}.");
    };

    if outcome.status == Status::Found && outcome.path.len() == 1 {
        return "The cat is already sitting on the bone.".to_owned();
    }
    if outcome.status == Status::Found
        && let Some(path) = path_summary(timeline, outcome)
    {
        let promise = if outcome.shortest_guaranteed {
            "No path is cheaper"
        } else {
            "It may not be the cheapest"
        };
        return format!("Found a path after {steps} of searching: {path}. {promise}.");
    }

    let failure = if let Some(limit) = timeline.built_in_limit() {
        format!("The search gave up after {steps}. {limit}")
    } else if outcome.status == Status::Limit {
        format!("The search reached its limit after {steps}, and gave up.")
    } else if timeline.goals().is_empty() {
        "There is no way to the bone: the cat is too big to fit there.".to_owned()
    } else {
        format!("There is no way to the bone: the open list was empty after {steps}.")
    };
    match nearest_found(timeline, outcome) {
        Some(nearest) => format!("{failure} {nearest}"),
        None => failure,
    }
}

/// How a search ended, in a few words for a status line.
pub(crate) fn brief_result(outcome: &Outcome, board: &Board) -> String {
    match outcome.cost_to_bone() {
        Some(cost) => format!("path cost {}", board.format_cost(cost)),
        None if outcome.status == Status::Limit => "gave up".into(),
        None => "no path".into(),
    }
}

/// "7 moves, costing 9", if the outcome has a path.
fn path_summary(timeline: &Timeline, outcome: &Outcome) -> Option<String> {
    let cost = timeline.board().format_cost(outcome.cost?);
    let moves = counted(outcome.path.len() - 1, "move");
    Some(format!("{moves}, costing {cost}"))
}

/// With the `closest` option, a search that fails still gives a path towards the bone.
fn nearest_found(timeline: &Timeline, outcome: &Outcome) -> Option<String> {
    let end = *outcome.path.last()?;
    let path = path_summary(timeline, outcome)?;
    let noun = timeline.board().noun();
    if end == timeline.from() {
        return Some(format!("It found no {noun} nearer than the cat's own."));
    }
    let name = timeline.board().name(end);
    Some(format!("The nearest {noun} it found is {name}: {path}."))
}

/// The outcome, if the search is over at step `k`.
pub(super) fn outcome_at(timeline: &Timeline, k: usize) -> Option<&Outcome> {
    if k < timeline.len() {
        return None;
    }
    timeline.outcome()
}
