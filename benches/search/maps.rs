//! The boards and the queries on them.

use std::{path::Path, process::Command};

use catstar::{Board, Map, PathFinder, Pos, Scenario, Tile};
use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg32;

use crate::Result;

const QUERIES: usize = 600;

pub const PUBLIC: &[&str] = &[
    "arena2",
    "den520d",
    "AR0011SR",
    "Aftershock",
    "maze512-4-0",
    "random512-20-0",
    "32room_000",
    "Berlin_0_256",
    "London_0_1024",
];
pub const GENERATED: &[&str] = &["random", "maze", "caves", "rooms"];

pub struct Course {
    pub board: Board,
    pub queries: Vec<(Pos, Pos)>,
}

/// A Moving AI map, with evenly spaced rows of its scenario.
pub fn public(data: &Path, name: &str) -> Result<Course> {
    let map = data.join("movingai").join(format!("{name}.map"));
    let scenario = Scenario::open(map.with_extension("map.scen"))?;
    let rows = scenario.queries();
    let queries = (0..QUERIES)
        .map(|n| &rows[n * rows.len() / QUERIES])
        .map(|row| (row.from, row.to))
        .collect();
    Ok(Course {
        board: Map::open(map)?.board,
        queries,
    })
}

/// A board from `catstar generate`, with random pairs of tiles that a path joins.
pub fn generated(kind: &str) -> Result<Course> {
    let file = tempfile::Builder::new().suffix(".txt").tempfile()?;
    let mut generate = Command::new(env!("CARGO_BIN_EXE_catstar"));
    generate
        .args(["generate", kind, "--size", "384x384", "--seed", "1"])
        .stdout(file.reopen()?)
        .status()?;
    let board = Map::open(file.path())?.board;

    let free: Vec<Pos> = board
        .positions()
        .filter(|pos| !board.tile(*pos).is_blocked())
        .collect();
    let (mut rng, mut queries) = (Pcg32::seed_from_u64(1), Vec::new());
    let finder = PathFinder::new(board.clone(), &Scenario::options())?;
    while queries.len() < QUERIES {
        let [from, to] = free.sample_array(&mut rng).ok_or("the board is all wall")?;
        if finder.connects(from, to) {
            queries.push((from, to));
        }
    }
    Ok(Course { board, queries })
}

/// The same board with round patches of swamp and lake over about a quarter of it.
pub fn with_terrain(board: &Board) -> Board {
    let (mut rough, rng) = (board.clone(), &mut Pcg32::seed_from_u64(1));
    let (width, height) = (board.width(), board.height());
    for _ in 0..width * height / 1500 {
        let (x, y, radius) = (
            rng.random_range(0..width),
            rng.random_range(0..height),
            rng.random_range(4..=18_u32),
        );
        let tile = if rng.random() {
            Tile::Swamp
        } else {
            Tile::Lake
        };
        let near = |centre: u32| centre.saturating_sub(radius)..=centre + radius;
        for pos in near(y).flat_map(|y| near(x).map(move |x| Pos::new(x, y))) {
            if pos.x.abs_diff(x).pow(2) + pos.y.abs_diff(y).pow(2) <= radius.pow(2)
                && !board.tile(pos).is_blocked()
            {
                rough.set(pos, tile);
            }
        }
    }
    rough
}
