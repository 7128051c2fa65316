//! The game keeps its own files, such as settings and autosaves, both on a desktop and in a
//! browser. A browser has no folders, so this trait hides the difference.

use std::{
    io,
    path::{Path, PathBuf},
};

/// A place to keep files: the file system, or a browser's storage.
pub(crate) trait Disk: Send + Sync {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Writes the whole file or nothing, and creates its folder if needed.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    /// Deletes a file. A failure is ignored.
    fn remove(&self, path: &Path);

    /// The files in `folder`, oldest first.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// Creates a lock with a new name in `folder`. It lasts until it is dropped, or until the game
    /// ends in any way.
    fn lock(&self, folder: &Path) -> io::Result<Lock>;

    /// Whether a game that is still running holds this lock.
    fn is_locked(&self, lock: &Path) -> bool;

    fn exists(&self, path: &Path) -> bool {
        self.list(path.parent().unwrap_or(path))
            .iter()
            .any(|other| other == path)
    }
}

/// A lock file, which shows other windows that this one is still open.
pub(crate) struct Lock {
    /// It ends in `.lock`, and has no other dot in its name.
    pub path: PathBuf,
    /// Dropping this releases the lock.
    pub _held: Box<dyn Send + Sync>,
}
