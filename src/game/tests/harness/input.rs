//! What a test can do to the game: press keys, type, point, click and drag.
//!
//! Input takes two routes. The game's own keys are Bevy messages. The pointer, and whatever is
//! typed into a field, are egui events.

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput},
    },
    prelude::*,
};
use bevy_egui::egui::{self, Event, Modifiers, PointerButton, Pos2};

use super::Game;
use crate::Pos;
use crate::game::base::action::Action;

/// After this many frames, a press no longer makes a double one with the last.
const FRAMES_TO_LOOK: usize = 20;

impl Game {
    /// Performs an action directly, as its key or button would, and lets it take effect.
    pub fn send(&mut self, action: impl Into<Action>) {
        action.into().perform(self.app.world_mut());
        self.finish_loading();
        self.frames(2);
    }

    /// Presses or releases one key. The game sees it in the next frame.
    pub fn key(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) {
        self.app.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window: Entity::PLACEHOLDER,
        });
    }

    /// Presses and releases the keys of a chord, such as `"ctrl+z"`, before the next frame.
    pub fn chord(&mut self, chord: &str) {
        let keys = chord.split('+').map(key_named);
        for (key_code, key) in keys.clone() {
            self.key(key_code, key, ButtonState::Pressed);
        }
        for (key_code, key) in keys.rev() {
            self.key(key_code, key, ButtonState::Released);
        }
        self.last_key_was_enter = chord == "enter";
    }

    /// Types each of `chords`, such as `"ctrl+z right"`, and lets it take effect.
    pub fn keys(&mut self, chords: &str) {
        for chord in chords.split(' ') {
            if chord == "enter" && self.last_key_was_enter {
                self.frames(FRAMES_TO_LOOK);
            }
            self.chord(chord);
            self.frame();
            self.finish_loading();
            self.frame();
        }
    }

    /// Presses a key in the widget that has the focus.
    pub fn widget_key(&mut self, key: egui::Key, modifiers: Modifiers) {
        self.events.push(Event::Key {
            key,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers,
        });
        self.frames(3);
    }

    /// Types into the field that has the focus, one letter in each frame.
    pub fn type_text(&mut self, text: &str) {
        self.frames(2);
        for letter in text.chars() {
            self.events.push(Event::Text(letter.into()));
            self.frame();
        }
        self.frames(2);
    }

    /// Types into the field that has the focus, and presses Enter.
    pub fn enter(&mut self, text: &str) {
        self.type_text(text);
        self.widget_key(egui::Key::Enter, Modifiers::NONE);
    }

    /// Moves the pointer. A button that is down stays down.
    pub fn point(&mut self, at: Pos2) {
        self.events.push(Event::PointerMoved(at));
        self.frames(2);
    }

    /// Moves the pointer to `pos`, and presses or releases a mouse button there.
    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        if pressed && button == PointerButton::Primary {
            let last_press = self.last_press.replace(pos);
            if last_press.is_some_and(|last| last.distance(pos) < 20.0) {
                self.frames(FRAMES_TO_LOOK);
            }
        }
        self.queue_button(pos, button, pressed);
        self.frame();
    }

    fn queue_button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.events.push(Event::PointerMoved(pos));
        self.events.push(Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: Modifiers::NONE,
        });
    }

    /// Presses the left button.
    pub fn hold(&mut self, at: Pos2) {
        self.button(at, PointerButton::Primary, true);
    }

    pub fn let_go(&mut self, at: Pos2) {
        self.button(at, PointerButton::Primary, false);
    }

    /// Presses the left button in one frame, and releases it in the next.
    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.hold(from);
        self.let_go(to);
    }

    /// Presses and releases the left button before the next frame.
    pub fn quick_click(&mut self, at: Pos2) {
        self.queue_button(at, PointerButton::Primary, true);
        self.queue_button(at, PointerButton::Primary, false);
    }

    /// Clicks twice with this many frames between, and waits for the panels to show the result.
    pub fn click_twice(&mut self, at: Pos2, frames_apart: usize) {
        self.frames(FRAMES_TO_LOOK);
        self.last_press = Some(at);
        self.quick_click(at);
        self.frames(frames_apart);
        self.quick_click(at);
        self.frames(7);
    }

    pub fn double_click(&mut self, at: Pos2) {
        self.click_twice(at, 8);
    }

    pub fn drag_tiles(&mut self, from: (u32, u32), to: (u32, u32)) {
        self.drag(self.at(from), self.at(to));
    }

    pub fn click(&mut self, tile: impl Into<Pos>) {
        let at = self.at(tile);
        self.drag(at, at);
    }

    pub fn right_click(&mut self, tile: (u32, u32)) {
        self.button(self.at(tile), PointerButton::Secondary, true);
        self.button(self.at(tile), PointerButton::Secondary, false);
    }

    /// Clicks a point of the screen, and waits for the panels to show the result.
    pub fn click_at(&mut self, at: Pos2) {
        self.drag(at, at);
        self.frames(3);
    }

    /// Clicks the topmost widget whose text begins with `label`.
    #[track_caller]
    pub fn press(&mut self, label: &str) {
        let at = self.find(label, |text| text.starts_with(label));
        self.point(at);
        self.click_at(at);
    }

    #[track_caller]
    pub fn press_exactly(&mut self, label: &str) {
        let at = self.find_exactly(label);
        self.point(at);
        self.click_at(at);
    }

    #[track_caller]
    pub fn find_exactly(&self, label: &str) -> Pos2 {
        self.find(label, |text| text == label)
    }

    #[track_caller]
    fn find(&self, label: &str, matches: impl Fn(&str) -> bool) -> Pos2 {
        // The caption has no buttons, but it may have the same words as one. A dialog may cover it.
        let caption = self.layout().caption;
        let has_dialog = self.gui.memory(|memory| memory.top_modal_layer().is_some());
        let found = self
            .texts
            .iter()
            .rfind(|(text, at)| matches(text) && (has_dialog || !caption.contains(*at)));
        let Some(&(_, at)) = found else {
            panic!("no {label:?} in {:?}", self.texts);
        };
        at
    }
}

/// The physical key and the logical key for a name in a chord.
fn key_named(name: &str) -> (KeyCode, Key) {
    match name {
        "ctrl" => (KeyCode::ControlLeft, Key::Control),
        "shift" => (KeyCode::ShiftLeft, Key::Shift),
        "space" => (KeyCode::Space, Key::Space),
        "enter" => (KeyCode::Enter, Key::Enter),
        "escape" => (KeyCode::Escape, Key::Escape),
        "delete" => (KeyCode::Delete, Key::Delete),
        "up" => (KeyCode::ArrowUp, Key::ArrowUp),
        "down" => (KeyCode::ArrowDown, Key::ArrowDown),
        "left" => (KeyCode::ArrowLeft, Key::ArrowLeft),
        "right" => (KeyCode::ArrowRight, Key::ArrowRight),
        // The game gives F35 no meaning, so only the character counts.
        character => (KeyCode::F35, Key::Character(character.into())),
    }
}
