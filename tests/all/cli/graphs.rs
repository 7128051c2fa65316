//! Graphs, links and triangles, through each command.

use std::{fs, path::Path};

use catstar::Map;
use serde_json::{Value, json};

use super::{Folder, run, run_in};

const SHORTCUT: &str = "from: Home\nto: Bone\nHome - Fish Shop 1\nFish Shop - Park 2.5\nHome -> Bone 12\nPark - Bone 3\n\
                        h(Home) = 6\nh(Fish Shop) = 5\n";

#[test]
fn names_stand_where_tiles_would() {
    let report = run("solve - --json --trace", SHORTCUT).json();
    assert_eq!(report["path"], json!(["Home", "Fish Shop", "Park", "Bone"]));
    assert_eq!(
        (&report["cost"], &report["shortest_guaranteed"]),
        (&json!(6.5), &json!(false))
    );
    let improved = json!([{"tile": "Bone", "g": 6.5, "h": 0, "f": 6.5}]);
    assert_eq!(
        report["trace"][2],
        json!({"tile": "Park", "g": 3.5, "h": 0, "f": 3.5, "opened": [], "improved": improved})
    );
    for flags in [
        "--closed reopen",
        "--heuristic zero",
        "--algorithm dijkstra",
    ] {
        assert_eq!(
            run(&format!("solve - --json {flags}"), SHORTCUT).json()["shortest_guaranteed"],
            true
        );
    }
    assert_eq!(
        run("solve - --json --from Bone --to Home", SHORTCUT).json()["cost"],
        6.5
    );
    run("solve - --to bone", SHORTCUT).assert_refused("did you mean `Bone`?");
    run("solve -", "A,B,1\nB,C,2").assert_refused("give --from NAME and --to NAME");
}

#[test]
fn solve_prints_the_path_and_where_h_fails() {
    for flags in ["", "--watch"] {
        let out = run(&format!("solve - {flags}"), SHORTCUT).out;
        for line in [
            "Path: Home -> Fish Shop -> Park -> Bone\nFound the bone at Bone: cost 6.5, 3 steps, 4 nodes expanded.\n",
            "H is admissible: ",
            "H is not consistent: it falls from 5 at Fish Shop to 0 at Park, along an edge that costs only 2.5.\n",
        ] {
            assert!(out.contains(line), "{out}");
        }
    }
    assert!(
        run("solve - --from A --to B", "A - B 0.000125")
            .out
            .contains("cost 0.000125,")
    );
}

#[test]
fn the_table_shows_a_reopened_node_leave_the_closed_list() {
    let graph =
        "from: S\nto: G\nS -> A 1\nS -> B|C 3\nA -> B|C 1\nB|C -> G 3\nh(A) = 4\nclosed: reopen";
    let table = "\
| Step | Taken | Open, with F | Closed        |
| ---- | ----- | ------------ | ------------- |
| 0    | -     | S=0          | -             |
| 1    | S     | B\\|C=3, A=5  | S             |
| 2    | B\\|C  | A=5, G=6     | S, B\\|C       |
| 3    | A     | B\\|C=2, G=6  | S, A          |
| 4    | B\\|C  | G=5          | S, A, B\\|C    |
| 5    | G     | -            | S, A, B\\|C, G |

";
    assert_eq!(&run("solve - --table", graph).out[..table.len()], table);
    let long = run("solve - --table", &format!("C{}B", ".".repeat(120))).out;
    assert!(long.contains("| 22 earlier, (22, 0), (23, 0),"), "{long}");
    run("solve - --table --json", graph).assert_refused("cannot be used with");
}

#[test]
fn a_link_is_taken_only_its_own_way() {
    let floors = "link: 1,0 -> 3,0 2.5\nC.#.B";
    assert!(
        run("solve -", floors)
            .out
            .starts_with("C=#=B\nTakes the link from (1, 0) to (3, 0), for 2.5.\n")
    );
    let report = run("solve - --json --backward", floors).json();
    assert_eq!(
        (&report["cost"], &report["shortest_guaranteed"]),
        (&json!(4.5), &json!(true))
    );
    assert_eq!(run("solve - --from 4,0 --to 0,0", floors).status, 1);
    assert_eq!(
        run("solve - --json --heuristic manhattan", floors).json()["shortest_guaranteed"],
        false
    );
}

#[test]
fn a_triangle_is_left_through_its_base() {
    let path = |rows: &str| run("solve - --json --moves triangle", rows).json()["path"].clone();
    assert_eq!(path("C.\nB."), json!([[0, 0], [0, 1]]));
    assert_eq!(path(".C\n.B"), json!([[1, 0], [0, 0], [0, 1], [1, 1]]));
}

#[test]
fn commands_that_need_tiles_say_so() {
    let folder = Folder::with(&[
        ("g.txt", SHORTCUT),
        ("a.scen", "version 1\n0\tg.txt\t4\t1\t0\t0\t1\t0\t1\n"),
    ]);
    folder
        .run("convert g.txt g.map")
        .assert_refused("this is a graph");
    folder
        .run("puzzle g.txt")
        .assert_refused("is a graph or has some");
    folder.run("scen a.scen").assert_refused("is a graph");
    assert!(
        folder
            .run("solve g.txt --preset rpg")
            .err
            .contains("`moves: 8` is about tiles")
    );
    assert_eq!(folder.run("convert g.txt h.txt").status, 0);
    assert_eq!(folder.run("solve h.txt").out, folder.run("solve g.txt").out);
}

/// `expected.json` gives the ends for each file beside it, and the result or a word of the refusal.
#[test]
fn other_peoples_graphs_open_with_only_their_ends() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/all/cli/graph_files");
    let cases: Value =
        serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
    for (file, case) in cases.as_object().unwrap() {
        let mut arguments = vec!["solve", file, "--json", "--trace"];
        for (flag, key) in [
            ("--from", "from"),
            ("--to", "to"),
            ("--nodes", "nodes_file"),
        ] {
            if let Some(value) = case[key].as_str() {
                arguments.extend([flag, value]);
            }
        }
        let output = run_in(&folder, &arguments, "");
        if let Some(word) = case["refused_with"].as_str() {
            output.assert_refused(&format!("cannot be {word}"));
            continue;
        }
        let report = output.json();
        assert_eq!(report["path"], case["path"], "{file}");
        let cost_error = report["cost"].as_f64().unwrap() - case["cost"].as_f64().unwrap();
        assert!(cost_error.abs() < 1e-6, "{file}");
        assert!(
            case["first_h"].is_null() || report["trace"][0]["h"] == case["first_h"],
            "{file}"
        );
        assert!(
            case["shortest_guaranteed"].is_null() || report["shortest_guaranteed"] == true,
            "{file}"
        );

        // The library has no ends to go by, so it reads rows of numbers as a board.
        let has_names = case["from"] == "Mat";
        assert!(
            !has_names || Map::open(folder.join(file)).unwrap().board.is_graph(),
            "{file}"
        );
    }
}

#[test]
fn flags_settle_what_a_file_leaves_open() {
    let numbers = "1 2 2\n2 3 3\n1 3 7";
    assert!(
        run("convert - - --as graph", numbers)
            .out
            .contains("1 - 2 2")
    );
    assert!(
        run("convert - - --directed", numbers)
            .out
            .contains("1 -> 2 2")
    );
    assert_eq!(
        run("solve - --json --from 0,0 --to 1,0", numbers).json()["path"],
        json!([[0, 0], [1, 0]])
    );
    run("solve - --as board --from 1 --to 3", numbers).assert_refused("a tile is written X,Y");
    run("convert - - --as graph", "C..B").assert_refused("no graph was found");
    run("convert - - --directed --undirected", numbers).assert_refused("cannot be used with");
    run("convert - - --nodes nowhere.txt", numbers).assert_refused("nowhere.txt");
    assert!(
        run("solve - --cost km", "C..B")
            .err
            .contains("--cost changes nothing")
    );

    let folder = Folder::with(&[("g.txt", SHORTCUT), ("h.txt", "Home 1\nPark 2")]);
    folder
        .run("convert g.txt h.txt --nodes h.txt")
        .assert_refused("it is the file being read");
}

#[test]
fn euclidean_is_the_straight_line_between_positions() {
    let places = "A,0,0\nB,3,4\nC,6,8\nA,B,5\nB,C,5";
    let solve = |flags: &str, text| {
        run(
            &format!("solve - --from A --heuristic euclidean {flags}"),
            text,
        )
    };
    let report = solve("--to C --json --trace", places).json();
    assert_eq!(report["trace"][0]["h"], 10);
    assert_eq!(report["shortest_guaranteed"], true);
    assert_eq!(
        solve("--to C --to B --json --trace", places).json()["trace"][0]["h"],
        5
    );

    let too_cheap = places.replace("B,C,5", "B,C,1");
    assert_eq!(
        solve("--to C --json", &too_cheap).json()["shortest_guaranteed"],
        false
    );
    assert!(
        solve("--to C", &too_cheap)
            .out
            .contains("H is not admissible")
    );
    assert!(
        solve("--to B", "A - B 1")
            .err
            .contains("it needs a position for every node")
    );

    let with_own_h = solve("--to C --json --trace", &format!("{places}\nh(A) = 7"));
    assert!(with_own_h.err.contains("a graph with no H of its own"));
    assert_eq!(with_own_h.json()["trace"][0]["h"], 7);
}

#[test]
fn only_rounding_is_forgiven_in_h() {
    let verdicts = |h: &str| {
        run(
            "solve - --from A --to D",
            &format!("A - B 1\nB - C 1\nC - D 1\n{h}"),
        )
        .out
    };
    assert!(verdicts("h(A) = 1.000001").contains("H is consistent"));
    assert!(verdicts("h(A) = 1.000002").contains("H is not consistent"));
    assert!(verdicts("h(A) = 3.000003").contains("H is admissible"));
    assert!(verdicts("h(A) = 3.000004").contains("H is not admissible"));
}
