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
        let pick = |field: fn(&Self) -> bool| {
            if field(self) == field(before) {
                field(&on_disk)
            } else {
                field(self)
            }
        };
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
    /// The ids of the lessons that were passed.
    pub lessons: BTreeSet<String>,
    /// By lesson id, the best score: the questions right at the first try, and all the questions.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub scores: BTreeMap<String, (u32, u32)>,
    /// The most stars won, by level id.
    pub stars: BTreeMap<String, u8>,
}

impl Achievements {
    pub fn win(&mut self, level: &str, stars: u8) {
        let best = self.stars.entry(level.into()).or_default();
        *best = stars.max(*best);
    }

    pub fn score(&mut self, lesson: &str, score: (u32, u32)) {
        let best = self.scores.entry(lesson.into()).or_insert(score);
        if u64::from(score.0) * u64::from(best.1) >= u64::from(best.0) * u64::from(score.1) {
            *best = score;
        }
    }
}

impl Merge for Achievements {
    fn merge(&self, _before: &Self, mut on_disk: Self) -> Self {
        on_disk.lessons.extend(self.lessons.iter().cloned());
        for (level, &stars) in &self.stars {
            on_disk.win(level, stars);
        }
        for (lesson, &score) in &self.scores {
            on_disk.score(lesson, score);
        }
        on_disk
    }
}
