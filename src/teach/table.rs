//! The trace table that exams ask for: a row a step, with the node taken and both lists as the step leaves them.

use std::io::{self, Write};

use console::{Alignment, measure_text_width, pad_str};

use crate::search::{Algorithm, Side, Timeline};

/// Of each list, in text. With both whole, the table of a big board would grow as the square of its steps.
const MOST_WRITTEN: usize = 100;
/// Text is padded to line up over this many rows, in columns of at most this many letters.
const MOST_ALIGNED: usize = 100;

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

/// The row of step `k`. The open list is in the order it will be taken, and each list has at most `most` entries.
pub(crate) fn table_row(timeline: &Timeline, k: usize, most: usize) -> [String; 4] {
    let (board, algorithm) = (timeline.board(), timeline.options().algorithm);
    let (open_count, closed_count) = timeline.counts_at(k);
    let open = timeline
        .open_list_at(k, most)
        .into_iter()
        .map(|(pos, tile)| {
            let side = if algorithm == Algorithm::Bidirectional && tile.side == Side::Bone {
                " (bone's side)"
            } else {
                ""
            };
            let rank = if algorithm == Algorithm::Dfs {
                String::new()
            } else {
                format!("={}", board.figure(tile.score.f))
            };
            format!("{}{rank}{side}", board.name(pos))
        });
    let open = open.chain((open_count > most).then(|| format!("and {} more", open_count - most)));
    let earlier = (closed_count > most).then(|| format!("{} earlier", closed_count - most));
    let closed = earlier.into_iter().chain(
        timeline
            .closed_list_at(k, most)
            .into_iter()
            .map(|pos| board.name(pos)),
    );
    let taken = timeline.taken_at(k).map(|(pos, _)| board.name(pos));
    let cells = [
        k.to_string(),
        taken.unwrap_or_default(),
        listed(open),
        listed(closed),
    ];
    cells.map(|cell| if cell.is_empty() { "-".into() } else { cell })
}

fn listed(entries: impl Iterator<Item = String>) -> String {
    entries.collect::<Vec<_>>().join(", ")
}

/// Steps 0 to `last`, as a Markdown table that also reads well as plain text.
pub(crate) fn write_table(
    out: &mut impl Write,
    timeline: &Timeline,
    last: usize,
) -> io::Result<()> {
    // A name is text, and no part of the table or of a document's markup.
    let escaped = |cell: String| -> String {
        cell.chars()
            .flat_map(|letter| {
                "\\|<*_`[&"
                    .contains(letter)
                    .then_some('\\')
                    .into_iter()
                    .chain([letter])
            })
            .collect()
    };
    let rows = (0..=last).map(|k| table_row(timeline, k, MOST_WRITTEN).map(escaped));
    let heading = table_heading(timeline);
    let widths = rows
        .clone()
        .take(MOST_ALIGNED)
        .chain([heading.clone()])
        .fold([0; 4], |widths, row| {
            std::array::from_fn(|column| {
                widths[column].max(measure_text_width(&row[column]).min(MOST_ALIGNED))
            })
        });
    for row in [heading, widths.map(|width| "-".repeat(width))]
        .into_iter()
        .chain(rows)
    {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| pad_str(cell, width, Alignment::Left, None));
        writeln!(out, "| {} |", cells.collect::<Vec<_>>().join(" | "))?;
    }
    Ok(())
}
