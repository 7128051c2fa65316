//! The command line: it turns the program's arguments into one command, and the command's result
//! into an exit status.
//!
//! Each command has a file of its own, with a struct of its flags and a `run` method. `solve.rs` is
//! a good one to read first. `clap` prints the doc comments of the flags as `--help`, so those
//! comments are written for users.

// The commands.
mod check;
mod convert;
mod generate;
mod play;
mod puzzle;
mod quiz;
mod record;
mod scen;
mod solve;

// What the commands share.
mod args;
mod describe;
mod exit;
mod files;
mod json;
mod messages;
mod notation;
mod picture;
mod watch;

// The only part of the command line that needs the game. Both files have the same items.
#[cfg_attr(not(feature = "game"), path = "no_window.rs")]
mod window;

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use clap::{Parser, Subcommand};

use self::exit::{BAD_INPUT, Failure, ignore_closed_pipe};

const OUTPUT_BUFFER_BYTES: usize = 64 * 1024;

const EXAMPLES: &str = "\
Examples:
  catstar                                  play the default map
  catstar level.tmx --moves 8              play a Tiled level
  catstar solve maze.txt --watch           watch the search in the terminal
  catstar generate caves --size 60x20 --seed 7 | catstar solve -
  catstar check my_astar.py                find the mistake in your own search
  catstar quiz graph -o sheet.html         write questions to print
  catstar week-3.toml                      take a lesson that a teacher wrote

Exit status: 0 for success; 1 for no path, the limit, a scenario that disagrees or a failed check; 2 for bad input.";

/// Watch A* lead a lazy cat to a bone. With no command, this opens the game.
#[derive(Parser)]
#[command(
    name = "catstar",
    version,
    args_conflicts_with_subcommands = true,
    after_help = EXAMPLES,
    max_term_width = 110
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    play: play::PlayCommand,
}

#[derive(Subcommand)]
enum Command {
    /// Find a path to the bone, and draw it as text or print it as JSON
    Solve(solve::SolveCommand),
    /// Test your own search, in any language, and learn what its mistake is
    Check(check::CheckCommand),
    /// Write questions on grids or graphs as a page to print, with an answer key
    Quiz(quiz::QuizCommand),
    /// Run a Moving AI scenario and compare each path with its published length
    Scen(scen::ScenCommand),
    /// Write any map as a .txt or a Moving AI .map file
    Convert(convert::ConvertCommand),
    /// Print a random board; the same seed always gives the same one
    Generate(generate::GenerateCommand),
    /// Find the cheapest way home, past the dogs
    Puzzle(puzzle::PuzzleCommand),
    /// Save a search as a GIF, or one step of it as a PNG
    Record(record::RecordCommand),
}

impl Cli {
    fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        let exit_code = match &self.command {
            None => self.play.run(out),
            Some(Command::Solve(command)) => command.run(out),
            Some(Command::Check(command)) => command.run(out),
            Some(Command::Quiz(command)) => command.run(out),
            Some(Command::Scen(command)) => command.run(out),
            Some(Command::Convert(command)) => command.run(out),
            Some(Command::Generate(command)) => command.run(out),
            Some(Command::Puzzle(command)) => command.run(out),
            Some(Command::Record(command)) => command.run(),
        }?;
        ignore_closed_pipe(out.flush())?;
        Ok(exit_code)
    }
}

/// The whole `catstar` program. It is not part of the library's interface.
#[doc(hidden)]
#[must_use]
pub fn run_program() -> ExitCode {
    let cli = Cli::parse();
    let mut out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, io::stdout());
    match cli.run(&mut out) {
        Ok(exit_code) => exit_code,
        Err(failure) if failure.is_closed_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            messages::print_error(&failure);
            if let Failure::Explained { details, .. } = failure {
                messages::print_details(&details);
            }
            ExitCode::from(BAD_INPUT)
        }
    }
}
