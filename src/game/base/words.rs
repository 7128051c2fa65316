//! Text made fit for the window.

use bevy_egui::egui;

use super::gui::by_touch;

pub const RAINBOW_HELP: &str = "Colour closed tiles by their cost from the start.";

/// A message from a reader, fit for the window: no control codes, and no backticks, which the font sets as accents.
pub fn printable(message: &str) -> String {
    let quotes = ["“", "”"].into_iter().cycle();
    let plain = crate::formats::plain(message);
    let mut parts = plain.split('`');
    parts
        .next()
        .into_iter()
        .chain(quotes.zip(parts).flat_map(<[&str; 2]>::from))
        .collect()
}

/// An error message with a capital and a full stop.
pub fn as_sentence(message: &str) -> String {
    let message = printable(message);
    let mut letters = message.trim_end_matches('.').chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .chain(['.'])
        .collect()
}

/// A shortcut as this platform spells it.
pub fn shortcut(keys: &str) -> String {
    if cfg!(target_os = "macos") {
        keys.replace("Ctrl", "Cmd")
    } else {
        keys.into()
    }
}

/// Advice that speaks of a mouse, in the words for a finger if that is what the player uses.
pub fn worded(gui: &egui::Context, text: String) -> String {
    let words = [
        (", and right-click to move the bone", ", or drag the bone"),
        ("Right-click", "Touch and hold"),
        ("right-click", "touch and hold"),
        ("Click", "Tap"),
        ("click", "tap"),
        ("Type ", "Enter "),
        (", or steer with the arrow keys", ""),
    ];
    if by_touch(gui) {
        words
            .iter()
            .fold(text, |text, (mouse, finger)| text.replace(mouse, finger))
    } else {
        text
    }
}
