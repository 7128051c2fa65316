//! What was guessed about an imported file, and the means to overrule it.

use bevy::prelude::ResMut;
use bevy_egui::egui::{ComboBox, Id, ScrollArea, Ui, Window, vec2};

use super::{
    Panel,
    caption::as_sentence,
    widgets::{help, strong},
};
use crate::{
    formats::{NO_WALLS, ReadOptions, plain},
    game::files::{FileAction, Files, Import},
};

pub(super) fn show_import(mut panel: Panel, mut files: ResMut<Files>) {
    let Some(import) = files.import.as_ref().filter(|_| !files.is_taking_picture()) else { return };
    let (stage, mut how) = (panel.layout.stage, import.how.clone());
    let window =
        Window::new(strong("How this file was read")).id(Id::new("import")).collapsible(false).resizable(false);
    let shown = window.default_pos(stage.min + vec2(8.0, 8.0)).show(&panel.gui.context(), |ui| {
        ui.set_width(230.0);
        ScrollArea::vertical()
            .max_height((stage.height() - 100.0).max(60.0))
            .show(ui, |ui| offer_choices(ui, import, &mut how));
        ui.button("Done").clicked()
    });
    panel.send_if(how != import.how, FileAction::Read(import.path.clone(), how));
    if shown.and_then(|shown| shown.inner) == Some(true) {
        files.import = None;
    }
}

fn offer_choices(ui: &mut Ui, import: &Import, how: &mut ReadOptions) {
    if import.levels.len() > 1 {
        ComboBox::from_id_salt("level")
            .selected_text(plain(import.level.as_deref().unwrap_or("")))
            .width(210.0)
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
        ui.horizontal(|ui| {
            ui.label("Walls are");
            for (wall, name) in [(None, "guessed"), (Some(1), "1"), (Some(0), "0")] {
                ui.selectable_value(&mut how.wall, wall, name);
            }
        });
    }
    let mut layers = import.layers.clone();
    if !layers.is_empty() {
        ui.label("These block the way:");
    }
    for layer in &mut layers {
        ui.checkbox(&mut layer.blocks, plain(&layer.name));
    }
    if layers != import.layers {
        how.walls = layers.into_iter().filter(|layer| layer.blocks).map(|layer| layer.name).collect();
        if how.walls.is_empty() {
            how.walls.push(NO_WALLS.into());
        }
    }
    for notice in &import.notices {
        help(ui, as_sentence(notice));
    }
}
