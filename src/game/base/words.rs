//! Adapts text for the window. Error messages are written for a terminal, and advice is written for
//! a mouse and a PC's keyboard.

use bevy_egui::egui;

use super::gui::uses_touch;
use crate::teach::sentence;

/// The tooltip of the rainbow setting, which is offered in two places.
pub const RAINBOW_HELP: &str = "Colour closed tiles by their cost from the start.";

/// A space at which a line is not broken.
pub const NO_BREAK_SPACE: char = '\u{a0}';

/// Phrases for a mouse and a keyboard, each with its replacement for a touch screen. They are
/// replaced in this order, so a phrase must come before any shorter one that it contains.
const TOUCH_PHRASES: [(&str, &str); 7] = [
    ("Point at", "Tap"),
    ("Right-click", "Touch and hold"),
    ("right-click", "touch and hold"),
    ("Click", "Tap"),
    ("click", "tap"),
    ("Type ", "Enter "),
    (", or steer with the arrow keys", ""),
];

/// Makes a message safe to show. It gets rid of control codes, and turns backticks into quotation
/// marks, because the font draws a backtick as an accent.
pub fn printable(message: &str) -> String {
    let mut text = String::new();
    let mut in_quotes = false;
    for letter in crate::formats::plain(message).chars() {
        if letter == '`' {
            text.push(if in_quotes { '”' } else { '“' });
            in_quotes = !in_quotes;
        } else {
            text.push(letter);
        }
    }
    text
}

/// Leaves out the advice about flags of the command line, which cannot be typed in the window.
/// A reader gives such advice in brackets, or in a clause or a sentence of its own.
pub fn without_flags(message: &str) -> String {
    let mut message = message.to_owned();
    if let Some((before, inside)) = message.rsplit_once(" (")
        && inside.ends_with(')')
        && names_flag(inside)
    {
        message = before.to_owned();
    }
    let kept: String = message
        .split_inclusive(". ")
        .flat_map(|sentence| sentence.split_inclusive("; "))
        .filter(|clause| !names_flag(clause))
        .collect();
    kept.trim_end_matches([';', ' ']).to_owned()
}

/// Two hyphens alone are no flag: they may be a wall of a maze, or an edge of a graph.
fn names_flag(text: &str) -> bool {
    text.split_whitespace()
        .filter_map(|word| word.strip_prefix("--"))
        .any(|name| name.starts_with(|letter: char| letter.is_ascii_lowercase()))
}

/// Keeps a line from breaking inside a tile's coordinates, such as (3, 1).
pub fn with_whole_coordinates(text: &str) -> String {
    let mut result = String::new();
    for word in text.split_inclusive(' ') {
        let column = word
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(", "));
        if column.is_some_and(|column| column.parse::<u32>().is_ok()) {
            result.push_str(word.trim_end());
            result.push(NO_BREAK_SPACE);
        } else {
            result.push_str(word);
        }
    }
    result
}

/// Gives an error message a capital letter and a full stop.
pub fn as_sentence(message: &str) -> String {
    sentence(printable(message).trim_end_matches('.'))
}

/// Writes a keyboard shortcut as this platform does: macOS has Cmd in place of Ctrl.
pub fn shortcut(keys: &str) -> String {
    if cfg!(target_os = "macos") {
        keys.replace("Ctrl", "Cmd")
    } else {
        keys.into()
    }
}

/// Rewrites advice for a touch screen, if the player is using one: "Click" becomes "Tap".
pub fn reword_for_touch(context: &egui::Context, mut text: String) -> String {
    if uses_touch(context) {
        for (for_mouse, for_touch) in TOUCH_PHRASES {
            text = text.replace(for_mouse, for_touch);
        }
    }
    text
}
