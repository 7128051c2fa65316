//! A resource that is kept in a file.

use std::path::PathBuf;

use bevy::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

use super::{Notices, platform::DISK};
use crate::formats::stored::{read, write};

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
        let read = path.as_deref().map(|path| {
            read(DISK, path).map_err(|fault| problems.extend(fault.settle(DISK, path)))
        });
        let value: T = read.and_then(Result::ok).unwrap_or_default();
        (
            Self {
                path,
                last_kept: value.clone(),
            },
            value,
        )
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
    let merged = match read(DISK, path) {
        Ok(on_disk) => value.merge(&before, on_disk),
        Err(fault) => {
            fault
                .settle(DISK, path)
                .into_iter()
                .for_each(|problem| notices.warn(problem));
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
