//! Adapts text for the window. Error messages are written for a terminal, and advice is written for
//! a mouse and a PC's keyboard.

use bevy_egui::egui;

use super::gui::uses_touch;
use crate::teach::sentence;

/// The tooltip of the rainbow setting, which is offered in two places.
pub const RAINBOW_HELP: &str = "Colour closed tiles by their cost from the start.";

/// Phrases for a mouse and a keyboard, each with its replacement for a touch screen. They are
/// replaced in this order, so a phrase must come before any shorter one that it contains.
const TOUCH_PHRASES: [(&str, &str); 7] = [
    (", and right-click to move the bone", ", or drag the bone"),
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
