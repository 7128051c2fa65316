//! The lawn that a graph lies on, and its flowers.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Pos2, Rect};

use super::{
    edges::ScreenEdge,
    labels::{GraphLabels, LAWN},
};
use crate::game::base::{Phase, art::AtlasCell, shape::distance_to_segment};
use crate::game::world::{
    marks::Marks,
    pane::{BoardView, InPane, Pane},
    sprites::z,
};

/// The lawn is cut into square beds of this size, and each has at most one clump of flowers.
const BED_SIZE: f32 = 2.7;
const MOST_BEDS: IVec2 = IVec2::new(40, 20);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (spawn_lawns, place_lawns).chain().in_set(Phase::Draw),
    );
}

/// It is an opaque mesh of its own. As a mark it would need blending, which is slow without a GPU.
#[derive(Component)]
struct Lawn;

fn spawn_lawns(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
    panes: Query<Entity, Added<Pane>>,
) {
    for pane in &panes {
        commands.spawn((
            Name::new("Lawn"),
            Lawn,
            Mesh2d(meshes.add(Rectangle::default())),
            MeshMaterial2d(materials.add(Color::srgb_u8(LAWN.r(), LAWN.g(), LAWN.b()))),
            InPane(pane),
        ));
    }
}

/// Stretches each lawn over its pane, but for a gap above the caption.
fn place_lawns(
    mut lawns: Query<(&mut Transform, &mut Visibility, &InPane), With<Lawn>>,
    panes: Query<&Pane>,
) -> Result {
    for (mut transform, mut visibility, &InPane(pane)) in &mut lawns {
        let pane = panes.get(pane)?;
        let is_shown = pane.view() == BoardView::Nodes;
        visibility.set_if_neq(if is_shown {
            Visibility::Visible
        } else {
            Visibility::Hidden
        });
        let area = pane.rect.with_max_y(pane.rect.max.y - 6.0);
        transform.translation = pane.to_world(area.center()).extend(z::LAWN);
        transform.scale = Vec3::new(area.width() / pane.tile, area.height() / pane.tile, 1.0);
    }
    Ok(())
}

/// Flowers grow here and there, and never in the way of an edge or a word.
pub(super) fn plant_flowers(marks: &mut Marks, edges: &[ScreenEdge], labels: &GraphLabels) {
    let pane = marks.pane.clone();
    let bed_at = |point: Pos2| (pane.to_world(point) / BED_SIZE).floor().as_ivec2();
    let first = bed_at(pane.rect.left_bottom());
    let last = bed_at(pane.rect.right_top()).min(first.saturating_add(MOST_BEDS));
    for y in first.y..=last.y {
        for x in first.x..=last.x {
            let Some(spot) = flowers_in(IVec2::new(x, y)) else {
                continue;
            };
            let centre = pane.to_screen(spot);
            let room = Rect::from_center_size(centre, egui::Vec2::splat(pane.tile * 0.9));
            let is_off_edges = edges
                .iter()
                .all(|edge| distance_to_edge(centre, edge) > pane.tile * 0.7);
            if is_off_edges && labels.is_free(room) && pane.rect.contains_rect(room) {
                marks.stamp_tinted(
                    AtlasCell::FLOWERS,
                    centre,
                    egui::Vec2::X * pane.tile * 0.3,
                    Color32::WHITE,
                );
            }
        }
    }
}

/// Where a bed's flowers are, if it has any. A hash looks random, and is the same in every frame.
fn flowers_in(bed: IVec2) -> Option<Vec2> {
    let hash =
        (bed.x.wrapping_mul(7919) ^ bed.y.wrapping_mul(104_729)).wrapping_mul(-1_640_531_535);
    let [x, y, _, luck] = hash.to_be_bytes();
    let offset = Vec2::new(x.into(), y.into()) / 256.0;
    (luck % 2 == 0).then(|| (bed.as_vec2() + offset) * BED_SIZE)
}

fn distance_to_edge(point: Pos2, edge: &ScreenEdge) -> f32 {
    let [point, from, to] = [point, edge.from, edge.to].map(|point| Vec2::new(point.x, point.y));
    distance_to_segment(point, [from, to])
}
