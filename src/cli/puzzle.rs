//! `catstar puzzle` finds the cheapest way home in a puzzle, where the cat needs a bone for each dog
//! that it passes. Someone who makes a level can use it to see whether the level can be solved.

use std::{
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
    sync::Arc,
};

use clap::Args;
use serde::Serialize;

use super::{
    args::ReadArgs,
    exit::{Failure, exit_code, ignore_closed_pipe},
    files::map_name,
    json,
    messages::print_note,
    picture::TextPicture,
};
use crate::{
    Moves, Options, Pos, Status,
    pause::run_without_pausing,
    puzzle::{Puzzle, Route},
    teach::counted,
};

#[derive(Args)]
pub(super) struct PuzzleCommand {
    /// A map with a cat (C) and a home (H), and any bones (B) and dogs (D); - reads standard input
    #[arg(value_name = "MAP")]
    path: PathBuf,
    /// Print one JSON object with status, cost and path
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    read: ReadArgs,
}

/// What `--json` prints. The keys mean the same as those of `solve`.
#[derive(Serialize)]
struct PuzzleJson<'a> {
    status: Status,
    cost: Option<u64>,
    path: &'a [Pos],
}

impl PuzzleCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        let name = map_name(Some(&self.path));
        let map = self.read.load(Some(&self.path), None)?.map;
        if map.options.moves != Moves::Four {
            print_note(format_args!(
                "puzzles use 4 moves, so `moves: {}` changes nothing",
                map.options.moves
            ));
        }
        let puzzle = Puzzle::new(Arc::new(map.board))
            .map_err(|error| Failure::Input(format!("{name}: {error}")))?;
        let route = run_without_pausing(puzzle.solve(puzzle.start()));
        let written = if self.json {
            write_json(out, route.as_ref())
        } else {
            write_text(out, map.title.as_deref(), &puzzle, route.as_ref())
        };
        ignore_closed_pipe(written)?;
        Ok(exit_code(route.is_some()))
    }
}

fn write_json(out: &mut impl Write, route: Option<&Route>) -> io::Result<()> {
    let report = match route {
        Some(route) => PuzzleJson {
            status: Status::Found,
            cost: Some(route.cost),
            path: &route.path,
        },
        None => PuzzleJson {
            status: Status::NoPath,
            cost: None,
            path: &[],
        },
    };
    json::write_line(out, &report)
}

fn write_text(
    out: &mut impl Write,
    title: Option<&str>,
    puzzle: &Puzzle,
    route: Option<&Route>,
) -> io::Result<()> {
    let path: &[Pos] = route.map_or(&[], |route| &route.path);
    if let Some(title) = title {
        writeln!(out, "{title}")?;
    }
    if let Some(picture) = TextPicture::for_stdout(puzzle.board(), &Options::default()) {
        picture.with_path(path).write(out)?;
    }
    if let Some(route) = route {
        let steps = counted(path.len() - 1, "step");
        writeln!(out, "Home at cost {}, in {steps}.", route.cost)?;
        // A route may cross itself, so the picture alone does not give its order.
        writeln!(out, "Route: {}", describe_moves(path))
    } else {
        writeln!(
            out,
            "{}",
            run_without_pausing(puzzle.why_stuck(puzzle.start()))
        )
    }
}

/// A path as directions, such as "right 2, up 1".
fn describe_moves(path: &[Pos]) -> String {
    let directions: Vec<_> = path
        .array_windows()
        .map(|&[from, to]| direction_name(from, to))
        .collect();
    if directions.is_empty() {
        return "no moves".into();
    }
    let runs: Vec<_> = directions
        .chunk_by(PartialEq::eq)
        .map(|run| format!("{} {}", run[0], run.len()))
        .collect();
    runs.join(", ")
}

fn direction_name(from: Pos, to: Pos) -> &'static str {
    if to.x > from.x {
        "right"
    } else if to.x < from.x {
        "left"
    } else if to.y > from.y {
        "down"
    } else {
        "up"
    }
}
