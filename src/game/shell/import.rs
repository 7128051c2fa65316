//! What was guessed about an imported file, and the means to overrule it.

use bevy_egui::egui::ComboBox;

use super::files::FileAction;
use crate::formats::{NO_WALLS, ReadOptions, plain};
use crate::game::modes::Mode;
use crate::game::world::{prelude::*, source::Import};

/// Beside a mode's own panel, this one shows only on a stage of at least this many points.
pub(super) const ROOM_FOR_IMPORT: f32 = 700.0;

pub(super) fn show_import(mut panel: Panel, mut map: ResMut<TileMap>, mode: Res<State<Mode>>) {
    let layout = &mut *panel.layout;
    let has_room = *mode == Mode::Watch || layout.stage.width() >= ROOM_FOR_IMPORT;
    let Some(import) = map.import.as_ref().filter(|_| has_room) else { return };
    let place;
    if layout.is_narrow() {
        place = layout.take_bottom((layout.stage.height() * 0.3).round());
        panel.gui.rule(place.left_top(), place.right_top());
    } else {
        (place, layout.stage) = layout.stage.split_left_right_at_x(layout.stage.min.x + 210.0);
        panel.gui.rule(place.right_top(), place.right_bottom());
    }
    let (mut how, mut done) = (import.how.clone(), false);
    panel.column("import", place, |ui, _| {
        ui.horizontal(|ui| {
            ui.label(strong("How it was read"));
            done = button(ui, "Done", "Put this panel away");
        });
        offer_choices(ui, import, &mut how);
        help(ui, "A change here reads the file afresh, so choose before you draw.");
    });
    panel.send_if(how != import.how, FileAction::Read(import.file.clone(), how));
    if done {
        map.import = None;
    }
}

fn offer_choices(ui: &mut Ui, import: &Import, how: &mut ReadOptions) {
    // The controls below say all that the notices about flags do.
    for notice in import.notices.iter().filter(|notice| !notice.contains("--walls") && !notice.contains("--level")) {
        help(ui, as_sentence(notice));
    }
    if import.levels.len() > 1 {
        ComboBox::from_id_salt("level")
            .selected_text(plain(import.level.as_deref().unwrap_or("")))
            .width(ui.available_width())
            .truncate()
            .show_ui(ui, |ui| {
                for level in &import.levels {
                    if ui.selectable_label(import.level.as_ref() == Some(level), plain(level)).clicked() {
                        how.level = Some(level.clone());
                    }
                }
            });
    }
    if import.matrix {
        ui.horizontal_wrapped(|ui| {
            ui.label("Walls:");
            for (wall, name) in [(None, "guessed"), (Some(1), "1"), (Some(0), "0")] {
                ui.selectable_value(&mut how.wall, wall, name);
            }
        });
    }
    let mut layers = import.layers.clone();
    if !layers.is_empty() {
        ui.label("These block the way:");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    for layer in &mut layers {
        ui.checkbox(&mut layer.blocks, plain(&layer.name));
    }
    if layers != import.layers {
        how.walls = layers.into_iter().filter(|layer| layer.blocks).map(|layer| layer.name).collect();
        if how.walls.is_empty() {
            how.walls.push(NO_WALLS.into());
        }
    }
}
