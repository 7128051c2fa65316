//! Turns plain text into pieces of HTML. A teacher's title may hold any characters, so all text is
//! escaped on its way into a page.

use crate::formats::plain;

/// The text with no control characters, and nothing that a browser would read as markup.
pub(super) fn escape(text: &str) -> String {
    quick_xml::escape::escape(plain(text)).into()
}

/// Escapes the text, and puts a no-break space inside each tile's name, such as "(2, 3)".
pub(super) fn escape_keeping_names_whole(text: &str) -> String {
    let mut html = escape(text);
    for digit in '0'..='9' {
        html = html.replace(&format!(", {digit})"), &format!(",\u{a0}{digit})"));
    }
    html
}

pub(super) fn paragraph(text: &str) -> String {
    format!("<p>{}</p>", escape(text))
}

/// A table with this CSS class. A cell may have several lines.
pub(super) fn table<const COLUMNS: usize>(
    class: &str,
    heading: &[String; COLUMNS],
    rows: &[[String; COLUMNS]],
) -> String {
    let heading = row("th", heading);
    let rows: String = rows.iter().map(|cells| row("td", cells)).collect();
    format!("<table class=\"{class}\">\n{heading}{rows}</table>")
}

fn row(cell_tag: &str, cells: &[String]) -> String {
    let cells: String = cells.iter().map(|text| cell(cell_tag, text)).collect();
    format!("<tr>{cells}</tr>\n")
}

fn cell(tag: &str, text: &str) -> String {
    let lines: Vec<_> = text.lines().map(escape_keeping_names_whole).collect();
    format!("<{tag}>{}</{tag}>", lines.join("<br>"))
}
