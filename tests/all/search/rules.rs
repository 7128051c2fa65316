//! A query's own rules and the fewest turns, as a program outside the crate uses them.

use catstar::{Algorithm, Board, Map, Moves, Options, PathFinder, PathRules, Pos, Tile, find_path};

#[test]
fn jump_points_give_way_to_astar_only_for_a_query_with_rules() {
    let mut options = Options::default();
    options.algorithm = Algorithm::Jps;
    let mut finder = PathFinder::new(Board::new(5, 1).unwrap(), &options).unwrap();
    let from = Pos::new(0, 0);
    let to = [Pos::new(4, 0)];
    let no_rules = PathRules::default();
    assert_eq!(
        finder
            .find_path_with(from, &to, &no_rules)
            .unwrap()
            .expanded,
        2
    );

    finder.set(Pos::new(2, 0), Tile::Swamp);
    assert!(finder.find_path(from, &to).is_err());
    let outcome = finder.find_path_with(from, &to, &no_rules).unwrap();
    assert_eq!(outcome.cost, Some(6.into()));
}

#[test]
fn a_smoothed_path_goes_round_an_avoided_tile() {
    let mut options = Options::default();
    options.moves = Moves::Eight;
    options.smooth = true;
    let finder = PathFinder::new(Board::new(7, 3).unwrap(), &options).unwrap();
    let waypoints = |rules: PathRules| {
        let outcome = finder.find_path_with(Pos::new(0, 1), &[Pos::new(6, 1)], &rules);
        outcome.unwrap().waypoints.unwrap().len()
    };
    assert_eq!(waypoints(PathRules::default()), 2);
    assert!(waypoints(PathRules::default().avoid([Pos::new(3, 1)])) > 2);
}

#[test]
fn a_map_keeps_fewest_turns_in_format_3() {
    let mut map = Map::new(Board::from_rows(&["C...", "....", "#...", "..#B"]).unwrap());
    assert!(map.to_string().starts_with("format: 1\n"));
    map.options.fewest_turns = true;
    let text = map.to_string();
    assert!(
        text.starts_with("format: 3\nfewest-turns: true\n"),
        "{text}"
    );

    let map: Map = text.parse().unwrap();
    let outcome = find_path(&map.board, Pos::new(0, 0), map.board.bones(), &map.options).unwrap();
    let one_turn = [(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (3, 2), (3, 3)];
    assert_eq!(outcome.path, one_turn.map(Pos::from));
}
