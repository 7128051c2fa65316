//! Checks flawed searches against costs that can be worked out on paper.

use super::*;
use crate::Cost;

/// The true cost of the path that a search with this flaw finds on this map.
fn cost(map: &str, flaw: Flaw) -> Option<String> {
    Problem::new(&map.parse().unwrap())
        .cost_found(flaw, Habit::default())
        .map(Cost::exact)
}

#[test]
fn each_flaw_takes_its_own_wrong_way() {
    let graph = "from: S\nto: G\nS -> G 20\nS -> A 1\nS -> B 4\nS -> C 2\nA -> B 1\nC -> B 7\nB -> G 5\nh(A) = 2";
    let no_direct_edge = graph.replace("S -> G 20\n", "");
    let no_estimate = graph.replace("h(A) = 2", "");
    for (map, flaw, expected) in [
        (graph, Flaw::NONE, "7"),
        (graph, Flaw::StopsOnSight, "20"),
        (graph, Flaw::KEEPS_FIRST, "20"),
        (graph, Flaw::Weight(3.0), "9"),
        (graph, Flaw::IgnoresTerrain, "20"),
        (&no_direct_edge, Flaw::KEEPS_FIRST, "9"),
        (&no_estimate, Flaw::Overwrites { requeues: false }, "14"),
        ("C9B\n...", Flaw::NONE, "4"),
        ("C9B\n...", Flaw::Greedy { improves: true }, "10"),
        ("moves: 8\nC.\n.B", Flaw::NoDiagonals, "2"),
    ] {
        assert_eq!(cost(map, flaw).unwrap(), expected, "{flaw:?} on {map}");
    }
    assert_eq!(cost("C#B", Flaw::StopsOnSight), None);
}
