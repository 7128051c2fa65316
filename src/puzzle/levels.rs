//! The built-in levels, easiest first. Par is not stored: the solver finds it.

/// A built-in puzzle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    /// The file's name without `.txt`. Saved progress is kept under it.
    pub id: &'static str,
    /// The contents of the map file.
    pub text: &'static str,
    /// One line that hints at the level's idea without giving it away.
    pub idea: &'static str,
}

/// Lists levels as `"id": "idea",` and compiles each one's map file into the program.
macro_rules! levels {
    ($($id:literal: $idea:literal,)+) => {
        &[$(Level { id: $id, text: include_str!(concat!("../../assets/levels/", $id, ".txt")), idea: $idea }),+]
    };
}

/// The levels, in the order they are played.
pub(crate) fn levels() -> &'static [Level] {
    levels! {
        "01-fair-trade": "One bone, one dog. Everybody goes home happy.",
        "02-about-turn": "Sometimes the way home starts in the other direction.",
        "03-full-pockets": "Nobody likes going back for something they forgot.",
        "04-sleeping-dogs": "Just because there is a dog does not mean you must feed it.",
        "05-wet-paws": "That bone is only two steps away. Two very wet steps.",
        "06-on-the-way": "The nearest bone is not always the best one.",
        "07-wrong-dog": "One bone, two dogs. Ask what each of them is guarding.",
        "08-seed-money": "Sometimes you must spend a bone to get more bones.",
        "09-one-ticket": "Three rivers and only one bone. Where does it save the most?",
        "10-bad-bargain": "Every dog has a bone to sell. Not every deal is a good one.",
        "11-milk-round": "Four bones to collect, and the order matters.",
        "12-long-way-home": "A bone so near, and a dog so friendly. Can it be that easy?",
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use pathfinding::prelude::dijkstra;

    use super::levels;
    use crate::{
        Board, Pos, Tile,
        puzzle::{
            Puzzle, State,
            tests::{beside, solve},
        },
    };

    fn level(number: usize) -> Puzzle {
        let rows: Vec<_> = levels()[number - 1].text.lines().skip(1).collect();
        Puzzle::new(Arc::new(Board::from_rows(&rows).unwrap())).unwrap()
    }

    /// The cheapest play to a state that is `done`, using only the moves that a habit `allows`.
    fn play(
        puzzle: &Puzzle,
        allows: impl Fn(State, Pos) -> bool,
        done: impl Fn(State) -> bool,
    ) -> Option<(State, u64)> {
        let onward = |&state: &State| {
            let moves = beside(state.at).into_iter().filter(|&to| allows(state, to));
            moves
                .filter_map(|to| puzzle.step(state, to))
                .map(|(next, cost)| (next, u64::from(cost)))
                .collect::<Vec<_>>()
        };
        dijkstra(&puzzle.start(), onward, |&state| done(state))
            .map(|(states, cost)| (states[states.len() - 1], cost))
    }

    /// Whether the best play with this habit is over par, or never gets home.
    fn loses(puzzle: &Puzzle, allows: impl Fn(State, Pos) -> bool) -> bool {
        let par = solve(puzzle, puzzle.start()).unwrap().cost;
        play(puzzle, allows, |state| puzzle.is_home(state)).is_none_or(|(_, cost)| cost > par)
    }

    /// Whether it loses to begin with the first of these pieces that the cat can get to.
    fn starting_with_nearest_loses(puzzle: &Puzzle, pieces: u32) -> bool {
        let (nearest, _) = play(puzzle, |_, _| true, |state| state.gone & pieces != 0).unwrap();
        loses(puzzle, |state, to| {
            let other = puzzle.bit_at(to) & pieces != 0 || puzzle.board().tile(to) == Tile::Home;
            state.gone & pieces != 0 || to == nearest.at || !other
        })
    }

    #[test]
    fn every_level_is_small_titled_and_solvable() {
        assert_eq!(levels().len(), 12);
        for (number, entry) in (1..).zip(levels()) {
            let puzzle = level(number);
            assert!(
                entry.id.starts_with(&format!("{number:02}-")) && entry.text.starts_with("title: ")
            );
            assert!(
                puzzle.board().width() <= 15
                    && puzzle.board().height() <= 10
                    && entry.idea.len() <= 70
            );
            assert!(!loses(&puzzle, |_, _| true), "{}", entry.id);
        }
    }

    #[test]
    fn only_one_level_is_best_without_paying_a_dog() {
        for number in 1..=12 {
            let puzzle = level(number);
            assert_eq!(
                loses(&puzzle, |state, to| !puzzle.dog_at(state, to)),
                number != 4,
                "level {number}"
            );
        }
    }

    #[test]
    fn the_nearest_bone_is_a_trap() {
        let trapped = (1..=12).filter(|&number| {
            starting_with_nearest_loses(&level(number), !level(number).dog_bits())
        });
        assert_eq!(trapped.collect::<Vec<_>>(), [4, 5, 6, 11, 12]);
    }

    #[test]
    fn the_first_dog_is_a_trap() {
        let trapped = (1..=12).filter(|&number| {
            starting_with_nearest_loses(&level(number), level(number).dog_bits())
        });
        assert_eq!(trapped.collect::<Vec<_>>(), [4, 7, 9, 10, 12]);
    }

    #[test]
    fn the_fewest_steps_are_a_trap() {
        for number in [3, 5, 9, 11, 12] {
            let puzzle = level(number);
            let mut dry = Board::clone(puzzle.board());
            for pos in dry
                .positions()
                .filter(|&pos| matches!(puzzle.board().tile(pos), Tile::Swamp | Tile::Lake))
            {
                dry.set(pos, Tile::Floor);
            }
            let dry = Puzzle::new(Arc::new(dry)).unwrap();
            let steps_left = |state| solve(&dry, state).map(|route| route.cost);
            let hurries = |state, to| {
                dry.step(state, to).is_some_and(|(next, _)| {
                    steps_left(next).map(|left| left + 1) == steps_left(state)
                })
            };
            assert!(loses(&puzzle, hurries), "level {number}");
        }
    }

    #[test]
    fn some_levels_need_a_second_bone_in_hand() {
        for number in [3, 8, 10] {
            let puzzle = level(number);
            assert!(
                loses(&puzzle, |state, to| !puzzle.bone_at(state, to)
                    || puzzle.carried(state) == 0),
                "level {number}"
            );
        }
    }

    #[test]
    fn two_levels_need_a_walk_away_from_home() {
        for number in [2, 8] {
            let puzzle = level(number);
            assert!(
                loses(&puzzle, |_, to| to.x >= puzzle.start().at.x),
                "level {number}"
            );
        }
    }
}
