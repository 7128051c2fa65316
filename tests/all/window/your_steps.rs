//! From a student's Python function to its steps in the real window.

use std::fs;

use super::{
    desktop::Desktop,
    screen::{Colour, Screen},
};

/// It orders its open list by H alone.
const GREEDY: &str = "
def astar(grid, start, goal):
    def h(p):
        return abs(p[0] - goal[0]) + abs(p[1] - goal[1])
    waiting = [start]
    paths = {start: [start]}
    while waiting:
        current = min(waiting, key=h)
        waiting.remove(current)
        if current == goal:
            return paths[goal]
        for dr, dc in [(-1, 0), (0, -1), (1, 0), (0, 1)]:
            r, c = current[0] + dr, current[1] + dc
            inside = 0 <= r < len(grid) and 0 <= c < len(grid[0])
            if inside and grid[r][c] == 0 and (r, c) not in paths:
                paths[r, c] = paths[current] + [(r, c)]
                waiting.append((r, c))
    return None
";

#[test]
#[ignore = "needs Xvfb, xdotool, a graphics driver and Python"]
fn a_students_steps_are_played_up_to_the_wrong_one() {
    let desktop = Desktop::new();
    fs::write(desktop.file("homework.py"), GREEDY).unwrap();
    let check = ["check", "homework.py", "--save", "wrong.txt"];
    let report = String::from_utf8(desktop.catstar(&check).output().unwrap().stdout).unwrap();
    assert!(report.contains("run: catstar wrong.txt"), "{report}");
    let line = report.lines().find(|line| line.starts_with("Step "));
    let (step, objection) = line.unwrap()["Step ".len()..].split_once(": ").unwrap();

    let screen = Screen::open(&desktop, &["wrong.txt"]);
    screen.wait_for_text(&format!("Step {step} is wrong. {objection}"));
    let picture = screen.capture();
    assert_eq!(screen.state()["step"], step.parse::<u64>().unwrap() - 1);
    let map = catstar::Map::open(desktop.file("wrong.txt")).unwrap();
    let start = map.board.cat().unwrap().into();
    assert_eq!(screen.tile_colour(&picture, 0, start), Colour::Closed);
    assert_eq!(screen.errors(), "", "Bevy logs no warning or error");
}
