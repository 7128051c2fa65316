//! Draws a GIF without freezing the window, by running `catstar record` as a second process.

use std::{
    env,
    io::{self, BufRead, BufReader, Write},
    path::{self, Path, PathBuf},
    process::{Child, ChildStderr, Command, Stdio},
};

use crate::game::base::{platform::common::PLAIN_PROGRESS, settings::Settings};

/// Saves a GIF of the search on a map, and calls `progress` with percentages meanwhile.
///
/// Only the browser needs to be given the settings. The second process reads them from their file.
pub async fn record_gif(
    map_text: String,
    _settings: Settings,
    path: PathBuf,
    progress: impl Fn(u32),
) -> Result<(), String> {
    let cannot_start = |error: io::Error| format!("Could not start the recorder: {error}.");
    let mut recorder = start_recorder(&path).map_err(cannot_start)?;

    // The pipe is closed at the end of this block, which tells the recorder that it has the whole
    // map.
    if let Some(mut input) = recorder.stdin.take() {
        // If the recorder stops reading, its own message says why.
        let _ = input.write_all(map_text.as_bytes());
    }
    let last_message = match recorder.stderr.take() {
        Some(output) => follow_progress(output, progress),
        None => None,
    };

    let status = recorder.wait().map_err(cannot_start)?;
    if status.success() {
        Ok(())
    } else {
        Err(last_message.unwrap_or_else(|| "The recorder stopped.".into()))
    }
}

/// Starts this same program again, to read a map from its standard input and write a GIF to `path`.
fn start_recorder(path: &Path) -> io::Result<Child> {
    Command::new(env::current_exe()?)
        .args(["record", "-", "--output"])
        .arg(path::absolute(path)?)
        .env(PLAIN_PROGRESS, "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
}

/// Passes each percentage that the recorder prints to `progress`, until the recorder ends. Returns
/// the last line that was not a percentage, which is the error message if there was one.
fn follow_progress(output: ChildStderr, progress: impl Fn(u32)) -> Option<String> {
    let mut last_message = None;
    for line in BufReader::new(output).lines().map_while(Result::ok) {
        match line.parse() {
            Ok(percent) => progress(percent),
            Err(_) => last_message = Some(line),
        }
    }
    last_message
}
