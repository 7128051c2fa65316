//! Numbers on the board: F, G and H, costs, and the rows and columns. They are laid out at their size on screen.

use std::collections::HashSet;

use bevy_egui::egui::{Painter, vec2};

use super::{TileInView, TileOverlay, TilesInView};
use crate::game::world::prelude::*;
use crate::{Cost, teach::Quantity};

/// Smaller type cannot be read.
const SMALLEST_TYPE: f32 = 10.0;
/// Points a tile below which two rows of such type do not fit.
const SMALLEST_LABELLED_TILE: f32 = 29.0;
/// The widths of a digit and of a decimal point, as shares of the type size.
const DIGIT: f32 = 0.575;
const POINT: f32 = 0.28;

/// A type size and a number of decimals at which a row of numbers fits across a tile.
#[derive(Clone, Copy)]
struct Fit {
    size: f32,
    decimals: usize,
}

impl Fit {
    /// The best fit for the widest of `rows` in `room` points, if any can be read.
    fn find<const N: usize>(rows: &[[Cost; N]], room: f32, largest: f32) -> Option<Self> {
        let width = |cost: Cost, decimals: usize| {
            let value = cost.to_f64();
            let digits = (value as u64).checked_ilog10().unwrap_or(0) + 1;
            digits as f32 * DIGIT
                + if value.fract() == 0.0 {
                    0.0
                } else {
                    POINT + decimals as f32 * DIGIT
                }
        };
        [2, 1].into_iter().find_map(|decimals| {
            let widest = rows
                .iter()
                .map(|row| row.iter().map(|&cost| width(cost, decimals)).sum::<f32>())
                .fold(0.0, f32::max);
            let size = (room / (widest + 0.55 * (N - 1) as f32))
                .min(largest)
                .floor();
            (size >= SMALLEST_TYPE).then_some(Self { size, decimals })
        })
    }

    fn text(self, cost: Cost) -> String {
        if self.decimals == 2 || cost.to_f64().fract() == 0.0 {
            cost.to_string()
        } else {
            format!("{cost:.1}")
        }
    }
}

/// Numbers that a lesson keeps back.
#[derive(Resource, Default)]
pub struct HiddenScores {
    /// These are left off every tile.
    pub untaught: Vec<Quantity>,
    /// These are question marks.
    pub asked: HashSet<(Pos, Quantity)>,
}

pub(super) fn write_numbers(
    panes: Query<(Entity, &Pane, &TilesInView)>,
    cats: Query<(&Girth, &Transform, &InPane)>,
    (hidden, overlay): (Option<Res<HiddenScores>>, Option<Res<TileOverlay>>),
    map: ShownMap,
    gui: Res<Gui>,
) {
    for (entity, pane, TilesInView(tiles)) in panes.iter().filter(|(_, pane, _)| !pane.is_far()) {
        let big_cat = cats
            .iter()
            .find(|(girth, _, own)| own.0 == entity && girth.0 > 1);
        let body = big_cat.map(|(girth, at, _)| girth.footprint(at, pane));
        let labels = Labels {
            body,
            ..Labels::new(&gui, pane)
        };
        let is_diagram = map.scenery().is_none();
        if map.board().is_graph() {
            labels.write_estimates(tiles.iter().take_while(|_| overlay.is_none()), map.board());
        } else if is_diagram {
            labels.write_rulers(&map);
            labels.write_costs(tiles, &map);
        }
        // A landscape is about the arrows; its numbers wait for a closer look.
        if is_diagram || pane.tile >= 64.0 {
            labels.write_scores(tiles, hidden.as_deref());
        }
    }
}

/// Writes in the corners of a pane's tiles.
pub struct Labels<'a> {
    painter: Painter,
    pane: &'a Pane,
    /// Points across a row of numbers, and the largest type for it.
    room: f32,
    largest: f32,
    /// Tiles under a big cat go bare: the numbers round its edge would read as one tile's.
    body: Option<egui::Rect>,
}

impl<'a> Labels<'a> {
    pub fn new(gui: &Gui, pane: &'a Pane) -> Self {
        let tile = pane.tile;
        let (room, largest) = pane.shape.room_for_numbers(tile);
        // A node has no neighbour touching it, so F alone is worth a smaller one.
        let least = if tile >= SMALLEST_LABELLED_TILE || pane.shape.is_graph() {
            (tile * 0.27).clamp(10.0, 12.0)
        } else {
            0.0
        };
        Self {
            painter: gui.painter(pane.rect),
            pane,
            room,
            largest: largest.clamp(least, 34.0),
            body: None,
        }
    }

    fn write(&self, pos: Pos, corner: Align2, text: String, font: FontId, colour: Color32) {
        let (offset, anchor) = self.pane.shape.number_spot(pos, corner, self.pane.tile);
        let centre = self.pane.centre(pos);
        if self.body.is_none_or(|body| !body.contains(centre)) {
            self.painter.text(
                centre + vec2(offset.x, offset.y),
                anchor,
                text,
                font,
                colour,
            );
        }
    }

    /// F top left, G bottom left, H bottom right. G and H are the first to go when there is no room.
    fn write_scores(&self, tiles: &[TileInView], hidden: Option<&HiddenScores>) {
        let scores = tiles
            .iter()
            .filter_map(|tile| Some((tile.pos, tile.state?.score)))
            .filter(|(pos, _)| self.pane.shows(*pos));
        let totals: Vec<_> = scores.clone().map(|(_, score)| [score.f]).collect();
        let Some(mut total) = Fit::find(&totals, self.room, self.largest * 1.15) else {
            return;
        };
        let parts: Vec<_> = scores
            .clone()
            .map(|(_, score)| [score.g, score.h])
            .collect();
        let parts = Fit::find(&parts, self.room, self.largest)
            .filter(|_| self.pane.tile >= SMALLEST_LABELLED_TILE);
        total.decimals = parts.map_or(total.decimals, |parts| parts.decimals.min(total.decimals));
        let mut corners = vec![
            (Quantity::F, Align2::LEFT_TOP, Some(total)),
            (Quantity::G, Align2::LEFT_BOTTOM, parts),
            (Quantity::H, Align2::RIGHT_BOTTOM, parts),
        ];
        corners
            .retain(|(number, ..)| hidden.is_none_or(|hidden| !hidden.untaught.contains(number)));
        for (pos, score) in scores {
            for (number, corner, fit) in corners
                .iter()
                .filter_map(|&(number, corner, fit)| Some((number, corner, fit?)))
            {
                let is_asked = hidden.is_some_and(|hidden| hidden.asked.contains(&(pos, number)));
                let text = if is_asked {
                    "?".into()
                } else {
                    fit.text(number.of(score))
                };
                match number {
                    Quantity::F => self.write(pos, corner, text, bold(fit.size), INK),
                    _ => self.write(
                        pos,
                        corner,
                        text,
                        FontId::proportional(fit.size),
                        Color32::BLACK,
                    ),
                }
            }
        }
    }

    /// A graph's table of H is given, so it is shown before the search comes.
    fn write_estimates<'t>(&self, nodes: impl Iterator<Item = &'t TileInView>, graph: &Board) {
        let waiting = nodes.filter(|node| node.state.is_none() && self.pane.shows(node.pos));
        let estimates: Vec<_> = waiting
            .filter_map(|node| Some((node.pos, [graph.estimate(node.pos)?])))
            .collect();
        let numbers: Vec<_> = estimates.iter().map(|(_, h)| *h).collect();
        let Some(fit) = Fit::find(&numbers, self.room, self.largest) else {
            return;
        };
        for (node, [h]) in estimates {
            self.write(
                node,
                Align2::RIGHT_BOTTOM,
                fit.text(h),
                FontId::proportional(fit.size),
                FAINT_INK,
            );
        }
    }

    /// Two numbers a tile: one in bold, top left, and one bottom right.
    pub fn write_pairs(&self, pairs: impl Iterator<Item = (Pos, (Cost, Cost))>) {
        if self.pane.tile < SMALLEST_LABELLED_TILE {
            return;
        }
        let pairs: Vec<_> = pairs.filter(|(pos, _)| self.pane.shows(*pos)).collect();
        let numbers: Vec<_> = pairs
            .iter()
            .flat_map(|&(_, (first, second))| [[first], [second]])
            .collect();
        let Some(fit) = Fit::find(&numbers, self.room, self.largest * 1.15) else {
            return;
        };
        for (pos, (first, second)) in pairs {
            self.write(pos, Align2::LEFT_TOP, fit.text(first), bold(fit.size), INK);
            self.write(
                pos,
                Align2::RIGHT_BOTTOM,
                fit.text(second),
                FontId::proportional(fit.size),
                Color32::BLACK,
            );
        }
    }

    /// What dear ground costs, top right, where F leaves room.
    fn write_costs(&self, tiles: &[TileInView], map: &ShownMap) {
        let size = self.largest.floor();
        for tile in tiles.iter().take_while(|_| size >= SMALLEST_TYPE) {
            let Some(cost) = map.board().tile(tile.pos).cost().filter(|&cost| cost > 1) else {
                continue;
            };
            let (total, text) = (
                tile.state
                    .map_or(0, |state| state.score.f.to_string().len()),
                format!("×{cost}"),
            );
            if (total as f32 * 1.15 + text.chars().count() as f32) * DIGIT * size < self.room {
                self.write(
                    tile.pos,
                    Align2::RIGHT_TOP,
                    text,
                    FontId::proportional(size),
                    Color32::from_rgb(70, 40, 10),
                );
            }
        }
    }

    /// Column and row numbers beside the board, since every sentence names tiles by them.
    fn write_rulers(&self, map: &ShownMap) {
        let (font, origin, visible) = (
            FontId::proportional(12.0),
            self.pane.origin,
            self.pane.visible(map.board()),
        );
        let digits = visible.columns.end.checked_ilog10().unwrap_or(0) + 1;
        let every = if self.pane.tile > 8.0 * digits as f32 + 4.0 {
            1
        } else {
            5
        };
        for x in visible.columns.filter(|x| x % every == 0) {
            let at = self.pane.centre(Pos::new(x, 0)).x;
            self.painter.text(
                [at, origin.y - 3.0].into(),
                Align2::CENTER_BOTTOM,
                x,
                font.clone(),
                FAINT_INK,
            );
        }
        for y in visible.rows {
            let at = self
                .pane
                .to_screen(self.pane.shape.box_centre(IVec2::new(0, y as i32)))
                .y;
            self.painter.text(
                [origin.x - 6.0, at].into(),
                Align2::RIGHT_CENTER,
                y,
                font.clone(),
                FAINT_INK,
            );
        }
    }
}
