//! The controls must work on any keyboard layout, and with a trackpad on any screen.

use bevy::{
    input::{
        ButtonState::{Pressed, Released},
        keyboard::Key,
        mouse::{MouseScrollUnit, MouseWheel},
        touch::TouchPhase,
    },
    prelude::*,
};

use super::Game;
use crate::game::modes::Mode;
use crate::game::world::{edit::Brush, playhead::Playback};

impl Game {
    /// Types the physical key at `place`, on a layout where it gives `text`.
    fn type_key(&mut self, place: KeyCode, text: &str) {
        for state in [Pressed, Released] {
            self.key(place, Key::Character(text.into()), state);
        }
        self.frames(2);
    }
}

#[test]
fn no_modifier_sticks_when_alt_and_shift_cross() {
    // Each list is two presses and then two releases. A key may change its meaning while it is
    // down.
    let alt = KeyCode::AltLeft;
    let shift = KeyCode::ShiftLeft;
    let alt_first = [
        (alt, Key::Alt),
        (shift, Key::Shift),
        (alt, Key::Meta),
        (shift, Key::Shift),
    ];
    let shift_first = [
        (shift, Key::Shift),
        (alt, Key::Meta),
        (shift, Key::Shift),
        (alt, Key::Alt),
    ];
    let changing_layout = [
        (shift, Key::Shift),
        (alt, Key::GroupNext),
        (shift, Key::GroupPrevious),
        (alt, Key::Alt),
    ];
    for keys in [alt_first, shift_first, changing_layout] {
        let mut game = Game::default_map();
        for ((place, key), state) in keys.into_iter().zip([Pressed, Pressed, Released, Released]) {
            game.key(place, key, state);
        }
        game.type_key(KeyCode::KeyE, "e");
        game.frame();
        assert_eq!(game.playhead().step(), 8);
    }
}

#[test]
fn russian_keys_go_by_their_place() {
    let mut game = Game::default_map();
    game.send(Playback::Seek(2));
    game.type_key(KeyCode::Period, "ю");
    assert_eq!(game.playhead().step(), 3);
    game.type_key(KeyCode::Comma, "б");
    assert_eq!(game.playhead().step(), 2);
    game.keys("5");
    game.type_key(KeyCode::BracketRight, "ъ");
    assert_eq!(game.get::<Brush>().size, 2);
}

#[test]
fn azerty_digits_choose_tabs_and_its_letters_are_as_printed() {
    let mut game = Game::default_map();
    game.type_key(KeyCode::Digit2, "é");
    assert_eq!(game.mode(), Mode::Rules);
    game.type_key(KeyCode::Digit6, "-");
    assert_eq!(game.mode(), Mode::Lessons);
    game.type_key(KeyCode::Digit1, "&");
    let before = game.pane();
    game.type_key(KeyCode::KeyQ, "a");
    assert!(game.pane().origin.x > before.origin.x);
    game.type_key(KeyCode::Minus, ")");
    assert!(game.pane().tile < before.tile);
}

#[test]
fn option_and_altgr_type_brackets_and_nothing_else() {
    let option = vec![(KeyCode::AltLeft, Key::Alt)];
    // Windows reports AltGr as two keys.
    let alt_gr = vec![
        (KeyCode::ControlLeft, Key::Control),
        (KeyCode::AltRight, Key::AltGraph),
    ];
    for modifiers in [option, alt_gr] {
        let mut game = Game::default_map();
        game.keys("5");
        for (place, key) in modifiers {
            game.key(place, key, Pressed);
        }
        game.type_key(KeyCode::Digit6, "]");
        game.type_key(KeyCode::Digit1, "1");
        game.type_key(KeyCode::BracketRight, "]");
        assert_eq!(game.mode(), Mode::Edit);
        assert_eq!(game.get::<Brush>().size, 2);
    }
}

#[test]
fn a_trackpad_scrolls_as_far_on_a_retina_screen() {
    let mut game = Game::default_map();
    game.scale = 2.0;
    game.frame();
    for unit in [MouseScrollUnit::Pixel, MouseScrollUnit::Line] {
        let scroll = MouseWheel {
            unit,
            x: 0.0,
            y: 60.0,
            window: Entity::PLACEHOLDER,
            phase: TouchPhase::Moved,
        };
        game.app.world_mut().write_message(scroll);
    }
    game.frame();
    let scrolls = game.get::<Messages<MouseWheel>>();
    let mut cursor = scrolls.get_cursor();
    let distances: Vec<_> = cursor.read(scrolls).map(|scroll| scroll.y).collect();
    assert_eq!(distances, [30.0, 60.0]);
}
