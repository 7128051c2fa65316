//! A GIF is drawn by `catstar record` in a second process, so that the window stays lively.

use std::{
    io::{self, BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use crate::game::base::{Settings, platform::PLAIN_PROGRESS};

/// Saves a GIF of the map in `text`. The recorder reads the settings from their file.
pub async fn record_gif(
    text: String,
    _: Settings,
    path: PathBuf,
    progress: impl Fn(u32),
) -> Result<(), String> {
    run(&text, &path, progress)
        .map_err(|error| format!("Could not start the recorder: {error}."))?
}

fn run(text: &str, path: &Path, progress: impl Fn(u32)) -> io::Result<Result<(), String>> {
    let mut recorder = Command::new(std::env::current_exe()?);
    recorder
        .args(["record", "-", "--output"])
        .arg(std::path::absolute(path)?)
        .env(PLAIN_PROGRESS, "1");
    let mut recorder = recorder
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()?;
    // If the recorder stops reading, its own message says why.
    let _ = recorder
        .stdin
        .take()
        .map(|mut input| input.write_all(text.as_bytes()));
    let mut complaint = String::from("The recorder stopped.");
    for line in recorder
        .stderr
        .take()
        .map(BufReader::new)
        .into_iter()
        .flat_map(BufRead::lines)
        .map_while(Result::ok)
    {
        match line.parse() {
            Ok(percent) => progress(percent),
            Err(_) => complaint = line,
        }
    }
    Ok(if recorder.wait()?.success() {
        Ok(())
    } else {
        Err(complaint)
    })
}
