//! `catstar check`

use std::{
    ffi::OsString,
    io::{self, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use clap::Args;
use console::{Alignment, pad_str};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use super::{
    Answer, Failure, args::extension, counted, json, notice, picture::Picture, unless_closed,
};
use crate::{
    Cost, Map, Moves, Pos,
    check::{Attempt, Course, Ending, Program, Progress, Report, Verdict, check},
    formats::write_safely,
    teach::Mistake,
};

const PROTOCOL: &str = "\
The program is started once a board, with no shell and no sandbox. It reads the rows from standard input \
(. floor, # wall, C cat, B bone) and prints the path from the cat to the bone as pairs of x and y, or `no path`. With \
--graph it reads `from NAME`, `to NAME`, `h NAME VALUE` and one-way `edge NAME NAME COST` lines, and prints names. In \
catstar's source, starters/ has programs that lack only the search.

Example: catstar check --terrain -- python3 my_astar.py";

#[derive(Args)]
#[command(after_help = PROTOCOL)]
pub(super) struct Check {
    /// With 8, diagonals cost √2 and cut no corners
    #[arg(long, value_name = "4|8", default_value = "4", value_parser = ["4", "8"], hide_possible_values = true)]
    moves: String,
    /// Boards also have tiles 2 to 9, which cost that much to enter
    #[arg(long)]
    terrain: bool,
    /// Try weighted graphs, and not boards
    #[arg(long, conflicts_with_all = ["moves", "terrain"])]
    graph: bool,
    /// How long one board may take
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds, allow_negative_numbers = true)]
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

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds| (0.01..=3600.0).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("the timeout is from 0.01 to 3600 seconds")
}

#[derive(Default, Serialize)]
struct Summary {
    passed: bool,
    boards: usize,
    mistake: Option<&'static str>,
    input: Option<String>,
    expected: Option<Cost>,
    got: Option<Cost>,
    message: Option<String>,
    stderr: Option<String>,
}

impl Check {
    pub fn run(&self, out: &mut impl Write) -> Result<Answer, Failure> {
        // A slip of the keys must not put a map in place of the program.
        if let Some(path) = self.save.as_ref().filter(|path| extension(path) != "txt") {
            return Err(Failure::Input(format!(
                "cannot write {}: --save must end in .txt",
                path.display()
            )));
        }
        let course = Course {
            moves: self.moves.parse::<Moves>()?,
            terrain: self.terrain,
            graph: self.graph,
        };
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {msg}");
        let bar =
            ProgressBar::new(1).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let bar = bar.with_finish(ProgressFinish::AndClear);
        let report = check(
            &Program {
                words: self.program.clone(),
                timeout: self.timeout,
            },
            course,
            move |now| match now {
                Progress::Tried { done, all } => {
                    bar.set_length(all as u64);
                    bar.set_position(done as u64);
                }
                Progress::Investigating => bar.set_message("finding out why it fails"),
            },
        );
        let report = report.map_err(|error| self.cannot_start(&error))?;
        unless_closed(if self.json {
            json::line(out, &self.summary(&report))
        } else {
            self.tell(out, &report)
        })?;
        if let Some((path, (attempt, _))) = self.save.as_ref().zip(report.worst.as_ref()) {
            unless_closed(out.flush())?;
            save(path, attempt)?;
        }
        Ok(Answer::yes_if(report.worst.is_none()))
    }

    fn cannot_start(&self, error: &io::Error) -> Failure {
        let name = Path::new(&self.program[0]);
        let hint = match name.extension() {
            Some(extension) if extension == "py" => "; try `-- python3` before it",
            _ if name.is_file() && name.components().count() == 1 => {
                "; a program in this folder needs ./ before it"
            }
            _ if self.program[0].to_string_lossy().contains(' ') => {
                "; there is no shell, so leave out the quotes"
            }
            _ => "",
        };
        Failure::Input(format!("cannot start {}: {error}{hint}", name.display()))
    }

    fn summary(&self, Report { boards, worst, .. }: &Report) -> Summary {
        let Some((attempt, mistake)) = worst else {
            return Summary {
                passed: true,
                boards: *boards,
                ..Summary::default()
            };
        };
        let advice = mistake
            .map(Mistake::words)
            .map(|words| format!(" {} {}", words.about, words.mend));
        Summary {
            passed: false,
            boards: *boards,
            mistake: Some(mistake.map_or("other", |mistake| mistake.words().name)),
            input: Some(attempt.trial.input()),
            expected: attempt.trial.cheapest,
            got: attempt.cost(),
            message: Some(self.what_happened(attempt) + &advice.unwrap_or_default()),
            stderr: Some(attempt.err.join("\n")),
        }
    }

    fn what_happened(&self, Attempt { trial, verdict, .. }: &Attempt) -> String {
        let best = trial.cheapest.unwrap_or_default();
        match verdict {
            Verdict::Right => String::new(),
            Verdict::Dearer(cost) => {
                format!("Its path costs {cost}, and the cheapest costs {best}.")
            }
            Verdict::GaveUp => format!("It says that there is no path, and one costs {best}."),
            Verdict::Illegal(fault, _) => format!("Its path cannot be walked: {fault}."),
            Verdict::Unreadable => "It printed neither a path nor `no path`.".into(),
            Verdict::Stopped(Ending::Exited(status)) => format!("It failed ({status})."),
            Verdict::Stopped(Ending::TimedOut) => {
                format!("It was stopped after {} s.", self.timeout.as_secs_f64())
            }
            Verdict::Stopped(Ending::Flooded) => "It was stopped after printing 16 MiB.".into(),
            Verdict::Stopped(Ending::LeftChildren) => "What it left running was stopped.".into(),
        }
    }

    fn tell(
        &self,
        out: &mut impl Write,
        Report {
            boards,
            failures,
            worst,
        }: &Report,
    ) -> io::Result<()> {
        let noun = if self.graph { "graph" } else { "board" };
        let Some((attempt, mistake)) = worst else {
            writeln!(
                out,
                "Passed: the right answer on all {}.",
                counted(*boards, noun)
            )?;
            // On tiles the bone costs the same from every side.
            let untried = "Some mistakes, such as stopping when the bone is first seen, show best under --graph.";
            return if self.graph {
                Ok(())
            } else {
                writeln!(out, "{untried}")
            };
        };
        writeln!(
            out,
            "Failed on {failures} of {} tried. The smallest found:\n",
            counted(*boards, noun)
        )?;
        draw(out, attempt)?;
        writeln!(out, "\n{}", self.what_happened(attempt))?;
        let is_unread = matches!(
            attempt.verdict,
            Verdict::Unreadable | Verdict::Stopped(Ending::Flooded)
        );
        for (stream, lines) in [
            ("output", if is_unread { &attempt.out[..] } else { &[] }),
            ("standard error", &attempt.err),
        ] {
            if !lines.is_empty() {
                writeln!(out, "\nThe end of its {stream}:")?;
                lines
                    .iter()
                    .try_for_each(|line| writeln!(out, "  | {line}"))?;
            }
        }
        match mistake.map(Mistake::words) {
            Some(words) => {
                writeln!(
                    out,
                    "\nLikely mistake ({}): {}\nTo mend it: {}",
                    words.name, words.about, words.mend
                )
            }
            None => writeln!(
                out,
                "\nNo one classic mistake fits its answers. `catstar solve --table` shows the right steps."
            ),
        }
    }
}

/// The input, and each path that there is.
fn draw(out: &mut impl Write, attempt: &Attempt) -> io::Result<()> {
    let (trial, places) = (&attempt.trial, attempt.places());
    let Map { board, options, .. } = &trial.map;
    let mut columns = vec![("input", trial.input())];
    for (heading, path) in [("its path", &places), ("a cheapest", &trial.best_path)] {
        let mut picture = Vec::new();
        if !path.is_empty() && !board.is_graph() {
            Picture::for_output(board, options)
                .with_path(path)
                .write(&mut picture)?;
            columns.push((heading, String::from_utf8_lossy(&picture).into()));
        }
    }
    let width = board.width().max(10) as usize + 4;
    for row in 0..=columns[0].1.lines().count() {
        let cell = |(heading, text): &(&str, String)| {
            let line = [*heading]
                .into_iter()
                .chain(text.lines())
                .nth(row)
                .unwrap_or_default();
            pad_str(line, width, Alignment::Left, None).into_owned()
        };
        writeln!(
            out,
            "  {}",
            columns.iter().map(cell).collect::<String>().trim_end()
        )?;
    }
    let best: Vec<_> = trial
        .best_path
        .iter()
        .map(|pos: &Pos| board.name(*pos))
        .collect();
    writeln!(out)?;
    for (whose, names) in [("Its path:  ", attempt.names()), ("A cheapest:", best)] {
        let more = if names.len() > 40 { " …" } else { "" };
        let path = if names.is_empty() {
            "none".into()
        } else {
            names[..names.len().min(40)].join(" ")
        };
        writeln!(out, "{whose} {path}{more}")?;
    }
    Ok(())
}

fn save(path: &Path, attempt: &Attempt) -> Result<(), Failure> {
    let Map { board, .. } = &attempt.trial.map;
    let your_path = attempt
        .places()
        .into_iter()
        .map(|pos| board.name(pos))
        .collect();
    let map = Map {
        title: Some("Where your search went wrong".into()),
        your_path,
        ..attempt.trial.map.clone()
    };
    let written = write_safely(path, map.to_string().as_bytes());
    written.map_err(|error| Failure::Input(format!("cannot write {}: {error}", path.display())))?;
    notice(format_args!(
        "saved; `catstar {}` shows both paths",
        path.display()
    ));
    Ok(())
}
