//! Reads the keyboard, and defines the keys that do not belong to any one mode.
//!
//! Each press becomes a chord, and the [`Keymap`] says what that chord does. A dialog or a widget
//! that has the focus gets the key instead.

use bevy::{
    input::keyboard::{KeyboardFocusLost, KeyboardInput},
    prelude::*,
};
use bevy_egui::egui::vec2;

use super::{
    bottom_bar::new_board,
    chords::HeldModifiers,
    files::{FileAction, PathPrompt, Purpose},
    help::{HelpSheet, ToggleHelp},
    recovery::KeptBoardsDialog,
};
use crate::game::base::{
    Phase,
    action::{Action, Cancel},
    gui::{Gui, has_waiting_input},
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

/// How many points one key press moves the camera.
const PAN_STEP: f32 = 80.0;

const HELP_KEYS: [&str; 2] = ["?", "f1"];
const TAB_KEYS: [&str; 7] = ["1", "2", "3", "4", "5", "6", "7"];
/// The chords that work even while the player is typing in a field.
const KEYS_WHILE_TYPING: [&str; 2] = ["ctrl+s", "ctrl+o"];
/// The keys that operate a button or a slider that has the focus.
const WIDGET_KEYS: [&str; 6] = ["space", "enter", "up", "down", "left", "right"];

pub(super) fn plugin(app: &mut App) {
    Keymap::add(app, "On your board", shows_players_map, board_keys());
    Keymap::add(app, "Everywhere", |_| true, general_keys());
    app.add_systems(Update, read_keys.in_set(Phase::Input).after(follow_pointer));
}

fn shows_players_map(world: &World) -> bool {
    !world.contains_resource::<StandInMap>()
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
        bind("N", "A new random board").key(&["n"], Action::new(new_board)),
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
        bind("W A S D", "Pan").direction_keys(WASD, pan),
    ]
}

fn general_keys() -> Vec<Binding> {
    let mut tab_keys = bind("1 to 7", "The tabs");
    for (index, digit) in TAB_KEYS.into_iter().enumerate() {
        tab_keys = tab_keys.key(&[digit], Action::new(move |world| show_tab(world, index)));
    }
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
        tab_keys,
        bind("?", "This sheet").key(&HELP_KEYS, ToggleHelp),
    ]
}

/// To look in one direction, the board is moved in the other.
fn pan(direction: IVec2) -> MoveCamera {
    MoveCamera::Pan(vec2(direction.x as f32, direction.y as f32) * -PAN_STEP)
}

fn show_tab(world: &mut World, index: usize) {
    let Tabs(tabs) = world.resource::<Tabs>();
    let mode = tabs[index].latest;
    world.trigger(ShowMode(mode));
}

/// Enter acts as a click. But a line, a box or a link follows the cursor until a second Enter.
fn draw_at_cursor(world: &mut World) {
    if world.contains_resource::<Drawing>() {
        world.trigger(Edit::Release);
        return;
    }
    at_cursor(Edit::Press).perform(world);
    if !stroke_has_two_ends(world) {
        world.trigger(Edit::Release);
    }
}

fn stroke_has_two_ends(world: &World) -> bool {
    let Some(brush) = world.get_resource::<Brush>() else {
        return false;
    };
    // A graph is not drawn with the brush.
    brush.stretches() && !world.resource::<TileMap>().board.is_graph()
}

fn read_keys(
    mut commands: Commands,
    mut inputs: MessageReader<KeyboardInput>,
    mut focus_losses: MessageReader<KeyboardFocusLost>,
    mut modifiers: Local<HeldModifiers>,
    mut chords: Local<Vec<String>>,
    gui: Res<Gui>,
) {
    // The window is not told about keys that are released while another window has the focus.
    if focus_losses.read().count() > 0 {
        *modifiers = HeldModifiers::default();
        chords.push(SHIFT_UP.to_owned());
    }
    chords.extend(inputs.read().filter_map(|input| modifiers.chord(input)));

    // A key must not overtake a click that came before it.
    if has_waiting_input(&gui) {
        return;
    }
    for chord in chords.drain(..) {
        // Commands run in order, so each key is looked up after the one before has had its effect.
        commands.queue(move |world: &mut World| {
            if let Some(action) = action_for(world, &chord) {
                action.perform(world);
            }
        });
    }
}

/// What a chord does at this moment.
fn action_for(world: &World, chord: &str) -> Option<Action> {
    if chord == "escape" {
        return Some(Cancel.into());
    }
    if chord != SHIFT_UP && is_for_gui(world, chord) {
        return None;
    }
    Keymap::find(world, chord)
}

/// Whether a dialog, a text field or another widget takes this chord, so that the game must not.
fn is_for_gui(world: &World, chord: &str) -> bool {
    let gui = world.resource::<Gui>();
    let has_focus = gui.memory(|memory| memory.focused().is_some());
    world.contains_resource::<PathPrompt>()
        || world.contains_resource::<KeptBoardsDialog>()
        || (world.resource::<HelpSheet>().is_open() && !HELP_KEYS.contains(&chord))
        || (gui.text_edit_focused() && !KEYS_WHILE_TYPING.contains(&chord))
        || (has_focus && WIDGET_KEYS.contains(&chord))
}
