//! Seeded properties of other people's graphs: any graph, written in any form, reads back the same,
//! and no damage to such a file is a panic.

use std::collections::BTreeMap;

use proptest::{
    collection::{btree_map, vec},
    prelude::*,
    sample::{Index, select},
};

use super::{load, seeded};
use crate::{
    Board,
    formats::{Direction, MapKind, ReadOptions, read_bytes, to_text},
};

const WORDS: [&str; 8] = ["Mat", "Rug", "Sofa", "Dish", "Küche", "Bed", "Hall", "Yard"];
const LETTERS: [&str; 8] = ["S", "A", "B", "C", "H", "X", "Y", "G"];
const PHRASES: [&str; 8] = [
    "Fish Shop",
    "Ring Road",
    "Park",
    "St. Mary's",
    "Saint-Denis",
    "Old Mill",
    "東京",
    "End",
];
const FROM_ZERO: [&str; 8] = ["0", "1", "2", "3", "4", "5", "6", "7"];
const FROM_ONE: [&str; 8] = ["1", "2", "3", "4", "5", "6", "7", "8"];

const ONE_WORD: &[[&str; 8]] = &[WORDS, LETTERS, FROM_ZERO, FROM_ONE];
const NOT_NUMBERS: &[[&str; 8]] = &[WORDS, LETTERS, PHRASES];
const ANY: &[[&str; 8]] = &[WORDS, LETTERS, PHRASES, FROM_ONE];

/// A graph whose edges all go one way.
struct Sample {
    names: Vec<&'static str>,
    costs: BTreeMap<(usize, usize), f64>,
}

impl Sample {
    fn edges(&self, write: impl Fn(&str, &str, f64) -> String, between: &str) -> String {
        let edges = self
            .costs
            .iter()
            .map(|(&(from, to), &cost)| write(self.names[from], self.names[to], cost));
        edges.collect::<Vec<_>>().join(between)
    }

    fn rows(&self, separator: &str) -> String {
        self.edges(
            |from, to, cost| format!("{from}{separator}{to}{separator}{cost}"),
            "\n",
        )
    }

    /// A line for each node, made from its name and its number.
    fn nodes(&self, write: impl Fn(&str, usize) -> String) -> String {
        let lines = self
            .names
            .iter()
            .enumerate()
            .map(|(node, name)| write(name, node));
        lines.collect::<Vec<_>>().join("\n")
    }

    fn neighbours(&self, node: usize, write: fn(&str, f64) -> String, between: &str) -> String {
        let edges = self.costs.range((node, 0)..(node + 1, 0));
        edges
            .map(|(&(_, to), &cost)| write(self.names[to], cost))
            .collect::<Vec<_>>()
            .join(between)
    }

    fn matrix_row(&self, from: usize, no_edge: &str, between: &str) -> String {
        let cell = |to| {
            self.costs
                .get(&(from, to))
                .map_or(no_edge.into(), f64::to_string)
        };
        (0..self.names.len())
            .map(cell)
            .collect::<Vec<_>>()
            .join(between)
    }

    fn moves(&self) -> BTreeMap<[String; 2], String> {
        let named = |(&(from, to), cost): (&(usize, usize), &f64)| {
            (
                [from, to].map(|node| self.names[node].into()),
                cost.to_string(),
            )
        };
        self.costs.iter().map(named).collect()
    }
}

fn moves(graph: &Board) -> BTreeMap<[String; 2], String> {
    let links = graph.all_one_way_links().iter();
    links
        .map(|link| {
            (
                [link.from, link.to].map(|node| graph.name(node)),
                link.cost.exact(),
            )
        })
        .collect()
}

/// A way to write a graph.
struct Form {
    names: &'static [[&'static str; 8]],
    /// Its edges go one way only if the user says so.
    needs_direction: bool,
    write: fn(&Sample) -> String,
}

const fn rows(names: &'static [[&str; 8]], write: fn(&Sample) -> String) -> Form {
    Form {
        names,
        needs_direction: true,
        write,
    }
}

const fn directed(names: &'static [[&str; 8]], write: fn(&Sample) -> String) -> Form {
    Form {
        names,
        needs_direction: false,
        write,
    }
}

const FORMS: &[Form] = &[
    rows(ONE_WORD, |graph| graph.rows(" ")),
    rows(ANY, |graph| graph.rows(",")),
    rows(ANY, |graph| graph.rows("\t")),
    rows(ANY, |graph| graph.rows("; ")),
    rows(ONE_WORD, |graph| graph.rows(";").replace('.', ",")),
    rows(ONE_WORD, |graph| graph.rows(" ") + "\nEND OF INPUT"),
    rows(ONE_WORD, |graph| {
        format!(
            "{} {}\n{}",
            graph.names.len(),
            graph.costs.len(),
            graph.rows(" ")
        )
    }),
    rows(ANY, |graph| format!("from,to,cost\n{}", graph.rows(","))),
    rows(NOT_NUMBERS, |graph| {
        format!(
            "{}\n{}",
            graph.nodes(|name, node| format!("{name}, {node}, 2")),
            graph.rows(", ")
        )
    }),
    rows(ANY, |graph| {
        format!(
            "# Edges\n{}\n# Estimates\n{}",
            graph.rows(","),
            graph.nodes(|name, node| format!("{name},{node}"))
        )
    }),
    rows(ONE_WORD, |graph| {
        graph.edges(
            |from, to, cost| format!("{from} {to} {{'weight': {cost}}}"),
            "\n",
        )
    }),
    rows(ANY, |graph| {
        format!(
            "edges = [{}]",
            graph.edges(
                |from, to, cost| format!("({from:?}, {to:?}, {cost})"),
                ",\n"
            )
        )
    }),
    rows(ANY, |graph| {
        graph.edges(
            |from, to, cost| format!("g.add_edge({from:?}, {to:?}, weight={cost})"),
            "\n",
        )
    }),
    rows(&[FROM_ONE], |graph| {
        format!(
            "{}\n#\n{}",
            graph.nodes(|name, _| name.into()),
            graph.rows(" ")
        )
    }),
    directed(ANY, |graph| {
        let edges = graph.edges(
            |from, to, cost| format!("{cost},\"{to}\",Directed,\"{from}\""),
            "\r\n",
        );
        format!("Weight,Target,Type,Source\r\n{edges}")
    }),
    directed(NOT_NUMBERS, |graph| {
        graph.nodes(|name, node| {
            format!(
                "{name}: {}",
                graph.neighbours(node, |to, cost| format!("{to} {cost}"), ", ")
            )
        })
    }),
    directed(ANY, |graph| {
        graph.nodes(|name, node| {
            format!(
                "{name}\t{}",
                graph.neighbours(node, |to, cost| format!("{to},{cost}"), "\t")
            )
        })
    }),
    directed(&[WORDS, LETTERS], |graph| {
        graph.nodes(|name, node| {
            format!(
                "{name} {node} {}",
                graph.neighbours(node, |to, cost| format!("{to} {cost}"), " ")
            )
        })
    }),
    directed(ANY, |graph| {
        let lists = graph.nodes(|name, node| {
            format!(
                "{name:?}: {{{}}},",
                graph.neighbours(node, |to, cost| format!("{to:?}: {cost}"), ", ")
            )
        });
        format!("{{{}}}", lists.trim_end_matches(','))
    }),
    directed(ANY, |graph| {
        let lists = graph.nodes(|name, node| {
            format!(
                "{name:?}: [{}],",
                graph.neighbours(node, |to, cost| format!("({to:?}, {cost})"), ", ")
            )
        });
        format!("import heapq\n\nrooms = {{\n{lists}\n}}\n\ndef main():\n    print(rooms[0])")
    }),
    directed(&[FROM_ZERO], |graph| {
        graph.nodes(|_, node| graph.matrix_row(node, "0", " "))
    }),
    directed(&[FROM_ZERO], |graph| {
        format!(
            "const cost = [\n{}\n];\nrun();",
            graph.nodes(|_, node| format!("[{}],", graph.matrix_row(node, "Infinity", ", ")))
        )
    }),
    directed(ANY, |graph| {
        format!(
            ",{}\n{}",
            graph.names.join(","),
            graph.nodes(|name, node| format!("{name},{}", graph.matrix_row(node, "", ",")))
        )
    }),
    directed(ANY, |graph| {
        let links = graph.edges(
            |from, to, cost| {
                format!(r#"{{"source": {from:?}, "target": {to:?}, "weight": {cost}}}"#)
            },
            ",\n",
        );
        format!(r#"{{"directed": true, "links": [{links}]}}"#)
    }),
    directed(ANY, |graph| {
        format!(
            "digraph {{\n{}\n}}",
            graph.edges(
                |from, to, cost| format!("{from:?} -> {to:?} [label={cost}]"),
                ";\n"
            )
        )
    }),
    directed(ANY, |graph| {
        let edges = graph.edges(
            |from, to, cost| {
                format!(r#"<edge source="{from}" target="{to}"><data key="d">{cost}</data></edge>"#)
            },
            "\n",
        );
        format!(
            r#"<graphml><key id="d" for="edge" attr.name="weight"/><graph edgedefault="directed">{edges}</graph></graphml>"#
        )
    }),
    directed(&[FROM_ONE], |graph| {
        let arcs = graph.edges(|from, to, cost| format!("a {from} {to} {cost}"), "\n");
        format!("p sp {} {}\n{arcs}", graph.names.len(), graph.costs.len())
    }),
    directed(ONE_WORD, |graph| {
        format!(
            "graph LR\n{}",
            graph.edges(|from, to, cost| format!("{from} -->|{cost}| {to}"), "\n")
        )
    }),
];

/// A graph in one of the forms, by that form's index. A ring joins its nodes, and its first node has a
/// second edge, since otherwise neighbour lists would be rows of edges.
fn written_graph() -> impl Strategy<Value = (usize, BTreeMap<[String; 2], String>, String)> {
    let cost = prop_oneof![
        (1..10_u32).prop_map(f64::from),
        (1..4000_u32).prop_map(|quarters| f64::from(quarters) / 4.0)
    ];
    let more_edges = btree_map((0..8_usize, 0..8_usize), cost.clone(), 0..14);
    (0..FORMS.len(), any::<Index>(), vec(cost, 4..=8), more_edges).prop_map(
        |(form, names, ring, mut costs)| {
            let size = ring.len();
            costs.retain(|&(from, to), _| from != to && from.max(to) < size);
            costs.insert((0, 2), 12.0);
            for (node, cost) in ring.into_iter().enumerate() {
                costs.insert((node, (node + 1) % size), cost);
            }
            let sample = Sample {
                names: names.get(FORMS[form].names)[..size].to_vec(),
                costs,
            };
            (form, sample.moves(), (FORMS[form].write)(&sample))
        },
    )
}

const JUNK: &[&str] = &[
    "",
    "\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    ":",
    "=",
    "\"",
    "'",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "<",
    ">",
    "-",
    "--",
    "|",
    "#",
    "/*",
    "\\",
    "é",
    "→",
    "\x1b",
    "-1",
    "0",
    "1e300",
    "inf",
    "99999999999999999999",
];

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_graph_reads_back_from_any_form((form, expected, text) in written_graph()) {
        let options = ReadOptions {
            kind: Some(MapKind::Graph),
            direction: FORMS[form].needs_direction.then_some(Direction::OneWay),
            ..ReadOptions::default()
        };
        let read = read_bytes("test", text.as_bytes(), &options).map(|loaded| moves(&loaded.map.board));
        prop_assert_eq!(read, Ok(expected), "\n{}", text);
    }

    #[test]
    fn a_damaged_file_is_read_or_refused(
        (_, _, text) in written_graph(),
        edits in vec((any::<Index>(), 0..40_usize, select(JUNK)), 1..4),
        kind in select(&[None, Some(MapKind::Graph)][..]),
    ) {
        let mut bytes = text.into_bytes();
        for (place, length, junk) in edits {
            let start = place.index(bytes.len() + 1);
            // Most edits lose a few bytes, and some lose a whole line.
            let lost = if length < 30 { length % 3 } else { length };
            bytes.splice(start..bytes.len().min(start + lost), junk.bytes());
        }
        let options = ReadOptions { kind, ..ReadOptions::default() };
        let messages = match read_bytes("test", &bytes, &options) {
            Ok(loaded) => {
                prop_assert_eq!(load(to_text(&loaded.map)).map(|saved| saved.map), Ok(loaded.map));
                loaded.notices.concat()
            }
            Err(error) => error.to_string(),
        };
        prop_assert!(!messages.contains(char::is_control), "{messages:?}");
    }
}
