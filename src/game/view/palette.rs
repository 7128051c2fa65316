//! The colours of a search.

use bevy_egui::egui::{Color32, ecolor::Hsva};

use super::Scene;
use crate::{Cost, game::store::Settings};

/// The states differ in lightness as well as hue, in both palettes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::game) struct Palette {
    pub open: Color32,
    pub just_opened: Color32,
    pub closed: Color32,
    pub just_closed: Color32,
    pub path: Color32,
    pub path_line: Color32,
    pub suggestion: Color32,
    pub overestimate: Color32,
    pub rainbow: bool,
}

impl Palette {
    pub fn of(settings: &Settings) -> Self {
        let usual = Self {
            open: Color32::from_rgb(166, 228, 150),
            just_opened: Color32::from_rgb(96, 226, 96),
            closed: Color32::from_rgb(232, 130, 118),
            just_closed: Color32::from_rgb(255, 104, 84),
            path: Color32::from_rgb(128, 184, 252),
            path_line: Color32::from_rgb(48, 120, 232),
            suggestion: Color32::from_rgb(128, 40, 176),
            overestimate: Color32::from_rgb(224, 150, 240),
            rainbow: settings.rainbow,
        };
        if !settings.colour_blind {
            return usual;
        }
        Self {
            open: Color32::from_rgb(248, 238, 140),
            just_opened: Color32::from_rgb(255, 228, 40),
            closed: Color32::from_rgb(170, 152, 150),
            just_closed: Color32::from_rgb(226, 124, 40),
            suggestion: Color32::from_rgb(20, 20, 20),
            overestimate: Color32::from_rgb(226, 124, 40),
            ..usual
        }
    }

    /// The colour `share` of the way round the rainbow.
    pub fn rainbow_at(share: f32) -> Color32 {
        Hsva::new(share.fract() * 0.85, 0.72, 1.0, 1.0).into()
    }
}

impl Scene<'_> {
    /// How far round the rainbow `g` is. One turn is about one crossing of the board.
    pub fn rainbow_share(&self, g: Cost) -> f32 {
        (g.to_f64() as f32 / (self.board.width() + self.board.height()) as f32).fract()
    }
}
