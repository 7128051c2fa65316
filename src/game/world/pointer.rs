//! Step 5: turn clicks into walls and a bone.
//!
//! The pointer's events are read from egui, which keeps them in order and knows what its panels cover. Every movement
//! counts, so that a fast drag leaves no holes. Fingers come in as the mouse that [`touch`](super::touch) makes of them.

use bevy::window::WindowFocused;
use bevy_egui::egui::{Event, MouseWheelUnit, Order, PointerButton};

use super::{
    edit::GraphEdit,
    prelude::*,
    touch::{Fingers, TapsPoint},
};

/// A held button that moves more points than this is panning, not clicking.
const CLICK_SLOP: f32 = 6.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Cursor>().add_observer(move_cursor);
    app.add_observer(
        edit_clicked_tile
            .run_if(players_map_shown)
            .run_if(not(resource_exists::<PickingTile>)),
    );
    app.add_systems(
        Update,
        (
            read_pointer.in_set(Phase::Input),
            outline_cursor.in_set(Phase::Overlay),
        ),
    );
    app.stay_awake_while(|cursor: Res<Cursor>| cursor.fingers.are_down());
}

/// The world makes an edit of this. A mode with a map of its own observes it too, and gives it another meaning.
#[derive(Event, Clone, Copy)]
pub enum TileClicked {
    Left(Pos),
    Right { pos: Pos, shift: bool },
}

/// While this resource exists, a click chooses a tile and edits nothing.
#[derive(Resource)]
pub struct PickingTile;

fn edit_clicked_tile(click: On<TileClicked>, mut commands: Commands) {
    commands.trigger(match *click {
        TileClicked::Left(pos) => Edit::Press(pos),
        TileClicked::Right { pos, shift } => Edit::Bone {
            at: pos,
            another: shift,
        },
    });
}

/// The tile that the player points at, with the mouse or the arrow keys.
#[derive(Resource, Default)]
pub struct Cursor {
    pub tile: Option<Pos>,
    /// The left button pans rather than draws.
    pub pans: bool,
    by_keyboard: bool,
    /// Where the mouse is, while it is in the window.
    mouse: Option<Pos2>,
    grip: Grip,
    fingers: Fingers,
}

#[derive(Clone, Copy, Default)]
enum Grip {
    #[default]
    None,
    /// In this pane, wherever the pointer goes, and last over this cell.
    Dragging(usize, IVec2),
    Panning(Pos2),
    /// It will be a click, or a pan.
    Held(Pos2),
}

pub fn read_pointer(
    mut commands: Commands,
    mut cursor: ResMut<Cursor>,
    (mut focus, mut left): (MessageReader<WindowFocused>, MessageReader<CursorLeft>),
    (taps_point, picking): (Option<Res<TapsPoint>>, Option<Res<PickingTile>>),
    panes: Query<&Pane>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    // A click that closes a menu does only that.
    let covered =
        egui::Popup::is_any_open(&gui) || gui.memory(|memory| memory.top_modal_layer().is_some());
    let pane_under = |at: Pos2| {
        let behind_notice = gui
            .layer_id_at(at)
            .is_some_and(|layer| layer.order != Order::Background);
        panes
            .iter()
            .find(|pane| pane.rect.contains(at) && !covered && !behind_notice)
    };
    let tile_under = |at: Pos2| {
        map.shape()
            .tile_at(map.board(), pane_under(at)?.to_world(at))
    };

    let (events, now) = gui.input(|input| (input.events.clone(), input.time));
    for event in cursor
        .fingers
        .as_mouse(events, now, taps_point.is_some() && picking.is_none())
    {
        let over_board = cursor.mouse.filter(|&at| pane_under(at).is_some());
        match event {
            Event::PointerButton {
                pos: at,
                button,
                pressed: true,
                ..
            } => {
                cursor.let_go(&mut commands);
                let draws = button == PointerButton::Primary && !cursor.pans;
                let tile = tile_under(at).filter(|_| draws);
                cursor.grip = match (pane_under(at), tile) {
                    (None, _) => Grip::None,
                    _ if button == PointerButton::Secondary => Grip::Held(at),
                    (_, None) if draws && map.board().is_graph() && picking.is_none() => {
                        Grip::Held(at)
                    }
                    (_, None) => Grip::Panning(at),
                    (Some(pane), Some(pos)) => {
                        commands.trigger(TileClicked::Left(pos));
                        Grip::Dragging(pane.index, pane.shape.cell_at(pane.to_world(at)))
                    }
                };
            }
            Event::PointerMoved(at) => cursor.move_to(at, &panes, &mut commands),
            Event::PointerButton {
                button, modifiers, ..
            } => {
                match (cursor.grip, button) {
                    (Grip::Held(at), PointerButton::Secondary)
                        if let Some(pos) = tile_under(at) =>
                    {
                        commands.trigger(TileClicked::Right {
                            pos,
                            shift: modifiers.shift,
                        });
                    }
                    (Grip::Held(at), PointerButton::Primary) if let Some(pane) = pane_under(at) => {
                        commands.trigger(Edit::Graph(GraphEdit::Click(
                            pane.shape.cell_at(pane.to_world(at)),
                        )));
                    }
                    _ => {}
                }
                cursor.let_go(&mut commands);
            }
            Event::PointerGone => cursor.mouse = None,
            Event::MouseWheel { unit, delta, .. } if over_board.is_some() => {
                let notches = if unit == MouseWheelUnit::Point {
                    delta.y / 60.0
                } else {
                    delta.y
                };
                commands.trigger(MoveCamera::Zoom(
                    1.2_f32.powf(notches.clamp(-5.0, 5.0)),
                    over_board,
                ));
            }
            Event::Zoom(factor) if over_board.is_some() => {
                commands.trigger(MoveCamera::Zoom(factor, over_board))
            }
            _ => {}
        }
    }
    // The button may be let go in another window.
    if focus.read().any(|focus| !focus.focused) {
        cursor.let_go(&mut commands);
    }
    cursor.mouse = cursor.mouse.filter(|_| left.is_empty());
    left.clear();
    let pointed = if cursor.by_keyboard {
        cursor.tile
    } else {
        cursor.mouse.and_then(tile_under)
    };
    cursor.tile = pointed.filter(|&pos| map.board().contains(pos));
}

impl Cursor {
    fn move_to(&mut self, at: Pos2, panes: &Query<&Pane>, commands: &mut Commands) {
        (self.by_keyboard, self.mouse) = (false, Some(at));
        match self.grip {
            Grip::Dragging(index, last) => {
                let Some(pane) = panes.iter().find(|pane| pane.index == index) else {
                    return;
                };
                // Tiles hidden behind a panel are not painted.
                let cell = pane
                    .shape
                    .cell_at(pane.to_world(pane.rect.shrink(0.5).clamp(at)));
                if cell != last {
                    self.grip = Grip::Dragging(index, cell);
                    commands.trigger(Edit::Drag(cell));
                }
            }
            Grip::Held(from) if from.distance(at) <= CLICK_SLOP => {}
            Grip::Panning(from) | Grip::Held(from) => {
                self.grip = Grip::Panning(at);
                commands.trigger(MoveCamera::Pan(at - from));
            }
            Grip::None => {}
        }
    }

    fn let_go(&mut self, commands: &mut Commands) {
        if let Grip::Dragging(..) = std::mem::take(&mut self.grip) {
            commands.trigger(Edit::Release);
        }
    }
}

/// Moves the cursor from the keyboard.
#[derive(Event, Clone)]
pub struct MoveCursor(pub IVec2);

fn move_cursor(
    way: On<MoveCursor>,
    mut commands: Commands,
    mut cursor: ResMut<Cursor>,
    map: ShownMap,
) {
    let shape = map.shape();
    let moved = cursor
        .tile
        .map(|pos| shape.next_along(map.board(), pos, way.0).unwrap_or(pos));
    let pos = moved.or(map.board().cat()).unwrap_or_default();
    (cursor.tile, cursor.by_keyboard) = (Some(pos), true);
    commands.trigger(MoveCamera::Reveal(pos));
    commands.trigger(Edit::Drag(shape.cell_at(shape.centre(pos))));
}

/// For a key that acts on the tile at the cursor.
pub fn at_cursor<A: Into<Action>>(action: impl Fn(Pos) -> A + Send + Sync + 'static) -> Action {
    Action::new(move |world| {
        if let Some(pos) = world.resource::<Cursor>().tile {
            action(pos).into().perform(world);
        }
    })
}

fn outline_cursor(mut panes: Query<&mut Marks>, cursor: Res<Cursor>) {
    for mut marks in &mut panes {
        match cursor.tile {
            Some(pos) if cursor.by_keyboard || cursor.fingers.are_holding() => marks.highlight(pos),
            Some(pos) => marks.outline(pos, 2.0, MARMALADE),
            None => {}
        }
    }
}
