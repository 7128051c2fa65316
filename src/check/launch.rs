//! Starting someone else's program, and noticing when it never ran.
//!
//! `python3 missing.py` starts well and exits with an error, just as a search that crashes does.
//! Only the interpreter's message tells the two apart.

use std::{
    env,
    ffi::{OsStr, OsString},
    io,
    path::{Path, PathBuf},
    process::{Command, ExitStatus, Stdio},
};

use super::subject::CannotRun;

/// What interpreters, compilers and the stubs that stand in for them print when nothing was run.
const NEVER_RAN_MESSAGES: [&str; 18] = [
    "can't open file",
    "No module named",
    "SyntaxError",
    "IndentationError",
    "TabError",
    "Cannot find module",
    "Could not find or load main class",
    "Unable to access jarfile",
    "error: file not found",
    "error: compilation failed",
    "could not compile",
    "could not find `Cargo.toml`",
    "Python was not found",
    "Microsoft Store",
    "xcode-select",
    "Unable to locate a Java Runtime",
    "No Java runtime present",
    "is not recognized as an internal or external command",
];
/// The exit statuses with which a shell, and Windows, say that they cannot run a command.
const NEVER_RAN_STATUSES: [i32; 3] = [126, 127, 9009];

/// A command whose three streams are pipes.
pub(super) fn piped_command(program: &OsStr) -> Command {
    let script = if cfg!(windows) {
        let folders = env::var_os("PATH").unwrap_or_default();
        find_windows_script(program, env::split_paths(&folders))
    } else {
        None
    };
    let mut command = Command::new(script.as_deref().map_or(program, Path::as_os_str));
    command
        // On Windows, Python would write to a pipe in a code page that lacks arrows and emoji.
        .env("PYTHONUTF8", "1")
        .env("PYTHONIOENCODING", "utf-8")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// On Windows, `Command` looks only for an `.exe`, but tools such as `npx` are `.cmd` scripts. This
/// finds the script, unless an `.exe` comes first.
fn find_windows_script(program: &OsStr, folders: impl Iterator<Item = PathBuf>) -> Option<PathBuf> {
    let program = Path::new(program);
    if program.extension().is_some() {
        return None;
    }
    let candidates: Vec<PathBuf> = if program.components().count() > 1 {
        vec![program.to_owned()]
    } else {
        folders.map(|folder| folder.join(program)).collect()
    };
    let found = candidates
        .iter()
        .flat_map(|path| ["exe", "cmd", "bat"].map(|extension| path.with_extension(extension)))
        .find(|path| path.is_file())?;
    (found.extension()? != "exe").then_some(found)
}

/// The error for a program that did not start, with a hint if the likely cause is known.
pub(super) fn cannot_start(program: &OsStr, error: &io::Error) -> CannotRun {
    let name = Path::new(program);
    let hint = if name.extension().is_some_and(|extension| extension == "py") {
        "; leave out the `--`, or put `python3` after it"
    } else if name.is_file() && name.components().count() == 1 {
        "; a program in this folder needs ./ before it"
    } else if name.to_string_lossy().contains(' ') {
        "; there is no shell, so leave out the quotes"
    } else {
        ""
    };
    CannotRun::new(format!("cannot start {}: {error}{hint}", name.display()))
}

/// Whether a command that failed with this status and message never got as far as its own code.
pub(super) fn never_ran(words: &[OsString], status: ExitStatus, message: &str) -> bool {
    let is_missing_file = |word: &OsString| {
        let path = Path::new(word);
        let is_file_name = path
            .extension()
            .is_some_and(|extension| extension.to_string_lossy().chars().all(char::is_alphabetic));
        is_file_name && !path.exists() && message.contains(&*word.to_string_lossy())
    };
    let says_missing = message.contains("No such file") || message.contains("Could not open");
    status
        .code()
        .is_some_and(|code| NEVER_RAN_STATUSES.contains(&code))
        || NEVER_RAN_MESSAGES
            .iter()
            .any(|known| message.contains(known))
        || (says_missing && words[1..].iter().any(is_missing_file))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cmd_script_is_found_unless_an_exe_comes_first() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["npx", "npx.cmd", "node.exe", "node.cmd"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let find =
            |name: &str| find_windows_script(name.as_ref(), [folder.path().to_owned()].into_iter());
        assert_eq!(find("npx"), Some(folder.path().join("npx.cmd")));
        assert_eq!(find("node"), None);
        assert_eq!(find("java"), None);
    }
}
