//! A question's board as SVG, in black and grey, so that any printer will do.

use super::sheet::escaped;
use crate::{
    Board, Link, Pos,
    board::{Tiling, graph::WHOLE},
    search::Timeline,
};

const TILE: f64 = 56.0;
/// Between the columns and the rows of a graph.
const SPACING: [f64; 2] = [92.0, 70.0];
const NODE_RADIUS: f64 = 16.0;

type Point = [f64; 2];

/// With `shows_h`, each place has its H. The `path` is drawn in grey beneath.
pub(super) fn figure(search: &Timeline, shows_h: bool, path: &[Pos]) -> String {
    let (board, h) = (search.board(), search.estimator());
    let h = |pos| shows_h.then(|| format!("H {}", h(pos)));
    let ([width, height], parts) = if board.is_graph() {
        graph(board, h, path)
    } else {
        tiles(board, search.options().moves.tiling(), h, path)
    };
    let label = if board.is_graph() {
        "The graph"
    } else {
        "The board"
    };
    format!(
        "<svg role=\"img\" aria-label=\"{label}\" viewBox=\"0 0 {width:.0} {height:.0}\">\n{}\n</svg>",
        parts.join("\n")
    )
}

fn tiles(
    board: &Board,
    tiling: Tiling,
    h: impl Fn(Pos) -> Option<String>,
    path: &[Pos],
) -> (Point, Vec<String>) {
    const MARGIN: f64 = 22.0;
    let outline = |pos| -> Vec<Point> {
        corners(tiling, pos)
            .iter()
            .map(|at| at.map(|it| MARGIN + it * TILE))
            .collect()
    };
    let centre = |pos| {
        let corners = outline(pos);
        [0, 1].map(|axis| {
            corners.iter().map(|corner| corner[axis]).sum::<f64>() / corners.len() as f64
        })
    };
    let (mut grounds, mut words) = (Vec::new(), Vec::new());
    for pos in board.positions() {
        let ([x, y], cost) = (centre(pos), board.tile(pos).cost());
        let class = cost.map_or("wall", |cost| if cost > 1 { "dear" } else { "floor" });
        grounds.push(format!(
            "<polygon class=\"{class}\" points=\"{}\"/>",
            points(&outline(pos))
        ));
        let label = end_at(board, pos)
            .map(String::from)
            .or(cost.filter(|cost| *cost > 1).map(|cost| cost.to_string()));
        let h = cost.and(h(pos));
        words.extend(
            label.map(|label| text("name", [x, y - if h.is_some() { 6.0 } else { 0.0 }], &label)),
        );
        words.extend(h.map(|h| text("small", [x, y + 11.0], &h)));
        words.extend((pos.y == 0).then(|| text("small", [x, MARGIN / 2.0], &pos.x.to_string())));
        words.extend((pos.x == 0).then(|| text("small", [MARGIN / 2.0, y], &pos.y.to_string())));
    }
    let size = [0, 1].map(|axis| {
        board
            .positions()
            .flat_map(outline)
            .fold(0.0, |most, at| at[axis].max(most))
            + 2.0
    });
    (
        size,
        [
            grounds,
            vec![trail(path.iter().map(|pos| centre(*pos)))],
            words,
        ]
        .concat(),
    )
}

/// In tiles from the board's corner.
fn corners(tiling: Tiling, pos: Pos) -> Vec<Point> {
    let (x, y) = (f64::from(pos.x), f64::from(pos.y));
    match tiling {
        Tiling::Hex => {
            let (x, y) = (x + f64::from(pos.y % 2) / 2.0, y * 0.87);
            [
                [0.5, 0.0],
                [1.0, 0.29],
                [1.0, 0.87],
                [0.5, 1.16],
                [0.0, 0.87],
                [0.0, 0.29],
            ]
            .map(|[across, down]| [x + across, y + down])
            .into()
        }
        Tiling::Triangle => {
            let tip = f64::from((pos.x + pos.y) % 2);
            [[1.0, tip], [2.0, 1.0 - tip], [0.0, 1.0 - tip]]
                .map(|[dx, dy]| [(x + dx) * 0.8, (y + dy) * 1.2])
                .into()
        }
        _ => vec![[x, y], [x + 1.0, y], [x + 1.0, y + 1.0], [x, y + 1.0]],
    }
}

fn graph(board: &Board, h: impl Fn(Pos) -> Option<String>, path: &[Pos]) -> (Point, Vec<String>) {
    const MARGIN: Point = [26.0, 40.0];
    let centre = |pos: Pos| {
        let at = board.nodes()[pos.x as usize].at.unwrap_or_default();
        [0, 1].map(|axis| MARGIN[axis] + (at[axis] / WHOLE) as f64 * SPACING[axis])
    };
    let size = [0, 1].map(|axis| {
        board
            .positions()
            .fold(0.0, |most, pos| centre(pos)[axis].max(most))
            + MARGIN[axis]
    });
    let mut parts = vec![trail(path.iter().map(|pos| centre(*pos)))];
    parts.extend(
        board
            .links()
            .iter()
            .map(|link| edge(link, centre(link.from), centre(link.to))),
    );
    for pos in board.positions() {
        let [x, y] = centre(pos);
        let class = if end_at(board, pos).is_some() {
            "end"
        } else {
            "floor"
        };
        parts.push(format!(
            "<circle class=\"{class}\" cx=\"{x}\" cy=\"{y}\" r=\"{NODE_RADIUS}\"/>"
        ));
        parts.push(text("name", [x, y], &board.name(pos)));
        let away = if y > size[1] / 2.0 { 1.0 } else { -1.0 };
        parts.extend(h(pos).map(|h| text("h", [x, y + away * (NODE_RADIUS + 12.0)], &h)));
    }
    (size, parts)
}

fn edge(link: &Link, from: Point, to: Point) -> String {
    let [dx, dy] = [0, 1].map(|axis| to[axis] - from[axis]);
    let length = (dx * dx + dy * dy).sqrt();
    let at = |back: f64, aside: f64| {
        [
            to[0] - (back * dx - aside * dy) / length,
            to[1] - (back * dy + aside * dx) / length,
        ]
    };
    let head = [
        at(NODE_RADIUS, 0.0),
        at(NODE_RADIUS + 13.0, 5.5),
        at(NODE_RADIUS + 13.0, -5.5),
    ];
    let arrow = if link.one_way {
        format!("<polygon points=\"{}\"/>", points(&head))
    } else {
        String::new()
    };
    let middle @ [x, y] = at(length / 2.0, 0.0);
    format!(
        "<polyline class=\"edge\" points=\"{}\"/>{arrow}<circle class=\"tag\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"9\"/>{}",
        points(&[from, to]),
        text("cost", middle, &link.cost.exact())
    )
}

fn end_at(board: &Board, pos: Pos) -> Option<&'static str> {
    (board.cat() == Some(pos))
        .then_some("cat")
        .or(board.has_bone(pos).then_some("bone"))
}

fn trail(stops: impl Iterator<Item = Point>) -> String {
    let stops: Vec<_> = stops.collect();
    if stops.is_empty() {
        String::new()
    } else {
        format!("<polyline class=\"path\" points=\"{}\"/>", points(&stops))
    }
}

fn points(points: &[Point]) -> String {
    points
        .iter()
        .map(|[x, y]| format!("{x:.1},{y:.1}"))
        .collect::<Vec<_>>()
        .join(" ")
}

fn text(class: &str, [x, y]: Point, words: &str) -> String {
    format!(
        "<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{}</text>",
        escaped(words)
    )
}
