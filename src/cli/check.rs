//! `catstar check` runs a student's own search on many boards, and says what its mistake is.
//!
//! [`crate::check`] does the testing. This file reads the flags and puts the result into words.

use std::{
    ffi::OsString,
    io::{self, Write},
    path::{Path, PathBuf},
    process::ExitCode,
    time::Duration,
};

use clap::Args;
use console::{Alignment, pad_str};
use serde::Serialize;

use super::{
    exit::{Failure, exit_code, ignore_closed_pipe},
    files::{extension, write_file},
    json,
    messages::{print_note, progress_bar},
    picture::TextPicture,
};
use crate::{
    Cost, Map, Moves,
    check::{
        CheckProgress, CheckReport, Ending, Program, SuiteOptions, TrialResult, TrialVerdict, check,
    },
    formats::is_same_file,
    teach::{Mistake, counted},
};

const PROTOCOL: &str = "\
The program is started once for each board, with no shell and no sandbox. It reads the rows from standard input \
(. floor, # wall, C cat, B bone) and prints the path from the cat to the bone as pairs of x and y, or `no path`. With \
--graph it reads `from NAME`, `to NAME`, `h NAME VALUE` and one-way `edge NAME NAME COST` lines, and prints names. In \
catstar's source, starters/ has programs that lack only the search.

Example: catstar check --terrain -- python3 my_astar.py";

/// A longer path is cut short when it is listed.
const MAX_PLACES_LISTED: usize = 40;
/// The pictures stand side by side, in columns that are at least as wide as their headings.
const MIN_COLUMN_WIDTH: usize = 10;
const COLUMN_GAP: usize = 4;

#[derive(Args)]
#[command(after_help = PROTOCOL)]
pub(super) struct CheckCommand {
    /// With 8, diagonals cost √2 and cut no corners
    #[arg(
        long,
        value_name = "4|8",
        default_value = "4",
        value_parser = ["4", "8"],
        hide_possible_values = true
    )]
    moves: String,
    /// Boards also have tiles 2 to 9, which cost that much to enter
    #[arg(long)]
    terrain: bool,
    /// Use weighted graphs instead of boards
    #[arg(long, conflicts_with_all = ["moves", "terrain"])]
    graph: bool,
    /// How long one board may take
    #[arg(
        long,
        value_name = "SECONDS",
        default_value = "5",
        value_parser = parse_timeout,
        allow_negative_numbers = true
    )]
    timeout: Duration,
    /// Write the failing board as a .txt map, which the game opens with both paths
    #[arg(long, value_name = "MAP")]
    save: Option<PathBuf>,
    /// Print one JSON object with passed, boards, mistake, input, expected and got
    #[arg(long)]
    json: bool,
    /// The program to check, and its arguments
    #[arg(value_name = "PROGRAM", required = true, last = true)]
    program: Vec<OsString>,
}

fn parse_timeout(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(seconds) if (0.01..=3600.0).contains(&seconds) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("the timeout is from 0.01 to 3600 seconds"),
    }
}

/// What `--json` prints. Everything after `boards` is null if the program passed.
#[derive(Default, Serialize)]
struct CheckJson {
    passed: bool,
    boards: usize,
    mistake: Option<&'static str>,
    input: Option<String>,
    expected: Option<Cost>,
    got: Option<Cost>,
    message: Option<String>,
    stderr: Option<String>,
}

impl CheckCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        if let Some(path) = &self.save {
            self.check_save_path(path)?;
        }
        let report = self.test_program()?;
        let written = if self.json {
            json::write_line(out, &self.to_json(&report))
        } else {
            self.write_text(out, &report)
        };
        ignore_closed_pipe(written)?;
        if let Some(path) = &self.save
            && let Some((attempt, _)) = &report.worst
        {
            // The note about the saved file should appear after the report.
            ignore_closed_pipe(out.flush())?;
            save_failing_board(path, attempt)?;
        }
        Ok(exit_code(report.worst.is_none()))
    }

    /// A typing mistake must not replace the student's program with a map.
    fn check_save_path(&self, path: &Path) -> Result<(), Failure> {
        if extension(path) != "txt" {
            return Err(Failure::cannot_write(path, "--save must end in .txt"));
        }
        // In `python3 my_astar.py` the program is an argument, so every word is compared.
        for word in self.program.iter().map(Path::new) {
            if word.is_file() && is_same_file(word, path) {
                return Err(Failure::cannot_write(
                    path,
                    "it is the program being checked, or one of its arguments; choose another name",
                ));
            }
        }
        Ok(())
    }

    fn test_program(&self) -> Result<CheckReport, Failure> {
        let course = SuiteOptions {
            moves: self.moves.parse::<Moves>()?,
            terrain: self.terrain,
            graph: self.graph,
        };
        let program = Program {
            words: self.program.clone(),
            timeout: self.timeout,
        };
        let bar = progress_bar(1, "{wide_bar} {pos}/{len} {msg}");
        let show_progress = move |progress| match progress {
            CheckProgress::Tried { done, all } => {
                bar.set_length(all as u64);
                bar.set_position(done as u64);
            }
            CheckProgress::Investigating => bar.set_message("finding out why it fails"),
        };
        check(&program, course, show_progress).map_err(|error| self.cannot_start(&error))
    }

    /// The failure for a program that did not start, with a hint if the likely cause is known.
    fn cannot_start(&self, error: &io::Error) -> Failure {
        let name = Path::new(&self.program[0]);
        let hint = if name.extension().is_some_and(|extension| extension == "py") {
            "; try `-- python3` before it"
        } else if name.is_file() && name.components().count() == 1 {
            "; a program in this folder needs ./ before it"
        } else if name.to_string_lossy().contains(' ') {
            "; there is no shell, so leave out the quotes"
        } else {
            ""
        };
        Failure::Input(format!("cannot start {}: {error}{hint}", name.display()))
    }

    fn to_json(&self, report: &CheckReport) -> CheckJson {
        let Some((attempt, mistake)) = &report.worst else {
            return CheckJson {
                passed: true,
                boards: report.boards,
                ..CheckJson::default()
            };
        };
        let mut name = "other";
        let mut message = self.describe_verdict(attempt);
        if let Some(words) = mistake.map(Mistake::text) {
            name = words.name;
            message = format!("{message} {} {}", words.about, words.fix);
        }
        CheckJson {
            passed: false,
            boards: report.boards,
            mistake: Some(name),
            input: Some(attempt.trial.input()),
            expected: attempt.trial.cheapest,
            got: attempt.cost(),
            message: Some(message),
            stderr: Some(attempt.err.join("\n")),
        }
    }

    fn write_text(&self, out: &mut impl Write, report: &CheckReport) -> io::Result<()> {
        let noun = if self.graph { "graph" } else { "board" };
        let tried = counted(report.boards, noun);
        let Some((attempt, mistake)) = &report.worst else {
            writeln!(out, "Passed: the right answer on all {tried}.")?;
            // On tiles, the last step to the bone costs the same from every side.
            if !self.graph {
                writeln!(
                    out,
                    "Some mistakes, such as stopping when the bone is first seen, show best under --graph."
                )?;
            }
            return Ok(());
        };
        let failures = report.failures;
        writeln!(
            out,
            "Failed on {failures} of {tried} tried. The smallest found:\n"
        )?;
        write_pictures(out, attempt)?;
        writeln!(out)?;
        write_paths(out, attempt)?;
        writeln!(out, "\n{}", self.describe_verdict(attempt))?;
        write_program_output(out, attempt)?;
        writeln!(out)?;
        write_advice(out, *mistake)
    }

    /// One sentence about what the program did wrong on this board.
    fn describe_verdict(&self, attempt: &TrialResult) -> String {
        let best = attempt.trial.cheapest.unwrap_or_default();
        match &attempt.verdict {
            TrialVerdict::Right => String::new(),
            TrialVerdict::TooExpensive(cost) => {
                format!("Its path costs {cost}, and the cheapest costs {best}.")
            }
            TrialVerdict::GaveUp => format!("It says that there is no path, and one costs {best}."),
            TrialVerdict::Illegal(fault, _) => format!("Its path cannot be walked: {fault}."),
            TrialVerdict::Unreadable => "It printed neither a path nor `no path`.".into(),
            TrialVerdict::Stopped(Ending::Exited(status)) => format!("It failed ({status})."),
            TrialVerdict::Stopped(Ending::TimedOut) => {
                format!("It was stopped after {} s.", self.timeout.as_secs_f64())
            }
            TrialVerdict::Stopped(Ending::TooMuchOutput) => {
                "It was stopped after printing 16 MiB.".into()
            }
            TrialVerdict::Stopped(Ending::LeftChildren) => {
                "It left other processes running, and they were stopped.".into()
            }
        }
    }
}

/// Writes side by side the program's input, a picture of its path and a picture of a cheapest path.
fn write_pictures(out: &mut impl Write, attempt: &TrialResult) -> io::Result<()> {
    let trial = &attempt.trial;
    let Map { board, options, .. } = &trial.map;
    let paths = [
        ("its path", &attempt.places()),
        ("a cheapest", &trial.best_path),
    ];
    // Each column is a heading and the lines below it.
    let mut columns = vec![format!("input\n{}", trial.input())];
    for (heading, path) in paths {
        if !path.is_empty()
            && let Some(picture) = TextPicture::for_stdout(board, options)
        {
            let mut bytes = Vec::new();
            picture.with_path(path).write(&mut bytes)?;
            columns.push(format!("{heading}\n{}", String::from_utf8_lossy(&bytes)));
        }
    }

    let width = MIN_COLUMN_WIDTH.max(board.width() as usize) + COLUMN_GAP;
    for row in 0..columns[0].lines().count() {
        let mut line = String::new();
        for column in &columns {
            let cell = column.lines().nth(row).unwrap_or_default();
            // Unlike `format!`, `pad_str` knows that colour codes take no space.
            line += &pad_str(cell, width, Alignment::Left, None);
        }
        writeln!(out, "  {}", line.trim_end())?;
    }
    Ok(())
}

/// Lists the places on the program's path and on a cheapest path.
fn write_paths(out: &mut impl Write, attempt: &TrialResult) -> io::Result<()> {
    let trial = &attempt.trial;
    let cheapest: Vec<_> = trial
        .best_path
        .iter()
        .map(|&pos| trial.map.board.name(pos))
        .collect();
    writeln!(out, "Its path:   {}", list_places(&attempt.names()))?;
    writeln!(out, "A cheapest: {}", list_places(&cheapest))
}

fn list_places(names: &[String]) -> String {
    if names.is_empty() {
        "none".into()
    } else if names.len() > MAX_PLACES_LISTED {
        format!("{} …", names[..MAX_PLACES_LISTED].join(" "))
    } else {
        names.join(" ")
    }
}

/// Quotes the program's standard error, and also its output if no path could be read from that.
fn write_program_output(out: &mut impl Write, attempt: &TrialResult) -> io::Result<()> {
    if matches!(
        attempt.verdict,
        TrialVerdict::Unreadable | TrialVerdict::Stopped(Ending::TooMuchOutput)
    ) {
        write_quotation(out, "output", &attempt.out)?;
    }
    write_quotation(out, "standard error", &attempt.err)
}

fn write_quotation(out: &mut impl Write, stream: &str, lines: &[String]) -> io::Result<()> {
    if !lines.is_empty() {
        writeln!(out, "\nThe end of its {stream}:")?;
    }
    for line in lines {
        writeln!(out, "  | {line}")?;
    }
    Ok(())
}

fn write_advice(out: &mut impl Write, mistake: Option<Mistake>) -> io::Result<()> {
    if let Some(words) = mistake.map(Mistake::text) {
        writeln!(out, "Likely mistake ({}): {}", words.name, words.about)?;
        writeln!(out, "To fix it: {}", words.fix)
    } else {
        writeln!(
            out,
            "No single classic mistake explains its answers. `catstar solve --table` shows the right steps."
        )
    }
}

/// Saves the board with the program's path in it, which the game draws beside the cheapest path.
fn save_failing_board(path: &Path, attempt: &TrialResult) -> Result<(), Failure> {
    let mut map = attempt.trial.map.clone();
    map.title = Some("Where your search went wrong".into());
    map.your_path = attempt
        .places()
        .into_iter()
        .map(|pos| map.board.name(pos))
        .collect();
    write_file(path, &map.to_string())?;
    print_note(format_args!(
        "saved; `catstar {}` shows both paths",
        path.display()
    ));
    Ok(())
}
