//! The trace table that exams ask for. Each row is one step: the tile or node that was taken, and
//! the open and closed lists after that step.

use std::io::{self, Write};

use console::{Alignment, measure_text_width, pad_str};

use crate::search::{Algorithm, Side, StepLists, Timeline};

/// How many entries of each list are written as text. With whole lists, the size of the table
/// would grow as the square of the number of steps.
const MAX_WRITTEN_ENTRIES: usize = 100;
/// Column widths are measured on this many rows, so that a long table is not built twice.
const MEASURED_ROWS: usize = 100;
/// No cell is padded beyond this many characters.
const MAX_COLUMN_WIDTH: usize = 100;
/// The characters that Markdown could read as markup in a node's name.
const MARKDOWN_SYMBOLS: &str = "\\|<>*_`[&~$";

/// The column titles. That of the open list says which number the list is ordered by.
pub(crate) fn table_heading(timeline: &Timeline) -> [String; 4] {
    let open = match timeline.options().algorithm {
        Algorithm::Dijkstra => "Open, with G",
        Algorithm::Greedy => "Open, with H",
        Algorithm::Bfs => "Open, with moves",
        Algorithm::Dfs => "Open",
        _ => "Open, with F",
    };
    ["Step", "Taken", open, "Closed"].map(String::from)
}

/// The row of step `k`, with at most `max_entries` of each list. An empty cell holds a dash.
pub(crate) fn table_row(timeline: &Timeline, k: usize, max_entries: usize) -> [String; 4] {
    row_with_lists(timeline, k, &timeline.lists_at(k, max_entries))
}

fn row_with_lists(timeline: &Timeline, k: usize, lists: &StepLists) -> [String; 4] {
    let taken = match timeline.taken_at(k) {
        Some((pos, _)) => timeline.board().name(pos),
        None => String::new(),
    };

    let mut open = open_entries(timeline, lists);
    if lists.open_count > open.len() {
        open.push(format!("and {} more", lists.open_count - open.len()));
    }
    let mut closed: Vec<_> = lists
        .closed
        .iter()
        .map(|pos| timeline.board().name(*pos))
        .collect();
    if lists.closed_count > closed.len() {
        closed.insert(0, format!("{} earlier", lists.closed_count - closed.len()));
    }

    let cells = [k.to_string(), taken, open.join(", "), closed.join(", ")];
    cells.map(|cell| if cell.is_empty() { "-".into() } else { cell })
}

/// The start of the open list, in the order in which it will be taken: "A=7", "B=9".
fn open_entries(timeline: &Timeline, lists: &StepLists) -> Vec<String> {
    let board = timeline.board();
    let algorithm = timeline.options().algorithm;
    let mut entries = Vec::new();
    for (pos, tile) in &lists.open {
        let mut entry = board.name(*pos);
        // Depth-first search orders its list by age, so it has no number to show.
        if algorithm != Algorithm::Dfs {
            entry.push('=');
            entry.push_str(&board.format_cost(tile.score.f));
        }
        if algorithm == Algorithm::Bidirectional && tile.side == Side::Bone {
            entry.push_str(" (bone's side)");
        }
        entries.push(entry);
    }
    entries
}

/// Writes steps 0 to `last` as a Markdown table, padded so that it also reads well as plain text.
pub(crate) fn write_table(
    out: &mut impl Write,
    timeline: &Timeline,
    last: usize,
) -> io::Result<()> {
    let mut rows = (0..=last)
        .zip(timeline.lists_in_order(MAX_WRITTEN_ENTRIES))
        .map(|(k, lists)| row_with_lists(timeline, k, &lists).map(|cell| escape_markdown(&cell)));
    let first_rows: Vec<_> = rows.by_ref().take(MEASURED_ROWS).collect();
    let heading = table_heading(timeline);

    let mut widths = heading.each_ref().map(|title| measure_text_width(title));
    for row in &first_rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = measure_text_width(cell).clamp(*width, MAX_COLUMN_WIDTH);
        }
    }

    write_row(out, &heading, widths)?;
    write_row(out, &widths.map(|width| "-".repeat(width)), widths)?;
    for row in first_rows.into_iter().chain(rows) {
        write_row(out, &row, widths)?;
    }
    Ok(())
}

fn write_row(out: &mut impl Write, cells: &[String; 4], widths: [usize; 4]) -> io::Result<()> {
    let padded: Vec<_> = cells
        .iter()
        .zip(widths)
        .map(|(cell, width)| pad_str(cell, width, Alignment::Left, None))
        .collect();
    writeln!(out, "| {} |", padded.join(" | "))
}

fn escape_markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if MARKDOWN_SYMBOLS.contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
