//! Collects a pane's marks during a frame. They are laid out in points on the screen, so that a
//! line is as thick at any zoom.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Pos2, Rect, Shape, Stroke, epaint};

use crate::game::base::{
    art::AtlasCell,
    gui::Gui,
    theme::{ACCENT, INK},
};
use crate::game::world::{pane::Pane, shown_map::ShownMap};
use crate::{Board, Link, Pos};

/// A pane's marks so far in this frame.
#[derive(Component)]
pub struct Marks {
    pub pane: Pane,
    /// Whether a leap in a path is by a link, and so is drawn as an arc.
    pub(super) has_links: bool,
    /// The triangles of each layer.
    layers: [epaint::Mesh; 2],
    /// It gives lines soft edges, which would otherwise need slow multisampling.
    tessellator: epaint::Tessellator,
}

#[derive(Clone, Copy)]
pub(super) enum MarkLayer {
    BeneathFigures,
    AboveFigures,
}

pub(super) fn clear_marks(
    mut commands: Commands,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    for (entity, pane) in &panes {
        commands.entity(entity).insert(Marks {
            pane: pane.clone(),
            has_links: !pane.shape.stairs(map.board()).is_empty(),
            layers: default(),
            tessellator: epaint::Tessellator::new(
                gui.pixels_per_point(),
                default(),
                [1, 1],
                Vec::new(),
            ),
        });
    }
}

impl Marks {
    pub(super) fn take(&mut self, layer: MarkLayer) -> epaint::Mesh {
        std::mem::take(&mut self.layers[layer as usize])
    }

    /// Adds a shape that is all of one colour.
    pub fn shape(&mut self, shape: Shape, colour: Color32) {
        self.add(MarkLayer::BeneathFigures, shape, colour);
    }

    fn add(&mut self, layer: MarkLayer, shape: Shape, colour: Color32) {
        let mesh = &mut self.layers[layer as usize];
        let first_new = mesh.vertices.len();
        self.tessellator.tessellate_shape(shape, mesh);
        let white_texel = AtlasCell::WHITE.uv().center();
        for vertex in &mut mesh.vertices[first_new..] {
            // Bevy blends straight alpha, so a soft edge must keep its colour as it fades.
            vertex.color = Color32::from_rgba_premultiplied(
                colour.r(),
                colour.g(),
                colour.b(),
                vertex.color.a(),
            );
            vertex.uv = white_texel;
        }
    }

    /// Draws a cell of the props on a tile. `ahead` leads from its centre to the middle of its
    /// right edge.
    pub fn stamp(&mut self, cell: AtlasCell, pos: Pos, ahead: egui::Vec2) {
        self.stamp_tinted(cell, self.pane.centre(pos), ahead, Color32::WHITE);
    }

    /// The same, anywhere and in any colour.
    pub fn stamp_tinted(
        &mut self,
        cell: AtlasCell,
        centre: Pos2,
        ahead: egui::Vec2,
        tint: Color32,
    ) {
        let mesh = &mut self.layers[MarkLayer::BeneathFigures as usize];
        let first_new = mesh.vertices.len();
        // The white cell must be white right up to the edge of what is drawn.
        let uv = if cell == AtlasCell::WHITE {
            cell.uv().shrink(0.03)
        } else {
            cell.uv()
        };
        let unit_square = Rect::from_center_size(Pos2::ZERO, egui::vec2(2.0, 2.0));
        mesh.add_rect_with_uv(unit_square, uv, tint);
        for vertex in &mut mesh.vertices[first_new..] {
            vertex.pos = centre + ahead * vertex.pos.x - ahead.rot90() * vertex.pos.y;
        }
    }

    /// `ahead` leads from its base to its tip.
    pub fn arrowhead(&mut self, tip: Pos2, ahead: egui::Vec2, colour: Color32) {
        let base = tip - ahead;
        let aside = ahead.rot90() * 0.5;
        let corners = vec![tip, base + aside, base - aside];
        self.shape(Shape::convex_polygon(corners, colour, Stroke::NONE), colour);
    }

    pub fn dot(&mut self, pos: Pos, radius: f32, colour: Color32) {
        self.shape(
            Shape::circle_filled(self.pane.centre(pos), radius, colour),
            colour,
        );
    }

    /// Outlines a tile. On a tile too small to see, the outline is a ring around it.
    pub fn outline(&mut self, pos: Pos, width: f32, colour: Color32) {
        let pane = &self.pane;
        let stroke = Stroke::new(width, colour);
        let shape = if pane.tile < 8.0 {
            Shape::circle_stroke(pane.centre(pos), 6.0, stroke)
        } else {
            let centre = pane.shape.centre(pos);
            let corners = pane
                .shape
                .corners(pos)
                .into_iter()
                .map(|corner| pane.to_screen(centre + corner));
            Shape::closed_line(corners.collect(), stroke)
        };
        self.add(MarkLayer::AboveFigures, shape, colour);
    }

    /// Outlines the part of a graph's edge that lies between its nodes.
    pub fn outline_edge(&mut self, graph: &Board, edge: &Link, stroke: Stroke) {
        let [from, to] = self
            .pane
            .shape
            .edge_ends(graph, edge)
            .map(|end| self.pane.to_screen(end));
        let direction = (to - from).normalized();
        // From the middle of a square node to just past its side.
        let inset = direction / direction.abs().max_elem().max(0.1) * self.pane.tile * 0.52;
        let aside = direction.rot90() * self.width(0.14).max(5.0);
        for side in [aside, -aside] {
            let line = Shape::line_segment([from + inset + side, to - inset + side], stroke);
            self.add(MarkLayer::AboveFigures, line, stroke.color);
        }
    }

    /// A bold outline, for the tile that is being asked about.
    pub fn highlight(&mut self, pos: Pos) {
        let width = self.width(0.05);
        self.outline(pos, width + 2.5, INK);
        self.outline(pos, width, ACCENT);
    }

    /// A line's width: `share` of a tile, but always thick enough to see.
    pub fn width(&self, share: f32) -> f32 {
        (self.pane.tile * share).clamp(2.0, 14.0)
    }
}
