//! Marks on the tile that is pointed at: the brush, a lesson's question, and in Explain its whole story.

use bevy::prelude::Res;
use bevy_egui::egui::{Area, Color32, Frame, Id, Order, Rect, Stroke, Vec2, vec2};

use super::{
    INK,
    explain::Pointed,
    theme::MARMALADE,
    widgets::{help, strong},
};
use crate::{
    Pos, Side,
    game::{
        edit::{Hand, Shape, Tool, cell_of, dab, on_board},
        files::Files,
        input::Cursor,
        tab::Tab,
        view::{Canvas, Easel},
    },
    teach::{Ask, history_lines, why_not},
};

/// About how much room a story takes.
const STORY: Vec2 = vec2(264.0, 110.0);
/// A long history keeps only its latest lines.
const MOST_HISTORY: usize = 5;

pub(super) fn mark_pointed_tiles(
    easel: Easel,
    cursor: Res<Cursor>,
    pointed: Res<Pointed>,
    tool: Res<Tool>,
    hand: Res<Hand>,
    files: Res<Files>,
) {
    let tab = *easel.stage.tab;
    easel.for_each_pane(|_, canvas| {
        if let Some(class) = canvas.scene.class {
            let asked = if let Ask::Number { tile, .. } = class.asks() { Some(tile) } else { None };
            class.marked().iter().chain(&asked).for_each(|&pos| highlight(canvas, pos));
        }
        if let Some((awaited, _)) = easel.stage.runs.until.filter(|_| tab.shows_document()) {
            highlight(canvas, awaited);
        }
        let listed = pointed.0.filter(|_| tab == Tab::Explain);
        let Some(pos) =
            listed.or(cursor.tile).filter(|&pos| canvas.scene.board.contains(pos) && !files.is_taking_picture())
        else {
            return;
        };
        if tab == Tab::Explain && !hand.is_drawing() {
            tell_story(canvas, pos, listed.is_none());
        } else if tab == Tab::Edit && tool.shape != Shape::Fill && tool.tile().is_some() {
            let brush = dab(cell_of(pos), tool.size).filter_map(|cell| on_board(canvas.scene.board, cell));
            brush.filter(|_| !canvas.pane.is_far()).for_each(|pos| canvas.outline(pos, 1.5, MARMALADE));
        }
        if cursor.by_keyboard || tab == Tab::Explain {
            highlight(canvas, pos);
        } else {
            canvas.outline(pos, 2.0, MARMALADE);
        }
    });
}

fn highlight(canvas: &Canvas, pos: Pos) {
    canvas.outline(pos, canvas.width(0.05) + 2.5, INK);
    canvas.outline(pos, canvas.width(0.05), MARMALADE);
}

/// The tile's way back to the start, its history, and why it was not the one taken.
fn tell_story(canvas: &Canvas, pos: Pos, in_words: bool) {
    let Some((timeline, step)) = canvas.scene.search else { return };
    let side = timeline.tile_at(pos, step).map_or(Side::Cat, |state| state.side);
    let parents = timeline.way_back(pos, step);
    let mut way_back = vec![pos];
    for pair in parents.windows(2) {
        way_back.extend(timeline.tiles_of_move(side, pair[1], pair[0]).into_iter().rev().skip(1));
    }
    canvas.line(&way_back, Stroke::new(canvas.width(0.05) + 2.5, INK));
    canvas.line(&way_back, Stroke::new(canvas.width(0.05), Color32::from_rgb(255, 200, 60)));
    if !in_words {
        return;
    }
    let area = Area::new(Id::new("story")).order(Order::Tooltip).interactable(false);
    area.fixed_pos(story_place(canvas, &way_back).min).show(canvas.painter.ctx(), |ui| {
        Frame::popup(ui.style()).show(ui, |ui| {
            ui.set_width(STORY.x - 14.0);
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.label(strong(if canvas.scene.path.contains(&pos) {
                format!("{pos}")
            } else {
                format!("Why not {pos}?")
            }));
            ui.label(why_not(timeline, pos, step));
            let history = history_lines(timeline, pos, step);
            history[history.len().saturating_sub(MOST_HISTORY)..].iter().for_each(|line| help(ui, line));
        });
    });
}

/// Beside the first tile of `way_back`, on whichever side hides the least of it.
fn story_place(canvas: &Canvas, way_back: &[Pos]) -> Rect {
    let (pane, tile) = (canvas.pane, canvas.pane.centre(way_back[0]));
    let reach = STORY / 2.0 + Vec2::splat(pane.tile * 0.6 + 8.0);
    let inside = pane.rect.shrink2((STORY / 2.0).min(pane.rect.size() / 2.0 - Vec2::splat(1.0)));
    let places = [Vec2::X, -Vec2::X, Vec2::Y, -Vec2::Y]
        .map(|side| Rect::from_center_size(inside.clamp(tile + side * reach), STORY));
    let hidden = |place: &Rect| {
        let covers = |pos: &&Pos| place.expand(pane.tile * 0.45).contains(pane.centre(**pos));
        (covers(&&way_back[0]), way_back.iter().take(500).filter(covers).count())
    };
    places.into_iter().min_by_key(hidden).unwrap_or(places[0])
}
