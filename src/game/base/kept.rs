//! The contents of `settings.json` and `progress.json`. Released files must keep opening: add fields, never rename them.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::Resource;
use serde::{Deserialize, Serialize};

use super::stored::Merge;

#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct Settings {
    pub colour_blind: bool,
    pub large_text: bool,
    pub reduced_motion: bool,
    pub rainbow: bool,
}

impl Merge for Settings {
    fn merge(&self, before: &Self, on_disk: Self) -> Self {
        let pick = |field: fn(&Self) -> bool| if field(self) == field(before) { field(&on_disk) } else { field(self) };
        Self {
            colour_blind: pick(|settings| settings.colour_blind),
            large_text: pick(|settings| settings.large_text),
            reduced_motion: pick(|settings| settings.reduced_motion),
            rainbow: pick(|settings| settings.rainbow),
        }
    }
}

#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Achievements {
    /// The ids of finished lessons.
    pub lessons: BTreeSet<String>,
    /// The most stars won, by level id.
    pub stars: BTreeMap<String, u8>,
}

impl Achievements {
    pub fn win(&mut self, level: &str, stars: u8) {
        let best = self.stars.entry(level.into()).or_default();
        *best = stars.max(*best);
    }
}

impl Merge for Achievements {
    fn merge(&self, _before: &Self, mut on_disk: Self) -> Self {
        on_disk.lessons.extend(self.lessons.iter().cloned());
        for (level, &stars) in &self.stars {
            on_disk.win(level, stars);
        }
        on_disk
    }
}
