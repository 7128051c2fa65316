//! `catstar scen` tests and times the search on a Moving AI scenario: a public list of queries, each
//! with a map, a start, a goal and the length of the shortest path.
//!
//! The queries are grouped by map. Each map is read and prepared once, and its queries are then
//! shared between threads.

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::{Path, PathBuf},
    process::ExitCode,
    sync::atomic::{AtomicUsize, Ordering},
    time::{Duration, Instant},
};

use clap::Args;
use indicatif::ProgressBar;
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::Serialize;

use super::{
    args::ReadArgs,
    exit::{Failure, exit_code, ignore_closed_pipe},
    json,
    messages::{print_note, progress_bar},
};
use crate::{
    Algorithm, Board, Cost, Heuristic, Options, PathFinder, Query, Scenario, SearchError,
    teach::counted,
};

#[derive(Args)]
pub(super) struct ScenCommand {
    /// The queries, with their published lengths
    #[arg(value_name = "FILE.scen")]
    path: PathBuf,
    /// The map to run them on [default: the one that the rows name, looked for beside the scenario first]
    #[arg(long, value_name = "MAP")]
    map: Option<PathBuf>,
    /// astar, jps, dijkstra, bidirectional, or any other that `solve` takes
    #[arg(long, value_name = "NAME", default_value_t)]
    algorithm: Algorithm,
    /// auto, landmarks, or any other that `solve` takes
    #[arg(long, value_name = "NAME", default_value_t)]
    heuristic: Heuristic,
    /// How many queries to run at once [default: one for each processor]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// Print one JSON object with the totals and the times
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    read: ReadArgs,
}

/// The figures for a whole scenario. `--json` prints this.
#[derive(Serialize)]
struct ScenarioTotals {
    queries: usize,
    agree: usize,
    expanded: u64,
    prepare_seconds: f64,
    search_seconds: f64,
}

/// A query whose published length is not what the search found.
struct Disagreement {
    /// The query's line in the scenario's file.
    line: usize,
    message: String,
}

/// What has been found by running some queries.
#[derive(Default)]
struct QueryResults {
    expanded: u64,
    disagreements: Vec<Disagreement>,
}

impl ScenCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        let started = Instant::now();
        let scenario = Scenario::open(&self.path)?;
        let (mut results, search_time) = self.run_scenario(&scenario)?;
        let queries = scenario.queries().len();
        let totals = ScenarioTotals {
            queries,
            agree: queries - results.disagreements.len(),
            expanded: results.expanded,
            prepare_seconds: started.elapsed().saturating_sub(search_time).as_secs_f64(),
            search_seconds: search_time.as_secs_f64(),
        };

        // The threads finish in any order.
        results.disagreements.sort_by_key(|row| row.line);
        let written = if self.json {
            write_json(out, &totals, &results.disagreements)
        } else {
            self.write_text(out, &totals, &results.disagreements)
        };
        ignore_closed_pipe(written)?;
        Ok(exit_code(results.disagreements.is_empty()))
    }

    /// Runs every query. The time returned leaves out reading and preparing the maps.
    fn run_scenario(&self, scenario: &Scenario) -> Result<(QueryResults, Duration), Failure> {
        let options = Options {
            algorithm: self.algorithm,
            heuristic: self.heuristic,
            ..Scenario::options()
        };
        let pool = self.thread_pool()?;
        let progress = progress_bar(
            scenario.queries().len(),
            "{wide_bar} {pos}/{len} queries, {elapsed}",
        );
        let mut results = QueryResults::default();
        let mut search_time = Duration::ZERO;
        for (map_path, queries) in self.group_by_map(scenario)? {
            // Reading a map may print notes, which must not be mixed with the bar.
            let boards = progress.suspend(|| self.load_boards(&map_path, queries))?;
            for (board, queries) in boards {
                let mut finder = PathFinder::new(board, &options)?;
                finder.prepare();
                let search_started = Instant::now();
                results.run_in_parallel(&pool, &finder, &queries, &progress)?;
                search_time += search_started.elapsed();
            }
        }
        progress.finish_and_clear();
        Ok((results, search_time))
    }

    fn thread_pool(&self) -> Result<ThreadPool, Failure> {
        // To rayon, 0 means one thread for each processor.
        let threads = self.threads.map_or(0, usize::from);
        ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .map_err(|error| Failure::Input(format!("cannot start the threads: {error}")))
    }

    /// Each map's file with its queries. A missing file is reported before any search starts.
    fn group_by_map<'a>(
        &self,
        scenario: &'a Scenario,
    ) -> Result<Vec<(PathBuf, Vec<&'a Query>)>, Failure> {
        if let Some(map) = &self.map {
            return Ok(vec![(map.clone(), scenario.queries().iter().collect())]);
        }
        let mut by_name = BTreeMap::<&str, Vec<&Query>>::new();
        for query in scenario.queries() {
            by_name.entry(&query.map).or_default().push(query);
        }
        let mut groups = Vec::new();
        for (name, queries) in by_name {
            let Some(map_path) = scenario.map_path(queries[0]) else {
                return Err(Failure::Input(format!(
                    "{}, line {}: cannot find the map `{name}`; put it beside the scenario or give --map",
                    self.path.display(),
                    queries[0].line
                )));
            };
            groups.push((map_path, queries));
        }
        Ok(groups)
    }

    /// Reads a map, and returns each of its boards that has queries, with those queries.
    ///
    /// In a Moving AI map, a path that starts on water must stay on water. So a map with water is
    /// two boards: one of its land and one of its water.
    fn load_boards<'a>(
        &self,
        map_path: &Path,
        queries: Vec<&'a Query>,
    ) -> Result<Vec<(Board, Vec<&'a Query>)>, Failure> {
        let loaded = self.read.load(Some(map_path), None)?;
        let land = loaded.map.board;
        if land.is_graph() {
            return Err(Failure::Input(format!(
                "{} is a graph, and a scenario's queries are tiles",
                map_path.display()
            )));
        }
        warn_of_wrong_size(&land, map_path, &queries);

        let mut boards = match loaded.water {
            None => vec![(land, queries)],
            Some(water) => {
                let (on_water, on_land) = queries.into_iter().partition(|query| {
                    land.tile(query.from).is_blocked() && !water.tile(query.from).is_blocked()
                });
                vec![(land, on_land), (water, on_water)]
            }
        };
        boards.retain(|(_, queries)| !queries.is_empty());
        Ok(boards)
    }

    fn write_text(
        &self,
        out: &mut impl Write,
        totals: &ScenarioTotals,
        disagreements: &[Disagreement],
    ) -> io::Result<()> {
        for Disagreement { line, message } in disagreements {
            writeln!(out, "line {line}: {message}")?;
        }
        writeln!(
            out,
            "{} of {} queries agree under {}.",
            totals.agree, totals.queries, self.algorithm
        )?;
        writeln!(
            out,
            "{} expanded in {:.3} s, after {:.3} s of preparing.",
            counted(totals.expanded, "tile"),
            totals.search_seconds,
            totals.prepare_seconds
        )
    }
}

impl QueryResults {
    /// Runs the queries on all the pool's threads, and adds their results to these.
    fn run_in_parallel(
        &mut self,
        pool: &ThreadPool,
        finder: &PathFinder,
        queries: &[&Query],
        progress: &ProgressBar,
    ) -> Result<(), SearchError> {
        // A scenario lists its long queries last, so equal slices would be unequal work. Instead,
        // each thread takes the next query when it is free.
        let next = AtomicUsize::new(0);
        let per_thread = pool.broadcast(|_| -> Result<Self, SearchError> {
            let mut results = Self::default();
            while let Some(query) = queries.get(next.fetch_add(1, Ordering::Relaxed)) {
                results.run_query(finder, query)?;
                progress.inc(1);
            }
            Ok(results)
        });
        for results in per_thread {
            let results = results?;
            self.expanded += results.expanded;
            self.disagreements.extend(results.disagreements);
        }
        Ok(())
    }

    fn run_query(&mut self, finder: &PathFinder, query: &Query) -> Result<(), SearchError> {
        match finder.find_path(query.from, &[query.to]) {
            Ok(outcome) => {
                self.expanded += outcome.expanded;
                let cost = outcome.cost.map(Cost::to_f64);
                if !query.agrees(cost) {
                    let found = format!("the search found {}", describe_length(cost));
                    self.add_disagreement(query, &found);
                }
            }
            // These errors are about one row only, so the other rows can still be run.
            Err(error @ (SearchError::Blocked { .. } | SearchError::OffBoard { .. })) => {
                self.add_disagreement(query, &error.in_game_words());
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn add_disagreement(&mut self, query: &Query, what_happened: &str) {
        let Query { from, to, .. } = query;
        let published = describe_length(query.length);
        self.disagreements.push(Disagreement {
            line: query.line,
            message: format!("{from} to {to}: the file says {published}, but {what_happened}"),
        });
    }
}

/// Notes the first query that was made for a map of another size, which suggests the wrong map.
fn warn_of_wrong_size(board: &Board, map_path: &Path, queries: &[&Query]) {
    for query in queries {
        if let Some((width, height)) = query.size
            && (width != board.width() || height != board.height())
        {
            print_note(format_args!(
                "line {} expects a map of {width}×{height}, but {} is {}×{}",
                query.line,
                map_path.display(),
                board.width(),
                board.height()
            ));
            return;
        }
    }
}

fn write_json(
    out: &mut impl Write,
    totals: &ScenarioTotals,
    disagreements: &[Disagreement],
) -> io::Result<()> {
    for Disagreement { line, message } in disagreements {
        print_note(format_args!("line {line}: {message}"));
    }
    json::write_line(out, totals)
}

/// A length rounded to five decimals, or "no path".
fn describe_length(length: Option<f64>) -> String {
    match length {
        Some(length) => ((length * 1e5).round() / 1e5).to_string(),
        None => "no path".into(),
    }
}
