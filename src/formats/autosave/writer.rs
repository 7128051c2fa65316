//! Writes autosave files on a thread of its own, so that a slow disk does not hold up the game.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::{Mutex, mpsc},
    thread::{self, JoinHandle},
};

use super::contents::Unsaved;
use crate::formats::disk::Disk;

/// Something to do to one board's file.
pub(super) enum AutosaveJob {
    /// Copying a big board is slow, so that too is left to the writer.
    Write(Box<dyn FnOnce() -> Unsaved + Send>),
    Remove,
}

pub(super) struct AutosaveWriter {
    worker: Worker,
    /// `None` in a browser, which has no threads. There `worker` does each job at once.
    thread: Option<WorkerThread>,
    problems: Mutex<mpsc::Receiver<String>>,
}

/// Does the jobs, and reports when writing starts to fail.
#[derive(Clone)]
struct Worker {
    disk: &'static dyn Disk,
    problems: mpsc::Sender<String>,
    is_failing: bool,
}

struct WorkerThread {
    jobs: mpsc::Sender<(PathBuf, AutosaveJob)>,
    handle: JoinHandle<()>,
}

impl AutosaveWriter {
    pub fn new(disk: &'static dyn Disk) -> Self {
        let (sender, receiver) = mpsc::channel();
        let worker = Worker {
            disk,
            problems: sender,
            is_failing: false,
        };
        Self {
            thread: worker.clone().spawn(),
            worker,
            problems: Mutex::new(receiver),
        }
    }

    pub fn submit(&mut self, path: PathBuf, job: AutosaveJob) {
        if let Some(thread) = &self.thread {
            thread.jobs.send((path, job)).ok();
        } else {
            self.worker.run(&path, job);
        }
    }

    /// A message for the user, each time that writing starts to fail.
    pub fn problem(&self) -> Option<String> {
        self.problems.lock().ok()?.try_recv().ok()
    }

    /// Waits until every job is done.
    pub fn finish(&mut self) {
        if let Some(WorkerThread { jobs, handle }) = self.thread.take() {
            // Closing the channel ends the thread once it has done the jobs that are waiting.
            drop(jobs);
            handle.join().ok();
        }
    }
}

impl Worker {
    fn spawn(mut self) -> Option<WorkerThread> {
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
        Some(WorkerThread { jobs, handle })
    }

    fn run(&mut self, path: &Path, job: AutosaveJob) {
        match job {
            AutosaveJob::Write(unsaved) => self.write(path, unsaved()),
            AutosaveJob::Remove => self.disk.remove(path),
        }
    }

    fn write(&mut self, path: &Path, unsaved: Unsaved) {
        let result = unsaved.write(self.disk, path);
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
