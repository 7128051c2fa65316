//! A timeline at step k is a fresh search after k steps.

use std::{collections::HashMap, sync::Arc};

use rand::{SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg32;

use super::{SearchCase, cases, paper::moves};
use crate::pause::run_counting_pauses;
use crate::{
    Algorithm, Board, Options, Pos, Side, Status, Step,
    search::{BuiltInLimit, ListStatus, TileState, Timeline},
};

fn timeline_of(case: &SearchCase) -> Timeline {
    Timeline::new(
        Arc::new(case.board.clone()),
        case.from,
        &case.to,
        &case.options,
    )
    .unwrap()
}

/// What a stepped search shows after one step.
struct StepSnapshot {
    step: Option<Step>,
    tiles: HashMap<Pos, TileState>,
    counts: (usize, usize),
}

type Histories = HashMap<Pos, Vec<(usize, TileState)>>;

fn snapshots(case: &SearchCase) -> (Vec<StepSnapshot>, Histories) {
    let mut search = case.search();
    let mut snapshots = Vec::new();
    let mut histories = Histories::new();
    let mut tiles = HashMap::new();
    let sides = if case.options.backward {
        [Side::Bone, Side::Cat]
    } else {
        [Side::Cat, Side::Bone]
    };
    let everywhere = || {
        sides
            .into_iter()
            .flat_map(|side| case.board.positions().map(move |pos| (side, pos)))
    };
    let mut step: Option<Step> = None;
    for k in 0.. {
        let changed: Vec<(Side, Pos)> = step.as_ref().map_or_else(
            || everywhere().collect(),
            |step| {
                let changes = step
                    .neighbours
                    .iter()
                    .filter(|visit| visit.verdict.score().is_some());
                changes
                    .map(|visit| visit.tile)
                    .chain([step.tile])
                    .map(|pos| (step.side, pos))
                    .collect()
            },
        );
        for (side, pos) in changed {
            if let Some(reached) = search.reached(side, pos) {
                let state = TileState {
                    closed: reached.closed,
                    side,
                    score: reached.score,
                    parent: reached.parent,
                    changed_at: k,
                };
                tiles.insert(pos, state);
                histories.entry(pos).or_default().push((k, state));
            }
        }
        let closed = everywhere()
            .filter(|(side, pos)| {
                search
                    .reached(*side, *pos)
                    .is_some_and(|reached| reached.closed)
            })
            .count();
        snapshots.push(StepSnapshot {
            step,
            tiles: tiles.clone(),
            counts: (search.open_tiles().count(), closed),
        });
        step = search.step();
        if step.is_none() {
            break;
        }
    }
    (snapshots, histories)
}

fn check_at(timeline: &Timeline, k: usize, expected: &StepSnapshot) {
    let board = timeline.board();
    assert_eq!(
        (timeline.step(k), timeline.counts_at(k)),
        (expected.step.clone(), expected.counts)
    );
    let mut statuses = vec![ListStatus::Scanned; board.width() as usize + 1];
    for pos in board.positions() {
        let state = expected.tiles.get(&pos).copied();
        assert_eq!(timeline.tile_at(pos, k), state, "{pos} at {k}");
        assert_eq!(timeline.g_at(pos, k), state.map(|state| state.score.g));
        assert!(timeline.scanned_at(pos).is_none() || !board.tile(pos).is_blocked());
        timeline.statuses_in_row(pos.y, pos.x % 2, 2, k, &mut statuses);
        let status = match state {
            Some(state) if state.closed => ListStatus::Closed(state.side),
            Some(state) => ListStatus::Open(state.side),
            None if timeline.scanned_at(pos).is_some_and(|step| step <= k) => ListStatus::Scanned,
            None => ListStatus::Unseen,
        };
        assert_eq!(
            (
                statuses[pos.x as usize / 2],
                statuses[board.width() as usize]
            ),
            (status, ListStatus::Unseen)
        );
    }
    if let Some(step) = &expected.step {
        let way = timeline.way_back(step.tile, k);
        assert_eq!(way.get(1).copied(), expected.tiles[&step.tile].parent);
        let end = way[way.len() - 1];
        assert!(if step.side == Side::Cat {
            end == timeline.from()
        } else {
            timeline.to().contains(&end)
        });
        for visit in step
            .neighbours
            .iter()
            .filter(|visit| visit.verdict.score().is_some())
        {
            let tiles = timeline.tiles_of_move(step.side, visit.from, visit.tile);
            if timeline.options().algorithm == Algorithm::Jps {
                assert!(
                    tiles[1..]
                        .iter()
                        .all(|pos| timeline.scanned_at(*pos).is_some_and(|step| step <= k))
                );
            }
            assert!(tiles.windows(2).all(|pair| {
                let (from, to) = if step.side == Side::Cat {
                    (pair[0], pair[1])
                } else {
                    (pair[1], pair[0])
                };
                moves(board, from, timeline.options())
                    .iter()
                    .any(|(next, _)| *next == to)
            }));
        }
    }
}

#[test]
fn seeking_in_any_order_equals_fresh_steps() {
    for case in cases(900, 11).chain(super::links::linked_cases(500, 8)) {
        let (snapshots, histories) = snapshots(&case);
        let mut timeline = timeline_of(&case);
        // Half recorded, reached already answers for its half.
        let half = timeline.record((snapshots.len() - 1) / 2);
        check_at(&timeline, half, &snapshots[half]);
        assert_eq!(timeline.outcome().is_some(), snapshots.len() == 1);
        assert_eq!(
            half + timeline.record(snapshots.len() - 1 - half),
            snapshots.len() - 1
        );
        assert_eq!(timeline.outcome(), Some(&case.search().finish()));
        assert_eq!(
            (timeline.record(5), timeline.step(snapshots.len())),
            (0, None)
        );

        let mut order: Vec<usize> = (0..snapshots.len()).collect();
        order.shuffle(&mut Pcg32::seed_from_u64(case.seed));
        for k in order {
            check_at(&timeline, k, &snapshots[k]);
        }
        for (pos, mut expected) in histories {
            // One step can change a tile several times, and the snapshots see only the last.
            let mut history = timeline.history(pos);
            history.reverse();
            expected.reverse();
            history.dedup_by_key(|(k, state)| (*k, state.side));
            expected.dedup_by_key(|(k, state)| (*k, state.side));
            assert_eq!(history, expected);
        }
    }
}

#[test]
fn the_head_of_the_open_list_is_taken_next() {
    for case in cases(500, 14).chain(cases(30, 60)) {
        let mut timeline = timeline_of(&case);
        timeline.record(2000);
        for k in 0..timeline.len() {
            let next = timeline.step(k + 1).unwrap();
            let first_few = timeline.open_list_at(k, 3);
            let (pos, state) = first_few[0];
            assert_eq!(
                (pos, state.side, state.score, state.closed),
                (next.tile, next.side, next.score, false)
            );
            if k % 7 == 0 {
                let all = timeline.open_list_at(k, usize::MAX);
                assert_eq!(all.len(), timeline.counts_at(k).0);
                assert!(all.starts_with(&first_few));
                assert!(
                    all.iter()
                        .filter(|(_, other)| other.side == state.side)
                        .is_sorted_by_key(|(_, other)| other.score.f)
                );
            }
        }
    }
}

#[test]
fn a_long_recording_answers_across_its_chunks() {
    let board = Arc::new(Board::new(300, 300).unwrap());
    let far = Pos::new(299, 299);
    let mut options = Options::default();
    options.set("algorithm", "bfs").unwrap();
    let mut timeline = Timeline::new(board, Pos::new(0, 0), &[far], &options).unwrap();
    assert_eq!(timeline.record(usize::MAX), 90_000);
    for k in (1..90_000).step_by(4099).chain(16_380..16_390) {
        let step = timeline.step(k).unwrap();
        assert_eq!(step.score.f, (step.tile.x + step.tile.y).into());
        let [(opened, _), (closed, _)] = timeline.history(step.tile)[..] else {
            panic!("opened once, closed once")
        };
        assert_eq!(closed, k);
        assert!(
            k == 1
                || timeline.tile_at(step.tile, opened - 1).is_none()
                    && timeline.tile_at(step.tile, opened).is_some()
        );
    }
    assert_eq!(timeline.counts_at(usize::MAX), (0, 90_000));
    assert_eq!(timeline.tile_at(Pos::new(300, 0), 90_000), None);
}

#[test]
fn a_recording_that_outgrows_its_memory_ends_as_at_a_limit() {
    let board = Arc::new(Board::new(300, 300).unwrap());
    let mut timeline = Timeline::new(
        board,
        Pos::new(0, 0),
        &[Pos::new(299, 299)],
        &Options::default(),
    )
    .unwrap();
    timeline.max_changes = 100;
    let recorded = timeline.record(usize::MAX);
    assert_eq!(
        timeline
            .outcome()
            .map(|outcome| (outcome.status, outcome.expanded)),
        Some((Status::Limit, recorded as u64))
    );
    assert!(recorded < 100);
    assert_eq!(timeline.built_in_limit(), Some(BuiltInLimit::Recording));
}

#[test]
fn the_lists_in_order_are_those_of_each_step() {
    for case in cases(300, 9).chain(super::links::linked_cases(200, 8)) {
        let timeline = timeline_of(&case).finished();
        let mut steps = 0;
        for (k, lists) in timeline.lists_in_order(6).enumerate() {
            assert_eq!(lists, timeline.lists_at(k, 6), "step {k}");
            steps = k;
        }
        assert_eq!(steps, timeline.len());
    }
}

#[test]
fn a_jump_scans_as_far_as_a_wall_or_the_bone_and_no_further() {
    let board = Arc::new(Board::from_rows(&[".....", "..#..", "....."]).unwrap());
    let options = Options {
        algorithm: Algorithm::Jps,
        moves: crate::Moves::Eight,
        ..Options::default()
    };
    let mut timeline =
        Timeline::new(board.clone(), Pos::new(0, 1), &[Pos::new(2, 0)], &options).unwrap();
    timeline.record(1);
    let scanned: String = board
        .positions()
        .map(|pos| {
            if timeline.scanned_at(pos).is_some() {
                'x'
            } else {
                '.'
            }
        })
        .collect();
    assert_eq!(scanned, ["xxx..", ".x...", "xxxx."].concat());
}

#[test]
fn a_count_agrees_with_the_recording_and_can_be_cancelled() {
    let timeline = Timeline::new(
        Arc::new(Board::new(60, 60).unwrap()),
        Pos::new(0, 0),
        &[Pos::new(59, 59)],
        &Options {
            algorithm: Algorithm::Bfs,
            ..Options::default()
        },
    )
    .unwrap();
    assert_eq!(run_counting_pauses(timeline.count_steps()), (3600, 3));
    assert_eq!(
        (
            timeline.restarted().unwrap().finished().len(),
            timeline.restarted().unwrap().len()
        ),
        (3600, 0)
    );
}

#[test]
fn background_work_pauses_and_gives_the_same_answers() {
    let board = Arc::new(Board::new(100, 100).unwrap());
    let from = Pos::new(0, 0);
    let to = [Pos::new(99, 99)];
    let options = Options {
        algorithm: Algorithm::Bfs,
        ties: crate::Ties::Oldest,
        ..Options::default()
    };
    let timeline = Timeline::new(board, from, &to, &options).unwrap();

    let (true_costs, pauses) = run_counting_pauses(timeline.true_costs());
    assert_eq!(true_costs.cost(from), Some(198.into()));
    assert_eq!(pauses, 2);

    let (cheapest, pauses) = run_counting_pauses(timeline.cheapest_path());
    let cheapest = cheapest.unwrap();
    assert_eq!(cheapest.cost, Some(198.into()));
    assert_eq!(pauses as u64, cheapest.expanded.div_ceil(1024));

    let (finished, pauses) = run_counting_pauses(timeline.finished_with_pauses());
    assert_eq!(finished.len(), 10_000);
    assert_eq!(pauses, 10);
}
