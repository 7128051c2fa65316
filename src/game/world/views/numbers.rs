//! Numbers on the board: F, G and H, the cost of ground, and the rows and columns. A number that
//! cannot be read is worse than none, so each is given the largest type that fits, or is left out.

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, FontId, Painter, pos2, vec2};

use crate::game::base::{
    gui::Gui,
    theme::{FAINT_INK, INK, bold},
};
use crate::game::world::{
    cat_size::CatSize,
    overlay::TileOverlay,
    pane::{BoardView, InPane, Pane},
    shown_map::ShownMap,
    tiles::{TileInView, TilesInView},
};
use crate::{Board, Cost, Pos, Score, teach::Quantity};

/// Smaller type cannot be read.
const SMALLEST_TYPE: f32 = 10.0;
/// Points a tile, below which two rows of such type do not fit.
const SMALLEST_LABELLED_TILE: f32 = 29.0;
/// Points a tile, from which a landscape shows numbers too.
const SMALLEST_LABELLED_SCENERY: f32 = 64.0;
/// The widths of a digit, a decimal point and the gap between two numbers, as shares of the type
/// size.
const DIGIT_WIDTH: f32 = 0.575;
const POINT_WIDTH: f32 = 0.28;
const GAP_WIDTH: f32 = 0.55;
/// F is this much larger than G and H.
const F_SCALE: f32 = 1.15;
const COST_COLOUR: Color32 = Color32::from_rgb(70, 40, 10);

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
    cats: Query<(&CatSize, &Transform, &InPane)>,
    hidden: Option<Res<HiddenScores>>,
    overlay: Option<Res<TileOverlay>>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    let nothing_hidden = HiddenScores::default();
    let hidden = hidden.as_deref().unwrap_or(&nothing_hidden);
    let is_diagram = map.scenery().is_none();
    for (entity, pane, tiles) in &panes {
        if pane.is_far() {
            continue;
        }
        let mut labels = TileLabels::new(&gui, pane);
        for (size, transform, in_pane) in &cats {
            if size.is_big() && in_pane.is(entity) {
                labels.covered = Some(size.footprint(transform, pane));
            }
        }
        match pane.view() {
            BoardView::Nodes if overlay.is_none() => labels.write_estimates(tiles, map.board()),
            BoardView::Tiles if is_diagram => {
                labels.write_rulers(map.board());
                labels.write_costs(tiles, map.board());
            }
            _ => {}
        }
        if is_diagram || pane.tile >= SMALLEST_LABELLED_SCENERY {
            labels.write_scores(tiles, hidden);
        }
    }
}

/// A type size and a number of decimals at which a row of numbers fits across a tile.
#[derive(Clone, Copy)]
struct NumberStyle {
    size: f32,
    decimals: usize,
}

impl NumberStyle {
    /// The best style for the widest of `rows` in `room` points, if any can be read.
    fn fitting<const N: usize>(rows: &[[Cost; N]], room: f32, largest: f32) -> Option<Self> {
        for decimals in [2, 1] {
            let row_width =
                |row: &[Cost; N]| row.iter().map(|&cost| width(cost, decimals)).sum::<f32>();
            let widest = rows.iter().map(row_width).fold(0.0, f32::max);
            let gaps = GAP_WIDTH * (N - 1) as f32;
            let size = (room / (widest + gaps)).min(largest).floor();
            if size >= SMALLEST_TYPE {
                return Some(Self { size, decimals });
            }
        }
        None
    }

    fn text(self, cost: Cost) -> String {
        if self.decimals == 2 || is_whole(cost) {
            cost.to_string()
        } else {
            format!("{cost:.1}")
        }
    }
}

fn is_whole(cost: Cost) -> bool {
    cost.to_f64().fract() == 0.0
}

/// How wide `cost` is when it is written, as a share of the type size.
fn width(cost: Cost, decimals: usize) -> f32 {
    let digits = (cost.to_f64() as u64).checked_ilog10().unwrap_or(0) + 1;
    let fraction = if is_whole(cost) {
        0.0
    } else {
        POINT_WIDTH + decimals as f32 * DIGIT_WIDTH
    };
    digits as f32 * DIGIT_WIDTH + fraction
}

/// Writes in the corners of a pane's tiles.
pub struct TileLabels<'a> {
    painter: Painter,
    pane: &'a Pane,
    /// Points across a row of numbers.
    room: f32,
    largest_type: f32,
    /// Tiles under a big cat get no numbers: those around its edge would read as one tile's.
    covered: Option<egui::Rect>,
}

impl<'a> TileLabels<'a> {
    pub fn new(gui: &Gui, pane: &'a Pane) -> Self {
        // A node has no neighbour touching it, so even a small one has room for F alone.
        let has_numbers = pane.tile >= SMALLEST_LABELLED_TILE || pane.view() == BoardView::Nodes;
        let least_type = if has_numbers {
            (pane.tile * 0.27).clamp(SMALLEST_TYPE, 12.0)
        } else {
            0.0
        };
        Self {
            painter: gui.painter(pane.rect),
            pane,
            room: pane.shape.room_for_numbers(pane.tile),
            largest_type: pane.shape.type_size(pane.tile).clamp(least_type, 34.0),
            covered: None,
        }
    }

    fn write(&self, pos: Pos, corner: Align2, text: String, font: FontId, colour: Color32) {
        let (offset, anchor) = self.pane.shape.number_spot(pos, corner, self.pane.tile);
        let centre = self.pane.centre(pos);
        if self.covered.is_none_or(|covered| !covered.contains(centre)) {
            self.painter.text(
                centre + vec2(offset.x, offset.y),
                anchor,
                text,
                font,
                colour,
            );
        }
    }

    /// F goes top left, G bottom left and H bottom right. With too little room, G and H are left
    /// out first.
    fn write_scores(&self, tiles: &[TileInView], hidden: &HiddenScores) {
        let scores: Vec<(Pos, Score)> = tiles
            .iter()
            .filter_map(|tile| Some((tile.pos, tile.state?.score)))
            .filter(|&(pos, _)| self.pane.shows(pos))
            .collect();
        let top_rows: Vec<_> = scores.iter().map(|(_, score)| [score.f]).collect();
        let bottom_rows: Vec<_> = scores.iter().map(|(_, score)| [score.g, score.h]).collect();
        let Some(mut top) = NumberStyle::fitting(&top_rows, self.room, self.largest_type * F_SCALE)
        else {
            return;
        };

        let mut shown = Vec::new();
        if self.pane.tile >= SMALLEST_LABELLED_TILE
            && let Some(bottom) = NumberStyle::fitting(&bottom_rows, self.room, self.largest_type)
        {
            top.decimals = top.decimals.min(bottom.decimals);
            shown = vec![(Quantity::G, bottom), (Quantity::H, bottom)];
        }
        shown.insert(0, (Quantity::F, top));
        shown.retain(|(quantity, _)| !hidden.untaught.contains(quantity));

        for (pos, score) in scores {
            for &(quantity, style) in &shown {
                let is_asked = hidden.asked.contains(&(pos, quantity));
                let text = if is_asked {
                    "?".into()
                } else {
                    style.text(quantity.of(score))
                };
                let plain = FontId::proportional(style.size);
                match quantity {
                    Quantity::F => self.write(pos, Align2::LEFT_TOP, text, bold(style.size), INK),
                    Quantity::G => {
                        self.write(pos, Align2::LEFT_BOTTOM, text, plain, Color32::BLACK);
                    }
                    Quantity::H => {
                        self.write(pos, Align2::RIGHT_BOTTOM, text, plain, Color32::BLACK);
                    }
                }
            }
        }
    }

    /// A graph's table of H is given, so it is shown on nodes that the search has not reached.
    fn write_estimates(&self, nodes: &[TileInView], graph: &Board) {
        let estimates: Vec<(Pos, Cost)> = nodes
            .iter()
            .filter(|node| node.state.is_none() && self.pane.shows(node.pos))
            .filter_map(|node| Some((node.pos, graph.estimate(node.pos)?)))
            .collect();
        let rows: Vec<_> = estimates.iter().map(|&(_, h)| [h]).collect();
        let Some(style) = NumberStyle::fitting(&rows, self.room, self.largest_type) else {
            return;
        };
        for (node, h) in estimates {
            let font = FontId::proportional(style.size);
            self.write(node, Align2::RIGHT_BOTTOM, style.text(h), font, FAINT_INK);
        }
    }

    /// Two numbers a tile: one in bold, top left, and one bottom right.
    pub fn write_pairs(&self, pairs: impl Iterator<Item = (Pos, (Cost, Cost))>) {
        if self.pane.tile < SMALLEST_LABELLED_TILE {
            return;
        }
        let pairs: Vec<_> = pairs.filter(|&(pos, _)| self.pane.shows(pos)).collect();
        let rows: Vec<_> = pairs
            .iter()
            .flat_map(|&(_, (first, second))| [[first], [second]])
            .collect();
        let Some(style) = NumberStyle::fitting(&rows, self.room, self.largest_type * F_SCALE)
        else {
            return;
        };
        for (pos, (first, second)) in pairs {
            let plain = FontId::proportional(style.size);
            self.write(
                pos,
                Align2::LEFT_TOP,
                style.text(first),
                bold(style.size),
                INK,
            );
            self.write(
                pos,
                Align2::RIGHT_BOTTOM,
                style.text(second),
                plain,
                Color32::BLACK,
            );
        }
    }

    /// What expensive ground costs, top right, where F leaves room.
    fn write_costs(&self, tiles: &[TileInView], board: &Board) {
        let size = self.largest_type.floor();
        if size < SMALLEST_TYPE {
            return;
        }
        for tile in tiles {
            let Some(cost @ 2..) = board.tile(tile.pos).cost() else {
                continue;
            };
            let text = format!("×{cost}");
            let f_letters = tile
                .state
                .map_or(0, |state| state.score.f.to_string().len());
            let letters = f_letters as f32 * F_SCALE + text.chars().count() as f32;
            if letters * DIGIT_WIDTH * size < self.room {
                self.write(
                    tile.pos,
                    Align2::RIGHT_TOP,
                    text,
                    FontId::proportional(size),
                    COST_COLOUR,
                );
            }
        }
    }

    /// Column and row numbers beside the board, since every sentence names tiles by them.
    fn write_rulers(&self, board: &Board) {
        let pane = self.pane;
        let font = FontId::proportional(12.0);
        let visible = pane.visible(board);
        let digits = visible.columns.end.checked_ilog10().unwrap_or(0) + 1;
        let every = if pane.tile > 8.0 * digits as f32 + 4.0 {
            1
        } else {
            5
        };
        for x in visible.columns.filter(|x| x % every == 0) {
            let place = pos2(pane.centre(Pos::new(x, 0)).x, pane.origin.y - 3.0);
            self.painter
                .text(place, Align2::CENTER_BOTTOM, x, font.clone(), FAINT_INK);
        }
        for y in visible.rows {
            let middle = pane.to_screen(pane.shape.box_centre(IVec2::new(0, y as i32)));
            let place = pos2(pane.origin.x - 6.0, middle.y);
            self.painter
                .text(place, Align2::RIGHT_CENTER, y, font.clone(), FAINT_INK);
        }
    }
}
