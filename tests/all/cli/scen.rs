//! `catstar scen`, on small scenarios whose answers can be checked by hand.

use super::Folder;

const MAP: &str = "type octile\nheight 2\nwidth 5\nmap\n...@.\n...@.\n";
const GOOD: &str =
    "version 1\n0\tmaps/a.map\t5\t2\t0\t0\t2\t1\t2.41421\n0\tmaps/a.map\t5\t2\t0\t0\t4\t0\t0\n";

#[test]
fn the_map_beside_the_scenario_comes_first() {
    let folder = Folder::with(&[
        ("a.scen", GOOD),
        ("a.map", MAP),
        ("maps/a.map", &MAP.replace('@', ".")),
    ]);
    let totals = ["1", "2"].map(|threads| {
        let output = folder.run(&format!("scen a.scen --json --threads {threads}"));
        let json = output.json();
        assert!(
            output.status == 0
                && json["search_seconds"].is_f64()
                && json["prepare_seconds"].is_f64(),
            "{output:?}"
        );
        ["queries", "agree", "expanded"].map(|key| json[key].as_u64().unwrap())
    });
    // The goal behind the wall takes no expansion.
    assert_eq!(totals, [[2, 2, 3]; 2]);
    assert_eq!(folder.run("scen a.scen --map maps/a.map").status, 1);
}

#[test]
fn rows_that_disagree_are_listed_and_do_not_stop_the_run() {
    let rows = GOOD.replace(
        "version 1\n",
        "version 1\n0 a.map 5 2 3 0 0 0 3\n0 a.map 5 2 0 0 2 0 2.5\n0 a.map 5 2 0 0 9 9 1\n",
    );
    let folder = Folder::with(&[("a.scen", &rows), ("a.map", MAP)]);
    let output = folder.run("scen a.scen --algorithm jps");
    let lines: Vec<_> = output.out.lines().collect();
    assert!(
        lines[0].starts_with("line 2:") && lines[0].contains("on a wall"),
        "{output:?}"
    );
    assert_eq!(
        lines[1],
        "line 3: (0, 0) to (2, 0): the file says 2.5, but the search found 2"
    );
    assert!(lines[2].contains("off the board"), "{output:?}");
    assert_eq!(
        (lines[3], output.status),
        ("2 of 5 queries agree under jps.", 1)
    );
    assert_eq!(folder.run("scen a.scen --json").json()["agree"], 2);
}

#[test]
fn bad_input_is_refused() {
    let folder = Folder::with(&[("a.scen", GOOD), ("wet.txt", "..%..\n.....")]);
    folder
        .run("scen a.scen")
        .assert_refused("a.scen, line 2: cannot find the map `maps/a.map`");
    folder
        .run("scen a.scen --threads 0")
        .assert_refused("--threads");
    folder
        .run("scen a.scen --map wet.txt --algorithm jps")
        .assert_refused("error: ");
    folder
        .run("scen wet.txt")
        .assert_refused("wet.txt, line 1: expected bucket");
}

#[test]
fn landmarks_agree_with_fewer_expansions() {
    let map = "type octile\nheight 4\nwidth 7\nmap\n.....@.\n.....@.\n.....@.\n.......\n";
    let folder = Folder::with(&[
        ("a.scen", "version 1\n0 a.map 7 4 0 0 6 0 10.24264\n"),
        ("a.map", map),
    ]);
    let [plain, landmarks] = ["auto", "landmarks"].map(|name| {
        folder
            .run(&format!("scen a.scen --json --heuristic {name}"))
            .json()
    });
    assert!(
        plain["agree"] == 1
            && landmarks["agree"] == 1
            && landmarks["expanded"].as_u64() < plain["expanded"].as_u64()
    );
}
