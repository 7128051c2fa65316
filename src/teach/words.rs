//! Phrases that the explanations, the lessons and the question sheets share, so that a student
//! meets the same words for the same thing in all three.

use std::fmt::Display;

use crate::search::{Algorithm, Options, Score, Side, Ties, Timeline};

/// Printed costs have two decimals, so two that differ by less than this look equal.
const PRINTED_TOLERANCE: f64 = 0.005;

/// "1 step", "3 steps".
pub(crate) fn counted(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    let plural = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// "a", "a and b", "a, b and c".
pub(super) fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

/// The text with a capital letter and a full stop.
pub(crate) fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => format!("{}{}.", first.to_uppercase(), letters.as_str()),
        None => ".".into(),
    }
}

/// What a search that starts from this side is looking for.
pub(super) fn target(side: Side) -> Side {
    match side {
        Side::Cat => Side::Bone,
        Side::Bone => Side::Cat,
    }
}

/// What the tile that is taken next has: "the lowest F".
pub(super) fn best(options: &Options) -> &'static str {
    match options.algorithm {
        Algorithm::Dijkstra => "the lowest G",
        Algorithm::Greedy => "the lowest H",
        Algorithm::Bfs => "the fewest moves",
        Algorithm::Dfs => "the latest opening time",
        _ => "the lowest F",
    }
}

/// Which tile is taken next, as the words that follow "the tile": "with the lowest F".
pub(super) fn which_is_next(options: &Options) -> String {
    if options.algorithm == Algorithm::Dfs {
        "that was opened last".into()
    } else {
        format!("with {}", best(options))
    }
}

/// The number that orders the open list: "F 7". Depth-first search has none, and shows G.
pub(super) fn rank(timeline: &Timeline, score: Score) -> String {
    let board = timeline.board();
    match timeline.options().algorithm {
        Algorithm::Dijkstra | Algorithm::Dfs => format!("G {}", board.format_cost(score.g)),
        Algorithm::Greedy => format!("H {}", board.format_cost(score.h)),
        Algorithm::Bfs => counted(score.f, "move"),
        _ => format!("F {}", board.format_cost(score.f)),
    }
}

/// [`rank`] with the sum that gives it, if there is one: "G 2 + H 5 = F 7".
pub(super) fn working(timeline: &Timeline, score: Score) -> String {
    let options = timeline.options();
    if matches!(
        options.algorithm,
        Algorithm::Dijkstra | Algorithm::Greedy | Algorithm::Bfs | Algorithm::Dfs
    ) {
        return rank(timeline, score);
    }
    let board = timeline.board();
    let g = board.format_cost(score.g);
    let h = board.format_cost(score.h);
    let f = board.format_cost(score.f);

    // The printed numbers are rounded, so they may not add up.
    let value = |printed: &str| printed.parse::<f64>().unwrap_or_default();
    let error = value(&g) + options.weight * value(&h) - value(&f);
    let equals = if error.abs() < PRINTED_TOLERANCE {
        '='
    } else {
        '≈'
    };
    format!("G {g} + {}H {h} {equals} F {f}", weighting(options))
}

/// What is written before H in a sum: "2 × ", or nothing if the weight is 1.
pub(super) fn weighting(options: &Options) -> String {
    if (options.weight - 1.0).abs() < f64::EPSILON {
        String::new()
    } else {
        format!("{} × ", options.weight)
    }
}

/// Why `first` is taken before `second`, when the two are tied on the open list.
pub(super) fn tie_rule(timeline: &Timeline, first: Score, second: Score) -> String {
    let options = timeline.options();
    let noun = timeline.board().noun();
    if options.algorithm == Algorithm::Dfs {
        return format!("depth first takes the {noun} opened last");
    }
    match options.ties {
        Ties::Oldest => format!("ties go to the {noun} opened first"),
        Ties::Nearest if first.h < second.h => "ties go to the lowest H".into(),
        Ties::Nearest => format!("ties with equal H go to the {noun} opened last"),
        Ties::Newest => format!("ties go to the {noun} opened last"),
    }
}

#[cfg(test)]
mod tests {
    use super::working;
    use crate::{Board, Moves, Options, Pos, search::Timeline};

    #[test]
    fn a_sum_that_rounding_spoils_is_not_called_equal() {
        let board = Board::new(3, 3).unwrap();
        let options = Options {
            moves: Moves::Eight,
            ..Options::default()
        };
        let search = Timeline::new(board.into(), Pos::new(0, 0), &[Pos::new(2, 2)], &options)
            .unwrap()
            .finished();
        let sums = [1, 2].map(|k| working(&search, search.step(k).unwrap().score));
        assert_eq!(sums, ["G 0 + H 2.83 = F 2.83", "G 1.41 + H 1.41 ≈ F 2.83"]);
    }
}
