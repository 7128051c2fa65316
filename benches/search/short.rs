//! Queries of ten tiles, on boards of every size. A short query should cost about the same on a
//! large board as on a small one, so this shows any work that depends on the size of the board.

use catstar::{Board, PathFinder, Pos, Scenario, Tile, find_path};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::{
    Result,
    baseline::Baseline,
    table::MarkdownTable,
    timing::{compare, cost_of},
};

const QUERIES: usize = 30_000;
/// How far the start is from the goal, along the axis where they are further apart.
const DISTANCE: i32 = 10;
const WALL_DENSITY: f64 = 0.1;
/// One tile in this many is walled in, to make goals that cannot be reached.
const TILES_PER_WALLED_IN_TILE: u32 = 256;

const HEADINGS: [&str; 4] = [
    "Baseline, µs",
    "`find_path` speed-up",
    "An edit and a query, µs",
    "No path, in queries",
];

pub fn report() -> Result<()> {
    let mut table = MarkdownTable::new("Side", HEADINGS);
    for side in [64, 256, 1024, 4096] {
        table.print_row(&side.to_string(), measure(side)?);
    }
    Ok(())
}

/// One figure for each of the [`HEADINGS`], on a square board with random walls.
fn measure(side: u32) -> Result<[f64; HEADINGS.len()]> {
    let rng = &mut Pcg32::seed_from_u64(side.into());
    let board = random_walls(side, rng)?;
    let baseline = Baseline::new(&board);
    let options = Scenario::options();
    let mut finder = PathFinder::new(board.clone(), &options)?;

    let [theirs, ours] = compare(
        &short_queries(&finder, rng, true),
        [&mut |from, to| baseline.cost(from, to), &mut |from, to| {
            cost_of(find_path(&board, from, &[to], &options))
        }],
    )?;
    let edit_and_query = time_edit_and_query(&mut finder, &board, rng)?;
    let no_path = no_path_in_queries(&mut finder, &board, rng)?;
    Ok([theirs, theirs / ours, edit_and_query, no_path])
}

/// The microseconds for one edit followed by one query. `original` is the finder's board unedited.
fn time_edit_and_query(finder: &mut PathFinder, original: &Board, rng: &mut Pcg32) -> Result<f64> {
    let queries = short_queries(finder, rng, true);
    // Each edit builds a wall at random or removes the last one, so the board does not fill up.
    let mut last_wall = None;
    let mut edit_and_query = |from, to| {
        if let Some(pos) = last_wall.take() {
            finder.set(pos, original.tile(pos));
        } else {
            let pos = random_pos(original, rng);
            finder.set(pos, Tile::Wall);
            last_wall = Some(pos);
        }
        cost_of(finder.find_path(from, &[to]))
    };
    let [microseconds] = compare(&queries, [&mut edit_and_query])?;
    Ok(microseconds)
}

/// The time for a query that has no path, divided by the time for one that has.
fn no_path_in_queries(finder: &mut PathFinder, original: &Board, rng: &mut Pcg32) -> Result<f64> {
    for _ in 0..original.width() * original.height() / TILES_PER_WALLED_IN_TILE {
        wall_in(finder, random_pos(original, rng));
    }
    let mut search = |from, to| cost_of(finder.find_path(from, &[to]));
    let [with_path] = compare(&short_queries(finder, rng, true), [&mut search])?;
    let [without_path] = compare(&short_queries(finder, rng, false), [&mut search])?;
    Ok(without_path / with_path)
}

pub fn random_walls(side: u32, rng: &mut Pcg32) -> Result<Board> {
    let board = Board::from_fn(side, side, |_| {
        if rng.random_bool(WALL_DENSITY) {
            Tile::Wall
        } else {
            Tile::Floor
        }
    });
    Ok(board?)
}

pub fn random_pos(board: &Board, rng: &mut Pcg32) -> Pos {
    let x = rng.random_range(0..board.width());
    let y = rng.random_range(0..board.height());
    Pos::new(x, y)
}

/// Random pairs of free tiles that are [`DISTANCE`] apart. Either all have a path or none has.
pub fn short_queries(finder: &PathFinder, rng: &mut Pcg32, has_path: bool) -> Vec<(Pos, Pos)> {
    let board = finder.board();
    let is_free = |pos| !board.tile(pos).is_blocked();
    let mut queries = Vec::new();
    while queries.len() < QUERIES {
        let to = random_pos(board, rng);
        let sideways = rng.random_range(-DISTANCE..=DISTANCE);
        let offsets = [
            (DISTANCE, sideways),
            (-DISTANCE, sideways),
            (sideways, DISTANCE),
            (sideways, -DISTANCE),
        ];
        let (dx, dy) = offsets[rng.random_range(0..offsets.len())];
        // A position that wraps is off the board, where every tile counts as blocked.
        let from = Pos::new(to.x.wrapping_add_signed(dx), to.y.wrapping_add_signed(dy));
        if is_free(from) && is_free(to) && finder.connects(from, to) == has_path {
            queries.push((from, to));
        }
    }
    queries
}

/// Builds a wall on each side of a tile.
pub fn wall_in(finder: &mut PathFinder, Pos { x, y }: Pos) {
    for side in [
        Pos::new(x + 1, y),
        Pos::new(x, y + 1),
        Pos::new(x.wrapping_sub(1), y),
        Pos::new(x, y.wrapping_sub(1)),
    ] {
        finder.set(side, Tile::Wall);
    }
}
