//! The boards to search and the queries on them. They are the same in every run.

use std::{path::Path, process::Command};

use catstar::{Board, Map, PathFinder, Pos, Scenario, Tile};
use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg32;

use crate::Result;

const QUERIES: usize = 600;
/// This many tiles for each patch of terrain makes the patches cover about a quarter of a board.
const TILES_PER_PATCH: u32 = 1500;

const PUBLIC_MAPS: &[&str] = &[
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
const GENERATED_MAPS: &[&str] = &["random", "maze", "caves", "rooms"];

/// A board and the queries to time on it.
pub struct Workload {
    pub name: &'static str,
    pub board: Board,
    /// Each is a start and a goal.
    pub queries: Vec<(Pos, Pos)>,
}

/// The workloads whose names contain `filter`: public maps from `data`, or else generated ones.
pub fn load(data: Option<&Path>, filter: &str) -> Result<Vec<Workload>> {
    let matching =
        |names: &'static [&'static str]| names.iter().copied().filter(|name| name.contains(filter));
    match data {
        Some(data) => matching(PUBLIC_MAPS)
            .map(|name| public(data, name))
            .collect(),
        None => matching(GENERATED_MAPS).map(generated).collect(),
    }
}

/// A Moving AI map, with evenly spaced rows of its scenario.
fn public(data: &Path, name: &'static str) -> Result<Workload> {
    let path = data.join("movingai").join(format!("{name}.map"));
    let scenario = Scenario::open(path.with_extension("map.scen"))?;
    let rows = scenario.queries();
    let mut queries = Vec::new();
    for index in 0..QUERIES {
        let row = &rows[index * rows.len() / QUERIES];
        queries.push((row.from, row.to));
    }
    Ok(Workload {
        name,
        board: Map::open(path)?.board,
        queries,
    })
}

/// A board from `catstar generate`, with random pairs of tiles that a path joins.
fn generated(kind: &'static str) -> Result<Workload> {
    let file = tempfile::Builder::new().suffix(".txt").tempfile()?;
    Command::new(env!("CARGO_BIN_EXE_catstar"))
        .args(["generate", kind, "--size", "384x384", "--seed", "1"])
        .stdout(file.reopen()?)
        .status()?;
    let board = Map::open(file.path())?.board;

    let free: Vec<Pos> = board
        .positions()
        .filter(|pos| !board.tile(*pos).is_blocked())
        .collect();
    let finder = PathFinder::new(board.clone(), &Scenario::options())?;
    let mut rng = Pcg32::seed_from_u64(1);
    let mut queries = Vec::new();
    while queries.len() < QUERIES {
        let [from, to] = free.sample_array(&mut rng).ok_or("the board is all wall")?;
        if finder.connects(from, to) {
            queries.push((from, to));
        }
    }
    Ok(Workload {
        name: kind,
        board,
        queries,
    })
}

/// The same board with round patches of swamp and lake over about a quarter of it.
pub fn with_terrain(board: &Board) -> Board {
    let mut terrain = board.clone();
    let mut rng = Pcg32::seed_from_u64(1);
    for _ in 0..board.width() * board.height() / TILES_PER_PATCH {
        let x = rng.random_range(0..board.width());
        let y = rng.random_range(0..board.height());
        let radius = rng.random_range(4..=18_u32);
        let tile = if rng.random() {
            Tile::Swamp
        } else {
            Tile::Lake
        };
        paint_disc(&mut terrain, Pos::new(x, y), radius, tile);
    }
    terrain
}

/// Puts `tile` on each free tile within `radius` of `centre`.
fn paint_disc(board: &mut Board, centre: Pos, radius: u32, tile: Tile) {
    for y in centre.y.saturating_sub(radius)..=centre.y + radius {
        for x in centre.x.saturating_sub(radius)..=centre.x + radius {
            let pos = Pos::new(x, y);
            let distance_squared = x.abs_diff(centre.x).pow(2) + y.abs_diff(centre.y).pow(2);
            if distance_squared <= radius.pow(2) && !board.tile(pos).is_blocked() {
                board.set(pos, tile);
            }
        }
    }
}
