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
fn a_waiting_request_takes_memory_for_the_tiles_that_it_has_reached() {
    let finder = PathFinder::new(board(1024), &Options::default()).unwrap();
    let bytes_each = |budget| {
        let mut waiting = Vec::new();
        let all = measure(|| {
            for y in 0..20 {
                let mut request = finder
                    .request(Pos::new(0, y), &[Pos::new(1021, 1023)])
                    .unwrap();
                assert_eq!(finder.advance(&mut request, budget), Ok(None));
                waiting.push(request);
            }
        });
        all.bytes_current / 20
    };
    // The first query finds the regions.
    bytes_each(1);
    for budget in [1, 100, 2000] {
        let bytes = bytes_each(budget);
        println!("{budget} expansions: {bytes} bytes");
        assert!(bytes < 50_000 + 500 * budget as i64, "{bytes}");
    }
}

#[test]
fn an_edit_under_doors_plans_no_room() {
    let mut options = Options::default();
    options.algorithm = Algorithm::Doors;
    let rooms = Board::from_fn(100, 100, |pos| match pos.x {
        1 | 98 if pos.y == 50 => Tile::Door,
        1 | 98 => Tile::Wall,
        _ => Tile::Floor,
    });
    let mut finder = PathFinder::new(rooms.unwrap(), &options).unwrap();
    // It only notes the tile.
    assert_eq!(
        measure(|| finder.set(Pos::new(50, 50), Tile::Wall)).count_total,
        1
    );
    let query = || {
        let outcome = finder
            .find_path(Pos::new(0, 50), &[Pos::new(99, 50)])
            .unwrap();
        assert_eq!(outcome.cost, Some(101.into()));
    };
    assert!(allocations_on_repeat(query) < 3);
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
