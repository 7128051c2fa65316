//! Explain: what this step did, the pseudocode, the open list, and the story of the tile pointed at.

mod lists;
mod run_until;
mod story;
mod truth;

use self::{run_until::Picking, truth::TruthOverlay};
use super::{FollowingLink, Mode, WritingLink};
use crate::game::world::{prelude::*, touch::TapsPoint};
use crate::teach::explain;

/// A panel shorter than this many points has room for the pseudocode or the open list, but not both.
const ROOM_FOR_BOTH: f32 = 480.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((run_until::plugin, truth::plugin)).scope_resource::<Listed>(Mode::Explain);
    app.scope_resource::<TapsPoint>(Mode::Explain);
    app.add_observer(write_link.run_if(in_state(Mode::Explain))).add_observer(follow_link);
    let systems = (show_panel.in_set(Phase::Panels), story::tell_story.in_set(Phase::Overlay));
    app.add_systems(Update, systems.run_if(in_state(Mode::Explain)));
}

/// The tile whose row of the open list is pointed at.
#[derive(Resource, Default)]
struct Listed(Option<Pos>);

fn write_link(mut writing: On<WritingLink>, overlay: Res<TruthOverlay>) {
    if overlay.wanted {
        writing.link.note("overlay", "true cost");
    }
}

fn follow_link(following: On<FollowingLink>, mut overlay: ResMut<TruthOverlay>) {
    if let Some(link) = following.to(Mode::Explain) {
        overlay.wanted = link.detail("overlay") == Some("true cost");
    }
}

fn show_panel(
    mut panel: Panel,
    (mut listed, mut overlay): (ResMut<Listed>, ResMut<TruthOverlay>),
    mut prefers_code: Local<bool>,
    picking: Option<Res<Picking>>,
    search: Res<LiveSearch>,
    cursor: Res<Cursor>,
    art: Res<Art>,
) {
    listed.0 = None;
    panel.side("explain", |ui, panel| {
        if by_touch(ui.ctx()) {
            help(ui, "Tap a tile for its story. Drag to draw.");
        }
        ui.checkbox(&mut overlay.wanted, "H against the true cost")
            .on_hover_text("Marks each tile where the estimate is more than the cost that really remains.");
        run_until::show_buttons(ui, panel, picking.as_deref());
        let Some(run) = search.run(0) else { return };
        card(ui, CARD, |ui| {
            // Steady in height, so that the lists below do not jump at every step.
            ui.set_min_height(54.0);
            let text = if picking.is_some() {
                worded(ui.ctx(), "Now click the tile to wait for.".into())
            } else {
                explain(&run.timeline, run.step).neighbours
            };
            ui.label(RichText::new(text).size(13.0));
        });
        let has_room = panel.layout.side.height() >= ROOM_FOR_BOTH;
        if !has_room {
            ui.horizontal(|ui| {
                *prefers_code &= !toggle(ui, "Open list", !*prefers_code).clicked();
                *prefers_code |= toggle(ui, "Pseudocode", *prefers_code).clicked();
            });
        }
        if has_room || *prefers_code {
            lists::show_pseudocode(ui, &run.timeline, run.step);
        }
        if has_room || !*prefers_code {
            listed.0 = lists::show_open_list(ui, run, cursor.tile, &art);
        }
    });
}
