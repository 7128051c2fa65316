//! Lines, outlines and small pictures on the board. Like gizmos, they are drawn afresh each frame; each pane's become
//! two meshes, one beneath the figures and one above.

use bevy::{
    asset::RenderAssetUsages,
    camera::visibility::NoFrustumCulling,
    mesh::{Indices, PrimitiveTopology},
    sprite_render::AlphaMode2d,
};
use bevy_egui::egui::{Rect, epaint};

use crate::game::world::prelude::*;

const BENEATH: usize = 0;
const ABOVE: usize = 1;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, clear_marks.in_set(Phase::Camera).after(place_cameras));
    app.add_systems(Update, (spawn_meshes, build_meshes).chain().in_set(Phase::Finish));
}

/// A pane's marks so far in this frame. They are laid out in points, so that a line is as thick at any zoom.
#[derive(Component)]
pub struct Marks {
    pub pane: Pane,
    layers: [epaint::Mesh; 2],
    /// It gives lines soft edges, which would otherwise take costly multisampling.
    tessellator: epaint::Tessellator,
}

#[derive(Component)]
struct MarkMesh {
    layer: usize,
    built_from: epaint::Mesh,
}

fn clear_marks(mut commands: Commands, panes: Query<(Entity, &Pane)>, gui: Res<Gui>) {
    for (entity, &pane) in &panes {
        let tessellator = epaint::Tessellator::new(gui.pixels_per_point(), default(), [1, 1], Vec::new());
        commands.entity(entity).insert(Marks { pane, layers: default(), tessellator });
    }
}

fn spawn_meshes(
    mut commands: Commands,
    mut materials: ResMut<Assets<ColorMaterial>>,
    panes: Query<Entity, Added<Marks>>,
    meshes: Res<Assets<Mesh>>,
    art: Res<Art>,
) {
    for pane in &panes {
        let texture = Some(art.marks.clone());
        let material = materials.add(ColorMaterial { texture, alpha_mode: AlphaMode2d::Blend, ..default() });
        for layer in [BENEATH, ABOVE] {
            let mesh = (Mesh2d(meshes.reserve_handle()), MeshMaterial2d(material.clone()), NoFrustumCulling);
            commands.spawn((Name::new("Marks"), MarkMesh { layer, built_from: default() }, mesh, InPane(pane)));
        }
    }
}

fn build_meshes(
    mut layers: Query<(&mut MarkMesh, &Mesh2d, &InPane, &mut Transform, &mut Visibility)>,
    mut panes: Query<&mut Marks>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    for (mut layer, handle, pane, mut transform, mut visibility) in &mut layers {
        let mut marks = panes.get_mut(pane.0)?;
        let (drawn, pane) = (std::mem::take(&mut marks.layers[layer.layer]), marks.pane);
        // From points on the screen to the world.
        transform.translation = pane.to_world(Pos2::ZERO).extend([z::MARKS, z::OUTLINES][layer.layer]);
        transform.scale = Vec3::new(1.0 / pane.tile, -1.0 / pane.tile, 1.0);
        visibility.set_if_neq(if drawn.is_empty() { Visibility::Hidden } else { Visibility::Visible });
        if drawn.is_empty() || drawn == layer.built_from {
            continue;
        }
        let linear = |[r, g, b, a]: [u8; 4]| LinearRgba::from(Srgba::rgba_u8(r, g, b, a)).to_f32_array();
        let corners = drawn.vertices.iter();
        let mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
            .with_inserted_attribute(
                Mesh::ATTRIBUTE_POSITION,
                corners.clone().map(|it| [it.pos.x, it.pos.y, 0.0]).collect::<Vec<_>>(),
            )
            .with_inserted_attribute(
                Mesh::ATTRIBUTE_UV_0,
                corners.clone().map(|it| [it.uv.x, it.uv.y]).collect::<Vec<_>>(),
            )
            .with_inserted_attribute(
                Mesh::ATTRIBUTE_COLOR,
                corners.map(|it| linear(it.color.to_array())).collect::<Vec<_>>(),
            );
        meshes.insert(&handle.0, mesh.with_inserted_indices(Indices::U32(drawn.indices.clone())))?;
        layer.built_from = drawn;
    }
    Ok(())
}

impl Marks {
    /// Adds a shape that is all of one colour.
    pub fn shape(&mut self, shape: Shape, colour: Color32) {
        self.add(BENEATH, shape, colour);
    }

    fn add(&mut self, layer: usize, shape: Shape, colour: Color32) {
        let (mesh, white) = (&mut self.layers[layer], AtlasCell::WHITE.uv().center());
        let first = mesh.vertices.len();
        self.tessellator.tessellate_shape(shape, mesh);
        for corner in &mut mesh.vertices[first..] {
            // Bevy blends straight alpha, so a soft edge keeps its colour as it fades.
            corner.color = Color32::from_rgba_premultiplied(colour.r(), colour.g(), colour.b(), corner.color.a());
            corner.uv = white;
        }
    }

    /// Draws a cell of the props on a tile. `ahead` leads from its centre to the middle of its right edge.
    pub fn stamp(&mut self, cell: AtlasCell, pos: Pos, ahead: egui::Vec2) {
        let (mesh, centre) = (&mut self.layers[BENEATH], self.pane.centre(pos));
        let first = mesh.vertices.len();
        mesh.add_rect_with_uv(Rect::from_center_size(Pos2::ZERO, egui::vec2(2.0, 2.0)), cell.uv(), Color32::WHITE);
        for corner in &mut mesh.vertices[first..] {
            corner.pos = centre + ahead * corner.pos.x - ahead.rot90() * corner.pos.y;
        }
    }

    pub fn dot(&mut self, pos: Pos, radius: f32, colour: Color32) {
        self.shape(Shape::circle_filled(self.pane.centre(pos), radius, colour), colour);
    }

    /// Outlines a tile. On a tile too small to see, the outline is a ring round it.
    pub fn outline(&mut self, pos: Pos, width: f32, colour: Color32) {
        let (pane, stroke) = (self.pane, Stroke::new(width, colour));
        let corners = pane.shape.corners().into_iter().map(|corner| pane.to_screen(pane.shape.centre(pos) + corner));
        let shape = if pane.tile < 8.0 {
            Shape::circle_stroke(pane.centre(pos), 6.0, stroke)
        } else {
            Shape::closed_line(corners.collect(), stroke)
        };
        self.add(ABOVE, shape, colour);
    }

    /// A bold outline, for the tile that is being asked about.
    pub fn highlight(&mut self, pos: Pos) {
        self.outline(pos, self.width(0.05) + 2.5, INK);
        self.outline(pos, self.width(0.05), MARMALADE);
    }

    /// A line's width: `share` of a tile, but always thick enough to see.
    pub fn width(&self, share: f32) -> f32 {
        (self.pane.tile * share).clamp(2.0, 14.0)
    }

    pub fn line(&mut self, tiles: &[Pos], width: f32, colour: Color32) {
        for stretch in self.stretches(tiles) {
            self.shape(Shape::line(stretch, Stroke::new(width, colour)), colour);
        }
    }

    /// A path that is offered and not taken: a cheaper one, or a hint.
    pub fn dashed_line(&mut self, tiles: &[Pos], colour: Color32) {
        let stroke = Stroke::new(self.width(0.06).max(2.5), colour);
        for stretch in self.stretches(tiles) {
            self.shape(Shape::dashed_line(&stretch, stroke, stroke.width * 2.5, stroke.width * 1.5).into(), colour);
        }
    }

    /// The stretches of a line that are in view, without the points that the eye could not tell apart.
    fn stretches(&self, tiles: &[Pos]) -> Vec<Vec<Pos2>> {
        let mut stretches: Vec<Vec<Pos2>> = Vec::new();
        let Some((&first, _)) = tiles.split_first() else { return stretches };
        let (view, mut from, mut joined) = (self.pane.rect.expand(8.0), self.pane.centre(first), false);
        for (index, &pos) in tiles.iter().enumerate().skip(1) {
            let to = self.pane.centre(pos);
            if from.distance_sq(to) < 9.0 && index + 1 < tiles.len() {
                continue;
            }
            let seen = Rect::from_two_pos(from, to).intersects(view);
            match stretches.last_mut() {
                Some(stretch) if seen && joined => {
                    let straight_on =
                        (from - stretch[stretch.len() - 2]).normalized().dot((to - from).normalized()) > 0.9999;
                    stretch.truncate(stretch.len() - usize::from(straight_on));
                    stretch.push(to);
                }
                _ if seen => stretches.push(vec![from, to]),
                _ => {}
            }
            (from, joined) = (to, seen);
        }
        stretches
    }
}
