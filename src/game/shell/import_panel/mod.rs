//! The panel "How it was read", for a map that came from another program.
//!
//! Such a file seldom says which of its symbols or layers are walls, or which way its edges go,
//! so the reader guesses. This panel shows each guess, and reads the file again when the player
//! changes one.

mod board;
mod graph;

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::caption::show_caption;
use crate::formats::ReadOptions;
use crate::game::base::{
    Phase,
    gui::{Panel, ScreenLayout},
    widgets::{button, help, strong},
    words::as_sentence,
};
use crate::game::modes::{Mode, ShowMode};
use crate::game::world::{
    import::Import,
    map::{MapAsset, OpenMap, TileMap},
    reading::MapReading,
    shown_map::{StandInMap, players_map_shown},
};

/// The panel's width in points, when it is beside the board.
const PANEL_WIDTH: f32 = 210.0;
/// The share of the free height that it takes, when it is under the board.
const HEIGHT_SHARE: f32 = 0.3;
/// If a mode's own panel leaves fewer points than this, this panel is not shown.
const MIN_STAGE_WIDTH: f32 = 700.0;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(show_opened_map);
    app.add_observer(read_again);
    app.add_systems(
        Update,
        show_import_panel
            .run_if(players_map_shown)
            .in_set(Phase::Caption)
            .before(show_caption),
    );
}

/// Reads the imported file again, with these choices.
#[derive(Event, Clone)]
struct ReadAgain(ReadOptions);

/// Goes to the Watch tab if the present one would hide a newly opened map, or its choices. Watch
/// has no panel of its own, so it always has room for this one.
fn show_opened_map(
    open: On<OpenMap>,
    mut commands: Commands,
    stand_in: Option<Res<StandInMap>>,
    layout: Res<ScreenLayout>,
) {
    let OpenMap(map) = open.event();
    let lacks_room = layout.screen.width() - layout.side.width() < MIN_STAGE_WIDTH;
    if stand_in.is_some() || (map.import.is_some() && lacks_room) {
        commands.trigger(ShowMode(Mode::Watch));
    }
}

fn read_again(request: On<ReadAgain>, mut reading: ResMut<MapReading>, map: Res<TileMap>) {
    let Some(import) = map.import.clone() else {
        return;
    };
    let ReadAgain(choices) = request.event().clone();
    let present = map.clone();
    reading.start(move || {
        let is_edited = import.is_edited;
        let playable = import.read_again(choices, &present.board, &present.options)?;
        let mut asset = MapAsset::from(playable);

        // The player's choice is work, so it is kept. It takes the place of the last one in the
        // autosave, unless that would lose what was drawn.
        asset.map.unsaved = true;
        if !is_edited {
            asset.map.id = present.id;
        }
        Ok(asset)
    });
}

fn show_import_panel(mut panel: Panel, mut map: ResMut<TileMap>, mode: Res<State<Mode>>) {
    let Some(import) = &map.import else { return };
    if *mode != Mode::Watch && panel.layout.stage.width() < MIN_STAGE_WIDTH {
        return;
    }
    let rect = take_space(&mut panel);
    // The widgets change a copy of the choices. If it then differs, the player has changed one.
    let mut choices = import.how.clone();
    let mut is_done = false;
    panel.column("import", rect, |ui, _| {
        ui.horizontal(|ui| {
            ui.label(strong("How it was read"));
            is_done = button(ui, "Done", "Close this panel");
        });
        show_notices(ui, import);
        if import.could_be_either {
            graph::choose_kind(ui, map.board.is_graph(), &mut choices);
        }
        if let Some(graph) = &import.graph {
            graph::choose_edges(ui, graph, &mut choices);
        }
        board::choose_level(ui, import, &mut choices);
        board::choose_roles(ui, import, &mut choices);
        board::choose_wall_layers(ui, import, &mut choices);
        help(
            ui,
            "A change here reads the file again, so choose before you draw.",
        );
    });
    panel.send_if(choices != import.how, ReadAgain(choices));
    if is_done {
        // This is not an edit: the board stays the same, and there is nothing to undo or to save.
        map.import = None;
    }
}

/// Takes space to the left of the board, or under it on a narrow screen.
fn take_space(panel: &mut Panel) -> egui::Rect {
    let stage = panel.layout.stage;
    if panel.layout.is_narrow() {
        let height = (stage.height() * HEIGHT_SHARE).round();
        let rect = panel.layout.take_bottom(height);
        panel.gui.divider(rect.left_top(), rect.right_top());
        rect
    } else {
        let (rect, remainder) = stage.split_left_right_at_x(stage.left() + PANEL_WIDTH);
        panel.layout.stage = remainder;
        panel.gui.divider(rect.right_top(), rect.right_bottom());
        rect
    }
}

/// Shows the reader's notes, except for its legend. The menus below say the same.
fn show_notices(ui: &mut Ui, import: &Import) {
    for notice in &import.notices {
        if !notice.starts_with("legend:") {
            help(ui, as_sentence(notice));
        }
    }
}
