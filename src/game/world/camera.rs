//! Which part of the board is in view. The board is kept fitted to the window until the player
//! zooms or pans. Panes that are side by side all look at the same place.

use bevy::{
    camera::{ScalingMode, Viewport},
    prelude::*,
};
use bevy_egui::egui::{self, Pos2};

use super::{
    drawing::Drawing,
    pane::{Pane, SMALLEST_DRAWN_TILE, y_up},
    path_follower::PathFollower,
    shown_map::ShownMap,
};
use crate::Pos;
use crate::game::base::{
    Phase, Settings,
    gui::{Gui, ScreenLayout},
};

/// Points across a tile, at the closest zoom.
const LARGEST_TILE: f32 = 256.0;
/// Points across a tile, when the view starts close to a cat.
const FOLLOWING_TILE: f32 = 34.0;
/// Points of room round a fitted board, for its row and column numbers.
const MARGIN: f32 = 22.0;
/// What one press zooms by.
pub const ZOOM_STEP: f32 = 1.25;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CameraView>();
    app.add_observer(move_camera);
    app.add_systems(
        Update,
        (aim_view, place_cameras).chain().in_set(Phase::Camera),
    );
}

/// The view starts close to this cat, and follows it as it walks.
#[derive(Component)]
pub struct CameraTarget;

/// Where the panes look.
#[derive(Resource, Default)]
pub struct CameraView {
    /// The point of the world that is in the middle of a pane.
    middle: Vec2,
    /// Points across a tile.
    tile: f32,
    /// The size of tile at which the whole board fits.
    fitted_tile: f32,
    /// Whether the player has zoomed or panned. Until then the board is kept fitted.
    moved: bool,
    /// The map that it was aimed at, and its size. Another map or size is fitted again.
    map_id: u64,
    map_size: Vec2,
    /// The part of the world that was last fitted, and the room that it was fitted into.
    fitted_area: Rect,
    fitted_room: Vec2,
}

#[derive(Event, Clone, Copy)]
pub enum MoveCamera {
    /// Zooms about a point on the screen, or else about the middle.
    Zoom(f32, Option<Pos2>),
    /// Moves the board by this many points.
    Pan(egui::Vec2),
    Fit,
    /// Pans until this tile is in view.
    Reveal(Pos),
}

fn move_camera(request: On<MoveCamera>, mut view: ResMut<CameraView>, panes: Query<&Pane>) {
    let view = &mut *view;
    let Some(first_pane) = panes.iter().next() else {
        return;
    };
    // It has not been aimed yet.
    if view.tile <= 0.0 {
        return;
    }
    match *request {
        MoveCamera::Zoom(factor, about) => {
            let mut offset = Vec2::ZERO;
            if let Some(about) = about
                && let Some(pane) = panes.iter().find(|pane| pane.rect.contains(about))
            {
                offset = y_up(about - pane.rect.center());
            }
            view.zoom(factor, offset);
        }
        MoveCamera::Pan(by) => {
            view.middle -= y_up(by) / view.tile;
            view.moved = true;
        }
        MoveCamera::Fit => {
            view.moved = false;
            view.fitted_room = Vec2::ZERO;
        }
        MoveCamera::Reveal(pos) => {
            let half_view = y_up(first_pane.rect.size()).abs() / view.tile / 2.0;
            let reach = (half_view - 1.0).max(Vec2::ZERO);
            let centre = first_pane.shape.centre(pos);
            view.middle = view.middle.clamp(centre - reach, centre + reach);
        }
    }
}

pub fn aim_view(
    mut view: ResMut<CameraView>,
    target: Option<Single<(&Transform, &PathFollower), With<CameraTarget>>>,
    layout: Res<ScreenLayout>,
    map: ShownMap,
    drawing: Option<Res<Drawing>>,
    settings: Res<Settings>,
    time: Res<Time>,
) {
    let target = target.map(Single::into_inner);
    let room = y_up(pane_rect(&layout, 0).size()).abs();
    let shape = map.shape();
    let framing = shape.framing();
    let mut board = shape.bounds(map.board());

    // A board that grows as it is edited is the same board at any size.
    let map_size = if framing.grows {
        Vec2::ZERO
    } else {
        board.size()
    };
    if view.map_id != map.id() || view.map_size != map_size {
        *view = CameraView {
            middle: target.map_or(board.center(), |(cat, _)| cat.translation.xy()),
            tile: FOLLOWING_TILE,
            moved: target.is_some(),
            map_id: map.id(),
            map_size,
            ..default()
        };
    }
    // Such a board also holds still, for as long as all of it can be seen.
    if framing.grows
        && view.fitted_room == room
        && (drawing.is_some() || view.shows_all_of(board, room))
    {
        board = view.fitted_area;
    }
    view.fit(board, room, framing.largest_tile);

    if let Some((cat, follower)) = target
        && follower.is_walking()
    {
        let pull = if settings.reduced_motion {
            1.0
        } else {
            1.0 - (-4.0 * time.delta_secs()).exp()
        };
        view.follow(cat.translation.xy(), pull);
    }
    if !view.moved {
        view.show_whole_board();
    }
    let reach = board.inflate(framing.spare_room);
    view.middle = view.middle.clamp(reach.min, reach.max);
}

impl CameraView {
    /// Zooms so that what is `offset` points from the middle stays where it is.
    fn zoom(&mut self, factor: f32, offset: Vec2) {
        let smallest = (self.fitted_tile / 2.0).min(self.tile);
        let tile = (self.tile * factor).clamp(smallest, LARGEST_TILE);
        self.middle += offset / self.tile - offset / tile;
        self.tile = tile;
        self.moved = true;
    }

    fn shows_all_of(&self, board: Rect, room: Vec2) -> bool {
        let seen = Rect::from_center_size(self.middle, room / self.tile).inflate(0.2);
        seen.union(board) == seen
    }

    /// Works out the size of tile at which `board` fits into `room` points.
    fn fit(&mut self, board: Rect, room: Vec2, largest_tile: f32) {
        self.fitted_area = board;
        self.fitted_room = room;
        let inside_margins = (room - 2.0 * MARGIN).max(Vec2::splat(8.0));
        self.fitted_tile = (inside_margins / board.size())
            .min_element()
            .min(largest_tile);
    }

    fn show_whole_board(&mut self) {
        self.middle = self.fitted_area.center();
        // Tiles of a whole number of points have even grid lines.
        self.tile = if self.fitted_tile >= SMALLEST_DRAWN_TILE {
            self.fitted_tile.floor()
        } else {
            self.fitted_tile
        };
    }

    /// Moves a share of the way toward `point`, but keeps the board's edge at the edge of the view.
    fn follow(&mut self, point: Vec2, share: f32) {
        let board = self.fitted_area;
        let half_view = (self.fitted_room / self.tile / 2.0).min(board.size() / 2.0);
        let goal = point.max(board.min + half_view).min(board.max - half_view);
        self.middle = self.middle.lerp(goal, share);
    }
}

/// The room for the pane of this index. In a tiny window it is still large enough to divide by.
fn pane_rect(layout: &ScreenLayout, index: usize) -> egui::Rect {
    let rect = layout.panes.get(index).unwrap_or(&layout.stage);
    egui::Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::splat(16.0)))
}

/// Points each pane's camera at the view.
pub fn place_cameras(
    mut panes: Query<(&mut Pane, &mut Camera, &mut Projection, &mut Transform)>,
    view: Res<CameraView>,
    layout: Res<ScreenLayout>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    let pixels_a_point = gui.pixels_per_point();
    for (mut pane, mut camera, mut projection, mut transform) in &mut panes {
        pane.rect = pane_rect(&layout, pane.index);
        pane.origin =
            (pane.rect.center() - egui::vec2(view.middle.x, -view.middle.y) * view.tile).round();
        pane.tile = view.tile;
        pane.shape = map.shape();

        // A viewport is in whole pixels, and must lie within the window.
        let top_left = (layout.screen.clamp(pane.rect.min) * pixels_a_point).round();
        let bottom_right = (layout.screen.clamp(pane.rect.max) * pixels_a_point).round();
        let pixels = y_up(bottom_right - top_left).abs();
        camera.is_active = pixels.min_element() >= 1.0;
        camera.viewport = camera.is_active.then(|| Viewport {
            physical_position: UVec2::new(top_left.x as u32, top_left.y as u32),
            physical_size: pixels.as_uvec2(),
            ..default()
        });

        let tiles_across = pixels.max(Vec2::ONE) / (pixels_a_point * view.tile);
        *projection = Projection::Orthographic(OrthographicProjection {
            scaling_mode: ScalingMode::Fixed {
                width: tiles_across.x,
                height: tiles_across.y,
            },
            ..OrthographicProjection::default_2d()
        });
        let middle = top_left.lerp(bottom_right, 0.5) / pixels_a_point;
        transform.translation = pane.to_world(middle).extend(0.0);
    }
}
