//! Boards as people type them, and as spreadsheets and programs print them.

use super::*;
use crate::{Moves, Pos, Preset, Ties};

const CLEAN: &str = "C.#./.##./...B";

#[test]
fn ordinary_variations_give_the_same_board() {
    let variations = [
        "C.#.\n.##.\n...B",
        "c.x.\r\n.XX.\r\n...b\r\n\x1a",
        "S.█.\r.██.\r...G\r",
        "\u{feff}\n\nA0#1\n\n0##0  \n   \n101E\t\n\n",
        "    @.#.\n    .##.\n    ...$\n",
        "\tC.#.\n\t.##.\n\t...B\n",
        "C . # .\n. # # .\n. . . B \n",
        "  C  .  #  .\n  .  #  #  .\n  .  .  .  B\n",
        "C\t.\t#\t.\n.\t#\t#\t.\n.\t.\t.\tB\n",
        "\tC\t.\t#\t.\n\t.\t#\t#\t.\n\t.\t.\t.\tB\n",
        "C, ., #, .,\n., #, #, .,\n., ., ., B\n",
        "C,\t.,\t#,\t.\n.,\t#,\t#,\t.\n.\t,.\t,.\t,B\n",
        "2,0\t0,0\t1,0\t0,0\n0,0\t1,0\t1,0\t0,0\n0,0\t0,0\t0,0\t3,0\n",
        "sep=;\n\"C\";\".\";\"#\";\".\"\n.;#;#;.\n;;;\n.;.;.;B\n",
        "C,,#,\n,#,#,\n,,,B\n",
        "C\t\t#\t\n\t#\t#\t\n\t\t\tB\n",
        "C # \n ## \n   B\n",
        "\"C.#.\"\n\".##.\"\n\"...B\"\n",
        "```text\nC.#.\n.##.\n...B\n```\n",
        "Ｃ．＃．\n．＃＃．\n．．．Ｂ\n",
        "C010\n0110\n000B\n",
        "2 0 1 0\n0 1 1 0\n0 0 0 3\n",
        "2,0;0,0;1,0;0,0\n0,0;1,0;1,0;0,0\n0,0;0,0;0,0;3,0\n",
        "2.0e+00 0.0e+00 1.0e+00 0.0e+00\n0.0 1.0 1.0 0.0\n0 0 0 3\n",
        "[[2,0,1,0],[0,1,1,0],[0,0,0,3]]",
        "[[2 0 1 0]\n [0 1 1 0]\n [0 0 0 3]]",
        "// my level\ngrid = [\n\t['S', 0, 1, 0],\n\t[0,\n\t1,\n\t1,\n\t0],\n\t[0, 0, 0, \"G\",],\n];",
        "int grid[3][4] = {{2,0,1,0},\n{0,1,1,0},\n{0,0,0,3}};",
        "np.array([[2, 0, 1, 0],\n [0, 1, 1, 0],\n [0, 0, 0, 3]])",
    ];
    for text in variations {
        assert_eq!(
            load(text).map(|loaded| drawn(&loaded)),
            Ok(CLEAN.into()),
            "{text:?}"
        );
    }
}

#[test]
fn encodings_change_nothing() {
    let text = "title: Café\r\nC.█.\r\n.██.\r\n...B\r\n";
    let units = || text.encode_utf16();
    let encoded: [Vec<u8>; 5] = [
        [0xfeff]
            .into_iter()
            .chain(units())
            .flat_map(u16::to_le_bytes)
            .collect(),
        [0xfeff]
            .into_iter()
            .chain(units())
            .flat_map(u16::to_be_bytes)
            .collect(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().flat_map(u16::to_be_bytes).collect(),
        b"title: Caf\xe9\r\nC.\xdb.\r\n.\xdb\xdb.\r\n...B\r\n".into(),
    ];
    for bytes in encoded {
        assert_eq!(
            load(&bytes).unwrap().map,
            load(text).unwrap().map,
            "{bytes:?}"
        );
    }
}

#[test]
fn a_plain_title_is_not_a_row() {
    let titles = [
        "Maze",
        "My maze",
        "Chase",
        "Level 1: the start",
        "Room 12",
        "迷路",
        "Maze 1 of 3",
        "Easy: a, b",
        "Maze [easy]",
        "Cage III",
        "Zzzz",
        "Maze....",
    ];
    for title in titles {
        for body in [
            "C.#.\n.##.\n...B",
            "C . # .\n. # # .\n. . . B",
            "C,0,1,0\n0,1,1,0\n0,0,0,B",
            "[[2,0,1,0],[0,1,1,0],[0,0,0,3]]",
        ] {
            let loaded = load(format!("{title}\n\n{body}")).unwrap();
            assert_eq!(
                (loaded.map.title.as_deref(), &*drawn(&loaded)),
                (Some(title), CLEAN)
            );
            assert_notice(&loaded, "taken as the title");
        }
    }
    assert_eq!(
        load("# Maze,,,\nC,,#,\n,,,B").unwrap().map.title.unwrap(),
        "Maze"
    );
}

#[test]
fn a_mistyped_first_row_is_not_a_title() {
    for text in [
        "C.o.\n...B",
        "Coo.\n...B",
        "..oo...\n...B",
        "0,oops,1\n0,0,0",
        "no,1\n0,0",
        "about 0,0,1\n0,0,0",
        "ooWo\nooWo",
        "C..ooo..#\n......B.",
        "C..owo..#\n......B.",
        "C.ooooo\n....B",
        "WWWWW\n#C.B#\n#####",
        "WWCWW\n#..B#",
        "WWWW\n#C.B#\n#####",
    ] {
        match load(text) {
            Ok(loaded) => assert_eq!(
                loaded.map.board.height() as usize,
                text.lines().count(),
                "{text:?}"
            ),
            Err(error) => assert!(error.to_string().contains("line 1"), "{text:?}: {error}"),
        }
    }
}

#[test]
fn spaces_are_floor_inside_a_board_only() {
    assert_eq!(rows("  #####  \n  #C B#\n\n  #####\n"), "#####/#C.B#/#####");
    assert_eq!(rows("  #####\n  #C B \n  #####\n"), "#####/#C.B./#####");
    assert_eq!(rows("C   B"), "C...B");
    assert_eq!(rows("     \n C#B \n     \n"), "...../.C#B./.....");
    assert_eq!(rows("C\t\t\n\t#\t\n\t\tB\n"), "C../.#./..B");
    assert_notice(&load("C # \n   B").unwrap(), "4×2");
}

#[test]
fn a_number_is_read_by_the_other_numbers() {
    let readings = [
        ("0,1\n1,0", ".#/#.", "1 is a wall"),
        ("1,1\n1,1", "##/##", "1 is a wall"),
        ("2,1\n0,3", "C#/.B", "2 is the cat"),
        ("2,1\n0,2", "2./#2", "0 is a wall"),
        ("C,2\n0,3", "C2/#3", "0 is a wall"),
        ("1 12\n0 255", ".,12/#,255", "0 is a wall"),
        ("0,1,2\n1,1,0", "#.2/..#", "numbers the columns"),
    ];
    for (text, board, notice) in readings {
        let loaded = load(text).unwrap();
        assert_eq!(
            (&*drawn(&loaded), loaded.matrix, loaded.native),
            (board, true, false)
        );
        assert_notice(&loaded, notice);
    }
    assert_eq!(
        rows_with(
            "0,1,\n,1,0",
            &ReadOptions {
                wall: Some(0),
                ..ReadOptions::default()
            }
        ),
        "#../..#"
    );
    assert_eq!(rows("01#\n23."), "..#/23.");
}

#[test]
fn errors_name_their_line_and_cause() {
    let errors = [
        (
            "title: x\n\n....\n...\n....",
            "test, line 4: this row has 3 tiles, but line 3 has 4",
        ),
        ("..\r\n\r\n..\r\n.", "line 4: this row has 1 tile,"),
        ("..\r\r..\r.", "line 4: this row has 1 tile,"),
        ("...\n....\n....", "line 1: this row has 3 tiles"),
        ("....\n... \n....", "line 2: this row has 3 tiles"),
        (". . .\n. .\n. . .", "line 2: this row has 2 tiles"),
        ("0,0,0\n0,0\n0,0,0", "line 2: this row has 2 tiles"),
        ("[[0,0],\n[0],\n[0,0]]", "line 2: this row has 1 tile,"),
        ("#####\n#C\n#####", "line 2: this row has 2 tiles"),
        ("...\n.?.", "line 2: `?` (x = 1) is not a tile"),
        (
            "1,256",
            "`256` (x = 1) is not a tile: a cost must be whole, and at most 255",
        ),
        ("1;1.5", "`1.5`"),
        ("C..\n..S", "line 2: there is a second cat at (2, 1)"),
        ("algoritm: bfs\nC.B", "line 1: `algoritm` is not a key"),
        ("weight: nan\nC.B", "line 1: weight cannot be"),
        (
            "moves: 4\nmoves: 8\nC.B",
            "line 2: `moves` is already given on line 1",
        ),
        ("C.B\nmoves: 8", "line 2: `moves:` must come above the rows"),
        ("to: 3,0\nC..", "line 1: (3, 0) is off the 3×1 board"),
        ("from: 1,0\nC.B", "the rows have one at (0, 0)"),
        (
            "sparkle: on\nformat: 4\nC?B",
            "line 2: this map is in format 4",
        ),
        ("[[0,1],[1,0]", "before the list is closed"),
        ("[[[0]]]", "three deep"),
        ("title: Nothing\n", "no rows"),
        ("", "no rows"),
        ("PK\x03\x04", "save the sheet as CSV"),
        ("GIF89a", "save it as a PNG"),
        ("\x7fELF\x02\x01\x01\x03\x03\0", "not a text file"),
    ];
    for (text, message) in errors {
        assert_refused(text, message);
    }
}

#[test]
fn the_size_limit_is_exact() {
    for (row, separator) in [(".", ""), ("0", " "), ("0", ",")] {
        assert_eq!(
            load(vec![row; 4096].join(separator))
                .unwrap()
                .map
                .board
                .width(),
            4096
        );
        assert_refused(vec![row; 4097].join(separator), "4096");
    }
    assert_eq!(load(".\n".repeat(4096)).unwrap().map.board.height(), 4096);
    assert_refused(".\n".repeat(4097), "4096");
}

#[test]
fn the_file_overrides_its_preset_in_any_order() {
    let options = load("Moves: 4\npreset: rpg\nbackward: no\nC.B")
        .unwrap()
        .map
        .options;
    assert_eq!(
        options,
        crate::Options {
            moves: Moves::Four,
            backward: false,
            ..Preset::Rpg.options()
        }
    );
}

#[test]
fn a_header_survives_a_spreadsheet() {
    let map = load("format: 1,,\ntitle: Dear,,\nties: oldest,,\n\"to: 1,0\",,\nC,12,.\n")
        .unwrap()
        .map;
    assert_eq!(
        (map.title.unwrap(), map.options.ties),
        ("Dear".into(), Ties::Oldest)
    );
    assert_eq!(map.board.bones(), [Pos::new(1, 0)]);
}

#[test]
fn control_codes_never_come_out() {
    let title = load("title: \x1b[2Jred\x07\u{9b}\u{202e}\nC.B")
        .unwrap()
        .map
        .title;
    assert_eq!(title.unwrap(), "[2Jred");
    assert_refused("C.\x1bB", "`\\u{1b}`");
}

#[test]
fn a_word_of_tile_letters_as_wide_as_the_board_is_a_title() {
    for (title, board) in [
        ("Hex", "C#B/.#."),
        ("Hedge", "C..../####B"),
        ("Hex", "C~B/.#."),
        ("Hex 2", "C...B"),
    ] {
        let loaded = load(format!("{title}\n{}\n", board.replace('/', "\n"))).unwrap();
        assert_eq!(
            (loaded.map.title.as_deref(), &*drawn(&loaded)),
            (Some(title), board)
        );
        assert_notice(&loaded, "taken as the title");
    }
    assert_eq!(rows("Cxx\n..B"), "C##/..B");
    assert_eq!(rows("HDB\n..C"), "HDB/..C");
}

#[test]
fn dropped_columns_of_spaces_get_a_notice_if_they_could_be_floor() {
    for (text, size) in [
        (" C \n # \n B \n", "1×3"),
        (" C# \n ## \n #B \n", "2×3"),
        ("C \n# \nB ", "1×3"),
        (" C\n #\n B", "1×3"),
    ] {
        assert_notice(
            &load(text).unwrap(),
            &format!("left out, which makes the board {size}"),
        );
    }
    for text in [
        "  C. \n  #B \n",
        " #### \n #CB# \n #### \n",
        "\tC#\n\t#B",
        "C# \n#B",
    ] {
        assert_eq!(load(text).unwrap().notices, [""; 0], "{text:?}");
    }
}
