//! A pane is a view of the board in part of the window. There is one, or in the Compare tab two.
//!
//! Each is a Bevy camera with a viewport and a render layer of its own. In the world a tile is one
//! unit wide and y points up; on the screen, places are in points and y points down.

use std::ops::Range;

use bevy::{
    camera::{CameraOutputMode, visibility::RenderLayers},
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    prelude::*,
};
use bevy_egui::egui::{self, Pos2, Rect};

use crate::game::base::{art::SpriteSheet, shape::TileShape};
use crate::{Board, Pos};

/// Below this many points a tile, the board is drawn from a texture rather than from tile entities.
pub(super) const SMALLEST_DRAWN_TILE: f32 = 16.0;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(show_only_in_own_pane);
    app.add_systems(Startup, spawn_first_pane);
}

/// A board's place on the screen.
#[derive(Component, Clone, Debug, PartialEq)]
pub struct Pane {
    /// Which run of the search it shows.
    pub index: usize,
    pub rect: Rect,
    /// Where the board's top-left corner is.
    pub origin: Pos2,
    /// Points across a tile.
    pub tile: f32,
    pub shape: TileShape,
}

/// How a pane draws its board.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BoardView {
    /// Close up, with an entity for each tile.
    Tiles,
    /// From far away, as one texture.
    Texture,
    /// As a graph's nodes and edges.
    Nodes,
}

/// Only this pane's camera sees the entity, and it is despawned with the pane.
#[derive(Component, PartialEq)]
#[relationship(relationship_target = PaneContents)]
pub struct InPane(pub Entity);

#[derive(Component)]
#[relationship_target(relationship = InPane, linked_spawn)]
pub struct PaneContents(Vec<Entity>);

/// The tiles that a pane shows, whole or in part.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VisibleTiles {
    pub columns: Range<u32>,
    pub rows: Range<u32>,
}

fn spawn_first_pane(mut commands: Commands) {
    commands.spawn(pane_bundle(0));
}

pub fn pane_bundle(index: usize) -> impl Bundle {
    let pane = Pane {
        index,
        rect: Rect::NOTHING,
        origin: Pos2::ZERO,
        tile: 1.0,
        shape: TileShape::Square,
    };
    // All the cameras draw into one picture. The first wipes it, and the panels' camera puts it on
    // the screen.
    let camera = Camera {
        order: index as isize,
        clear_color: if index == 0 {
            ClearColorConfig::Default
        } else {
            ClearColorConfig::None
        },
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

fn show_only_in_own_pane(
    added: On<Add, InPane>,
    mut commands: Commands,
    contents: Query<&InPane>,
    panes: Query<&Pane>,
) -> Result {
    let &InPane(pane) = contents.get(added.entity)?;
    let layer = RenderLayers::layer(panes.get(pane)?.index);
    commands.entity(added.entity).insert(layer);
    Ok(())
}

/// A distance on the screen, with y up as in the world.
pub(super) fn y_up(points: egui::Vec2) -> Vec2 {
    Vec2::new(points.x, -points.y)
}

impl InPane {
    pub fn is(&self, pane: Entity) -> bool {
        *self == Self(pane)
    }
}

impl Pane {
    pub fn view(&self) -> BoardView {
        match self.shape {
            TileShape::Nodes(_) => BoardView::Nodes,
            _ if self.is_far() => BoardView::Texture,
            _ => BoardView::Tiles,
        }
    }

    /// Whether its tiles are too small for any detail.
    pub fn is_far(&self) -> bool {
        self.tile < SMALLEST_DRAWN_TILE
    }

    /// The first pane has the ginger cat, and the second its grey rival.
    pub fn cat_sheet(&self) -> SpriteSheet {
        if self.index == 0 {
            SpriteSheet::Cat
        } else {
            SpriteSheet::Rival
        }
    }

    pub fn to_screen(&self, point: Vec2) -> Pos2 {
        self.origin + egui::vec2(point.x, -point.y) * self.tile
    }

    pub fn to_world(&self, point: Pos2) -> Vec2 {
        y_up(point - self.origin) / self.tile
    }

    /// The cell under a point of the screen, on the board or off it.
    pub fn cell_at(&self, point: Pos2) -> IVec2 {
        self.shape.cell_at(self.to_world(point))
    }

    /// Where the middle of a tile is on the screen.
    pub fn centre(&self, pos: Pos) -> Pos2 {
        self.to_screen(self.shape.centre(pos))
    }

    /// Where the board's bottom-right corner is on the screen.
    pub fn far_corner(&self, board: &Board) -> Pos2 {
        let bounds = self.shape.bounds(board);
        self.to_screen(Vec2::new(bounds.max.x, bounds.min.y))
    }

    /// Whether a tile, or the figure on it, may be in view.
    pub fn shows(&self, pos: Pos) -> bool {
        let reach = 1.5 * self.tile.max(SMALLEST_DRAWN_TILE);
        self.rect.expand(reach).contains(self.centre(pos))
    }

    pub fn visible(&self, board: &Board) -> VisibleTiles {
        let overlap = match self.shape {
            // The order of a graph's nodes says nothing of where they are, so any may be in view.
            TileShape::Nodes(_) => {
                return VisibleTiles {
                    columns: 0..board.width(),
                    rows: 0..1,
                };
            }
            TileShape::Square => 0,
            // These reach into the next row or column.
            TileShape::Hex | TileShape::Triangle => 1,
        };
        let size = IVec2::new(board.width() as i32, board.height() as i32);
        let start = (self.cell_at(self.rect.min) - overlap)
            .clamp(IVec2::ZERO, size)
            .as_uvec2();
        let end = (self.cell_at(self.rect.max) + 1 + overlap)
            .clamp(IVec2::ZERO, size)
            .as_uvec2();
        VisibleTiles {
            columns: start.x..end.x,
            rows: start.y..end.y,
        }
    }
}

impl VisibleTiles {
    pub fn is_empty(&self) -> bool {
        self.columns.is_empty() || self.rows.is_empty()
    }

    pub fn contains(&self, pos: Pos) -> bool {
        self.columns.contains(&pos.x) && self.rows.contains(&pos.y)
    }

    /// A tile's place among [`Self::tiles`].
    pub fn index_of(&self, pos: Pos) -> Option<usize> {
        if !self.contains(pos) {
            return None;
        }
        let row = (pos.y - self.rows.start) as usize;
        let column = (pos.x - self.columns.start) as usize;
        Some(row * self.columns.len() + column)
    }

    /// All of them, row by row.
    pub fn tiles(&self) -> impl Iterator<Item = Pos> {
        self.rows
            .clone()
            .flat_map(|y| self.columns.clone().map(move |x| Pos::new(x, y)))
    }
}
