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
    time::{Duration, SystemTime},
};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    formats::{self, ReadOptions},
    game::{
        base::{
            Notices,
            stored::{self, Unreadable},
        },
        world::{TileMap, edit::MapPutAway, source::Source},
    },
};

/// With the time that a write takes, this keeps what a crash can lose under two seconds.
const INTERVAL: Duration = Duration::from_millis(700);

#[derive(Serialize, Deserialize)]
struct Contents {
    /// The map file that the board was opened from, and may be saved to.
    #[serde(default)]
    file: Option<String>,
    /// The board in the `.txt` form.
    map: String,
}

/// A board that an earlier window left unsaved.
pub struct Recovery {
    pub description: String,
    path: PathBuf,
}

enum Chore {
    Write(Box<TileMap>),
    Remove,
}

struct Writer {
    chores: mpsc::Sender<(PathBuf, Chore)>,
    problems: Mutex<mpsc::Receiver<String>>,
    thread: JoinHandle<()>,
}

#[derive(Resource, Default)]
pub struct Autosave {
    /// Oldest first.
    pub recoveries: Vec<Recovery>,
    /// The path of the lock, from which this window's files take their names.
    lock: Option<(PathBuf, File)>,
    writer: Option<Writer>,
    /// The boards that have a file.
    written: HashSet<u64>,
    revision: u64,
    last_write: Duration,
}

impl Autosave {
    pub fn start(folder: Option<PathBuf>, problems: &mut Vec<String>) -> Self {
        let Some(folder) = folder else {
            problems.push("There is no home folder, so unsaved boards and settings will not be kept.".into());
            return Self::default();
        };
        let recoveries = left_behind(&folder, problems);
        let started = SystemTime::now().duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
        let path = folder.join(format!("{}-{}.lock", started.as_nanos(), std::process::id()));
        match fs::create_dir_all(&folder).and_then(|()| File::create(&path)) {
            Ok(lock) => {
                // Where a file system has no locks, the worst is that an open window's board is offered twice.
                let _ = lock.try_lock();
                Self { recoveries, lock: Some((path, lock)), writer: Some(Writer::start()), ..default() }
            }
            Err(error) => {
                problems.push(format!("Unsaved boards cannot be kept in {}: {error}.", folder.display()));
                Self { recoveries, ..default() }
            }
        }
    }

    /// The newest board left behind. Its old file goes only once this window has written its own.
    pub fn restore(&mut self) -> Option<Result<TileMap, String>> {
        let Recovery { path, .. } = self.recoveries.pop()?;
        let map = match load(&path) {
            Ok(map) => map,
            Err(fault) => {
                return Some(Err(fault.settle(&path).unwrap_or_else(|| "Another window has taken that board.".into())));
            }
        };
        if let Some(own) = self.path_for(&map)
            && fs::rename(&path, own).is_ok()
        {
            self.written.insert(map.id);
        }
        Some(Ok(map))
    }

    /// Deletes the newest `count` boards left behind.
    pub fn discard(&mut self, count: usize) {
        for recovery in self.recoveries.drain(self.recoveries.len().saturating_sub(count)..) {
            // If it will not go, it is offered again next time.
            let _ = fs::remove_file(recovery.path);
        }
    }

    fn path_for(&self, map: &TileMap) -> Option<PathBuf> {
        Some(self.lock.as_ref()?.0.with_extension(format!("{}.json", map.id)))
    }

    fn keep(&mut self, map: &TileMap) {
        let Some((path, writer)) = self.path_for(map).zip(self.writer.as_ref()) else { return };
        let chore = if map.unsaved {
            self.written.insert(map.id);
            Chore::Write(Box::new(map.clone()))
        } else if self.written.remove(&map.id) {
            Chore::Remove
        } else {
            return;
        };
        let _ = writer.chores.send((path, chore));
    }

    fn catch_up(&mut self, map: &TileMap) {
        if std::mem::replace(&mut self.revision, map.revision) != map.revision {
            self.keep(map);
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
                    let file = if let Source::Own(file) = &map.source { file.to_str().map(String::from) } else { None };
                    let result = stored::write(&path, &Contents { file, map: formats::to_text(&map.to_map()) });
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

fn load(path: &Path) -> Result<TileMap, Unreadable> {
    let contents: Contents = stored::read(path)?;
    let loaded = formats::read_bytes("its map", contents.map.as_bytes(), &ReadOptions::default());
    let map = loaded.map_err(|error| Unreadable::Damaged(error.to_string()))?.map;
    Ok(TileMap {
        unsaved: true,
        ..TileMap::new(map, contents.file.map_or(Source::None, |file| Source::Own(file.into())))
    })
}

fn is_locked(lock: &Path) -> bool {
    File::open(lock).is_ok_and(|file| matches!(file.try_lock(), Err(TryLockError::WouldBlock)))
}

fn left_behind(folder: &Path, problems: &mut Vec<String>) -> Vec<Recovery> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort_by_cached_key(|path| path.metadata().and_then(|metadata| metadata.modified()).ok());
    let mut recoveries = Vec::new();
    for path in paths {
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("lock") if !is_locked(&path) => drop(fs::remove_file(&path)),
            Some("json") if !is_locked(&path.with_extension("").with_extension("lock")) => match load(&path) {
                Ok(map) => {
                    let description = format!("“{}” ({}×{})", map.name(), map.board.width(), map.board.height());
                    recoveries.push(Recovery { description, path });
                }
                Err(fault) => problems.extend(fault.settle(&path)),
            },
            _ => {}
        }
    }
    recoveries
}

pub fn keep_put_away_map(put_away: On<MapPutAway>, mut autosave: ResMut<Autosave>) {
    autosave.keep(&put_away.0);
}

pub fn save_unsaved_work(
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
    map: Res<TileMap>,
    time: Res<Time<Real>>,
) {
    if autosave.revision != map.revision && time.elapsed() >= autosave.last_write + INTERVAL {
        autosave.last_write = time.elapsed();
        autosave.catch_up(&map);
    }
    if let Some(problem) = autosave.writer.as_ref().and_then(|writer| writer.problems.lock().ok()?.try_recv().ok()) {
        notices.warn(problem);
    }
}

pub fn save_on_exit(exits: MessageReader<AppExit>, mut autosave: ResMut<Autosave>, map: Option<Res<TileMap>>) {
    if exits.is_empty() {
        return;
    }
    map.inspect(|map| autosave.catch_up(map));
    if let Some(Writer { chores, thread, .. }) = autosave.writer.take() {
        drop(chores);
        let _ = thread.join();
    }
    if let Some((path, lock)) = autosave.lock.take() {
        drop(lock);
        let _ = fs::remove_file(path);
    }
}
