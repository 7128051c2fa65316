//! Makes the tables that some options need, and no others.

use std::sync::Arc;

use crate::{
    board::Board,
    pause::run_without_pausing,
    search::{
        options::{Algorithm, Options},
        plan::{door_graph::DoorGraph, landmarks::Landmarks, tables::Tables},
    },
};

impl Tables {
    #[inline]
    pub fn new(board: &Board, options: &Options) -> Self {
        let mut tables = Self::default();
        if options.algorithm == Algorithm::Doors || options.uses_landmarks() {
            run_without_pausing(tables.complete(board, options));
        }
        tables
    }

    /// Makes the tables that `options` need and that are missing, and drops the others.
    pub async fn complete(&mut self, board: &Board, options: &Options) {
        if options.algorithm != Algorithm::Doors {
            self.doors = None;
        } else if self.doors.is_none() {
            let places = board.places(options.cat_size);
            self.doors = Some(Arc::new(DoorGraph::new(places, options).await));
        }
        if !options.uses_landmarks() {
            self.landmarks = None;
        } else if self.landmarks.is_none() {
            let places = board.places(options.cat_size);
            self.landmarks = Some(Arc::new(Landmarks::new(places, options).await));
        }
    }
}
