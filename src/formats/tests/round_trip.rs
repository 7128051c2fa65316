//! A map that is saved opens again exactly as it was.

use proptest::{collection::vec, option, prelude::*, sample::select};

use super::*;
use crate::{
    Algorithm, Board, Closed, Corners, Heuristic, Moves, Options, Pos, Preset, Ties, Tile,
    formats::{movingai, plain},
};

/// A few kinds of tile to a board, so that boards of nothing but digits, dogs or one letter come up
/// often.
pub(super) fn boards() -> impl Strategy<Value = Board> {
    use Tile::{Dog, Door, Floor, Home, Lake, Roof, Rough, Swamp, Wall};
    let named = select(
        &[
            Floor,
            Wall,
            Swamp,
            Lake,
            Door,
            Roof,
            Dog,
            Home,
            Rough(2),
            Rough(3),
            Rough(10),
            Rough(11),
        ][..],
    );
    let palette = vec(
        prop_oneof![4 => named, 1 => any::<u8>().prop_map(Rough)],
        1..4,
    );
    (1..6_u32, 1..6_u32, palette).prop_flat_map(|(width, height, palette)| {
        let place = || (0..width, 0..height).prop_map(Pos::from);
        (
            vec(select(palette), 25),
            option::of(place()),
            vec(place(), 0..4),
        )
            .prop_map(move |(tiles, cat, bones)| {
                let mut board =
                    Board::from_fn(width, height, |at| tiles[(at.y * 5 + at.x) as usize]).unwrap();
                board.set_cat(cat);
                board.set_bones(bones);
                board
            })
    })
}

fn options() -> impl Strategy<Value = Options> {
    let words = (
        select(Algorithm::ALL),
        select(Moves::ALL),
        select(Corners::ALL),
        select(Heuristic::ALL),
    );
    let more = (
        select(Ties::ALL),
        select(Closed::ALL),
        select(Preset::ALL),
        any::<[bool; 4]>(),
    );
    let numbers = (
        option::of(1.0..=2.0),
        prop_oneof![0.0..=100.0, 1e-200..1e-100],
        any::<Option<u64>>(),
    );
    (words, more, numbers, 1..=8_u32).prop_map(
        |(words, more, (diagonal_cost, weight, limit), cat_size)| {
            let (algorithm, moves, corners, heuristic) = words;
            let (ties, closed, preset, [backward, closest, smooth, fewest_turns]) = more;
            let order = preset.options().order;
            Options {
                algorithm,
                moves,
                corners,
                diagonal_cost,
                heuristic,
                weight,
                ties,
                order,
                closed,
                backward,
                limit,
                closest,
                smooth,
                fewest_turns,
                cat_size,
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_saved_map_opens_the_same(
        board in boards(),
        title in prop_oneof![".{0,12}", "[a-z:,;\"'#\\[ ]{0,8}"],
        options in prop_oneof![Just(Options::default()), options()],
    ) {
        let map = Map { title: Some(plain(&title)).filter(|title| !title.is_empty()), options, ..Map::new(board) };
        let loaded = load(to_text(&map)).unwrap();
        prop_assert_eq!(loaded.map, map);
        prop_assert_eq!((loaded.native, loaded.notices), (true, vec![]));
    }

    #[test]
    fn a_moving_ai_map_keeps_the_walls_and_says_what_else_it_loses(board in boards()) {
        let again = load(movingai::write(&board)).unwrap().map.board;
        prop_assert!(board.positions().all(|at| again.tile(at).is_blocked() == board.tile(at).is_blocked()));
        prop_assert_eq!(again == board, movingai::losses(&Map::new(board)).is_empty());
    }

    #[test]
    fn a_matrix_reads_the_same_with_any_separator(board in boards(), separator in select(&["", " ", ",", ";", "\t", ", "][..])) {
        let bit = |x, y| if board.tile(Pos::new(x, y)).is_blocked() { "1" } else { "0" };
        let row = |y| (0..board.width()).map(|x| bit(x, y)).collect::<Vec<_>>().join(separator) + "\n";
        let expected = load(movingai::write(&board)).unwrap().map;
        prop_assert_eq!(load((0..board.height()).map(row).collect::<String>()).unwrap().map, expected);
    }
}

#[test]
fn only_a_map_that_needs_format_2_is_saved_in_it() {
    for (keys, format) in [
        ("moves: 8", 1),
        ("cat-size: 2", 2),
        ("heuristic: landmarks", 2),
    ] {
        let map = load(format!("{keys}\nC..\n..B")).unwrap().map;
        assert_eq!(
            map.to_string(),
            format!("format: {format}\n{keys}\nC..\n..B\n")
        );
        assert_eq!(load(map.to_string()).unwrap().map, map);
    }
}

/// People have maps like this one stored: it must never change, and must always open.
#[test]
fn format_1_keeps_opening() {
    let map = load(include_str!("format-1.txt")).unwrap().map;
    let mut board = Board::from_rows(&[".#%~", "+^DH", "2.B9"]).unwrap();
    board.set(Pos::new(1, 2), Tile::Rough(255));
    board.set_cat(Some(Pos::new(2, 0)));
    board.set_bones([(3, 0), (0, 2), (2, 2)].map(Pos::from));
    let options = Options {
        algorithm: Algorithm::Greedy,
        moves: Moves::Eight,
        corners: Corners::One,
        diagonal_cost: Some(1.4),
        heuristic: Heuristic::Euclidean,
        weight: 2.5,
        ties: Ties::Nearest,
        order: Preset::Sketch.options().order,
        closed: Closed::Reopen,
        backward: true,
        limit: Some(99),
        closest: true,
        smooth: true,
        fewest_turns: false,
        cat_size: 1,
    };
    assert_eq!(
        map,
        Map {
            title: Some("Everything: at once, café,".into()),
            options,
            ..Map::new(board)
        }
    );
}
