//! Other people's graphs, by example: each shape, what the notes say, and the user's choices.

use super::{assert_notice, assert_refused, drawn, load, rows, rows_with};
use crate::{
    Cost,
    formats::{
        Direction, GraphChoices, Loaded, MapKind, NodeTable, ReadOptions, read_bytes,
        with_node_table,
    },
};

const BOTH_WAYS: &str = "A - B 3/B - C 4";
const ONE_WAY: &str = "A -> B 3/A -> C 9/B -> C 4";

fn as_graph() -> ReadOptions {
    ReadOptions {
        kind: Some(MapKind::Graph),
        ..ReadOptions::default()
    }
}

fn load_with(text: &str, options: &ReadOptions) -> Loaded {
    read_bytes("test", text.as_bytes(), options).unwrap()
}

fn table(text: &str) -> NodeTable {
    NodeTable {
        name: "nodes".into(),
        bytes: text.into(),
    }
}

#[track_caller]
fn assert_all_read_as(expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(rows_with(text, &as_graph()), expected, "{text}");
    }
}

#[test]
fn rows_of_edges_may_have_any_punctuation() {
    assert_all_read_as(
        BOTH_WAYS,
        &[
            "A B\t3\nB\tC 4",
            "(A, B, 3)\n(B, C, 4)",
            "A 3 B\nB 4 C",
            "A B C and no more\nA B 3\nB C 4",
            "A,B: 3\n(B, C): 4",
            "A - B - 3\nB - C - 4",
            "| From | To | Cost |\n|---|---|---|\n| A | B | 3 |\n| B | C | 4 |",
            "City1,City2,Time,Distance (km)\nA,B,9,3\nB,C,9,4",
            "from to cost\nA B 3km\nB C 4km",
            "Red,North,A,B,3\nRed,North,B,C,4",
            "edge(A,B,3).\nedge(B,C,4).",
            "roads = {('A', 'B'): 3, ('B', 'C'): 4}",
            "Exported on 2024\nA,B,3\nB,C,4\nTotal,7",
        ],
    );
}

#[test]
fn a_number_before_the_ends_is_the_cost_unless_it_counts_the_rows() {
    assert_all_read_as("A - B 7/B - C 4", &["7 A B\n4 B C", "1 A B 7\n2 B C 4"]);
    assert_all_read_as("A - B 1/B - C 1", &["1 A B\n2 B C"]);
}

#[test]
fn neighbour_lists_go_as_listed() {
    assert_all_read_as(
        ONE_WAY,
        &[
            "A -> B(3), C(9)\nB -> C(4)",
            "A: (B, 3), (C, 9)\nB: (C, 4)\nC:",
            "A B:3 C:9\nB C:4",
            "graph = {'A': [(3, 'B'), (9, 'C')], 'B': [(4, 'C')], 'C': None}",
            "const g = {\n A: {B: 3, C: 9}, // the start\n B: {C: 4},\n};",
            "g = Graph(dict(A=dict(B=3, C=9), B=dict(C=4)))",
            "g['A']['B'] = 3\ng['A']['C'] = 9\ng['B']['C'] = 4\nfor n in g:\n  g[n][n] = 0",
            r#"[{"id": "A", "edges": [{"to": "B", "cost": 3}, {"to": "C", "cost": 9}]}, {"id": "B", "edges": [{"to": "C", "cost": 4}]}]"#,
        ],
    );
    assert_all_read_as(
        "0 -> 1 30/0 -> 2 90/1 -> 2 40/2 -> 0 10",
        &[
            "0 1 30 2 90\n1 2 40\n2 0 10",
            "adj = [[(1, 30), (2, 90)], [(2, 40)], [(0, 10)]]",
        ],
    );
    assert_eq!(
        rows("node,h,undirected\nA,7,B:3\nB,4,C:4\nC,0"),
        format!("{BOTH_WAYS}/h(A) = 7/h(B) = 4")
    );
}

#[test]
fn opposite_edges_are_joined_without_changing_any_nodes_order() {
    let lists = [("A", "BC"), ("B", "CA"), ("C", "AB")];
    let graph = load_with("A: B, C\nB: C, A\nC: A, B", &as_graph())
        .map
        .board;
    for (node, expected) in lists {
        let links = graph.links_from(graph.node(node).unwrap());
        assert_eq!(
            links
                .iter()
                .map(|link| graph.name(link.to))
                .collect::<String>(),
            expected
        );
    }
    assert_all_read_as("A - B 1/A - C 1/B - C 1", &["A: B, C\nB: A, C\nC: A, B"]);
}

#[test]
fn a_matrix_may_have_its_names_anywhere() {
    assert_all_read_as(
        BOTH_WAYS,
        &[
            "A B C\n0 3 0\n3 0 4\n0 4 0",
            "  A B C\nA 0 3 -\nB 3 0 4\nC - 4 0",
            "A,0,3,-1\nB,3,0,4\nC,-1,4,0",
            "city,A,B,C,Remarks\nA,0,3,999,ok\nB,3,0,4,ok\nC,999,4,0,ok",
            "3\nA\nB\nC\n0 3 0\n3 0 4\n0 4 0",
            "names = ['A', 'B', 'C']\ncost = [[0, 3, float('inf')], [3, 0, 4], [math.inf, 4, 0]]",
        ],
    );
    assert_all_read_as("B - A 3/C - A 9/C - B 4", &[",A,B,C\nA,0\nB,3,0\nC,9,4,0"]);
    assert_refused(
        ",Mat,Rug,Bed\nMat,0,-1,0\nRug,1,0,2\nBed,0,2,0",
        "line 2: `-1`: a cost cannot be negative",
    );
}

#[test]
fn named_formats_keep_their_own_rules() {
    assert_all_read_as(
        "Home -> a 3/Home -> b 3/a - b 1/at(Home) = 0,1",
        &[
            "strict digraph \"G\" { rankdir=LR; n0 [label=Home pos=\"0,1!\"] /* x */\n n0:e -> {a b} [label=\"3\", weight=9]; a->b [dir=none] }",
        ],
    );
    assert_all_read_as(
        "A -> B 3/B -> C 4/B -> D 4/C - D 1",
        &[
            "```mermaid\nflowchart TD\n A[Home] -- 3 --> B(Park)\n B -.->|4| C & D %% two\n C <--> D;\n style A fill:#f00\n```\nMore words",
        ],
    );
    assert_all_read_as(
        "A - B 3/B -> C 4/h(A) = 2",
        &[
            r#"<graphml><key id="w" for="edge" attr.name="weight"><default>3</default></key><key id="e" for="node" attr.name="h"/>
        <graph edgedefault="undirected"><node id="A"><data key="e">2</data></node><edge source="A" target="B"/>
        <edge source="B" target="C" directed="true"><data key="w">4</data></edge></graph></graphml>"#,
        ],
    );
    assert_all_read_as(
        "A -> B 3/B -> C 4",
        &[
            r#"{"directed": true, "nodes": [{"name": "A"}, {"name": "B"}, {"name": "C"}],
        "links": [{"source": 0, "target": 1, "value": 3}, {"source": 1, "target": 2, "value": 4}]}"#,
        ],
    );
    assert_refused(
        "digraph {\n a -> b\n",
        "line 2: the file ends before its last `}`",
    );
    assert_refused(
        "graph = {\n'A': {'B': 1},\n'B': {'A': 1},",
        "line 1: this bracket is never closed",
    );
    assert_refused("graph LR\nA --> B\nB -> ", "line 3: `B ->` is not an edge");
}

#[test]
fn a_row_about_a_node_is_never_an_edge() {
    let edges = "1 2 2\n2 3 3\n1 3 7\n3 4 1";
    let expected = "1 - 2 2/2 - 3 3/1 - 3 7/3 - 4 1";
    assert_all_read_as(
        &format!("{expected}/at(1) = 0,0/at(2) = 2,0/at(3) = 2,1/at(4) = 0,1"),
        &[
            &format!("4 4\n1 0 0\n2 2 0\n3 2 1\n4 0 1\n{edges}"),
            &format!("{edges}\n# Positions\n1 0 0\n2 2 0\n3 2 1\n4 0 1"),
            &format!("Nodes:\n1: (0,0)\n2: (2,0)\n3: (2,1)\n4: (0,1)\nEdges:\n{edges}"),
        ],
    );
    assert_all_read_as(
        &format!("{BOTH_WAYS}/at(A) = 1,2/at(B) = 3,4/at(C) = 5,6"),
        &[
            "A: (1, 2)\nB: (3, 4)\nC: (5, 6)\nA-B: 3\nB-C: 4",
            "1,2,A\n3,4,B\n5,6,C\nA,B,3\nB,C,4",
            "name,y,x\nA,2,1\nB,4,3\nC,6,5\nfrom,to,cost\nA,B,3\nB,C,4",
        ],
    );
    assert_eq!(
        rows("Mat Rug 1\nRug Fish Shop 2\nFish Shop Bed 3\nBed Mat 9\nFish Shop 3\nMat 6"),
        "Mat - Rug 1/Rug - Fish Shop 2/Fish Shop - Bed 3/Bed - Mat 9/h(Fish Shop) = 3/h(Mat) = 6"
    );
}

#[test]
fn the_notes_say_what_was_read() {
    let loaded =
        load("Rooms\nfrom,to,km,minutes\nA,B,3,1\nA,B,5,1\nB,C,4,1\nEND OF INPUT").unwrap();
    assert_eq!(
        loaded.notices,
        [
            "read as rows of edges: 3 nodes and 2 edges, both ways; costs from `km`; no H. Use --directed for one way",
            "more than one column could be the cost: `km`, `minutes`. Use --cost NAME to choose",
            "of parallel edges the cheapest counts, as from A to B on line 4",
            "line 1, `Rooms`, is taken as the title",
            "left out: line 6, `END OF INPUT`",
        ]
    );
    assert!(!loaded.native);
    assert_notice(
        &load("A,0,0\nB,1,1\nA,B,3").unwrap(),
        "Use --heuristic euclidean",
    );
    assert_eq!(
        rows("Start: A\nGoal: C\nA B 3\nB C 4"),
        format!("from: A/to: C/{BOTH_WAYS}")
    );
    assert_refused("Mat 5\nRug 4\nSofa 1\nDish 0", "this is a table of nodes");
}

#[test]
fn the_user_chooses_the_direction_and_the_cost() {
    let text = "from,to,km,minutes\nA,B,3,1\nB,A,5,2";
    let guessed = load(text).unwrap();
    assert_eq!(drawn(&guessed), "A -> B 3/B -> A 5");
    assert_eq!(
        guessed.graph_choices,
        Some(GraphChoices {
            direction: Some(Direction::OneWay),
            cost_columns: vec!["km".into(), "minutes".into()],
            cost_column: Some("km".into()),
        })
    );

    let mut options = ReadOptions {
        direction: Some(Direction::BothWays),
        ..ReadOptions::default()
    };
    assert_eq!(rows_with("A -> B 3\nB -> A 5", &options), "A - B 3");
    options.cost_column = Some("Minutes".into());
    assert_eq!(rows_with(text, &options), "A - B 1");
    options.cost_column = Some("hours".into());
    let error = read_bytes("test", text.as_bytes(), &options)
        .unwrap_err()
        .to_string();
    assert!(
        error.ends_with("`hours`: there are only `km`, `minutes`"),
        "{error}"
    );
}

#[test]
fn numbers_that_could_be_either_are_a_board_until_the_user_says() {
    let text = "0 2 7\n2 0 3\n7 3 0";
    let board = load(text).unwrap();
    assert!(!board.map.board.is_graph() && board.could_be_either);
    assert_notice(&board, "Use --as graph");
    let graph = load_with(text, &as_graph());
    assert!(graph.map.board.is_graph() && graph.could_be_either);
    assert!(!load("C..\n.#B").unwrap().could_be_either);
    assert!(!load("Mat,Rug,2").unwrap().could_be_either);

    for text in [
        "S,X,1\nX,S,X",
        "G S G 1 1",
        "start: 0,0\ngoal: 1,1\nX,X,X\nG,S,X",
        "Week three 2024\n####\n#CB#\n####",
        "wall,floor,floor\nfloor,wall,floor",
        "maze = [[0, 9],\n[0, 0],\n[1, 0]]",
    ] {
        assert!(!load(text).unwrap().map.board.is_graph(), "{text}");
    }
    let search = "import heapq\nneighbours = [(0, 1), (1, 0), (0, -1), (-1, 0), (1, -1)]\ndef step(x, y):\n  came[x] = [x + 1, y]";
    assert!(!load(search).is_ok_and(|loaded| loaded.map.board.is_graph()));
}

#[test]
fn labels_are_names_unless_the_user_gives_ids() {
    let text = "1 Mat\n2 Rug\n#\n1 2 5";
    let options = ReadOptions {
        node_names: vec!["2".into()],
        ..ReadOptions::default()
    };
    assert_eq!(rows(text), "Mat - Rug 5");
    assert_eq!(rows_with(text, &options), "1 - 2 5");
    assert_eq!(rows_with("from,to,cost\n1.0,2.0,5", &options), "1 - 2 5");
}

#[test]
fn a_second_file_gives_h_or_positions() {
    let with_table = |text| {
        let options = ReadOptions {
            node_tables: vec![table(text)],
            ..ReadOptions::default()
        };
        read_bytes("test", b"A - Fish Shop 3", &options)
    };
    for text in [
        "A 3\nFish Shop 1",
        "a;3\nfish_shop;1,0",
        "A: 3\nFish Shop: 1",
        "h(A) = 3\nh(Fish Shop) = 1",
        "city,distance\nA,3\nFish Shop,1",
        "h,name\n3,A\n1,Fish Shop",
        r#"{"Bone": {"A": 3, "Fish Shop": 1}}"#,
    ] {
        let loaded = with_table(text).unwrap();
        assert_eq!(
            drawn(&loaded),
            "A - Fish Shop 3/h(A) = 3/h(Fish Shop) = 1",
            "{text}"
        );
        assert!(!loaded.native);
    }
    let on_a_map = with_table("name,lat,lon\nA,50,4\nFish Shop,51,5\nMoon,0,0").unwrap();
    assert_eq!(
        drawn(&on_a_map),
        "A - Fish Shop 3/at(A) = 4,-50/at(Fish Shop) = 5,-51"
    );
    assert_notice(
        &on_a_map,
        "positions from nodes; `Moon` is not in the graph",
    );
    let error = |text| with_table(text).unwrap_err().to_string();
    assert_eq!(
        error("A 1\nFish Shop -2"),
        "test: nodes, line 2: `-2`: H cannot be negative"
    );
    assert!(error("P 1\nQ 2").contains("this is not a table of the graph's nodes"));
}

#[test]
fn a_dropped_file_is_a_table_only_if_it_fits_the_graph() {
    let graph = load("1 - 2 3\n2 - 3 4").unwrap().map.board;
    let (changed, note) = with_node_table(&graph, &table("1,0,0,7\n2,3,0,4\n3,3,4,0"))
        .unwrap()
        .unwrap();
    assert_eq!(note, "H and positions from nodes");
    assert_eq!(
        changed.estimate(changed.node("1").unwrap()),
        Some(Cost::from(7))
    );
    assert_eq!(changed.links(), graph.links());
    for other in [
        "C..B",
        "1 0 1\n1 1 0\n1 0 0",
        "1 2 5\n1 3 4\n2 3 1",
        "from,to,cost\n1,2,5\n2,3,1",
        "Mat 1",
        "\0",
    ] {
        assert_eq!(with_node_table(&graph, &table(other)), Ok(None), "{other}");
    }
    assert!(with_node_table(&graph, &table("1 5\n2 -1\n3 0")).is_err());
}

#[test]
fn read_options_can_be_stored() {
    let options = ReadOptions {
        legend: vec!["wall=+,-".parse().unwrap(), "4=q".parse().unwrap()],
        direction: Some(Direction::OneWay),
        node_tables: vec![table("A 1")],
        ..as_graph()
    };
    let stored = serde_json::to_string(&options).unwrap();
    assert_eq!(
        serde_json::from_str::<ReadOptions>(&stored).unwrap(),
        options
    );
    assert_eq!(
        serde_json::from_str::<ReadOptions>(r#"{"kind": "graph"}"#).unwrap(),
        as_graph()
    );
}

#[test]
fn a_small_file_cannot_ask_for_a_huge_graph() {
    assert_refused(
        "p sp 99999999999 1\na 1 2 1",
        "more nodes than the limit of 10,000",
    );
    let nodes: Vec<String> = (0..700).map(|node| node.to_string()).collect();
    let all_pairs = format!("digraph {{ {{{0}}} -> {{{0}}} }}", nodes.join(" "));
    assert_refused(all_pairs, "more edges than the limit of 100,000");
    assert_refused(
        format!("digraph {}", "{".repeat(100_000)),
        "not a DOT statement",
    );
    assert!(load(format!("graph = {}", "[".repeat(100_000))).is_err());
}

#[test]
fn a_kind_of_file_that_is_not_read_is_never_a_graph() {
    let edges = "edges = [('A', 'B', 3), ('B', 'C', 4), ('A', 'C', 9)]";
    assert_refused(format!("[gd_scene format=3]\n{edges}"), "Godot scene");
    let rooms = "0 0 1 0 1 1\n0 1 1 0 1 1\n0 2 1 0 1 1\n1 0 1 0 1 1\n1 1 1 0 1 1\n1 2 1 0 1 1";
    let error = read_bytes("test", rooms.as_bytes(), &as_graph()).unwrap_err();
    assert!(error.to_string().contains("micromouse"), "{error}");
}

#[test]
fn a_graph_is_found_among_fences_comments_and_divisions() {
    let edges = "edges = [('A', 'B', 3), /* a, b */ ('B', 'C', 4)] # ('C', 'D', 5)";
    assert_all_read_as(
        BOTH_WAYS,
        &[
            &format!("```python\n{edges}\n```"),
            &format!("half = int(n//2)\n{edges}"),
            &format!("'''It's (a\nmap'''\r{edges}"),
        ],
    );
}

#[test]
fn both_ends_of_an_edge_may_be_in_one_cell() {
    for text in [
        "edge,cost\nA-B,3\nB-C,4",
        "Edge;Weight\nA - B;3\nB - C;4",
        "A - B|3\nB - C|4",
        "A-B;3\nB-C;4",
        "\"A - B\",3\n\"B - C\",4",
        "id,edge,cost\n1,A-B,3\n2,B-C,4",
        "1,A – B,3\n2,B – C,4",
        "Road,Time,Distance\nA-B,9,3\nB-C,8,4",
        "A-B,3,paved\nB-C,4,gravel",
    ] {
        assert_eq!(rows(text), BOTH_WAYS, "{text}");
    }
    assert_eq!(rows("N1 - N2,3\nN2 - N3,4"), "N1 - N2 3/N2 - N3 4");
    assert_eq!(rows("A -> B;3\nB -> C;4"), "A -> B 3/B -> C 4");
    assert_eq!(rows("id,edge,cost\n1,A-B,3\n2,A-C,4"), "A - B 3/A - C 4");
    assert_refused("1,A-B,3\n2,C-D,4", "looks like a name and a number");
    assert_refused("1,A->B,3\n2,B->C,4", "looks like a name and a number");
}

#[test]
fn a_hyphen_or_a_comma_may_still_be_part_of_a_name() {
    let roads = load("Ash-Vale 8 B\nAsh-Vale 9 C\nB 3 C\nC 4 D\nD 5 B").unwrap();
    assert!(roads.map.board.node("Ash-Vale").is_some());
    assert_eq!(
        rows("id,from,to,cost\nE-1,1,2,3\nE-2,2,3,4"),
        "1 - 2 3/2 - 3 4"
    );
    for text in ["0,1 - 0,2 3\n0,2 - 1,2 4", "\"Gate, 1\" - B 3\nB - C 4"] {
        assert_eq!(load(text).unwrap().map.board.nodes().len(), 3, "{text}");
    }
}
