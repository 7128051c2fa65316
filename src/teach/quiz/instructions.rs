//! The instructions at the top of a question sheet. They must state every rule of the search, or
//! a student could give a different trace and still be right.

use super::{question::Question, topic::Topic};
use crate::{
    Algorithm, Closed, Corners, Heuristic, Moves, Options, Score,
    teach::words::{sentence, tie_rule, weighting, which_is_next},
};

/// The algorithm's name as a textbook gives it.
pub(super) fn algorithm_name(options: &Options) -> &'static str {
    match options.algorithm {
        Algorithm::Dijkstra => "Dijkstra's algorithm",
        Algorithm::Greedy => "Greedy search",
        Algorithm::Bfs => "Breadth-first search",
        Algorithm::Dfs => "Depth-first search",
        _ => "A*",
    }
}

/// Whether the question's picture shows H. Students work out Manhattan distance for themselves.
pub(super) fn is_h_given(question: &Question) -> bool {
    let options = question.search.options();
    let is_manhattan = question.topic == Topic::Grid
        && options.moves == Moves::Four
        && matches!(options.heuristic, Heuristic::Auto | Heuristic::Manhattan);
    options.uses_estimate() && !is_manhattan
}

/// One paragraph, which holds for every question that has the same topic and options.
pub(super) fn instructions(question: &Question) -> String {
    let options = question.search.options();
    let noun = question.search.board().noun();

    let mut sentences = vec![task_and_moves(question.topic, options)];
    if options.uses_estimate() {
        sentences.push(score_rule(question));
    }
    sentences.push(format!(
        "At each step take the open {noun} {}, and stop when you take the bone's {noun}.",
        which_is_next(options)
    ));
    sentences.push(ties_and_reopening(question));
    sentences.push(
        "Write both lists as they are after each step, then the path and its cost. \
         You may not need every row."
            .into(),
    );
    sentences.join(" ")
}

fn task_and_moves(topic: Topic, options: &Options) -> String {
    let algorithm = algorithm_name(options);
    match topic {
        Topic::Graph => format!(
            "{algorithm} must find a path from S, where the cat is, to T, where the bone is. \
             Each edge shows its cost, and goes both ways unless it has an arrow."
        ),
        Topic::Grid => format!(
            "{algorithm} must find a path from the cat to the bone. A tile is written (column, row). \
             Dark tiles are walls. Entering any other costs the number on it, or 1 if it has none. {}",
            grid_move_rule(options)
        ),
    }
}

fn grid_move_rule(options: &Options) -> String {
    match options.moves {
        Moves::Four => "A move goes up, down, left or right.".into(),
        Moves::Hex => "A move crosses a side, and odd rows are shifted right.".into(),
        Moves::Triangle => "A move crosses a side.".into(),
        Moves::Eight => {
            let corners = match options.corners {
                Corners::Never => "if both tiles beside it are free",
                Corners::One => "if a tile beside it is free",
                Corners::Always => "even between two walls",
            };
            let length = match options.diagonal_cost {
                Some(length) => length.to_string(),
                None => "√2 ≈ 1.41".into(),
            };
            format!("A move goes straight, or diagonally {corners}, for {length} times the cost.")
        }
    }
}

/// Defines G, H and F.
fn score_rule(question: &Question) -> String {
    let options = question.search.options();
    let h = if is_h_given(question) {
        "H is given"
    } else {
        "H is the number of columns plus rows to the bone, ignoring walls"
    };
    if options.algorithm == Algorithm::AStar {
        format!(
            "G is the cost so far, {h}, and F = G + {}H.",
            weighting(options)
        )
    } else {
        format!("G is the cost so far, and {h}.")
    }
}

fn ties_and_reopening(question: &Question) -> String {
    let search = &question.search;
    let options = search.options();
    let noun = search.board().noun();
    if options.algorithm.keeps_first_parent() {
        // These searches use no H, so the rule is the same for any two scores.
        let ties = sentence(&tie_rule(search, Score::default(), Score::default()));
        let order = match question.topic {
            Topic::Graph => "alphabetical order".into(),
            Topic::Grid => format!("the order {} (N is up)", compass_order(options)),
        };
        format!("{ties} Neighbours are opened in {order}, and none is opened twice.")
    } else if options.closed == Closed::Reopen {
        format!(
            "There is never a tie for the next {noun}. A cheaper way to a closed {noun} opens it again."
        )
    } else {
        format!(
            "There is never a tie for the next {noun}, and a closed {noun} is never opened again."
        )
    }
}

/// The directions that the cat can move in, in the order in which they are tried: "E, W, S, N".
fn compass_order(options: &Options) -> String {
    let mut names = Vec::new();
    for direction in options.order.directions() {
        let name = direction.to_string().to_uppercase();
        let is_used = match options.moves {
            Moves::Eight => true,
            Moves::Hex => name != "N" && name != "S",
            Moves::Four | Moves::Triangle => name.len() == 1,
        };
        if is_used {
            names.push(name);
        }
    }
    names.join(", ")
}
