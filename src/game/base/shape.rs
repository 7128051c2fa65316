//! The geometry of a board: where each tile is, its outline, where its numbers go, and which tile
//! is under a point. Squares, hexagons, triangles and a graph's nodes differ in all of these, and
//! the rest of the game asks [`TileShape`] rather than knowing how.
//!
//! In the world a column is one unit wide, and the board hangs down from the origin, since y points
//! up. A *cell* is a column and a row like a [`Pos`], but may be off the board.

use std::sync::Arc;

use bevy::math::{IVec2, Rect, Vec2, vec2};
use bevy_egui::egui::Align2;

use crate::{
    Board, Link, Options, Pos,
    board::{Tiling, graph::Graph},
};

/// A pointy-topped hexagon's height, for a width of 1.
const HEX_HEIGHT: f32 = 1.154_700_5;
/// A triangle's height, for a base of 2. At that size it has a square's room for the cat and the
/// numbers.
const TRIANGLE_HEIGHT: f32 = 1.732_050_8;
/// From one node to the next, where a node is 1 across.
const NODE_PITCH: f32 = 2.2;
/// A graph's cells are the fine lattice that a dragged node snaps to. This many make a pitch.
const CELLS_A_PITCH: i64 = 8;

/// The tile at `cell`, if that is on the board.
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

/// How the camera should frame a board.
pub struct Framing {
    /// Points across a tile, at most, when the board is fitted to the window.
    pub largest_tile: f32,
    /// Whether editing changes the board's bounds, as adding a node does.
    pub grows: bool,
    /// How far past the board the view may be moved.
    pub spare_room: f32,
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

    /// The box around one tile.
    pub fn tile_size(&self) -> Vec2 {
        match self {
            Self::Hex => vec2(1.0, HEX_HEIGHT),
            Self::Triangle => vec2(2.0, TRIANGLE_HEIGHT),
            Self::Square | Self::Nodes(_) => Vec2::ONE,
        }
    }

    /// From one row to the next. Rows of hexagons overlap.
    pub fn row_pitch(&self) -> f32 {
        match self {
            Self::Hex => HEX_HEIGHT * 0.75,
            _ => self.tile_size().y,
        }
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

    /// The scale that turns the shape's outline the way up that it is at `cell`.
    fn flip(&self, cell: IVec2) -> Vec2 {
        vec2(1.0, if self.is_flipped(cell) { -1.0 } else { 1.0 })
    }

    /// The middle of the box around a tile.
    pub fn box_centre(&self, cell: IVec2) -> Vec2 {
        let half = self.tile_size() / 2.0;
        let right = cell.x as f32 + half.x + self.indent(cell.y);
        let down = cell.y as f32 * self.row_pitch() + half.y;
        vec2(right, -down)
    }

    pub fn cell_centre(&self, cell: IVec2) -> Vec2 {
        match self {
            Self::Triangle => {
                self.box_centre(cell) - self.flip(cell) * vec2(0.0, TRIANGLE_HEIGHT / 6.0)
            }
            Self::Nodes(_) => cell.as_vec2() * vec2(1.0, -1.0) * NODE_PITCH / CELLS_A_PITCH as f32,
            Self::Square | Self::Hex => self.box_centre(cell),
        }
    }

    /// The middle of a tile, where a figure stands.
    pub fn centre(&self, pos: Pos) -> Vec2 {
        let Self::Nodes(graph) = self else {
            return self.cell_centre(cell_of(pos));
        };
        let position = graph
            .nodes
            .get(pos.x as usize)
            .and_then(|node| node.at)
            .unwrap_or(graph.origin);
        // It is measured from the graph's first node, since a float cannot tell apart points that
        // are all far from 0.
        let along = |axis: usize| {
            let pitches = (position[axis] - graph.origin[axis]) as f64 / graph.spacing as f64;
            pitches as f32 * NODE_PITCH
        };
        vec2(along(0), -along(1))
    }

    /// The position that a graph's file gives a node that is put on `cell`.
    pub fn position_of(&self, cell: IVec2) -> [i64; 2] {
        let Self::Nodes(graph) = self else {
            return [0; 2];
        };
        [0, 1].map(|axis| {
            let offset = i64::from(cell[axis]).saturating_mul(graph.spacing) / CELLS_A_PITCH;
            graph.origin[axis].saturating_add(offset)
        })
    }

    /// The part of the world that the board takes up.
    pub fn bounds(&self, board: &Board) -> Rect {
        if let Self::Nodes(_) = self {
            // Each node has room around it for its name.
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
        let last_column = (board.width() - 1) as f32 + indent;
        let last_row = (board.height() - 1) as f32 * self.row_pitch();
        let size = vec2(last_column, last_row) + self.tile_size();
        Rect::from_corners(Vec2::ZERO, vec2(size.x, -size.y))
    }

    pub fn framing(&self) -> Framing {
        match self {
            Self::Nodes(_) => Framing {
                largest_tile: 76.0,
                grows: true,
                spare_room: 6.0,
            },
            _ => Framing {
                largest_tile: 128.0,
                grows: false,
                spare_room: 0.0,
            },
        }
    }

    /// The cell under `point`, on the board or off it.
    pub fn cell_at(&self, point: Vec2) -> IVec2 {
        let in_row = |row: i32| IVec2::new((point.x - self.indent(row)).floor() as i32, row);
        let cell = in_row((-point.y / self.row_pitch()).floor() as i32);
        // A hexagon's point reaches into the row below, and a triangle into the next column.
        let other = match self {
            Self::Square => return cell,
            Self::Nodes(_) => return (point / self.cell_centre(IVec2::ONE)).round().as_ivec2(),
            Self::Hex => in_row(cell.y.saturating_sub(1)),
            Self::Triangle => cell.saturating_sub(IVec2::X),
        };
        let distance = |cell| self.cell_centre(cell).distance_squared(point);
        if distance(other) < distance(cell) {
            other
        } else {
            cell
        }
    }

    /// The tile or the topmost node under `point`.
    pub fn tile_at(&self, board: &Board, point: Vec2) -> Option<Pos> {
        match self {
            Self::Nodes(_) => self.nodes_at(board, point).last(),
            _ => self.ground_at(board, point),
        }
    }

    /// The tile that a figure at `point` is walking on. Along a graph's edge there is none.
    pub fn ground_at(&self, board: &Board, point: Vec2) -> Option<Pos> {
        match self {
            Self::Nodes(_) => None,
            _ => on_board(board, self.cell_at(point)),
        }
    }

    /// The nodes under `point`, with the topmost last.
    pub fn nodes_at(&self, board: &Board, point: Vec2) -> impl Iterator<Item = Pos> {
        board
            .positions()
            .filter(move |&node| (self.centre(node) - point).abs().max_element() <= 0.55)
    }

    /// The place on `board` that has this name: a node's own, or a tile's `X,Y`.
    pub fn place_named(&self, board: &Board, name: &str) -> Option<Pos> {
        match self {
            Self::Nodes(_) => board.node(name),
            _ => name.parse().ok().filter(|&pos| board.contains(pos)),
        }
    }

    /// How far a figure may walk before it must look at the ground under it again.
    pub fn longest_stride(&self) -> f32 {
        match self {
            Self::Nodes(_) => f32::INFINITY,
            _ => 0.25,
        }
    }

    /// The length of one move, for timing a walk. Between tiles every move counts the same.
    pub fn move_length(&self, from: Pos, to: Pos) -> f32 {
        match self {
            Self::Nodes(_) => self.centre(from).distance(self.centre(to)),
            _ => 1.0,
        }
    }

    /// The links of `board` that are stairs or cat flaps. A graph's links are edges, which are
    /// walked.
    pub fn stairs<'a>(&self, board: &'a Board) -> &'a [Link] {
        match self {
            Self::Nodes(_) => &[],
            _ => board.links(),
        }
    }

    /// Where an edge is drawn. If another goes the other way, each keeps to its own right.
    pub fn edge_ends(&self, graph: &Board, edge: &Link) -> [Vec2; 2] {
        let from = self.centre(edge.from);
        let to = self.centre(edge.to);
        let goes_back = |way: &Link| way.to == edge.from;
        // A node may have thousands of edges, and then their sides cannot be seen anyway.
        let is_paired = edge.one_way && graph.links_from(edge.to).iter().take(64).any(goes_back);
        let aside = if is_paired {
            (from - to).perp().normalize_or_zero() * 0.2
        } else {
            Vec2::ZERO
        };
        [from + aside, to + aside]
    }

    /// Where an arrow key leads from `pos`. `way` has y down.
    pub fn next_along(&self, board: &Board, pos: Pos, way: IVec2) -> Option<Pos> {
        let Self::Nodes(_) = self else {
            return on_board(board, cell_of(pos) + way);
        };
        let way = way.as_vec2() * vec2(1.0, -1.0);
        let gap_to = |node| self.centre(node) - self.centre(pos);
        // Distance to the side counts double, so that a node straight ahead is preferred.
        let distance = |node| gap_to(node).dot(way) + 2.0 * gap_to(node).perp_dot(way).abs();
        board
            .positions()
            .filter(|&node| gap_to(node).dot(way) > 0.01)
            .min_by(|&one, &other| distance(one).total_cmp(&distance(other)))
    }

    /// A tile's corners, from its centre.
    pub fn corners(&self, pos: Pos) -> Vec<Vec2> {
        const TIP: f32 = HEX_HEIGHT / 2.0;
        const SHOULDER: f32 = HEX_HEIGHT / 4.0;
        const THIRD: f32 = TRIANGLE_HEIGHT / 3.0;
        let corners: &[(f32, f32)] = match self {
            Self::Square => &[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)],
            Self::Hex => &[
                (0.0, -TIP),
                (0.5, -SHOULDER),
                (0.5, SHOULDER),
                (0.0, TIP),
                (-0.5, SHOULDER),
                (-0.5, -SHOULDER),
            ],
            Self::Triangle => &[(-1.0, -THIRD), (1.0, -THIRD), (0.0, 2.0 * THIRD)],
            // A square with its corners cut off, like the cushion.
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
        let flip = self.flip(cell_of(pos));
        corners
            .iter()
            .map(|&corner| Vec2::from(corner) * flip)
            .collect()
    }

    /// Points a tile, below which the arrow from its parent is left out. A graph's darker edges
    /// say the same as its arrows, so there the arrows make way for the numbers sooner.
    pub fn smallest_with_arrow(&self) -> f32 {
        match self {
            Self::Nodes(_) => 38.0,
            _ => 24.0,
        }
    }

    /// Points a tile, below which a row of numbers at the top would meet the one at the bottom.
    pub fn smallest_with_two_rows(&self) -> f32 {
        match self {
            Self::Hex => 38.0,
            _ => 29.0,
        }
    }

    /// The points across a row of two numbers, on a tile that is `tile` points across.
    pub fn room_for_numbers(&self, tile: f32) -> f32 {
        match self {
            Self::Square => tile * 0.91 - 3.0,
            Self::Hex => tile * 0.78,
            Self::Triangle => tile * 0.9,
            Self::Nodes(_) => tile * 0.86 - 2.0,
        }
    }

    /// The largest type for those numbers.
    pub fn type_size(&self, tile: f32) -> f32 {
        match self {
            Self::Square => tile * 0.19,
            Self::Hex => tile * 0.17,
            Self::Triangle => tile * 0.22,
            Self::Nodes(_) => tile * 0.21,
        }
    }

    /// Where a number goes that a square has in this `corner`. It gives the offset from the
    /// centre, in points with y down, and how the text is anchored there.
    pub fn number_spot(&self, pos: Pos, corner: Align2, tile: f32) -> (Vec2, Align2) {
        let reach = match self {
            Self::Square => vec2(tile * 0.455 - 1.5, tile * 0.48),
            Self::Hex => vec2(0.39, 0.35) * tile,
            Self::Nodes(_) => vec2(tile * 0.43 - 1.0, tile * 0.45),
            Self::Triangle => {
                let (spot, anchor) = spot_in_triangle(corner, self.is_flipped(cell_of(pos)));
                return (spot * tile, anchor);
            }
        };
        let sign = corner.to_sign();
        (vec2(sign.x, sign.y) * reach, corner)
    }
}

/// In a triangle F is still on top, G left and H right. The ground's cost takes the place that is
/// left.
fn spot_in_triangle(corner: Align2, is_flipped: bool) -> (Vec2, Align2) {
    let x = 0.74 * corner.to_sign().x;
    match (corner, is_flipped) {
        (Align2::LEFT_TOP, false) => (vec2(0.0, -0.36), Align2::CENTER_BOTTOM),
        (Align2::LEFT_TOP, true) => (vec2(0.0, -0.55), Align2::CENTER_TOP),
        (Align2::RIGHT_TOP, false) => (vec2(0.0, 0.55), Align2::CENTER_BOTTOM),
        (Align2::RIGHT_TOP, true) => (vec2(0.0, 0.36), Align2::CENTER_TOP),
        (_, false) => (vec2(x, 0.55), corner),
        (_, true) => (vec2(x, -0.55), Align2([corner.x(), Align2::LEFT_TOP.y()])),
    }
}
