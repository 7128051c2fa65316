//! Gives systems access to egui, and a way to place widgets in any rectangle of the window.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Id, LayerId, Painter, Pos2, Rect, Stroke, Ui, UiBuilder, vec2};

use super::{double_click::DoubleClickFilter, slow_frames::OnePressAFrame};
use crate::game::base::{
    platform,
    theme::{self, BORDER},
};

/// How far a widget may draw outside its area, in points, so that its outline is not cut off.
const CLIP_MARGIN: f32 = 3.0;
/// The empty space at each end of a strip, in points.
const STRIP_MARGIN: f32 = 8.0;

/// The egui context as a resource. It derefs to the context, so it has all of that type's methods.
///
/// The context locks itself when it is changed, so `Res<Gui>` is enough to draw with.
#[derive(Resource, Deref)]
pub struct Gui {
    context: egui::Context,
}

impl Gui {
    /// Gives `context` the game's theme and its handling of clicks, and wraps it.
    pub fn new(context: egui::Context) -> Self {
        let is_handheld = platform::is_handheld();
        theme::apply(&context, is_handheld);
        set_touch(&context, is_handheld);
        context.add_plugin(OnePressAFrame::default());
        context.add_plugin(DoubleClickFilter::default());
        // A press and its release may be a slow frame apart, and are still a click.
        context.options_mut(|options| options.input_options.max_click_duration = f64::INFINITY);
        Self { context }
    }

    /// Returns a painter that draws only inside `clip`, over the board and under any menu.
    pub fn painter(&self, clip: Rect) -> Painter {
        Painter::new(self.context.clone(), LayerId::background(), clip)
    }

    /// Returns a `Ui` that places widgets in `rect`. egui remembers things such as the focus under
    /// `name`, so each area needs a name of its own.
    pub fn area(&self, name: &str, rect: Rect, layout: egui::Layout) -> Ui {
        // In a very small window, the space that is left can have a negative size.
        let size = rect.size().max(egui::Vec2::ZERO);
        let rect = Rect::from_min_size(rect.min, size);
        let builder = UiBuilder::new()
            .layer_id(LayerId::background())
            .max_rect(rect)
            .layout(layout);
        let mut ui = Ui::new(self.context.clone(), Id::new(name), builder);
        ui.set_clip_rect(rect.expand(CLIP_MARGIN));
        ui
    }

    /// Returns an area that holds one row of widgets, from left to right.
    pub fn strip(&self, name: &str, rect: Rect) -> Ui {
        let inside = rect.shrink2(vec2(STRIP_MARGIN, 0.0));
        self.area(name, inside, egui::Layout::left_to_right(Align::Center))
    }

    /// Draws the thin line that separates a bar or a panel from the board.
    pub fn divider(&self, from: Pos2, to: Pos2) {
        self.layer_painter(LayerId::background())
            .line_segment([from, to], Stroke::new(1.0, BORDER));
    }
}

/// Whether the player last pointed with a finger, and not with a mouse.
///
/// This is stored in the context and not in a resource, so that any widget can ask.
pub fn uses_touch(context: &egui::Context) -> bool {
    context.data(|data| data.get_temp(touch_id()).unwrap_or(false))
}

/// Notes whether the latest press came from a finger or from a mouse. A device may have both.
pub(super) fn detect_touch(gui: Res<Gui>) {
    let is_touch = |event: &egui::Event| matches!(event, egui::Event::Touch { .. });
    let touched = gui.input(|input| input.events.iter().any(is_touch));
    let pressed = gui.input(|input| input.pointer.any_pressed());
    if touched || pressed {
        set_touch(&gui, touched);
    }
}

fn set_touch(context: &egui::Context, is_touch: bool) {
    context.data_mut(|data| data.insert_temp(touch_id(), is_touch));
}

fn touch_id() -> Id {
    Id::new("by touch")
}
