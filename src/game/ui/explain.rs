//! The Explain tab: what this step did, the open list, and the pseudocode.

use bevy::prelude::{Res, ResMut, Resource};
use bevy_egui::egui::{self, Align2, FontId, Rect, Sense, Ui, pos2, vec2};

use super::{
    FAINT_INK, INK, Panel, bold,
    theme::{CARD, HIGHLIGHT},
    widgets::{card, help, strong},
};
use crate::{
    Pos,
    game::{
        input::Cursor,
        run::{Milestone, Runs, TruthOverlay},
    },
    search::Timeline,
    teach::{explain, pseudocode},
};

/// How much of the open list is shown.
const MOST_LISTED: usize = 40;

/// The tile whose row of the open list is pointed at.
#[derive(Resource, Default)]
pub(super) struct Pointed(pub Option<Pos>);

pub(super) fn show_explanation(
    mut panel: Panel,
    mut pointed: ResMut<Pointed>,
    mut cursor: ResMut<Cursor>,
    mut overlay: ResMut<TruthOverlay>,
    runs: Res<Runs>,
) {
    pointed.0 = None;
    panel.side("explain", |ui, _| {
        ui.checkbox(&mut overlay.wanted, "H against the true cost")
            .on_hover_text("Marks each tile where the estimate is more than the cost that really remains.");
        ui.horizontal(|ui| {
            ui.label("Run until");
            for (milestone, key) in [(Milestone::Opened, 'O'), (Milestone::Closed, 'X')] {
                let help = format!(
                    "Then click a tile: the search runs until it is {}. Or point at one and press {key}.",
                    milestone.word()
                );
                if ui
                    .add(egui::Button::new(milestone.word()).selected(cursor.picking == Some(milestone)))
                    .on_hover_text(help)
                    .clicked()
                {
                    cursor.picking = (cursor.picking != Some(milestone)).then_some(milestone);
                }
            }
        });
        let Some(timeline) = runs.lanes.first().and_then(|lane| lane.timeline()) else { return };
        let step = runs.step.min(timeline.len());
        card(ui, CARD, |ui| {
            // Steady in height, so that the lists below do not jump at every step.
            ui.set_min_height(54.0);
            let text = if cursor.picking.is_some() {
                "Now click the tile to wait for.".into()
            } else {
                explain(timeline, step).neighbours
            };
            ui.label(egui::RichText::new(text).size(13.0));
        });
        show_pseudocode(ui, timeline, step);
        pointed.0 = show_open_list(ui, timeline, step, cursor.tile);
    });
}

fn show_pseudocode(ui: &mut Ui, timeline: &Timeline, step: usize) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for line in pseudocode(timeline, step) {
            let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 16.0), Sense::hover());
            if line.lit {
                ui.painter().rect_filled(rect, 3.0, super::theme::MARMALADE);
            }
            let start = rect.left_center() + vec2(3.0 + 9.0 * f32::from(line.indent), 0.0);
            ui.painter().text(
                start,
                Align2::LEFT_CENTER,
                line.text,
                FontId::proportional(12.5),
                if line.lit { INK } else { FAINT_INK },
            );
        }
    });
}

/// Gives the tile of the row pointed at.
fn show_open_list(ui: &mut Ui, timeline: &Timeline, step: usize, on_board: Option<Pos>) -> Option<Pos> {
    let (open, list) = (timeline.counts_at(step).0, timeline.open_list_at(step, MOST_LISTED));
    ui.label(strong(format!("Open list: {open}, next first")));
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut pointed = None;
    let mut line = |pos: Option<Pos>, cells: [String; 4]| {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 18.0), Sense::hover());
        pointed = pointed.or(pos.filter(|_| response.hovered()));
        if pos.is_some() && (response.hovered() || pos == on_board) {
            ui.painter().rect_filled(rect, 3.0, HIGHLIGHT);
        }
        paint_row(ui, rect, cells);
    };
    line(None, ["tile", "F", "G", "H"].map(String::from));
    for (pos, state) in &list {
        line(
            Some(*pos),
            [pos.to_string(), state.score.f.to_string(), state.score.g.to_string(), state.score.h.to_string()],
        );
    }
    if open > list.len() {
        help(ui, format!("and {} more", open - list.len()));
    }
    pointed
}

fn paint_row(ui: &Ui, rect: Rect, [tile, numbers @ ..]: [String; 4]) {
    let size = if numbers.iter().any(|number| number.len() > 6) { 11.0 } else { 13.0 };
    ui.painter().text(rect.left_center() + vec2(3.0, 0.0), Align2::LEFT_CENTER, tile, FontId::proportional(size), INK);
    for (column, number) in numbers.into_iter().enumerate() {
        let right = pos2(rect.min.x + rect.width() * (0.55 + 0.22 * column as f32), rect.center().y);
        ui.painter().text(
            right,
            Align2::RIGHT_CENTER,
            number,
            if column == 0 { bold(size) } else { FontId::proportional(size) },
            INK,
        );
    }
}
