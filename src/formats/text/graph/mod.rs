//! Graphs: a map whose lines are edges, or a table of `from,to,cost` rows.

mod form;
mod line;

use std::collections::{HashMap, HashSet};

pub(super) use form::form_of;
use form::{Form, is_too_long};
use line::{Columns, Line, NODE_KEY, name, quoted, runs_on, unpadded};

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
        sheet::narrow,
    },
};

/// Each edge from both ends, three lines a node, and comments.
const MOST_LINES: usize = 4 * Board::MAX_LINKS;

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
            return Err(ReadError::at(
                line,
                "there are more edges than the limit of 100,000",
            ));
        } else if is_too_long(text) {
            return Err(ReadError::at(
                line,
                "this line is too long: a name has at most 100 letters",
            ));
        }
        filled.extend(Some((line, unpadded(text))).filter(|(_, text)| !text.is_empty()));
    }
    let mut header =
        Header::versioned_by(filled.iter().map(|(line, text)| (*line, text.as_str())))?;
    let (mut parts, mut notices) = (Parts::default(), Vec::new());
    for (line, text) in filled.iter().map(|(line, text)| (*line, text)) {
        match Line::parse(text) {
            Line::Comment => header.skipped_lines = true,
            Line::Key(key, value) if key == NODE_KEY => parts.nodes.push((line, value)),
            Line::Key(key, _) if key == "link" => {
                return Err(ReadError::at(line, "a graph has edges, not links"));
            }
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

    notices.extend(lookalikes(&graph).filter(|_| !header.versioned));

    let mut links = Vec::new();
    for (line, edge) in edges {
        let link = edge.link(line, |end| node(&graph, line, end))?;
        if link.from != link.to {
            links.push((line, link));
        } else if notices.len() < 8 {
            notices.push(format!(
                "line {line} joins {} to itself, and is skipped",
                graph.name(link.from)
            ));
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
    graph.set_cat(
        header
            .from
            .map(|(line, end)| node(&graph, line, end))
            .transpose()?,
    );
    graph.set_bones(
        header
            .to
            .iter()
            .map(|(line, end)| node(&graph, *line, end))
            .collect::<Result<Vec<_>, _>>()?,
    );
    let map = Map {
        board: graph,
        title: header.title,
        options: header.options,
        your_path: header.your_path,
    };
    Ok(Loaded {
        notices,
        native: form == Form::Edges && !header.skipped_lines,
        ..Loaded::new(map)
    })
}

/// The edges among the `lines` that say nothing else. Any above the first edge may be a title or a table's heading.
fn edges<'a>(
    lines: &[(usize, &'a str)],
    form: Form,
    header: &mut Header,
    notices: &mut Vec<String>,
) -> Result<Vec<(usize, Edge<'a>)>, ReadError> {
    let mut headings = lines
        .iter()
        .take(8)
        .enumerate()
        .filter(|_| form == Form::Table);
    let heading = headings.find_map(|(index, (_, text))| Some((index, Columns::named_in(text)?)));
    let (heading, columns) = heading.map_or((None, Columns::USUAL), |(index, columns)| {
        (Some(index), columns)
    });
    match (&columns.candidates[..], heading.map(|index| lines[index].0)) {
        ([only], _) => notices.push(format!(
            "the column `{}` is taken as the cost",
            excerpt(only)
        )),
        ([_, ..], Some(line)) => {
            return Err(ReadError::at(
                line,
                "more than one column could be the cost: head one `cost`",
            ));
        }
        _ => {}
    }
    let parse = |text: &'a str| {
        if form == Form::Table {
            columns.edge(text)
        } else {
            Edge::parse(text)
        }
    };
    let is_priced = |(_, text): &(usize, &'a str)| {
        parse(text).is_some_and(|edge| edge.cost.is_some_and(is_costlike))
    };
    let has_costs = lines.iter().any(is_priced);
    let is_edge = |at: &(usize, &'a str)| {
        // An edge whose cost is missing or mistyped still has a node in common with the rest.
        let shares = |end: &&str| {
            lines.iter().any(|other| {
                other.0 > at.0 && parse(other.1).is_some_and(|it| it.ends.contains(end))
            })
        };
        is_priced(at) || parse(at.1).is_some_and(|edge| !has_costs || edge.ends.iter().any(shares))
    };
    let above = heading
        .or_else(|| lines.iter().take(8).position(is_edge))
        .unwrap_or(0);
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
            (None, Form::Table) => fault(&format!(
                "is not a row of {} cells, such as `A,B,3`",
                columns.count
            )),
            (None, Form::Edges) => {
                fault("is none of `A - B 3`, `A -> B 3`, `h(A) = 2` and `at(A) = 0,1`")
            }
        })?;
        if has_costs && edge.cost.is_none() {
            return Err(fault("does not end with its cost, as the other edges do"));
        }
        if form == Form::Edges && edge.ends.into_iter().any(runs_on) {
            return Err(fault(
                "looks like more than one edge: give each its own line, or put the name in quotes",
            ));
        }
        let has_number_inside = |end: &str| {
            !end.starts_with(['"', '(']) && end.split_whitespace().skip(1).any(is_costlike)
        };
        if form == Form::Edges && !has_costs && has_number_inside(edge.ends[1]) {
            return Err(fault(
                "should end with its cost as a bare number, with no unit",
            ));
        }
        edges.push((line, edge));
    }
    if !has_costs && !edges.is_empty() {
        notices.push("no edge has a cost, so each costs 1".into());
    }
    let starts: HashSet<_> = edges.iter().map(|(_, edge)| edge.ends[0]).collect();
    let might_be_name = |edge: &Edge| {
        edge.cost
            .is_some_and(|cost| starts.contains(&*format!("{} {cost}", edge.ends[1])))
    };
    if let Some((line, edge)) = edges
        .iter()
        .find(|(_, edge)| form == Form::Edges && !header.versioned && might_be_name(edge))
    {
        notices.push(format!(
            "on line {line} the last number is taken as the cost, and `{}` as the name",
            excerpt(edge.ends[1])
        ));
    }
    let is_rounded = |cost: &str| {
        cost.split(['.', ','])
            .nth(1)
            .is_some_and(|it| it.trim_end_matches('0').len() > 6)
    };
    if let Some((line, _)) = edges
        .iter()
        .find(|(_, edge)| edge.cost.is_some_and(is_rounded))
    {
        notices.push(format!(
            "costs are rounded to six decimals, as on line {line}"
        ));
        header.skipped_lines = true;
    }
    Ok(edges)
}

fn nodes(edges: &[(usize, Edge)], declared: &[(usize, &str)]) -> Result<Board, ReadError> {
    let mut names = HashSet::new();
    let ends = edges
        .iter()
        .flat_map(|(line, edge)| edge.ends.map(|end| (*line, end)));
    for (line, name) in ends
        .chain(declared.iter().copied())
        .map(|(line, text)| (line, name(text)))
    {
        check_name(&name).map_err(|error| ReadError::at(line, error))?;
        if names.insert(name) && names.len() > Board::MAX_NODES {
            return Err(ReadError::at(
                line,
                "there are more nodes than the limit of 10,000",
            ));
        }
    }
    Board::graph(names).map_err(|error| match error {
        BoardError::Nodes => {
            ReadError::new("this graph has no edges: write each on a line, as in `A - B 3`")
        }
        _ => error.into(),
    })
}

/// A note on two names that were most likely meant as one.
fn lookalikes(graph: &Board) -> Option<String> {
    let mut seen = HashMap::new();
    graph.nodes().iter().find_map(|node| {
        let folded: String = node
            .name
            .trim_end_matches('.')
            .chars()
            .map(narrow)
            .flat_map(char::to_lowercase)
            .collect();
        Some(format!(
            "`{}` and `{}` are two nodes, since they are spelled differently",
            seen.insert(folded, &node.name)?,
            node.name
        ))
    })
}

fn node(graph: &Board, line: usize, text: &str) -> Result<Pos, ReadError> {
    let name = name(text);
    graph
        .locate(&name)
        .map_err(|cause| ReadError::at(line, format!("`{}`: {cause}", excerpt(&name))))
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
            return Err(ReadError::at(
                line,
                format!("{} has another {what} on line {first}", graph.name(node)),
            ));
        }
    }
    Ok(known
        .into_iter()
        .map(|(node, (_, value))| (node, value))
        .collect())
}

fn position(line: usize, text: &str) -> Result<[i64; 2], ReadError> {
    let parts = text
        .split(|it: char| it.is_whitespace() || ",;()".contains(it))
        .filter(|part| !part.is_empty());
    let number = |part: &str| {
        part.parse()
            .ok()
            .filter(|it: &f64| it.abs() <= (FARTHEST / WHOLE) as f64)
    };
    let numbers: Option<Vec<_>> = parts
        .map(|part| Some((number(part)? * WHOLE as f64).round() as i64))
        .collect();
    let cause = || {
        format!(
            "`{}`: a position is two numbers of at most a billion, such as 3,1.5",
            excerpt(text)
        )
    };
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| ReadError::at(line, cause()))
}

/// All that follows the title and the options.
pub(super) fn write(graph: &Board, text: &mut String) {
    let name = |node: Pos| quoted(&graph.name(node));
    let cat = graph.cat().into_iter().map(|cat| ("from", cat));
    let is_alone =
        |node: &Pos| graph.links_from(*node).is_empty() && graph.links_to(*node).is_empty();
    let alone = graph
        .positions()
        .filter(is_alone)
        .map(|node| (NODE_KEY, node));
    let keys = cat
        .chain(graph.bones().iter().map(|bone| ("to", *bone)))
        .chain(alone);
    let keys = keys
        .filter(|(_, node)| graph.contains(*node))
        .map(|(key, node)| format!("{key}: {}", name(node)));
    let edges = graph.links().iter().map(|link| edge::write(link, name));
    let guessed = graph.nodes().iter().filter(|node| node.h != Cost::ZERO);
    let estimates = guessed.map(|node| format!("h({}) = {}", quoted(&node.name), node.h.exact()));
    let positions = graph.nodes().iter().filter_map(|node| {
        let [x, y] = node.at?.map(|it| it as f64 / WHOLE as f64);
        Some(format!("at({}) = {x},{y}", quoted(&node.name)))
    });
    text.extend(
        keys.chain(edges)
            .chain(estimates)
            .chain(positions)
            .map(|line| line + "\n"),
    );
}
