//! Lessons ask whether a search found the cheapest path, and where its H is not admissible or not
//! consistent. These functions answer by comparing the search with the true costs.

use crate::{
    Cost, Field, Pos, find_path,
    search::{Timeline, steps_from},
};

/// The cost of the cheapest path on the search's board, if there is a path.
pub(super) fn cheapest(search: &Timeline) -> Option<Cost> {
    let board = search.board();
    let exact_options = search.options().exact_on(board);
    let outcome = find_path(board, search.from(), search.to(), &exact_options).ok()?;
    outcome.cost
}

/// If the search missed the cheapest path: the cost of its own path, then the cheapest cost.
pub(super) fn missed_cheapest(search: &Timeline) -> Option<(Cost, Cost)> {
    let found = search.outcome()?.cost_to_bone()?;
    let least = cheapest(search)?;
    (found > least).then_some((found, least))
}

/// Whether H at `pos` is more than the true remaining cost. `None` if no path leads on from there.
pub(super) fn overestimate_at(search: &Timeline, true_costs: &Field, pos: Pos) -> Option<bool> {
    let true_cost = true_costs.cost(pos)?;
    let h = search.estimator();
    Some(h(pos) > true_cost)
}

/// A move from `pos` that shows H is not consistent: H falls by more than the move costs.
/// Returns where the move leads and what it costs.
pub(super) fn inconsistent_move_from(search: &Timeline, pos: Pos) -> Option<(Pos, Cost)> {
    if search.places().tile(pos).is_blocked() {
        return None;
    }
    let h = search.estimator();
    steps_from(search.board(), pos, search.options()).find(|&(next, cost)| h(pos) - h(next) > cost)
}
