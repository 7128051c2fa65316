//! Some rules, such as greedy search, may miss the cheapest path. Once such a search has ended,
//! an exact one runs in the background, so that the player can be shown what was missed.

use std::collections::HashMap;

use bevy::prelude::*;

use super::{
    drawing::Drawing,
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
};
use crate::Outcome;
use crate::game::base::{GameAppExt, Notices, Phase, task::BackgroundJob};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CheaperPaths>();
    app.add_systems(Update, look_for_cheaper_paths.in_set(Phase::Move));
    app.redraw_while(|paths: Res<CheaperPaths>| paths.is_working());
}

/// The exact search for each run that needed one, by the run's id.
#[derive(Resource, Default)]
pub struct CheaperPaths {
    exact: HashMap<u64, BackgroundJob<Option<Outcome>>>,
}

fn look_for_cheaper_paths(
    mut paths: ResMut<CheaperPaths>,
    mut notices: ResMut<Notices>,
    search: ShownSearch,
    map: ShownMap,
    drawing: Option<Res<Drawing>>,
) {
    // Dropping the work for a run that has gone cancels it.
    paths
        .exact
        .retain(|&id, _| search.runs().any(|run| run.id == id));
    // The puzzles and the village show a search only to explain a move.
    let is_wanted = map.search_cat().is_some() && drawing.is_none();
    for run in search.runs() {
        if is_wanted
            && let Some(outcome) = run.outcome()
            && outcome.cost_to_bone().is_some()
            && !outcome.shortest_guaranteed
        {
            paths.exact.entry(run.id).or_insert_with(|| {
                BackgroundJob::compute_unless_small(
                    run.timeline.board(),
                    run.timeline.cheapest_path(),
                )
            });
        }
    }
    for exact in paths.exact.values_mut() {
        exact.poll(&mut notices);
    }
}

impl CheaperPaths {
    /// A path that is cheaper than the one that `run` found, once that one has been traced.
    pub fn than(&self, run: ShownRun) -> Option<&Outcome> {
        let exact = self.exact.get(&run.id)?.get()?.as_ref()?;
        let is_cheaper = exact.cost? < run.outcome()?.cost?;
        (is_cheaper && run.is_traced()).then_some(exact)
    }

    pub fn is_working(&self) -> bool {
        self.exact.values().any(BackgroundJob::is_working)
    }
}
