//! Everything the player can ask for. Keys, clicks and buttons all send these.

use bevy::prelude::Message;

use super::{
    edit::Edit, files::FileAction, lessons::LessonAction, play::PlayAction, run::Transport, tab::Tab, view::ViewAction,
};

#[derive(Message, Clone)]
pub(super) enum Action {
    Show(Tab),
    ToggleHelp,
    Edit(Edit),
    Transport(Transport),
    View(ViewAction),
    File(FileAction),
    Lesson(LessonAction),
    Play(PlayAction),
}

macro_rules! into_action {
    ($($variant:ident($kind:ty)),*) => {$(
        impl From<$kind> for Action {
            fn from(action: $kind) -> Self {
                Self::$variant(action)
            }
        }
    )*};
}

into_action!(
    Show(Tab),
    Edit(Edit),
    Transport(Transport),
    View(ViewAction),
    File(FileAction),
    Lesson(LessonAction),
    Play(PlayAction)
);
