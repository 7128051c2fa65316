//! A big cat's search is an ordinary one on the places where it fits.

use std::sync::Arc;

use super::{SearchCase, cases, paths::check};
use crate::{
    Algorithm, Board, Cost, Heuristic, Moves, Options, PathFinder, Pos, Search, SearchError,
    Status, Tile, find_path, search::Timeline,
};

/// A big cat with room to start, and the same question for a small one, worked out tile by tile.
fn pairs() -> impl Iterator<Item = (SearchCase, SearchCase)> {
    cases(5000, 22)
        .filter(|case| matches!(case.options.moves, Moves::Four | Moves::Eight))
        .filter_map(|mut big| {
            let size = [2, 2, 2, 3, 4, 8][big.seed as usize % 6];
            for pos in big.from.covered(size) {
                big.board.set(pos, Tile::Floor);
            }
            let place = |at: Pos| {
                let costs: Option<Vec<u8>> = at
                    .covered(size)
                    .map(|pos| big.board.tile(pos).cost())
                    .collect();
                costs
                    .and_then(|costs| costs.into_iter().max())
                    .map_or(Tile::Wall, Tile::Rough)
            };
            let board = Board::from_fn(big.board.width(), big.board.height(), place).unwrap();
            let goals = big
                .to
                .iter()
                .flat_map(|bone| board.positions().filter(move |at| at.covers(size, *bone)));
            let to = goals.filter(|at| !board.tile(*at).is_blocked()).collect();
            let small = SearchCase {
                seed: big.seed,
                board,
                from: big.from,
                to,
                options: big.options.clone(),
            };
            big.options.cat_size = size;
            (!small.board.tile(small.from).is_blocked()).then_some((big, small))
        })
}

#[test]
fn a_big_cat_takes_the_steps_of_a_small_one_on_its_places() {
    let mut found = 0;
    for (mut big, mut small) in pairs() {
        // The nearest place is measured to the bone itself, not to where the cat fits beside it.
        big.options.closest = false;
        small.options.closest = false;
        let outcome = big.search().finish();
        if small.to.is_empty() {
            assert!(outcome.status != Status::Found && outcome.path.is_empty());
            continue;
        }
        // Flood fill promises nothing on a board with terrain, even if no place covers that
        // terrain.
        let shortest_guaranteed = small.options.guarantee(&small.board).shortest;
        assert!(shortest_guaranteed || !outcome.shortest_guaranteed);
        check(
            &small,
            &crate::Outcome {
                shortest_guaranteed,
                ..outcome.clone()
            },
        );
        found +=
            usize::from(outcome.status == Status::Found && big.options.algorithm == Algorithm::Jps);
        if !matches!(big.options.algorithm, Algorithm::Jps | Algorithm::Doors) {
            let steps =
                |mut search: Search| std::iter::from_fn(|| search.step()).collect::<Vec<_>>();
            assert_eq!(steps(big.search()), steps(small.search()));
        }
    }
    assert!(found > 50, "{found}");
}

#[test]
fn a_big_cat_is_recorded_as_it_is_stepped() {
    for (big, _) in pairs().step_by(4) {
        let timeline = Timeline::new(Arc::new(big.board.clone()), big.from, &big.to, &big.options)
            .unwrap()
            .finished();
        let mut search = big.search();
        assert_eq!(timeline.counts_at(0), (search.open_tiles().count(), 0));
        for k in 1..=timeline.len() + 1 {
            assert_eq!(timeline.step(k), search.step());
        }
        assert_eq!(timeline.outcome(), Some(&search.finish()));
    }
}

#[test]
fn a_cat_too_big_for_the_bone_gets_as_near_as_it_can() {
    let board = Board::from_rows(&["....###", ".......", "....###"]).unwrap();
    for (algorithm, heuristic) in [
        (Algorithm::AStar, Heuristic::Landmarks),
        (Algorithm::Jps, Heuristic::Auto),
    ] {
        let options = Options {
            algorithm,
            heuristic,
            cat_size: 2,
            closest: true,
            ..Options::default()
        };
        let outcome = PathFinder::new(board.clone(), &options)
            .unwrap()
            .find_path(Pos::new(0, 0), &[Pos::new(6, 1)]);
        let outcome = outcome.unwrap();
        assert_eq!(
            (outcome.status, outcome.cost),
            (Status::NoPath, Some(Cost::from(2)))
        );
    }
}

#[test]
fn an_impossible_cat_is_refused() {
    let board = Board::from_rows(&["...", ".#.", "..."]).unwrap();
    let refusal = |from: (u32, u32), cat_size, moves| {
        let options = Options {
            moves,
            cat_size,
            ..Options::default()
        };
        find_path(&board, from.into(), &[Pos::new(2, 2)], &options).unwrap_err()
    };
    for from in [(0, 0), (2, 0)] {
        assert_eq!(
            refusal(from, 2, Moves::Four),
            SearchError::NoRoom {
                at: from.into(),
                size: 2
            }
        );
    }
    assert!(matches!(
        refusal((0, 0), 2, Moves::Hex),
        SearchError::Unsupported(_)
    ));
    for size in [0, 9, u32::MAX] {
        assert!(
            refusal((0, 0), size, Moves::Four)
                .to_string()
                .contains("from 1 to 8")
        );
    }
}
