//! A click or a key does one thing, however quickly it is repeated and however slow the frame.

use bevy::prelude::*;
use bevy_egui::egui::{Event, Key, Modifiers, vec2};

use super::Game;
use crate::game::world::{cat::Mood, edit::History, map::TileMap};
use crate::{Pos, Preset};

#[test]
fn a_double_click_on_the_right_tile_is_one_right_answer() {
    for frames_apart in [0, 1, 10, 60] {
        let mut game = Game::at_lesson(11, 1);
        let (next, _) = game.class().part().timeline().taken_at(2).unwrap();
        game.click_twice(game.at(next), frames_apart);
        let tally = game.class().tally();
        assert_eq!((tally.right, tally.asked), (1, 1), "{frames_apart}");

        let mut game = Game::default_map();
        game.keys("6");
        game.press("You be the cat");
        game.click_twice(game.at((1, 3)), frames_apart);
        game.click((2, 3));
        let tally = game.class().tally();
        assert_eq!((tally.right, tally.asked), (2, 2), "{frames_apart}");
    }
}

#[test]
fn next_or_enter_twice_turns_one_page_and_answers_nothing() {
    let mut game = Game::at_lesson(1, 1);
    game.double_click(game.find_exactly("Next"));
    assert!(game.says("Part 2 of"));
    assert!(game.class().part().feedback().is_none());

    let mut game = Game::at_lesson(1, 1);
    game.chord("enter");
    game.frames(2);
    game.chord("enter");
    game.frames(2);
    assert!(game.says("Part 2 of"));
    assert!(game.class().part().feedback().is_none());

    // A slower second press gets through, but is not scored.
    game.keys("enter");
    assert!(game.class().part().feedback().is_some());
    assert_eq!(game.class().tally().asked, 0);
}

#[test]
fn a_click_after_an_idle_moment_is_a_new_click() {
    let mut game = Game::on("C.B");
    game.click_at(game.at((1, 0)));
    assert_eq!(game.walls().len(), 1);
    game.frame_after(0.4);
    game.quick_click(game.at((1, 0)));
    game.frames(2);
    assert_eq!(game.walls(), []);
}

#[test]
fn a_double_click_in_a_menu_builds_no_wall_behind_it() {
    let mut game = Game::on(&format!("{}\n", ".".repeat(40)).repeat(10));
    game.keys("= = = = = =");
    game.press("Board");
    let at = game.find_exactly("Copy as text");
    assert!(game.pane().rect.contains(at));
    game.double_click(at);
    assert_eq!(game.walls(), []);
    game.double_click(at);
    assert_eq!(game.walls().len(), 1, "on the board it builds one");
}

#[test]
fn each_click_counts_on_a_button_that_takes_a_step() {
    let mut game = Game::default_map();
    game.keys("space r");
    let forward = game.layout().controls.left_center() + vec2(122.0, 0.0);
    game.click_twice(forward, 0);
    assert_eq!(game.playhead().step(), 2);
}

#[test]
fn a_slider_sees_a_press_and_a_release_in_one_frame() {
    let mut game = Game::default_map();
    game.keys("e");
    let near_start = game.layout().controls.left_center() + vec2(190.0, 0.0);
    game.quick_click(near_start);
    game.frames(4);
    assert_eq!(game.playhead().step(), 0);
}

#[test]
fn a_key_does_not_overtake_the_clicks_before_it() {
    let mut game = Game::on("C...B");
    game.quick_click(game.at((1, 0)));
    game.quick_click(game.at((3, 0)));
    game.chord("ctrl+z");
    game.frames(6);
    assert_eq!(game.walls(), [(1, 0)]);
}

#[test]
fn in_explain_a_click_asks_and_a_drag_draws() {
    let mut game = Game::default_map();
    game.keys("3 e");
    assert!(game.says("Point at a place"));
    game.click_at(game.at((0, 0)));
    assert!(game.says("Why not (0, 0)?"));
    assert!(!game.get::<TileMap>().unsaved);
    game.drag_tiles((4, 0), (5, 0));
    assert_eq!(game.walls()[..2], [(4, 0), (5, 0)]);
}

#[test]
fn dragging_a_cat_that_has_arrived_moves_the_cat() {
    for tab in ["1", "4"] {
        let mut game = Game::default_map();
        game.keys(tab);
        game.keys("e");
        game.wait_for_mood(Mood::Pleased);
        game.drag_tiles((5, 4), (6, 0));
        assert_eq!(game.board().cat(), Some(Pos::new(6, 0)));
        assert_eq!(game.board().bones(), [Pos::new(5, 4)]);
    }
    let mut game = Game::default_map();
    game.wait_for_mood(Mood::Pleased);
    game.click((5, 4));
    assert!(!game.get::<TileMap>().unsaved, "a click moves nothing");
}

#[test]
fn a_title_and_a_change_of_rules_are_undo_steps() {
    let mut game = Game::default_map();
    game.click((0, 0));
    game.keys("5");
    game.press("Title and size");
    game.press_exactly("The lazy cat");
    game.type_text("Mine");
    game.widget_key(Key::Enter, Modifiers::NONE);
    game.keys("2");
    game.press("Sketch");
    assert!(game.says("Mine (unsaved)"));

    game.keys("ctrl+z");
    assert_eq!(game.get::<TileMap>().options, Preset::LazyCat.options());
    assert!(game.says("Mine (unsaved)"));
    game.keys("ctrl+z");
    assert!(game.says("The lazy cat (unsaved)"));
    assert_eq!(game.walls()[0], (0, 0));
}

#[test]
fn a_cat_that_moved_aside_to_fit_goes_back() {
    let mut game = Game::default_map();
    let before = game.board().clone();
    game.keys("2");
    game.press("Moves");
    let label = game.find_exactly("Cat size");
    let slider_start = label + vec2(62.0, 0.0);
    game.hold(slider_start);
    let mut starts = Vec::new();
    for offset in 0..16 {
        game.events.push(Event::PointerMoved(
            slider_start + vec2(10.0 * offset as f32, 0.0),
        ));
        game.frames(3);
        starts.push(game.board().cat());
    }
    game.let_go(slider_start + vec2(150.0, 0.0));
    assert_eq!(game.get::<TileMap>().options.cat_size, 8);
    assert!(starts.iter().any(|&start| start != before.cat()));

    game.press("Lazy cat");
    assert_eq!(*game.board(), before);
    assert!(!game.get::<TileMap>().unsaved);

    game.keys("ctrl+z");
    assert_eq!(game.get::<TileMap>().options.cat_size, 8);
    game.keys("ctrl+z");
    assert_eq!(game.get::<TileMap>().options.cat_size, 1);
    assert!(!game.get::<History>().can_undo(), "the drag was one step");
}
