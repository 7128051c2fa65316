//! Hops of ten tiles, anywhere on boards of every size.

use catstar::{Board, PathFinder, Pos, Scenario, Tile, find_path};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::{
    Result,
    baseline::Baseline,
    race::{Table, cost_of, race},
};

const HOPS: usize = 30_000;
const HOP: u32 = 10;

pub fn report() -> Result<()> {
    let headings = [
        "Baseline, µs",
        "`find_path` against it",
        "An edit and a hop, µs",
        "No way, in hops",
    ];
    let mut table = Table::new("Side", headings);
    for side in [64, 256, 1024, 4096] {
        let rng = &mut Pcg32::seed_from_u64(side.into());
        let board = Board::from_fn(side, side, |_| {
            if rng.random_bool(0.1) {
                Tile::Wall
            } else {
                Tile::Floor
            }
        })?;
        let (baseline, options) = (Baseline::new(&board), Scenario::options());
        let mut finder = PathFinder::new(board.clone(), &options)?;

        let mut theirs = |from, to| baseline.cost(from, to);
        let mut ours = |from, to| cost_of(find_path(&board, from, &[to], &options));
        let [theirs, ours] = race(&hops(&finder, rng, true), [&mut theirs, &mut ours])?;

        // Each edit takes away the last one's wall, or builds one at random, so the board stays as it was.
        let (queries, mut built) = (hops(&finder, rng, true), None);
        let mut edit_and_hop = |from, to| {
            let pos = built.unwrap_or_else(|| anywhere(&board, rng));
            built = built.xor(Some(pos));
            finder.set(
                pos,
                if built.is_some() {
                    Tile::Wall
                } else {
                    board.tile(pos)
                },
            );
            cost_of(finder.find_path(from, &[to]))
        };
        let [editing] = race(&queries, [&mut edit_and_hop])?;

        for _ in 0..side * side / 256 {
            wall_in(&mut finder, anywhere(&board, rng));
        }
        let mut ask = |from, to| cost_of(finder.find_path(from, &[to]));
        let ([hop], [no_way]) = (
            race(&hops(&finder, rng, true), [&mut ask])?,
            race(&hops(&finder, rng, false), [&mut ask])?,
        );
        table.row(
            &side.to_string(),
            [theirs, theirs / ours, editing, no_way / hop],
        );
    }
    Ok(())
}

fn anywhere(board: &Board, rng: &mut Pcg32) -> Pos {
    Pos::new(
        rng.random_range(0..board.width()),
        rng.random_range(0..board.height()),
    )
}

/// Pairs of free tiles `HOP` apart, in any direction, that a way joins or does not.
fn hops(finder: &PathFinder, rng: &mut Pcg32, joined: bool) -> Vec<(Pos, Pos)> {
    let board = finder.board();
    let pairs = std::iter::repeat_with(|| {
        let (to, along, across) = (
            anywhere(board, rng),
            HOP as i32,
            rng.random_range(-(HOP as i32)..=HOP as i32),
        );
        let (dx, dy) = [
            (along, across),
            (-along, across),
            (across, along),
            (across, -along),
        ][rng.random_range(0..4)];
        (
            Pos::new(to.x.wrapping_add_signed(dx), to.y.wrapping_add_signed(dy)),
            to,
        )
    });
    let are_free =
        |(from, to): &(Pos, Pos)| !board.tile(*from).is_blocked() && !board.tile(*to).is_blocked();
    pairs
        .filter(are_free)
        .filter(|(from, to)| finder.connects(*from, *to) == joined)
        .take(HOPS)
        .collect()
}

fn wall_in(finder: &mut PathFinder, Pos { x, y }: Pos) {
    for side in [
        (x + 1, y),
        (x, y + 1),
        (x.wrapping_sub(1), y),
        (x, y.wrapping_sub(1)),
    ] {
        finder.set(side.into(), Tile::Wall);
    }
}
