//! The rooms of a board, and the cheapest way between each two doors of a room.

use crate::{
    Board, Pos, Tile,
    board::WAYS,
    pause::{pause, unpaused},
    search::{
        Cost, Options, Side,
        expansion::Source,
        flood::{EVERY_WAY, Flood},
        front::{Front, Tiles},
        plan::Plan,
    },
};

/// A room costs a flood for each door. One past either bound is not planned, and is walked tile by tile.
const MOST_DOORS: usize = 64;
const MOST_FLOODING: usize = 1 << 21;

/// A room is a largest set of free tiles, doors aside, that the cat can walk between without using a door.
#[derive(Clone)]
pub(crate) struct DoorGraph {
    /// The move rules.
    options: Options,
    /// Each cell's room; 0 for doors and walls.
    ids: Vec<u32>,
    /// By id. `None` where the id is free or the room is not planned.
    rooms: Vec<Option<Room>>,
    free_ids: Vec<u32>,
}

#[derive(Clone)]
pub(super) struct Room {
    /// Sorted.
    pub doors: Vec<Pos>,
    /// From door `i` to door `j` at `i * doors.len() + j`.
    crossings: Vec<Option<Crossing>>,
}

#[derive(Clone)]
pub(super) struct Crossing {
    pub cost: Cost,
    /// Indices into [`WAYS`], without the last step.
    ways: Box<[u8]>,
}

impl Room {
    pub fn crossing(&self, from: Pos, to: Pos) -> Option<&Crossing> {
        let (from, to) = (
            self.doors.binary_search(&from).ok()?,
            self.doors.binary_search(&to).ok()?,
        );
        self.crossings[from * self.doors.len() + to].as_ref()
    }
}

impl Crossing {
    pub fn tiles_between(&self, from: Pos) -> impl Iterator<Item = Pos> {
        self.ways.iter().scan(from, |pos, way| {
            let (dx, dy) = WAYS[usize::from(*way)];
            *pos = pos.offset(dx, dy);
            Some(*pos)
        })
    }
}

impl DoorGraph {
    /// `board` already allows for the cat's size.
    pub(in crate::search) async fn new(board: &Board, options: &Options) -> Self {
        let mut graph = Self {
            options: options.exact(),
            ids: vec![0; board.grid().len()],
            rooms: vec![None],
            free_ids: Vec::new(),
        };
        graph.survey(board, board.positions(), &[]).await;
        graph
    }

    /// Brings the graph up to date after the tiles `changed` were edited. Only the rooms they touch are redone.
    pub(in crate::search) fn update(&mut self, board: &Board, changed: impl Iterator<Item = Pos>) {
        // Every step that an edit makes or breaks has both ends among these, so each affected room holds one.
        let around = changed.flat_map(|pos| {
            WAYS.iter()
                .chain(&[(0, 0)])
                .map(move |(dx, dy)| pos.offset(*dx, *dy))
        });
        let seeds: Vec<Pos> = around.filter(|pos| board.contains(*pos)).collect();
        let mut stale: Vec<u32> = seeds
            .iter()
            .map(|pos| std::mem::take(&mut self.ids[board.grid().cell(*pos)]))
            .collect();
        stale.retain(|id| *id != 0);
        stale.sort_unstable();
        stale.dedup();
        unpaused(self.survey(board, seeds.into_iter(), &stale));
        for id in stale {
            self.rooms[id as usize] = None;
            self.free_ids.push(id);
        }
    }

    /// The cheapest crossing of each planned room, from each of its doors to each other one.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (Pos, Pos, Cost)> {
        self.rooms.iter().flatten().flat_map(|room| {
            let pairs = room
                .doors
                .iter()
                .flat_map(|from| room.doors.iter().map(move |to| (*from, *to)));
            pairs
                .zip(&room.crossings)
                .filter_map(|((from, to), crossing)| Some((from, to, crossing.as_ref()?.cost)))
        })
    }

    /// The doors of the planned rooms, each once.
    pub(crate) fn doors(&self) -> impl Iterator<Item = Pos> + use<> {
        let mut doors: Vec<Pos> = self
            .rooms
            .iter()
            .flatten()
            .flat_map(|room| room.doors.iter().copied())
            .collect();
        doors.sort_unstable();
        doors.dedup();
        doors.into_iter()
    }

    pub(in crate::search) fn room_at(&self, cell: usize) -> u32 {
        self.ids[cell]
    }

    pub(super) fn planned_room(&self, id: u32) -> Option<&Room> {
        self.rooms[id as usize].as_ref()
    }

    /// Makes a new room round each seed that is in none, or in one of the sorted `stale` ones.
    async fn survey(&mut self, board: &Board, seeds: impl Iterator<Item = Pos>, stale: &[u32]) {
        let (grid, mut flood) = (board.grid(), Flood::new(board, &self.options));
        for seed in seeds {
            let (old, tile) = (self.ids[grid.cell(seed)], board.tile(seed));
            if (old != 0 && stale.binary_search(&old).is_err())
                || tile == Tile::Door
                || tile.is_blocked()
            {
                continue;
            }
            let id = self.free_ids.pop().unwrap_or_else(|| {
                self.rooms.push(None);
                self.rooms.len() as u32 - 1
            });
            let (area, doors) = self.claim(board, flood.plan(), seed, id);
            if doors.len() <= MOST_DOORS && (doors.len() < 2 || doors.len() * area <= MOST_FLOODING)
            {
                let mut crossings = Vec::with_capacity(doors.len() * doors.len());
                for from in &doors {
                    if doors.len() > 1 {
                        self.flood_room(board, &mut flood, *from, id);
                        pause().await;
                    }
                    crossings.extend(
                        doors
                            .iter()
                            .map(|to| (to != from).then(|| crossing(board, flood.front(), *to))),
                    );
                }
                self.rooms[id as usize] = Some(Room { doors, crossings });
            }
        }
    }

    /// Gives `id` to the whole room round `seed`. Returns its area and its sorted doors.
    fn claim(&mut self, board: &Board, plan: &Plan, seed: Pos, id: u32) -> (usize, Vec<Pos>) {
        let grid = board.grid();
        let (mut area, mut doors) = (0, Vec::new());
        let mut queue = std::collections::VecDeque::from([seed]);
        self.ids[grid.cell(seed)] = id;
        while let Some(pos) = queue.pop_front() {
            area += 1;
            let rules = plan.rules_at(pos);
            for step in rules.among(rules.legal(grid.free_around(grid.cell(pos)))) {
                let next = pos.offset(step.dx, step.dy);
                if board.tile(next) == Tile::Door {
                    doors.push(next);
                } else if std::mem::replace(&mut self.ids[grid.cell(next)], id) != id {
                    queue.push_back(next);
                }
            }
        }
        doors.sort_unstable();
        doors.dedup();
        (area, doors)
    }

    /// Dijkstra from a door into one room, as far as the room's other doors.
    fn flood_room(&self, board: &Board, flood: &mut Flood, door: Pos, id: u32) {
        let grid = board.grid();
        let inward = |mask, (dx, dy): &(i32, i32)| {
            let next = door.offset(*dx, *dy);
            mask << 1 | u8::from(board.contains(next) && self.ids[grid.cell(next)] == id)
        };
        let entrances = WAYS.iter().rev().fold(0, inward);
        let ways_on = |closed: Source, _| match self.ids[closed.cell] {
            0 if closed.pos == door => Some(entrances),
            0 => Some(0),
            _ => EVERY_WAY,
        };
        flood.spread(Side::Cat, &[door], ways_on);
    }
}

/// The way that a flood found to the door `to`.
fn crossing(board: &Board, front: &Front, to: Pos) -> Crossing {
    let grid = board.grid();
    let back: Vec<Pos> = front
        .way_back(grid.cell(to))
        .skip(1)
        .map(|cell| grid.pos(cell))
        .collect();
    let way = |pair: &[Pos]| {
        WAYS.iter()
            .position(|(dx, dy)| pair[1].offset(*dx, *dy) == pair[0])
            .unwrap_or(0) as u8
    };
    Crossing {
        cost: Cost(front.g(grid.cell(to))),
        ways: back.windows(2).rev().map(way).collect(),
    }
}
