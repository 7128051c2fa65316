//! What a click draws: which kind of tile, in which shape, and how wide. The Edit tab changes the
//! brush. In every other tab a click draws one tile of wall.

use bevy::prelude::*;

use crate::Tile;

/// What the brush puts down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paint {
    Wall,
    Eraser,
    Swamp,
    Lake,
    Cost,
    Door,
    Roof,
    Stairs,
    CatFlap,
    Cat,
    Bone,
    Dog,
    Home,
}

impl Paint {
    pub const ALL: [Self; 13] = [
        Self::Wall,
        Self::Eraser,
        Self::Swamp,
        Self::Lake,
        Self::Cost,
        Self::Door,
        Self::Roof,
        Self::Stairs,
        Self::CatFlap,
        Self::Cat,
        Self::Bone,
        Self::Dog,
        Self::Home,
    ];

    /// Its line in the Edit tab. Where that ends in “a cost of”, a field for the cost follows.
    pub fn about(self) -> &'static str {
        match self {
            Self::Wall => "Wall: blocks the way.",
            Self::Eraser => "Eraser: back to bare floor.",
            Self::Swamp => "Swamp: costs 3 to enter.",
            Self::Lake => "Lake: costs 5 to enter.",
            Self::Cost => "Rough ground, at a cost of",
            Self::Door => "Door: a waypoint between rooms.",
            Self::Roof => "Roof: the cat walks beneath it.",
            Self::Stairs => "Stairs, both ways, at a cost of",
            Self::CatFlap => "Cat flap, one way, at a cost of",
            Self::Cat => "Cat: where the search starts.",
            Self::Bone => "Bone: add one, or take one away.",
            Self::Dog => "Dog: wants a bone in a puzzle.",
            Self::Home => "Home: where a puzzle ends.",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BrushShape {
    Brush,
    Line,
    Box,
    Fill,
}

impl BrushShape {
    pub const ALL: [Self; 4] = [Self::Brush, Self::Line, Self::Box, Self::Fill];

    pub fn name(self) -> &'static str {
        match self {
            Self::Brush => "Brush",
            Self::Line => "Line",
            Self::Box => "Box",
            Self::Fill => "Fill",
        }
    }
}

/// Without this resource a click draws with the default: one tile of wall.
#[derive(Resource, Clone, Copy, Debug, PartialEq)]
pub struct Brush {
    pub paint: Paint,
    pub shape: BrushShape,
    pub size: u32,
    /// The cost of rough ground.
    pub cost: u8,
    pub link_cost: u8,
}

impl Default for Brush {
    fn default() -> Self {
        Self {
            paint: Paint::Wall,
            shape: BrushShape::Brush,
            size: 1,
            cost: 2,
            link_cost: 1,
        }
    }
}

impl Brush {
    pub const LARGEST: u32 = 32;

    /// The tile that this brush lays; links, the cat and the bone are not tiles.
    pub fn tile(self) -> Option<Tile> {
        Some(match self.paint {
            Paint::Wall => Tile::Wall,
            Paint::Eraser => Tile::Floor,
            Paint::Swamp => Tile::Swamp,
            Paint::Lake => Tile::Lake,
            Paint::Cost => Tile::Rough(self.cost),
            Paint::Door => Tile::Door,
            Paint::Roof => Tile::Roof,
            Paint::Dog => Tile::Dog,
            Paint::Home => Tile::Home,
            Paint::Stairs | Paint::CatFlap | Paint::Cat | Paint::Bone => return None,
        })
    }

    /// Whether a press on the cat or a bone picks it up, and does nothing else.
    pub fn carries_figures(self) -> bool {
        !self.makes_links() && !matches!(self.paint, Paint::Bone | Paint::Eraser | Paint::Cat)
    }

    pub fn makes_links(self) -> bool {
        matches!(self.paint, Paint::Stairs | Paint::CatFlap)
    }

    /// Whether it draws from where it is pressed to where it is let go.
    pub fn stretches(self) -> bool {
        self.makes_links()
            || (matches!(self.shape, BrushShape::Line | BrushShape::Box) && self.tile().is_some())
    }
}
