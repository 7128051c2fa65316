//! A path is a list of tiles, but a sprite has to glide between them. A [`PathFollower`] keeps the
//! stops still to come, and turns the time that passes into a point along the way.

use std::collections::VecDeque;

use bevy::prelude::*;

use crate::game::base::shape::TileShape;
use crate::{Board, Pos};

/// Tiles a second, on bare floor and in no hurry.
pub const WALK_SPEED: f32 = 4.0;
/// Going into a link takes as long as this many tiles of floor, and so does coming out.
pub(super) const LINK_LENGTH: f32 = 1.6;
/// Less than this many tiles is rounding error.
const NO_DISTANCE: f32 = 1e-6;
/// Within this many tiles of a stop, the follower has reached it.
const CLOSE_ENOUGH: f32 = 1e-3;

#[derive(Component)]
pub struct PathFollower {
    /// The last tile that it stood on, and could set out from.
    pub tile: Pos,
    /// Where it is in the world, if not in the middle of that tile.
    position: Option<Vec2>,
    stops: VecDeque<Stop>,
    /// Tiles of floor a second.
    speed: f32,
    /// How far through a link it is: going in from 0 to 1, and coming out from 1 to 2.
    link_progress: f32,
}

/// A tile that the follower passes through.
#[derive(Clone, Copy)]
pub struct Stop {
    pub tile: Pos,
    /// Whether it gets there by stairs or a cat flap, rather than across the ground.
    pub through_link: bool,
}

/// The way that a figure looks, in the order of the rows of its sprite sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facing {
    South,
    North,
    East,
    West,
}

impl PathFollower {
    /// Standing still on `tile`.
    pub fn on(tile: Pos) -> Self {
        Self {
            tile,
            position: None,
            stops: VecDeque::new(),
            speed: 0.0,
            link_progress: 0.0,
        }
    }

    /// Walks in straight lines through `tiles`, from wherever it is now.
    pub fn follow(&mut self, tiles: &[Pos], speed: f32) {
        let stops = tiles.iter().map(|&tile| Stop {
            tile,
            through_link: false,
        });
        self.follow_stops(stops.collect(), speed);
    }

    pub fn follow_stops(&mut self, stops: VecDeque<Stop>, speed: f32) {
        self.stops = stops;
        self.speed = speed;
    }

    pub fn is_walking(&self) -> bool {
        !self.stops.is_empty()
    }

    pub fn position(&self, shape: &TileShape) -> Vec2 {
        self.position.unwrap_or_else(|| shape.centre(self.tile))
    }

    /// How large it looks: 1 in the open, and 0 in the middle of a link.
    pub fn scale(&self) -> f32 {
        (1.0 - self.link_progress).abs()
    }

    /// Walks on for `seconds`. If it took a stride, this gives the way that it now faces.
    pub fn advance(&mut self, seconds: f32, board: &Board, shape: &TileShape) -> Option<Facing> {
        let mut facing = None;
        // How far it could still go in this frame, on bare floor.
        let mut distance = self.speed * seconds;
        while distance > NO_DISTANCE
            && let Some(&stop) = self.stops.front()
        {
            if stop.through_link {
                distance = self.pass_through_link(stop.tile, distance);
                facing = Some(if self.tile == stop.tile {
                    Facing::South
                } else {
                    Facing::North
                });
                continue;
            }
            let position = self.position(shape);
            let ahead = shape.centre(stop.tile) - position;
            let slowness = slowness(board, self.tile);
            let stride = (distance / slowness).min(shape.longest_stride());
            if ahead.length() <= stride.max(CLOSE_ENOUGH) {
                distance -= ahead.length() * slowness;
                self.stand_on(stop.tile);
                self.stops.pop_front();
            } else {
                distance -= stride * slowness;
                self.step_to(position + ahead.normalize() * stride, board, shape);
                facing = Some(Facing::toward(ahead));
            }
        }
        facing
    }

    fn stand_on(&mut self, tile: Pos) {
        self.tile = tile;
        self.position = None;
    }

    fn step_to(&mut self, position: Vec2, board: &Board, shape: &TileShape) {
        self.position = Some(position);
        // Squeezing past a corner, the cat's middle may brush a wall.
        if let Some(under) = shape.ground_at(board, position)
            && !board.tile(under).is_blocked()
        {
            self.tile = under;
        }
    }

    /// Goes on through the link that leads to `exit`. Gives what is left of `distance`.
    fn pass_through_link(&mut self, exit: Pos, distance: f32) -> f32 {
        self.link_progress += distance / LINK_LENGTH;
        self.stand_on(if self.link_progress >= 1.0 {
            exit
        } else {
            self.tile
        });
        if self.link_progress < 2.0 {
            return 0.0;
        }
        let left_over = (self.link_progress - 2.0) * LINK_LENGTH;
        self.link_progress = 0.0;
        self.stops.pop_front();
        left_over
    }
}

/// How many times longer than floor the tile at `pos` takes to cross. It is the square root of the
/// cost, so that a cost of 255 can still be watched.
pub(super) fn slowness(board: &Board, pos: Pos) -> f32 {
    f32::from(board.tile(pos).cost().unwrap_or(1)).sqrt()
}

impl Facing {
    /// A cat looks best from the side, so it faces sideways on a diagonal too.
    fn toward(heading: Vec2) -> Self {
        let is_sideways = heading.x.abs() >= heading.y.abs() * 0.5;
        if is_sideways && heading.x > 0.0 {
            Self::East
        } else if is_sideways {
            Self::West
        } else if heading.y < 0.0 {
            Self::South
        } else {
            Self::North
        }
    }
}
