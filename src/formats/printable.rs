//! Text from a file may hold codes that would take control of a terminal. This removes them.

use crate::board::is_invisible;

/// One line that is safe to show: no control codes, and no marks that reorder the text around it.
pub(crate) fn plain(text: &str) -> String {
    let visible: String = text
        .chars()
        .map(|c| if matches!(c, '\t' | '\n') { ' ' } else { c })
        .filter(|&c| !is_invisible(c))
        .collect();
    visible.trim().to_owned()
}
