//! Puts right what the window reports, before egui or the game reads it.

use std::collections::HashMap;

use bevy::{
    input::{
        InputSystems,
        keyboard::{Key, KeyboardInput},
        mouse::{MouseScrollUnit, MouseWheel},
    },
    prelude::*,
};

use crate::game::base::gui::Gui;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<MouseWheel>().add_systems(
        PreUpdate,
        (pair_keys, scroll_in_points).before(InputSystems),
    );
}

/// A key is let go as what it was pressed as. With Shift down, X11 calls Alt "Meta", and one of them would stick.
fn pair_keys(
    mut inputs: MessageMutator<KeyboardInput>,
    mut pressed_as: Local<HashMap<KeyCode, Key>>,
) {
    for input in inputs.read() {
        if matches!(input.key_code, KeyCode::AltLeft | KeyCode::AltRight)
            && input.logical_key == Key::Meta
        {
            input.logical_key = Key::Alt;
        }
        if !input.state.is_pressed() {
            pressed_as
                .remove(&input.key_code)
                .into_iter()
                .for_each(|key| input.logical_key = key);
        } else if !input.repeat {
            pressed_as.insert(input.key_code, input.logical_key.clone());
        }
    }
}

/// A trackpad's scroll comes in the screen's own pixels, and egui takes it for points.
fn scroll_in_points(mut scrolls: MessageMutator<MouseWheel>, gui: Res<Gui>) {
    for scroll in scrolls
        .read()
        .filter(|scroll| scroll.unit == MouseScrollUnit::Pixel)
    {
        (scroll.x, scroll.y) = (
            scroll.x / gui.pixels_per_point(),
            scroll.y / gui.pixels_per_point(),
        );
    }
}
