//! Building a tree of the lists and dictionaries in JSON or a program, from its tokens.
//!
//! These languages all write data with brackets, commas and colons. So the whole file is parsed as
//! if it were data, whatever its language. Code comes out as nonsense, which does no harm, since
//! only the parts that look like a graph are used.

use std::iter::Peekable;

use crate::formats::text::{
    graph::listing::{MAX_CELLS, Values},
    source_token::{SourceToken, SourceTokens, TokenKind},
};

/// Deeper brackets are ignored.
const MAX_DEPTH: usize = 40;

pub enum Value {
    /// A number, or any other text that is not in quotes.
    Word(String),
    Quoted(String),
    Group(Box<Group>),
}

/// What is between a pair of brackets.
#[derive(Default)]
pub struct Group {
    /// The words before the bracket, such as `dict` or `graph.add_edge`.
    pub name: String,
    pub bracket: char,
    pub items: Vec<Item>,
    /// The file ends inside it.
    pub is_cut_short: bool,
}

/// A value, with the key or the variable that it belongs to.
pub struct Item {
    pub line: usize,
    pub key: Option<Value>,
    pub value: Value,
}

impl Value {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Word(text) | Self::Quoted(text) => Some(text),
            Self::Group(_) => None,
        }
    }

    pub fn group(&self) -> Option<&Group> {
        match self {
            Self::Group(group) => Some(group),
            _ => None,
        }
    }

    /// The text, or a pair such as `(0, 1)` as text.
    pub fn as_name(&self) -> Option<String> {
        match self.group() {
            None => self.text().map(Into::into),
            Some(group) => match group.texts()?[..] {
                [x, y] => Some(format!("({x}, {y})")),
                _ => None,
            },
        }
    }
}

impl Item {
    pub fn key_text(&self) -> Option<&str> {
        self.key.as_ref()?.text()
    }
}

impl Group {
    /// The items, if it is a list of plain values.
    pub fn texts(&self) -> Option<Vec<&str>> {
        self.items
            .iter()
            .map(|item| item.value.text().filter(|_| item.key.is_none()))
            .collect()
    }

    /// The plain values that have keys, with those of the dictionaries directly inside it.
    pub fn values(&self) -> Values {
        let mut values = Values::default();
        let inner = self
            .items
            .iter()
            .filter_map(|item| item.value.group())
            .flat_map(|group| &group.items);
        for item in inner.chain(&self.items) {
            if let Some(key) = item.key_text()
                && let Some(value) = item.value.as_name()
            {
                values.set(key, &value);
            }
        }
        values
    }
}

/// The whole file, as one group.
pub fn parse(source: &str) -> Group {
    Parser {
        source,
        tokens: SourceTokens::new(source).peekable(),
        end: 0,
        budget: MAX_CELLS,
    }
    .group(String::new(), ' ', 0)
}

/// Cuts the dictionary off a line such as `A B {'weight': 3}`.
pub fn split_off_dictionary(text: &str) -> (&str, Values) {
    if text.ends_with('}')
        && let Some(start) = text.find('{')
        && let before = text[..start].trim_end_matches([' ', '\t', ',', ';'])
        && !before.is_empty()
        && !before.ends_with([':', '>', '='])
    {
        return (before, parse(&text[start..]).values());
    }
    (text, Values::default())
}

struct Parser<'a> {
    source: &'a str,
    tokens: Peekable<SourceTokens<'a>>,
    /// Where the last token that was read ends.
    end: usize,
    /// How many more words and brackets may be read.
    budget: usize,
}

/// A group that is being read.
#[derive(Default)]
struct OpenGroup {
    items: Vec<Item>,
    key: Option<Value>,
    key_line: usize,
    value: Option<Value>,
    value_line: usize,
}

impl OpenGroup {
    fn finish_item(&mut self) {
        if let Some(value) = self.value.take() {
            self.items.push(Item {
                line: self.value_line,
                key: self.key.take(),
                value,
            });
        }
    }

    /// Text after text is an expression, such as `2 * 3`. It stays whole, so it is no number.
    fn add_text(&mut self, line: usize, new: Value) {
        let is_string_prefix = |word: &str| word.len() == 1 && matches!(new, Value::Quoted(_));
        match self.value.take() {
            Some(Value::Word(old)) if is_string_prefix(&old) => self.value = Some(new),
            Some(Value::Word(old) | Value::Quoted(old)) => {
                self.value = Some(Value::Word(old + " " + new.text().unwrap_or_default()));
            }
            old => {
                self.value = old;
                self.finish_item();
                self.value = Some(new);
                self.value_line = line;
            }
        }
    }

    fn make_key(&mut self, line: usize) {
        let key = self.value.take();
        // In `graph: Dict = {`, what comes after the colon is a type.
        if self.key.is_none() || self.key_line != line {
            self.key = key;
            self.key_line = line;
        }
    }
}

impl Parser<'_> {
    /// Reads up to the bracket that closes this one.
    fn group(&mut self, name: String, bracket: char, depth: usize) -> Group {
        let mut open = OpenGroup::default();
        let mut is_cut_short = depth > 0;
        while self.budget > 0
            && let Some(token) = self.tokens.next()
        {
            if self.source[self.end..token.start].contains(['\n', '\r']) {
                open.finish_item();
            }
            self.end = token.end();
            let line = token.written.number;
            match (token.kind, token.written.text) {
                (TokenKind::Open, _) if depth < MAX_DEPTH => {
                    self.add_group(&mut open, token, depth);
                }
                (TokenKind::Close, _) if depth > 0 => {
                    is_cut_short = false;
                    break;
                }
                (TokenKind::Open | TokenKind::Close, _) => {}
                (_, ":" | "=") => {
                    // PHP and Ruby write `=>`.
                    self.take_touching(|next| next.written.text == ">");
                    open.make_key(line);
                }
                (_, "," | ";") => open.finish_item(),
                _ => open.add_text(line, self.plain_value(token)),
            }
        }
        open.finish_item();
        open.items.shrink_to_fit();
        Group {
            name,
            bracket,
            items: open.items,
            is_cut_short,
        }
    }

    fn add_group(&mut self, open: &mut OpenGroup, opening: SourceToken, depth: usize) {
        self.budget = self.budget.saturating_sub(2);
        let line = opening.written.number;
        let bracket = opening.written.text.chars().next().unwrap_or_default();
        let name = match open.value.take() {
            Some(Value::Word(name)) => name,
            // `graph['A']['B']` has one name and two items.
            Some(Value::Group(mut first))
                if first.bracket == '[' && bracket == '[' && !first.name.is_empty() =>
            {
                first
                    .items
                    .extend(self.group(String::new(), bracket, depth + 1).items);
                open.value = Some(Value::Group(first));
                return;
            }
            // `new int[][] {` is only a type, so the key is kept for what follows.
            Some(value) => {
                open.items.push(Item {
                    line,
                    key: None,
                    value,
                });
                String::new()
            }
            None => String::new(),
        };
        open.value = Some(unwrapped(self.group(name, bracket, depth + 1)));
        open.value_line = line;
    }

    /// The string or the word that starts with `first`. A word takes in the signs that touch it, as
    /// `2*n` does.
    fn plain_value(&mut self, first: SourceToken) -> Value {
        self.budget -= 1;
        if first.kind == TokenKind::Quoted {
            return Value::Quoted(unescaped(first.unquoted().text));
        }
        let is_in_word = |next: &SourceToken| {
            matches!(next.kind, TokenKind::Word | TokenKind::Other)
                && !matches!(next.written.text, ":" | "=" | ";")
        };
        while self.take_touching(is_in_word) {}
        Value::Word(self.source[first.start..self.end].into())
    }

    /// Takes the next token if it is wanted and has no space before it. Returns whether it did.
    fn take_touching(&mut self, is_wanted: impl Fn(&SourceToken) -> bool) -> bool {
        let end = self.end;
        let token = self
            .tokens
            .next_if(|next| next.start == end && is_wanted(next));
        self.end = token.map_or(end, SourceToken::end);
        token.is_some()
    }
}

/// The text that a string stands for. A string of several lines is a comment, and gives none.
fn unescaped(inside: &str) -> String {
    if inside.contains(['\n', '\r']) {
        return String::new();
    }
    if !inside.contains('\\') {
        return inside.into();
    }
    let as_json = format!("\"{}\"", inside.replace("\\'", "'"));
    serde_json::from_str(&as_json).unwrap_or_else(|_| inside.into())
}

/// A call that only wraps one value, such as `set([..])` or `float('inf')`, stands for that value.
fn unwrapped(mut call: Group) -> Value {
    let is_wrapper = call.bracket == '('
        && !call.name.is_empty()
        && call.items.first().is_some_and(|item| item.key.is_none());
    if is_wrapper
        && call.items.len() == 1
        && (call.name == "float" || call.items[0].value.group().is_some())
    {
        return match call.items.remove(0).value {
            Value::Group(mut inner) => {
                inner.name = format!("{} {}", call.name, inner.name);
                Value::Group(inner)
            }
            Value::Word(text) | Value::Quoted(text) => Value::Word(text),
        };
    }
    Value::Group(Box::new(call))
}
