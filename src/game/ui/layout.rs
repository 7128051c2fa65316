//! Shares the window out. The board gets what the panels leave.

use bevy::prelude::{Res, ResMut, Resource};
use bevy_egui::egui::{Rect, vec2};

use super::Gui;
use crate::game::{
    files::Files,
    store::{Autosave, Settings},
    tab::Tab,
};

const LARGE_TEXT: f32 = 1.25;
/// The height of the name and figures under each of two compared boards.
pub(super) const SCORE_CARD: f32 = 46.0;

/// Places on the screen, in points. A part that is not showing has no area.
#[derive(Resource, Clone, Copy)]
pub(in crate::game) struct Layout {
    pub screen: Rect,
    pub tabs: Rect,
    pub banner: Rect,
    pub import: Rect,
    pub side: Rect,
    pub stage: Rect,
    pub caption: Rect,
    pub controls: Rect,
    /// Logical pixels a point.
    pub zoom: f32,
    pub pixels_per_point: f32,
}

impl Default for Layout {
    fn default() -> Self {
        let none = Rect::ZERO;
        Self {
            screen: none,
            tabs: none,
            banner: none,
            import: none,
            side: none,
            stage: none,
            caption: none,
            controls: none,
            zoom: 1.0,
            pixels_per_point: 1.0,
        }
    }
}

/// Present in a recording, which shows only the board and its caption.
#[derive(Resource)]
pub(in crate::game) struct NoPanels;

impl Layout {
    /// Where one board goes, or two: side by side, or one above the other where the stage is tall.
    pub fn panes(&self, count: usize) -> Vec<Rect> {
        if count == 1 {
            return vec![self.stage];
        }
        let tall = self.stage.height() > 1.3 * self.stage.width();
        let halves = if tall {
            self.stage.split_top_bottom_at_fraction(0.5)
        } else {
            self.stage.split_left_right_at_fraction(0.5)
        };
        [halves.0, halves.1]
            .map(|half| half.with_max_y((half.max.y - SCORE_CARD).max(half.min.y + 8.0)).shrink2(vec2(2.0, 0.0)))
            .into()
    }
}

pub(super) fn lay_out(
    mut layout: ResMut<Layout>,
    gui: Res<Gui>,
    tab: Res<Tab>,
    settings: Res<Settings>,
    autosave: Option<Res<Autosave>>,
    files: Option<Res<Files>>,
    no_panels: Option<Res<NoPanels>>,
) {
    let (gui, panels) = (gui.context(), no_panels.is_none());
    gui.set_zoom_factor(if settings.large_text && panels { LARGE_TEXT } else { 1.0 });
    let screen = gui.viewport_rect();
    let room = |shown: bool, points: f32| if shown && panels { points } else { 0.0 };

    let (tabs, rest) = screen.split_top_bottom_at_y(screen.min.y + room(true, 40.0));
    let (banner, rest) = rest.split_top_bottom_at_y(
        rest.min.y + room(autosave.is_some_and(|autosave| !autosave.recoveries.is_empty()), 36.0),
    );
    let (rest, controls) = rest.split_top_bottom_at_y(rest.max.y - room(true, 42.0));
    let (rest, side) = rest.split_left_right_at_x(
        rest.max.x - room(*tab != Tab::Watch, (screen.width() * 0.3).round().clamp(264.0, 320.0)),
    );
    let spacious = *tab == Tab::Watch || (tab.shows_document() && rest.width() >= 700.0);
    let importing = spacious && files.is_some_and(|files| files.import.is_some());
    let (import, rest) = rest.split_left_right_at_x(rest.min.x + room(importing, 210.0));
    // A narrow caption wraps, so it needs another line or two.
    let caption_height = match rest.width() {
        _ if *tab == Tab::Compare => 76.0,
        900.0.. => 74.0,
        500.0.. => 96.0,
        _ => 116.0,
    };
    let (stage, caption) = rest.split_top_bottom_at_y(rest.max.y - caption_height);
    let stage = Rect::from_min_size(stage.min, stage.size().max(vec2(16.0, 16.0)));
    *layout = Layout {
        screen,
        tabs,
        banner,
        import,
        side,
        stage,
        caption,
        controls,
        zoom: gui.zoom_factor(),
        pixels_per_point: gui.pixels_per_point(),
    };
}
