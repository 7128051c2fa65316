//! The Edit tab's keys, with which a board can be drawn without a mouse.

use bevy::prelude::*;

use crate::game::base::{
    GameAppExt,
    action::Action,
    keymap::{ARROWS, Binding, Keymap, SHIFT_UP, bind},
};
use crate::game::modes::mode::{Mode, only_in};
use crate::game::world::{
    cursor::{Cursor, MoveCursor},
    drawing::Drawing,
    edit::{Brush, BrushShape, Edit, GraphEdit, Paint},
};

const SHIFT_ARROWS: [&str; 4] = ["shift+up", "shift+left", "shift+down", "shift+right"];

pub(super) fn plugin(app: &mut App) {
    app.init_resource_in_state::<KeyboardStroke>(Mode::Edit);
    app.add_observer(draw_one_tile);
    app.add_observer(end_keyboard_stroke);
    Keymap::add(app, "Edit tab", only_in(Mode::Edit), bindings());
}

fn bindings() -> Vec<Binding> {
    vec![
        bind("Arrows", "Move the cursor").direction_keys(ARROWS, MoveCursor),
        bind("Shift+arrows", "Draw while moving")
            .direction_keys(SHIFT_ARROWS, DrawOneTile)
            .key(&[SHIFT_UP], EndKeyboardStroke),
        bind("T, Shift+T", "Next or previous paint")
            .key(&["t"], change_brush(next_paint))
            .key(&["shift+t"], change_brush(previous_paint)),
        bind("L", "Brush, line, box or fill").key(&["l"], change_brush(next_shape)),
        bind("Delete", "Remove the selected node or edge")
            .key(&["delete", "backspace"], Edit::Graph(GraphEdit::Remove)),
        // The panel reads this key, since it has the fields.
        bind("F2, double-click", "Type the selected name or cost"),
        bind("[  ]", "Brush size")
            .key(&["["], change_brush(shrink))
            .key(&["]"], change_brush(grow)),
    ]
}

fn change_brush(change: fn(&mut Brush)) -> Action {
    Action::new(move |world| change(&mut world.resource_mut::<Brush>()))
}

fn next_paint(brush: &mut Brush) {
    brush.paint = cycle(&Paint::ALL, brush.paint, 1);
}

fn previous_paint(brush: &mut Brush) {
    brush.paint = cycle(&Paint::ALL, brush.paint, -1);
}

fn next_shape(brush: &mut Brush) {
    brush.shape = cycle(&BrushShape::ALL, brush.shape, 1);
}

fn shrink(brush: &mut Brush) {
    brush.size = (brush.size - 1).max(1);
}

fn grow(brush: &mut Brush) {
    brush.size = (brush.size + 1).min(Brush::LARGEST);
}

/// The item that is `offset` places after `current`. The first item follows the last.
fn cycle<T: Copy + PartialEq>(items: &[T], current: T, offset: isize) -> T {
    let index = items.iter().position(|&item| item == current).unwrap_or(0);
    let new_index = (index as isize + offset).rem_euclid(items.len() as isize);
    items[new_index as usize]
}

/// Moves the cursor one tile in this direction, drawing as it goes.
#[derive(Event, Clone)]
struct DrawOneTile(IVec2);

#[derive(Event, Clone)]
struct EndKeyboardStroke;

/// Releasing Shift ends only a stroke that the keyboard began, and never one of the mouse's.
#[derive(Resource, Default)]
struct KeyboardStroke {
    is_active: bool,
}

fn draw_one_tile(
    request: On<DrawOneTile>,
    mut commands: Commands,
    mut stroke: ResMut<KeyboardStroke>,
    cursor: Res<Cursor>,
    drawing: Option<Res<Drawing>>,
) {
    if drawing.is_none()
        && let Some(pos) = cursor.tile
    {
        commands.trigger(Edit::Press(pos));
        stroke.is_active = true;
    }
    // During a stroke, moving the cursor is the same as dragging the mouse.
    let DrawOneTile(direction) = *request;
    commands.trigger(MoveCursor(direction));
}

fn end_keyboard_stroke(
    _: On<EndKeyboardStroke>,
    mut commands: Commands,
    mut stroke: ResMut<KeyboardStroke>,
) {
    if stroke.is_active {
        stroke.is_active = false;
        commands.trigger(Edit::Release);
    }
}
