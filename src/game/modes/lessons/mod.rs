//! The Lessons tab, where the learner runs A* by hand and the game checks each answer.
//!
//! The lessons and their marking are in `crate::teach`. This folder connects them to the screen:
//! clicks and keys become [`LessonAction`] events, `classroom` applies those, and the other files
//! show the result.

mod answer;
mod board;
mod caption;
mod classroom;
mod controls;
mod keypad;
mod links;
mod menu;
mod panel;
mod saved;
mod subject;

use bevy::prelude::*;

use self::answer::TypedAnswer;
use super::{Mode, ShowMode, only_in};
use crate::game::base::{
    Phase,
    action::Action,
    gui::ScreenLayout,
    keymap::{ARROWS, Keymap, bind},
};
use crate::game::world::{
    cursor::{MoveCursor, at_cursor},
    pointer::TileClicked,
    reading::OpenLesson,
    stand_in::stand_in_during,
};
use crate::teach::LearnerInput;

pub use self::{
    classroom::{Classroom, LessonAction, ResumeLesson},
    saved::SavedLessons,
    subject::Subject,
};

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Lessons);
    app.add_plugins((board::plugin, classroom::plugin, links::plugin));
    app.init_resource::<TypedAnswer>();
    // An observer can have a run condition, just as a system can.
    app.add_observer(answer_by_click.run_if(in_state(Mode::Lessons)));
    app.add_observer(open_lesson_file);

    // Each panel takes its space from what is left, so their order decides the layout. On a narrow
    // screen the keypad is under the panel. Otherwise it is under the board, beside the panel.
    app.add_systems(
        Update,
        (
            keypad::show_keypad.run_if(is_screen_narrow),
            panel::show_panel,
            keypad::show_keypad.run_if(not(is_screen_narrow)),
            controls::show_controls,
            caption::write_caption,
        )
            .chain()
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Lessons)),
    );
    add_keys(app);
}

fn add_keys(app: &mut App) {
    let click = |pos| LessonAction::Input(LearnerInput::Click(pos));
    let keys = vec![
        bind("Arrows", "Move the cursor").direction_keys(ARROWS, MoveCursor),
        bind("Space", "Choose the tile at the cursor").key(&["space"], at_cursor(click)),
        bind("Enter", "Continue").key(&["enter"], LessonAction::Input(LearnerInput::Advance)),
    ];
    Keymap::add(app, "Lessons tab", only_in(Mode::Lessons), keys);

    // Digits usually switch tabs. A lesson asks for numbers and clicks in turn, and a number that
    // is typed too early must not take the learner away to another tab.
    let do_nothing = Action::new(|_| {});
    let digits = bind("Digits", "Answer. After Esc, they switch tabs again")
        .key(&["1", "2", "3", "4", "5", "6", "7"], do_nothing);
    Keymap::add(
        app,
        "Lessons with numbers",
        are_digits_answers,
        vec![digits],
    );
}

fn is_screen_narrow(layout: Res<ScreenLayout>) -> bool {
    layout.is_narrow()
}

fn are_digits_answers(world: &World) -> bool {
    let Some(part) = world.resource::<Classroom>().current_part() else {
        return false;
    };
    only_in(Mode::Lessons)(world)
        && part.takes_numbers()
        && !world.resource::<TypedAnswer>().has_released_keys()
}

fn answer_by_click(click: On<TileClicked>, mut commands: Commands) {
    if let TileClicked::Left(pos) = *click {
        commands.trigger(LessonAction::Input(LearnerInput::Click(pos)));
    }
}

fn open_lesson_file(open: On<OpenLesson>, mut commands: Commands) {
    let OpenLesson(lesson) = open.event();
    commands.trigger(LessonAction::start(Subject::FromFile(lesson.clone())));
    commands.trigger(ShowMode(Mode::Lessons));
}
