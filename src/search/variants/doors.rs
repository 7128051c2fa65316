//! Planning from door to door, which saves walking through every room on the way.
//!
//! It is one A* search. It walks tile by tile in the rooms that hold the cat or a bone. It crosses
//! any other room in one move, by the cheapest way between two of its doors, which the `DoorGraph`
//! worked out beforehand.

use crate::{
    board::{Board, Pos, Tile},
    search::{
        astar::{Current, Expander},
        events::Side,
        listener::Listener,
        options::Options,
        plan::{Plan, door_graph::Room, moves::steps_from},
        state::nodes::NodeStore,
    },
};

impl<N: NodeStore, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expander<'_, N, L, PLAIN, LANDMARKS>
{
    /// Relaxes the other doors of each room that can be crossed from `current`, and its neighbours
    /// outside those rooms.
    pub fn relax_across_rooms(&mut self, current: Current) {
        let crossable = CrossableRooms::beside(self.plan, self.places, current.pos);
        self.relax_adjacent(current, !crossable.ways_in);
        for room in crossable.iter() {
            for &door in &room.doors {
                let crossing = match self.side {
                    Side::Cat => room.crossing(current.pos, door),
                    Side::Bone => room.crossing(door, current.pos),
                };
                if let Some(crossing) = crossing {
                    let new_g = current.g + crossing.cost.0;
                    self.relax(current, self.grid.cell(door), door, new_g);
                }
            }
        }
    }
}

/// The rooms beside a door that are crossed in one move.
#[derive(Default)]
struct CrossableRooms<'a> {
    /// Each room once. A door has at most eight neighbours, so nothing need be allocated.
    rooms: [Option<&'a Room>; 8],
    /// The mask of the neighbours that are in those rooms.
    ways_in: u8,
}

impl<'a> CrossableRooms<'a> {
    /// There are none unless `pos` is a door.
    fn beside(plan: &'a Plan, places: &Board, pos: Pos) -> Self {
        let mut found = Self::default();
        let Some(graph) = &plan.tables.doors else {
            return found;
        };
        if places.tile(pos) != Tile::Door {
            return found;
        }
        let grid = places.grid();
        let moves = plan.moves_at(pos);
        let legal = moves.legal(grid.free_around(grid.cell(pos)));
        for (index, step) in moves.among(legal).enumerate() {
            let id = graph.room_at(grid.cell(pos.offset(step.dx, step.dy)));
            if let Some(room) = graph.planned_room(id)
                && plan.end_rooms.binary_search(&id).is_err()
            {
                found.ways_in |= step.bit;
                if !found.iter().any(|seen| std::ptr::eq(seen, room)) {
                    found.rooms[index] = Some(room);
                }
            }
        }
        found
    }

    fn iter(&self) -> impl Iterator<Item = &'a Room> {
        self.rooms.iter().flatten().copied()
    }
}

/// Adds the tiles that the cat walks between `from` and `to`, if the cheapest move between them
/// crosses a room.
pub(crate) fn fill_in_room(plan: &Plan, places: &Board, from: Pos, to: Pos, tiles: &mut Vec<Pos>) {
    let cheapest = CrossableRooms::beside(plan, places, from)
        .iter()
        .filter_map(|room| room.crossing(from, to))
        .min_by_key(|crossing| crossing.cost);
    let Some(crossing) = cheapest else {
        return;
    };
    // `places` already allows for the cat's size.
    let options = Options {
        cat_size: 1,
        ..plan.options.clone()
    };
    let step_is_as_cheap =
        steps_from(places, from, &options).any(|(next, cost)| next == to && cost <= crossing.cost);
    if !step_is_as_cheap {
        tiles.extend(crossing.tiles_between(from));
    }
}
