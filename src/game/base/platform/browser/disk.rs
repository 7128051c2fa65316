//! The game's own files, as entries in the browser's local storage, each named by its path.

use std::{
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

use super::host;
use crate::formats::disk::{Disk, Lock};

pub const DISK: &dyn Disk = &LocalStorage;

struct LocalStorage;

impl Disk for LocalStorage {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let text = host::read(&path.to_string_lossy())
            .map_err(|thrown| io::Error::other(host::cause(&thrown)))?;
        text.map(String::into_bytes)
            .ok_or_else(|| ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let written = host::write(&path.to_string_lossy(), &String::from_utf8_lossy(bytes));
        written.map_err(|thrown| io::Error::other(host::cause(&thrown)))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.write(to, &self.read(from)?)
            .inspect(|()| self.remove(from))
    }

    fn remove(&self, path: &Path) {
        host::remove(&path.to_string_lossy());
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        host::list(&format!("{}/", folder.display()))
            .into_iter()
            .map(PathBuf::from)
            .collect()
    }

    fn lock(&self, folder: &Path) -> io::Result<Lock> {
        Ok(Lock {
            path: host::lock(&format!("{}/", folder.display())).into(),
            _held: Box::new(()),
        })
    }

    fn is_locked(&self, lock: &Path) -> bool {
        host::is_locked(&lock.to_string_lossy())
    }
}
