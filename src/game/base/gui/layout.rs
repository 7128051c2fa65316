//! Divides the window between the bars, the panels and the board.

use bevy::prelude::Resource;
use bevy_egui::egui::Rect;

/// The height of one row of a bar, in points.
pub const BAR_HEIGHT: f32 = 42.0;

/// A screen narrower than this many points is treated as a phone's.
const NARROW_SCREEN_WIDTH: f32 = 600.0;

/// Where each part of the window is in this frame. The unit is egui's *point*, which is one pixel
/// on an ordinary screen and more on a dense one. The origin is at the top left.
#[derive(Resource, Clone)]
pub struct ScreenLayout {
    /// The whole window.
    pub screen: Rect,
    /// The space that no bar or panel has taken yet. The board is drawn in what remains of it.
    pub stage: Rect,
    /// The mode's panel.
    pub side: Rect,
    /// The text and the legend under the board.
    pub caption: Rect,
    /// The part of the bottom bar that the mode fills.
    pub controls: Rect,
    /// Where notices go, if the mode does not want them over its board.
    pub notices: Option<Rect>,
    /// Where each board goes. If this is empty, one board fills the stage.
    pub panes: Vec<Rect>,
}

impl ScreenLayout {
    /// A layout in which all of `screen` is still free.
    pub(super) fn new(screen: Rect) -> Self {
        Self {
            screen,
            stage: screen,
            side: Rect::ZERO,
            caption: Rect::ZERO,
            controls: Rect::ZERO,
            notices: None,
            panes: Vec::new(),
        }
    }

    /// Whether the screen is as narrow as a phone's. Panels then go under the board, and bars take
    /// two rows.
    pub fn is_narrow(&self) -> bool {
        self.screen.width() < NARROW_SCREEN_WIDTH
    }

    /// Cuts a strip off the top of the stage, and returns it.
    pub fn take_top(&mut self, height: f32) -> Rect {
        let (taken, rest) = self.stage.split_top_bottom_at_y(self.stage.top() + height);
        self.stage = rest;
        taken
    }

    /// Cuts a strip off the bottom of the stage, and returns it.
    pub fn take_bottom(&mut self, height: f32) -> Rect {
        let y = self.stage.bottom() - height;
        let (rest, taken) = self.stage.split_top_bottom_at_y(y);
        self.stage = rest;
        taken
    }

    /// Cuts a strip off the right of the stage, and returns it.
    pub(super) fn take_right(&mut self, width: f32) -> Rect {
        let (rest, taken) = self.stage.split_left_right_at_x(self.stage.right() - width);
        self.stage = rest;
        taken
    }
}
