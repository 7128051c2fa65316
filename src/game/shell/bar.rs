//! The top bar: the tabs, the Board and View menus, and help.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Button, Label, RichText, Ui};

use super::{
    dialogs::ToggleHelp,
    files::{FileAction, Purpose},
    links::copy_link,
};
use crate::game::base::{
    Settings,
    action::Action,
    art::{Art, AtlasCell},
    gui::{Panel, uses_touch},
    theme::{FAINT_INK, INK, bold},
    widgets::button,
    words::{RAINBOW_HELP, shortcut},
};
use crate::game::modes::{Mode, ShowMode, Tab, Tabs};
use crate::game::world::{
    edit::{Edit, History},
    map::TileMap,
    shown_map::StandInMap,
};
use crate::teach::gallery;

const LARGE_TEXT: f32 = 1.25;
const TAB_GAP: f32 = 2.0;

pub(super) fn show_bar(
    mut panel: Panel,
    mut settings: ResMut<Settings>,
    (mode, tabs): (Res<State<Mode>>, Res<Tabs>),
    (map, history): (Res<TileMap>, Res<History>),
    stand_in: Option<Res<StandInMap>>,
    art: Res<Art>,
) {
    panel
        .gui
        .set_zoom_factor(if settings.large_text { LARGE_TEXT } else { 1.0 });
    let (bar, is_narrow) = (panel.layout.take_top(40.0), panel.layout.is_narrow());
    let mut ui = panel.gui.strip("bar", bar);
    if bar.width() >= 780.0 || is_narrow {
        ui.add(art.image(AtlasCell::SITTING_CAT, 32.0));
    }
    if bar.width() >= 780.0 {
        ui.label(RichText::new("catstar").font(bold(18.0)));
        ui.add_space(6.0);
    }
    if is_narrow {
        let row = panel.layout.take_top(38.0);
        show_tabs(
            &mut squeezed(panel.gui.strip("tabs", row), &tabs),
            &mut panel,
            &tabs,
            **mode,
        );
    } else {
        show_tabs(&mut ui, &mut panel, &tabs, **mode);
    }
    panel.gui.divider(
        panel.layout.stage.left_top(),
        panel.layout.stage.right_top(),
    );
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        panel.send_if(button(ui, "?", "All the controls (?)"), ToggleHelp);
        ui.menu_button("View", |ui| view_menu(ui, &mut settings));
        let (history, room) = (
            Some(&*history).filter(|_| stand_in.is_none()),
            panel.layout.screen.height() - 60.0,
        );
        ui.menu_button("Board", |ui| {
            scrolling(ui, room, |ui| board_menu(ui, &mut panel, history, room));
        });
        if stand_in.is_none() && ui.available_width() > 50.0 {
            ui.add(Label::new(RichText::new(map.label()).weak()).truncate());
        }
    });
}

fn show_tabs(ui: &mut Ui, panel: &mut Panel, tabs: &Tabs, mode: Mode) {
    ui.spacing_mut().item_spacing.x = TAB_GAP;
    for (tab, key) in tabs.0.iter().zip(1..) {
        let button = ui.add(Button::selectable(mode == tab.latest, tab.name));
        panel.send_if(
            button
                .on_hover_text(format!("{} ({key})", tab.about))
                .clicked(),
            ShowMode(tab.latest),
        );
    }
}

/// Sizes the padding, and if need be the type, so that the tabs fill the row.
fn squeezed(mut ui: Ui, tabs: &Tabs) -> Ui {
    let (mut font, count) = (
        egui::TextStyle::Button.resolve(ui.style()),
        tabs.0.len() as f32,
    );
    let width = |tab: &Tab| {
        ui.painter()
            .layout_no_wrap(tab.name.into(), font.clone(), INK)
            .size()
            .x
    };
    let (words, room) = (
        tabs.0.iter().map(width).sum::<f32>(),
        ui.available_width() - TAB_GAP * count,
    );
    let shrink = ((room - 6.0 * count) / words).clamp(0.5, 1.0);
    font.size *= shrink;
    ui.style_mut().override_font_id = Some(font);
    ui.spacing_mut().button_padding.x = ((room - words * shrink) / count / 2.0).floor();
    ui
}

/// A map that is not on screen has no `history` to offer.
fn board_menu(ui: &mut Ui, panel: &mut Panel, history: Option<&History>, room: f32) {
    ui.set_min_width(220.0);
    // egui's own arrow is in a font that the page leaves out.
    let gallery = egui::containers::menu::SubMenuButton::from_button(
        egui::Button::new("Gallery").right_text("▸"),
    );
    gallery.ui(ui, |ui| scrolling(ui, room, |ui| gallery_menu(ui, panel)));
    let groups: [&[(&str, &str, bool, Action)]; 3] = [
        &[
            (
                "Open…",
                "Ctrl+O",
                true,
                FileAction::Ask(Purpose::Open).into(),
            ),
            ("Save", "Ctrl+S", true, FileAction::Save.into()),
            (
                "Save as…",
                "Ctrl+Shift+S",
                true,
                FileAction::Ask(Purpose::Save).into(),
            ),
        ],
        &[
            (
                "Undo",
                "Ctrl+Z",
                history.is_some_and(History::can_undo),
                Edit::Undo.into(),
            ),
            (
                "Redo",
                "Ctrl+Y",
                history.is_some_and(History::can_redo),
                Edit::Redo.into(),
            ),
            ("Copy as text", "Ctrl+C", true, FileAction::Copy.into()),
            ("Paste", "Ctrl+V", true, FileAction::Paste.into()),
        ],
        &[
            ("Copy link", "", true, Action::new(copy_link)),
            (
                "Save a picture…",
                "Ctrl+P",
                true,
                FileAction::Ask(Purpose::Picture).into(),
            ),
            (
                "Save a GIF…",
                "Ctrl+G",
                true,
                FileAction::Ask(Purpose::Gif).into(),
            ),
        ],
    ];
    for group in groups {
        ui.separator();
        for (name, keys, enabled, action) in group {
            panel.send_if(
                ui.add_enabled(
                    *enabled,
                    Button::new(*name).shortcut_text(shortcut(if uses_touch(ui.ctx()) {
                        ""
                    } else {
                        keys
                    })),
                )
                .clicked(),
                action.clone(),
            );
        }
    }
}

fn gallery_menu(ui: &mut Ui, panel: &mut Panel) {
    for (index, exhibit) in gallery().iter().enumerate() {
        let title = exhibit
            .text
            .lines()
            .find_map(|line| line.strip_prefix("title: "))
            .unwrap_or(exhibit.about);
        panel.send_if(button(ui, title, exhibit.about), FileAction::Exhibit(index));
    }
}

/// A long menu, for a phone on its side.
fn scrolling(ui: &mut Ui, room: f32, contents: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().item_spacing.y = 1.0;
    egui::ScrollArea::vertical()
        .max_height(room)
        .min_scrolled_height(room)
        .show(ui, contents);
}

fn view_menu(ui: &mut Ui, settings: &mut Settings) {
    // Menus drop the outline that a tick box needs in order to be seen.
    ui.visuals_mut().widgets.inactive.bg_stroke = egui::Stroke::new(1.0, FAINT_INK);
    ui.checkbox(&mut settings.colour_blind, "Colour-blind palette")
        .on_hover_text("Yellow, orange and blue in place of green, red and blue.");
    ui.checkbox(&mut settings.large_text, "Larger text")
        .on_hover_text("For a projector.");
    ui.checkbox(&mut settings.reduced_motion, "Reduced motion")
        .on_hover_text(
            "Figures hold still, the path appears at once, and the camera does not glide.",
        );
    ui.checkbox(&mut settings.rainbow, "Rainbow by G")
        .on_hover_text(RAINBOW_HELP);
}
