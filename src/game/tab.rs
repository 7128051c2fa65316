//! Which tab is showing.

use bevy::prelude::*;

use super::{Phase, action::Action};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Tab>().add_systems(Update, switch_tabs.after(Phase::Input).before(Phase::Edit));
}

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tab {
    #[default]
    Watch,
    Rules,
    Explain,
    Compare,
    Edit,
    Lessons,
    Play,
}

impl Tab {
    pub const ALL: [Self; 7] =
        [Self::Watch, Self::Rules, Self::Explain, Self::Compare, Self::Edit, Self::Lessons, Self::Play];

    pub fn name(self) -> &'static str {
        match self {
            Self::Watch => "Watch",
            Self::Rules => "Rules",
            Self::Explain => "Explain",
            Self::Compare => "Compare",
            Self::Edit => "Edit",
            Self::Lessons => "Lessons",
            Self::Play => "Play",
        }
    }

    pub fn about(self) -> &'static str {
        match self {
            Self::Watch => "Just the board and the search",
            Self::Rules => "Choose the algorithm and how the cat may move",
            Self::Explain => "See why each step happens",
            Self::Compare => "Race two searches on one board",
            Self::Edit => "Draw or generate a board",
            Self::Lessons => "Learn to run A* yourself",
            Self::Play => "Puzzles with dogs, and a village to walk in",
        }
    }

    pub fn board_count(self) -> usize {
        if self == Self::Compare { 2 } else { 1 }
    }

    /// Whether the tab shows the player's own board, rather than a lesson's or a level's.
    pub fn shows_document(self) -> bool {
        !matches!(self, Self::Lessons | Self::Play)
    }
}

/// A run condition: the player's own board is on screen.
pub(super) fn document_shown(tab: Res<Tab>) -> bool {
    tab.shows_document()
}

fn switch_tabs(mut actions: MessageReader<Action>, mut tab: ResMut<Tab>) {
    for action in actions.read() {
        match action {
            Action::Show(chosen) => *tab = *chosen,
            // A board that is opened or pasted should be seen.
            Action::Edit(super::edit::Edit::Open(_)) if !tab.shows_document() => *tab = Tab::Watch,
            _ => {}
        }
    }
}
