//! Fingers, turned into what a mouse would do.
//!
//! A finger that lands may be the first of two, so nothing is pressed until it moves or lifts.
//!
//! | Fingers | Mouse |
//! |---|---|
//! | Tap, drag | The left button |
//! | Hold, then lift | The right button |
//! | Two | The middle button, which pans, and a zoom |

use bevy_egui::egui::{Event, Modifiers, PointerButton, TouchId, TouchPhase};

use super::prelude::*;

/// A finger that moves no more points than this is still tapping.
const TAP_SLOP: f32 = 10.0;
const HOLD_SECONDS: f64 = 0.6;

/// While this resource exists, a tap points at a tile, as a resting mouse does, and presses nothing.
#[derive(Resource, Default)]
pub struct TapsPoint;

#[derive(Default)]
pub(super) struct Fingers {
    down: Vec<(TouchId, Pos2)>,
    gesture: Gesture,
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

fn button(pos: Pos2, button: PointerButton, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers: Modifiers::NONE,
    }
}

impl Fingers {
    pub fn are_down(&self) -> bool {
        !self.down.is_empty()
    }

    pub fn are_holding(&self) -> bool {
        matches!(self.gesture, Gesture::Held(_))
    }

    /// A frame's events, with those of any fingers in place of the pointer's that egui makes up for them.
    pub fn as_mouse(&mut self, events: Vec<Event>, now: f64, taps_point: bool) -> Vec<Event> {
        if !self.are_down()
            && !events
                .iter()
                .any(|event| matches!(event, Event::Touch { .. }))
        {
            return events;
        }
        let mut mouse = Vec::new();
        for event in events {
            match event {
                Event::Touch {
                    id,
                    pos,
                    phase: TouchPhase::Start,
                    ..
                } => self.land(id, pos, now, &mut mouse),
                Event::Touch {
                    id,
                    pos,
                    phase: TouchPhase::Move,
                    ..
                } => self.slide(id, pos, &mut mouse),
                Event::Touch { id, pos, phase, .. } => {
                    self.lift(id, pos, phase == TouchPhase::Cancel, taps_point, &mut mouse);
                }
                _ => {}
            }
        }
        // After the events, so that one slow frame does not make a hold of a tap.
        if let Gesture::Landed { at, time } = self.gesture
            && now - time > HOLD_SECONDS
        {
            self.gesture = Gesture::Held(at);
        }
        mouse
    }

    /// The point between the first two fingers, and how far apart they are.
    fn span(&self) -> Option<(Pos2, f32)> {
        let [(_, one), (_, other), ..] = self.down[..] else {
            return None;
        };
        Some((one.lerp(other, 0.5), one.distance(other).max(1.0)))
    }

    fn grip_again(&self, mouse: &mut Vec<Event>) {
        mouse.extend(match self.span() {
            Some((middle, _)) => [
                Event::PointerMoved(middle),
                button(middle, PointerButton::Middle, true),
            ]
            .to_vec(),
            None => vec![Event::PointerGone],
        });
    }

    fn land(&mut self, id: TouchId, at: Pos2, time: f64, mouse: &mut Vec<Event>) {
        self.down.retain(|&(other, _)| other != id);
        self.down.push((id, at));
        if self.down.len() == 1 {
            self.gesture = Gesture::Landed { at, time };
            return mouse.push(Event::PointerMoved(at));
        }
        self.gesture = Gesture::Pinching;
        mouse.push(button(at, PointerButton::Middle, false));
        self.grip_again(mouse);
    }

    fn slide(&mut self, id: TouchId, to: Pos2, mouse: &mut Vec<Event>) {
        let before = self.span();
        self.down
            .iter_mut()
            .filter(|(other, _)| *other == id)
            .for_each(|(_, at)| *at = to);
        match (self.gesture, before.zip(self.span())) {
            (Gesture::Landed { at, .. } | Gesture::Held(at), _) if at.distance(to) > TAP_SLOP => {
                self.gesture = Gesture::Dragging;
                mouse.extend([
                    button(at, PointerButton::Primary, true),
                    Event::PointerMoved(to),
                ]);
            }
            (Gesture::Dragging, _) => mouse.push(Event::PointerMoved(to)),
            (_, Some(((_, was), (middle, is)))) => {
                mouse.extend([Event::PointerMoved(middle), Event::Zoom(is / was)])
            }
            _ => {}
        }
    }

    fn lift(
        &mut self,
        id: TouchId,
        to: Pos2,
        is_cancelled: bool,
        taps_point: bool,
        mouse: &mut Vec<Event>,
    ) {
        self.down.retain(|&(other, _)| other != id);
        let click = |at, which| [button(at, which, true), button(at, which, false)];
        let gesture = std::mem::replace(&mut self.gesture, Gesture::Pinching);
        match gesture {
            Gesture::Landed { .. } | Gesture::Held(_) if is_cancelled => {}
            Gesture::Landed { .. } if taps_point => return,
            Gesture::Landed { at, .. } => mouse.extend(click(at, PointerButton::Primary)),
            Gesture::Held(at) => mouse.extend(click(at, PointerButton::Secondary)),
            _ => mouse.push(button(to, PointerButton::Primary, false)),
        }
        self.grip_again(mouse);
    }
}
