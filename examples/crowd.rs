//! Five hundred cats chase one bone, and share one search: `cargo run --example crowd`.
//!
//! Drag to draw walls, and right-drag to rub them out. It uses nothing of catstar but the public
//! library.

#![expect(
    clippy::needless_pass_by_value,
    reason = "Bevy hands a system its parameters by value"
)]

use bevy::{camera::ScalingMode, prelude::*};
use catstar::{Board, Field, Moves, Options, PathFinder, Pos, Tile};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const CAT_COUNT: usize = 500;
const BOARD_SIZE: UVec2 = UVec2::new(48, 27);
const FLOOR_COLOUR: Color = Color::srgb(0.96, 0.92, 0.84);
const WALL_COLOUR: Color = Color::srgb(0.36, 0.3, 0.33);
/// The side of one picture in a sprite sheet, in pixels.
const PICTURE_SIZE: f32 = 128.0;

/// The path finder lives in a resource, and is edited in place.
#[derive(Resource, Deref, DerefMut)]
struct Level(PathFinder);

/// The way to the bone from every tile.
#[derive(Resource, Deref)]
struct FlowField(Field);

#[derive(Resource, Deref, DerefMut)]
struct Random(Pcg32);

#[derive(Component)]
struct Cat {
    /// The tile that it is walking to.
    tile: Pos,
    /// Its own spot within any tile, so that the crowd does not walk in single file.
    offset: Vec2,
    /// In tiles a second.
    speed: f32,
}

#[derive(Component)]
struct Bone {
    tile: Pos,
}

/// Every tile has one, which is hidden while the tile is floor.
#[derive(Component)]
struct WallSprite {
    tile: Pos,
}

fn main() -> Result {
    let board = Board::from_fn(BOARD_SIZE.x, BOARD_SIZE.y, starting_tile)?;
    let mut options = Options::default();
    options.moves = Moves::Eight;

    let window = WindowPlugin {
        primary_window: Some(Window {
            title: "Drag to draw walls; right-drag to rub them out".into(),
            ..default()
        }),
        ..default()
    };
    // With a full path to the pictures, the program runs from any folder.
    let assets = AssetPlugin {
        file_path: concat!(env!("CARGO_MANIFEST_DIR"), "/assets").into(),
        ..default()
    };
    App::new()
        .add_plugins(DefaultPlugins.set(window).set(assets))
        .insert_resource(ClearColor(FLOOR_COLOUR))
        .insert_resource(Level(PathFinder::new(board, &options)?))
        .insert_resource(Random(Pcg32::seed_from_u64(1)))
        .add_systems(Startup, (spawn_camera, spawn_walls, spawn_bone, spawn_cats))
        .add_systems(
            Update,
            (draw_walls, move_bone, update_field, move_cats, show_walls).chain(),
        )
        .run();
    Ok(())
}

/// Three fences with gaps in them.
fn starting_tile(pos: Pos) -> Tile {
    if pos.x % 16 == 8 && pos.y % 9 > 2 {
        Tile::Wall
    } else {
        Tile::Floor
    }
}

/// A tile is one unit of the world, and rows run downward.
fn centre(pos: Pos) -> Vec2 {
    Vec2::new(pos.x as f32, -(pos.y as f32))
}

/// The tile at a point of the world, or `None` off the board.
fn tile_at(point: Vec2) -> Option<Pos> {
    // `as u32` would turn every negative number into 0, which is on the board.
    let x = u32::try_from(point.x.round() as i32).ok()?;
    let y = u32::try_from(-point.y.round() as i32).ok()?;
    (x < BOARD_SIZE.x && y < BOARD_SIZE.y).then_some(Pos::new(x, y))
}

fn random_tile(random: &mut Random) -> Pos {
    let x = random.random_range(0..BOARD_SIZE.x);
    let y = random.random_range(0..BOARD_SIZE.y);
    Pos::new(x, y)
}

/// The first picture in a row of a sprite sheet, drawn `size` tiles wide.
fn sprite_from_sheet(sheet: Handle<Image>, row: u32, size: f32) -> Sprite {
    let top = row as f32 * PICTURE_SIZE;
    Sprite {
        image: sheet,
        rect: Some(Rect::new(0.0, top, PICTURE_SIZE, top + PICTURE_SIZE)),
        custom_size: Some(Vec2::splat(size)),
        ..default()
    }
}

fn spawn_camera(mut commands: Commands) {
    let mut projection = OrthographicProjection::default_2d();
    projection.scaling_mode = ScalingMode::AutoMin {
        min_width: BOARD_SIZE.x as f32,
        min_height: BOARD_SIZE.y as f32,
    };
    let middle = centre(Pos::new(BOARD_SIZE.x - 1, BOARD_SIZE.y - 1)) / 2.0;
    commands.spawn((
        Camera2d,
        Projection::Orthographic(projection),
        Msaa::Off,
        Transform::from_translation(middle.extend(0.0)),
    ));
}

fn spawn_walls(mut commands: Commands, level: Res<Level>) {
    for tile in level.board().positions() {
        commands.spawn((
            WallSprite { tile },
            Sprite::from_color(WALL_COLOUR, Vec2::ONE),
            Transform::from_translation(centre(tile).extend(0.0)),
        ));
    }
}

fn spawn_bone(mut commands: Commands, assets: Res<AssetServer>) {
    let tile = Pos::new(0, 0);
    commands.spawn((
        Bone { tile },
        sprite_from_sheet(assets.load("sprites/props.png"), 0, 2.0),
        Transform::from_translation(centre(tile).extend(2.0)),
    ));
}

fn spawn_cats(mut commands: Commands, mut random: ResMut<Random>, assets: Res<AssetServer>) {
    let facing_east = sprite_from_sheet(assets.load("sprites/cat.png"), 2, 1.2);
    for _ in 0..CAT_COUNT {
        let tile = random_tile(&mut random);
        let offset = Vec2::new(
            random.random_range(-0.35..0.35),
            random.random_range(-0.35..0.35),
        );
        // Each has its own depth, so that cats which overlap do not flicker.
        let depth = random.random_range(1.0..1.5);
        let speed = random.random_range(2.0..6.0);
        commands.spawn((
            Cat {
                tile,
                offset,
                speed,
            },
            facing_east.clone(),
            Transform::from_translation(centre(tile).extend(depth)),
        ));
    }
}

fn draw_walls(
    mut level: ResMut<Level>,
    mut last_point: Local<Option<Vec2>>,
    buttons: Res<ButtonInput<MouseButton>>,
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    bone: Single<&Bone>,
) {
    // Taking the point ends the stroke, unless this frame gets far enough to store a new one.
    let previous_point = last_point.take();
    let brush = if buttons.pressed(MouseButton::Left) {
        Tile::Wall
    } else if buttons.pressed(MouseButton::Right) {
        Tile::Floor
    } else {
        return;
    };
    let Some(cursor) = window.cursor_position() else {
        return;
    };
    let (camera, camera_transform) = *camera;
    let Ok(point) = camera.viewport_to_world_2d(camera_transform, cursor) else {
        return;
    };
    *last_point = Some(point);

    // Paint every tile since the last frame, so that a quick drag leaves no holes.
    let start = previous_point.unwrap_or(point);
    for percent in 0..=100 {
        if let Some(tile) = tile_at(start.lerp(point, percent as f32 / 100.0))
            && tile != bone.tile
            && level.board().tile(tile) != brush
        {
            level.set(tile, brush);
        }
    }
}

/// When a tenth of the cats have it, the bone goes somewhere else that they can reach.
fn move_bone(
    bone: Single<(&mut Bone, &mut Transform)>,
    cats: Query<&Cat>,
    mut random: ResMut<Random>,
    level: Res<Level>,
) {
    let (mut bone, mut transform) = bone.into_inner();
    let arrived = cats.iter().filter(|cat| cat.tile == bone.tile).count();
    if arrived < CAT_COUNT / 10 {
        return;
    }
    let tile = random_tile(&mut random);
    if level.connects(bone.tile, tile) {
        bone.tile = tile;
        transform.translation = centre(tile).extend(transform.translation.z);
    }
}

/// The one search, done again only when a wall or the bone has moved.
fn update_field(mut commands: Commands, level: Res<Level>, bone: Single<Ref<Bone>>) -> Result {
    if level.is_changed() || bone.is_changed() {
        let field = level.field(&[bone.tile])?;
        commands.insert_resource(FlowField(field));
    }
    Ok(())
}

fn move_cats(
    mut cats: Query<(&mut Cat, &mut Transform, &mut Sprite)>,
    field: Res<FlowField>,
    level: Res<Level>,
    time: Res<Time>,
) {
    for (mut cat, mut transform, mut sprite) in &mut cats {
        let target = (centre(cat.tile) + cat.offset).extend(transform.translation.z);
        let distance = cat.speed * time.delta_secs();
        transform.translation = transform.translation.move_towards(target, distance);

        if level.board().tile(cat.tile).is_blocked() {
            // A wall has been drawn on the cat, so it runs to the nearest free tile.
            if let Some(free) = nearest_free_tile(level.board(), transform.translation.xy()) {
                cat.tile = free;
            }
        } else if transform.translation == target
            && let Some(next) = field.next(cat.tile)
        {
            // A step straight up or down leaves it facing as it was.
            if next.x != cat.tile.x {
                sprite.flip_x = next.x < cat.tile.x;
            }
            cat.tile = next;
        }
    }
}

fn nearest_free_tile(board: &Board, point: Vec2) -> Option<Pos> {
    let distance = |tile: &Pos| centre(*tile).distance(point);
    board
        .positions()
        .filter(|tile| !board.tile(*tile).is_blocked())
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn show_walls(mut walls: Query<(&WallSprite, &mut Visibility)>, level: Res<Level>) {
    for (wall, mut visibility) in &mut walls {
        if level.board().tile(wall.tile).is_blocked() {
            visibility.set_if_neq(Visibility::Visible);
        } else {
            visibility.set_if_neq(Visibility::Hidden);
        }
    }
}
