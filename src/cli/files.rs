//! The file names in a command's arguments: what `-` means, and how a file is written without
//! destroying the user's work.

use std::path::{Path, PathBuf};

use super::exit::Failure;
use crate::formats::{files_referred_to, is_same_file, write_safely};

/// The name `-` stands for standard input or standard output.
pub(super) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// The extension in lower case, or an empty string if there is none.
pub(super) fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// What to call a map in a message.
pub(super) fn map_name(path: Option<&Path>) -> String {
    match path {
        None => "the default map".into(),
        Some(path) if is_dash(path) => "standard input".into(),
        Some(path) => path.display().to_string(),
    }
}

/// Fails if `output` is the file `input`, or a file that `input` refers to, under any of its names.
pub(super) fn refuse_to_overwrite(input: &Path, output: &Path) -> Result<(), Failure> {
    if is_dash(input) {
        return Ok(());
    }
    let is_output = |path: &PathBuf| is_same_file(path, output);
    let cause = if is_same_file(input, output) {
        "it is the file being read".to_owned()
    } else if output.exists() && files_referred_to(input).iter().any(is_output) {
        format!("{} refers to it", input.display())
    } else {
        return Ok(());
    };
    Err(Failure::cannot_write(
        output,
        format!("{cause}; choose another name"),
    ))
}

/// Writes the whole file, or leaves the old one as it was.
pub(super) fn write_file(path: &Path, text: &str) -> Result<(), Failure> {
    write_safely(path, text.as_bytes()).map_err(|error| Failure::cannot_write(path, error))
}
