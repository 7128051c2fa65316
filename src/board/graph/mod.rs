//! Graphs of named nodes, stored so that every search works on them unchanged.
//!
//! A graph is a board of one row, whose tiles have names and are joined only by links. Node `i` is
//! the tile `(i, 0)`. Nodes are kept in the order of their names, so a graph is searched the same
//! way however it was built, saved or reopened.

mod editing;
mod estimates;
mod layout;

use std::sync::Arc;

use super::{
    Board,
    cost::Cost,
    error::BoardError,
    is_invisible,
    links::Link,
    pos::{ParsePosError, Pos},
    tile::Tile,
};

/// The most letters in a node's name.
pub(crate) const MAX_NAME_LENGTH: usize = 100;
/// A distance of 1 in a drawing. Positions are whole numbers of millionths, so that they are saved
/// exactly.
pub(crate) const POSITION_UNIT: i64 = 1_000_000;
/// How far from 0 a node's x or y may be.
pub(crate) const MAX_COORDINATE: i64 = 1_000_000_000 * POSITION_UNIT;

/// How far H may fall beyond an edge's cost and still be consistent. The cost and both values of H
/// are rounded to six decimals, and together that can put them one millionth apart.
pub(crate) const ROUNDING_ERROR: Cost = Cost(1_000);

/// What a node has that a tile does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub name: Arc<str>,
    /// The estimate of the cost from here to a bone.
    pub h: Cost,
    /// Where it is drawn: rightward and downward, at any scale.
    pub at: Option<[i64; 2]>,
}

/// What a graph has that a board of tiles does not. Its edges are the board's links.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    /// Sorted by name.
    pub nodes: Vec<Node>,
    /// The edge along which H falls fastest for its cost. If H is consistent there, it is
    /// consistent everywhere.
    pub steepest: Option<Link>,
    /// How far apart neighbours are drawn, in the scale of [`Node::at`].
    pub spacing: i64,
    /// The position that is drawn at the world's origin.
    pub origin: [i64; 2],
}

/// Only the nodes are compared, because the other fields are computed from the rest of the board.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        self.nodes == other.nodes
    }
}

impl Eq for Graph {}

impl Graph {
    /// Checks the nodes and sorts them. Of nodes that share a name, the first is kept.
    fn new(mut nodes: Vec<Node>) -> Result<Self, BoardError> {
        for node in &nodes {
            check_name(&node.name)?;
        }
        nodes.sort_by(|a, b| a.name.cmp(&b.name));
        nodes.dedup_by(|a, b| a.name == b.name);
        if !(1..=Board::MAX_NODES).contains(&nodes.len()) {
            return Err(BoardError::Nodes);
        }
        Ok(Self {
            nodes,
            steepest: None,
            spacing: POSITION_UNIT,
            origin: [0, 0],
        })
    }

    pub(crate) fn h(&self, node: Pos) -> Cost {
        self.nodes[node.x as usize].h
    }

    /// How far H falls along a one-way edge, less what rounding can explain.
    pub(crate) fn fall(&self, edge: &Link) -> Cost {
        self.h(edge.from) - self.h(edge.to) - ROUNDING_ERROR
    }

    /// Of these one-way edges, the one along which H falls fastest for its cost. `None` if H falls
    /// along none.
    fn steepest_of(&self, edges: impl Iterator<Item = Link>) -> Option<Link> {
        let fall = |edge: &Link| u128::from(self.fall(edge).0);
        let cost = |edge: &Link| u128::from(edge.cost.0);
        edges.filter(|edge| fall(edge) > 0).max_by(|a, b| {
            // Multiplying crosswise compares fall / cost exactly, even when a cost is 0.
            let by_slope = (fall(a) * cost(b)).cmp(&(fall(b) * cost(a)));
            // A tie goes to the first edge by name, so that the order of `edges` does not matter.
            by_slope.then((b.from, b.to).cmp(&(a.from, a.to)))
        })
    }
}

/// A name as it is stored: with single spaces between its words, and no invisible letters.
pub(crate) fn tidy_name(name: &str) -> String {
    let words: Vec<String> = name
        .split_whitespace()
        .map(|word| word.replace(is_invisible, ""))
        .filter(|word| !word.is_empty())
        .collect();
    words.join(" ")
}

/// Refuses a name that is empty or too long.
pub(crate) fn check_name(name: &str) -> Result<(), BoardError> {
    if (1..=MAX_NAME_LENGTH).contains(&name.chars().count()) {
        Ok(())
    } else {
        Err(BoardError::Name)
    }
}

impl Board {
    /// The most nodes in a graph.
    pub const MAX_NODES: usize = 10_000;

    /// A graph of these nodes, with no edges yet and H 0 everywhere. A name given twice is one
    /// node.
    ///
    /// Wherever a search takes or gives a [`Pos`], that stands for a node: see [`Board::node`] and
    /// [`Board::name`].
    ///
    /// ```
    /// use catstar::{Board, Link, Options, find_path};
    ///
    /// let mut graph = Board::graph(["Home", "Park", "Bone"])?;
    /// let [home, park, bone] = ["Home", "Park", "Bone"].map(|name| graph.node(name).unwrap());
    /// graph.set_links([
    ///     Link::one_way(home, bone, 9.into()),
    ///     Link::both_ways(home, park, "2.5".parse()?),
    ///     Link::both_ways(park, bone, 3.into()),
    /// ])?;
    /// graph.set_estimate(park, 2.into());
    ///
    /// let outcome = find_path(&graph, home, &[bone], &Options::default())?;
    /// assert_eq!(outcome.path.iter().map(|node| graph.name(*node)).collect::<Vec<_>>(), ["Home", "Park", "Bone"]);
    /// assert!(outcome.shortest_guaranteed);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a name is blank or over 100 letters, or there are no nodes or more than
    /// [`Board::MAX_NODES`].
    pub fn graph(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, BoardError> {
        let nodes = names.into_iter().map(|name| Node {
            name: tidy_name(name.as_ref()).into(),
            h: Cost::ZERO,
            at: None,
        });
        Ok(Self::from_graph(Graph::new(nodes.collect())?))
    }

    /// A row with a floor tile for each node, and no edges yet.
    fn from_graph(graph: Graph) -> Self {
        let mut board = Self::from_fn_unchecked(graph.nodes.len() as u32, 1, |_| Tile::Floor);
        board.graph = Some(Arc::new(graph));
        board
    }

    /// Whether it is a graph, and not tiles.
    #[must_use]
    pub fn is_graph(&self) -> bool {
        self.graph.is_some()
    }

    /// The node of this name. [`Board::positions`] gives them all.
    #[must_use]
    pub fn node(&self, name: &str) -> Option<Pos> {
        let name = tidy_name(name);
        let index = self
            .nodes()
            .binary_search_by(|node| (*node.name).cmp(&name))
            .ok()?;
        Some(Pos::new(index as u32, 0))
    }

    /// A node's name, or a tile's column and row.
    #[must_use]
    pub fn name(&self, pos: Pos) -> String {
        match self.node_at(pos) {
            Some(node) => node.name.to_string(),
            None => pos.to_string(),
        }
    }

    /// The node or the tile that some text names. If there is none, the error suggests the most
    /// similar name.
    pub(crate) fn locate(&self, text: &str) -> Result<Pos, String> {
        let tile: Result<Pos, ParsePosError> = text.parse();
        if !self.is_graph() {
            return tile.map_err(|error| error.to_string());
        }
        if let Some(node) = self.node(text) {
            return Ok(node);
        }
        // A board that was turned into a graph has names such as "(3, 4)", which may be typed as
        // 3,4.
        if let Ok(tile) = tile
            && let Some(node) = self.node(&tile.to_string())
        {
            return Ok(node);
        }
        Err(match self.most_similar_name(text) {
            Some(name) => format!("no edge has a node of that name; did you mean `{name}`?"),
            None => "no edge has a node of that name".into(),
        })
    }

    /// The node's name that is the fewest edits away from `text`, unless more than half of `text`
    /// would have to change.
    fn most_similar_name(&self, text: &str) -> Option<&str> {
        let wanted: String = tidy_name(text)
            .to_lowercase()
            .chars()
            .take(MAX_NAME_LENGTH)
            .collect();
        let edits = |node: &Node| strsim::osa_distance(&node.name.to_lowercase(), &wanted);
        let nearest = self.nodes().iter().min_by_key(|node| edits(node))?;
        let is_similar = edits(nearest) * 2 <= wanted.chars().count();
        is_similar.then_some(&*nearest.name)
    }

    /// A graph's nodes, sorted by name. A board of tiles has none.
    pub(crate) fn nodes(&self) -> &[Node] {
        self.graph.as_ref().map_or(&[], |graph| &graph.nodes)
    }

    pub(crate) fn as_graph(&self) -> Option<&Arc<Graph>> {
        self.graph.as_ref()
    }

    /// Sets where a node is drawn.
    pub(crate) fn move_node(&mut self, node: Pos, at: [i64; 2]) {
        if let Some(node) = self.node_mut(node) {
            node.at = Some(at.map(|coordinate| coordinate.clamp(-MAX_COORDINATE, MAX_COORDINATE)));
        }
    }

    /// Leaves every node with no position.
    pub(crate) fn forget_positions(&mut self) {
        if let Some(graph) = self.graph_mut() {
            for node in &mut graph.nodes {
                node.at = None;
            }
        }
    }

    /// Whether it is a graph in which every node has a position.
    pub(crate) fn has_positions(&self) -> bool {
        self.is_graph() && self.nodes().iter().all(|node| node.at.is_some())
    }

    fn node_at(&self, pos: Pos) -> Option<&Node> {
        if pos.y != 0 {
            return None;
        }
        self.nodes().get(pos.x as usize)
    }

    fn node_mut(&mut self, pos: Pos) -> Option<&mut Node> {
        if pos.y != 0 {
            return None;
        }
        self.graph_mut()?.nodes.get_mut(pos.x as usize)
    }

    /// The graph, copied first if another board shares it.
    fn graph_mut(&mut self) -> Option<&mut Graph> {
        self.graph.as_mut().map(Arc::make_mut)
    }
}
