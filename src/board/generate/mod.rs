//! Makes boards from a seed: random walls, mazes, caves and rooms.
//!
//! A seed gives the same board on every platform and in every version. So a generator must never
//! change how many random numbers it draws, or in what order.

mod caves;
mod maze;
mod rooms;

use std::{fmt, str::FromStr};

use super::{Board, error::BoardError, pos::Pos, rng::SeededRng, tile::Tile};

/// A family of boards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BoardKind {
    /// Scattered walls, which may leave no way through. The density is the share of tiles that are
    /// wall.
    Random,
    /// Winding corridors. The density is the share of walls left standing: at 1 there is exactly
    /// one way.
    Maze,
    /// One rounded cavern. The density is the share of rock before it is smoothed.
    Caves,
    /// Rooms joined by doors. The density is the chance of a pillar wherever one fits.
    Rooms,
}

impl BoardKind {
    pub(crate) const ALL: &[Self] = &[Self::Random, Self::Maze, Self::Caves, Self::Rooms];

    /// The density used when none is asked for.
    pub(crate) fn usual_density(self) -> f64 {
        match self {
            Self::Random => 0.25,
            Self::Maze => 1.0,
            Self::Caves => 0.47,
            Self::Rooms => 0.03,
        }
    }
}

impl fmt::Display for BoardKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Random => "random",
            Self::Maze => "maze",
            Self::Caves => "caves",
            Self::Rooms => "rooms",
        })
    }
}

/// A word that names no [`BoardKind`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the kinds of board are random, maze, caves and rooms")]
pub(crate) struct UnknownBoardKind;

impl FromStr for BoardKind {
    type Err = UnknownBoardKind;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        Self::ALL
            .iter()
            .copied()
            .find(|kind| kind.to_string().eq_ignore_ascii_case(word))
            .ok_or(UnknownBoardKind)
    }
}

/// Makes a board with a cat and a bone, in time linear in its tiles. `density` runs from 0 to 1.
///
/// Every kind but [`BoardKind::Random`] has a way from the cat to the bone.
pub(crate) fn generate(
    kind: BoardKind,
    width: u32,
    height: u32,
    seed: u64,
    density: Option<f64>,
) -> Result<Board, BoardError> {
    Board::check_size(width.into(), height.into())?;
    let rng = &mut SeededRng::new(seed);
    let density = density.unwrap_or(kind.usual_density());
    let mut board = match kind {
        BoardKind::Random => Board::from_fn(width, height, |_| {
            if rng.chance(density) {
                Tile::Wall
            } else {
                Tile::Floor
            }
        })?,
        BoardKind::Maze => maze::generate(width, height, density, rng)?,
        BoardKind::Caves => caves::generate(width, height, density, rng)?,
        BoardKind::Rooms => rooms::generate(width, height, density, rng)?,
    };
    // The corners of a cave are rock, so its ends are the free tiles nearest to them.
    let (cat, bone) = if kind == BoardKind::Caves {
        free_tiles_nearest_corners(&board)
    } else {
        (Pos::new(0, 0), Pos::new(width - 1, height - 1))
    };
    board.set(cat, Tile::Floor);
    board.set(bone, Tile::Floor);
    board.set_cat(Some(cat));
    board.set_bones([bone]);
    Ok(board)
}

/// The free tiles nearest to the top-left and the bottom-right corner.
fn free_tiles_nearest_corners(board: &Board) -> (Pos, Pos) {
    let free = || {
        board
            .positions()
            .filter(|&pos| !board.tile(pos).is_blocked())
    };
    let top_left = free().min_by_key(|pos| pos.x + pos.y);
    let bottom_right = free().max_by_key(|pos| pos.x + pos.y);
    (
        top_left.unwrap_or_default(),
        bottom_right.unwrap_or_default(),
    )
}

#[cfg(test)]
mod tests;
