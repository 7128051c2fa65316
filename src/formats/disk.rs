//! Where the game keeps its own files. A browser has no folders, so it offers its storage in their place.

use std::{
    io,
    path::{Path, PathBuf},
};

pub(crate) trait Disk: Send + Sync {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Whole or not at all, making the folder if need be.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    /// A file that will not go is left.
    fn remove(&self, path: &Path);

    /// Oldest first.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// Takes a lock of a new name in `folder`. It lasts until it is dropped, or the game ends in any way.
    fn lock(&self, folder: &Path) -> io::Result<Lock>;

    fn is_locked(&self, lock: &Path) -> bool;

    fn exists(&self, path: &Path) -> bool {
        self.list(path.parent().unwrap_or(path))
            .iter()
            .any(|other| other == path)
    }
}

pub(crate) struct Lock {
    /// It ends in `.lock`, and has no other dot in its name.
    pub path: PathBuf,
    pub _held: Box<dyn Send + Sync>,
}
