//! A graph's names, costs and arrowheads all want room near its nodes. Each is tried in a few
//! places, and goes where it covers the least of what is there already.

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Align, Align2, Color32, FontId, Painter, Pos2, Rect, text::LayoutJob, vec2,
};

use super::edges::{MOST_DETAILED_EDGES, ScreenEdge};
use crate::game::base::{
    gui::Gui,
    theme::{CARD, INK, bold},
    widgets::CostLabel,
};
use crate::game::world::{pane::Pane, tiles::TileInView};
use crate::{Board, Pos};

/// The colour of the lawn. A name is written on a paler patch of it.
pub(super) const LAWN: Color32 = Color32::from_rgb(198, 216, 150);
const FEW_NODES: usize = 48;
/// Points a node, below which there is no room for words: among few nodes, and among more.
const SMALLEST_NAMED_AMONG_FEW: f32 = 16.0;
const SMALLEST_NAMED_AMONG_MANY: f32 = 28.0;
/// How far along its edge a cost may go, best first.
const COST_PLACES: [f32; 9] = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.25, 0.75];

pub(super) struct GraphLabels<'a> {
    /// Whether the nodes are large enough to have words beside them.
    pub has_room: bool,
    painter: Painter,
    pane: &'a Pane,
    type_size: f32,
    /// The nodes, and then all that has been written.
    taken: Vec<Rect>,
    /// Where a cat is walking. Words there fade, since they are drawn over it.
    cat: Option<Pos2>,
}

impl<'a> GraphLabels<'a> {
    pub fn new(gui: &Gui, pane: &'a Pane, node_count: usize, cat: Option<Pos2>) -> Self {
        let smallest = if node_count > FEW_NODES {
            SMALLEST_NAMED_AMONG_MANY
        } else {
            SMALLEST_NAMED_AMONG_FEW
        };
        Self {
            has_room: pane.tile >= smallest,
            painter: gui.painter(pane.rect),
            pane,
            type_size: (pane.tile * 0.27).clamp(11.0, 19.0).round(),
            taken: Vec::new(),
            cat,
        }
    }

    pub fn is_free(&self, room: Rect) -> bool {
        self.taken.iter().all(|taken| !taken.intersects(room))
    }

    fn painter_for(&self, place: Rect) -> Painter {
        let mut painter = self.painter.clone();
        let near = (self.pane.tile * 0.3).max(12.0);
        if self
            .cat
            .is_some_and(|cat| place.distance_to_pos(cat) < near)
        {
            painter.set_opacity(0.15);
        }
        painter
    }

    /// Writes each name under its node, unless there is more room above.
    pub fn name_nodes(&mut self, graph: &Board, nodes: &[&TileInView], edges: &[ScreenEdge]) {
        if self.pane.is_far() {
            return;
        }
        let node_width = self.pane.tile;
        for node in nodes {
            self.taken.push(Rect::from_center_size(
                self.pane.centre(node.pos),
                vec2(node_width, node_width),
            ));
        }
        if !self.has_room {
            return;
        }
        for node in nodes {
            let text = self.painter.layout_job(self.name_job(graph.name(node.pos)));
            let size = text.size() + vec2(6.0, -2.0);
            let centre = self.pane.centre(node.pos);
            let offset = vec2(0.0, (node_width * 1.14 + size.y + 1.0) / 2.0);
            let below = Rect::from_center_size(centre + offset, size);
            let above = Rect::from_center_size(centre - offset, size);

            let names = &self.taken[nodes.len()..];
            let crowding = |place| self.crowding(place, node.pos, names, edges);
            let place = if crowding(above) < crowding(below) {
                above
            } else {
                below
            };

            let painter = self.painter_for(place);
            painter.rect_filled(place, 4.0, LAWN.lerp_to_gamma(Color32::WHITE, 0.45));
            painter.galley(place.center_top() - vec2(0.0, 1.0), text, INK);
            self.taken.push(place);
        }
    }

    /// A long name takes two rows beside a large node, and is cut short beside a small one.
    fn name_job(&self, name: String) -> LayoutJob {
        let is_one_row = self.pane.tile < 48.0;
        let mut job = LayoutJob::simple(name, bold(self.type_size), INK, self.pane.tile * 2.3);
        job.halign = Align::Center;
        job.wrap.max_rows = if is_one_row { 1 } else { 2 };
        job.wrap.break_anywhere = is_one_row;
        job
    }

    /// How bad `place` would be for the name of `node`. `names` are those written so far.
    fn crowding(&self, place: Rect, node: Pos, names: &[Rect], edges: &[ScreenEdge]) -> usize {
        let centre = self.pane.centre(node);
        let mut crowding = 0;
        for edge in edges
            .iter()
            .take(MOST_DETAILED_EDGES)
            .filter(|edge| edge.link.touches(node))
        {
            let far_end = if edge.link.from == node {
                edge.to
            } else {
                edge.from
            };
            if place
                .expand(2.0)
                .intersects_ray(centre, (far_end - centre).normalized())
            {
                crowding += 1;
            }
        }
        // Two names in one gap would leave no room for the cost between them.
        let gap = place.expand2(vec2(0.0, place.height() + 6.0));
        crowding += 2 * names.iter().filter(|name| name.intersects(gap)).count();
        if !self.is_free(place) || !self.pane.rect.contains_rect(place) {
            crowding += 3;
        }
        crowding
    }

    /// In points.
    pub fn arrowhead_length(&self) -> f32 {
        (self.pane.tile * 0.26).clamp(10.0, 26.0)
    }

    /// Where a one-way edge's arrowhead has its tip: as near its end as no name hides it.
    pub fn place_arrowhead(&mut self, edge: &ScreenEdge) -> Pos2 {
        let side = self.pane.tile;
        let length = self.arrowhead_length();
        let back = (edge.from - edge.to).normalized();
        let nearby: Vec<&Rect> = self
            .taken
            .iter()
            .filter(|taken| taken.distance_to_pos(edge.to) < 1.2 * side)
            .collect();
        let is_clear = |&tip: &Pos2| {
            let base = tip + back * length * 0.7;
            nearby
                .iter()
                .all(|taken| !taken.expand(1.0).contains(tip) && !taken.contains(base))
        };
        let furthest = edge.from.distance(edge.to) * 0.6;
        let tip = (0..40)
            .map(|step| edge.to + back * side * (0.5 + 0.025 * step as f32))
            .take_while(|tip| tip.distance(edge.to) < furthest)
            .find(is_clear)
            .unwrap_or(edge.to + back * side * 0.72);
        let middle = tip + back * length * 0.55;
        self.taken.push(Rect::from_center_size(
            middle,
            egui::Vec2::splat(length * 0.7),
        ));
        tip
    }

    pub fn write_costs(&mut self, edges: &[ScreenEdge]) {
        for edge in edges {
            let tag = CostLabel::new(&self.painter, edge.link.cost, self.type_size);
            // The two edges of a pair each have their own side.
            let aside =
                (edge.from - self.pane.centre(edge.link.from)).normalized() * tag.size().y * 0.2;
            let places = COST_PLACES.map(|share| {
                Rect::from_center_size(edge.from.lerp(edge.to, share) + aside, tag.size())
            });
            let place = places
                .into_iter()
                .min_by_key(|&place| self.area_covered(place))
                .unwrap_or(places[0]);
            tag.paint(&self.painter_for(place), place.center());
            self.taken.push(place);
        }
    }

    fn area_covered(&self, place: Rect) -> u32 {
        let overlapping = self.taken.iter().filter(|taken| taken.intersects(place));
        overlapping
            .map(|taken| taken.intersect(place).area() as u32)
            .sum()
    }

    pub fn write_footnote(&self, words: &str) {
        let text = self
            .painter
            .layout_no_wrap(words.into(), FontId::proportional(13.0), INK);
        let bottom = self.pane.rect.center_bottom() - vec2(0.0, 8.0);
        let place = Align2::CENTER_BOTTOM.anchor_size(bottom, text.size());
        self.painter
            .rect_filled(place.expand2(vec2(6.0, 2.0)), 6.0, CARD);
        self.painter.galley(place.min, text, INK);
    }
}
