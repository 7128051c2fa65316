//! The open list.

use bevy::prelude::*;
use bevy_egui::egui::{
    Align2, FontId, Rect, Sense, Ui, pos2,
    text::{LayoutJob, TextWrapping},
    vec2,
};

use crate::game::base::{
    art::{Art, AtlasCell},
    theme::{HIGHLIGHT, INK, bold},
    widgets::{help, strong},
};
use crate::game::world::shown_search::ShownRun;
use crate::{Algorithm, Pos, Side};

/// How much of the open list is shown.
const MOST_LISTED: usize = 40;

/// Gives the tile of the row pointed at.
pub(super) fn show_open_list(
    ui: &mut Ui,
    ShownRun { timeline, step, .. }: ShownRun,
    on_board: Option<Pos>,
    art: &Art,
) -> Option<Pos> {
    let (open, list) = (
        timeline.counts_at(step).0,
        timeline.open_list_at(step, MOST_LISTED),
    );
    let has_two_sides = timeline.options().algorithm == Algorithm::Bidirectional;
    ui.label(strong(format!("Open list: {open}, next first")));
    ui.spacing_mut().item_spacing.y = 0.0;
    let row =
        |ui: &mut Ui| ui.allocate_exact_size(vec2(ui.available_width(), 18.0), Sense::hover());
    let (heading, _) = row(ui);
    let board = timeline.board();
    let place = format!(
        "{}{}",
        if has_two_sides { "side, " } else { "" },
        board.noun()
    );
    paint_row(ui, heading, [&place, "F", "G", "H"].map(String::from));
    let mut pointed = None;
    for &(pos, state) in &list {
        let (mut rect, response) = row(ui);
        pointed = pointed.or(response.hovered().then_some(pos));
        if response.hovered() || Some(pos) == on_board {
            ui.painter().rect_filled(rect, 3.0, HIGHLIGHT);
        }
        if has_two_sides {
            let whose = if state.side == Side::Cat {
                AtlasCell::SITTING_CAT
            } else {
                AtlasCell::BONE
            };
            art.paint(
                ui.painter(),
                whose,
                Rect::from_min_size(rect.min, vec2(19.0, 19.0)),
                1.0,
            );
            rect.min.x += 18.0;
            response.on_hover_text(format!("On the {}'s side", state.side));
        }
        let [f, g, h] = [state.score.f, state.score.g, state.score.h].map(|cost| cost.to_string());
        paint_row(ui, rect, [board.name(pos), f, g, h]);
    }
    if open > list.len() {
        help(ui, format!("and {} more", open - list.len()));
    }
    pointed
}

fn paint_row(ui: &Ui, rect: Rect, [tile, numbers @ ..]: [String; 4]) {
    let size = if numbers.iter().any(|number| number.len() > 6) {
        11.0
    } else {
        13.0
    };
    let mut name = LayoutJob::simple_singleline(tile, FontId::proportional(size), INK);
    name.wrap = TextWrapping::truncate_at_width(rect.width() - ui.max_rect().width() * 0.58);
    let name = ui.painter().layout_job(name);
    ui.painter().galley(
        rect.left_center() + vec2(3.0, -name.size().y / 2.0),
        name,
        INK,
    );
    for (column, number) in numbers.into_iter().enumerate() {
        let right = pos2(
            rect.max.x - ui.max_rect().width() * (0.45 - 0.22 * column as f32),
            rect.center().y,
        );
        ui.painter().text(
            right,
            Align2::RIGHT_CENTER,
            number,
            if column == 0 {
                bold(size)
            } else {
                FontId::proportional(size)
            },
            INK,
        );
    }
}
