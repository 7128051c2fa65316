//! Plays `examples/minimal.rs` with no display, and holds its A* to the library's.
//!
//! The tests know only what a player knows. They click and press keys, and read the tiles' colours
//! and the sprites.

#[path = "../examples/minimal.rs"]
#[expect(dead_code, reason = "its `main` would open a window")]
mod minimal;

use std::{collections::BTreeSet, time::Duration};

use bevy::{camera::RenderTargetInfo, prelude::*, time::TimeUpdateStrategy};
use bevy_ecs_tilemap::prelude::*;
use catstar::{Board, Options, Outcome, Pos, Search, Status, Tile};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const WINDOW: UVec2 = UVec2::new(1280, 720);
const TILE: f32 = 128.0;
/// Rows of `cat.png`.
const WAITING: u32 = 4;
const PLEASED: u32 = 5;
const LET_DOWN: u32 = 6;

/// What a tile looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Look {
    Wall,
    Plain,
    Green,
    Red,
    Blue,
}

impl Look {
    fn of(picture: TileTextureIndex, colour: TileColor) -> Self {
        let Srgba {
            red, green, blue, ..
        } = colour.0.to_srgba();
        if red > green.max(blue) {
            Self::Red
        } else if green > red.max(blue) {
            Self::Green
        } else if blue > red.max(green) {
            Self::Blue
        } else if picture == TileTextureIndex(2) {
            Self::Wall
        } else {
            Self::Plain
        }
    }
}

/// The running example. Its tiles are named here as the library names them, with y running down.
struct Game {
    app: App,
    size: TilemapSize,
}

impl Game {
    /// The game after its first frame.
    fn new() -> Self {
        let mut app = App::new();
        app.add_plugins((
            MinimalPlugins,
            AssetPlugin::default(),
            TransformPlugin,
            WindowPlugin::default(),
            minimal::game_plugin,
        ));
        app.init_asset::<Image>();
        app.init_resource::<ButtonInput<MouseButton>>();
        app.init_resource::<ButtonInput<KeyCode>>();
        let frame = Duration::from_millis(50);
        app.insert_resource(TimeUpdateStrategy::ManualDuration(frame));
        app.update();

        // The renderer would tell the camera the size of the window.
        let world = app.world_mut();
        let mut cameras = world.query::<(&mut Camera, &mut Projection)>();
        let (mut camera, mut projection) = cameras.single_mut(world).unwrap();
        projection.update(WINDOW.x as f32, WINDOW.y as f32);
        camera.computed.clip_from_view = projection.get_clip_from_view();
        camera.computed.target_info = Some(RenderTargetInfo {
            physical_size: WINDOW,
            scale_factor: 1.0,
        });

        let size = *world.query::<&TilemapSize>().single(world).unwrap();
        Self { app, size }
    }

    /// The middle of a tile in the world.
    fn centre(&self, pos: Pos) -> Vec2 {
        UVec2::new(pos.x, self.size.y - 1 - pos.y).as_vec2() * TILE
    }

    fn tiles(&mut self, look: Look) -> BTreeSet<Pos> {
        let world = self.app.world_mut();
        let mut tiles = world.query::<(&TilePos, &TileTextureIndex, &TileColor)>();
        tiles
            .iter(world)
            .filter(|(_, picture, colour)| Look::of(**picture, **colour) == look)
            .map(|(tile, ..)| Pos::new(tile.x, self.size.y - 1 - tile.y))
            .collect()
    }

    /// Where the sprite from this file is, and which row of the file it shows.
    fn sprite(&mut self, file: &str) -> (Vec2, u32) {
        let world = self.app.world_mut();
        let mut sprites = world.query::<(&Sprite, &Transform)>();
        let (sprite, transform) = sprites
            .iter(world)
            .find(|(sprite, _)| sprite.image.path().unwrap().path().ends_with(file))
            .unwrap();
        let row = sprite.rect.unwrap().min.y / TILE;
        (transform.translation.xy(), row as u32)
    }

    /// The tile nearest to the sprite from this file.
    fn tile_under(&mut self, file: &str) -> Pos {
        let (point, _) = self.sprite(file);
        let tile = (point / TILE).round().as_uvec2();
        Pos::new(tile.x, self.size.y - 1 - tile.y)
    }

    fn cat(&mut self) -> Pos {
        self.tile_under("cat.png")
    }

    fn bone(&mut self) -> Pos {
        self.tile_under("props.png")
    }

    fn cat_animation(&mut self) -> u32 {
        let (_, row) = self.sprite("cat.png");
        row
    }

    /// Holds a button or a key down for one frame. What it does shows in the next.
    fn press<T>(&mut self, input: T)
    where
        T: Copy + Eq + std::hash::Hash + Send + Sync + 'static,
    {
        let world = self.app.world_mut();
        world.resource_mut::<ButtonInput<T>>().press(input);
        self.app.update();
        let world = self.app.world_mut();
        world.resource_mut::<ButtonInput<T>>().reset_all();
    }

    fn click_at(&mut self, button: MouseButton, point: Vec2) {
        let world = self.app.world_mut();
        let mut cameras = world.query::<(&Camera, &GlobalTransform)>();
        let (camera, transform) = cameras.single(world).unwrap();
        let cursor = camera.world_to_viewport(transform, point.extend(0.0));
        let mut window = world.query::<&mut Window>().single_mut(world).unwrap();
        window.set_cursor_position(Some(cursor.unwrap()));
        self.press(button);
    }

    fn click(&mut self, button: MouseButton, pos: Pos) {
        self.click_at(button, self.centre(pos));
    }

    /// The board as it is drawn.
    fn board(&mut self) -> Board {
        let walls = self.tiles(Look::Wall);
        let tile_at = |pos| {
            if walls.contains(&pos) {
                Tile::Wall
            } else {
                Tile::Floor
            }
        };
        Board::from_fn(self.size.x, self.size.y, tile_at).unwrap()
    }

    /// Watches a search from its first frame to its last, beside the library's. Each frame must
    /// close the one tile that the library closes, and leave the same tiles open.
    fn watch_search(&mut self) -> Outcome {
        let board = self.board();
        let mut search =
            Search::new(&board, self.cat(), &[self.bone()], &Options::default()).unwrap();
        let mut closed = BTreeSet::new();
        while let Some(step) = search.step() {
            assert!(closed.insert(step.tile));
            let mut path = BTreeSet::new();
            if step.goal {
                path.extend(search.finish().path);
            }
            let open: BTreeSet<Pos> = search.open_tiles().map(|(_, pos)| pos).collect();
            let frame = closed.len();
            assert_eq!(self.tiles(Look::Red), &closed - &path, "frame {frame}");
            assert_eq!(self.tiles(Look::Green), open, "frame {frame}");
            assert_eq!(self.tiles(Look::Blue), path, "frame {frame}");
            self.app.update();
        }
        search.finish()
    }
}

#[test]
fn seeded_boards_are_searched_as_the_library_searches_them() {
    let mut found = 0;
    let mut no_path = 0;
    for seed in 0..100 {
        println!("seed {seed}");
        let mut rng = Pcg32::seed_from_u64(seed);
        let mut game = Game::new();
        let old_walls = game.tiles(Look::Wall);
        let density = rng.random_range(0.0..0.45);
        for pos in game.board().positions() {
            if rng.random_bool(density) != old_walls.contains(&pos) {
                game.click(MouseButton::Left, pos);
            }
        }
        let x = rng.random_range(0..game.size.x);
        let y = rng.random_range(0..game.size.y);
        game.click(MouseButton::Right, Pos::new(x, y));
        game.app.update();

        if game.watch_search().status == Status::Found {
            found += 1;
        } else {
            no_path += 1;
            assert_eq!(game.cat_animation(), LET_DOWN);
        }
    }
    assert!(found >= 50 && no_path >= 10, "{found} and {no_path}");
}

#[test]
fn the_cat_waits_then_walks_the_path_to_the_bone() {
    let mut game = Game::new();
    assert_eq!(game.cat_animation(), WAITING);
    let mut walked = vec![game.cat()];
    let outcome = game.watch_search();
    assert!(outcome.expanded >= 180, "three seconds at 60 frames each");

    for _ in 0..300 {
        let (before, row) = game.sprite("cat.png");
        game.app.update();
        let (after, _) = game.sprite("cat.png");
        // The first four rows walk south, north, east and west.
        let facing = [Vec2::NEG_Y, Vec2::Y, Vec2::X, Vec2::NEG_X].get(row as usize);
        let moved = (after - before).normalize_or_zero().round();
        assert_eq!(moved, facing.copied().unwrap_or(Vec2::ZERO));
        walked.push(game.cat());
    }
    walked.dedup();
    assert_eq!(walked, outcome.path);
    let (bone, _) = game.sprite("props.png");
    assert_eq!(game.sprite("cat.png"), (bone, PLEASED));
}

#[test]
fn a_left_click_makes_a_wall_and_another_removes_it() {
    let mut game = Game::new();
    let corner = Pos::new(0, 0);
    for expected in [Tile::Wall, Tile::Floor] {
        game.click(MouseButton::Left, corner);
        game.app.update();
        assert_eq!(game.board().tile(corner), expected);
    }
}

#[test]
fn no_wall_is_built_on_the_cat_or_the_bone() {
    let mut game = Game::new();
    let walls = game.tiles(Look::Wall);
    for pos in [game.cat(), game.bone()] {
        game.click(MouseButton::Left, pos);
    }
    game.app.update();
    assert_eq!(game.tiles(Look::Wall), walls);
    assert_eq!(game.tiles(Look::Red).len(), 4, "the search has gone on");
}

#[test]
fn a_right_click_moves_the_bone_even_onto_a_wall_or_the_cat() {
    let mut game = Game::new();
    let wall = game.tiles(Look::Wall).pop_first().unwrap();
    for pos in [game.cat(), wall] {
        game.click(MouseButton::Right, pos);
        game.app.update();
        assert_eq!(game.bone(), pos);
        assert_eq!(game.watch_search().status, Status::Found);
    }
}

#[test]
fn clicks_beside_the_board_do_nothing() {
    let mut game = Game::new();
    let walls = game.tiles(Look::Wall);
    let bone = game.bone();
    let top_left = game.centre(Pos::new(0, 0));
    let bottom_right = game.centre(Pos::new(game.size.x - 1, game.size.y - 1));
    let beyond = 0.6 * TILE;
    for point in [
        top_left - Vec2::X * beyond,
        top_left + Vec2::Y * beyond,
        bottom_right + Vec2::X * beyond,
        bottom_right - Vec2::Y * beyond,
    ] {
        for button in [MouseButton::Left, MouseButton::Right] {
            game.click_at(button, point);
            game.app.update();
            assert_eq!(game.tiles(Look::Wall), walls);
            assert_eq!(game.bone(), bone);
        }
    }
}

#[test]
fn r_makes_a_new_board_and_searches_it() {
    let mut game = Game::new();
    let walls = game.tiles(Look::Wall);
    game.press(KeyCode::KeyR);
    game.app.update();
    assert_ne!(game.tiles(Look::Wall), walls);
    game.watch_search();
}
