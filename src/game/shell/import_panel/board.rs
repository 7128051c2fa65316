//! The choices for a board of tiles: which level, what each symbol means, and which layers block.

use bevy_egui::egui::{self, Align, ComboBox, Label, RichText, Ui};

use crate::game::base::widgets::strong;
use crate::game::world::import::Import;
use crate::{
    Tile,
    formats::{
        NO_WALLS, ReadOptions,
        legend::{LegendEntry, Meaning, Role, spelled},
        plain,
    },
};

pub(super) fn choose_level(ui: &mut Ui, import: &Import, choices: &mut ReadOptions) {
    if import.levels.len() <= 1 {
        return;
    }
    let menu = ComboBox::from_id_salt("level")
        .selected_text(plain(import.level.as_deref().unwrap_or("")))
        .width(ui.available_width())
        .truncate();
    menu.show_ui(ui, |ui| {
        for level in &import.levels {
            let is_current = import.level.as_ref() == Some(level);
            if ui.selectable_label(is_current, plain(level)).clicked() {
                choices.level = Some(level.clone());
            }
        }
    });
}

pub(super) fn choose_roles(ui: &mut Ui, import: &Import, choices: &mut ReadOptions) {
    for entry in &import.legend {
        let mut picked = entry.role;
        show_symbol_row(ui, entry, &mut picked);
        if picked != entry.role
            && let Some(role) = picked
        {
            assign_role(&mut choices.legend, &entry.symbol, role);
        }
    }
}

fn assign_role(legend: &mut Vec<Meaning>, symbol: &str, role: Role) {
    // There is only one cat, and a symbol has only one role.
    if role == Role::Cat {
        legend.retain(|meaning| meaning.role != Role::Cat);
    }
    for meaning in legend.iter_mut() {
        meaning.symbols.retain(|other| other != symbol);
    }
    legend.push(Meaning {
        role,
        symbols: vec![symbol.into()],
    });
}

/// Shows a symbol, how often it occurs, and a menu of roles for it.
fn show_symbol_row(ui: &mut Ui, entry: &LegendEntry, picked: &mut Option<Role>) {
    ui.horizontal(|ui| {
        // The menu is placed first, so that a long symbol is cut short and does not push it out.
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            show_role_menu(ui, entry, picked);
            ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| {
                let symbol = RichText::new(plain(spelled(&entry.symbol)));
                ui.add(Label::new(symbol.monospace().size(14.0).strong()).truncate());
                let count = RichText::new(short_count(entry.count));
                ui.add(Label::new(count.small()).truncate());
            });
        });
    });
}

fn show_role_menu(ui: &mut Ui, entry: &LegendEntry, picked: &mut Option<Role>) {
    let current = match entry.role {
        Some(role) => RichText::new(role_name(role)),
        None => strong("pick"),
    };
    let menu = ComboBox::from_id_salt(&entry.symbol)
        .width(78.0)
        .height(420.0)
        .selected_text(current);
    menu.show_ui(ui, |ui| {
        for role in roles_for(entry) {
            ui.selectable_value(picked, Some(role), role_name(role));
        }
    });
}

/// The roles that the menu offers for this symbol.
fn roles_for(entry: &LegendEntry) -> Vec<Role> {
    let mut roles = Vec::new();
    for &(role, _name) in Role::NAMED.as_slice() {
        // The list ends with rare roles, from the roof on, which would only make the menu longer.
        if role == Role::Ground(Tile::Roof) {
            break;
        }
        if role != Role::Cat || entry.count == 1 {
            roles.push(role);
        }
    }
    roles.extend((2..=9).map(|cost| Role::Ground(Tile::Rough(cost))));
    roles
}

fn role_name(role: Role) -> String {
    match role {
        Role::Ground(Tile::Rough(_)) => format!("cost {role}"),
        _ => role.to_string(),
    }
}

/// A count that is short enough to fit beside a symbol.
fn short_count(count: usize) -> String {
    match count {
        ..10_000 => format!("×{count}"),
        10_000..1_000_000 => format!("×{}k", (count + 500) / 1000),
        _ => format!("×{:.1}M", count as f64 / 1e6),
    }
}

pub(super) fn choose_wall_layers(ui: &mut Ui, import: &Import, choices: &mut ReadOptions) {
    let mut layers = import.layers.clone();
    if !layers.is_empty() {
        ui.label("These block the way:");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    for layer in &mut layers {
        ui.checkbox(&mut layer.blocks, plain(&layer.name));
    }
    if layers == import.layers {
        return;
    }
    choices.walls = layers
        .into_iter()
        .filter(|layer| layer.blocks)
        .map(|layer| layer.name)
        .collect();
    // An empty list would make the reader guess again.
    if choices.walls.is_empty() {
        choices.walls.push(NO_WALLS.into());
    }
}
