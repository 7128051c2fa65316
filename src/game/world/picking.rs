//! What lies under a point of the screen: which pane, and which tile. A menu, a dialog or a
//! notice hides the board behind it.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{Order, Popup, Pos2};

use super::{pane::Pane, shown_map::ShownMap};
use crate::Pos;
use crate::game::base::gui::Gui;

#[derive(SystemParam)]
pub struct BoardOnScreen<'w, 's> {
    pub panes: Query<'w, 's, (Entity, &'static Pane)>,
    pub map: ShownMap<'w>,
    pub gui: Res<'w, Gui>,
}

impl BoardOnScreen<'_, '_> {
    pub fn pane_at(&self, point: Pos2) -> Option<(Entity, &Pane)> {
        // A click that closes a menu does only that.
        let has_menu = Popup::is_any_open(&self.gui);
        let has_dialog = self.gui.memory(|memory| memory.top_modal_layer().is_some());
        let is_behind_notice = self
            .gui
            .layer_id_at(point)
            .is_some_and(|layer| layer.order != Order::Background);
        if has_menu || has_dialog || is_behind_notice {
            return None;
        }
        self.panes
            .iter()
            .find(|(_, pane)| pane.rect.contains(point))
    }

    pub fn tile_at(&self, point: Pos2) -> Option<Pos> {
        let (_, pane) = self.pane_at(point)?;
        self.map
            .shape()
            .tile_at(self.map.board(), pane.to_world(point))
    }
}
