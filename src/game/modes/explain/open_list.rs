//! Shows the open list, in the order in which the search would take its tiles. Pointing at a row
//! highlights its tile on the board, and pointing at a tile highlights its row.

use bevy::prelude::*;
use bevy_egui::egui::{
    Align2, FontId, Rect, Response, Sense, Ui, pos2,
    text::{LayoutJob, TextWrapping},
    vec2,
};

use crate::game::base::{
    art::{Art, AtlasCell},
    theme::{HIGHLIGHT, INK, bold},
    widgets::{help, strong},
};
use crate::game::world::shown_search::ShownRun;
use crate::{Algorithm, Options, Pos, Side, teach::Quantity};

const MAX_ROWS: usize = 40;
const ROW_HEIGHT: f32 = 18.0;
const SIDE_ICON_SIZE: f32 = 19.0;
/// How far a row's text moves right to make room for the icon.
const SIDE_ICON_INDENT: f32 = 18.0;

const TEXT_SIZE: f32 = 13.0;
/// A row uses smaller text if one of its numbers has more characters than this.
const MAX_NUMBER_LENGTH: usize = 6;
const SMALL_TEXT_SIZE: f32 = 11.0;

// The next three are shares of the panel's width.
/// The part that the three numbers take. The tile's name has the rest.
const NUMBERS_SHARE: f32 = 0.58;
/// The distance from the right edge at which the first number ends.
const FIRST_NUMBER_SHARE: f32 = 0.45;
const COLUMN_SHARE: f32 = 0.22;

/// The row of the open list that the player points at.
#[derive(Resource, Default)]
pub(super) struct HoveredRow {
    pub tile: Option<Pos>,
}

/// Shows the list, and returns the tile of the row that the player points at.
pub(super) fn show_open_list(
    ui: &mut Ui,
    run: ShownRun,
    cursor_tile: Option<Pos>,
    art: &Art,
) -> Option<Pos> {
    let board = run.timeline.board();
    let (open_count, _closed_count) = run.timeline.counts_at(run.step);
    let rows = run.timeline.open_list_at(run.step, MAX_ROWS);
    let options = run.timeline.options();
    let has_two_sides = options.algorithm == Algorithm::Bidirectional;

    ui.label(strong(format!("Open list: {open_count}, next first")));
    ui.spacing_mut().item_spacing.y = 0.0;
    show_heading(ui, board.noun(), options);

    let mut hovered = None;
    for &(pos, state) in &rows {
        let (mut rect, response) = allocate_row(ui);
        if response.hovered() && hovered.is_none() {
            hovered = Some(pos);
        }
        if response.hovered() || cursor_tile == Some(pos) {
            ui.painter().rect_filled(rect, 3.0, HIGHLIGHT);
        }
        if has_two_sides {
            paint_side_icon(ui, rect, state.side, art);
            rect.min.x += SIDE_ICON_INDENT;
            response.on_hover_text(format!("On the {}'s side", state.side));
        }
        let numbers = columns(options, |quantity| quantity.of(state.score).to_string());
        paint_row(ui, rect, board.name(pos), numbers);
    }

    if open_count > rows.len() {
        help(ui, format!("and {} more", open_count - rows.len()));
    }
    hovered
}

fn allocate_row(ui: &mut Ui) -> (Rect, Response) {
    ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover())
}

/// A text for each of the numbers that the search has.
fn columns(options: &Options, text: impl Fn(Quantity) -> String) -> Vec<String> {
    Quantity::had_by(options)
        .iter()
        .copied()
        .map(text)
        .collect()
}

fn show_heading(ui: &mut Ui, noun: &str, options: &Options) {
    let first_column = if options.algorithm == Algorithm::Bidirectional {
        format!("side, {noun}")
    } else {
        noun.to_string()
    };
    let (rect, _) = allocate_row(ui);
    let names = columns(options, |quantity| quantity.name_in(options).into());
    paint_row(ui, rect, first_column, names);
}

/// A bidirectional search works from both ends. The icon shows which end reached this row's tile.
fn paint_side_icon(ui: &Ui, row: Rect, side: Side, art: &Art) {
    let icon = if side == Side::Cat {
        AtlasCell::SITTING_CAT
    } else {
        AtlasCell::BONE
    };
    let rect = Rect::from_min_size(row.min, vec2(SIDE_ICON_SIZE, SIDE_ICON_SIZE));
    art.paint(ui.painter(), icon, rect, 1.0);
}

/// Paints a name on the left, and up to three columns of numbers on the right.
fn paint_row(ui: &Ui, rect: Rect, name: String, numbers: Vec<String>) {
    let painter = ui.painter();
    let panel_width = ui.max_rect().width();
    let has_long_number = numbers
        .iter()
        .any(|number| number.len() > MAX_NUMBER_LENGTH);
    let size = if has_long_number {
        SMALL_TEXT_SIZE
    } else {
        TEXT_SIZE
    };
    let plain = FontId::proportional(size);

    // A long name is cut short, so that it does not run into the numbers.
    let mut job = LayoutJob::simple_singleline(name, plain.clone(), INK);
    job.wrap = TextWrapping::truncate_at_width(rect.width() - panel_width * NUMBERS_SHARE);
    let galley = painter.layout_job(job);
    let top_left = rect.left_center() + vec2(3.0, -galley.size().y / 2.0);
    painter.galley(top_left, galley, INK);

    for (column, number) in numbers.into_iter().enumerate() {
        // The first number is bold, because it decides the order.
        let font = if column == 0 {
            bold(size)
        } else {
            plain.clone()
        };
        let share = FIRST_NUMBER_SHARE - COLUMN_SHARE * column as f32;
        let right = pos2(rect.max.x - panel_width * share, rect.center().y);
        painter.text(right, Align2::RIGHT_CENTER, number, font, INK);
    }
}
