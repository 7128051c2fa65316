//! Making a graph from a listing, and telling the user what was read.
//!
//! The file may leave open which value is the cost, which way the edges go, and what the nodes are
//! called. The user's options decide those, or else a guess does, and a note always says which.

mod costs;
mod names;
mod node_values;

use std::collections::{HashMap, HashSet};

pub(super) use node_values::{AddedValues, add_node_values};

use self::costs::Costs;
use super::{
    links::merge,
    listing::{ListedEdge, Listing},
    nodes::{make_graph, note_similar_names},
    own::place_cat_and_bones,
    words,
};
use crate::{
    Board, Cost, Link,
    board::graph::tidy_name,
    formats::{
        error::ReadError,
        input::{NumberedLine, excerpt},
        map::{GraphChoices, Loaded},
        options::{Direction, ReadOptions},
        printable::plain,
        text::{edge::set_links, header::Header, key_value::KeyValue, notes::ReadNotes},
    },
};

/// A note names this many of the lines that were left out.
const MAX_QUOTED_LINES: usize = 3;

pub(super) fn build(mut listing: Listing, options: &ReadOptions) -> Result<Loaded, ReadError> {
    if let Some(fault) = listing.fault.take() {
        return Err(fault);
    }
    let mut notes = ReadNotes::default();
    names::use_labels(&mut listing, &options.node_names, &mut notes);
    let costs = Costs::read(&listing, options.cost_column.as_deref(), &mut notes)?;

    let ends = listing
        .edges
        .iter()
        .flat_map(|edge| edge.ends().map(|id| (edge.line, id)));
    let declared = listing
        .nodes
        .iter()
        .map(|node| (node.line, node.id.as_str()));
    let mut graph = make_graph(ends.chain(declared).map(|(line, id)| (line, tidy_name(id))))?;
    note_similar_names(&graph, &mut notes);
    let added = add_node_values(&mut graph, &listing.nodes)?;

    let mut edges = make_edges(&graph, &listing, &costs.of_edges, &mut notes);
    let usual_direction = match options.direction.or(listing.direction) {
        Some(direction) => direction,
        None => guess_direction(&graph, &edges, &mut notes),
    };
    for (listed, link) in &mut edges {
        let direction = options
            .direction
            .or_else(|| own_direction(listed, &listing));
        link.one_way = direction.unwrap_or(usual_direction) == Direction::OneWay;
    }
    let edges: Vec<_> = edges
        .iter()
        .map(|(listed, link)| (listed.line, *link))
        .collect();
    let direction = common_direction(&edges);
    let links = merge(&graph, &edges, &mut notes);
    set_links(&mut graph, &links)?;

    if options.node_names.len() < 2 {
        place_stated_ends(&listing, &mut graph, &mut notes);
    }
    let mut header = read_header(&listing)?;
    if header.from.is_some() || !header.to.is_empty() {
        place_cat_and_bones(&header, &mut graph)?;
    }
    note_left_out(&listing, &mut header, &mut notes);

    let has_tables = !options.node_tables.is_empty();
    let summary = summarise(&graph, listing.form, direction, &costs, &added, has_tables);
    let mut loaded = Loaded::new(header.into_map(graph));
    loaded.notices.push(summary);
    loaded.notices.extend(listing.notes);
    loaded.notices.extend(notes.notices);
    loaded.graph_choices = Some(GraphChoices {
        direction,
        cost_columns: costs.columns,
        cost_column: costs.column,
    });
    Ok(loaded)
}

/// A one-way link for each listed edge. An edge from a node to itself is skipped.
fn make_edges<'a>(
    graph: &Board,
    listing: &'a Listing,
    costs: &[Cost],
    notes: &mut ReadNotes,
) -> Vec<(&'a ListedEdge, Link)> {
    let mut edges = Vec::new();
    let mut first_loop = None;
    for (listed, &cost) in listing.edges.iter().zip(costs) {
        match listed.ends().map(|id| graph.node(id)) {
            [Some(from), Some(to)] if from != to => {
                edges.push((listed, Link::one_way(from, to, cost)));
            }
            _ => first_loop = first_loop.or(Some(listed)),
        }
    }
    if let Some(ListedEdge { line, from, .. }) = first_loop {
        notes.add(format!(
            "line {line} joins {from} to itself, and such edges are skipped"
        ));
    }
    edges
}

/// The direction that one edge states. Its values count only if the format has no rule of its own.
fn own_direction(edge: &ListedEdge, listing: &Listing) -> Option<Direction> {
    if edge.direction.is_some() || listing.direction.is_some() {
        return edge.direction;
    }
    edge.values
        .iter()
        .find_map(|(key, value)| words::direction_of_value(key, value))
}

/// Edges go both ways, unless the file gives some pair another cost for the way back.
fn guess_direction(
    graph: &Board,
    edges: &[(&ListedEdge, Link)],
    notes: &mut ReadNotes,
) -> Direction {
    let mut cheapest = HashMap::new();
    for (_, link) in edges {
        let cost = cheapest.entry((link.from, link.to)).or_insert(link.cost);
        *cost = link.cost.min(*cost);
    }
    for (listed, link) in edges {
        if let Some(back) = cheapest.get(&(link.to, link.from))
            && *back != cheapest[&(link.from, link.to)]
            && own_direction(listed, &Listing::default()).is_none()
        {
            notes.add(format!(
                "{} to {} on line {} has another cost on the way back, so each edge goes one way",
                graph.name(link.from),
                graph.name(link.to),
                listed.line
            ));
            return Direction::OneWay;
        }
    }
    Direction::BothWays
}

fn common_direction(edges: &[(usize, Link)]) -> Option<Direction> {
    if edges.iter().all(|(_, link)| !link.one_way) {
        Some(Direction::BothWays)
    } else if edges.iter().all(|(_, link)| link.one_way) {
        Some(Direction::OneWay)
    } else {
        None
    }
}

fn place_stated_ends(listing: &Listing, graph: &mut Board, notes: &mut ReadNotes) {
    if let Some([start, goal]) = &listing.ends
        && let (Some(cat), Some(bone)) = (graph.node(start), graph.node(goal))
    {
        graph.set_cat(Some(cat));
        graph.set_bones([bone]);
        notes.add(format!(
            "the file's start is taken to be {start}, and its goal {goal}"
        ));
    }
}

fn read_header(listing: &Listing) -> Result<Header<'_>, ReadError> {
    let mut header = Header::default();
    for (number, text) in &listing.key_lines {
        if let Some(pair) = KeyValue::parse(text) {
            header.add(
                NumberedLine {
                    number: *number,
                    text,
                },
                pair,
            )?;
        }
    }
    header.apply_settings()?;
    Ok(header)
}

/// Words above the first edge become the title, and the user is told of all other such lines.
fn note_left_out(listing: &Listing, header: &mut Header, notes: &mut ReadNotes) {
    let mut lines: Vec<_> = listing.left_out.iter().collect();
    lines.sort();
    if let Some((line, text)) = lines.first()
        && listing.edges.first().is_some_and(|edge| *line < edge.line)
        && text.starts_with(char::is_alphabetic)
    {
        header.add_words(*line, plain(text), notes);
        lines.remove(0);
    }
    let quoted: Vec<_> = lines
        .iter()
        .take(MAX_QUOTED_LINES)
        .map(|(line, text)| format!("line {line}, `{}`", excerpt(text)))
        .collect();
    match lines.len() - quoted.len() {
        _ if lines.is_empty() => {}
        0 => notes.add(format!("left out: {}", quoted.join("; "))),
        more => notes.add(format!("left out: {}; and {more} more", quoted.join("; "))),
    }
}

/// The one note that every imported graph gets.
fn summarise(
    graph: &Board,
    form: &str,
    direction: Option<Direction>,
    costs: &Costs,
    added: &AddedValues,
    has_tables: bool,
) -> String {
    let moves: HashSet<_> = graph
        .all_one_way_links()
        .iter()
        .map(|link| (link.from, link.to, link.cost))
        .collect();
    let one_way = moves
        .iter()
        .filter(|&&(from, to, cost)| !moves.contains(&(to, from, cost)))
        .count();
    let both_ways = (moves.len() - one_way) / 2;
    let ways = match (one_way, both_ways) {
        (0, _) => "both ways".to_owned(),
        (_, 0) => "one way each".to_owned(),
        _ => format!("{one_way} of them one way"),
    };
    let plural = |count: usize| if count == 1 { "" } else { "s" };
    let nodes = graph.nodes().len();
    let edges = one_way + both_ways;
    let mut parts = vec![
        format!(
            "read as {form}: {nodes} node{} and {edges} edge{}, {ways}",
            plural(nodes),
            plural(edges)
        ),
        costs.describe(),
    ];
    parts.extend(
        added
            .describe(graph)
            .map(|values| format!("{values} from this file")),
    );
    if !graph.has_estimates() && !has_tables {
        parts.push("no H".into());
    }
    let advice = match direction {
        Some(Direction::BothWays) => ". Use --directed for one way",
        _ if one_way > 0 => ". Use --undirected for both ways",
        _ => "",
    };
    parts.join("; ") + advice
}
