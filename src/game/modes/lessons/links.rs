//! A lesson, a teacher's file or a practice question in a link.

use bevy::prelude::*;

use super::{Classroom, LessonAction, Subject};
use crate::game::base::Notices;
use crate::game::modes::{FollowingLink, Mode, WritingLink};
use crate::{
    formats::link::WebLink,
    teach::{Lesson, Topic, lessons},
};

/// What a link says in place of a lesson's id.
const BE_THE_CAT: &str = "be the cat";
const OWN: &str = "file";

pub(super) fn plugin(app: &mut App) {
    app.add_observer(write_link.run_if(in_state(Mode::Lessons)))
        .add_observer(follow_link);
}

fn write_link(mut writing: On<WritingLink>, classroom: Res<Classroom>) {
    let Some((subject, class)) = &classroom.taking else {
        return;
    };
    writing.needs_map = matches!(subject, Subject::BeTheCat);
    let link = &mut writing.link;
    let name = match subject {
        Subject::Course(index) => &lessons()[*index].id,
        Subject::Own(lesson) => {
            link.set_detail("text", &*lesson.source);
            OWN
        }
        Subject::Practice(topic, seed, number) => {
            link.set_detail("seed", seed.to_string());
            link.set_detail("question", number.to_string());
            topic.name()
        }
        Subject::BeTheCat => BE_THE_CAT,
    };
    link.set_detail("lesson", name);
    link.set_detail("part", class.part_number().to_string());
}

fn follow_link(following: On<FollowingLink>, mut commands: Commands, mut notices: ResMut<Notices>) {
    let Some(link) = following.to(Mode::Lessons) else {
        return;
    };
    let subject = link.detail("lesson").and_then(|name| {
        subject(link, name)
            .map_err(|fault| notices.warn(fault))
            .ok()
    });
    let skipped = number(link, "part", 1_usize).saturating_sub(1);
    commands.trigger(subject.map_or(LessonAction::Leave, |subject| {
        LessonAction::Start(subject, skipped)
    }));
}

fn subject(link: &WebLink, name: &str) -> Result<Subject, String> {
    if let Some(topic) = [Topic::Grid, Topic::Graph]
        .into_iter()
        .find(|topic| topic.name() == name)
    {
        return Ok(Subject::Practice(
            topic,
            number(link, "seed", 0),
            number(link, "question", 1),
        ));
    }
    match name {
        BE_THE_CAT => Ok(Subject::BeTheCat),
        OWN => Lesson::read(link.detail("text").unwrap_or_default())
            .map(Subject::Own)
            .map_err(|fault| fault.in_file("The link's lesson").to_string()),
        id => (lessons()
            .iter()
            .position(|lesson| lesson.id == id)
            .map(Subject::Course))
        .ok_or_else(|| {
            format!("The link is to a lesson, “{id}”, that this catstar does not have.")
        }),
    }
}

fn number<T: std::str::FromStr>(link: &WebLink, key: &str, otherwise: T) -> T {
    link.detail(key)
        .and_then(|text| text.parse().ok())
        .unwrap_or(otherwise)
}
