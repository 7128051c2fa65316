//! The Play tab: the puzzles and the village.

use bevy::prelude::*;

use super::Game;
use crate::game::base::{Achievements, shape::TileShape};
use crate::game::modes::{
    puzzle::PuzzleGame,
    village::{Village, figures::Canopy},
};
use crate::game::world::{
    bone::Bone, camera::MoveCamera, pointer::TileClicked, props::Dog, sprites::Animation,
};
use crate::{Pos, Tile, puzzle::levels};

impl Game {
    fn attempt(&self) -> &PuzzleGame {
        self.get()
    }

    fn village(&self) -> &Village {
        self.get()
    }

    /// Waits until nothing moves and no work is left.
    fn settle(&mut self) {
        self.wait(|game| !game.is_busy());
    }

    /// A game that plays this map as a puzzle.
    fn puzzle(map: &str) -> Self {
        let mut game = Self::on(map);
        game.keys("5");
        game.press("Play as puzzle");
        game.settle();
        game
    }

    fn in_village() -> Self {
        let mut game = Self::default_map();
        game.keys("7");
        game.press("The village");
        game.settle();
        game.send(MoveCamera::Fit);
        game
    }

    /// Clicks a tile, and gives the tile where the cat stops.
    fn walk_to(&mut self, tile: (u32, u32)) -> Pos {
        self.click(tile);
        self.settle();
        self.cat()
    }
}

/// The arrow key that moves the cat to a tile beside it.
fn arrow_key(from: Pos, to: Pos) -> &'static str {
    if to.x < from.x {
        "left"
    } else if to.x > from.x {
        "right"
    } else if to.y > from.y {
        "down"
    } else {
        "up"
    }
}

#[test]
fn every_level_is_won_at_par_by_keys_or_by_clicks() {
    let mut game = Game::default_map();
    game.keys("7");
    for (index, level) in levels().iter().enumerate() {
        game.settle();
        let route = game.attempt().par().unwrap().clone().unwrap();
        for step in route.path.windows(2) {
            if index % 2 == 0 {
                game.keys(arrow_key(step[0], step[1]));
            } else {
                game.click(step[1]);
            }
            game.wait(|game| !game.attempt().is_moving());
        }
        game.settle();
        assert_eq!(game.attempt().cost(), route.cost, "{}", level.id);
        let stars = game.get::<Achievements>().stars.get(level.id);
        assert_eq!(stars, Some(&3), "{}", level.id);
        game.press("Next level");
    }
}

#[test]
fn a_click_spends_a_bone_only_on_the_dog_itself() {
    let mut game = Game::puzzle("CB.D.H\n.##.##\n....##");
    assert_eq!(game.walk_to((1, 0)), Pos::new(1, 0));
    assert_eq!(game.attempt().carried(), 1);
    assert_eq!(game.walk_to((3, 1)), Pos::new(3, 1));
    assert_eq!(game.attempt().carried(), 1);
    assert_eq!(game.attempt().cost(), 8);
    assert_eq!(game.walk_to((5, 0)), Pos::new(3, 1));
    assert_eq!(game.walk_to((3, 0)), Pos::new(3, 0));
    assert_eq!(game.attempt().carried(), 0);
    game.walk_to((5, 0));
    assert_eq!(game.attempt().stars(), Some(1));
}

#[test]
fn the_cat_comes_home_holding_only_the_bones_that_it_kept() {
    for (map, kept) in [("CBDH", 0), ("CBBDH", 1)] {
        let mut game = Game::puzzle(map);
        assert_eq!(game.all::<Bone>().len(), kept + 1);
        assert_eq!(game.all::<Dog>().len(), 1);
        game.press("Best route");
        game.settle();
        let held = game
            .cat_part::<Children>()
            .iter()
            .filter(|&bone| game.app.world().get(bone) != Some(&Visibility::Hidden));
        assert_eq!(held.count(), kept);
        assert_eq!(game.cat_part::<Animation>().row, 7, "row 7 has empty paws");
        assert!(game.all::<Bone>().is_empty());
        assert!(game.all::<Dog>().is_empty());
    }
}

#[test]
fn a_cat_with_nothing_stops_before_the_dog() {
    let mut game = Game::puzzle("BC..DH");
    assert_eq!(game.walk_to((4, 0)), Pos::new(3, 0));
    assert!(game.says("Grrr"));
}

#[test]
fn a_wasted_bone_is_no_way_home_until_it_is_undone() {
    let mut game = Game::puzzle("DBCDH");
    game.walk_to((1, 0));
    game.walk_to((0, 0));
    assert!(game.says("No way home from here"));
    game.keys("u h");
    game.settle();
    assert_eq!(
        game.attempt().hint(),
        [(1, 0), (2, 0), (3, 0)].map(Pos::from)
    );
}

#[test]
fn watching_the_best_route_wins_no_stars() {
    let mut game = Game::default_map();
    game.keys("7");
    game.settle();
    game.press("Best route");
    game.settle();
    assert!(game.attempt().is_home());
    assert!(game.get::<Achievements>().stars.is_empty());
}

#[test]
fn a_board_that_is_no_puzzle_says_why() {
    assert!(Game::puzzle("C.B").says("needs a home"));
    assert!(Game::puzzle("CBDDH").says("This board cannot be solved"));
}

#[test]
fn in_the_village_every_planner_gets_as_near_as_it_can() {
    let shut_garden = (66, 58);
    let hedge = (0, 35);
    for planner in ["A*", "rpg preset", "Door to door"] {
        let mut game = Game::in_village();
        game.press(planner);
        assert_eq!(game.walk_to((44, 12)), Pos::new(44, 12), "{planner}");
        assert_eq!(game.walk_to(shut_garden), Pos::new(61, 58), "{planner}");
        assert_eq!(game.walk_to(hedge), Pos::new(1, 35), "{planner}");
    }
}

#[test]
fn a_new_click_turns_the_cat_at_once_and_it_never_crosses_a_wall() {
    let mut game = Game::in_village();
    for target in [(5, 24), (59, 5), (30, 57), (10, 55)] {
        game.click(target);
        assert_eq!(game.village().trip.unwrap().end, target.into());
        for _ in 0..70 {
            game.frame();
            let board = game.village().board();
            let at = game.cat_part::<Transform>().translation.xy();
            let under_cat = TileShape::Square.tile_at(board, at).unwrap();
            assert_ne!(board.tile(under_cat), Tile::Wall);
        }
    }
}

#[test]
fn a_roof_fades_while_the_cat_is_beneath_it() {
    let mut game = Game::in_village();
    let faded = |game: &Game| {
        game.all::<Canopy>()
            .iter()
            .filter(|(_, canopy)| canopy.opacity < 0.5)
            .count()
    };
    game.walk_to((27, 43));
    assert_eq!(faded(&game), 1);
    game.walk_to((27, 48));
    assert_eq!(faded(&game), 0);
}

#[test]
fn a_planted_hedge_updates_the_costs_between_doors() {
    let mut game = Game::in_village();
    let gates = [Pos::new(36, 24), Pos::new(36, 39)];
    let linked = |game: &Game| {
        game.village()
            .doors()
            .unwrap()
            .edges()
            .any(|(from, to, _)| gates.contains(&from) && gates.contains(&to))
    };
    assert!(linked(&game));
    game.right_click((36, 38));
    assert!(!linked(&game));
    game.send(TileClicked::Right {
        pos: Pos::new(36, 38),
        shift: false,
    });
    assert!(linked(&game));
}
