//! Where each picture is: in which sprite sheet, and in which cell of it.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, pos2, vec2};

/// How many texels (pixels of a texture) are left out at each edge of a cell. The graphics card
/// blends nearby texels, and would otherwise mix in the edge of the next picture.
const CELL_INSET: u32 = 2;
/// The same inset, as a share of an ordinary cell's side.
const CELL_INSET_SHARE: f32 = CELL_INSET as f32 / CELL_SIDE as f32;
/// The width and height of a cell, in texels.
const CELL_SIDE: u32 = 128;
/// The tree's sheet is a single, larger cell.
const TREE_CELL_SIDE: u32 = 384;

/// One of the images in `assets/sprites`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpriteSheet {
    Cat,
    /// The grey cat, in the same poses as the ginger one.
    Rival,
    Dog,
    Props,
    Tree,
    Tiles,
}

impl SpriteSheet {
    /// In the order of the variants, so that `sheet as usize` is an index into this.
    pub(super) const ALL: [Self; 6] = [
        Self::Cat,
        Self::Rival,
        Self::Dog,
        Self::Props,
        Self::Tree,
        Self::Tiles,
    ];

    /// The sheet's file. It is compiled into the program, which therefore runs from any folder.
    pub(super) fn png(self) -> &'static [u8] {
        match self {
            Self::Cat => include_bytes!("../../../../assets/sprites/cat.png"),
            Self::Rival => include_bytes!("../../../../assets/sprites/rival.png"),
            Self::Dog => include_bytes!("../../../../assets/sprites/dog.png"),
            Self::Props => include_bytes!("../../../../assets/sprites/props.png"),
            Self::Tree => include_bytes!("../../../../assets/sprites/tree.png"),
            Self::Tiles => include_bytes!("../../../../assets/sprites/tiles.png"),
        }
    }

    /// The number of columns, as `x`, and of rows, as `y`.
    pub(super) fn grid_size(self) -> UVec2 {
        match self {
            Self::Cat | Self::Rival => UVec2::new(6, 8),
            Self::Dog => UVec2::new(6, 3),
            Self::Props => UVec2::new(8, 3),
            Self::Tiles => UVec2::new(8, 2),
            Self::Tree => UVec2::ONE,
        }
    }

    /// The rectangle of each cell, in the form that Bevy's sprites use.
    pub(super) fn atlas_layout(self) -> TextureAtlasLayout {
        let side = match self {
            Self::Tree => TREE_CELL_SIDE,
            _ => CELL_SIDE,
        };
        let cell_size = UVec2::splat(side - 2 * CELL_INSET);
        let gap = UVec2::splat(2 * CELL_INSET);
        let offset = UVec2::splat(CELL_INSET);
        let grid = self.grid_size();
        TextureAtlasLayout::from_grid(cell_size, grid.x, grid.y, Some(gap), Some(offset))
    }
}

/// One picture: its sheet, its column and its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AtlasCell(pub SpriteSheet, pub u8, pub u8);

impl AtlasCell {
    pub const SITTING_CAT: Self = Self(SpriteSheet::Cat, 0, 4);
    pub const SITTING_DOG: Self = Self(SpriteSheet::Dog, 0, 0);
    pub const TREETOP: Self = Self(SpriteSheet::Tree, 0, 0);

    pub const BONE: Self = Self(SpriteSheet::Props, 0, 0);
    pub const HOME: Self = Self(SpriteSheet::Props, 1, 0);
    /// A door that is shut, half open and open.
    pub const DOOR: [Self; 3] = [
        Self(SpriteSheet::Props, 2, 0),
        Self(SpriteSheet::Props, 3, 0),
        Self(SpriteSheet::Props, 4, 0),
    ];
    pub const STAR: Self = Self(SpriteSheet::Props, 5, 0);
    pub const EMPTY_STAR: Self = Self(SpriteSheet::Props, 6, 0);
    pub const LEAVES: Self = Self(SpriteSheet::Props, 7, 0);

    pub const UPPER_ROOF: Self = Self(SpriteSheet::Props, 0, 1);
    pub const RIDGE: Self = Self(SpriteSheet::Props, 1, 1);
    pub const LOWER_ROOF: Self = Self(SpriteSheet::Props, 2, 1);
    pub const EAVE: Self = Self(SpriteSheet::Props, 3, 1);
    pub const CHIMNEY: Self = Self(SpriteSheet::Props, 4, 1);
    pub const FLOWERS: Self = Self(SpriteSheet::Props, 5, 1);
    pub const ARROW: Self = Self(SpriteSheet::Props, 6, 1);
    pub const ARROWHEAD: Self = Self(SpriteSheet::Props, 7, 1);

    /// Plain white, which is tinted to draw lines and flat shapes.
    pub const WHITE: Self = Self(SpriteSheet::Props, 0, 2);
    pub const PAW_PRINT: Self = Self(SpriteSheet::Props, 1, 2);
    pub(super) const SWAMP_BADGE: Self = Self(SpriteSheet::Props, 2, 2);
    pub(super) const LAKE_BADGE: Self = Self(SpriteSheet::Props, 3, 2);
    pub(super) const ROUGH_BADGE: Self = Self(SpriteSheet::Props, 4, 2);
    /// A node of a graph.
    pub const CUSHION: Self = Self(SpriteSheet::Props, 5, 2);
    pub const STAIRS: Self = Self(SpriteSheet::Props, 6, 2);
    pub const CAT_FLAP: Self = Self(SpriteSheet::Props, 7, 2);

    pub(super) fn sheet(self) -> SpriteSheet {
        let Self(sheet, ..) = self;
        sheet
    }

    /// The cell's number in its sheet, counting row by row, as Bevy's `TextureAtlas` does.
    pub fn index(self) -> usize {
        let Self(sheet, column, row) = self;
        let columns = sheet.grid_size().x as usize;
        usize::from(row) * columns + usize::from(column)
    }

    /// The cell in texture coordinates, which run from 0 to 1 across and down the whole sheet.
    pub fn uv(self) -> Rect {
        let Self(sheet, column, row) = self;
        let grid = sheet.grid_size().as_vec2();
        let size = vec2(1.0 / grid.x, 1.0 / grid.y);
        let top_left = pos2(f32::from(column) * size.x, f32::from(row) * size.y);
        Rect::from_min_size(top_left, size).shrink2(size * CELL_INSET_SHARE)
    }
}
