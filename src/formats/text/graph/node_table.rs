//! Adding a second file to a graph: a table of its nodes' H values, or of their positions.
//!
//! Such a table is only names and numbers, so it is recognised by how well its names fit the graph.

use std::collections::{HashMap, HashSet};

use super::{
    build::add_node_values,
    listing::{Certainty, ListedNode},
    syntax, words,
};
use crate::{
    Board,
    formats::{
        error::ReadError,
        input::{decode, excerpt},
        map::Loaded,
        options::{NodeTable, ReadOptions},
        printable::plain,
    },
};

/// If `table` gives H or positions for the nodes of `graph`, returns the graph with those added and
/// laid out, and a note for the user. `None` means that it is some other file, such as another map.
///
/// # Errors
/// If it is such a table, but has a bad value.
pub(crate) fn with_node_table(
    graph: &Board,
    table: &NodeTable,
) -> Result<Option<(Board, String)>, ReadError> {
    let Ok(decoded) = decode(&table.bytes) else {
        return Ok(None);
    };
    let nodes = find_nodes(graph, &decoded.text);
    // A whole graph may have a table in it, and a few rows of any file may fit by chance.
    if nodes.is_empty() || nodes.len() * 2 < graph.nodes().len() || has_whole_graph(&decoded.text) {
        return Ok(None);
    }
    let mut graph = graph.clone();
    // The old drawing has another scale, so a node that the table lacks must be placed again.
    if nodes.iter().any(|node| node.position.is_some()) {
        graph.forget_positions();
    }
    let note = add(&mut graph, &nodes, &table.name).map_err(|error| error.in_file(&table.name))?;
    graph.lay_out();
    Ok(Some((graph, plain(&note))))
}

/// Whether a file starts like a table of nodes, when there is no graph yet to compare it with.
#[cfg(any(target_family = "wasm", test))]
pub(in crate::formats) fn looks_like_node_table(bytes: &[u8]) -> bool {
    const SAMPLE_BYTES: usize = 4096;
    let sample = String::from_utf8_lossy(&bytes[..bytes.len().min(SAMPLE_BYTES)]);
    // A level's JSON has names with numbers too.
    if syntax::is_code(&sample) {
        return false;
    }
    let mut nodes = syntax::read_nodes(&sample, &|_| true);
    nodes.retain(ListedNode::has_numbers);
    !nodes.is_empty() && !repeats_names(&nodes) && !has_whole_graph(&sample)
}

/// Adds the tables that the user gave with a graph, and offers a heuristic if there is still no H.
pub(super) fn add_node_tables(loaded: &mut Loaded, options: &ReadOptions) -> Result<(), ReadError> {
    let graph = &mut loaded.map.board;
    for table in &options.node_tables {
        let note =
            add_table(graph, table).map_err(|error| ReadError::new(error.in_file(&table.name)))?;
        loaded.notices.push(note);
        loaded.native = false;
    }
    let is_imported = loaded.graph_choices.is_some() || !options.node_tables.is_empty();
    if is_imported && graph.has_positions() && !graph.has_estimates() {
        loaded.notices.push(
            "the nodes have positions but no H. Use --heuristic euclidean for the straight line to the bone".into(),
        );
    }
    Ok(())
}

fn add_table(graph: &mut Board, table: &NodeTable) -> Result<String, ReadError> {
    let nodes = find_nodes(graph, &decode(&table.bytes)?.text);
    if nodes.is_empty() {
        return Err(ReadError::new(
            "this is not a table of the graph's nodes: each row needs a node's name and then H, or x and y, or x, y and H",
        ));
    }
    add(graph, &nodes, &table.name)
}

/// The rows of a table, or none if the text is not one.
fn find_nodes(graph: &Board, source: &str) -> Vec<ListedNode> {
    let name_of: HashMap<_, _> = graph
        .nodes()
        .iter()
        .map(|node| (loose_spelling(&node.name), &node.name))
        .collect();
    let is_node = |name: &str| name_of.contains_key(&loose_spelling(name));
    let mut nodes = syntax::read_nodes(source, &is_node);
    nodes.retain(ListedNode::has_numbers);
    for node in &mut nodes {
        if graph.node(&node.id).is_none()
            && let Some(name) = name_of.get(&loose_spelling(&node.id))
        {
            node.id = name.to_string();
        }
    }
    if repeats_names(&nodes) {
        nodes.clear();
    }
    nodes
}

/// Rows of edges or of tiles start with the same name again and again.
fn repeats_names(nodes: &[ListedNode]) -> bool {
    let different: HashSet<_> = nodes
        .iter()
        .map(|node| (&node.id, node.h.is_some()))
        .collect();
    different.len() * 10 < nodes.len() * 9
}

fn has_whole_graph(source: &str) -> bool {
    let listing = syntax::read_named_format(source).or_else(|| syntax::read(source));
    listing.is_some_and(|listing| listing.certainty == Certainty::Certain)
}

/// One spelling for `Fish Shop` and `fish_shop`, since two files often differ in that way.
fn loose_spelling(name: &str) -> String {
    words::without_point_zero(name)
        .to_lowercase()
        .replace(|letter: char| letter.is_whitespace() || letter == '_', "")
}

/// Returns the note.
fn add(graph: &mut Board, nodes: &[ListedNode], file: &str) -> Result<String, ReadError> {
    let added = add_node_values(graph, nodes)?;
    let values = added.describe(graph).unwrap_or("nothing".into());
    let strangers: Vec<_> = nodes
        .iter()
        .filter(|node| graph.node(&node.id).is_none())
        .collect();
    let left_out = match strangers[..] {
        [] => String::new(),
        [only] => format!("; `{}` is not in the graph", excerpt(&only.id)),
        [first, ..] => format!(
            "; `{}` and {} more are not in the graph",
            excerpt(&first.id),
            strangers.len() - 1
        ),
    };
    Ok(format!("{values} from {file}{left_out}"))
}
