//! Many people double-click everything. By the second click the first has often changed the
//! screen, so the second would answer the next question, or land on the board behind a menu.
//!
//! So the second click is taken out of the input, before egui or the board can see it. The few
//! widgets that are meant to be clicked quickly ask for it with [`allow_next_click`].

use bevy_egui::egui::{
    self, CursorIcon, Event, FullOutput, PointerButton, Pos2, RawInput, TouchId, TouchPhase,
};

/// A press that comes sooner than this after the last one belongs to it.
const DOUBLE_PRESS_SECONDS: f32 = 0.3;
/// So does one within this many frames, however slow they are, since the player cannot yet have
/// seen what the first press did.
const DOUBLE_PRESS_FRAMES: u8 = 3;
/// How many points the pointer may move during a double click.
const SLOP: f32 = 10.0;

/// Counts down the time in which another press would make a double one.
#[derive(Default)]
pub struct DoublePressTimer {
    seconds_left: f32,
    frames_left: u8,
}

impl DoublePressTimer {
    pub fn start(&mut self) {
        self.seconds_left = DOUBLE_PRESS_SECONDS;
        self.frames_left = DOUBLE_PRESS_FRAMES;
    }

    pub fn stop(&mut self) {
        *self = Self::default();
    }

    pub fn tick(&mut self, frame_seconds: f32) {
        self.seconds_left -= frame_seconds;
        self.frames_left = self.frames_left.saturating_sub(1);
    }

    pub fn is_running(&self) -> bool {
        self.seconds_left > 0.0 || self.frames_left > 0
    }
}

#[derive(Default)]
pub(super) struct DoubleClickFilter {
    /// It runs from the end of a click.
    timer: DoublePressTimer,
    /// Where the last press was that was let through.
    pressed_at: Pos2,
    /// A press that is left out takes its release with it.
    is_ignoring_button: bool,
    ignored_finger: Option<TouchId>,
    /// Where a second click was left out in this frame.
    double_clicked_at: Option<Pos2>,
}

impl egui::Plugin for DoubleClickFilter {
    fn debug_name(&self) -> &'static str {
        "double click filter"
    }

    fn input_hook(&mut self, context: &egui::Context, input: &mut RawInput) {
        let last_time = context.input(|last| last.time);
        let seconds = input.time.map(|now| (now - last_time) as f32);
        self.timer.tick(seconds.unwrap_or(input.predicted_dt));
        self.double_clicked_at = None;
        input.events.retain(|event| self.lets_through(event));
    }

    /// In a text field, a double click selects a word.
    fn output_hook(&mut self, _context: &egui::Context, output: &mut FullOutput) {
        if output.platform_output.cursor_icon == CursorIcon::Text {
            self.timer.stop();
        }
    }
}

impl DoubleClickFilter {
    fn lets_through(&mut self, event: &Event) -> bool {
        match *event {
            Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                ..
            } => {
                if pressed {
                    self.is_ignoring_button = !self.press(pos);
                } else if !self.is_ignoring_button {
                    self.release(pos);
                }
                !self.is_ignoring_button
            }
            Event::Touch { id, phase, pos, .. } => {
                let is_ignored = self.ignored_finger == Some(id);
                match phase {
                    TouchPhase::Start if !self.press(pos) => self.ignored_finger = Some(id),
                    // A finger's id is used again for a later touch.
                    TouchPhase::Start if is_ignored => self.ignored_finger = None,
                    TouchPhase::End if !is_ignored => self.release(pos),
                    _ => {}
                }
                self.ignored_finger != Some(id)
            }
            _ => true,
        }
    }

    /// Returns whether the press counts.
    fn press(&mut self, at: Pos2) -> bool {
        if self.timer.is_running() && at.distance(self.pressed_at) <= SLOP {
            self.double_clicked_at = Some(at);
            return false;
        }
        self.timer.stop();
        self.pressed_at = at;
        true
    }

    fn release(&mut self, at: Pos2) {
        let is_click = at.distance(self.pressed_at) <= SLOP;
        if is_click {
            self.timer.start();
        }
    }
}

/// Lets the next click through, however soon it comes.
pub fn allow_next_click(context: &egui::Context) {
    context.with_plugin(|filter: &mut DoubleClickFilter| filter.timer.stop());
}

/// Where the player has double-clicked, in the frame of the second click.
pub fn double_clicked_at(context: &egui::Context) -> Option<Pos2> {
    context.with_plugin(|filter: &mut DoubleClickFilter| filter.double_clicked_at)?
}
