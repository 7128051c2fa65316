//! Which part of the board is in view, and the one conversion between board, screen and world.

use std::ops::Range;

use bevy::prelude::{MessageReader, Res, ResMut, Resource};
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::{Grid, Stage};
use crate::{
    Board, Pos,
    game::{action::Action, run::frame_seconds, tab::Tab, ui::Layout},
};

/// Points across a tile.
const LARGEST_TILE: f32 = 256.0;
const LARGEST_FITTED_TILE: f32 = 128.0;
const FOLLOWING_TILE: f32 = 34.0;
/// Below this many points a tile, the board is drawn from a texture rather than from tile entities.
const SMALLEST_DRAWN_TILE: f32 = 16.0;
/// Room round a fitted board for its row and column numbers.
const MARGIN: f32 = 22.0;

#[derive(Clone, Copy)]
pub(in crate::game) enum ViewAction {
    /// Zooms about a point on the screen, or else the middle.
    Zoom(f32, Option<Pos2>),
    /// Moves the board by this many points.
    Pan(Vec2),
    Fit,
    /// Pans until this tile is in view.
    Reveal(Pos),
}

/// One camera, which panes side by side share.
#[derive(Clone, Copy, Default)]
struct Camera {
    /// In board units.
    middle: Vec2,
    tile: f32,
    /// Whether the player has zoomed or panned; until then the board is kept fitted.
    moved: bool,
    /// The scene and board size that it was aimed at.
    subject: (u64, Vec2),
}

/// A camera each for the player's board, the lessons and the games, so that tabs keep their place.
#[derive(Resource, Default)]
pub(super) struct Cameras([Camera; 3]);

/// A board's place on the screen in this frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::game) struct Pane {
    pub rect: Rect,
    /// Where the board's top-left corner is.
    pub origin: Pos2,
    /// Points across a tile.
    pub tile: f32,
    pub grid: Grid,
}

#[derive(Resource, Default)]
pub(in crate::game) struct Panes(pub Vec<Pane>);

/// The tiles that a pane shows, whole or in part.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct Visible {
    pub columns: Range<u32>,
    pub rows: Range<u32>,
}

impl Visible {
    pub fn contains(&self, pos: Pos) -> bool {
        self.columns.contains(&pos.x) && self.rows.contains(&pos.y)
    }

    pub fn tiles(&self) -> impl Iterator<Item = Pos> {
        self.rows.clone().flat_map(|y| self.columns.clone().map(move |x| Pos::new(x, y)))
    }
}

impl Pane {
    pub fn to_screen(self, point: Vec2) -> Pos2 {
        self.origin + point * self.tile
    }

    pub fn to_board(self, point: Pos2) -> Vec2 {
        (point - self.origin) / self.tile
    }

    pub fn centre(&self, pos: Pos) -> Pos2 {
        self.to_screen(self.grid.centre(pos))
    }

    pub fn is_far(&self) -> bool {
        self.tile < SMALLEST_DRAWN_TILE
    }

    pub fn visible(&self, board: &Board) -> Visible {
        let (first, last) =
            (self.grid.cell_at(self.to_board(self.rect.min)), self.grid.cell_at(self.to_board(self.rect.max)));
        let overlap = i32::from(self.grid == Grid::Hex);
        let span = |first: i32, last: i32, size: u32| {
            (first - overlap).clamp(0, size as i32) as u32..(last + 1 + overlap).clamp(0, size as i32) as u32
        };
        Visible { columns: span(first.x, last.x, board.width()), rows: span(first.y, last.y, board.height()) }
    }
}

impl Layout {
    /// A point on the screen in Bevy's world, which has y up and its origin in the middle of the window.
    pub(super) fn to_world(self, point: Pos2) -> bevy::math::Vec2 {
        let offset = (point - self.screen.center()) * self.zoom;
        bevy::math::Vec2::new(offset.x, -offset.y)
    }
}

pub(super) fn aim_camera(
    mut actions: MessageReader<Action>,
    mut cameras: ResMut<Cameras>,
    mut panes: ResMut<Panes>,
    layout: Res<Layout>,
    stage: Stage,
) {
    let scene = stage.scene(0);
    let camera = &mut cameras.0[match *stage.tab {
        Tab::Lessons => 1,
        Tab::Play => 2,
        _ => 0,
    }];
    let rects = layout.panes(stage.tab.board_count());
    let (room, size) = (rects[0].size(), scene.grid.size(scene.board));
    let fitted = ((room - Vec2::splat(2.0 * MARGIN)).max(Vec2::splat(8.0)) / size).min_elem().min(LARGEST_FITTED_TILE);
    let followed = scene.village.map(|village| village.cat.at);
    if camera.subject != (scene.subject, size) {
        *camera = Camera {
            middle: followed.unwrap_or(size / 2.0),
            tile: FOLLOWING_TILE,
            moved: followed.is_some(),
            subject: (scene.subject, size),
        };
    }
    for action in actions.read() {
        let Action::View(action) = *action else { continue };
        match action {
            ViewAction::Zoom(factor, about) => {
                let rect = rects.iter().find(|rect| about.is_some_and(|about| rect.contains(about)));
                let offset = about.zip(rect).map_or(Vec2::ZERO, |(about, rect)| about - rect.center());
                let tile = (camera.tile * factor).clamp((fitted / 2.0).min(camera.tile), LARGEST_TILE);
                camera.middle += offset / camera.tile - offset / tile;
                (camera.tile, camera.moved) = (tile, true);
            }
            ViewAction::Pan(by) => (camera.middle, camera.moved) = (camera.middle - by / camera.tile, true),
            ViewAction::Fit => camera.moved = false,
            ViewAction::Reveal(pos) => {
                let (at, reach) =
                    (scene.grid.centre(pos), (room / camera.tile / 2.0 - Vec2::splat(1.0)).max(Vec2::ZERO));
                camera.middle = camera.middle.clamp(at - reach, at + reach);
            }
        }
    }
    if let Some(cat) = followed.filter(|_| scene.village.is_some_and(|village| village.cat.is_walking())) {
        let pull = if stage.settings.reduced_motion { 1.0 } else { 1.0 - (-4.0 * frame_seconds(&stage.time)).exp() };
        // The edge of the village stays at the edge of the view.
        let half = (room / camera.tile / 2.0).min(size / 2.0);
        camera.middle += (cat.clamp(half, size - half) - camera.middle) * pull;
    }
    if !camera.moved {
        (camera.middle, camera.tile) =
            (size / 2.0, if fitted >= SMALLEST_DRAWN_TILE { fitted.floor() } else { fitted });
    }
    camera.middle = camera.middle.clamp(vec2(0.0, 0.0), size);
    let pane = |&rect: &Rect| Pane {
        rect,
        origin: (rect.center() - camera.middle * camera.tile).round(),
        tile: camera.tile,
        grid: scene.grid,
    };
    panes.0 = rects.iter().map(pane).collect();
}
