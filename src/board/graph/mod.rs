//! A graph is a board of one row, whose tiles have names and touch only by links. Node `i` is the tile `(i, 0)`.
//!
//! Nodes are kept in the order of their names, so a graph searches alike however it was built, saved or reopened.

mod editing;
mod layout;

use std::sync::Arc;

use super::{Board, BoardError, Cost, Link, Pos, Tile};

/// In letters.
pub(crate) const LONGEST_NAME: usize = 100;
/// A position of 1, in the millionths that positions are kept in.
pub(crate) const WHOLE: i64 = 1_000_000;
pub(crate) const FARTHEST: i64 = 1_000_000_000 * WHOLE;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub name: Arc<str>,
    pub h: Cost,
    /// Where it is drawn: rightward and downward, at any scale.
    pub at: Option<[i64; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub nodes: Vec<Node>,
    /// The edge along which H falls fastest for its cost. If H is consistent there, it is everywhere.
    pub steepest: Option<Link>,
    /// How far apart neighbours are drawn, in the scale of [`Node::at`].
    pub spacing: i64,
    /// The position that is drawn at the world's origin.
    pub origin: [i64; 2],
}

/// The rest is worked out from the nodes.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        self.nodes == other.nodes
    }
}

impl Eq for Graph {}

impl Graph {
    pub(crate) fn h(&self, node: Pos) -> Cost {
        self.nodes[node.x as usize].h
    }
}

/// A name as it is stored: on one line, and spaced one way.
pub(crate) fn tidy_name(name: &str) -> String {
    let words = name
        .split_whitespace()
        .map(|word| word.replace(super::is_invisible, ""));
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

pub(crate) fn check_name(name: &str) -> Result<(), BoardError> {
    if (1..=LONGEST_NAME).contains(&name.chars().count()) {
        Ok(())
    } else {
        Err(BoardError::Name)
    }
}

impl Board {
    /// The most nodes in a graph.
    pub const MAX_NODES: usize = 10_000;

    /// A graph of these nodes, with no edges yet and H 0 everywhere. A name given twice is one node.
    ///
    /// Wherever a search takes or gives a [`Pos`], that stands for a node: see [`Board::node`] and [`Board::name`].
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
    /// If a name is blank or over 100 letters, or there are no nodes or more than [`Board::MAX_NODES`].
    pub fn graph(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, BoardError> {
        let node = |name: &str| Node {
            name: tidy_name(name).into(),
            h: Cost::ZERO,
            at: None,
        };
        Self::of_nodes(
            names.into_iter().map(|name| node(name.as_ref())).collect(),
            (WHOLE, [0; 2]),
        )
    }

    fn of_nodes(
        mut nodes: Vec<Node>,
        (spacing, origin): (i64, [i64; 2]),
    ) -> Result<Self, BoardError> {
        nodes.iter().try_for_each(|node| check_name(&node.name))?;
        nodes.sort_by(|a, b| a.name.cmp(&b.name));
        nodes.dedup_by(|a, b| a.name == b.name);
        if !(1..=Self::MAX_NODES).contains(&nodes.len()) {
            return Err(BoardError::Nodes);
        }
        let row = Self::sized(nodes.len() as u32, 1, |_| Tile::Floor);
        Ok(Self {
            graph: Some(Arc::new(Graph {
                nodes,
                steepest: None,
                spacing,
                origin,
            })),
            ..row
        })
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
        self.node_at(pos)
            .map_or_else(|| pos.to_string(), |node| node.name.to_string())
    }

    /// A node's H: the guess at what it costs from there to a bone. It is `None` for a tile.
    #[must_use]
    pub fn estimate(&self, node: Pos) -> Option<Cost> {
        self.node_at(node).map(|node| node.h)
    }

    /// Sets a node's H, to six decimals and at most 1,000,000, and looks over that node's edges. On a tile it does nothing.
    pub fn set_estimate(&mut self, node: Pos, h: Cost) {
        let Some(stored) = self.node_mut(node) else {
            return;
        };
        stored.h = h.to_six_decimals().min(Cost::MOST_WRITTEN);
        match self.graph.as_ref().and_then(|graph| graph.steepest) {
            Some(steepest) if [steepest.from, steepest.to].contains(&node) => {
                self.find_steepest_edge()
            }
            steepest => {
                let edges = self
                    .links_from(node)
                    .iter()
                    .chain(self.links_to(node))
                    .copied()
                    .chain(steepest);
                self.set_steepest_edge(self.steepest_of(edges));
            }
        }
    }

    /// The node or the tile that some text names. If there is none, the error suggests the nearest name.
    pub(crate) fn locate(&self, text: &str) -> Result<Pos, String> {
        if !self.is_graph() {
            return text
                .parse()
                .map_err(|error: super::ParsePosError| error.to_string());
        }
        // A board that was turned into a graph has its tiles for names.
        let found = self
            .node(text)
            .or_else(|| self.node(&text.parse::<Pos>().ok()?.to_string()));
        found.ok_or_else(|| {
            let wanted: String = tidy_name(text)
                .to_lowercase()
                .chars()
                .take(LONGEST_NAME)
                .collect();
            let distance = |node: &&Node| strsim::osa_distance(&node.name.to_lowercase(), &wanted);
            let is_near = |node: &&Node| distance(node) * 2 <= wanted.chars().count();
            match self.nodes().iter().min_by_key(distance).filter(is_near) {
                Some(near) => format!(
                    "no edge has a node of that name; did you mean `{}`?",
                    near.name
                ),
                None => "no edge has a node of that name".into(),
            }
        })
    }

    /// What to call one of its places.
    pub(crate) fn noun(&self) -> &'static str {
        if self.is_graph() { "node" } else { "tile" }
    }

    /// A cost as it is printed. A graph's are sums of numbers that somebody wrote, so they keep every decimal.
    pub(crate) fn figure(&self, cost: Cost) -> String {
        if self.is_graph() {
            cost.exact()
        } else {
            cost.to_string()
        }
    }

    /// Empty unless it is a graph.
    pub(crate) fn nodes(&self) -> &[Node] {
        self.graph.as_ref().map_or(&[], |graph| &graph.nodes)
    }

    pub(crate) fn as_graph(&self) -> Option<&Arc<Graph>> {
        self.graph.as_ref()
    }

    pub(crate) fn move_node(&mut self, node: Pos, at: [i64; 2]) {
        if let Some(node) = self.node_mut(node) {
            node.at = Some(at.map(|it| it.clamp(-FARTHEST, FARTHEST)));
        }
    }

    fn node_at(&self, pos: Pos) -> Option<&Node> {
        self.nodes().get(pos.x as usize).filter(|_| pos.y == 0)
    }

    fn node_mut(&mut self, pos: Pos) -> Option<&mut Node> {
        Arc::make_mut(self.graph.as_mut()?)
            .nodes
            .get_mut(pos.x as usize)
            .filter(|_| pos.y == 0)
    }

    pub(super) fn find_steepest_edge(&mut self) {
        self.set_steepest_edge(self.steepest_of(self.link_ways().iter().copied()));
    }

    fn set_steepest_edge(&mut self, steepest: Option<Link>) {
        if let Some(graph) = &mut self.graph {
            Arc::make_mut(graph).steepest = steepest;
        }
    }

    fn steepest_of(&self, edges: impl Iterator<Item = Link>) -> Option<Link> {
        let graph = self.graph.as_ref()?;
        let fall = |edge: &Link| u128::from((graph.h(edge.from) - graph.h(edge.to)).0);
        let slopes = |a: &Link, b: &Link| {
            (fall(a) * u128::from(b.cost.0)).cmp(&(fall(b) * u128::from(a.cost.0)))
        };
        edges
            .filter(|edge| fall(edge) > 0)
            .max_by(|a, b| slopes(a, b).then((b.from, b.to).cmp(&(a.from, a.to))))
    }
}
