//! Unsaved boards, kept on disk and offered back.
//!
//! Each window writes `<window>.<board>.json` and holds a lock on `<window>.lock`. The system drops a lock however its
//! process ends, so a file whose lock is free was left behind, and windows that are still open leave each other alone.

use std::{
    collections::{BTreeMap, HashSet},
    path::{Path, PathBuf},
    sync::{Mutex, mpsc},
    thread::{self, JoinHandle},
};

use serde::{Deserialize, Serialize};

use super::{
    Map, ReadOptions,
    disk::{Disk, Lock},
    read_bytes,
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

type Chores = mpsc::Sender<(PathBuf, Chore)>;

/// Does the chores, and reports each time that writing starts to fail.
#[derive(Clone)]
struct Writer {
    disk: &'static dyn Disk,
    report: mpsc::Sender<String>,
    failing: bool,
}

/// One window's view of the folder. Dropping it waits for the last writes, however the game ends.
pub(crate) struct AutosaveFolder {
    /// The boards that earlier windows left unsaved, oldest first, each with its description.
    pub left_behind: Vec<(PathBuf, String)>,
    /// This window's files take their names from it.
    lock: Option<Lock>,
    writer: Writer,
    /// The writer's own thread, where there are threads.
    thread: Option<(Chores, JoinHandle<()>)>,
    problems: Mutex<mpsc::Receiver<String>>,
    /// The boards that have a file.
    written: HashSet<u64>,
}

impl AutosaveFolder {
    /// With no `folder`, nothing is kept.
    pub(crate) fn open(
        disk: &'static dyn Disk,
        folder: Option<&Path>,
        describe: fn(Unsaved) -> String,
        problems: &mut Vec<String>,
    ) -> Self {
        let left_behind = folder
            .map(|folder| left_behind(disk, folder, describe, problems))
            .unwrap_or_default();
        let lock = folder.and_then(|folder| {
            let refused = |error| {
                format!(
                    "Unsaved boards cannot be kept in {}: {error}.",
                    folder.display()
                )
            };
            disk.lock(folder)
                .map_err(|error| problems.push(refused(error)))
                .ok()
        });
        let (report, problems) = mpsc::channel();
        let writer = Writer {
            disk,
            report,
            failing: false,
        };
        let thread = writer.clone().start();
        Self {
            left_behind,
            lock,
            writer,
            thread,
            problems: Mutex::new(problems),
            written: HashSet::new(),
        }
    }

    /// The newest board left behind. Its file becomes this window's, for the board `id`.
    pub(crate) fn restore(&mut self, id: u64) -> Option<Result<Unsaved, String>> {
        let (disk, (path, _)) = (self.writer.disk, self.left_behind.pop()?);
        let taken = || "Another window has taken that board.".into();
        let unsaved =
            load(disk, &path).map_err(|fault| fault.settle(disk, &path).unwrap_or_else(taken));
        if unsaved.is_ok()
            && self
                .path_for(id)
                .is_some_and(|own| disk.rename(&path, &own).is_ok())
        {
            self.written.insert(id);
        }
        Some(unsaved)
    }

    /// Deletes the newest `count` boards left behind. One that will not go is offered again next time.
    pub(crate) fn discard(&mut self, count: usize) {
        for (path, _) in self
            .left_behind
            .drain(self.left_behind.len().saturating_sub(count)..)
        {
            self.writer.disk.remove(&path);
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
        self.problems.lock().ok()?.try_recv().ok()
    }

    fn path_for(&self, id: u64) -> Option<PathBuf> {
        Some(
            self.lock
                .as_ref()?
                .path
                .with_extension(format!("{id}.json")),
        )
    }

    fn ask(&mut self, id: u64, chore: Chore) {
        let Some(path) = self.path_for(id) else {
            return;
        };
        match &self.thread {
            Some((chores, _)) => drop(chores.send((path, chore))),
            None => self.writer.perform(&path, chore),
        }
    }
}

impl Drop for AutosaveFolder {
    fn drop(&mut self) {
        if let Some((chores, thread)) = self.thread.take() {
            drop(chores);
            let _ = thread.join();
        }
        if let Some(path) = self.lock.take().map(|lock| lock.path) {
            self.writer.disk.remove(&path);
        }
    }
}

impl Writer {
    fn start(mut self) -> Option<(Chores, JoinHandle<()>)> {
        let (chores, queue) = mpsc::channel::<(PathBuf, Chore)>();
        let thread = thread::Builder::new().spawn(move || {
            while let Ok(first) = queue.recv() {
                // On a slow disk only the latest state of each board is written.
                let latest: BTreeMap<_, _> = [first].into_iter().chain(queue.try_iter()).collect();
                for (path, chore) in latest {
                    self.perform(&path, chore);
                }
            }
        });
        Some((chores, thread.ok()?))
    }

    fn perform(&mut self, path: &Path, chore: Chore) {
        let Chore::Write(map) = chore else {
            return self.disk.remove(path);
        };
        let Unsaved { map, file } = map();
        let file = file.and_then(|file| file.to_str().map(String::from));
        let result = stored::write(
            self.disk,
            path,
            &Contents {
                file,
                map: to_text(&map),
            },
        );
        if !std::mem::replace(&mut self.failing, result.is_err())
            && let Err(problem) = result
        {
            let _ = self.report.send(format!(
                "{problem} Until you save it, closing the game would lose this board."
            ));
        }
    }
}

fn load(disk: &dyn Disk, path: &Path) -> Result<Unsaved, Unreadable> {
    let Contents { file, map } = stored::read(disk, path)?;
    let loaded = read_bytes("its map", map.as_bytes(), &ReadOptions::default());
    Ok(Unsaved {
        map: loaded
            .map_err(|error| Unreadable::Damaged(error.to_string()))?
            .map,
        file: file.map(Into::into),
    })
}

fn left_behind(
    disk: &dyn Disk,
    folder: &Path,
    describe: fn(Unsaved) -> String,
    problems: &mut Vec<String>,
) -> Vec<(PathBuf, String)> {
    let mut recoveries = Vec::new();
    for path in disk.list(folder) {
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("lock") if !disk.is_locked(&path) => disk.remove(&path),
            Some("json") if !disk.is_locked(&path.with_extension("").with_extension("lock")) => {
                match load(disk, &path) {
                    Ok(unsaved) => recoveries.push((path, describe(unsaved))),
                    Err(fault) => problems.extend(fault.settle(disk, &path)),
                }
            }
            _ => {}
        }
    }
    recoveries
}
