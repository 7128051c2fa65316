//! The Explain and Compare tabs, the help sheet and the legend.

use bevy::prelude::*;
use bevy_egui::egui::PointerButton;

use super::Game;
use crate::Pos;
use crate::game::base::keymap::Keymap;
use crate::game::world::{
    cat::Mood,
    overlay::TileOverlay,
    pace::{ChangePace, Pace},
};

#[test]
fn the_search_runs_until_a_tile_is_opened_or_closed() {
    let mut game = Game::default_map();
    game.keys("3 space r");
    game.press("closed");
    game.click((3, 5));
    game.wait(|game| !game.playhead().is_playing());
    assert_eq!(game.playhead().step(), 5);
    assert_eq!(game.walls().len(), 5);
    game.point(game.at((6, 5)));
    game.keys("o");
    game.wait(|game| !game.playhead().is_playing());
    assert_eq!(game.playhead().step(), 7);
    game.point(game.at((6, 0)));
    game.keys("x");
    game.wait_for_text("(6, 0) is never closed");
}

#[test]
fn at_instant_speed_the_finished_search_follows_a_dragged_bone() {
    let mut game = Game::default_map();
    game.send(ChangePace::To(Pace::Instant));
    game.keys("5");
    game.button(game.at((5, 4)), PointerButton::Primary, true);
    for bone in [(6, 2), (0, 0)] {
        game.point(game.at(bone));
        assert_eq!(game.path().last(), Some(&bone.into()));
    }
}

#[test]
fn pointing_at_a_tile_says_why_it_was_not_taken() {
    let mut game = Game::default_map();
    game.keys("3 e");
    game.point(game.at((1, 5)));
    game.frames(2);
    assert!(game.says("Why not (1, 5)?"));
    assert!(game.says("Open list: 6"));
}

#[test]
fn the_overlay_marks_just_the_tiles_where_h_is_too_high() {
    let mut game = Game::on("moves: 8\nheuristic: manhattan\nC..\n..B");
    game.keys("3");
    game.press("H against the true cost");
    let marked: Vec<_> = game
        .board()
        .positions()
        .filter(|&pos| game.get::<TileOverlay>().picks(pos))
        .collect();
    assert_eq!(marked, [Pos::new(0, 0), Pos::new(1, 0)]);
}

#[test]
fn two_cats_race_on_one_board_and_an_edit_on_either_side_changes_both() {
    let mut game = Game::default_map();
    game.keys("4");
    game.press("Lazy cat against");
    game.keys("e");
    assert!(game.says("8 expanded · path costs 7"));
    assert!(game.says("13 expanded · path costs 7"));
    assert!(game.says("A*, ordinary cat"));
    let (_, right_pane) = game.nth_pane(1);
    let right_side = right_pane.centre(Pos::new(3, 5));
    game.drag(right_side, right_side);
    game.wait_for_mood(Mood::Pleased);
    game.keys("e");
    for pane in [0, 1] {
        assert_eq!(game.nth_run(pane).unwrap().path().len(), 12);
    }
}

#[test]
fn the_help_sheet_shows_every_binding() {
    let mut game = Game::default_map();
    game.keys("?");
    game.frames(3);
    let Keymap(groups) = game.get();
    for group in groups {
        for binding in &group.bindings {
            assert!(game.says(binding.about), "{}", binding.about);
        }
    }
    game.keys("?");
    assert!(!game.says("Controls"));
}

#[test]
fn a_small_window_with_larger_text_has_room_for_the_race_and_the_open_list() {
    let mut game = Game::default_map();
    game.size = bevy_egui::egui::vec2(800.0, 600.0);
    game.frame();
    game.press("View");
    game.press("Larger text");
    game.keys("4 e");
    assert!(game.pane().tile >= 29.0, "the tiles have their numbers");
    assert!(game.says("8 expanded · path costs 7"));
    game.keys("3 e");
    for (pos, _) in game.run().timeline.open_list_at(8, 6) {
        assert!(game.says_exactly(&pos.to_string()), "{pos}");
    }
}

#[test]
fn the_legend_says_when_numbers_are_rounded() {
    for (rules, is_rounded) in [
        ("moves: 4", false),
        ("moves: 8", true),
        ("moves: 8\ndiagonal-cost: 1", false),
        ("weight: 1.25", true),
    ] {
        let mut game = Game::on(&format!("{rules}\nC..\n..B"));
        game.frame();
        assert_eq!(game.says("rounded"), is_rounded, "{rules}");
    }
}
