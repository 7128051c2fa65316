//! Colours show which list a tile is on. These marks show the rest: an arrow from each tile's
//! parent, the tile being expanded, jumps, landmarks, and the path.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Rect, Shape, Stroke, StrokeKind};

use super::numbers::TileNumbers;
use crate::game::base::{
    Palette, Settings, art::AtlasCell, shape::TileShape, theme::INK, widgets::landmark_flag,
};
use crate::game::world::{
    cat::SearchCat,
    cheaper_path::CheaperPaths,
    marks::Marks,
    pane::{BoardView, InPane, Pane},
    path_follower::PathFollower,
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
    tiles::{TileInView, TilesInView},
};
use crate::{Algorithm, Board, Pos};

/// Jumps are drawn for this many of the latest steps.
const REMEMBERED_JUMPS: usize = 150;
/// The share of its image's width that an arrow fills.
const ARROW_INK_SHARE: f32 = 0.8;
/// In points. The direction of a smaller arrow cannot be seen.
const SMALLEST_ARROW_REACH: f32 = 4.5;
const OLD_JUMP_COLOUR: Color32 = Color32::from_rgb(168, 110, 40);

pub(super) fn mark_search(
    mut panes: Query<(Entity, &Pane, &mut Marks, &TilesInView, &TileNumbers)>,
    cats: Query<(&PathFollower, &InPane), With<SearchCat>>,
    search: ShownSearch,
    cheaper_paths: Res<CheaperPaths>,
    map: ShownMap,
    settings: Res<Settings>,
) {
    for (entity, pane, mut marks, tiles, numbers) in &mut panes {
        if pane.shape == TileShape::Square {
            draw_border(&mut marks, map.board());
        }
        let run = search.run(pane.index);
        if let Some(run) = run {
            draw_jumps(&mut marks, run);
            // A graph has drawn its paths already, beneath its nodes.
            if pane.view() != BoardView::Nodes {
                draw_paths(&mut marks, run, &cheaper_paths, &Palette::of(&settings));
            }
            if run.path().is_empty() {
                draw_step(&mut marks, run);
            }
        }
        let arrow = ArrowPlace::among(numbers, pane);
        for tile in tiles.iter().filter(|tile| pane.shows(tile.pos)) {
            if let Some(badge) = tile.badge() {
                marks.stamp(badge, tile.pos, egui::Vec2::X * pane.tile * 0.25);
            }
            if let Some(run) = run
                && let Some(arrow) = arrow
            {
                draw_arrow(&mut marks, tile, run, arrow);
            }
        }
        if let Some(run) = run {
            draw_landmarks(&mut marks, run);
        }
        // After a new wall or a first bone, the search starts from where the cat had got to.
        let later_start = search.live.endpoints().map(|endpoints| endpoints.from);
        if let Some(start) = later_start.or(map.board().cat())
            && let Some((cat, _)) = cats.iter().find(|(_, in_pane)| in_pane.is(entity))
        {
            draw_paw_print(&mut marks, start, cat);
        }
    }
}

fn draw_border(marks: &mut Marks, board: &Board) {
    let border = Rect::from_two_pos(marks.pane.origin, marks.pane.far_corner(board));
    marks.shape(
        Shape::rect_stroke(border, 1.0, Stroke::new(2.0, INK), StrokeKind::Outside),
        INK,
    );
}

/// Jump point search and door-to-door search open tiles that are far from the one expanded.
fn draw_jumps(marks: &mut Marks, run: ShownRun) {
    let algorithm = run.timeline.options().algorithm;
    if !matches!(algorithm, Algorithm::Jps | Algorithm::Doors) {
        return;
    }
    let oldest = run.step.saturating_sub(REMEMBERED_JUMPS) + 1;
    for number in oldest..=run.step {
        let Some(step) = run.timeline.step(number) else {
            continue;
        };
        let is_latest = number == run.step;
        let width = if is_latest {
            marks.width(0.07)
        } else {
            marks.width(0.04) * 0.75
        };
        let colour = if is_latest { INK } else { OLD_JUMP_COLOUR };
        for visit in &step.neighbours {
            if visit.verdict.score().is_none() {
                continue;
            }
            let is_adjacent = visit.from.chebyshev_distance(visit.tile) <= 1;
            if algorithm == Algorithm::Jps {
                // A jump may bend once.
                let tiles = run
                    .timeline
                    .tiles_of_move(step.side, visit.from, visit.tile);
                marks.line(&tiles, width, colour);
            } else if !is_adjacent {
                marks.line(&[visit.from, visit.tile], width, colour);
            }
        }
    }
}

/// The path that was found, and dashed beside it, any cheaper one.
pub(super) fn draw_paths(
    marks: &mut Marks,
    run: ShownRun,
    cheaper_paths: &CheaperPaths,
    palette: &Palette,
) {
    let width = marks.width(0.09).max(2.5);
    marks.line(
        run.waypoints().unwrap_or(run.path()),
        width,
        palette.path_line,
    );
    for &corner in run.waypoints().unwrap_or_default() {
        if marks.pane.rect.contains(marks.pane.centre(corner)) {
            marks.dot(corner, marks.width(0.1), palette.path_line);
        }
    }
    if let Some(cheaper) = cheaper_paths.than(run) {
        marks.dashed_line(&cheaper.path, palette.suggestion);
    }
}

/// Outlines the tile being expanded, and the neighbours that it changed.
fn draw_step(marks: &mut Marks, run: ShownRun) {
    let Some(step) = run.timeline.step(run.step) else {
        return;
    };
    if !marks.pane.is_far() {
        for visit in &step.neighbours {
            let is_changed = visit.verdict.score().is_some();
            if is_changed && marks.pane.shows(visit.tile) && !run.withholds(visit.tile) {
                marks.outline(visit.tile, marks.width(0.035), Color32::WHITE);
            }
        }
    }
    marks.outline(step.tile, marks.width(0.06), INK);
}

/// Where on a tile its arrow goes, and how large it is.
#[derive(Clone, Copy)]
struct ArrowPlace {
    image: AtlasCell,
    /// From the middle of the tile, in points.
    offset: egui::Vec2,
    /// Half its length, in points.
    reach: f32,
}

impl ArrowPlace {
    /// An arrow shrinks and moves aside to keep clear of the numbers. With no room there is none.
    fn among(numbers: &TileNumbers, pane: &Pane) -> Option<Self> {
        if pane.tile < pane.shape.smallest_with_arrow() {
            return None;
        }
        let (image, usual_reach) = if pane.tile < 40.0 {
            (AtlasCell::ARROWHEAD, 0.21 * pane.tile)
        } else {
            (AtlasCell::ARROW, 0.17 * pane.tile)
        };
        let at = |offset| Self {
            image,
            offset,
            reach: usual_reach.min(numbers.room_around(offset) / ARROW_INK_SHARE),
        };
        let middle = at(egui::Vec2::ZERO);
        let aside = at(egui::vec2(0.1, 0.22) * pane.tile);
        let best = if aside.reach > middle.reach {
            aside
        } else {
            middle
        };
        (best.reach >= SMALLEST_ARROW_REACH).then_some(best)
    }
}

/// An arrow that points the way by which the search entered a tile.
fn draw_arrow(marks: &mut Marks, tile: &TileInView, run: ShownRun, place: ArrowPlace) {
    let pane = &marks.pane;
    let Some(state) = tile.state else { return };
    let Some(parent) = state.parent else { return };
    // A jump may have bent on the way, so the arrow comes from the tile just before.
    let [.., before, _] = run.timeline.tiles_of_move(state.side, parent, tile.pos)[..] else {
        return;
    };
    let direction = (pane.centre(tile.pos) - pane.centre(before)).normalized();
    let centre = pane.centre(tile.pos) + place.offset;
    marks.stamp_tinted(place.image, centre, direction * place.reach, Color32::WHITE);
}

fn draw_landmarks(marks: &mut Marks, run: ShownRun) {
    let height = (marks.pane.tile * 0.55).clamp(20.0, 44.0);
    for &landmark in run.timeline.finder().landmarks() {
        for (shape, colour) in landmark_flag(marks.pane.centre(landmark), height) {
            marks.shape(shape, colour);
        }
    }
}

/// A paw print where the cat set out, once it has left.
fn draw_paw_print(marks: &mut Marks, start: Pos, cat: &PathFollower) {
    let shape = &marks.pane.shape;
    if cat.position(shape).distance(shape.centre(start)) > 0.3 {
        let ahead = egui::Vec2::X * marks.pane.tile.max(40.0) * 0.22;
        marks.stamp(AtlasCell::PAW_PRINT, start, ahead);
    }
}
