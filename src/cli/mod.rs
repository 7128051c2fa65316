//! The command line: one file a command.

mod args;
mod check;
mod convert;
mod generate;
mod json;
mod picture;
mod play;
mod puzzle;
mod quiz;
mod record;
mod scen;
mod solve;
mod watch;

use std::{
    fmt::Display,
    io::{self, BufWriter, ErrorKind, Write},
    process::ExitCode,
};

use clap::{Parser, Subcommand};

use crate::{BoardError, OptionError, ReadError, SearchError, formats::plain, teach::counted};

const EXAMPLES: &str = "\
Examples:
  catstar                                  play the default map
  catstar level.tmx --moves 8              play a Tiled level
  catstar solve maze.txt --watch           watch the search in the terminal
  catstar generate caves --size 60x20 --seed 7 | catstar solve -
  catstar check -- python3 my_astar.py     find the mistake in your own search
  catstar quiz graph -o sheet.html         write questions to print
  catstar week-3.toml                      take a lesson that a teacher wrote

Exit status: 0 for success; 1 for no path, the limit, a scenario that disagrees or a failed check; 2 for bad input.";

/// Watch A* lead a lazy cat to a bone. With no command, this opens the game.
#[derive(Parser)]
#[command(name = "catstar", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    play: play::Play,
}

#[derive(Subcommand)]
enum Command {
    /// Find the way to the bone, and draw it as text or print it as JSON
    Solve(solve::Solve),
    /// Try your own search, in any language, and be told its mistake
    Check(check::Check),
    /// Write questions on grids or graphs as a page to print, with a key
    Quiz(quiz::Quiz),
    /// Run a Moving AI scenario and compare each path with its published length
    Scen(scen::Scen),
    /// Write any map as a .txt or a Moving AI .map file
    Convert(convert::Convert),
    /// Print a random board; the same seed always gives the same one
    Generate(generate::Generate),
    /// Find the cheapest way home, past the dogs
    Puzzle(puzzle::Solve),
    /// Save a search as a GIF, or one step of it as a PNG
    Record(record::Record),
}

/// How a command that ran to its end came out.
#[derive(Clone, Copy)]
enum Answer {
    Yes,
    /// No path, the limit, a scenario that disagrees, or a failed check.
    No,
}

impl Answer {
    fn yes_if(success: bool) -> Self {
        if success { Self::Yes } else { Self::No }
    }
}

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Input(String),
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    Board(#[from] BoardError),
    #[error(transparent)]
    Search(#[from] SearchError),
    #[error(transparent)]
    Option(#[from] OptionError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

/// The whole `catstar` program. It is not part of the library's interface.
#[doc(hidden)]
#[must_use]
pub fn run_program() -> ExitCode {
    let cli = Cli::parse();
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout());
    let result = match cli.command {
        None => cli.play.run(out),
        Some(Command::Solve(command)) => command.run(out),
        Some(Command::Check(command)) => command.run(out),
        Some(Command::Quiz(command)) => command.run(out),
        Some(Command::Scen(command)) => command.run(out),
        Some(Command::Convert(command)) => command.run(out),
        Some(Command::Generate(command)) => command.run(out),
        Some(Command::Puzzle(command)) => command.run(out),
        Some(Command::Record(command)) => command.run(),
    };
    match result.and_then(|answer| unless_closed(out.flush()).map(|()| answer)) {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            tell("error", failure);
            ExitCode::from(2)
        }
    }
}

/// A reader that has gone away is no failure, and does not change an answer that is already known.
fn unless_closed(written: Result<(), impl Into<Failure>>) -> Result<(), Failure> {
    match written.map_err(Into::into) {
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

fn notice(message: impl Display) {
    tell("note", message);
}

/// Unlike `eprintln!`, this cannot panic when standard error is closed.
fn tell(kind: &str, message: impl Display) {
    writeln!(io::stderr(), "{kind}: {}", plain(&message.to_string())).ok();
}
