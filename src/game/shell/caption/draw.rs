//! Lays out the caption and paints it.
//!
//! The sentence is in a bubble at the top. Under it, the status line is on the left and the legend
//! on the right. If those two do not fit side by side, the legend goes under the status line.

use std::sync::Arc;

use bevy::prelude::{Res, ResMut};
use bevy_egui::egui::{
    Align, Color32, FontId, Galley, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, pos2,
    text::LayoutJob, vec2,
};

use crate::game::base::{
    gui::{Caption, Gui, LegendItem, ScreenLayout, Swatch},
    theme::{BORDER, FAINT_INK, INK, bold},
    widgets::landmark_flag,
    words::{reword_for_touch, with_whole_coordinates},
};

// These lengths are in points.
const MARGIN: Vec2 = vec2(10.0, 2.0);
const STATUS_HEIGHT: f32 = 24.0;
/// The status line and the legend start this far from the left of the bubble.
const FOOTER_INDENT: f32 = 2.0;
const LEGEND_ROW_HEIGHT: f32 = 18.0;
const LEGEND_ENTRY_GAP: f32 = 10.0;
const SWATCH_SIZE: f32 = 14.0;
/// From the left of one swatch to the left of whatever follows it.
const SWATCH_STEP: f32 = SWATCH_SIZE + 4.0;
const LEGEND_FONT_SIZE: f32 = 12.5;
const LARGEST_SENTENCE_FONT: u8 = 16;
const SMALLEST_SENTENCE_FONT: u8 = 11;

pub fn show_caption(mut layout: ResMut<ScreenLayout>, caption: Res<Caption>, gui: Res<Gui>) {
    let painter = gui.painter(layout.stage);
    let width = layout.stage.width();
    // A galley is text that egui has laid out, so that its size is known before it is painted.
    let status = painter.layout_no_wrap(caption.status.clone(), FontId::proportional(13.5), INK);
    let legend = LegendLayout::new(&painter, &caption, width - 2.0 * MARGIN.x - FOOTER_INDENT);

    layout.caption = layout.take_bottom(usual_height(width) + legend.end.y);
    let area = layout.caption.shrink2(MARGIN);
    let is_stacked = legend.end.y > 0.0 || status.size().x + legend.end.x + 6.0 > area.width();
    let stacked_height = if is_stacked {
        LEGEND_ROW_HEIGHT + legend.end.y
    } else {
        0.0
    };
    let (bubble, footer) =
        area.split_top_bottom_at_y(area.bottom() - STATUS_HEIGHT - stacked_height);

    painter.galley(footer.min + vec2(FOOTER_INDENT, 3.0), status, INK);
    let legend_x = if is_stacked {
        footer.left() + FOOTER_INDENT
    } else {
        footer.right() - legend.end.x + LEGEND_ENTRY_GAP
    };
    let legend_y = footer.bottom() - STATUS_HEIGHT / 2.0 - legend.end.y;
    legend.paint(&painter, pos2(legend_x, legend_y));

    let text = reword_for_touch(&gui, caption.sentence.text.clone());
    paint_bubble(
        &painter.with_clip_rect(bubble),
        bubble,
        &with_whole_coordinates(&text),
        caption.sentence.fill,
    );
}

/// The height of a caption whose legend has one row. A narrow one needs more lines for its
/// sentence.
///
/// It does not depend on the sentence, or the board would change size at every step.
fn usual_height(width: f32) -> f32 {
    match width {
        900.0.. => 74.0,
        500.0.. => 96.0,
        _ => 116.0,
    }
}

/// The legend's entries, placed in rows as words are in a paragraph.
struct LegendLayout<'a> {
    entries: Vec<PlacedLegendEntry<'a>>,
    /// Where one more entry would go, measured from the first.
    end: Vec2,
}

struct PlacedLegendEntry<'a> {
    /// Where it goes, measured from the first entry.
    offset: Vec2,
    swatches: &'a [Swatch],
    name: Arc<Galley>,
}

impl<'a> LegendLayout<'a> {
    fn new(painter: &Painter, caption: &'a Caption, max_width: f32) -> Self {
        let mut entries = Vec::new();
        let mut end = Vec2::ZERO;
        for LegendItem {
            swatches,
            meaning,
            longest,
        } in &caption.legend
        {
            let font = if swatches.is_empty() {
                FontId::proportional(LEGEND_FONT_SIZE)
            } else {
                bold(LEGEND_FONT_SIZE)
            };
            let lay_out =
                |text: &String| painter.layout_no_wrap(text.clone(), font.clone(), FAINT_INK);
            let name = lay_out(meaning);
            let text_width = lay_out(longest.as_ref().unwrap_or(meaning)).size().x;
            let width = swatches.len() as f32 * SWATCH_STEP + text_width.round();
            if end.x + width > max_width {
                end = vec2(0.0, end.y + LEGEND_ROW_HEIGHT);
            }
            entries.push(PlacedLegendEntry {
                offset: end,
                swatches,
                name,
            });
            end.x += width + LEGEND_ENTRY_GAP;
        }
        Self { entries, end }
    }

    /// `origin` is the middle of the first entry's left side.
    fn paint(self, painter: &Painter, origin: Pos2) {
        for entry in self.entries {
            let mut left = origin + entry.offset;
            for &swatch in entry.swatches {
                paint_swatch(painter, left, swatch);
                left.x += SWATCH_STEP;
            }
            let top_left = left + vec2(0.0, (-entry.name.size().y / 2.0).round());
            painter.galley(top_left, entry.name, FAINT_INK);
        }
    }
}

fn paint_swatch(painter: &Painter, left: Pos2, swatch: Swatch) {
    let centre = left + vec2(SWATCH_SIZE / 2.0, 0.0);
    let rect = Rect::from_center_size(centre, Vec2::splat(SWATCH_SIZE));
    match swatch {
        Swatch::Plain(colour) => paint_square(painter, rect, colour, 0.0),
        Swatch::Framed(colour) => paint_square(painter, rect, colour, 2.0),
        Swatch::Lined(colour, line_colour) => {
            paint_square(painter, rect, colour, 0.0);
            let ends = [rect.left_center(), rect.right_center()];
            painter.line_segment(ends, Stroke::new(3.0, line_colour));
        }
        Swatch::Flag => {
            for (shape, _colour) in landmark_flag(rect.center(), SWATCH_SIZE + 2.0) {
                painter.add(shape);
            }
        }
    }
}

fn paint_square(painter: &Painter, rect: Rect, colour: Color32, frame_width: f32) {
    let frame = Stroke::new(frame_width, colour.lerp_to_gamma(Color32::BLACK, 0.45));
    painter.rect(rect, 2.0, colour, frame, StrokeKind::Inside);
}

fn paint_bubble(painter: &Painter, bubble: Rect, text: &str, fill: Color32) {
    let outline = Stroke::new(1.0, BORDER);
    painter.rect(bubble, 8.0, fill, outline, StrokeKind::Inside);
    let galley = fit_text(painter, text, bubble);
    let top = (bubble.center().y - galley.size().y / 2.0).max(bubble.top());
    painter.galley(pos2(bubble.center().x, top), galley, INK);
}

/// Lays out `text` in the largest font with which it fits into the bubble.
fn fit_text(painter: &Painter, text: &str, bubble: Rect) -> Arc<Galley> {
    let mut font_size = LARGEST_SENTENCE_FONT;
    loop {
        let font = FontId::proportional(font_size.into());
        let mut job = LayoutJob::simple(text.into(), font, INK, bubble.width() - 20.0);
        job.halign = Align::Center;
        let galley = painter.layout_job(job);
        if galley.size().y <= bubble.height() || font_size == SMALLEST_SENTENCE_FONT {
            return galley;
        }
        font_size -= 1;
    }
}
