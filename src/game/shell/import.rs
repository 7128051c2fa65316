//! What was guessed about an imported file, and the means to overrule it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, ComboBox, Label, RichText, Ui};

use super::files::FileAction;
use crate::game::base::{
    gui::Panel,
    widgets::{button, help, strong},
    words::as_sentence,
};
use crate::game::modes::Mode;
use crate::game::world::{import::Import, map::TileMap};
use crate::{
    Tile,
    formats::{
        NO_WALLS, ReadOptions,
        legend::{LegendEntry, Meaning, Role, spelled},
        plain,
    },
};

/// Beside a mode's own panel, this one shows only on a stage of at least this many points.
pub(super) const ROOM_FOR_IMPORT: f32 = 700.0;

pub(super) fn show_import(mut panel: Panel, mut map: ResMut<TileMap>, mode: Res<State<Mode>>) {
    let layout = &mut *panel.layout;
    let has_room = *mode == Mode::Watch || layout.stage.width() >= ROOM_FOR_IMPORT;
    let Some(import) = map.import.as_ref().filter(|_| has_room) else {
        return;
    };
    let place;
    if layout.is_narrow() {
        place = layout.take_bottom((layout.stage.height() * 0.3).round());
        panel.gui.divider(place.left_top(), place.right_top());
    } else {
        (place, layout.stage) = layout
            .stage
            .split_left_right_at_x(layout.stage.min.x + 210.0);
        panel.gui.divider(place.right_top(), place.right_bottom());
    }
    let (mut how, mut done) = (import.how.clone(), false);
    panel.column("import", place, |ui, _| {
        ui.horizontal(|ui| {
            ui.label(strong("How it was read"));
            done = button(ui, "Done", "Put this panel away");
        });
        offer_choices(ui, import, &mut how);
        help(
            ui,
            "A change here reads the walls afresh, so choose before you draw.",
        );
    });
    panel.send_if(how != import.how, FileAction::ReadAgain(how));
    if done {
        map.import = None;
    }
}

fn offer_choices(ui: &mut Ui, import: &Import, how: &mut ReadOptions) {
    // The controls below say all that the notices about flags do.
    let is_about_flags = |notice: &&String| {
        ["--walls", "--level", "--legend"]
            .iter()
            .any(|flag| notice.contains(flag))
    };
    for notice in import
        .notices
        .iter()
        .filter(|notice| !is_about_flags(notice))
    {
        help(ui, as_sentence(notice));
    }
    if import.levels.len() > 1 {
        ComboBox::from_id_salt("level")
            .selected_text(plain(import.level.as_deref().unwrap_or("")))
            .width(ui.available_width())
            .truncate()
            .show_ui(ui, |ui| {
                for level in &import.levels {
                    if ui
                        .selectable_label(import.level.as_ref() == Some(level), plain(level))
                        .clicked()
                    {
                        how.level = Some(level.clone());
                    }
                }
            });
    }
    for entry in &import.legend {
        if let Some(role) = offer_role(ui, entry) {
            // There is one cat, and a symbol has one role.
            how.legend
                .retain(|old| role != Role::Cat || old.role != Role::Cat);
            how.legend
                .iter_mut()
                .for_each(|old| old.symbols.retain(|symbol| *symbol != entry.symbol));
            how.legend.push(Meaning {
                role,
                symbols: vec![entry.symbol.clone()],
            });
        }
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
        how.walls = layers
            .into_iter()
            .filter(|layer| layer.blocks)
            .map(|layer| layer.name)
            .collect();
        if how.walls.is_empty() {
            how.walls.push(NO_WALLS.into());
        }
    }
}

fn role_name(role: Role) -> String {
    if matches!(role, Role::Ground(Tile::Rough(_))) {
        format!("cost {role}")
    } else {
        role.to_string()
    }
}

/// Fit for the little room beside a symbol.
fn short_count(count: usize) -> String {
    match count {
        ..10_000 => format!("×{count}"),
        10_000..1_000_000 => format!("×{}k", (count + 500) / 1000),
        _ => format!("×{:.1}M", count as f64 / 1e6),
    }
}

/// A symbol, how often it occurs and its role. Gives the role that is picked for it.
fn offer_role(ui: &mut Ui, entry: &LegendEntry) -> Option<Role> {
    let mut picked = entry.role;
    let named = Role::NAMED
        .iter()
        .map(|&(role, _)| role)
        .filter(|&role| role != Role::Cat || entry.count == 1);
    let roles = named
        .take_while(|&role| role != Role::Ground(Tile::Roof))
        .chain((2..=9).map(|cost| Role::Ground(Tile::Rough(cost))));
    ui.horizontal(|ui| {
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            let name = entry
                .role
                .map_or_else(|| strong("pick"), |role| role_name(role).into());
            ComboBox::from_id_salt(&entry.symbol)
                .width(78.0)
                .height(420.0)
                .selected_text(name)
                .show_ui(ui, |ui| {
                    for role in roles {
                        ui.selectable_value(&mut picked, Some(role), role_name(role));
                    }
                });
            ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| {
                ui.add(
                    Label::new(
                        RichText::new(plain(spelled(&entry.symbol)))
                            .monospace()
                            .size(14.0)
                            .strong(),
                    )
                    .truncate(),
                );
                ui.add(Label::new(RichText::new(short_count(entry.count)).small()).truncate());
            });
        });
    });
    picked.filter(|_| picked != entry.role)
}
