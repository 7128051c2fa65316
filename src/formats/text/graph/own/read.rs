//! Building a graph from a file in our own form.
//!
//! The lines may come in any order, and most of them name nodes that only the edges declare. So the
//! lines are sorted by kind first, then the nodes are made, and then everything else is looked up.

use std::collections::HashMap;

use super::{
    edge_list::{EdgeLine, read_edges},
    name::parse_name,
    statement::{GraphStatement, NODE_KEY, is_too_long, remove_padding},
};
use crate::{
    Board, Link, Pos,
    formats::{
        error::ReadError,
        input::{NumberedLine, lines},
        map::Loaded,
        options::Direction,
        text::{
            edge::{parse_cost, set_links},
            graph::{
                links::merge,
                nodes::{make_graph, note_similar_names, parse_position},
            },
            header::Header,
            notes::ReadNotes,
        },
    },
};

/// Enough for each edge from both ends, three lines for each node, and comments.
const MAX_LINES: usize = 4 * Board::MAX_LINKS;

/// Once there are this many notices, an edge from a node to itself gets no more.
const MAX_NOTICES: usize = 8;

/// `direction` overrules the file's dashes and arrows.
pub fn read(source: &str, direction: Option<Direction>) -> Result<Loaded, ReadError> {
    let unpadded = unpadded_lines(source)?;
    let numbered = unpadded.iter().map(|(number, text)| NumberedLine {
        number: *number,
        text,
    });
    let mut notes = ReadNotes::default();
    let mut header = Header::new(numbered.clone())?;
    let sorted = SortedLines::new(numbered, &mut header, &mut notes)?;
    header.apply_settings()?;
    let edges = read_edges(&sorted.others, &mut header, &mut notes)?;

    let mut graph = make_nodes(&edges, &sorted.nodes)?;
    if !header.has_format {
        note_similar_names(&graph, &mut notes);
    }
    let mut links = make_links(&graph, &edges, &mut notes)?;
    if let Some(direction) = direction {
        for (_, link) in &mut links {
            link.one_way = direction == Direction::OneWay;
        }
        links = merge(&graph, &links, &mut notes);
        notes.is_lossy = true;
    }
    for (node, h) in read_node_values(&graph, &sorted.estimates, "H", parse_cost)? {
        graph.set_estimate(node, h);
    }
    for (node, position) in read_node_values(&graph, &sorted.positions, "position", parse_position)?
    {
        graph.move_node(node, position);
    }
    set_links(&mut graph, &links)?;
    place_cat_and_bones(&header, &mut graph)?;

    let mut loaded = Loaded::new(header.into_map(graph));
    loaded.native = !notes.is_lossy;
    loaded.notices = notes.notices;
    Ok(loaded)
}

/// The lines that have something on them, each with its number.
fn unpadded_lines(source: &str) -> Result<Vec<(usize, String)>, ReadError> {
    let mut unpadded = Vec::new();
    for line in lines(source) {
        if unpadded.len() == MAX_LINES {
            return Err(line.error("there are more edges than the limit of 100,000"));
        }
        if is_too_long(line.text) {
            return Err(line.error("this line is too long: a name has at most 100 letters"));
        }
        let text = remove_padding(line.text);
        if !text.is_empty() {
            unpadded.push((line.number, text));
        }
    }
    Ok(unpadded)
}

/// A line such as `h(A) = 2`.
struct NodeValue<'a> {
    node: NumberedLine<'a>,
    value: &'a str,
}

/// A file's lines, sorted by what they say.
#[derive(Default)]
struct SortedLines<'a> {
    /// The names on `node:` lines.
    nodes: Vec<NumberedLine<'a>>,
    estimates: Vec<NodeValue<'a>>,
    positions: Vec<NodeValue<'a>>,
    /// The edges, and perhaps a title.
    others: Vec<NumberedLine<'a>>,
}

impl<'a> SortedLines<'a> {
    /// Sorts `lines`. The keys that a board has too are added to `header`.
    fn new(
        lines: impl Iterator<Item = NumberedLine<'a>>,
        header: &mut Header<'a>,
        notes: &mut ReadNotes,
    ) -> Result<Self, ReadError> {
        let mut sorted = Self::default();
        for line in lines {
            match GraphStatement::parse(line.text) {
                GraphStatement::Comment => notes.is_lossy = true,
                GraphStatement::Key(pair) => match pair.key.as_str() {
                    NODE_KEY => sorted.nodes.push(line.with_text(pair.value)),
                    "link" => return Err(line.error("a graph has edges, not links")),
                    _ => header.add(line, pair)?,
                },
                GraphStatement::Estimate { node, value } => {
                    let node = line.with_text(node);
                    sorted.estimates.push(NodeValue { node, value });
                }
                GraphStatement::Position { node, value } => {
                    let node = line.with_text(node);
                    sorted.positions.push(NodeValue { node, value });
                }
                GraphStatement::Other(text) => {
                    let had_comment = text.len() < line.text.len();
                    notes.is_lossy |= had_comment;
                    sorted.others.push(line.with_text(text));
                }
            }
        }
        Ok(sorted)
    }
}

/// Makes a graph that has every node that is named, and no edges yet.
fn make_nodes(edges: &[EdgeLine], declared: &[NumberedLine]) -> Result<Board, ReadError> {
    let ends = edges
        .iter()
        .flat_map(|EdgeLine { line, edge }| edge.ends().map(|end| line.with_text(end)));
    let names = ends.chain(declared.iter().copied());
    make_graph(names.map(|written| (written.number, parse_name(written.text))))
}

fn find_node(graph: &Board, written: NumberedLine) -> Result<Pos, ReadError> {
    let name = parse_name(written.text);
    graph
        .locate(&name)
        .map_err(|cause| written.with_text(&name).quoting_error(cause))
}

/// Turns the edges into links, each with its line number. An edge from a node to itself is skipped.
fn make_links(
    graph: &Board,
    edges: &[EdgeLine],
    notes: &mut ReadNotes,
) -> Result<Vec<(usize, Link)>, ReadError> {
    let mut links = Vec::new();
    for &EdgeLine { line, edge } in edges {
        let link = edge.to_link(line, |end| find_node(graph, end))?;
        if link.from != link.to {
            links.push((line.number, link));
            continue;
        }
        notes.is_lossy = true;
        if notes.notices.len() < MAX_NOTICES {
            let name = graph.name(link.from);
            notes.add(format!(
                "line {} joins {name} to itself, and is skipped",
                line.number
            ));
        }
    }
    Ok(links)
}

/// Reads one kind of value, called `what`, for some nodes. A node may be given the same value
/// twice, but not two different values.
fn read_node_values<T: Copy + PartialEq>(
    graph: &Board,
    lines: &[NodeValue],
    what: &str,
    parse: fn(NumberedLine) -> Result<T, ReadError>,
) -> Result<Vec<(Pos, T)>, ReadError> {
    let mut first_given = HashMap::new();
    let mut values = Vec::new();
    for &NodeValue { node: line, value } in lines {
        let node = find_node(graph, line)?;
        let value = parse(line.with_text(value))?;
        match first_given.get(&node) {
            None => {
                first_given.insert(node, (line.number, value));
                values.push((node, value));
            }
            Some(&(first_line, first_value)) if first_value != value => {
                let name = graph.name(node);
                return Err(line.error(format!("{name} has another {what} on line {first_line}")));
            }
            Some(_) => {}
        }
    }
    Ok(values)
}

pub(in crate::formats::text::graph) fn place_cat_and_bones(
    header: &Header,
    graph: &mut Board,
) -> Result<(), ReadError> {
    let cat = header.from.map(|name| find_node(graph, name)).transpose()?;
    graph.set_cat(cat);
    let mut bones = Vec::new();
    for &name in &header.to {
        bones.push(find_node(graph, name)?);
    }
    graph.set_bones(bones);
    Ok(())
}
