//! The search's marks: jumps, the path, an arrow on each reached tile, and the tiles of this step.

use bevy_egui::egui::{Rect, StrokeKind};

use super::TilesInView;
use crate::game::world::{cat::Fetcher, prelude::*};

/// Points a tile below which arrows are left out.
const SMALLEST_ARROWED_TILE: f32 = 24.0;
/// A graph's darker edges say the same, so there the arrows give way to the numbers sooner.
const SMALLEST_ARROWED_NODE: f32 = 38.0;
/// Jumps are drawn for this many of the latest steps.
const REMEMBERED_JUMPS: usize = 150;

pub(super) fn mark_search(
    mut panes: Query<(Entity, &mut Marks, &TilesInView)>,
    cats: Query<(&Transform, &Girth, &InPane), With<Fetcher>>,
    search: Res<LiveSearch>,
    map: ShownMap,
    settings: Res<Settings>,
) {
    for (entity, mut marks, tiles) in &mut panes {
        let (pane, run) = (marks.pane.clone(), search.run(marks.pane.index));
        if pane.shape == TileShape::Square {
            let edge = Rect::from_two_pos(pane.origin, pane.far_corner(map.board()));
            marks.shape(
                Shape::rect_stroke(edge, 1.0, Stroke::new(2.0, INK), StrokeKind::Outside),
                INK,
            );
        }
        if let Some(run) = run {
            draw_jumps(&mut marks, run);
            // A graph has drawn them already, beneath its nodes.
            if !pane.shape.is_graph() {
                draw_paths(&mut marks, run, &Palette::of(&settings));
            }
            if run.path().is_empty() {
                draw_step(&mut marks, run);
            }
        }
        draw_on_tiles(&mut marks, tiles, run);
        for &landmark in run.map_or(&[][..], |run| run.timeline.finder().landmarks()) {
            let (middle, height) = (pane.centre(landmark), (pane.tile * 0.55).clamp(20.0, 44.0));
            for (shape, colour) in flag(middle, height) {
                marks.shape(shape, colour);
            }
        }
        // A paw print where the cat set out, once it has left.
        let has_left = |start: Vec2| {
            cats.iter().any(|(cat, girth, own)| {
                own.0 == entity && cat.translation.xy().distance(start + girth.offset()) > 0.3
            })
        };
        if let Some(start) = map
            .board()
            .cat()
            .filter(|&start| has_left(pane.shape.centre(start)))
        {
            marks.stamp(
                AtlasCell::PAW_PRINT,
                start,
                egui::Vec2::X * pane.tile.max(40.0) * 0.22,
            );
        }
    }
}

fn draw_jumps(marks: &mut Marks, Run { timeline, step, .. }: &Run) {
    if !matches!(
        timeline.options().algorithm,
        Algorithm::Jps | Algorithm::Doors
    ) {
        return;
    }
    for number in step.saturating_sub(REMEMBERED_JUMPS) + 1..=*step {
        let Some(expansion) = timeline.step(number) else {
            continue;
        };
        let (width, colour) = if number == *step {
            (marks.width(0.07), INK)
        } else {
            (marks.width(0.04) * 0.75, Color32::from_rgb(168, 110, 40))
        };
        for visit in expansion
            .neighbours
            .iter()
            .filter(|visit| visit.verdict.score().is_some())
        {
            if timeline.options().algorithm == Algorithm::Jps {
                // A jump may bend once.
                marks.line(
                    &timeline.tiles_of_move(expansion.side, visit.from, visit.tile),
                    width,
                    colour,
                );
            } else if visit
                .from
                .x
                .abs_diff(visit.tile.x)
                .max(visit.from.y.abs_diff(visit.tile.y))
                > 1
            {
                marks.line(&[visit.from, visit.tile], width, colour);
            }
        }
    }
}

pub(super) fn draw_paths(marks: &mut Marks, run: &Run, palette: &Palette) {
    let waypoints = run
        .outcome()
        .and_then(|outcome| outcome.waypoints.as_deref())
        .filter(|_| !run.is_tracing());
    marks.line(
        waypoints.unwrap_or(run.path()),
        marks.width(0.09).max(2.5),
        palette.path_line,
    );
    let pane = marks.pane.clone();
    for &stop in waypoints
        .unwrap_or(&[])
        .iter()
        .filter(|&&stop| pane.rect.contains(pane.centre(stop)))
    {
        marks.dot(stop, marks.width(0.1), palette.path_line);
    }
    marks.dashed_line(
        run.cheaper().map_or(&[], |cheaper| &cheaper.path),
        palette.suggestion,
    );
}

/// Picks out the tile being expanded, and the neighbours that it changed.
fn draw_step(marks: &mut Marks, run: &Run) {
    let Some(expansion) = run.timeline.step(run.step) else {
        return;
    };
    if !marks.pane.is_far() {
        let pane = marks.pane.clone();
        let changed = expansion
            .neighbours
            .iter()
            .filter(|visit| visit.verdict.score().is_some());
        for visit in
            changed.filter(|visit| pane.shows(visit.tile) && !run.withheld.contains(&visit.tile))
        {
            marks.outline(visit.tile, marks.width(0.035), Color32::WHITE);
        }
    }
    marks.outline(expansion.tile, marks.width(0.06), INK);
}

/// A badge for dear ground whose art is hidden by its colour, and an arrow the way that each tile was entered.
fn draw_on_tiles(marks: &mut Marks, tiles: &TilesInView, run: Option<&Run>) {
    let pane = marks.pane.clone();
    let smallest = if pane.shape.is_graph() {
        SMALLEST_ARROWED_NODE
    } else {
        SMALLEST_ARROWED_TILE
    };
    let (arrow, reach) = if pane.tile < 40.0 {
        (AtlasCell::ARROWHEAD, 0.21)
    } else {
        (AtlasCell::ARROW, 0.17)
    };
    for tile in tiles.0.iter().filter(|tile| pane.shows(tile.pos)) {
        if let Some(badge) = tile.ground.badge().filter(|_| tile.colour.is_some()) {
            marks.stamp(badge, tile.pos, egui::Vec2::X * pane.tile * 0.25);
        }
        if let Some((run, state)) = run.zip(tile.state).filter(|_| pane.tile >= smallest)
            && let Some(parent) = state.parent
            // A jump may have bent on the way.
            && let Some(before) = run.timeline.tiles_of_move(state.side, parent, tile.pos).into_iter().nth_back(1)
        {
            let ahead = (pane.centre(tile.pos) - pane.centre(before)).normalized();
            marks.stamp(arrow, tile.pos, ahead * reach * pane.tile);
        }
    }
}
