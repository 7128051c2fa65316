//! Property tests over seeded random boards and options.

mod big_cats;
mod changing;
mod changing_query;
mod doors;
mod ending;
mod finder;
mod landmarks;
mod limit;
mod links;
mod paper;
mod paths;
mod timeline;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{
    Algorithm, Closed, Corners, Direction, Heuristic, Moves, Options, Order, Search, Ties,
};
use crate::{Board, Pos, Tile, board::Tiling};

/// One random query.
struct SearchCase {
    seed: u64,
    board: Board,
    from: Pos,
    to: Vec<Pos>,
    options: Options,
}

fn pick<T: Copy>(rng: &mut Pcg32, among: &[T]) -> T {
    among[rng.random_range(0..among.len())]
}

/// The first of `among` half of the time, so that the usual combinations come up often.
fn mostly<T: Copy>(rng: &mut Pcg32, among: &[T]) -> T {
    if rng.random_bool(0.5) {
        among[0]
    } else {
        pick(rng, among)
    }
}

fn random_options(rng: &mut Pcg32) -> Options {
    let mut options = Options {
        algorithm: pick(rng, Algorithm::ALL),
        moves: pick(
            rng,
            &[
                Moves::Four,
                Moves::Eight,
                Moves::Eight,
                Moves::Hex,
                Moves::Triangle,
            ],
        ),
        corners: mostly(rng, Corners::ALL),
        diagonal_cost: mostly(rng, &[None, Some(1.0), Some(1.4), Some(1.5), Some(2.0)]),
        heuristic: mostly(rng, Heuristic::ALL),
        weight: mostly(rng, &[1.0, 1.0, 0.0, 0.5, 1.2, 3.0, 100.0]),
        ties: mostly(rng, Ties::ALL),
        order: Order::starting_with(&[(); 5].map(|()| pick(rng, Direction::ALL))),
        closed: pick(rng, Closed::ALL),
        backward: rng.random_bool(0.3),
        limit: rng.random_bool(0.1).then(|| rng.random_range(0..30)),
        closest: rng.random_bool(0.2),
        smooth: rng.random_bool(0.3),
        fewest_turns: false,
        cat_size: 1,
    };
    if options.algorithm == Algorithm::Jps {
        options.corners = Corners::Never;
        options.diagonal_cost = None;
        options.moves = pick(rng, &[Moves::Four, Moves::Eight]);
    }
    options.smooth &= options.moves.tiling() == Tiling::Square;
    options
}

impl SearchCase {
    fn random(seed: u64, longest_side: u32) -> Self {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let options = random_options(rng);
        let jps = options.algorithm == Algorithm::Jps;
        let walls = pick(rng, &[0.0, 0.01, 0.1, 0.2, 0.3, 0.4]);
        let terrain = if jps {
            0.0
        } else {
            mostly(rng, &[0.0, 0.1, 0.6])
        };
        let width = rng.random_range(1..=longest_side);
        let height = rng.random_range(1..=longest_side);
        let partitions = options.algorithm == Algorithm::Doors || rng.random_bool(0.1);
        let tile = |pos: Pos| {
            if partitions && (pos.x % 5 == 3 || pos.y % 4 == 2) {
                pick(rng, &[Tile::Wall, Tile::Wall, Tile::Door])
            } else if rng.random_bool(if partitions { walls / 2.0 } else { walls }) {
                mostly(rng, &[Tile::Wall, Tile::Dog, Tile::Door])
            } else if rng.random_bool(terrain) {
                pick(
                    rng,
                    &[
                        Tile::Swamp,
                        Tile::Lake,
                        Tile::Rough(2),
                        Tile::Rough(9),
                        Tile::Rough(255),
                    ],
                )
            } else {
                Tile::Floor
            }
        };
        let mut board = Board::from_fn(width, height, tile).unwrap();
        let bones = if jps {
            1
        } else {
            mostly(rng, &[1, 1, 2, 3, 12])
        };
        let mut ends: Vec<Pos> = (0..=bones)
            .map(|_| Pos::new(rng.random_range(0..width), rng.random_range(0..height)))
            .collect();
        for end in &ends {
            if board.tile(*end).is_blocked() {
                board.set(*end, Tile::Floor);
            }
        }
        Self {
            seed,
            board,
            from: ends.pop().unwrap(),
            to: ends,
            options,
        }
    }

    fn search(&self) -> Search<'_> {
        Search::new(&self.board, self.from, &self.to, &self.options).unwrap()
    }
}

/// A failing test says which case it was on.
impl Drop for SearchCase {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!(
                "seed {}, from {} to {:?} with {:?}",
                self.seed,
                self.from,
                self.to,
                self.options.changes()
            );
            eprintln!("{}", crate::Map::new(self.board.clone()));
        }
    }
}

/// `CATSTAR_TEST_EFFORT=100` tries a hundred times as many.
fn cases(count: u64, longest_side: u32) -> impl Iterator<Item = SearchCase> {
    let effort = std::env::var("CATSTAR_TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    (0..count * effort).map(move |seed| SearchCase::random(seed, longest_side))
}

#[test]
fn changes_read_back_as_the_same_options() {
    assert_eq!(Options::default().changes(), []);
    for case in cases(300, 1) {
        let mut options = Options::default();
        for (key, value) in case.options.changes() {
            options.set(key, &value).unwrap();
        }
        assert_eq!(options, case.options);
    }
}
