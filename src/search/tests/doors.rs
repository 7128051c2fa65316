//! Planning from door to door.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{cases, pick};
use crate::{
    Algorithm, Board, Cost, Moves, Options, PathFinder, Pos, Tile,
    board::generate::{BoardKind, generate},
    find_path,
    search::DoorGraph,
};

fn by_doors(moves: Moves) -> Options {
    Options {
        algorithm: Algorithm::Doors,
        moves,
        ..Options::default()
    }
}

fn graph_of(board: &Board, options: &Options) -> DoorGraph {
    crate::pause::run_without_pausing(DoorGraph::new(board, options))
}

#[test]
fn long_trips_through_rooms_cost_the_same_and_expand_at_most_a_third() {
    for seed in 0..20 {
        for (side, moves) in [(96, Moves::Four), (96, Moves::Eight), (200, Moves::Eight)] {
            let board = generate(BoardKind::Rooms, side, side, seed, None).unwrap();
            let trip = |options: &Options| {
                find_path(&board, board.cat().unwrap(), board.bones(), options).unwrap()
            };
            let planned = trip(&by_doors(moves));
            let walked = trip(&by_doors(moves).exact());
            assert_eq!(planned.cost.unwrap(), walked.cost.unwrap());
            assert!(
                3 * planned.expanded <= walked.expanded,
                "seed {seed}, {side} {moves}: {} {}",
                planned.expanded,
                walked.expanded
            );
        }
    }
}

#[test]
fn edges_are_the_cheapest_crossings_each_way() {
    let board = Board::from_rows(&[".+.~+.", "##..##"]).unwrap();
    let graph = graph_of(&board, &Options::default());
    let left = Pos::new(1, 0);
    let right = Pos::new(4, 0);
    assert_eq!(
        graph.edges().collect::<Vec<_>>(),
        [(left, right, Cost::from(7)), (right, left, Cost::from(7))]
    );
    assert_eq!(graph.doors().collect::<Vec<_>>(), [left, right]);
}

#[test]
fn an_updated_graph_is_as_good_as_a_new_one() {
    let edges = |graph: &DoorGraph| {
        let mut edges: Vec<_> = graph.edges().collect();
        edges.sort_unstable();
        edges
    };
    for case in cases(1200, 18).filter(|case| case.options.algorithm == Algorithm::Doors) {
        let rng = &mut Pcg32::seed_from_u64(case.seed);
        let options = by_doors(Moves::Four).moving_as(&case.options);
        let mut finder = PathFinder::new(case.board.clone(), &options).unwrap();
        for _ in 0..18 {
            let pos = Pos::new(
                rng.random_range(0..=case.board.width()),
                rng.random_range(0..case.board.height()),
            );
            finder.set(
                pos,
                pick(rng, &[Tile::Wall, Tile::Floor, Tile::Door, Tile::Lake]),
            );
            assert_eq!(
                edges(finder.door_graph().unwrap()),
                edges(&graph_of(finder.board(), &options))
            );
        }
    }
}

#[test]
fn a_room_with_too_many_doors_is_walked() {
    let tile = |pos: Pos| {
        if pos.x % 20 == 1 || (pos.x % 3, pos.y % 2) == (0, 0) {
            Tile::Door
        } else {
            Tile::Floor
        }
    };
    let board = Board::from_fn(44, 44, tile).unwrap();
    assert!(
        graph_of(&board, &by_doors(Moves::Four))
            .doors()
            .all(|door| !(5..15).contains(&door.x))
    );
    let outcome = find_path(
        &board,
        Pos::new(0, 1),
        &[Pos::new(43, 43)],
        &by_doors(Moves::Four),
    )
    .unwrap();
    assert_eq!(outcome.cost, Some(Cost::from(85)));
}
