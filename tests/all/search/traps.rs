//! Small boards on which path finders often go wrong.

use catstar::{Board, Search};

use super::{options, solve};

fn cost(rows: &[&str], settings: &str) -> String {
    solve(rows, settings)
        .unwrap()
        .cost
        .map_or_else(|| "no path".to_owned(), |cost| format!("{cost:.6}"))
}

#[test]
fn a_straight_run_does_not_swerve() {
    let rows = ["C......B..", ".........."];
    assert_eq!(cost(&rows, "moves=8"), "7.000000");
    assert!(
        solve(&rows, "moves=8")
            .unwrap()
            .path
            .iter()
            .all(|pos| pos.y == 0)
    );
}

#[test]
fn the_octile_estimate_is_exact_on_an_empty_board() {
    let rows = ["C....", ".....", "....B"];
    assert_eq!(cost(&rows, "moves=8"), "4.828427");
    let board = Board::from_rows(&rows).unwrap();
    let mut search = Search::new(
        &board,
        board.cat().unwrap(),
        board.bones(),
        &options("moves=8"),
    )
    .unwrap();
    assert_eq!(Some(search.step().unwrap().score.h), search.finish().cost);
}

#[test]
fn walls_that_touch_at_a_corner_hold_unless_asked() {
    let rows = ["C.#", ".#.", "#.B"];
    assert_eq!(cost(&rows, "moves=8"), "no path");
    assert_eq!(cost(&rows, "moves=8 corners=one"), "no path");
    assert_eq!(cost(&rows, "moves=8 corners=always"), "3.414214");
}

#[test]
fn a_jump_stops_at_a_wall() {
    assert_eq!(
        cost(&["C..#B", "#####"], "moves=8 algorithm=jps"),
        "no path"
    );
}

#[test]
fn the_first_meeting_need_not_be_the_best() {
    assert_eq!(
        cost(&["C.9.B", ".###.", "....."], "algorithm=bidirectional"),
        "8.000000"
    );
}

#[test]
fn a_backward_search_charges_the_tile_that_the_cat_enters() {
    assert_eq!(
        cost(&["C##", "#9B"], "moves=8 corners=always backward=true"),
        "13.727922"
    );
}

#[test]
fn the_nearest_bone_by_eye_is_not_the_cheapest() {
    assert_eq!(cost(&["B#C...B", ".#.....", "......."], ""), "4.000000");
}
