//! Making a failure small, by trying simpler boards for as long as one fails in the same way.

use std::{io, time::Instant};

use super::{Attempt, PATIENCE, Trial};
use crate::{Board, Cost, Link, Pos, Tile};

const MOST_RUNS: usize = 400;

pub(super) fn smallest(
    mut worst: Attempt,
    attempt: impl Fn(Trial) -> io::Result<Attempt>,
) -> io::Result<Attempt> {
    let (started, mut tried) = (Instant::now(), Vec::new());
    'smaller: loop {
        for trial in smaller(&worst.trial) {
            if tried.len() == MOST_RUNS || started.elapsed() > PATIENCE {
                break;
            } else if tried.contains(&trial.map) {
                continue;
            }
            tried.push(trial.map.clone());
            let smaller = attempt(trial)?;
            if smaller.verdict.is_like(&worst.verdict) {
                worst = smaller;
                continue 'smaller;
            }
        }
        return Ok(worst);
    }
}

/// The boldest changes come first.
fn smaller(trial: &Trial) -> Vec<Trial> {
    let board = &trial.map.board;
    let boards = if board.is_graph() {
        smaller_graphs(board)
    } else {
        smaller_boards(trial)
    };
    boards
        .into_iter()
        .filter_map(|board| Trial::new(board, trial.map.options.moves))
        .collect()
}

fn smaller_boards(
    Trial {
        map,
        ends,
        best_path,
        ..
    }: &Trial,
) -> Vec<Board> {
    let board = &map.board;
    let [columns, rows] = [board.width(), board.height()].map(|side| (0..side).collect::<Vec<_>>());
    let cropped = |columns: &[u32], rows: &[u32]| {
        let tile = |at: Pos| board.tile(Pos::new(columns[at.x as usize], rows[at.y as usize]));
        let mut cropped = Board::from_fn(columns.len() as u32, rows.len() as u32, tile).ok()?;
        let moved = |at: Pos| {
            Some(Pos::new(
                columns.binary_search(&at.x).ok()? as u32,
                rows.binary_search(&at.y).ok()? as u32,
            ))
        };
        cropped.set_cat(Some(moved(ends[0])?));
        cropped.set_bones([moved(ends[1])?]);
        Some(cropped)
    };
    let mut boards = Vec::new();
    for count in [3, 1] {
        let without = |all: &[u32]| -> Vec<Vec<u32>> {
            (0..all.len().saturating_sub(count - 1))
                .step_by(count)
                .map(|at| [&all[..at], &all[at + count..]].concat())
                .collect()
        };
        boards.extend(
            without(&columns)
                .iter()
                .filter_map(|columns| cropped(columns, &rows)),
        );
        boards.extend(
            without(&rows)
                .iter()
                .filter_map(|rows| cropped(&columns, rows)),
        );
    }
    let edited = |edit: &dyn Fn(&mut Board)| {
        let mut board = board.clone();
        edit(&mut board);
        board
    };
    // The ends come closer along the cheapest path, which frees the rows and columns behind them.
    for stride in [best_path.len() / 2, 1]
        .into_iter()
        .filter(|stride| (1..best_path.len().saturating_sub(1)).contains(stride))
    {
        let [cat, bone] = [best_path[stride], best_path[best_path.len() - 1 - stride]];
        boards.push(edited(&|board| {
            _ = (board.set(cat, Tile::Floor), board.set_cat(Some(cat)))
        }));
        boards.push(edited(&|board| {
            _ = (board.set(bone, Tile::Floor), board.set_bones([bone]))
        }));
    }
    let marked = board
        .positions()
        .filter(|pos| board.tile(*pos) != Tile::Floor);
    boards.extend(marked.map(|pos| edited(&|board| board.set(pos, Tile::Floor))));
    boards
}

fn smaller_graphs(graph: &Board) -> Vec<Board> {
    let mut graphs: Vec<_> = graph
        .positions()
        .filter_map(|node| graph.without_node(node).ok())
        .collect();
    let with_edge = |index: usize, edge: Option<Link>| {
        let (mut graph, mut edges) = (graph.clone(), graph.links().to_vec());
        edges.splice(index..=index, edge);
        graph.set_links(edges).ok().map(|()| graph)
    };
    let edges = || graph.links().iter().copied().enumerate();
    graphs.extend(edges().filter_map(|(index, _)| with_edge(index, None)));
    for (index, edge) in edges().filter(|(_, edge)| !edge.one_way) {
        graphs.extend(edge.ways().filter_map(|way| with_edge(index, Some(way))));
    }
    if graph.nodes().iter().any(|node| node.h > Cost::ZERO) {
        let mut blind = graph.clone();
        graph
            .positions()
            .for_each(|node| blind.set_estimate(node, Cost::ZERO));
        graphs.push(blind);
    }
    graphs
}
