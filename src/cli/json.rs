//! What `--json` prints.

use std::{
    cell::RefCell,
    io::{self, Write},
};

use serde::{Serialize, Serializer};

use crate::{Cost, Outcome, Pos, Score, Status, Step, Verdict};

pub(super) fn line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Prints each step as it is made.
pub(super) fn outcome(
    out: &mut impl Write,
    outcome: &Outcome,
    steps: Option<impl Iterator<Item = Step>>,
) -> io::Result<()> {
    let report = Report {
        status: outcome.status,
        cost: outcome.cost,
        path: &outcome.path,
        waypoints: outcome.waypoints.as_deref(),
        expanded: outcome.expanded,
        shortest_guaranteed: outcome.shortest_guaranteed,
        trace: steps.map(|steps| Trace(RefCell::new(steps))),
    };
    line(out, &report)
}

#[derive(Serialize)]
struct Report<'a, T> {
    status: Status,
    cost: Option<Cost>,
    path: &'a [Pos],
    #[serde(skip_serializing_if = "Option::is_none")]
    waypoints: Option<&'a [Pos]>,
    expanded: u64,
    shortest_guaranteed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<T>,
}

struct Trace<I>(RefCell<I>);

impl<I: Iterator<Item = Step>> Serialize for Trace<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.borrow_mut().by_ref().map(|step| Entry::new(&step)))
    }
}

#[derive(Serialize)]
struct Scored {
    tile: Pos,
    #[serde(flatten)]
    score: Score,
}

#[derive(Serialize)]
struct Entry {
    #[serde(flatten)]
    taken: Scored,
    opened: Vec<Scored>,
    improved: Vec<Scored>,
}

impl Entry {
    fn new(step: &Step) -> Self {
        let changed = |new: bool| {
            let visits = step.neighbours.iter().filter(|visit| matches!(visit.verdict, Verdict::Opened(_)) == new);
            visits.filter_map(|visit| Some(Scored { tile: visit.tile, score: visit.verdict.score()? })).collect()
        };
        Self { taken: Scored { tile: step.tile, score: step.score }, opened: changed(true), improved: changed(false) }
    }
}
