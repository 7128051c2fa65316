//! The JSON files that the game keeps: settings, progress and autosaves.
//!
//! Each has a format number, so that an older catstar does not misread or overwrite a newer one's
//! file. A damaged file is renamed and never deleted.

use std::{io, path::Path};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::disk::Disk;

const FORMAT: u64 = 1;

/// Notepad puts this at the start of a file that it saves.
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// A file as it is written: the format number, and then the keys of its contents.
#[derive(Serialize)]
struct Versioned<'a, T> {
    format: u64,
    #[serde(flatten)]
    contents: &'a T,
}

/// The format number alone. It is read first, since a newer file's other keys may not parse.
#[derive(Deserialize)]
struct Version {
    format: u64,
}

/// Why a stored file could not be read.
pub(crate) enum Unreadable {
    Missing,
    /// The file may be fine, so it must be left as it is.
    Refused(String),
    Damaged(String),
}

impl Unreadable {
    /// Renames the file if it is damaged, and returns a message for the user if there is one.
    pub(crate) fn set_aside_if_damaged(self, disk: &dyn Disk, path: &Path) -> Option<String> {
        let cause = match self {
            Self::Missing => return None,
            Self::Refused(cause) => {
                return Some(format!("{} is left as it is: {cause}.", path.display()));
            }
            Self::Damaged(cause) => cause,
        };
        let new_path = (1..u32::MAX)
            .map(|number| path.with_extension(format!("damaged-{number}")))
            .find(|candidate| !disk.exists(candidate))?;
        Some(match disk.rename(path, &new_path) {
            Ok(()) => format!(
                "{} was damaged ({cause}), and is set aside as {}.",
                path.display(),
                new_path.file_name()?.display()
            ),
            Err(error) => format!(
                "{} is damaged ({cause}), and could not be set aside: {error}.",
                path.display()
            ),
        })
    }
}

pub(crate) fn read<T: DeserializeOwned>(disk: &dyn Disk, path: &Path) -> Result<T, Unreadable> {
    let bytes = disk.read(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Unreadable::Missing,
        _ => Unreadable::Refused(error.to_string()),
    })?;
    let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes);
    let damaged = |error: serde_json::Error| Unreadable::Damaged(error.to_string());
    let Version { format } = serde_json::from_slice(bytes).map_err(damaged)?;
    if format > FORMAT {
        return Err(Unreadable::Refused(format!(
            "it is in format {format}, from a newer catstar, and this one reads format {FORMAT}"
        )));
    }
    serde_json::from_slice(bytes).map_err(damaged)
}

/// Writes a file. The error is a message for the user.
pub(crate) fn write<T: Serialize>(
    disk: &dyn Disk,
    path: &Path,
    contents: &T,
) -> Result<(), String> {
    let versioned = Versioned {
        format: FORMAT,
        contents,
    };
    serde_json::to_vec_pretty(&versioned)
        .map_err(io::Error::from)
        .and_then(|json| disk.write(path, &json))
        .map_err(|error| format!("Could not write {}: {error}.", path.display()))
}
