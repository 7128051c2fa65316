//! Which lesson is under way, what the learner does in it, and what is kept of that.

use bevy::prelude::*;

use crate::game::base::{Achievements, unique_id};
use crate::game::world::map::TileMap;
use crate::{
    Pos,
    board::rng::random_seed,
    teach::{Class, Lesson, LessonReport, Topic, lessons},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Classroom>().add_observer(obey_learner);
}

#[derive(Clone)]
pub enum Subject {
    /// By its index in [`lessons`].
    Course(usize),
    /// From a teacher's file.
    Own(Lesson),
    /// A seed, and a question's number on the sheet of that seed.
    Practice(Topic, u64, u32),
    BeTheCat,
}

impl Subject {
    /// The lesson, if its score is kept.
    pub fn kept(&self) -> Option<&Lesson> {
        match self {
            Self::Course(index) => Some(&lessons()[*index]),
            Self::Own(lesson) => Some(lesson),
            Self::Practice(..) | Self::BeTheCat => None,
        }
    }

    /// Whether Enter, under this report, takes it again rather than going on.
    pub fn should_repeat(&self, report: &LessonReport) -> bool {
        !report.passed && self.kept().is_some()
    }

    /// The way on from it, and what to call that.
    pub fn next(&self) -> Option<(Self, String)> {
        let practice = || {
            (
                Self::fresh_practice(Topic::Graph),
                "Practise on a graph".into(),
            )
        };
        match *self {
            Self::Course(0) => Some(practice()),
            Self::Course(index) => Some(lessons().get(index + 1).map_or_else(practice, |it| {
                (Self::Course(index + 1), format!("On to: {}", it.title))
            })),
            Self::Practice(topic, seed, number) => Some((
                Self::Practice(topic, seed, number.wrapping_add(1)),
                "Another question".into(),
            )),
            Self::Own(_) | Self::BeTheCat => None,
        }
    }

    pub fn fresh_practice(topic: Topic) -> Self {
        Self::Practice(topic, random_seed(), 1)
    }
}

#[derive(Event, Clone)]
pub enum LessonAction {
    /// With how many of its parts to skip.
    Start(Subject, usize),
    Click(Pos),
    Answer(String),
    Advance,
    Back,
    Leave,
}

/// The class keeps its place while other modes are shown.
#[derive(Resource, Default)]
pub struct Classroom {
    pub(super) taking: Option<(Subject, Class)>,
    /// The teacher's lesson that was opened last, which joins the list.
    pub(super) own: Option<Lesson>,
    /// Why the last one could not start.
    pub(super) refusal: Option<String>,
    /// Changes with each part, for the camera to fit it and the panel to begin at its top.
    pub(super) page: u64,
}

impl Classroom {
    pub fn class(&self) -> Option<&Class> {
        self.taking.as_ref().map(|(_, class)| class)
    }

    fn start(&mut self, subject: Subject, skipped: usize, map: &TileMap) {
        let lesson = match subject {
            Subject::Practice(topic, seed, number) => Lesson::practice(topic, seed, number),
            Subject::BeTheCat => Some(Lesson::be_the_cat(map.board.clone(), &map.options)),
            _ => subject.kept().cloned(),
        };
        if let Subject::Own(lesson) = &subject {
            self.own = Some(lesson.clone());
        }
        let class = lesson
            .map(|lesson| Class::new(&lesson, skipped))
            .transpose();
        self.refusal = class
            .as_ref()
            .err()
            .map(|cause| format!("This board cannot be used: {cause}."));
        (self.taking, self.page) = (
            class.ok().flatten().map(|class| (subject, class)),
            unique_id(),
        );
    }
}

fn obey_learner(
    action: On<LessonAction>,
    mut classroom: ResMut<Classroom>,
    mut achievements: ResMut<Achievements>,
    map: Res<TileMap>,
) {
    let place = |classroom: &Classroom| {
        classroom
            .class()
            .map(|class| (class.progress(), class.report().is_some()))
    };
    let before = place(&classroom);
    match (action.clone(), &mut classroom.taking) {
        (LessonAction::Start(subject, skipped), _) => classroom.start(subject, skipped, &map),
        (LessonAction::Click(pos), Some((_, class))) => class.click(pos),
        (LessonAction::Answer(text), Some((_, class))) => class.answer(&text),
        (LessonAction::Advance, Some((subject, class))) => match (class.report(), subject.next()) {
            (None, _) => class.advance(),
            (Some(report), _) if subject.should_repeat(&report) => {
                let again = subject.clone();
                classroom.start(again, 0, &map);
            }
            (Some(_), Some((next, _))) => classroom.start(next, 0, &map),
            (Some(_), None) => classroom.taking = None,
        },
        (LessonAction::Back, Some((_, class))) => class.go_back(),
        (LessonAction::Leave, _) => classroom.taking = None,
        (_, None) => {}
    }
    if place(&classroom) != before {
        classroom.page = unique_id();
    }
    if let Some((subject, class)) = &classroom.taking
        && let Some((lesson, report)) = subject
            .kept()
            .zip(class.report().filter(|report| report.is_complete))
    {
        achievements.record_score(&lesson.id, (class.tally().right, class.tally().asked));
        achievements
            .lessons
            .extend(report.passed.then(|| lesson.id.clone()));
    }
}
