//! The rooms of a board, and the cheapest way between each two doors of a room.
//!
//! `analysis/doors.rs` makes this graph, and `variants/doors.rs` searches with it.

use crate::{
    board::{Cost, NEIGHBOUR_OFFSETS, Pos},
    search::options::Options,
};

/// The room id of a door or a wall.
pub(crate) const NO_ROOM: u32 = 0;

/// A room is a largest set of free tiles that the cat can walk between without using a door. It is
/// *planned* if its crossings have been worked out.
#[derive(Clone)]
pub(crate) struct DoorGraph {
    /// The move rules.
    pub(in crate::search) options: Options,
    /// By cell.
    pub(in crate::search) room_ids: Vec<u32>,
    /// By id. `None` where the id is free or the room is not planned.
    pub(in crate::search) rooms: Vec<Option<Room>>,
    pub(in crate::search) free_ids: Vec<u32>,
}

/// A planned room.
#[derive(Clone)]
pub(crate) struct Room {
    /// Sorted.
    pub doors: Vec<Pos>,
    /// The way from door `i` to door `j` is at `i * doors.len() + j`. It is `None` if `i == j`.
    pub crossings: Vec<Option<Crossing>>,
}

/// The cheapest way across a room, from one door to another.
#[derive(Clone)]
pub(crate) struct Crossing {
    pub cost: Cost,
    /// Each step but the last, as an index into [`NEIGHBOUR_OFFSETS`].
    pub steps: Box<[u8]>,
}

impl DoorGraph {
    /// The ends and the cost of every crossing of every planned room.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (Pos, Pos, Cost)> {
        self.rooms.iter().flatten().flat_map(Room::edges)
    }

    /// The doors of the planned rooms, each once.
    pub(crate) fn doors(&self) -> impl Iterator<Item = Pos> + use<> {
        let mut doors = Vec::new();
        for room in self.rooms.iter().flatten() {
            doors.extend_from_slice(&room.doors);
        }
        doors.sort_unstable();
        doors.dedup();
        doors.into_iter()
    }

    /// The id of the room that `cell` is in, or [`NO_ROOM`].
    pub(in crate::search) fn room_at(&self, cell: usize) -> u32 {
        self.room_ids[cell]
    }

    pub(in crate::search) fn planned_room(&self, id: u32) -> Option<&Room> {
        self.rooms[id as usize].as_ref()
    }
}

impl Room {
    /// `None` unless `from` and `to` are two doors of this room.
    pub fn crossing(&self, from: Pos, to: Pos) -> Option<&Crossing> {
        let from = self.doors.binary_search(&from).ok()?;
        let to = self.doors.binary_search(&to).ok()?;
        self.crossings[from * self.doors.len() + to].as_ref()
    }

    fn edges(&self) -> impl Iterator<Item = (Pos, Pos, Cost)> {
        let crossings = self.crossings.iter().enumerate();
        crossings.filter_map(|(index, crossing)| {
            let from = self.doors[index / self.doors.len()];
            let to = self.doors[index % self.doors.len()];
            Some((from, to, crossing.as_ref()?.cost))
        })
    }
}

impl Crossing {
    /// The tiles between the two doors, starting beside the door `from`.
    pub fn tiles_between(&self, from: Pos) -> impl Iterator<Item = Pos> {
        self.steps.iter().scan(from, |pos, way| {
            let (dx, dy) = NEIGHBOUR_OFFSETS[usize::from(*way)];
            *pos = pos.offset(dx, dy);
            Some(*pos)
        })
    }
}
