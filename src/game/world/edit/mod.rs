//! Changes to the player's map. Each is an [`Edit`] event, and one observer carries them all out,
//! so that every change can be undone and restarts the search.

mod brush;
mod editor;
mod event;
mod graph;
mod history;
mod shapes;
mod stroke;
mod undo_step;

use bevy::prelude::*;

use self::{
    editor::{ActiveStroke, Editor},
    history::MapEditor,
};
use super::{map::OpenMap, shown_map::players_map_shown};
use crate::game::base::{Notices, action::Cancel};

pub use self::{
    brush::{Brush, BrushShape, Paint},
    editor::FixedStart,
    event::{Edit, MapSaved, send_options},
    graph::{Deselect, GraphEdit, GraphPart, Selection},
    history::{History, MapPutAway},
    shapes::brush_square,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ActiveStroke>();
    app.init_resource::<History>();
    app.init_resource::<Selection>();
    app.add_observer(apply_edit.run_if(players_map_shown));
    app.add_observer(open_map);
    app.add_observer(mark_as_saved);
    app.add_observer(cancel_stroke);
    app.add_observer(graph::deselect);
}

/// A map that cannot be seen cannot be edited, so this runs only while the player's map is shown.
fn apply_edit(edit: On<Edit>, mut editor: Editor, mut notices: ResMut<Notices>) {
    let had_your_steps = editor.has_your_steps();
    if let Err(problem) = editor.apply(&edit) {
        notices.tell(problem);
    }
    if had_your_steps && !editor.has_your_steps() && !matches!(*edit, Edit::Undo | Edit::Redo) {
        notices.tell(
            "Your program's steps do not fit another board or other rules. Undo brings them back.",
        );
    }
}

fn open_map(open: On<OpenMap>, mut editor: Editor) {
    let OpenMap(map) = open.event();
    editor.open(map.clone());
}

fn mark_as_saved(saved: On<MapSaved>, mut map: MapEditor) {
    let MapSaved(file) = saved.event();
    map.mark_as_saved(file.clone());
}

fn cancel_stroke(_: On<Cancel>, mut editor: Editor) {
    editor.cancel();
}
