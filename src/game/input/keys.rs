//! The keyboard.

use bevy::{
    input::keyboard::{Key, KeyboardFocusLost, KeyboardInput},
    prelude::*,
};

use super::{
    Cursor,
    bindings::{Deed, bindings},
};
use crate::game::{
    action::Action,
    edit::{Edit, Hand, Paint, Shape, Tool, cell_of, cycled, on_board},
    lessons::LessonAction,
    run::Transport,
    tab::Tab,
    ui::Dialog,
    view::{Easel, ViewAction},
};

/// Followed press by press: by the end of a slow frame, Ctrl may be up again.
#[derive(Default)]
pub(super) struct Modifiers {
    command: bool,
    shift: bool,
    alt: bool,
}

impl Modifiers {
    /// The name that the bindings know this press by.
    fn chord(&mut self, input: &KeyboardInput) -> Option<String> {
        let pressed = input.state.is_pressed();
        let name = match &input.logical_key {
            Key::Control | Key::Super => return self.note(|held| held.command = pressed),
            Key::Shift => return self.note(|held| held.shift = pressed),
            Key::Alt | Key::Meta => return self.note(|held| held.alt = pressed),
            Key::Character(text) if text.is_ascii() => text.to_lowercase(),
            // On a layout with no Latin letters, a key goes by its place.
            Key::Character(_) => format!("{:?}", input.key_code).trim_start_matches("Key").to_lowercase(),
            named => format!("{named:?}").trim_start_matches("Arrow").to_lowercase(),
        };
        // Whether a symbol or a digit needs Shift depends on the layout.
        let shift = self.shift && name.starts_with(|letter: char| letter.is_ascii_alphabetic());
        let (command, shift) = (if self.command { "ctrl+" } else { "" }, if shift { "shift+" } else { "" });
        (pressed && !self.alt).then(|| format!("{command}{shift}{name}"))
    }

    fn note(&mut self, change: impl FnOnce(&mut Self)) -> Option<String> {
        change(self);
        None
    }
}

#[derive(bevy::ecs::system::SystemParam)]
pub(super) struct Keyboard<'w, 's> {
    inputs: MessageReader<'w, 's, KeyboardInput>,
    focus_lost: MessageReader<'w, 's, KeyboardFocusLost>,
    held: Local<'s, Modifiers>,
}

pub(super) fn read_keys(
    mut keyboard: Keyboard,
    mut actions: MessageWriter<Action>,
    mut cursor: ResMut<Cursor>,
    mut tool: ResMut<Tool>,
    hand: Res<Hand>,
    dialog: Res<Dialog>,
    easel: Easel,
) {
    if keyboard.focus_lost.read().count() > 0 {
        *keyboard.held = Modifiers::default();
    }
    let (gui, tab) = (easel.gui.context(), *easel.stage.tab);
    let mut drawing = hand.is_drawing();
    for input in keyboard.inputs.read() {
        let chord = keyboard.held.chord(input);
        if cursor.sweeping && !keyboard.held.shift {
            (cursor.sweeping, drawing) = (false, false);
            actions.write(Edit::Release.into());
        }
        let Some(chord) = chord else { continue };
        if chord == "escape" {
            cursor.picking = None;
            actions.write(Edit::Release.into());
        }
        let for_widget = ["space", "enter", "up", "down", "left", "right"].contains(&chord.as_str());
        let blocked = dialog.is_open() && !(matches!(*dialog, Dialog::Help) && ["?", "f1"].contains(&chord.as_str()));
        let for_field = gui.text_edit_focused() && !["ctrl+s", "ctrl+o"].contains(&chord.as_str());
        if blocked || for_field || (for_widget && gui.memory(|memory| memory.focused().is_some())) {
            continue;
        }
        let mut bound =
            bindings().into_iter().filter(|binding| binding.scope.includes(tab)).flat_map(|binding| binding.keys);
        let Some((_, deed)) = bound.find(|(key, _)| *key == chord) else { continue };
        let mut typist =
            Typist { cursor: &mut cursor, tool: &mut tool, drawing: &mut drawing, easel: &easel, actions: Vec::new() };
        typist.perform(deed);
        actions.write_batch(typist.actions);
    }
}

struct Typist<'a> {
    cursor: &'a mut Cursor,
    tool: &'a mut Tool,
    drawing: &'a mut bool,
    easel: &'a Easel<'a>,
    actions: Vec<Action>,
}

impl Typist<'_> {
    fn send(&mut self, action: impl Into<Action>) {
        self.actions.push(action.into());
    }

    fn perform(&mut self, deed: Deed) {
        let tool = if *self.easel.stage.tab == Tab::Edit { *self.tool } else { Tool::default() };
        match (deed, self.cursor.tile) {
            (Deed::Send(action), _) => self.send(action),
            (Deed::MoveCursor(way), _) => self.move_cursor(way),
            (Deed::DrawToward(way), tile) => {
                if let Some(pos) = tile.filter(|_| !*self.drawing) {
                    self.send(Edit::Press(pos));
                    (self.cursor.sweeping, *self.drawing) = (true, true);
                }
                self.move_cursor(way);
            }
            (Deed::Draw, _) if *self.drawing => {
                *self.drawing = false;
                self.send(Edit::Release);
            }
            (Deed::Draw, Some(pos)) => {
                self.send(Edit::Press(pos));
                // A line or a box follows the cursor until the next Enter.
                *self.drawing = matches!(tool.shape, Shape::Line | Shape::Box) && tool.tile().is_some();
                if !*self.drawing {
                    self.send(Edit::Release);
                }
            }
            (Deed::PlaceBone, Some(at)) => self.send(Edit::Bone { at, another: false }),
            (Deed::PlaceCat, Some(at)) => self.send(Edit::Cat(at)),
            (Deed::RunUntil(milestone), Some(pos)) => self.send(Transport::RunUntil(pos, milestone)),
            (Deed::Choose, Some(pos)) => self.send(LessonAction::Click(pos)),
            (Deed::NextPaint(by), _) => self.tool.paint = cycled(&Paint::ALL, tool.paint, by),
            (Deed::NextShape, _) => self.tool.shape = cycled(&Shape::ALL, tool.shape, 1),
            (Deed::BrushSize(by), _) => self.tool.size = tool.size.saturating_add_signed(by).clamp(1, Tool::LARGEST),
            (_, None) => {}
        }
    }

    fn move_cursor(&mut self, way: IVec2) {
        let board = self.easel.stage.scene(0).board;
        let moved =
            self.cursor.tile.and_then(|pos| on_board(board, cell_of(pos) + way).or(on_board(board, cell_of(pos))));
        let pos = moved.or(board.cat()).unwrap_or_default();
        (self.cursor.tile, self.cursor.by_keyboard) = (Some(pos), true);
        self.send(ViewAction::Reveal(pos));
        if *self.drawing {
            self.send(Edit::Drag(cell_of(pos)));
        }
    }
}
