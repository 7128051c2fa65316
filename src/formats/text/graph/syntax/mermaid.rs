//! Reading a Mermaid flowchart, as in `A[Home] -->|3| B`.

use crate::formats::{
    input::{excerpt, trimmed_lines},
    options::Direction,
    text::{
        find_rows::is_decoration,
        graph::listing::{ListedEdge, ListedNode, Listing, Values},
    },
};

/// Lines that start with one of these only say how the chart is drawn.
const DRAWING_WORDS: [&str; 10] = [
    "subgraph",
    "end",
    "direction",
    "style",
    "classDef",
    "class",
    "linkStyle",
    "click",
    "accTitle:",
    "accDescr:",
];

/// The chart must start within this many lines. A title or a whole page of notes may come first.
const START_SEARCH_LINES: usize = 100;

/// No label is longer.
const MAX_LABEL_BYTES: usize = 400;

/// What joins two nodes.
struct Connector<'a> {
    /// `None` for an invisible link, which only moves the nodes in the drawing.
    direction: Option<Direction>,
    label: &'a str,
}

pub(super) fn read(source: &str) -> Option<Listing> {
    let mut lines = trimmed_lines(source);
    let (number, first_statements) = lines
        .by_ref()
        .take(START_SEARCH_LINES)
        .find_map(|line| Some((line.number, after_start(line.text)?)))?;
    let mut listing = Listing::new("Mermaid", Some(Direction::OneWay));
    let later = lines
        .take_while(|line| !is_decoration(line.text))
        .map(|line| (line.number, line.text));
    for (number, text) in [(number, first_statements)].into_iter().chain(later) {
        // In DOT, a brace may come on the line after `graph`.
        if text.starts_with('{') {
            return None;
        }
        let mut rest = text.split("%%").next().unwrap_or_default();
        while listing.fault.is_none() && !rest.is_empty() {
            match read_statement(rest, number, &mut listing) {
                Some(after) => rest = after,
                None => listing.refuse(
                    number,
                    &format!("`{}` is not an edge, such as `A -->|3| B`", excerpt(text)),
                ),
            }
        }
    }
    Some(listing)
}

/// What follows `graph LR` or `flowchart TD`, if the line starts so.
fn after_start(text: &str) -> Option<&str> {
    if text == "flowchart" {
        return Some("");
    }
    let rest = text
        .strip_prefix("graph ")
        .or(text.strip_prefix("flowchart "))?
        .trim_start();
    let rest = ["LR", "RL", "TB", "TD", "BT"]
        .iter()
        .find_map(|way| rest.strip_prefix(way))?;
    (rest.is_empty() || rest.starts_with([';', ' '])).then(|| rest.trim_start_matches([';', ' ']))
}

/// Reads nodes and the connectors between them up to a `;`, and returns what follows.
fn read_statement<'a>(text: &'a str, line: usize, listing: &mut Listing) -> Option<&'a str> {
    if DRAWING_WORDS.contains(&text.split([' ', '\t', ';']).next()?) {
        return Some("");
    }
    let mut rest = text;
    let mut sources = read_nodes(&mut rest, line, listing)?;
    while !rest.is_empty() && !rest.starts_with(';') {
        let connector = read_connector(&mut rest)?;
        let targets = read_nodes(&mut rest, line, listing)?;
        let mut values = Values::default();
        if !connector.label.is_empty() {
            values.set("label", connector.label);
        }
        for from in sources.iter().filter(|_| connector.direction.is_some()) {
            for to in &targets {
                listing.add_edge(ListedEdge {
                    direction: connector.direction,
                    ..ListedEdge::new(line, from, to, values.clone())
                });
                if listing.fault.is_some() {
                    return None;
                }
            }
        }
        sources = targets;
    }
    Some(rest.trim_start_matches([';', ' ']))
}

/// Reads `A`, `A[Home]` or `A & B` from the start of `rest`.
fn read_nodes<'a>(rest: &mut &'a str, line: usize, listing: &mut Listing) -> Option<Vec<&'a str>> {
    let mut ids = Vec::new();
    loop {
        let id = take_id(rest)?;
        ids.push(id);
        let opening = take_while(rest, |letter| "([{>".contains(letter));
        if !opening.is_empty() {
            let label = match rest.strip_prefix('"') {
                Some(quoted) => {
                    let (label, after) = quoted.split_once('"')?;
                    *rest = after;
                    label
                }
                None => take_while(rest, |letter| !")]}".contains(letter)),
            };
            if take_while(rest, |letter| ")]}".contains(letter)).is_empty() {
                return None;
            }
            listing.add_node(ListedNode {
                label: Some(label.into()),
                ..ListedNode::new(line, id)
            });
        } else if rest.trim().is_empty() && ids.len() == 1 {
            listing.add_node(ListedNode::new(line, id));
        }
        if let Some(class) = rest.strip_prefix(":::") {
            *rest = class;
            take_id(rest)?;
        }
        *rest = rest.trim_start();
        match rest.strip_prefix('&') {
            Some(more) => *rest = more,
            None => return Some(ids),
        }
    }
}

/// A name may have a single hyphen in it, but two start a connector.
fn take_id<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = rest.trim_start();
    let is_end = |&(index, letter): &(usize, char)| match letter {
        '-' => !text[index + 1..].starts_with(char::is_alphanumeric),
        _ => !letter.is_alphanumeric() && letter != '_',
    };
    let length = text
        .char_indices()
        .find(is_end)
        .map_or(text.len(), |(index, _)| index);
    *rest = &text[length..];
    (1..=MAX_LABEL_BYTES)
        .contains(&length)
        .then_some(&text[..length])
}

/// Reads `-->`, `---`, `-->|3|` or `-- 3 -->`, or a dotted or thick form of one.
fn read_connector<'a>(rest: &mut &'a str) -> Option<Connector<'a>> {
    let is_in_line = |letter| "<-=.~>".contains(letter);
    let start = take_while(rest, is_in_line);
    let mut end = start;
    let mut label = "";
    if ["--", "==", "-."].contains(&start.trim_start_matches('<'))
        && !rest.starts_with("x ")
        && !rest.starts_with("o ")
    {
        let length = rest
            .char_indices()
            .find(|&(index, _)| {
                ["--", "==", ".-"]
                    .iter()
                    .any(|end| rest[index..].starts_with(end))
            })?
            .0;
        (label, *rest) = rest.split_at(length);
        end = take_while(rest, is_in_line);
    }
    // A line may end in a cross or a circle.
    let after_other_head = rest
        .strip_prefix("x ")
        .or(rest.strip_prefix("o "))
        .filter(|_| !end.ends_with('>'));
    *rest = after_other_head.unwrap_or(rest).trim_start();
    if let Some(labelled) = rest.strip_prefix('|') {
        (label, *rest) = labelled.split_once('|')?;
    }
    let has_head = end.ends_with('>') || after_other_head.is_some();
    let direction = if has_head && !start.starts_with('<') {
        Direction::OneWay
    } else {
        Direction::BothWays
    };
    (start.len() >= 2 && label.len() <= MAX_LABEL_BYTES).then(|| Connector {
        direction: (!start.starts_with('~')).then_some(direction),
        label: label.trim().trim_matches('"'),
    })
}

fn take_while<'a>(rest: &mut &'a str, is_wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, after) =
        rest.split_at(rest.find(|letter| !is_wanted(letter)).unwrap_or(rest.len()));
    *rest = after;
    taken
}
