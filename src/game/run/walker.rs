//! A cat on the move.

use std::collections::VecDeque;

use bevy_egui::egui::Vec2;

use crate::{Board, Pos, game::view::Grid};

/// Tiles a second on bare floor.
pub(in crate::game) const STROLL: f32 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Facing {
    South,
    North,
    East,
    West,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Mood {
    Idle,
    Walking(Facing),
    Pleased,
    LetDown,
}

#[derive(Clone)]
pub(in crate::game) struct Walker {
    grid: Grid,
    /// In board units.
    pub at: Vec2,
    /// The last tile that the cat stood on and could set out from.
    tile: Pos,
    route: VecDeque<Pos>,
    pub mood: Mood,
}

impl Walker {
    pub fn new(grid: Grid, tile: Pos) -> Self {
        Self { grid, at: grid.centre(tile), tile, route: VecDeque::new(), mood: Mood::Idle }
    }

    pub fn tile(&self) -> Pos {
        self.tile
    }

    pub fn is_walking(&self) -> bool {
        !self.route.is_empty()
    }

    /// Walks in straight lines through `stops`, from wherever the cat is now.
    pub fn follow(&mut self, stops: impl IntoIterator<Item = Pos>) {
        self.route = stops.into_iter().collect();
    }

    /// Walks for as long as `distance` tiles of floor would take; dearer ground is slower.
    pub fn advance(&mut self, mut distance: f32, board: &Board) {
        while let Some(&stop) = self.route.front().filter(|_| distance > 1e-6) {
            let slowness = slowness(board, self.tile);
            let ahead = self.grid.centre(stop) - self.at;
            // Short strides, so that a long straight line notices the ground that it crosses.
            let stride = (distance / slowness).min(0.25);
            if ahead.length() <= stride.max(1e-3) {
                distance -= ahead.length() * slowness;
                (self.at, self.tile) = (self.grid.centre(stop), stop);
                self.route.pop_front();
                continue;
            }
            distance -= stride * slowness;
            self.at += ahead.normalized() * stride;
            self.mood = Mood::Walking(facing(ahead));
            // Squeezing past a corner, the cat's middle may brush a wall.
            if let Some(tile) = self.grid.tile_at(board, self.at).filter(|&tile| !board.tile(tile).is_blocked()) {
                self.tile = tile;
            }
        }
    }
}

/// How many times longer than floor the tile at `pos` takes to cross. The root keeps a cost of 255 watchable.
pub(in crate::game) fn slowness(board: &Board, pos: Pos) -> f32 {
    f32::from(board.tile(pos).cost().unwrap_or(1)).sqrt()
}

fn facing(heading: Vec2) -> Facing {
    match (heading.x.abs() >= heading.y.abs() * 0.5, heading.x > 0.0, heading.y > 0.0) {
        (true, true, _) => Facing::East,
        (true, false, _) => Facing::West,
        (false, _, true) => Facing::South,
        (false, _, false) => Facing::North,
    }
}
