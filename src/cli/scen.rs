//! `catstar scen`

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::atomic::{AtomicUsize, Ordering},
    time::{Duration, Instant},
};

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::Serialize;

use super::{Answer, Failure, args::ReadArgs, counted, json, notice, unless_closed};
use crate::{
    Algorithm, Board, Cost, Heuristic, Map, Options, PathFinder, Query, Scenario, SearchError,
    formats::Loaded,
};

#[derive(Args)]
pub(super) struct Scen {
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

#[derive(Default, Serialize)]
struct Totals {
    queries: usize,
    agree: usize,
    expanded: u64,
    prepare_seconds: f64,
    search_seconds: f64,
}

/// What one thread found.
#[derive(Default)]
struct Tally {
    expanded: u64,
    /// The line of each row that disagrees, and how.
    disagreements: Vec<(usize, String)>,
}

impl Scen {
    pub fn run(&self, out: &mut impl Write) -> Result<Answer, Failure> {
        let started = Instant::now();
        let scenario = Scenario::open(&self.path)?;
        let options = Options {
            algorithm: self.algorithm,
            heuristic: self.heuristic,
            ..Scenario::options()
        };
        let pool = ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .build();
        let pool =
            pool.map_err(|error| Failure::Input(format!("cannot start the threads: {error}")))?;
        let mut totals = Totals {
            queries: scenario.queries().len(),
            ..Totals::default()
        };
        let progress = progress_bar(totals.queries);
        let (mut searching, mut disagreements) = (Duration::ZERO, Vec::new());
        for (map, queries) in self.by_map(&scenario)? {
            for (board, queries) in progress.suspend(|| self.load(&map, queries))? {
                if queries.is_empty() {
                    continue;
                }
                let mut finder = PathFinder::new(board, &options)?;
                finder.prepare();
                let search_started = Instant::now();
                for tally in run_all(&pool, &finder, &queries, &progress) {
                    let tally = tally?;
                    totals.expanded += tally.expanded;
                    disagreements.extend(tally.disagreements);
                }
                searching += search_started.elapsed();
            }
        }
        progress.finish_and_clear();
        totals.agree = totals.queries - disagreements.len();
        totals.search_seconds = searching.as_secs_f64();
        totals.prepare_seconds = started.elapsed().saturating_sub(searching).as_secs_f64();
        disagreements.sort_unstable();
        unless_closed(self.report(out, &totals, &disagreements))?;
        Ok(Answer::yes_if(disagreements.is_empty()))
    }

    /// Each map file with its queries. Every file is found before any search starts.
    fn by_map<'a>(
        &self,
        scenario: &'a Scenario,
    ) -> Result<Vec<(PathBuf, Vec<&'a Query>)>, Failure> {
        if let Some(map) = &self.map {
            return Ok(vec![(map.clone(), scenario.queries().iter().collect())]);
        }
        let mut named = BTreeMap::<&str, Vec<&Query>>::new();
        for query in scenario.queries() {
            named.entry(&query.map).or_default().push(query);
        }
        let find = |(name, queries): (&str, Vec<&'a Query>)| {
            let place = format!("{}, line {}", self.path.display(), queries[0].line);
            let missing = || {
                format!(
                    "{place}: cannot find the map `{name}`; put it beside the scenario or give --map"
                )
            };
            Ok((
                scenario
                    .map_path(queries[0])
                    .ok_or_else(|| Failure::Input(missing()))?,
                queries,
            ))
        };
        named.into_iter().map(find).collect()
    }

    /// The map's land with the queries that walk, and its water with those that swim.
    fn load<'a>(
        &self,
        map: &Path,
        queries: Vec<&'a Query>,
    ) -> Result<Vec<(Board, Vec<&'a Query>)>, Failure> {
        let Loaded {
            map: Map { board, .. },
            water,
            ..
        } = self.read.load(Some(map), None)?;
        if board.is_graph() {
            return Err(Failure::Input(format!(
                "{} is a graph, and a scenario's queries are tiles",
                map.display()
            )));
        }
        let (width, height) = (board.width(), board.height());
        let is_other = |query: &&&Query| query.size.is_some_and(|size| size != (width, height));
        if let Some(Query {
            line,
            size: Some(size),
            ..
        }) = queries.iter().find(is_other)
        {
            let map = map.display();
            notice(format_args!(
                "line {line} expects a map of {}×{}, but {map} is {width}×{height}",
                size.0, size.1
            ));
        }
        let swims = |query: &&Query| {
            board.tile(query.from).is_blocked()
                && water
                    .as_ref()
                    .is_some_and(|water| !water.tile(query.from).is_blocked())
        };
        let (swimming, walking) = queries.into_iter().partition(swims);
        Ok([(board, walking)]
            .into_iter()
            .chain(water.map(|water| (water, swimming)))
            .collect())
    }

    fn report(
        &self,
        out: &mut impl Write,
        totals: &Totals,
        disagreements: &[(usize, String)],
    ) -> io::Result<()> {
        for (line, how) in disagreements {
            if self.json {
                notice(format_args!("line {line}: {how}"));
            } else {
                writeln!(out, "line {line}: {how}")?;
            }
        }
        if self.json {
            return json::line(out, totals);
        }
        let Totals {
            queries,
            agree,
            expanded,
            prepare_seconds,
            search_seconds,
        } = totals;
        writeln!(
            out,
            "{agree} of {queries} queries agree under {}.",
            self.algorithm
        )?;
        let work = counted(*expanded, "tile");
        writeln!(
            out,
            "{work} expanded in {search_seconds:.3} s, after {prepare_seconds:.3} s of preparing."
        )
    }
}

/// It draws only on a terminal.
fn progress_bar(queries: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} queries, {elapsed}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(queries as u64)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}

/// Each thread takes the next query when it is free, since the long queries come last.
fn run_all(
    pool: &ThreadPool,
    finder: &PathFinder,
    queries: &[&Query],
    progress: &ProgressBar,
) -> Vec<Result<Tally, SearchError>> {
    let next = AtomicUsize::new(0);
    pool.broadcast(|_| {
        let mut tally = Tally::default();
        while let Some(query) = queries.get(next.fetch_add(1, Ordering::Relaxed)) {
            let fault = match finder.find_path(query.from, &[query.to]) {
                Ok(outcome) => {
                    tally.expanded += outcome.expanded;
                    let cost = outcome.cost.map(Cost::to_f64);
                    (!query.agrees(cost)).then(|| format!("the search found {}", length(cost)))
                }
                Err(error @ (SearchError::Blocked { .. } | SearchError::OffBoard { .. })) => {
                    Some(error.to_string())
                }
                Err(error) => return Err(error),
            };
            if let Some(fault) = fault {
                let how = format!(
                    "{} to {}: the file says {}, but {fault}",
                    query.from,
                    query.to,
                    length(query.length)
                );
                tally.disagreements.push((query.line, how));
            }
            progress.inc(1);
        }
        Ok(tally)
    })
}

fn length(length: Option<f64>) -> String {
    length.map_or_else(
        || "no path".into(),
        |length| ((length * 1e5).round() / 1e5).to_string(),
    )
}
