//! The game's own files, on a real disk.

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

pub const DISK: &dyn Disk = &FileSystem;

struct FileSystem;

impl Disk for FileSystem {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        write_safely(path, bytes)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn remove(&self, path: &Path) {
        let _ = fs::remove_file(path);
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut paths: Vec<_> = fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
            .collect();
        paths.sort_by_cached_key(|path| {
            path.metadata()
                .and_then(|metadata| metadata.modified())
                .ok()
        });
        paths
    }

    fn lock(&self, folder: &Path) -> io::Result<Lock> {
        let started = SystemTime::now()
            .duration_since(SystemTime::UNIX_EPOCH)
            .unwrap_or_default();
        let path = folder.join(format!(
            "{}-{}.lock",
            started.as_nanos(),
            std::process::id()
        ));
        let file = fs::create_dir_all(folder).and_then(|()| File::create(&path))?;
        // Where a file system has no locks, the worst is that an open window's board is offered twice.
        let _ = file.try_lock();
        Ok(Lock {
            path,
            _held: Box::new(file),
        })
    }

    /// Asks for a shared lock: NFS gives an exclusive one only on a file that is open for writing.
    fn is_locked(&self, lock: &Path) -> bool {
        File::open(lock)
            .is_ok_and(|file| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }
}
