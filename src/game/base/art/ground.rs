//! Which picture is drawn on the ground of each tile.

use super::sheets::{AtlasCell, SpriteSheet};
use crate::{Pos, Tile};

/// The pictures of the tile sheet, row by row. `ground as usize` is the index of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    // The first row is for ordinary boards.
    Floor,
    /// Alternates with `Floor`, as the squares of a chessboard do.
    OtherFloor,
    Wall,
    Swamp,
    Lake,
    Rough,
    Doorstep,
    /// The floor under a roof.
    Shade,

    // The second row is for the village.
    Grass,
    Meadow,
    Path,
    HouseWall,
    HouseWindow,
    Hedge,
    Trunk,
    Floorboards,
}

impl Ground {
    pub(super) const COUNT: usize = 16;

    /// The picture for `tile` on an ordinary board.
    pub fn of(tile: Tile, pos: Pos) -> Self {
        match tile {
            Tile::Wall => Self::Wall,
            Tile::Swamp => Self::Swamp,
            Tile::Lake => Self::Lake,
            Tile::Rough(_) => Self::Rough,
            Tile::Door => Self::Doorstep,
            Tile::Roof => Self::Shade,
            // A dog or a home is a sprite that stands on plain floor.
            Tile::Floor | Tile::Dog | Tile::Home => {
                if (pos.x + pos.y).is_multiple_of(2) {
                    Self::Floor
                } else {
                    Self::OtherFloor
                }
            }
        }
    }

    /// The small symbol for expensive ground. The search's colour hides a tile's picture, so this
    /// is drawn on top to show what the ground is.
    pub fn badge(self) -> Option<AtlasCell> {
        match self {
            Self::Swamp => Some(AtlasCell::SWAMP_BADGE),
            Self::Lake => Some(AtlasCell::LAKE_BADGE),
            Self::Rough => Some(AtlasCell::ROUGH_BADGE),
            _ => None,
        }
    }

    /// Where this picture is in the tile sheet.
    pub fn cell(self) -> AtlasCell {
        let index = self as u8;
        let columns = SpriteSheet::Tiles.grid_size().x as u8;
        AtlasCell(SpriteSheet::Tiles, index % columns, index / columns)
    }
}
