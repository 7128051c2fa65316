//! What a repeated query allocates. This is a program of its own, because it replaces the
//! allocator.

use allocation_counter::measure;
use catstar::{Algorithm, Board, Heuristic, Moves, Options, PathFinder, Pos, Tile, find_path};

fn board(side: u32) -> Board {
    Board::from_fn(side, side, |pos| {
        if pos.x % 6 == 3 && pos.y % 5 != 0 {
            Tile::Wall
        } else {
            Tile::Floor
        }
    })
    .unwrap()
}

/// How many allocations `work` makes when it runs for the second time.
fn allocations_on_repeat(mut work: impl FnMut()) -> u64 {
    work();
    measure(work).count_total
}

#[test]
fn a_repeated_query_allocates_only_its_path() {
    let from = Pos::new(1, 2);
    let to = [Pos::new(40, 33)];
    for algorithm in [Algorithm::AStar, Algorithm::Jps, Algorithm::Bidirectional] {
        let mut options = Options::default();
        options.algorithm = algorithm;
        options.moves = Moves::Eight;
        let board = board(64);
        assert_eq!(
            allocations_on_repeat(|| drop(find_path(&board, from, &to, &options).unwrap())),
            1
        );

        options.heuristic = Heuristic::Landmarks;
        let finder = PathFinder::new(board, &options).unwrap();
        assert_eq!(
            allocations_on_repeat(|| drop(finder.find_path(from, &to).unwrap())),
            1
        );
        let in_turns = || {
            let mut request = finder.request(from, &to).unwrap();
            while finder.advance(&mut request, 5).unwrap().is_none() {}
        };
        // A request also copies its goals.
        assert_eq!(allocations_on_repeat(in_turns), 2);
    }
}

#[test]
fn no_way_allocates_nothing() {
    let finder =
        PathFinder::new(Board::from_rows(&["..#."]).unwrap(), &Options::default()).unwrap();
    assert_eq!(
        allocations_on_repeat(|| drop(
            finder.find_path(Pos::new(0, 0), &[Pos::new(3, 0)]).unwrap()
        )),
        0
    );
}

#[test]
fn a_huge_search_gives_its_memory_back() {
    let board = board(1200);
    let mut options = Options::default();
    options.algorithm = Algorithm::Bfs;
    let kept = |to| {
        measure(|| drop(find_path(&board, Pos::new(0, 0), &[to], &options).unwrap())).bytes_current
    };
    let for_a_hop = kept(Pos::new(5, 5));
    assert!(
        (36..38).contains(&(for_a_hop / (1200 * 1200))),
        "{for_a_hop}"
    );
    assert!(kept(Pos::new(1199, 1199)) <= -for_a_hop);
}

#[test]
fn landmarks_keep_at_most_64_bytes_a_tile() {
    let board = board(256);
    let mut options = Options::default();
    find_path(&board, Pos::new(0, 0), &[Pos::new(255, 255)], &options).unwrap();
    options.heuristic = Heuristic::Landmarks;
    let mut finder = None;
    let kept = measure(|| finder = Some(PathFinder::new(board, &options).unwrap())).bytes_current;
    assert!((56..64).contains(&(kept / (256 * 256))), "{kept}");
}
