//! Checks the explanations word for word on one board, and against a fresh search on many.

use std::{collections::BTreeSet, sync::Arc};

use super::*;
use crate::{
    Algorithm, Board, Closed, Heuristic, Moves, Options, Pos, Search, Ties, Tile, Verdict,
    board::generate::{BoardKind, generate},
    search::Timeline,
};

fn record(board: Board, options: &Options) -> Option<Timeline> {
    let board = Arc::new(board);
    let mut timeline = Timeline::new(board.clone(), board.cat()?, board.bones(), options).ok()?;
    timeline.record(usize::MAX);
    Some(timeline)
}

fn on_default_board(options: &Options) -> Timeline {
    record(
        crate::formats::DEFAULT_MAP
            .parse::<crate::Map>()
            .unwrap()
            .board,
        options,
    )
    .unwrap()
}

/// Every algorithm on small boards. The other options cycle at different rates, so that they mix.
fn searches() -> impl Iterator<Item = Timeline> {
    (0..90_usize).flat_map(|seed| {
        let mut board = generate(BoardKind::Random, 8, 6, seed as u64, Some(0.18)).unwrap();
        if seed % 4 > 1 {
            for pos in board.positions().skip(1).step_by(5) {
                let tile = if pos.y % 2 == 0 {
                    Tile::Lake
                } else {
                    Tile::Door
                };
                board.set(pos, tile);
            }
        }
        Algorithm::ALL.iter().filter_map(move |&algorithm| {
            let options = Options {
                algorithm,
                moves: Moves::ALL[seed % 3],
                ties: Ties::ALL[seed / 3 % 3],
                closed: Closed::ALL[seed / 9 % 3],
                heuristic: if seed % 5 < 2 {
                    Heuristic::Squared
                } else {
                    Heuristic::Auto
                },
                weight: if seed % 7 == 0 { 2.5 } else { 1.0 },
                backward: seed % 11 < 3,
                closest: seed % 2 == 0,
                limit: (seed % 13 == 0).then_some(6),
                ..Options::default()
            };
            record(board.clone(), &options)
        })
    })
}

#[test]
fn the_default_board_reads_well() {
    let timeline = on_default_board(&Options::default());
    let describe = |k| {
        format!(
            "{} {}",
            explain(&timeline, k).taken,
            explain(&timeline, k).neighbours
        )
    };
    assert_eq!(
        [0, 2, 4, 8].map(describe),
        [
            "Only the cat's tile (1, 3) is open: G 0 + H 5 = F 5. \
             Each step closes the open tile with the lowest F and tries its neighbours.",
            "Took (2, 3): the lowest F (G 1 + H 4 = F 5). \
             Opened (2, 2) at F 7 and (2, 4) at F 5; (1, 3) is closed; (3, 3) is blocked.",
            "Took (2, 5): the lowest F (G 3 + H 4 = F 7), and the newest of 4 tied. \
             Opened (1, 5) at F 9 and (3, 5) at F 7; (2, 4) is closed.",
            "Took (5, 4): the lowest F (G 7 + H 0 = F 7), and the newest of 5 tied. \
             That is the bone's tile, so the search stops.",
        ]
    );
    assert_eq!(
        conclusion(&timeline),
        "Found a path after 8 steps of searching: 7 moves, costing 7. No path is cheaper."
    );
    for ((x, y), k, why) in [
        ((1, 5), 8, "(1, 5) has F 9; the bone was reached at F 7."),
        (
            (1, 2),
            8,
            "(1, 2) has F 7, but the bone went first: ties go to the tile opened last.",
        ),
        (
            (1, 2),
            1,
            "(1, 2) has F 7; (2, 3) has only F 5, so it goes first.",
        ),
        ((2, 3), 1, "(2, 3) has F 5, and is next."),
        (
            (2, 3),
            5,
            "(2, 3) was already taken: it was closed at step 2 with F 5.",
        ),
        ((2, 3), 99, "(2, 3) is on the path."),
        (
            (6, 0),
            8,
            "(6, 0) was never opened: the search ended before it tried a step there.",
        ),
        ((3, 3), 0, "(3, 3) is a wall, so it is never opened."),
        ((7, 0), 0, "(7, 0) is off the board."),
    ] {
        assert_eq!(why_not(&timeline, Pos::new(x, y), k), why);
    }
    let history = history_lines(&timeline, Pos::new(2, 4), 8);
    assert_eq!(
        history,
        [
            "Step 2: opened from (2, 3), G 2 + H 3 = F 5",
            "Step 3: closed"
        ]
    );
}

#[test]
fn every_ending_is_described() {
    let describe =
        |row, options| conclusion(&record(Board::from_rows(&[row]).unwrap(), &options).unwrap());
    assert_eq!(
        describe("C#B", Options::default()),
        "There is no way to the bone: the open list was empty after 1 step."
    );
    assert_eq!(
        describe(
            "C...B",
            Options {
                limit: Some(2),
                closest: true,
                ..Options::default()
            }
        ),
        "The search reached its limit after 2 steps, and gave up. The nearest tile it found is (1, 0): 1 move, costing 1."
    );
    assert!(
        describe(
            "C.B",
            Options {
                algorithm: Algorithm::Greedy,
                ..Options::default()
            }
        )
        .ends_with("not be the cheapest.")
    );
}

/// For a verdict: a word of its clause, its tile and numbers, and the line of pseudocode that it
/// lights.
fn expected_for(verdict: Verdict, tile: Pos) -> (&'static str, String, &'static str) {
    let changed = |was, now: crate::Score| format!("{tile} from G {was} to {}", now.g);
    let kept = |has, offered| format!("{tile} at G {has} (offered {offered})");
    match verdict {
        Verdict::Opened(_) => ("opened", format!("{tile} at "), "if new"),
        Verdict::Improved { was, now } => ("improved", changed(was, now), "if cheaper"),
        Verdict::Reopened { was, now } => (
            "reopened",
            changed(was, now),
            "if closed but cheaper: reopen",
        ),
        Verdict::Propagated { was, now } => (
            "improved closed",
            changed(was, now),
            "if closed but cheaper: propagate",
        ),
        Verdict::LeftAlone { has, offered } => ("kept", kept(has, offered), "otherwise"),
        Verdict::Closed { has, offered } if offered < has => {
            ("ignored", kept(has, offered), "if closed:")
        }
        Verdict::Closed { .. } => ("closed", tile.to_string(), "if closed:"),
        Verdict::Blocked => ("blocked", tile.to_string(), "if blocked"),
        Verdict::Corner => ("corner", tile.to_string(), "if blocked"),
    }
}

#[test]
fn explanations_and_lit_lines_agree_with_a_fresh_search() {
    let mut kinds_seen = BTreeSet::new();
    for timeline in searches() {
        let board = timeline.board();
        let options = timeline.options();
        let mut search = Search::new(board, timeline.from(), timeline.to(), options).unwrap();
        for (k, step) in (1..).zip(std::iter::from_fn(|| search.step())) {
            let step::Explanation { taken, neighbours } = explain(&timeline, k);
            let open = timeline.open_list_at(k - 1, usize::MAX);
            let tied = open
                .iter()
                .filter(|(_, tile)| tile.side == step.side && tile.score.f == step.score.f)
                .count();
            assert!(taken.contains(&format!("ook {}:", step.tile)), "{taken}");
            if options.algorithm != Algorithm::Dfs {
                assert!(
                    taken.contains(&step.score.f.to_string())
                        && taken.contains("tied") == (tied > 1),
                    "{taken}"
                );
                assert_eq!(
                    taken.contains(&format!("of {tied} tied")),
                    (2..10).contains(&tied),
                    "{taken}"
                );
            }

            let lines = pseudocode(&timeline, k);
            assert!(lines.iter().all(|line| line.text.chars().count() <= 38));
            assert_eq!(lines.len(), pseudocode(&timeline, 0).len());
            let mut lit = BTreeSet::new();
            for visit in &step.neighbours {
                let (word, numbers, line) = expected_for(visit.verdict, visit.tile);
                let tells = |clause: &str| {
                    clause.to_lowercase().contains(word) && clause.contains(&numbers)
                };
                assert!(
                    visit.from != step.tile || neighbours.split(';').any(tells),
                    "{visit:?}: {neighbours}"
                );
                lit.insert(
                    lines
                        .iter()
                        .position(|other| other.text.starts_with(line))
                        .unwrap(),
                );
                kinds_seen.insert(word);
            }
            assert!(
                lines
                    .iter()
                    .enumerate()
                    .all(|(index, line)| line.indent < 2 || line.lit == lit.contains(&index))
            );
            assert_eq!(
                neighbours.contains("stops") || neighbours.contains("have met"),
                step.goal,
                "{neighbours}"
            );
        }
    }
    assert_eq!(kinds_seen.len(), 9, "{kinds_seen:?}");
}

#[test]
fn each_tiles_history_agrees_with_the_steps() {
    for timeline in searches() {
        let steps: Vec<_> = (1..=timeline.len())
            .filter_map(|k| timeline.step(k))
            .collect();
        for k in [timeline.len() / 2, timeline.len()] {
            for pos in timeline.board().positions() {
                let why = why_not(&timeline, pos, k);
                let history = history_lines(&timeline, pos, k);
                if let Some((_, rest)) = why.split_once("closed at step ") {
                    let step: usize = rest.split(' ').next().unwrap().parse().unwrap();
                    assert!(step <= k && steps[step - 1].tile == pos, "{why}");
                }
                if why.ends_with("is next.") {
                    assert_eq!(steps[k].tile, pos);
                }
                assert_eq!(history.is_empty(), timeline.tile_at(pos, k).is_none());
                assert!(history.len() <= 8);
                if history.len() < 8 {
                    let closings = history
                        .iter()
                        .filter(|line| line.ends_with(": closed"))
                        .count();
                    assert_eq!(
                        closings,
                        steps[..k].iter().filter(|step| step.tile == pos).count(),
                        "{history:?}"
                    );
                }
            }
        }
    }
}
