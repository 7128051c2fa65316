//! The colours of a search, in one place, so that the tiles, the far view and the legend agree.
//! A second set avoids red against green, for colour-blind players.

use std::sync::LazyLock;

use bevy_egui::egui::{Color32, ecolor::Hsva};

use super::Settings;

/// The colours of the tiles that are in one state, such as open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateColours {
    pub usual: Color32,
    /// For the tiles that came into this state in the step shown.
    pub new: Color32,
}

impl StateColours {
    /// One dark colour for both, which stands out even on tiles of a single pixel.
    pub fn strengthened(self) -> Self {
        let strong = self.new.lerp_to_gamma(Color32::BLACK, 0.25);
        Self {
            usual: strong,
            new: strong,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Palette {
    pub open: StateColours,
    pub closed: StateColours,
    /// For the bone's side of a search from both ends.
    pub open_from_bone: StateColours,
    pub closed_from_bone: StateColours,
    /// Looked at by a jump, and not opened.
    pub scanned: StateColours,
    /// Free, but a big cat does not fit there.
    pub no_room: Color32,
    /// The tiles of the path, and the line through them.
    pub path: Color32,
    pub path_line: Color32,
    /// A path that is offered and not taken.
    pub suggestion: Color32,
    /// The tiles that a mode picks out.
    pub overlay: Color32,
    /// Whether closed tiles are coloured by their G.
    pub rainbow: bool,
}

impl Palette {
    pub fn of(settings: &Settings) -> Self {
        let rgb = Color32::from_rgb;
        let usual = Self {
            open: StateColours {
                usual: rgb(166, 228, 150),
                new: rgb(96, 226, 96),
            },
            closed: StateColours {
                usual: rgb(232, 130, 118),
                new: rgb(255, 104, 84),
            },
            open_from_bone: StateColours {
                usual: rgb(250, 232, 120),
                new: rgb(255, 216, 30),
            },
            closed_from_bone: StateColours {
                usual: rgb(204, 158, 226),
                new: rgb(200, 116, 244),
            },
            scanned: StateColours {
                usual: rgb(232, 208, 238),
                new: rgb(214, 168, 232),
            },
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
            open: StateColours {
                usual: rgb(248, 238, 140),
                new: rgb(255, 228, 40),
            },
            closed: StateColours {
                usual: rgb(236, 160, 56),
                new: rgb(240, 124, 16),
            },
            open_from_bone: StateColours {
                usual: rgb(200, 236, 244),
                new: rgb(160, 232, 250),
            },
            closed_from_bone: StateColours {
                usual: rgb(204, 170, 200),
                new: rgb(214, 140, 196),
            },
            scanned: StateColours {
                usual: rgb(204, 212, 226),
                new: rgb(180, 190, 214),
            },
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
