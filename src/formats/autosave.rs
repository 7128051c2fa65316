//! Keeping unsaved boards on disk, so that they can be offered back after a crash.
//!
//! Each window writes `<window>.<board>.json` and holds a lock on `<window>.lock`. The system
//! releases a lock however its process ends. So a file whose lock is free was left behind, and
//! windows that are still open do not touch each other's files.

use std::{
    collections::{BTreeMap, HashSet},
    path::{Path, PathBuf},
    sync::{Mutex, mpsc},
    thread::{self, JoinHandle},
};

use serde::{Deserialize, Serialize};

use super::{
    disk::{Disk, Lock},
    map::Map,
    options::ReadOptions,
    read::read_bytes,
    stored::{self, Unreadable},
    text::to_text,
};

/// The JSON in an autosave file.
#[derive(Serialize, Deserialize)]
struct Contents {
    /// The map file that the board was opened from, and may be saved to.
    #[serde(default)]
    file: Option<String>,
    /// The board in the `.txt` format.
    map: String,
}

/// A board with changes that the user has not saved.
pub(crate) struct Unsaved {
    pub map: Map,
    /// The map file that the board was opened from.
    pub file: Option<PathBuf>,
}

/// One window's view of the folder. Dropping it waits for the last writes, however the game ends.
pub(crate) struct AutosaveFolder {
    /// The boards that earlier windows left unsaved, oldest first, each with its description.
    pub left_behind: Vec<(PathBuf, String)>,
    /// This window's files take their names from it.
    lock: Option<Lock>,
    writer: Writer,
    /// `None` in a browser, which has no threads. There `writer` does each job at once.
    thread: Option<WriterThread>,
    problems: Mutex<mpsc::Receiver<String>>,
    /// The ids of the boards that have a file.
    written: HashSet<u64>,
}

impl AutosaveFolder {
    /// Finds the boards that were left behind, and takes this window's lock. With no `folder`,
    /// nothing is kept.
    pub(crate) fn open(
        disk: &'static dyn Disk,
        folder: Option<&Path>,
        describe: fn(Unsaved) -> String,
        problems: &mut Vec<String>,
    ) -> Self {
        let mut left_behind = Vec::new();
        let mut lock = None;
        if let Some(folder) = folder {
            left_behind = find_left_behind(disk, folder, describe, problems);
            match disk.lock(folder) {
                Ok(new_lock) => lock = Some(new_lock),
                Err(error) => problems.push(format!(
                    "Unsaved boards cannot be kept in {}: {error}.",
                    folder.display()
                )),
            }
        }
        let (sender, receiver) = mpsc::channel();
        let writer = Writer {
            disk,
            problems: sender,
            is_failing: false,
        };
        Self {
            left_behind,
            lock,
            thread: writer.clone().spawn(),
            writer,
            problems: Mutex::new(receiver),
            written: HashSet::new(),
        }
    }

    /// Loads the newest board that was left behind. Its file becomes this window's, for board `id`.
    pub(crate) fn restore(&mut self, id: u64) -> Option<Result<Unsaved, String>> {
        let disk = self.writer.disk;
        let (path, _description) = self.left_behind.pop()?;
        let unsaved = match load(disk, &path) {
            Ok(unsaved) => unsaved,
            Err(error) => {
                let message = error
                    .set_aside_if_damaged(disk, &path)
                    .unwrap_or_else(|| "Another window has taken that board.".into());
                return Some(Err(message));
            }
        };
        if let Some(own_path) = self.path_for(id)
            && disk.rename(&path, &own_path).is_ok()
        {
            self.written.insert(id);
        }
        Some(Ok(unsaved))
    }

    /// Deletes the newest `count` boards that were left behind. One that cannot be deleted is
    /// offered again next time.
    pub(crate) fn discard(&mut self, count: usize) {
        let first = self.left_behind.len().saturating_sub(count);
        for (path, _description) in self.left_behind.drain(first..) {
            self.writer.disk.remove(&path);
        }
    }

    /// Writes board `id` in the background. Copying a big board is slow, so `unsaved` runs there
    /// too.
    pub(crate) fn write(&mut self, id: u64, unsaved: impl FnOnce() -> Unsaved + Send + 'static) {
        self.written.insert(id);
        self.submit(id, AutosaveJob::Write(Box::new(unsaved)));
    }

    /// Deletes the file of board `id`, if it has one.
    pub(crate) fn remove(&mut self, id: u64) {
        if self.written.remove(&id) {
            self.submit(id, AutosaveJob::Remove);
        }
    }

    /// A message for the user, each time that writing starts to fail.
    pub(crate) fn problem(&self) -> Option<String> {
        self.problems.lock().ok()?.try_recv().ok()
    }

    fn path_for(&self, id: u64) -> Option<PathBuf> {
        let lock = self.lock.as_ref()?;
        Some(lock.path.with_extension(format!("{id}.json")))
    }

    fn submit(&mut self, id: u64, job: AutosaveJob) {
        let Some(path) = self.path_for(id) else {
            return;
        };
        if let Some(thread) = &self.thread {
            thread.jobs.send((path, job)).ok();
        } else {
            self.writer.run(&path, job);
        }
    }
}

impl Drop for AutosaveFolder {
    fn drop(&mut self) {
        if let Some(WriterThread { jobs, handle }) = self.thread.take() {
            // Closing the channel ends the thread once it has done the jobs that are waiting.
            drop(jobs);
            handle.join().ok();
        }
        if let Some(lock) = self.lock.take() {
            let path = lock.path.clone();
            drop(lock);
            self.writer.disk.remove(&path);
        }
    }
}

/// Something to do to one board's file.
enum AutosaveJob {
    Write(Box<dyn FnOnce() -> Unsaved + Send>),
    Remove,
}

/// Does the jobs, and reports when writing starts to fail.
#[derive(Clone)]
struct Writer {
    disk: &'static dyn Disk,
    problems: mpsc::Sender<String>,
    is_failing: bool,
}

/// A [`Writer`] that runs on its own thread.
struct WriterThread {
    jobs: mpsc::Sender<(PathBuf, AutosaveJob)>,
    handle: JoinHandle<()>,
}

impl Writer {
    fn spawn(mut self) -> Option<WriterThread> {
        let (jobs, queue) = mpsc::channel::<(PathBuf, AutosaveJob)>();
        let work = move || {
            while let Ok(first) = queue.recv() {
                // Jobs pile up on a slow disk. Only the latest one for each file matters.
                let mut latest = BTreeMap::from([first]);
                latest.extend(queue.try_iter());
                for (path, job) in latest {
                    self.run(&path, job);
                }
            }
        };
        let handle = thread::Builder::new().spawn(work).ok()?;
        Some(WriterThread { jobs, handle })
    }

    fn run(&mut self, path: &Path, job: AutosaveJob) {
        match job {
            AutosaveJob::Write(unsaved) => self.write(path, unsaved()),
            AutosaveJob::Remove => self.disk.remove(path),
        }
    }

    fn write(&mut self, path: &Path, unsaved: Unsaved) {
        let contents = Contents {
            file: unsaved
                .file
                .and_then(|file| file.to_str().map(String::from)),
            map: to_text(&unsaved.map),
        };
        let result = stored::write(self.disk, path, &contents);
        if let Err(problem) = &result
            && !self.is_failing
        {
            let message =
                format!("{problem} Until you save it, closing the game would lose this board.");
            self.problems.send(message).ok();
        }
        self.is_failing = result.is_err();
    }
}

fn load(disk: &dyn Disk, path: &Path) -> Result<Unsaved, Unreadable> {
    let Contents { file, map } = stored::read(disk, path)?;
    let loaded = read_bytes("its map", map.as_bytes(), &ReadOptions::default())
        .map_err(|error| Unreadable::Damaged(error.to_string()))?;
    Ok(Unsaved {
        map: loaded.map,
        file: file.map(PathBuf::from),
    })
}

/// Lists the boards of windows that have closed, and deletes those windows' lock files.
fn find_left_behind(
    disk: &dyn Disk,
    folder: &Path,
    describe: fn(Unsaved) -> String,
    problems: &mut Vec<String>,
) -> Vec<(PathBuf, String)> {
    let mut boards = Vec::new();
    for path in disk.list(folder) {
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("lock") if !disk.is_locked(&path) => disk.remove(&path),
            Some("json") if !disk.is_locked(&lock_path_of(&path)) => match load(disk, &path) {
                Ok(unsaved) => boards.push((path, describe(unsaved))),
                Err(error) => {
                    if let Some(problem) = error.set_aside_if_damaged(disk, &path) {
                        problems.push(problem);
                    }
                }
            },
            _ => {}
        }
    }
    boards
}

/// From `<window>.<board>.json` to `<window>.lock`.
fn lock_path_of(board_path: &Path) -> PathBuf {
    board_path.with_extension("").with_extension("lock")
}
