//! Links between tiles, and triangular tiles: how they are drawn, clicked and walked.

use bevy::prelude::*;

use super::Game;
use crate::game::base::shape::cell_of;
use crate::game::world::{
    cat::Mood,
    edit::{Brush, Edit, History, Paint},
    links::{CatFlap, Stairs},
};
use crate::{Link, Moves, Pos, Tile};

impl Game {
    fn choose_paint(&mut self, paint: Paint) {
        self.app.world_mut().resource_mut::<Brush>().paint = paint;
    }
}

#[test]
fn the_cat_shrinks_into_the_stairs_and_grows_out_of_them() {
    let mut game = Game::on("link: 1,0 - 5,0\nC.###.B");
    game.wait(|game| matches!(game.cat_part::<Mood>(), Mood::Walking(_)));
    assert_eq!(game.all::<Stairs>().len(), 2);
    let mut shrunk_at = Vec::new();
    while *game.cat_part::<Mood>() != Mood::Pleased {
        let Transform {
            translation, scale, ..
        } = *game.cat_part();
        assert!(
            !(1.6..5.4).contains(&translation.x),
            "it never crosses the wall"
        );
        if scale.x < 0.5 {
            shrunk_at.push(game.cat().x);
        }
        game.frame();
    }
    shrunk_at.dedup();
    assert_eq!(shrunk_at, [1, 5]);
    assert_eq!(game.cat_part::<Transform>().scale, Vec3::ONE);
}

#[test]
fn links_are_dragged_kept_from_walls_erased_and_undone() {
    let mut game = Game::on("C.#..\n..#.B");
    game.keys("5");
    game.choose_paint(Paint::CatFlap);
    game.drag_tiles((1, 0), (2, 0));
    assert!(game.board().links().is_empty(), "none leads into a wall");
    assert!(!game.get::<History>().can_undo());
    game.drag_tiles((1, 0), (3, 1));
    let flap = Link::one_way(Pos::new(1, 0), Pos::new(3, 1), 1.into());
    game.wait_for_text("path cost 3");
    assert_eq!(game.board().links(), [flap]);
    assert_eq!(game.all::<CatFlap>().len(), 2);

    game.choose_paint(Paint::Wall);
    game.drag_tiles((3, 0), (3, 1));
    assert_eq!(game.walls(), [(2, 0), (3, 0), (2, 1)]);
    game.choose_paint(Paint::Eraser);
    game.click((1, 0));
    assert_eq!(game.board().links(), []);
    game.keys("ctrl+z");
    game.send(Edit::Resize {
        width: 4,
        height: 2,
    });
    assert_eq!(game.board().links(), [flap]);
    game.send(Edit::Resize {
        width: 3,
        height: 2,
    });
    assert_eq!(game.board().links(), []);
}

#[test]
fn a_triangle_is_picked_right_up_to_its_corners() {
    let mut game = Game::on("moves: triangle\nC....\n.....\n....B");
    let shape = game.pane().shape;
    for tile in game.board().positions() {
        for corner in shape.corners(tile) {
            assert_eq!(
                shape.cell_at(shape.centre(tile) + corner * 0.97),
                cell_of(tile)
            );
        }
        // The search's neighbours are the tiles across each side.
        let corners = shape.corners(tile);
        for index in 0..3 {
            let side_middle = (corners[index] + corners[(index + 1) % 3]) / 2.0;
            let just_outside = shape.centre(tile) + side_middle * 1.1;
            if let Some(across) = shape.tile_at(game.board(), just_outside) {
                let mut neighbours = Moves::Triangle.tiling().beside(tile);
                assert!(neighbours.any(|neighbour| neighbour == across));
            }
        }
    }

    let tile = Pos::new(2, 1);
    let near_corner = shape.centre(tile) + shape.corners(tile)[0] * 0.9;
    let near_corner = game.pane().to_screen(near_corner);
    game.drag(near_corner, near_corner);
    assert_eq!(game.walls(), [(2, 1)]);
}

#[test]
fn a_fill_of_triangles_stops_where_they_only_touch_at_a_point() {
    let mut game = Game::on("moves: triangle\n#.#C\n...B");
    game.keys("5 l l l");
    game.choose_paint(Paint::Lake);
    game.click((1, 0));
    let tiles = game.board().tiles();
    assert_eq!(tiles.iter().filter(|&&tile| tile == Tile::Lake).count(), 1);
}
