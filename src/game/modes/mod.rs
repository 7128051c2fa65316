//! The modes, as Bevy states. Each folder owns its state, keys, panel and caption, and knows nothing of the others.
//!
//! What a mode spawns or inserts is scoped to its state, so leaving it ends what it began.

pub mod compare;
pub mod edit;
pub mod explain;
pub mod lessons;
mod listings;
pub mod play;
pub mod puzzle;
mod rules;
pub mod village;
mod watch;

use bevy::prelude::*;

use crate::formats::link::WebLink;
use crate::game::base::action::Cancel;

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
    /// Links hold these names, so they never change.
    const NAMES: [(Self, &str); 8] = [
        (Self::Watch, "watch"),
        (Self::Rules, "rules"),
        (Self::Explain, "explain"),
        (Self::Compare, "compare"),
        (Self::Edit, "edit"),
        (Self::Lessons, "lessons"),
        (Self::Puzzle, "puzzle"),
        (Self::Village, "village"),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES
            .iter()
            .find(|(mode, _)| *mode == self)
            .map_or("", |(_, name)| name)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES
            .iter()
            .find(|(_, other)| *other == name)
            .map(|&(mode, _)| mode)
    }
}

pub fn plugin(app: &mut App) {
    app.init_state::<Mode>()
        .init_resource::<Tabs>()
        .add_observer(show_mode);
    add(
        app,
        Mode::Watch,
        watch::plugin,
        "Watch",
        "Just the board and the search",
    );
    add(
        app,
        Mode::Rules,
        rules::plugin,
        "Rules",
        "Choose the algorithm and how the cat may move",
    );
    add(
        app,
        Mode::Explain,
        explain::plugin,
        "Explain",
        "See why each step happens",
    );
    add(
        app,
        Mode::Compare,
        compare::plugin,
        "Compare",
        "Race two searches on one board",
    );
    add(
        app,
        Mode::Edit,
        edit::plugin,
        "Edit",
        "Draw or generate a board",
    );
    add(
        app,
        Mode::Lessons,
        lessons::plugin,
        "Lessons",
        "Learn to run A* yourself",
    );
    app.add_plugins(play::plugin);
    add(
        app,
        Mode::Puzzle,
        puzzle::plugin,
        "Play",
        "Puzzles with dogs, and a village to walk in",
    );
    add(app, Mode::Village, village::plugin, "Play", "");
}

#[derive(Resource, Default)]
pub struct Tabs(pub Vec<Tab>);

pub struct Tab {
    pub name: &'static str,
    pub about: &'static str,
    /// Which of its modes was shown last.
    pub latest: Mode,
    modes: Vec<Mode>,
}

/// Adds a mode under the tab of this name. The first of a tab's modes describes it.
fn add(app: &mut App, mode: Mode, plugin: fn(&mut App), name: &'static str, about: &'static str) {
    plugin(app);
    app.add_systems(OnExit(mode), |mut commands: Commands| {
        commands.trigger(Cancel);
    });
    let mut tabs = app.world_mut().resource_mut::<Tabs>();
    match tabs.0.iter_mut().find(|tab| tab.name == name) {
        Some(tab) => tab.modes.push(mode),
        None => tabs.0.push(Tab {
            name,
            about,
            latest: mode,
            modes: vec![mode],
        }),
    }
}

#[derive(Event, Clone)]
pub struct ShowMode(pub Mode);

fn show_mode(
    show: On<ShowMode>,
    mut next: ResMut<NextState<Mode>>,
    mut tabs: ResMut<Tabs>,
    now: Res<State<Mode>>,
) {
    if *now != show.0 {
        next.set(show.0);
    }
    tabs.0
        .iter_mut()
        .filter(|tab| tab.modes.contains(&show.0))
        .for_each(|tab| tab.latest = show.0);
}

/// A link is being made, and the present mode may add to it.
#[derive(Event)]
pub struct WritingLink {
    pub link: WebLink,
    pub needs_map: bool,
}

/// A link's map is open, and its mode is about to be shown.
#[derive(Event, Clone)]
pub struct FollowingLink {
    pub mode: Mode,
    pub link: WebLink,
}

impl FollowingLink {
    fn to(&self, mode: Mode) -> Option<&WebLink> {
        (self.mode == mode).then_some(&self.link)
    }
}

/// Says when a mode's keys work.
fn only_in(mode: Mode) -> impl Fn(&World) -> bool {
    move |world| *world.resource::<State<Mode>>() == mode
}
