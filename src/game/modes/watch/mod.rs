//! Watch: the first screen. It adds only one line to the caption, which invites the player to
//! change the board.

use bevy::prelude::*;

use super::mode::Mode;
use crate::game::base::{Phase, gui::Caption};
use crate::game::world::{
    cat::{CatProgress, WalkStage},
    cheaper_path::CheaperPaths,
    edit::History,
    map::TileMap,
    shown_search::ShownSearch,
};

const GRID_INVITATION: &str = "Now you: click to build walls, and right-click to move the bone.";
const GRAPH_INVITATION: &str = "Now you: click a node or an edge to change it.";

pub(super) fn plugin(app: &mut App) {
    // `in_set` says when in the frame a system runs, and `run_if` says whether it runs at all.
    app.add_systems(
        Update,
        invite_to_edit
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Watch)),
    );
}

/// Shows the invitation once the search is over, until the player has made an edit.
fn invite_to_edit(
    mut caption: ResMut<Caption>,
    search: ShownSearch,
    progress: Res<CatProgress>,
    cheaper_paths: Res<CheaperPaths>,
    history: Res<History>,
    map: Res<TileMap>,
) {
    let is_over = search.runs().any(|run| {
        // If there is a cheaper path than the one found, the caption is needed to say so.
        progress.stage(run.id) != WalkStage::Waiting && cheaper_paths.than(run).is_none()
    });
    if !is_over || history.can_undo() {
        return;
    }

    let invitation = if map.board.is_graph() {
        GRAPH_INVITATION
    } else {
        GRID_INVITATION
    };
    let text = &mut caption.sentence.text;
    text.push('\n');
    text.push_str(invitation);
}
