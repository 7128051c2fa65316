//! Which lesson is under way, and what each click, answer and button does to it.
//!
//! Everything that the learner does arrives as a [`LessonAction`]. One observer applies it to the
//! [`Classroom`], and records the score when a lesson ends.

use bevy::prelude::*;

use crate::game::base::{Achievements, unique_id};
use crate::game::world::map::TileMap;
use crate::{
    Pos,
    board::rng::random_seed,
    teach::{Class, Lesson, LessonReport, Part, Topic, lessons},
};

/// The index in [`lessons`] of "A* in ten minutes". The numbered lessons come after it.
pub(super) const SHORT_LESSON: usize = 0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Classroom>();
    app.add_observer(apply_action);
}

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

/// Something that the learner does.
#[derive(Event, Clone)]
pub enum LessonAction {
    /// Starts a subject, skipping this many of its parts.
    Start(Subject, usize),
    Click(Pos),
    Answer(String),
    /// Goes on to the next part, or from the report to the next lesson.
    Advance,
    Back,
    /// Returns to the menu.
    Leave,
}

/// The state of the Lessons tab. It is kept while other tabs are shown.
#[derive(Resource, Default)]
pub struct Classroom {
    /// `None` while the menu is shown.
    current: Option<CurrentLesson>,
    lesson_from_file: Option<Lesson>,
    start_error: Option<String>,
    page_id: u64,
}

/// The lesson under way.
pub(super) struct CurrentLesson {
    pub subject: Subject,
    /// Its questions, and the learner's answers so far.
    pub class: Class,
}

/// What the panel is showing, in enough detail to tell when that changes.
#[derive(PartialEq)]
enum LessonPage {
    Menu,
    Part(usize),
    Report,
}

fn apply_action(
    action: On<LessonAction>,
    mut classroom: ResMut<Classroom>,
    mut achievements: ResMut<Achievements>,
    map: Res<TileMap>,
) {
    let page_before = classroom.page();
    classroom.apply(&action, &map);
    if classroom.page() != page_before {
        classroom.page_id = unique_id();
    }

    if let Some(CurrentLesson { subject, class }) = &classroom.current
        && let Some(lesson) = subject.scored_lesson()
        && let Some(report) = class.report()
        && report.is_complete
    {
        let tally = class.tally();
        achievements.record_score(&lesson.id, (tally.right, tally.asked));
        if report.passed {
            achievements.lessons.insert(lesson.id.clone());
        }
    }
}

impl Classroom {
    pub(super) fn current(&self) -> Option<&CurrentLesson> {
        self.current.as_ref()
    }

    pub fn class(&self) -> Option<&Class> {
        Some(&self.current()?.class)
    }

    /// The part that the learner is working on. There is none at the menu or at the report.
    pub(super) fn current_part(&self) -> Option<&Part> {
        let class = self.class()?;
        if class.report().is_some() {
            return None;
        }
        Some(class.part())
    }

    /// The teacher's lesson that was opened last. The menu lists it above the others.
    pub(super) fn lesson_from_file(&self) -> Option<&Lesson> {
        self.lesson_from_file.as_ref()
    }

    /// Why the lesson that was chosen last could not start.
    pub(super) fn start_error(&self) -> Option<&str> {
        self.start_error.as_deref()
    }

    /// A number that changes with each part, so that the camera fits the new board and the panel
    /// scrolls back to its top.
    pub(super) fn page_id(&self) -> u64 {
        self.page_id
    }

    fn page(&self) -> LessonPage {
        match self.class() {
            None => LessonPage::Menu,
            Some(class) if class.report().is_some() => LessonPage::Report,
            Some(class) => LessonPage::Part(class.part_number()),
        }
    }

    fn apply(&mut self, action: &LessonAction, map: &TileMap) {
        match (action, &mut self.current) {
            (LessonAction::Start(subject, skipped_parts), _) => {
                self.start(subject.clone(), *skipped_parts, map);
            }
            (LessonAction::Leave, _) => self.current = None,
            // The other actions mean nothing at the menu.
            (_, None) => {}
            (LessonAction::Click(pos), Some(current)) => current.class.click(*pos),
            (LessonAction::Answer(text), Some(current)) => current.class.answer(text),
            (LessonAction::Back, Some(current)) => current.class.go_back(),
            (LessonAction::Advance, Some(_)) => self.advance(map),
        }
    }

    fn advance(&mut self, map: &TileMap) {
        let Some(CurrentLesson { subject, class }) = &mut self.current else {
            return;
        };
        let Some(report) = class.report() else {
            class.advance();
            return;
        };
        if subject.should_repeat(&report) {
            let same = subject.clone();
            self.start(same, 0, map);
        } else if let Some((next, _label)) = subject.next() {
            self.start(next, 0, map);
        } else {
            self.current = None;
        }
    }

    fn start(&mut self, subject: Subject, skipped_parts: usize, map: &TileMap) {
        self.current = None;
        self.start_error = None;
        self.page_id = unique_id();
        if let Subject::FromFile(lesson) = &subject {
            self.lesson_from_file = Some(lesson.clone());
        }

        let Some(lesson) = subject.to_lesson(map) else {
            return;
        };
        match Class::new(&lesson, skipped_parts) {
            Ok(class) => self.current = Some(CurrentLesson { subject, class }),
            Err(cause) => self.start_error = Some(format!("This board cannot be used: {cause}.")),
        }
    }
}

impl LessonAction {
    /// Starts `subject` at its first part.
    pub(super) fn start(subject: Subject) -> Self {
        Self::Start(subject, 0)
    }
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
    fn to_lesson(&self, map: &TileMap) -> Option<Lesson> {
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
    fn scored_lesson(&self) -> Option<&Lesson> {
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
}
