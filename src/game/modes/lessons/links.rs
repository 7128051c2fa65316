//! Lets a link open a lesson, a teacher's file or a practice question, at the right part.
//!
//! People keep and share links, so the keys and values that are written here must never change.

use std::str::FromStr;

use bevy::prelude::*;

use super::classroom::{Classroom, CurrentLesson, LessonAction, Subject};
use crate::game::base::Notices;
use crate::game::modes::{FollowingLink, Mode, WritingLink};
use crate::{
    formats::link::WebLink,
    teach::{Lesson, Topic, lessons},
};

// What a link says in place of a built-in lesson's id.
const BE_THE_CAT: &str = "be the cat";
const FROM_FILE: &str = "file";

pub(super) fn plugin(app: &mut App) {
    app.add_observer(write_link.run_if(in_state(Mode::Lessons)));
    app.add_observer(follow_link);
}

/// An observer may change its event. Here it adds to the link, which the sender then reads back.
fn write_link(mut writing: On<WritingLink>, classroom: Res<Classroom>) {
    let Some(CurrentLesson { subject, class }) = classroom.current() else {
        return;
    };
    writing.needs_map = matches!(subject, Subject::BeTheCat);
    let link = &mut writing.link;
    let name = match subject {
        Subject::Course(index) => &lessons()[*index].id,
        Subject::FromFile(lesson) => {
            link.set_detail("text", &*lesson.source);
            FROM_FILE
        }
        Subject::Practice {
            topic,
            seed,
            question,
        } => {
            link.set_detail("seed", seed.to_string());
            link.set_detail("question", question.to_string());
            topic.name()
        }
        Subject::BeTheCat => BE_THE_CAT,
    };
    link.set_detail("lesson", name);
    link.set_detail("part", class.part_number().to_string());
}

/// Starts the link's lesson. If there is none that can be started, the menu is shown.
fn follow_link(following: On<FollowingLink>, mut commands: Commands, mut notices: ResMut<Notices>) {
    let Some(link) = following.to(Mode::Lessons) else {
        return;
    };
    let Some(name) = link.detail("lesson") else {
        commands.trigger(LessonAction::Leave);
        return;
    };
    match read_subject(link, name) {
        Ok(subject) => {
            let part: usize = read_number(link, "part").unwrap_or(1);
            let skipped_parts = part.saturating_sub(1);
            commands.trigger(LessonAction::Start(subject, skipped_parts));
        }
        Err(message) => {
            notices.warn(message);
            commands.trigger(LessonAction::Leave);
        }
    }
}

fn read_subject(link: &WebLink, name: &str) -> Result<Subject, String> {
    for topic in [Topic::Grid, Topic::Graph] {
        if topic.name() == name {
            return Ok(Subject::Practice {
                topic,
                seed: read_number(link, "seed").unwrap_or(0),
                question: read_number(link, "question").unwrap_or(1),
            });
        }
    }
    match name {
        BE_THE_CAT => Ok(Subject::BeTheCat),
        FROM_FILE => match Lesson::read(link.detail("text").unwrap_or_default()) {
            Ok(lesson) => Ok(Subject::FromFile(lesson)),
            Err(error) => Err(error.in_file("The link's lesson").to_string()),
        },
        id => match lessons().iter().position(|lesson| lesson.id == id) {
            Some(index) => Ok(Subject::Course(index)),
            None => Err(format!(
                "The link is to a lesson, “{id}”, that this catstar does not have."
            )),
        },
    }
}

fn read_number<T: FromStr>(link: &WebLink, key: &str) -> Option<T> {
    link.detail(key)?.parse().ok()
}
