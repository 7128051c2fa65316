//! Graphs: a map whose lines are edges, or a table of `from,to,cost` rows.

mod line;

use std::collections::{HashMap, HashSet};

use line::{Columns, Line, NODE_KEY, is_edge, is_row, name, quoted, unpadded};

use super::{
    edge::{self, Edge, is_costlike, read_cost, set_links},
    header::{Header, entry, not_a_key},
};
use crate::{
    Board, BoardError, Cost, Map, Pos,
    board::graph::{FARTHEST, WHOLE, check_name},
    formats::{
        Loaded, ReadError,
        input::{excerpt, lines},
        plain,
    },
};

/// In bytes. Two names of the greatest length fit.
const LONGEST_LINE: usize = 2000;
/// Each edge from both ends, three lines a node, and comments.
const MOST_LINES: usize = 4 * Board::MAX_LINKS;

/// How a file writes its edges.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Edges,
    Table,
}

/// `None` if the text is a board.
pub(super) fn form_of(source: &str) -> Option<Form> {
    let (mut edges, mut rows, mut others, mut names_nodes) = (0, 0, 0, false);
    let mut heading = None;
    let filled = lines(source).filter(|(_, text)| !text.trim().is_empty());
    for text in filled.take(300).map(|(_, text)| if text.len() > LONGEST_LINE { "?".into() } else { unpadded(text) }) {
        match Line::parse(&text) {
            Line::Key(key, _) if key == "link" => return None,
            Line::Key(key, _) => names_nodes |= key == NODE_KEY,
            Line::Estimate(..) | Line::Position(..) => names_nodes = true,
            // A wall's `#` is no comment.
            Line::Comment if text.starts_with('#') && !text.contains(char::is_lowercase) => others += 1,
            Line::Comment | Line::Other("") => {}
            Line::Other(text) if edges + rows == 0 && heading.is_none() && Columns::named_in(text).is_some() => {
                heading = Columns::named_in(text);
            }
            Line::Other(text) => {
                let (is_edge, is_row) = (is_edge(text), heading.map_or_else(|| is_row(text), |it| it.fit(text)));
                // `C - B` alone is a board with a dash for its floor.
                others += usize::from(is_edge && edges == 0 && text.len() <= 5 && !text.contains('>'));
                (edges, rows) = (edges + usize::from(is_edge), rows + usize::from(is_row));
                others += usize::from(!is_edge && !is_row);
            }
        }
    }
    rows += usize::from(heading.is_some() && edges == 0 && (rows > 0 || others == 0));
    let is_graph = names_nodes || edges.max(rows) > others || (edges > 0 && names_an_end(source));
    is_graph.then_some(if rows > edges { Form::Table } else { Form::Edges })
}

fn names_an_end(source: &str) -> bool {
    let mut entries = lines(source).take(300).filter_map(|(_, text)| entry(text));
    entries.any(|(key, value)| ["from", "to"].contains(&key.as_str()) && value.starts_with(char::is_alphabetic))
}

/// A file's lines, sorted by what they say. Each keeps its number.
#[derive(Default)]
struct Parts<'a> {
    nodes: Vec<(usize, &'a str)>,
    estimates: Vec<(usize, &'a str, &'a str)>,
    positions: Vec<(usize, &'a str, &'a str)>,
    others: Vec<(usize, &'a str)>,
}

pub(super) fn read(source: &str, form: Form) -> Result<Loaded, ReadError> {
    let mut filled = Vec::new();
    for (line, text) in lines(source) {
        if filled.len() == MOST_LINES {
            return Err(ReadError::at(line, "there are more edges than the limit of 100,000"));
        } else if text.len() > LONGEST_LINE {
            return Err(ReadError::at(line, "this line is too long: a name has at most 100 letters"));
        }
        filled.extend(Some((line, unpadded(text))).filter(|(_, text)| !text.is_empty()));
    }
    let mut header = Header::versioned_by(filled.iter().map(|(line, text)| (*line, text.as_str())))?;
    let (mut parts, mut notices) = (Parts::default(), Vec::new());
    for (line, text) in filled.iter().map(|(line, text)| (*line, text)) {
        match Line::parse(text) {
            Line::Comment => header.skipped_lines = true,
            Line::Key(key, value) if key == NODE_KEY => parts.nodes.push((line, value)),
            Line::Key(key, _) if key == "link" => return Err(ReadError::at(line, "a graph has edges, not links")),
            Line::Key(key, value) => header.note(line, key, value)?,
            Line::Estimate(node, h) => parts.estimates.push((line, node, h)),
            Line::Position(node, at) => parts.positions.push((line, node, at)),
            Line::Other(edge) => {
                header.skipped_lines |= edge.len() < text.len();
                parts.others.push((line, edge));
            }
        }
    }
    header.apply()?;
    let edges = edges(&parts.others, form, &mut header, &mut notices)?;
    let mut graph = nodes(&edges, &parts.nodes)?;

    let mut links = Vec::new();
    for (line, edge) in edges {
        let link = edge.link(line, |end| node(&graph, line, end))?;
        if link.from != link.to {
            links.push((line, link));
        } else if notices.len() < 8 {
            notices.push(format!("line {line} joins {} to itself, and is skipped", graph.name(link.from)));
        }
        header.skipped_lines |= link.from == link.to;
    }
    for (at, h) in once_each(&graph, &parts.estimates, "H", read_cost)? {
        graph.set_estimate(at, h);
    }
    for (node, at) in once_each(&graph, &parts.positions, "position", position)? {
        graph.move_node(node, at);
    }
    set_links(&mut graph, &links)?;
    graph.set_cat(header.from.map(|(line, end)| node(&graph, line, end)).transpose()?);
    graph.set_bones(header.to.iter().map(|(line, end)| node(&graph, *line, end)).collect::<Result<Vec<_>, _>>()?);
    let map = Map { board: graph, title: header.title, options: header.options };
    Ok(Loaded { notices, native: form == Form::Edges && !header.skipped_lines, ..Loaded::new(map) })
}

/// The edges among the `lines` that say nothing else. Any above the first edge may be a title or a table's heading.
fn edges<'a>(
    lines: &[(usize, &'a str)],
    form: Form,
    header: &mut Header,
    notices: &mut Vec<String>,
) -> Result<Vec<(usize, Edge<'a>)>, ReadError> {
    let mut headings = lines.iter().take(8).enumerate().filter(|_| form == Form::Table);
    let heading = headings.find_map(|(index, (_, text))| Some((index, Columns::named_in(text)?)));
    let columns = heading.map_or(Columns::USUAL, |(_, columns)| columns);
    let parse = |text: &'a str| if form == Form::Table { columns.edge(text) } else { Edge::parse(text) };
    let is_priced = |(_, text): &(usize, &'a str)| parse(text).is_some_and(|edge| edge.cost.is_some_and(is_costlike));
    let has_costs = lines.iter().any(is_priced);
    let is_edge = |at: &(usize, &'a str)| {
        // An edge whose cost is missing or mistyped still has a node in common with the rest.
        let shares = |end: &&str| {
            lines.iter().any(|other| other.0 > at.0 && parse(other.1).is_some_and(|it| it.ends.contains(end)))
        };
        is_priced(at) || parse(at.1).is_some_and(|edge| !has_costs || edge.ends.iter().any(shares))
    };
    let above = heading.map_or_else(|| lines.iter().take(8).position(is_edge).unwrap_or(0), |(index, _)| index);
    for &(line, text) in &lines[..above] {
        if let Some((key, _)) = entry(text).filter(|_| text.starts_with(char::is_lowercase)) {
            return Err(not_a_key(line, &key));
        }
        header.take_words(line, plain(text), notices);
    }

    let mut edges = Vec::new();
    for &(line, text) in &lines[above + usize::from(heading.is_some())..] {
        let fault = |cause: &str| ReadError::at(line, format!("`{}` {cause}", excerpt(text)));
        let edge = parse(text).ok_or_else(|| match (entry(text), form) {
            (Some((key, _)), _) => not_a_key(line, &key),
            (None, Form::Table) => fault(&format!("is not a row of {} cells, such as `A,B,3`", columns.count)),
            (None, Form::Edges) => fault("is none of `A - B 3`, `A -> B 3`, `h(A) = 2` and `at(A) = 0,1`"),
        })?;
        if has_costs && edge.cost.is_none() {
            return Err(fault("does not end with its cost, as the other edges do"));
        }
        edges.push((line, edge));
    }
    if !has_costs && !edges.is_empty() {
        notices.push("no edge has a cost, so each costs 1".into());
    }
    let is_rounded = |cost: &str| cost.split(['.', ',']).nth(1).is_some_and(|it| it.trim_end_matches('0').len() > 6);
    if let Some((line, _)) = edges.iter().find(|(_, edge)| edge.cost.is_some_and(is_rounded)) {
        notices.push(format!("costs are rounded to six decimals, as on line {line}"));
        header.skipped_lines = true;
    }
    Ok(edges)
}

fn nodes(edges: &[(usize, Edge)], declared: &[(usize, &str)]) -> Result<Board, ReadError> {
    let mut names = HashSet::new();
    let ends = edges.iter().flat_map(|(line, edge)| edge.ends.map(|end| (*line, end)));
    for (line, name) in ends.chain(declared.iter().copied()).map(|(line, text)| (line, name(text))) {
        check_name(&name).map_err(|error| ReadError::at(line, error))?;
        if names.insert(name) && names.len() > Board::MAX_NODES {
            return Err(ReadError::at(line, "there are more nodes than the limit of 10,000"));
        }
    }
    Board::graph(names).map_err(|error| match error {
        BoardError::Nodes => ReadError::new("this graph has no edges: write each on a line, as in `A - B 3`"),
        _ => error.into(),
    })
}

fn node(graph: &Board, line: usize, text: &str) -> Result<Pos, ReadError> {
    let name = name(text);
    graph.locate(&name).map_err(|cause| ReadError::at(line, format!("`{}`: {cause}", excerpt(&name))))
}

/// What some lines say of their nodes. A node may be told the same thing twice, but not two things.
fn once_each<T: Copy + PartialEq>(
    graph: &Board,
    lines: &[(usize, &str, &str)],
    what: &str,
    read: fn(usize, &str) -> Result<T, ReadError>,
) -> Result<Vec<(Pos, T)>, ReadError> {
    let mut known = HashMap::new();
    for &(line, name, value) in lines {
        let (node, value) = (node(graph, line, name)?, read(line, value)?);
        let (first, earlier) = *known.entry(node).or_insert((line, value));
        if earlier != value {
            return Err(ReadError::at(line, format!("{} has another {what} on line {first}", graph.name(node))));
        }
    }
    Ok(known.into_iter().map(|(node, (_, value))| (node, value)).collect())
}

fn position(line: usize, text: &str) -> Result<[i64; 2], ReadError> {
    let parts = text.split(|it: char| it.is_whitespace() || ",;()".contains(it)).filter(|part| !part.is_empty());
    let number = |part: &str| part.parse().ok().filter(|it: &f64| it.abs() <= (FARTHEST / WHOLE) as f64);
    let numbers: Option<Vec<_>> = parts.map(|part| Some((number(part)? * WHOLE as f64).round() as i64)).collect();
    let cause = || format!("`{}`: a position is two numbers of at most a billion, such as 3,1.5", excerpt(text));
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| ReadError::at(line, cause()))
}

/// All that follows the title and the options.
pub(super) fn write(graph: &Board, text: &mut String) {
    let name = |node: Pos| quoted(&graph.name(node));
    let cat = graph.cat().into_iter().map(|cat| ("from", cat));
    let is_alone = |node: &Pos| graph.links_from(*node).is_empty() && graph.links_to(*node).is_empty();
    let alone = graph.positions().filter(is_alone).map(|node| (NODE_KEY, node));
    let keys = cat.chain(graph.bones().iter().map(|bone| ("to", *bone))).chain(alone);
    let keys = keys.filter(|(_, node)| graph.contains(*node)).map(|(key, node)| format!("{key}: {}", name(node)));
    let edges = graph.links().iter().map(|link| edge::write(link, name));
    let guessed = graph.nodes().iter().filter(|node| node.h != Cost::ZERO);
    let estimates = guessed.map(|node| format!("h({}) = {}", quoted(&node.name), node.h.exact()));
    let positions = graph.nodes().iter().filter_map(|node| {
        let [x, y] = node.at?.map(|it| it as f64 / WHOLE as f64);
        Some(format!("at({}) = {x},{y}", quoted(&node.name)))
    });
    text.extend(keys.chain(edges).chain(estimates).chain(positions).map(|line| line + "\n"));
}
