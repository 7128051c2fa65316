//! The two ends of a search: whether they will do, and the places where the cat has a bone.

use super::{SearchError, Side, heuristic::Targets};
use crate::{Board, Pos};

#[derive(Clone, Default)]
pub(super) struct Goals {
    /// Where the cat fits and covers a bone. For a big cat there may be none.
    pub places: Vec<Pos>,
    /// What H is measured to: `places`, or with none of those `covering`.
    pub targets: Targets,
    /// Every place that covers a bone, free or not, if `closest` is to measure to them.
    pub covering: Targets,
}

impl Goals {
    pub fn replace(&mut self, board: &Board, bones: &[Pos], size: u32, wants_closest: bool) {
        let covering = bones.iter().flat_map(|bone| bone.covering(size));
        self.places.clear();
        if size == 1 {
            self.places.extend_from_slice(bones);
        } else {
            self.places.extend(
                covering
                    .clone()
                    .filter(|place| !board.places(size).tile(*place).is_blocked()),
            );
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

#[inline]
pub(crate) fn check_cat(board: &Board, at: Pos, size: u32) -> Result<(), SearchError> {
    check_end(board, Side::Cat, at)?;
    if size == 1 || board.fits(at, size) {
        Ok(())
    } else {
        Err(SearchError::NoRoom { at, size })
    }
}

#[inline]
pub(super) fn check_bones(board: &Board, bones: &[Pos]) -> Result<(), SearchError> {
    bones
        .iter()
        .try_for_each(|bone| check_end(board, Side::Bone, *bone))?;
    if bones.is_empty() {
        Err(SearchError::NoBone)
    } else {
        Ok(())
    }
}

#[inline]
pub(crate) fn check_end(board: &Board, end: Side, at: Pos) -> Result<(), SearchError> {
    if !board.contains(at) {
        return Err(SearchError::OffBoard {
            end,
            at,
            width: board.width(),
            height: board.height(),
        });
    }
    if board.tile(at).is_blocked() {
        Err(SearchError::Blocked { end, at })
    } else {
        Ok(())
    }
}
