//! Explains the tile that the player points at. A line shows its path back to the start, and a
//! tooltip says what has happened to it and why it was or was not taken.

use bevy::prelude::*;
use bevy_egui::egui::{Area, Color32, Frame, Id, Order, Rect, Ui, Vec2, vec2};

use super::open_list::HoveredRow;
use crate::game::base::{
    gui::Gui,
    theme::INK,
    widgets::{help, strong},
    words::with_whole_coordinates,
};
use crate::game::world::{
    cursor::Cursor,
    drawing::Drawing,
    marks::Marks,
    pane::Pane,
    shown_search::{ShownRun, ShownSearch},
};
use crate::{
    Pos, Side,
    teach::{history_lines, why_not},
};

/// Roughly how large the tooltip is. Its place is chosen before its text is laid out.
const TOOLTIP_SIZE: Vec2 = vec2(264.0, 110.0);
/// The width that the tooltip's frame takes, on both sides together.
const FRAME_WIDTH: f32 = 14.0;
/// A longer history shows only its latest lines.
const MAX_HISTORY_LINES: usize = 5;
/// The tooltip tries not to cover this many tiles of the path. Checking more would be slow.
const MAX_TILES_CHECKED: usize = 500;
const PATH_COLOUR: Color32 = Color32::from_rgb(255, 200, 60);

/// `Single` is a query for exactly one entity. Bevy skips the system if there is none, or several.
pub(super) fn explain_pointed_tile(
    mut marks: Single<&mut Marks>,
    hovered_row: Res<HoveredRow>,
    cursor: Res<Cursor>,
    search: ShownSearch,
    drawing: Option<Res<Drawing>>,
    gui: Res<Gui>,
) {
    let Some(pos) = hovered_row.tile.or(cursor.tile) else {
        return;
    };
    marks.highlight(pos);
    if drawing.is_some() {
        return;
    }
    let Some(run) = search.run(0) else {
        return;
    };

    let path = path_to_start(run, pos);
    let width = marks.width(0.05);
    // The wider line shows as a dark border on both sides of the narrower one.
    marks.line(&path, width + 2.5, INK);
    marks.line(&path, width, PATH_COLOUR);

    // A player who points at the open list is reading that, and needs no tooltip.
    if hovered_row.tile.is_none() {
        Area::new(Id::new("tile tooltip"))
            .order(Order::Tooltip)
            .interactable(false)
            .fixed_pos(tooltip_rect(&marks.pane, pos, &path).min)
            .show(&gui, |ui| {
                Frame::popup(ui.style()).show(ui, |ui| show_explanation(ui, run, pos));
            });
    }
}

/// Every tile from `pos` back to where its search started. A tile's parent may be far from it, as
/// after a jump, so the tiles between the two are filled in.
fn path_to_start(run: ShownRun, pos: Pos) -> Vec<Pos> {
    let side = run.tile(pos).map_or(Side::Cat, |state| state.side);
    let mut path = vec![pos];
    for pair in run.timeline.way_back(pos, run.step).windows(2) {
        let child = pair[0];
        let parent = pair[1];
        let tiles = run.timeline.tiles_of_move(side, parent, child);
        // The child is on the path already.
        path.extend(tiles.into_iter().rev().skip(1));
    }
    path
}

fn show_explanation(ui: &mut Ui, run: ShownRun, pos: Pos) {
    ui.set_width(TOOLTIP_SIZE.x - FRAME_WIDTH);
    ui.spacing_mut().item_spacing.y = 2.0;

    let name = run.timeline.board().name(pos);
    let heading = if run.path().contains(&pos) {
        name
    } else {
        format!("Why not {name}?")
    };
    ui.label(strong(heading));
    ui.label(with_whole_coordinates(&why_not(
        run.timeline,
        pos,
        run.step,
    )));

    let history = history_lines(run.timeline, pos, run.step);
    let first_shown = history.len().saturating_sub(MAX_HISTORY_LINES);
    for line in &history[first_shown..] {
        help(ui, with_whole_coordinates(line));
    }
}

/// Places the tooltip beside the tile at `pos`, on the side where it hides the least of `path`.
fn tooltip_rect(pane: &Pane, pos: Pos, path: &[Pos]) -> Rect {
    let distance = TOOLTIP_SIZE / 2.0 + Vec2::splat(pane.tile * 0.6 + 8.0);
    // While its centre is within this area, the tooltip is within the pane.
    let margin = (TOOLTIP_SIZE / 2.0).min(pane.rect.size() / 2.0 - Vec2::splat(1.0));
    let allowed_centres = pane.rect.shrink2(margin);

    let candidates = [Vec2::RIGHT, Vec2::LEFT, Vec2::DOWN, Vec2::UP].map(|direction| {
        let centre = allowed_centres.clamp(pane.centre(pos) + direction * distance);
        Rect::from_center_size(centre, TOOLTIP_SIZE)
    });
    let best = candidates.into_iter().min_by_key(|&rect| {
        let checked = path.iter().take(MAX_TILES_CHECKED);
        let hidden_count = checked.filter(|&&tile| hides(rect, pane, tile)).count();
        // Tuples compare by their first part first, so hiding the tile itself counts as worst.
        (hides(rect, pane, pos), hidden_count)
    });
    best.unwrap_or(candidates[0])
}

/// Whether a tooltip at `rect` would cover part of the tile at `pos`.
fn hides(rect: Rect, pane: &Pane, pos: Pos) -> bool {
    rect.expand(pane.tile * 0.45).contains(pane.centre(pos))
}
