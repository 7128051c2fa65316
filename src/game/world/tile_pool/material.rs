//! The shader that draws a pool's tiles, with their grid lines, colours and frames. Of all the
//! world, only this file needs a renderer.

use std::collections::HashMap;

use bevy::{
    asset::uuid_handle,
    prelude::*,
    render::render_resource::{AsBindGroup, CompareFunction, RenderPipelineDescriptor, ShaderType},
    shader::{Shader, ShaderRef},
};
use bevy_ecs_tilemap::prelude::*;
use bevy_egui::egui::Color32;

use crate::game::base::{
    Phase,
    art::{Art, Ground},
    gui::Gui,
    shape::TileShape,
};
use crate::game::world::{
    pane::{InPane, Pane},
    shown_map::StandInMap,
};

/// Texels across a cell of the tile sheet.
pub(super) const CELL_TEXELS: f32 = 128.0;
/// Tiles up to this many pixels across get a sheet of just their size. It is sharper, and quicker
/// without a GPU.
const LARGEST_FITTED_CELL: f32 = 64.0;
const GRID_LINE_STRENGTH: f32 = 0.36;
/// How much of a tile's art its colour hides.
const COLOUR_STRENGTH: f32 = 0.94;
const SHADER: Handle<Shader> = uuid_handle!("5d0c7a52-6f0e-4b0b-9a43-6c61747374a2");

pub fn plugin(app: &mut App) {
    app.add_plugins((
        TilemapPlugin,
        MaterialTilemapPlugin::<TileMaterial>::default(),
    ));
    app.add_systems(Startup, load_shader);
    app.add_systems(Update, fit_materials.in_set(Phase::Draw));
}

/// A tile's art, for the shader. It reads an index 16 higher as the same art upside down.
pub fn texture_index(ground: Ground, is_flipped: bool) -> TileTextureIndex {
    let flip = if is_flipped { 16 } else { 0 };
    TileTextureIndex(ground as u32 + flip)
}

/// A tile's colour, for the shader. It reads alpha as the colour's strength, plus 2 for a frame.
pub fn shader_colour(colour: Option<Color32>, is_framed: bool) -> Color {
    let Some(colour) = colour else {
        return Color::NONE;
    };
    let frame = if is_framed { 2.0 } else { 0.0 };
    Color::srgb_u8(colour.r(), colour.g(), colour.b()).with_alpha(COLOUR_STRENGTH + frame)
}

#[derive(Asset, AsBindGroup, TypePath, Clone, Debug, Default)]
#[bind_group_data(TilePipelineKey)]
pub(super) struct TileMaterial {
    #[uniform(0)]
    uniforms: TileUniforms,
    #[texture(1)]
    #[sampler(2)]
    sheet: Handle<Image>,
    key: TilePipelineKey,
}

/// The numbers that `tiles.wgsl` reads.
#[derive(ShaderType, Clone, Debug, Default, PartialEq)]
struct TileUniforms {
    tile_pixels: f32,
    frame_pixels: f32,
    inset: f32,
    grid_strength: f32,
}

/// Triangles have a pipeline of their own, so that squares pay nothing for them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct TilePipelineKey {
    is_triangle: bool,
}

impl From<&TileMaterial> for TilePipelineKey {
    fn from(material: &TileMaterial) -> Self {
        material.key
    }
}

impl MaterialTilemap for TileMaterial {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    /// Tiles are opaque and lie beneath everything, so they need neither blending nor a depth test.
    /// Both are slow on a software renderer.
    fn specialize(descriptor: &mut RenderPipelineDescriptor, key: MaterialTilemapKey<Self>) {
        if let Some(fragment) = &mut descriptor.fragment {
            if key.bind_group_data.is_triangle {
                fragment.shader_defs.push("TRIANGLE".into());
            }
            for target in fragment.targets.iter_mut().flatten() {
                target.blend = None;
            }
        }
        if let Some(depth) = &mut descriptor.depth_stencil {
            depth.depth_compare = Some(CompareFunction::Always);
        }
    }
}

/// The shader is added at once, rather than loaded as an asset, so that no frame is drawn without
/// it.
fn load_shader(mut shaders: ResMut<Assets<Shader>>) -> Result {
    let source = include_str!("../../../../assets/shaders/tiles.wgsl");
    shaders.insert(&SHADER, Shader::from_wgsl(source, "tiles.wgsl"))?;
    Ok(())
}

/// Keeps each pool's material suited to the size of its tiles on the screen.
fn fit_materials(
    mut pools: Query<(&InPane, &mut MaterialTilemapHandle<TileMaterial>)>,
    mut materials: ResMut<Assets<TileMaterial>>,
    mut images: ResMut<Assets<Image>>,
    mut fitted_sheets: Local<HashMap<u32, Handle<Image>>>,
    panes: Query<&Pane>,
    stand_in: Option<Res<StandInMap>>,
    art: Res<Art>,
    gui: Res<Gui>,
) -> Result {
    let has_grid_lines = stand_in.is_none_or(|map| map.grid_lines);
    for (&InPane(pane), mut handle) in &mut pools {
        let pane = panes.get(pane)?;
        let tile_pixels = pane.tile * gui.pixels_per_point();
        let mut cell_texels = tile_pixels.round().max(1.0);
        let sheet = if cell_texels > LARGEST_FITTED_CELL {
            cell_texels = CELL_TEXELS;
            &art.tiles
        } else {
            let side = cell_texels as u32;
            fitted_sheets
                .entry(side)
                .or_insert_with(|| images.add(art.tiles_shrunk_to(side)))
        };
        let uniforms = TileUniforms {
            tile_pixels,
            frame_pixels: 1.5 + tile_pixels * 0.025,
            inset: 0.5 / cell_texels,
            grid_strength: if has_grid_lines {
                GRID_LINE_STRENGTH
            } else {
                0.0
            },
        };

        if handle.is_added() {
            *handle = materials.reserve_handle().into();
        }
        let is_up_to_date = materials
            .get(&*handle)
            .is_some_and(|material| material.uniforms == uniforms);
        if !is_up_to_date {
            let key = TilePipelineKey {
                is_triangle: pane.shape == TileShape::Triangle,
            };
            materials.insert(
                &*handle,
                TileMaterial {
                    uniforms,
                    sheet: sheet.clone(),
                    key,
                },
            )?;
        }
    }
    Ok(())
}
