//! The two things that cover the board: the help sheet, and the question of which file.

use bevy::prelude::*;
use bevy_egui::egui::{self, Grid, Id, Key, Label, Modal, ScrollArea, TextEdit, Ui};

use super::files::{FileAction, Prompt, Purpose, SystemDialogs};
use crate::game::base::{
    Phase,
    gui::{Panel, uses_touch},
    keymap::Keymap,
    widgets::{help, strong},
    words::shortcut,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Dialog>()
        .add_systems(Update, show_dialog.in_set(Phase::Overlay));
    app.add_observer(|_: On<ToggleHelp>, mut dialog: ResMut<Dialog>| {
        *dialog = if let Dialog::None = *dialog {
            Dialog::Help
        } else {
            Dialog::None
        };
    });
}

#[derive(Event, Clone)]
pub struct ToggleHelp;

#[derive(Resource, Default)]
pub enum Dialog {
    #[default]
    None,
    Help,
    Path(Prompt),
}

const MOUSE: [(&str, &str); 5] = [
    ("Click or drag", "Build walls, or erase if you start on one"),
    ("Right-click", "Put the bone there (with Shift, one more)"),
    ("Drag cat or bone", "Move it"),
    ("Wheel", "Zoom about the cursor"),
    ("Right-drag", "Pan"),
];

const TOUCH: [(&str, &str); 5] = [
    ("Tap or drag", "Build walls, or erase if you start on one"),
    ("Hold, then lift", "Put the bone there"),
    ("Drag cat or bone", "Move it"),
    ("Two fingers", "Pan and zoom"),
    ("Tap, in Explain", "The story of that tile"),
];

fn show_dialog(
    mut panel: Panel,
    mut dialog: ResMut<Dialog>,
    keymap: Res<Keymap>,
    system_dialogs: Res<SystemDialogs>,
) {
    if let Dialog::None = *dialog {
        return;
    }
    let room = panel.layout.screen.size() - egui::vec2(60.0, 110.0);
    let modal = Modal::new(Id::new(("dialog", matches!(*dialog, Dialog::Help)))).show(
        &panel.gui.clone(),
        |ui| {
            let Dialog::Path(prompt) = &mut *dialog else {
                help_sheet(ui, room, &keymap);
                return false;
            };
            ask_for_path(ui, prompt, system_dialogs.is_open(prompt.purpose), room)
                .map(|action| panel.send_if(true, action))
                .is_some()
        },
    );
    if modal.inner || modal.should_close() {
        *dialog = Dialog::None;
    }
}

fn help_sheet(ui: &mut Ui, room: egui::Vec2, keymap: &Keymap) {
    ui.set_width(room.x.clamp(100.0, 1100.0));
    ui.horizontal(|ui| {
        ui.heading("Controls");
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.button("Close").clicked().then(|| ui.close())
        });
    });
    let keys = keymap.0.iter().map(|group| {
        (
            group.name,
            group
                .bindings
                .iter()
                .map(|row| (row.shown, row.about))
                .collect(),
        )
    });
    let pointer = if uses_touch(ui.ctx()) {
        ("Touch", TOUCH.into())
    } else {
        ("Mouse", MOUSE.into())
    };
    let groups: Vec<(_, Vec<_>)> = [pointer].into_iter().chain(keys).collect();
    let columns: &[&[_]] = if room.x >= 900.0 {
        &[&groups[..3], &groups[3..]]
    } else {
        &[&groups]
    };
    ScrollArea::vertical()
        .max_height(room.y.max(50.0))
        .min_scrolled_height(room.y.max(50.0))
        .show(ui, |ui| {
            ui.columns(columns.len(), |uis| {
                for (ui, groups) in uis.iter_mut().zip(columns) {
                    for (name, rows) in *groups {
                        ui.label(strong(*name));
                        Grid::new(name)
                            .num_columns(2)
                            .min_col_width(130.0)
                            .min_row_height(17.0)
                            .spacing([8.0, 1.0])
                            .show(ui, |ui| {
                                for (keys, about) in rows {
                                    ui.weak(shortcut(keys));
                                    ui.add(Label::new(*about).wrap());
                                    ui.end_row();
                                }
                            });
                    }
                }
            });
        });
}

fn ask_for_path(
    ui: &mut Ui,
    prompt: &mut Prompt,
    is_waiting: bool,
    room: egui::Vec2,
) -> Option<FileAction> {
    ui.set_width(room.x.clamp(100.0, 520.0));
    ui.heading(prompt.purpose.title());
    help(
        ui,
        if is_waiting {
            "Choose in the system's dialog, or type a path."
        } else {
            "Type the file's path."
        },
    );
    let entered = ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
    let mut field = TextEdit::singleline(&mut prompt.typed)
        .desired_width(f32::INFINITY)
        .show(ui);
    if ui.memory(|memory| memory.focused().is_none()) {
        // All selected, so that typing replaces the suggestion.
        field.response.request_focus();
        field
            .state
            .cursor
            .set_char_range(Some(egui::text::CCursorRange::select_all(&field.galley)));
        field.state.store(ui.ctx(), field.response.id);
    }
    if field.response.changed() {
        prompt.replacing = None;
    }
    if let Some(path) = &prompt.replacing {
        ui.label(strong(format!(
            "{} is there already. Replace it?",
            path.display()
        )));
    }
    let verb = match (prompt.purpose, &prompt.replacing) {
        (Purpose::Open, _) => "Open",
        (_, Some(_)) => "Replace",
        (_, None) => "Save",
    };
    let (confirmed, cancelled) = ui
        .horizontal(|ui| {
            (
                ui.add(egui::Button::new(verb).selected(true)).clicked(),
                ui.button("Cancel").clicked(),
            )
        })
        .inner;
    if cancelled {
        ui.close();
    }
    if !(confirmed || entered) || prompt.typed.trim().is_empty() {
        return None;
    }
    let path = prompt.typed_path();
    if prompt.purpose != Purpose::Open
        && path.exists()
        && prompt.replacing.replace(path.clone()).is_none()
    {
        return None;
    }
    Some(FileAction::Chosen(prompt.purpose, path))
}
