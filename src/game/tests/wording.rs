//! The words and the numbers on the screen say only what is so.

use bevy::prelude::*;
use bevy_egui::egui::vec2;

use super::Game;
use crate::formats::DEFAULT_MAP;
use crate::game::base::{
    platform::Arrival,
    words::{with_whole_coordinates, without_flags},
};
use crate::game::modes::{Mode, ShowMode};
use crate::game::shell::files::{FileAction, PathPrompt};
use crate::game::world::{cat::Mood, views::numbers::TileNumbers};
use crate::{Pos, find_path, teach::Quantity};

/// The numbers that are written on the tile at `pos`, in the first pane, top row first.
fn numbers_on(game: &Game, pos: (u32, u32)) -> Vec<&str> {
    let reach = game.pane().tile / 2.0;
    game.texts
        .iter()
        .filter(|(_, at)| (*at - game.at(pos)).abs().max_elem() < reach)
        .map(|(text, _)| text.as_str())
        .collect()
}

#[test]
fn a_search_shows_and_explains_only_the_numbers_that_it_has() {
    let cases: [(&str, &str, &[&str]); 5] = [
        ("astar", "F top, G left, H right", &["5", "3", "2"]),
        ("greedy", "H top, G left", &["2", "3"]),
        ("dijkstra", "G at the top", &["3"]),
        ("bfs", "moves top, G left", &["1", "3"]),
        ("dfs", "G at the left", &["3"]),
    ];
    for (algorithm, legend, numbers) in cases {
        let mut game = Game::on(&format!("algorithm: {algorithm}\nC%.B"));
        game.keys("3 space r right");
        game.frames(2);
        let mut written = numbers_on(&game, (1, 0));
        written.retain(|text| !text.starts_with('×'));
        assert_eq!(written, numbers, "{algorithm}");
        assert!(game.says_exactly(legend), "{algorithm}");
        assert_eq!(
            game.says_exactly("F"),
            algorithm == "astar",
            "in the open list"
        );
    }
}

#[test]
fn the_legend_follows_each_cat_and_the_size_of_the_tiles() {
    let mut game = Game::default_map();
    game.keys("4");
    game.frames(2);
    assert!(game.says_exactly("ginger: F top, G left, H right"));
    assert!(game.says_exactly("grey: moves top, G left"));

    game.keys("1");
    let caption = game.layout().caption;
    let mut legends = Vec::new();
    for size in [vec2(1280.0, 720.0), vec2(1280.0, 300.0)] {
        game.size = size;
        game.frames(4);
        legends.push(game.says("F top") || game.says("F at the top"));
        assert_eq!(game.layout().caption.size(), caption.size());
    }
    assert_eq!(legends, [true, false]);
}

#[test]
fn small_hexagons_have_one_row_of_numbers() {
    let rows = format!("{}\n", ".".repeat(11)).repeat(7);
    let mut game = Game::on(&format!("moves: hex\nfrom: 0,0\nto: 3,0\n{rows}"));
    game.size = vec2(1100.0, 680.0);
    game.keys("4 right right");
    assert!((29.0..33.0).contains(&game.pane().tile));
    for (_, numbers) in game.all::<TileNumbers>() {
        assert_eq!(numbers.written, [Quantity::F]);
    }
}

#[test]
fn a_search_from_part_of_the_way_says_so() {
    let mut game = Game::on("C.......B\n.........");
    game.wait(|game| game.cat() == Pos::new(3, 0));
    game.click((5, 0));
    game.wait_for_mood(Mood::Pleased);
    assert!(game.says("The cat searches again from (3, 0)"));
    assert!(game.says("path cost 7 from (3, 0)"));
}

#[test]
fn a_search_with_a_limit_promises_no_path_and_denies_none() {
    let mut game = Game::on(&format!("limit: 1\n{DEFAULT_MAP}"));
    game.keys("2 e");
    assert!(game.says("unless it gives up"));
    assert!(game.says("It stops after 1 step,"));
    assert!(game.says("· gave up"));
    assert!(!game.says("Always") && !game.says("no path"));
}

#[test]
fn the_village_has_no_bone() {
    let mut game = Game::default_map();
    game.send(ShowMode(Mode::Village));
    assert_eq!(game.shown().width(), 72);
    assert_eq!(game.shown().bones(), []);
}

#[test]
fn a_hidden_board_is_neither_saved_nor_copied() {
    let mut game = Game::default_map();
    game.keys("7 ctrl+s");
    assert!(game.says("first go to the Watch tab"));
    game.press("Board");
    game.press("Copy as text");
    game.press("Board");
    game.press("Save as…");
    assert!(!game.says("Copied"));
    assert!(!game.app.world().contains_resource::<PathPrompt>());
}

#[test]
fn save_as_suggests_the_new_title() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = Game::default_map();
    game.keys("ctrl+s");
    game.enter(folder.path().join("first").to_str().unwrap());
    game.send(crate::game::world::edit::Edit::Title("Week 2".into()));
    game.keys("ctrl+shift+s");
    game.wait_for_text(folder.path().join("week-2.txt").to_str().unwrap());
}

#[test]
fn a_refused_gif_says_why() {
    let mut game = Game::on("algorithm: jps\nC%B");
    game.keys("ctrl+g");
    let cause = game.search().results()[0].as_ref().err().unwrap().clone();
    assert!(game.says("There is no search to draw"));
    assert_eq!(
        game.texts
            .iter()
            .filter(|(text, _)| text.contains(&cause[1..]))
            .count(),
        2
    );
}

#[test]
fn pasted_mistakes_are_told_in_words_that_help_in_the_window() {
    let stage = "[stage]\ntext = 'Go.'\nboard = 'C.B'\n";
    for (text, advice) in [
        ("Please read chapter three".to_owned(), "is not a tile"),
        (format!("title = 'A'\n{stage}"), "line 2: write [[stage]]"),
        (format!("title = 'A'\n{stage}{stage}"), "write [[stage]]"),
        (
            format!("title = 'A'\n[{}]{}text = 'B'", &stage[..7], &stage[7..]),
            "“text” is given twice",
        ),
    ] {
        let mut game = Game::default_map();
        game.send(FileAction::OpenArrival(Arrival::Text(text)));
        assert!(game.says(advice), "{:?}", game.texts);
        assert!(!game.says("--"));
    }
}

#[test]
fn advice_about_flags_is_left_out_and_the_facts_stay() {
    for (message, shown) in [
        ("1 is a wall (--wall 0 swaps them)", "1 is a wall"),
        ("a guess; --walls NAME overrides it", "a guess"),
        ("Bad. Say so: --legend x. Sorry", "Bad. Sorry"),
        (
            "`a -- b` is an edge (line 2)",
            "`a -- b` is an edge (line 2)",
        ),
    ] {
        assert_eq!(without_flags(message), shown);
    }
}

#[test]
fn the_table_keeps_coordinates_whole_and_says_what_it_leaves_out() {
    assert_eq!(
        with_whole_coordinates("(1, 2)=7, (10, 3), (a, b)"),
        "(1,\u{a0}2)=7, (10,\u{a0}3), (a, b)"
    );
    let mut game = Game::on(&format!("C{}B", ".".repeat(20)));
    game.keys("3");
    game.press("Table");
    assert!(!game.says("left out"));
    game.keys("e");
    assert!(game.says("The steps before step 7 are left out."));
}

#[test]
fn a_new_board_has_a_path() {
    let mut game = Game::default_map();
    // Of boards drawn with no care, this many would all have a path once in 40,000 times.
    for _ in 0..30 {
        game.keys("n");
        let board = game.board();
        let outcome = find_path(board, board.cat().unwrap(), board.bones(), &default());
        assert!(outcome.unwrap().cost.is_some());
    }
}
