//! Edit: other paints and shapes for the brush, drawing from the keyboard, and new boards.

mod graph;
mod panel;

use bevy::prelude::*;

use super::{Mode, only_in};
use crate::game::base::{
    GameAppExt, Phase,
    action::Action,
    keymap::{ARROWS, Keymap, SHIFT_UP, bind},
    shape::{cell_of, on_board},
    theme::ACCENT,
};
use crate::game::world::{
    cursor::{Cursor, MoveCursor},
    drawing::Drawing,
    edit::{Brush, BrushShape, Edit, FixedStart, GraphEdit, Paint, Selection, brush_square},
    heuristic_report::mark_faults,
    map::TileMap,
    marks::{Marks, SearchMarks},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<KeptBrush>()
        .init_resource_in_state::<FixedStart>(Mode::Edit)
        .init_resource_in_state::<Sweeping>(Mode::Edit);
    app.add_systems(
        OnEnter(Mode::Edit),
        |mut commands: Commands, kept: Res<KeptBrush>| {
            commands.insert_resource(kept.0);
        },
    );
    app.add_systems(OnExit(Mode::Edit), |world: &mut World| {
        world.resource_mut::<KeptBrush>().0 = world.remove_resource().unwrap_or_default();
        world.insert_resource(Selection::default());
    });
    app.add_systems(Update, graph::attend_to_selection.in_set(Phase::Prepare));
    let marks = (outline_brush, mark_faults, graph::mark_selection)
        .chain()
        .after(SearchMarks);
    let systems = (
        panel::show_editor.in_set(Phase::Panels),
        marks.in_set(Phase::Draw),
    );
    app.add_systems(Update, systems.run_if(in_state(Mode::Edit)))
        .add_observer(sweep);

    let brush =
        |change: fn(&mut Brush)| Action::new(move |world| change(&mut world.resource_mut()));
    let keys = vec![
        bind("Arrows", "Move the cursor").direction_keys(ARROWS, MoveCursor),
        bind("Shift+arrows", "Draw while moving")
            .direction_keys(
                ["shift+up", "shift+left", "shift+down", "shift+right"],
                |way| Sweep(Some(way)),
            )
            .key(&[SHIFT_UP], Sweep(None)),
        bind("T, Shift+T", "Next or previous paint")
            .key(
                &["t"],
                brush(|brush| cycle(&mut brush.paint, &Paint::ALL, 1)),
            )
            .key(
                &["shift+t"],
                brush(|brush| cycle(&mut brush.paint, &Paint::ALL, -1)),
            ),
        bind("L", "Brush, line, box or fill").key(
            &["l"],
            brush(|brush| cycle(&mut brush.shape, &BrushShape::ALL, 1)),
        ),
        bind("Delete", "Remove the selected node or edge")
            .key(&["delete", "backspace"], Edit::Graph(GraphEdit::Remove)),
        bind("[  ]", "Brush size")
            .key(&["["], brush(|brush| brush.size = (brush.size - 1).max(1)))
            .key(
                &["]"],
                brush(|brush| brush.size = (brush.size + 1).min(Brush::LARGEST)),
            ),
    ];
    Keymap::add(app, "Edit tab", only_in(Mode::Edit), keys);
}

/// The brush, between visits. In other modes a click builds plain walls.
#[derive(Resource, Default)]
struct KeptBrush(Brush);

/// Goes `by` places on, round and round.
fn cycle<T: Copy + PartialEq>(present: &mut T, all: &[T], by: isize) {
    let index = all.iter().position(|item| item == present).unwrap_or(0);
    *present = all[(index as isize + by).rem_euclid(all.len() as isize) as usize];
}

/// Draws one tile further this way; or with no way, ends the stroke that Shift began.
#[derive(Event, Clone)]
struct Sweep(Option<IVec2>);

#[derive(Resource, Default)]
struct Sweeping(bool);

fn sweep(
    way: On<Sweep>,
    mut commands: Commands,
    mut sweeping: ResMut<Sweeping>,
    cursor: Res<Cursor>,
    drawing: Option<Res<Drawing>>,
) {
    if let Some(way) = way.0 {
        if let Some(pos) = cursor.tile.filter(|_| drawing.is_none()) {
            commands.trigger(Edit::Press(pos));
            sweeping.0 = true;
        }
        commands.trigger(MoveCursor(way));
    } else if std::mem::take(&mut sweeping.0) {
        commands.trigger(Edit::Release);
    }
}

fn outline_brush(
    mut marks: Single<&mut Marks>,
    brush: Res<Brush>,
    cursor: Res<Cursor>,
    map: Res<TileMap>,
) {
    let paints = brush.shape != BrushShape::Fill && brush.tile().is_some() && !map.board.is_graph();
    if let Some(centre) = cursor.tile.filter(|_| paints && !marks.pane.is_far()) {
        for pos in
            brush_square(cell_of(centre), brush.size).filter_map(|cell| on_board(&map.board, cell))
        {
            marks.outline(pos, 1.5, ACCENT);
        }
    }
}
