//! Tests of the `catstar` program as a user runs it: arguments and files go in, and text and an
//! exit status come out. This file has the helpers that they share.

mod check;
mod convert;
mod graphs;
mod other_files;
mod overwriting;
mod public_data;
mod quiz;
mod scen;
#[cfg(unix)]
mod shared_folder;
mod small_commands;
mod solve;

use std::{
    fs,
    path::{Path, PathBuf},
};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_catstar");

/// The exit status, standard output and standard error of one run of the program.
#[derive(Debug)]
struct CommandOutput {
    status: i32,
    out: String,
    err: String,
}

impl CommandOutput {
    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Asserts that the input was refused with this message, and that no result was printed.
    #[track_caller]
    fn assert_refused(&self, message: &str) {
        assert!(
            self.status == 2 && self.out.is_empty() && self.err.contains(message),
            "wanted {message:?}: {self:?}"
        );
    }
}

/// Runs the program in `folder`, with no display and no colours.
fn run_in(folder: &Path, arguments: &[&str], input: &str) -> CommandOutput {
    let mut command = Command::new(PROGRAM);
    command
        .current_dir(folder)
        .args(arguments)
        .write_stdin(input);
    for variable in ["DISPLAY", "WAYLAND_DISPLAY", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    CommandOutput {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// Runs a command line, split at its spaces, with `input` on standard input.
fn run(line: &str, input: &str) -> CommandOutput {
    run_in(
        Path::new("."),
        &line.split_whitespace().collect::<Vec<_>>(),
        input,
    )
}

/// A temporary folder to run commands in.
struct Folder {
    root: TempDir,
}

impl Folder {
    fn empty() -> Self {
        Self {
            root: tempfile::tempdir().unwrap(),
        }
    }

    /// A folder that holds these files. Each is a name and its text.
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::empty();
        for (name, text) in files {
            let path = folder.file(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        folder
    }

    fn path(&self) -> &Path {
        self.root.path()
    }

    fn file(&self, name: &str) -> PathBuf {
        self.path().join(name)
    }

    /// Runs a command line, split at its spaces, in this folder.
    fn run(&self, line: &str) -> CommandOutput {
        let arguments: Vec<_> = line.split_whitespace().collect();
        run_in(self.path(), &arguments, "")
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.file(name)).unwrap()
    }
}
