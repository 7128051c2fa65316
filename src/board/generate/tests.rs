//! Checks that seeds keep their boards, and that each kind of board has the shape that it promises.

use pathfinding::prelude::bfs_reach;

use super::*;

fn beside(pos: Pos) -> [Pos; 4] {
    [(0, -1), (-1, 0), (0, 1), (1, 0)].map(|(dx, dy)| pos.offset(dx, dy))
}

fn within_reach(board: &Board) -> Vec<Pos> {
    let onward = |&pos: &Pos| {
        beside(pos)
            .into_iter()
            .filter(|&next| !board.tile(next).is_blocked())
    };
    bfs_reach(board.cat().unwrap(), onward).collect()
}

fn count(board: &Board, tile: Tile) -> usize {
    board.tiles().iter().filter(|&&other| other == tile).count()
}

#[test]
fn a_seed_always_gives_the_same_board() {
    let fingerprint = |&kind: &BoardKind| {
        let board = generate(kind, 61, 40, 7, None).unwrap();
        let ends = [board.cat().unwrap(), board.bones()[0]]
            .into_iter()
            .flat_map(|pos| [pos.x, pos.y]);
        let letters = board
            .tiles()
            .iter()
            .map(|tile| u32::from(tile.letter().unwrap()));
        letters
            .chain(ends)
            .fold(0u32, |sum, next| sum.wrapping_mul(31).wrapping_add(next))
    };
    assert_eq!(
        BoardKind::ALL.iter().map(fingerprint).collect::<Vec<_>>(),
        [2_803_330_650, 2_321_442_603, 2_816_300_494, 2_900_994_622]
    );
}

#[test]
fn another_seed_gives_another_board() {
    for &kind in BoardKind::ALL {
        assert_ne!(
            generate(kind, 30, 30, 1, None),
            generate(kind, 30, 30, 2, None),
            "{kind}"
        );
    }
}

#[test]
fn ends_are_free_and_all_but_random_boards_are_in_one_piece() {
    let lengths = [1, 2, 3, 4, 7, 10, 21, 46];
    let sizes = lengths
        .iter()
        .flat_map(|&width| lengths.map(|height| (width, height)));
    for (seed, (width, height)) in (0..).zip(sizes) {
        for &kind in BoardKind::ALL {
            for density in [None, Some(0.0), Some(0.6), Some(1.0)] {
                let board = generate(kind, width, height, seed, density).unwrap();
                let case = format!("{kind} {width}×{height}, density {density:?}");
                let cat = board.cat().unwrap();
                let bone = board.bones()[0];
                assert_eq!(
                    [board.tile(cat), board.tile(bone)],
                    [Tile::Floor; 2],
                    "{case}"
                );
                assert_eq!(cat == bone, width * height == 1, "{case}");
                if kind != BoardKind::Random {
                    assert_eq!(
                        within_reach(&board).len(),
                        board.tiles().len() - count(&board, Tile::Wall),
                        "{case}"
                    );
                }
            }
        }
    }
}

#[test]
fn random_walls_follow_the_density() {
    for (density, expected) in [(None, 2500), (Some(0.6), 6000), (Some(0.0), 0)] {
        let board = generate(BoardKind::Random, 100, 100, 3, density).unwrap();
        assert!(
            count(&board, Tile::Wall).abs_diff(expected) <= expected / 20,
            "{density:?}"
        );
        assert_eq!(
            (board.cat(), board.bones()),
            (Some(Pos::new(0, 0)), &[Pos::new(99, 99)][..])
        );
    }
}

#[test]
fn a_full_maze_has_no_loop() {
    // 11 × 8 junctions in a tree have one gap fewer than that between them.
    assert_eq!(
        count(
            &generate(BoardKind::Maze, 21, 15, 5, None).unwrap(),
            Tile::Floor
        ),
        88 + 87
    );
}

#[test]
fn doors_stand_in_walls_between_large_rooms() {
    let board = generate(BoardKind::Rooms, 128, 128, 9, None).unwrap();
    let doors = count(&board, Tile::Door);
    assert!(
        doors > 50 && count(&board, Tile::Floor) > 50 * doors,
        "{doors} doors"
    );
    for door in board
        .positions()
        .filter(|&pos| board.tile(pos) == Tile::Door)
    {
        let [north, west, south, east] = beside(door).map(|pos| board.tile(pos));
        assert!(
            north == south && west == east && north.is_blocked() != west.is_blocked(),
            "{door}"
        );
    }
}

#[test]
fn impossible_sizes_and_unknown_kinds_are_refused() {
    for &kind in BoardKind::ALL {
        assert!(
            generate(kind, 0, 5, 0, None).is_err() && generate(kind, 5, u32::MAX, 0, None).is_err()
        );
        assert_eq!(kind.to_string().parse(), Ok(kind));
    }
    assert_eq!("forest".parse::<BoardKind>(), Err(UnknownBoardKind));
}
