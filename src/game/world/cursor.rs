//! The tile that the player points at. The mouse and the arrow keys both move it, so that
//! everything a click can do, a key can do too.

use bevy::prelude::*;

use super::{
    camera::MoveCamera,
    edit::{Edit, Selection},
    marks::Marks,
    picking::BoardOnScreen,
    pointer::{PointerState, ReadPointer},
    shown_map::ShownMap,
};
use crate::Pos;
use crate::game::base::{Phase, action::Action, theme::ACCENT};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Cursor>();
    app.add_observer(move_cursor);
    app.add_systems(
        Update,
        follow_pointer.in_set(Phase::Input).after(ReadPointer),
    );
    app.add_systems(Update, outline_cursor.in_set(Phase::Overlay));
}

#[derive(Resource, Default)]
pub struct Cursor {
    pub tile: Option<Pos>,
    /// Whether the arrow keys have moved it since the mouse last did.
    by_keyboard: bool,
}

/// Moves the cursor one tile this way, with y downward.
#[derive(Event, Clone)]
pub struct MoveCursor(pub IVec2);

pub fn follow_pointer(
    mut cursor: ResMut<Cursor>,
    pointer: Res<PointerState>,
    board: BoardOnScreen,
) {
    if pointer.has_moved {
        cursor.by_keyboard = false;
    }
    cursor.tile = if cursor.by_keyboard {
        // The board may have shrunk.
        cursor.tile.filter(|&pos| board.map.board().contains(pos))
    } else {
        pointer.position.and_then(|at| board.tile_at(at))
    };
}

fn move_cursor(
    request: On<MoveCursor>,
    mut commands: Commands,
    mut cursor: ResMut<Cursor>,
    map: ShownMap,
) {
    let MoveCursor(way) = *request;
    let shape = map.shape();
    let pos = match cursor.tile {
        Some(pos) => shape.next_along(map.board(), pos, way).unwrap_or(pos),
        None => map.board().cat().unwrap_or_default(),
    };
    cursor.tile = Some(pos);
    cursor.by_keyboard = true;
    commands.trigger(MoveCamera::Reveal(pos));
    commands.trigger(Edit::Drag(shape.cell_at(shape.centre(pos))));
}

/// For a key that acts on the tile at the cursor, or else on the selected node.
pub fn at_cursor<A: Into<Action>>(action: impl Fn(Pos) -> A + Send + Sync + 'static) -> Action {
    Action::new(move |world| {
        let selected = world.resource::<Selection>().node();
        if let Some(pos) = world.resource::<Cursor>().tile.or(selected) {
            action(pos).into().perform(world);
        }
    })
}

fn outline_cursor(mut panes: Query<&mut Marks>, cursor: Res<Cursor>, pointer: Res<PointerState>) {
    let Some(pos) = cursor.tile else { return };
    for mut marks in &mut panes {
        // With no mouse pointer to show where it is, it needs a bolder outline.
        if cursor.by_keyboard || pointer.fingers.are_holding() {
            marks.highlight(pos);
        } else {
            marks.outline(pos, 2.0, ACCENT);
        }
    }
}
