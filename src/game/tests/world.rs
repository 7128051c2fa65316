//! The world must run alone, with no mode and no panel. These tests go down to the colours of its
//! tile entities.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::{TileColor, TilePos, TileTextureIndex};
use bevy_egui::egui::Color32;

use super::{Game, launch};
use crate::game::base::{Palette, Settings, art::Ground, shape::TileShape};
use crate::game::world::{
    bone::Bone, cat::Mood, map::TileMap, playhead::Playback, tile_pool::tile_in_slot,
    views::far::FarBoard,
};
use crate::{
    Pos,
    game::{base, world},
};

/// The number of frames in each row of the cat's sprite sheet.
const FRAMES_PER_ROW: usize = 6;

impl Game {
    /// The world with no map chosen, before its first frame.
    fn bare_world() -> Self {
        Self::made_of(|app| app.add_plugins((base::plugin, world::plugin)))
    }

    /// The world on this map, paused at this step.
    fn world_at(map: &str, step: usize) -> Self {
        let mut game = Self::bare_world();
        launch(map, None).start(&mut game.app);
        game.frame();
        game.send(Playback::Seek(step));
        game
    }

    /// The tile entity that shows `pos`.
    fn tile_entity(&self, pos: (u32, u32)) -> EntityRef<'_> {
        let visible = self.pane().visible(self.board());
        let (tile, _) = self
            .all::<TilePos>()
            .into_iter()
            .find(|(_, slot)| tile_in_slot(**slot, &visible) == pos.into())
            .unwrap();
        tile
    }

    /// Which picture of the ground a tile shows.
    fn texture(&self, pos: (u32, u32)) -> u32 {
        let &TileTextureIndex(index) = self.tile_entity(pos).get().unwrap();
        index
    }

    /// The colour that the search has given a tile, if any.
    fn colour(&self, pos: (u32, u32)) -> Option<Color32> {
        let &TileColor(colour) = self.tile_entity(pos).get().unwrap();
        let [r, g, b, alpha] = colour.to_srgba().to_u8_array();
        (alpha > 0).then_some(Color32::from_rgb(r, g, b))
    }

    fn colours<const N: usize>(&self, tiles: [(u32, u32); N]) -> [Option<Color32>; N] {
        tiles.map(|pos| self.colour(pos))
    }
}

fn palette() -> Palette {
    Palette::of(&Settings::default())
}

#[test]
fn a_map_loads_tiles_change_colour_a_click_makes_a_wall_and_the_cat_gets_the_bone() {
    let mut game = Game::bare_world();
    let Palette {
        open, closed, path, ..
    } = palette();
    game.wait(|game| game.app.world().contains_resource::<TileMap>());
    assert_eq!(game.get::<TileMap>().name(), "The lazy cat");
    assert_eq!(game.all::<Bone>().len(), 1);
    for (step, colours) in [
        (0, [Some(open.new), None, None]),
        (1, [closed.new, open.new, open.new].map(Some)),
        (2, [closed.usual, closed.new, open.usual].map(Some)),
    ] {
        game.wait(|game| game.playhead().step() == step);
        assert_eq!(game.colours([(1, 3), (2, 3), (1, 2)]), colours);
        assert_eq!(game.run().timeline.len(), step);
    }

    game.click((3, 5));
    assert_eq!(game.texture((3, 5)), Ground::Wall as u32);
    assert_eq!(game.colour((3, 5)), None);
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(
        game.colours([(3, 0), (5, 4), (2, 5)]),
        [path, path, closed.usual].map(Some)
    );
    assert_eq!(
        game.cat_part::<Transform>().translation.xy(),
        TileShape::Square.centre(Pos::new(5, 4))
    );
    let atlas = game.cat_part::<Sprite>().texture_atlas.as_ref().unwrap();
    assert_eq!(
        atlas.index / FRAMES_PER_ROW,
        5,
        "the row where it hugs the bone"
    );
    assert!(game.all::<Bone>().is_empty());
    assert!(!game.is_busy());
}

#[test]
fn expensive_ground_takes_the_same_colours_as_floor_and_drops_its_art() {
    let game = Game::world_at("%C~..\n.9..B", 1);
    for pos in [(0, 0), (2, 0), (1, 1)] {
        assert_eq!(game.texture(pos), Ground::Floor as u32);
        assert_eq!(game.colour(pos), Some(palette().open.new));
    }
}

#[test]
fn the_two_sides_of_a_search_differ_and_a_backward_search_has_only_one() {
    let Palette {
        open,
        closed,
        open_from_bone,
        closed_from_bone,
        ..
    } = palette();
    let game = Game::world_at("algorithm: bidirectional\nC......B", 2);
    assert_eq!(
        game.colours([(0, 0), (1, 0), (6, 0), (7, 0)]),
        [
            closed.usual,
            open.usual,
            open_from_bone.new,
            closed_from_bone.new
        ]
        .map(Some)
    );
    assert_eq!(
        Game::world_at("backward: true\nC......B", 1).colours([(6, 0), (7, 0)]),
        [open.new, closed.new].map(Some)
    );
}

#[test]
fn jumps_show_what_they_scanned_until_they_are_rewound() {
    let mut game = Game::world_at("algorithm: jps\nC..#B\n.....", 1);
    assert_eq!(
        game.colours([(1, 0), (2, 0), (3, 0)]),
        [
            Some(palette().scanned.new),
            Some(palette().scanned.new),
            None
        ]
    );
    game.send(Playback::Back);
    assert_eq!(game.colour((1, 0)), None);
}

#[test]
fn from_far_away_a_texture_takes_the_place_of_the_tile_entities() {
    let game = Game::world_at(
        &format!("algorithm: bidirectional\nC{}B", ".".repeat(198)),
        20,
    );
    let (far_board, _) = game.all::<FarBoard>()[0];
    let sprite = far_board.get::<Sprite>().unwrap();
    let image = game.get::<Assets<Image>>().get(&sprite.image).unwrap();
    // Each tile is one texel of four bytes.
    let (texels, _) = image.data.as_ref().unwrap().as_chunks::<4>();
    assert_eq!(texels[9], palette().closed.usual.to_array());
    assert_eq!(texels[190], palette().closed_from_bone.usual.to_array());
    assert_ne!(texels[100], texels[9]);
    assert!(game.all::<TilePos>().is_empty());
}

#[test]
fn the_colour_blind_palette_stands_out_from_the_walls_without_red_and_green() {
    let sheet =
        image::load_from_memory(include_bytes!("../../../assets/sprites/tiles.png")).unwrap();
    // Shrinking the wall's picture to one pixel gives its average colour.
    let one_pixel = sheet.crop_imm(256, 0, 128, 128).thumbnail_exact(1, 1);
    let image::Rgb(wall) = one_pixel.into_rgb8()[(0, 0)];
    // Someone who cannot tell red from green sees lightness, and yellow against blue.
    let seen = |[r, g, b]: [u8; 3]| {
        let yellow = f32::midpoint(r.into(), g.into());
        Vec2::new(yellow, yellow - f32::from(b))
    };
    let palette = Palette::of(&Settings {
        colour_blind: true,
        ..default()
    });
    for colours in [
        palette.open,
        palette.closed,
        palette.open_from_bone,
        palette.closed_from_bone,
    ] {
        for colour in [colours.usual, colours.new] {
            let contrast = seen([colour.r(), colour.g(), colour.b()]).distance(seen(wall));
            assert!(contrast > 80.0, "{colour:?}");
        }
    }
}
