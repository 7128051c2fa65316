//! A page cannot write files, so the game's own are entries in the browser's local storage. A
//! file's path is the key of its entry.

use std::{
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

use super::host;
use crate::formats::disk::{Disk, Lock};

/// Where settings, progress and the autosave are stored.
pub const DISK: &dyn Disk = &LocalStorage;

struct LocalStorage;

impl Disk for LocalStorage {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match host::read(&path.to_string_lossy()) {
            Ok(Some(text)) => Ok(text.into_bytes()),
            Ok(None) => Err(ErrorKind::NotFound.into()),
            Err(thrown) => Err(io::Error::other(host::error_message(&thrown))),
        }
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        // Local storage holds only text, and all the game's own files are text.
        let text = String::from_utf8_lossy(bytes);
        host::write(&path.to_string_lossy(), &text)
            .map_err(|thrown| io::Error::other(host::error_message(&thrown)))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let bytes = self.read(from)?;
        // The storage may be too full to hold both.
        self.remove(from);
        self.write(to, &bytes).inspect_err(|_| {
            self.write(from, &bytes).ok();
        })
    }

    fn remove(&self, path: &Path) {
        host::remove(&path.to_string_lossy());
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        host::list(&key_prefix(folder))
            .into_iter()
            .map(PathBuf::from)
            .collect()
    }

    fn lock(&self, folder: &Path) -> io::Result<Lock> {
        Ok(Lock {
            path: host::lock(&key_prefix(folder)).into(),
            // The browser holds the lock until the tab closes.
            _held: Box::new(()),
        })
    }

    fn is_locked(&self, lock: &Path) -> bool {
        host::is_locked(&lock.to_string_lossy())
    }
}

/// What the keys of all the files in `folder` start with.
fn key_prefix(folder: &Path) -> String {
    format!("{}/", folder.display())
}
