//! Finds the first step of a student's search that no right A* could have taken, and says why.
//!
//! The real engine is made to take the student's steps, one at a time. Before each, it is asked:
//!
//! 1. Is the tile open?
//! 2. Does it have the lowest F? Any tie will do.
//! 3. Has the cheapest way to it been found? With a consistent H, that is always so.
//!
//! Only the second question needs the student's H. A map says that their H is not known with
//! `algorithm: dijkstra`, under which nothing but G is shown, and that question is then left out.

use super::{
    mistakes::{F_TOLERANCE, PaperExercise},
    narrate::why_not,
    words::counted,
};
use crate::{Algorithm, Closed, Cost, Field, Pos, Score, Side, find_path, search::Timeline};

/// What is right and wrong in a student's steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StepReview {
    /// The steps before the first wrong one. [`Timeline::with_picks`] replays them.
    pub right_steps: Vec<Pos>,
    /// The tile that the first wrong step took, if there is such a step.
    pub wrong_tile: Option<Pos>,
    /// An open tile that should have come before it.
    pub better_tile: Option<Pos>,
    /// Why that step is wrong, or that none is.
    pub sentence: String,
}

/// Why a step is wrong.
struct Objection {
    better_tile: Option<Pos>,
    sentence: String,
}

/// Judges `steps`, which name tiles or nodes, by the board, the ends and the options of `search`.
///
/// `None` if there are no steps, if one names no place on this board, or if the options are not
/// those of a plain A*.
pub(crate) fn review_steps(search: &Timeline, steps: &[String]) -> Option<StepReview> {
    let board = search.board();
    let options = search.options();
    let is_plain = matches!(options.algorithm, Algorithm::AStar | Algorithm::Dijkstra)
        && PaperExercise::unsuitable_option(options).is_none();
    if steps.is_empty() || !is_plain {
        return None;
    }
    let true_costs = Field::new(board, Side::Cat, &[search.from()], &options.exact_on(board));

    let mut replay = search.with_picks(&[]).ok()?;
    let mut right_steps = Vec::new();
    for name in steps {
        let tile = board.locate(name).ok().filter(|&pos| board.contains(pos))?;
        if replay.outcome().is_some() {
            break;
        }
        // A heap may hold a tile twice, and taking it the second time changes nothing.
        if replay
            .tile_at(tile, replay.len())
            .is_some_and(|state| state.closed)
        {
            continue;
        }
        if let Some(objection) = object_to(&replay, tile, &true_costs) {
            return Some(StepReview {
                right_steps,
                wrong_tile: Some(tile),
                better_tile: objection.better_tile,
                sentence: objection.sentence,
            });
        }
        replay.record_pick(tile);
        right_steps.push(tile);
    }
    Some(StepReview {
        right_steps,
        wrong_tile: None,
        better_tile: None,
        sentence: describe_right_steps(&replay),
    })
}

fn knows_h(replay: &Timeline) -> bool {
    replay.options().algorithm == Algorithm::AStar
}

/// What is wrong with taking `tile` as the next step of `replay`, if anything is.
fn object_to(replay: &Timeline, tile: Pos, true_costs: &Field) -> Option<Objection> {
    let Some(state) = replay.tile_at(tile, replay.len()) else {
        let name = replay.board().name(tile);
        let reason = why_not(replay, tile, replay.len());
        return Some(Objection {
            better_tile: None,
            sentence: format!("You took {name}, but {reason}"),
        });
    };
    if knows_h(replay)
        && let Some(objection) = object_to_f(replay, tile, state.score)
    {
        return Some(objection);
    }
    // A search that reopens can correct any tile later, except the one that ends it.
    let is_final = replay.options().closed == Closed::Ignore || replay.goals().contains(&tile);
    let true_cost = true_costs.cost(tile)?;
    if is_final && state.score.g > true_cost + F_TOLERANCE {
        return object_to_g(replay, tile, state.score, true_cost);
    }
    None
}

/// The objection to a tile that does not have the lowest F.
fn object_to_f(replay: &Timeline, tile: Pos, score: Score) -> Option<Objection> {
    let (best_tile, best) = *replay.open_list_at(replay.len(), 1).first()?;
    if score.f <= best.score.f + F_TOLERANCE {
        return None;
    }
    let board = replay.board();
    Some(Objection {
        better_tile: Some(best_tile),
        sentence: format!(
            "You took {}, whose F is {}, while {} was open with F {}.",
            board.name(tile),
            board.format_cost(score.f),
            board.name(best_tile),
            board.format_cost(best.score.f),
        ),
    })
}

/// The objection to a tile that has a cheaper way, of `true_cost`, which has not been found yet.
fn object_to_g(replay: &Timeline, tile: Pos, score: Score, true_cost: Cost) -> Option<Objection> {
    let board = replay.board();
    let exact_options = replay.options().exact_on(board);
    let cheapest = find_path(board, replay.from(), &[tile], &exact_options).ok()?;
    let (waiting_tile, waiting) = cheapest.path.iter().find_map(|&pos| {
        let state = replay.tile_at(pos, replay.len())?;
        (!state.closed).then_some((pos, state.score))
    })?;

    let name = board.name(tile);
    let waiting_name = board.name(waiting_tile);
    let mut sentences = vec![format!(
        "You took {name}, whose G is {}, while {waiting_name} was open, and a way through it gives {name} a G of {}.",
        board.format_cost(score.g),
        board.format_cost(true_cost),
    )];
    // The lowest F was taken, so the fault is in H.
    let cost_between = true_cost - waiting.g;
    if knows_h(replay) {
        let weight = replay.options().weight;
        let weighted = |h: Cost| Cost((h.0 as f64 * weight).round() as u64);
        sentences.push(format!(
            "Your H is too large: it falls from {} at {waiting_name} to {} at {name}, on a way that costs only {}.",
            board.format_cost(weighted(waiting.h)),
            board.format_cost(weighted(score.h)),
            board.format_cost(cost_between),
        ));
    }
    Some(Objection {
        better_tile: Some(waiting_tile),
        sentence: sentences.join(" "),
    })
}

/// The sentence for steps of which none is known to be wrong.
fn describe_right_steps(replay: &Timeline) -> String {
    let steps = counted(replay.len(), "step");
    let verdict = if knows_h(replay) {
        format!("A right A* could have taken your {steps}")
    } else {
        format!("Without your H, nothing can be said against your {steps}")
    };
    let still_open = replay.open_list_at(replay.len(), 1);
    match still_open.first() {
        Some(&(tile, _)) if replay.outcome().is_none() => {
            let name = replay.board().name(tile);
            format!("{verdict}, but {name} was still open after the last.")
        }
        _ => format!("{verdict}."),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Board, Map, Moves, Options, Tile,
        board::rng::SeededRng,
        teach::{Estimate, Flaw, Habit, Learner, Problem, TieBreak, explain},
    };

    fn search_on(map: &Map) -> Timeline {
        let board = &map.board;
        Timeline::new(
            board.clone().into(),
            board.cat().unwrap(),
            board.bones(),
            &map.options,
        )
        .unwrap()
    }

    fn review(text: &str) -> Option<StepReview> {
        let map: Map = text.parse().unwrap();
        review_steps(&search_on(&map), &map.your_steps)
    }

    #[test]
    fn the_first_wrong_step_is_explained_with_no_more_than_is_known() {
        let graph = "from: S\nto: G\nS -> G 9\nS -> A 1\nA -> G 2\nh(A) = 2";
        let unknown_h = "algorithm: dijkstra\n";
        for (text, right_count, sentence) in [
            (
                "your-steps: 1,0; 0,0\n.C.B".to_owned(),
                1,
                "You took (0, 0), whose F is 4, while (2, 0) was open with F 2.",
            ),
            (
                format!("{unknown_h}your-steps: 1,0; 0,0; 0,0\n.C.B"),
                2,
                "Without your H, nothing can be said against your 2 steps, but (2, 0) was still open after the last.",
            ),
            (
                "your-steps: 0,0; 1,0\nC#B\n...".to_owned(),
                1,
                "You took (1, 0), but (1, 0) is a wall, so it is never opened.",
            ),
            (
                format!("{unknown_h}your-steps: S; G\n{graph}"),
                1,
                "You took G, whose G is 9, while A was open, and a way through it gives G a G of 3.",
            ),
            (
                format!("weight: 5\nyour-steps: S; G\n{graph}"),
                1,
                "You took G, whose G is 9, while A was open, and a way through it gives G a G of 3. \
                 Your H is too large: it falls from 10 at A to 0 at G, on a way that costs only 2.",
            ),
            (
                format!("your-steps: S; A; G\n{graph}"),
                3,
                "A right A* could have taken your 3 steps.",
            ),
        ] {
            let review = review(&text).unwrap();
            assert_eq!(review.sentence, sentence);
            assert_eq!(review.right_steps.len(), right_count, "{text}");
        }
        assert_eq!(review("your-steps: 0,0; 9,9\nC.B"), None);
        assert_eq!(review("algorithm: dfs\nyour-steps: 0,0\nC.B"), None);
    }

    fn random_map(seed: u64) -> Map {
        let mut rng = SeededRng::new(seed);
        let tiles = [Tile::Floor, Tile::Floor, Tile::Rough(3), Tile::Wall];
        let mut board = Board::from_fn(7, 6, |_| tiles[rng.below(4) as usize]).unwrap();
        let ends = [Pos::new(1, 2), Pos::new(6, 4)];
        for end in ends {
            board.set(end, Tile::Floor);
        }
        board.set_cat(Some(ends[0]));
        board.set_bones([ends[1]]);
        let options = Options {
            moves: [Moves::Four, Moves::Eight][seed as usize % 2],
            ..Options::default()
        };
        Map {
            options,
            ..Map::new(board)
        }
    }

    #[test]
    fn a_right_search_is_never_faulted_and_the_engine_replays_its_steps() {
        for (seed, tie) in (0..64).zip(TieBreak::ALL.into_iter().cycle()) {
            let mut map = random_map(seed);
            let estimate = Estimate::ALL[seed as usize / 16];
            if estimate != Estimate::Usual {
                map.options.algorithm = Algorithm::Dijkstra;
            }
            let problem = Problem::new(&map);
            let habit = Habit {
                estimate,
                tie,
                ..Habit::default()
            };
            let mut learner = Learner::new(&problem, Flaw::NONE, habit);
            let steps: Vec<Pos> = std::iter::from_fn(|| learner.step()).collect();
            let names: Vec<String> = steps.iter().map(Pos::to_string).collect();

            let search = search_on(&map);
            let review = review_steps(&search, &names).unwrap();
            assert_eq!(review.right_steps, steps, "{}\n{map}", review.sentence);
            let replay = search.with_picks(&steps).unwrap().finished();
            assert_eq!(replay.len(), steps.len());
            for (k, &tile) in (1..).zip(&steps) {
                let (taken, score) = replay.taken_at(k).unwrap();
                assert_eq!((taken, score.g), (tile, learner.score(tile).unwrap().g));
                let is_first_in_line = replay.open_list_at(k - 1, 1)[0].0 == tile;
                assert_eq!(
                    explain(&replay, k).taken.contains("choice"),
                    !is_first_in_line
                );
            }
        }
    }
}
