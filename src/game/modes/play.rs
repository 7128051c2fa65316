//! What the two games of the Play tab share: steering, and showing the search behind the last move.
//!
//! A player who clicks expects the cat to set out at once, so these games cannot wait for a search
//! that is being watched. They finish the search first, and this file replays it as the cat walks.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{Mode, ShowMode, only_in};
use crate::game::base::{
    GameAppExt, Phase, Settings,
    gui::Panel,
    keymap::{ARROWS, Keymap, WASD, bind},
    widgets::toggle,
};
use crate::game::world::{
    pace::{ChangePace, Pace},
    search::{RestartSearch, ShowSearch},
};
use crate::search::Timeline;

/// However long the search, its replay takes no more seconds than this.
const LONGEST_REPLAY: f64 = 1.2;
const SLOWEST_STEPS_A_SECOND: f64 = 25.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SearchDisplay>();
    app.init_resource_in_state::<LastSearch>(Mode::Puzzle);
    app.init_resource_in_state::<LastSearch>(Mode::Village);
    app.add_observer(toggle_search);
    app.add_observer(set_last_search);
    app.add_systems(
        Update,
        replay_last_search
            .run_if(resource_exists::<LastSearch>)
            .in_set(Phase::Prepare),
    );

    let keys = vec![
        bind("Arrows, W A S D", "Steer the cat")
            .direction_keys(ARROWS, Steer)
            .direction_keys(WASD, Steer),
        bind("V", "Show or hide the search").key(&["v"], ToggleSearch),
    ];
    Keymap::add(app, "Play tab", is_in_play_tab, keys);
}

/// Asks the cat to take one step in this direction.
#[derive(Event, Clone)]
pub struct Steer(pub IVec2);

/// Plays the player's own board as a puzzle. The Edit tab sends it too, which is why it is defined
/// here: no mode imports another.
#[derive(Event, Clone)]
pub struct PlayOwnBoard;

/// The state of the "Show the search" button.
#[derive(Resource, Default)]
pub struct SearchDisplay {
    pub is_on: bool,
}

#[derive(Event, Clone)]
struct ToggleSearch;

/// The finished search behind the cat's last move.
#[derive(Resource, Default)]
struct LastSearch {
    timeline: Option<Timeline>,
}

/// Hands over the search behind a move. `None` clears the one before from the board.
#[derive(Event)]
pub struct SetLastSearch(pub Option<Timeline>);

fn is_in_play_tab(world: &World) -> bool {
    only_in(Mode::Puzzle)(world) || only_in(Mode::Village)(world)
}

fn toggle_search(_: On<ToggleSearch>, mut display: ResMut<SearchDisplay>) {
    display.is_on = !display.is_on;
}

fn set_last_search(mut request: On<SetLastSearch>, mut last: ResMut<LastSearch>) {
    // An observer only borrows its event, so the timeline has to be taken out of it.
    let SetLastSearch(timeline) = request.event_mut();
    last.timeline = timeline.take();
}

/// Runs the last search again, this time slowly enough to watch.
fn replay_last_search(
    mut commands: Commands,
    last: Res<LastSearch>,
    display: Res<SearchDisplay>,
    settings: Res<Settings>,
) {
    // Bevy notes every write to a resource. `is_changed` asks for any since this system last ran.
    if !last.is_changed() && !display.is_changed() {
        return;
    }
    commands.trigger(RestartSearch(None));
    let mut steps = 0;
    if display.is_on
        && let Some(finished) = &last.timeline
    {
        steps = finished.len();
        if let Ok(replay) = finished.restarted() {
            commands.trigger(ShowSearch::new(replay));
        }
    }

    let pace = if settings.reduced_motion {
        Pace::Instant
    } else {
        Pace::PerSecond(SLOWEST_STEPS_A_SECOND.max(steps as f64 / LONGEST_REPLAY))
    };
    commands.trigger(ChangePace::To(pace));
}

/// Draws the buttons that switch between the two games.
pub fn show_game_buttons(ui: &mut Ui, panel: &mut Panel, current: Mode) {
    let games = [
        ("Dogs and bones", Mode::Puzzle),
        ("The village", Mode::Village),
    ];
    ui.horizontal(|ui| {
        for (name, mode) in games {
            let button = toggle(ui, name, mode == current);
            panel.send_if(button.clicked(), ShowMode(mode));
        }
    });
    ui.separator();
}

pub fn show_search_button(ui: &mut Ui, panel: &mut Panel, display: &SearchDisplay) {
    let button = toggle(ui, "Show the search", display.is_on)
        .on_hover_text("The search behind the cat's last move (V)");
    panel.send_if(button.clicked(), ToggleSearch);
}
