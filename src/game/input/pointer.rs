//! The mouse. Every movement is read in order, so that a fast drag leaves no holes.

use bevy::{prelude::*, window::WindowFocused};
use bevy_egui::egui::{self, Event, MouseWheelUnit, Order, PointerButton, Pos2};

use super::Cursor;
use crate::{
    Pos,
    game::{
        action::Action,
        edit::Edit,
        lessons::LessonAction,
        play::PlayAction,
        run::Transport,
        tab::Tab,
        ui::Dialog,
        view::{Easel, Pane, ViewAction},
    },
};

/// A right button that moves more points than this is panning, not clicking.
const CLICK_SLOP: f32 = 6.0;

#[derive(Clone, Copy, Default)]
pub(super) enum Grip {
    #[default]
    None,
    /// In this pane, wherever the pointer goes, and last over this cell.
    Drawing(usize, IVec2),
    Panning(Pos2),
    RightHeld(Pos2),
}

pub(super) fn read_pointer(
    mut actions: MessageWriter<Action>,
    mut focus: MessageReader<WindowFocused>,
    mut cursor: ResMut<Cursor>,
    mut grip: Local<Grip>,
    dialog: Res<Dialog>,
    easel: Easel,
) {
    let gui = easel.gui.context();
    // A click that closes a menu does only that.
    let covered = dialog.is_open() || egui::Popup::is_any_open(&gui);
    let mut mouse = Mouse { grip: &mut grip, cursor: &mut cursor, easel: &easel, covered, actions: Vec::new() };
    for event in gui.input(|input| input.events.clone()) {
        mouse.handle(&event);
    }
    // The button may be let go in another window.
    if focus.read().any(|focus| !focus.focused) {
        mouse.let_go();
    }
    if !mouse.cursor.by_keyboard {
        mouse.cursor.tile =
            gui.pointer_latest_pos().and_then(|at| mouse.tile_under(at)).filter(|_| mouse.cursor.in_window);
    }
    actions.write_batch(mouse.actions);
}

pub(super) fn notice_pointer_leaving(mut left: MessageReader<CursorLeft>, mut cursor: ResMut<Cursor>) {
    cursor.in_window &= left.read().count() == 0;
}

struct Mouse<'a> {
    grip: &'a mut Grip,
    cursor: &'a mut Cursor,
    easel: &'a Easel<'a>,
    covered: bool,
    actions: Vec<Action>,
}

impl Mouse<'_> {
    fn send(&mut self, action: impl Into<Action>) {
        self.actions.push(action.into());
    }

    /// The pane at `at`, unless a panel, a menu or a notice is in front of it.
    fn pane_under(&self, at: Pos2) -> Option<(usize, Pane)> {
        let in_front = self.easel.gui.context().layer_id_at(at).is_some_and(|layer| layer.order != Order::Background);
        self.easel
            .panes
            .0
            .iter()
            .copied()
            .enumerate()
            .find(|(_, pane)| pane.rect.contains(at) && !in_front && !self.covered)
    }

    fn tile_under(&self, at: Pos2) -> Option<Pos> {
        let (index, pane) = self.pane_under(at)?;
        pane.grid.tile_at(self.easel.stage.scene(index).board, pane.to_board(at))
    }

    fn handle(&mut self, event: &Event) {
        let zoom = |mouse: &mut Self, factor: f32| {
            let at = mouse.easel.gui.context().pointer_latest_pos().filter(|&at| mouse.pane_under(at).is_some());
            mouse.actions.extend(at.map(|at| ViewAction::Zoom(factor, Some(at)).into()));
        };
        match *event {
            Event::PointerMoved(at) => self.move_to(at),
            Event::PointerButton { pos, button, pressed: true, .. } => self.press(pos, button),
            Event::PointerButton { modifiers, .. } => {
                if let Grip::RightHeld(at) = *self.grip {
                    self.right_click(at, modifiers.shift);
                }
                self.let_go();
            }
            Event::MouseWheel { unit, delta, .. } => {
                let notches = if unit == MouseWheelUnit::Point { delta.y / 60.0 } else { delta.y };
                zoom(self, 1.2_f32.powf(notches.clamp(-5.0, 5.0)));
            }
            Event::Zoom(factor) => zoom(self, factor),
            _ => {}
        }
    }

    fn press(&mut self, at: Pos2, button: PointerButton) {
        self.let_go();
        let Some((pane, _)) = self.pane_under(at) else { return };
        let tile = self.tile_under(at).filter(|_| button == PointerButton::Primary && !self.cursor.pans);
        match (button, tile, *self.easel.stage.tab) {
            (PointerButton::Secondary, ..) => *self.grip = Grip::RightHeld(at),
            (_, None, _) => *self.grip = Grip::Panning(at),
            (_, Some(pos), Tab::Play) => self.send(PlayAction::GoTo(pos)),
            (_, Some(pos), Tab::Lessons) => self.send(LessonAction::Click(pos)),
            (_, Some(pos), tab) => {
                if let Some(milestone) = self.cursor.picking.take().filter(|_| tab == Tab::Explain) {
                    return self.send(Transport::RunUntil(pos, milestone));
                }
                *self.grip = Grip::Drawing(pane, crate::game::edit::cell_of(pos));
                self.send(Edit::Press(pos));
            }
        }
    }

    fn move_to(&mut self, at: Pos2) {
        (self.cursor.by_keyboard, self.cursor.in_window) = (false, true);
        match *self.grip {
            Grip::Drawing(index, last) => {
                let Some(pane) = self.easel.panes.0.get(index) else { return self.let_go() };
                // Tiles hidden behind a panel are not painted.
                let cell = pane.grid.cell_at(pane.to_board(pane.rect.shrink(0.5).clamp(at)));
                if cell != last {
                    *self.grip = Grip::Drawing(index, cell);
                    self.send(Edit::Drag(cell));
                }
            }
            Grip::RightHeld(from) if from.distance(at) <= CLICK_SLOP => {}
            Grip::Panning(from) | Grip::RightHeld(from) => {
                *self.grip = Grip::Panning(at);
                self.send(ViewAction::Pan(at - from));
            }
            Grip::None => {}
        }
    }

    fn right_click(&mut self, at: Pos2, shift: bool) {
        match (self.tile_under(at), *self.easel.stage.tab) {
            (Some(pos), Tab::Play) => self.send(PlayAction::Hedge(pos)),
            (Some(at), tab) if tab.shows_document() => self.send(Edit::Bone { at, another: shift }),
            _ => {}
        }
    }

    fn let_go(&mut self) {
        if let Grip::Drawing(..) = std::mem::take(self.grip) {
            self.send(Edit::Release);
        }
    }
}
