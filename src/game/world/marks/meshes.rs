//! Hands the frame's marks to Bevy's renderer, as one mesh for each layer of each pane.

use bevy::{
    asset::RenderAssetUsages,
    camera::visibility::NoFrustumCulling,
    mesh::{Indices, PrimitiveTopology},
    prelude::*,
    sprite_render::AlphaMode2d,
};
use bevy_egui::egui::{Color32, Pos2, epaint};

use super::{Marks, canvas::MarkLayer};
use crate::game::base::art::Art;
use crate::game::world::{pane::InPane, sprites::z};

#[derive(Component)]
pub(super) struct MarkMesh {
    layer: MarkLayer,
    /// What the mesh holds now. It is sent to the graphics card again only if the marks differ.
    built_from: epaint::Mesh,
}

pub(super) fn spawn_meshes(
    mut commands: Commands,
    mut materials: ResMut<Assets<ColorMaterial>>,
    panes: Query<Entity, Added<Marks>>,
    meshes: Res<Assets<Mesh>>,
    art: Res<Art>,
) {
    for pane in &panes {
        let material = materials.add(ColorMaterial {
            texture: Some(art.marks.clone()),
            alpha_mode: AlphaMode2d::Blend,
            ..default()
        });
        for layer in [MarkLayer::BeneathFigures, MarkLayer::AboveFigures] {
            commands.spawn((
                Name::new("Marks"),
                MarkMesh {
                    layer,
                    built_from: default(),
                },
                Mesh2d(meshes.reserve_handle()),
                MeshMaterial2d(material.clone()),
                NoFrustumCulling,
                InPane(pane),
            ));
        }
    }
}

pub(super) fn build_meshes(
    mut layers: Query<(
        &mut MarkMesh,
        &Mesh2d,
        &InPane,
        &mut Transform,
        &mut Visibility,
    )>,
    mut panes: Query<&mut Marks>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    for (mut mesh, Mesh2d(handle), &InPane(pane), mut transform, mut visibility) in &mut layers {
        let mut marks = panes.get_mut(pane)?;
        let drawn = marks.take(mesh.layer);
        let depth = match mesh.layer {
            MarkLayer::BeneathFigures => z::MARKS,
            MarkLayer::AboveFigures => z::OUTLINES,
        };
        // This transform takes points on the screen into the world.
        let pane = &marks.pane;
        transform.translation = pane.to_world(Pos2::ZERO).extend(depth);
        transform.scale = Vec3::new(1.0 / pane.tile, -1.0 / pane.tile, 1.0);

        if drawn.is_empty() {
            visibility.set_if_neq(Visibility::Hidden);
            continue;
        }
        visibility.set_if_neq(Visibility::Visible);
        if drawn != mesh.built_from {
            meshes.insert(handle, bevy_mesh(&drawn))?;
            mesh.built_from = drawn;
        }
    }
    Ok(())
}

fn bevy_mesh(drawn: &epaint::Mesh) -> Mesh {
    let vertices = &drawn.vertices;
    let positions: Vec<_> = vertices
        .iter()
        .map(|vertex| [vertex.pos.x, vertex.pos.y, 0.0])
        .collect();
    let uvs: Vec<_> = vertices
        .iter()
        .map(|vertex| [vertex.uv.x, vertex.uv.y])
        .collect();
    let colours: Vec<_> = vertices.iter().map(|vertex| linear(vertex.color)).collect();
    Mesh::new(
        PrimitiveTopology::TriangleList,
        RenderAssetUsages::default(),
    )
    .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
    .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, uvs)
    .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
    .with_inserted_indices(Indices::U32(drawn.indices.clone()))
}

fn linear(colour: Color32) -> [f32; 4] {
    let [r, g, b, a] = colour.to_array();
    LinearRgba::from(Srgba::rgba_u8(r, g, b, a)).to_f32_array()
}
