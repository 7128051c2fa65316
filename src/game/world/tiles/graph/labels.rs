//! A graph's names and costs. Each goes where it covers the least of what is there already.

use bevy_egui::egui::{Painter, Rect, text::LayoutJob, vec2};

use super::{MOST_FINE_EDGES, Road, TileInView};
use crate::game::world::prelude::*;

/// Points a node below which there is no room for words: among up to `FEW_NODES`, and among more.
const SMALLEST_NAMED_NODE: [f32; 2] = [16.0, 28.0];
const FEW_NODES: usize = 48;

pub(super) struct Signs<'a> {
    painter: Painter,
    pane: &'a Pane,
    type_size: f32,
    has_room: bool,
    /// The nodes, and all that has been written.
    taken: Vec<Rect>,
    /// Where a cat is walking. Words there fade, since they are drawn over it.
    cat: Option<Pos2>,
}

impl<'a> Signs<'a> {
    pub fn new(gui: &Gui, pane: &'a Pane, nodes: usize, cat: Option<Pos2>) -> Self {
        let has_room = pane.tile >= SMALLEST_NAMED_NODE[usize::from(nodes > FEW_NODES)];
        let type_size = (pane.tile * 0.27).clamp(11.0, 19.0).round();
        Self {
            painter: gui.painter(pane.rect),
            pane,
            type_size,
            has_room,
            taken: Vec::new(),
            cat,
        }
    }

    fn painter_for(&self, place: Rect) -> Painter {
        let mut painter = self.painter.clone();
        if self
            .cat
            .is_some_and(|cat| place.distance_to_pos(cat) < (self.pane.tile * 0.3).max(12.0))
        {
            painter.set_opacity(0.15);
        }
        painter
    }

    pub fn is_free(&self, room: Rect) -> bool {
        self.taken.iter().all(|taken| !taken.intersects(room))
    }

    /// Under its node, unless the edges leave more room above.
    pub fn name_nodes(&mut self, graph: &Board, nodes: &[&TileInView], roads: &[Road]) {
        let across = self.pane.tile;
        if self.pane.is_far() {
            return;
        }
        let squares = nodes
            .iter()
            .map(|node| Rect::from_center_size(self.pane.centre(node.pos), vec2(across, across)));
        self.taken.extend(squares);
        if !self.has_room {
            return;
        }
        for node in nodes {
            let mut job = LayoutJob::simple(
                graph.name(node.pos),
                bold(self.type_size),
                INK,
                across * 2.3,
            );
            (job.wrap.max_rows, job.halign) = (if across < 48.0 { 1 } else { 2 }, Align::Center);
            job.wrap.break_anywhere = job.wrap.max_rows == 1;
            let (text, centre) = (self.painter.layout_job(job), self.pane.centre(node.pos));
            let size = text.size() + vec2(6.0, -2.0);
            let places = [1.0, -1.0].map(|down| {
                Rect::from_center_size(
                    centre + vec2(0.0, down * (across * 1.14 + size.y + 1.0) / 2.0),
                    size,
                )
            });
            let own = || {
                roads
                    .iter()
                    .take(MOST_FINE_EDGES)
                    .filter(|road| road.edge.touches(node.pos))
            };
            let crowding = |place: &Rect| {
                let crosses = |road: &&Road| {
                    let far = road.ends[usize::from(road.edge.from == node.pos)];
                    place
                        .expand(2.0)
                        .intersects_ray(centre, (far - centre).normalized())
                };
                // Two names in one gap would leave no room for the cost between them.
                let names_near = self.taken[nodes.len()..]
                    .iter()
                    .filter(|it| it.intersects(place.expand2(vec2(0.0, size.y + 6.0))));
                own().filter(crosses).count()
                    + 2 * names_near.count()
                    + 3 * usize::from(
                        !self.is_free(*place) || !self.pane.rect.contains_rect(*place),
                    )
            };
            let place = places.into_iter().min_by_key(crowding).unwrap_or(places[0]);
            let painter = self.painter_for(place);
            painter.rect_filled(place, 4.0, super::LAWN.lerp_to_gamma(Color32::WHITE, 0.45));
            painter.galley(place.center_top() - vec2(0.0, 1.0), text, INK);
            self.taken.push(place);
        }
    }

    /// Its length, in points.
    pub fn arrowhead(&self) -> f32 {
        (self.pane.tile * 0.26).clamp(10.0, 26.0)
    }

    /// Where a one-way edge's arrowhead has its tip: as near its end as no name hides it.
    pub fn claim_arrowhead(
        &mut self,
        Road {
            ends: [from, to], ..
        }: &Road,
    ) -> Pos2 {
        let (back, size) = ((*from - *to).normalized(), self.arrowhead());
        let near: Vec<_> = self
            .taken
            .iter()
            .filter(|it| it.distance_to_pos(*to) < 1.2 * self.pane.tile)
            .collect();
        let tips = (0..40).map(|step| *to + back * self.pane.tile * (0.5 + 0.025 * step as f32));
        let is_clear = |tip: &Pos2| {
            near.iter()
                .all(|it| !it.expand(1.0).contains(*tip) && !it.contains(*tip + back * size * 0.7))
        };
        let tip = tips
            .take_while(|tip| tip.distance(*to) < from.distance(*to) * 0.6)
            .find(is_clear);
        let tip = tip.unwrap_or(*to + back * self.pane.tile * 0.72);
        self.taken.push(Rect::from_center_size(
            tip + back * size * 0.55,
            egui::Vec2::splat(size * 0.7),
        ));
        tip
    }

    /// Says whether there was room to.
    pub fn price_roads(&mut self, roads: &[Road]) -> bool {
        if !self.has_room || roads.len() > MOST_FINE_EDGES {
            return false;
        }
        for Road {
            edge,
            ends: [from, to],
        } in roads
        {
            let tag = PriceTag::new(&self.painter, edge.cost, self.type_size);
            // The two edges of a pair each have their own side.
            let aside = (*from - self.pane.centre(edge.from)).normalized() * tag.size().y * 0.2;
            let places = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.25, 0.75]
                .map(|share| Rect::from_center_size(from.lerp(*to, share) + aside, tag.size()));
            let covered = |place: &Rect| -> u32 {
                let shared = self.taken.iter().filter(|taken| taken.intersects(*place));
                shared
                    .map(|taken| taken.intersect(*place).area() as u32)
                    .sum()
            };
            let place = places.into_iter().min_by_key(covered).unwrap_or(places[0]);
            tag.paint(&self.painter_for(place), place.center());
            self.taken.push(place);
        }
        true
    }

    pub fn footnote(&self, words: &str) {
        let text = self
            .painter
            .layout_no_wrap(words.into(), FontId::proportional(13.0), INK);
        let place = Align2::CENTER_BOTTOM
            .anchor_size(self.pane.rect.center_bottom() - vec2(0.0, 8.0), text.size());
        self.painter
            .rect_filled(place.expand2(vec2(6.0, 2.0)), 6.0, CARD);
        self.painter.galley(place.min, text, INK);
    }
}
