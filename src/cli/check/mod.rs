//! `catstar check` runs a student's own search on many boards, and says what its mistakes are.
//!
//! [`crate::check`] does the testing. This file reads the flags, `words` has the sentences, and
//! `text`, `json` and `save` write the result.

mod json;
mod save;
mod text;
mod words;

use std::{
    ffi::OsString,
    io::Write,
    path::{Path, PathBuf},
    process::ExitCode,
    time::Duration,
};

use clap::{ArgGroup, Args};

use super::{
    exit::{Failure, exit_code, ignore_closed_pipe},
    files::extension,
    messages::{print_note, progress_bar},
};
use crate::{
    Options,
    check::{
        BoardKind, CannotRun, CheckProgress, CheckReport, CheckSettings, MoveRules, Program,
        PythonFunction, Requirements, Rule, Subject, check,
    },
};

const PROTOCOL: &str = "\
FILE.py needs no reading or printing code: catstar finds its search function, and works out how to call it.

Any other program is started once for each board, with no shell. It reads the rows from standard input \
(. floor, # wall, C cat, B bone) and prints the path from the cat to the bone as pairs of x and y, or `no path`. With \
--graph it reads `from NAME`, `to NAME`, `h NAME VALUE` and one-way `edge NAME NAME COST` lines, and prints names. It \
may print `expand X Y` or `expand NAME` for each place that it closes. In catstar's source, starters/ has programs that \
lack only the search.

This is no sandbox: the search runs with your permissions.

Examples:
  catstar check homework.py --save wrong.txt
  catstar check --own-rules -- java AStar.java";

#[derive(Args)]
#[command(
    after_help = PROTOCOL,
    group = ArgGroup::new("search").args(["file", "program"]).required(true),
    override_usage = "catstar check [OPTIONS] FILE.py[:FUNCTION]\n       catstar check [OPTIONS] -- PROGRAM [ARGS]"
)]
pub(super) struct CheckCommand {
    #[command(flatten)]
    rules: RuleFlags,
    /// How long one board may take
    #[arg(
        long,
        value_name = "SECONDS",
        default_value = "5",
        value_parser = parse_timeout,
        allow_negative_numbers = true
    )]
    timeout: Duration,
    /// Write the failing board as a .txt map, on which the game plays your search
    #[arg(long, value_name = "MAP")]
    save: Option<PathBuf>,
    /// Print one JSON object with passed, boards, mistake, findings, conventions and more
    #[arg(long)]
    json: bool,
    /// The interpreter for FILE.py [default: python3]
    #[arg(long, value_name = "PATH", conflicts_with = "program")]
    python: Option<PathBuf>,
    /// A Python file, and perhaps the name of its search function. It implies --own-rules
    #[arg(value_name = "FILE.py[:FUNCTION]")]
    file: Option<PathBuf>,
    /// The program to check, and its arguments
    #[arg(value_name = "PROGRAM", last = true)]
    program: Vec<OsString>,
}

#[derive(Args)]
struct RuleFlags {
    /// Which tiles are neighbours [default: 4]
    #[arg(long, value_name = "4|8", value_parser = ["4", "8"], hide_possible_values = true)]
    moves: Option<String>,
    /// A diagonal step needs both side tiles free, one, or neither [default: never]
    #[arg(long, value_name = "never|one|always")]
    corners: Option<String>,
    /// The length of a diagonal step, from 1 to 2 [default: sqrt2]
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true)]
    diagonal_cost: Option<String>,
    /// Boards also have tiles 2 to 9, which cost that much to enter
    #[arg(long)]
    terrain: bool,
    /// Use weighted graphs instead of boards
    #[arg(long, conflicts_with_all = ["moves", "corners", "diagonal_cost", "terrain"])]
    graph: bool,
    /// Find the search's own conventions and judge it by them, except those given as flags
    #[arg(long)]
    own_rules: bool,
}

impl RuleFlags {
    /// A Python function is always judged by its own rules.
    fn requirements(&self, is_function: bool) -> Result<Requirements, Failure> {
        let mut options = Options::default();
        let mut held = Vec::new();
        for (rule, key, value) in [
            (Rule::Moves, "moves", &self.moves),
            (Rule::Corners, "corners", &self.corners),
            (Rule::DiagonalCost, "diagonal-cost", &self.diagonal_cost),
        ] {
            if let Some(value) = value {
                options.set(key, value)?;
                held.push(rule);
            }
        }
        let rules = MoveRules::of(&options);
        if self.own_rules || is_function {
            return Ok(Requirements { rules, held });
        }
        if !rules.has_diagonals() && (self.corners.is_some() || self.diagonal_cost.is_some()) {
            print_note("--corners and --diagonal-cost have no effect without --moves 8");
        }
        Ok(Requirements::strict(rules))
    }
}

fn parse_timeout(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(seconds) if (0.01..=3600.0).contains(&seconds) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("the timeout is from 0.01 to 3600 seconds"),
    }
}

impl From<CannotRun> for Failure {
    fn from(error: CannotRun) -> Self {
        Self::Explained {
            message: error.reason,
            details: error.details,
        }
    }
}

impl CheckCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        let settings = CheckSettings {
            kind: BoardKind {
                terrain: self.rules.terrain,
                graph: self.rules.graph,
            },
            requirements: self.rules.requirements(self.file.is_some())?,
            timeout: self.timeout,
        };
        if let Some(path) = &self.save {
            save::check_path(path, &self.program)?;
        }
        let report = check_with_progress_bar(&mut *self.subject()?, &settings)?;

        let written = if self.json {
            super::json::write_line(out, &json::CheckJson::new(&report, &settings))
        } else {
            text::write_report(out, &report, &settings)
        };
        ignore_closed_pipe(written)?;
        // Notes about saving should appear after the report.
        ignore_closed_pipe(out.flush())?;
        if let Some(finding) = save::finding_to_watch(&report) {
            let advice = save::save_or_offer(self.save.as_deref(), finding)?;
            if !self.json {
                ignore_closed_pipe(writeln!(out, "\n{advice}"))?;
            }
        }
        Ok(exit_code(report.findings.is_empty()))
    }

    fn subject(&self) -> Result<Box<dyn Subject>, Failure> {
        let Some(argument) = &self.file else {
            return Ok(Box::new(Program::new(self.program.clone())));
        };
        let (file, name) = split_function_name(argument);
        if extension(file) != "py" {
            return Err(Failure::Input(format!(
                "{} is not a .py file; put `--` before any other program, as in `catstar check -- java AStar.java`",
                file.display()
            )));
        }
        if self.rules.graph {
            return Err(Failure::Input(format!(
                "a function can be checked only on boards; for --graph, begin with starters/astar.py and run `catstar check --graph -- python3 {}`",
                file.display()
            )));
        }
        let function =
            PythonFunction::load(file, name, self.python.as_deref(), self.rules.terrain)?;
        print_note(function.description.join(" "));
        Ok(Box::new(function))
    }
}

/// Splits `FILE.py:FUNCTION`. A path may have a colon of its own, as `C:\` does.
fn split_function_name(argument: &Path) -> (&Path, &str) {
    match argument.to_str().and_then(|text| text.rsplit_once(':')) {
        Some((file, name)) if extension(file.as_ref()) == "py" => (file.as_ref(), name),
        _ => (argument, ""),
    }
}

fn check_with_progress_bar(
    subject: &mut dyn Subject,
    settings: &CheckSettings,
) -> Result<CheckReport, CannotRun> {
    let bar = progress_bar(1, "{wide_bar} {pos}/{len} {msg}");
    check(subject, settings, move |progress| match progress {
        CheckProgress::Tried { done, all } => {
            bar.set_length(all as u64);
            bar.set_position(done as u64);
        }
        CheckProgress::Investigating => bar.set_message("finding out why it fails"),
    })
}
