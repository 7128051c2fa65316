//! What the cells of a text board mean. Letters speak for themselves; numbers depend on their company.

use super::{cell::Cell, layout::Grid};
use crate::{Board, Pos, Tile, formats::ReadError};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// Walls or floor have letters, so 0 and 1 are floor and other numbers are costs.
    Drawn,
    /// One number is wall and the other floor; with `ends`, 2 is the cat and 3 the bone.
    Binary { wall: u8, ends: bool },
    /// One number is wall and the rest are costs.
    Costs { wall: u8 },
}

impl Reading {
    fn of(grid: &Grid, wall: Option<u8>, versioned: bool) -> Self {
        let (mut counts, mut lettered_ends) = ([0_u32; 5], false);
        for cell in grid.iter().flat_map(|(_, row)| row) {
            match *cell {
                Cell::Tile(Tile::Floor | Tile::Wall) => return Self::Drawn,
                Cell::Number(number) => counts[usize::from(number.min(4))] += 1,
                Cell::Cat | Cell::Bone => lettered_ends = true,
                Cell::Empty | Cell::Tile(_) => {}
            }
        }
        let binary = |ends| Self::Binary { wall: wall.unwrap_or(1), ends };
        match counts {
            [0, 0, 0, 0, 0] => Self::Drawn,
            // We never write 0 or 1, so this is a saved board of rough ground.
            [0, 0, ..] if versioned => Self::Drawn,
            [0, 0, ..] => Self::Costs { wall: wall.unwrap_or(0) },
            [_, _, 0, 0, 0] => binary(false),
            [_, _, 1, 1, 0] if !lettered_ends => binary(true),
            _ => Self::Costs { wall: wall.unwrap_or(0) },
        }
    }

    fn resolve(self, cell: Cell) -> Cell {
        match (self, cell) {
            (Self::Binary { ends: true, .. }, Cell::Number(2)) => Cell::Cat,
            (Self::Binary { ends: true, .. }, Cell::Number(3)) => Cell::Bone,
            (Self::Binary { wall, .. } | Self::Costs { wall }, Cell::Number(n)) if n == wall => Cell::Tile(Tile::Wall),
            (_, Cell::Number(cost @ 2..)) => Cell::Tile(Tile::Rough(cost)),
            _ => cell,
        }
    }

    fn notice(self) -> Option<String> {
        Some(match self {
            Self::Drawn => return None,
            Self::Binary { wall, ends } => {
                let floor = u8::from(wall == 0);
                let ends = if ends { ", 2 is the cat, 3 is the bone" } else { "" };
                format!("read as a matrix: {wall} is a wall, {floor} is floor{ends} (--wall {floor} turns it round)")
            }
            Self::Costs { wall: 0 } => "read as a matrix of costs: 0 is a wall, and other numbers are costs".into(),
            Self::Costs { wall } => {
                format!("read as a matrix of costs: {wall} is a wall, 0 is floor, and other numbers are costs")
            }
        })
    }
}

/// The board and, for a matrix, the notice of how its numbers were read.
pub(super) fn board(grid: &Grid, wall: Option<u8>, versioned: bool) -> Result<(Board, Option<String>), ReadError> {
    let reading = Reading::of(grid, wall, versioned);
    let (mut cats, mut bones) = (Vec::<Pos>::new(), Vec::new());
    let mut board = Board::from_fn(grid[0].1.len() as u32, grid.len() as u32, |at| {
        match reading.resolve(grid[at.y as usize].1[at.x as usize]) {
            Cell::Tile(tile) => return tile,
            Cell::Cat if cats.len() < 2 => cats.push(at),
            Cell::Bone => bones.push(at),
            _ => {}
        }
        Tile::Floor
    })?;
    if let [first, second] = cats[..] {
        let cause =
            format!("there is a second cat at {second}, after the one at {first}: C, S, A and @ all mean the cat");
        return Err(ReadError::at(grid[second.y as usize].0, cause));
    }
    board.set_cat(cats.pop());
    board.set_bones(bones);
    Ok((board, reading.notice()))
}
