//! Makes the same shortcuts work on every keyboard layout.
//!
//! Bevy reports two things about a key: its `key_code`, which is its place on the keyboard, and its
//! `logical_key`, which is what it types. This file turns them into a *chord* such as `"ctrl+z"`.
//! It goes by what a key types where it can, and otherwise by its place.

use bevy::input::keyboard::{Key, KeyCode, KeyboardInput};

use crate::game::base::keymap::SHIFT_UP;

/// The modifier keys that are down. Bevy's `ButtonInput` would tell only how they stand at the end
/// of a frame, and by the end of a slow frame Ctrl may be up again.
#[derive(Default)]
pub(super) struct HeldModifiers {
    /// Ctrl, or Cmd on a Mac.
    command: bool,
    shift: bool,
    alt: bool,
}

impl HeldModifiers {
    /// Takes the next press or release, and returns the chord that it completes, if any.
    pub fn chord(&mut self, input: &KeyboardInput) -> Option<String> {
        let pressed = input.state.is_pressed();
        match input.logical_key {
            Key::Control | Key::Super | Key::Meta => self.command = pressed,
            Key::Alt => self.alt = pressed,
            Key::AltGraph => {
                self.alt = pressed;
                // A browser on Windows reports a press of Ctrl just before each AltGr.
                self.command = false;
            }
            Key::Shift => {
                self.shift = pressed;
                if !pressed {
                    return Some(SHIFT_UP.into());
                }
            }
            _ if pressed => return Some(self.with_modifiers(&self.key_name(input)?)),
            _ => {}
        }
        None
    }

    /// The name of a key that is not a modifier. It is `None` if the key is not meant for the game.
    fn key_name(&self, input: &KeyboardInput) -> Option<String> {
        let us_name = name_on_us_keyboard(input.key_code, self.shift);
        let Key::Character(text) = &input.logical_key else {
            return (!self.alt).then(|| special_key_name(&input.logical_key));
        };
        if self.alt {
            // Some layouts type symbols with Option or AltGr. Other uses of them are the system's.
            let types_symbol = is_symbol(text) && *text != us_name;
            return types_symbol.then(|| text.to_string());
        }
        // AZERTY has symbols on the keys of the digits, and `)` where the minus would be.
        let is_in_top_row = !self.shift && (is_digit_key(input.key_code) || text == ")");
        // A layout such as the Russian one has no Latin letters at all.
        if is_in_top_row || !text.is_ascii() {
            Some(us_name)
        } else {
            Some(text.to_lowercase())
        }
    }

    fn with_modifiers(&self, name: &str) -> String {
        let mut chord = String::new();
        if self.command {
            chord.push_str("ctrl+");
        }
        // Shift is ignored with a symbol or a digit, because some layouts need it to type them.
        if self.shift && name.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
            chord.push_str("shift+");
        }
        chord.push_str(name);
        chord
    }
}

/// The name of a key that types nothing, such as `"enter"` or `"left"`.
fn special_key_name(key: &Key) -> String {
    format!("{key:?}")
        .trim_start_matches("Arrow")
        .to_lowercase()
}

fn is_symbol(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_punctuation())
}

fn is_digit_key(key: KeyCode) -> bool {
    format!("{key:?}").starts_with("Digit")
}

/// What a US keyboard has in this place.
fn name_on_us_keyboard(key: KeyCode, shift: bool) -> String {
    if shift && is_digit_key(key) {
        // With Shift, these keys type symbols that no shortcut uses.
        return String::new();
    }
    match key {
        KeyCode::BracketLeft => "[".into(),
        KeyCode::BracketRight => "]".into(),
        KeyCode::Comma => ",".into(),
        KeyCode::Period => ".".into(),
        KeyCode::Minus => "-".into(),
        KeyCode::Equal => "=".into(),
        KeyCode::Slash if shift => "?".into(),
        _ => format!("{key:?}")
            .trim_start_matches("Key")
            .trim_start_matches("Digit")
            .to_lowercase(),
    }
}
