//! Finding the path in what a program printed.

use crate::Board;

/// A column and a row, which may be off the board. Node `i` of a graph is `[i, 0]`.
pub(crate) type Point = [i64; 2];

/// Only the end of the output is looked at.
const MOST_LINES: usize = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Path(Vec<Point>),
    NoPath,
    Unreadable,
}

/// What a line says: its numbers, or the nodes that it names; and its other words.
struct Line {
    items: Vec<i64>,
    wording: Vec<String>,
}

/// The answer is the last thing printed, but for lines that cannot be one, such as `cost: 7`. Of the lines before it,
/// as few are taken as lead from the cat to the bone.
pub(super) fn read(output: &str, board: &Board, ends: [Point; 2]) -> Answer {
    let per_point = if board.is_graph() { 1 } else { 2 };
    let points = |items: &[i64]| -> Option<Vec<Point>> {
        let points = items
            .chunks(per_point)
            .map(|chunk| [chunk[0], chunk.get(1).copied().unwrap_or(0)]);
        items
            .len()
            .is_multiple_of(per_point)
            .then(|| points.collect())
    };
    let mut block: Vec<Line> = Vec::new();
    let mut best: Option<Vec<Point>> = None;
    for text in output.lines().rev().take(MOST_LINES) {
        if block.is_empty() && says_no_path(text) {
            return Answer::NoPath;
        }
        let line = Line::of(text, board);
        // As in `cost: 7` or `cost: 2.5`.
        let is_figure =
            !board.is_graph() && line.items.len() <= 1 + usize::from(text.contains('.'));
        if line.items.is_empty()
            || (block.is_empty() && is_figure && !line.wording.is_empty() && !text.contains(','))
        {
            // Words between two lines of points set them apart.
            if block.is_empty() || line.wording.is_empty() {
                continue;
            }
            break;
        }
        let is_alike = line.wording.is_empty()
            || block
                .first()
                .is_none_or(|last| last.wording == line.wording);
        block.push(line);
        let items: Vec<i64> = block
            .iter()
            .rev()
            .flat_map(|line| &line.items)
            .copied()
            .collect();
        match points(&items) {
            Some(path) if [path[0], path[path.len() - 1]] == ends => return Answer::Path(path),
            // It is a wrong path, and more lines can only be part of it if this one is not whole.
            Some(path) if is_alike && (best.is_none() || block[0].items.len() == per_point) => {
                best = Some(path)
            }
            _ => {}
        }
        if !is_alike {
            break;
        }
    }
    best.map_or(Answer::Unreadable, Answer::Path)
}

fn says_no_path(text: &str) -> bool {
    let letters: String = text.chars().filter(char::is_ascii_alphanumeric).collect();
    letters.to_lowercase().contains("nopath")
}

impl Line {
    fn of(text: &str, board: &Board) -> Self {
        // A label may have numbers of its own, as in `path of 7 steps: …`.
        let (label, rest) = text
            .split_once(':')
            .filter(|(label, _)| is_label(label))
            .unwrap_or(("", text));
        let (mut items, mut wording) = (Vec::new(), Vec::new());
        for (part, counts) in [(label, false), (rest, true)] {
            for (before, token) in tokens(part) {
                // `x3` is a number, and `int64` is not.
                let digits = token.strip_prefix(['x', 'y']).unwrap_or(token);
                let item: Option<i64> = if board.is_graph() {
                    board.node(token).map(|node| node.x.into())
                } else {
                    digits.parse::<u32>().ok().map(i64::from)
                };
                let is_negative = before.strip_suffix('-').is_some_and(|earlier| {
                    !earlier.ends_with(|it: char| it.is_alphanumeric() || ")]}-".contains(it))
                });
                match item {
                    Some(item) if counts => items.push(if is_negative && !board.is_graph() {
                        -item
                    } else {
                        item
                    }),
                    None if token.contains(char::is_alphabetic) => wording.push(token.to_owned()),
                    _ => {}
                }
            }
        }
        wording.sort();
        wording.dedup();
        Self { items, wording }
    }
}

/// It has a word, and is not the start of `Point { x: 1, y: 2 }`.
fn is_label(text: &str) -> bool {
    tokens(text).any(|(_, token)| token.len() > 1 && token.chars().all(char::is_alphabetic))
}

/// Each run of letters and digits, with all that comes before it.
fn tokens(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut start = 0;
    text.split_inclusive(|letter: char| !letter.is_alphanumeric())
        .filter_map(move |piece| {
            let before = &text[..start];
            start += piece.len();
            Some((
                before,
                piece.trim_end_matches(|letter: char| !letter.is_alphanumeric()),
            ))
            .filter(|(_, it)| !it.is_empty())
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_tiles(output: &str) -> Answer {
        read(output, &Board::new(3, 2).unwrap(), [[0, 0], [1, 1]])
    }

    #[test]
    fn a_path_is_read_in_any_punctuation_and_among_any_chatter() {
        for output in [
            "0,0 1,0 1,1",
            "[(0, 0), (1, 0), (1, 1)]\r\n\r\n",
            "0 0\n1 0\n1 1\n",
            "0-0 -> 1-0 -> 1-1",
            "(0,0)-(1,0)-(1,1)",
            "[[0 0]\n [1 0]\n [1 1]]",
            "[\n  [\n    0,\n    0\n  ],\n  [1, 0], [1,\n1]\n]",
            "[Point { x: 0, y: 0 }, Point { x: 1, y: 0 }, Point { x: 1, y: 1 }]",
            "Point { x: 0, y: 0 }\nPoint { x: 1, y: 0 }\nPoint { x: 1, y: 1 }",
            "step 1: x=0 y=0\nstep 2: x=1 y=0\nstep 3: x=1 y=1",
            "[(np.int64(0), np.int64(0)), (1, 0), (1, 1)]",
            "no path yet\nexpanding 0 0\nexpanding 1 1\nPath of 2 steps: 0,0 1,0 1,1\ncost: 2.5\ndone",
            "0 0\n0 1\nexpanding 2 2\n0 0\n1 0\n1 1",
        ] {
            assert_eq!(
                on_tiles(output),
                Answer::Path(vec![[0, 0], [1, 0], [1, 1]]),
                "{output}"
            );
        }
    }

    #[test]
    fn a_wrong_answer_is_read_as_it_was_meant() {
        assert_eq!(
            on_tiles("taking 0 0\n1 1\n1 0\n0 0"),
            Answer::Path(vec![[1, 1], [1, 0], [0, 0]])
        );
        assert_eq!(
            on_tiles("5 5\n(1, 0), (1, 1)"),
            Answer::Path(vec![[1, 0], [1, 1]])
        );
        assert_eq!(
            on_tiles("(0, 0) (0, -1) (1, 1)"),
            Answer::Path(vec![[0, 0], [0, -1], [1, 1]])
        );
        assert_eq!(
            ["0 0\nNo path.", "NO_PATH"].map(on_tiles),
            [Answer::NoPath, Answer::NoPath]
        );
        assert_eq!(
            ["", "hello", "0 0 1"].map(on_tiles),
            [Answer::Unreadable, Answer::Unreadable, Answer::Unreadable]
        );
    }

    #[test]
    fn a_graph_is_answered_in_names() {
        let graph = Board::graph(["A", "B", "C"]).unwrap();
        for output in [
            "A C B",
            "taking A\ntaking B\nA* found: ['A', 'C', 'B']",
            "A\nC\nB\ncost 4",
            "A->C->B",
        ] {
            assert_eq!(
                read(output, &graph, [[0, 0], [1, 0]]),
                Answer::Path(vec![[0, 0], [2, 0], [1, 0]]),
                "{output}"
            );
        }
    }
}
