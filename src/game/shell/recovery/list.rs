//! The dialog that lists every kept board, so that none has to be discarded unseen.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Id, Label, Modal, ScrollArea, Ui};

use super::kept::{DiscardBoards, KeptBoard, KeptBoards, RestoreBoard};
use crate::formats::autosave::CopyKind;
use crate::game::base::{
    Phase,
    art::Art,
    gui::Panel,
    widgets::{button, help, strong},
};

/// The part of the screen, in points, that is left for the dialog's frame, heading and buttons.
const SCREEN_MARGIN: egui::Vec2 = egui::vec2(50.0, 150.0);
const MAX_WIDTH: f32 = 480.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        show_dialog
            .run_if(resource_exists::<KeptBoardsDialog>)
            .in_set(Phase::Overlay),
    );
}

/// The dialog is on the screen for as long as this resource exists.
#[derive(Resource)]
pub struct KeptBoardsDialog;

pub fn show_kept_boards(world: &mut World) {
    world.insert_resource(KeptBoardsDialog);
}

fn show_dialog(mut commands: Commands, mut panel: Panel, kept: Res<KeptBoards>, art: Res<Art>) {
    let room = panel.layout.screen.size() - SCREEN_MARGIN;
    let gui = egui::Context::clone(&panel.gui);
    let modal = Modal::new(Id::new("kept boards")).show(&gui, |ui| {
        ui.set_width(room.x.clamp(100.0, MAX_WIDTH));
        ui.heading("Kept boards");
        let height = room.y.max(80.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| {
                for board in kept.iter() {
                    ui.horizontal(|ui| show_row(ui, &mut panel, board, &art));
                }
            });
        ui.separator();
        ui.horizontal(|ui| show_buttons(ui, &mut panel, &kept));
    });
    if modal.should_close() {
        commands.remove_resource::<KeptBoardsDialog>();
    }
}

fn show_row(ui: &mut Ui, panel: &mut Panel, board: &KeptBoard, art: &Art) {
    board.thumbnail.show(ui, art);
    let state = match board.file.kind {
        CopyKind::Unsaved => "not saved",
        CopyKind::Discarded => "discarded",
        CopyKind::Downloaded => "downloaded",
    };
    // The buttons are placed first, so that a long name is cut short and does not push them out.
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        if button(ui, "Restore", "Open it, just as it was") {
            panel.send(RestoreBoard(board.id));
            ui.close();
        }
        if board.file.kind == CopyKind::Unsaved {
            let clicked = button(ui, "Discard", "Stop offering this board");
            panel.send_if(clicked, DiscardBoards(vec![board.id]));
        }
        ui.vertical(|ui| {
            ui.add_space(8.0);
            ui.add(Label::new(strong(&board.name)).truncate());
            help(ui, format!("{}, {state}", board.size));
        });
    });
}

fn show_buttons(ui: &mut Ui, panel: &mut Panel, kept: &KeptBoards) {
    if ui.button("Close").clicked() {
        ui.close();
    }
    let unsaved: Vec<u64> = kept.unsaved().map(|board| board.id).collect();
    if unsaved.len() > 1 {
        let label = format!("Discard all {}", unsaved.len());
        if button(ui, &label, "Stop offering them") {
            panel.send(DiscardBoards(unsaved));
            ui.close();
        }
    }
}
