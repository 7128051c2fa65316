//! Which part of the board is in view. Each pane is a Bevy camera with a viewport of its own.

use std::ops::Range;

use bevy::{
    camera::{CameraOutputMode, ScalingMode, Viewport, visibility::RenderLayers},
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    math::vec2,
};
use bevy_egui::egui::Rect;

use super::prelude::*;

/// Points across a tile.
const LARGEST_TILE: f32 = 256.0;
const LARGEST_FITTED_TILE: f32 = 128.0;
const LARGEST_FITTED_NODE: f32 = 76.0;
const FOLLOWING_TILE: f32 = 34.0;
/// Below this many points a tile, the board is drawn from a texture rather than from tile entities.
const SMALLEST_DRAWN_TILE: f32 = 16.0;
/// Room round a fitted board for its row and column numbers.
const MARGIN: f32 = 22.0;
/// What one press zooms by.
pub const ZOOM: f32 = 1.25;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CameraView>()
        .add_observer(move_camera)
        .add_observer(show_only_in_own_pane);
    app.add_systems(Startup, |mut commands: Commands| {
        _ = commands.spawn(pane(0))
    });
    app.add_systems(
        Update,
        (aim_view, place_cameras).chain().in_set(Phase::Camera),
    );
}

/// A board's place on the screen.
#[derive(Component, Clone, Debug, PartialEq)]
pub struct Pane {
    /// Which of the live search's runs it shows.
    pub index: usize,
    pub rect: Rect,
    /// Where the board's top-left corner is.
    pub origin: Pos2,
    /// Points across a tile.
    pub tile: f32,
    pub shape: TileShape,
}

pub fn pane(index: usize) -> impl Bundle {
    let pane = Pane {
        index,
        rect: Rect::NOTHING,
        origin: Pos2::ZERO,
        tile: 1.0,
        shape: TileShape::Square,
    };
    // Cameras draw into one picture, which the first wipes and the panels' camera puts on the screen.
    let clear_color = if index == 0 {
        ClearColorConfig::Default
    } else {
        ClearColorConfig::None
    };
    let camera = Camera {
        order: index as isize,
        clear_color,
        output_mode: CameraOutputMode::Skip,
        ..default()
    };
    (
        Name::new("Pane"),
        pane,
        plain_camera(camera),
        RenderLayers::layer(index),
    )
}

/// A 2D camera with none of the effects that would slow a software renderer.
pub fn plain_camera(camera: Camera) -> impl Bundle {
    (
        Camera2d,
        camera,
        Msaa::Off,
        Tonemapping::None,
        DebandDither::Disabled,
    )
}

/// Only this pane's camera sees the entity, and it is despawned with the pane.
#[derive(Component)]
#[relationship(relationship_target = PaneContents)]
pub struct InPane(pub Entity);

#[derive(Component)]
#[relationship_target(relationship = InPane, linked_spawn)]
pub struct PaneContents(Vec<Entity>);

fn show_only_in_own_pane(
    added: On<Add, InPane>,
    mut commands: Commands,
    contents: Query<&InPane>,
    panes: Query<&Pane>,
) -> Result {
    let pane = panes.get(contents.get(added.entity)?.0)?;
    commands
        .entity(added.entity)
        .insert(RenderLayers::layer(pane.index));
    Ok(())
}

/// The view starts close to this cat, and follows it as it walks.
#[derive(Component)]
pub struct CameraTarget;

/// Where the panes look. Side by side, they all look at the same place.
#[derive(Resource, Default)]
pub struct CameraView {
    middle: Vec2,
    tile: f32,
    /// The size of tile at which the whole board fits.
    fitted: f32,
    /// Whether the player has zoomed or panned; until then the board is kept fitted.
    moved: bool,
    /// The id and size of the map that it was aimed at.
    subject: (u64, Vec2),
    /// What is fitted, and the room that it was fitted to.
    framed: (bevy::math::Rect, Vec2),
}

#[derive(Event, Clone, Copy)]
pub enum MoveCamera {
    /// Zooms about a point on the screen, or else the middle.
    Zoom(f32, Option<Pos2>),
    /// Moves the board by this many points.
    Pan(egui::Vec2),
    Fit,
    /// Pans until this tile is in view.
    Reveal(Pos),
}

/// A distance on the screen, with y up as in the world.
fn upward(points: egui::Vec2) -> Vec2 {
    vec2(points.x, -points.y)
}

fn move_camera(request: On<MoveCamera>, mut view: ResMut<CameraView>, panes: Query<&Pane>) {
    let view = &mut *view;
    let Some(first) = panes.iter().next().filter(|_| view.tile > 0.0) else {
        return;
    };
    match *request {
        MoveCamera::Zoom(factor, about) => {
            let rect = panes
                .iter()
                .map(|pane| pane.rect)
                .find(|rect| about.is_some_and(|about| rect.contains(about)));
            let offset = about
                .zip(rect)
                .map_or(Vec2::ZERO, |(about, rect)| upward(about - rect.center()));
            let tile = (view.tile * factor).clamp((view.fitted / 2.0).min(view.tile), LARGEST_TILE);
            view.middle += offset / view.tile - offset / tile;
            (view.tile, view.moved) = (tile, true);
        }
        MoveCamera::Pan(by) => {
            (view.middle, view.moved) = (view.middle - upward(by) / view.tile, true)
        }
        MoveCamera::Fit => (view.moved, view.framed) = default(),
        MoveCamera::Reveal(pos) => {
            let reach = (upward(first.rect.size()).abs() / view.tile / 2.0 - 1.0).max(Vec2::ZERO);
            view.middle = view.middle.clamp(
                first.shape.centre(pos) - reach,
                first.shape.centre(pos) + reach,
            );
        }
    }
}

fn rect_of(layout: &Layout, pane: usize) -> Rect {
    let rect = layout.panes.get(pane).unwrap_or(&layout.stage);
    Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::splat(16.0)))
}

pub fn aim_view(
    mut view: ResMut<CameraView>,
    target: Option<Single<(&Transform, &PathFollower), With<CameraTarget>>>,
    layout: Res<Layout>,
    map: ShownMap,
    settings: Res<Settings>,
    (hand, time): (Res<Hand>, Res<Time>),
) {
    let (room, mut board) = (
        upward(rect_of(&layout, 0).size()).abs(),
        map.shape().bounds(map.board()),
    );
    let is_graph = map.board().is_graph();
    let target = target.map(|target| (target.0.translation.xy(), target.1.is_walking()));
    let subject = (
        map.version().0,
        if is_graph { Vec2::ZERO } else { board.size() },
    );
    if view.subject != subject {
        let middle = target.map_or(board.center(), |(at, _)| at);
        *view = CameraView {
            middle,
            tile: FOLLOWING_TILE,
            moved: target.is_some(),
            subject,
            ..default()
        };
    }
    // A graph that is being drawn holds still, for as long as all of it can be seen.
    let seen = bevy::math::Rect::from_center_size(view.middle, room / view.tile).inflate(0.2);
    if is_graph && view.framed.1 == room && (hand.is_drawing() || seen.union(board) == seen) {
        board = view.framed.0;
    }
    view.framed = (board, room);
    let (size, largest) = (
        board.size(),
        if is_graph {
            LARGEST_FITTED_NODE
        } else {
            LARGEST_FITTED_TILE
        },
    );
    view.fitted = ((room - 2.0 * MARGIN).max(Vec2::splat(8.0)) / size)
        .min_element()
        .min(largest);
    if let Some((at, true)) = target {
        let pull = if settings.reduced_motion {
            1.0
        } else {
            1.0 - (-4.0 * time.delta_secs()).exp()
        };
        // The edge of the board stays at the edge of the view.
        let half = (room / view.tile / 2.0).min(size / 2.0);
        view.middle = view
            .middle
            .lerp(at.max(board.min + half).min(board.max - half), pull);
    }
    if !view.moved {
        view.middle = board.center();
        view.tile = if view.fitted >= SMALLEST_DRAWN_TILE {
            view.fitted.floor()
        } else {
            view.fitted
        };
    }
    // A graph may be given more lawn to grow on.
    let reach = if is_graph { board.inflate(6.0) } else { board };
    view.middle = view.middle.clamp(reach.min, reach.max);
}

pub fn place_cameras(
    mut panes: Query<(&mut Pane, &mut Camera, &mut Projection, &mut Transform)>,
    view: Res<CameraView>,
    layout: Res<Layout>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    let scale = gui.pixels_per_point();
    for (mut pane, mut camera, mut projection, mut transform) in &mut panes {
        let rect = rect_of(&layout, pane.index);
        let origin =
            (rect.center() - egui::vec2(view.middle.x, -view.middle.y) * view.tile).round();
        *pane = Pane {
            index: pane.index,
            rect,
            origin,
            tile: view.tile,
            shape: map.shape(),
        };

        // A viewport is in whole pixels, and must lie within the window.
        let [min, max] =
            [rect.min, rect.max].map(|corner| (layout.screen.clamp(corner) * scale).round());
        let size = upward(max - min).abs();
        camera.is_active = size.min_element() >= 1.0;
        let (physical_position, physical_size) =
            (UVec2::new(min.x as u32, min.y as u32), size.as_uvec2());
        camera.viewport = camera.is_active.then(|| Viewport {
            physical_position,
            physical_size,
            ..default()
        });
        let Vec2 {
            x: width,
            y: height,
        } = size.max(Vec2::ONE) / (scale * view.tile);
        let scaling_mode = ScalingMode::Fixed { width, height };
        *projection = OrthographicProjection {
            scaling_mode,
            ..OrthographicProjection::default_2d()
        }
        .into();
        transform.translation = pane.to_world(min.lerp(max, 0.5) / scale).extend(0.0);
    }
}

/// The tiles that a pane shows, whole or in part.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Visible {
    pub columns: Range<u32>,
    pub rows: Range<u32>,
}

impl Visible {
    pub fn contains(&self, pos: Pos) -> bool {
        self.columns.contains(&pos.x) && self.rows.contains(&pos.y)
    }

    /// A tile's place among [`Self::tiles`].
    pub fn index_of(&self, pos: Pos) -> Option<usize> {
        let (columns, rows) = (&self.columns, &self.rows);
        self.contains(pos).then(|| {
            (pos.y - rows.start) as usize * columns.len() + (pos.x - columns.start) as usize
        })
    }

    pub fn tiles(&self) -> impl Iterator<Item = Pos> {
        self.rows
            .clone()
            .flat_map(|y| self.columns.clone().map(move |x| Pos::new(x, y)))
    }
}

impl Pane {
    pub fn to_screen(&self, point: Vec2) -> Pos2 {
        self.origin + egui::vec2(point.x, -point.y) * self.tile
    }

    pub fn to_world(&self, point: Pos2) -> Vec2 {
        upward(point - self.origin) / self.tile
    }

    pub fn centre(&self, pos: Pos) -> Pos2 {
        self.to_screen(self.shape.centre(pos))
    }

    /// Where the board's bottom-right corner is.
    pub fn far_corner(&self, board: &Board) -> Pos2 {
        let bounds = self.shape.bounds(board);
        self.to_screen(vec2(bounds.max.x, bounds.min.y))
    }

    /// Whether a tile, or the figure on it, may be in view.
    pub fn shows(&self, pos: Pos) -> bool {
        self.rect
            .expand(1.5 * self.tile.max(16.0))
            .contains(self.centre(pos))
    }

    pub fn is_far(&self) -> bool {
        self.tile < SMALLEST_DRAWN_TILE
    }

    /// For a graph this is every node, since their order says nothing of where they are.
    pub fn visible(&self, board: &Board) -> Visible {
        if self.shape.is_graph() {
            return Visible {
                columns: 0..board.width(),
                rows: 0..1,
            };
        }
        let (first, last) = (
            self.shape.cell_at(self.to_world(self.rect.min)),
            self.shape.cell_at(self.to_world(self.rect.max)),
        );
        let overlap = i32::from(self.shape != TileShape::Square);
        let span = |first: i32, last: i32, size: u32| {
            (first - overlap).clamp(0, size as i32) as u32
                ..(last + 1 + overlap).clamp(0, size as i32) as u32
        };
        Visible {
            columns: span(first.x, last.x, board.width()),
            rows: span(first.y, last.y, board.height()),
        }
    }
}
