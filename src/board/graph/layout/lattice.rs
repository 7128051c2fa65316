//! The rows and columns of points on which nodes may be put, and a quick first order in which to
//! fill them.

use super::{geometry::Spot, hops::hops_from};

/// Rows are 1 apart. Columns are further apart, since names and screens are wide.
const COLUMN_WIDTH: f64 = 1.25;

/// The points that are free for nodes.
pub(super) struct Lattice {
    /// Column by column, from the left.
    pub points: Vec<Spot>,
    pub rows: usize,
}

impl Lattice {
    /// A lattice that lies over the `pinned` nodes, keeps clear of each, and has spare points to
    /// move nodes to.
    pub fn with_spare_room(node_count: usize, pinned: &[Spot]) -> Self {
        let wanted = node_count * 3 / 2 + 3;
        let is_clear = |point: Spot| pinned.iter().all(|pin| pin.distance(point) >= 1.0);
        Self::new(wanted, top_left_of(pinned), is_clear)
    }

    /// A lattice to the right of the `pinned` nodes, with just enough columns for the others.
    pub fn tight(node_count: usize, pinned: &[Spot]) -> Self {
        let mut top_left = top_left_of(pinned);
        if let Some(right) = pinned.iter().map(|pin| pin.x).reduce(f64::max) {
            top_left.x = right + COLUMN_WIDTH;
        }
        Self::new(node_count - pinned.len(), top_left, |_| true)
    }

    fn new(wanted: usize, top_left: Spot, is_clear: impl Fn(Spot) -> bool) -> Self {
        // There are slightly fewer rows than columns.
        let rows = (wanted * 5 / 6).isqrt().max(1);
        let point_at = |index: usize| Spot {
            x: top_left.x + (index / rows) as f64 * COLUMN_WIDTH,
            y: top_left.y + (index % rows) as f64,
        };
        let points = (0..)
            .map(point_at)
            .filter(|&point| is_clear(point))
            .take(wanted.next_multiple_of(rows))
            .collect();
        Self { points, rows }
    }
}

/// The corner of the box round some points, or the origin if there are none.
fn top_left_of(spots: &[Spot]) -> Spot {
    Spot {
        x: spots
            .iter()
            .map(|spot| spot.x)
            .reduce(f64::min)
            .unwrap_or(0.0),
        y: spots
            .iter()
            .map(|spot| spot.y)
            .reduce(f64::min)
            .unwrap_or(0.0),
    }
}

/// Orders `nodes` so that neighbours are near each other when they fill a lattice of `rows` rows.
///
/// Four far-apart nodes serve as the corners of the picture. A node's hops to opposite corners say
/// how far along each diagonal it lies. The first of `nodes` is a corner on the left. Any that it
/// cannot reach keep their order, at the end.
pub(super) fn sort_into_columns(nodes: &mut [usize], neighbours: &[Vec<usize>], rows: usize) {
    let hops_from_farthest = |distance: &dyn Fn(usize) -> Option<u32>| {
        let farthest = nodes.iter().copied().max_by_key(|&node| distance(node));
        hops_from(neighbours, farthest.unwrap_or(0))
    };
    // Each of these lists gives every node's hops from one chosen node.
    let first = hops_from(neighbours, nodes.first().copied().unwrap_or(0));
    let opposite = hops_from_farthest(&|node| first[node]);
    let to_nearer_end = |node: usize| Some(first[node]?.min(opposite[node]?));
    let middle = hops_from_farthest(&to_nearer_end);
    let one_side = hops_from_farthest(&|node| Some(to_nearer_end(node)? + middle[node]?));
    let other_side = hops_from_farthest(&|node| Some(to_nearer_end(node)? + one_side[node]?));

    let diagonals = |node: usize| {
        let main = i64::from(first[node]?) - i64::from(opposite[node]?);
        let cross = i64::from(one_side[node]?) - i64::from(other_side[node]?);
        Some((main, cross))
    };
    let rightward = |node: usize| diagonals(node).map_or(i64::MAX, |(main, cross)| main + cross);
    let downward = |node: usize| diagonals(node).map_or(i64::MAX, |(main, cross)| main - cross);
    nodes.sort_by_key(|&node| (rightward(node), downward(node)));
    for column in nodes.chunks_mut(rows) {
        column.sort_by_key(|&node| downward(node));
    }
}
