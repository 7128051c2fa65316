//! How many times faster than the `pathfinding` crate's A* our searches are, on one thread.
//!
//! `cargo bench --no-default-features --bench search [-- PART_OF_A_MAP_NAME]`. With `CATSTAR_DATA` set it reads the
//! Moving AI maps in that folder's `movingai`; without, it generates boards.

mod baseline;
mod maps;

use std::{env, error::Error, fs, hint::black_box, path::PathBuf, time::Instant};

use baseline::Baseline;
use catstar::{Algorithm, Cost, Pos, Scenario, Search};
use maps::Course;

/// The contenders take turns, and each one's best round counts.
const ROUNDS: usize = 3;

type Contender<'a> = Box<dyn FnMut(Pos, Pos) -> Option<f64> + 'a>;

fn ours(course: &Course, algorithm: Algorithm) -> Result<Contender<'_>, Box<dyn Error>> {
    let mut options = Scenario::options();
    options.algorithm = algorithm;
    let (from, to) = course.queries[0];
    let mut search = Search::new(&course.board, from, &[to], &options)?;
    Ok(Box::new(move |from, to| {
        search.restart(from, &[to]).ok()?;
        black_box(search.finish()).cost.map(Cost::to_f64)
    }))
}

/// Microseconds a query for the baseline, A* and jump point search.
fn race(course: &Course) -> Result<[f64; 3], Box<dyn Error>> {
    let baseline = Baseline::new(&course.board);
    let mut contenders: [Contender; 3] =
        [Box::new(|from, to| baseline.cost(from, to)), ours(course, Algorithm::AStar)?, ours(course, Algorithm::Jps)?];
    let mut best = [f64::INFINITY; 3];
    for _ in 0..ROUNDS {
        let mut answers = Vec::new();
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            let (start, waited) = (Instant::now(), seconds_waited());
            answers.push(course.queries.iter().map(|(from, to)| contender(*from, *to)).collect::<Vec<_>>());
            let waited = seconds_waited() - waited;
            *best = best.min(start.elapsed().as_secs_f64() - waited);
        }
        if answers.iter().any(|costs| *costs != answers[0]) {
            return Err("the searches disagree on a cost".into());
        }
    }
    Ok(best.map(|seconds| seconds * 1e6 / course.queries.len() as f64))
}

/// How long this thread has stood waiting for a core, or 0 where the system does not say. On a busy machine the
/// slowest contender is interrupted in every round and the quickest in few, which would flatter the ratios.
fn seconds_waited() -> f64 {
    let statistics = fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    statistics.split(' ').nth(1).and_then(|nanoseconds| nanoseconds.parse().ok()).unwrap_or(0.0) / 1e9
}

fn main() -> Result<(), Box<dyn Error>> {
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let wanted = env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let data = env::var_os("CATSTAR_DATA").map(PathBuf::from);
    let names = if data.is_some() { maps::PUBLIC } else { maps::GENERATED };

    println!("| Map | Baseline, µs | A*, µs | Times faster | Jump points, µs | Times faster |");
    println!("|---|--:|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for name in names.iter().filter(|name| name.contains(&wanted)) {
        let course = data.as_ref().map_or_else(|| maps::generated(name), |data| maps::public(data, name))?;
        let [baseline, astar, jps] = race(&course)?;
        let ratio = [baseline / astar, baseline / jps];
        println!("| {name} | {baseline:.0} | {astar:.0} | {:.1} | {jps:.1} | {:.1} |", ratio[0], ratio[1]);
        ratios.push(ratio);
    }
    let mean = |column: usize| (ratios.iter().map(|ratio| ratio[column].ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("| Geometric mean | | | **{:.1}** | | **{:.0}** |", mean(0), mean(1));
    Ok(())
}
