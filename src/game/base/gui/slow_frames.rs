//! egui looks at the pointer once a frame. If a press and its release arrive in the same slow
//! frame, a slider never sees the button down, and of two clicks only one counts. So each frame is
//! given at most one press or release, and the rest of the input waits.

use std::collections::VecDeque;

use bevy_egui::egui::{self, Event, RawInput, TouchPhase};

/// An egui plugin can change the input before egui reads it.
#[derive(Default)]
pub(super) struct OnePressAFrame {
    waiting: VecDeque<Event>,
}

impl egui::Plugin for OnePressAFrame {
    fn debug_name(&self) -> &'static str {
        "one press a frame"
    }

    fn input_hook(&mut self, _context: &egui::Context, input: &mut RawInput) {
        self.waiting.extend(input.events.drain(..));
        let mut has_button = false;
        while let Some(event) = self
            .waiting
            .pop_front_if(|event| !(has_button && begins_press_or_release(event)))
        {
            has_button |= matches!(event, Event::PointerButton { .. });
            input.events.push(event);
        }
    }
}

/// A finger is reported as a touch and then as a button, and the two must stay together.
fn begins_press_or_release(event: &Event) -> bool {
    match event {
        Event::PointerButton { .. } => true,
        Event::Touch { phase, .. } => *phase != TouchPhase::Move,
        _ => false,
    }
}

/// Whether some of the player's input is waiting for a later frame.
pub fn has_waiting_input(context: &egui::Context) -> bool {
    context
        .with_plugin(|plugin: &mut OnePressAFrame| !plugin.waiting.is_empty())
        .unwrap_or(false)
}
