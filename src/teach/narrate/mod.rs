//! A recorded search in plain words. Every number comes from the timeline, and nothing here walks the whole of it.

mod pseudocode;
mod step;
mod tile;

pub(crate) use pseudocode::pseudocode;
pub(crate) use step::explain;
pub(crate) use tile::{history_lines, why_not};

use super::words::counted;
use crate::search::{Outcome, Status, Timeline};

/// How the search ended, or how far it has got.
pub(crate) fn conclusion(timeline: &Timeline) -> String {
    let steps = counted(timeline.len(), "step");
    let Some(outcome) = timeline.outcome() else {
        return format!("Still searching, after {steps}.");
    };
    let (board, tile) = (timeline.board(), timeline.board().noun());
    let walk = outcome.cost.map(|cost| {
        format!(
            "{}, costing {}",
            counted(outcome.path.len() - 1, "move"),
            board.figure(cost)
        )
    });
    let ending = match (outcome.status, &walk) {
        (Status::Found, _) if outcome.path.len() == 1 => {
            return "The cat is already sitting on the bone.".to_owned();
        }
        (Status::Found, Some(walk)) => {
            let promise = if outcome.shortest_guaranteed {
                "No path is cheaper"
            } else {
                "It may not be the cheapest"
            };
            return format!("Found a path after {steps} of searching: {walk}. {promise}.");
        }
        (Status::Limit, _) => format!("The search reached its limit after {steps}, and gave up."),
        _ if timeline.goals().is_empty() => {
            "There is no way to the bone: the cat is too big to lie on it.".to_owned()
        }
        _ => format!("There is no way to the bone: the open list ran out after {steps}."),
    };
    match outcome.path.last().zip(walk) {
        Some((&end, _)) if end == timeline.from() => {
            format!("{ending} It found no {tile} nearer than the cat's own.")
        }
        Some((&end, walk)) => format!(
            "{ending} The nearest {tile} it found is {}: {walk}.",
            board.name(end)
        ),
        None => ending,
    }
}

/// The outcome, if the search is over at step `k`.
fn outcome_at(timeline: &Timeline, k: usize) -> Option<&Outcome> {
    timeline.outcome().filter(|_| k >= timeline.len())
}

#[cfg(test)]
mod tests;
