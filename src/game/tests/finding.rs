//! Two search options that change what is drawn: big cats and landmarks.

use bevy::prelude::*;
use bevy_egui::egui::Pos2;

use super::Game;
use crate::game::base::shape::TileShape;
use crate::game::world::{cat::Mood, edit::Edit, next_bone::has_fetched};
use crate::{Options, Pos};

const FAT_CAT: &str = include_str!("../../../assets/maps/fat-cat.txt");
const LANDMARKS: &str = include_str!("../../../assets/maps/landmarks.txt");

#[test]
fn the_fat_cat_walks_round_and_has_the_bone_once_it_covers_it() {
    let mut game = Game::on(FAT_CAT);
    game.wait_for_mood(Mood::Pleased);
    assert!(game.path().contains(&Pos::new(6, 6)));
    assert!(game.says("no room"));
    assert_eq!(game.cat(), Pos::new(9, 3));
    assert_eq!(game.board().bones(), [Pos::new(10, 3)]);
    assert_eq!(
        game.cat_part::<Transform>().translation.xy(),
        TileShape::Square.centre(game.cat()) + Vec2::new(0.5, -0.5)
    );
}

#[test]
fn of_the_tiles_under_a_fat_cat_only_its_own_shows_its_numbers() {
    let mut game = Game::on(FAT_CAT);
    game.wait(|game| game.run().timeline.len() >= 25);
    let numbers_on = |tile: (u32, u32)| {
        let is_on = |at: Pos2| (at - game.at(tile)).abs().max_elem() < game.pane().tile / 2.0;
        game.texts.iter().filter(|(_, at)| is_on(*at)).count()
    };
    assert_eq!(
        [(1, 2), (2, 2), (1, 3), (2, 3)].map(numbers_on),
        [3, 0, 0, 0]
    );
    assert_eq!([(0, 2), (3, 2), (1, 1), (2, 4)].map(numbers_on), [3; 4]);
}

#[test]
fn a_fat_cat_fetches_all_the_bones_under_it_at_once() {
    let mut game = Game::on("cat-size: 2\nC..B..B\n...B...");
    game.wait(|game| game.search().endpoints().is_some());
    assert_eq!(game.run().timeline.to(), [Pos::new(6, 0)]);
    game.wait(|game| has_fetched(game.run(), game.get(), Pos::new(6, 0)));
    assert_eq!(game.cat(), Pos::new(5, 0));
}

#[test]
fn a_fat_cat_is_dragged_by_any_part_and_only_to_where_it_fits() {
    let mut game = Game::on(FAT_CAT);
    game.keys("space r");
    game.drag_tiles((2, 3), (4, 5));
    assert_eq!(game.board().cat(), Some(Pos::new(3, 4)));
    game.drag_tiles((3, 4), (5, 4));
    assert_eq!(
        game.board().cat(),
        Some(Pos::new(3, 4)),
        "it would be half in the wall"
    );

    let walls = game.walls();
    game.drag_tiles((2, 5), (5, 5));
    assert_eq!(
        game.walls().len(),
        walls.len() + 2,
        "the stroke passes under the cat"
    );
    assert!(game.board().fits(Pos::new(3, 4), 2));
}

#[test]
fn a_cat_that_grows_into_a_wall_is_moved_to_where_it_fits() {
    let mut game = Game::on("C#...\n....B");
    game.send(Edit::Options(Options {
        cat_size: 2,
        ..Options::default()
    }));
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.path(), [Pos::new(2, 0), Pos::new(3, 0)]);
}

#[test]
fn landmarks_are_made_again_when_a_wall_is_erased() {
    let mut game = Game::on(LANDMARKS);
    game.keys("e");
    assert!(game.says("landmark"));
    assert!(!game.run().timeline.finder().landmarks().is_empty());
    game.keys("space r");
    game.click((12, 3));
    game.keys("e");
    assert_eq!(game.run().cost_to_bone(), Some(14.into()));
    assert!(!game.run().timeline.finder().landmarks().is_empty());
}

#[test]
fn compare_races_landmarks_against_plain_a_star() {
    let mut game = Game::on(LANDMARKS);
    game.keys("4");
    game.press("A* against landmarks");
    game.keys("e");
    let plain = game.nth_run(0).unwrap();
    let guided = game.nth_run(1).unwrap();
    assert!(plain.timeline.finder().landmarks().is_empty());
    assert!(!guided.timeline.finder().landmarks().is_empty());
    assert_eq!(plain.cost_to_bone(), guided.cost_to_bone());
    assert!(guided.timeline.len() * 3 < plain.timeline.len());
}
