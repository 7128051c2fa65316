//! Changing tabs and slow work: a mode must leave nothing behind, and background work must be
//! neither repeated nor lost.

use std::sync::{Arc, mpsc};

use bevy::prelude::*;
use bevy_egui::egui::PointerButton;

use super::{Game, launch};
use crate::game::base::task::BackgroundJob;
use crate::game::modes::{Mode, ShowMode};
use crate::game::world::{
    cat::Mood,
    edit::Edit,
    map::{LoadingMap, MapAsset, TileMap},
    pane::InPane,
    path_follower::PathFollower,
    reading::MapReading,
};
use crate::{Options, Pos};

#[track_caller]
fn assert_has_as_many_entities_as_a_new_game(game: &Game) {
    let new_game = Game::default_map();
    assert_eq!(game.all::<Sprite>().len(), new_game.all::<Sprite>().len());
    assert_eq!(game.all::<InPane>().len(), new_game.all::<InPane>().len());
}

#[test]
fn a_drag_ends_with_its_mode() {
    for tab in 2..=7 {
        let mut game = Game::default_map();
        game.button(game.at((0, 0)), PointerButton::Primary, true);
        game.keys(&tab.to_string());
        game.point(game.at((2, 0)));
        game.keys("1");
        game.point(game.at((5, 0)));
        assert_eq!(game.walls().len(), 6, "one new wall, in tab {tab}");
        game.wait_for_mood(Mood::Pleased);
    }
}

#[test]
fn a_line_begun_from_the_keyboard_ends_with_the_edit_tab() {
    let mut game = Game::default_map();
    game.keys("5 l up up enter");
    assert!(game.says("Let go"));
    game.keys("1");
    assert!(!game.says("Let go"));
    game.wait_for_mood(Mood::Pleased);
}

#[test]
fn no_mode_leaves_anything_behind() {
    let mut game = Game::default_map();
    game.keys("space r right right 3");
    game.press("H against");
    game.press("closed");
    for mode in [
        Mode::Lessons,
        Mode::Puzzle,
        Mode::Village,
        Mode::Edit,
        Mode::Rules,
        Mode::Watch,
    ] {
        game.send(ShowMode(mode));
        game.wait(|game| !game.is_busy());
        assert_eq!(game.all::<PathFollower>().len(), 1, "{mode:?}");
    }
    // The player's search has waited.
    assert!(game.says("Step 2 ·"));
    assert!(game.says("F top"));
    assert!(!game.playhead().is_playing());
    assert_has_as_many_entities_as_a_new_game(&game);

    game.keys("4 1");
    assert_has_as_many_entities_as_a_new_game(&game);
    assert_eq!(game.search().results().len(), 1);
    game.click((0, 0));
    assert_eq!(game.walls()[0], (0, 0), "a click builds again");
}

#[test]
fn the_game_waits_for_its_first_map() {
    let mut game = Game::unstarted(launch("CB", None));
    // No asset is ever added for this handle.
    let never_loads = LoadingMap(game.get::<Assets<MapAsset>>().reserve_handle());
    game.app.insert_resource(never_loads);
    for _ in 0..2 {
        assert!(game.is_busy());
    }
    assert!(game.texts.is_empty());
}

#[test]
fn a_cat_left_in_mid_walk_still_arrives() {
    let mut game = Game::default_map();
    game.wait(|game| game.cat() == Pos::new(2, 5));
    game.keys("6 1");
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.cat(), Pos::new(5, 4));
}

#[test]
fn dragging_the_weight_under_doors_works_out_the_doors_once() {
    let first_row = format!("C{}B\n", ".".repeat(198));
    let other_rows = format!("{}\n", ".".repeat(200)).repeat(99);
    let mut game = Game::on(&format!("algorithm: doors\n{first_row}{other_rows}"));
    game.wait(|game| !game.search().results().is_empty());
    let graph = |game: &Game| game.nth_run(0)?.timeline.finder().door_graph().cloned();
    let first = graph(&game).unwrap();
    for weight in [1.1, 1.2, 1.3] {
        game.send(Edit::Options(Options {
            weight,
            ..game.get::<TileMap>().options.clone()
        }));
        assert!(Arc::ptr_eq(&graph(&game).unwrap(), &first));
        assert!(game.nth_run(0).is_some());
    }
    game.send(Edit::Bone {
        at: Pos::new(5, 5),
        another: false,
    });
    game.wait(|game| graph(game).is_some_and(|graph| !Arc::ptr_eq(&graph, &first)));
}

#[test]
fn work_that_is_no_longer_wanted_stops() {
    // Starting a game sets up Bevy's task pools.
    let _game = Game::default_map();
    let (report, reports) = mpsc::channel();
    let work = BackgroundJob::compute(async move {
        while report.send(()).is_ok() {
            crate::pause::pause().await;
        }
    });
    reports.recv().unwrap();
    drop(work);
    // The channel closes when the work stops, and that ends the count early.
    assert!(reports.iter().take(10_000_000).count() < 10_000_000);
}

#[test]
fn a_panic_in_a_task_is_reported_and_the_game_goes_on() {
    let mut game = Game::default_map();
    game.app
        .world_mut()
        .resource_mut::<MapReading>()
        .start::<MapAsset>(|| panic!("out of yarn"));
    game.wait_for_text("out of yarn");
    assert!(!game.says("Getting the board ready"));
    game.keys("n");
    assert_eq!(game.board().width(), 10);
}
