//! Step 5: turn clicks into walls and a bone.
//!
//! [`read_pointer`] finds the tile under each click, and triggers [`TileClicked`]. An observer
//! turns that into an [`Edit`], which changes the map and restarts the search.
//!
//! The pointer's events are read from egui, which keeps them in order and knows what its panels
//! cover. Every movement counts, so that a fast drag leaves no holes.

use bevy::{prelude::*, window::WindowFocused};
use bevy_egui::egui::{self, MouseWheelUnit, PointerButton, Pos2};

use super::{
    camera::MoveCamera, edit::Edit, picking::BoardOnScreen, shown_map::players_map_shown,
    touch::Fingers,
};
use crate::Pos;
use crate::game::base::{GameAppExt, Phase};

/// A held button that moves more points than this is being dragged, not clicked.
const CLICK_SLOP: f32 = 6.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PointerState>();
    app.add_systems(
        Update,
        (read_pointer, notice_leaving).chain().in_set(ReadPointer),
    );
    app.configure_sets(Update, ReadPointer.in_set(Phase::Input));
    app.add_observer(
        edit_clicked_tile
            .run_if(players_map_shown)
            .run_if(not(resource_exists::<PickingTile>)),
    );
    app.redraw_while(|pointer: Res<PointerState>| pointer.fingers.are_down());
}

/// The systems that read the mouse.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReadPointer;

/// On the player's map this becomes an edit. A mode with a map of its own gives it another meaning.
#[derive(Event, Clone, Copy)]
pub enum TileClicked {
    Left(Pos),
    Right {
        pos: Pos,
        shift: bool,
    },
    /// A left click on no tile, at this cell.
    Beside(IVec2),
}

/// While this resource exists, a click chooses a tile and edits nothing.
#[derive(Resource)]
pub struct PickingTile;

/// While this resource exists, a click or a tap only points at a tile. A drag still draws.
#[derive(Resource, Default)]
pub struct ClicksPoint;

fn edit_clicked_tile(click: On<TileClicked>, mut commands: Commands) {
    commands.trigger(match *click {
        TileClicked::Left(pos) => Edit::Press(pos),
        TileClicked::Right { pos, shift } => Edit::Bone {
            at: pos,
            another: shift,
        },
        TileClicked::Beside(cell) => Edit::ClickBeside(cell),
    });
}

#[derive(Resource, Default)]
pub struct PointerState {
    /// Whether the left button pans, rather than draws.
    pub pans: bool,
    /// Where the mouse is, while it is in the window.
    pub(super) position: Option<Pos2>,
    /// Whether it has moved in this frame.
    pub(super) has_moved: bool,
    pub(super) fingers: Fingers,
    held: Option<HeldButton>,
}

/// What the button that is down is doing.
#[derive(Clone, Copy)]
enum HeldButton {
    /// It draws in the pane where it was pressed, wherever the pointer goes.
    Drawing { pane: Entity, last_cell: IVec2 },
    /// It moves the view, and was last here.
    Panning(Pos2),
    /// It was pressed here. If it moves it will pan, and if not it will be a click.
    Undecided(Pos2),
    /// It was pressed here, on a tile. If it moves it will draw, and if not it has only pointed.
    Pointing(Pos2),
}

fn read_pointer(
    mut commands: Commands,
    mut pointer: ResMut<PointerState>,
    board: BoardOnScreen,
    clicks_point: Option<Res<ClicksPoint>>,
    picking: Option<Res<PickingTile>>,
) {
    let only_points = clicks_point.is_some() && picking.is_none();
    // Fingers come in as the mouse that `touch.rs` makes of them.
    let events = pointer.fingers.as_mouse(&board.gui, only_points);
    pointer.has_moved = false;
    for event in events {
        match event {
            egui::Event::PointerButton {
                pos,
                button,
                pressed: true,
                ..
            } => {
                pointer.press(pos, button, only_points, &board, &mut commands);
            }
            egui::Event::PointerButton {
                button, modifiers, ..
            } => {
                pointer.click(button, modifiers.shift, &board, &mut commands);
                pointer.let_go(&mut commands);
            }
            egui::Event::PointerMoved(to) => pointer.move_to(to, &board, &mut commands),
            egui::Event::PointerGone => pointer.position = None,
            egui::Event::MouseWheel { unit, delta, .. } => {
                pointer.zoom(wheel_zoom(unit, delta.y), &board, &mut commands);
            }
            egui::Event::Zoom(factor) => pointer.zoom(factor, &board, &mut commands),
            _ => {}
        }
    }
}

/// The mouse may leave the window, and its button may be let go in another.
fn notice_leaving(
    mut commands: Commands,
    mut pointer: ResMut<PointerState>,
    mut focus: MessageReader<WindowFocused>,
    mut left: MessageReader<CursorLeft>,
) {
    if focus.read().any(|focus| !focus.focused) {
        pointer.let_go(&mut commands);
    }
    if left.read().count() > 0 {
        pointer.position = None;
    }
}

impl PointerState {
    fn press(
        &mut self,
        at: Pos2,
        button: PointerButton,
        only_points: bool,
        board: &BoardOnScreen,
        commands: &mut Commands,
    ) {
        self.let_go(commands);
        let Some((entity, pane)) = board.pane_at(at) else {
            return;
        };
        self.held = Some(match button {
            PointerButton::Primary if !self.pans => match board.tile_at(at) {
                Some(_) if only_points => HeldButton::Pointing(at),
                Some(pos) => {
                    commands.trigger(TileClicked::Left(pos));
                    HeldButton::Drawing {
                        pane: entity,
                        last_cell: pane.cell_at(at),
                    }
                }
                None => HeldButton::Undecided(at),
            },
            PointerButton::Secondary => HeldButton::Undecided(at),
            _ => HeldButton::Panning(at),
        });
    }

    fn move_to(&mut self, to: Pos2, board: &BoardOnScreen, commands: &mut Commands) {
        self.position = Some(to);
        self.has_moved = true;
        match self.held {
            Some(HeldButton::Drawing {
                pane: entity,
                last_cell,
            }) => {
                let Ok((_, pane)) = board.panes.get(entity) else {
                    return;
                };
                // Tiles that are hidden behind a panel are not painted.
                let cell = pane.cell_at(pane.rect.shrink(0.5).clamp(to));
                if cell != last_cell {
                    self.held = Some(HeldButton::Drawing {
                        pane: entity,
                        last_cell: cell,
                    });
                    commands.trigger(Edit::Drag(cell));
                }
            }
            Some(HeldButton::Undecided(from) | HeldButton::Pointing(from))
                if from.distance(to) <= CLICK_SLOP => {}
            Some(HeldButton::Pointing(from)) => {
                self.press(from, PointerButton::Primary, false, board, commands);
                self.move_to(to, board, commands);
            }
            Some(HeldButton::Undecided(from) | HeldButton::Panning(from)) => {
                self.held = Some(HeldButton::Panning(to));
                commands.trigger(MoveCamera::Pan(to - from));
            }
            None => {}
        }
    }

    /// A button that is let go where it was pressed has clicked.
    fn click(
        &self,
        button: PointerButton,
        shift: bool,
        board: &BoardOnScreen,
        commands: &mut Commands,
    ) {
        let Some(HeldButton::Undecided(at)) = self.held else {
            return;
        };
        match button {
            PointerButton::Secondary if let Some(pos) = board.tile_at(at) => {
                commands.trigger(TileClicked::Right { pos, shift });
            }
            PointerButton::Primary if let Some((_, pane)) = board.pane_at(at) => {
                commands.trigger(TileClicked::Beside(pane.cell_at(at)));
            }
            _ => {}
        }
    }

    fn let_go(&mut self, commands: &mut Commands) {
        if let Some(HeldButton::Drawing { .. }) = self.held.take() {
            commands.trigger(Edit::Release);
        }
    }

    fn zoom(&self, factor: f32, board: &BoardOnScreen, commands: &mut Commands) {
        if self.position.is_some_and(|at| board.pane_at(at).is_some()) {
            commands.trigger(MoveCamera::Zoom(factor, self.position));
        }
    }
}

/// What a turn of the wheel zooms by. A trackpad's scroll comes in points, 60 to a notch.
fn wheel_zoom(unit: MouseWheelUnit, amount: f32) -> f32 {
    let notches = if unit == MouseWheelUnit::Point {
        amount / 60.0
    } else {
        amount
    };
    1.2_f32.powf(notches.clamp(-5.0, 5.0))
}
