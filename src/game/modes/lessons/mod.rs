//! Lessons: a class's search is shown in the world, and clicks are its answers. The lessons are in `crate::teach`.

mod board;
mod classroom;
mod keypad;
mod links;
mod menu;
mod panel;

use bevy::prelude::*;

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

pub use self::classroom::{Classroom, LessonAction, Subject};

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Lessons);
    app.add_plugins((board::plugin, classroom::plugin, links::plugin))
        .init_resource::<panel::Answer>();
    app.add_observer(answer_by_click.run_if(in_state(Mode::Lessons)))
        .add_observer(open_own_lesson);
    let is_narrow = |layout: Res<ScreenLayout>| layout.is_narrow();
    // The keypad goes under the panel where that is under the board, and otherwise under the board alone.
    let systems = (
        keypad::show_keypad.run_if(is_narrow),
        panel::show_panel,
        keypad::show_keypad.run_if(not(is_narrow)),
        panel::show_controls,
        panel::write_caption,
    );
    app.add_systems(
        Update,
        systems
            .chain()
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Lessons)),
    );
    let keys = vec![
        bind("Arrows", "Move the cursor").direction_keys(ARROWS, MoveCursor),
        bind("Space", "Choose the tile at the cursor")
            .key(&["space"], at_cursor(LessonAction::Click)),
        bind("Enter", "Go on").key(&["enter"], LessonAction::Advance),
    ];
    Keymap::add(app, "Lessons tab", only_in(Mode::Lessons), keys);
    // Sums and clicks come in turns, and a sum typed out of turn must not carry the learner off to another tab.
    let digits = bind("Digits", "Answer, and leave the tabs alone until Esc");
    let digits = digits.key(&["1", "2", "3", "4", "5", "6", "7"], Action::new(|_| {}));
    Keymap::add(app, "In a lesson's sums", is_doing_sums, vec![digits]);
}

fn is_doing_sums(world: &World) -> bool {
    let class = world
        .resource::<Classroom>()
        .class()
        .filter(|class| class.report().is_none());
    only_in(Mode::Lessons)(world)
        && class.is_some_and(|class| class.part().takes_numbers())
        && !world.resource::<panel::Answer>().escaped
}

fn answer_by_click(click: On<TileClicked>, mut commands: Commands) {
    if let TileClicked::Left(pos) = *click {
        commands.trigger(LessonAction::Click(pos));
    }
}

fn open_own_lesson(open: On<OpenLesson>, mut commands: Commands) {
    commands.trigger(LessonAction::Start(Subject::Own(open.0.clone()), 0));
    commands.trigger(ShowMode(Mode::Lessons));
}
