//! Where a search may end. For a small cat that is the bones, but a big cat has a bone at any place
//! where it covers one.

use super::targets::Targets;
use crate::board::{Board, Pos};

/// The bones, as places for the cat to stand.
#[derive(Clone, Default)]
pub(crate) struct Goals {
    /// Where the cat fits and covers a bone. For a big cat there may be no such place.
    pub places: Vec<Pos>,
    /// What H is measured to: `places`, or if there are none, every place that covers a bone.
    pub(super) targets: Targets,
    /// Every place that covers a bone, free or not. It is kept only for `closest` to measure to.
    pub(super) covering: Targets,
}

impl Goals {
    /// Takes on other bones, and keeps the memory.
    pub fn replace(&mut self, board: &Board, bones: &[Pos], cat_size: u32, wants_closest: bool) {
        let covering = bones.iter().flat_map(|bone| bone.covering(cat_size));
        self.places.clear();
        if cat_size == 1 {
            self.places.extend_from_slice(bones);
        } else {
            let fits = |place: &Pos| !board.places(cat_size).tile(*place).is_blocked();
            self.places.extend(covering.clone().filter(fits));
        }
        if self.places.is_empty() {
            self.targets.replace(covering.clone());
        } else {
            self.targets.replace(self.places.iter().copied());
        }
        if wants_closest {
            self.covering.replace(covering);
        }
    }
}
