//! What a game asks of a board that keeps changing. Each figure is a ratio: the hard case, divided
//! by the easy one that it should resemble.

use std::hint::black_box;

use catstar::{Algorithm, Board, Link, Options, PathFinder, PathRules, Pos, Scenario, Tile};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::{
    Result,
    maps::Workload,
    short::{random_pos, random_walls, short_queries, wall_in},
    table::MarkdownTable,
    timing::{compare, cost_of, timed},
};

/// A request's budget is set so that it takes this many frames if nothing is edited.
const FRAMES: u64 = 40;
/// A request that takes this many counts as never ending.
const MAX_FRAMES: u64 = 10 * FRAMES;
const REQUESTS: usize = 20;
const EDITS_PER_FRAME: usize = 4;
const UNITS: usize = 200;

/// What happens to the board in each frame of a request.
#[derive(Clone, Copy)]
enum Disturbance {
    /// A tile of the path opens and shuts. It is this many hundredths of the way along.
    Door(usize),
    Mud,
    /// Walls are built, and those of the frame before are removed. The board has a link.
    Walls,
}

/// How many times as many frames a request takes while the board changes: the median, and the worst.
pub fn report_requests(workloads: &[Workload]) -> Result<()> {
    let headings = [
        "Door near the start",
        "worst",
        "Door half way",
        "worst",
        "Mud",
        "worst",
        "Walls and a link",
        "worst",
    ];
    let disturbances = [
        Disturbance::Door(2),
        Disturbance::Door(50),
        Disturbance::Mud,
        Disturbance::Walls,
    ];
    let mut table = MarkdownTable::new("Map", headings);
    for workload in workloads {
        let mut finder = PathFinder::new(workload.board.clone(), &Scenario::options())?;
        finder.prepare();
        let mut longest = workload.queries.clone();
        longest.sort_by_key(|(from, to)| from.x.abs_diff(to.x) + from.y.abs_diff(to.y));
        let longest = &longest[longest.len() - REQUESTS..];

        let mut figures = [0.0; 8];
        let rng = &mut Pcg32::seed_from_u64(1);
        for (index, disturbance) in disturbances.into_iter().enumerate() {
            let mut ratios = Vec::new();
            for &(from, to) in longest {
                ratios.push(frames_ratio(finder.clone(), [from, to], disturbance, rng)?);
            }
            ratios.sort_by(f64::total_cmp);
            figures[2 * index] = ratios[REQUESTS / 2];
            figures[2 * index + 1] = ratios[REQUESTS - 1];
        }
        table.print_row(workload.name, figures);
    }
    Ok(())
}

fn frames_ratio(
    mut finder: PathFinder,
    [from, to]: [Pos; 2],
    disturbance: Disturbance,
    rng: &mut Pcg32,
) -> Result<f64> {
    if matches!(disturbance, Disturbance::Walls) {
        let ends = [(); 2].map(|()| free_pos(finder.board(), rng));
        finder.set_links([Link::both_ways(ends[0], ends[1], 50.into())])?;
    }
    let undisturbed = finder.find_path(from, &[to])?;
    let budget = undisturbed.expanded.div_ceil(FRAMES);
    let mut request = finder.request(from, &[to])?;
    let mut walls = Vec::new();
    for frame in 1..MAX_FRAMES {
        if let Some(outcome) = finder.advance(&mut request, budget)? {
            if outcome.cost != finder.find_path(from, &[to])?.cost {
                return Err("a request's path is not the cheapest".into());
            }
            return Ok(frame as f64 / undisturbed.expanded.div_ceil(budget) as f64);
        }
        let mut spots = [(); EDITS_PER_FRAME]
            .map(|()| free_pos(finder.board(), rng))
            .to_vec();
        spots.retain(|pos| *pos != from && *pos != to);
        match disturbance {
            Disturbance::Door(hundredths) => {
                let door = undisturbed.path[1 + (undisturbed.path.len() - 2) * hundredths / 100];
                finder.set(
                    door,
                    if frame % 2 == 1 {
                        Tile::Wall
                    } else {
                        Tile::Door
                    },
                );
            }
            Disturbance::Mud => set_all(&mut finder, &spots, Tile::Swamp),
            Disturbance::Walls => {
                set_all(&mut finder, &walls, Tile::Floor);
                set_all(&mut finder, &spots, Tile::Wall);
                walls = spots;
            }
        }
    }
    Ok(f64::INFINITY)
}

fn set_all(finder: &mut PathFinder, positions: &[Pos], tile: Tile) {
    for pos in positions {
        finder.set(*pos, tile);
    }
}

fn free_pos(board: &Board, rng: &mut Pcg32) -> Pos {
    loop {
        let pos = random_pos(board, rng);
        if !board.tile(pos).is_blocked() {
            return pos;
        }
    }
}

/// The cases that are timed, on boards with random walls.
pub fn report() -> Result<()> {
    let rng = &mut Pcg32::seed_from_u64(1);
    let mut table = MarkdownTable::new("Case", ["Ratio"]);
    for side in [128, 1024] {
        let [shared, new] = avoiding_units(side, rng)?;
        table.print_row(
            &format!("A hop at {side}² that avoids 200 units, to one that does not"),
            [shared],
        );
        table.print_row("The same, making the rules for each query", [new]);
    }
    let [no_way, many_links] = with_links(rng)?;
    table.print_row("No way at 1024² with one link, to a hop", [no_way]);
    table.print_row("A hop with 512 links, to one with none", [many_links]);
    table.print_row(
        "A long request in turns, to the same query at once",
        [in_turns(rng)?],
    );
    table.print_row(
        "100 edits and a query under `doors`, to 1 edit and a query",
        [edits_under_doors(rng)?],
    );
    Ok(())
}

/// The time for `hard`, divided by the time for `easy`. Their answers may differ.
fn time_ratio<T>(
    queries: &[(Pos, Pos)],
    hard: impl Fn(Pos, Pos) -> T,
    easy: impl Fn(Pos, Pos) -> T,
) -> f64 {
    let mut totals = [0.0; 2];
    // They take short turns, so that a slow moment affects both. Neither finds the other's tiles in
    // the cache, because they are half the list apart.
    let batches: Vec<_> = queries.chunks(500).collect();
    for (index, batch) in batches.iter().enumerate() {
        let other_batch = batches[(index + batches.len() / 2) % batches.len()];
        totals[0] += time_of(batch, &hard);
        totals[1] += time_of(other_batch, &easy);
    }
    totals[0] / totals[1]
}

fn time_of<T>(queries: &[(Pos, Pos)], search: impl Fn(Pos, Pos) -> T) -> f64 {
    let ((), microseconds) = timed(|| {
        for (from, to) in queries {
            black_box(search(*from, *to));
        }
    });
    microseconds
}

fn avoiding_units(side: u32, rng: &mut Pcg32) -> Result<[f64; 2]> {
    let finder = PathFinder::new(random_walls(side, rng)?, &Scenario::options())?;
    let units: Vec<Pos> = (0..UNITS).map(|_| free_pos(finder.board(), rng)).collect();
    let new_rules = || PathRules::default().avoid(units.iter().copied());
    let rules = new_rules();
    let plain = |from, to| finder.find_path(from, &[to]);
    let with_shared_rules = |from, to| finder.find_path_with(from, &[to], &rules);
    let with_new_rules = |from, to| finder.find_path_with(from, &[to], &new_rules());

    let mut hops = short_queries(&finder, rng, true);
    hops.retain(|(from, to)| cost_of(with_shared_rules(*from, *to)).is_some());
    Ok([
        time_ratio(&hops, with_shared_rules, plain),
        time_ratio(&hops, with_new_rules, plain),
    ])
}

fn with_links(rng: &mut Pcg32) -> Result<[f64; 2]> {
    let mut unlinked = PathFinder::new(random_walls(1024, rng)?, &Scenario::options())?;
    for _ in 0..4096 {
        let pos = random_pos(unlinked.board(), rng);
        wall_in(&mut unlinked, pos);
    }
    let mut links = Vec::new();
    for _ in 0..512 {
        let [from, to] = [(); 2].map(|()| free_pos(unlinked.board(), rng));
        links.push(Link::both_ways(from, to, rng.random_range(1..5).into()));
    }
    let hops = short_queries(&unlinked, rng, true);
    let mut linked = unlinked.clone();

    linked.set_links([links[0]])?;
    let with_no_way = short_queries(&linked, rng, false);
    let plain = |from, to| unlinked.find_path(from, &[to]);
    let no_way =
        time_of(&with_no_way, |from, to| linked.find_path(from, &[to])) / time_of(&hops, plain);

    linked.set_links(links)?;
    Ok([
        no_way,
        time_ratio(&hops, |from, to| linked.find_path(from, &[to]), plain),
    ])
}

/// What a request pays for memory that grows in step with its search.
fn in_turns(rng: &mut Pcg32) -> Result<f64> {
    let finder = PathFinder::new(random_walls(1024, rng)?, &Scenario::options())?;
    let mut anywhere = || free_pos(finder.board(), rng);
    let queries: Vec<_> = (0..60).map(|_| (anywhere(), anywhere())).collect();
    let mut at_once = |from, to| cost_of(finder.find_path(from, &[to]));
    let mut by_request = |from, to| {
        let mut request = finder.request(from, &[to]).ok()?;
        loop {
            if let Some(outcome) = finder.advance(&mut request, 1000).ok()? {
                return cost_of(Ok(outcome));
            }
        }
    };
    let [at_once, by_request] = compare(&queries, [&mut at_once, &mut by_request])?;
    Ok(by_request / at_once)
}

/// The edits are in a large room with two doors, between the start's room and the goal's.
fn edits_under_doors(rng: &mut Pcg32) -> Result<f64> {
    let board = Board::from_fn(512, 512, |pos| match (pos.x, pos.y) {
        (4 | 507, 256) => Tile::Door,
        (4 | 507, _) => Tile::Wall,
        _ => Tile::Floor,
    })?;
    let mut options = Options::default();
    options.algorithm = Algorithm::Doors;
    let mut finder = PathFinder::new(board, &options)?;
    finder.prepare();
    let mut edit_and_query = |edits: usize| {
        let (_, microseconds) = timed(|| {
            for _ in 0..edits {
                let pos = Pos::new(rng.random_range(10..500), rng.random_range(0..512));
                finder.set(pos, Tile::Wall);
            }
            finder.find_path(Pos::new(0, 0), &[Pos::new(511, 0)])
        });
        microseconds
    };
    edit_and_query(1);
    Ok(edit_and_query(100) / edit_and_query(1))
}
