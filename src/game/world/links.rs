//! Draws the links that join distant tiles. One that goes both ways has stairs at its ends, and
//! one that goes one way has cat flaps. A dashed arc shows where each leads, and what it costs.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Stroke};

use super::{
    camera::place_cameras,
    cat::move_cats,
    cursor::Cursor,
    marks::{Marks, SearchMarks},
    pane::Pane,
    path_follower::PathFollower,
    shown_map::ShownMap,
    shown_search::ShownSearch,
    sprites::{SpriteSize, TileSprites, z},
};
use crate::game::base::{
    Phase,
    art::{Art, AtlasCell},
    gui::Gui,
    theme::{CARD, FAINT_INK, INK},
    widgets::CostLabel,
};
use crate::{Board, Link};

/// With more links in view, only those of the tile pointed at get an arc.
const MOST_ARCS: usize = 24;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            shrink_cats_in_links.in_set(Phase::Move).after(move_cats),
            place_link_ends.in_set(Phase::Camera).after(place_cameras),
            join_link_ends.in_set(Phase::Draw).after(SearchMarks),
        ),
    );
}

#[derive(Component, Default)]
pub struct Stairs;

#[derive(Component, Default)]
pub struct CatFlap;

/// A cat shrinks as it goes into a link, and grows as it comes out.
fn shrink_cats_in_links(mut cats: Query<(&PathFollower, &mut Transform)>) {
    for (follower, mut transform) in &mut cats {
        transform.scale = Vec2::splat(follower.scale()).extend(1.0);
    }
}

/// The links that have an end in view.
fn links_in_view<'a>(board: &'a Board, pane: &Pane) -> impl Iterator<Item = &'a Link> + use<'a> {
    let visible = pane.visible(board);
    pane.shape
        .stairs(board)
        .iter()
        .filter(move |link| visible.contains(link.from) || visible.contains(link.to))
}

fn place_link_ends(
    mut sprites: ParamSet<(TileSprites<Stairs>, TileSprites<CatFlap>)>,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    art: Res<Art>,
) {
    for (entity, pane) in &panes {
        let mut stairs = Vec::new();
        let mut flaps = Vec::new();
        if !pane.is_far() {
            for link in links_in_view(map.board(), pane) {
                let ends = if link.one_way {
                    &mut flaps
                } else {
                    &mut stairs
                };
                ends.extend([link.from, link.to]);
            }
        }
        let stairs_sprite = || (art.sprite(AtlasCell::STAIRS), SpriteSize::PROP);
        let flap_sprite = || (art.sprite(AtlasCell::CAT_FLAP), SpriteSize::PROP);
        sprites
            .p0()
            .keep(entity, pane, stairs, z::PROPS, stairs_sprite);
        sprites
            .p1()
            .keep(entity, pane, flaps, z::PROPS, flap_sprite);
    }
}

fn join_link_ends(
    mut panes: Query<(&Pane, &mut Marks)>,
    search: ShownSearch,
    cursor: Res<Cursor>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    for (pane, mut marks) in &mut panes {
        let path = search.run(pane.index).map_or(&[][..], |run| run.path());
        let are_few = links_in_view(map.board(), pane).nth(MOST_ARCS).is_none();
        let is_pointed_at = |link: &Link| cursor.tile.is_some_and(|tile| link.touches(tile));
        let shown = links_in_view(map.board(), pane).filter(|link| are_few || is_pointed_at(link));
        for link in shown.take(MOST_ARCS) {
            let arc = marks.arc(link.from, link.to);
            // The path has already drawn the links that it takes.
            let is_on_path = path.array_windows().any(|&[from, to]| link.joins(from, to));
            if !is_on_path {
                let width = marks.width(0.035);
                marks.dashes(
                    &arc,
                    Stroke::new(width + 2.0, CARD),
                    Stroke::new(width, FAINT_INK),
                );
            }
            if link.one_way {
                draw_arrowhead(&mut marks, &arc);
            }
            if !pane.is_far() {
                let painter = gui.painter(pane.rect);
                CostLabel::new(&painter, link.cost, 13.0).paint(&painter, arc[arc.len() / 2]);
            }
        }
    }
}

/// An arrowhead three quarters of the way along an arc, on a pale one that sets it off.
fn draw_arrowhead(marks: &mut Marks, arc: &[Pos2]) {
    let index = arc.len() * 3 / 4;
    let tip = arc[index];
    let length = (marks.pane.tile * 0.3).clamp(12.0, 22.0);
    let ahead = (tip - arc[index - 1]).normalized() * length;
    marks.arrowhead(tip + ahead * 0.25, ahead * 1.45, CARD);
    marks.arrowhead(tip, ahead, INK);
}
