//! The first screen: playback, the camera, and the faults that other visualisers have.

use std::time::Duration;

use bevy::{prelude::*, time::TimeUpdateStrategy, window::WindowFocused};
use bevy_egui::egui::{Event, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, pos2, vec2};

use super::{Game, launch};
use crate::game::base::shape::TileShape;
use crate::game::world::{
    cat::{Mood, WalkStage},
    map::TileMap,
    pace::{ChosenPace, Pace},
    path_follower::Facing,
    shown_search::ShownRun,
};
use crate::{Pos, Preset, Tile, formats::DEFAULT_MAP};

const OPEN_FIELD: &str = "C........\n.........\n.........\n.........\n........B";

#[test]
fn the_search_plays_at_once_and_the_cat_gets_the_bone() {
    let mut game = Game::default_map();
    game.wait(|game| game.path().len() == 1);
    assert_eq!(
        game.path(),
        [Pos::new(5, 4)],
        "the trace starts at the bone"
    );
    for facing in [Facing::East, Facing::South, Facing::North] {
        game.wait_for_mood(Mood::Walking(facing));
    }
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.cat(), Pos::new(5, 4));
    assert!(game.says("Step 8 · open 6 · closed 8 · path cost 7"));
}

#[test]
fn at_one_a_frame_n_frames_give_n_expansions() {
    let mut game = Game::unstarted(launch(
        &format!("algorithm: bfs\n{OPEN_FIELD}"),
        Some(Pace::EveryFrame),
    ));
    for frames in 1..=40 {
        game.frame();
        let ShownRun { timeline, step, .. } = game.run();
        let (_open, closed) = timeline.counts_at(step);
        assert_eq!(closed, frames);
        assert_eq!(timeline.len(), frames, "the search itself is no further on");
    }
}

#[test]
fn the_default_pace_is_the_same_on_any_display() {
    let map = format!("algorithm: bfs\nC{}B", ".".repeat(2999));
    let steps_in_a_second = |frames: u32| {
        let mut game = Game::on(&map);
        game.app.insert_resource(TimeUpdateStrategy::ManualDuration(
            Duration::from_secs(1) / frames,
        ));
        game.frames(frames as usize);
        game.run().timeline.len()
    };
    for frames in [25, 125] {
        assert!(steps_in_a_second(frames).abs_diff(500) <= 1);
    }
}

#[test]
fn keys_pause_step_restart_and_skip() {
    let mut game = Game::default_map();
    game.keys("space r right right right left");
    game.frames(30);
    assert_eq!(game.playhead().step(), 2);
    game.keys("r");
    assert_eq!(game.playhead().step(), 0);
    game.keys("e");
    assert_eq!(game.playhead().step(), 8);
    assert_eq!(game.path().len(), 8);
    game.keys("left");
    assert_eq!(game.path().len(), 0);
    assert_eq!(game.cat(), Pos::new(1, 3));
}

#[test]
fn with_no_way_the_cat_is_let_down_and_the_screen_says_so() {
    let mut game = Game::on("C.#B");
    game.wait_for_mood(Mood::LetDown);
    game.wait_for_text("There is no way to the bone");
}

#[test]
fn a_fast_drag_leaves_no_holes_even_for_diagonal_steps() {
    let mut game = Game::on(&format!("moves: 8\ncorners: always\n{OPEN_FIELD}"));
    game.drag_tiles((7, 0), (1, 4));
    assert_eq!(game.walls().len(), 11);
    game.keys("e");
    game.wait_for_mood(Mood::LetDown);
}

#[test]
fn a_drag_that_begins_on_a_wall_erases() {
    let mut game = Game::default_map();
    game.drag_tiles((3, 1), (3, 5));
    assert_eq!(game.walls(), [(1, 4)]);
}

#[test]
fn the_brush_does_not_stick_when_let_go_outside_the_window() {
    let mut game = Game::on(OPEN_FIELD);
    game.drag(game.at((4, 0)), pos2(game.at((4, 0)).x, -50.0));
    game.point(game.at((6, 2)));
    assert_eq!(game.walls(), [(4, 0)]);

    // Here the window loses the focus, so the game never hears of the release.
    game.button(game.at((2, 2)), PointerButton::Primary, true);
    game.app.world_mut().write_message(WindowFocused {
        window: Entity::PLACEHOLDER,
        focused: false,
    });
    game.frame();
    game.point(game.at((6, 3)));
    assert_eq!(game.walls(), [(4, 0), (2, 2)]);
}

#[test]
fn a_click_on_a_panel_or_a_menu_paints_nothing_beneath() {
    let first_row = format!("C{}B\n", ".".repeat(38));
    let other_rows = format!("{}\n", ".".repeat(40)).repeat(39);
    let mut game = Game::on(&format!("{first_row}{other_rows}"));
    game.keys("2 = = = = = = = =");
    let layout = game.layout();
    let pane = game.pane();
    for at in [
        layout.side.center_bottom() - vec2(0.0, 20.0),
        layout.caption.center(),
    ] {
        let beneath = pane.shape.tile_at(game.board(), pane.to_world(at));
        assert!(beneath.is_some(), "the board reaches under the panel");
        game.drag(at, layout.stage.center());
    }
    game.keys("1");
    game.press("View");
    game.press("Rainbow by G");
    game.press("Board");
    game.drag(layout.stage.center(), layout.stage.center());
    assert_eq!(game.walls(), []);
    game.drag(layout.stage.center(), layout.stage.center());
    assert_eq!(game.walls().len(), 1, "with the menu shut, a click paints");
}

#[test]
fn an_edit_clears_the_path_at_once_and_a_new_search_starts_on_release() {
    let mut game = Game::default_map();
    game.wait_for_mood(Mood::Pleased);
    game.button(game.at((3, 5)), PointerButton::Primary, true);
    for _ in 0..20 {
        assert!(game.path().is_empty());
        assert!(game.search().results().is_empty());
        game.frame();
    }
    game.button(game.at((3, 5)), PointerButton::Primary, false);
    game.wait_for_mood(Mood::Pleased);
    let path = game.path();
    assert_eq!(path[0], Pos::new(1, 3), "it replays from where it set out");
    assert_eq!(path.len(), 12);
}

#[test]
fn a_bone_never_lands_on_a_wall_nor_a_wall_on_a_bone() {
    let mut game = Game::default_map();
    game.right_click((3, 2));
    game.drag_tiles((5, 4), (3, 4));
    game.drag_tiles((1, 3), (1, 4));
    game.drag_tiles((5, 3), (5, 5));
    game.drag_tiles((0, 3), (2, 3));
    assert_eq!(game.board().cat(), Some(Pos::new(1, 3)));
    assert_eq!(game.board().bones(), [Pos::new(5, 4)]);
    for end in [(1, 3), (5, 4)] {
        assert_eq!(game.board().tile(end.into()), Tile::Floor);
    }
}

#[test]
fn the_cat_and_the_bone_can_be_dragged() {
    let mut game = Game::default_map();
    game.drag_tiles((1, 3), (0, 0));
    game.drag_tiles((5, 4), (6, 0));
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(
        game.path(),
        (0..=6).map(|x| Pos::new(x, 0)).collect::<Vec<_>>()
    );
}

#[test]
fn a_new_board_keeps_the_settings() {
    let mut game = Game::default_map();
    game.keys("2 up");
    game.press("RPG");
    game.keys("n");
    let board = game.board();
    assert_eq!(board.width(), 10);
    assert_eq!(board.height(), 10);
    assert_eq!(board.cat(), Some(Pos::new(0, 0)));
    assert_eq!(board.bones(), [Pos::new(9, 9)]);
    assert_eq!(game.get::<TileMap>().options, Preset::Rpg.options());
    let &ChosenPace(pace) = game.get();
    assert_eq!(pace, Some(Pace::PerSecond(8.0)));
}

#[test]
fn a_wall_before_a_walking_cat_makes_it_plan_again_from_where_it_is() {
    let mut game = Game::on("C.......B\n.........");
    game.wait(|game| game.cat() == Pos::new(3, 0));
    game.click((5, 0));
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.path()[0], Pos::new(3, 0));
    assert_eq!(game.path().len(), 8);
    assert_eq!(
        game.board().cat(),
        Some(Pos::new(0, 0)),
        "the board keeps its start"
    );
}

#[test]
fn after_it_arrives_a_new_bone_sends_it_on() {
    let mut game = Game::default_map();
    game.wait_for_mood(Mood::Pleased);
    game.right_click((6, 0));
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.path()[0], Pos::new(5, 4));
    assert_eq!(game.cat(), Pos::new(6, 0));
}

#[test]
fn a_walking_cat_goes_on_to_a_bone_that_is_dragged_away() {
    let mut game = Game::on("C.......B");
    game.wait(|game| game.cat() == Pos::new(3, 0));
    game.drag_tiles((8, 0), (5, 0));
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.path(), [(3, 0), (4, 0), (5, 0)].map(Pos::from));
}

#[test]
fn several_bones_are_fetched_cheapest_first() {
    let mut game = Game::on("B#C...B\n.#.....\n.......");
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.cat(), Pos::new(6, 0));
    game.wait(Game::is_over);
    assert!(game.says("Bone 2 of 2"));
    assert_eq!(game.path()[0], Pos::new(6, 0));
    assert_eq!(game.cat(), Pos::new(0, 0));
}

#[test]
fn the_cat_is_slower_in_a_lake() {
    let frames_walking = |map| {
        let mut game = Game::on(map);
        game.wait(|game| game.walk_stage() == WalkStage::Walking);
        for frames in 0..200 {
            game.frame();
            if game.walk_stage() != WalkStage::Walking {
                return frames;
            }
        }
        200
    };
    assert!(frames_walking("C~~~~B") > frames_walking("C....B") * 3 / 2);
}

#[test]
fn a_search_that_missed_says_by_how_much_and_shows_the_better_path() {
    let mut game = Game::on("algorithm: greedy\nC.9.B\n.###.\n.....");
    game.keys("2");
    assert!(game.says("May not be the cheapest"));
    game.wait_for_text("missed by 4");
    assert_eq!(game.cheaper_path().unwrap().path.len(), 9);
}

#[test]
fn the_rules_offer_the_path_with_the_fewest_turns() {
    let turns = |path: Vec<Pos>| {
        let is_turn = |&&[from, _, to]: &&[Pos; 3]| from.x != to.x && from.y != to.y;
        path.array_windows().filter(is_turn).count()
    };
    let mut game = Game::on("ties: oldest\nC.....\n..#...\n#...#.\n.....B");
    game.keys("2 e");
    assert!(turns(game.path()) > 1);
    game.press("More");
    game.press("Fewest turns");
    game.keys("e");
    assert_eq!(game.path().len(), 9);
    assert_eq!(turns(game.path()), 1);
}

#[test]
fn rules_that_cannot_search_a_board_say_why() {
    let mut game = Game::on("algorithm: jps\nC..B");
    game.keys("5 t t");
    game.click((1, 0));
    game.keys("2");
    assert!(game.says("Cannot search this way"));
    assert!(game.search().results()[0].is_err());
}

#[test]
fn the_wheel_zooms_about_the_cursor_and_f_fits() {
    let mut game = Game::default_map();
    let fitted = game.pane();
    let at = game.at((5, 1));
    game.point(at);
    game.events.push(Event::MouseWheel {
        unit: MouseWheelUnit::Line,
        delta: vec2(0.0, 3.0),
        modifiers: Modifiers::NONE,
        phase: TouchPhase::Move,
    });
    game.frames(2);
    assert!(game.pane().tile > 1.5 * fitted.tile);
    assert!(game.at((5, 1)).distance(at) < 1.0);
    game.button(at, PointerButton::Secondary, true);
    game.button(at + vec2(40.0, 30.0), PointerButton::Secondary, false);
    assert!(game.at((5, 1)).distance(at + vec2(40.0, 30.0)) < 1.5);
    assert_eq!(game.board().bones(), [Pos::new(5, 4)]);
    game.keys("f");
    assert_eq!(game.pane(), fitted);
}

#[test]
fn the_board_fits_what_the_panels_leave_in_every_tab_and_size() {
    let mut game = Game::on(DEFAULT_MAP);
    for size in [
        vec2(1280.0, 720.0),
        vec2(800.0, 600.0),
        vec2(640.0, 480.0),
        vec2(700.0, 1200.0),
    ] {
        game.size = size;
        for tab in 1..=7 {
            game.keys(&tab.to_string());
            let pane = game.pane();
            let stage = game.layout().stage;
            let corner = pane.far_corner(&game.shown());
            assert!(stage.contains(pane.origin), "tab {tab} at {size}");
            assert!(stage.contains(corner), "tab {tab} at {size}");
        }
    }
    // A tiling window manager can ignore the smallest size.
    game.size = vec2(30.0, 20.0);
    game.keys("1 2 3 4 5 6 7 ?");
    assert!(game.pane().tile > 0.0);
}

#[test]
fn hexagons_are_clicked_as_hexagons() {
    for tile in [(2, 2), (2, 3), (0, 0)].map(Pos::from) {
        for corner in TileShape::Hex.corners(tile) {
            let cell =
                |reach: f32| TileShape::Hex.cell_at(TileShape::Hex.centre(tile) + corner * reach);
            assert_eq!(cell(0.97), cell(0.0));
            assert_ne!(cell(1.03), cell(0.0));
        }
    }
    let mut game = Game::on(&format!("moves: hex\n{OPEN_FIELD}"));
    let tip = game.at((3, 1)) + vec2(0.0, 0.55 * game.pane().tile);
    game.drag(tip, tip);
    assert_eq!(game.walls(), [(3, 1)]);
}

#[test]
fn a_checked_programs_path_is_priced_beside_the_cheapest() {
    let mut game = Game::on("your-path: (0, 0); (1, 0); (2, 0)\nC9B\n...");
    game.wait_for_text(
        "Your program's path, the dashed one, costs 10. This search finds one that costs 4.",
    );
    game.click((1, 0));
    game.wait_for_text("the dashed one, cannot be walked");
    assert!(game.says("yours"));
    let saved = game.get::<TileMap>().to_map().to_string();
    assert!(saved.contains("your-path: (0, 0); (1, 0)"));
}
