//! What `--json` prints for other programs to read.
//!
//! The field names here are the JSON keys. Scripts depend on them, so they must not change.

use std::{
    cell::RefCell,
    io::{self, Write},
};

use serde::{Serialize, Serializer};

use super::notation::{JsonPlace, Notation};
use crate::{Board, Cost, Outcome, Pos, Score, Status, Step, Verdict};

/// Writes any value as one line of JSON.
pub(super) fn write_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Writes the outcome of a search, with `steps` as its trace if they are given.
pub(super) fn write_outcome(
    out: &mut impl Write,
    board: &Board,
    outcome: &Outcome,
    steps: Option<impl Iterator<Item = Step>>,
) -> io::Result<()> {
    let notation = Notation::of(board);
    let path = outcome
        .path
        .iter()
        .map(|&pos| notation.json_place(board, pos))
        .collect();
    let trace = steps.map(|steps| JsonTrace {
        board,
        steps: RefCell::new(steps),
    });
    let json = JsonOutcome {
        status: outcome.status,
        cost: outcome.cost,
        path,
        waypoints: outcome.waypoints.as_deref(),
        expanded: outcome.expanded,
        shortest_guaranteed: outcome.shortest_guaranteed,
        trace,
    };
    write_line(out, &json)
}

#[derive(Serialize)]
struct JsonOutcome<'a, T> {
    status: Status,
    cost: Option<Cost>,
    path: Vec<JsonPlace>,
    #[serde(skip_serializing_if = "Option::is_none")]
    waypoints: Option<&'a [Pos]>,
    expanded: u64,
    shortest_guaranteed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<T>,
}

/// The list of steps. A trace can have millions, so each step is written as soon as it is taken.
struct JsonTrace<'a, I> {
    board: &'a Board,
    /// `serialize` gets only `&self`, but it has to advance the iterator.
    steps: RefCell<I>,
}

impl<I: Iterator<Item = Step>> Serialize for JsonTrace<'_, I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut steps = self.steps.borrow_mut();
        serializer.collect_seq(steps.by_ref().map(|step| JsonStep::new(self.board, &step)))
    }
}

/// One expansion: the tile that was taken, and the neighbours whose scores changed.
#[derive(Serialize)]
struct JsonStep {
    #[serde(flatten)]
    taken: JsonTile,
    opened: Vec<JsonTile>,
    improved: Vec<JsonTile>,
}

/// A tile with its G, H and F.
#[derive(Serialize)]
struct JsonTile {
    tile: JsonPlace,
    #[serde(flatten)]
    score: Score,
}

impl JsonStep {
    fn new(board: &Board, step: &Step) -> Self {
        let notation = Notation::of(board);
        let json_tile = |pos, score| JsonTile {
            tile: notation.json_place(board, pos),
            score,
        };
        let mut opened = Vec::new();
        let mut improved = Vec::new();
        for visit in &step.neighbours {
            // Only a neighbour that changed has a score to report.
            let Some(score) = visit.verdict.score() else {
                continue;
            };
            if matches!(visit.verdict, Verdict::Opened(_)) {
                opened.push(json_tile(visit.tile, score));
            } else {
                improved.push(json_tile(visit.tile, score));
            }
        }
        Self {
            taken: json_tile(step.tile, step.score),
            opened,
            improved,
        }
    }
}
