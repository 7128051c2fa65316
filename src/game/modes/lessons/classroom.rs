//! Which lesson is under way, and what each click, answer and button does to it.
//!
//! Everything that the learner does arrives as a [`LessonAction`]. One observer applies it to the
//! [`Classroom`]. It then saves the attempt, or the score if the lesson has ended.

use bevy::prelude::*;

use super::{
    saved::{SavedAttempt, SavedLessons, attempt_key},
    subject::{Subject, SubjectDetails},
};
use crate::game::base::{Achievements, Notices, Phase, unique_id};
use crate::game::modes::{LinkOutdated, Mode, ShowMode};
use crate::game::world::map::TileMap;
use crate::teach::{Class, LearnerInput, Lesson, Part};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Classroom>();
    app.add_observer(apply_action);
    app.add_observer(resume_lesson);
    app.add_systems(Startup, list_saved_files);
    app.add_systems(Update, note_whether_in_lesson.in_set(Phase::Overlay));
}

/// Something that the learner does.
#[derive(Event, Clone)]
pub enum LessonAction {
    /// Starts a subject, skipping this many of its parts. If it was left unfinished, it goes on.
    Start(Subject, usize),
    /// The same, but it forgets any answers so far.
    StartAgain(Subject, usize),
    /// At the report, [`LearnerInput::Advance`] goes on to the next lesson.
    Input(LearnerInput),
    /// Returns to the menu.
    Leave,
}

/// Shows the lesson that was on the screen when the game last ended, if one was.
#[derive(Event)]
pub struct ResumeLesson;

/// The state of the Lessons tab. It is kept while other tabs are shown.
#[derive(Resource, Default)]
pub struct Classroom {
    /// `None` while the menu is shown.
    current: Option<CurrentLesson>,
    lessons_from_files: Vec<Lesson>,
    start_error: Option<String>,
    page_id: u64,
}

/// The lesson under way.
pub(super) struct CurrentLesson {
    pub subject: Subject,
    /// Its questions, and the learner's answers so far.
    pub class: Class,
    /// The player's map as it was at the start, if the lesson is about that.
    pub map: Option<TileMap>,
    /// What the attempt is saved under, if it is saved.
    key: Option<SubjectDetails>,
    skipped: usize,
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
    mut commands: Commands,
    mut classroom: ResMut<Classroom>,
    mut saved: ResMut<SavedLessons>,
    mut achievements: ResMut<Achievements>,
    mut notices: ResMut<Notices>,
    map: Res<TileMap>,
) {
    let page_before = classroom.page();
    let is_resumed = classroom.apply(&action, &map, &mut saved);
    if classroom.page() != page_before {
        classroom.page_id = unique_id();
    }
    if let Some(current) = &classroom.current {
        if is_resumed {
            let title = current.class.title();
            let text = format!("You had started “{title}”, so it goes on with your answers.");
            let skipped = match *action {
                LessonAction::Start(_, skipped) => skipped,
                _ => 0,
            };
            let again = LessonAction::StartAgain(current.subject.clone(), skipped);
            notices.offer(text, "Start again", again);
        }
        current.save(&mut saved, &mut achievements);
    }
    commands.trigger(LinkOutdated);
}

fn resume_lesson(
    _: On<ResumeLesson>,
    mut commands: Commands,
    mut classroom: ResMut<Classroom>,
    mut saved: ResMut<SavedLessons>,
    map: Res<TileMap>,
) {
    if saved.in_lesson
        && let Some(attempt) = saved.attempts.last()
        && let Some(Ok(subject)) = Subject::from_details(&attempt.subject)
        // That one waits until its board has been opened again.
        && !matches!(subject, Subject::BeTheCat)
    {
        let skipped = attempt.skipped;
        classroom.start(subject, skipped, &map, &mut saved);
        commands.trigger(ShowMode(Mode::Lessons));
    }
}

fn list_saved_files(mut classroom: ResMut<Classroom>, saved: Res<SavedLessons>) {
    let lessons = saved
        .files
        .iter()
        .filter_map(|text| Lesson::read(text).ok());
    classroom.lessons_from_files = lessons.collect();
}

fn note_whether_in_lesson(
    mut saved: ResMut<SavedLessons>,
    classroom: Res<Classroom>,
    mode: Res<State<Mode>>,
) {
    let is_saved = classroom
        .current()
        .is_some_and(|current| current.key.is_some());
    saved.in_lesson = *mode == Mode::Lessons && is_saved && classroom.current_part().is_some();
}

impl CurrentLesson {
    /// Saves an unfinished attempt, or the score of a finished one.
    fn save(&self, saved: &mut SavedLessons, achievements: &mut Achievements) {
        let Some(key) = &self.key else { return };
        let Some(report) = self.class.report() else {
            saved.keep(SavedAttempt {
                subject: key.clone(),
                skipped: self.skipped,
                inputs: self.class.inputs().to_vec(),
            });
            return;
        };
        saved.forget(key);
        if report.is_complete
            && let Some(lesson) = self.subject.scored_lesson()
        {
            let tally = self.class.tally();
            achievements.record_score(&lesson.id, (tally.right, tally.asked));
            if report.passed {
                achievements.lessons.insert(lesson.id.clone());
            }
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

    /// The teachers' lessons that were opened, oldest first. The menu lists them above the others.
    pub(super) fn lessons_from_files(&self) -> &[Lesson] {
        &self.lessons_from_files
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

    /// Returns whether a lesson was taken up where it had been left.
    fn apply(&mut self, action: &LessonAction, map: &TileMap, saved: &mut SavedLessons) -> bool {
        let next = match (action, &mut self.current) {
            (LessonAction::Start(subject, skipped), _) => Some((subject.clone(), *skipped)),
            (LessonAction::StartAgain(subject, skipped), _) => {
                if let Some(lesson) = subject.to_lesson(map)
                    && let Some(key) = attempt_key(subject, &lesson)
                {
                    saved.forget(&key);
                }
                Some((subject.clone(), *skipped))
            }
            (LessonAction::Leave, _) | (_, None) => None,
            (LessonAction::Input(input), Some(current)) => match current.class.report() {
                Some(report) if *input == LearnerInput::Advance => {
                    current.subject.after(&report).map(|subject| (subject, 0))
                }
                _ => {
                    current.class.take(input.clone());
                    return false;
                }
            },
        };
        self.current = None;
        match next {
            Some((subject, skipped)) => self.start(subject, skipped, map, saved),
            None => false,
        }
    }

    /// Returns whether the subject goes on from an earlier attempt.
    fn start(
        &mut self,
        subject: Subject,
        skipped: usize,
        map: &TileMap,
        saved: &mut SavedLessons,
    ) -> bool {
        self.start_error = None;
        self.page_id = unique_id();
        if let Subject::FromFile(lesson) = &subject {
            saved.add_file(lesson, &mut self.lessons_from_files);
        }
        let Some(lesson) = subject.to_lesson(map) else {
            return false;
        };
        let key = attempt_key(&subject, &lesson);
        let earlier = key
            .as_ref()
            .and_then(|key| saved.attempt(key))
            .filter(|earlier| !earlier.inputs.is_empty());
        let skipped = earlier.map_or(skipped, |earlier| earlier.skipped);

        let mut class = match Class::new(&lesson, skipped) {
            Ok(class) => class,
            Err(cause) => {
                self.start_error = Some(format!("This board cannot be used: {cause}."));
                return false;
            }
        };
        for input in earlier.iter().flat_map(|earlier| &earlier.inputs) {
            class.take(input.clone());
        }
        self.current = Some(CurrentLesson {
            map: matches!(subject, Subject::BeTheCat).then(|| map.clone()),
            subject,
            class,
            key,
            skipped,
        });
        earlier.is_some()
    }
}

impl LessonAction {
    /// Starts `subject` at its first part.
    pub(super) fn start(subject: Subject) -> Self {
        Self::Start(subject, 0)
    }
}
