//! Graphs and links, as they are typed, exported and saved.

use proptest::prelude::*;

use super::{assert_notice, assert_refused, load, rows, seeded};
use crate::{Board, Link, Map, Pos, formats::to_text};

const SHORTCUT: &str = "from: Home\nto: Bone\nHome - Fish Shop 1\nFish Shop - Park 2.5\nHome -> Bone 12\nPark - Bone 3\n\
                        h(Fish Shop) = 5\nh(Home) = 6\nat(Home) = 0,1\n";

#[test]
fn a_graph_is_saved_as_it_is_written() {
    let loaded = load(SHORTCUT).unwrap();
    assert_eq!(to_text(&loaded.map), format!("format: 2\n{SHORTCUT}"));
    assert!(loaded.native && loaded.notices.is_empty());
}

#[test]
fn a_graph_reads_alike_however_it_was_saved_or_spaced() {
    let by_line = |change: fn(&str) -> String| {
        SHORTCUT
            .lines()
            .map(|line| change(line) + "\n")
            .collect::<String>()
    };
    let spellings = [
        format!("\u{feff}{}", SHORTCUT.replace('\n', "\r\n\r\n")),
        SHORTCUT.replace(' ', " \t "),
        SHORTCUT.replace(' ', "\u{a0}"),
        SHORTCUT
            .replace(" - ", "-")
            .replace(" -> ", "->")
            .replace(" = ", "="),
        SHORTCUT
            .replace(" - ", " – ")
            .replace("->", "→")
            .replace("2.5", "2,5"),
        SHORTCUT
            .replace(" - ", " <-> ")
            .replace("Home -> Bone 12", "Bone <- Home: 12"),
        SHORTCUT
            .replace("h(", "H( ")
            .replace("from", "From")
            .replace("0,1", "(0, 1)"),
        format!(
            "```\n# A note\n{}```",
            SHORTCUT.replace("12", "12 # uphill")
        ),
        format!("{SHORTCUT}Bone - Park 3\nHome -> Fish Shop 1.0\nh(Home) = 6\nto: Bone"),
        by_line(|line| format!("    {line}  ")),
        by_line(|line| format!("\"{line}\";;")),
    ];
    for text in spellings {
        assert_eq!(rows(&text), rows(SHORTCUT), "{text}");
    }
    assert_eq!(
        rows(
            SHORTCUT
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>()
        ),
        rows(SHORTCUT)
    );
    let titled = load(format!("Romania - a road map\n{SHORTCUT}")).unwrap();
    assert_eq!(
        (titled.map.title.as_deref(), titled.map.board.nodes().len()),
        (Some("Romania - a road map"), 4)
    );
}

#[test]
fn names_may_hold_hyphens_digits_and_any_script() {
    let graph = load("Saint-Denis - Room 1 2\nRoom 1 -> 東京 3\n1 - 2 4\nΑθήνα - 🐟 5\n")
        .unwrap()
        .map
        .board;
    let names: Vec<_> = graph.positions().map(|node| graph.name(node)).collect();
    assert_eq!(
        names,
        ["1", "2", "Room 1", "Saint-Denis", "Αθήνα", "東京", "🐟"]
    );
}

#[test]
fn a_table_of_edges_is_a_graph_that_goes_both_ways() {
    for text in [
        "A,Fish Shop,1\nFish Shop,C,2.5",
        "from,to,cost\nA,Fish Shop,1\nFish Shop,A,1\nFish Shop,C,2.5\n",
        "sep=;\nSource;Target;Weight\nA;\"Fish Shop\";1\nFish Shop;C;2,5",
        "From\tTo\tkm\nA\tFish Shop\t1\nFish Shop\tC\t2.5",
        ",cost,to,from\n0,1,Fish Shop,A\n1,2.5,C,Fish Shop",
        ",A,,Fish Shop,1\n,Fish Shop,,C,2.5",
        "from,,to,cost\nA,,Fish Shop,1\nFish Shop,,C,2.5",
        "von,nach,km\nA, Fish Shop, 1,,\nFish Shop, C, 2.5,,",
    ] {
        assert_eq!(rows(text), "A - Fish Shop 1/Fish Shop - C 2.5", "{text}");
        assert!(!load(text).unwrap().native);
    }
    assert_eq!(rows("from,to,cost\n1,2,5\n2,3,1"), "1 - 2 5/2 - 3 1");
    assert_eq!(rows("S A 1\nA G 2"), "S - A 1/A - G 2");
}

#[test]
fn an_edge_from_start_to_end_is_not_a_heading() {
    assert_eq!(rows("Start,End,1\nStart,A,5"), "Start - End 1/Start - A 5");
    assert_eq!(
        rows("Start,A,1\nsource,dest,4"),
        "Start - A 1/source - dest 4"
    );
    assert_eq!(rows("format: 2\nStart - End 1"), "Start - End 1");
    assert_eq!(
        rows("from,to,cost,note\nHome,Park,3,\nPark,Bone,4,muddy"),
        "Home - Park 3/Park - Bone 4"
    );
    assert_eq!(
        rows("S - > A 3\nA -> B,2\nB -> G(1)"),
        "S -> A 3/A -> B 2/B -> G 1"
    );
}

#[test]
fn boards_that_look_a_little_like_graphs_are_still_boards() {
    for text in [
        "1,2,5\n2,3,1",
        "C,0,1\n0,B,0",
        "C - B",
        "S - - 1\n- - - G",
        "Level 1 - the maze 2\nC.B",
        "C-B\n-#-",
        "From start to end\nC . . .\n. . . B",
        "format: 1\nC,B,12",
        "format: 2\ncat-size: 2\nC,B,12\nD,H,3\n.,.,.",
        "S - X\nX - X\nX - G",
        "S - 1\n1 - 1\n1 - G",
        "S,X,1\nX,G,1\n1,1,1",
        "h(n) = Manhattan distance\nC..\n.#.\n..B",
        "S - start\nG - goal\nX - wall\nS..X\n...G",
    ] {
        assert_eq!(
            load(text).map(|loaded| loaded.map.board.is_graph()),
            Ok(false),
            "{text}"
        );
    }
}

#[test]
fn what_is_guessed_or_left_out_is_reported() {
    assert_notice(&load("Home - Park\nPark -> Bone").unwrap(), "each costs 1");
    assert_notice(
        &load("A - Park 1\npark - B 1").unwrap(),
        "`Park` and `park` are two nodes",
    );
    assert_notice(
        &load("from,to,id\nA,B,7").unwrap(),
        "the column `id` is taken as the cost",
    );
    assert_notice(
        &load("Room 1 - Room 2\nRoom 2 - Room 3").unwrap(),
        "on line 1 the last number is taken as the cost",
    );
    for (text, notice) in [
        ("A - B 1\nB - B 2", "line 2 joins B to itself"),
        ("A - B 1.41421356", "six decimals"),
    ] {
        assert_notice(&load(text).unwrap(), notice);
        assert!(!load(text).unwrap().native);
    }
}

#[test]
fn an_error_is_reported_with_its_line_and_cause() {
    for (line, message) in [
        ("Park - Pond -3", "`-3`: a cost cannot be negative"),
        ("Park - Pond nan", "`nan`: a cost is a number"),
        ("Park - Pond 3km", "`3km`: a cost is a number"),
        ("Park - Pond 1e9", "`1e9`: a cost can be at most 1,000,000"),
        ("Park - Pond", "`Park - Pond` does not end with its cost"),
        ("Park - Pond - Bone 2", "`Park - Pond - Bone 2` is none of"),
        (
            "Park -> Pond 3, Bone 1",
            "`Park -> Pond 3, Bone 1` looks like more than one edge",
        ),
        (
            "h(Prak) = 2",
            "`Prak`: no edge has a node of that name; did you mean `Park`?",
        ),
        (
            "to: fish shop",
            "`fish shop`: no edge has a node of that name; did you mean `Fish Shop`?",
        ),
        ("at(Moon) = 1,1", "`Moon`: no edge has a node of that name"),
        ("h(Park) = -1", "`-1`: a cost cannot be negative"),
        ("h(Home) = 7", "Home has another H on line 8"),
        ("at(Park) = 1", "`1`: a position is two numbers"),
        (
            "Bone -> Park 4",
            "Bone to Park has two costs, 3 and 4; the first is on line 6",
        ),
        ("from: Park", "`from` is already given on line 1"),
        ("colour: red", "`colour` is not a key"),
    ] {
        assert_refused(
            format!("{SHORTCUT}{line}"),
            &format!("test, line 10: {message}"),
        );
    }
    assert_refused("A,B,x\nB,C,1\nC,D,1", "line 1: `x`: a cost is a number");
    assert_refused(
        "from,to,cost\nA,B,1\nB,C,1,5",
        "line 3: `B,C,1,5` is not a row of 3 cells",
    );
    assert_refused(
        format!("{} - B 1", "long".repeat(26)),
        "line 1: a node's name must have from 1 to 100 letters",
    );
    assert_refused(
        "from,to,km,speed\nS,A,1,100",
        "line 1: more than one column could be the cost",
    );
    assert_refused(
        "to: G\nS - A 3 km\nA - G 4 km",
        "line 2: `S - A 3 km` should end with its cost as a bare number",
    );
    assert_refused(
        "start: S\ngoal: G\nS - A 3\nA - G 4",
        "line 1: `start` is not a key",
    );
    assert_refused("from,to,cost\n", "this graph has no edges");
    assert_refused("format: 4\nA - B 1", "needs a newer catstar");
}

#[test]
fn the_limits_hold_at_size() {
    let edges = |count: usize, nodes: usize| -> String {
        let edge = |index: usize| {
            format!(
                "n{} -> n{} 1\n",
                index % nodes,
                (index % nodes + 1 + index / nodes) % nodes
            )
        };
        (0..count).map(edge).collect()
    };
    let largest = load(edges(100_000, 10_000)).unwrap().map.board;
    assert_eq!(
        (largest.nodes().len(), largest.links().len()),
        (10_000, 100_000)
    );
    let bones: String = (0..400)
        .flat_map(|node| ["to: ".into(), node.to_string(), "\n".into()])
        .collect();
    assert_eq!(
        load(bones + &edges(400, 400).replace('n', ""))
            .unwrap()
            .map
            .board
            .bones()
            .len(),
        400
    );
    assert_refused(
        edges(100_001, 10_000),
        "line 100001: there are more edges than the limit of 100,000",
    );
    assert_refused(
        edges(10_001, 10_001),
        "line 10000: there are more nodes than the limit of 10,000",
    );
}

#[test]
fn links_are_read_in_order_and_saved_in_format_2() {
    let map =
        load("link: 2,1 - 0,1 4\nLink: (0, 0) -> (2, 0)\nlink: 0,1->2,0 0.5\nlink: 0, 0 - 2, 1\nC#.\n.#B").unwrap().map;
    let saved = "format: 2\nlink: 2,1 - 0,1 4\nlink: 0,0 -> 2,0 1\nlink: 0,1 -> 2,0 0.5\nlink: 0,0 - 2,1 1\nC#.\n.#B\n";
    assert_eq!(
        (to_text(&map).as_str(), &load(saved).unwrap().map),
        (saved, &map)
    );
    assert!(to_text(&load("moves: triangle\nC.B").unwrap().map).starts_with("format: 2\n"));
    for (link, message) in [
        ("0,0 - 1,0", "this link's end at (1, 0) is on a wall"),
        ("0,0 - 3,0", "(3, 0) is off the 3×1 board"),
        ("0,0 - 0,0", "this link joins (0, 0) to itself"),
        ("0,0 - 2,0 -1", "`-1`: a cost cannot be negative"),
        (
            "2,0 -> 0,0 2",
            "(2, 0) to (0, 0) has two costs, 1 and 2; the first is on line 1",
        ),
        ("0,0 2,0", "`0,0 2,0`: a link is written"),
    ] {
        assert_refused(
            format!("link: 0,0 - 2,0\nlink: {link}\nC#B"),
            &format!("line 2: {message}"),
        );
    }
}

const NAME: &str = r#"[abh01 "'(),;:=#/<>.→東-]{1,6}|to: a|h\(a\) = 1|title|from|start|end|a 1, b"#;

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_graph_reads_back_the_same(
        names in prop::collection::vec(NAME, 1..7),
        edges in prop::collection::vec((0..6_u32, 0..6_u32, 0..5_000_000_u32, any::<bool>()), 0..9),
    ) {
        let mut graph = Board::graph(names.iter().map(|name| if name.trim().is_empty() { "x" } else { name })).unwrap();
        for (from, to, number, one_way) in edges {
            let [from, to] = [from, to].map(|node| Pos::new(node % graph.width(), 0));
            let cost = (f64::from(number) / 1e4).to_string().parse().unwrap();
            let link = Link { one_way, ..Link::both_ways(from, to, cost) };
            graph.set_links(graph.links().iter().copied().chain([link]).collect::<Vec<_>>()).ok();
            graph.set_estimate(from, cost);
            graph.move_node(to, [-i64::from(number), 125_000]);
            graph.set_cat(Some(from));
            graph.set_bones([from, to]);
        }
        let map = Map::new(graph);
        prop_assert_eq!(load(to_text(&map)).map(|loaded| loaded.map), Ok(map.clone()), "{}", map);
    }

    #[test]
    fn no_damage_to_a_graph_is_a_panic(at in 0..SHORTCUT.len(), lost in 0..6_usize, junk in r#"[-<>"(),;:=#\n é→0]{0,4}"#) {
        let text = [&SHORTCUT[..at], &junk, &SHORTCUT[(at + lost).min(SHORTCUT.len())..]].concat();
        match load(text) {
            Ok(loaded) => prop_assert_eq!(load(to_text(&loaded.map)).unwrap().map, loaded.map),
            Err(error) => prop_assert!(error.line().is_some(), "{}", error),
        }
    }
}
