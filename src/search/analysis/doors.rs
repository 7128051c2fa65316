//! Finds the rooms of a board and the ways across them, and keeps them up to date after edits.

use std::{collections::VecDeque, mem, ops::ControlFlow};

use super::flood::{DijkstraFlood, KEEP_FLOODING};
use crate::{
    board::{Board, Cost, Grid, NEIGHBOUR_OFFSETS, Pos, Tile},
    pause::{pause, run_without_pausing},
    search::{
        events::Side,
        options::Options,
        plan::{
            Plan,
            door_graph::{Crossing, DoorGraph, NO_ROOM, Room},
        },
        state::{nodes::NodeStore, tree::SearchTree},
    },
};

/// Planning a room takes one flood for each door. A room with more doors than this is not planned,
/// and searches walk through it tile by tile.
const MAX_DOORS: usize = 64;
/// Nor is a room planned if its floods would visit more tiles than this in all.
const MAX_FLOODED_TILES: usize = 1 << 21;

impl DoorGraph {
    pub(in crate::search) async fn new(places: &Board, options: &Options) -> Self {
        let mut graph = Self {
            options: options.exact(),
            room_ids: vec![NO_ROOM; places.grid().len()],
            // The first entry stands for `NO_ROOM`.
            rooms: vec![None],
            free_ids: Vec::new(),
        };
        graph.find_rooms(places, places.positions(), &[]).await;
        graph
    }

    /// Brings the graph up to date after an edit. Only the rooms that `changed` touch are redone.
    pub(in crate::search) fn update(&mut self, places: &Board, changed: impl Iterator<Item = Pos>) {
        // A step that an edit makes or breaks has both ends among these seeds, so each room that is
        // affected holds one of them.
        let mut seeds = Vec::new();
        for pos in changed {
            seeds.extend(NEIGHBOUR_OFFSETS.map(|(dx, dy)| pos.offset(dx, dy)));
            seeds.push(pos);
        }
        seeds.retain(|pos| places.contains(*pos));

        let mut stale = Vec::new();
        for seed in &seeds {
            let id = mem::replace(&mut self.room_ids[places.grid().cell(*seed)], NO_ROOM);
            if id != NO_ROOM {
                stale.push(id);
            }
        }
        stale.sort_unstable();
        stale.dedup();

        run_without_pausing(self.find_rooms(places, seeds.into_iter(), &stale));
        for id in stale {
            self.rooms[id as usize] = None;
            self.free_ids.push(id);
        }
    }

    /// Makes a new room round each seed that is in no room, or in one of the sorted `stale` ones.
    async fn find_rooms(
        &mut self,
        places: &Board,
        seeds: impl Iterator<Item = Pos>,
        stale: &[u32],
    ) {
        let mut flood = DijkstraFlood::new(places, &self.options);
        for seed in seeds {
            let old_id = self.room_at(places.grid().cell(seed));
            let has_room = old_id != NO_ROOM && stale.binary_search(&old_id).is_err();
            let tile = places.tile(seed);
            if has_room || tile == Tile::Door || tile.is_blocked() {
                continue;
            }
            let id = self.new_id();
            let (area, doors) = self.label_room(places, flood.plan(), seed, id);
            let needs_no_flood = doors.len() < 2;
            if doors.len() <= MAX_DOORS
                && (needs_no_flood || doors.len() * area <= MAX_FLOODED_TILES)
            {
                let room = self.plan_room(places, &mut flood, id, doors).await;
                self.rooms[id as usize] = Some(room);
            }
        }
    }

    fn new_id(&mut self) -> u32 {
        if let Some(id) = self.free_ids.pop() {
            return id;
        }
        self.rooms.push(None);
        self.rooms.len() as u32 - 1
    }

    /// Gives `id` to the whole room round `seed`. Returns its area and its sorted doors.
    fn label_room(&mut self, places: &Board, plan: &Plan, seed: Pos, id: u32) -> (usize, Vec<Pos>) {
        let grid = places.grid();
        let mut area = 0;
        let mut doors = Vec::new();
        let mut queue = VecDeque::from([seed]);
        self.room_ids[grid.cell(seed)] = id;
        while let Some(pos) = queue.pop_front() {
            area += 1;
            let moves = plan.moves_at(pos);
            for step in moves.among(moves.legal(grid.free_around(grid.cell(pos)))) {
                let next = pos.offset(step.dx, step.dy);
                if places.tile(next) == Tile::Door {
                    doors.push(next);
                } else if self.room_ids[grid.cell(next)] != id {
                    self.room_ids[grid.cell(next)] = id;
                    queue.push_back(next);
                }
            }
        }
        doors.sort_unstable();
        doors.dedup();
        (area, doors)
    }

    /// Works out the crossing from each door of a room to each other one.
    async fn plan_room(
        &self,
        places: &Board,
        flood: &mut DijkstraFlood<'_>,
        id: u32,
        doors: Vec<Pos>,
    ) -> Room {
        let mut crossings = Vec::with_capacity(doors.len() * doors.len());
        for from in &doors {
            if doors.len() > 1 {
                self.flood_room(places, flood, *from, id);
                pause().await;
            }
            for to in &doors {
                crossings.push((to != from).then(|| crossing_to(places.grid(), flood.tree(), *to)));
            }
        }
        Room { doors, crossings }
    }

    /// Floods from a door into one room, as far as the room's other doors.
    fn flood_room(&self, places: &Board, flood: &mut DijkstraFlood, door: Pos, id: u32) {
        let mut ways_in = 0;
        for (bit, (dx, dy)) in NEIGHBOUR_OFFSETS.into_iter().enumerate() {
            let next = door.offset(dx, dy);
            if places.contains(next) && self.room_at(places.grid().cell(next)) == id {
                ways_in |= 1 << bit;
            }
        }
        flood.spread(Side::Cat, &[door], |current, _| {
            if self.room_at(current.cell) != NO_ROOM {
                KEEP_FLOODING
            } else if current.pos == door {
                ControlFlow::Continue(ways_in)
            } else {
                // This is another door, and the flood does not go through it.
                ControlFlow::Continue(0)
            }
        });
    }
}

/// The way that a flood found to `door`.
fn crossing_to(grid: &Grid, tree: &SearchTree, door: Pos) -> Crossing {
    let cell = grid.cell(door);
    let mut tiles: Vec<Pos> = tree
        .way_back(cell)
        .skip(1)
        .map(|cell| grid.pos(cell))
        .collect();
    tiles.reverse();
    let way_between = |pair: &[Pos]| {
        NEIGHBOUR_OFFSETS
            .iter()
            .position(|(dx, dy)| pair[0].offset(*dx, *dy) == pair[1])
            .unwrap_or(0) as u8
    };
    Crossing {
        cost: Cost(tree.g(cell)),
        steps: tiles.windows(2).map(way_between).collect(),
    }
}
