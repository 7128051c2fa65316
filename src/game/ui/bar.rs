//! The top bar: the tabs, the Board and View menus, and help.

use bevy::prelude::{Res, ResMut};
use bevy_egui::egui::{self, Align, Button, Label, RichText, Ui};

use super::{Panel, bold, rules::RAINBOW_HELP, widgets::button};
use crate::{
    game::{
        action::Action,
        edit::{Document, Edit},
        files::{FileAction, Purpose},
        store::Settings,
        tab::Tab,
        view::{Art, Cell},
    },
    teach::gallery,
};

pub(super) fn show_bar(
    mut panel: Panel,
    tab: Res<Tab>,
    document: Res<Document>,
    art: Res<Art>,
    mut settings: ResMut<Settings>,
) {
    let bar = panel.layout.tabs;
    panel.gui.rule(bar.left_bottom(), bar.right_bottom());
    let mut ui = panel.gui.strip("bar", bar);
    if bar.width() >= 780.0 {
        ui.add(art.image(Cell::SITTING_CAT, 32.0));
        ui.label(RichText::new("catstar").font(bold(18.0)));
        ui.add_space(6.0);
    }
    ui.spacing_mut().item_spacing.x = 2.0;
    for (each, key) in Tab::ALL.into_iter().zip(1..) {
        let clicked = ui
            .add(Button::selectable(*tab == each, each.name()))
            .on_hover_text(format!("{} ({key})", each.about()))
            .clicked();
        panel.send_if(clicked, each);
    }
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        panel.send_if(button(ui, "?", "All the controls (?)"), Action::ToggleHelp);
        ui.menu_button("View", |ui| view_menu(ui, &mut settings));
        ui.menu_button("Board", |ui| board_menu(ui, &mut panel, &document));
        if tab.shows_document() && ui.available_width() > 50.0 {
            ui.add(Label::new(RichText::new(document.sheet().label()).weak()).truncate());
        }
    });
}

/// A shortcut as this platform spells it.
pub(super) fn shortcut(keys: &str) -> String {
    if cfg!(target_os = "macos") { keys.replace("Ctrl", "Cmd") } else { keys.into() }
}

fn board_menu(ui: &mut Ui, panel: &mut Panel, document: &Document) {
    ui.set_min_width(220.0);
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.menu_button("Gallery", |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (index, exhibit) in gallery().iter().enumerate() {
            let title = exhibit.text.lines().find_map(|line| line.strip_prefix("title: ")).unwrap_or(exhibit.about);
            panel.send_if(button(ui, title, exhibit.about), FileAction::Exhibit(index));
        }
    });
    let groups: [&[(&str, &str, bool, Action)]; 3] = [
        &[
            ("Open…", "Ctrl+O", true, FileAction::Ask(Purpose::Open).into()),
            ("Save", "Ctrl+S", true, FileAction::Save.into()),
            ("Save as…", "Ctrl+Shift+S", true, FileAction::Ask(Purpose::Save).into()),
        ],
        &[
            ("Undo", "Ctrl+Z", document.can_undo(), Edit::Undo.into()),
            ("Redo", "Ctrl+Y", document.can_redo(), Edit::Redo.into()),
            ("Copy as text", "Ctrl+C", true, FileAction::Copy.into()),
            ("Paste", "Ctrl+V", true, FileAction::Paste.into()),
        ],
        &[
            ("Save a picture…", "Ctrl+P", true, FileAction::Ask(Purpose::Picture).into()),
            ("Save a GIF…", "Ctrl+G", true, FileAction::Ask(Purpose::Film).into()),
        ],
    ];
    for group in groups {
        ui.separator();
        for (name, keys, enabled, action) in group {
            panel.send_if(
                ui.add_enabled(*enabled, Button::new(*name).shortcut_text(shortcut(keys))).clicked(),
                action.clone(),
            );
        }
    }
}

fn view_menu(ui: &mut Ui, settings: &mut Settings) {
    // Menus drop the outline that a tick box needs in order to be seen.
    ui.visuals_mut().widgets.inactive.bg_stroke = egui::Stroke::new(1.0, super::FAINT_INK);
    ui.checkbox(&mut settings.colour_blind, "Colour-blind palette")
        .on_hover_text("Yellow, grey and blue in place of green, red and blue.");
    ui.checkbox(&mut settings.large_text, "Larger text").on_hover_text("For a projector.");
    ui.checkbox(&mut settings.reduced_motion, "Reduced motion")
        .on_hover_text("Figures hold still, the path appears at once, and the camera does not glide.");
    ui.checkbox(&mut settings.rainbow, "Rainbow by G").on_hover_text(RAINBOW_HELP);
}
