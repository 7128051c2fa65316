//! Lets a link open a lesson, a teacher's file or a practice question, at the right part.

use bevy::prelude::*;

use super::{
    classroom::{Classroom, LessonAction},
    subject::{Subject, read_number},
};
use crate::game::base::{Notices, Operation};
use crate::game::modes::{FollowingLink, Mode, WritingLink};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(write_link.run_if(in_state(Mode::Lessons)));
    app.add_observer(follow_link);
}

/// An observer may change its event. Here it adds to the link, which the sender then reads back.
fn write_link(mut writing: On<WritingLink>, classroom: Res<Classroom>) {
    let Some(current) = classroom.current() else {
        writing.description =
            "the list of built-in lessons. To send one lesson, or your own, open it first".into();
        return;
    };
    let class = &current.class;
    // Whoever has finished a lesson, and sends it on, means all of it.
    let part = if class.report().is_some() {
        1
    } else {
        class.part_number()
    };
    let title = class.title();
    writing.description = if part == 1 {
        format!("“{title}”, from its start")
    } else {
        format!("part {part} of “{title}”. A score is kept only if no question is skipped")
    };
    writing.map.clone_from(&current.map);
    writing.link.details = current.subject.to_details();
    writing.link.set_detail("part", part.to_string());
}

/// Starts the link's lesson. If there is none that can be started, the menu is shown.
fn follow_link(following: On<FollowingLink>, mut commands: Commands, mut notices: ResMut<Notices>) {
    let Some(link) = following.to(Mode::Lessons) else {
        return;
    };
    match Subject::from_details(&link.details) {
        Some(Ok(subject)) => {
            let part: usize = read_number(&link.details, "part").unwrap_or(1);
            let skipped_parts = part.saturating_sub(1);
            commands.trigger(LessonAction::Start(subject, skipped_parts));
        }
        Some(Err(message)) => {
            notices.report_failure(Operation::Open, message);
            commands.trigger(LessonAction::Leave);
        }
        None => commands.trigger(LessonAction::Leave),
    }
}
