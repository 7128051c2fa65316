//! Watch: the first screen. It adds nothing to the world but an invitation.

use bevy::prelude::*;

use super::Mode;
use crate::game::base::{Phase, gui::Caption};
use crate::game::world::{
    cat::{CatProgress, WalkStage},
    cheaper_path::CheaperPaths,
    edit::History,
    map::TileMap,
    shown_search::ShownSearch,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        invite.in_set(Phase::Panels).run_if(in_state(Mode::Watch)),
    );
}

fn invite(
    mut caption: ResMut<Caption>,
    search: ShownSearch,
    progress: Res<CatProgress>,
    cheaper_paths: Res<CheaperPaths>,
    history: Res<History>,
    map: Res<TileMap>,
) {
    let concluded = search.runs().any(|run| {
        progress.stage(run.id) != WalkStage::Waiting && cheaper_paths.than(run).is_none()
    });
    if concluded && !history.can_undo() {
        caption.sentence.0 += if map.board.is_graph() {
            "\nNow you: click a node or an edge to change it, or the lawn to add one."
        } else {
            "\nNow you: click to build walls, and right-click to move the bone."
        };
    }
}
