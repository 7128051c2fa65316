//! Lines, outlines and small pictures on the board. Like gizmos, they are drawn afresh each frame; each pane's become
//! two meshes, one beneath the figures and one above.

use bevy::{
    asset::RenderAssetUsages,
    camera::visibility::NoFrustumCulling,
    mesh::{Indices, PrimitiveTopology},
    sprite_render::AlphaMode2d,
};
use bevy_egui::egui::{Rect, epaint};

use crate::Link;
use crate::game::world::prelude::*;

const BENEATH: usize = 0;
const ABOVE: usize = 1;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        clear_marks.in_set(Phase::Camera).after(place_cameras),
    );
    app.add_systems(
        Update,
        (spawn_meshes, build_meshes).chain().in_set(Phase::Finish),
    );
}

/// A pane's marks so far in this frame. They are laid out in points, so that a line is as thick at any zoom.
#[derive(Component)]
pub struct Marks {
    pub pane: Pane,
    /// Whether a leap in a path is by a link, and so is drawn as an arc.
    has_links: bool,
    layers: [epaint::Mesh; 2],
    /// It gives lines soft edges, which would otherwise take costly multisampling.
    tessellator: epaint::Tessellator,
}

#[derive(Component)]
struct MarkMesh {
    layer: usize,
    built_from: epaint::Mesh,
}

fn clear_marks(
    mut commands: Commands,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    let has_links = map.board().is_linked() && !map.board().is_graph();
    for (entity, pane) in &panes {
        let tessellator =
            epaint::Tessellator::new(gui.pixels_per_point(), default(), [1, 1], Vec::new());
        commands.entity(entity).insert(Marks {
            pane: pane.clone(),
            has_links,
            layers: default(),
            tessellator,
        });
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
        let material = materials.add(ColorMaterial {
            texture,
            alpha_mode: AlphaMode2d::Blend,
            ..default()
        });
        for layer in [BENEATH, ABOVE] {
            let mesh = (
                Mesh2d(meshes.reserve_handle()),
                MeshMaterial2d(material.clone()),
                NoFrustumCulling,
            );
            commands.spawn((
                Name::new("Marks"),
                MarkMesh {
                    layer,
                    built_from: default(),
                },
                mesh,
                InPane(pane),
            ));
        }
    }
}

fn build_meshes(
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
    for (mut layer, handle, pane, mut transform, mut visibility) in &mut layers {
        let mut marks = panes.get_mut(pane.0)?;
        let (drawn, pane) = (std::mem::take(&mut marks.layers[layer.layer]), &marks.pane);
        // From points on the screen to the world.
        transform.translation = pane
            .to_world(Pos2::ZERO)
            .extend([z::MARKS, z::OUTLINES][layer.layer]);
        transform.scale = Vec3::new(1.0 / pane.tile, -1.0 / pane.tile, 1.0);
        visibility.set_if_neq(if drawn.is_empty() {
            Visibility::Hidden
        } else {
            Visibility::Visible
        });
        if drawn.is_empty() || drawn == layer.built_from {
            continue;
        }
        let linear =
            |[r, g, b, a]: [u8; 4]| LinearRgba::from(Srgba::rgba_u8(r, g, b, a)).to_f32_array();
        let corners = drawn.vertices.iter();
        let mesh = Mesh::new(
            PrimitiveTopology::TriangleList,
            RenderAssetUsages::default(),
        )
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_POSITION,
            corners
                .clone()
                .map(|it| [it.pos.x, it.pos.y, 0.0])
                .collect::<Vec<_>>(),
        )
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_UV_0,
            corners
                .clone()
                .map(|it| [it.uv.x, it.uv.y])
                .collect::<Vec<_>>(),
        )
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_COLOR,
            corners
                .map(|it| linear(it.color.to_array()))
                .collect::<Vec<_>>(),
        );
        meshes.insert(
            &handle.0,
            mesh.with_inserted_indices(Indices::U32(drawn.indices.clone())),
        )?;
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
            corner.color = Color32::from_rgba_premultiplied(
                colour.r(),
                colour.g(),
                colour.b(),
                corner.color.a(),
            );
            corner.uv = white;
        }
    }

    /// Draws a cell of the props on a tile. `ahead` leads from its centre to the middle of its right edge.
    pub fn stamp(&mut self, cell: AtlasCell, pos: Pos, ahead: egui::Vec2) {
        self.tinted(cell, self.pane.centre(pos), ahead, Color32::WHITE);
    }

    /// The same, anywhere and in any colour.
    pub fn tinted(&mut self, cell: AtlasCell, centre: Pos2, ahead: egui::Vec2, tint: Color32) {
        let mesh = &mut self.layers[BENEATH];
        let first = mesh.vertices.len();
        mesh.add_rect_with_uv(
            Rect::from_center_size(Pos2::ZERO, egui::vec2(2.0, 2.0)),
            if cell == AtlasCell::WHITE {
                cell.uv().shrink(0.03)
            } else {
                cell.uv()
            },
            tint,
        );
        for corner in &mut mesh.vertices[first..] {
            corner.pos = centre + ahead * corner.pos.x - ahead.rot90() * corner.pos.y;
        }
    }

    /// `ahead` leads from its base to its tip.
    pub fn arrowhead(&mut self, tip: Pos2, ahead: egui::Vec2, colour: Color32) {
        let corners = vec![
            tip,
            tip - ahead + ahead.rot90() * 0.5,
            tip - ahead - ahead.rot90() * 0.5,
        ];
        self.shape(Shape::convex_polygon(corners, colour, Stroke::NONE), colour);
    }

    pub fn dot(&mut self, pos: Pos, radius: f32, colour: Color32) {
        self.shape(
            Shape::circle_filled(self.pane.centre(pos), radius, colour),
            colour,
        );
    }

    /// Outlines a tile. On a tile too small to see, the outline is a ring round it.
    pub fn outline(&mut self, pos: Pos, width: f32, colour: Color32) {
        let (pane, stroke) = (&self.pane, Stroke::new(width, colour));
        let corners = pane
            .shape
            .corners(pos)
            .into_iter()
            .map(|corner| pane.to_screen(pane.shape.centre(pos) + corner));
        let shape = if pane.tile < 8.0 {
            Shape::circle_stroke(pane.centre(pos), 6.0, stroke)
        } else {
            Shape::closed_line(corners.collect(), stroke)
        };
        self.add(ABOVE, shape, colour);
    }

    /// Outlines the part of a graph's edge that lies between its nodes.
    pub fn outline_edge(&mut self, graph: &Board, edge: &Link, stroke: Stroke) {
        let [from, to] = self
            .pane
            .shape
            .edge_ends(graph, edge)
            .map(|end| self.pane.to_screen(end));
        let way = (to - from).normalized();
        let (inset, aside) = (
            way / way.abs().max_elem().max(0.1) * self.pane.tile * 0.52,
            way.rot90() * self.width(0.14).max(5.0),
        );
        for side in [aside, -aside] {
            self.add(
                ABOVE,
                Shape::line_segment([from + inset + side, to - inset + side], stroke),
                stroke.color,
            );
        }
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
        self.dash_links(tiles, Stroke::new(width * 0.6, colour));
    }

    /// A path that is offered and not taken: a cheaper one, or a hint.
    pub fn dashed_line(&mut self, tiles: &[Pos], colour: Color32) {
        let stroke = Stroke::new(self.width(0.06).max(2.5), colour);
        for stretch in self.stretches(tiles) {
            self.dashes(&stretch, Stroke::NONE, stroke);
        }
        self.dash_links(tiles, stroke);
    }

    /// The parts of a path that are not walked.
    fn dash_links(&mut self, tiles: &[Pos], stroke: Stroke) {
        if !self.has_links {
            return;
        }
        for pair in tiles.windows(2) {
            if self.is_link(pair[0], pair[1])
                && (self.pane.shows(pair[0]) || self.pane.shows(pair[1]))
            {
                self.dashes(
                    &self.arc(pair[0], pair[1]),
                    Stroke::new(self.width(0.035) + 2.0, CARD),
                    stroke,
                );
            }
        }
    }

    fn is_link(&self, from: Pos, to: Pos) -> bool {
        self.has_links && from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)) > 1
    }

    /// A dashed line, on a solid one that sets it off from any ground.
    pub fn dashes(&mut self, points: &[Pos2], beneath: Stroke, stroke: Stroke) {
        // Close up, a line may run for miles out of sight.
        let length: f32 = points
            .windows(2)
            .map(|pair| pair[0].distance(pair[1]))
            .sum();
        let unit = stroke.width.max(length / 8000.0);
        self.shape(Shape::line(points.into(), beneath), beneath.color);
        self.shape(
            Shape::dashed_line(points, stroke, unit * 2.5, unit * 1.5).into(),
            stroke.color,
        );
    }

    /// The way that a link is drawn. It bows the same way from either end.
    pub fn arc(&self, from: Pos, to: Pos) -> Vec<Pos2> {
        let [start, end] = [from, to].map(|pos| self.pane.centre(pos));
        let aside = (end - start).rot90() * if from < to { 1.0 } else { -1.0 };
        let bow = aside.normalized()
            * (aside.length() * 0.08).clamp(0.5 * self.pane.tile, 1.5 * self.pane.tile);
        let shares = (0..=32_u8).map(|step| f32::from(step) / 32.0);
        shares
            .map(|share| start.lerp(end, share) + bow * 4.0 * share * (1.0 - share))
            .collect()
    }

    /// The stretches of a line that are in view, without the points that the eye could not tell apart.
    fn stretches(&self, tiles: &[Pos]) -> Vec<Vec<Pos2>> {
        let mut stretches: Vec<Vec<Pos2>> = Vec::new();
        let Some((&first, _)) = tiles.split_first() else {
            return stretches;
        };
        let (view, mut from, mut joined) =
            (self.pane.rect.expand(8.0), self.pane.centre(first), false);
        for (index, &pos) in tiles.iter().enumerate().skip(1) {
            let to = self.pane.centre(pos);
            if from.distance_sq(to) < 9.0 && index + 1 < tiles.len() {
                continue;
            }
            let seen = Rect::from_two_pos(from, to).intersects(view)
                && !self.is_link(tiles[index - 1], pos);
            match stretches.last_mut() {
                Some(stretch) if seen && joined => {
                    let straight_on = (from - stretch[stretch.len() - 2])
                        .normalized()
                        .dot((to - from).normalized())
                        > 0.9999;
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
