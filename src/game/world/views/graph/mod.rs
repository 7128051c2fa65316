//! Draws a graph, as cushions on a lawn with paths between them. The search's colours, marks and
//! numbers are the same as on tiles.

mod edges;
mod labels;
mod lawn;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Rect, Shape, Stroke, StrokeKind};

use self::{
    edges::{EdgesInView, ScreenEdge, draw_edge},
    labels::GraphLabels,
};
use super::{
    dots::{CUSHION, DottedArea, dot_colour},
    search_marks::draw_paths,
};
use crate::Pos;
use crate::game::base::{Palette, Settings, art::AtlasCell, gui::Gui, theme::INK};
use crate::game::world::{
    cheaper_path::CheaperPaths,
    cursor::Cursor,
    marks::Marks,
    overlay::TileOverlay,
    pane::{BoardView, InPane, Pane},
    path_follower::PathFollower,
    shown_map::ShownMap,
    shown_search::ShownSearch,
    tiles::{TileInView, TilesInView},
};

/// Points a node, from which there is room for flowers.
const SMALLEST_NODE_AMONG_FLOWERS: f32 = 40.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(lawn::plugin);
}

pub(super) fn draw_graphs(
    mut panes: Query<(Entity, &Pane, &mut Marks, &TilesInView)>,
    cats: Query<(&PathFollower, &InPane)>,
    overlay: Option<Res<TileOverlay>>,
    search: ShownSearch,
    cheaper_paths: Res<CheaperPaths>,
    cursor: Res<Cursor>,
    map: ShownMap,
    gui: Res<Gui>,
    settings: Res<Settings>,
) {
    let graph = map.board();
    for (entity, pane, mut marks, nodes) in &mut panes {
        if pane.view() != BoardView::Nodes {
            continue;
        }
        let run = search.run(pane.index);
        let mut expanded_node = None;
        if let Some(run) = run
            && overlay.is_none()
        {
            expanded_node = run.timeline.taken_at(run.step).map(|(node, _)| node);
        }
        let edges = EdgesInView::of(graph, pane, [expanded_node, cursor.tile]);
        let nodes_in_view: Vec<_> = nodes.iter().filter(|node| pane.shows(node.pos)).collect();
        let walking_cat = cats
            .iter()
            .find(|(cat, in_pane)| in_pane.is(entity) && cat.is_walking())
            .map(|(cat, _)| pane.to_screen(cat.position(&pane.shape)));

        // Names are placed first, so that all the rest can keep out of their way.
        let mut labels = GraphLabels::new(&gui, pane, nodes_in_view.len(), walking_cat);
        labels.name_nodes(graph, &nodes_in_view, &edges.shown);

        let is_detailed = edges.are_few() && !pane.is_far();
        if is_detailed && edges.are_all && pane.tile >= SMALLEST_NODE_AMONG_FLOWERS {
            lawn::plant_flowers(&mut marks, &edges.shown, &labels);
        }
        let is_backward = run.is_some_and(|run| run.timeline.options().backward);
        for edge in &edges.shown {
            draw_edge(
                &mut marks,
                edge,
                leads_to_parent(edge, nodes, is_backward),
                is_detailed,
            );
        }
        if let Some(run) = run {
            draw_paths(&mut marks, run, &cheaper_paths, &Palette::of(&settings));
        }
        if !pane.is_far() {
            draw_arrowheads(&mut marks, &edges.shown, &mut labels);
        }
        if DottedArea::of(pane, graph).is_none() {
            for node in nodes_in_view {
                draw_node(&mut marks, node);
            }
        }

        let has_costs = labels.has_room && edges.are_few();
        if has_costs {
            labels.write_costs(&edges.shown);
        }
        if !edges.are_all {
            labels.write_footnote("Too many edges to draw. Zoom in, or point at a node.");
        } else if !has_costs {
            labels.write_footnote("Zoom in for the names and the costs.");
        }
    }
}

/// Whether the search reached one end of this edge by way of it.
fn leads_to_parent(edge: &ScreenEdge, nodes: &[TileInView], is_backward: bool) -> bool {
    let parent_of = |node: Pos| nodes[node.x as usize].state?.parent;
    let link = edge.link;
    // A backward search follows a one-way edge against its arrow.
    let goes_back = is_backward || !link.one_way;
    parent_of(link.to) == Some(link.from) || (goes_back && parent_of(link.from) == Some(link.to))
}

fn draw_arrowheads(marks: &mut Marks, edges: &[ScreenEdge], labels: &mut GraphLabels) {
    for edge in edges.iter().filter(|edge| edge.link.one_way) {
        let tip = labels.place_arrowhead(edge);
        let ahead = (edge.to - edge.from).normalized() * labels.arrowhead_length();
        marks.arrowhead(tip, ahead, INK);
    }
}

fn draw_node(marks: &mut Marks, node: &TileInView) {
    let centre = marks.pane.centre(node.pos);
    let side = marks.pane.tile;
    if marks.pane.is_far() {
        let ahead = egui::Vec2::X * (side * 0.6).max(1.0);
        marks.stamp_tinted(AtlasCell::WHITE, centre, ahead, dot_colour(node));
        return;
    }
    let colour = node.colour.unwrap_or(CUSHION);
    marks.stamp_tinted(
        AtlasCell::CUSHION,
        centre,
        egui::Vec2::X * side * 0.58,
        colour,
    );
    if node.framed {
        let frame = Stroke::new(1.5 + side * 0.03, colour.lerp_to_gamma(Color32::BLACK, 0.5));
        let square = Rect::from_center_size(centre, egui::Vec2::splat(side));
        marks.shape(
            Shape::rect_stroke(square, side * 0.13, frame, StrokeKind::Outside),
            frame.color,
        );
    }
}
