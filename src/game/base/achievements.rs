//! The player's progress in the lessons and the puzzles, which is saved in `progress.json`.
//!
//! A file from an earlier release must still open, so add fields but never rename them.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::Resource;
use serde::{Deserialize, Serialize};

use super::merge::Merge;

/// The player's best results. A worse result never replaces a better one.
#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Achievements {
    /// The ids of the lessons that were passed.
    pub lessons: BTreeSet<String>,
    /// The best score, by lesson id: how many questions were right at the first try, and how many
    /// were asked.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub scores: BTreeMap<String, (u32, u32)>,
    /// The most stars won, by level id.
    pub stars: BTreeMap<String, u8>,
}

impl Achievements {
    /// Records the stars won on a level, unless more were won before.
    pub fn record_stars(&mut self, level: &str, stars: u8) {
        let best = self.stars.entry(level.into()).or_default();
        *best = stars.max(*best);
    }

    /// Records a lesson's score, unless an earlier one had a larger share of right answers.
    pub fn record_score(&mut self, lesson: &str, score: (u32, u32)) {
        let best = self.scores.entry(lesson.into()).or_insert(score);
        let (right, asked) = score;
        let (best_right, best_asked) = *best;
        // This compares the two fractions without dividing.
        if u64::from(right) * u64::from(best_asked) >= u64::from(best_right) * u64::from(asked) {
            *best = score;
        }
    }
}

impl Merge for Achievements {
    /// Keeps the best results of both windows.
    fn merge(&self, _before: &Self, mut on_disk: Self) -> Self {
        on_disk.lessons.extend(self.lessons.iter().cloned());
        for (level, &stars) in &self.stars {
            on_disk.record_stars(level, stars);
        }
        for (lesson, &score) in &self.scores {
            on_disk.record_score(lesson, score);
        }
        on_disk
    }
}
