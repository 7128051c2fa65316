//! What a graph's file lists, as text, before anything has been checked or chosen.
//!
//! Every form of file gives a [`Listing`], so the rules for costs, direction and repeated edges are
//! written only once.

use std::collections::{HashMap, HashSet};

use super::words;
use crate::{
    Board,
    formats::{error::ReadError, options::Direction},
};

/// Enough for each edge from both ends, and for some that are repeated.
pub const MAX_LISTED: usize = 4 * Board::MAX_LINKS;

/// The most cells or values in a file. A matrix of 1,500 nodes has fewer.
pub const MAX_CELLS: usize = 2_500_000;

/// One piece of a file may be copied for every edge. So a value's name is cut to this many letters.
const MAX_KEY_LENGTH: usize = 40;

/// A node's name or a value is cut to this many, which is still too long to be accepted as a name.
const MAX_TEXT_LENGTH: usize = 120;

fn shortened(text: &str, length: usize) -> String {
    text.trim().chars().take(length).collect()
}

/// How sure we are that a file is a graph.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// It can be read as one, if the user asks for that.
    Possible,
    /// It is one, unless it opens as a board.
    Likely,
    #[default]
    Certain,
}

/// The cells or attributes of an edge or a node, each with its name.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Values(Vec<(String, String)>);

impl Values {
    /// An edge or a node keeps this many values. A street map gives it about 20.
    pub const MAX: usize = 32;

    /// For a form in which an edge has at most one number, which has no name.
    pub fn only(cost: Option<&str>) -> Self {
        let mut values = Self::default();
        if let Some(cost) = cost {
            values.set("", cost);
        }
        values
    }

    pub fn set(&mut self, key: &str, value: &str) {
        let key = shortened(key, MAX_KEY_LENGTH);
        self.0.retain(|(other, _)| *other != key);
        if self.0.len() < Self::MAX {
            self.0.push((key, shortened(value, MAX_TEXT_LENGTH)));
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.find(|other| other == key)
    }

    /// The first value whose name passes a test.
    pub fn find(&self, is_wanted: impl Fn(&str) -> bool) -> Option<&str> {
        self.iter()
            .find(|(key, _)| is_wanted(key))
            .map(|(_, value)| value)
    }

    /// A copy with only the values whose names pass a test.
    pub fn filtered(&self, is_wanted: impl Fn(&str) -> bool) -> Self {
        Self(
            self.0
                .iter()
                .filter(|(key, _)| is_wanted(key))
                .cloned()
                .collect(),
        )
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .map(|(key, value)| (key.as_str(), value.as_str()))
    }
}

pub struct ListedEdge {
    pub line: usize,
    pub from: String,
    pub to: String,
    /// `None` if this edge does not say.
    pub direction: Option<Direction>,
    pub values: Values,
}

impl ListedEdge {
    pub fn new(line: usize, from: &str, to: &str, values: Values) -> Self {
        Self {
            line,
            from: shortened(from, MAX_TEXT_LENGTH),
            to: shortened(to, MAX_TEXT_LENGTH),
            direction: None,
            values,
        }
    }

    pub fn ends(&self) -> [&str; 2] {
        [&self.from, &self.to]
    }
}

#[derive(Default)]
pub struct ListedNode {
    pub line: usize,
    /// What the edges call it.
    pub id: String,
    /// What a drawing calls it.
    pub label: Option<String>,
    pub h: Option<String>,
    pub position: Option<[String; 2]>,
    /// Its y is a latitude, which grows upward.
    pub has_latitude: bool,
}

impl ListedNode {
    pub fn new(line: usize, id: &str) -> Self {
        Self {
            line,
            id: shortened(id, MAX_TEXT_LENGTH),
            ..Self::default()
        }
    }

    /// Takes the label, H and position from values that have names.
    pub fn with_values(mut self, values: &Values) -> Self {
        let filled = |is_wanted| values.find(is_wanted).filter(|value| !value.is_empty());
        self.label = filled(words::is_label as fn(&str) -> bool).map(Into::into);
        self.h = filled(words::is_h)
            .filter(|h| words::is_number_or_infinity(h))
            .map(Into::into);
        if let (Some(x), Some(y)) = (filled(words::is_x), filled(words::is_y)) {
            self.position = Some([x.into(), y.into()]);
            self.has_latitude = filled(words::is_latitude).is_some();
        } else if let Some(both) = filled(words::is_position)
            && let Some((x, y)) = both.trim_matches(['(', ')', '[', ']', '!']).split_once(',')
        {
            self.position = Some([x.trim().into(), y.trim().into()]);
        }
        // Such an attribute may mean something else, as `pos = "noun, plural"` does.
        self.position
            .take_if(|position| !position.iter().all(|part| words::is_number(part)));
        self
    }

    /// Takes numbers that have no names: H, or x and y, or x, y and H. `None` for any other count.
    pub fn with_numbers(mut self, numbers: &[&str]) -> Option<Self> {
        if numbers.len() > 3 {
            return None;
        }
        if let [x, y, ..] = numbers {
            self.position = Some([(*x).into(), (*y).into()]);
        }
        if let [h] | [_, _, h] = numbers {
            self.h = Some((*h).into());
        }
        Some(self)
    }

    pub fn has_numbers(&self) -> bool {
        self.h.is_some() || self.position.is_some()
    }
}

/// All that a file says about its graph.
#[derive(Default)]
pub struct Listing {
    /// What the file is, such as "a matrix", to follow the words "read as".
    pub form: &'static str,
    pub certainty: Certainty,
    /// For the edges that do not say. `None` asks for a guess.
    pub direction: Option<Direction>,
    pub edges: Vec<ListedEdge>,
    pub nodes: Vec<ListedNode>,
    /// The value that holds the cost in this format, if the edges have it.
    pub usual_cost: Option<&'static str>,
    /// The file's labels are meant as names, even if its ids are words.
    pub prefers_labels: bool,
    /// The start and the goal, if the file names them.
    pub ends: Option<[String; 2]>,
    /// Lines that have one of our own keys, such as `from: A`, each with its number.
    pub key_lines: Vec<(usize, String)>,
    /// The lines that were not understood, each with its number.
    pub left_out: Vec<(usize, String)>,
    pub notes: Vec<String>,
    /// The first thing that is wrong. It counts only if the file turns out to be a graph.
    pub fault: Option<ReadError>,
    /// How many values the edges have between them.
    value_count: usize,
}

impl Listing {
    pub fn new(form: &'static str, direction: Option<Direction>) -> Self {
        Self {
            form,
            direction,
            ..Self::default()
        }
    }

    pub fn add_edge(&mut self, edge: ListedEdge) {
        self.value_count += edge.values.0.len();
        if self.value_count > MAX_CELLS {
            self.refuse(
                edge.line,
                "the edges have too many columns or attributes to read",
            );
        } else if self.edges.len() < MAX_LISTED {
            self.edges.push(edge);
        } else {
            self.refuse(edge.line, "there are more edges than the limit of 100,000");
        }
    }

    pub fn add_node(&mut self, node: ListedNode) {
        if self.nodes.len() < MAX_LISTED {
            self.nodes.push(node);
        } else {
            self.refuse(node.line, "there are more nodes than the limit of 10,000");
        }
    }

    pub fn refuse(&mut self, line: usize, cause: &str) {
        self.fault.get_or_insert_with(|| ReadError::at(line, cause));
    }

    /// The ids at the ends of the edges.
    pub fn ids(&self) -> HashSet<String> {
        let ids: HashSet<&str> = self.edges.iter().flat_map(ListedEdge::ends).collect();
        ids.into_iter().map(Into::into).collect()
    }

    /// How many ends of edges meet another edge. If a file is cut up wrongly, few do.
    pub fn shared_ends(&self) -> usize {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for id in self.edges.iter().flat_map(ListedEdge::ends) {
            *counts.entry(id).or_default() += 1;
        }
        counts.into_values().filter(|&count| count > 1).sum()
    }
}
