//! What a click draws.

use bevy::prelude::*;

use crate::Tile;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paint {
    Wall,
    Eraser,
    Swamp,
    Lake,
    Cost,
    Door,
    Roof,
    Cat,
    Bone,
    Dog,
    Home,
}

impl Paint {
    pub const ALL: [Self; 11] = [
        Self::Wall,
        Self::Eraser,
        Self::Swamp,
        Self::Lake,
        Self::Cost,
        Self::Door,
        Self::Roof,
        Self::Cat,
        Self::Bone,
        Self::Dog,
        Self::Home,
    ];

    pub fn about(self) -> &'static str {
        match self {
            Self::Wall => "Wall: blocks the way.",
            Self::Eraser => "Eraser: back to bare floor.",
            Self::Swamp => "Swamp: costs 3 to enter.",
            Self::Lake => "Lake: costs 5 to enter.",
            Self::Cost => "Rough ground, at a cost of",
            Self::Door => "Door: a waypoint between rooms.",
            Self::Roof => "Roof: the cat walks beneath it.",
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
    pub cost: u8,
}

impl Default for Brush {
    fn default() -> Self {
        Self { paint: Paint::Wall, shape: BrushShape::Brush, size: 1, cost: 2 }
    }
}

impl Brush {
    pub const LARGEST: u32 = 32;

    /// The tile that this brush lays; the cat and the bone are not tiles.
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
            Paint::Cat | Paint::Bone => return None,
        })
    }
}
