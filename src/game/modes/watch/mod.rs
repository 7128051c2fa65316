//! Watch: the first screen. It adds nothing to the world but an invitation.

use super::Mode;
use crate::game::world::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        invite.in_set(Phase::Panels).run_if(in_state(Mode::Watch)),
    );
}

fn invite(
    mut caption: ResMut<Caption>,
    search: Res<LiveSearch>,
    history: Res<History>,
    map: Res<TileMap>,
) {
    let concluded = search.runs().any(|run| {
        matches!(run.progress, Progress::Walking | Progress::Resting(_)) && run.cheaper().is_none()
    });
    if concluded && !history.can_undo() {
        caption.sentence.0 += if map.board.is_graph() {
            "\nNow you: click a node or an edge to change it, or the lawn to add one."
        } else {
            "\nNow you: click to build walls, and right-click to move the bone."
        };
    }
}
