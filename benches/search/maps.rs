//! The boards and the queries on them.

use std::{error::Error, path::Path, process::Command};

use catstar::{Board, Map, Pos, Scenario, Search, Status};
use rand::{SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg32;

const QUERIES: usize = 200;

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
pub fn public(data: &Path, name: &str) -> Result<Course, Box<dyn Error>> {
    let map = data.join("movingai").join(format!("{name}.map"));
    let scenario = Scenario::open(map.with_extension("map.scen"))?;
    let rows = scenario.queries();
    let queries = (0..QUERIES).map(|n| &rows[n * rows.len() / QUERIES]).map(|row| (row.from, row.to)).collect();
    Ok(Course { board: Map::open(map)?.board, queries })
}

/// A board from `catstar generate`, with random pairs of tiles that a path joins.
pub fn generated(kind: &str) -> Result<Course, Box<dyn Error>> {
    let file = tempfile::Builder::new().suffix(".txt").tempfile()?;
    let mut generate = Command::new(env!("CARGO_BIN_EXE_catstar"));
    generate.args(["generate", kind, "--size", "384x384", "--seed", "1"]).stdout(file.reopen()?).status()?;
    let board = Map::open(file.path())?.board;

    let free: Vec<Pos> = board.positions().filter(|pos| !board.tile(*pos).is_blocked()).collect();
    let (mut rng, mut queries) = (Pcg32::seed_from_u64(1), Vec::new());
    while queries.len() < QUERIES {
        let [from, to] = free.sample_array(&mut rng).ok_or("the board is all wall")?;
        if Search::new(&board, from, &[to], &Scenario::options())?.finish().status == Status::Found {
            queries.push((from, to));
        }
    }
    Ok(Course { board, queries })
}
