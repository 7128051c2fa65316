//! Other people's letters, numbers and ways of laying a maze out.

use super::*;
use crate::formats::legend::Meaning;

const MAZE: &str = "#######/#C#..B#/#.#.###/#.....#/#######";

/// [`MAZE`] with these four for wall, floor, cat and bone.
fn maze(symbols: [&str; 4], between: &str) -> String {
    let symbol = |letter| symbols["#.CB".find(letter).unwrap()];
    MAZE.split('/')
        .map(|row| row.chars().map(symbol).collect::<Vec<_>>().join(between) + "\n")
        .collect()
}

#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    for (text, board) in cases {
        let loaded = load(text.replace('/', "\n")).map_err(|error| error.to_string());
        assert_eq!(
            loaded.as_ref().map(drawn).as_deref(),
            Ok(*board),
            "{text:?}"
        );
        assert!(!loaded.unwrap().native, "{text:?} would be saved over");
    }
}

#[test]
fn every_common_alphabet_is_read_and_reported() {
    for wall in ["#", "*", "+", "%", "@", "X", "1", "0", "W", "⬛"] {
        for floor in ["-", "O", "0", "+", " ", ".", "1", "_"]
            .into_iter()
            .filter(|floor| *floor != wall)
        {
            for [cat, bone] in [
                ["S", "E"],
                ["P", "F"],
                ["M", "C"],
                ["o", "T"],
                ["r", "e"],
                ["E", "x"],
                ["A", "B"],
            ] {
                for between in ["", " ", ",", "\t"] {
                    let text = maze([wall, floor, cat, bone], between);
                    let loaded = load(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
                    assert_eq!(drawn(&loaded), MAZE, "\n{text}");
                    assert_notice(&loaded, &format!("`{cat}` is the cat, `{bone}` is a bone"));
                }
            }
        }
    }
}

#[test]
fn our_own_letters_are_never_guessed_at() {
    for (text, board) in [
        ("C%B", "C%B"),
        ("%%%%\n%CB%\n%..%\n%%%%", "%%%%/%CB%/%..%/%%%%"),
        ("format: 1\n+++\n+C+\n+++", "+++/+C+/+++"),
    ] {
        let loaded = load(text).unwrap();
        assert_eq!(
            (&*drawn(&loaded), loaded.native, loaded.notices.len()),
            (board, true, 0)
        );
    }
    assert_refused(
        "format: 1\n***\n*C*\n***",
        "line 2: `*` (x = 0) is not a tile",
    );
    assert_refused(
        "#####\n#C?B#\n#...#\n#####",
        "line 2: `?` (x = 2) is not a tile",
    );
    assert_eq!(rows("format: 1\n2 2\n3 4\n5 6"), "22/34/56");
}

#[test]
fn what_else_is_in_a_maze_stands_on_floor() {
    assert_reads(&[
        ("%%%%%%/%P.o.%/% %G %/%%%%%%", "######/#CB.B#/#.#..#/######"),
        ("111111/1PCC01/10N0E1/111111", "######/#C...#/#...B#/######"),
        (
            "#######/#S * k#/#k * E#/#  *  #/#     #/#######",
            "#######/#C.#..#/#..#.B#/#..#..#/#.....#/#######",
        ),
        ("#####/#S~4#/#  E#/#####", "#####/#C~4#/#..B#/#####"),
    ]);
    assert_notice(
        &load("#####\n#S k#\n#k E#\n#####").unwrap(),
        "floor is only a guess for `k`",
    );
}

#[test]
fn what_a_number_means_depends_on_the_others() {
    for symbols in [
        ["0", "1", "2", "3"],
        ["-1", "0", "1", "2"],
        ["1", "0", "8", "9"],
        ["100", "0", "S", "G"],
        ["0", "255", "S", "G"],
        ["True", "False", "S", "G"],
        ["wall", "floor", "start", "goal"],
    ] {
        assert_eq!(rows(maze(symbols, ",")), MAZE, "{symbols:?}");
    }
    assert_reads(&[
        ("0,-1,100/0,0,0", ".##/..."),
        ("1;INF;5/1;9999;2", ".#5/.#2"),
        ("0,300,0/0,412,0", ".#./.#."),
        ("-1,4,-1/-1,4,-1", ".#./.#."),
        ("9,Z,2/3,Z,4", "9#2/3#4"),
        (
            "1 1 1 1 1/1 9 9 9 1/1 9 1 9 1/1 9 9 9 1/1 1 1 1 1",
            "...../.999./.9.9./.999./.....",
        ),
    ]);
}

#[test]
fn a_field_or_a_maze_with_no_way_through_is_not_turned_inside_out() {
    assert_reads(&[
        (
            "0000000/0001000/0001000/0S01000/01010E0/0000000",
            "......./...#.../...#.../.C.#.../.#.#.B./.......",
        ),
        (
            "00000/0S1E0/00100/00100/00000",
            "...../.C#B./..#../..#../.....",
        ),
        (
            "1111111/1S01001/10010E1/1111111",
            "#######/#C.#..#/#..#.B#/#######",
        ),
        ("S1E", "C#B"),
        ("S.%%.G/..%...", "C.%%.B/..%..."),
        (
            "0000000/0111110/0100010/0101010/0100010/0111110/0000000",
            "......./.#####./.#...#./.#.#.#./.#...#./.#####./.......",
        ),
    ]);
}

#[test]
fn sizes_indices_and_footnotes_are_not_rows() {
    let letters = maze(["*", " ", "S", "E"], "");
    let numbers = maze(["1", "0", "2", "3"], ",");
    for above in [
        "5 7",
        "7x5",
        "5,7",
        "5\n7",
        "5 7\n1 1\n1 5",
        "rows: 5\ncols: 7",
        "2 3",
        "My maze\n5 7",
        &"# Draw your maze below\n#\n# with stars\n".repeat(5),
    ] {
        for below in ["", "\nS = start, E = exit\n", "1 1\n1 5"] {
            for body in [&letters, &numbers] {
                let text = format!("{above}\n{body}{below}");
                assert_eq!(
                    load(&text).map(|loaded| drawn(&loaded)),
                    Ok(MAZE.into()),
                    "\n{text}"
                );
            }
        }
    }
    assert_reads(&[
        ("2 2/0 1/1 0", ".#/#."),
        (",０,１/０,０,１/１,０,０", ".#/.."),
        ("0,1,2,3/0,1,0,0/0,0,0,1", ".#../...#"),
        ("   0  1  2/0  0  1  0/1  0  0  0", ".#./..."),
        (
            "\"\",\"V1\",\"V2\"/1,0,1/2,0,0/3,1,0/4,0,0/5,0,0",
            ".#/../#./../..",
        ),
        ("1,2,3/2,3,4/3,4,5/4,5,6/5,6,7", ".23/234/345/456/567"),
    ]);
    for (text, line) in [
        ("0,1\n0,0,0,0,0\n0,1,1,0,0\n0,0,0,0,0\n0,0,0,1,0", 1),
        ("0,0,0\n0,1,0\n0,0", 3),
        ("10\n0001\n0100", 1),
    ] {
        assert_eq!(load(text).unwrap_err().line(), Some(line), "{text:?}");
    }
}

#[test]
fn a_drawing_gets_a_tile_for_each_room_and_wall() {
    const ROOMS: &str = "#####/#C#B#/#.#.#/#...#/#####";
    assert_reads(&[
        ("+--+--+/|S |E |/+  +  +/|     |/+--+--+", ROOMS),
        (".---.---./| S | G |/.   .   ./|       |/.---.---.", ROOMS),
        (
            "+---+---+/|   |   |/| S | G |/+   +   +/|       |/|       |/+---+---+",
            ROOMS,
        ),
        ("┌───┬───┐/│ S │ G │/│   ╵   │/│       │/└───────┘", ROOMS),
        ("┌─┬─┐/│ ╵ │/└───┘", "#####/#.#.#/#.#.#/#...#/#####"),
        (
            " _ _ _/|_  | |/|_ _ _|",
            "#######/#...#.#/###.#.#/#.....#/#######",
        ),
        (" - - /|S|E|/     /|. .|/ - - ", ROOMS),
        ("+-----+/|S   E|/+-----+", "#######/#C...B#/#######"),
        ("+-+-+/|S|E|/+ + +/|/+-+-+", "#####/#C#B#/#.#.#/#..../#####"),
    ]);
    let in_a_console =
        b"\xda\xc4\xc2\xc4\xbf\r\n\xb3S\xb3E\xb3\r\n\xb3 \xb3 \xb3\r\n\xb3   \xb3\r\n\xc0\xc4\xc4\xc4\xd9\r\n";
    assert_eq!(rows(in_a_console), ROOMS);
}

#[test]
fn trimmed_blanks_come_back_but_not_outside_a_frame() {
    assert_reads(&[
        ("S #/ #/   E", "C.#./.#../...B"),
        (
            "#####/#S  #/# # ##/# #E#/# # #/#####",
            "######/#C..##/#.#.##/#.#B##/#.#.##/######",
        ),
    ]);
}

#[test]
fn a_table_of_open_sides_reports_its_errors() {
    assert_eq!(
        rows("CELL;N;S;E;W\n(1, 1);0;0;1;0\n(1, 2);1;0;0;1"),
        "###.#/#...#/#####"
    );
    assert_refused(
        "cell,E,W,N,S\n\"(0, 1)\",1,0,0,0",
        "line 2: expected (row, column) from 1",
    );
    assert_refused("cell,E,W,N,S\n\"(1, 3000)\",1,0,0,0", "4096");
}

#[test]
fn the_users_legend_overrides_the_guess_which_fills_in_the_rest() {
    let cases: [(&str, &[&str], &str); 9] = [
        ("0,1\n1,1", &["wall=0"], "#./.."),
        ("0,1\n1,1", &["floor=1"], "#./.."),
        ("S#E\n...", &["cat=e", "bone=s"], "B#C/..."),
        ("SX x\nXXXX", &["wall=X", "3=space"], "C#3B/####"),
        ("C,,B\n,,,#", &["floor=comma"], "C..B/...#"),
        ("C.%B", &["wall=%", "200=%"], "C,.,200,B"),
        ("format: 1\nC+B", &["wall=+"], "C#B"),
        ("1.5;2\n0.5;2", &["3=1.50", "1=0.5"], "32/.2"),
        ("C=B", &["wall=="], "C#B"),
    ];
    for (text, flags, board) in cases {
        assert_eq!(rows_with(text, &legend(flags)), board, "{text:?} {flags:?}");
    }
    assert_notice(
        &read_bytes("", b"C.B", &legend(&["wall=#%"])).unwrap(),
        "`#%`, which is not in the file",
    );
    for (flag, message) in [
        ("wall", "ROLE=SYMBOLS"),
        ("lava=x", "not a role"),
        ("0=x", "not a role"),
        ("256=x", "not a role"),
        ("wall=,", "`comma`"),
    ] {
        assert!(
            flag.parse::<Meaning>().unwrap_err().contains(message),
            "{flag}"
        );
    }
}

#[test]
fn with_no_good_reading_the_symbols_are_counted_and_a_legend_is_offered() {
    let error = load("jjk\nqjq\nnzj").unwrap_err();
    let message = error.to_string();
    assert!(
        error.needs_user_choice() && message.contains("`j` ×4, `q` ×2, `k` ×1"),
        "{message}"
    );
    let flags: Vec<_> = message.split("--legend ").skip(1).map(str::trim).collect();
    assert_eq!(rows_with("jjk\nqjq\nnzj", &legend(&flags)), "..#/#.#/##.");
    assert_refused("C.'\n*.B", r"--legend 'wall='\'',*'");
    assert_refused("C..\n..C", "second cat at (2, 1)");
}
