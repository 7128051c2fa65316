//! What a learner can choose to study, and how that choice is written down for a link or a file.
//!
//! People keep and share links, so the keys and values that are written here must never change.

use std::{collections::BTreeMap, str::FromStr};

use crate::game::world::map::TileMap;
use crate::{
    board::rng::random_seed,
    teach::{Lesson, LessonReport, Topic, lessons},
};

/// The index in [`lessons`] of "A* in ten minutes". The numbered lessons come after it.
pub(super) const SHORT_LESSON: usize = 0;

// What is written in place of a built-in lesson's id.
const BE_THE_CAT: &str = "be the cat";
const FROM_FILE: &str = "file";

/// A subject as text, by key.
pub(super) type SubjectDetails = BTreeMap<String, String>;

/// What the learner has chosen to study.
#[derive(Clone)]
pub enum Subject {
    /// A built-in lesson, by its index in [`lessons`].
    Course(usize),
    /// A lesson from a teacher's file.
    FromFile(Lesson),
    /// One question, by its number on the sheet that `seed` generates.
    Practice {
        topic: Topic,
        seed: u64,
        question: u32,
    },
    /// Guessing each step of the search on the player's own board.
    BeTheCat,
}

impl Subject {
    /// The first question of a new sheet.
    pub(super) fn random_practice(topic: Topic) -> Self {
        Self::Practice {
            topic,
            seed: random_seed(),
            question: 1,
        }
    }

    /// The lesson to take. It is `None` only if no practice question could be generated.
    pub(super) fn to_lesson(&self, map: &TileMap) -> Option<Lesson> {
        match *self {
            Self::Course(_) | Self::FromFile(_) => self.scored_lesson().cloned(),
            Self::Practice {
                topic,
                seed,
                question,
            } => Lesson::practice(topic, seed, question),
            Self::BeTheCat => Some(Lesson::be_the_cat(map.board.clone(), &map.options)),
        }
    }

    /// The lesson, if it is one whose score is saved.
    pub(super) fn scored_lesson(&self) -> Option<&Lesson> {
        match self {
            Self::Course(index) => Some(&lessons()[*index]),
            Self::FromFile(lesson) => Some(lesson),
            Self::Practice { .. } | Self::BeTheCat => None,
        }
    }

    /// Whether, after this report, Enter takes the lesson again rather than going on.
    pub(super) fn should_repeat(&self, report: &LessonReport) -> bool {
        !report.passed && self.scored_lesson().is_some()
    }

    /// What Enter starts after this report, if anything.
    pub(super) fn after(&self, report: &LessonReport) -> Option<Self> {
        if self.should_repeat(report) {
            return Some(self.clone());
        }
        self.next().map(|(next, _label)| next)
    }

    /// What to study after this, and the label of the button that leads there.
    pub(super) fn next(&self) -> Option<(Self, String)> {
        match *self {
            Self::Course(index) => {
                if index != SHORT_LESSON
                    && let Some(lesson) = lessons().get(index + 1)
                {
                    Some((Self::Course(index + 1), format!("Next: {}", lesson.title)))
                } else {
                    let practice = Self::random_practice(Topic::Graph);
                    Some((practice, "Practise on a graph".into()))
                }
            }
            Self::Practice {
                topic,
                seed,
                question,
            } => {
                let next = Self::Practice {
                    topic,
                    seed,
                    question: question.wrapping_add(1),
                };
                Some((next, "Another question".into()))
            }
            Self::FromFile(_) | Self::BeTheCat => None,
        }
    }

    pub(super) fn to_details(&self) -> SubjectDetails {
        let mut details = SubjectDetails::new();
        let name = match self {
            Self::Course(index) => &lessons()[*index].id,
            Self::FromFile(lesson) => {
                details.insert("text".into(), lesson.source.to_string());
                FROM_FILE
            }
            Self::Practice {
                topic,
                seed,
                question,
            } => {
                details.insert("seed".into(), seed.to_string());
                details.insert("question".into(), question.to_string());
                topic.name()
            }
            Self::BeTheCat => BE_THE_CAT,
        };
        details.insert("lesson".into(), name.into());
        details
    }

    /// `None` if the details name no subject. An error is a message about a link.
    pub(super) fn from_details(details: &SubjectDetails) -> Option<Result<Self, String>> {
        let name = details.get("lesson")?.as_str();
        for topic in [Topic::Grid, Topic::Graph] {
            if topic.name() == name {
                return Some(Ok(Self::Practice {
                    topic,
                    seed: read_number(details, "seed").unwrap_or(0),
                    question: read_number(details, "question").unwrap_or(1),
                }));
            }
        }
        Some(match name {
            BE_THE_CAT => Ok(Self::BeTheCat),
            FROM_FILE => match Lesson::read(details.get("text").map_or("", String::as_str)) {
                Ok(lesson) => Ok(Self::FromFile(lesson)),
                Err(error) => Err(error.in_file("The link's lesson").to_string()),
            },
            id => match lessons().iter().position(|lesson| lesson.id == id) {
                Some(index) => Ok(Self::Course(index)),
                None => Err(format!(
                    "The link is to a lesson, “{id}”, that this catstar does not have."
                )),
            },
        })
    }
}

pub(super) fn read_number<T: FromStr>(details: &SubjectDetails, key: &str) -> Option<T> {
    details.get(key)?.parse().ok()
}
