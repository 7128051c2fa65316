//! Chooses which of a graph's edges to draw. Thousands of them are only a haze, and a slow one,
//! so then only those of the node in question are drawn.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Shape, Stroke};

use crate::game::world::{marks::Marks, pane::Pane};
use crate::{Board, Link, Pos};

const MOST_EDGES: usize = 2500;
/// The most points of edges, laid end to end.
const MOST_TOTAL_LENGTH: f32 = 150_000.0;
/// With more than this, an edge is a plain line with no cost on it.
pub(super) const MOST_DETAILED_EDGES: usize = 300;

struct EdgeColours {
    fill: Color32,
    rim: Color32,
}

const SAND: EdgeColours = EdgeColours {
    fill: Color32::from_rgb(244, 226, 182),
    rim: Color32::from_rgb(164, 128, 78),
};
/// For an edge by which a node was reached.
const DARK_SAND: EdgeColours = EdgeColours {
    fill: Color32::from_rgb(206, 158, 96),
    rim: Color32::from_rgb(110, 72, 36),
};

/// An edge, and where its ends are on the screen.
pub(super) struct ScreenEdge {
    pub link: Link,
    pub from: Pos2,
    pub to: Pos2,
}

pub(super) struct EdgesInView {
    pub shown: Vec<ScreenEdge>,
    /// Whether those are all that are in view.
    pub are_all: bool,
}

impl EdgesInView {
    /// If there are too many, only the edges of the `focus` nodes are shown.
    pub fn of(graph: &Board, pane: &Pane, focus: [Option<Pos>; 2]) -> Self {
        let centres: Vec<Pos2> = graph.positions().map(|node| pane.centre(node)).collect();
        let is_small_graph = graph.links().len() <= MOST_EDGES;
        let is_in_view = |link: &&Link| {
            let from = centres[link.from.x as usize];
            let to = centres[link.to.x as usize];
            // In a large graph, the edges that only pass over the view would hide the rest.
            if is_small_graph {
                Rect::from_two_pos(from, to).intersects(pane.rect)
            } else {
                pane.rect.contains(from) || pane.rect.contains(to)
            }
        };
        let on_screen = |link: &Link| {
            let [from, to] = pane
                .shape
                .edge_ends(graph, link)
                .map(|end| pane.to_screen(end));
            ScreenEdge {
                link: *link,
                from,
                to,
            }
        };

        let shown: Vec<_> = graph
            .links()
            .iter()
            .filter(is_in_view)
            .take(MOST_EDGES + 1)
            .map(on_screen)
            .collect();
        let length = |edge: &ScreenEdge| edge.from.distance(edge.to).min(pane.rect.width());
        if shown.len() <= MOST_EDGES && shown.iter().map(length).sum::<f32>() <= MOST_TOTAL_LENGTH {
            return Self {
                shown,
                are_all: true,
            };
        }
        let is_in_focus = |link: &&Link| focus.into_iter().flatten().any(|node| link.touches(node));
        let shown = graph
            .links()
            .iter()
            .filter(is_in_focus)
            .take(MOST_DETAILED_EDGES)
            .map(on_screen)
            .collect();
        Self {
            shown,
            are_all: false,
        }
    }

    pub fn are_few(&self) -> bool {
        self.shown.len() <= MOST_DETAILED_EDGES
    }
}

pub(super) fn draw_edge(marks: &mut Marks, edge: &ScreenEdge, is_used: bool, is_detailed: bool) {
    let colours = if is_used { DARK_SAND } else { SAND };
    let share = if edge.link.one_way { 0.1 } else { 0.15 };
    let width = (marks.pane.tile * share).clamp(3.5, 18.0);
    let mut draw = |width: f32, colour: Color32| {
        marks.shape(
            Shape::line_segment([edge.from, edge.to], Stroke::new(width, colour)),
            colour,
        );
    };
    if is_detailed {
        draw(width + 2.5, colours.rim);
        draw(width, colours.fill);
    } else {
        draw(1.5, colours.rim);
    }
}
