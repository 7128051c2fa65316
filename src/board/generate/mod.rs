//! Boards made from a seed. A seed gives the same board on every platform and in every version.

mod caves;
mod maze;
mod rooms;

use std::{fmt, str::FromStr};

use super::{Board, BoardError, Pos, Tile, dice::Dice};

/// A family of boards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Scattered walls, which may leave no way through. The density is the share of tiles that are wall.
    Random,
    /// Winding corridors. The density is the share of walls left standing: at 1 there is exactly one way.
    Maze,
    /// One rounded cavern. The density is the share of rock before it is worn smooth.
    Caves,
    /// Rooms joined by doors. The density is the chance of a pillar wherever one fits.
    Rooms,
}

impl Kind {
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

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Random => "random",
            Self::Maze => "maze",
            Self::Caves => "caves",
            Self::Rooms => "rooms",
        })
    }
}

/// A word that names no [`Kind`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the kinds of board are random, maze, caves and rooms")]
pub(crate) struct UnknownKind;

impl FromStr for Kind {
    type Err = UnknownKind;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        Self::ALL
            .iter()
            .copied()
            .find(|kind| kind.to_string().eq_ignore_ascii_case(word))
            .ok_or(UnknownKind)
    }
}

/// Makes a board with a cat and a bone, in time linear in its tiles. `density` runs from 0 to 1.
///
/// Every kind but [`Kind::Random`] has a way from the cat to the bone.
pub(crate) fn generate(
    kind: Kind,
    width: u32,
    height: u32,
    seed: u64,
    density: Option<f64>,
) -> Result<Board, BoardError> {
    Board::check_size(width.into(), height.into())?;
    let dice = &mut Dice::new(seed);
    let density = density.unwrap_or(kind.usual_density());
    let corners = [Pos::new(0, 0), Pos::new(width - 1, height - 1)];
    let (mut board, [cat, bone]) = match kind {
        Kind::Random => (
            Board::from_fn(width, height, |_| wall_if(dice.chance(density)))?,
            corners,
        ),
        Kind::Maze => (maze::carve(width, height, density, dice)?, corners),
        Kind::Caves => caves::hollow(width, height, density, dice)?,
        Kind::Rooms => (rooms::build(width, height, density, dice)?, corners),
    };
    board.set(cat, Tile::Floor);
    board.set(bone, Tile::Floor);
    board.set_cat(Some(cat));
    board.set_bones([bone]);
    Ok(board)
}

fn wall_if(solid: bool) -> Tile {
    if solid { Tile::Wall } else { Tile::Floor }
}

#[cfg(test)]
mod tests;
