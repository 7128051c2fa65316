//! Which rules are to search the player's board, and the path finder for each.
//!
//! Most rules can start at once. Door-to-door search and landmarks first need tables, which take
//! seconds to work out on a big board, so those are made in the background and kept.

use std::{slice, sync::Arc};

use bevy::prelude::*;

use super::{
    drawing::Drawing,
    map::TileMap,
    pace::{ChosenPace, Pace},
    shown_map::players_map_shown,
};
use crate::game::base::{
    GameAppExt, Notices, Phase,
    task::{BackgroundJob, is_small},
};
use crate::{Board, Options, PathFinder, SearchError};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Finders>();
    app.add_systems(
        Update,
        prepare_finders
            .run_if(players_map_shown)
            .in_set(Phase::Search),
    );
    app.redraw_while(|finders: Res<Finders>| finders.is_working());
}

/// While this resource exists, each of these rules searches in a pane of its own, in place of the
/// map's rules.
#[derive(Resource, Default, PartialEq)]
pub struct Contestants(pub Vec<Options>);

#[derive(Resource, Default)]
pub struct Finders {
    /// The rules to search by. It is empty while the search has to wait for a stroke to end.
    rules: Vec<Options>,
    prepared: Vec<PreparedFinder>,
}

/// A finder with its tables. Most rules do not matter to the tables, so changing one starts no new
/// work.
struct PreparedFinder {
    board: Arc<Board>,
    table_rules: Options,
    finder: BackgroundJob<Result<PathFinder, SearchError>>,
}

pub(super) fn prepare_finders(
    mut finders: ResMut<Finders>,
    mut notices: ResMut<Notices>,
    contestants: Option<Res<Contestants>>,
    drawing: Option<Res<Drawing>>,
    pace: Res<ChosenPace>,
    map: Res<TileMap>,
) {
    let rules = match contestants.as_deref() {
        Some(Contestants(rules)) => rules,
        None => slice::from_ref(&map.options),
    };
    // At instant speed the search follows a stroke, unless it would first have to wait for tables.
    let starts_at_once =
        is_small(&map.board) || rules.iter().all(|rules| rules.for_tables().is_none());
    let follows_stroke = pace.on(&map.board) == Pace::Instant && starts_at_once;
    finders.rules = if drawing.is_some() && !follows_stroke {
        Vec::new()
    } else {
        rules.to_vec()
    };
    finders.prepare_tables(&map.board, &mut notices);
}

impl Finders {
    /// Sees that the tables for the rules are made or under way. Work on any others is cancelled.
    fn prepare_tables(&mut self, board: &Arc<Board>, notices: &mut Notices) {
        let wanted: Vec<Options> = self.rules.iter().filter_map(Options::for_tables).collect();
        self.prepared.retain(|prepared| {
            Arc::ptr_eq(&prepared.board, board) && wanted.contains(&prepared.table_rules)
        });
        for table_rules in wanted {
            if self.find(&table_rules).is_none() {
                self.prepared
                    .push(PreparedFinder::start(board, table_rules));
            }
        }
        for prepared in &mut self.prepared {
            prepared.finder.poll(notices);
        }
    }

    fn find(&self, table_rules: &Options) -> Option<&PreparedFinder> {
        self.prepared
            .iter()
            .find(|prepared| prepared.table_rules == *table_rules)
    }

    fn is_working(&self) -> bool {
        self.prepared
            .iter()
            .any(|prepared| prepared.finder.is_working())
    }

    /// Whether the search can start now.
    pub fn are_ready(&self) -> bool {
        !self.rules.is_empty() && !self.is_working()
    }

    /// A path finder for each set of rules, or why those rules cannot search `board`.
    pub fn each(
        &self,
        board: &Arc<Board>,
    ) -> impl Iterator<Item = Result<PathFinder, SearchError>> {
        self.rules.iter().map(|rules| self.finder_for(board, rules))
    }

    fn finder_for(&self, board: &Arc<Board>, rules: &Options) -> Result<PathFinder, SearchError> {
        if let Some(table_rules) = rules.for_tables()
            && let Some(prepared) = self.find(&table_rules)
            && let Some(finder) = prepared.finder.get()
        {
            let mut finder = finder.clone()?;
            finder.set_options(rules)?;
            return Ok(finder);
        }
        PathFinder::new(board.clone(), rules)
    }
}

impl PreparedFinder {
    fn start(board: &Arc<Board>, table_rules: Options) -> Self {
        let shared_board = board.clone();
        let rules = table_rules.clone();
        let work = async move { PathFinder::with_pauses(shared_board, &rules).await };
        Self {
            board: board.clone(),
            table_rules,
            finder: BackgroundJob::compute_unless_small(board, work),
        }
    }
}
