//! Finding the graph among all the data in a JSON file or a program.
//!
//! Every list and dictionary is tried as `edges` and as `neighbours`, and the best one wins. Then the others
//! are tried as tables about its `nodes`. A variable's name is a hint, and no more.

mod edges;
mod found;
mod neighbours;
mod nodes;
mod statements;

use self::found::{Found, visit};
use super::literal::{self, Group, Value};
use crate::formats::{
    input::excerpt,
    options::Direction,
    text::graph::{
        listing::{Certainty, ListedNode, Listing},
        words,
    },
};

pub fn read(source: &str) -> Option<Listing> {
    let root = parse(source)?;
    let mut graphs = Vec::new();
    let mut others = Vec::new();
    visit(&root, "", &mut |found| {
        let listing = edges::read_records(found.group)
            .or_else(|| neighbours::read(&found))
            .or_else(|| edges::read_rows(&found));
        let listing = listing.filter(|listing| !is_only_code(&found, listing));
        let looks_inside = listing.is_none();
        match listing {
            Some(listing) => graphs.push((found, listing)),
            None if found.group.items.len() > 1 => others.push(found),
            None => {}
        }
        looks_inside
    });

    let has_costs = |listing: &Listing| {
        listing
            .edges
            .iter()
            .any(|edge| edge.values.iter().next().is_some())
    };
    let graph_count = graphs
        .iter()
        .filter(|(_, listing)| listing.certainty > Certainty::Possible)
        .count();
    // Of equals, `max_by_key` takes the last.
    graphs.reverse();
    let (found, mut listing) = graphs.into_iter().max_by_key(|(found, listing)| {
        (
            listing.certainty,
            !words::is_h(&found.name),
            has_costs(listing),
            listing.edges.len(),
        )
    })?;
    if graph_count > 1 {
        listing.notes.push(format!(
            "the file has {graph_count} graphs, and `{}` on line {} is the one that was read",
            excerpt(&found.name),
            found.line
        ));
    }
    if found.group.is_cut_short || found.parent.is_cut_short {
        listing.refuse(
            found.line,
            "this bracket is never closed: the file is cut short, or too large",
        );
    }
    // A file that starts with a matrix may be a board. Further down a program, it is this graph.
    if listing.certainty == Certainty::Likely && !found.is_at_top() {
        listing.certainty = Certainty::Certain;
    }
    read_settings(&found, source, &mut listing);
    nodes::add_to(&mut listing, &others);
    Some(listing)
}

/// Whether some lines of code have been read as edges between their variables, or a list of steps
/// such as `(0, -1)` has.
fn is_only_code(found: &Found, listing: &Listing) -> bool {
    let real_edges = listing
        .edges
        .iter()
        .filter(|edge| edge.from != edge.to)
        .count();
    let is_expression = |id: &str| {
        id.starts_with('-') || (id.contains(['+', '*', '[']) && !id.contains(char::is_uppercase))
    };
    let has_expression = listing
        .edges
        .iter()
        .any(|edge| edge.ends().into_iter().any(is_expression));
    let is_alone = found.is_at_top() || words::is_about_edges(&found.name);
    real_edges == 0 || has_expression || (real_edges < 3 && !is_alone)
}

/// Reads a file that is only about nodes.
pub fn read_nodes(source: &str, is_node: &dyn Fn(&str) -> bool) -> Vec<ListedNode> {
    let Some(root) = parse(source) else {
        return Vec::new();
    };
    let mut groups = Vec::new();
    visit(&root, "", &mut |found| {
        groups.push(found);
        true
    });
    nodes::read_best(&groups, is_node)
}

fn parse(source: &str) -> Option<Group> {
    if !source.contains(['(', '[', '{']) {
        return None;
    }
    let mut root = literal::parse(source);
    statements::gather(&mut root);
    Some(root)
}

/// Reads what is said beside the edges: `"directed": true`, or `start = 'A'`.
fn read_settings(found: &Found, source: &str, listing: &mut Listing) {
    let mut start = None;
    let mut goal = None;
    if listing.direction.is_none() && source.contains("DiGraph(") {
        listing.direction = Some(Direction::OneWay);
    }
    listing.direction = words::stated_direction(&found.name).or(listing.direction);
    for item in &found.parent.items {
        let (Some(key), Some(value)) = (item.key_text(), item.value.text()) else {
            continue;
        };
        let is_quoted = matches!(item.value, Value::Quoted(_));
        if is_quoted || value.eq_ignore_ascii_case("true") || value.eq_ignore_ascii_case("false") {
            listing.direction = words::direction_of_value(key, value).or(listing.direction);
        }
        if is_quoted && words::is_start(key) {
            start.get_or_insert(value);
        } else if is_quoted && words::is_goal(key) {
            goal.get_or_insert(value);
        }
    }
    listing.ends = start
        .zip(goal)
        .map(|(start, goal)| [start.into(), goal.into()]);
}
