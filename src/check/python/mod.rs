//! Checks one function of a Python file, with no reading or printing code from the student.
//!
//! Only Python can load Python, so the work is done by the package in `catstar_loader/`, which is
//! compiled into this program. It is started once, works out how to call the function, and then
//! answers one board after another. This file starts it and talks to it, in lines of JSON.

use std::{
    ffi::OsString,
    fs,
    io::{self, BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{ChildStdin, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use serde::Deserialize;

use super::{
    launch::piped_command,
    notation::PrintedPos,
    output::{PrintedAnswer, read_answer, read_steps},
    pipe::PipeCapture,
    process::ProcessTree,
    subject::{Breakdown, CannotRun, Reply, Subject, last_lines, printable_line},
    trial::Trial,
};

macro_rules! loader_files {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("catstar_loader/", $name)))),+]
    };
}

/// The name and the text of each file of the loader.
const LOADER_FILES: &[(&str, &str)] = loader_files![
    "__init__.py",
    "answers.py",
    "call.py",
    "explain.py",
    "main.py",
    "modules.py",
    "objects.py",
    "places.py",
    "probe.py",
    "roles.py",
    "shapes.py",
    "source.py",
    "steps.py",
    "target.py",
    "watchdog.py",
];
/// The loader's folder takes the place of the current one, where a student's `queue.py` would hide
/// Python's own.
const START_LOADER: &str = "import sys; sys.path = [sys.argv[1]] + [p for p in sys.path if p]; \
                            from catstar_loader.main import main; main(*sys.argv[2:])";
const TEST_VERSION: &str = "import sys; sys.exit(sys.version_info < (3, 8))";
/// The names to try, if none is given. Windows has a `python3` that only opens its shop.
const INTERPRETERS: [&str; 3] = ["python3", "python", "py"];

/// How long loading the file and finding how to call it may take.
const START_TIME_LIMIT: Duration = Duration::from_mins(1);
/// The loader stops a slow search itself. If it has not done so this much later, it is killed.
const GRACE_PERIOD: Duration = Duration::from_secs(3);

/// A line from the loader.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum LoaderMessage {
    /// It has found how to call the function, and says how.
    Ready { description: Vec<String> },
    Refused {
        reason: String,
        details: Vec<String>,
    },
    /// The function cannot take this board.
    Declined,
    Ran {
        ending: CallEnding,
        steps: Vec<[i64; 2]>,
        out: String,
        err: String,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum CallEnding {
    /// It gave this path, which is empty if there is none.
    Gave(Vec<[i64; 2]>),
    /// Its answer is in what it printed.
    Printed,
    /// It raised an exception with this name.
    Raised(String),
    TimedOut,
}

/// A search function in a Python file.
pub(crate) struct PythonFunction {
    interpreter: OsString,
    file: PathBuf,
    /// Its name, or nothing if it is to be found.
    name: String,
    has_terrain: bool,
    /// `None` after it has had to be killed.
    loader: Option<LoaderProcess>,
    /// Sentences that say how the function is called.
    pub description: Vec<String>,
}

impl PythonFunction {
    /// Loads the file, and finds how to call the function.
    pub(crate) fn load(
        file: &Path,
        name: &str,
        interpreter: Option<&Path>,
        has_terrain: bool,
    ) -> Result<Self, CannotRun> {
        if let Err(error) = fs::read(file) {
            return Err(CannotRun::new(format!(
                "cannot read {}: {error}",
                file.display()
            )));
        }
        let mut function = Self {
            interpreter: find_interpreter(interpreter)?,
            file: file.to_owned(),
            name: name.to_owned(),
            has_terrain,
            loader: None,
            description: Vec::new(),
        };
        function.loader = Some(function.start_loader()?);
        Ok(function)
    }

    fn start_loader(&mut self) -> Result<LoaderProcess, CannotRun> {
        let cannot_start =
            |error: io::Error| self.refusal(&format!("cannot start Python: {error}"), &[]);
        // Python reads the whole package before it says that it is ready, so the folder can then go.
        let folder = write_loader().map_err(cannot_start)?;
        let mut command = piped_command(&self.interpreter);
        command
            .args(["-B", "-c", START_LOADER])
            .arg(folder.path())
            .arg(&self.file);
        command.args([
            self.name.as_str(),
            if self.has_terrain { "terrain" } else { "plain" },
        ]);
        // The order of a set of strings, and so the way that ties fall, is then the same each time.
        command.env("PYTHONHASHSEED", "0");
        let loader = LoaderProcess::start(&mut command).map_err(cannot_start)?;
        match loader.messages.recv_timeout(START_TIME_LIMIT) {
            Ok(LoaderMessage::Ready { description }) => {
                self.description = description
                    .iter()
                    .map(|line| printable_line(line))
                    .collect();
                Ok(loader)
            }
            Ok(LoaderMessage::Refused { reason, details }) => Err(self.refusal(&reason, &details)),
            Err(RecvTimeoutError::Timeout) => {
                Err(self.refusal("loading it took more than a minute", &[]))
            }
            _ => Err(self.refusal(
                "Python stopped while loading it",
                &last_lines(&loader.errors.text()),
            )),
        }
    }

    fn refusal(&self, reason: &str, details: &[String]) -> CannotRun {
        CannotRun {
            reason: format!("cannot check {}: {reason}", self.file.display()),
            details: details.iter().map(|line| printable_line(line)).collect(),
        }
    }
}

impl Subject for PythonFunction {
    fn reply_to(
        &mut self,
        trial: &Trial,
        time_limit: Duration,
    ) -> Result<Option<Reply>, CannotRun> {
        let mut loader = match self.loader.take() {
            Some(loader) => loader,
            None => self.start_loader()?,
        };
        let request =
            serde_json::json!({ "board": trial.input(), "seconds": time_limit.as_secs_f64() });
        // If this fails the loader has ended, which the next line finds out.
        writeln!(loader.requests, "{request}").ok();
        let message = match loader.messages.recv_timeout(time_limit + GRACE_PERIOD) {
            Ok(message) => message,
            Err(error) => {
                let ending = match error {
                    RecvTimeoutError::Timeout => CallEnding::TimedOut,
                    RecvTimeoutError::Disconnected => {
                        CallEnding::Raised("Python itself stopped".into())
                    }
                };
                return Ok(Some(reply_of(ending, &[], "", "", trial, time_limit)));
            }
        };
        self.loader = Some(loader);
        match message {
            LoaderMessage::Ran {
                ending,
                steps,
                out,
                err,
            } => Ok(Some(reply_of(
                ending, &steps, &out, &err, trial, time_limit,
            ))),
            LoaderMessage::Refused { reason, details } => Err(self.refusal(&reason, &details)),
            LoaderMessage::Declined | LoaderMessage::Ready { .. } => Ok(None),
        }
    }
}

fn reply_of(
    ending: CallEnding,
    traced_steps: &[[i64; 2]],
    out: &str,
    err: &str,
    trial: &Trial,
    time_limit: Duration,
) -> Reply {
    let places = |pairs: &[[i64; 2]]| pairs.iter().map(|&[x, y]| PrintedPos::new(x, y)).collect();
    let text = console::strip_ansi_codes(out);
    let answer = match ending {
        CallEnding::Gave(path) if path.is_empty() => Ok(PrintedAnswer::NoPath),
        // A function may say that there is no path, and still return as far as it got.
        CallEnding::Gave(_)
            if trial.cheapest.is_none() && read_answer(&text, trial) == PrintedAnswer::NoPath =>
        {
            Ok(PrintedAnswer::NoPath)
        }
        CallEnding::Gave(path) => Ok(PrintedAnswer::Path(places(&path))),
        CallEnding::Printed => Ok(read_answer(&text, trial)),
        CallEnding::Raised(exception) => Err(Breakdown::Crashed(printable_line(&exception))),
        CallEnding::TimedOut => Err(Breakdown::TimedOut(time_limit)),
    };
    let printed_steps = read_steps(&text, &trial.map.board);
    let has_printed_steps = !printed_steps.is_empty();
    Reply {
        answer,
        steps: if has_printed_steps {
            printed_steps
        } else {
            places(traced_steps)
        },
        has_printed_steps,
        out: last_lines(out),
        err: last_lines(err),
    }
}

/// The interpreter that was named, or else the first usual one that works.
fn find_interpreter(named: Option<&Path>) -> Result<OsString, CannotRun> {
    let works = |name: &OsString| {
        let mut command = piped_command(name);
        let output = command
            .args(["-c", TEST_VERSION])
            .stdin(Stdio::null())
            .output();
        output.is_ok_and(|output| output.status.success())
    };
    match named {
        Some(path) => Some(path.into()).filter(works).ok_or_else(|| {
            CannotRun::new(format!(
                "cannot start {} as Python 3.8 or newer",
                path.display()
            ))
        }),
        None => INTERPRETERS
            .into_iter()
            .map(OsString::from)
            .find(works)
            .ok_or_else(|| {
                CannotRun::new(
                    "cannot find Python 3.8 or newer; install it, or name it with --python PATH"
                        .into(),
                )
            }),
    }
}

fn write_loader() -> io::Result<tempfile::TempDir> {
    let folder = tempfile::tempdir()?;
    let package = folder.path().join("catstar_loader");
    fs::create_dir(&package)?;
    for (name, text) in LOADER_FILES {
        fs::write(package.join(name), text)?;
    }
    Ok(folder)
}

/// The loader while it runs. Dropping this kills it.
struct LoaderProcess {
    _process: ProcessTree,
    requests: ChildStdin,
    messages: Receiver<LoaderMessage>,
    errors: PipeCapture,
}

impl LoaderProcess {
    fn start(command: &mut std::process::Command) -> io::Result<Self> {
        let mut process = ProcessTree::spawn(command)?;
        let no_pipe = || io::Error::from(io::ErrorKind::BrokenPipe);
        let requests = process.child.stdin.take().ok_or_else(no_pipe)?;
        let replies = process.child.stdout.take().ok_or_else(no_pipe)?;
        let errors = PipeCapture::start(process.child.stderr.take().ok_or_else(no_pipe)?);
        // A pipe cannot be read with a time limit, but a channel can.
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            // A wrapper around Python may print lines of its own, which are not JSON.
            for line in BufReader::new(replies).split(b'\n').map_while(Result::ok) {
                if let Ok(message) = serde_json::from_slice(&line) {
                    sender.send(message).ok();
                }
            }
        });
        Ok(Self {
            _process: process,
            requests,
            messages,
            errors,
        })
    }
}
