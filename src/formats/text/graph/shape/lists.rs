//! Reading rows that are a node and then its neighbours, such as `A: B 3, C 4`.
//!
//! Numbers that come before the first neighbour are the node's H or its position, as in
//! `Arad 366 Zerind 75`.

use std::collections::HashSet;

use super::row::{Marker, Row, is_name, most_common};
use crate::formats::{
    input::excerpt,
    options::Direction,
    text::graph::{
        listing::{Certainty, ListedEdge, ListedNode, Listing, Values},
        words::{self, is_number},
    },
};

/// One row, read as a list.
struct NeighbourList<'a> {
    row: &'a Row,
    node: &'a str,
    own_numbers: Vec<&'a str>,
    /// Each with its cost, if it has one.
    neighbours: Vec<(&'a str, Option<&'a str>)>,
    /// It has a number or a sign that belongs to nothing.
    has_stray: bool,
}

/// Whether most rows that name two nodes have a colon or an arrow after the first.
pub(super) fn are_marked(rows: &[&Row]) -> bool {
    let is_place =
        |row: &Row| !is_number(&row.cells[0]) && row.cells[1..].iter().all(|cell| is_number(cell));
    let data = rows
        .iter()
        .filter(|row| !row.is_comment && row.cells.len() >= 2 && !is_place(row));
    data.clone().filter(|row| row.marker.is_some()).count() * 2 > data.count()
}

/// Also returns the rows that are not lists.
pub(super) fn read<'a>(rows: &[&'a Row]) -> Option<(Listing, Vec<&'a Row>)> {
    let data = rows
        .iter()
        .filter(|row| !row.is_comment && row.cells.len() >= 2);
    let names_are_numbers =
        data.clone().filter(|row| is_number(&row.cells[0])).count() * 2 > data.count();
    let are_marked = are_marked(rows);
    let mut rest = Vec::new();
    let mut lists = Vec::new();
    for &row in rows {
        let may_be_list =
            !row.is_comment && row.cells.len() >= 2 && (row.marker.is_some() || !are_marked);
        match NeighbourList::new(row, names_are_numbers) {
            Some(list) if may_be_list && !list.neighbours.is_empty() => lists.push(list),
            _ => rest.push(row),
        }
    }

    if names_are_numbers {
        pair_up_numbers(&mut lists);
    }
    let neighbours = lists.iter().flat_map(|list| &list.neighbours);
    let has_costs = neighbours
        .clone()
        .filter(|(_, cost)| cost.is_some())
        .count()
        * 3
        >= neighbours.count();
    rest.extend(take_other_lines(&mut lists, has_costs));
    if !hang_together(&lists, are_marked) {
        return None;
    }

    let has_dashes = lists
        .iter()
        .any(|list| list.row.marker == Some(Marker::Dash));
    let mut listing = if has_dashes {
        Listing::new("rows of edges", None)
    } else {
        Listing::new("neighbour lists", Some(Direction::OneWay))
    };
    listing.certainty = Certainty::Possible;
    for list in &lists {
        list.add_to(&mut listing, has_costs);
    }
    // `E:` is a node with no neighbours, unless it is a heading above them all.
    rest.retain(|row| {
        let name = &row.cells[0];
        let is_node = are_marked
            && row.marker.is_some()
            && row.cells.len() == 1
            && !row.is_comment
            && !words::is_keyword(name)
            && row.line > lists[0].row.line;
        if is_node {
            listing.add_node(ListedNode::new(row.line, name));
        }
        !is_node
    });
    Some((listing, rest))
}

/// `1 2 40 3 70` is two neighbours with costs, if in every row only each second number is a node.
fn pair_up_numbers(lists: &mut [NeighbourList]) {
    let nodes: HashSet<&str> = lists.iter().map(|list| list.node).collect();
    let is_even = |list: &NeighbourList| {
        list.neighbours.len().is_multiple_of(2)
            && list.neighbours.iter().all(|(_, cost)| cost.is_none())
    };
    if !lists.iter().all(is_even) {
        return;
    }
    let count_nodes = |first: usize| {
        let numbers = lists
            .iter()
            .flat_map(|list| list.names().skip(first).step_by(2));
        numbers.filter(|number| nodes.contains(number)).count()
    };
    // The two children in a tree are both nodes, or else both leaves.
    if count_nodes(0) * 2 <= count_nodes(1) * 3
        || lists.iter().all(|list| list.neighbours.len() == 2)
    {
        return;
    }
    for list in lists {
        let numbers: Vec<&str> = list.names().collect();
        list.neighbours = numbers
            .chunks(2)
            .map(|pair| (pair[0], Some(pair[1])))
            .collect();
    }
}

/// Removes the titles, headings and settings, which read as lists too.
fn take_other_lines<'a>(lists: &mut Vec<NeighbourList<'a>>, has_costs: bool) -> Vec<&'a Row> {
    let neighbours: HashSet<&str> = lists.iter().flat_map(NeighbourList::names).collect();
    let mut nodes = HashSet::new();
    let mut repeated = HashSet::new();
    for list in lists.iter() {
        for name in list.names().chain([list.node]).collect::<HashSet<_>>() {
            if !nodes.insert(name) {
                repeated.insert(name);
            }
        }
    }
    let has_cost = |list: &NeighbourList| list.neighbours.iter().any(|(_, cost)| cost.is_some());
    let first_line = lists
        .iter()
        .find(|list| has_cost(list) == has_costs && repeated.contains(list.node))
        .map(|list| list.row.line);
    let last_line = lists
        .iter()
        .rfind(|list| has_cost(list))
        .map_or(0, |list| list.row.line);

    let is_other = |list: &mut NeighbourList| {
        let is_alone = !list
            .names()
            .chain([list.node])
            .any(|name| repeated.contains(name));
        let is_above = first_line.is_some_and(|first| list.row.line < first);
        let is_setting = words::is_keyword(list.node) && !neighbours.contains(list.node);
        let is_surely_edge =
            matches!(list.row.marker, Some(Marker::Arrow | Marker::Dash)) && !is_alone;
        let lacks_cost = has_costs && !has_cost(list) && !is_surely_edge;
        is_setting
            || (is_alone && is_above && !has_cost(list))
            || (lacks_cost && (is_alone || is_above || list.row.line > last_line))
    };
    lists
        .extract_if(.., is_other)
        .map(|list| list.row)
        .collect()
}

/// Any lines of words can be read as lists. In real ones, the neighbours have lists too.
fn hang_together(lists: &[NeighbourList], are_marked: bool) -> bool {
    let nodes: HashSet<&str> = lists.iter().map(|list| list.node).collect();
    let neighbours: HashSet<&str> = lists.iter().flat_map(NeighbourList::names).collect();
    let in_both = nodes.intersection(&neighbours).count();
    if in_both == 0 || (in_both + 1) * 2 < nodes.len() {
        return false;
    }
    if are_marked {
        return true;
    }
    // With no colon, rows that are all alike are more likely edges or tiles.
    let widths = lists.iter().map(|list| list.row.cells.len());
    let usual_width = most_common(widths.clone());
    let are_alike =
        widths.filter(|&width| Some(width) == usual_width).count() * 4 > lists.len() * 3;
    let has_costs = lists.iter().any(|list| list.neighbours[0].1.is_some());
    let are_closed_words = in_both == neighbours.len() && !nodes.iter().any(|node| is_number(node));
    nodes.len() == lists.len() && (has_costs || !are_alike || are_closed_words)
}

impl<'a> NeighbourList<'a> {
    fn new(row: &'a Row, names_are_numbers: bool) -> Option<Self> {
        let mut cells = row.cells.iter().map(|cell| pieces(cell, names_are_numbers));
        let mut first = cells.find(|pieces| !pieces.is_empty())?;
        // A node's own name may end with a number, as in `Room 1: Hall`.
        if row.marker.is_some() && !row.cells[0].contains(['(', '[']) {
            first = vec![&row.cells[0]];
        }
        let mut list = Self {
            row,
            node: first[0],
            own_numbers: Vec::new(),
            neighbours: Vec::new(),
            has_stray: false,
        };
        if names_are_numbers {
            // Only punctuation can tell a cost from a name, so a cost shares its neighbour's cell.
            for cell in cells {
                match cell[..] {
                    [] => {}
                    [name] => list.neighbours.push((name, None)),
                    [name, cost] => list.neighbours.push((name, Some(cost))),
                    _ => list.has_stray = true,
                }
            }
        } else {
            for piece in first[1..].iter().copied().chain(cells.flatten()) {
                list.add_piece(piece);
            }
        }
        Some(list)
    }

    fn add_piece(&mut self, piece: &'a str) {
        if !words::is_number_or_infinity(piece) {
            self.has_stray |= !is_name(piece);
            self.neighbours.push((piece, None));
            return;
        }
        match self.neighbours.last_mut() {
            None => self.own_numbers.push(piece),
            Some((_, cost @ None)) => *cost = Some(piece),
            Some(_) => self.has_stray = true,
        }
    }

    fn names(&self) -> impl Iterator<Item = &'a str> {
        self.neighbours.iter().map(|(name, _)| *name)
    }

    fn add_to(&self, listing: &mut Listing, has_costs: bool) {
        let line = self.row.line;
        let node = ListedNode::new(line, self.node).with_numbers(&self.own_numbers);
        let is_chain = self.row.marker == Some(Marker::Dash) && self.neighbours.len() > 1;
        let costs_agree = self
            .neighbours
            .iter()
            .all(|(_, cost)| cost.is_some() == has_costs);
        let Some(node) = node.filter(|_| costs_agree && !is_chain && !self.has_stray) else {
            let costs = if has_costs {
                "each with a cost"
            } else {
                "with no costs"
            };
            let text = self.row.text();
            listing.refuse(
                line,
                &format!(
                    "`{}` is not a node and its neighbours, {costs}, as the other rows are",
                    excerpt(&text)
                ),
            );
            listing.left_out.push((line, text));
            return;
        };
        listing.add_node(node);
        for &(neighbour, cost) in &self.neighbours {
            let mut edge = ListedEdge::new(line, self.node, neighbour, Values::only(cost));
            if self.row.marker == Some(Marker::Arrow) {
                edge.direction = Some(Direction::OneWay);
            }
            listing.add_edge(edge);
        }
    }
}

/// The names and numbers in one cell, such as `B(3)`, `B:3` or `Fish Shop 3`.
fn pieces(cell: &str, names_are_numbers: bool) -> Vec<&str> {
    // This keeps a decimal comma.
    if !names_are_numbers && is_number(cell) {
        return vec![cell];
    }
    let mut pieces = Vec::new();
    for part in cell.split(|letter| ",;:=()[]{}".contains(letter)) {
        let part = part.trim();
        match part.rsplit_once(char::is_whitespace) {
            Some((name, number)) if is_number(number) => pieces.extend([name, number]),
            _ => pieces.push(part),
        }
    }
    let bare = pieces
        .into_iter()
        .map(|piece| piece.trim_matches([' ', '"', '\'']));
    bare.filter(|piece| !piece.is_empty() && *piece != "-")
        .collect()
}
