//! A teacher's lesson in the real window.

use std::fs;

use super::{desktop::Desktop, screen::Screen};

const LESSON: &str = r#"title = "Week 3"
[[stage]]
text = "Fill in the table."
board = """
from: S
to: T
S - T 9
S - A 2
A - T 3
h(A) = 1
"""
step = 1
show = "table"
task = { kind = "next", fill = "F" }
"#;

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn a_trace_table_is_filled_in_and_the_cat_walks() {
    let desktop = Desktop::new();
    fs::write(desktop.file("week.toml"), LESSON).unwrap();
    let screen = Screen::open(&desktop, &["week.toml"]);
    screen.wait_for_text("Week 3");
    screen.click(screen.node("A"));
    for (answer, feedback) in [
        ("9", "never improving an open node"),
        ("5", "T is improved from G 9"),
    ] {
        screen.let_frames_pass();
        desktop.xdotool(&format!("type {answer}"));
        desktop.xdotool("key Return");
        screen.wait_for_text(feedback);
    }
    screen.click(screen.node("T"));
    screen.press("Finish");
    screen.wait_for_text("2 of 3 right at the first try.");
    screen.wait(|state| state["panes"][0]["mood"] == "Pleased");
    assert!(
        Screen::cat_pixels_near(&screen.capture(), screen.node("T"), 30) > 150,
        "the cat is at the bone"
    );
    assert!(
        fs::read_to_string(desktop.file("catstar/progress.json"))
            .unwrap()
            .contains("file: Week 3")
    );
    assert_eq!(screen.errors(), "", "Bevy logs no warning or error");
}
