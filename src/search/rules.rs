//! What is special about one query: who is in the way, what the ground costs this unit, and how
//! near to the goal is near enough.
//!
//! A game could edit the board before each query and undo that afterwards, but the edits would take
//! far longer than the search. So the search reads these rules beside the board.

use std::{fmt, sync::Arc};

use rustc_hash::FxHashSet;

use crate::board::{NEIGHBOUR_OFFSETS, Pos, Tile, TileFilter};

/// Rules for one query, which leave the board as it is: see
/// [`PathFinder::find_path_with`](crate::PathFinder::find_path_with). The default is no rules.
///
/// A clone shares the tiles to avoid, so make one set for all your units and clone it for each.
///
/// ```
/// use catstar::{Board, Options, PathFinder, PathRules, Pos, Tile};
///
/// let finder = PathFinder::new(Board::from_rows(&[".....", ".~~~."])?, &Options::default())?;
/// let [duck, friend, enemy] = [Pos::new(0, 0), Pos::new(2, 0), Pos::new(4, 1)];
/// let rules = PathRules::default()
///     .avoid([duck, friend, enemy])
///     .cost(Tile::Lake, 1)
///     .stop_within(1);
/// let outcome = finder.find_path_with(duck, &[enemy], &rules)?;
/// assert_eq!(outcome.path.last(), Some(&Pos::new(3, 1)));
/// assert_eq!(outcome.cost, Some(4.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PathRules {
    /// `None` if there are none, so that having no rules allocates nothing.
    avoided: Option<Arc<AvoidedTiles>>,
    /// Each kind of ground at most once. A cost of 0 forbids it.
    costs: Vec<(Tile, u8)>,
    pub(super) stop_within: u32,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct AvoidedTiles {
    tiles: FxHashSet<Pos>,
    /// The same tiles, to save most look-ups in the set.
    filter: TileFilter,
}

impl PathRules {
    /// Adds tiles that count as walls, such as those where other units stand. The tiles under the
    /// start never do, so the unit itself may be among them.
    #[must_use]
    pub fn avoid(mut self, tiles: impl IntoIterator<Item = Pos>) -> Self {
        let mut tiles = tiles.into_iter().peekable();
        if tiles.peek().is_some() {
            let avoided = Arc::make_mut(self.avoided.get_or_insert_default());
            avoided.tiles.reserve(tiles.size_hint().0);
            for pos in tiles {
                avoided.tiles.insert(pos);
                avoided.filter.insert(pos);
            }
        }
        self
    }

    /// Sets what this unit pays to enter one kind of ground. A cost of 0 [forbids](Self::forbid) it.
    ///
    /// Walls and dogs block every unit, and a query that gives them a cost is refused. Make ground
    /// that only some units can cross a [`Tile::Lake`] or a [`Tile::Rough`], and forbid it to the rest.
    #[must_use]
    pub fn cost(mut self, ground: Tile, cost: u8) -> Self {
        let ground = ground.normalised();
        self.costs.retain(|(other, _)| *other != ground);
        self.costs.push((ground, cost));
        self
    }

    /// Makes one kind of ground count as a wall, except under the start.
    #[must_use]
    pub fn forbid(self, ground: Tile) -> Self {
        self.cost(ground, 0)
    }

    /// Lets the path end on any tile that is at most this many steps from a goal, so 1 means beside
    /// it. With 1 or more, the goal itself may be blocked, as a chest or an enemy is.
    ///
    /// Steps are counted as on an empty board, so a wall between the two does not matter.
    #[must_use]
    pub fn stop_within(mut self, steps: u32) -> Self {
        self.stop_within = steps;
        self
    }

    /// Whether any tile is not what the board says it is.
    #[inline]
    pub(super) fn changes_tiles(&self) -> bool {
        self.avoided.is_some() || self.has_own_costs()
    }

    #[inline]
    pub(super) fn has_own_costs(&self) -> bool {
        !self.costs.is_empty()
    }

    /// Whether any ground is given a cost above 1.
    #[inline]
    pub(super) fn adds_terrain(&self) -> bool {
        self.costs.iter().any(|(_, cost)| *cost > 1)
    }

    /// Whether any ground costs less than the board says.
    pub(super) fn lowers_a_cost(&self) -> bool {
        let is_lower = |&(ground, cost): &(Tile, u8)| cost != 0 && Some(cost) < ground.cost();
        self.costs.iter().any(is_lower)
    }

    pub(super) fn gives_a_wall_a_cost(&self) -> bool {
        let opens_wall = |&(ground, cost): &(Tile, u8)| cost != 0 && ground.is_blocked();
        self.costs.iter().any(opens_wall)
    }

    /// What it costs to enter `ground`, or 0 if this unit cannot.
    #[inline]
    pub(super) fn ground_cost(&self, ground: Tile) -> u8 {
        let Some(usual_cost) = ground.cost() else {
            return 0;
        };
        match self.costs.iter().find(|(other, _)| *other == ground) {
            Some((_, own_cost)) => *own_cost,
            None => usual_cost,
        }
    }

    #[inline]
    pub(super) fn avoids(&self, pos: Pos) -> bool {
        self.avoided
            .as_ref()
            .is_some_and(|avoided| avoided.filter.may_contain(pos) && avoided.tiles.contains(&pos))
    }

    /// The mask of the neighbours of `pos` that are to be avoided, leaving out the `start`.
    #[inline]
    pub(super) fn avoided_around(&self, pos: Pos, start: Option<Pos>) -> u8 {
        let mut mask = 0;
        if let Some(avoided) = &self.avoided
            && avoided.filter.may_touch(pos)
        {
            for (way, (dx, dy)) in NEIGHBOUR_OFFSETS.into_iter().enumerate() {
                let neighbour = pos.offset(dx, dy);
                if self.avoids(neighbour) && Some(neighbour) != start {
                    mask |= 1 << way;
                }
            }
        }
        mask
    }

    pub(super) fn avoided_tiles(&self) -> impl Iterator<Item = Pos> {
        self.avoided
            .iter()
            .flat_map(|avoided| avoided.tiles.iter().copied())
    }

    /// The tiles that only one of the two avoids. It is `None` if they also differ in another way.
    pub(super) fn tiles_changed_in(&self, other: &Self) -> Option<Vec<Pos>> {
        if self.costs != other.costs || self.stop_within != other.stop_within {
            return None;
        }
        if self.avoided == other.avoided {
            return Some(Vec::new());
        }
        let freed = self.avoided_tiles().filter(|pos| !other.avoids(*pos));
        let taken = other.avoided_tiles().filter(|pos| !self.avoids(*pos));
        Some(freed.chain(taken).collect())
    }
}

impl fmt::Debug for AvoidedTiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tiles.fmt(f)
    }
}
