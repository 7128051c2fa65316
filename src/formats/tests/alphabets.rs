//! A maze that is drawn in any alphabet reads back.

use proptest::{
    prelude::*,
    sample::{select, subsequence},
};

use super::*;
use crate::{
    Board,
    board::generate::{BoardKind, generate},
};

/// Symbols that do not usually mean the cat or a bone, and are not certain to be floor.
const FREE: &str = "hijklnquvwyzHIJKLNQUVWYZO*+-=_&!?<>01%éЖ墙";

/// A framed maze, with the cat and the bone in opposite corners.
fn maze((rooms_across, rooms_down): (u32, u32), seed: u64) -> Board {
    let width = 2 * rooms_across + 1;
    let height = 2 * rooms_down + 1;
    let inside = generate(BoardKind::Maze, width - 2, height - 2, seed, None).unwrap();
    let mut board = Board::from_fn(width, height, |at| inside.tile(at.offset(-1, -1))).unwrap();
    board.set_cat(Some((1, 1).into()));
    board.set_bones([(width - 2, height - 2).into()]);
    board
}

fn draw(board: &Board, symbols: &[char], between: &str, line_end: &str) -> String {
    let text = to_text(&Map::new(board.clone()));
    let symbol = |letter| symbols["#.CB".find(letter).unwrap()].to_string();
    text.lines()
        .skip(1)
        .map(|row| row.chars().map(symbol).collect::<Vec<_>>().join(between) + line_end)
        .collect()
}

fn symbols(pool: &str, count: usize) -> impl Strategy<Value = Vec<char>> + use<> {
    subsequence(pool.chars().collect::<Vec<_>>(), count).prop_shuffle()
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn by_the_picture_alone(
        rooms in (3..9_u32, 3..9_u32),
        seed: u64,
        (ground, ends) in (symbols(FREE, 2), select(&[['S', 'E'], ['s', 'g'], ['P', 'T'], ['m', 'F'], ['r', '/'], ['\\', 'e']][..])),
        (between, line_end) in (select(&["", " ", ",", ";", "\t"][..]), select(&["\n", "\r\n", "\r"][..])),
        has_size: bool,
    ) {
        let board = maze(rooms, seed);
        let size = if has_size { format!("{} {}{line_end}", board.height(), board.width()) } else { String::new() };
        let text = size + &draw(&board, &[ground[0], ground[1], ends[0], ends[1]], between, line_end);
        prop_assert_eq!(load(&text).map(|loaded| drawn(&loaded)), Ok(drawn(&Loaded::new(Map::new(board)))), "\n{}", text);
    }

    #[test]
    fn by_a_legend_whatever_the_symbols(
        rooms in (2..6_u32, 2..6_u32),
        seed: u64,
        symbols in symbols(&('!'..='~').filter(|mark| !"[]{}\"'`".contains(*mark)).collect::<String>(), 4),
    ) {
        let board = maze(rooms, seed);
        let flag = |(role, symbol): (&str, &char)| format!("{role}={}", crate::formats::legend::spelled(&symbol.to_string()));
        let flags: Vec<_> = ["wall", "floor", "cat", "bone"].into_iter().zip(&symbols).map(flag).collect();
        let text = draw(&board, &symbols, "", "\n");
        let loaded = read_bytes("", text.as_bytes(), &legend(&flags.iter().map(String::as_str).collect::<Vec<_>>()));
        prop_assert_eq!(loaded.map(|loaded| drawn(&loaded)), Ok(drawn(&Loaded::new(Map::new(board)))), "\n{}", text);
    }
}
