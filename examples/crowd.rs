//! Five hundred cats chase one bone, and share one search: `cargo run --example crowd`.
//!
//! Drag to draw walls, and right-drag to rub them out. It uses nothing of catstar but the public library.

#![expect(
    clippy::needless_pass_by_value,
    reason = "Bevy hands a system its parameters by value"
)]

use bevy::{
    asset::RenderAssetUsages,
    camera::ScalingMode,
    image::{CompressedImageFormats, ImageSampler, ImageType},
    prelude::*,
};
use catstar::{Board, Field, Moves, Options, PathFinder, Pos, Tile};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const CATS: usize = 500;
const SIZE: UVec2 = UVec2::new(48, 27);
const WALL: Color = Color::srgb(0.36, 0.3, 0.33);

/// The path finder lives in a resource, and is edited in place.
#[derive(Resource, Deref, DerefMut)]
struct Level(PathFinder);

/// The way to the bone from every tile.
#[derive(Resource, Deref)]
struct Scent(Field);

#[derive(Resource, Deref, DerefMut)]
struct Dice(Pcg32);

#[derive(Component)]
struct Cat {
    /// The tile that it is making for.
    tile: Pos,
    /// Its own spot within any tile, so that the crowd does not walk in single file.
    spot: Vec2,
    speed: f32,
}

#[derive(Component)]
struct Bone(Pos);

#[derive(Component)]
struct Ground(Pos);

fn main() -> Result {
    let mut options = Options::default();
    options.moves = Moves::Eight;
    let is_fence = |pos: Pos| pos.x % 16 == 8 && pos.y % 9 > 2;
    let board = Board::from_fn(SIZE.x, SIZE.y, |pos| {
        if is_fence(pos) {
            Tile::Wall
        } else {
            Tile::Floor
        }
    })?;
    let window = Window {
        title: "Drag to draw walls; right-drag to rub them out".into(),
        ..default()
    };
    App::new()
        .add_plugins(DefaultPlugins.set(WindowPlugin {
            primary_window: Some(window),
            ..default()
        }))
        .insert_resource(ClearColor(Color::srgb(0.96, 0.92, 0.84)))
        .insert_resource(Level(PathFinder::new(board, &options)?))
        .insert_resource(Dice(Pcg32::seed_from_u64(1)))
        .add_systems(Startup, spawn_all)
        .add_systems(
            Update,
            (draw_walls, throw_bone, lay_scent, chase, show_walls).chain(),
        )
        .run();
    Ok(())
}

/// A tile is one unit of the world, and rows run downward.
fn centre(pos: Pos) -> Vec2 {
    Vec2::new(pos.x as f32, -(pos.y as f32))
}

fn anywhere(dice: &mut Dice) -> Pos {
    Pos::new(dice.random_range(0..SIZE.x), dice.random_range(0..SIZE.y))
}

fn spawn_all(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut dice: ResMut<Dice>,
    level: Res<Level>,
) -> Result {
    let scaling_mode = ScalingMode::AutoMin {
        min_width: SIZE.x as f32,
        min_height: SIZE.y as f32,
    };
    let projection = Projection::Orthographic(OrthographicProjection {
        scaling_mode,
        ..OrthographicProjection::default_2d()
    });
    let middle = centre(Pos::new(SIZE.x - 1, SIZE.y - 1)) / 2.0;
    commands.spawn((
        Camera2d,
        projection,
        Msaa::Off,
        Transform::from_translation(middle.extend(0.0)),
    ));

    let mut sprite = |png: &[u8], row: f32, size: f32| -> Result<Sprite> {
        let (format, usage) = (ImageType::Extension("png"), RenderAssetUsages::default());
        let image = Image::from_buffer(
            png,
            format,
            CompressedImageFormats::NONE,
            true,
            ImageSampler::Default,
            usage,
        )?;
        let rect = Some(Rect::new(0.0, row * 128.0, 128.0, (row + 1.0) * 128.0));
        Ok(Sprite {
            image: images.add(image),
            rect,
            custom_size: Some(Vec2::splat(size)),
            ..default()
        })
    };
    let (cat, bone) = (
        include_bytes!("../assets/sprites/cat.png"),
        include_bytes!("../assets/sprites/props.png"),
    );
    let (cat, bone) = (sprite(cat, 2.0, 1.2)?, sprite(bone, 0.0, 2.0)?);
    commands.spawn((
        Bone(Pos::new(0, 0)),
        bone,
        Transform::from_xyz(0.0, 0.0, 2.0),
    ));
    for pos in level.board().positions() {
        let place = Transform::from_translation(centre(pos).extend(0.0));
        commands.spawn((Ground(pos), Sprite::from_color(WALL, Vec2::ONE), place));
    }
    for _ in 0..CATS {
        let (tile, spot) = (
            anywhere(&mut dice),
            Vec2::from_array(dice.random()) * 0.7 - 0.35,
        );
        let place =
            Transform::from_translation(centre(tile).extend(1.0 + dice.random::<f32>() / 2.0));
        commands.spawn((
            Cat {
                tile,
                spot,
                speed: dice.random_range(2.0..6.0),
            },
            cat.clone(),
            place,
        ));
    }
    Ok(())
}

fn draw_walls(
    mut level: ResMut<Level>,
    mut last: Local<Option<Vec2>>,
    buttons: Res<ButtonInput<MouseButton>>,
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    bone: Single<&Bone>,
) {
    let pointer = window
        .cursor_position()
        .and_then(|at| camera.0.viewport_to_world_2d(camera.1, at).ok());
    let pointer = pointer.filter(|_| buttons.any_pressed([MouseButton::Left, MouseButton::Right]));
    let before = std::mem::replace(&mut *last, pointer);
    let Some(now) = pointer else { return };
    let tile = if buttons.pressed(MouseButton::Left) {
        Tile::Wall
    } else {
        Tile::Floor
    };
    // Every tile since the last frame, so that a quick drag leaves no holes.
    for share in 0..=100 {
        let at = before
            .unwrap_or(now)
            .lerp(now, share as f32 / 100.0)
            .round();
        let pos = Pos::new(at.x as u32, -at.y as u32);
        if pos != bone.0 && level.board().tile(pos) != tile {
            level.set(pos, tile);
        }
    }
}

/// When a tenth of the cats have it, the bone goes somewhere else.
fn throw_bone(
    bone: Single<(&mut Bone, &mut Transform)>,
    cats: Query<&Cat>,
    mut dice: ResMut<Dice>,
    level: Res<Level>,
) {
    let ((mut bone, mut transform), target) = (bone.into_inner(), anywhere(&mut dice));
    if cats.iter().filter(|cat| cat.tile == bone.0).count() >= CATS / 10
        && level.connects(bone.0, target)
    {
        bone.0 = target;
        transform.translation = centre(target).extend(2.0);
    }
}

/// The one search, done again only when a wall or the bone has moved.
fn lay_scent(mut commands: Commands, level: Res<Level>, bone: Single<Ref<Bone>>) -> Result {
    if level.is_changed() || bone.is_changed() {
        commands.insert_resource(Scent(level.field(&[bone.0])?));
    }
    Ok(())
}

fn chase(
    mut cats: Query<(&mut Cat, &mut Transform, &mut Sprite)>,
    scent: Res<Scent>,
    level: Res<Level>,
    time: Res<Time>,
) {
    for (mut cat, mut transform, mut sprite) in &mut cats {
        let stop = (centre(cat.tile) + cat.spot).extend(transform.translation.z);
        transform.translation = transform
            .translation
            .move_towards(stop, cat.speed * time.delta_secs());
        if level.board().tile(cat.tile).is_blocked() {
            // A cat that a wall has fallen on scrambles to the nearest free tile.
            let (free, at) = (
                |pos: &Pos| !level.board().tile(*pos).is_blocked(),
                transform.translation.xy(),
            );
            let nearest = level
                .board()
                .positions()
                .filter(free)
                .min_by_key(|pos| (centre(*pos).distance(at) * 9.0) as u32);
            cat.tile = nearest.unwrap_or(cat.tile);
        } else if let Some(next) = scent
            .next(cat.tile)
            .filter(|_| transform.translation == stop)
        {
            sprite.flip_x = next.x < cat.tile.x || (next.x == cat.tile.x && sprite.flip_x);
            cat.tile = next;
        }
    }
}

fn show_walls(mut tiles: Query<(&Ground, &mut Visibility)>, level: Res<Level>) {
    for (ground, mut visibility) in &mut tiles {
        let is_wall = level.board().tile(ground.0).is_blocked();
        visibility.set_if_neq(if is_wall {
            Visibility::Visible
        } else {
            Visibility::Hidden
        });
    }
}
