//! Which mode the game is in, and what links call each mode.

use bevy::prelude::*;

/// Deriving `States` lets Bevy keep the current value in the `State<Mode>` resource, and run the
/// `OnExit` and `OnEnter` schedules whenever it changes.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    #[default]
    Watch,
    Rules,
    Explain,
    Compare,
    Edit,
    Lessons,
    Puzzle,
    Village,
}

impl Mode {
    pub(super) const ALL: [Self; 8] = [
        Self::Watch,
        Self::Rules,
        Self::Explain,
        Self::Compare,
        Self::Edit,
        Self::Lessons,
        Self::Puzzle,
        Self::Village,
    ];

    /// The mode's name in a link. People keep links, so these names must never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Watch => "watch",
            Self::Rules => "rules",
            Self::Explain => "explain",
            Self::Compare => "compare",
            Self::Edit => "edit",
            Self::Lessons => "lessons",
            Self::Puzzle => "puzzle",
            Self::Village => "village",
        }
    }

    /// The mode with this [name](Self::name), if there is one.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|mode| mode.name() == name)
    }
}

/// Makes the test that switches a mode's keys on. It is to the keymap what `in_state` is to a
/// system.
pub(super) fn only_in(mode: Mode) -> impl Fn(&World) -> bool {
    move |world| *world.resource::<State<Mode>>() == mode
}
