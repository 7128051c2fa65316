//! Thousands of nodes from far away: dots in one texture, where a mesh of them would be slow without a GPU.

use bevy_egui::egui::Rect;

use super::{TileInView, dot_colour};
use crate::game::world::prelude::*;

const MOST_MESHED_NODES: usize = 1000;

/// The part of the screen that the dots cover, if this pane's graph is drawn so.
pub fn dotted_area(graph: &Board, pane: &Pane) -> Option<Rect> {
    if graph.nodes().len() <= MOST_MESHED_NODES || !pane.is_far() {
        return None;
    }
    let bounds = pane.shape.bounds(graph);
    let area = Rect::from_two_pos(pane.to_screen(bounds.min), pane.to_screen(bounds.max))
        .intersect(pane.rect);
    Some(Rect::from_min_max(area.min.floor(), area.max.ceil())).filter(Rect::is_positive)
}

/// A texel for each point of `area`.
pub(in super::super) fn draw_dots(nodes: &[TileInView], pane: &Pane, area: Rect) -> Vec<u8> {
    let (width, side) = (area.width() as usize, (pane.tile * 1.2).round().max(2.0));
    let mut texels = vec![[0; 4]; width * area.height() as usize];
    for node in nodes {
        let corner = (pane.centre(node.pos) - egui::Vec2::splat(side / 2.0)).round();
        let dot = Rect::from_min_size(corner, egui::Vec2::splat(side))
            .intersect(area)
            .translate(-area.min.to_vec2());
        for y in (dot.min.y as usize..dot.max.y as usize).take_while(|_| dot.is_positive()) {
            texels[y * width..][dot.min.x as usize..dot.max.x as usize]
                .fill(dot_colour(node).to_array());
        }
    }
    texels.into_flattened()
}
