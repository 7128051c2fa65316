//! Makes a failing board small enough to follow by hand.
//!
//! Simpler versions of the board are tried. As soon as one fails in the same way, it takes the
//! board's place and is simplified in turn.

use std::time::{Duration, Instant};

use super::{
    examiner::Examiner,
    findings::Symptom,
    subject::{Breakdown, CannotRun},
    trial::Trial,
    verdict::{TrialResult, TrialVerdict},
};
use crate::{Board, Cost, Link, Pos, Tile};

/// The most times that the search is run while shrinking.
const MAX_RUNS: usize = 400;

/// The smallest example of a symptom that is found within the limits.
pub(super) fn smallest_example(
    examiner: &mut Examiner,
    symptom: &Symptom,
    time_limit: Duration,
) -> Result<TrialResult, CannotRun> {
    let mut smallest = symptom.example.clone();
    // Each board that hangs would take the whole time limit to prove it.
    if matches!(
        smallest.verdict,
        TrialVerdict::Stopped(Breakdown::TimedOut(_) | Breakdown::TooMuchOutput)
    ) {
        return Ok(smallest);
    }
    let started = Instant::now();
    let mut run_count = 0;
    let mut candidates = simpler_trials(&smallest.trial).into_iter();
    while let Some(trial) = candidates.next() {
        if run_count == MAX_RUNS || started.elapsed() > time_limit {
            break;
        }
        if !examiner.has_tried(&trial) {
            run_count += 1;
        }
        if let Some(attempt) = examiner.attempt(&trial)?
            && let Some(result) = symptom.shown_by(&attempt)
        {
            candidates = simpler_trials(&result.trial).into_iter();
            smallest = result;
        }
    }
    Ok(smallest)
}

/// Every trial that is one change simpler than this one. The largest changes come first.
fn simpler_trials(trial: &Trial) -> Vec<Trial> {
    let board = &trial.map.board;
    let mut boards = Vec::new();
    if board.is_graph() {
        boards.extend(without_a_node(board));
        boards.extend(with_a_simpler_edge(board));
        if let Some(graph) = without_estimates(board) {
            boards.push(graph);
        }
    } else {
        boards.extend(without_columns_or_rows(trial, 3));
        boards.extend(without_columns_or_rows(trial, 1));
        boards.extend(with_closer_ends(trial));
        boards.extend(with_a_tile_cleared(board));
    }
    boards
        .into_iter()
        .filter_map(|board| Trial::new(board, trial.map.options.clone()))
        .collect()
}

/// Boards that each lack `count` neighbouring columns, or rows.
fn without_columns_or_rows(trial: &Trial, count: usize) -> Vec<Board> {
    let columns: Vec<u32> = (0..trial.map.board.width()).collect();
    let rows: Vec<u32> = (0..trial.map.board.height()).collect();
    let narrower = without_each_block(&columns, count).filter_map(|kept| crop(trial, &kept, &rows));
    let shorter = without_each_block(&rows, count).filter_map(|kept| crop(trial, &columns, &kept));
    narrower.chain(shorter).collect()
}

/// Cuts `all` into blocks of `count`, and gives what is left when each whole block in turn is
/// removed.
fn without_each_block(all: &[u32], count: usize) -> impl Iterator<Item = Vec<u32>> {
    (0..all.len() / count).map(move |block| {
        let start = block * count;
        [&all[..start], &all[start + count..]].concat()
    })
}

/// The board with only these columns and rows. `None` if that would remove the cat or the bone.
fn crop(trial: &Trial, columns: &[u32], rows: &[u32]) -> Option<Board> {
    let old_pos = |new: Pos| Pos::new(columns[new.x as usize], rows[new.y as usize]);
    let new_pos = |old: Pos| {
        let x = columns.binary_search(&old.x).ok()?;
        let y = rows.binary_search(&old.y).ok()?;
        Some(Pos::new(x as u32, y as u32))
    };
    let tile_at = |pos| trial.map.board.tile(old_pos(pos));
    let mut board = Board::from_fn(columns.len() as u32, rows.len() as u32, tile_at).ok()?;
    board.set_cat(Some(new_pos(trial.cat)?));
    board.set_bones([new_pos(trial.bone)?]);
    Some(board)
}

/// Boards in which the cat or the bone has moved along the cheapest path, by half of it or by one
/// step. The rows and columns behind it can then be removed.
fn with_closer_ends(trial: &Trial) -> Vec<Board> {
    let path = &trial.best_path;
    let last = path.len().saturating_sub(1);
    let mut boards = Vec::new();
    for steps in [path.len() / 2, 1] {
        if !(1..last).contains(&steps) {
            continue;
        }
        let cat = path[steps];
        let mut cat_moved = trial.map.board.clone();
        cat_moved.set(cat, Tile::Floor);
        cat_moved.set_cat(Some(cat));
        boards.push(cat_moved);

        let bone = path[last - steps];
        let mut bone_moved = trial.map.board.clone();
        bone_moved.set(bone, Tile::Floor);
        bone_moved.set_bones([bone]);
        boards.push(bone_moved);
    }
    boards
}

/// Boards in which one wall or one tile of terrain has become floor.
fn with_a_tile_cleared(board: &Board) -> Vec<Board> {
    let mut boards = Vec::new();
    for pos in board.positions() {
        if board.tile(pos) != Tile::Floor {
            let mut cleared = board.clone();
            cleared.set(pos, Tile::Floor);
            boards.push(cleared);
        }
    }
    boards
}

fn without_a_node(graph: &Board) -> Vec<Board> {
    graph
        .positions()
        .filter_map(|node| graph.without_node(node).ok())
        .collect()
}

/// Graphs that each lack one edge, and then graphs in which one two-way edge has become one-way.
fn with_a_simpler_edge(graph: &Board) -> Vec<Board> {
    let edges = graph.links();
    let mut edge_lists: Vec<Vec<Link>> = Vec::new();
    for index in 0..edges.len() {
        let mut fewer = edges.to_vec();
        fewer.remove(index);
        edge_lists.push(fewer);
    }
    for (index, edge) in edges.iter().enumerate().filter(|(_, edge)| !edge.one_way) {
        for one_way in edge.one_way_links() {
            let mut changed = edges.to_vec();
            changed[index] = one_way;
            edge_lists.push(changed);
        }
    }

    let mut graphs = Vec::new();
    for edges in edge_lists {
        let mut simpler = graph.clone();
        if simpler.set_links(edges).is_ok() {
            graphs.push(simpler);
        }
    }
    graphs
}

/// The graph with an H of 0 everywhere, unless it has that already.
fn without_estimates(graph: &Board) -> Option<Board> {
    if graph.nodes().iter().all(|node| node.h == Cost::ZERO) {
        return None;
    }
    let mut simpler = graph.clone();
    for node in graph.positions() {
        simpler.set_estimate(node, Cost::ZERO);
    }
    Some(simpler)
}
