//! The editor's palette.

use bevy::prelude::*;

use crate::Tile;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Paint {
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
pub(in crate::game) enum Shape {
    Brush,
    Line,
    Box,
    Fill,
}

impl Shape {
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

/// What a click draws. Outside the Edit tab it is always the default: one tile of wall.
#[derive(Resource, Clone, Copy, Debug, PartialEq)]
pub(in crate::game) struct Tool {
    pub paint: Paint,
    pub shape: Shape,
    pub size: u32,
    pub cost: u8,
}

impl Default for Tool {
    fn default() -> Self {
        Self { paint: Paint::Wall, shape: Shape::Brush, size: 1, cost: 2 }
    }
}

impl Tool {
    pub const LARGEST: u32 = 32;

    /// The tile that this tool lays; the cat and the bone are not tiles.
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

/// The item `by` places after `present`, going round.
pub(in crate::game) fn cycled<T: Copy + PartialEq>(all: &[T], present: T, by: isize) -> T {
    let index = all.iter().position(|&item| item == present).unwrap_or(0);
    all[(index as isize + by).rem_euclid(all.len() as isize) as usize]
}
