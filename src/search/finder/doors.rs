//! Keeps the rooms of the algorithm `doors` up to date, without making an edit wait for them.
//!
//! Planning a large room again takes milliseconds, and a game may edit it a hundred times in one
//! frame. So an edit is only noted, and the next query that needs the rooms does the work, once.

use std::{
    collections::BTreeSet,
    mem,
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
};

use crate::{
    board::{Board, Pos},
    search::plan::door_graph::DoorGraph,
};

/// A door graph that is updated when it is next read.
pub(super) struct LazyDoorGraph {
    /// Empty from an edit until the next read.
    current: OnceLock<Option<Arc<DoorGraph>>>,
    /// Queries share the finder, so the one that does the work takes this through a lock.
    outdated: Mutex<OutdatedDoorGraph>,
}

#[derive(Clone, Default)]
struct OutdatedDoorGraph {
    graph: Option<Arc<DoorGraph>>,
    edited_places: BTreeSet<Pos>,
}

impl LazyDoorGraph {
    /// `graph` is `None` under any other algorithm.
    pub fn new(graph: Option<Arc<DoorGraph>>) -> Self {
        Self {
            current: graph.into(),
            outdated: Mutex::default(),
        }
    }

    pub fn note_edit(&mut self, places: impl Iterator<Item = Pos>) {
        if let Some(None) = self.current.get() {
            return;
        }
        let outdated = self
            .outdated
            .get_mut()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some(graph) = self.current.take() {
            outdated.graph = graph;
        }
        outdated.edited_places.extend(places);
    }

    /// The graph of `places`, which is the board with every edit that was noted.
    pub fn get(&self, places: &Board) -> Option<&Arc<DoorGraph>> {
        let update = || {
            let outdated = mem::take(&mut *self.lock());
            let mut graph = outdated.graph?;
            Arc::make_mut(&mut graph).update(places, outdated.edited_places.into_iter());
            Some(graph)
        };
        self.current.get_or_init(update).as_ref()
    }

    fn lock(&self) -> MutexGuard<'_, OutdatedDoorGraph> {
        self.outdated.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for LazyDoorGraph {
    fn clone(&self) -> Self {
        let outdated = self.lock().clone();
        if outdated.graph.is_some() {
            return Self {
                current: OnceLock::new(),
                outdated: Mutex::new(outdated),
            };
        }
        // Either it is up to date, or another thread has taken the old graph and is updating it.
        Self::new(self.current.wait().clone())
    }
}
