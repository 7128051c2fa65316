//! Explains one step of a search in two sentences: which tile was taken and why, and what happened
//! to its neighbours.

use super::neighbours::describe_neighbours;
use crate::{
    search::{Algorithm, Side, Step, Ties, Timeline},
    teach::words::{best, target, which_is_next, working},
};

/// Tied tiles are only counted up to this number, so that a huge open list need not be sorted.
const MAX_COUNTED_TIES: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Explanation {
    /// Which tile was taken, and why.
    pub taken: String,
    /// What happened to its neighbours.
    pub neighbours: String,
}

/// Explains step `k`, or at 0 how the search begins. A `k` past the end means the last step.
pub(crate) fn explain(timeline: &Timeline, k: usize) -> Explanation {
    let k = k.min(timeline.len());
    match timeline.step(k) {
        Some(step) => Explanation {
            taken: describe_taken(timeline, k, &step),
            neighbours: describe_result(timeline, &step),
        },
        None => Explanation {
            taken: describe_start(timeline),
            neighbours: describe_method(timeline),
        },
    }
}

/// What is open before the first step.
fn describe_start(timeline: &Timeline) -> String {
    let options = timeline.options();
    let board = timeline.board();
    let noun = board.noun();

    // Two entries are enough to tell none, one and several apart.
    let open = timeline.open_list_at(0, 2);
    if open.is_empty() {
        return "Nothing is open: the cat fits nowhere that covers a bone.".to_owned();
    }
    if let [(pos, tile)] = open[..] {
        let name = board.name(pos);
        let numbers = working(timeline, tile.score);
        return format!("Only the {}'s {noun} {name} is open: {numbers}.", tile.side);
    }

    let is_bidirectional = options.algorithm == Algorithm::Bidirectional;
    if options.cat_size > 1 {
        let cat = if is_bidirectional {
            ", as is the cat's own"
        } else {
            ""
        };
        return format!("Each place where the cat would cover a bone is open at G 0{cat}.");
    }
    let bones = timeline.to().len();
    if !is_bidirectional {
        format!("All {bones} bones are open, each at G 0.")
    } else if bones == 1 {
        format!("The cat's {noun} and the bone's are open, each at G 0.")
    } else {
        format!("The cat's {noun} and all {bones} bones are open, each at G 0.")
    }
}

/// What every step is going to do.
fn describe_method(timeline: &Timeline) -> String {
    let options = timeline.options();
    let noun = timeline.board().noun();
    let who = match options.algorithm {
        Algorithm::Bidirectional => "Each side in turn",
        _ => "Each step",
    };
    let which = which_is_next(options);
    let then = match options.algorithm {
        Algorithm::Jps => "jumps from it in straight lines",
        Algorithm::Doors => "tries its neighbours, or the next doors",
        _ => "tries its neighbours",
    };
    format!("{who} closes the open {noun} {which} and {then}.")
}

fn describe_taken(timeline: &Timeline, k: usize, step: &Step) -> String {
    let name = timeline.board().name(step.tile);
    let reason = reason_taken(timeline, k, step);
    if timeline.options().algorithm == Algorithm::Bidirectional {
        format!("The {}'s side took {name}: {reason}.", step.side)
    } else {
        format!("Took {name}: {reason}.")
    }
}

/// Why step `k` took this tile and not another open one.
fn reason_taken(timeline: &Timeline, k: usize, step: &Step) -> String {
    let options = timeline.options();
    let noun = timeline.board().noun();
    let numbers = working(timeline, step.score);

    // The two sides of a bidirectional search alternate in the list, so ask for twice as many.
    let mut open = timeline.open_list_at(k - 1, 2 * MAX_COUNTED_TIES);
    open.retain(|(_, tile)| tile.side == step.side);
    if open.len() == 1 {
        return format!("the only open {noun} ({numbers})");
    }
    if options.algorithm == Algorithm::Dfs {
        return format!("the {noun} opened last ({numbers})");
    }

    let best = best(options);
    let (first_in_line, first_state) = open[0];
    if first_state.score.f < step.score.f {
        return format!("your search's choice ({numbers})");
    }
    if first_in_line != step.tile {
        return format!("{best} ({numbers}), and your choice among those tied");
    }
    // The first of these is the tile that was taken.
    let tied: Vec<_> = open
        .iter()
        .map(|(_, tile)| tile.score)
        .filter(|score| score.f == step.score.f)
        .collect();
    if tied.len() == 1 {
        return format!("{best} ({numbers})");
    }
    let winner = match options.ties {
        Ties::Newest => "the newest",
        Ties::Oldest => "the oldest",
        Ties::Nearest if tied[1].h > step.score.h => "the lowest H",
        Ties::Nearest => "the newest with the lowest H",
    };
    let count = if tied.len() < MAX_COUNTED_TIES {
        tied.len().to_string()
    } else {
        format!("{MAX_COUNTED_TIES} or more")
    };
    format!("{best} ({numbers}), and {winner} of {count} tied")
}

/// What followed from taking the tile: its neighbours were tried, or the search ended, or both.
fn describe_result(timeline: &Timeline, step: &Step) -> String {
    if !step.goal {
        return describe_neighbours(timeline, step);
    }
    let is_at_target = match step.side {
        Side::Cat => timeline.goals().contains(&step.tile),
        Side::Bone => step.tile == timeline.from(),
    };
    if !is_at_target {
        // Only a bidirectional search can end somewhere in the middle.
        let neighbours = describe_neighbours(timeline, step);
        format!("{neighbours} The two sides have met, and no other meeting looks cheaper.")
    } else if step.side == Side::Cat && timeline.options().cat_size > 1 {
        "From there the cat covers the bone, so the search stops.".to_owned()
    } else {
        let noun = timeline.board().noun();
        format!(
            "That is the {}'s {noun}, so the search stops.",
            target(step.side)
        )
    }
}
