//! The panel "How it was read", for a map that came from another program.
//!
//! Such a file seldom says which of its symbols or layers are walls, so the reader guesses. This
//! panel shows each guess, and reads the file again when the player changes one.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, ComboBox, Label, RichText, Ui};

use super::caption::show_caption;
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
use crate::{
    Tile,
    formats::{
        NO_WALLS, ReadOptions,
        legend::{LegendEntry, Meaning, Role, spelled},
        plain,
    },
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
        choose_level(ui, import, &mut choices);
        choose_roles(ui, import, &mut choices);
        choose_wall_layers(ui, import, &mut choices);
        help(
            ui,
            "A change here reads the walls again, so choose before you draw.",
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

fn choose_level(ui: &mut Ui, import: &Import, choices: &mut ReadOptions) {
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

fn choose_roles(ui: &mut Ui, import: &Import, choices: &mut ReadOptions) {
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

fn choose_wall_layers(ui: &mut Ui, import: &Import, choices: &mut ReadOptions) {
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
