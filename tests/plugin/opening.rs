use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;
use catstar::{Tile, plugin::*};

fn main() -> AppExit {
    App::new().add_plugins((MinimalPlugins, PathPlugin)).add_systems(Startup, set_up).add_systems(Update, print_path).run()
}

fn set_up(mut commands: Commands) {
    let tilemap = TilemapBundle { size: TilemapSize::new(8, 8), grid_size: TilemapGridSize::new(16.0, 16.0), ..default() };
    let reader = TileReader::new(|picture: &TileTextureIndex| if picture.0 == 1 { Tile::Wall } else { Tile::Floor });
    let tilemap_id = TilemapId(commands.spawn((tilemap, PathMap::default(), reader)).id());
    commands.spawn(TileBundle { position: TilePos::new(1, 0), texture_index: TileTextureIndex(1), tilemap_id, ..default() });
    commands.spawn((Transform::from_xyz(0.0, 0.0, 1.0), PathGoal::new(TilePos::new(2, 0)))); // A unit, behind that wall.
}

fn print_path(path: Single<&UnitPath>, mut exit: MessageWriter<AppExit>) {
    println!("{:?} costs {}", path.remaining(), path.cost());
    exit.write(AppExit::Success);
}
