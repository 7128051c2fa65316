//! The editor: its brushes, its keys, new boards, and undo.

use bevy::prelude::*;
use bevy_egui::egui::{self, PointerButton};
use proptest::{prelude::*, test_runner::RngSeed};

use super::Game;
use crate::game::base::shape::cell_of;
use crate::game::modes::{Mode, ShowMode};
use crate::game::shell::files::FileAction;
use crate::game::world::{
    drawing::Drawing,
    edit::{Brush, BrushShape, Edit, History, Paint},
    playhead::Playback,
    reading::MakeMap,
};
use crate::{
    Board, Map, Pos, Tile,
    board::generate::{BoardKind, generate},
};

const BLANK: &str = "C.....\n......\n......\n.....B";

/// The board that has these rows, which are separated by spaces.
fn rows(rows: &str) -> Board {
    rows.replace(' ', "\n").parse::<Map>().unwrap().board
}

#[test]
fn a_board_can_be_drawn_from_the_keyboard_alone() {
    let mut game = Game::on(BLANK);
    // Draw a box of wall.
    game.keys("5 right right l l enter right right down down enter");
    // Fill it with swamp.
    game.keys("l t t left up enter");
    // Brush a lake with Shift held.
    game.keys("l t down down left shift+right");
    // Move the bone and the cat.
    game.keys("right right up b left left left left c");
    assert_eq!(*game.board(), rows(".###.. .#%#.. C###B. .~~..."));
}

#[test]
fn a_click_beside_the_board_does_not_end_a_line_from_the_keyboard() {
    let mut game = Game::on(BLANK);
    game.keys("5 right down l enter right");
    game.click_at(game.pane().origin - egui::vec2(5.0, 5.0));
    assert!(game.app.world().contains_resource::<Drawing>());
    game.keys("enter");
    assert!(!game.app.world().contains_resource::<Drawing>());
}

#[test]
fn a_line_follows_the_pointer_and_is_one_undo_step() {
    let mut game = Game::on(BLANK);
    game.keys("5");
    game.press("Line");
    game.button(game.at((1, 1)), PointerButton::Primary, true);
    game.point(game.at((1, 3)));
    game.button(game.at((4, 1)), PointerButton::Primary, false);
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
    let mut game = Game::on("C#..\n.~..\n...B");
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
        game.send(FileAction::OpenFromGallery(index));
        game.send(Playback::SkipToEnd);
        assert!(game.run().outcome().is_some(), "exhibit {index}");
    }
}

/// Something that a player does to the board, which undo must take back.
#[derive(Clone, Debug)]
enum Change {
    Stroke(Brush, Vec<Pos>),
    Bone(Pos),
    Resize(u32, u32),
    NewBoard,
}

/// Any tile of [`BLANK`].
fn any_tile() -> impl Strategy<Value = Pos> {
    (0..6_u32, 0..4_u32).prop_map(Pos::from)
}

fn any_brush() -> impl Strategy<Value = Brush> {
    let paint = prop::sample::select(&Paint::ALL[..]);
    let shape = prop::sample::select(&BrushShape::ALL[..]);
    let size = 1..4_u32;
    let cost = 2..=255_u8;
    (paint, shape, size, cost).prop_map(|(paint, shape, size, cost)| Brush {
        paint,
        shape,
        size,
        cost,
        link_cost: cost,
    })
}

/// A few changes, most of which are strokes.
fn any_changes() -> impl Strategy<Value = Vec<Change>> {
    let stroke = (any_brush(), prop::collection::vec(any_tile(), 1..4));
    let size = (1..9_u32, 1..9_u32);
    let change = prop_oneof![
        8 => stroke.prop_map(|(brush, tiles)| Change::Stroke(brush, tiles)),
        1 => any_tile().prop_map(Change::Bone),
        1 => size.prop_map(|(width, height)| Change::Resize(width, height)),
        1 => Just(Change::NewBoard),
    ];
    prop::collection::vec(change, 1..10)
}

fn apply(game: &mut Game, change: Change) {
    match change {
        Change::Stroke(brush, tiles) => {
            game.app.insert_resource(brush);
            game.send(Edit::Press(tiles[0]));
            for tile in tiles {
                game.send(Edit::Drag(cell_of(tile)));
            }
            game.send(Edit::Release);
        }
        Change::Bone(at) => game.send(Edit::Bone { at, another: true }),
        Change::Resize(width, height) => game.send(Edit::Resize { width, height }),
        Change::NewBoard => game.keys("n"),
    }
}

/// Undoes or redoes for as long as that is possible, and gives the boards seen on the way.
fn retrace(game: &mut Game, edit: &Edit, is_possible: fn(&History) -> bool) -> Vec<Board> {
    let mut seen = vec![game.board().clone()];
    while is_possible(game.get()) {
        game.send(edit.clone());
        seen.push(game.board().clone());
    }
    seen.dedup();
    seen
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn undo_and_redo_retrace_every_change(changes in any_changes()) {
        let mut game = Game::on(BLANK);
        game.send(ShowMode(Mode::Edit));
        let mut boards = vec![game.board().clone()];
        for change in changes {
            apply(&mut game, change);
            let board = game.board();
            for &end in board.bones().iter().chain(&board.cat()) {
                prop_assert!(!matches!(board.tile(end), Tile::Wall | Tile::Dog));
            }
            boards.push(board.clone());
        }
        boards.dedup();

        let undone = retrace(&mut game, &Edit::Undo, History::can_undo);
        prop_assert!(undone.iter().eq(boards.iter().rev()));
        let redone = retrace(&mut game, &Edit::Redo, History::can_redo);
        prop_assert_eq!(redone, boards);
    }
}
