//! Turns fingers into what a mouse would do, so that nothing else has to handle them.
//!
//! A finger that lands may be the first of two, so nothing is pressed until it moves or lifts.
//!
//! | Fingers | Mouse |
//! |---|---|
//! | Tap, drag | The left button |
//! | Hold, then lift | The right button |
//! | Two | The middle button, which pans, and a zoom |

use std::mem;

use bevy_egui::egui::{self, Event, Modifiers, PointerButton, Pos2, TouchId, TouchPhase};

/// A finger that moves no more points than this is still tapping.
const TAP_SLOP: f32 = 10.0;
const HOLD_SECONDS: f64 = 0.6;

#[derive(Default)]
pub(super) struct Fingers {
    down: Vec<Finger>,
    gesture: Gesture,
    /// The mouse events that this frame's touches have made so far.
    mouse: Vec<Event>,
}

struct Finger {
    id: TouchId,
    at: Pos2,
}

#[derive(Clone, Copy, Default)]
enum Gesture {
    #[default]
    None,
    Landed {
        at: Pos2,
        time: f64,
    },
    Held(Pos2),
    Dragging,
    /// It lasts until every finger is up, so that the last one to lift draws nothing.
    Pinching,
}

/// The first two fingers.
struct Pinch {
    middle: Pos2,
    width: f32,
}

impl Fingers {
    pub fn are_down(&self) -> bool {
        !self.down.is_empty()
    }

    pub fn are_holding(&self) -> bool {
        matches!(self.gesture, Gesture::Held(_))
    }

    /// This frame's events. While fingers are down, ours replace the pointer that egui makes up for
    /// them. With `taps_point`, a tap leaves the pointer resting where it was, and presses nothing.
    pub fn as_mouse(&mut self, gui: &egui::Context, taps_point: bool) -> Vec<Event> {
        let events = gui.input(|input| input.events.clone());
        let now = gui.input(|input| input.time);
        let has_touches = events
            .iter()
            .any(|event| matches!(event, Event::Touch { .. }));
        if !self.are_down() && !has_touches {
            return events;
        }
        for event in events {
            let Event::Touch { id, pos, phase, .. } = event else {
                continue;
            };
            match phase {
                TouchPhase::Start => self.land(id, pos, now),
                TouchPhase::Move => self.slide(id, pos),
                TouchPhase::End | TouchPhase::Cancel => self.lift(id, pos, phase, taps_point),
            }
        }
        // This comes after the events, so that one slow frame does not turn a tap into a hold.
        if let Gesture::Landed { at, time } = self.gesture
            && now - time > HOLD_SECONDS
        {
            self.gesture = Gesture::Held(at);
        }
        mem::take(&mut self.mouse)
    }

    fn land(&mut self, id: TouchId, at: Pos2, time: f64) {
        self.down.retain(|finger| finger.id != id);
        self.down.push(Finger { id, at });
        if self.down.len() == 1 {
            self.gesture = Gesture::Landed { at, time };
            self.mouse.push(Event::PointerMoved(at));
        } else {
            self.gesture = Gesture::Pinching;
            self.release(at, PointerButton::Middle);
            self.start_pan();
        }
    }

    fn slide(&mut self, id: TouchId, to: Pos2) {
        let pinch_before = self.pinch();
        if let Some(finger) = self.down.iter_mut().find(|finger| finger.id == id) {
            finger.at = to;
        }
        match self.gesture {
            Gesture::Landed { at, .. } | Gesture::Held(at) if at.distance(to) > TAP_SLOP => {
                self.gesture = Gesture::Dragging;
                self.press(at, PointerButton::Primary);
                self.mouse.push(Event::PointerMoved(to));
            }
            Gesture::Dragging => self.mouse.push(Event::PointerMoved(to)),
            _ => {
                if let (Some(before), Some(after)) = (pinch_before, self.pinch()) {
                    self.mouse.push(Event::PointerMoved(after.middle));
                    self.mouse.push(Event::Zoom(after.width / before.width));
                }
            }
        }
    }

    fn lift(&mut self, id: TouchId, to: Pos2, phase: TouchPhase, taps_point: bool) {
        self.down.retain(|finger| finger.id != id);
        match mem::replace(&mut self.gesture, Gesture::Pinching) {
            Gesture::Landed { .. } | Gesture::Held(_) if phase == TouchPhase::Cancel => {}
            // The pointer stays where the finger was.
            Gesture::Landed { .. } if taps_point => return,
            Gesture::Landed { at, .. } => self.click(at, PointerButton::Primary),
            Gesture::Held(at) => self.click(at, PointerButton::Secondary),
            _ => self.release(to, PointerButton::Primary),
        }
        self.start_pan();
    }

    fn pinch(&self) -> Option<Pinch> {
        let [one, other, ..] = &self.down[..] else {
            return None;
        };
        Some(Pinch {
            middle: one.at.lerp(other.at, 0.5),
            width: one.at.distance(other.at).max(1.0),
        })
    }

    /// Starts a pan from between the two fingers that are down. With fewer, the pointer goes away.
    fn start_pan(&mut self) {
        match self.pinch() {
            Some(pinch) => {
                self.mouse.push(Event::PointerMoved(pinch.middle));
                self.press(pinch.middle, PointerButton::Middle);
            }
            None => self.mouse.push(Event::PointerGone),
        }
    }

    fn click(&mut self, at: Pos2, button: PointerButton) {
        self.press(at, button);
        self.release(at, button);
    }

    fn press(&mut self, at: Pos2, button: PointerButton) {
        self.mouse.push(button_event(at, button, true));
    }

    fn release(&mut self, at: Pos2, button: PointerButton) {
        self.mouse.push(button_event(at, button, false));
    }
}

fn button_event(pos: Pos2, button: PointerButton, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers: Modifiers::NONE,
    }
}
