//! The door graph, which the `doors` algorithm needs before its first step. On a big board it takes seconds.

use std::sync::{Arc, Weak};

use crate::game::base::prelude::*;
use crate::search::{DoorGraph, Timeline};

/// The graph for one board and its move rules. No other rule matters to it, so changing one starts no work.
#[derive(Resource, Default)]
pub struct DoorGraphs {
    made_for: (Weak<Board>, Options),
    pub graph: Option<Pending<Arc<DoorGraph>>>,
}

impl DoorGraphs {
    /// Sees that the graph for `rules` is made or under way. Work on any other is cancelled.
    pub fn prepare(&mut self, board: &Arc<Board>, rules: Option<&Options>, notices: &mut Notices) {
        let Some(moves) = rules.map(Options::exact) else { return self.graph = None };
        if self.graph.is_none() || self.made_for.0.as_ptr() != Arc::as_ptr(board) || self.made_for.1 != moves {
            self.made_for = (Arc::downgrade(board), moves.clone());
            let shared = board.clone();
            let work = async move { Arc::new(DoorGraph::with_pauses(&shared, &moves).await) };
            self.graph = Some(Pending::sized_for(board, work));
        }
        self.graph.as_mut().map(|graph| graph.poll(notices));
    }

    pub fn is_working(&self) -> bool {
        self.graph.as_ref().is_some_and(Pending::is_working)
    }

    /// Starts a search, with the graph if it needs one.
    pub fn start(&self, board: &Arc<Board>, from: Pos, to: &[Pos], rules: &Options) -> Result<Timeline, String> {
        let started = match self.graph.as_ref().and_then(Pending::get) {
            _ if rules.algorithm != Algorithm::Doors => Timeline::new(board.clone(), from, to, rules),
            Some(graph) => Timeline::with_doors(board.clone(), from, to, rules, graph.clone()),
            None => return Err("the costs between doors could not be worked out".into()),
        };
        started.map_err(|error| error.to_string())
    }
}
