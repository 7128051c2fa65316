//! Queries across whole maps.

use catstar::{Algorithm, Board, Heuristic, Options, PathFinder, Scenario};

use crate::{
    Result,
    baseline::Baseline,
    maps::{Course, with_terrain},
    race::{Table, cost_of, race, timed},
};

pub fn report(courses: &[(&str, Course)]) -> Result<()> {
    let mut table = Table::new(
        "Map",
        [
            "Baseline, µs",
            "A* against it",
            "Jumps against it",
            "Landmarks' gain: A*",
            "A* on terrain",
            "Jumps",
            "Preparing, in floods",
        ],
    );
    for (name, Course { board, queries }) in courses {
        let (baseline, rough) = (Baseline::new(board), with_terrain(board));
        let [astar, guided] = finders(board, Algorithm::AStar)?;
        let [jumps, guided_jumps] = finders(board, Algorithm::Jps)?;
        let ask = |finder: PathFinder| move |from, to| cost_of(finder.find_path(from, &[to]));
        let theirs = &mut |from, to| baseline.cost(from, to);
        let [theirs, astar, guided, jumps, guided_jumps] = race(
            queries,
            [
                theirs,
                &mut ask(astar),
                &mut ask(guided),
                &mut ask(jumps),
                &mut ask(guided_jumps),
            ],
        )?;
        let [mut wading, mut guided_wading] = finders(&rough, Algorithm::AStar)?.map(ask);
        let [wading, guided_wading] = race(queries, [&mut wading, &mut guided_wading])?;

        let flooder = PathFinder::new(board.clone(), &Scenario::options())?;
        let flood = timed(|| flooder.field(&[queries[queries.len() - 1].1])).1;
        let options = options(Algorithm::AStar, Heuristic::Landmarks);
        let preparing = timed(|| PathFinder::new(flooder.board().clone(), &options)).1;
        let gains = [astar / guided, wading / guided_wading, jumps / guided_jumps];
        table.row(
            name,
            [
                theirs,
                theirs / astar,
                theirs / jumps,
                gains[0],
                gains[1],
                gains[2],
                preparing / flood,
            ],
        );
    }
    table.end_with_means();
    Ok(())
}

fn options(algorithm: Algorithm, heuristic: Heuristic) -> Options {
    let mut options = Scenario::options();
    (options.algorithm, options.heuristic) = (algorithm, heuristic);
    options
}

/// Without landmarks, and with them.
fn finders(board: &Board, algorithm: Algorithm) -> Result<[PathFinder; 2]> {
    let prepared = |heuristic| -> Result<PathFinder> {
        let mut finder = PathFinder::new(board.clone(), &options(algorithm, heuristic))?;
        finder.prepare();
        Ok(finder)
    };
    Ok([prepared(Heuristic::Auto)?, prepared(Heuristic::Landmarks)?])
}
