//! Planning from door to door.
//!
//! It is one A* search. It walks tile by tile in the rooms that hold the cat or a bone, and crosses any other room in
//! one move, by the cheapest way between two of its doors, which the [`DoorGraph`] worked out beforehand.

mod graph;

pub(crate) use graph::DoorGraph;
use graph::Room;

use super::{
    Listener, Options, Side,
    expansion::{Expansion, Source},
    front::Tiles,
    plan::Plan,
    steps_from,
};
use crate::{Board, Pos, Tile};

impl Plan {
    /// The rooms beside the tile `pos` that are crossed in one move, each once, and the mask of the ways into them.
    fn rooms_to_cross(
        &self,
        board: &Board,
        pos: Pos,
    ) -> (impl Iterator<Item = &Room> + use<'_>, u8) {
        let (mut rooms, mut ways) = ([None::<&Room>; 8], 0);
        if let Some(graph) = self
            .tables
            .doors
            .as_ref()
            .filter(|_| board.tile(pos) == Tile::Door)
        {
            let (grid, rules) = (board.grid(), self.rules_at(pos));
            for (place, step) in rules
                .among(rules.legal(grid.free_around(grid.cell(pos))))
                .enumerate()
            {
                let id = graph.room_at(grid.cell(pos.offset(step.dx, step.dy)));
                if let Some(room) = graph
                    .planned_room(id)
                    .filter(|_| self.end_rooms.binary_search(&id).is_err())
                {
                    ways |= step.bit;
                    if !rooms.iter().flatten().any(|seen| std::ptr::eq(*seen, room)) {
                        rooms[place] = Some(room);
                    }
                }
            }
        }
        (rooms.into_iter().flatten(), ways)
    }

    /// Adds the tiles that the cat walks between `from` and `to`, if the cheapest move between them crosses a room.
    pub(super) fn fill_in_room(&self, board: &Board, from: Pos, to: Pos, tiles: &mut Vec<Pos>) {
        let crossings = self
            .rooms_to_cross(board, from)
            .0
            .filter_map(|room| room.crossing(from, to));
        if let Some(crossing) = crossings.min_by_key(|crossing| crossing.cost)
            && !steps_from(
                board,
                from,
                &Options {
                    cat_size: 1,
                    ..self.options.clone()
                },
            )
            .any(|(next, cost)| next == to && cost <= crossing.cost)
        {
            tiles.extend(crossing.tiles_between(from));
        }
    }
}

impl<T: Tiles, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expansion<'_, T, L, PLAIN, LANDMARKS>
{
    pub(super) fn cross_rooms_from(&mut self, source: Source) {
        let (rooms, ways_in) = self.plan.rooms_to_cross(self.board, source.pos);
        self.step_from(source, !ways_in);
        for room in rooms {
            for &door in &room.doors {
                let (from, to) = if self.side == Side::Cat {
                    (source.pos, door)
                } else {
                    (door, source.pos)
                };
                if let Some(crossing) = room.crossing(from, to) {
                    self.offer(
                        source,
                        self.grid.cell(door),
                        door,
                        source.g + crossing.cost.0,
                    );
                }
            }
        }
    }
}
