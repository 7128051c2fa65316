//! `catstar check FILE.py`, on functions in the shapes that students give them.

use std::fs;

use serde_json::json;

use super::{Folder, repository_file};

fn fixture(name: &str) -> String {
    fs::read_to_string(repository_file(&format!(
        "tests/all/cli/students/functions/{name}"
    )))
    .unwrap()
}

/// A folder with `homework.py`: the textbook search, with some of its text replaced.
fn textbook_with(changes: &[(&str, &str)]) -> Folder {
    let mut text = fixture("textbook.py");
    for (old, new) in changes {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    Folder::with(&[("homework.py", &text)])
}

#[test]
#[ignore = "needs python3"]
fn right_functions_of_every_shape_pass_with_no_glue() {
    for (name, moves, how) in [
        ("textbook.py", 4, "0 for floor and 1 for a wall"),
        ("globals_and_print.py", 4, "from what it prints"),
        ("solver_class.py", 8, "rows of Tile objects"),
        ("graph_object.py", 4, "a Field object"),
    ] {
        let folder = Folder::with(&[(name, &fixture(name)), ("tiles.py", &fixture("tiles.py"))]);
        let output = folder.run(&format!("check --json --timeout 60 {name}"));
        assert!(
            output.status == 0 && output.err.contains(how),
            "{name}: {output:?}"
        );
        assert_eq!(output.json()["conventions"]["moves"], moves);
        // The demo has not run, and Python has left no cache.
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}

#[test]
#[ignore = "needs python3"]
fn a_right_function_passes_however_it_takes_a_board_and_gives_a_path() {
    let bounds = "0 <= row < len(maze) and 0 <= column < len(maze[0])";
    let drawing =
        "for row, column in path:\n                maze[row][column] = 7\n            return maze";
    let variants: [&[(&str, &str)]; 7] = [
        &[
            ("(maze, start, goal):", "(start, goal, m):\n    maze = m"),
            ("== 1:", "== 0:"),
        ],
        &[(
            "(maze, start, goal):",
            "(maze, sx, sy, gx, gy):\n    start, goal = (sx, sy), (gx, gy)",
        )],
        &[
            ("return path[::-1]", "return list(cost), path[:-1]"),
            ("return None", "return -1"),
        ],
        &[("return path[::-1]", drawing)],
        &[("return path[::-1]", "return cost[goal]")],
        &[(bounds, "0 <= row < 10 and 0 <= column < 10")],
        &[(bounds, "0 <= row < len(maze) and 0 <= column < len(maze)")],
    ];
    for changes in variants {
        let output = textbook_with(changes).run("check --timeout 60 homework.py:a_star");
        assert_eq!(output.status, 0, "{changes:?}: {output:?}");
    }
}

#[test]
#[ignore = "needs python3"]
fn every_mistake_is_named_and_the_steps_are_saved() {
    let folder = textbook_with(&[
        ("cost[near] + distance", "distance"),
        ("while waiting:", "while True:"),
    ]);
    let report = folder
        .run("check --json --timeout 60 --save wrong.txt homework.py")
        .json();
    assert_eq!(report["findings"], json!(["crashes", "greedy"]));
    assert_eq!(
        report["stderr"],
        "File \"homework.py\", line 17, in a_star\n    _, here = heapq.heappop(waiting)\nIndexError: index out of range"
    );
    let message = report["details"][1]["message"].as_str().unwrap();
    assert!(message.contains("whose F is"), "{message}");
    let saved = folder.read("wrong.txt");
    assert!(
        saved.starts_with("format: 3\n") && saved.contains("your-steps: ("),
        "{saved}"
    );
}

#[test]
#[ignore = "needs python3"]
fn slips_outside_the_search_loop_are_named_too() {
    let waits_for_ever = "import queue\n    queue.Queue().get()";
    for (old, new, mistake) in [
        ("return None", waits_for_ever, "hangs"),
        ("return None", "return [start, goal]", "invents-a-path"),
        ("return path[::-1]", "return path[:0:-1]", "stops-short"),
        (
            "return path[::-1]",
            "return [start, *path[::-1]]",
            "repeats-a-place",
        ),
        ("(0, -1), ", "", "misses-a-move"),
        (" or maze[row][column] == 1", "", "ignores-walls"),
        ("cost = {start: 0}", "cost = {start: nought}", "crashes"),
    ] {
        let report = textbook_with(&[(old, new)])
            .run("check --json --timeout 3 homework.py")
            .json();
        assert_eq!(report["findings"], json!([mistake]), "{report}");
    }
}

#[test]
#[ignore = "needs python3"]
fn a_function_that_cannot_be_called_is_not_judged() {
    for (old, new, message) in [
        (
            "maze[row][column] == 1",
            "maze.is_rock(row, column)",
            "def catstar_search(grid, start, goal):",
        ),
        (
            "MOVES = [",
            "MOVES = input() or [",
            "it needs `MOVES`, which is set on line 5",
        ),
        (
            "import heapq",
            "import heapq_2 as heapq",
            "it uses `heapq_2`",
        ),
        ("import heapq", "print 'hello'", "line 3"),
    ] {
        textbook_with(&[(old, new)])
            .run("check homework.py")
            .assert_refused(message);
    }
    let folder = textbook_with(&[]);
    folder
        .run("check homework.py:bfs")
        .assert_refused("its functions are: distance, a_star");
    folder
        .run("check --python ./nowhere homework.py")
        .assert_refused("cannot start ./nowhere");
}

#[test]
fn only_a_python_file_that_exists_is_loaded() {
    let folder = Folder::empty();
    folder
        .run("check missing.py")
        .assert_refused("cannot read missing.py");
    folder
        .run("check AStar.java")
        .assert_refused("put `--` before");
}
