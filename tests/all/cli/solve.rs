//! `catstar solve`: its kinds of output, its flags, its exit statuses and closed pipes.

use std::{
    io::Read,
    process::{Command, Stdio},
};

use serde_json::json;

use super::{Folder, PROGRAM, run};

#[test]
fn draws_the_default_map() {
    let output = run("solve", "");
    let picture = "The lazy cat\n.......\n...#...\n...#...\n.C*#...\n.#*#.B.\n..****.\n";
    assert_eq!(
        output.out,
        format!("{picture}Found the bone at (5, 4): cost 7, 7 steps, 8 tiles expanded.\n")
    );
    assert_eq!((output.status, &*output.err), (0, ""));
}

#[test]
fn prints_json_with_a_trace() {
    let expected = json!({
        "status": "found", "cost": 1, "path": [[0, 0], [1, 0]], "expanded": 2, "shortest_guaranteed": true,
        "trace": [
            {"tile": [0, 0], "g": 0, "h": 1, "f": 1, "opened": [{"tile": [1, 0], "g": 1, "h": 0, "f": 1}], "improved": []},
            {"tile": [1, 0], "g": 1, "h": 0, "f": 1, "opened": [], "improved": []},
        ],
    });
    assert_eq!(run("solve - --json --trace", "CB").json(), expected);
    assert_eq!(run("solve - --json --trace --watch", "CB").json(), expected);
    assert!(
        run("solve - --trace", "CB")
            .out
            .starts_with("1. take (0, 0): G 0 H 1 F 1\n     open (1, 0): G 1 H 0 F 1\n")
    );
    assert_eq!(
        run("solve - --json --smooth", "C..B").json()["waypoints"],
        json!([[0, 0], [3, 0]])
    );
}

#[test]
fn a_trace_says_when_its_numbers_are_rounded() {
    assert!(
        run("solve - --trace --moves 8", "C.\n.B")
            .out
            .starts_with("1. take (0, 0): G 0 H 1.41 F 1.41 (rounded)\n")
    );
}

#[test]
fn no_path_and_the_limit_exit_with_1() {
    let blocked = run("solve - --json", "C.#B");
    let expected = json!({"status": "no_path", "cost": null, "path": [], "expanded": 2, "shortest_guaranteed": true});
    assert_eq!((blocked.status, blocked.json()), (1, expected));
    let limited = run("solve --limit 3 --json", "");
    assert_eq!(
        (limited.status, &limited.json()["status"]),
        (1, &json!("limit"))
    );
    let near = run("solve - --closest", "C.#B");
    assert!(
        near.status == 1
            && near
                .out
                .ends_with("The nearest the cat gets is (1, 0): cost 1, 1 step.\n"),
        "{near:?}"
    );
}

#[test]
fn flags_override_the_file_and_the_file_overrides_its_preset() {
    let first_step = |flags: &str| {
        let json = run(
            &format!("solve - --json --trace {flags}"),
            "heuristic: zero\npreset: rpg\nC..\n..B",
        )
        .json();
        json!([
            json["trace"][0]["tile"],
            json["trace"][0]["h"],
            json["cost"]
        ])
    };
    assert_eq!(first_step(""), json!([[2, 1], 0, 2]));
    assert_eq!(
        first_step("--backward=false --heuristic squared"),
        json!([[0, 0], 5, 2])
    );
    assert_eq!(first_step("--preset lazy-cat"), json!([[0, 0], 3, 3]));
    assert_eq!(
        first_step("--backward --preset lazy-cat --from 1,0 --to 0,1"),
        json!([[0, 1], 2, 2])
    );
}

#[test]
fn bad_input_exits_with_2_and_says_why() {
    let faults = [
        ("solve nowhere.txt", "", "nowhere.txt: cannot be read"),
        ("solve .", "", "a folder"),
        ("solve -", "C..\n.B", "standard input, line 2"),
        ("solve -", "...", "give --from X,Y and --to X,Y"),
        ("solve --from 3,1", "", "the cat at (3, 1) is on a wall"),
        (
            "solve -",
            "from: 1,0\n.#B\n",
            "standard input, line 1: the cat at (1, 0) is on a wall",
        ),
        (
            "solve -",
            "to: 2,0\nto: 1,0\nC#.\n",
            "standard input, line 2: the bone at (1, 0) is on a wall",
        ),
        (
            "solve -",
            "format: 1\nfrom: 1,0\n.#B\n",
            "standard input: the cat at (1, 0) is on a wall",
        ),
        ("solve --to 7,0", "", "the bone at (7, 0) is off the board"),
        ("solve --to -1,0", "", "X,Y"),
        ("solve --weight nan", "", "from 0 to 100"),
        ("solve --weight -1", "", "from 0 to 100"),
        ("solve --algorithm best", "", "one of astar"),
        ("solve - --algorithm jps", "C%B", "error: "),
        ("solve - --wall 2", "01", "--wall"),
        ("slove", "", "catstar --help"),
    ];
    for (line, input, message) in faults {
        run(line, input).assert_refused(message);
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let folder = Folder::empty();
    std::fs::File::create(folder.file("huge.txt"))
        .unwrap()
        .set_len((128 << 20) + 1)
        .unwrap();
    folder
        .run("solve huge.txt")
        .assert_refused("huge.txt: the file is larger than the limit of 128 MiB");
}

#[test]
fn notices_go_to_standard_error() {
    let output = run("solve - --json --from 0,0 --to 1,1 --wall 0", "1,0\n1,1");
    assert_eq!(output.json()["path"], json!([[0, 0], [0, 1], [1, 1]]));
    assert!(output.err.contains("0 is a wall"), "{output:?}");
}

#[test]
fn watching_into_a_pipe_gives_a_bounded_number_of_plain_frames() {
    assert_eq!(run("solve --watch", "").out.matches("Step ").count(), 8);
    let map = run("generate maze --size 501x501 --seed 1", "").out;
    let output = run("solve - --watch --algorithm bfs", &map);
    assert!(
        (50..=60).contains(&output.out.matches("Step ").count()) && output.out.len() < 300_000,
        "{}",
        output.out.len()
    );
    assert!(output.status == 0 && !output.out.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[(
        "big.txt",
        &run("generate maze --size 601x601 --seed 1", "").out,
    )]);
    for line in [
        "solve big.txt --json --trace",
        "solve big.txt --trace",
        "solve big.txt",
        "convert big.txt -",
    ] {
        let mut command = Command::new(PROGRAM);
        command
            .args(line.split(' '))
            .current_dir(folder.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (
                output.status.code(),
                &*String::from_utf8_lossy(&output.stderr)
            ),
            (Some(0), ""),
            "{line}"
        );
    }
}

/// A pipe whose reader has already gone.
fn closed_pipe() -> std::io::PipeWriter {
    let (_reader, writer) = std::io::pipe().unwrap();
    writer
}

#[test]
fn a_closed_standard_error_does_not_stop_the_json() {
    let output = Command::new(PROGRAM)
        .args(["solve", "--json", "--watch"])
        .stderr(closed_pipe())
        .output()
        .unwrap();
    assert_eq!(
        (output.status.code(), output.stdout),
        (Some(0), run("solve --json", "").out.into_bytes())
    );
}

#[test]
fn a_closed_standard_output_keeps_the_answer() {
    let folder = Folder::with(&[("shut.txt", "C#BH")]);
    for line in [
        "solve shut.txt",
        "solve shut.txt --json",
        "solve shut.txt --watch",
        "puzzle shut.txt",
    ] {
        let mut command = Command::new(PROGRAM);
        let output = command
            .args(line.split(' '))
            .current_dir(folder.path())
            .stdout(closed_pipe())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(1), vec![]),
            "{line}"
        );
    }
}

#[test]
fn a_big_cat_needs_a_gap_of_its_own_size() {
    let narrow = "C.#..\n.....\n..#.B";
    let wide = "C.#..\n.....\n....B";
    assert_eq!(run("solve - --cat-size 2", narrow).status, 1);
    let found = run("solve - --cat-size 2 --json", wide).json();
    assert_eq!(
        (&found["cost"], &found["path"]),
        (&json!(4), &json!([[0, 0], [0, 1], [1, 1], [2, 1], [3, 1]]))
    );
    run("solve - --cat-size 3", wide)
        .assert_refused("the cat does not fit at (0, 0): it needs 3×3 free tiles");
    run("solve - --cat-size 9", wide).assert_refused("a whole number from 1 to 8");
    run("solve - --cat-size 2 --moves hex", wide).assert_refused("a big cat needs square tiles");
}

#[test]
fn a_search_that_keeps_reopening_stops_and_says_why() {
    // Each diamond of this chain doubles the work.
    let mut lines = vec!["from: n0\nto: goal\nn26 -> goal 100000".to_owned()];
    for i in 0..26 {
        let next = i + 1;
        let saving = f64::from(1 << (26 - i)) / 1e6;
        let h = (26 - i) * 300;
        lines.push(format!("n{i} -> n{next} {saving:.6}\nn{i} -> by{i} 0"));
        lines.push(format!("by{i} -> n{next} 0\nh(by{i}) = {h}"));
    }
    let graph = lines.join("\n");

    let stopped = run("solve - --closed reopen", &graph);
    assert_eq!(stopped.status, 1);
    assert!(stopped.out.contains("kept reopening"), "{stopped:?}");
    let stopped = run("solve - --closed reopen --json", &graph);
    assert_eq!(stopped.json()["status"], "limit");
    assert!(stopped.err.contains("--limit"), "{stopped:?}");
    let by_user = run("solve - --closed reopen --limit 9", &graph);
    assert!(by_user.out.contains("Stopped at the limit, 9") && !by_user.out.contains("kept"));
}

#[test]
fn the_table_escapes_markdown_in_names() {
    let graph = "format: 2\nfrom: ~a~\nto: <b>\n~a~ - $x$ 1\n$x$ - <b> 1\n";
    let table = run("solve - --table", graph);
    assert!(table.out.contains(r"\~a\~, \$x\$, \<b\>"), "{table:?}");
}
