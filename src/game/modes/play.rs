//! No mode, but what the two modes of the Play tab share: steering, and showing the search behind the last move.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{Mode, ShowMode, only_in};
use crate::game::base::{
    GameAppExt, Phase, Settings,
    action::Action,
    gui::Panel,
    keymap::{ARROWS, Keymap, WASD, bind},
    widgets::toggle,
};
use crate::game::world::{
    pace::{ChangePace, Pace},
    search::{RestartSearch, ShowSearch},
};
use crate::search::Timeline;

/// The search behind a move is shown in no more seconds than this.
const LONGEST_SHOWING: f64 = 1.2;
const SLOWEST_STEPS_A_SECOND: f64 = 25.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ShowsSearch>()
        .init_resource_in_state::<LastSearch>(Mode::Puzzle)
        .init_resource_in_state::<LastSearch>(Mode::Village);
    app.add_systems(
        Update,
        show_last_search
            .run_if(resource_exists::<LastSearch>)
            .in_set(Phase::Prepare),
    );
    let keys = vec![
        bind("Arrows, W A S D", "Steer the cat")
            .direction_keys(ARROWS, Steer)
            .direction_keys(WASD, Steer),
        bind("V", "Show the search beneath").key(&["v"], toggle_search()),
    ];
    Keymap::add(
        app,
        "Play tab",
        |world| only_in(Mode::Puzzle)(world) || only_in(Mode::Village)(world),
        keys,
    );
}

#[derive(Event, Clone)]
pub struct Steer(pub IVec2);

/// Plays the player's own board as a puzzle.
#[derive(Event, Clone)]
pub struct PlayOwnBoard;

#[derive(Resource, Default)]
pub struct ShowsSearch(pub bool);

/// The finished search behind the cat's last move. The cat cannot wait for a watched one.
#[derive(Resource, Default)]
pub struct LastSearch(pub Option<Timeline>);

fn toggle_search() -> Action {
    Action::new(|world| world.resource_mut::<ShowsSearch>().0 ^= true)
}

/// Runs that search again, live.
fn show_last_search(
    mut commands: Commands,
    last: Res<LastSearch>,
    shows: Res<ShowsSearch>,
    settings: Res<Settings>,
) {
    if last.is_changed() || shows.is_changed() {
        let last = last.0.as_ref().filter(|_| shows.0);
        let rate =
            SLOWEST_STEPS_A_SECOND.max(last.map_or(0, Timeline::len) as f64 / LONGEST_SHOWING);
        commands.trigger(RestartSearch(None));
        if let Some(Ok(timeline)) = last.map(Timeline::restarted) {
            commands.trigger(ShowSearch::new(timeline));
        }
        commands.trigger(ChangePace::To(if settings.reduced_motion {
            Pace::Instant
        } else {
            Pace::PerSecond(rate)
        }));
    }
}

pub fn offer_both_games(ui: &mut Ui, panel: &mut Panel, present: Mode) {
    ui.horizontal(|ui| {
        for (name, mode) in [
            ("Dogs and bones", Mode::Puzzle),
            ("The village", Mode::Village),
        ] {
            panel.send_if(toggle(ui, name, mode == present).clicked(), ShowMode(mode));
        }
    });
    ui.separator();
}

pub fn offer_search(ui: &mut Ui, panel: &mut Panel, shows: &ShowsSearch) {
    let button = toggle(ui, "Show the search", shows.0)
        .on_hover_text("The search behind the cat's last move (V)");
    panel.send_if(button.clicked(), toggle_search());
}
