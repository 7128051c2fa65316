//! Reading a list that has one entry for each edge, or for each row of a matrix.

use super::found::Found;
use crate::formats::{
    options::Direction,
    text::graph::{
        listing::{Certainty, ListedEdge, Listing},
        shape::{self, Row},
        syntax::literal::{Group, Item, Value},
        words::{self, is_number},
    },
};

/// Words in the name of a variable that holds a board.
const BOARD_WORDS: &[&str] = &["maze", "grid", "board", "level", "tiles"];

/// Words in the name of a variable or a function that holds edges, though not in a heading.
const EDGE_WORDS: &[&str] = &["link", "connect", "route", "cost", "dist", "distance"];

/// `[{"source": "A", "target": "B", "weight": 3}, …]`
pub(super) fn read_records(list: &Group) -> Option<Listing> {
    // One call such as `search(start=a, end=b)` is not a graph.
    if list.items.len() == 1 && list.bracket != '[' {
        return None;
    }
    let [from_key, to_key] = list.items.iter().take(2).find_map(keys_of_ends)?;
    let mut listing = Listing::new("a list of edges", None);
    let mut broken_records = 0;
    for item in &list.items {
        let record = item.value.group()?.values();
        let end = |key| {
            record
                .get(key)
                .filter(|name| !["null", "None"].contains(name))
        };
        let (Some(from), Some(to)) = (end(&from_key), end(&to_key)) else {
            listing.refuse(
                item.line,
                &format!("this edge needs both `{from_key}` and `{to_key}`"),
            );
            broken_records += 1;
            continue;
        };
        let values =
            record.filtered(|key| key != from_key && key != to_key && !words::is_id_or_style(key));
        listing.add_edge(ListedEdge::new(item.line, from, to, values));
    }
    // A dictionary of neighbours may have nodes called `start` and `end`, with costs after them.
    let is_dictionary =
        list.items[0].key.is_some() && listing.edges.iter().all(|edge| is_number(&edge.from));
    (broken_records < listing.edges.len() && !is_dictionary).then_some(listing)
}

fn keys_of_ends(record: &Item) -> Option<[String; 2]> {
    let values = record.value.group()?.values();
    let keys: Vec<&str> = values.iter().map(|(key, _)| key).collect();
    Some(words::find_ends(&keys)?.map(|index| keys[index].into()))
}

/// `[('A', 'B', 3), …]`, `{('A', 'B'): 3}` or a matrix. These are rows like any others.
pub(super) fn read_rows(found: &Found) -> Option<Listing> {
    let items = &found.group.items;
    if items.len() < 2 {
        return None;
    }
    let rows: Vec<Row> = items.iter().map(make_row).collect::<Option<_>>()?;
    let is_quoted = |cell: &Item| matches!(cell.value, Value::Quoted(_));
    let has_strings = items
        .iter()
        .filter_map(cells_of)
        .all(|cells| cells.items.iter().any(is_quoted));
    let has_number = |row: &Row| {
        row.cells.iter().any(|cell| is_number(cell))
            || row.values.iter().any(|(_, value)| is_number(value))
    };
    let is_named_graph =
        words::is_about_edges(&found.name) || words::has_word(&found.name, EDGE_WORDS);
    let is_square = rows.iter().all(|row| row.cells.len() == rows.len());

    // Programs are full of lists of numbers, such as the four directions on a board.
    let may_be_graph = is_named_graph || is_square || (found.name.is_empty() && found.is_at_top());
    if !(has_strings || (may_be_graph && rows.iter().all(has_number))) {
        return None;
    }
    let mut listing = shape::read(rows)?;
    if listing.left_out.len() >= listing.edges.len()
        || (!is_named_graph && listing.shared_ends() == 0)
    {
        return None;
    }
    // `graph['A']['B'] = 3` fills in neighbour lists.
    if items[0].key.is_some() && cells_of(&items[0]).is_some_and(|key| key.bracket == '[') {
        listing.direction = Some(Direction::OneWay);
    }
    if words::has_word(&found.name, BOARD_WORDS) || !(has_strings || is_named_graph || is_square) {
        listing.certainty = Certainty::Possible;
    } else if is_named_graph && !is_square {
        listing.certainty = listing.certainty.max(Certainty::Likely);
    }
    Some(listing)
}

/// The brackets that hold an entry's cells. In a dictionary they are its key.
fn cells_of(entry: &Item) -> Option<&Group> {
    entry.key.as_ref().unwrap_or(&entry.value).group()
}

fn make_row(entry: &Item) -> Option<Row> {
    let group = cells_of(entry)?;
    let mut cells = Vec::new();
    for cell in group.items.iter().filter(|cell| cell.key.is_none()) {
        // The values in `('A', 'B', {'weight': 3})` are read below, with their names.
        let is_dictionary = cell
            .value
            .group()
            .is_some_and(|inner| inner.items.iter().all(|item| item.key.is_some()));
        if !is_dictionary {
            cells.push(cell.value.as_name()?);
        }
    }
    if entry.key.is_some() {
        cells.push(entry.value.text()?.into());
    }
    Some(Row {
        values: group.values(),
        ..Row::new(entry.line, cells)?
    })
}
