//! The help sheet, which lists every control.
//!
//! Its keys come from the [`Keymap`], so a key that a mode adds appears here by itself.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Grid, Id, Label, Modal, ScrollArea, Ui};

use super::files::PathPrompt;
use crate::game::base::{
    Phase,
    gui::{Panel, uses_touch},
    keymap::Keymap,
    widgets::strong,
    words::shortcut,
};

/// The part of the screen, in points, that is left for the sheet's frame, heading and margins.
const SCREEN_MARGIN: egui::Vec2 = egui::vec2(60.0, 110.0);
const MIN_WIDTH_FOR_TWO_COLUMNS: f32 = 900.0;
const SECTIONS_IN_FIRST_COLUMN: usize = 3;

const MOUSE: [(&str, &str); 5] = [
    ("Click or drag", "Build walls, or erase if you start on one"),
    ("Right-click", "Put the bone there (with Shift, one more)"),
    ("Drag cat or bone", "Move it"),
    ("Wheel", "Zoom at the cursor"),
    ("Right-drag", "Pan"),
];

const TOUCH: [(&str, &str); 5] = [
    ("Tap or drag", "Build walls, or erase if you start on one"),
    ("Hold, then lift", "Put the bone there"),
    ("Drag cat or bone", "Move it"),
    ("Two fingers", "Pan and zoom"),
    ("Tap, in Explain", "The story of that tile"),
];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<HelpSheet>();
    app.add_observer(toggle_help);
    app.add_systems(Update, show_help.in_set(Phase::Overlay));
}

/// Whether the sheet is on the screen.
#[derive(Resource, Default)]
pub struct HelpSheet {
    is_open: bool,
}

impl HelpSheet {
    pub fn is_open(&self) -> bool {
        self.is_open
    }
}

/// Opens the sheet, or closes it if it is open.
#[derive(Event, Clone)]
pub struct ToggleHelp;

/// A heading, and the controls under it.
struct HelpSection {
    heading: &'static str,
    /// Each control, and what it does.
    rows: Vec<(&'static str, &'static str)>,
}

fn toggle_help(_: On<ToggleHelp>, mut sheet: ResMut<HelpSheet>) {
    sheet.is_open = !sheet.is_open;
}

fn show_help(
    mut sheet: ResMut<HelpSheet>,
    prompt: Option<Res<PathPrompt>>,
    keymap: Res<Keymap>,
    panel: Panel,
) {
    // There is room for only one dialog, and a question about a file needs an answer.
    if prompt.is_some() {
        sheet.is_open = false;
    }
    if !sheet.is_open {
        return;
    }
    let room = panel.layout.screen.size() - SCREEN_MARGIN;
    let modal = Modal::new(Id::new("help sheet")).show(&panel.gui, |ui| {
        ui.set_width(room.x.clamp(100.0, 1100.0));
        show_heading(ui);
        show_sections(ui, &sections(&keymap, uses_touch(&panel.gui)), room);
    });
    if modal.should_close() {
        sheet.is_open = false;
    }
}

fn sections(keymap: &Keymap, uses_touch: bool) -> Vec<HelpSection> {
    let pointer = if uses_touch {
        HelpSection {
            heading: "Touch",
            rows: TOUCH.into(),
        }
    } else {
        HelpSection {
            heading: "Mouse",
            rows: MOUSE.into(),
        }
    };
    let mut sections = vec![pointer];
    let Keymap(groups) = keymap;
    for group in groups {
        let rows = group.bindings.iter().map(|row| (row.shown, row.about));
        sections.push(HelpSection {
            heading: group.name,
            rows: rows.collect(),
        });
    }
    sections
}

fn show_heading(ui: &mut Ui) {
    ui.horizontal(|ui| {
        ui.heading("Controls");
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Close").clicked() {
                ui.close();
            }
        });
    });
}

fn show_sections(ui: &mut Ui, sections: &[HelpSection], room: egui::Vec2) {
    let columns = if room.x >= MIN_WIDTH_FOR_TWO_COLUMNS {
        let (left, right) = sections.split_at(SECTIONS_IN_FIRST_COLUMN);
        vec![left, right]
    } else {
        vec![sections]
    };
    let height = room.y.max(50.0);
    let scroll_area = ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height);
    scroll_area.show(ui, |ui| {
        ui.columns(columns.len(), |column_uis| {
            for (ui, column) in column_uis.iter_mut().zip(columns) {
                for section in column {
                    show_section(ui, section);
                }
            }
        });
    });
}

fn show_section(ui: &mut Ui, section: &HelpSection) {
    ui.label(strong(section.heading));
    let grid = Grid::new(section.heading)
        .num_columns(2)
        .min_col_width(130.0)
        .min_row_height(17.0)
        .spacing([8.0, 1.0]);
    grid.show(ui, |ui| {
        for &(control, about) in &section.rows {
            ui.weak(shortcut(control));
            ui.add(Label::new(about).wrap());
            ui.end_row();
        }
    });
}
