//! The player's preferences, which are saved in `settings.json`.
//!
//! A file from an earlier release must still open, so add fields but never rename them.

use bevy::prelude::Resource;
use serde::{Deserialize, Serialize};

use super::merge::Merge;

/// The switches in the View menu.
#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct Settings {
    pub colour_blind: bool,
    pub large_text: bool,
    pub reduced_motion: bool,
    /// Colours closed tiles by their cost from the start.
    pub rainbow: bool,
}

impl Merge for Settings {
    /// Takes from this window only the switches that it has changed.
    fn merge(&self, before: &Self, mut on_disk: Self) -> Self {
        if self.colour_blind != before.colour_blind {
            on_disk.colour_blind = self.colour_blind;
        }
        if self.large_text != before.large_text {
            on_disk.large_text = self.large_text;
        }
        if self.reduced_motion != before.reduced_motion {
            on_disk.reduced_motion = self.reduced_motion;
        }
        if self.rainbow != before.rainbow {
            on_disk.rainbow = self.rainbow;
        }
        on_disk
    }
}
