//! Par: A* over (place, bones taken, dogs paid).

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashMap},
    ops::ControlFlow,
};

use super::{
    Puzzle, State,
    flood::Flood,
    legs::{Legs, least_to_home},
};
use crate::{board::Pos, pause::pause};

/// A cheapest way home.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Route {
    pub cost: u64,
    /// Every tile, from the cat's to home.
    pub path: Vec<Pos>,
}

/// A state of the search, with the cat on a piece or, one index past the pieces, where it set out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Node {
    place: u8,
    gone: u32,
}

impl Puzzle {
    /// The cheapest way home from `from`. `None` if there is none.
    pub(crate) async fn solve(&self, from: State) -> Option<Route> {
        let legs = self.all_legs(from.at).await;
        let (cost, stops) = self.plan(from, &legs).await?;
        let mut path = vec![from.at];
        for stop in stops {
            let until_stop = |pos, _, _| {
                if pos == stop {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            path.extend(Flood::run(&self.board, *path.last()?, until_stop).walk_to(stop));
            pause().await;
        }
        Some(Route { cost, path })
    }

    /// A sentence on why [`Puzzle::solve`] found no way home from `from`. It floods the board once more.
    pub(crate) async fn why_stuck(&self, from: State) -> String {
        let legs = self.all_legs(from.at).await;
        let bones = u64::from(self.carried(from) + (self.bone_bits() & !from.gone).count_ones());
        match self.fewest_dogs(from, &legs) {
            None => "Walls cut the cat off from home.".to_owned(),
            Some(dogs) if dogs > bones => {
                let dogs = if dogs == 1 {
                    "a dog".to_owned()
                } else {
                    format!("at least {dogs} dogs")
                };
                let bones = match bones {
                    0 => "is no bone".to_owned(),
                    1 => "is only 1 bone".to_owned(),
                    _ => format!("are only {bones} bones"),
                };
                format!("Every way home passes {dogs}, and there {bones} to give.")
            }
            Some(_) => {
                "The cat cannot reach enough bones to pay the dogs on the way home.".to_owned()
            }
        }
    }

    /// The cost of the best route, and the pieces and the home that it calls at.
    ///
    /// A leg may cross a bone without counting it. That loses nothing, since the same walk with a call at that
    /// bone is tried too, and a bone more than planned never hurts.
    async fn plan(&self, from: State, legs: &[Legs]) -> Option<(u64, Vec<Pos>)> {
        // H is the cost of getting home if every dog were friendly.
        let estimates = least_to_home(legs, |_, cost| cost);
        let start = Node {
            place: self.pieces.len() as u8,
            gone: from.gone,
        };
        let mut best = HashMap::from([(start, (0, start))]);
        let mut open = BinaryHeap::from([(Reverse(estimates[self.pieces.len()]?), 0, start)]);
        let mut found: Option<(u64, Node, Pos)> = None;

        let mut taken = 0_u64;
        while let Some((Reverse(f), g, node)) = open.pop() {
            taken += 1;
            if taken.is_multiple_of(256) {
                pause().await;
            }
            if found.is_some_and(|(cost, ..)| cost <= f) {
                break;
            }
            if best[&node].0 < g {
                continue;
            }
            let here = &legs[usize::from(node.place)];
            if let Some((home, cost)) = here.to_home
                && found.is_none_or(|(known, ..)| g + cost < known)
            {
                found = Some((g + cost, node, home));
            }
            for &(piece, cost) in here
                .to_pieces
                .iter()
                .filter(|&&(piece, _)| self.worth_a_call(node, piece))
            {
                let next = Node {
                    place: piece as u8,
                    gone: node.gone | 1 << piece,
                };
                if let Some(h) = estimates[piece]
                    && best.get(&next).is_none_or(|&(known, _)| g + cost < known)
                {
                    best.insert(next, (g + cost, node));
                    open.push((Reverse(g + cost + h), g + cost, next));
                }
            }
        }

        let (cost, mut node, home) = found?;
        let mut stops = vec![home];
        while node != start {
            stops.push(self.pieces[usize::from(node.place)]);
            node = best[&node].1;
        }
        stops.reverse();
        Some((cost, stops))
    }

    /// A dog must be paid or payable; a bone must still be there, with a dog left to give it to.
    fn worth_a_call(&self, node: Node, piece: usize) -> bool {
        let gone = node.gone & 1 << piece != 0;
        let carried = self.carried(State {
            at: self.pieces[piece],
            gone: node.gone,
        });
        if self.dog_bits() & 1 << piece == 0 {
            !gone && carried < (self.dog_bits() & !node.gone).count_ones()
        } else {
            gone || carried > 0
        }
    }

    /// The fewest unpaid dogs on any way home.
    fn fewest_dogs(&self, from: State, legs: &[Legs]) -> Option<u64> {
        let unpaid = self.dog_bits() & !from.gone;
        *least_to_home(legs, |piece, _| {
            piece.map_or(0, |piece| u64::from(unpaid >> piece & 1))
        })
        .last()?
    }

    fn bone_bits(&self) -> u32 {
        (1 << self.board.bones().len()) - 1
    }
}
