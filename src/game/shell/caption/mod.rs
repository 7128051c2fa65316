//! Under the board: one sentence, the status line and the legend.

mod describe;

use bevy::prelude::*;
use bevy_egui::egui::{
    Align, Color32, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, pos2, text::LayoutJob, vec2,
};

use crate::game::base::{
    Phase,
    gui::{Caption, Gui, ScreenLayout, Swatch},
    theme::{BORDER, FAINT_INK, INK, bold},
    widgets::landmark_flag,
    words::reword_for_touch,
};

const STATUS_HEIGHT: f32 = 24.0;
const LEGEND_ROW: f32 = 18.0;
const SWATCH: f32 = 14.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            describe::describe_search.in_set(Phase::Bars),
            show_caption.in_set(Phase::Caption),
        ),
    );
}

pub(super) fn show_caption(mut layout: ResMut<ScreenLayout>, caption: Res<Caption>, gui: Res<Gui>) {
    let (painter, width) = (gui.painter(layout.stage), layout.stage.width());
    let status = painter.layout_no_wrap(caption.status.clone(), FontId::proportional(13.5), INK);
    // The legend runs on in rows. Its end is where a next entry would go.
    let mut end = vec2(0.0, 0.0);
    let entries = caption.legend.iter().map(|(swatches, name)| {
        let font = if swatches.is_empty() {
            FontId::proportional(12.5)
        } else {
            bold(12.5)
        };
        let text = painter.layout_no_wrap((*name).into(), font, FAINT_INK);
        let across = swatches.len() as f32 * (SWATCH + 4.0) + text.size().x.round();
        if end.x + across > width - 22.0 {
            end = vec2(0.0, end.y + LEGEND_ROW);
        }
        end.x += across + 10.0;
        (end - vec2(across + 10.0, 0.0), swatches, text)
    });
    let entries: Vec<_> = entries.collect();

    // A narrow caption wraps, so it needs more lines. If its height followed its words, the board would jump.
    let height = match width {
        900.0.. => 74.0,
        500.0.. => 96.0,
        _ => 116.0,
    };
    layout.caption = layout.take_bottom(height + end.y);
    let area = layout.caption.shrink2(vec2(10.0, 2.0));
    let stacked = end.y > 0.0 || status.size().x + end.x + 6.0 > area.width();
    let (bubble, footer) = area.split_top_bottom_at_y(
        area.max.y - STATUS_HEIGHT - if stacked { LEGEND_ROW + end.y } else { 0.0 },
    );
    painter.galley(footer.min + vec2(2.0, 3.0), status, INK);
    let left = if stacked {
        footer.min.x + 2.0
    } else {
        footer.max.x - end.x + 10.0
    };
    for (offset, swatches, text) in entries {
        let mut at = pos2(left, footer.max.y - STATUS_HEIGHT / 2.0 - end.y) + offset;
        for &swatch in swatches {
            paint_swatch(&painter, at, swatch);
            at.x += SWATCH + 4.0;
        }
        painter.galley(
            at + vec2(0.0, (-text.size().y / 2.0).round()),
            text,
            FAINT_INK,
        );
    }
    paint_bubble(
        &painter.with_clip_rect(bubble),
        bubble,
        &reword_for_touch(&gui, caption.sentence.0.clone()),
        caption.sentence.1,
    );
}

fn paint_swatch(painter: &Painter, left: Pos2, swatch: Swatch) {
    let rect = Rect::from_center_size(left + vec2(SWATCH / 2.0, 0.0), vec2(SWATCH, SWATCH));
    let (Swatch::Plain(colour) | Swatch::Framed(colour) | Swatch::Lined(colour, _)) = swatch else {
        return painter.extend(landmark_flag(rect.center(), SWATCH + 2.0).map(|(shape, _)| shape));
    };
    let frame = if let Swatch::Framed(_) = swatch {
        2.0
    } else {
        0.0
    };
    painter.rect(
        rect,
        2.0,
        colour,
        Stroke::new(frame, colour.lerp_to_gamma(Color32::BLACK, 0.45)),
        StrokeKind::Inside,
    );
    if let Swatch::Lined(_, line) = swatch {
        painter.line_segment(
            [rect.left_center(), rect.right_center()],
            Stroke::new(3.0, line),
        );
    }
}

/// The type shrinks rather than spill.
fn paint_bubble(painter: &Painter, bubble: Rect, text: &str, fill: Color32) {
    painter.rect(
        bubble,
        8.0,
        fill,
        Stroke::new(1.0, BORDER),
        StrokeKind::Inside,
    );
    let sized = |size: u8| {
        let job = LayoutJob::simple(
            text.into(),
            FontId::proportional(size.into()),
            INK,
            bubble.width() - 20.0,
        );
        painter.layout_job(LayoutJob {
            halign: Align::Center,
            ..job
        })
    };
    let galley = (12..=16)
        .rev()
        .map(sized)
        .find(|galley| galley.size().y <= bubble.height())
        .unwrap_or_else(|| sized(11));
    painter.galley(
        pos2(
            bubble.center().x,
            (bubble.center().y - galley.size().y / 2.0).max(bubble.min.y),
        ),
        galley,
        INK,
    );
}
