//! The built-in boards, each of which shows one thing about searching.
//!
//! They are ordinary map files, compiled in from `assets/maps`. The tests check that each board
//! really shows what its description says.

/// The map file of the village.
pub(crate) const VILLAGE: &str = include_str!("../../assets/maps/village.txt");

/// One board in the gallery.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GalleryEntry {
    /// The file's name without `.txt`.
    pub name: &'static str,
    /// The map file, whose header has the title and the options.
    pub text: &'static str,
    /// One line on what to look for.
    pub about: &'static str,
}

/// Makes an entry from each `"file name": "description"`.
macro_rules! entries {
    ($($name:literal: $about:literal,)+) => {
        &[$(GalleryEntry {
            name: $name,
            text: include_str!(concat!("../../assets/maps/", $name, ".txt")),
            about: $about,
        }),+]
    };
}

/// The boards in the order of the menu. The default board comes first.
pub(crate) fn gallery() -> &'static [GalleryEntry] {
    entries! {
        "lazy-cat": "One wall, one bone, and no step of the search is wasted.",
        "swamp-or-stroll": "The long dry way is cheaper than the short wet one.",
        "three-bones": "The bone that looks nearest is not the cheapest to reach.",
        "greedy-trap": "Greedy search heads straight for the bone, and ends up on a longer path.",
        "honeycomb": "Each tile has six neighbours, and the search is the same.",
        "triangles": "Each tile has three neighbours: left, right, and across its base.",
        "three-floors": "The bone is in the next room, but the way to it goes upstairs and down again.",
        "first-sight": "A graph: the bone is seen at once, by an expensive way, so the search goes on.",
        "better-way": "A graph: the search finds a cheaper way to an open node, and changes its parent.",
        "closed-too-soon": "A graph: H is never too high, but not consistent. Under Rules, reopen closed nodes.",
        "meet-halfway": "Searching from both ends closes fewer tiles than searching from the cat alone.",
        "long-jumps": "Jump point search finds the same cost as A* in a tenth of the steps.",
        "hasty-hero": "A role-playing game's search is quicker than A*, but misses the cheapest path.",
        "door-to-door": "Whole rooms are crossed in one step, from door to door.",
        "landmarks": "H uses the true costs to a few flags, so it knows about the wall.",
        "fat-cat": "The cat is two tiles wide, so it does not fit the gap and must go around.",
        "locked-out": "A dog blocks the only way in, so the cat gets as near as it can.",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Algorithm, Closed, Cost, Field, Map, Moves, Options, Outcome, Pos, Search, Side, Status,
        Tile, Verdict, find_path, formats::DEFAULT_MAP, search::estimate,
    };

    fn search(map: &Map, options: &Options) -> Outcome {
        find_path(
            &map.board,
            map.board.cat().unwrap(),
            map.board.bones(),
            options,
        )
        .unwrap()
    }

    /// The map, its own search, and plain A* under the same move rules.
    fn search_entry(title: &str) -> (Map, Outcome, Outcome) {
        let mut maps = gallery()
            .iter()
            .map(|entry| entry.text.parse::<Map>().unwrap());
        let map = maps
            .find(|map| map.title.as_deref() == Some(title))
            .unwrap();
        let own = search(&map, &map.options);
        let plain = search(&map, &map.options.exact());
        (map, own, plain)
    }

    #[test]
    fn the_default_board_is_first_and_closes_only_its_path() {
        let (_, own, _) = search_entry("The lazy cat");
        assert_eq!(
            (gallery()[0].text, own.expanded),
            (DEFAULT_MAP, own.path.len() as u64)
        );
    }

    #[test]
    fn the_way_around_the_swamp_is_dry_and_longer() {
        let (map, own, _) = search_entry("Around the swamp");
        let direct = search(
            &map,
            &Options {
                algorithm: Algorithm::Bfs,
                ..Options::default()
            },
        );
        assert!(
            own.path
                .iter()
                .all(|&pos| map.board.tile(pos) == Tile::Floor)
        );
        assert!(own.path.len() > direct.path.len() && own.cost < direct.cost);
    }

    #[test]
    fn the_nearest_bone_is_not_chosen() {
        let (map, own, _) = search_entry("Three bones");
        let distance = |bones: &[Pos]| estimate(&map.options, own.path[0], bones);
        assert!(distance(&own.path[own.path.len() - 1..]) > distance(map.board.bones()));
    }

    #[test]
    fn greedy_and_the_hero_are_quick_and_wrong() {
        for title in ["A trap for greedy search", "The hero in a hurry"] {
            let (_, own, plain) = search_entry(title);
            assert!(
                own.expanded < plain.expanded && own.cost > plain.cost,
                "{title}"
            );
        }
    }

    #[test]
    fn other_shapes_have_a_path() {
        for (title, moves) in [("Honeycomb", Moves::Hex), ("Triangles", Moves::Triangle)] {
            let (map, own, _) = search_entry(title);
            assert_eq!((map.options.moves, own.status), (moves, Status::Found));
        }
    }

    #[test]
    fn the_way_next_door_is_up_two_floors_and_down_again() {
        let (map, own, _) = search_entry("Three floors, side by side");
        let floors: Vec<_> = own.path.iter().map(|pos| pos.x / 6).collect();
        assert_eq!(
            floors
                .chunk_by(PartialEq::eq)
                .map(|stay| stay[0])
                .collect::<Vec<_>>(),
            [0, 1, 2, 1, 0]
        );
        assert!(own.shortest_guaranteed && map.board.links().iter().any(|link| link.one_way));
    }

    #[test]
    fn each_graph_shows_what_it_claims() {
        let visits = |map: &Map| {
            let mut search = Search::new(
                &map.board,
                map.board.cat().unwrap(),
                map.board.bones(),
                &map.options,
            )
            .unwrap();
            std::iter::from_fn(|| search.step())
                .flat_map(|step| step.neighbours)
                .collect::<Vec<_>>()
        };
        let (map, own, _) = search_entry("First sight");
        let first_sight = visits(&map)
            .into_iter()
            .find(|visit| map.board.has_bone(visit.tile))
            .unwrap();
        assert!(own.shortest_guaranteed && Some(first_sight.verdict.score().unwrap().g) > own.cost);

        let (map, own, _) = search_entry("A better way");
        let improved = visits(&map)
            .into_iter()
            .find(|visit| matches!(visit.verdict, Verdict::Improved { .. }))
            .unwrap();
        assert!(
            own.shortest_guaranteed
                && own.path.contains(&improved.tile)
                && !map.board.has_bone(improved.tile)
        );

        let (map, own, _) = search_entry("Closed too soon");
        let reopening = search(
            &map,
            &Options {
                closed: Closed::Reopen,
                ..map.options.clone()
            },
        );
        assert!(
            !own.shortest_guaranteed && reopening.shortest_guaranteed && reopening.cost < own.cost
        );
    }

    #[test]
    fn clever_searches_save_steps_at_the_same_cost() {
        for (title, saving) in [
            ("Meet me halfway", 1),
            ("Long jumps", 10),
            ("Door to door", 3),
            ("Landmarks", 3),
        ] {
            let (_, own, plain) = search_entry(title);
            assert!(
                own.cost == plain.cost && own.expanded * saving < plain.expanded,
                "{title}"
            );
        }
    }

    #[test]
    fn the_fat_cat_goes_round_the_gap_that_a_thin_one_takes() {
        let (map, own, _) = search_entry("The fat cat");
        let thin = search(&map, &Options::default());
        let gap = Pos::new(6, 2);
        assert!(
            thin.path.contains(&gap) && own.path.contains(&Pos::new(6, 6)) && own.cost > thin.cost
        );
    }

    #[test]
    fn only_the_dog_locks_the_cat_out() {
        let (mut map, own, _) = search_entry("Locked out");
        assert!(own.status == Status::NoPath && own.path.len() > 1);
        let dog = map
            .board
            .positions()
            .find(|&pos| map.board.tile(pos) == Tile::Dog)
            .unwrap();
        map.board.set(dog, Tile::Floor);
        assert_eq!(search(&map, &map.options).status, Status::Found);
    }

    #[test]
    fn all_the_village_is_within_reach_but_one_garden() {
        let Map { board, options, .. } = VILLAGE.parse().unwrap();
        assert!(board.width() >= 64 && board.height() >= 64 && board.bones().is_empty());
        let costs = Field::new(&board, Side::Cat, &[board.cat().unwrap()], &options);
        for pos in board
            .positions()
            .filter(|&pos| !board.tile(pos).is_blocked())
        {
            assert_eq!(costs.cost(pos).is_none(), pos.x > 62 && pos.y > 52, "{pos}");
        }
    }

    #[test]
    fn doors_save_steps_across_the_village() {
        let Map { board, options, .. } = VILLAGE.parse().unwrap();
        for (from, to) in [((5, 43), (62, 5)), ((6, 25), (56, 51)), ((27, 56), (40, 5))] {
            let [plain, doors] = [Algorithm::AStar, Algorithm::Doors].map(|algorithm| {
                find_path(
                    &board,
                    from.into(),
                    &[to.into()],
                    &Options {
                        algorithm,
                        ..options.clone()
                    },
                )
                .unwrap()
            });
            assert!(plain.cost > Some(Cost::from(50)) && doors.cost == plain.cost);
            assert!(
                doors.expanded * 3 <= plain.expanded,
                "{} against {}",
                doors.expanded,
                plain.expanded
            );
        }
    }
}
