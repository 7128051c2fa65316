//! The Lessons tab. The lessons themselves are in `crate::teach`.

use bevy::prelude::*;

use super::{
    Phase,
    action::Action,
    edit::{Document, fresh_id},
    store::Achievements,
    ui::Notices,
    view::{Grid, Scene},
};
use crate::{
    Pos,
    teach::{Class, lessons},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Classroom>()
        .add_systems(Update, obey_learner.in_set(Phase::Edit).after(super::edit::apply_edits));
}

#[derive(Clone, Debug)]
pub(super) enum LessonAction {
    Start(usize),
    BeTheCat,
    Click(Pos),
    Answer(String),
    Advance,
    Leave,
}

#[derive(Resource, Default)]
pub(super) struct Classroom {
    pub class: Option<Class>,
    /// Which lesson the class is; the guessing game is none.
    pub lesson: Option<usize>,
    subject: u64,
    revision: u64,
}

impl Classroom {
    pub fn scene(&self) -> Option<Scene<'_>> {
        let class = self.class.as_ref()?;
        let (timeline, step) = (class.timeline(), class.step());
        let mut scene = Scene::still(timeline.board(), Grid::of(timeline.options()), self.subject);
        (scene.search, scene.class, scene.version.1) = (Some((timeline, step)), Some(class), self.revision);
        if let Some(outcome) = timeline.outcome().filter(|_| step == timeline.len()) {
            scene.path = &outcome.path;
        }
        Some(scene)
    }

    fn begin(&mut self, class: Class, lesson: Option<usize>) {
        *self = Self { class: Some(class), lesson, subject: fresh_id(), revision: 0 };
    }
}

fn obey_learner(
    mut actions: MessageReader<Action>,
    mut classroom: ResMut<Classroom>,
    mut achievements: ResMut<Achievements>,
    mut notices: ResMut<Notices>,
    document: Res<Document>,
) {
    let classroom = &mut *classroom;
    for action in actions.read() {
        let Action::Lesson(action) = action else { continue };
        match (action, &mut classroom.class) {
            (&LessonAction::Start(index), _) => classroom.begin(Class::new(&lessons()[index]), Some(index)),
            (LessonAction::BeTheCat, _) => match Class::be_the_cat(document.board().clone(), document.options()) {
                Ok(class) => classroom.begin(class, None),
                Err(problem) => notices.tell(format!("This board cannot be used: {problem}.")),
            },
            (&LessonAction::Click(pos), Some(class)) => class.click(pos),
            (LessonAction::Answer(text), Some(class)) => class.answer(text),
            (LessonAction::Advance, Some(class)) => class.advance(),
            (LessonAction::Leave, _) => classroom.class = None,
            (_, None) => {}
        }
        classroom.revision += 1;
        if classroom.class.take_if(|class| class.is_finished()).is_some()
            && let Some(lesson) = classroom.lesson.map(|index| &lessons()[index])
        {
            achievements.lessons.insert(lesson.id.into());
            notices.tell(format!("Well done! You have finished “{}”.", lesson.title));
        }
    }
}
