//! Explain: what this step did, the pseudocode, the open list, the trace table, and the story of the tile pointed at.

mod lists;
mod run_until;
mod story;
mod table;
mod truth;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, RichText};

use self::{run_until::Picking, table::Table, truth::TruthOverlay};
use super::{FollowingLink, Mode, WritingLink, listings::show_pseudocode};
use crate::game::base::{
    GameAppExt, Phase,
    art::Art,
    gui::{Panel, uses_touch},
    theme::CARD,
    widgets::{card, help, toggle},
    words::reword_for_touch,
};
use crate::game::world::{
    cursor::Cursor, heuristic_report::HeuristicReport, shown_search::ShownSearch, touch::TapsPoint,
};
use crate::{Pos, teach::explain};

/// A panel shorter than this many points has room for the pseudocode or the open list, but not both.
const ROOM_FOR_BOTH: f32 = 480.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((run_until::plugin, truth::plugin))
        .init_resource_in_state::<Listed>(Mode::Explain);
    app.init_resource_in_state::<TapsPoint>(Mode::Explain);
    app.add_observer(write_link.run_if(in_state(Mode::Explain)))
        .add_observer(follow_link);
    let systems = (
        show_panel.in_set(Phase::Panels),
        story::tell_story.in_set(Phase::Overlay),
    );
    app.add_systems(Update, systems.run_if(in_state(Mode::Explain)));
}

/// The tile whose row of the open list is pointed at.
#[derive(Resource, Default)]
struct Listed(Option<Pos>);

/// What the lower part of the panel shows.
#[derive(Clone, Copy, PartialEq)]
enum Listing {
    Open,
    Code,
    Table,
}

fn write_link(mut writing: On<WritingLink>, overlay: Res<TruthOverlay>) {
    if overlay.wanted {
        writing.link.set_detail("overlay", "true cost");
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
    (mut chosen, mut table): (Local<Option<Listing>>, Local<Table>),
    picking: Option<Res<Picking>>,
    search: ShownSearch,
    cursor: Res<Cursor>,
    (art, verdicts): (Res<Art>, Res<HeuristicReport>),
) {
    listed.0 = None;
    panel.side("explain", |ui, panel| {
        if uses_touch(ui.ctx()) {
            help(ui, "Tap a place for its story. Drag to draw.");
        }
        ui.checkbox(&mut overlay.wanted, "H against the true cost")
            .on_hover_text(
                "Marks each place where the estimate is more than the cost that really remains.",
            );
        if overlay.wanted {
            verdicts.show(ui);
        }
        run_until::show_buttons(ui, panel, picking.as_deref());
        let Some(run) = search.run(0) else { return };
        card(ui, CARD, |ui| {
            // Steady in height, so that the lists below do not jump at every step.
            ui.set_min_height(54.0);
            let text = if picking.is_some() {
                reword_for_touch(
                    ui.ctx(),
                    format!("Now click the {} to wait for.", run.timeline.board().noun()),
                )
            } else {
                explain(run.timeline, run.step).neighbours
            };
            ui.label(RichText::new(text).size(13.0));
        });
        let has_room = panel.layout.side.height() >= ROOM_FOR_BOTH;
        let usual = if run.timeline.board().is_graph() {
            Listing::Table
        } else {
            Listing::Open
        };
        let shown = chosen
            .filter(|it| !has_room || *it != Listing::Code)
            .unwrap_or(usual);
        ui.horizontal(|ui| {
            (
                ui.spacing_mut().button_padding.x,
                ui.spacing_mut().item_spacing.x,
            ) = (4.0, 3.0);
            for (listing, name) in [
                (Listing::Open, "Open list"),
                (Listing::Code, "Code"),
                (Listing::Table, "Table"),
            ] {
                if (!has_room || listing != Listing::Code)
                    && toggle(ui, name, shown == listing).clicked()
                {
                    *chosen = Some(listing);
                }
            }
            if shown == Listing::Table {
                ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
                    table::offer_copy(ui, panel, run);
                });
            }
        });
        if shown == Listing::Code || (has_room && shown == Listing::Open) {
            show_pseudocode(ui, run.timeline, Some(run.step));
        }
        match shown {
            Listing::Open => listed.0 = lists::show_open_list(ui, run, cursor.tile, &art),
            Listing::Table => table.show(ui, run),
            Listing::Code => {}
        }
    });
}
