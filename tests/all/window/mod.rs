//! The real window, under Xvfb, with real clicks and keys. `.ci/run` installs what these need and
//! runs them.

mod desktop;
mod graphs;
mod lessons;
mod machine;
mod screen;
mod your_steps;

use std::{fs, thread, time::Duration};

use catstar::{Map, Tile};
use serde_json::json;

use self::{
    desktop::{Desktop, eventually},
    screen::{Colour, Screen},
};

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_drag_makes_walls_and_the_cat_goes_round_them() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &[]);
    screen.drag(screen.tile((2, 5)), screen.tile((5, 5)));
    screen.wait(|state| {
        state["panes"][0]["mood"] == "Pleased" && state["panes"][0]["cat"] == json!([5, 4])
    });
    screen.wait_for_text("path cost 11");
    let path: Vec<(u32, u32)> =
        serde_json::from_value(screen.state()["panes"][0]["path"].clone()).unwrap();
    assert!(path.contains(&(3, 0)) && path.iter().all(|&(_, y)| y < 5));

    let picture = screen.capture();
    for (tile, colour) in [
        ((2, 5), Colour::Wall),
        ((4, 5), Colour::Wall),
        ((5, 5), Colour::Wall),
        ((6, 5), Colour::Floor),
        ((2, 4), Colour::Closed),
        ((6, 0), Colour::Open),
    ] {
        assert_eq!(screen.tile_colour(&picture, 0, tile), colour, "{tile:?}");
    }
    assert!(
        path.iter()
            .all(|&tile| screen.tile_colour(&picture, 0, tile) == Colour::Path)
    );
    assert!(
        screen.cat_pixels(&picture, (5, 4)) > 300,
        "the cat is at the bone"
    );
    assert_eq!(screen.errors(), "", "Bevy logs no warning or error");
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_stroke_ends_when_the_button_is_released_outside_the_window() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &["--paused"]);
    let (from_x, from_y) = screen.tile((6, 0));
    screen.drag((from_x, from_y), (1350, from_y));
    let (x, y) = screen.tile((4, 2));
    desktop.xdotool(&format!("mousemove {x} {y} key e"));
    screen.wait_for_text("path cost 7");
    let picture = screen.capture();
    assert_eq!(
        [(6, 0), (4, 2), (5, 1)].map(|tile| screen.tile_colour(&picture, 0, tile)),
        [Colour::Wall, Colour::Floor, Colour::Floor]
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn work_is_saved_and_survives_a_kill() {
    let desktop = Desktop::new();
    let saved_wall = |tile: (u32, u32)| {
        Map::open(desktop.file("class.txt"))
            .is_ok_and(|map| map.board.tile(tile.into()) == Tile::Wall)
    };
    let screen = Screen::open(&desktop, &["--paused"]);
    screen.click(screen.tile((0, 0)));
    desktop.xdotool("key ctrl+s");
    screen.type_path("class");
    eventually(|| saved_wall((0, 0)).then_some(())).expect("the file is saved");
    screen.click(screen.tile((6, 0)));
    screen.wait_for_text("(unsaved)");
    // The autosave promises to lose at most the last two seconds of work.
    thread::sleep(Duration::from_secs(2));
    drop(screen);
    assert!(!saved_wall((6, 0)));

    let screen = Screen::open(&desktop, &["--paused"]);
    screen.press("Restore");
    screen.wait_for_text("(unsaved)");
    desktop.xdotool("key ctrl+s");
    eventually(|| (saved_wall((0, 0)) && saved_wall((6, 0))).then_some(()))
        .expect("the recovered board saves in place");
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn enter_pressed_twice_does_not_agree_to_replace_a_file() {
    let desktop = Desktop::new();
    fs::write(desktop.file("the-lazy-cat.txt"), "mine").unwrap();
    let screen = Screen::open(&desktop, &["--paused"]);
    desktop.xdotool("key ctrl+s");
    screen.wait_for_text("Cancel");
    screen.let_frames_pass();
    desktop.xdotool("key --delay 100 Return Return");
    screen.wait_for_text("Replace it?");
    screen.let_frames_pass();
    assert_eq!(
        fs::read_to_string(desktop.file("the-lazy-cat.txt")).unwrap(),
        "mine"
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_board_is_copied_and_pasted_as_text() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &["--paused"]);
    desktop.xdotool("key ctrl+c n");
    screen.wait_for_text("random, seed");
    desktop.xdotool("key ctrl+v");
    screen.wait_for_text("The lazy cat");
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn the_timeline_scrubs_both_ways() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &["--paused"]);
    screen.drag((190, 699), (1000, 699));
    screen.wait_for_text("Step 8 ·");
    screen.wait(|state| state["panes"][0]["path"][0] == json!([1, 3]));
    assert_eq!(
        screen.tile_colour(&screen.capture(), 0, (3, 5)),
        Colour::Path
    );
    screen.drag((880, 699), (540, 699));
    screen.wait_for_text("Step 4 · open 5 · closed 4");
    let picture = screen.capture();
    assert_eq!(
        [(2, 4), (3, 5), (4, 5)].map(|tile| screen.tile_colour(&picture, 0, tile)),
        [Colour::Closed, Colour::Open, Colour::Floor]
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn two_searches_are_compared_side_by_side() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &["--speed", "frame"]);
    screen.press("Compare");
    screen.wait_for_text("Flood fill");
    screen.click(screen.tile_in(1, (6, 5)));
    screen.wait(|state| {
        state["panes"][0]["mood"] == "Pleased" && state["panes"][1]["mood"] == "Pleased"
    });
    screen.wait_for_text("8 expanded · path costs 7");
    let picture = screen.capture();
    assert_eq!(
        [0, 1].map(|pane| screen.tile_colour(&picture, pane, (6, 5))),
        [Colour::Wall; 2]
    );
    assert_eq!(
        [0, 1].map(|pane| screen.tile_colour(&picture, pane, (0, 0))),
        [Colour::Floor, Colour::Closed]
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_big_board_is_drawn_from_far_away() {
    let desktop = Desktop::new();
    let row = |y: usize| {
        (0..300)
            .map(|x| if x >= 200 && y < 100 { '#' } else { '.' })
            .chain(['\n'])
            .collect::<String>()
    };
    fs::write(
        desktop.file("big.txt"),
        (0..200).map(row).collect::<String>(),
    )
    .unwrap();
    let screen = Screen::open(
        &desktop,
        &[
            "big.txt",
            "--algorithm",
            "bfs",
            "--from",
            "0,0",
            "--to",
            "0,150",
        ],
    );
    desktop.xdotool("key e");
    screen.wait_for_text("path cost 150");
    let picture = screen.capture();
    assert_eq!(
        [(250, 50), (50, 50), (250, 150)].map(|tile| screen.tile_colour(&picture, 0, tile)),
        [Colour::Wall, Colour::Closed, Colour::Floor]
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_level_is_played_and_the_village_is_walked() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &[]);
    screen.press("Play");
    screen.wait_for_text("0 carried");
    let level: Map = first_level().parse().unwrap();
    let find = |wanted| {
        level
            .board
            .positions()
            .find(|&pos| level.board.tile(pos) == wanted)
            .unwrap()
    };
    for stop in [level.board.bones()[0], find(Tile::Dog), find(Tile::Home)] {
        screen.click(screen.tile(stop.into()));
        screen.wait(|state| {
            state["panes"][0]["cat"] == json!(stop)
                && !state["panes"][0]["mood"]
                    .as_str()
                    .unwrap()
                    .starts_with("Walking")
        });
    }
    screen.wait_for_text("Home at par");
    assert!(
        fs::read_to_string(desktop.file("catstar/progress.json"))
            .unwrap()
            .contains(": 3")
    );

    screen.press("The village");
    screen.wait_for_text("Click anywhere");
    let before = screen.state()["panes"][0]["origin"].clone();
    screen.click(screen.tile((42, 31)));
    screen.wait(|state| {
        state["panes"][0]["cat"] == json!([42, 31]) && state["panes"][0]["mood"] == "Idle"
    });
    assert_ne!(
        screen.state()["panes"][0]["origin"],
        before,
        "the camera follows"
    );
    assert!(screen.cat_pixels(&screen.capture(), (42, 31)) > 50);
}

fn first_level() -> String {
    let levels = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/levels")).unwrap();
    fs::read_to_string(levels.map(|entry| entry.unwrap().path()).min().unwrap()).unwrap()
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn the_game_saves_a_picture_and_a_gif() {
    let desktop = Desktop::new();
    fs::write(desktop.file("short.txt"), "C.B").unwrap();
    let screen = Screen::open(&desktop, &["short.txt"]);
    for (keys, name) in [("ctrl+p", "step.png"), ("ctrl+g", "run.gif")] {
        desktop.xdotool(&format!("key {keys}"));
        screen.type_path(name);
        screen.wait(|_| desktop.file(name).exists());
    }
    assert_eq!(image::open(desktop.file("step.png")).unwrap().width(), 1280);
    assert!(machine::gif_frames(&desktop.file("run.gif")) > 8);
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn left_alone_the_game_stops_drawing_every_frame() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &["--paused"]);
    let mut pauses_seen = 0;
    let became_idle = eventually(|| {
        let frame = screen.state()["frame"].clone();
        thread::sleep(Duration::from_millis(250));
        if screen.state()["frame"] == frame {
            pauses_seen += 1;
        }
        (pauses_seen == 5).then_some(())
    });
    assert!(became_idle.is_some());
}
