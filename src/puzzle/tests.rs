//! Checks the rules by example, and the solver against a tile-by-tile search.

use std::{
    pin::pin,
    sync::Arc,
    task::{Context, Waker},
};

use pathfinding::prelude::dijkstra;
use proptest::{prelude::*, test_runner::RngSeed};

use super::{
    rules::{MAX_PIECES, PuzzleError, stars},
    *,
};
use crate::{Board, Pos, Tile, pause::run_without_pausing};

fn puzzle(rows: &[&str]) -> Result<Puzzle, PuzzleError> {
    Puzzle::new(Arc::new(Board::from_rows(rows).unwrap()))
}

pub(super) fn solve(puzzle: &Puzzle, from: State) -> Option<Route> {
    run_without_pausing(puzzle.solve(from))
}

pub(super) fn beside(pos: Pos) -> [Pos; 4] {
    [(0, -1), (-1, 0), (0, 1), (1, 0)].map(|(dx, dy)| pos.offset(dx, dy))
}

/// The rules written again, tile by tile, sharing nothing with the solver.
fn brute_force(board: &Board, carried: u32) -> Option<u64> {
    let onward = |(at, carried, gone): &(Pos, u32, Vec<Pos>)| {
        beside(*at).map(|to| {
            let dog = board.tile(to) == Tile::Dog;
            let cost = if dog { 1 } else { board.tile(to).cost()? };
            let mut carried = *carried;
            let mut gone = gone.clone();
            if (dog || board.has_bone(to)) && !gone.contains(&to) {
                carried = if dog {
                    carried.checked_sub(1)?
                } else {
                    carried + 1
                };
                gone.push(to);
                gone.sort();
            }
            Some(((to, carried, gone), u64::from(cost)))
        })
    };
    let start = (board.cat()?, carried, Vec::new());
    dijkstra(
        &start,
        |state| onward(state).into_iter().flatten(),
        |(at, _, _)| board.tile(*at) == Tile::Home,
    )
    .map(|(_, cost)| cost)
}

/// Random boards of 3 columns and 8 rows, with the cat in the top half and a home or two at the
/// bottom.
fn boards() -> impl Strategy<Value = Board> {
    let ground = prop::sample::select(".......#####%~9".chars().collect::<Vec<_>>());
    let piece = (0..24_usize, prop::sample::select(&['B', 'D'][..]));
    (
        prop::collection::vec(ground, 24),
        prop::collection::vec(piece, 0..11),
        1..24_usize,
        0..23_usize,
    )
        .prop_map(|(mut letters, pieces, home, cat)| {
            for (index, letter) in
                pieces
                    .into_iter()
                    .chain([(23, 'H'), (home.max(18), 'H'), (cat % 12, 'C')])
            {
                letters[index] = letter;
            }
            Board::from_rows(&letters.chunks(3).map(String::from_iter).collect::<Vec<_>>()).unwrap()
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn the_solver_agrees_with_brute_force(board in boards(), wander in prop::collection::vec(0..4_usize, 0..30)) {
        let puzzle = Puzzle::new(Arc::new(board)).unwrap();
        let wandered = wander.iter().fold(puzzle.start(), |state, &way| {
            puzzle.step(state, beside(state.at)[way]).map_or(state, |(next, _)| next)
        });
        for from in [puzzle.start(), wandered] {
            let route = solve(&puzzle, from);
            let expected = brute_force(&puzzle.board_for_click(from, from.at), puzzle.carried(from));
            prop_assert_eq!(route.as_ref().map(|route| route.cost), expected);
            if let Some(route) = route {
                let (end, cost) = route.path[1..].iter().fold((from, 0), |(state, total), &to| {
                    let (next, cost) = puzzle.step(state, to).unwrap();
                    (next, total + u64::from(cost))
                });
                prop_assert_eq!((route.path[0], puzzle.is_home(end), cost), (from.at, true, route.cost));
            }
        }
    }
}

#[test]
fn a_dog_takes_one_bone_once() {
    let puzzle = puzzle(&["BCD%H"]).unwrap();
    let walk = |columns: &[u32]| {
        columns.iter().try_fold(puzzle.start(), |state, &x| {
            let (next, _) = puzzle.step(state, Pos::new(x, 0))?;
            Some(next)
        })
    };
    assert_eq!(walk(&[2]), None, "no bone to give");
    assert_eq!(walk(&[3]), None, "not beside the cat");
    assert_eq!(puzzle.carried(walk(&[0, 1, 0]).unwrap()), 1);
    assert_eq!(puzzle.carried(walk(&[0, 1, 2, 1, 2]).unwrap()), 0);
    assert_eq!(walk(&[0, 1, 2, 3, 4, 3]), None, "the puzzle ends at home");
    assert_eq!(solve(&puzzle, puzzle.start()).unwrap().cost, 7);
}

#[test]
fn a_click_opens_only_the_clicked_dog() {
    let puzzle = puzzle(&["DCBDH"]).unwrap();
    let left = Pos::new(0, 0);
    let right = Pos::new(3, 0);
    let dogs = |state, clicked| {
        [left, right].map(|dog| puzzle.board_for_click(state, clicked).tile(dog) == Tile::Dog)
    };
    let (holding, _) = puzzle.step(puzzle.start(), Pos::new(2, 0)).unwrap();
    assert_eq!(dogs(puzzle.start(), right), [true, true]);
    assert_eq!(dogs(holding, Pos::new(4, 0)), [true, true]);
    assert_eq!(dogs(holding, right), [true, false]);
}

#[test]
fn a_cat_may_start_on_a_bone_or_at_home() {
    for (cat, cost) in [(0, 2), (2, 0)] {
        let mut board = Board::from_rows(&["BDH"]).unwrap();
        board.set_cat(Some(Pos::new(cat, 0)));
        let puzzle = Puzzle::new(Arc::new(board)).unwrap();
        assert_eq!(
            solve(&puzzle, puzzle.start()).map(|route| (route.cost, route.path.len())),
            Some((cost, cost as usize + 1))
        );
    }
}

#[test]
fn boards_that_cannot_be_played_say_why() {
    assert_eq!(puzzle(&["B.H"]).unwrap_err(), PuzzleError::NoCat);
    assert_eq!(puzzle(&["B.C"]).unwrap_err(), PuzzleError::NoHome);
    let full = format!("C{}H", "BD".repeat(MAX_PIECES / 2));
    let at_the_limit = puzzle(&[&full]).unwrap();
    assert_eq!(
        solve(&at_the_limit, at_the_limit.start()).unwrap().cost,
        MAX_PIECES as u64 + 1
    );
    assert_eq!(
        puzzle(&[&format!("{full}B")]).unwrap_err(),
        PuzzleError::TooMany(MAX_PIECES + 1)
    );

    let mut board = Board::from_rows(&["C#H"]).unwrap();
    board.set_bones([Pos::new(1, 0)]);
    assert_eq!(
        Puzzle::new(Arc::new(board)).unwrap_err(),
        PuzzleError::Misplaced {
            what: "bone",
            at: Pos::new(1, 0)
        }
    );
}

#[test]
fn boards_that_cannot_be_solved_say_why() {
    for (row, reason) in [
        ("CB#H", "Walls cut the cat off from home."),
        (
            "CDH",
            "Every way home passes a dog, and there is no bone to give.",
        ),
        (
            "CBDDH",
            "Every way home passes at least 2 dogs, and there is only 1 bone to give.",
        ),
        (
            "CDBH",
            "The cat cannot reach enough bones to pay the dogs on the way home.",
        ),
    ] {
        let puzzle = puzzle(&[row]).unwrap();
        assert_eq!(solve(&puzzle, puzzle.start()), None);
        assert_eq!(
            run_without_pausing(puzzle.why_stuck(puzzle.start())),
            reason
        );
    }
}

#[test]
fn a_cancelled_solve_spoils_nothing() {
    let puzzle = puzzle(&["CBDH"]).unwrap();
    let first_part =
        pin!(puzzle.solve(puzzle.start())).poll(&mut Context::from_waker(Waker::noop()));
    assert!(first_part.is_pending());
    assert_eq!(solve(&puzzle, puzzle.start()).unwrap().cost, 3);
}

#[test]
fn stars_fall_as_the_cost_rises() {
    assert_eq!([40, 41, 50, 51].map(|cost| stars(cost, 40)), [3, 2, 2, 1]);
    assert_eq!([3, 5, 6].map(|cost| stars(cost, 3)), [3, 2, 1]);
}
