//! The board close up: a pool of tile entities that covers only what a pane shows.
//!
//! An entity for every tile of a 1024×1024 board would take gigabytes. Instead the pool moves with
//! the camera, and each of its entities shows whichever tile it is now over.

pub mod material;

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

use self::material::{CELL_TEXELS, TileMaterial};
use super::{
    camera::place_cameras,
    pane::{BoardView, InPane, Pane, VisibleTiles},
    shown_map::ShownMap,
};
use crate::Pos;
use crate::game::base::{
    Phase,
    art::Art,
    shape::{TileShape, cell_of},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        size_pools.in_set(Phase::Camera).after(place_cameras),
    );
    app.add_systems(Update, move_pools.in_set(Phase::Draw));
}

/// A pane's tilemap. Its children are the tile entities.
#[derive(Component)]
struct TilePool {
    shape: TileShape,
}

/// The tile of the board that the entity in this slot of a pool shows.
///
/// A pool's rows count upward, and the board's downward. The pool starts on an even row of the
/// board, so that both agree on which rows of hexagons are shifted.
pub fn tile_in_slot(slot: TilePos, visible: &VisibleTiles) -> Pos {
    let bottom_row = visible.rows.end / 2 * 2;
    Pos::new(
        visible.columns.start + slot.x,
        bottom_row.wrapping_sub(slot.y),
    )
}

/// Gives each pane that is drawn as tiles a pool that covers it, and is not much too large.
fn size_pools(
    mut commands: Commands,
    pools: Query<(Entity, &TilePool, &TilemapSize, &InPane)>,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    art: Res<Art>,
) {
    for (pane_entity, pane) in &panes {
        let is_wanted = pane.view() == BoardView::Tiles;
        let visible = pane.visible(map.board());
        let needed = UVec2::new(visible.columns.len() as u32, visible.rows.len() as u32 + 1);
        // A little more than is needed, so that a pan or a small zoom keeps the pool.
        let roomy = (needed / 4 + 1) * 4;

        let present = pools.iter().find(|(.., in_pane)| in_pane.is(pane_entity));
        if let Some((entity, pool, &size, _)) = present {
            let size = UVec2::from(size);
            let is_big_enough = needed.cmple(size).all();
            let is_too_big = size.element_product() > 4 * roomy.element_product();
            if is_wanted && pool.shape == pane.shape && is_big_enough && !is_too_big {
                continue;
            }
            commands.entity(entity).despawn();
        }
        if is_wanted {
            spawn_pool(&mut commands, pane_entity, &pane.shape, roomy, &art);
        }
    }
}

fn spawn_pool(commands: &mut Commands, pane: Entity, shape: &TileShape, size: UVec2, art: &Art) {
    let pool = TilePool {
        shape: shape.clone(),
    };
    let entity = commands
        .spawn((Name::new("Tile pool"), pool, InPane(pane)))
        .id();
    let mut storage = TileStorage::empty(size.into());
    // This spawns the tile entities, as children of the pool.
    fill_tilemap(
        TileTextureIndex(0),
        size.into(),
        TilemapId(entity),
        commands,
        &mut storage,
    );

    let map_type = match shape {
        TileShape::Hex => TilemapType::Hexagon(HexCoordSystem::RowOdd),
        _ => TilemapType::Square,
    };
    commands
        .entity(entity)
        .insert(MaterialTilemapBundle::<TileMaterial> {
            size: size.into(),
            storage,
            map_type,
            texture: TilemapTexture::Single(art.tiles.clone()),
            tile_size: TilemapTileSize::new(CELL_TEXELS, CELL_TEXELS),
            grid_size: TilemapGridSize::new(CELL_TEXELS / shape.tile_size().x, CELL_TEXELS),
            render_settings: TilemapRenderSettings {
                render_chunk_size: size,
                y_sort: false,
            },
            frustum_culling: bevy_ecs_tilemap::FrustumCulling(false),
            ..default()
        });
}

/// Puts each pool over the tiles that are in view.
fn move_pools(
    mut pools: Query<(&InPane, &mut Transform), With<TilePool>>,
    panes: Query<&Pane>,
    map: ShownMap,
) -> Result {
    for (&InPane(pane), mut transform) in &mut pools {
        let pane = panes.get(pane)?;
        let first_tile = tile_in_slot(TilePos::new(0, 0), &pane.visible(map.board()));
        let corner = pane.shape.box_centre(cell_of(first_tile));
        let scale = pane.shape.tile_size() / CELL_TEXELS;
        transform.set_if_neq(
            Transform::from_translation(corner.extend(0.0)).with_scale(scale.extend(1.0)),
        );
    }
    Ok(())
}
