//! What `--json` prints.

use std::{
    cell::RefCell,
    io::{self, Write},
};

use serde::{Serialize, Serializer};

use crate::{Board, Cost, Outcome, Pos, Score, Status, Step, Verdict};

pub(super) fn line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Prints each step as it is made.
pub(super) fn outcome(
    out: &mut impl Write,
    board: &Board,
    outcome: &Outcome,
    steps: Option<impl Iterator<Item = Step>>,
) -> io::Result<()> {
    let report = Report {
        status: outcome.status,
        cost: outcome.cost,
        path: outcome.path.iter().map(|&pos| Place(board, pos)).collect(),
        waypoints: outcome.waypoints.as_deref(),
        expanded: outcome.expanded,
        shortest_guaranteed: outcome.shortest_guaranteed,
        trace: steps.map(|steps| Trace(board, RefCell::new(steps))),
    };
    line(out, &report)
}

#[derive(Serialize)]
struct Report<'a, T> {
    status: Status,
    cost: Option<Cost>,
    path: Vec<Place<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    waypoints: Option<&'a [Pos]>,
    expanded: u64,
    shortest_guaranteed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<T>,
}

/// `[x, y]`, or a node's name.
struct Place<'a>(&'a Board, Pos);

impl Serialize for Place<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(board, pos) = *self;
        if board.is_graph() {
            board.name(pos).serialize(serializer)
        } else {
            pos.serialize(serializer)
        }
    }
}

struct Trace<'a, I>(&'a Board, RefCell<I>);

impl<I: Iterator<Item = Step>> Serialize for Trace<'_, I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.1
                .borrow_mut()
                .by_ref()
                .map(|step| Entry::new(self.0, &step)),
        )
    }
}

#[derive(Serialize)]
struct Scored<'a> {
    tile: Place<'a>,
    #[serde(flatten)]
    score: Score,
}

#[derive(Serialize)]
struct Entry<'a> {
    #[serde(flatten)]
    taken: Scored<'a>,
    opened: Vec<Scored<'a>>,
    improved: Vec<Scored<'a>>,
}

impl<'a> Entry<'a> {
    fn new(board: &'a Board, step: &Step) -> Self {
        let scored = |tile, score| Scored {
            tile: Place(board, tile),
            score,
        };
        let changed = |new: bool| {
            let visits = step
                .neighbours
                .iter()
                .filter(|visit| matches!(visit.verdict, Verdict::Opened(_)) == new);
            visits
                .filter_map(|visit| Some(scored(visit.tile, visit.verdict.score()?)))
                .collect()
        };
        Self {
            taken: scored(step.tile, step.score),
            opened: changed(true),
            improved: changed(false),
        }
    }
}
