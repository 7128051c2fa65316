//! What the game's panels are drawn with, and how they share the window.
//!
//! Panels use egui, an *immediate mode* library: no widget lasts from one frame to the next. A
//! system describes its widgets again in every frame, and learns at once whether one was clicked.
//!
//! Each frame starts with the whole window free. Each bar and panel takes a part of it from the
//! [`ScreenLayout`], and the board gets what is left.

mod caption;
mod context;
mod double_click;
mod layout;
mod panel;
mod slow_frames;

use bevy::prelude::*;
use bevy_egui::egui::Rect;

pub use self::{
    caption::{Caption, LegendItem, Sentence, Swatch},
    context::{Gui, uses_touch},
    double_click::{DoublePressTimer, allow_next_click, double_clicked_at},
    layout::{BAR_HEIGHT, ScreenLayout},
    panel::Panel,
    slow_frames::has_waiting_input,
};
use super::{app_ext::GameAppExt, phase::Phase};

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(ScreenLayout::new(Rect::ZERO))
        .init_resource::<Caption>()
        .add_systems(Update, context::detect_touch.in_set(Phase::Load))
        .add_systems(Update, reset_layout.in_set(Phase::Move))
        .redraw_while(|gui: Res<Gui>| has_waiting_input(&gui));
}

/// Frees the whole window, just before the bars take their parts. Earlier phases still see the last
/// frame's layout, which is the one that the player clicked on.
fn reset_layout(mut layout: ResMut<ScreenLayout>, gui: Res<Gui>) {
    *layout = ScreenLayout::new(gui.viewport_rect());
}
