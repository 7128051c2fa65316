//! Where a search may end. For a small cat that is the bones, but a big cat has a bone at any place
//! where it covers one, and a query's rules may let it stop a few steps short.

use std::mem;

use super::{Plan, targets::Targets};
use crate::{
    board::{Board, Pos},
    search::options::Moves,
};

/// The bones, as places for the cat to stand.
#[derive(Clone, Default)]
pub(crate) struct Goals {
    /// Where the cat can stand and has a bone. There may be no such place.
    pub places: Vec<Pos>,
    /// What H is measured to: `places`, or if there are none, every place that covers a bone.
    pub(super) targets: Targets,
    /// Every place that covers a bone, free or not. It is kept only for `closest` to measure to.
    pub(super) covering: Targets,
}

impl Plan {
    /// Takes on other bones, and keeps the memory.
    pub(super) fn set_goals(&mut self, board: &Board, bones: &[Pos]) {
        let size = self.options.cat_size;
        let mut places = mem::take(&mut self.goals.places);
        self.list_goal_places(board, bones, &mut places);
        // In an ordinary query they are the bones, which are known to be free.
        if size > 1 || self.has_rules || self.rules.stop_within > 0 {
            places.retain(|place| self.place_cost(self.places(board), *place) != 0);
        }

        let goals = &mut self.goals;
        let covering = bones.iter().flat_map(|bone| bone.covering(size));
        if places.is_empty() {
            goals.targets.replace(covering.clone());
        } else {
            goals.targets.replace(places.iter().copied());
        }
        goals.places = places;
        if self.options.closest {
            goals.covering.replace(covering);
        }
    }

    /// Fills `places` with those where the cat would have a bone, free or not.
    #[inline]
    pub fn list_goal_places(&self, board: &Board, bones: &[Pos], places: &mut Vec<Pos>) {
        let size = self.options.cat_size;
        let steps = self.rules.stop_within;
        places.clear();
        if steps > 0 {
            let near = |bone: &Pos| tiles_within(board, *bone, steps, self.options.moves);
            places.extend(
                bones
                    .iter()
                    .flat_map(near)
                    .flat_map(|pos| pos.covering(size)),
            );
            places.sort_unstable();
            places.dedup();
        } else if size > 1 {
            places.extend(bones.iter().flat_map(|bone| bone.covering(size)));
        } else {
            places.extend_from_slice(bones);
        }
    }
}

/// The tiles of the board that would be at most `steps` from `centre` if it were empty.
fn tiles_within(
    board: &Board,
    centre: Pos,
    steps: u32,
    moves: Moves,
) -> impl Iterator<Item = Pos> + use<> {
    let span = |middle: u32, length: u32| {
        middle.saturating_sub(steps)..=middle.saturating_add(steps).min(length - 1)
    };
    let columns = span(centre.x, board.width());
    span(centre.y, board.height())
        .flat_map(move |y| columns.clone().map(move |x| Pos::new(x, y)))
        // With diagonal steps, the whole square is near enough.
        .filter(move |pos| {
            moves == Moves::Eight || moves.tiling().steps_between(*pos, centre) <= steps.into()
        })
}
