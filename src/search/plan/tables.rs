//! What some options need to know about the whole board before their first step.
//!
//! A search only reads these tables. Making them takes searches, so that is done in `analysis/`.

use std::sync::Arc;

use super::{door_graph::DoorGraph, landmarks::Landmarks};

/// The tables of one board. They are shared, so a clone is cheap.
#[derive(Clone, Default)]
pub(crate) struct Tables {
    /// For the algorithm `doors`.
    pub doors: Option<Arc<DoorGraph>>,
    /// For the heuristic `landmarks`.
    pub landmarks: Option<Arc<Landmarks>>,
}
