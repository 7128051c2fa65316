//! Keeping unsaved boards on disk, so that they can be offered back after a crash.
//!
//! Each window writes `<window>.<board>.json` and holds a lock on `<window>.lock`. The system
//! releases a lock however its process ends. So a file whose lock is free was left behind, and
//! windows that are still open do not touch each other's files.
//!
//! Discarding a board only gives its file another extension, so that it can be undone.

mod contents;
mod writer;

use std::{
    collections::HashSet,
    io,
    path::{Path, PathBuf},
};

pub(crate) use self::contents::Unsaved;
use self::writer::{AutosaveJob, AutosaveWriter};
use super::disk::{Disk, Lock};

// How many discarded and downloaded boards outlast a restart, and how large they may be in all.
const MAX_SPARE_COPIES: usize = 20;
const MAX_SPARE_BYTES: usize = 1 << 20;

/// Why a copy of a board is kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CopyKind {
    Unsaved,
    Discarded,
    /// It was saved on a page, which is never told whether a download was allowed.
    Downloaded,
}

impl CopyKind {
    fn extension(self) -> &'static str {
        match self {
            Self::Unsaved => "json",
            Self::Discarded => "discarded",
            Self::Downloaded => "downloaded",
        }
    }

    fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Unsaved, Self::Discarded, Self::Downloaded]
            .into_iter()
            .find(|kind| extension == kind.extension())
    }
}

/// A file that an earlier window left behind.
pub(crate) struct AutosaveFile {
    path: PathBuf,
    pub kind: CopyKind,
}

/// One window's view of the folder. Dropping it waits for the last writes, however the game ends.
pub(crate) struct AutosaveFolder {
    disk: &'static dyn Disk,
    /// This window's files take their names from it. With none, nothing is kept.
    lock: Option<Lock>,
    writer: AutosaveWriter,
    /// The ids of the boards that have an unsaved copy.
    written: HashSet<u64>,
}

impl AutosaveFolder {
    /// Takes this window's lock. With no `folder`, nothing is kept.
    pub(crate) fn open(
        disk: &'static dyn Disk,
        folder: Option<&Path>,
        problems: &mut Vec<String>,
    ) -> Self {
        let mut lock = None;
        if let Some(folder) = folder {
            match disk.lock(folder) {
                Ok(new_lock) => lock = Some(new_lock),
                Err(error) => problems.push(format!(
                    "Unsaved boards cannot be kept in {}: {error}.",
                    folder.display()
                )),
            }
        }
        Self {
            disk,
            lock,
            writer: AutosaveWriter::new(disk),
            written: HashSet::new(),
        }
    }

    /// The error is a message for the user.
    pub(crate) fn load(&self, file: &AutosaveFile) -> Result<Unsaved, String> {
        Unsaved::read(self.disk, &file.path).map_err(|error| {
            error
                .set_aside_if_damaged(self.disk, &file.path)
                .unwrap_or_else(|| "Another window has taken that board.".into())
        })
    }

    /// Makes `file` this window's copy of board `id`, so that later edits go to the same file.
    pub(crate) fn adopt(&mut self, file: &AutosaveFile, id: u64) {
        if let Some(own_path) = self.path_for(id, CopyKind::Unsaved)
            && self.disk.rename(&file.path, &own_path).is_ok()
        {
            self.written.insert(id);
        }
    }

    pub(crate) fn change_kind(&self, file: &mut AutosaveFile, kind: CopyKind) -> io::Result<()> {
        let path = file.path.with_extension(kind.extension());
        self.disk.rename(&file.path, &path)?;
        *file = AutosaveFile { path, kind };
        Ok(())
    }

    /// Writes a copy of board `id` in the background, where `unsaved` is called too.
    pub(crate) fn write(
        &mut self,
        id: u64,
        kind: CopyKind,
        unsaved: impl FnOnce() -> Unsaved + Send + 'static,
    ) {
        if kind == CopyKind::Unsaved {
            self.written.insert(id);
        }
        self.submit(id, kind, AutosaveJob::Write(Box::new(unsaved)));
    }

    /// Deletes the unsaved copy of board `id`, if it has one.
    pub(crate) fn remove(&mut self, id: u64) {
        if self.written.remove(&id) {
            self.submit(id, CopyKind::Unsaved, AutosaveJob::Remove);
        }
    }

    /// A message for the user, each time that writing starts to fail.
    pub(crate) fn problem(&self) -> Option<String> {
        self.writer.problem()
    }

    fn path_for(&self, id: u64, kind: CopyKind) -> Option<PathBuf> {
        let lock = self.lock.as_ref()?;
        let extension = format!("{id}.{}", kind.extension());
        Some(lock.path.with_extension(extension))
    }

    fn submit(&mut self, id: u64, kind: CopyKind, job: AutosaveJob) {
        if let Some(path) = self.path_for(id, kind) {
            self.writer.submit(path, job);
        }
    }
}

impl Drop for AutosaveFolder {
    fn drop(&mut self) {
        self.writer.finish();
        if let Some(lock) = self.lock.take() {
            let path = lock.path.clone();
            drop(lock);
            self.disk.remove(&path);
        }
    }
}

/// Lists the files of windows that have closed, newest first. It deletes those windows' locks, and
/// the oldest of the copies that nobody has said they need.
pub(crate) fn find_left_behind(disk: &dyn Disk, folder: &Path) -> Vec<AutosaveFile> {
    let mut files = Vec::new();
    let mut spare_count = 0;
    let mut spare_bytes = 0;
    for path in disk.list(folder).into_iter().rev() {
        let lock = lock_path_of(&path);
        if disk.is_locked(&lock) {
            continue;
        }
        if path == lock {
            disk.remove(&path);
        }
        let Some(kind) = CopyKind::of(&path) else {
            continue;
        };
        if kind != CopyKind::Unsaved {
            let bytes = disk.read(&path).map_or(0, |bytes| bytes.len());
            if spare_count == MAX_SPARE_COPIES || spare_bytes + bytes > MAX_SPARE_BYTES {
                disk.remove(&path);
                continue;
            }
            spare_count += 1;
            spare_bytes += bytes;
        }
        files.push(AutosaveFile { path, kind });
    }
    files
}

/// From `<window>.<board>.json`, or any other file of that window, to `<window>.lock`.
fn lock_path_of(path: &Path) -> PathBuf {
    path.with_extension("").with_extension("lock")
}
