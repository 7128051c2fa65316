//! Cutting plain text into rows.
//!
//! Most lines become a row of `cells`. But a cell in quotes may go on for several lines, and a line
//! may be one of our own, such as `from: A`.

use super::cells::{LineCutter, MARKS, Separator, comment_text, split_at_marker};
use crate::formats::{
    input::{self, NumberedLine},
    text::{
        find_rows::is_decoration,
        graph::{
            listing::{Certainty, ListedNode, Listing, MAX_CELLS, MAX_LISTED},
            own::{GraphStatement, NODE_KEY, parse_name, remove_padding},
            shape::{self, Row},
            words,
        },
    },
};

/// A longer line is not cut up. This is room for a node that has every other as its neighbour.
const MAX_LINE_BYTES: usize = 200_000;

/// A cell in quotes may have this many line breaks in it.
const MAX_LINES_IN_CELL: usize = 20;

/// The file's habits are judged by this many lines.
const SAMPLE_LINES: usize = 2000;

/// The separators that this file may be using, the most likely first.
pub(super) fn separators_in(source: &str) -> Vec<Separator> {
    let is_used = |mark: &char| sample(source).any(|line| line.contains(*mark));
    let marks = MARKS.into_iter().filter(is_used).map(Separator::Mark);
    marks.chain([Separator::Spaces]).collect()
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
    /// How many comments have no words, as the rows of a maze such as `#C..#` do.
    wordless_comments: usize,
    /// The line at which the file became too large to read.
    stopped_at: Option<usize>,
}

impl CutText {
    pub fn into_listing(self) -> Option<Listing> {
        let mut listing = shape::read(self.rows)?;
        // The title of a maze, such as `Level one 2`, looks like an edge, but it meets no other.
        if self.wordless_comments > 0 && listing.shared_ends() <= self.wordless_comments {
            listing.certainty = listing.certainty.min(Certainty::Likely);
        }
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
        if comment_text(&text).is_some() && !words::has_small_word(&text) {
            cut.wordless_comments += 1;
        }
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
