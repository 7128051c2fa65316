//! Draws tiles from far away, as the texels of a texture. There is at most one texel for each
//! point on the screen, so where tiles are smaller than that, only a sample of them is looked at.

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use crate::game::base::{
    Palette,
    art::{Art, Ground},
    shape::{TileShape, cell_of},
};
use crate::game::world::{
    overlay::TileOverlay,
    pane::{BoardView, Pane},
    shown_map::ShownMap,
    shown_search::ShownRun,
    tiles::search_colour,
};
use crate::{Board, Pos, Tile, search::ListStatus};

const DOG_OR_DOOR: Color32 = Color32::from_rgb(170, 106, 52);
const HOME: Color32 = Color32::from_rgb(60, 176, 170);
const CLEAR_TEXEL: [u8; 4] = [0; 4];

/// Which tiles become texels.
#[derive(Hash)]
pub(super) struct TileSampling {
    first: Pos,
    /// From one sampled tile to the next.
    stride: u32,
    columns: u32,
    rows: u32,
    /// Two texels a tile, so that the odd rows of hexagons can be shifted by half a tile.
    staggered: bool,
}

impl TileSampling {
    /// The sampling for `pane`, if it draws a texture and any of the board is in view.
    pub fn of(pane: &Pane, board: &Board) -> Option<Self> {
        let visible = pane.visible(board);
        if pane.view() != BoardView::Texture || visible.is_empty() {
            return None;
        }
        let stride = (1.0 / pane.tile).ceil() as u32;
        // It starts on a multiple of the stride, so that panning does not make it shimmer.
        let first = Pos::new(
            visible.columns.start / stride * stride,
            visible.rows.start / stride * stride,
        );
        Some(Self {
            first,
            stride,
            columns: (visible.columns.end - first.x).div_ceil(stride),
            rows: (visible.rows.end - first.y).div_ceil(stride),
            staggered: pane.shape.indent(1) > 0.0 && pane.tile >= 2.0,
        })
    }

    /// The texture's size.
    pub fn size(&self) -> UVec2 {
        let width = if self.staggered {
            2 * self.columns + 1
        } else {
            self.columns
        };
        UVec2::new(width, self.rows)
    }

    /// The part of the world that the texture covers.
    pub fn world_area(&self, shape: &TileShape) -> Rect {
        let texel_width = if self.staggered { 0.5 } else { 1.0 };
        let texel = Vec2::new(texel_width, shape.row_pitch()) * self.stride as f32;
        let size = texel * self.size().as_vec2();
        let left = self.first.x as f32 + (shape.tile_size().x - 1.0) / 2.0;
        let top = shape.box_centre(cell_of(self.first)).y + shape.row_pitch() / 2.0;
        Rect::new(left, top - size.y, left + size.x, top)
    }

    /// The texture's bytes.
    pub fn draw(
        &self,
        map: &ShownMap,
        run: Option<ShownRun>,
        overlay: Option<&TileOverlay>,
        art: &Art,
        palette: &Palette,
    ) -> Vec<u8> {
        // The open list is only a thin rim from here, so it needs its strongest colours.
        let palette = Palette {
            open: palette.open.strengthened(),
            open_from_bone: palette.open_from_bone.strengthened(),
            ..*palette
        };
        let mut texels = Vec::with_capacity(self.size().element_product() as usize);
        let mut statuses = vec![ListStatus::Unseen; self.columns as usize];
        let mut colours = vec![Color32::TRANSPARENT; self.columns as usize];
        for row in 0..self.rows {
            let y = self.first.y + row * self.stride;
            self.draw_ground(y, map, art, &mut colours);
            if let Some(overlay) = overlay {
                self.draw_overlay(y, overlay, &palette, &mut colours);
            } else if let Some(run) = run {
                run.timeline
                    .statuses_in_row(y, self.first.x, self.stride, run.step, &mut statuses);
                self.draw_search(y, run, &statuses, &palette, &mut colours);
            }
            self.add_row(y, &colours, &mut texels);
        }
        texels.into_flattened()
    }

    fn tile(&self, column: usize, y: u32) -> Pos {
        Pos::new(self.first.x + column as u32 * self.stride, y)
    }

    /// The tiles of row `y`, from the first that is sampled.
    fn tiles_in_row<'a>(&self, board: &'a Board, y: u32) -> &'a [Tile] {
        let width = board.width() as usize;
        &board.tiles()[y as usize * width..][self.first.x as usize..width]
    }

    fn draw_ground(&self, y: u32, map: &ShownMap, art: &Art, colours: &mut [Color32]) {
        let tiles = self.tiles_in_row(map.board(), y);
        let colour_of = |ground: Ground| art.ground_colours[ground as usize];
        let is_diagram = map.scenery().is_none();
        for (column, colour) in colours.iter_mut().enumerate() {
            *colour = match tiles[column * self.stride as usize] {
                Tile::Floor if is_diagram => colour_of(Ground::Floor),
                Tile::Wall if is_diagram => colour_of(Ground::Wall),
                Tile::Dog | Tile::Door if is_diagram => DOG_OR_DOOR,
                Tile::Home => HOME,
                _ => colour_of(map.ground(self.tile(column, y))),
            };
        }
    }

    fn draw_overlay(
        &self,
        y: u32,
        overlay: &TileOverlay,
        palette: &Palette,
        colours: &mut [Color32],
    ) {
        for (column, colour) in colours.iter_mut().enumerate() {
            if overlay.picks(self.tile(column, y)) {
                *colour = palette.overlay;
            }
        }
    }

    fn draw_search(
        &self,
        y: u32,
        run: ShownRun,
        statuses: &[ListStatus],
        palette: &Palette,
        colours: &mut [Color32],
    ) {
        let tiles = self.tiles_in_row(run.timeline.board(), y);
        // Long stretches are alike, so a colour is worked out only where the status or the kind of
        // tile changes. Only the rainbow depends on more than those.
        let mut last_status = ListStatus::Unseen;
        let mut last_tile = Tile::Floor;
        let mut last_colour = None;
        for (column, (colour, &status)) in colours.iter_mut().zip(statuses).enumerate() {
            if status == ListStatus::Unseen {
                continue;
            }
            let tile = tiles[column * self.stride as usize];
            if status != last_status || tile != last_tile || palette.rainbow {
                last_status = status;
                last_tile = tile;
                last_colour = search_colour(palette, run, self.tile(column, y), status, false);
            }
            *colour = last_colour.unwrap_or(*colour);
        }
    }

    fn add_row(&self, y: u32, colours: &[Color32], texels: &mut Vec<[u8; 4]>) {
        if !self.staggered {
            texels.extend(colours.iter().map(Color32::to_array));
            return;
        }
        let is_shifted = y % 2 == 1;
        if is_shifted {
            texels.push(CLEAR_TEXEL);
        }
        texels.extend(colours.iter().flat_map(|colour| [colour.to_array(); 2]));
        if !is_shifted {
            texels.push(CLEAR_TEXEL);
        }
    }
}
