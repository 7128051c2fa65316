//! Draws each watched search as one see-through mesh, so that the game's own tiles are not touched.

use std::collections::BTreeMap;

use bevy::{
    asset::RenderAssetUsages,
    camera::visibility::NoFrustumCulling,
    mesh::{Indices, PrimitiveTopology},
    prelude::*,
    sprite_render::AlphaMode2d,
};
use bevy_ecs_tilemap::prelude::*;

use super::{layout::MapLayout, watch::WatchSearch};

/// How one tile is drawn. The sizes differ too, for those who cannot tell red from green.
#[derive(Clone, Copy, PartialEq)]
struct Patch {
    colour: Srgba,
    /// As a part of the tile's width.
    size: f32,
}

const OPEN: Patch = Patch {
    colour: Srgba::new(0.1, 0.72, 0.2, 0.8),
    size: 0.6,
};
const CLOSED: Patch = Patch {
    colour: Srgba::new(0.92, 0.25, 0.2, 0.6),
    size: 0.94,
};
const LATEST: Patch = Patch {
    colour: Srgba::new(0.7, 0.05, 0.05, 0.85),
    size: 0.94,
};
const PATH: Patch = Patch {
    colour: Srgba::new(0.15, 0.45, 0.95, 0.75),
    size: 0.94,
};

/// The entity that shows one unit's search.
#[derive(Component)]
pub(super) struct SearchOverlay {
    unit: Entity,
    /// A mesh is sent to the graphics card again only when this changes.
    shown: SearchPicture,
}

#[derive(PartialEq)]
struct SearchPicture {
    layout: MapLayout,
    z: f32,
    patches: BTreeMap<TilePos, Patch>,
}

/// An app with no renderer has nowhere to keep a mesh.
pub(super) fn can_draw(
    meshes: Option<Res<Assets<Mesh>>>,
    materials: Option<Res<Assets<ColorMaterial>>>,
) -> bool {
    meshes.is_some() && materials.is_some()
}

pub(super) fn draw_overlays(
    mut commands: Commands,
    units: Query<(Entity, &WatchSearch)>,
    mut overlays: Query<(Entity, &mut SearchOverlay, &Mesh2d, &mut Transform)>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
) -> Result {
    let mut pictures: Vec<(Entity, SearchPicture)> = units
        .iter()
        .filter_map(|(unit, watch)| Some((unit, SearchPicture::of(watch)?)))
        .collect();

    for (entity, mut overlay, Mesh2d(handle), mut transform) in &mut overlays {
        let Some(index) = pictures.iter().position(|(unit, _)| *unit == overlay.unit) else {
            commands.entity(entity).despawn();
            continue;
        };
        let (_, picture) = pictures.swap_remove(index);
        if picture != overlay.shown {
            meshes.insert(handle, picture.mesh())?;
            transform.translation.z = picture.z;
            overlay.shown = picture;
        }
    }

    // Those that are left have no overlay yet.
    for (unit, shown) in pictures {
        let material = ColorMaterial {
            alpha_mode: AlphaMode2d::Blend,
            ..default()
        };
        commands.spawn((
            Name::new("Watched search"),
            Mesh2d(meshes.add(shown.mesh())),
            MeshMaterial2d(materials.add(material)),
            Transform::from_xyz(0.0, 0.0, shown.z),
            NoFrustumCulling,
            SearchOverlay { unit, shown },
        ));
    }
    Ok(())
}

impl SearchPicture {
    /// `None` if there is nothing to draw.
    fn of(watch: &WatchSearch) -> Option<Self> {
        let record = watch.record.as_ref()?;
        // A later patch on the same tile replaces an earlier one.
        let mut patches = BTreeMap::new();
        patches.extend(record.open.iter().map(|tile| (*tile, OPEN)));
        patches.extend(record.closed.iter().map(|tile| (*tile, CLOSED)));
        patches.extend(record.latest.map(|tile| (tile, LATEST)));
        patches.extend(record.path.iter().map(|tile| (*tile, PATH)));
        if patches.is_empty() {
            return None;
        }
        Some(Self {
            layout: record.layout?,
            z: watch.z,
            patches,
        })
    }

    /// Each patch is a fan of triangles from its first corner.
    fn mesh(&self) -> Mesh {
        let corners = self.layout.corners();
        let mut positions = Vec::new();
        let mut colours = Vec::new();
        let mut indices = Vec::new();
        for (tile, patch) in &self.patches {
            let centre = self.layout.centre(*tile);
            let first = positions.len() as u32;
            for corner in &corners {
                positions.push((centre + *corner * patch.size).extend(0.0));
                colours.push(LinearRgba::from(patch.colour).to_f32_array());
            }
            for corner in 2..corners.len() as u32 {
                indices.extend([first, first + corner - 1, first + corner]);
            }
        }
        Mesh::new(
            PrimitiveTopology::TriangleList,
            RenderAssetUsages::default(),
        )
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
        .with_inserted_indices(Indices::U32(indices))
    }
}
