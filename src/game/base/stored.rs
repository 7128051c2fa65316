//! Makes a resource last from one run of the game to the next.
//!
//! The resource is read from its file when the game starts. Systems change it like any other
//! resource, and one generic system writes it back whenever it has changed.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

use super::{merge::Merge, notices::Notices, platform::DISK};
use crate::formats::stored::{read, write};

/// The file in which the resource `T` is saved.
#[derive(Resource)]
pub struct StoredFile<T> {
    /// `None` if the player has no home folder. Nothing is saved then.
    path: Option<PathBuf>,
    /// The resource as it was when this window last read or saved it.
    last_saved: T,
}

impl<T: DeserializeOwned + Default + Clone> StoredFile<T> {
    /// Returns the file and the value that it holds. Both are to be inserted as resources.
    pub fn open(path: Option<PathBuf>, problems: &mut Vec<String>) -> (Self, T) {
        let value = match &path {
            Some(path) => read_or_default(path, problems),
            None => T::default(),
        };
        let file = Self {
            path,
            last_saved: value.clone(),
        };
        (file, value)
    }
}

/// A file that cannot be read adds to `problems`. A missing one does not: that is a first run.
fn read_or_default<T: DeserializeOwned + Default>(path: &Path, problems: &mut Vec<String>) -> T {
    match read(DISK, path) {
        Ok(value) => value,
        Err(error) => {
            if let Some(problem) = error.set_aside_if_damaged(DISK, path) {
                problems.push(problem);
            }
            T::default()
        }
    }
}

/// A system that saves the resource `T` if it has changed.
pub fn save_if_changed<T>(
    value: Res<T>,
    mut file: ResMut<StoredFile<T>>,
    mut notices: ResMut<Notices>,
) where
    T: Resource + Serialize + DeserializeOwned + Merge + Clone + PartialEq,
{
    // Bevy's `is_changed` is not enough: it is true after any mutable borrow, and a checkbox
    // borrows its setting in every frame that shows it.
    if *value == file.last_saved {
        return;
    }
    let before = std::mem::replace(&mut file.last_saved, value.clone());
    let Some(path) = &file.path else { return };

    // Another window may have written the file since this one read it.
    let merged = match read(DISK, path) {
        Ok(on_disk) => value.merge(&before, on_disk),
        Err(error) => {
            if let Some(problem) = error.set_aside_if_damaged(DISK, path) {
                notices.warn(problem);
            }
            // A damaged file has just been moved aside. One that is still there, such as a file
            // from a newer catstar, must not be overwritten.
            if DISK.exists(path) {
                return;
            }
            value.clone()
        }
    };
    if let Err(problem) = write(DISK, path, &merged) {
        notices.warn(problem);
    }
}
