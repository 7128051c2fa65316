//! The many ways in which programs print a path, or that there is none.

use super::*;

fn path(places: &[[i64; 2]]) -> PrintedAnswer {
    PrintedAnswer::Path(places.iter().map(|&[x, y]| PrintedPos::new(x, y)).collect())
}

fn on_map(map: &str, output: &str) -> PrintedAnswer {
    let map: crate::Map = map.parse().unwrap();
    read_answer(output, &Trial::new(map.board, map.options).unwrap())
}

fn on_tiles(output: &str) -> PrintedAnswer {
    on_map("C..\n.B.", output)
}

#[test]
fn a_path_is_read_in_any_punctuation_and_among_other_output() {
    for output in [
        "0,0 1,0 1,1",
        "[(0, 0), (1, 0), (1, 1)]\r\n\r\n",
        "0 0\n1 0\n1 1\n",
        "0-0 -> 1-0 -> 1-1",
        "(0,0)-(1,0)-(1,1)",
        "[[0 0]\n [1 0]\n [1 1]]",
        "[\n  [\n    0,\n    0\n  ],\n  [1, 0], [1,\n1]\n]",
        "[Point { x: 0, y: 0 }, Point { x: 1, y: 0 }, Point { x: 1, y: 1 }]",
        "Point { x: 0, y: 0 }\nPoint { x: 1, y: 0 }\nPoint { x: 1, y: 1 }",
        "step 1: x=0 y=0\nstep 2: x=1 y=0\nstep 3: x=1 y=1",
        "[(np.int64(0), np.int64(0)), (1, 0), (1, 1)]",
        "no path yet\nexpanding 0 0\nexpanding 1 1\nPath of 2 steps: 0,0 1,0 1,1\ncost: 2.5\ndone",
        "(0, 0) (1, 0) (1, 1)\nPath length: 7, nodes expanded: 12",
        "Path: (0, 0) (1, 0) (1, 1)\nVisited: (0, 0) (0, 1) (1, 1)",
        "Path:\n0 0\n1 0\n1 1\nExplored:\n0 0\n0 1\n1 1",
        "Expanded: 3\n0 0\n1 0\n1 1",
        "Camino: 0,0 1,0 1,1\nLongitud: 7, nodos: 12",
        "Path: [(0, 0), (1, 0), (1, 1)], cost: 2.83, time: 0.1 ms",
        "(0, 0) (1, 0) (1, 1) cost: 2",
        "Path from (0, 0) to (1, 1): (0, 0) (1, 0) (1, 1)",
        "Path visited: 0,0 1,0 1,1",
        "([(0, 0), (1, 0), (1, 1)], 2)",
        "[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0)]\nNone",
        "(0, 0) g=0\n(1, 0) g=1\n(1, 1) g=2",
        "0,0 1,0 1,1\n2 2 0\n0 2 0",
        "expand 0 0\nexpand 0 1\n0,0 1,0 1,1\nexpand 1 1",
        "0 0\n0 1\nexpanding 2 2\n0 0\n1 0\n1 1",
    ] {
        assert_eq!(
            on_tiles(output),
            path(&[[0, 0], [1, 0], [1, 1]]),
            "{output}"
        );
    }
}

#[test]
fn a_wrong_answer_is_read_as_it_was_meant() {
    assert_eq!(
        on_tiles("taking 0 0\n1 1\n1 0\n0 0"),
        path(&[[1, 1], [1, 0], [0, 0]])
    );
    assert_eq!(on_tiles("5 5\n(1, 0), (1, 1)"), path(&[[1, 0], [1, 1]]));
    assert_eq!(
        on_tiles("(0, 0) (0, -1) (1, 1)"),
        path(&[[0, 0], [0, -1], [1, 1]])
    );
    assert_eq!(on_tiles("0 0 1"), PrintedAnswer::Unreadable);
}

#[test]
fn no_path_may_be_said_as_people_say_it() {
    for output in [
        "0 0\nNo path.",
        "NO_PATH",
        "None",
        "False",
        "[]",
        "-1",
        "null",
        "Path: []",
        "([], 0)",
        "Cannot reach (1, 1) from (0, 0)",
        "Visited: (0, 0) (1, 0)\nGoal not found\nNodes: 2",
    ] {
        assert_eq!(on_tiles(output), PrintedAnswer::NoPath, "{output}");
    }
    for output in ["", "Caminho não encontrado!", "Kein Weg\nKnoten: 4"] {
        assert_eq!(
            on_tiles(output),
            PrintedAnswer::Unclear(Vec::new()),
            "{output}"
        );
    }
}

#[test]
fn steps_are_read_from_expand_lines_alone() {
    let steps = read_steps(
        "expand 0 0\nexpanded 5 5\nExpand (2, 1) f=3\n0 0",
        &Board::new(3, 2).unwrap(),
    );
    assert_eq!(PrintedAnswer::Path(steps), path(&[[0, 0], [2, 1]]));
}

#[test]
fn a_graph_is_answered_in_names() {
    let graph = "from: A\nto: B\nA -> C 1\nC -> B 3";
    for output in [
        "A C B",
        "taking A\ntaking B\nA* found: ['A', 'C', 'B']",
        "A\nC\nB\ncost 4",
        "A->C->B",
    ] {
        assert_eq!(
            on_map(graph, output),
            path(&[[0, 0], [2, 0], [1, 0]]),
            "{output}"
        );
    }
}
