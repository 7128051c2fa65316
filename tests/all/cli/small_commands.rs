//! `generate`, `puzzle`, `record`, and the game where there is no display.

use catstar::{Map, Tile};
use serde_json::json;

use super::run;

#[test]
fn generate_follows_its_seed_size_and_density() {
    for kind in ["random", "maze", "caves", "rooms"] {
        let board = |seed| {
            run(&format!("generate {kind} --size 31x21 --seed {seed}"), "")
                .out
                .parse::<Map>()
                .unwrap()
                .board
        };
        let first = board(1);
        assert_eq!((first.width(), first.height()), (31, 21));
        assert!(first == board(1) && first != board(2), "{kind}");
    }
    let solid = run("generate random --size 5x5 --seed 1 --density 1", "")
        .out
        .parse::<Map>()
        .unwrap()
        .board;
    assert_eq!(
        solid
            .positions()
            .filter(|&pos| solid.tile(pos) == Tile::Wall)
            .count(),
        23
    );
}

#[test]
fn generate_refuses_what_it_cannot_make() {
    for density in ["25", "-0.1", "nan"] {
        run(
            &format!("generate random --size 5x5 --seed 1 --density {density}"),
            "",
        )
        .assert_refused("from 0 to 1");
    }
    run("generate maze --size 5000x5 --seed 1", "").assert_refused("4096");
    run("generate maze --size 5 --seed 1", "").assert_refused("WxH");
    run("generate forest --size 5x5 --seed 1", "").assert_refused("random, maze, caves and rooms");
}

#[test]
fn puzzle_fetches_the_bone_before_the_dog() {
    let path = json!([[1, 0], [0, 0], [1, 0], [2, 0], [3, 0]]);
    assert_eq!(
        run("puzzle - --json", "BCDH").json(),
        json!({"status": "found", "cost": 4, "path": path})
    );
    assert!(
        run("puzzle -", "BCDH")
            .out
            .ends_with("Home at cost 4, in 4 steps.\nRoute: left 1, right 3\n")
    );
    let stuck = run("puzzle - --json", "CDH");
    assert_eq!(
        (stuck.status, stuck.json()),
        (1, json!({"status": "no_path", "cost": null, "path": []}))
    );
    run("puzzle -", "C.B").assert_refused("needs a home");
}

#[test]
fn record_checks_its_input_first() {
    run("record -o cat.jpg", "").assert_refused(".gif or .png");
    run("record - -o cat.gif", "C..").assert_refused("no bone");
    #[cfg(not(feature = "game"))]
    run("record -o cat.gif", "").assert_refused("built without it");
}

/// Elsewhere there is always a display.
#[cfg(any(target_os = "linux", not(feature = "game")))]
#[test]
fn with_no_display_the_game_plays_in_the_terminal() {
    let output = run("--paused --speed frame", "");
    assert_eq!(
        (output.status, output.err.lines().count()),
        (0, 1),
        "{output:?}"
    );
    assert!(
        output.err.contains("display") && output.err.contains("terminal"),
        "{output:?}"
    );
    assert_eq!(output.out, run("solve --watch", "").out);

    assert_eq!(run("-", "C#B").status, 0);
    let placed = run("-", ".#...\n##...");
    assert!(
        placed.status == 0 && placed.out.contains("Found the bone"),
        "{placed:?}"
    );
    run("--speed 0", "").assert_refused("steps a second");
    run("--from 3,1", "").assert_refused("on a wall");
}
