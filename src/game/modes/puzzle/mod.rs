//! Dogs and bones: the cat wants to get home, and must pay a bone to each dog that it passes.
//!
//! The rules and the solver are in `crate::puzzle`. Here `game` holds the attempt and applies the
//! player's input to it, `figures` shows it on the board, and `panel` and `caption` put it in
//! words.

mod best_routes;
mod caption;
mod figures;
mod game;
mod links;
mod panel;

use bevy::prelude::*;

use self::game::{PuzzleAction, in_puzzle};
use super::{Mode, only_in};
use crate::game::base::{
    Phase,
    keymap::{Keymap, bind},
};
use crate::game::world::stand_in::stand_in_during;

#[cfg(test)]
pub(crate) use self::game::PuzzleGame;

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Puzzle);
    app.add_plugins((game::plugin, figures::plugin, links::plugin));
    app.add_systems(
        Update,
        (
            panel::show_controls,
            panel::show_panel,
            caption::write_caption,
        )
            .chain()
            .in_set(Phase::Panels)
            .run_if(in_puzzle),
    );

    let keys = vec![
        bind("U, R", "Undo, restart")
            .key(&["u", "ctrl+z"], PuzzleAction::Undo)
            .key(&["r"], PuzzleAction::Restart),
        bind("H, B", "A hint, the best route")
            .key(&["h"], PuzzleAction::ToggleHint)
            .key(&["b"], PuzzleAction::ShowBestRoute),
        bind("N", "Next level").key(&["n"], PuzzleAction::NextLevel),
    ];
    Keymap::add(app, "Dogs and bones", only_in(Mode::Puzzle), keys);
}
