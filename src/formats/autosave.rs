//! Unsaved boards, kept on disk and offered back.
//!
//! Each window writes `<window>.<board>.json` and holds a lock on `<window>.lock`. The system drops a lock however its
//! process ends, so a file whose lock is free was left behind, and windows that are still open leave each other alone.

use std::{
    collections::{BTreeMap, HashSet},
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    sync::{Mutex, mpsc},
    thread::{self, JoinHandle},
    time::SystemTime,
};

use serde::{Deserialize, Serialize};

use super::{
    Map, ReadOptions, read_bytes,
    stored::{self, Unreadable},
    to_text,
};

#[derive(Serialize, Deserialize)]
struct Contents {
    /// The map file that the board was opened from, and may be saved to.
    #[serde(default)]
    file: Option<String>,
    /// The board in the `.txt` form.
    map: String,
}

pub(crate) struct Unsaved {
    pub map: Map,
    pub file: Option<PathBuf>,
}

enum Chore {
    /// Copying a big board takes a while, so that too is left to the writer.
    Write(Box<dyn FnOnce() -> Unsaved + Send>),
    Remove,
}

struct Writer {
    chores: mpsc::Sender<(PathBuf, Chore)>,
    problems: Mutex<mpsc::Receiver<String>>,
    thread: JoinHandle<()>,
}

/// One window's view of the folder.
#[derive(Default)]
pub(crate) struct AutosaveFolder {
    /// The boards that earlier windows left unsaved, oldest first, each with its description.
    pub left_behind: Vec<(PathBuf, String)>,
    /// The path of the lock, from which this window's files take their names.
    lock: Option<(PathBuf, File)>,
    writer: Option<Writer>,
    /// The boards that have a file.
    written: HashSet<u64>,
}

impl AutosaveFolder {
    pub(crate) fn open(folder: &Path, describe: fn(Unsaved) -> String, problems: &mut Vec<String>) -> Self {
        let mut opened = Self { left_behind: left_behind(folder, describe, problems), ..Self::default() };
        let started = SystemTime::now().duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
        let path = folder.join(format!("{}-{}.lock", started.as_nanos(), std::process::id()));
        match fs::create_dir_all(folder).and_then(|()| File::create(&path)) {
            Ok(lock) => {
                // Where a file system has no locks, the worst is that an open window's board is offered twice.
                let _ = lock.try_lock();
                (opened.lock, opened.writer) = (Some((path, lock)), Some(Writer::start()));
            }
            Err(error) => problems.push(format!("Unsaved boards cannot be kept in {}: {error}.", folder.display())),
        }
        opened
    }

    /// The newest board left behind. Its file becomes this window's, for the board `id`.
    pub(crate) fn restore(&mut self, id: u64) -> Option<Result<Unsaved, String>> {
        let (path, _) = self.left_behind.pop()?;
        let taken = || "Another window has taken that board.".into();
        let unsaved = load(&path).map_err(|fault| fault.settle(&path).unwrap_or_else(taken));
        if unsaved.is_ok() && self.path_for(id).is_some_and(|own| fs::rename(&path, own).is_ok()) {
            self.written.insert(id);
        }
        Some(unsaved)
    }

    /// Deletes the newest `count` boards left behind.
    pub(crate) fn discard(&mut self, count: usize) {
        for (path, _) in self.left_behind.drain(self.left_behind.len().saturating_sub(count)..) {
            // If it will not go, it is offered again next time.
            let _ = fs::remove_file(path);
        }
    }

    pub(crate) fn write(&mut self, id: u64, unsaved: impl FnOnce() -> Unsaved + Send + 'static) {
        self.written.insert(id);
        self.ask(id, Chore::Write(Box::new(unsaved)));
    }

    pub(crate) fn remove(&mut self, id: u64) {
        if self.written.remove(&id) {
            self.ask(id, Chore::Remove);
        }
    }

    /// What has gone wrong in writing, each time that it starts to.
    pub(crate) fn problem(&self) -> Option<String> {
        self.writer.as_ref()?.problems.lock().ok()?.try_recv().ok()
    }

    /// Waits for the last writes, and gives up the lock.
    pub(crate) fn close(&mut self) {
        if let Some(Writer { chores, thread, .. }) = self.writer.take() {
            drop(chores);
            let _ = thread.join();
        }
        if let Some((path, lock)) = self.lock.take() {
            drop(lock);
            let _ = fs::remove_file(path);
        }
    }

    fn path_for(&self, id: u64) -> Option<PathBuf> {
        Some(self.lock.as_ref()?.0.with_extension(format!("{id}.json")))
    }

    fn ask(&self, id: u64, chore: Chore) {
        if let Some((path, writer)) = self.path_for(id).zip(self.writer.as_ref()) {
            let _ = writer.chores.send((path, chore));
        }
    }
}

impl Writer {
    fn start() -> Self {
        let (chores, queue) = mpsc::channel::<(PathBuf, Chore)>();
        let (report, problems) = mpsc::channel();
        let thread = thread::spawn(move || {
            let mut failing = false;
            while let Ok(first) = queue.recv() {
                // On a slow disk only the latest state of each board is written.
                let latest: BTreeMap<_, _> = [first].into_iter().chain(queue.try_iter()).collect();
                for (path, chore) in latest {
                    let Chore::Write(map) = chore else {
                        let _ = fs::remove_file(path);
                        continue;
                    };
                    let Unsaved { map, file } = map();
                    let file = file.and_then(|file| file.to_str().map(String::from));
                    let result = stored::write(&path, &Contents { file, map: to_text(&map) });
                    if !std::mem::replace(&mut failing, result.is_err())
                        && let Err(problem) = result
                    {
                        let _ = report.send(format!("{problem} Until you save it, a crash would lose this board."));
                    }
                }
            }
        });
        Self { chores, problems: Mutex::new(problems), thread }
    }
}

fn load(path: &Path) -> Result<Unsaved, Unreadable> {
    let Contents { file, map } = stored::read(path)?;
    let loaded = read_bytes("its map", map.as_bytes(), &ReadOptions::default());
    Ok(Unsaved { map: loaded.map_err(|error| Unreadable::Damaged(error.to_string()))?.map, file: file.map(Into::into) })
}

fn is_locked(lock: &Path) -> bool {
    File::open(lock).is_ok_and(|file| matches!(file.try_lock(), Err(TryLockError::WouldBlock)))
}

fn left_behind(folder: &Path, describe: fn(Unsaved) -> String, problems: &mut Vec<String>) -> Vec<(PathBuf, String)> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort_by_cached_key(|path| path.metadata().and_then(|metadata| metadata.modified()).ok());
    let mut recoveries = Vec::new();
    for path in paths {
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("lock") if !is_locked(&path) => drop(fs::remove_file(&path)),
            Some("json") if !is_locked(&path.with_extension("").with_extension("lock")) => match load(&path) {
                Ok(unsaved) => recoveries.push((path, describe(unsaved))),
                Err(fault) => problems.extend(fault.settle(&path)),
            },
            _ => {}
        }
    }
    recoveries
}
