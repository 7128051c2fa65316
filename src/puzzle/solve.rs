//! Finds the cheapest way home, which gives par and the hints.
//!
//! The same tile can be good or bad depending on the bones that the cat holds, so a search over
//! tiles is not enough. This is A* over states of (place, bones taken, dogs paid), and it moves by
//! whole legs. A *place* is the index of a piece, or one past the last piece for the tile where the
//! cat starts.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashMap},
    ops::ControlFlow,
};

use super::{
    flood::WalkTree,
    legs::{Legs, least_price_to_home},
    rules::{Puzzle, State},
};
use crate::{board::Pos, pause::pause};

/// How many states are taken from the open list between one pause and the next.
const STATES_PER_PAUSE: u64 = 256;

/// A cheapest way home.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Route {
    pub cost: u64,
    /// Every tile, from the cat's to home.
    pub path: Vec<Pos>,
}

/// A [`State`] between two legs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct SolverState {
    place: u8,
    gone: u32,
}

/// The cheapest way to a state that is known so far.
#[derive(Clone, Copy)]
struct BestWay {
    g: u64,
    parent: SolverState,
}

/// The cheapest way home that is known so far.
#[derive(Clone, Copy)]
struct WayHome {
    cost: u64,
    /// The state from which the last leg begins.
    last: SolverState,
    home: Pos,
}

impl Puzzle {
    /// The cheapest way home from `from`. `None` if there is none.
    pub(crate) async fn solve(&self, from: State) -> Option<Route> {
        let legs = self.legs_by_place(from.at).await;
        let (cost, stops) = self.cheapest_stops(from, &legs).await?;
        let mut path = vec![from.at];
        let mut here = from.at;
        for stop in stops {
            path.extend(self.walk(here, stop));
            here = stop;
            pause().await;
        }
        Some(Route { cost, path })
    }

    /// A sentence on why [`Puzzle::solve`] found no way home from `from`. It floods the board once
    /// more.
    pub(crate) async fn why_stuck(&self, from: State) -> String {
        let legs = self.legs_by_place(from.at).await;
        let Some(dogs) = self.fewest_dogs(from, &legs) else {
            return "Walls cut the cat off from home.".to_owned();
        };
        let bones = u64::from(self.carried(from) + self.bones_left(from).count_ones());
        if dogs <= bones {
            return "The cat cannot reach enough bones to pay the dogs on the way home.".to_owned();
        }
        let dogs = match dogs {
            1 => "a dog".to_owned(),
            _ => format!("at least {dogs} dogs"),
        };
        let bones = match bones {
            0 => "is no bone".to_owned(),
            1 => "is only 1 bone".to_owned(),
            _ => format!("are only {bones} bones"),
        };
        format!("Every way home passes {dogs}, and there {bones} to give.")
    }

    /// The legs from each place: from each piece, and last from `cat`.
    async fn legs_by_place(&self, cat: Pos) -> Vec<Legs> {
        let measure = |source| Legs::measure(self.board(), &self.pieces, source);
        let mut legs = Vec::new();
        for (&piece, cached) in self.pieces.iter().zip(&self.cached_legs) {
            legs.push(cached.get_or_init(|| measure(piece)).clone());
            pause().await;
        }
        legs.push(measure(cat));
        legs
    }

    /// The cost of the best route, and the pieces and the home that it stops at.
    ///
    /// A leg may cross a bone without counting it. That loses nothing, since the same walk with a
    /// stop at that bone is tried too, and an extra bone never hurts.
    async fn cheapest_stops(&self, from: State, legs: &[Legs]) -> Option<(u64, Vec<Pos>)> {
        // H is the cost of getting home if no dog had to be paid, so it is never too high.
        let h_by_place = least_price_to_home(legs, |leg| leg.cost, |leg| leg.cost);
        let start_place = self.pieces.len();
        let start = SolverState {
            place: start_place as u8,
            gone: from.gone,
        };
        let mut best_ways = HashMap::from([(
            start,
            BestWay {
                g: 0,
                parent: start,
            },
        )]);
        // The heap gives the lowest F first, and among equals the highest G.
        let mut open = BinaryHeap::from([(Reverse(h_by_place[start_place]?), 0, start)]);
        let mut way_home: Option<WayHome> = None;

        let mut states_taken = 0_u64;
        while let Some((Reverse(f), g, state)) = open.pop() {
            states_taken += 1;
            if states_taken.is_multiple_of(STATES_PER_PAUSE) {
                pause().await;
            }
            if way_home.is_some_and(|known| known.cost <= f) {
                break;
            }
            // A cheaper way to this state was found after this entry was added.
            if best_ways[&state].g < g {
                continue;
            }

            let legs_from_here = &legs[usize::from(state.place)];
            if let Some(leg) = legs_from_here.to_home
                && way_home.is_none_or(|known| g + leg.cost < known.cost)
            {
                way_home = Some(WayHome {
                    cost: g + leg.cost,
                    last: state,
                    home: leg.home,
                });
            }
            for leg in &legs_from_here.to_pieces {
                if !self.is_worth_visiting(state, leg.piece) {
                    continue;
                }
                let Some(h) = h_by_place[leg.piece] else {
                    continue;
                };
                let next = SolverState {
                    place: leg.piece as u8,
                    gone: state.gone | 1 << leg.piece,
                };
                let next_g = g + leg.cost;
                if best_ways.get(&next).is_none_or(|known| next_g < known.g) {
                    best_ways.insert(
                        next,
                        BestWay {
                            g: next_g,
                            parent: state,
                        },
                    );
                    open.push((Reverse(next_g + h), next_g, next));
                }
            }
        }

        let way_home = way_home?;
        let mut stops = vec![way_home.home];
        let mut state = way_home.last;
        while state != start {
            stops.push(self.pieces[usize::from(state.place)]);
            state = best_ways[&state].parent;
        }
        stops.reverse();
        Some((way_home.cost, stops))
    }

    /// Whether a leg to this piece is allowed and could help.
    fn is_worth_visiting(&self, from: SolverState, piece: usize) -> bool {
        let arriving = State {
            at: self.pieces[piece],
            gone: from.gone,
        };
        let bit = 1 << piece;
        let is_gone = from.gone & bit != 0;
        let is_dog = self.dog_bits() & bit != 0;
        let carried = self.carried(arriving);
        if is_dog {
            is_gone || carried > 0
        } else {
            // One more bone helps only if there is a dog left to give it to.
            !is_gone && carried < self.dogs_left(arriving).count_ones()
        }
    }

    /// The tiles of one leg, without its first.
    fn walk(&self, from: Pos, to: Pos) -> Vec<Pos> {
        let tree = WalkTree::flood(self.board(), from, |pos, _, _| {
            if pos == to {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        tree.walk_to(to)
    }

    /// The fewest unpaid dogs on any way home. `None` if walls leave no way.
    fn fewest_dogs(&self, from: State, legs: &[Legs]) -> Option<u64> {
        let unpaid = self.dogs_left(from);
        let dogs_by_place =
            least_price_to_home(legs, |leg| u64::from(unpaid >> leg.piece & 1), |_| 0);
        dogs_by_place[self.pieces.len()]
    }
}
