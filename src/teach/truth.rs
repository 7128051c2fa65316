//! A search held against the truth: the cheapest path, and where its H is at fault.

use crate::{
    Cost, Field, Pos, find_path,
    search::{Timeline, steps_from},
};

pub(super) fn cheapest(search: &Timeline) -> Option<Cost> {
    find_path(
        search.board(),
        search.from(),
        search.to(),
        &search.options().exact_on(search.board()),
    )
    .ok()?
    .cost
}

/// The cost of its path and of the cheapest, if those differ.
pub(super) fn cheaper_than(search: &Timeline) -> Option<(Cost, Cost)> {
    search
        .outcome()?
        .cost_to_bone()
        .zip(cheapest(search))
        .filter(|(found, least)| found > least)
}

/// `None` where no path leads on.
pub(super) fn overestimate_at(search: &Timeline, truth: &Field, pos: Pos) -> Option<bool> {
    truth.cost(pos).map(|truth| search.estimator()(pos) > truth)
}

/// A move along which H falls by more than the move costs, and that cost.
pub(super) fn steep_move_from(search: &Timeline, pos: Pos) -> Option<(Pos, Cost)> {
    let (h, is_free) = (search.estimator(), !search.places().tile(pos).is_blocked());
    steps_from(search.board(), pos, search.options())
        .find(|&(next, cost)| is_free && h(pos) - h(next) > cost)
}
