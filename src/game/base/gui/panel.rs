//! What a system needs in order to draw a panel and to act on its buttons.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Align, Rect, ScrollArea, Ui, vec2};

use super::{
    context::Gui,
    layout::{BAR_HEIGHT, ScreenLayout},
};
use crate::game::base::{
    action::{Action, ActionQueue},
    theme::BORDER,
};

/// The share of the window's width that a panel beside the board takes, within the next two limits.
const SIDE_WIDTH_SHARE: f32 = 0.3;
const MIN_SIDE_WIDTH: f32 = 264.0;
const MAX_SIDE_WIDTH: f32 = 320.0;
/// The share of the free height that a panel under the board takes.
const SIDE_HEIGHT_SHARE: f32 = 0.38;
/// The empty space around a column of widgets, in points.
const COLUMN_MARGIN: egui::Vec2 = vec2(10.0, 8.0);

/// The three resources that every panel uses. Deriving `SystemParam` lets a system ask for them all
/// with one parameter, `mut panel: Panel`.
#[derive(SystemParam)]
pub struct Panel<'w> {
    pub gui: Res<'w, Gui>,
    pub layout: ResMut<'w, ScreenLayout>,
    actions: ResMut<'w, ActionQueue>,
}

impl Panel<'_> {
    /// Queues `action` for the next frame.
    pub fn send(&mut self, action: impl Into<Action>) {
        self.actions.push(action.into());
        // An idle window would otherwise not start that frame until the next input.
        self.gui.request_repaint();
    }

    /// The same, if `condition` is true, which is usually that a button was clicked.
    pub fn send_if(&mut self, condition: bool, action: impl Into<Action>) {
        if condition {
            self.send(action);
        }
    }

    /// Draws the mode's panel: to the right of the board, or under it on a narrow screen.
    pub fn side(&mut self, name: &str, contents: impl FnOnce(&mut Ui, &mut Self)) {
        let side = if self.layout.is_narrow() {
            self.take_space_under_board()
        } else {
            self.take_space_beside_board()
        };
        self.layout.side = side;
        self.column(name, side, contents);
    }

    fn take_space_under_board(&mut self) -> Rect {
        let height = (self.layout.stage.height() * SIDE_HEIGHT_SHARE).round();
        let rect = self.layout.take_bottom(height);
        self.gui.divider(rect.left_top(), rect.right_top());
        rect
    }

    fn take_space_beside_board(&mut self) -> Rect {
        let width = (self.layout.screen.width() * SIDE_WIDTH_SHARE).round();
        let width = width.clamp(MIN_SIDE_WIDTH, MAX_SIDE_WIDTH);
        let rect = self.layout.take_right(width);
        self.gui.divider(rect.left_top(), rect.left_bottom());
        rect
    }

    /// Returns the mode's part of the bottom bar.
    pub fn controls(&self) -> Ui {
        self.gui.strip("controls", self.layout.controls)
    }

    /// Adds a row above the bottom bar, and returns it.
    pub fn extra_row(&mut self, name: &str) -> Ui {
        let rect = self.layout.take_bottom(BAR_HEIGHT);
        self.gui.strip(&format!("extra row {name}"), rect)
    }

    /// Draws a column of widgets in `rect`. It scrolls if they do not fit.
    pub fn column(&mut self, name: &str, rect: Rect, contents: impl FnOnce(&mut Ui, &mut Self)) {
        let top_down = egui::Layout::top_down(Align::Min);
        let mut ui = self.gui.area(name, rect.shrink2(COLUMN_MARGIN), top_down);
        // The scroll bar takes the colour of text, which is too dark for it. The widgets inside get
        // the usual style back.
        ui.visuals_mut().widgets.inactive.fg_stroke.color = BORDER;
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(&mut ui, |ui| {
                ui.reset_style();
                contents(ui, self);
            });
    }
}
