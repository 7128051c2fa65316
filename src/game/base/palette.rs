//! The colours of a search.

use std::sync::LazyLock;

use bevy_egui::egui::{Color32, ecolor::Hsva};

use super::Settings;

/// Each pair is a state's colour, and its colour in the step that changed the tile.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Palette {
    pub open: [Color32; 2],
    pub closed: [Color32; 2],
    /// For the bone's side of a search from both ends.
    pub open_from_bone: [Color32; 2],
    pub closed_from_bone: [Color32; 2],
    /// Looked at by a jump, and not opened.
    pub scanned: [Color32; 2],
    /// Free, but a big cat does not fit there.
    pub no_room: Color32,
    pub path: Color32,
    pub path_line: Color32,
    pub suggestion: Color32,
    pub overlay: Color32,
    pub rainbow: bool,
}

impl Palette {
    pub fn of(settings: &Settings) -> Self {
        let rgb = Color32::from_rgb;
        let usual = Self {
            open: [rgb(166, 228, 150), rgb(96, 226, 96)],
            closed: [rgb(232, 130, 118), rgb(255, 104, 84)],
            open_from_bone: [rgb(250, 232, 120), rgb(255, 216, 30)],
            closed_from_bone: [rgb(204, 158, 226), rgb(200, 116, 244)],
            scanned: [rgb(232, 208, 238), rgb(214, 168, 232)],
            no_room: rgb(196, 186, 174),
            path: rgb(128, 184, 252),
            path_line: rgb(48, 120, 232),
            suggestion: rgb(128, 40, 176),
            overlay: rgb(224, 150, 240),
            rainbow: settings.rainbow,
        };
        if !settings.colour_blind {
            return usual;
        }
        Self {
            open: [rgb(248, 238, 140), rgb(255, 228, 40)],
            closed: [rgb(236, 160, 56), rgb(240, 124, 16)],
            open_from_bone: [rgb(200, 236, 244), rgb(160, 232, 250)],
            closed_from_bone: [rgb(204, 170, 200), rgb(214, 140, 196)],
            scanned: [rgb(204, 212, 226), rgb(180, 190, 214)],
            suggestion: rgb(20, 20, 20),
            overlay: rgb(240, 124, 16),
            ..usual
        }
    }

    /// The colour `share` of the way round the rainbow.
    pub fn rainbow_at(share: f32) -> Color32 {
        // From far away, a frame asks for a million of these.
        static RAINBOW: LazyLock<[Color32; 256]> = LazyLock::new(|| {
            std::array::from_fn(|index| {
                Hsva::new(index as f32 / 256.0 * 0.85, 0.72, 1.0, 1.0).into()
            })
        });
        RAINBOW[(share * 256.0) as usize % 256]
    }
}
