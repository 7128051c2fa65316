//! Deciding whether some text is a graph or a board.
//!
//! `1 2 5` could be an edge or three tiles. If the user has not said which, the text is a graph only
//! if it certainly is one, or if it probably is one and does not open as a board.

use std::collections::HashSet;

use super::{
    build::build,
    listing::{Certainty, ListedNode, Listing},
    node_table::add_node_tables,
    own::{self, Detected},
    syntax, words,
};
use crate::{
    Board,
    formats::{
        error::ReadError,
        input::{excerpt, lines},
        map::Loaded,
        options::{MapKind, ReadOptions},
        text::edge::WrittenEdge,
    },
};

/// In a longer file, a graph is looked for only if there is some sign of one. This keeps large
/// boards quick to open.
const SMALL_FILE_BYTES: usize = 100_000;

/// Fewer names with numbers may be the settings above a board.
const MIN_TABLE_ROWS: usize = 4;

const NO_GRAPH: &str = "no graph was found here: write each edge on a line, as in `A B 3`";

/// Reads `source` as a graph, or else calls `read_board`.
pub(in crate::formats) fn read_graph_or_board(
    source: &str,
    options: &ReadOptions,
    read_board: impl Fn() -> Result<Loaded, ReadError>,
) -> Result<Loaded, ReadError> {
    // Only a board has symbols, so a legend says that this is one.
    let wants_board = match options.kind {
        Some(kind) => kind == MapKind::Board,
        None => !options.legend.is_empty(),
    };
    let mut loaded = if wants_board {
        let mut board = read_board()?;
        board.could_be_either = source.len() <= SMALL_FILE_BYTES && syntax::read(source).is_some();
        board
    } else {
        choose(source, options, read_board)?
    };
    if loaded.map.board.is_graph() {
        add_node_tables(&mut loaded, options)?;
    }
    Ok(loaded)
}

fn choose(
    source: &str,
    options: &ReadOptions,
    read_board: impl Fn() -> Result<Loaded, ReadError>,
) -> Result<Loaded, ReadError> {
    let detected = own::detect(source);
    if !detected.is_ours
        && let Some(listing) = syntax::read_named_format(source)
    {
        return build(listing, options);
    }
    let is_code = !detected.is_ours && syntax::is_code(source);
    if detected.is_graph && !is_code {
        return read_dashes_and_arrows(source, &detected, options);
    }
    if detected.is_ours {
        return read_board();
    }

    let wants_graph = (detected.names_nodes && !is_code) || asks_for_graph(options);
    let top = &source[..source.floor_char_boundary(SMALL_FILE_BYTES)];
    let looks_at_once =
        wants_graph || source.len() <= SMALL_FILE_BYTES || words::has_small_word(top);
    let listing = looks_at_once.then(|| syntax::read(source)).flatten();
    match listing {
        Some(listing) if listing.certainty == Certainty::Certain => build(listing, options),
        Some(listing) if wants_graph => {
            let mut graph = build(listing, options)?;
            graph.could_be_either = read_board().is_ok();
            Ok(graph)
        }
        None if options.kind == Some(MapKind::Graph) => {
            // `A-B` is too much like a board to be detected.
            own::read(source, options.direction).map_err(|_| {
                better_error(source, options).unwrap_or_else(|| ReadError::new(NO_GRAPH))
            })
        }
        listing => match read_board() {
            Ok(board) => Ok(offering_graph(board, listing.as_ref())),
            Err(error) => {
                let listing = if looks_at_once {
                    listing
                } else {
                    syntax::read(source)
                };
                match listing.filter(|listing| listing.certainty >= Certainty::Likely) {
                    Some(listing) => build(listing, options),
                    None => Err(better_error(source, options).unwrap_or(error)),
                }
            }
        },
    }
}

/// A message about tiles would only confuse someone who has brought part of a graph.
fn better_error(source: &str, options: &ReadOptions) -> Option<ReadError> {
    if source.len() > SMALL_FILE_BYTES || syntax::is_code(source) {
        return None;
    }
    let nodes = syntax::read_nodes(source, &words::has_several_letters);
    let names: HashSet<_> = nodes.iter().map(|node| &node.id).collect();
    // A file of settings has names and numbers too.
    if names.len() == nodes.len() && names.len() >= MIN_TABLE_ROWS && !source.contains([':', '=']) {
        return Some(ReadError::new(
            "this is a table of nodes, with no edges: open the graph, and add this file to it. Use --nodes FILE for that",
        ));
    }
    let has_name = options
        .node_names
        .iter()
        .any(|name| name.starts_with(char::is_alphabetic));
    has_name.then(|| ReadError::new(NO_GRAPH))
}

fn asks_for_graph(options: &ReadOptions) -> bool {
    options.kind == Some(MapKind::Graph)
        || !options.node_names.is_empty()
        || options.direction.is_some()
        || options.cost_column.is_some()
        || !options.node_tables.is_empty()
}

/// Tells the user if a board would also make a graph.
fn offering_graph(mut board: Loaded, listing: Option<&Listing>) -> Loaded {
    let Some(listing) = listing else {
        return board;
    };
    board.could_be_either = true;
    if listing.certainty == Certainty::Likely {
        board.notices.push(format!(
            "this is read as a board, but it could also be {}. Use --as graph for that",
            listing.form
        ));
    }
    board
}

/// Other people write dashes and arrows too, as in `A -> B, C`. Our own reader refuses such a file,
/// or takes a whole list for one name, or skips its rows of nodes.
fn read_dashes_and_arrows(
    source: &str,
    detected: &Detected,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let mut ours = own::read(source, options.direction);
    if !detected.is_ours
        && let Ok(loaded) = &ours
        && let Some(error) = find_cells_in_name(&loaded.map.board, source)
    {
        ours = Err(error);
    }
    let has_failed = match &ours {
        Ok(loaded) => has_list_as_name(&loaded.map.board),
        // In a file that has our keys, the error is a typing mistake.
        Err(_) => !detected.names_nodes,
    };
    let has_skipped_lines =
        !detected.names_nodes && ours.as_ref().is_ok_and(|loaded| !loaded.native);
    if !detected.is_ours
        && (has_failed || has_skipped_lines)
        && let Some(listing) = syntax::read(source)
        && !has_edges_as_names(&listing)
        && (has_failed || listing.nodes.iter().any(ListedNode::has_numbers))
        && let Ok(theirs) = build(listing, options)
    {
        return Ok(theirs);
    }
    if let Ok(loaded) = &mut ours
        && options.cost_column.is_some()
    {
        loaded
            .notices
            .push("--cost changes nothing here: each edge has one cost".into());
    }
    ours
}

/// Whether rows such as `1,A->B,3` have been read as edges from `1` to a node called `A->B`.
fn has_edges_as_names(listing: &Listing) -> bool {
    listing.edges.iter().all(|edge| {
        words::is_number(&edge.from) && WrittenEdge::parse_without_cost(&edge.to).is_some()
    })
}

/// Whether some node's name is really more than one thing, as `B, C` and `B -` are.
fn has_list_as_name(graph: &Board) -> bool {
    let is_node = |word: &str| graph.node(word).is_some();
    graph.positions().any(|node| {
        let name = graph.name(node);
        let nodes_in_name = name
            .split([',', ';', ' ', '(', ':'])
            .filter(|word| is_node(word))
            .count();
        let is_list = if name.contains([',', ';']) {
            nodes_in_name > 0 || name.split(',').any(is_node)
        } else {
            nodes_in_name > 1
        };
        // No arrow starts at a list.
        name.ends_with(" -") || (is_list && graph.links_from(node).is_empty())
    })
}

/// Our own reader knows nothing of columns, so it takes `B;3` in the row `A - B;3` for one name.
fn find_cells_in_name(graph: &Board, source: &str) -> Option<ReadError> {
    let has_cells = |name: &&str| {
        let cells = || name.split([',', ';', '|']).map(str::trim);
        // A node may be named by its place, as `2,1` and `(2, 1, 0)` are.
        let is_place = name.starts_with(['(', '['])
            || (cells().all(words::is_number) && !name.contains([';', '|']));
        !is_place && cells().any(words::is_number)
    };
    let mut names = graph.nodes().iter().map(|node| &*node.name);
    let name = names.find(has_cells)?;
    let line = lines(source).find(|line| line.text.contains(name))?;
    let is_quoted = line.text.contains(&format!("\"{name}\""));
    (!is_quoted).then(|| {
        line.error(format!(
            "`{}` looks like a name and a number: write each edge as `A,B,3`, or put the name in quotes",
            excerpt(name)
        ))
    })
}
