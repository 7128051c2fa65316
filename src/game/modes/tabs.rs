//! The tabs of the top bar, and the event that changes mode. Most tabs have one mode. Play has two,
//! and opens on the one that was shown last.

use bevy::prelude::*;

use super::mode::Mode;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Tabs>();
    app.add_observer(show_mode);
}

/// All the tabs, from left to right.
#[derive(Resource)]
pub struct Tabs(pub Vec<Tab>);

impl Default for Tabs {
    fn default() -> Self {
        Self(vec![
            Tab::new("Watch", "Just the board and the search", &[Mode::Watch]),
            Tab::new(
                "Rules",
                "Choose the algorithm and how the cat may move",
                &[Mode::Rules],
            ),
            Tab::new("Explain", "See why each step happens", &[Mode::Explain]),
            Tab::new(
                "Compare",
                "Race two searches on one board",
                &[Mode::Compare],
            ),
            Tab::new("Edit", "Draw or generate a board", &[Mode::Edit]),
            Tab::new("Lessons", "Learn to run A* yourself", &[Mode::Lessons]),
            Tab::new(
                "Play",
                "Puzzles with dogs, and a village to walk in",
                &[Mode::Puzzle, Mode::Village],
            ),
        ])
    }
}

/// One button of the top bar.
pub struct Tab {
    pub name: &'static str,
    /// Its tooltip.
    pub about: &'static str,
    /// The mode that a click opens: whichever of its modes was shown last.
    pub latest: Mode,
    modes: &'static [Mode],
}

impl Tab {
    fn new(name: &'static str, about: &'static str, modes: &'static [Mode]) -> Self {
        Self {
            name,
            about,
            latest: modes[0],
            modes,
        }
    }
}

/// Switches to this mode.
#[derive(Event, Clone)]
pub struct ShowMode(pub Mode);

fn show_mode(
    request: On<ShowMode>,
    current: Res<State<Mode>>,
    mut next: ResMut<NextState<Mode>>,
    mut tabs: ResMut<Tabs>,
) {
    let ShowMode(mode) = *request;
    // Setting the state that the game is already in would leave the mode and enter it again.
    if *current != mode {
        next.set(mode);
    }

    let Tabs(tabs) = &mut *tabs;
    for tab in tabs {
        if tab.modes.contains(&mode) {
            tab.latest = mode;
        }
    }
}
