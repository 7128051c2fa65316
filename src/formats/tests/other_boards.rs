//! Boards inside programs and lettered sheets, and the kinds of file that are refused by name.

use super::*;

const BOARD: &str = "#.##/#..#/##.#/#..#";

#[test]
fn a_matrix_is_found_in_a_program_of_any_language() {
    for program in [
        "import heapq\nDIRS = [(0, 1), (1, 0), (0, -1), (-1, 0)]\n# it's [1\ncells = [\n [1,0,1,1], # top\n [1,0,0,1],\n [1,1,0,1],\n [1,0,0,1],\n]\nprint(cells[0][1] // 2)",
        "def f():\n    maze: Grid = np.array(((1,0,1,1), (1,0,0,1),\n (1,1,0,1), (1,0,0,1)))",
        "#include <stdio.h>\nint seen[4][4] = {{0,0,0,0},{0,0,0,0},{0,0,0,0},{0,0,0,0}};\nint m[4][4] =\n{{1,0,1,1}, /* [ */ {1,0,0,1},{1,1,0,1},{1,0,0,1}};",
        "class A { int[][] m = { new int[]{1,0,1,1}, new int[]{1,0,0,1}, new int[]{1,1,0,1}, new int[]{1,0,0,1} }; }",
        "fn main() { let m = vec![vec![1,0,1,1], vec![1,0,0,1], vec![1,1,0,1], vec![1,0,0,1]]; }",
        "let n = 4;\nconst tileMap = [\n 1,0,1,1,\n 1,0,0,1,\n 1,1,0,1,\n 1,0,0,1\n];",
        "const maze = [\n '#.##',\n '#..#',\n '##.#',\n '#..#',\n];",
        "class A { char[][] m = { \"# ##\".toCharArray(), \"#  #\".toCharArray(), \"## #\".toCharArray(), \"#  #\".toCharArray() }; }",
        "f(x)\nm = [['#',' ','#','#'],['#',' ',' ','#'],['#','#',' ','#'],['#',' ',' ','#']]\nf(m[0])",
        "import sys\nMAZE = \"\"\"\\\n#.##\n#..#\n##.#\n#..#\n\"\"\"\n",
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let loaded = load(program.replace('\n', line_end)).expect(program);
            assert_eq!(drawn(&loaded), BOARD, "{program}");
            assert!(!loaded.native, "saving would destroy {program}");
        }
    }
}

#[test]
fn the_grid_that_is_named_as_a_board_wins_and_the_others_are_mentioned() {
    let program = "// maze = [[0,0,1],[1,0,0]]\nanswer = [[0,1,1,1],[0,0,0,1],[1,1,0,1],[1,1,0,0]]\n\
                   grid = [[0,1,0],\n[0,0,0]]";
    let loaded = load(program).unwrap();
    assert_eq!(drawn(&loaded), ".#./...");
    assert_notice(&loaded, "starts on line 3");
    assert_notice(&loaded, "2 grids");
}

#[test]
fn a_short_row_in_a_program_is_reported_with_its_line() {
    let program = "f(x[0])\nmaze = [\n [0,1,0],\n [0,1],\n [0,0,0]]\ng(maze[0])";
    assert_refused(program, "line 4: this row has 2 tiles");
}

#[test]
fn other_lists_in_a_program_are_not_boards() {
    let read = |list: &str| load(format!("import os\n{list}\nprint(x[0], y[0])"));
    assert!(read("moves = [[0,1],[1,0],[0,-1],[-1,0]]").is_err());
    assert!(read("levels = ['easy', 'normal', 'hard']").is_err());
    let edges = read("edges = [[0,1,1],[1,2,1],[2,0,1],[2,1,1]]").unwrap();
    assert!(edges.map.board.is_graph());
}

#[test]
fn a_map_keeps_its_keys_whatever_brackets_it_has() {
    let loaded = load("moves: 8\ntitle: Maze (easy)\n```\n#.##\n#..#\n##.#\n#..#\n```").unwrap();
    assert_eq!(loaded.map.options.moves, crate::Moves::Eight);
    assert_refused("moves: 9\nmaze = [[0,1,0],[0,0,0]]", "moves");
}

#[test]
fn letters_along_the_top_or_down_the_side_are_labels() {
    for sheet in [
        ",A,B,C,D\n1,#,,#,#\n2,#,,,#\n3,#,#,,#\n4,#,,,#",
        "Row,A,B,C,D,\n1,#,,#,#,\n2,#,,,#,\n,,,,,\n3,#,#,,#,\n4,#,,,#,\n,,,,,",
        "Row;a;b;c;d\n0;1;0;1;1\n1;1;0;0;1\n2;1;1;0;1\n3;1;0;0;1",
        "A,B,C,D\n1,0,1,1\n1,0,0,1\n1,1,0,1\n1,0,0,1",
        "  1 2 3 4\nA # . # #\nB # . . #\nC # # . #\nD # . . #",
        "A # . # #\nB # . . #\nC # # . #\nD # . . #",
    ] {
        assert_eq!(rows(sheet), BOARD, "{sheet}");
    }
    let wide = ('A'..='Z').map(String::from).chain(["AA".into()]);
    let heading = wide.collect::<Vec<_>>().join(",");
    let floor = ",.".repeat(27);
    let loaded = load(format!("Row,{heading}\n1{floor}\n2{floor}")).unwrap();
    assert_eq!(loaded.map.board.width(), 27);
}

#[test]
fn a_kind_of_file_that_is_not_read_is_refused_by_its_name() {
    let rooms = "0 0 0 1 1 1\n0 1 0 1 0 1\n0 2 1 0 0 1\n1 0 0 1 1 1\n1 1 0 1 0 1\n1 2 1 1 0 0\n";
    for (file, name) in [
        (rooms.as_bytes(), "micromouse `.num`"),
        (&[0x0e; 256], "micromouse `.maz`"),
        (b"[gd_resource type=\"TileSet\"]", "Godot"),
        (b"%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:", "Unity"),
        (b"{\"resourceType\": \"GMRoom\"}", "GameMaker"),
        (b"<?xml version=\"1.0\"?>\n<svg/>", "SVG"),
        (b"<sdf version=\"1.6\"/>", "Gazebo"),
        (b"\x93NUMPY\x01\0", "NumPy"),
        (b"GIF89a", "GIF"),
        (b"RIFF\0\0\0\0WEBP", "WebP"),
    ] {
        assert_refused(file, name);
    }
    // These have the six columns of a `.num` file, but do not list its rooms.
    assert_eq!(rows("0 0 0 1 1 1\n0 1 0 1 0 1"), "...###/.#.#.#");
}
