//! Phrases that the explanations and the lessons share.

use std::fmt::Display;

use crate::Side;
use crate::search::{Algorithm, Options, Score, Ties, Timeline};

/// "1 step", "3 steps".
pub(crate) fn counted(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// "a", "a and b", "a, b and c".
pub(super) fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// With a capital and a full stop.
pub(super) fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .chain(['.'])
        .collect()
}

/// What a search from this side is looking for.
pub(super) fn target(side: Side) -> Side {
    if side == Side::Cat {
        Side::Bone
    } else {
        Side::Cat
    }
}

/// What wins a tile its turn: "the lowest F".
pub(super) fn best(options: &Options) -> &'static str {
    match options.algorithm {
        Algorithm::Dijkstra => "the lowest G",
        Algorithm::Greedy => "the lowest H",
        Algorithm::Bfs => "the fewest moves",
        Algorithm::Dfs => "the latest opening",
        _ => "the lowest F",
    }
}

/// The number that a tile waits with: "F 7". Depth first has none, and shows G.
pub(super) fn rank(timeline: &Timeline, score: Score) -> String {
    let figure = |cost| timeline.board().figure(cost);
    match timeline.options().algorithm {
        Algorithm::Dijkstra | Algorithm::Dfs => format!("G {}", figure(score.g)),
        Algorithm::Greedy => format!("H {}", figure(score.h)),
        Algorithm::Bfs => counted(score.f, "move"),
        _ => format!("F {}", figure(score.f)),
    }
}

/// [`rank`] with its working: "G 2 + H 5 = F 7".
pub(super) fn working(timeline: &Timeline, score: Score) -> String {
    let options = timeline.options();
    if matches!(
        options.algorithm,
        Algorithm::Dijkstra | Algorithm::Greedy | Algorithm::Bfs | Algorithm::Dfs
    ) {
        return rank(timeline, score);
    }
    let [g, h, f] = [score.g, score.h, score.f].map(|cost| timeline.board().figure(cost));
    // Rounded as they are printed, the numbers may not add up.
    let printed = |figure: &str| figure.parse::<f64>().unwrap_or_default();
    let equals = if (printed(&g) + options.weight * printed(&h) - printed(&f)).abs() < 0.005 {
        '='
    } else {
        '≈'
    };
    format!("G {g} + {}H {h} {equals} F {f}", weighting(options))
}

/// What stands before H in a sum: "2 × ", or nothing.
pub(super) fn weighting(options: &Options) -> String {
    if (options.weight - 1.0).abs() < f64::EPSILON {
        String::new()
    } else {
        format!("{} × ", options.weight)
    }
}

/// Why `first` goes before `second`, which waits with the same number.
pub(super) fn tie_rule(timeline: &Timeline, first: Score, second: Score) -> String {
    let (options, tile) = (timeline.options(), timeline.board().noun());
    match options.ties {
        _ if options.algorithm == Algorithm::Dfs => {
            format!("depth first takes the {tile} opened last")
        }
        Ties::Oldest => format!("ties go to the {tile} opened first"),
        Ties::Nearest if first.h < second.h => "ties go to the lowest H".into(),
        Ties::Nearest => format!("ties with equal H go to the {tile} opened last"),
        Ties::Newest => format!("ties go to the {tile} opened last"),
    }
}

#[cfg(test)]
mod tests {
    use super::working;
    use crate::{Board, Moves, Options, Pos, search::Timeline};

    #[test]
    fn a_sum_that_rounding_spoils_is_not_called_equal() {
        let (board, options) = (
            Board::new(3, 3).unwrap(),
            Options {
                moves: Moves::Eight,
                ..Options::default()
            },
        );
        let search = Timeline::new(board.into(), Pos::new(0, 0), &[Pos::new(2, 2)], &options)
            .unwrap()
            .finished();
        let sums = [1, 2].map(|k| working(&search, search.step(k).unwrap().score));
        assert_eq!(sums, ["G 0 + H 2.83 = F 2.83", "G 1.41 + H 1.41 ≈ F 2.83"]);
    }
}
