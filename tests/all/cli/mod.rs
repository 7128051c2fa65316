//! The `catstar` program, as a user's shell meets it.

mod check;
mod convert;
mod graphs;
mod other_files;
mod others;
mod public_data;
mod quiz;
mod scen;
#[cfg(unix)]
mod shared_folder;
mod solve;

use std::{fs, path::Path};

use assert_cmd::Command;
use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_catstar");

#[derive(Debug)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    #[track_caller]
    fn assert_refused(&self, message: &str) {
        assert!(
            self.status == 2 && self.out.is_empty() && self.err.contains(message),
            "wanted {message:?}: {self:?}"
        );
    }
}

fn run_in(folder: &Path, arguments: &[&str], input: &str) -> Ran {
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
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// Runs a command line, split at its spaces, with `input` on standard input.
fn run(line: &str, input: &str) -> Ran {
    run_in(
        Path::new("."),
        &line.split_whitespace().collect::<Vec<_>>(),
        input,
    )
}

/// A temporary folder to run commands in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Self(folder)
    }

    fn run(&self, line: &str) -> Ran {
        run_in(
            self.0.path(),
            &line.split_whitespace().collect::<Vec<_>>(),
            "",
        )
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}
