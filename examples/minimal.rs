//! A* in Bevy, on one page: `cargo run --example minimal`.
//!
//! To start a project from it, copy this file to `src/main.rs`, copy `cat.png`, `props.png` and
//! `tiles.png` to `assets/sprites/`, and `cargo add bevy@0.19 bevy_ecs_tilemap@0.19 rand@0.10`.

#![allow(clippy::needless_pass_by_value, reason = "Bevy's systems need it")]

use bevy::{camera::ScalingMode, input::common_conditions::input_just_pressed, prelude::*};
use bevy_ecs_tilemap::{helpers::square_grid::neighbors::Neighbors, prelude::*};
use rand::{RngExt, rngs::SmallRng};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

fn main() {
    // With a full path to the pictures, the program runs from any folder.
    let bevy_plugins = DefaultPlugins.set(AssetPlugin {
        file_path: concat!(env!("CARGO_MANIFEST_DIR"), "/assets").into(),
        ..default()
    });
    let plugins = (bevy_plugins, TilemapPlugin, game_plugin);
    App::new().add_plugins(plugins).run();
}

/// The whole game. `Startup` systems run once, and `Update` systems run every frame.
pub fn game_plugin(app: &mut App) {
    let search = (step_search, colour_tiles).chain();
    let sprites = (walk_cat, animate_cat, move_bone).chain();
    let on_r_key = randomise_board.run_if(input_just_pressed(KeyCode::KeyR));
    app.insert_resource(ClearColor(Color::srgb(0.36, 0.28, 0.26)))
        .init_resource::<Board>()
        .init_resource::<Search>()
        .add_systems(Startup, (set_up_window, load_map))
        .add_systems(Update, (search, sprites, handle_clicks, on_r_key).chain());
}

// ---------- 1. Load the map ----------

/// `#` is a wall, `C` is the cat and `B` is the bone. All rows have the same length.
const MAP: [&str; 13] = [
    "......................",
    "....#.........####....",
    "....#....#.......#....",
    "....#....#.......#.##.",
    ".........#...#...#....",
    ".........#...#...#....",
    ".C...#...#...#...#..B.",
    ".....#.......#...#....",
    ".....#.......#...####.",
    "..####...#.......#....",
    ".........#.......#..##",
    ".........#...#####....",
    ".............#........",
];
const SIZE: TilemapSize = TilemapSize::new(MAP[0].len() as u32, MAP.len() as u32);
/// The side of a tile in the world, and of one picture in a sprite sheet.
const TILE: f32 = 128.0;

#[derive(Resource, Default)]
struct Board {
    walls: HashSet<TilePos>,
    bone: TilePos,
}

/// Where a tile is in the world. Tile (0, 0) is at the bottom left.
fn centre(tile: TilePos) -> Vec2 {
    Vec2::from(tile) * TILE
}

fn set_up_window(mut commands: Commands, mut window: Single<&mut Window>) {
    window.title = "Left click: wall | Right click: bone | R: random board".into();
    // Show the whole board and a margin, whatever the size of the window.
    let mut projection = OrthographicProjection::default_2d();
    projection.scaling_mode = ScalingMode::AutoMin {
        min_width: (SIZE.x + 1) as f32 * TILE,
        min_height: (SIZE.y + 1) as f32 * TILE,
    };
    let middle = centre(TilePos::new(SIZE.x - 1, SIZE.y - 1)) / 2.0;
    let transform = Transform::from_translation(middle.extend(0.0));
    // Multisampling would draw thin seams between the tiles.
    commands.spawn((Camera2d, Projection::from(projection), transform, Msaa::Off));
}

fn load_map(mut commands: Commands, mut board: ResMut<Board>, assets: Res<AssetServer>) {
    // Text runs down the page but Bevy's y runs up, so the last row comes first.
    for (y, row) in MAP.iter().rev().enumerate() {
        for (x, letter) in row.chars().enumerate() {
            let tile = TilePos::new(x as u32, y as u32);
            if letter == '#' {
                board.walls.insert(tile);
            } else if letter == 'C' {
                let sprite = Sprite::from_image(assets.load("sprites/cat.png"));
                let transform = Transform::from_translation(centre(tile).extend(2.0));
                commands.spawn((Cat { tile }, sprite, transform.with_scale(Vec3::splat(1.5))));
            } else if letter == 'B' {
                board.bone = tile;
                let mut sprite = Sprite::from_image(assets.load("sprites/props.png"));
                sprite.rect = Some(Rect::new(0.0, 0.0, TILE, TILE));
                commands.spawn((Bone, sprite));
            }
        }
    }

    // A tile map is one entity for the map, and one more for each tile.
    let tilemap = commands.spawn_empty().id();
    let mut storage = TileStorage::empty(SIZE);
    let floor = TileTextureIndex(0);
    fill_tilemap(floor, SIZE, TilemapId(tilemap), &mut commands, &mut storage);
    commands.entity(tilemap).insert(TilemapBundle {
        size: SIZE,
        storage,
        texture: TilemapTexture::Single(assets.load("sprites/tiles.png")),
        tile_size: TilemapTileSize::new(TILE, TILE),
        grid_size: TilemapGridSize::new(TILE, TILE),
        ..default()
    });
}

// ---------- 2. Search ----------

/// A* takes the open tile with the lowest F = G + H, again and again, until it takes the bone.
/// G is the number of steps from the start to a tile. H estimates the steps that are left.
#[derive(Resource, Default)]
struct Search {
    /// The tiles that wait for their turn, as (F, order, tile). A heap gives its greatest entry
    /// first, so F is reversed. Among equal F, the tile that was opened last wins.
    open: BinaryHeap<(Reverse<u32>, usize, TilePos)>,
    /// The tiles that have had their turn. No shorter way to them can turn up.
    closed: HashSet<TilePos>,
    /// The best way so far to each open or closed tile.
    reached: HashMap<TilePos, Reached>,
    /// From the start to the bone. It is empty until the bone is found.
    path: Vec<TilePos>,
}

struct Reached {
    g: u32,
    parent: Option<TilePos>,
    /// How many tiles were opened before this one.
    order: usize,
}

impl Search {
    /// One expansion. Other programs call this in a loop; we call it once a frame, to watch.
    fn expand(&mut self, board: &Board) {
        // Take the best open tile, and close it. If there is none, there is no path.
        let Some((_f, _order, tile)) = self.open.pop() else {
            return;
        };
        self.closed.insert(tile);

        // If it is the bone, its parents lead back to the start.
        if tile == board.bone {
            let way_back = std::iter::successors(Some(tile), |tile| self.reached[tile].parent);
            self.path = way_back.collect();
            self.path.reverse();
            return;
        }

        // Otherwise try its four neighbours. One that is off the board is `None`.
        let g = self.reached[&tile].g + 1;
        let around = Neighbors::get_square_neighboring_positions(&tile, &SIZE, false);
        let neighbours = [around.north, around.west, around.south, around.east];
        for neighbour in neighbours.into_iter().flatten() {
            if !board.walls.contains(&neighbour) {
                self.reach(neighbour, g, Some(tile), board.bone);
            }
        }
    }

    /// Opens a tile that is new, or improves an open one if this way to it is shorter.
    fn reach(&mut self, tile: TilePos, g: u32, parent: Option<TilePos>, bone: TilePos) {
        let order = match self.reached.get(&tile) {
            None => self.reached.len(),
            Some(known) if g >= known.g => return,
            Some(known) => {
                // A heap cannot change an entry, so take the old one out.
                self.open.retain(|&(_f, _order, other)| other != tile);
                known.order
            }
        };
        // The Manhattan distance never overestimates, so the path will be a shortest one.
        let h = tile.x.abs_diff(bone.x) + tile.y.abs_diff(bone.y);
        self.reached.insert(tile, Reached { g, parent, order });
        self.open.push((Reverse(g + h), order, tile));
    }
}

/// Takes one expansion a frame. When the board changes, the search starts again from the cat.
fn step_search(mut search: ResMut<Search>, board: Res<Board>, cat: Single<&Cat>) {
    if board.is_changed() {
        *search = Search::default();
        search.reach(cat.tile, 0, None, board.bone);
    }
    if search.path.is_empty() {
        search.expand(&board);
    }
}

// ---------- 3. Colour the tiles ----------

fn colour_tiles(
    mut tiles: Query<(&TilePos, &mut TileTextureIndex, &mut TileColor)>,
    board: Res<Board>,
    search: Res<Search>,
) {
    for (tile, mut picture, mut colour) in &mut tiles {
        // `tiles.png` starts with two floors, which we lay like a chessboard, and then the wall.
        let is_wall = board.walls.contains(tile);
        let floor = (tile.x + tile.y) % 2;
        *picture = TileTextureIndex(if is_wall { 2 } else { floor });
        // `TileColor` multiplies the picture, so white leaves it as it is.
        *colour = TileColor(if search.path.contains(tile) {
            Color::srgb(0.5, 0.75, 1.0) // On the path: blue.
        } else if search.closed.contains(tile) {
            Color::srgb(1.0, 0.74, 0.76) // Closed: red.
        } else if search.reached.contains_key(tile) {
            Color::srgb(0.64, 0.94, 0.66) // Open: green.
        } else {
            Color::WHITE
        });
    }
}

// ---------- 4. Walk the cat ----------

/// The cat, and the tile that it is on or is stepping onto.
#[derive(Component)]
struct Cat {
    tile: TilePos,
}

fn walk_cat(cat: Single<(&mut Cat, &mut Transform)>, search: Res<Search>, time: Res<Time>) {
    let (mut cat, mut transform) = cat.into_inner();
    let target = centre(cat.tile).extend(transform.translation.z);
    let distance = 6.0 * TILE * time.delta_secs(); // Six tiles a second.
    transform.translation = transform.translation.move_towards(target, distance);
    // When the cat gets to its tile, it heads for the next one on the path.
    if transform.translation == target
        && let Some(index) = search.path.iter().position(|tile| *tile == cat.tile)
        && let Some(next) = search.path.get(index + 1)
    {
        cat.tile = *next;
    }
}

/// Each row of `cat.png` is an animation of six frames.
fn animate_cat(cat: Single<(&Cat, &Transform, &mut Sprite)>, search: Res<Search>, time: Res<Time>) {
    let (cat, transform, mut sprite) = cat.into_inner();
    let row = match centre(cat.tile) - transform.translation.xy() {
        heading if heading.y < 0.0 => 0.0,   // Walking south.
        heading if heading.y > 0.0 => 1.0,   // Walking north.
        heading if heading.x > 0.0 => 2.0,   // Walking east.
        heading if heading.x < 0.0 => 3.0,   // Walking west.
        _ if !search.path.is_empty() => 5.0, // Pleased: it has the bone.
        _ if search.open.is_empty() => 6.0,  // Let down: there is no path.
        _ => 4.0,                            // Waiting for the search.
    };
    let column = (time.elapsed_secs() * 8.0).floor() % 6.0;
    let corner = Vec2::new(column, row) * TILE;
    sprite.rect = Some(Rect::from_corners(corner, corner + TILE));
}

#[derive(Component)]
struct Bone;

fn move_bone(mut transform: Single<&mut Transform, With<Bone>>, board: Res<Board>) {
    transform.translation = centre(board.bone).extend(1.0); // z: over the tiles, under the cat.
}

// ---------- 5. Clicks and keys ----------

fn handle_clicks(
    mut board: ResMut<Board>,
    buttons: Res<ButtonInput<MouseButton>>,
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    cat: Single<&Cat>,
) {
    // From the window's pixels to the world, and from there to a tile of the board.
    let (camera, camera_transform) = *camera;
    if let Some(cursor) = window.cursor_position()
        && let Ok(point) = camera.viewport_to_world_2d(camera_transform, cursor)
        && let IVec2 { x, y } = (point / TILE).round().as_ivec2()
        && let Some(tile) = TilePos::from_i32_pair(x, y, &SIZE)
    {
        if buttons.just_pressed(MouseButton::Left) && tile != cat.tile && tile != board.bone {
            let was_wall = board.walls.remove(&tile);
            if !was_wall {
                board.walls.insert(tile);
            }
        } else if buttons.just_pressed(MouseButton::Right) {
            board.walls.remove(&tile);
            board.bone = tile;
        }
    }
}

fn randomise_board(mut board: ResMut<Board>, tiles: Query<&TilePos>, cat: Single<&Cat>) {
    let mut rng: SmallRng = rand::make_rng();
    board.bone = TilePos::new(rng.random_range(0..SIZE.x), rng.random_range(0..SIZE.y));
    board.walls.clear();
    for &tile in &tiles {
        if rng.random_bool(0.28) && tile != cat.tile && tile != board.bone {
            board.walls.insert(tile);
        }
    }
}
