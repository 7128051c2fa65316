//! Walking through all the lists and dictionaries of a file, with the name that each was given.

use crate::formats::{
    input::excerpt,
    text::graph::{
        syntax::literal::{Group, Value},
        words,
    },
};

/// A group, and where it was found.
pub(super) struct Found<'a> {
    pub group: &'a Group,
    pub parent: &'a Group,
    /// The variable or the key that it belongs to, and the function that makes it.
    pub name: String,
    pub line: usize,
}

impl Found<'_> {
    /// Whether it is the first thing in the file.
    pub fn is_at_top(&self) -> bool {
        let first = self
            .parent
            .items
            .first()
            .and_then(|item| item.value.group());
        self.parent.bracket == ' ' && first.is_some_and(|first| std::ptr::eq(first, self.group))
    }
}

/// Calls `look_at` for each group. It returns whether to look inside that group too.
pub(super) fn visit<'a>(
    parent: &'a Group,
    parent_name: &str,
    look_at: &mut impl FnMut(Found<'a>) -> bool,
) {
    for item in &parent.items {
        let Some(group) = item.value.group() else {
            continue;
        };
        let key = match &item.key {
            Some(Value::Group(declaration)) => &declaration.name,
            Some(Value::Word(key) | Value::Quoted(key)) if !words::is_number(key) => key,
            Some(_) => parent_name,
            None => "",
        };
        let name = excerpt(&format!("{key} {}", group.name));
        if look_at(Found {
            group,
            parent,
            name: name.clone(),
            line: item.line,
        }) {
            visit(group, &name, look_at);
        }
    }
}
