//! Bevy's prelude, with the parts of egui and of `base` that nearly every file needs.

pub use bevy::{platform::time::Instant, prelude::*};
pub use bevy_egui::egui::{
    self, Align, Align2, Button, Color32, FontId, Label, Pos2, RichText, Shape, Stroke, Ui,
};

pub use super::{
    Achievements, AppExt, Notices, Palette, Phase, Settings, action::*, art::*, fresh_id, gui::*,
    keymap::*, platform, shape::*, task::*, theme::*, widgets::*, words::*,
};
pub use crate::{Algorithm, Board, Options, Pos, Tile};
