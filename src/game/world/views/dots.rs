//! Draws thousands of nodes from far away, as dots in a texture. A mesh of them would be slow
//! without a GPU.

use std::hash::{Hash, Hasher};

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32};

use crate::Board;
use crate::game::world::{pane::Pane, tiles::TileInView};

/// The colour of a node that the search has not reached.
pub(super) const CUSHION: Color32 = Color32::from_rgb(255, 246, 226);
const MOST_MESHED_NODES: usize = 1000;

/// The part of a pane that the dots cover. It has a texel for each point.
pub(super) struct DottedArea<'a> {
    pane: &'a Pane,
    rect: egui::Rect,
}

impl<'a> DottedArea<'a> {
    /// The area, if `pane` draws its graph as dots.
    pub fn of(pane: &'a Pane, graph: &Board) -> Option<Self> {
        if graph.nodes().len() <= MOST_MESHED_NODES || !pane.is_far() {
            return None;
        }
        let bounds = pane.shape.bounds(graph);
        let whole =
            egui::Rect::from_two_pos(pane.to_screen(bounds.min), pane.to_screen(bounds.max));
        let seen = whole.intersect(pane.rect);
        let rect = egui::Rect::from_min_max(seen.min.floor(), seen.max.ceil());
        rect.is_positive().then_some(Self { pane, rect })
    }

    /// The texture's size.
    pub fn size(&self) -> UVec2 {
        UVec2::new(self.rect.width() as u32, self.rect.height() as u32)
    }

    pub fn world_area(&self) -> Rect {
        Rect::from_corners(
            self.pane.to_world(self.rect.min),
            self.pane.to_world(self.rect.max),
        )
    }

    /// The texture's bytes.
    pub fn draw(&self, nodes: &[TileInView]) -> Vec<u8> {
        let width = self.size().x as usize;
        let dot_size = egui::Vec2::splat((self.pane.tile * 1.2).round().max(2.0));
        let mut texels = vec![[0; 4]; self.size().element_product() as usize];
        for node in nodes {
            let corner = (self.pane.centre(node.pos) - dot_size / 2.0).round();
            let on_screen = egui::Rect::from_min_size(corner, dot_size).intersect(self.rect);
            let dot = on_screen.translate(-self.rect.min.to_vec2());
            if !dot.is_positive() {
                continue;
            }
            for y in dot.min.y as usize..dot.max.y as usize {
                let row = &mut texels[y * width..];
                row[dot.min.x as usize..dot.max.x as usize].fill(dot_colour(node).to_array());
            }
        }
        texels.into_flattened()
    }
}

/// The dots must be drawn again after any pan or zoom.
impl Hash for DottedArea<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        for point in [self.rect.min, self.rect.max, self.pane.origin] {
            point.x.to_bits().hash(hasher);
            point.y.to_bits().hash(hasher);
        }
        self.pane.tile.to_bits().hash(hasher);
    }
}

/// A dot has no room for a frame, so an open one is darker instead.
pub(super) fn dot_colour(node: &TileInView) -> Color32 {
    let colour = node.colour.unwrap_or(CUSHION);
    if node.framed {
        colour.lerp_to_gamma(Color32::BLACK, 0.4)
    } else {
        colour
    }
}
