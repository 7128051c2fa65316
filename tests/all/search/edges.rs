//! Odd boards, odd ends and odd numbers.

use catstar::{Algorithm, Board, Cost, Options, Pos, Search, Status, Tile, Verdict, find_path};

use super::{options, solve};

fn refusal(board: &Board, from: (u32, u32), to: &[Pos], options: &Options) -> String {
    find_path(board, from.into(), to, options)
        .unwrap_err()
        .to_string()
}

#[test]
fn bad_ends_are_named() {
    let board = Board::from_rows(&[".#D"]).unwrap();
    let usual = Options::default();
    let free = Pos::new(0, 0);
    assert_eq!(
        refusal(&board, (3, 0), &[free], &usual),
        "the start at (3, 0) is off the board, which is 3×1"
    );
    assert_eq!(
        refusal(&board, (1, 0), &[free], &usual),
        "the start at (1, 0) is on a blocked tile"
    );
    assert_eq!(
        refusal(&board, (0, 0), &[free, Pos::new(2, 0)], &usual),
        "the goal at (2, 0) is on a blocked tile"
    );
    assert!(
        refusal(&board, (0, 0), &[Pos::new(u32::MAX, u32::MAX)], &usual).contains("off the board")
    );
    assert_eq!(
        refusal(&board, (0, 0), &[], &usual),
        "there is no goal to look for"
    );
}

#[test]
fn a_refused_restart_leaves_the_search_as_it_was() {
    let board = Board::from_rows(&["...#"]).unwrap();
    let mut search = Search::new(
        &board,
        Pos::new(0, 0),
        &[Pos::new(2, 0)],
        &Options::default(),
    )
    .unwrap();
    search.step();
    assert!(search.restart(Pos::new(1, 0), &[Pos::new(3, 0)]).is_err());
    assert_eq!(
        (search.expanded(), search.finish().cost),
        (1, Some(Cost::from(2)))
    );
}

#[test]
fn bad_numbers_are_refused_as_text_and_as_fields() {
    for (key, value) in [
        ("weight", "nan"),
        ("weight", "inf"),
        ("weight", "-1"),
        ("weight", "100.1"),
        ("weight", ""),
        ("diagonal-cost", "0.99"),
        ("diagonal-cost", "NaN"),
        ("limit", "-1"),
        ("limit", "99999999999999999999"),
        ("order", "n,n"),
        ("order", "up"),
        ("moves", "6"),
        ("smooth", "maybe"),
        ("colour", "red"),
    ] {
        let mut options = Options::default();
        assert!(
            options
                .set(key, value)
                .unwrap_err()
                .to_string()
                .contains(key),
            "{key} {value}"
        );
        assert_eq!(options, Options::default());
    }
    let board = Board::new(2, 2).unwrap();
    for number in [f64::NAN, f64::INFINITY, -1.0, 1e30] {
        let mut heavy = options("moves=8");
        let mut slanted = options("moves=8");
        heavy.weight = number;
        slanted.diagonal_cost = Some(number);
        for (options, key) in [(heavy, "weight"), (slanted, "diagonal-cost")] {
            assert!(!options.guarantee(&board).reason.is_empty());
            assert!(refusal(&board, (0, 0), &[Pos::new(1, 1)], &options).starts_with(key));
        }
    }
}

#[test]
fn what_cannot_be_done_right_is_refused_with_the_reason() {
    for (rows, settings, reason) in [
        ("C%B", "algorithm=jps", "terrain"),
        ("CBB", "algorithm=jps", "one bone"),
        ("C.B", "algorithm=jps moves=hex", "hexagons"),
        ("C.B", "algorithm=jps moves=8 corners=one", "corner rule"),
        (
            "C.B",
            "algorithm=jps moves=8 diagonal-cost=1.5",
            "diagonal cost",
        ),
        ("C.B", "smooth=true moves=hex", "hexagons"),
    ] {
        assert!(
            solve(&[rows], settings)
                .unwrap_err()
                .to_string()
                .contains(reason),
            "{settings}"
        );
    }
}

#[test]
fn the_cat_on_the_bone_of_a_single_tile() {
    let board = Board::new(1, 1).unwrap();
    let only = Pos::new(0, 0);
    for algorithm in Algorithm::ALL {
        for more in [
            "",
            "moves=8 backward=true",
            "smooth=true closest=true limit=1",
        ] {
            let outcome = find_path(
                &board,
                only,
                &[only, only],
                &options(&format!("algorithm={algorithm} {more}")),
            )
            .unwrap();
            assert_eq!(
                (outcome.status, outcome.cost, outcome.expanded),
                (Status::Found, Some(Cost::ZERO), 1)
            );
            assert_eq!(outcome.path, [only]);
        }
    }
}

#[test]
fn the_limit_counts_expansions_and_the_goal_is_one() {
    let ending = |rows, limit| {
        solve(&[rows], &format!("limit={limit}"))
            .map(|outcome| (outcome.status, outcome.expanded))
            .unwrap()
    };
    assert_eq!(ending("C.B", 0), (Status::Limit, 0));
    assert_eq!(ending("C.B", 2), (Status::Limit, 2));
    assert_eq!(ending("C.B", 3), (Status::Found, 3));
    assert_eq!(ending("C.#B", 2), (Status::NoPath, 2));
}

#[test]
fn closest_goes_as_near_as_it_can_and_prefers_the_lower_g() {
    let rows = [".....", ".###.", ".#B#.", ".###.", "...C."];
    for algorithm in Algorithm::ALL {
        let outcome = solve(&rows, &format!("closest=true algorithm={algorithm}")).unwrap();
        assert_eq!(
            (outcome.status, outcome.path.last()),
            (Status::NoPath, Some(&Pos::new(2, 4))),
            "{algorithm}"
        );
    }
    assert_eq!(
        solve(&rows, "closest=true backward=true").unwrap().cost,
        None
    );
    assert_eq!(
        solve(&["C....B"], "closest=true limit=3").unwrap().cost,
        Some(Cost::from(2))
    );
}

#[test]
fn smoothing_straightens_open_ground_and_keeps_out_of_lakes() {
    let waypoints = |rows: &[&str]| {
        solve(rows, "moves=8 smooth=true")
            .unwrap()
            .waypoints
            .unwrap()
    };
    assert_eq!(
        waypoints(&["C......", ".......", "......B"]),
        [Pos::new(0, 0), Pos::new(6, 2)]
    );
    assert_eq!(
        waypoints(&["C~~~B", "....."]),
        [(0, 0), (1, 1), (3, 1), (4, 0)].map(Pos::from)
    );
    assert_eq!(waypoints(&["C#B"]), []);
}

#[test]
fn a_step_says_why_each_neighbour_was_passed_over() {
    let board = Board::from_rows(&["C#", ".B"]).unwrap();
    let mut search =
        Search::new(&board, Pos::new(0, 0), board.bones(), &options("moves=8")).unwrap();
    let mut verdicts = || {
        search
            .step()
            .unwrap()
            .neighbours
            .iter()
            .map(|visit| visit.verdict)
            .collect::<Vec<_>>()
    };
    assert!(matches!(
        verdicts()[..],
        [Verdict::Opened(_), Verdict::Blocked, Verdict::Corner]
    ));
    assert!(matches!(
        verdicts()[..],
        [Verdict::Closed { .. }, Verdict::Opened(_), Verdict::Blocked]
    ));
}

#[test]
fn five_diagonals_of_one_point_four_are_exactly_seven() {
    let board = Board::new(6, 6).unwrap();
    let outcome = find_path(
        &board,
        Pos::new(0, 0),
        &[Pos::new(5, 5)],
        &options("moves=8 diagonal-cost=1.4"),
    );
    assert_eq!(outcome.unwrap().cost, Some(Cost::from(7)));
}

#[test]
fn fifty_thousand_bones_behind_a_wall() {
    let board = Board::from_fn(400, 250, |pos| {
        if pos.x == 199 && pos.y > 0 {
            Tile::Wall
        } else {
            Tile::Floor
        }
    })
    .unwrap();
    let bones: Vec<Pos> = board.positions().filter(|pos| pos.x >= 200).collect();
    for settings in [
        "",
        "heuristic=euclidean",
        "backward=true",
        "algorithm=bidirectional",
        "algorithm=dijkstra closest=true",
    ] {
        let outcome = find_path(&board, Pos::new(0, 249), &bones, &options(settings)).unwrap();
        assert_eq!(outcome.cost, Some(Cost::from(449)), "{settings}");
    }
}

#[test]
fn the_most_expensive_ground_and_the_largest_estimate_do_not_overflow() {
    let board = Board::from_fn(4096, 2, |_| Tile::Rough(255)).unwrap();
    let settings = options("moves=8 diagonal-cost=2 heuristic=squared weight=100");
    let mut search = Search::new(&board, Pos::new(0, 0), &[Pos::new(4095, 1)], &settings).unwrap();
    assert_eq!(
        search.step().unwrap().score.f,
        Cost::from(100 * (4095 * 4095 + 1))
    );
    assert_eq!(search.finish().cost, Some(Cost::from(255 * 4096)));
}

#[test]
fn one_step_propagates_to_each_tile_a_bounded_number_of_times() {
    let rough = |pos: Pos| Tile::Rough(1 + ((pos.x * 31 + pos.y * 17 + pos.x * pos.y) % 9) as u8);
    let board = Board::from_fn(
        40,
        40,
        |pos| if pos.x == 38 { Tile::Wall } else { rough(pos) },
    )
    .unwrap();
    let settings = options("moves=8 heuristic=squared closed=propagate");
    let mut search = Search::new(&board, Pos::new(0, 0), &[Pos::new(39, 39)], &settings).unwrap();
    let most = std::iter::from_fn(|| search.step())
        .map(|step| step.neighbours.len())
        .max()
        .unwrap();
    assert!((100..=8 * 40 * 40).contains(&most), "{most}");
    assert_eq!(
        (search.status(), search.expanded()),
        (Some(Status::NoPath), 38 * 40)
    );
}

#[test]
fn one_board_serves_many_threads() {
    let board = Board::new(64, 64).unwrap();
    std::thread::scope(|scope| {
        for x in 0..4 {
            let mut search = Search::new(
                &board,
                Pos::new(x, 0),
                &[Pos::new(63, 63)],
                &Options::default(),
            )
            .unwrap();
            scope.spawn(move || assert_eq!(search.finish().cost, Some(Cost::from(126 - x))));
        }
    });
}
