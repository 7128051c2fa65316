//! Graphs and triangles in the real window.

use std::fs;

use catstar::Map;

use super::{
    desktop::{Desktop, eventually},
    screen::{Colour, Screen},
};

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_graph_is_drawn_and_the_cat_crosses_it() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &[]);
    for label in ["Edit", "Make a graph", "Draw a new one"] {
        screen.press(label);
    }
    screen.wait_for_text("Home");
    let send_keys = |scripts: &[&str]| {
        for script in scripts {
            screen.let_frames_pass();
            desktop.xdotool(script);
        }
        screen.let_frames_pass();
    };
    let (x, y) = screen.node("Home");
    screen.click((x + 160, y - 150));
    send_keys(&["type Pond", "key Tab", "type 3", "key Return"]);
    for (from, to, cost) in [
        ("Home", "Bone", 9),
        ("Home", "Pond", 2),
        ("Pond", "Bone", 4),
    ] {
        screen.drag(screen.node(from), screen.node(to));
        send_keys(&[&format!("type {cost}"), "key Return"]);
    }
    screen.wait_for_text("path cost 6");
    screen.wait(|state| state["panes"][0]["mood"] == "Pleased");
    let picture = screen.capture();
    let (x, y) = screen.node("Pond");
    assert_eq!(Colour::of(picture[(x + 22, y - 26)]), Colour::Path);
    assert!(
        Screen::cat_pixels_near(&picture, screen.node("Bone"), 30) > 150,
        "the cat is at the bone"
    );

    desktop.xdotool("key ctrl+s");
    screen.type_path("pond");
    let saved = eventually(|| Map::open(desktop.file("pond.txt")).ok()).expect("the file is saved");
    assert!(
        saved
            .to_string()
            .contains("Home - Bone 9\nHome - Pond 2\nPond - Bone 4\nh(Pond) = 3\n"),
        "{saved}"
    );
    assert_eq!(screen.errors(), "", "Bevy logs no warning or error");
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_click_makes_a_triangle_of_wall() {
    let desktop = Desktop::new();
    fs::write(
        desktop.file("three.txt"),
        "moves: triangle\nC.....\n.....B\n",
    )
    .unwrap();
    let screen = Screen::open(&desktop, &["three.txt", "--paused"]);
    // The triangle (4, 0) has its tip at 5 across, and its base from 4 to 6.
    screen.click(screen.pixel_at(0, 5.0, 1.2));
    screen.wait_for_text("(unsaved)");
    let picture = screen.capture();
    let colours = [(5.0, 0.4), (4.3, 1.6), (5.7, 1.6), (4.3, 0.4), (5.7, 0.4)]
        .map(|(x, y)| Colour::of(picture[screen.pixel_at(0, x, y)]));
    assert_eq!(
        colours,
        [
            Colour::Wall,
            Colour::Wall,
            Colour::Wall,
            Colour::Floor,
            Colour::Floor
        ]
    );
}
