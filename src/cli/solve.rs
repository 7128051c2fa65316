//! `catstar solve` finds a path and prints it: as a picture, as JSON or as a trace table.
//!
//! The search first runs at full speed to get its outcome. An output that shows the steps runs it
//! again, one step at a time, so that no step has to be kept in memory.

use std::{
    io::{self, BufWriter, IsTerminal, Write},
    iter,
    process::ExitCode,
};

use clap::Args;

use super::{
    args::MapArgs,
    describe::{explain_built_in_limit, write_step, write_summary},
    exit::{Failure, exit_code, ignore_closed_pipe},
    json,
    messages::print_note,
    picture::TextPicture,
    watch::animate,
};
use crate::{
    Map, Outcome, Pos, Search, SearchError, Status, Step, find_path,
    search::{BuiltInLimit, Timeline},
    teach::write_table,
};

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(super) struct SolveCommand {
    /// Animate the search in the terminal
    #[arg(long)]
    watch: bool,
    /// Print one JSON object with status, cost, path, expanded and shortest_guaranteed
    #[arg(long)]
    #[expect(clippy::doc_markdown, reason = "this is help text")]
    json: bool,
    /// Also print every expansion
    #[arg(long)]
    trace: bool,
    /// Print the trace table: each step's node, open list and closed list, as Markdown
    #[arg(long, conflicts_with_all = ["json", "watch", "trace"])]
    table: bool,
    #[command(flatten)]
    map: MapArgs,
}

impl SolveCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        let (map, cat) = self.map.load_with_ends()?;
        let outcome = find_path(&map.board, cat, map.board.bones(), &map.options)?;
        let written = if self.json {
            self.write_json(out, &map, cat, &outcome)
        } else if self.table {
            write_trace_table(out, &map, cat, &outcome)
        } else {
            self.write_text(out, &map, cat, &outcome)
        };
        ignore_closed_pipe(written)?;
        Ok(exit_code(outcome.status == Status::Found))
    }

    fn write_json(
        &self,
        out: &mut impl Write,
        map: &Map,
        cat: Pos,
        outcome: &Outcome,
    ) -> Result<(), Failure> {
        if self.watch {
            // Standard output must hold only the JSON, so the animation goes to standard error.
            let is_terminal = io::stderr().is_terminal();
            let mut stderr = BufWriter::new(io::stderr());
            ignore_closed_pipe(animate(&mut stderr, is_terminal, map, cat, outcome, None))?;
        }
        let trace = if self.trace {
            Some(steps(map, cat)?)
        } else {
            None
        };
        json::write_outcome(out, &map.board, outcome, trace)?;
        if let Some(reason) = explain_built_in_limit(map, outcome) {
            print_note(reason);
        }
        Ok(())
    }

    fn write_text(
        &self,
        out: &mut impl Write,
        map: &Map,
        cat: Pos,
        outcome: &Outcome,
    ) -> Result<(), Failure> {
        if self.trace {
            for (number, step) in (1..).zip(steps(map, cat)?) {
                write_step(out, &map.board, number, &step)?;
            }
        }
        if self.watch {
            animate(out, io::stdout().is_terminal(), map, cat, outcome, None)?;
        } else {
            if let Some(title) = &map.title {
                writeln!(out, "{title}")?;
            }
            if let Some(picture) = TextPicture::for_stdout(&map.board, &map.options) {
                picture.with_path(&outcome.path).write(out)?;
            }
        }
        write_summary(out, map, outcome)?;
        Ok(())
    }
}

/// Runs the search again, taking each step only when it is asked for.
fn steps(map: &Map, cat: Pos) -> Result<impl Iterator<Item = Step>, SearchError> {
    let mut search = Search::new(&map.board, cat, map.board.bones(), &map.options)?;
    Ok(iter::from_fn(move || search.step()))
}

/// The table lists the open and closed tiles after each step, so it needs the whole search recorded.
fn write_trace_table(
    out: &mut impl Write,
    map: &Map,
    cat: Pos,
    outcome: &Outcome,
) -> Result<(), Failure> {
    let board = map.board.clone().into();
    let timeline = Timeline::new(board, cat, map.board.bones(), &map.options)?.finished();
    write_table(out, &timeline, timeline.len())?;
    if let Some(limit @ BuiltInLimit::Recording) = timeline.built_in_limit() {
        print_note(format_args!("the table ends early. {limit}"));
    }
    writeln!(out)?;
    write_summary(out, map, outcome)?;
    Ok(())
}
