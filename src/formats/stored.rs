//! The versioned JSON files that the game keeps: settings, progress and autosaves.

use std::{io, path::Path};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::disk::Disk;

const FORMAT: u64 = 1;

#[derive(Serialize)]
struct Versioned<'a, T> {
    format: u64,
    #[serde(flatten)]
    contents: &'a T,
}

#[derive(Deserialize)]
struct Version {
    format: u64,
}

pub(crate) enum Unreadable {
    Missing,
    /// To be left just as it is.
    Refused(String),
    Damaged(String),
}

impl Unreadable {
    /// Sets a damaged file aside, and says what happened.
    pub(crate) fn settle(self, disk: &dyn Disk, path: &Path) -> Option<String> {
        let cause = match self {
            Self::Missing => return None,
            Self::Refused(cause) => {
                return Some(format!("{} is left as it is: {cause}.", path.display()));
            }
            Self::Damaged(cause) => cause,
        };
        let aside = (1..u32::MAX)
            .map(|number| path.with_extension(format!("damaged-{number}")))
            .find(|aside| !disk.exists(aside))?;
        Some(match disk.rename(path, &aside) {
            Ok(()) => format!(
                "{} was damaged ({cause}), and is set aside as {}.",
                path.display(),
                aside.file_name()?.display()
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
    // Notepad adds a byte-order mark.
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes);
    let damaged = |error: serde_json::Error| Unreadable::Damaged(error.to_string());
    let Version { format } = serde_json::from_slice(bytes).map_err(damaged)?;
    if format > FORMAT {
        return Err(Unreadable::Refused(format!(
            "it is in format {format}, from a newer catstar, and this one reads format {FORMAT}"
        )));
    }
    serde_json::from_slice(bytes).map_err(damaged)
}

pub(crate) fn write<T: Serialize>(
    disk: &dyn Disk,
    path: &Path,
    contents: &T,
) -> Result<(), String> {
    let attempt = || {
        disk.write(
            path,
            &serde_json::to_vec_pretty(&Versioned {
                format: FORMAT,
                contents,
            })?,
        )
    };
    attempt().map_err(|error: io::Error| format!("Could not write {}: {error}.", path.display()))
}
