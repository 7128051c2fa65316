//! What some options need worked out for the whole board before their first step.

use std::sync::Arc;

use super::{Algorithm, DoorGraph, Heuristic, Options, landmarks::Landmarks};
use crate::{Board, pause::unpaused};

#[derive(Clone, Default)]
pub(super) struct Tables {
    pub doors: Option<Arc<DoorGraph>>,
    pub landmarks: Option<Arc<Landmarks>>,
}

impl Tables {
    #[inline]
    pub fn new(board: &Board, options: &Options) -> Self {
        let mut tables = Self::default();
        if options.algorithm == Algorithm::Doors || options.uses_landmarks() {
            unpaused(tables.complete(board, options));
        }
        tables
    }

    /// Makes those that `options` need and that are missing, and drops the others.
    pub async fn complete(&mut self, board: &Board, options: &Options) {
        if options.algorithm != Algorithm::Doors {
            self.doors = None;
        } else if self.doors.is_none() {
            self.doors = Some(Arc::new(
                DoorGraph::new(board.places(options.cat_size), options).await,
            ));
        }
        if !options.uses_landmarks() {
            self.landmarks = None;
        } else if self.landmarks.is_none() {
            self.landmarks = Some(Arc::new(
                Landmarks::new(board.places(options.cat_size), options).await,
            ));
        }
    }
}

impl Options {
    pub(crate) fn uses_landmarks(&self) -> bool {
        self.heuristic == Heuristic::Landmarks && self.uses_estimate()
    }

    /// The plainest options that need the same tables, if these need any.
    pub(crate) fn for_tables(&self) -> Option<Self> {
        let algorithm = if self.algorithm == Algorithm::Doors {
            Algorithm::Doors
        } else {
            Algorithm::AStar
        };
        let heuristic = if self.uses_landmarks() {
            Heuristic::Landmarks
        } else {
            Heuristic::Auto
        };
        Some(Self {
            algorithm,
            heuristic,
            ..self.exact()
        })
        .filter(|plainest| *plainest != self.exact())
    }
}
