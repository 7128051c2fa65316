//! Writes a cost on a link or on a graph's edge, in a way that can be read over any background.

use std::sync::Arc;

use bevy_egui::egui::{FontId, Galley, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, vec2};

use crate::{
    Cost,
    game::base::theme::{CARD, FAINT_INK, INK},
};

/// A cost with more characters than this is shown rounded.
const MAX_EXACT_LENGTH: usize = 7;
/// How much wider the label is than its text, in points.
const PADDING: f32 = 7.0;

/// A cost in a small rounded box. It is measured before it is painted, so that the caller can find
/// a free place for it.
pub struct CostLabel {
    /// A galley is egui's name for text that has been laid out.
    galley: Arc<Galley>,
}

impl CostLabel {
    pub fn new(painter: &Painter, cost: Cost, font_size: f32) -> Self {
        let exact = cost.exact();
        let text = if exact.len() > MAX_EXACT_LENGTH && cost.is_rounded() {
            format!("≈{cost}")
        } else {
            exact
        };
        Self {
            galley: painter.layout_no_wrap(text, FontId::proportional(font_size), INK),
        }
    }

    /// The size of the box, in points. It is at least as wide as it is high.
    pub fn size(&self) -> Vec2 {
        let text_size = self.galley.size();
        let height = text_size.y - 1.0;
        let width = (text_size.x + PADDING).max(height);
        vec2(width, height)
    }

    pub fn paint(self, painter: &Painter, centre: Pos2) {
        let rect = Rect::from_center_size(centre, self.size());
        let corner_radius = rect.height() / 2.0;
        let border = Stroke::new(1.0, FAINT_INK);
        painter.rect(rect, corner_radius, CARD, border, StrokeKind::Inside);

        let top_left = centre - self.galley.size() / 2.0;
        painter.galley(top_left, self.galley, INK);
    }
}
