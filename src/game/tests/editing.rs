//! The editor.

use bevy::prelude::*;

use proptest::{prelude::*, test_runner::RngSeed};

use super::Game;
use crate::game::base::shape::cell_of;
use crate::game::modes::{Mode, ShowMode};
use crate::game::shell::files::FileAction;
use crate::game::world::{
    edit::{Brush, BrushShape, Edit, History, Paint},
    playhead::Playback,
    reading::MakeMap,
};
use crate::{
    Board, Map, Pos, Tile,
    board::generate::{BoardKind, generate},
};

const BLANK: &str = "C.....\n......\n......\n.....B";

fn rows(rows: &str) -> Board {
    rows.replace(' ', "\n").parse::<Map>().unwrap().board
}

#[test]
fn a_board_can_be_drawn_from_the_keyboard_alone() {
    let mut game = Game::on(BLANK);
    // A box of wall, filled with swamp; then a swept lake, and both ends moved.
    game.keys("5 right right l l enter right right down down enter");
    game.keys("l t t left up enter");
    game.keys("l t down down left shift+right");
    game.keys("right right up b left left left left c");
    assert_eq!(*game.board(), rows(".###.. .#%#.. C###B. .~~..."));
}

#[test]
fn a_line_follows_the_pointer_and_is_one_undo_step() {
    let mut game = Game::on(BLANK);
    game.keys("5");
    game.press("Line");
    game.button(
        game.at((1, 1)),
        bevy_egui::egui::PointerButton::Primary,
        true,
    );
    game.point(game.at((1, 3)));
    game.button(
        game.at((4, 1)),
        bevy_egui::egui::PointerButton::Primary,
        false,
    );
    assert_eq!(*game.board(), rows("C..... .####. ...... .....B"));
    game.keys("ctrl+z");
    assert_eq!(*game.board(), rows(BLANK));
    game.keys("ctrl+y");
    assert_eq!(game.walls().len(), 4);
}

#[test]
fn a_big_brush_and_a_fill_spare_the_cat_and_the_bone() {
    let mut game = Game::on(BLANK);
    game.keys("5 ] ]");
    game.click((1, 1));
    assert_eq!(*game.board(), rows("C##... ###... ###... .....B"));
    game.press("Fill");
    game.click((4, 0));
    assert_eq!(*game.board(), rows("C##### ###### ###### #####B"));
}

#[test]
fn resizing_keeps_what_fits_and_finds_the_bone_a_place() {
    let mut game = Game::on("C#.. .~.. ...B".replace(' ', "\n").as_str());
    game.send(Edit::Resize {
        width: 2,
        height: 4,
    });
    assert_eq!(*game.board(), rows("C# .~ .. .B"));
}

#[test]
fn the_game_makes_the_same_board_as_the_generator_and_shows_its_seed() {
    let mut game = Game::default_map();
    game.send(MakeMap {
        kind: Some(BoardKind::Caves),
        width: 40,
        height: 30,
        seed: 77,
        density: None,
    });
    assert_eq!(
        *game.board(),
        generate(BoardKind::Caves, 40, 30, 77, None).unwrap()
    );
    assert!(game.says("seed 77"));
}

#[test]
fn every_board_in_the_gallery_opens_and_searches() {
    let mut game = Game::default_map();
    for index in 0..crate::teach::gallery().len() {
        game.send(FileAction::Exhibit(index));
        game.send(Playback::SkipToEnd);
        assert!(game.run().outcome().is_some(), "exhibit {index}");
    }
}

#[derive(Clone, Debug)]
enum Deed {
    Stroke(Brush, Vec<Pos>),
    Bone(Pos),
    Resize(u32, u32),
    NewBoard,
}

fn deeds() -> impl Strategy<Value = Vec<Deed>> {
    let tile = || (0..6_u32, 0..4_u32).prop_map(Pos::from);
    let brush = (
        prop::sample::select(&Paint::ALL[..]),
        prop::sample::select(&BrushShape::ALL[..]),
        1..4_u32,
        2..=255_u8,
    );
    let brush = brush.prop_map(|(paint, shape, size, cost)| Brush {
        paint,
        shape,
        size,
        cost,
        link_cost: cost,
    });
    let deed = prop_oneof![
        8 => (brush, prop::collection::vec(tile(), 1..4)).prop_map(|(brush, tiles)| Deed::Stroke(brush, tiles)),
        1 => tile().prop_map(Deed::Bone),
        1 => (1..9_u32, 1..9_u32).prop_map(|(width, height)| Deed::Resize(width, height)),
        1 => Just(Deed::NewBoard),
    ];
    prop::collection::vec(deed, 1..10)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn undo_and_redo_retrace_every_change(deeds in deeds()) {
        let mut game = Game::on(BLANK);
        game.send(ShowMode(Mode::Edit));
        let mut boards = vec![game.board().clone()];
        for deed in deeds {
            match deed {
                Deed::Stroke(brush, tiles) => {
                    game.app.insert_resource(brush);
                    game.send(Edit::Press(tiles[0]));
                    for tile in tiles { game.send(Edit::Drag(cell_of(tile))); }
                    game.send(Edit::Release);
                }
                Deed::Bone(at) => game.send(Edit::Bone { at, another: true }),
                Deed::Resize(width, height) => game.send(Edit::Resize { width, height }),
                Deed::NewBoard => game.keys("n"),
            }
            let board = game.board();
            prop_assert!(board.bones().iter().chain(&board.cat()).all(|&end| !matches!(board.tile(end), Tile::Wall | Tile::Dog)));
            boards.push(board.clone());
        }
        boards.dedup();
        let mut retrace = |edit: Edit, possible: fn(&History) -> bool| {
            let mut seen = vec![game.board().clone()];
            while possible(game.get()) {
                game.send(edit.clone());
                seen.push(game.board().clone());
            }
            seen.dedup();
            seen
        };
        prop_assert!(retrace(Edit::Undo, History::can_undo).iter().eq(boards.iter().rev()));
        prop_assert_eq!(retrace(Edit::Redo, History::can_redo), boards);
    }
}
