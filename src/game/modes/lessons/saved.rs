//! The lessons that the learner has not finished, and the teachers' lessons that were opened. Both
//! are kept in `lessons.json`, so that a reload loses nothing.
//!
//! An attempt is kept as all that the learner did. Doing that again brings back the same part, the
//! same score and the same feedback. Files from earlier releases must still open, so add fields but
//! never rename them.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::subject::{Subject, SubjectDetails};
use crate::game::base::Merge;
use crate::{
    Map,
    teach::{LearnerInput, Lesson},
};

const MAX_ATTEMPTS: usize = 10;
const MAX_FILES: usize = 5;
/// The file is written after every answer, so an attempt on a larger board is not kept.
const MAX_TILES: usize = 10_000;

#[derive(Resource, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedLessons {
    /// The text of each teacher's lesson, oldest first.
    pub(super) files: Vec<String>,
    /// Oldest first.
    pub(super) attempts: Vec<SavedAttempt>,
    /// Whether the last attempt was on the screen.
    pub(super) in_lesson: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct SavedAttempt {
    pub subject: SubjectDetails,
    /// How many parts a link skipped.
    pub skipped: usize,
    pub inputs: Vec<LearnerInput>,
}

/// What tells attempts at this lesson from all others, or `None` if they are not kept. It holds the
/// lesson's whole text or board, since old answers would not fit a lesson that has changed.
pub(super) fn attempt_key(subject: &Subject, lesson: &Lesson) -> Option<SubjectDetails> {
    let text = if let Subject::BeTheCat = subject {
        let stage = lesson.stages.first()?;
        if stage.board.tiles().len() > MAX_TILES {
            return None;
        }
        let mut map = Map::new((*stage.board).clone());
        map.options = stage.options.clone();
        map.to_string()
    } else {
        lesson.source.to_string()
    };
    let mut key = subject.to_details();
    key.insert("text".into(), text);
    Some(key)
}

impl SavedLessons {
    pub(super) fn attempt(&self, key: &SubjectDetails) -> Option<&SavedAttempt> {
        self.attempts.iter().rfind(|saved| saved.subject == *key)
    }

    /// Makes `attempt` the newest, in place of any other at the same lesson.
    pub(super) fn keep(&mut self, attempt: SavedAttempt) {
        self.forget(&attempt.subject);
        // A lesson that was only looked at must not push out one with answers.
        self.attempts.retain(|saved| !saved.inputs.is_empty());
        self.attempts.push(attempt);
        keep_newest(&mut self.attempts, MAX_ATTEMPTS);
    }

    pub(super) fn forget(&mut self, key: &SubjectDetails) {
        self.attempts.retain(|saved| saved.subject != *key);
    }

    /// Adds a teacher's lesson to those `listed`, in place of any earlier version of it.
    pub(super) fn add_file(&mut self, lesson: &Lesson, listed: &mut Vec<Lesson>) {
        for earlier in listed.extract_if(.., |other| other.id == lesson.id) {
            self.files.retain(|text| **text != *earlier.source);
        }
        listed.push(lesson.clone());
        self.files.push(lesson.source.to_string());
        keep_newest(listed, MAX_FILES);
        keep_newest(&mut self.files, MAX_FILES);
    }
}

impl Merge for SavedLessons {
    /// Keeps what another window has added, and drops what this one has removed.
    fn merge(&self, before: &Self, on_disk: Self) -> Self {
        Self {
            files: merge_lists(&self.files, &before.files, on_disk.files, MAX_FILES),
            attempts: merge_lists(
                &self.attempts,
                &before.attempts,
                on_disk.attempts,
                MAX_ATTEMPTS,
            ),
            in_lesson: self.in_lesson,
        }
    }
}

fn merge_lists<T: Clone + PartialEq>(
    own: &[T],
    before: &[T],
    mut on_disk: Vec<T>,
    most: usize,
) -> Vec<T> {
    on_disk.retain(|item| !before.contains(item) && !own.contains(item));
    on_disk.extend_from_slice(own);
    keep_newest(&mut on_disk, most);
    on_disk
}

fn keep_newest<T>(items: &mut Vec<T>, most: usize) {
    items.drain(..items.len().saturating_sub(most));
}
