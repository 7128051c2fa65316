//! Writes lists for notices and errors. A level can have thousands of layers, so a long list is cut
//! short.

const MAX_SHOWN: usize = 40;

/// The items with commas between them.
pub(super) fn comma_list(items: &[String]) -> String {
    if items.len() <= MAX_SHOWN {
        return items.join(", ");
    }
    let (shown, rest) = items.split_at(MAX_SHOWN);
    format!("{} and {} more", shown.join(", "), rest.len())
}

/// The names in backticks, with commas between them.
pub(super) fn quoted_list(names: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    let quoted: Vec<_> = names.into_iter().map(|name| format!("`{name}`")).collect();
    comma_list(&quoted)
}
