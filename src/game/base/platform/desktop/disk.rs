//! Stores the game's own files on a real disk, where several windows may be using them at once.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    time::SystemTime,
};

use crate::formats::{
    disk::{Disk, Lock},
    write_safely,
};

/// Where settings, progress and the autosave are stored.
pub const DISK: &dyn Disk = &FileSystem;

struct FileSystem;

impl Disk for FileSystem {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder)?;
        }
        write_safely(path, bytes)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn remove(&self, path: &Path) {
        let _ = fs::remove_file(path);
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let Ok(entries) = fs::read_dir(folder) else {
            return Vec::new();
        };
        let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort_by_cached_key(|path| modified_time(path));
        paths
    }

    fn lock(&self, folder: &Path) -> io::Result<Lock> {
        // The time and the process id together make a name that no other window has.
        let now = SystemTime::now()
            .duration_since(SystemTime::UNIX_EPOCH)
            .unwrap_or_default();
        let path = folder.join(format!("{}-{}.lock", now.as_nanos(), std::process::id()));
        fs::create_dir_all(folder)?;
        let file = File::create(&path)?;
        // Some file systems have no locks. The worst result is that a second window offers to
        // restore the board that this one still has open.
        let _ = file.try_lock();
        Ok(Lock {
            path,
            _held: Box::new(file),
        })
    }

    fn is_locked(&self, lock: &Path) -> bool {
        let Ok(file) = File::open(lock) else {
            return false;
        };
        // The lock asked for is a shared one, because NFS gives an exclusive lock only on a file
        // that is open for writing.
        matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock))
    }
}

fn modified_time(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}
