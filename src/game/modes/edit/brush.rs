//! The player's brush applies only in this mode: elsewhere a click builds plain walls. So the
//! [`Brush`] resource is inserted on entering the mode, and saved and removed on leaving it.

use bevy::prelude::*;

use crate::game::base::{
    shape::{cell_of, on_board},
    theme::ACCENT,
};
use crate::game::modes::mode::Mode;
use crate::game::world::{
    cursor::Cursor,
    edit::{Brush, BrushShape, brush_square},
    map::TileMap,
    marks::Marks,
};

const OUTLINE_WIDTH: f32 = 1.5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SavedBrush>();
    app.add_systems(OnEnter(Mode::Edit), restore_brush);
    app.add_systems(OnExit(Mode::Edit), save_brush);
}

/// The brush, between visits to the mode.
#[derive(Resource, Default)]
struct SavedBrush(Brush);

fn restore_brush(mut commands: Commands, saved: Res<SavedBrush>) {
    let SavedBrush(brush) = *saved;
    commands.insert_resource(brush);
}

/// With `&mut World`, a system can remove a resource at once and keep its value.
fn save_brush(world: &mut World) {
    let brush = world.remove_resource::<Brush>().unwrap_or_default();
    world.insert_resource(SavedBrush(brush));
}

/// Outlines the tiles that a click would paint.
pub(super) fn outline_brush(
    mut marks: Single<&mut Marks>,
    brush: Res<Brush>,
    cursor: Res<Cursor>,
    map: Res<TileMap>,
) {
    let Some(centre) = cursor.tile else {
        return;
    };
    let uses_size = brush.shape != BrushShape::Fill && brush.tile().is_some();
    if !uses_size || marks.pane.is_far() {
        return;
    }
    for cell in brush_square(cell_of(centre), brush.size) {
        if let Some(pos) = on_board(&map.board, cell) {
            marks.outline(pos, OUTLINE_WIDTH, ACCENT);
        }
    }
}
