//! A small tactics game on catstar's plugin: `cargo run --example tactics`.
//!
//! Click a cat to choose it, and a purple tile to move it. Click the door to open or shut it, and
//! the chest to walk up to it. A sends all the cats to the chest. W watches the chosen cat's search,
//! Space pauses it, and → takes one step.

#![allow(clippy::needless_pass_by_value, reason = "Bevy's systems need it")]

use bevy::{camera::ScalingMode, prelude::*};
use bevy_ecs_tilemap::prelude::*;
use catstar::plugin::{Obstacle, PathFailed, PathGoal, PathMap, PathPlugin, PathWalked};
use catstar::plugin::{TileReader, UnitPath, WatchSearch};
use catstar::{PathRules, Tile};

/// `C` is a cat, `+` is the door, `%` is swamp and `~` is water.
const LEVEL: [&str; 11] = [
    "..........#.......",
    "...%%.....#.......",
    ".C.%%%....#..##...",
    "....%..#..#...#...",
    "...C...#..+...#...",
    ".......#..#...###.",
    ".C.....#..#.......",
    "....##....#..%%...",
    ".........~~~.%%%..",
    "........~~~~~.....",
    ".......~~~~~~~....",
];
const SIZE: TilemapSize = TilemapSize::new(LEVEL[0].len() as u32, LEVEL.len() as u32);
const CHEST: TilePos = TilePos::new(16, 7);
/// The side of a tile in the world, and of one picture in a sprite sheet.
const TILE: f32 = 128.0;
/// What one move may cost.
const MOVE_RANGE: u32 = 5;
const HELP: &str =
    "Click a cat, a tile, the door or the chest | A: all go | W: watch | Space: pause | →: step";

#[derive(Component)]
struct Cat;

#[derive(Component)]
struct Door {
    is_open: bool,
}

/// The cat that takes orders, and the tiles that it can move to.
#[derive(Resource)]
struct Chosen {
    cat: Entity,
    range: Vec<TilePos>,
}

fn main() {
    // With a full path to the pictures, the program runs from any folder.
    let bevy_plugins = DefaultPlugins.set(AssetPlugin {
        file_path: concat!(env!("CARGO_MANIFEST_DIR"), "/assets").into(),
        ..default()
    });
    let plugins = (bevy_plugins, TilemapPlugin, game_plugin);
    App::new().add_plugins(plugins).run();
}

/// The whole game.
pub fn game_plugin(app: &mut App) {
    let click = clicked_tile.pipe(handle_click);
    app.add_plugins(PathPlugin)
        .insert_resource(ClearColor(Color::srgb(0.36, 0.28, 0.26)))
        .add_systems(Startup, (set_up_window, load_level))
        .add_systems(Update, (show_range, click, handle_keys, walk).chain())
        .add_observer(open_chest)
        .add_observer(|failed: On<PathFailed>| info!("a cat waits: {}", failed.reason));
}

fn set_up_window(mut commands: Commands, mut window: Single<&mut Window>) {
    window.title = HELP.into();
    let mut projection = OrthographicProjection::default_2d();
    projection.scaling_mode = ScalingMode::AutoMin {
        min_width: (SIZE.x + 1) as f32 * TILE,
        min_height: (SIZE.y + 1) as f32 * TILE,
    };
    let middle = (Vec2::from(SIZE) - 1.0) * TILE / 2.0;
    let transform = Transform::from_translation(middle.extend(0.0));
    commands.spawn((Camera2d, Projection::from(projection), transform, Msaa::Off));
}

fn load_level(mut commands: Commands, assets: Res<AssetServer>) {
    let sprite = |sheet: &str, column, row| Sprite {
        image: assets.load(format!("sprites/{sheet}.png")),
        rect: Some(picture(column, row)),
        ..default()
    };
    let tilemap = commands.spawn_empty().id();
    let mut storage = TileStorage::empty(SIZE);
    // Text runs down the page but Bevy's y runs up, so the last row comes first.
    for (y, row) in (0..).zip(LEVEL.iter().rev()) {
        for (x, letter) in (0..).zip(row.chars()) {
            let position = TilePos::new(x, y);
            let floor = (x + y) % 2;
            let index = "#%~".find(letter).map_or(floor, |found| 2 + found as u32);
            let mut tile = commands.spawn(TileBundle {
                position,
                texture_index: TileTextureIndex(index),
                tilemap_id: TilemapId(tilemap),
                ..default()
            });
            storage.set(&position, tile.id());

            let place = Transform::from_translation((Vec2::from(position) * TILE).extend(2.0));
            if letter == '+' {
                tile.insert((Door { is_open: true }, sprite("props", 4, 0), place));
            } else if position == CHEST {
                commands.spawn((Obstacle, chest_sprites(), place));
            } else if letter == 'C' {
                let cat = commands.spawn((Cat, Obstacle, sprite("cat", 0, 4), place));
                let (cat, range) = (cat.id(), Vec::new());
                commands.insert_resource(Chosen { cat, range });
            }
        }
    }

    commands.entity(tilemap).insert((
        TilemapBundle {
            size: SIZE,
            storage,
            texture: TilemapTexture::Single(assets.load("sprites/tiles.png")),
            tile_size: TilemapTileSize::new(TILE, TILE),
            grid_size: TilemapGridSize::new(TILE, TILE),
            ..default()
        },
        // This is all that the plugin needs to know about the level.
        PathMap::default(),
        TileReader::new(|picture: &TileTextureIndex| match picture.0 {
            2 => Tile::Wall,
            3 => Tile::Swamp,
            4 => Tile::Lake,
            _ => Tile::Floor,
        }),
        TileReader::new(|door: &Door| (!door.is_open).then_some(Tile::Wall)),
    ));
}

/// Where one picture is in a sprite sheet.
fn picture(column: u32, row: u32) -> Rect {
    let corner = uvec2(column, row).as_vec2() * TILE;
    Rect::from_corners(corner, corner + TILE)
}

/// An outline, a box, a lid and a lock.
fn chest_sprites() -> impl Bundle {
    let part = |[red, green, blue]: [u8; 3], size, y, z| {
        let sprite = Sprite::from_color(Color::srgb_u8(red, green, blue), size);
        (sprite, Transform::from_xyz(0.0, y, z))
    };
    let outline = Sprite::from_color(Color::srgb_u8(75, 42, 27), vec2(104.0, 80.0));
    let parts = children![
        part([176, 112, 58], vec2(94.0, 40.0), -15.0, 0.1),
        part([217, 156, 88], vec2(94.0, 25.0), 22.5, 0.1),
        part([75, 42, 27], vec2(26.0, 32.0), 6.0, 0.2),
        part([255, 210, 60], vec2(16.0, 22.0), 6.0, 0.3),
    ];
    (outline, parts)
}

fn show_range(
    mut chosen: ResMut<Chosen>,
    mut tiles: Query<(&TilePos, &mut TileColor)>,
    cats: Query<(&Transform, Has<WatchSearch>)>,
    map: Single<&PathMap>,
) -> Result {
    let (transform, is_watched) = cats.get(chosen.cat)?;
    let Some(from) = map.tile_at(transform.translation.xy()) else {
        return Ok(());
    };
    let range = map.range(from, MOVE_RANGE.into(), &PathRules::default())?;
    chosen.range = range.into_iter().map(|(tile, _cost)| tile).collect();
    for (tile, mut colour) in &mut tiles {
        colour.0 = if *tile == from {
            Color::srgb(0.66, 0.58, 1.0)
        } else if chosen.range.contains(tile) && !is_watched {
            Color::srgb(0.87, 0.82, 1.0)
        } else {
            Color::WHITE
        };
    }
    Ok(())
}

fn clicked_tile(
    buttons: Res<ButtonInput<MouseButton>>,
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    map: Single<&PathMap>,
) -> Option<TilePos> {
    let (camera, transform) = *camera;
    let point = camera.viewport_to_world_2d(transform, window.cursor_position()?);
    let tile = map.tile_at(point.ok()?)?;
    buttons.just_pressed(MouseButton::Left).then_some(tile)
}

fn handle_click(
    In(tile): In<Option<TilePos>>,
    mut commands: Commands,
    mut chosen: ResMut<Chosen>,
    door: Single<(&TilePos, &mut Door, &mut Sprite)>,
    map: Single<&PathMap>,
) {
    let Some(tile) = tile else { return };
    let (door_tile, mut door, mut door_sprite) = door.into_inner();
    if tile == CHEST {
        commands.entity(chosen.cat).insert(beside_chest());
    } else if let Some(cat) = map.obstacle_at(tile) {
        commands.entity(chosen.cat).remove::<WatchSearch>();
        chosen.cat = cat;
    } else if tile == *door_tile {
        // The plugin sees the change, and any cat that was going this way searches again.
        door.is_open = !door.is_open;
        door_sprite.rect = Some(picture(if door.is_open { 4 } else { 2 }, 0));
    } else if chosen.range.contains(&tile) {
        commands.entity(chosen.cat).insert(PathGoal::new(tile));
    }
}

/// Nobody can stand on the chest, so the goal is to be one step from it.
fn beside_chest() -> PathGoal {
    PathGoal::new(CHEST).with_rules(PathRules::default().stop_within(1))
}

fn handle_keys(
    mut commands: Commands,
    mut watches: Query<&mut WatchSearch>,
    keys: Res<ButtonInput<KeyCode>>,
    chosen: Res<Chosen>,
    cats: Query<Entity, With<Cat>>,
) {
    for key in keys.get_just_pressed() {
        match (key, watches.get_mut(chosen.cat)) {
            (KeyCode::KeyA, _) => {
                for cat in &cats {
                    commands.entity(cat).insert(beside_chest());
                }
            }
            (KeyCode::KeyW, Err(_)) => {
                let mut watch = WatchSearch::default();
                watch.z = 1.0; // Over the tiles, and under the cats.
                commands.entity(chosen.cat).insert(watch);
            }
            (KeyCode::KeyW, Ok(_)) => {
                commands.entity(chosen.cat).remove::<WatchSearch>();
            }
            (KeyCode::Space, Ok(mut watch)) => watch.paused = !watch.paused,
            (KeyCode::ArrowRight, Ok(mut watch)) => watch.step(),
            _ => {}
        }
    }
}

fn walk(mut cats: Query<(&mut Transform, &mut UnitPath)>, map: Single<&PathMap>, time: Res<Time>) {
    for (mut transform, mut path) in &mut cats {
        let Some(centre) = path.next().and_then(|tile| map.centre(tile)) else {
            continue;
        };
        let target = centre.extend(transform.translation.z);
        let distance = 4.0 * TILE * time.delta_secs(); // Four tiles a second.
        transform.translation = transform.translation.move_towards(target, distance);
        if transform.translation == target {
            path.advance();
        }
    }
}

/// A cat that has walked up to the chest takes a bone from it.
fn open_chest(walked: On<PathWalked>, mut cats: Query<&mut Sprite>) {
    if walked.goal == CHEST
        && let Ok(mut sprite) = cats.get_mut(walked.entity)
    {
        sprite.rect = Some(picture(0, 5));
    }
}
