//! One test for the checked program: a board, and the right answer as our own search finds it.

use super::notation::{BoardNotation, PrintedPos};
use crate::{Board, Cost, Map, Options, Pos, find_path, search::steps_from};

/// A board with a cat and one bone, and its cheapest path.
#[derive(Clone)]
pub(crate) struct Trial {
    pub map: Map,
    pub cat: Pos,
    pub bone: Pos,
    /// `None` if there is no path.
    pub cheapest: Option<Cost>,
    pub best_path: Vec<Pos>,
}

impl Trial {
    /// `None` unless the board has a cat and a bone on two different free places, and a graph's H
    /// is consistent.
    pub(super) fn new(board: Board, options: Options) -> Option<Self> {
        let cat = board.cat()?;
        let bone = *board.bones().first()?;
        let outcome = find_path(&board, cat, &[bone], &options).ok()?;
        if cat == bone || !outcome.shortest_guaranteed {
            return None;
        }
        Some(Self {
            map: Map {
                options,
                ..Map::new(board)
            },
            cat,
            bone,
            cheapest: outcome.cost,
            best_path: outcome.path,
        })
    }

    /// The text that the program reads.
    pub(crate) fn input(&self) -> String {
        let board = &self.map.board;
        (BoardNotation::of(board).write_input)(board, self.cat, self.bone)
    }

    /// What `path` costs when the moves of `options` are allowed, or the first thing that is wrong
    /// with it. The path must not be empty.
    pub(super) fn path_cost(&self, path: &[PrintedPos], options: &Options) -> Result<Cost, String> {
        let board = &self.map.board;
        let first = path[0];
        if first != self.cat.into() {
            let cat = board.name(self.cat);
            return Err(format!(
                "it begins at {}, and the cat is at {cat}",
                first.name(board)
            ));
        }
        let last = path[path.len() - 1];
        if last != self.bone.into() {
            let bone = board.name(self.bone);
            return Err(format!(
                "it ends at {}, and the bone is at {bone}",
                last.name(board)
            ));
        }
        self.walk_cost(path, options)
    }

    /// The same, wherever the path begins and ends.
    pub(super) fn walk_cost(&self, path: &[PrintedPos], options: &Options) -> Result<Cost, String> {
        path.windows(2)
            .map(|step| step_cost(&self.map.board, options, step[0], step[1]))
            .sum()
    }
}

/// The number of tiles, or of nodes and edges. A failure on a smaller board is easier to follow.
pub(super) fn size_of(board: &Board) -> usize {
    board.tiles().len() + board.links().len()
}

/// What one step costs, or why it is not allowed.
fn step_cost(
    board: &Board,
    options: &Options,
    from: PrintedPos,
    to: PrintedPos,
) -> Result<Cost, String> {
    let Some(target) = to.on(board) else {
        return Err(format!("{} is off the board", to.name(board)));
    };
    if let Some(source) = from.on(board)
        && let Some((_, cost)) =
            steps_from(board, source, options).find(|&(next, _)| next == target)
    {
        return Ok(cost);
    }
    if board.tile(target).is_blocked() {
        return Err(format!("{target} is a wall"));
    }
    Err(format!(
        "no move leads from {} to {}",
        from.name(board),
        to.name(board)
    ))
}
