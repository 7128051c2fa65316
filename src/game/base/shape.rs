//! Tiles as shapes: where each is, its outline, where its numbers go, and which one is under a point.
//!
//! In the world a column is one unit wide, and the board hangs down from the origin, since y points up.

use std::sync::Arc;

use bevy::math::{IVec2, Rect, Vec2, vec2};
use bevy_egui::egui::Align2;

use crate::{
    Board, Link, Options, Pos,
    board::{Tiling, graph::Graph},
};

/// A pointy-topped hexagon's height, for a width of 1.
const HEX_HEIGHT: f32 = 1.154_700_5;
/// A triangle's height, for a base of 2. So large, it has a square's room for the cat and the numbers.
const TRIANGLE_HEIGHT: f32 = 1.732_050_8;
/// From one node to the next, where a node is 1 across.
const NODE_PITCH: f32 = 2.2;
/// A graph's cells are the fine lattice that a dragged node snaps to. This many make a pitch.
const CELLS_A_PITCH: i64 = 8;

/// The tile at `cell`, if that is on the board. A drag may leave the board, so cells are signed.
pub fn on_board(board: &Board, cell: IVec2) -> Option<Pos> {
    let pos = Pos::new(cell.x.try_into().ok()?, cell.y.try_into().ok()?);
    board.contains(pos).then_some(pos)
}

pub fn cell_of(pos: Pos) -> IVec2 {
    IVec2::new(pos.x as i32, pos.y as i32)
}

pub fn distance_to_segment(point: Vec2, [from, to]: [Vec2; 2]) -> f32 {
    let share = (point - from).dot(to - from) / from.distance_squared(to).max(f32::EPSILON);
    point.distance(from.lerp(to, share.clamp(0.0, 1.0)))
}

#[derive(Clone, Debug, PartialEq)]
pub enum TileShape {
    Square,
    Hex,
    Triangle,
    /// Squares that lie apart, where a graph puts them.
    Nodes(Arc<Graph>),
}

impl TileShape {
    pub fn of(board: &Board, options: &Options) -> Self {
        match (board.as_graph(), options.moves.tiling()) {
            (Some(graph), _) => Self::Nodes(graph.clone()),
            (None, Tiling::Hex) => Self::Hex,
            (None, Tiling::Triangle) => Self::Triangle,
            (None, _) => Self::Square,
        }
    }

    pub fn is_graph(&self) -> bool {
        matches!(self, Self::Nodes(_))
    }

    /// The box round one tile.
    pub fn tile_size(&self) -> Vec2 {
        match self {
            Self::Hex => vec2(1.0, HEX_HEIGHT),
            Self::Triangle => vec2(2.0, TRIANGLE_HEIGHT),
            Self::Square | Self::Nodes(_) => Vec2::ONE,
        }
    }

    pub fn row_pitch(&self) -> f32 {
        self.tile_size().y * if *self == Self::Hex { 0.75 } else { 1.0 }
    }

    /// How far a row is shifted right.
    pub fn indent(&self, row: i32) -> f32 {
        if *self == Self::Hex && row % 2 != 0 {
            0.5
        } else {
            0.0
        }
    }

    /// Whether the tile is the shape's outline upside down.
    pub fn is_flipped(&self, cell: IVec2) -> bool {
        *self == Self::Triangle && (cell.x + cell.y) % 2 != 0
    }

    /// The middle of the box round a tile.
    pub fn box_centre(&self, cell: IVec2) -> Vec2 {
        let half = self.tile_size() / 2.0;
        vec2(
            cell.x as f32 + half.x + self.indent(cell.y),
            -(cell.y as f32 * self.row_pitch() + half.y),
        )
    }

    pub fn cell_centre(&self, cell: IVec2) -> Vec2 {
        match self {
            Self::Triangle => {
                self.box_centre(cell) - self.upright(cell) * vec2(0.0, TRIANGLE_HEIGHT / 6.0)
            }
            Self::Nodes(_) => cell.as_vec2() * vec2(1.0, -1.0) * NODE_PITCH / CELLS_A_PITCH as f32,
            Self::Square | Self::Hex => self.box_centre(cell),
        }
    }

    pub fn centre(&self, pos: Pos) -> Vec2 {
        let Self::Nodes(graph) = self else {
            return self.cell_centre(cell_of(pos));
        };
        // From the graph's first node, since a float cannot tell apart points that are all far from 0.
        let at = graph
            .nodes
            .get(pos.x as usize)
            .and_then(|node| node.at)
            .unwrap_or(graph.origin);
        let along = |axis: usize| {
            ((at[axis] - graph.origin[axis]) as f64 / graph.spacing as f64) as f32 * NODE_PITCH
        };
        vec2(along(0), -along(1))
    }

    /// What a node's position is, once it is put on `cell`.
    pub fn position_of(&self, cell: IVec2) -> [i64; 2] {
        let Self::Nodes(graph) = self else {
            return [0; 2];
        };
        [0, 1].map(|axis| {
            graph.origin[axis]
                .saturating_add(i64::from(cell[axis]).saturating_mul(graph.spacing) / CELLS_A_PITCH)
        })
    }

    /// The part of the world that the board takes up. A graph has room round it for names.
    pub fn bounds(&self, board: &Board) -> Rect {
        if self.is_graph() {
            let around = |node| Rect::from_center_size(self.centre(node), vec2(1.6, 1.3));
            return board
                .positions()
                .fold(Rect::EMPTY, |bounds, node| bounds.union(around(node)));
        }
        let indent = if board.height() > 1 {
            self.indent(1)
        } else {
            0.0
        };
        let last = vec2(
            (board.width() - 1) as f32 + indent,
            (board.height() - 1) as f32 * self.row_pitch(),
        );
        Rect::from_corners(Vec2::ZERO, (last + self.tile_size()) * vec2(1.0, -1.0))
    }

    /// The cell under `point`, on the board or off it.
    pub fn cell_at(&self, point: Vec2) -> IVec2 {
        let in_row = |row: i32| IVec2::new((point.x - self.indent(row)).floor() as i32, row);
        let cell = in_row((-point.y / self.row_pitch()).floor() as i32);
        // A hexagon's point reaches into the row below, and a triangle into the next column.
        let rival = match self {
            Self::Square => return cell,
            Self::Nodes(_) => return (point / self.cell_centre(IVec2::ONE)).round().as_ivec2(),
            Self::Hex => in_row(cell.y.saturating_sub(1)),
            Self::Triangle => cell.saturating_sub(IVec2::X),
        };
        let distance = |cell| self.cell_centre(cell).distance_squared(point);
        if distance(rival) < distance(cell) {
            rival
        } else {
            cell
        }
    }

    pub fn tile_at(&self, board: &Board, point: Vec2) -> Option<Pos> {
        if self.is_graph() {
            self.nodes_at(board, point).last()
        } else {
            on_board(board, self.cell_at(point))
        }
    }

    /// The nodes under `point`, the topmost last.
    pub fn nodes_at(&self, board: &Board, point: Vec2) -> impl Iterator<Item = Pos> {
        board
            .positions()
            .filter(move |node| (self.centre(*node) - point).abs().max_element() <= 0.55)
    }

    /// Where an edge is drawn. If another goes the other way, each keeps to its own right.
    pub fn edge_ends(&self, graph: &Board, edge: &Link) -> [Vec2; 2] {
        let [from, to] = [edge.from, edge.to].map(|node| self.centre(node));
        let goes_back = |way: &Link| way.to == edge.from;
        let has_twin = edge.one_way && graph.links_from(edge.to).iter().take(64).any(goes_back);
        let aside = if has_twin {
            (from - to).perp().normalize_or_zero() * 0.2
        } else {
            Vec2::ZERO
        };
        [from + aside, to + aside]
    }

    /// Where an arrow key leads from `pos`. `way` has y down.
    pub fn next_along(&self, board: &Board, pos: Pos, way: IVec2) -> Option<Pos> {
        if !self.is_graph() {
            return on_board(board, cell_of(pos) + way);
        }
        let way = way.as_vec2() * vec2(1.0, -1.0);
        let ahead = board
            .positions()
            .map(|node| (node, self.centre(node) - self.centre(pos)));
        let ahead = ahead.filter(|(_, gap)| gap.dot(way) > 0.01);
        let effort = |gap: &Vec2| gap.dot(way) + 2.0 * gap.perp_dot(way).abs();
        ahead
            .min_by(|a, b| effort(&a.1).total_cmp(&effort(&b.1)))
            .map(|(node, _)| node)
    }

    /// A tile's corners, from its centre.
    pub fn corners(&self, pos: Pos) -> Vec<Vec2> {
        let (tip, shoulder, third) = (HEX_HEIGHT / 2.0, HEX_HEIGHT / 4.0, TRIANGLE_HEIGHT / 3.0);
        let corners: &[(f32, f32)] = match self {
            Self::Square => &[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)],
            Self::Hex => &[
                (0.0, -tip),
                (0.5, -shoulder),
                (0.5, shoulder),
                (0.0, tip),
                (-0.5, shoulder),
                (-0.5, -shoulder),
            ],
            Self::Triangle => &[(-1.0, -third), (1.0, -third), (0.0, 2.0 * third)],
            Self::Nodes(_) => &[
                (-0.44, -0.54),
                (0.44, -0.54),
                (0.54, -0.44),
                (0.54, 0.44),
                (0.44, 0.54),
                (-0.44, 0.54),
                (-0.54, 0.44),
                (-0.54, -0.44),
            ],
        };
        corners
            .iter()
            .map(|corner| Vec2::from(*corner) * self.upright(cell_of(pos)))
            .collect()
    }

    /// For tiles `tile` points across: the points across a row of two numbers, and the largest type for it.
    pub fn room_for_numbers(&self, tile: f32) -> (f32, f32) {
        match self {
            Self::Square => (tile * 0.91 - 3.0, tile * 0.19),
            Self::Hex => (tile * 0.78, tile * 0.17),
            Self::Triangle => (tile * 0.9, tile * 0.22),
            Self::Nodes(_) => (tile * 0.86 - 2.0, tile * 0.21),
        }
    }

    /// Where a number goes that a square has in this `corner`: in points from the centre with y down, and its anchor.
    pub fn number_spot(&self, pos: Pos, corner: Align2, tile: f32) -> (Vec2, Align2) {
        let sign = vec2(corner.to_sign().x, corner.to_sign().y);
        let reach = match (self, self.is_flipped(cell_of(pos))) {
            (Self::Square, _) => vec2(tile * 0.455 - 1.5, tile * 0.48),
            (Self::Hex, _) => vec2(0.39, 0.35) * tile,
            (Self::Nodes(_), _) => vec2(tile * 0.43 - 1.0, tile * 0.45),
            // F is still on top, G left and H right, and the ground's cost takes the place that is left.
            (Self::Triangle, is_flipped) => {
                let (spot, anchor) = match (corner, is_flipped) {
                    (Align2::LEFT_TOP, false) => (vec2(0.0, -0.36), Align2::CENTER_BOTTOM),
                    (Align2::LEFT_TOP, true) => (vec2(0.0, -0.55), Align2::CENTER_TOP),
                    (Align2::RIGHT_TOP, false) => (vec2(0.0, 0.55), Align2::CENTER_BOTTOM),
                    (Align2::RIGHT_TOP, true) => (vec2(0.0, 0.36), Align2::CENTER_TOP),
                    (_, false) => (vec2(0.74 * sign.x, 0.55), corner),
                    (_, true) => (
                        vec2(0.74 * sign.x, -0.55),
                        Align2([corner.x(), Align2::LEFT_TOP.y()]),
                    ),
                };
                return (spot * tile, anchor);
            }
        };
        (sign * reach, corner)
    }

    fn upright(&self, cell: IVec2) -> Vec2 {
        vec2(1.0, if self.is_flipped(cell) { -1.0 } else { 1.0 })
    }
}
