//! A node's name may hold a dash, a colon or a `#`, which also have meanings on a graph's lines.
//! Such a name goes in double quotes, and a quote inside it is doubled, as in CSV.

use crate::{board::graph::tidy_name, formats::text::edge::looks_like_cost};

/// The name that some text stands for.
pub fn parse_name(text: &str) -> String {
    match strip_double_quotes(text.trim()) {
        Some(inner) => tidy_name(&inner.replace("\"\"", "\"")),
        None => tidy_name(text),
    }
}

/// The text that stands for a name on any line.
pub(super) fn write_name(name: &str) -> String {
    let is_safe = |c: char| {
        if c.is_ascii() {
            c.is_alphanumeric() || " '._(),&!?".contains(c)
        } else {
            !"↔→←–—".contains(c)
        }
    };
    let needs_quotes = !name.chars().all(is_safe)
        || name.starts_with([',', '\''])
        || name.ends_with(',')
        || spans_two_edges(name);
    if needs_quotes {
        format!("\"{}\"", name.replace('"', "\"\""))
    } else {
        name.into()
    }
}

pub(super) fn strip_double_quotes(text: &str) -> Option<&str> {
    text.strip_prefix('"')?.strip_suffix('"')
}

/// Whether a name with no quotes is really the end of one edge and the start of another, as
/// `A 3, B` is.
pub(super) fn spans_two_edges(name: &str) -> bool {
    if !name.starts_with('"')
        && let Some((before_comma, _)) = name.split_once([',', ';'])
        && let Some((_, last_word)) = before_comma.rsplit_once(' ')
    {
        return looks_like_cost(last_word);
    }
    false
}
