//! The shader that draws a pool's tiles. Of all the world, only this needs a renderer.

use std::collections::HashMap;

use bevy::{
    asset::uuid_handle,
    render::render_resource::{AsBindGroup, CompareFunction, RenderPipelineDescriptor, ShaderType},
    shader::{Shader, ShaderRef},
};
use bevy_ecs_tilemap::prelude::*;

use super::pool::CELL;
use crate::game::world::prelude::*;

const SHADER: Handle<Shader> = uuid_handle!("5d0c7a52-6f0e-4b0b-9a43-6c61747374a2");
/// Tiles up to this many pixels across get a sheet of just their size: it is sharper, and quicker without a GPU.
const LARGEST_FITTED_CELL: f32 = 64.0;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        TilemapPlugin,
        MaterialTilemapPlugin::<TileMaterial>::default(),
    ));
    app.add_systems(Startup, load_shader)
        .add_systems(Update, fit_materials.in_set(Phase::Draw));
}

#[derive(ShaderType, Clone, Debug, Default, PartialEq)]
struct Look {
    tile_pixels: f32,
    frame_pixels: f32,
    inset: f32,
    grid_strength: f32,
}

#[derive(Asset, AsBindGroup, TypePath, Clone, Debug, Default)]
#[bind_group_data(Outline)]
pub(super) struct TileMaterial {
    #[uniform(0)]
    look: Look,
    #[texture(1)]
    #[sampler(2)]
    sheet: Handle<Image>,
    outline: Outline,
}

/// Triangles have a pipeline of their own, so that squares pay nothing for them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Outline {
    is_triangle: bool,
}

impl From<&TileMaterial> for Outline {
    fn from(material: &TileMaterial) -> Self {
        material.outline
    }
}

impl MaterialTilemap for TileMaterial {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    /// Tiles are opaque and lie beneath everything; blending and depth tests would cost a software renderer dearly.
    fn specialize(descriptor: &mut RenderPipelineDescriptor, key: MaterialTilemapKey<Self>) {
        if let Some(fragment) = descriptor
            .fragment
            .as_mut()
            .filter(|_| key.bind_group_data.is_triangle)
        {
            fragment.shader_defs.push("TRIANGLE".into());
        }
        for target in descriptor
            .fragment
            .iter_mut()
            .flat_map(|fragment| &mut fragment.targets)
            .flatten()
        {
            target.blend = None;
        }
        if let Some(depth) = &mut descriptor.depth_stencil {
            depth.depth_compare = Some(CompareFunction::Always);
        }
    }
}

fn load_shader(mut shaders: ResMut<Assets<Shader>>) -> Result {
    let shader = Shader::from_wgsl(
        include_str!("../../../../assets/shaders/tiles.wgsl"),
        "tiles.wgsl",
    );
    Ok(shaders.insert(&SHADER, shader)?)
}

fn fit_materials(
    mut pools: Query<(&InPane, &mut MaterialTilemapHandle<TileMaterial>)>,
    (mut materials, mut images): (ResMut<Assets<TileMaterial>>, ResMut<Assets<Image>>),
    mut shrunk: Local<HashMap<u32, Handle<Image>>>,
    panes: Query<&Pane>,
    stand_in: Option<Res<StandInMap>>,
    art: Res<Art>,
    gui: Res<Gui>,
) -> Result {
    for (pane, mut handle) in &mut pools {
        let pane = panes.get(pane.0)?;
        let tile_pixels = pane.tile * gui.pixels_per_point();
        let (sheet, cell) = match tile_pixels.round().max(1.0) {
            cell if cell > LARGEST_FITTED_CELL => (&art.tiles, CELL),
            cell => (
                &*shrunk
                    .entry(cell as u32)
                    .or_insert_with(|| images.add(art.tiles_shrunk_to(cell as u32))),
                cell,
            ),
        };
        let look = Look {
            tile_pixels,
            frame_pixels: 1.5 + tile_pixels * 0.025,
            inset: 0.5 / cell,
            grid_strength: if stand_in.as_ref().is_none_or(|map| map.grid_lines) {
                0.36
            } else {
                0.0
            },
        };
        if handle.is_added() {
            *handle = materials.reserve_handle().into();
        }
        if materials
            .get(&*handle)
            .is_none_or(|material| material.look != look)
        {
            let outline = Outline {
                is_triangle: pane.shape == TileShape::Triangle,
            };
            materials.insert(
                &*handle,
                TileMaterial {
                    look,
                    sheet: sheet.clone(),
                    outline,
                },
            )?;
        }
    }
    Ok(())
}
