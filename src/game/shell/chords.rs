//! From key presses, on any layout, to the names that the bindings know, such as `"ctrl+z"`.

use bevy::input::keyboard::{Key, KeyCode, KeyboardInput};

use crate::game::base::keymap::SHIFT_UP;

/// Followed press by press: by the end of a slow frame, Ctrl may be up again.
#[derive(Default)]
pub(super) struct Modifiers {
    command: bool,
    shift: bool,
    alt: bool,
}

impl Modifiers {
    pub fn chord(&mut self, input: &KeyboardInput) -> Option<String> {
        let pressed = input.state.is_pressed();
        let place = us_name(input.key_code, self.shift);
        let name = match &input.logical_key {
            Key::Control | Key::Super | Key::Meta => {
                return self.note(|held| held.command = pressed);
            }
            Key::Shift => {
                self.shift = pressed;
                return (!pressed).then(|| SHIFT_UP.into());
            }
            Key::Alt => return self.note(|held| held.alt = pressed),
            // A browser on Windows sends a Ctrl of its own first.
            Key::AltGraph => return self.note(|held| (held.command, held.alt) = (false, pressed)),
            // Option and AltGr are how some layouts type a symbol. Any other chord with them is the system's.
            Key::Character(text) if self.alt && is_symbol(text) && *text != place => {
                text.to_string()
            }
            _ if self.alt => return None,
            // AZERTY has symbols on its digits' keys, and `)` where the minus would be.
            Key::Character(text)
                if !self.shift && (is_digit_row(input.key_code) || text == ")") =>
            {
                place
            }
            Key::Character(text) if text.is_ascii() => text.to_lowercase(),
            // On a layout with no Latin letters, a key goes by its place.
            Key::Character(_) => place,
            named => format!("{named:?}")
                .trim_start_matches("Arrow")
                .to_lowercase(),
        };
        // Whether a symbol or a digit needs Shift depends on the layout.
        let shift = self.shift && name.starts_with(|letter: char| letter.is_ascii_alphabetic());
        let (command, shift) = (
            if self.command { "ctrl+" } else { "" },
            if shift { "shift+" } else { "" },
        );
        pressed.then(|| format!("{command}{shift}{name}"))
    }

    fn note(&mut self, change: impl FnOnce(&mut Self)) -> Option<String> {
        change(self);
        None
    }
}

fn is_symbol(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_punctuation())
}

fn is_digit_row(key: KeyCode) -> bool {
    format!("{key:?}").starts_with("Digit")
}

/// What a US keyboard has in this place.
fn us_name(key: KeyCode, shift: bool) -> String {
    let symbol = match key {
        KeyCode::BracketLeft => "[",
        KeyCode::BracketRight => "]",
        KeyCode::Comma => ",",
        KeyCode::Period => ".",
        KeyCode::Minus => "-",
        KeyCode::Equal => "=",
        KeyCode::Slash if shift => "?",
        // Shift and a digit is no digit.
        _ if shift && is_digit_row(key) => "",
        _ => {
            return format!("{key:?}")
                .trim_start_matches("Key")
                .trim_start_matches("Digit")
                .to_lowercase();
        }
    };
    symbol.into()
}
