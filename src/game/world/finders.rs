//! Path finders whose rules need tables before the first step: `doors` and landmarks. On a big board those take seconds.

use std::sync::Arc;

use crate::game::base::prelude::*;
use crate::{PathFinder, SearchError};

/// One for each set of tables that is wanted. Most rules do not matter to those, so changing one starts no work.
#[derive(Resource, Default)]
pub struct PreparedFinders(Vec<Prepared>);

struct Prepared {
    board: Arc<Board>,
    rules: Options,
    finder: Pending<Result<PathFinder, SearchError>>,
}

impl PreparedFinders {
    /// Sees that the tables for each of `wanted` are made or under way. Work on any others is cancelled.
    pub fn prepare(&mut self, board: &Arc<Board>, wanted: &[Options], notices: &mut Notices) {
        let wanted: Vec<_> = wanted.iter().filter_map(Options::for_tables).collect();
        self.0
            .retain(|it| Arc::ptr_eq(&it.board, board) && wanted.contains(&it.rules));
        for rules in wanted {
            if self.0.iter().all(|it| it.rules != rules) {
                let (shared, options) = (board.clone(), rules.clone());
                let finder = Pending::sized_for(board, async move {
                    PathFinder::with_pauses(shared, &options).await
                });
                self.0.push(Prepared {
                    board: board.clone(),
                    rules,
                    finder,
                });
            }
        }
        self.0.iter_mut().for_each(|it| _ = it.finder.poll(notices));
    }

    pub fn is_working(&self) -> bool {
        self.0.iter().any(|it| it.finder.is_working())
    }

    /// A finder that already has the tables for `rules`, if they need any and the work came to an end.
    pub fn get(&self, rules: &Options) -> Option<Result<PathFinder, SearchError>> {
        let key = rules.for_tables()?;
        let prepared = self
            .0
            .iter()
            .find(|it| it.rules == key)?
            .finder
            .get()?
            .clone();
        Some(prepared.and_then(|mut finder| finder.set_options(rules).map(|()| finder)))
    }
}
