//! The top bar: the tabs, the board's name, the Board and View menus, and the help button.

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Align, Button, Label, RichText, ScrollArea, Ui, containers::menu::SubMenuButton,
};

use super::{
    files::{FileAction, Purpose},
    help::ToggleHelp,
    links::copy_link,
    recovery::{KeptBoards, show_kept_boards},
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
    shown_map::ShownMap,
};
use crate::teach::gallery;

/// How much the setting "Larger text" magnifies the panels.
const LARGE_TEXT_ZOOM: f32 = 1.25;

// These lengths are in points.
const TOP_BAR_HEIGHT: f32 = 40.0;
const TAB_ROW_HEIGHT: f32 = 38.0;
const TAB_GAP: f32 = 2.0;
/// The least padding in a tab, counting both sides.
const MIN_TAB_PADDING: f32 = 6.0;
const MIN_WIDTH_FOR_LOGO: f32 = 780.0;
const MIN_WIDTH_FOR_BOARD_NAME: f32 = 50.0;
/// How much shorter than the screen a menu must be.
const MENU_MARGIN: f32 = 60.0;

pub(super) fn show_top_bar(
    mut panel: Panel,
    mut settings: ResMut<Settings>,
    mode: Res<State<Mode>>,
    tabs: Res<Tabs>,
    map: Res<TileMap>,
    history: Res<History>,
    shown: ShownMap,
    kept: Res<KeptBoards>,
    art: Res<Art>,
) {
    let zoom = if settings.large_text {
        LARGE_TEXT_ZOOM
    } else {
        1.0
    };
    panel.gui.set_zoom_factor(zoom);

    let bar = panel.layout.take_top(TOP_BAR_HEIGHT);
    let mut ui = panel.gui.strip("bar", bar);
    let is_wide = bar.width() >= MIN_WIDTH_FOR_LOGO;
    // On a narrow screen the tabs have a row of their own, which leaves room here for the cat.
    let is_narrow = panel.layout.is_narrow();
    if is_wide || is_narrow {
        ui.add(art.image(AtlasCell::SITTING_CAT, 32.0));
    }
    if is_wide {
        ui.label(RichText::new("catstar").font(bold(18.0)));
        ui.add_space(6.0);
    }

    let Tabs(tabs) = &*tabs;
    if is_narrow {
        let row = panel.layout.take_top(TAB_ROW_HEIGHT);
        let mut row_ui = panel.gui.strip("tabs", row);
        fit_tabs_to_row(&mut row_ui, tabs);
        show_tabs(&mut row_ui, &mut panel, tabs, *mode.get());
    } else {
        show_tabs(&mut ui, &mut panel, tabs, *mode.get());
    }
    let stage = panel.layout.stage;
    panel.gui.divider(stage.left_top(), stage.right_top());

    // While a mode shows a map of its own, the player's board is not named and cannot be changed.
    let shows_players_map = shown.stand_in.is_none();
    let history = shows_players_map.then_some(&*history);
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        panel.send_if(button(ui, "?", "All the controls (?)"), ToggleHelp);
        ui.menu_button("View", |ui| view_menu(ui, &mut settings));
        ui.menu_button("Board", |ui| {
            scrolling_menu(ui, &mut panel, |ui, panel| {
                board_menu(ui, panel, history, shown.is_players_board(), &kept);
            });
        });
        if shows_players_map && ui.available_width() > MIN_WIDTH_FOR_BOARD_NAME {
            ui.add(Label::new(RichText::new(map.label()).weak()).truncate());
        }
    });
}

fn show_tabs(ui: &mut Ui, panel: &mut Panel, tabs: &[Tab], mode: Mode) {
    ui.spacing_mut().item_spacing.x = TAB_GAP;
    for (tab, key) in tabs.iter().zip(1..) {
        let response = ui
            .add(Button::selectable(mode == tab.latest, tab.name))
            .on_hover_text(format!("{} ({key})", tab.about));
        panel.send_if(response.clicked(), ShowMode(tab.latest));
    }
}

/// Sets the padding so that the tabs fill the row. If they are too wide, it shrinks the font too.
fn fit_tabs_to_row(ui: &mut Ui, tabs: &[Tab]) {
    let mut font = egui::TextStyle::Button.resolve(ui.style());
    let mut text_width = 0.0;
    for tab in tabs {
        let name = ui
            .painter()
            .layout_no_wrap(tab.name.into(), font.clone(), INK);
        text_width += name.size().x;
    }
    let count = tabs.len() as f32;
    let room = ui.available_width() - TAB_GAP * count;
    let scale = ((room - MIN_TAB_PADDING * count) / text_width).clamp(0.5, 1.0);
    font.size *= scale;
    ui.style_mut().override_font_id = Some(font);
    ui.spacing_mut().button_padding.x = ((room - text_width * scale) / count / 2.0).floor();
}

/// A menu that scrolls if it is taller than the screen, as it is on a phone that lies on its side.
fn scrolling_menu(ui: &mut Ui, panel: &mut Panel, contents: impl FnOnce(&mut Ui, &mut Panel)) {
    let height = panel.layout.screen.height() - MENU_MARGIN;
    ui.spacing_mut().item_spacing.y = 1.0;
    ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height)
        .show(ui, |ui| contents(ui, panel));
}

/// With no `history`, Undo and Redo are disabled.
fn board_menu(
    ui: &mut Ui,
    panel: &mut Panel,
    history: Option<&History>,
    shows_players_board: bool,
    kept: &KeptBoards,
) {
    ui.set_min_width(220.0);
    // egui's own arrow is in a font that the page leaves out.
    SubMenuButton::from_button(Button::new("Gallery").right_text("▸"))
        .ui(ui, |ui| scrolling_menu(ui, panel, gallery_menu));

    let file_item = |ui: &mut Ui, panel: &mut Panel, name, keys, action: FileAction| {
        let is_enabled = shows_players_board || !action.is_about_players_board();
        panel.send_if(menu_item(ui, name, keys, is_enabled), action);
    };
    ui.separator();
    file_item(ui, panel, "Open…", "Ctrl+O", FileAction::Ask(Purpose::Open));
    if !kept.is_empty() {
        let clicked = menu_item(ui, "Kept boards…", "", true);
        panel.send_if(clicked, Action::new(show_kept_boards));
    }
    file_item(ui, panel, "Save", "Ctrl+S", FileAction::Save);
    let save_as = FileAction::Ask(Purpose::Save);
    file_item(ui, panel, "Save as…", "Ctrl+Shift+S", save_as);

    ui.separator();
    let can_undo = history.is_some_and(History::can_undo);
    panel.send_if(menu_item(ui, "Undo", "Ctrl+Z", can_undo), Edit::Undo);
    let can_redo = history.is_some_and(History::can_redo);
    panel.send_if(menu_item(ui, "Redo", "Ctrl+Y", can_redo), Edit::Redo);
    file_item(ui, panel, "Copy as text", "Ctrl+C", FileAction::Copy);
    file_item(ui, panel, "Paste", "Ctrl+V", FileAction::Paste);

    ui.separator();
    panel.send_if(menu_item(ui, "Copy link", "", true), Action::new(copy_link));
    let picture = FileAction::Ask(Purpose::Picture);
    file_item(ui, panel, "Save a picture…", "Ctrl+P", picture);
    let gif = FileAction::Ask(Purpose::Gif);
    file_item(ui, panel, "Save a GIF…", "Ctrl+G", gif);
}

/// Adds a line to a menu, and returns whether it was clicked. It shows its shortcut, unless the
/// player is using a touch screen.
fn menu_item(ui: &mut Ui, name: &str, keys: &str, is_enabled: bool) -> bool {
    let keys = if uses_touch(ui.ctx()) { "" } else { keys };
    let button = Button::new(name).shortcut_text(shortcut(keys));
    ui.add_enabled(is_enabled, button).clicked()
}

fn gallery_menu(ui: &mut Ui, panel: &mut Panel) {
    for (index, entry) in gallery().iter().enumerate() {
        let title = entry
            .text
            .lines()
            .find_map(|line| line.strip_prefix("title: "))
            .unwrap_or(entry.about);
        panel.send_if(
            button(ui, title, entry.about),
            FileAction::OpenFromGallery(index),
        );
    }
}

fn view_menu(ui: &mut Ui, settings: &mut Settings) {
    // Menus draw widgets with no outline, but an empty checkbox cannot be seen without one.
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
