//! The board close up: a pool of tile entities that covers only what a pane shows.
//!
//! An entity for every tile of a 1024² board would take gigabytes. Instead the pool moves with the camera, and each
//! of its entities shows whichever tile it is now over.

use bevy_ecs_tilemap::prelude::*;

use super::TilesInView;
use crate::game::world::{camera::Visible, prelude::*};

/// Texels across a cell of the tile sheet.
pub(super) const CELL: f32 = 128.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        size_pools.in_set(Phase::Camera).after(place_cameras),
    );
}

/// A pane's tilemap. Its children are the tile entities.
#[derive(Component)]
pub struct TilePool(TileShape);

/// The board tile that a pool's entity shows. A pool's rows count upward from an even row of the board, so that both
/// agree on which hex rows are shifted.
pub fn shown_by(slot: TilePos, visible: &Visible) -> Pos {
    Pos::new(
        visible.columns.start + slot.x,
        (visible.rows.end / 2 * 2).wrapping_sub(slot.y),
    )
}

fn size_pools(
    mut commands: Commands,
    pools: Query<(Entity, &TilePool, &TilemapSize, &InPane)>,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    art: Res<Art>,
) {
    for (home, pane) in &panes {
        let visible = pane.visible(map.board());
        let needed = UVec2::new(visible.columns.len() as u32, visible.rows.len() as u32 + 1);
        // A little more, so that a pan or a small zoom keeps the pool.
        let roomy = (needed / 4 + 1) * 4;
        let is_wanted = !pane.is_far() && !pane.shape.is_graph();
        if let Some((entity, pool, &size, _)) = pools.iter().find(|(.., own)| own.0 == home) {
            let held = UVec2::from(size);
            if is_wanted
                && pool.0 == pane.shape
                && needed.cmple(held).all()
                && held.element_product() <= 4 * roomy.element_product()
            {
                continue;
            }
            commands.entity(entity).despawn();
        }
        if !is_wanted {
            continue;
        }
        let size = TilemapSize::from(roomy);
        let entity = commands
            .spawn((
                Name::new("Tile pool"),
                TilePool(pane.shape.clone()),
                InPane(home),
            ))
            .id();
        let mut storage = TileStorage::empty(size);
        // This makes the tiles its children.
        fill_tilemap(
            TileTextureIndex(0),
            size,
            TilemapId(entity),
            &mut commands,
            &mut storage,
        );
        commands
            .entity(entity)
            .insert(MaterialTilemapBundle::<super::material::TileMaterial> {
                size,
                storage,
                map_type: if pane.shape == TileShape::Hex {
                    TilemapType::Hexagon(HexCoordSystem::RowOdd)
                } else {
                    TilemapType::Square
                },
                texture: TilemapTexture::Single(art.tiles.clone()),
                tile_size: TilemapTileSize::new(CELL, CELL),
                grid_size: TilemapGridSize::new(CELL / pane.shape.tile_size().x, CELL),
                render_settings: TilemapRenderSettings {
                    render_chunk_size: roomy,
                    y_sort: false,
                },
                frustum_culling: bevy_ecs_tilemap::FrustumCulling(false),
                ..default()
            });
    }
}

pub(super) fn update_pools(
    mut pools: Query<(&TileStorage, &InPane, &mut Transform)>,
    mut entities: Query<(
        &TilePos,
        &mut TileTextureIndex,
        &mut TileColor,
        &mut TileVisible,
    )>,
    panes: Query<(&Pane, &TilesInView)>,
    map: ShownMap,
) -> Result {
    for (storage, pane, mut transform) in &mut pools {
        let (pane, tiles) = panes.get(pane.0)?;
        let visible = pane.visible(map.board());
        let corner = pane
            .shape
            .box_centre(cell_of(shown_by(TilePos::new(0, 0), &visible)));
        let scale = (pane.shape.tile_size() / CELL).extend(1.0);
        transform.set_if_neq(Transform::from_translation(corner.extend(0.0)).with_scale(scale));

        let mut pooled = entities.iter_many_mut(storage.iter().flatten());
        while let Some((&slot, mut texture, mut colour, mut shown)) = pooled.fetch_next() {
            let tile = visible
                .index_of(shown_by(slot, &visible))
                .map(|index| &tiles.0[index]);
            shown.set_if_neq(TileVisible(tile.is_some()));
            let Some(tile) = tile else { continue };
            // Dear ground's art would spoil the colour and run through the numbers, so it wears a badge instead.
            let ground = if tile.colour.is_some() && tile.ground.badge().is_some() {
                Ground::Floor
            } else {
                tile.ground
            };
            // The shader reads 16 more as a tile that is upside down.
            texture.set_if_neq(TileTextureIndex(
                ground as u32 + 16 * u32::from(pane.shape.is_flipped(cell_of(tile.pos))),
            ));
            // The shader reads alpha as the colour's strength, plus 2 for a frame.
            let alpha = if tile.framed { 2.94 } else { 0.94 };
            let wanted = tile.colour.map_or(Color::NONE, |it| {
                Color::srgb_u8(it.r(), it.g(), it.b()).with_alpha(alpha)
            });
            if colour.0 != wanted {
                colour.0 = wanted;
            }
        }
    }
    Ok(())
}
