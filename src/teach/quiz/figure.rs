//! Draws a question's board as SVG, in black and grey so that any printer can print it.
//!
//! Lengths are in the SVG's own units, with Y downward. Colours and fonts are in
//! `assets/sheet.css`.

use super::{html, question::Question, topic::Topic};
use crate::{
    Board, Link, Pos,
    board::{Tiling, graph::POSITION_UNIT},
    search::Timeline,
};

const TILE_SIZE: f64 = 56.0;
/// Room for the column and row numbers, above and to the left of a grid.
const GRID_MARGIN: f64 = 22.0;
/// Room for the outlines of the last row and column.
const GRID_PADDING: f64 = 2.0;
/// In a tile that shows its H, the name moves up and H goes below the centre.
const NAME_RISE: f64 = 6.0;
const H_DROP: f64 = 11.0;

const GRAPH_MARGIN: SvgPoint = point(26.0, 40.0);
/// The distance between a graph's columns, and between its rows.
const NODE_SPACING: SvgPoint = point(92.0, 70.0);
const NODE_RADIUS: f64 = 16.0;
/// From the centre of a node to its H.
const NODE_H_DISTANCE: f64 = NODE_RADIUS + 12.0;
const ARROW_LENGTH: f64 = 13.0;
const ARROW_HALF_WIDTH: f64 = 5.5;
/// Of the white disc that hides an edge behind its cost.
const COST_RADIUS: f64 = 9.0;

#[derive(Clone, Copy)]
struct SvgPoint {
    x: f64,
    y: f64,
}

const fn point(x: f64, y: f64) -> SvgPoint {
    SvgPoint { x, y }
}

/// The picture of a question, with `path` drawn in grey. If `shows_h`, each place shows its H.
pub(super) fn figure(question: &Question, shows_h: bool, path: &[Pos]) -> String {
    match question.topic {
        Topic::Grid => grid_figure(&question.search, shows_h, path),
        Topic::Graph => graph_figure(&question.search, shows_h, path),
    }
}

fn grid_figure(search: &Timeline, shows_h: bool, path: &[Pos]) -> String {
    let board = search.board();
    let tiling = search.options().moves.tiling();
    let centre = |pos| average(&tile_corners(tiling, pos));

    // Later elements cover earlier ones, so the tiles come first, then the path, then the text.
    let mut elements = Vec::new();
    for pos in board.positions() {
        let class = match board.tile(pos).cost() {
            None => "wall",
            Some(cost) if cost > 1 => "costly",
            Some(_) => "floor",
        };
        let points = points_attribute(&tile_corners(tiling, pos));
        elements.push(format!(r#"<polygon class="{class}" points="{points}"/>"#));
    }
    elements.push(path_line(path, centre));
    for pos in board.positions() {
        elements.extend(tile_labels(search, pos, centre(pos), shows_h));
    }

    let far = bottom_right(board.positions().flat_map(|pos| tile_corners(tiling, pos)));
    let size = point(far.x + GRID_PADDING, far.y + GRID_PADDING);
    svg("The board", size, &elements)
}

/// The text on one tile and, beside the first row and column, the coordinates.
fn tile_labels(search: &Timeline, pos: Pos, centre: SvgPoint, shows_h: bool) -> Vec<String> {
    let board = search.board();
    let SvgPoint { x, y } = centre;
    let has_h = shows_h && board.tile(pos).cost().is_some();

    let mut labels = Vec::new();
    if let Some(name) = tile_name(board, pos) {
        let name_y = if has_h { y - NAME_RISE } else { y };
        labels.push(text("name", point(x, name_y), &name));
    }
    if has_h {
        labels.push(text("small", point(x, y + H_DROP), &h_label(search, pos)));
    }
    if pos.y == 0 {
        labels.push(text(
            "small",
            point(x, GRID_MARGIN / 2.0),
            &pos.x.to_string(),
        ));
    }
    if pos.x == 0 {
        labels.push(text(
            "small",
            point(GRID_MARGIN / 2.0, y),
            &pos.y.to_string(),
        ));
    }
    labels
}

/// "cat", "bone", or the tile's cost if that is more than 1.
fn tile_name(board: &Board, pos: Pos) -> Option<String> {
    if board.cat() == Some(pos) {
        return Some("cat".into());
    }
    if board.has_bone(pos) {
        return Some("bone".into());
    }
    let cost = board.tile(pos).cost()?;
    (cost > 1).then(|| cost.to_string())
}

fn tile_corners(tiling: Tiling, pos: Pos) -> Vec<SvgPoint> {
    // These are measured in tiles from the board's top-left corner.
    let corners = match tiling {
        Tiling::Hex => hexagon_corners(pos),
        Tiling::Triangle => triangle_corners(pos),
        _ => square_corners(pos),
    };
    corners
        .into_iter()
        .map(|SvgPoint { x, y }| point(GRID_MARGIN + x * TILE_SIZE, GRID_MARGIN + y * TILE_SIZE))
        .collect()
}

fn square_corners(pos: Pos) -> Vec<SvgPoint> {
    let left = f64::from(pos.x);
    let top = f64::from(pos.y);
    vec![
        point(left, top),
        point(left + 1.0, top),
        point(left + 1.0, top + 1.0),
        point(left, top + 1.0),
    ]
}

fn hexagon_corners(pos: Pos) -> Vec<SvgPoint> {
    // A regular hexagon of width 1 has its side corners at two heights, and ends in a point.
    const UPPER: f64 = 0.29;
    const LOWER: f64 = 0.87;
    const HEIGHT: f64 = 1.16;
    // Odd rows are shifted right by half a tile, and each row starts at the lower corners of the
    // last.
    let left = f64::from(pos.x) + f64::from(pos.y % 2) / 2.0;
    let top = f64::from(pos.y) * LOWER;
    vec![
        point(left + 0.5, top),
        point(left + 1.0, top + UPPER),
        point(left + 1.0, top + LOWER),
        point(left + 0.5, top + HEIGHT),
        point(left, top + LOWER),
        point(left, top + UPPER),
    ]
}

fn triangle_corners(pos: Pos) -> Vec<SvgPoint> {
    const HALF_WIDTH: f64 = 0.8;
    const HEIGHT: f64 = 1.2;
    let column = f64::from(pos.x);
    let top = f64::from(pos.y) * HEIGHT;
    let bottom = f64::from(pos.y + 1) * HEIGHT;
    let points_up = (pos.x + pos.y).is_multiple_of(2);
    let tip = if points_up { top } else { bottom };
    let base = if points_up { bottom } else { top };
    vec![
        point((column + 1.0) * HALF_WIDTH, tip),
        point((column + 2.0) * HALF_WIDTH, base),
        point(column * HALF_WIDTH, base),
    ]
}

fn graph_figure(search: &Timeline, shows_h: bool, path: &[Pos]) -> String {
    let board = search.board();
    let centre = |node| node_centre(board, node);
    let far = bottom_right(board.positions().map(centre));
    let size = point(far.x + GRAPH_MARGIN.x, far.y + GRAPH_MARGIN.y);

    let mut elements = vec![path_line(path, centre)];
    for link in board.links() {
        elements.push(edge(link, centre(link.from), centre(link.to)));
    }
    for node in board.positions() {
        let SvgPoint { x, y } = centre(node);
        let is_cat_or_bone = board.cat() == Some(node) || board.has_bone(node);
        let class = if is_cat_or_bone { "end" } else { "floor" };
        elements.push(format!(
            r#"<circle class="{class}" cx="{x}" cy="{y}" r="{NODE_RADIUS}"/>"#
        ));
        elements.push(text("name", point(x, y), &board.name(node)));
        if shows_h {
            // H goes on the outer side of its node, away from most of the edges.
            let is_in_lower_half = y > size.y / 2.0;
            let h_y = if is_in_lower_half {
                y + NODE_H_DISTANCE
            } else {
                y - NODE_H_DISTANCE
            };
            elements.push(text("h", point(x, h_y), &h_label(search, node)));
        }
    }
    svg("The graph", size, &elements)
}

fn node_centre(graph: &Board, node: Pos) -> SvgPoint {
    let [x, y] = graph.nodes()[node.x as usize].at.unwrap_or_default();
    let column = (x / POSITION_UNIT) as f64;
    let row = (y / POSITION_UNIT) as f64;
    point(
        GRAPH_MARGIN.x + column * NODE_SPACING.x,
        GRAPH_MARGIN.y + row * NODE_SPACING.y,
    )
}

/// A line with its cost in the middle, and an arrowhead if it is one-way.
fn edge(link: &Link, from: SvgPoint, to: SvgPoint) -> String {
    let dx = to.x - from.x;
    let dy = to.y - from.y;
    let length = (dx * dx + dy * dy).sqrt();
    // The point that is `back` from the end of the line, and `aside` to one side of it.
    let from_end = |back: f64, aside: f64| {
        point(
            to.x - (back * dx - aside * dy) / length,
            to.y - (back * dy + aside * dx) / length,
        )
    };

    let ends = points_attribute(&[from, to]);
    let mut parts = vec![format!(r#"<polyline class="edge" points="{ends}"/>"#)];
    if link.one_way {
        let arrowhead = points_attribute(&[
            from_end(NODE_RADIUS, 0.0),
            from_end(NODE_RADIUS + ARROW_LENGTH, ARROW_HALF_WIDTH),
            from_end(NODE_RADIUS + ARROW_LENGTH, -ARROW_HALF_WIDTH),
        ]);
        parts.push(format!(r#"<polygon points="{arrowhead}"/>"#));
    }
    let SvgPoint { x, y } = from_end(length / 2.0, 0.0);
    parts.push(format!(
        r#"<circle class="behind-cost" cx="{x:.1}" cy="{y:.1}" r="{COST_RADIUS}"/>"#
    ));
    parts.push(text("cost", point(x, y), &link.cost.exact()));
    parts.concat()
}

fn h_label(search: &Timeline, pos: Pos) -> String {
    let h = search.estimator();
    format!("H {}", h(pos))
}

/// A line through the centres of the path's places, or nothing if the path is empty.
fn path_line(path: &[Pos], centre: impl Fn(Pos) -> SvgPoint) -> String {
    if path.is_empty() {
        return String::new();
    }
    let centres: Vec<_> = path.iter().map(|&pos| centre(pos)).collect();
    let points = points_attribute(&centres);
    format!(r#"<polyline class="path" points="{points}"/>"#)
}

fn average(points: &[SvgPoint]) -> SvgPoint {
    let count = points.len() as f64;
    let x: f64 = points.iter().map(|point| point.x).sum();
    let y: f64 = points.iter().map(|point| point.y).sum();
    point(x / count, y / count)
}

/// The bottom-right corner of the box around the points.
fn bottom_right(points: impl Iterator<Item = SvgPoint>) -> SvgPoint {
    let mut corner = point(0.0, 0.0);
    for SvgPoint { x, y } in points {
        corner.x = corner.x.max(x);
        corner.y = corner.y.max(y);
    }
    corner
}

fn points_attribute(points: &[SvgPoint]) -> String {
    let pairs: Vec<_> = points
        .iter()
        .map(|SvgPoint { x, y }| format!("{x:.1},{y:.1}"))
        .collect();
    pairs.join(" ")
}

fn text(class: &str, SvgPoint { x, y }: SvgPoint, content: &str) -> String {
    let content = html::escape(content);
    format!(r#"<text class="{class}" x="{x:.1}" y="{y:.1}">{content}</text>"#)
}

/// The whole picture. `label` is what a screen reader says for it.
fn svg(label: &str, size: SvgPoint, elements: &[String]) -> String {
    let view_box = format!("0 0 {:.0} {:.0}", size.x, size.y);
    let elements = elements.join("\n");
    format!("<svg role=\"img\" aria-label=\"{label}\" viewBox=\"{view_box}\">\n{elements}\n</svg>")
}
