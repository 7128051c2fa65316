//! The top bar: the tabs, the Board and View menus, and help.

use super::{
    dialogs::ToggleHelp,
    files::{FileAction, Purpose},
};
use crate::game::modes::{Mode, ShowMode, Tabs};
use crate::game::world::prelude::*;
use crate::teach::gallery;

const LARGE_TEXT: f32 = 1.25;

pub(super) fn show_bar(
    mut panel: Panel,
    mut settings: ResMut<Settings>,
    (mode, tabs): (Res<State<Mode>>, Res<Tabs>),
    (map, history): (Res<TileMap>, Res<History>),
    stand_in: Option<Res<StandInMap>>,
    art: Res<Art>,
) {
    panel.gui.set_zoom_factor(if settings.large_text { LARGE_TEXT } else { 1.0 });
    let bar = panel.layout.take_top(40.0);
    panel.gui.rule(bar.left_bottom(), bar.right_bottom());
    let mut ui = panel.gui.strip("bar", bar);
    if bar.width() >= 780.0 {
        ui.add(art.image(AtlasCell::SITTING_CAT, 32.0));
        ui.label(RichText::new("catstar").font(bold(18.0)));
        ui.add_space(6.0);
    }
    ui.spacing_mut().item_spacing.x = 2.0;
    for (tab, key) in tabs.0.iter().zip(1..) {
        let button = ui.add(Button::selectable(*mode == tab.latest, tab.name));
        panel.send_if(button.on_hover_text(format!("{} ({key})", tab.about)).clicked(), ShowMode(tab.latest));
    }
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        panel.send_if(button(ui, "?", "All the controls (?)"), ToggleHelp);
        ui.menu_button("View", |ui| view_menu(ui, &mut settings));
        ui.menu_button("Board", |ui| board_menu(ui, &mut panel, Some(&*history).filter(|_| stand_in.is_none())));
        if stand_in.is_none() && ui.available_width() > 50.0 {
            ui.add(Label::new(RichText::new(map.label()).weak()).truncate());
        }
    });
}

/// A map that is not on screen has no `history` to offer.
fn board_menu(ui: &mut Ui, panel: &mut Panel, history: Option<&History>) {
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
            ("Undo", "Ctrl+Z", history.is_some_and(History::can_undo), Edit::Undo.into()),
            ("Redo", "Ctrl+Y", history.is_some_and(History::can_redo), Edit::Redo.into()),
            ("Copy as text", "Ctrl+C", true, FileAction::Copy.into()),
            ("Paste", "Ctrl+V", true, FileAction::Paste.into()),
        ],
        &[
            ("Save a picture…", "Ctrl+P", true, FileAction::Ask(Purpose::Picture).into()),
            ("Save a GIF…", "Ctrl+G", true, FileAction::Ask(Purpose::Gif).into()),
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
    ui.visuals_mut().widgets.inactive.bg_stroke = egui::Stroke::new(1.0, FAINT_INK);
    ui.checkbox(&mut settings.colour_blind, "Colour-blind palette")
        .on_hover_text("Yellow, orange and blue in place of green, red and blue.");
    ui.checkbox(&mut settings.large_text, "Larger text").on_hover_text("For a projector.");
    ui.checkbox(&mut settings.reduced_motion, "Reduced motion")
        .on_hover_text("Figures hold still, the path appears at once, and the camera does not glide.");
    ui.checkbox(&mut settings.rainbow, "Rainbow by G").on_hover_text(RAINBOW_HELP);
}
