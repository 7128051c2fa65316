//! `catstar puzzle`

use std::{
    io::{self, Write},
    path::PathBuf,
    sync::Arc,
};

use clap::Args;
use serde::Serialize;

use super::{
    Answer, Failure,
    args::{ReadArgs, name_of},
    counted, json, notice,
    picture::Picture,
    unless_closed,
};
use crate::pause::unpaused;
use crate::{
    Moves, Options, Pos, Status,
    puzzle::{Puzzle, Route},
};

#[derive(Args)]
pub(super) struct Solve {
    /// A map with a cat (C) and a home (H), and any bones (B) and dogs (D); - reads standard input
    #[arg(value_name = "MAP")]
    path: PathBuf,
    /// Print one JSON object with status, cost and path
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    read: ReadArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    status: Status,
    cost: Option<u64>,
    path: &'a [Pos],
}

impl Solve {
    pub fn run(&self, out: &mut impl Write) -> Result<Answer, Failure> {
        let map = self.read.load(Some(&self.path), None)?.map;
        if map.options.moves != Moves::Four {
            notice(format_args!(
                "puzzles use 4 moves, so `moves: {}` changes nothing",
                map.options.moves
            ));
        }
        let puzzle = Puzzle::new(Arc::new(map.board))
            .map_err(|error| Failure::Input(format!("{}: {error}", name_of(Some(&self.path)))))?;
        let route = unpaused(puzzle.solve(puzzle.start()));
        unless_closed(self.report(out, map.title.as_deref(), &puzzle, route.as_ref()))?;
        Ok(Answer::yes_if(route.is_some()))
    }

    fn report(
        &self,
        out: &mut impl Write,
        title: Option<&str>,
        puzzle: &Puzzle,
        route: Option<&Route>,
    ) -> io::Result<()> {
        let path = route.map_or(&[][..], |route| &route.path);
        if self.json {
            let status = if route.is_some() {
                Status::Found
            } else {
                Status::NoPath
            };
            json::line(
                out,
                &Report {
                    status,
                    cost: route.map(|route| route.cost),
                    path,
                },
            )?;
        } else {
            if let Some(title) = title {
                writeln!(out, "{title}")?;
            }
            Picture::for_output(puzzle.board(), &Options::default())
                .with_path(path)
                .write(out)?;
            if let Some(route) = route {
                writeln!(
                    out,
                    "Home at cost {}, in {}.",
                    route.cost,
                    counted(path.len() - 1, "step")
                )?;
                // A route may cross itself, so the picture alone does not give its order.
                writeln!(out, "Route: {}", directions(path))?;
            } else {
                writeln!(out, "{}", unpaused(puzzle.why_stuck(puzzle.start())))?;
            }
        }
        Ok(())
    }
}

/// "right 2, up 1"
fn directions(path: &[Pos]) -> String {
    let way = |step: &[Pos]| match (step[0], step[1]) {
        (from, to) if to.x > from.x => "right",
        (from, to) if to.x < from.x => "left",
        (from, to) if to.y > from.y => "down",
        _ => "up",
    };
    let ways: Vec<_> = path.windows(2).map(way).collect();
    let runs: Vec<_> = ways
        .chunk_by(PartialEq::eq)
        .map(|run| format!("{} {}", run[0], run.len()))
        .collect();
    if runs.is_empty() {
        "stay put".into()
    } else {
        runs.join(", ")
    }
}
