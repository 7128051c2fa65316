//! The board close up: a pool of tile entities that covers only what a pane shows.

use std::collections::HashMap;

use bevy::{
    asset::uuid_handle,
    ecs::system::SystemParam,
    prelude::*,
    render::render_resource::{AsBindGroup, CompareFunction, RenderPipelineDescriptor, ShaderType},
    shader::{Shader, ShaderRef},
};
use bevy_ecs_tilemap::prelude::*;

use super::{Art, Grid, Palette, Pane, Panes, Stage, camera::Visible};
use crate::{
    Pos,
    game::{Phase, ui::Layout},
};

const SHADER: Handle<Shader> = uuid_handle!("5d0c7a52-6f0e-4b0b-9a43-6c61747374a2");
/// Texels across a cell of the tile sheet.
const CELL: f32 = 128.0;
/// Tiles up to this many pixels across get a sheet of just their size: it is sharper, and quicker without a GPU.
const LARGEST_FITTED_CELL: f32 = 64.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((TilemapPlugin, MaterialTilemapPlugin::<TileMaterial>::default()));
    app.add_systems(Startup, load_shader);
    app.add_systems(Update, (size_pools, place_pools, colour_tiles).chain().in_set(Phase::Present));
}

#[derive(ShaderType, Clone, Debug, Default, PartialEq)]
struct Look {
    pane: Vec4,
    tile_pixels: f32,
    inset: f32,
    hex: f32,
    grid_strength: f32,
}

#[derive(Asset, AsBindGroup, TypePath, Clone, Debug, Default)]
struct TileMaterial {
    #[uniform(0)]
    look: Look,
    #[texture(1)]
    #[sampler(2)]
    sheet: Handle<Image>,
}

impl MaterialTilemap for TileMaterial {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    /// Tiles are opaque and lie beneath everything; blending and depth tests would cost a software renderer dearly.
    fn specialize(descriptor: &mut RenderPipelineDescriptor, _: MaterialTilemapKey<Self>) {
        for target in descriptor.fragment.iter_mut().flat_map(|fragment| &mut fragment.targets).flatten() {
            target.blend = None;
        }
        if let Some(depth) = &mut descriptor.depth_stencil {
            depth.depth_compare = Some(CompareFunction::Always);
        }
    }
}

fn load_shader(mut shaders: ResMut<Assets<Shader>>) -> Result {
    let shader = Shader::from_wgsl(include_str!("../../../assets/shaders/tiles.wgsl"), "tiles.wgsl");
    Ok(shaders.insert(&SHADER, shader)?)
}

/// The tile entities of one pane.
#[derive(Component)]
struct Pool {
    pane: usize,
    grid: Grid,
}

/// The board row that a pool's row 0 shows. It is even, so that both agree on which hex rows are shifted.
fn bottom_row(visible: &Visible) -> u32 {
    visible.rows.end / 2 * 2
}

fn near_panes(panes: &Panes) -> impl Iterator<Item = (usize, &Pane)> {
    panes.0.iter().enumerate().filter(|(_, pane)| !pane.is_far())
}

fn size_pools(
    mut commands: Commands,
    mut materials: ResMut<Assets<TileMaterial>>,
    pools: Query<(Entity, &Pool, &TileStorage)>,
    panes: Res<Panes>,
    art: Res<Art>,
    stage: Stage,
) {
    let mut wanted: Vec<_> = near_panes(&panes)
        .map(|(index, pane)| {
            let visible = pane.visible(stage.scene(index).board);
            (index, pane.grid, UVec2::new(visible.columns.len() as u32, visible.rows.len() as u32 + 1))
        })
        .collect();
    for (entity, pool, storage) in &pools {
        let held = UVec2::from(storage.size);
        let suits = |size: UVec2| size.cmple(held).all() && held.element_product() <= 4 * roomy(size).element_product();
        if let Some(kept) =
            wanted.iter().position(|&(pane, grid, size)| (pane, grid) == (pool.pane, pool.grid) && suits(size))
        {
            wanted.remove(kept);
        } else {
            storage.iter().flatten().chain([&entity]).for_each(|&entity| commands.entity(entity).despawn());
        }
    }
    for (pane, grid, size) in wanted {
        let size = TilemapSize::from(roomy(size));
        let entity = commands.spawn((Name::new("Tile pool"), Pool { pane, grid })).id();
        let mut storage = TileStorage::empty(size);
        fill_tilemap(TileTextureIndex(0), size, TilemapId(entity), &mut commands, &mut storage);
        commands.entity(entity).insert(MaterialTilemapBundle {
            size,
            storage,
            map_type: if grid == Grid::Hex {
                TilemapType::Hexagon(HexCoordSystem::RowOdd)
            } else {
                TilemapType::Square
            },
            texture: TilemapTexture::Single(art.tiles.clone()),
            tile_size: TilemapTileSize::new(CELL, CELL),
            grid_size: TilemapGridSize::new(CELL, CELL),
            render_settings: TilemapRenderSettings { render_chunk_size: size.into(), y_sort: false },
            frustum_culling: bevy_ecs_tilemap::FrustumCulling(false),
            material: materials.add(TileMaterial::default()).into(),
            ..default()
        });
    }
}

/// A little more than `size`, so that a pan or a small zoom keeps the pool.
fn roomy(size: UVec2) -> UVec2 {
    (size / 4 + 1) * 4
}

#[derive(SystemParam)]
struct Sheets<'w, 's> {
    art: Res<'w, Art>,
    images: ResMut<'w, Assets<Image>>,
    shrunk: Local<'s, HashMap<u32, Handle<Image>>>,
}

impl Sheets<'_, '_> {
    /// The tile sheet for tiles of this many pixels, and the texels across its cells.
    fn suiting(&mut self, tile_pixels: f32) -> (Handle<Image>, f32) {
        let cell = tile_pixels.round().max(1.0);
        if cell > LARGEST_FITTED_CELL {
            return (self.art.tiles.clone(), CELL);
        }
        let sheet =
            self.shrunk.entry(cell as u32).or_insert_with(|| self.images.add(self.art.tiles_shrunk_to(cell as u32)));
        (sheet.clone(), cell)
    }
}

fn place_pools(
    mut pools: Query<(&Pool, &mut Transform, &MaterialTilemapHandle<TileMaterial>)>,
    mut materials: ResMut<Assets<TileMaterial>>,
    panes: Res<Panes>,
    layout: Res<Layout>,
    mut sheets: Sheets,
    stage: Stage,
) {
    for (pool, mut transform, material) in &mut pools {
        let (pane, scene) = (&panes.0[pool.pane], stage.scene(pool.pane));
        let visible = pane.visible(scene.board);
        let corner = layout.to_world(pane.centre(Pos::new(visible.columns.start, bottom_row(&visible))));
        let scale = Vec2::new(1.0, pane.grid.tile_height()) * pane.tile * layout.zoom / CELL;
        transform.set_if_neq(Transform::from_translation(corner.extend(0.0)).with_scale(scale.extend(1.0)));

        let (rect, tile_pixels) = (pane.rect * layout.pixels_per_point, pane.tile * layout.pixels_per_point);
        let (sheet, cell) = sheets.suiting(tile_pixels);
        let look = Look {
            pane: Vec4::new(rect.min.x, rect.min.y, rect.max.x, rect.max.y),
            tile_pixels,
            inset: 0.5 / cell,
            hex: f32::from(u8::from(pane.grid == Grid::Hex)),
            grid_strength: if scene.village.is_some() && !scene.bares_village() { 0.0 } else { 0.36 },
        };
        if materials.get(material).is_some_and(|material| material.look != look)
            && let Some(mut material) = materials.get_mut(material)
        {
            *material = TileMaterial { look, sheet };
        }
    }
}

fn colour_tiles(
    pools: Query<(&Pool, &TileStorage)>,
    mut tiles: Query<(&TilePos, &mut TileTextureIndex, &mut TileColor, &mut TileVisible)>,
    panes: Res<Panes>,
    stage: Stage,
) {
    let palette = Palette::of(&stage.settings);
    for (pool, storage) in &pools {
        let scene = stage.scene(pool.pane);
        let visible = panes.0[pool.pane].visible(scene.board);
        let tints = scene.tints(&visible, &palette);
        let mut pooled = tiles.iter_many_mut(storage.iter().flatten());
        while let Some((slot, mut texture, mut colour, mut shown)) = pooled.fetch_next() {
            let pos = Pos::new(visible.columns.start + slot.x, bottom_row(&visible).wrapping_sub(slot.y));
            shown.set_if_neq(TileVisible(visible.contains(pos)));
            if !shown.0 {
                continue;
            }
            texture.set_if_neq(TileTextureIndex(scene.ground(pos) as u32));
            let tint = tints[(pos.y - visible.rows.start) as usize * visible.columns.len() + slot.x as usize];
            let wanted = tint.map_or(Color::NONE, |tint| {
                let [r, g, b, _] = tint.colour.to_array();
                Color::srgb_u8(r, g, b).with_alpha(tint.strength + if tint.framed { 2.0 } else { 0.0 })
            });
            if colour.0 != wanted {
                colour.0 = wanted;
            }
        }
    }
}
