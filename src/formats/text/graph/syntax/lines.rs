//! Cutting plain text into rows of cells.
//!
//! This is CSV's quoting, and also what people type by hand: brackets around a row, a colon or an
//! arrow after its first cell, comments, and our own keys such as `from: A`.

use super::literal;
use crate::formats::{
    input::{self, NumberedLine},
    text::{
        field::strip_quotes,
        find_rows::is_decoration,
        graph::{
            listing::{ListedNode, Listing, MAX_CELLS, MAX_LISTED},
            own::{GraphStatement, NODE_KEY, parse_name, remove_padding, without_comment},
            shape::{self, Marker, Row},
            words::{self, is_number},
        },
    },
};

/// In the order that they are tried. The comma is last, since beside another it may be a decimal
/// comma.
const MARKS: [char; 4] = ['\t', ';', '|', ','];

/// The longest come first, so that `-->` is not read as `->`.
const MARKERS: [(&str, Marker); 12] = [
    ("<->", Marker::Dash),
    ("-->", Marker::Arrow),
    ("->", Marker::Arrow),
    ("=>", Marker::Arrow),
    ("→", Marker::Arrow),
    ("↔", Marker::Dash),
    (" -- ", Marker::Dash),
    (" - ", Marker::Dash),
    (" – ", Marker::Dash),
    (" — ", Marker::Dash),
    (":", Marker::Colon),
    ("=", Marker::Colon),
];

/// A longer line is not cut up. This is room for a node that has every other as its neighbour.
const MAX_LINE_BYTES: usize = 200_000;

/// A cell in quotes may have this many line breaks in it.
const MAX_LINES_IN_CELL: usize = 20;

/// The file's habits are judged by this many lines.
const SAMPLE_LINES: usize = 2000;

/// What stands between two cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Mark(char),
    Spaces,
}

impl Separator {
    /// The separators that this file may be using, the most likely first.
    pub fn found_in(source: &str) -> Vec<Self> {
        let is_used = |mark: &char| sample(source).any(|line| line.contains(*mark));
        let marks = MARKS.into_iter().filter(is_used).map(Self::Mark);
        marks.chain([Self::Spaces]).collect()
    }
}

fn sample(source: &str) -> impl Iterator<Item = &str> + Clone {
    let lines = input::lines(source)
        .take(SAMPLE_LINES)
        .map(|line| line.text.trim().trim_end_matches(MARKS));
    lines.filter(|line| {
        !line.is_empty() && line.len() <= MAX_LINE_BYTES && comment_text(line).is_none()
    })
}

/// A file's rows, and the lines that mean what they do in our own form.
#[derive(Default)]
pub(super) struct CutText {
    pub rows: Vec<Row>,
    pub nodes: Vec<ListedNode>,
    key_lines: Vec<(usize, String)>,
    /// The line at which the file became too large to read.
    stopped_at: Option<usize>,
}

impl CutText {
    pub fn into_listing(self) -> Option<Listing> {
        let mut listing = shape::read(self.rows)?;
        // An H for a node that no edge has is a typing mistake.
        let ids = listing.ids();
        if let Some(node) = self
            .nodes
            .iter()
            .find(|node| node.has_numbers() && !ids.contains(&node.id))
        {
            listing.refuse(
                node.line,
                &format!(
                    "`{}`: no edge has a node of that name",
                    input::excerpt(&node.id)
                ),
            );
        }
        listing.nodes.extend(self.nodes);
        listing.key_lines = self.key_lines;
        if let Some(line) = self.stopped_at {
            listing.refuse(
                line,
                "the file is too large: a graph can have 10,000 nodes and 100,000 edges",
            );
        }
        Some(listing)
    }

    /// Returns whether the line was one of our keys, an `h(A) = 2` or an `at(A) = 0,1`.
    fn add_statement(&mut self, line: usize, text: &str) -> bool {
        let named = |name: &str| ListedNode::new(line, &parse_name(name));
        match GraphStatement::parse(text) {
            GraphStatement::Key(pair) if pair.key == NODE_KEY => self.nodes.push(named(pair.value)),
            GraphStatement::Key(_) => self.key_lines.push((line, text.to_owned())),
            GraphStatement::Estimate { node, value } => self.nodes.push(ListedNode {
                h: Some(value.into()),
                ..named(node)
            }),
            GraphStatement::Position { node, value } => {
                let pair = value.trim_matches(['(', ')']);
                let (x, y) = pair.split_once([',', ';', ' ']).unwrap_or((pair, ""));
                self.nodes.push(ListedNode {
                    position: Some([x.trim().into(), y.trim().into()]),
                    ..named(node)
                });
            }
            GraphStatement::Comment | GraphStatement::Other(_) => return false,
        }
        true
    }
}

pub(super) fn cut(source: &str, separator: Separator) -> CutText {
    let marked_lines = sample(source)
        .filter(|line| split_at_marker(line, separator).is_some())
        .count();
    let cutter = LineCutter {
        separator,
        has_markers: marked_lines * 2 >= sample(source).count(),
    };
    let mut cut = CutText::default();
    let mut cell_count = 0;
    let mut lines = input::lines(source);
    let mut line_count = 0;
    while let Some(line) = lines.next() {
        line_count += 1;
        if cell_count > MAX_CELLS || line_count > MAX_LISTED {
            cut.stopped_at = Some(line.number);
            break;
        }
        if line.text.len() > MAX_LINE_BYTES {
            cut.rows
                .extend(Row::new(line.number, vec![input::excerpt(line.text)]));
            continue;
        }
        let whole = with_rest_of_cell(line, &mut lines);
        let text = remove_padding(&whole);
        if is_decoration(&text) || is_rule(&text) || cut.add_statement(line.number, &text) {
            continue;
        }
        // Tabs at the start are empty cells.
        let tabs = &whole[..whole.len() - whole.trim_start_matches('\t').len()];
        if let Some(row) = cutter.cut(line.number, tabs, &text) {
            cell_count += row.cells.len();
            cut.rows.push(row);
        }
    }
    remove_margin(&mut cut.rows);
    cut
}

/// The line, with the lines after it if it ends inside a cell that is in quotes.
fn with_rest_of_cell<'a>(
    line: NumberedLine,
    lines: &mut (impl Iterator<Item = NumberedLine<'a>> + Clone),
) -> String {
    let has_lone_quote = |text: &str| text.matches('"').count() % 2 == 1;
    let opens_cell = || {
        line.text.starts_with('"')
            || [",\"", ";\"", "\t\"", ", \""]
                .iter()
                .any(|start| line.text.contains(start))
    };
    let mut whole = line.text.to_owned();
    if has_lone_quote(line.text)
        && opens_cell()
        && let Some(last) = lines
            .clone()
            .take(MAX_LINES_IN_CELL)
            .position(|next| has_lone_quote(next.text))
    {
        for next in lines.take(last + 1) {
            whole = whole + " " + next.text;
        }
    }
    whole
}

/// Whether a line only underlines a heading, as `-----` and `|---|---|` do.
fn is_rule(text: &str) -> bool {
    ["---", "===", "___"].iter().any(|rule| text.contains(rule))
        && !text.contains(char::is_alphanumeric)
}

fn comment_text(text: &str) -> Option<&str> {
    let bare = text
        .strip_prefix('"')
        .filter(|bare| bare.starts_with("# "))
        .unwrap_or(text);
    let rest = ["#", "//", "%"]
        .iter()
        .find_map(|start| bare.strip_prefix(start))?;
    Some(rest.trim_start_matches('#').trim())
}

/// Removes the columns at the left that are empty in every row.
fn remove_margin(rows: &mut [Row]) {
    let empty_cells = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
    let tables = rows
        .iter()
        .filter(|row| !row.is_comment && row.cells.len() > 1);
    let margin = tables.map(empty_cells).min().unwrap_or(0);
    for row in rows {
        let count = margin.min(empty_cells(row));
        row.cells.drain(..count);
    }
}

struct LineCutter {
    separator: Separator,
    /// Most lines have a colon or an arrow after their first cell. If not, one may be in a name.
    has_markers: bool,
}

impl LineCutter {
    fn cut(&self, line: usize, tabs: &str, text: &str) -> Option<Row> {
        let comment = comment_text(text).map(|comment| comment.replace('"', ""));
        let text = comment.as_deref().unwrap_or_else(|| without_comment(text));
        let (text, values) = literal::split_off_dictionary(without_brackets(text));

        let marked = split_at_marker(text, self.separator).filter(|_| {
            self.has_markers || comment.is_some() || !text.contains(MARKS) || text.ends_with(')')
        });
        let mut is_spaced = false;
        let cells = if let Some((head, marker, rest)) = marked {
            let rest = without_brackets(rest.trim());
            let mut cells = vec![unquoted(head)];
            if marker == Marker::Dash && rest.contains(" - ") {
                cells.extend(rest.split(" - ").map(unquoted));
            } else if rest.starts_with('(') && !rest[1..].contains('(') {
                cells.push(unquoted(rest));
            } else {
                cells.extend(split(rest, self.separator));
            }
            cells
        } else if let Some(cells) = pair_with_cost(text) {
            cells
        } else {
            let separator = self.separator_of(text);
            is_spaced = separator == Separator::Spaces;
            let margin = if separator == Separator::Mark('\t') {
                tabs
            } else {
                ""
            };
            split(&format!("{margin}{text}"), separator)
        };
        Some(Row {
            marker: marked.map(|(_, marker, _)| marker),
            values,
            is_comment: comment.is_some(),
            is_spaced,
            ..Row::new(line, with_position_apart(cells))?
        })
    }

    /// A line that lacks the file's separator, such as a title, is cut by what it has.
    fn separator_of(&self, text: &str) -> Separator {
        let Separator::Mark(usual) = self.separator else {
            return Separator::Spaces;
        };
        let mut marks = [usual].into_iter().chain(MARKS);
        let found =
            marks.find(|&mark| outside_quotes_and_brackets(text).any(|(_, letter)| letter == mark));
        found.map_or(Separator::Spaces, Separator::Mark)
    }
}

/// From `A` and `(3, 4)` to `A`, `3` and `4`. After a numbered node, that may be a neighbour and its
/// cost, and it stays whole.
fn with_position_apart(cells: Vec<String>) -> Vec<String> {
    if let [name, pair] = &cells[..]
        && name.starts_with(char::is_alphabetic)
        && let Some(position) = words::pair_of_numbers(pair)
    {
        return [name, position[0], position[1]].map(String::from).to_vec();
    }
    cells
}

/// From `(A, B, 3)` to `A, B, 3`, and from `| A | B |` to `A | B`.
fn without_brackets(text: &str) -> &str {
    for (open, close) in [('[', ']'), ('{', '}'), ('|', '|'), ('(', ')')] {
        if let Some(inner) = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close))
            // `(B, 3), (C, 4)` is not one pair of brackets, and `(B, 3)` is one cell.
            && (open == close || !inner.contains(close))
            && (open != '(' || inner.matches(',').count() != 1 || !inner.contains(|letter: char| letter.is_ascii_digit()))
        {
            return inner.trim();
        }
    }
    text
}

/// The first cell, the colon or arrow after it, and the rest of the line.
fn split_at_marker(text: &str, separator: Separator) -> Option<(&str, Marker, &str)> {
    let (index, spelling, marker) = outside_quotes_and_brackets(text).find_map(|(index, _)| {
        let (spelling, marker) = MARKERS
            .iter()
            .find(|(spelling, _)| text[index..].starts_with(spelling))?;
        Some((index, spelling, *marker))
    })?;
    let head = text[..index].trim();
    let rest = &text[index + spelling.len()..];
    // In `A B:3 C:4` the first colon comes after the second cell.
    let is_two_cells = separator == Separator::Spaces
        && marker == Marker::Colon
        && split(head, separator).len() > 1
        && rest
            .trim_start()
            .starts_with(|first: char| first.is_ascii_digit());
    let is_marker = !head.is_empty() && !head.contains(MARKS) && !is_two_cells;
    (is_marker && !is_matrix_row(text)).then_some((head, marker, rest))
}

/// Whether the dashes in a line stand for "no edge", as in `A 0 - 3`, and do not join two nodes.
fn is_matrix_row(text: &str) -> bool {
    let cells: Vec<&str> = text.split_whitespace().skip(1).collect();
    let is_edge = matches!(cells[..], ["-", to] | ["-", to, "-", _] if to != "-" && to != "0");
    !is_edge && cells.contains(&"-") && cells.iter().all(|&cell| cell == "-" || is_number(cell))
}

/// The cells of an edge that is written `A,B: 3` or `(A, B): 3`.
fn pair_with_cost(text: &str) -> Option<Vec<String>> {
    let (pair, cost) = text
        .rsplit_once([':', '='])
        .filter(|(_, cost)| is_number(cost.trim()))?;
    let (from, to) = pair.trim().trim_matches(['(', ')']).split_once(',')?;
    let is_plain = |name: &str| !name.contains([':', '=', '>', '(']) && !name.contains(MARKS);
    (is_plain(from) && is_plain(to)).then(|| [from, to, cost].map(unquoted).to_vec())
}

fn split(text: &str, separator: Separator) -> Vec<String> {
    let mut cells = Vec::new();
    let mut start = 0;
    for (index, letter) in outside_quotes_and_brackets(text) {
        let is_separator = match separator {
            Separator::Mark(mark) => letter == mark,
            Separator::Spaces => letter.is_whitespace(),
        };
        if is_separator {
            cells.push(&text[start..index]);
            start = index + letter.len_utf8();
        }
    }
    cells.push(&text[start..]);
    if separator == Separator::Spaces {
        // `A, B: 3` has punctuation as well as spaces.
        for cell in &mut cells {
            *cell = cell.trim_end_matches([',', ';', ':', '=']);
        }
        cells.retain(|cell| !cell.is_empty());
    }
    cells.into_iter().map(unquoted).collect()
}

/// The characters at which a line may be cut, each with its byte index. A quote or a bracket that
/// is never closed is an ordinary character.
fn outside_quotes_and_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let has_quotes = text.matches('"').count() % 2 == 0;
    let has_brackets = text.matches(['(', '[']).count() == text.matches([')', ']']).count();
    let mut in_quotes = false;
    let mut depth = 0_usize;
    text.char_indices().filter(move |&(_, letter)| {
        match letter {
            '"' if has_quotes => in_quotes = !in_quotes,
            '(' | '[' if has_brackets && !in_quotes => depth += 1,
            ')' | ']' if !in_quotes => depth = depth.saturating_sub(1),
            _ => {}
        }
        !in_quotes && depth == 0
    })
}

fn unquoted(cell: &str) -> String {
    let cell = cell.trim();
    match strip_quotes(cell) {
        Some(inner) if cell.starts_with('\'') => inner.trim().into(),
        _ if cell.is_ascii() && !cell.contains(['"', ' ', '\t']) => cell.into(),
        _ => parse_name(cell),
    }
}
