//! Timing that is fair on a busy machine.

use std::{fs, hint::black_box, time::Instant};

use catstar::{Cost, Outcome, Pos, SearchError};

use crate::Result;

/// The contenders take turns this many times, each time on queries that none has met before.
const HEATS: usize = 3;

/// Answers a query with its cost.
pub type Contender<'a> = &'a mut dyn FnMut(Pos, Pos) -> Option<f64>;

pub fn cost_of(outcome: std::result::Result<Outcome, SearchError>) -> Option<f64> {
    black_box(outcome).ok()?.cost.map(Cost::to_f64)
}

/// Each contender's microseconds a query. Each query is timed once, and all must agree on its cost.
pub fn race<const N: usize>(
    queries: &[(Pos, Pos)],
    mut contenders: [Contender; N],
) -> Result<[f64; N]> {
    let mut totals = [0.0; N];
    for heat in 0..HEATS {
        let queries: Vec<_> = queries.iter().skip(heat).step_by(HEATS).collect();
        let mut answers = Vec::new();
        for (contender, total) in contenders.iter_mut().zip(&mut totals) {
            let (costs, took) = timed(|| {
                queries
                    .iter()
                    .map(|(from, to)| contender(*from, *to))
                    .collect::<Vec<_>>()
            });
            answers.push(costs);
            *total += took;
        }
        if answers.iter().any(|costs| *costs != answers[0]) {
            return Err("the searches disagree on a cost".into());
        }
    }
    Ok(totals.map(|total| total / queries.len() as f64))
}

/// What `work` gives, and its microseconds.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (waited, start) = (seconds_waited(), Instant::now());
    let (result, took) = (black_box(work()), start.elapsed().as_secs_f64());
    (result, (took - (seconds_waited() - waited)) * 1e6)
}

/// How long this thread has stood waiting for a core, or 0 where the system does not say. On a busy machine the
/// slowest contender is interrupted in every heat and the quickest in few, which would flatter the ratios.
fn seconds_waited() -> f64 {
    let statistics = fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    statistics
        .split(' ')
        .nth(1)
        .and_then(|nanoseconds| nanoseconds.parse().ok())
        .unwrap_or(0.0)
        / 1e9
}

/// A Markdown table of figures, printed as it is filled.
pub struct Table<const N: usize>(Vec<[f64; N]>);

impl<const N: usize> Table<N> {
    pub fn new(first: &str, headings: [&str; N]) -> Self {
        println!(
            "\n| {first} | {} |\n|---|{}",
            headings.join(" | "),
            "--:|".repeat(N)
        );
        Self(Vec::new())
    }

    pub fn row(&mut self, name: &str, figures: [f64; N]) {
        // Three significant figures.
        let cells = figures.map(|figure| {
            format!(
                "{figure:.*}",
                (2.0 - figure.log10().floor()).clamp(0.0, 2.0) as usize
            )
        });
        println!("| {name} | {} |", cells.join(" | "));
        self.0.push(figures);
    }

    pub fn end_with_means(mut self) {
        let mean = |column| {
            (self.0.iter().map(|row| f64::ln(row[column])).sum::<f64>() / self.0.len() as f64).exp()
        };
        self.row("**Geometric mean**", std::array::from_fn(mean));
    }
}
