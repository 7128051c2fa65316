//! Tiles as shapes. In the world a tile is one unit wide, and the board hangs down from the origin, since y points up.

use bevy::math::{IVec2, Vec2, vec2};

use crate::{Board, Moves, Options, Pos};

/// A pointy-topped hexagon's height, for a width of 1.
const HEX_HEIGHT: f32 = 1.154_700_5;

/// The tile at `cell`, if that is on the board. A drag may leave the board, so cells are signed.
pub fn on_board(board: &Board, cell: IVec2) -> Option<Pos> {
    let pos = Pos::new(cell.x.try_into().ok()?, cell.y.try_into().ok()?);
    board.contains(pos).then_some(pos)
}

pub fn cell_of(pos: Pos) -> IVec2 {
    IVec2::new(pos.x as i32, pos.y as i32)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum TileShape {
    #[default]
    Square,
    Hex,
}

impl TileShape {
    pub fn of(options: &Options) -> Self {
        if options.moves == Moves::Hex { Self::Hex } else { Self::Square }
    }

    pub fn tile_height(self) -> f32 {
        if self == Self::Hex { HEX_HEIGHT } else { 1.0 }
    }

    pub fn row_pitch(self) -> f32 {
        if self == Self::Hex { HEX_HEIGHT * 0.75 } else { 1.0 }
    }

    fn indent(self, row: i32) -> f32 {
        if self == Self::Hex && row % 2 != 0 { 0.5 } else { 0.0 }
    }

    pub fn cell_centre(self, cell: IVec2) -> Vec2 {
        vec2(cell.x as f32 + 0.5 + self.indent(cell.y), -(cell.y as f32 * self.row_pitch() + self.tile_height() / 2.0))
    }

    pub fn centre(self, pos: Pos) -> Vec2 {
        self.cell_centre(cell_of(pos))
    }

    pub fn size(self, board: &Board) -> Vec2 {
        let indent = if board.height() > 1 { self.indent(1) } else { 0.0 };
        vec2(board.width() as f32 + indent, (board.height() - 1) as f32 * self.row_pitch() + self.tile_height())
    }

    /// The cell under `point`, on the board or off it.
    pub fn cell_at(self, point: Vec2) -> IVec2 {
        let in_row = |row: i32| IVec2::new((point.x - self.indent(row)).floor() as i32, row);
        let row = (-point.y / self.row_pitch()).floor() as i32;
        let distance = |cell| (self.cell_centre(cell) - point).length_squared();
        // A hexagon's point reaches into the row below.
        if self == Self::Hex && distance(in_row(row - 1)) < distance(in_row(row)) {
            in_row(row - 1)
        } else {
            in_row(row)
        }
    }

    pub fn tile_at(self, board: &Board, point: Vec2) -> Option<Pos> {
        on_board(board, self.cell_at(point))
    }

    /// A tile's corners, from its centre.
    pub fn corners(self) -> Vec<Vec2> {
        let (tip, shoulder) = (HEX_HEIGHT / 2.0, HEX_HEIGHT / 4.0);
        match self {
            Self::Square => vec![vec2(-0.5, -0.5), vec2(0.5, -0.5), vec2(0.5, 0.5), vec2(-0.5, 0.5)],
            Self::Hex => vec![
                vec2(0.0, -tip),
                vec2(0.5, -shoulder),
                vec2(0.5, shoulder),
                vec2(0.0, tip),
                vec2(-0.5, shoulder),
                vec2(-0.5, -shoulder),
            ],
        }
    }
}
