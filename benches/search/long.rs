//! Queries across whole maps, where nearly all the time goes into expanding tiles.

use catstar::{Algorithm, Board, Heuristic, Options, PathFinder, Pos, Scenario};

use crate::{
    Result,
    baseline::Baseline,
    maps::{Workload, with_terrain},
    table::MarkdownTable,
    timing::{compare, cost_of, timed},
};

const HEADINGS: [&str; 7] = [
    "Baseline, µs",
    "A* speed-up",
    "JPS speed-up",
    "Gain from landmarks: A*",
    "A* on terrain",
    "JPS",
    "Preparing, in floods",
];

pub fn report(workloads: &[Workload]) -> Result<()> {
    let mut table = MarkdownTable::new("Map", HEADINGS);
    for workload in workloads {
        table.print_row(workload.name, measure(workload)?);
    }
    table.print_means();
    Ok(())
}

/// One figure for each of the [`HEADINGS`].
fn measure(workload: &Workload) -> Result<[f64; HEADINGS.len()]> {
    let Workload { board, queries, .. } = workload;
    let baseline = Baseline::new(board);
    let terrain = with_terrain(board);

    let [theirs, astar, astar_landmarks, jps, jps_landmarks] = compare(
        queries,
        [
            &mut |from, to| baseline.cost(from, to),
            &mut our_search(board, Algorithm::AStar, Heuristic::Auto)?,
            &mut our_search(board, Algorithm::AStar, Heuristic::Landmarks)?,
            &mut our_search(board, Algorithm::Jps, Heuristic::Auto)?,
            &mut our_search(board, Algorithm::Jps, Heuristic::Landmarks)?,
        ],
    )?;
    let [on_terrain, on_terrain_landmarks] = compare(
        queries,
        [
            &mut our_search(&terrain, Algorithm::AStar, Heuristic::Auto)?,
            &mut our_search(&terrain, Algorithm::AStar, Heuristic::Landmarks)?,
        ],
    )?;
    let preparing = preparing_in_floods(workload)?;
    Ok([
        theirs,
        theirs / astar,
        theirs / jps,
        astar / astar_landmarks,
        on_terrain / on_terrain_landmarks,
        jps / jps_landmarks,
        preparing,
    ])
}

/// The time to make a finder with landmarks, divided by the time for one flood of the board.
fn preparing_in_floods(workload: &Workload) -> Result<f64> {
    let &(_, goal) = workload.queries.last().ok_or("there are no queries")?;
    let finder = PathFinder::new(workload.board.clone(), &Scenario::options())?;
    let (_, flood) = timed(|| finder.field(&[goal]));
    let options = options(Algorithm::AStar, Heuristic::Landmarks);
    let (_, preparing) = timed(|| PathFinder::new(finder.board().clone(), &options));
    Ok(preparing / flood)
}

fn options(algorithm: Algorithm, heuristic: Heuristic) -> Options {
    let mut options = Scenario::options();
    options.algorithm = algorithm;
    options.heuristic = heuristic;
    options
}

/// A function that answers a query with a prepared [`PathFinder`].
fn our_search(
    board: &Board,
    algorithm: Algorithm,
    heuristic: Heuristic,
) -> Result<impl FnMut(Pos, Pos) -> Option<f64>> {
    let mut finder = PathFinder::new(board.clone(), &options(algorithm, heuristic))?;
    finder.prepare();
    Ok(move |from, to| cost_of(finder.find_path(from, &[to])))
}
