//! Corrects what the window reports, before egui or the game reads it.
//!
//! A `MessageMutator` is a `MessageReader` that may change the messages, and readers that run
//! later see the changes.

use std::collections::HashMap;

use bevy::{
    input::{
        InputSystems,
        keyboard::{Key, KeyboardInput, NativeKey, NativeKeyCode},
        mouse::{MouseScrollUnit, MouseWheel},
    },
    prelude::*,
};

use crate::game::base::gui::{DoublePressTimer, Gui};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<MouseWheel>();
    app.add_systems(
        PreUpdate,
        (
            match_releases_to_presses,
            ignore_second_enter,
            scroll_in_points,
        )
            .chain()
            .before(InputSystems),
    );
}

/// Gives a key's release the same name that its press had. While Shift is down, X11 calls Alt
/// "Meta". A key could then be pressed under one name and released under the other, and would seem
/// to stay down.
fn match_releases_to_presses(
    mut inputs: MessageMutator<KeyboardInput>,
    mut pressed_as: Local<HashMap<KeyCode, Key>>,
) {
    for input in inputs.read() {
        let is_alt = matches!(input.key_code, KeyCode::AltLeft | KeyCode::AltRight);
        if is_alt && input.logical_key == Key::Meta {
            input.logical_key = Key::Alt;
        }
        if input.state.is_pressed() {
            if !input.repeat {
                pressed_as.insert(input.key_code, input.logical_key.clone());
            }
        } else if let Some(key) = pressed_as.remove(&input.key_code) {
            input.logical_key = key;
        }
    }
}

/// Enter pressed twice, or held down, counts once, as a double click does. The second press would
/// otherwise answer a question that the player has not seen.
fn ignore_second_enter(
    mut inputs: MessageMutator<KeyboardInput>,
    mut timer: Local<DoublePressTimer>,
    time: Res<Time<Real>>,
) {
    timer.tick(time.delta_secs());
    for input in inputs.read().filter(|input| input.state.is_pressed()) {
        if input.logical_key != Key::Enter {
            timer.stop();
        } else if timer.is_running() || input.repeat {
            // A message cannot be removed, but it can be made to mean nothing.
            input.logical_key = Key::Unidentified(NativeKey::Unidentified);
            input.key_code = KeyCode::Unidentified(NativeKeyCode::Unidentified);
        } else {
            timer.start();
        }
    }
}

/// A trackpad reports its scrolling in the screen's pixels, but egui expects points.
fn scroll_in_points(mut scrolls: MessageMutator<MouseWheel>, gui: Res<Gui>) {
    for scroll in scrolls.read() {
        if scroll.unit == MouseScrollUnit::Pixel {
            scroll.x /= gui.pixels_per_point();
            scroll.y /= gui.pixels_per_point();
        }
    }
}
