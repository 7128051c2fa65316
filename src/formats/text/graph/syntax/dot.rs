//! Reading Graphviz's DOT language, as in `digraph { A -> B [label=3] }`.

use std::iter::Peekable;

use crate::formats::{
    options::Direction,
    text::graph::{
        listing::{ListedEdge, ListedNode, Listing, MAX_LISTED, Values},
        words,
    },
};

/// How deeply subgraphs may be nested.
const MAX_DEPTH: usize = 32;

/// A value is copied for every edge of a chain, so a longer one is dropped. It is no number or name.
const MAX_VALUE_BYTES: usize = 400;

/// The attributes that say something about a search. DOT has some hundreds that only draw.
fn is_wanted(key: &str) -> bool {
    ["dir", "pos", "xlabel"].contains(&key)
        || words::is_label(key)
        || words::is_h(key)
        || !is_drawing(key)
}

fn is_drawing(key: &str) -> bool {
    words::is_id_or_style(key)
        || [
            "font", "color", "arrow", "style", "shape", "size", "height", "label", "margin",
            "periph",
        ]
        .iter()
        .any(|part| key.contains(part))
}

#[derive(PartialEq)]
enum Token {
    /// A name, a number or a string.
    Id(String),
    /// `--` or `->`
    Edge,
    Sign(char),
}

/// The tokens of a file, each with its line.
struct Tokens<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Tokens<'a> {
    fn advance(&mut self, length: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(length.min(self.rest.len()));
        self.line += passed.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        passed
    }

    fn skip_comments(&mut self) {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            let end = if self.rest.starts_with("/*") {
                self.rest.find("*/").map(|end| end + 2)
            } else if ["//", "#", "```"]
                .iter()
                .any(|start| self.rest.starts_with(start))
            {
                self.rest.find(['\n', '\r'])
            } else {
                return;
            };
            self.advance(end.unwrap_or(usize::MAX));
        }
    }

    /// The length of the text up to the first character at which `is_end` is true.
    fn length_to(&self, mut is_end: impl FnMut(usize, char) -> bool) -> usize {
        let mut later = self.rest.char_indices().skip(1);
        later
            .find(|&(index, letter)| is_end(index, letter))
            .map_or(self.rest.len(), |(index, _)| index)
    }
}

impl Iterator for Tokens<'_> {
    type Item = (usize, Token);

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_comments();
        let line = self.line;
        let rest = self.rest;
        let is_in_id = |letter: char| {
            letter.is_alphanumeric()
                || "_.".contains(letter)
                || (!letter.is_ascii() && !letter.is_whitespace())
        };
        let token = match rest.chars().next()? {
            '-' if rest.starts_with("--") || rest.starts_with("->") => {
                self.advance(2);
                Token::Edge
            }
            '"' => {
                let length =
                    self.length_to(|index, letter| letter == '"' && !rest[..index].ends_with('\\'));
                let text = &self.advance(length)[1..];
                self.advance(1);
                Token::Id(
                    text.replace("\\\"", "\"")
                        .replace("\\\n", "")
                        .replace("\\n", " "),
                )
            }
            // A label in HTML.
            '<' => {
                let mut depth = 1;
                let length = self.length_to(|_, letter| {
                    depth += i32::from(letter == '<') - i32::from(letter == '>');
                    depth == 0
                });
                let text = &self.advance(length)[1..];
                self.advance(1);
                Token::Id(text.into())
            }
            first if first == '-' || is_in_id(first) => Token::Id(
                self.advance(self.length_to(|_, letter| !is_in_id(letter)))
                    .into(),
            ),
            sign => {
                self.advance(sign.len_utf8());
                Token::Sign(sign)
            }
        };
        Some((line, token))
    }
}

pub(super) fn read(source: &str) -> Option<Listing> {
    // A board may be one huge token, so its start is looked at first.
    let mut tokens = Tokens {
        rest: source,
        line: 1,
    };
    tokens.skip_comments();
    if !tokens.rest.starts_with(['s', 'S', 'g', 'G', 'd', 'D']) {
        return None;
    }
    let mut parser = Parser {
        tokens: tokens.peekable(),
        line: 1,
        listing: Listing::new("DOT", None),
    };
    let mut kind = parser.id()?.to_lowercase();
    if kind == "strict" {
        kind = parser.id()?.to_lowercase();
    }
    parser.listing.direction = Some(match kind.as_str() {
        "digraph" => Direction::OneWay,
        "graph" => Direction::BothWays,
        _ => return None,
    });
    // To Graphviz, `weight` says how straight to draw an edge. The label is what people see.
    parser.listing.usual_cost = Some("label");
    parser.id();
    if !parser.take(&Token::Sign('{')) {
        return None;
    }
    parser.statements(Values::default(), 0);
    Some(parser.listing)
}

struct Parser<'a> {
    tokens: Peekable<Tokens<'a>>,
    /// The line of the last token that was taken.
    line: usize,
    listing: Listing,
}

impl Parser<'_> {
    fn next_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Option<Token> {
        let (line, token) = self.tokens.next_if(|(_, token)| is_wanted(token))?;
        self.line = line;
        Some(token)
    }

    fn take(&mut self, wanted: &Token) -> bool {
        self.next_if(|token| token == wanted).is_some()
    }

    fn id(&mut self) -> Option<String> {
        match self.next_if(|token| matches!(token, Token::Id(_)))? {
            Token::Id(id) => Some(id),
            _ => None,
        }
    }

    fn refuse(&mut self) {
        match self.tokens.peek() {
            Some(&(line, _)) => self.listing.refuse(
                line,
                "this is not a DOT statement, such as `A -> B [label=3]`",
            ),
            None => self.listing.refuse(
                self.line,
                "the file ends before its last `}`: it may be cut short",
            ),
        }
    }

    /// Reads up to the closing brace, and returns the nodes that were named. `defaults` are the
    /// attributes that every edge starts with.
    fn statements(&mut self, mut defaults: Values, depth: usize) -> Vec<String> {
        let mut named = Vec::new();
        while self.listing.fault.is_none() && !self.take(&Token::Sign('}')) {
            if self.take(&Token::Sign(';')) || self.take(&Token::Sign(',')) {
                continue;
            }
            let is_keyword = |token: &Token| matches!(token, Token::Id(id) if ["node", "edge", "graph"].iter().any(|word| id.eq_ignore_ascii_case(word)));
            if let Some(Token::Id(keyword)) = self.next_if(is_keyword) {
                let values = self.attributes(defaults.clone());
                if keyword.eq_ignore_ascii_case("edge") {
                    defaults = values;
                }
            } else {
                named.extend(self.nodes_or_edges(&defaults, depth));
            }
            if named.len() > MAX_LISTED * 2 {
                self.listing
                    .refuse(self.line, "there are more edges than the limit of 100,000");
            }
        }
        named
    }

    /// Reads `A [..]`, `A -> B -> {C D} [..]` or `key = value`, and returns the nodes in it.
    fn nodes_or_edges(&mut self, defaults: &Values, depth: usize) -> Vec<String> {
        let mut chain = vec![self.end(defaults, depth)];
        let line = self.line;
        if self.take(&Token::Sign('=')) {
            self.id();
            return Vec::new();
        }
        while chain.len() < MAX_LISTED && self.take(&Token::Edge) {
            chain.push(self.end(defaults, depth));
        }
        let values = self.attributes(defaults.clone());
        if let [nodes] = &chain[..] {
            for id in nodes {
                self.listing
                    .add_node(ListedNode::new(line, id).with_values(&values));
            }
        }
        for pair in chain.windows(2) {
            for from in &pair[0] {
                for to in &pair[1] {
                    if self.listing.fault.is_some() {
                        return Vec::new();
                    }
                    self.listing.add_edge(make_edge(line, from, to, &values));
                }
            }
        }
        chain.concat()
    }

    /// The nodes at one end of an edge: one, a list with commas, or all those of a subgraph.
    fn end(&mut self, defaults: &Values, depth: usize) -> Vec<String> {
        let mut id = self.id();
        if id
            .as_ref()
            .is_some_and(|id| id.eq_ignore_ascii_case("subgraph"))
        {
            self.id();
            id = None;
        }
        let Some(id) = id else {
            if depth < MAX_DEPTH && self.take(&Token::Sign('{')) {
                return self.statements(defaults.clone(), depth + 1);
            }
            self.refuse();
            return Vec::new();
        };
        // A port only says where on the node the edge is drawn.
        while self.take(&Token::Sign(':')) {
            self.id();
        }
        let mut nodes = vec![id];
        while self.take(&Token::Sign(',')) {
            nodes.extend(self.id());
        }
        if nodes.iter().any(|id| id.len() > MAX_VALUE_BYTES) {
            self.listing
                .refuse(self.line, "a node's name must have from 1 to 100 letters");
        }
        nodes
    }

    /// Adds any `[key=value, …]` lists to `values`.
    fn attributes(&mut self, mut values: Values) -> Values {
        while self.take(&Token::Sign('[')) {
            while !self.take(&Token::Sign(']')) {
                if self.take(&Token::Sign(',')) || self.take(&Token::Sign(';')) {
                    continue;
                }
                let Some(key) = self.id() else {
                    self.refuse();
                    return values;
                };
                if self.take(&Token::Sign('='))
                    && let Some(value) = self.id()
                    && is_wanted(&key)
                    && value.len() <= MAX_VALUE_BYTES
                {
                    values.set(&key, &value);
                }
            }
        }
        values
    }
}

fn make_edge(line: usize, from: &str, to: &str, attributes: &Values) -> ListedEdge {
    // An edge's `pos` is the curve that it is drawn along.
    let values = attributes.filtered(|key| key != "pos" && attributes.get(key) != Some(""));
    let mut edge = ListedEdge::new(line, from, to, values);
    match attributes.get("dir") {
        Some("both" | "none") => edge.direction = Some(Direction::BothWays),
        Some("forward") => edge.direction = Some(Direction::OneWay),
        Some("back") => {
            edge.direction = Some(Direction::OneWay);
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
        _ => {}
    }
    edge
}
