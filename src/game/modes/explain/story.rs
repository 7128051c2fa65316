//! The story of the tile pointed at: its way back to the start, its history, and why it was not the one taken.

use bevy::prelude::*;
use bevy_egui::egui::{Area, Color32, Frame, Id, Order, Rect, Vec2, vec2};

use super::Listed;
use crate::game::base::{
    gui::Gui,
    theme::INK,
    widgets::{help, strong},
};
use crate::game::world::{
    cursor::Cursor, drawing::Drawing, marks::Marks, pane::Pane, shown_search::ShownSearch,
};
use crate::{
    Pos, Side,
    teach::{history_lines, why_not},
};

/// About how much room a story takes.
const STORY: Vec2 = vec2(264.0, 110.0);
/// A long history keeps only its latest lines.
const MOST_HISTORY: usize = 5;

pub(super) fn tell_story(
    mut marks: Single<&mut Marks>,
    listed: Res<Listed>,
    cursor: Res<Cursor>,
    search: ShownSearch,
    drawing: Option<Res<Drawing>>,
    gui: Res<Gui>,
) {
    let Some(pos) = listed.0.or(cursor.tile) else {
        return;
    };
    marks.highlight(pos);
    let Some(run) = search.run(0).filter(|_| drawing.is_none()) else {
        return;
    };
    let (timeline, step, side) = (
        run.timeline,
        run.step,
        run.tile(pos).map_or(Side::Cat, |state| state.side),
    );
    let mut way_back = vec![pos];
    for pair in timeline.way_back(pos, step).windows(2) {
        way_back.extend(
            timeline
                .tiles_of_move(side, pair[1], pair[0])
                .into_iter()
                .rev()
                .skip(1),
        );
    }
    let width = marks.width(0.05);
    marks.line(&way_back, width + 2.5, INK);
    marks.line(&way_back, width, Color32::from_rgb(255, 200, 60));
    if listed.0.is_some() {
        return;
    }
    let area = Area::new(Id::new("story"))
        .order(Order::Tooltip)
        .interactable(false);
    area.fixed_pos(story_place(&marks.pane, &way_back).min)
        .show(&gui, |ui| {
            Frame::popup(ui.style()).show(ui, |ui| {
                ui.set_width(STORY.x - 14.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                let name = timeline.board().name(pos);
                ui.label(strong(if run.path().contains(&pos) {
                    name
                } else {
                    format!("Why not {name}?")
                }));
                ui.label(why_not(timeline, pos, step));
                let history = history_lines(timeline, pos, step);
                history[history.len().saturating_sub(MOST_HISTORY)..]
                    .iter()
                    .for_each(|line| help(ui, line));
            });
        });
}

/// Beside the first tile of `way_back`, on whichever side hides the least of it.
fn story_place(pane: &Pane, way_back: &[Pos]) -> Rect {
    let tile = pane.centre(way_back[0]);
    let reach = STORY / 2.0 + Vec2::splat(pane.tile * 0.6 + 8.0);
    let inside = pane
        .rect
        .shrink2((STORY / 2.0).min(pane.rect.size() / 2.0 - Vec2::splat(1.0)));
    let places = [Vec2::X, -Vec2::X, Vec2::Y, -Vec2::Y]
        .map(|side| Rect::from_center_size(inside.clamp(tile + side * reach), STORY));
    let hidden = |place: &Rect| {
        let covers = |pos: &&Pos| place.expand(pane.tile * 0.45).contains(pane.centre(**pos));
        (
            covers(&&way_back[0]),
            way_back.iter().take(500).filter(covers).count(),
        )
    };
    places.into_iter().min_by_key(hidden).unwrap_or(places[0])
}
