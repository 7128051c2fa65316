//! The keyboard, and the keys that are no mode's own.

use bevy::{
    input::keyboard::{KeyboardFocusLost, KeyboardInput},
    prelude::*,
};
use bevy_egui::egui::vec2;

use super::{
    chords::Modifiers,
    controls::new_board,
    dialogs::{Dialog, ToggleHelp},
    files::{FileAction, Purpose},
};
use crate::game::base::{
    Phase,
    action::{Action, Cancel},
    gui::Gui,
    keymap::{Binding, Keymap, SHIFT_UP, WASD, bind},
};
use crate::game::modes::{ShowMode, Tabs};
use crate::game::world::{
    camera::{MoveCamera, ZOOM_STEP},
    cursor::{at_cursor, follow_pointer},
    drawing::Drawing,
    edit::{Brush, Edit},
    map::TileMap,
    next_bone::PlayOrPause,
    pace::ChangePace,
    playhead::Playback,
    search::RestartSearch,
    shown_map::StandInMap,
};

/// Points that one key press pans by.
const PAN: f32 = 80.0;

pub(super) fn plugin(app: &mut App) {
    Keymap::add(
        app,
        "On your board",
        |world| !world.contains_resource::<StandInMap>(),
        board_keys(),
    );
    Keymap::add(app, "Everywhere", |_| true, general_keys());
    app.add_systems(Update, read_keys.in_set(Phase::Input).after(follow_pointer));
}

fn board_keys() -> Vec<Binding> {
    vec![
        bind("Space", "Play or pause").key(&["space"], PlayOrPause),
        bind("Left, Right or , .", "One step back, forward")
            .key(&["left", ","], Playback::Back)
            .key(&["right", "."], Playback::Forward),
        bind("Up, Down", "Faster, slower")
            .key(&["up"], ChangePace::Faster)
            .key(&["down"], ChangePace::Slower),
        bind("R, E", "Restart, skip to the end")
            .key(&["r", "home"], RestartSearch(None))
            .key(&["e", "end"], Playback::SkipToEnd),
        bind("N", "A new random board").key(&["n"], new_board()),
        bind(
            "Enter, B, C",
            "Draw, put the bone, put the cat at the cursor",
        )
        .key(&["enter"], Action::new(draw_at_cursor))
        .key(&["b"], at_cursor(|at| Edit::Bone { at, another: false }))
        .key(&["c"], at_cursor(Edit::Cat)),
        bind("Ctrl+Z, Ctrl+Y", "Undo, redo")
            .key(&["ctrl+z"], Edit::Undo)
            .key(&["ctrl+y", "ctrl+shift+z"], Edit::Redo),
        bind("Ctrl+C, Ctrl+V", "Copy, paste the board as text")
            .key(&["ctrl+c"], FileAction::Copy)
            .key(&["ctrl+v"], FileAction::Paste),
        bind("W A S D", "Pan").direction_keys(WASD, |way| {
            MoveCamera::Pan(vec2(way.x as f32, way.y as f32) * -PAN)
        }),
    ]
}

fn general_keys() -> Vec<Binding> {
    let tab = |index: usize| {
        Action::new(move |world| world.trigger(ShowMode(world.resource::<Tabs>().0[index].latest)))
    };
    let digits = ["1", "2", "3", "4", "5", "6", "7"].into_iter().enumerate();
    vec![
        bind("Ctrl+O, Ctrl+S", "Open, save (with Shift, save as)")
            .key(&["ctrl+o"], FileAction::Ask(Purpose::Open))
            .key(&["ctrl+s"], FileAction::Save)
            .key(&["ctrl+shift+s"], FileAction::Ask(Purpose::Save)),
        bind("Ctrl+P, Ctrl+G", "Save a picture, a GIF")
            .key(&["ctrl+p"], FileAction::Ask(Purpose::Picture))
            .key(&["ctrl+g"], FileAction::Ask(Purpose::Gif)),
        bind("+, −, F", "Zoom in, out, to fit")
            .key(&["+", "="], MoveCamera::Zoom(ZOOM_STEP, None))
            .key(&["-"], MoveCamera::Zoom(1.0 / ZOOM_STEP, None))
            .key(&["f"], MoveCamera::Fit),
        digits.fold(bind("1 to 7", "The tabs"), |keys, (index, digit)| {
            keys.key(&[digit], tab(index))
        }),
        bind("?", "This sheet").key(&["?", "f1"], ToggleHelp),
    ]
}

/// A line, a box or a link follows the cursor until the next Enter.
fn draw_at_cursor(world: &mut World) {
    let was_drawing = world.contains_resource::<Drawing>();
    if !was_drawing {
        at_cursor(Edit::Press).perform(world);
    }
    let stretches =
        |brush: &Brush| brush.stretches() && !world.resource::<TileMap>().board.is_graph();
    if was_drawing || !world.get_resource().is_some_and(stretches) {
        world.trigger(Edit::Release);
    }
}

fn read_keys(
    mut commands: Commands,
    mut inputs: MessageReader<KeyboardInput>,
    mut focus_lost: MessageReader<KeyboardFocusLost>,
    mut held: Local<Modifiers>,
) {
    let lost = (focus_lost.read().count() > 0).then(|| {
        *held = Modifiers::default();
        SHIFT_UP.to_owned()
    });
    for chord in lost
        .into_iter()
        .chain(inputs.read().filter_map(|input| held.chord(input)))
    {
        // Each key is looked up only once the one before it has had its effect.
        commands.queue(move |world: &mut World| {
            _ = meaning(world, &chord).map(|action| action.perform(world));
        });
    }
}

/// What a chord does now, unless a dialog or a widget has the keys.
fn meaning(world: &World, chord: &str) -> Option<Action> {
    let gui = world.resource::<Gui>();
    let for_dialog = match world.resource::<Dialog>() {
        Dialog::None => false,
        Dialog::Help => !["?", "f1"].contains(&chord),
        Dialog::Path(_) => true,
    };
    let for_field = gui.text_edit_focused() && !["ctrl+s", "ctrl+o"].contains(&chord);
    let for_widget = ["space", "enter", "up", "down", "left", "right"].contains(&chord)
        && gui.memory(|memory| memory.focused().is_some());
    match chord {
        "escape" => Some(Cancel.into()),
        _ => Keymap::find(world, chord)
            .filter(|_| chord == SHIFT_UP || !(for_dialog || for_field || for_widget)),
    }
}
