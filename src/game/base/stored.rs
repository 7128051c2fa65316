//! A versioned JSON file.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use bevy::prelude::*;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::Notices;
use crate::formats::write_atomic;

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

pub enum Unreadable {
    Missing,
    /// To be left just as it is.
    Refused(String),
    Damaged(String),
}

impl Unreadable {
    /// Sets a damaged file aside, and says what happened.
    pub fn settle(self, path: &Path) -> Option<String> {
        let cause = match self {
            Self::Missing => return None,
            Self::Refused(cause) => return Some(format!("{} is left as it is: {cause}.", path.display())),
            Self::Damaged(cause) => cause,
        };
        let aside = (1..u32::MAX)
            .map(|number| path.with_extension(format!("damaged-{number}")))
            .find(|aside| !aside.exists())?;
        Some(match fs::rename(path, &aside) {
            Ok(()) => format!(
                "{} was damaged ({cause}), and is set aside as {}.",
                path.display(),
                aside.file_name()?.display()
            ),
            Err(error) => format!("{} is damaged ({cause}), and could not be set aside: {error}.", path.display()),
        })
    }
}

pub fn read<T: DeserializeOwned>(path: &Path) -> Result<T, Unreadable> {
    let bytes = fs::read(path).map_err(|error| match error.kind() {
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

pub fn write<T: Serialize>(path: &Path, contents: &T) -> Result<(), String> {
    let attempt = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        write_atomic(path, &serde_json::to_vec_pretty(&Versioned { format: FORMAT, contents })?)
    };
    attempt().map_err(|error: io::Error| format!("Could not write {}: {error}.", path.display()))
}

/// How a change joins what another window may have written meanwhile.
pub trait Merge: Sized {
    fn merge(&self, before: &Self, on_disk: Self) -> Self;
}

/// The file behind the resource `T`.
#[derive(Resource)]
pub struct Stored<T> {
    path: Option<PathBuf>,
    last_kept: T,
}

impl<T: DeserializeOwned + Default + Clone> Stored<T> {
    pub fn open(path: Option<PathBuf>, problems: &mut Vec<String>) -> (Self, T) {
        let read = path.as_deref().map(|path| read(path).map_err(|fault| problems.extend(fault.settle(path))));
        let value: T = read.and_then(Result::ok).unwrap_or_default();
        (Self { path, last_kept: value.clone() }, value)
    }
}

pub fn keep<T>(value: Res<T>, mut stored: ResMut<Stored<T>>, mut notices: ResMut<Notices>)
where
    T: Resource + Serialize + DeserializeOwned + Merge + Clone + PartialEq,
{
    if *value == stored.last_kept {
        return;
    }
    let before = std::mem::replace(&mut stored.last_kept, value.clone());
    let Some(path) = &stored.path else { return };
    let merged = match read(path) {
        Ok(on_disk) => value.merge(&before, on_disk),
        Err(fault) => {
            fault.settle(path).into_iter().for_each(|problem| notices.warn(problem));
            if path.exists() {
                return;
            }
            value.clone()
        }
    };
    if let Err(problem) = write(path, &merged) {
        notices.warn(problem);
    }
}
