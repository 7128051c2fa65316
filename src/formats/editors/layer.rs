//! Draws a layer of tiles on the board.
//!
//! A layer holds only tile numbers. A [`TileTable`] says what each number means, and once the walls
//! are chosen, [`TileEffects`] says what each number does to the board.

use std::{
    collections::{BTreeMap, HashMap, hash_map::Entry},
    fmt::Display,
    rc::Rc,
};

use super::{
    chunk::TileChunk,
    costs::CostScale,
    geometry::{BoardCanvas, Stamp, TileImage, Vector, WALL, without_flips},
    walls::{CandidateId, WallChoice},
};
use crate::formats::ReadError;

/// What is known about one tile number.
#[derive(Clone, Default)]
pub(super) struct TileInfo {
    pub candidates: Vec<CandidateId>,
    pub cost: Option<f64>,
    /// Present if the tile has collision shapes. Candidates say whether a tile blocks, and its
    /// shapes say where.
    pub image: Option<Rc<TileImage>>,
    /// The candidate that it has only because it has collision shapes.
    pub shapes_candidate: Option<CandidateId>,
}

/// What is known about each tile number. Numbers that are not in the table are plain floor.
pub(super) type TileTable = BTreeMap<u32, TileInfo>;

/// What one tile number does to the board, once the walls are chosen.
struct TileEffect<'t> {
    tile: u32,
    info: &'t TileInfo,
    /// It blocks in every layer.
    blocks: bool,
    /// It blocks in the layers that do not ignore collision shapes.
    shapes_block: bool,
}

impl TileEffect<'_> {
    fn changes_board(&self) -> bool {
        self.blocks || self.shapes_block || self.info.cost.is_some()
    }
}

/// The effects of all the tiles in one [`TileTable`].
pub(super) struct TileEffects<'t> {
    /// Sorted by tile number. Plain floor is left out, which keeps the look-up for each cell short.
    list: Vec<TileEffect<'t>>,
    /// Whether any tile is a wall or has a cost, whichever layer it is in.
    pub change_board: bool,
}

impl<'t> TileEffects<'t> {
    pub fn new(table: &'t TileTable, walls: &WallChoice) -> Self {
        let mut list = Vec::new();
        for (&tile, info) in table {
            let effect = TileEffect {
                tile,
                info,
                blocks: walls.includes_any(&info.candidates),
                shapes_block: walls.includes_any(info.shapes_candidate.as_slice()),
            };
            // A tile's shapes still matter in a layer where every tile blocks.
            if effect.changes_board() || info.image.is_some() {
                list.push(effect);
            }
        }
        Self {
            change_board: list.iter().any(TileEffect::changes_board),
            list,
        }
    }

    fn get(&self, tile: u32) -> Option<&TileEffect<'t>> {
        let index = self
            .list
            .binary_search_by_key(&without_flips(tile), |effect| effect.tile)
            .ok()?;
        Some(&self.list[index])
    }
}

/// A layer of tiles, which are still encoded as they are in the file.
pub(super) struct TileLayer<'a> {
    pub name: String,
    /// The layer's own candidates, and those of the groups that it is in.
    pub candidates: Vec<CandidateId>,
    /// An index into the level's tile tables.
    pub table: usize,
    /// The side of its tiles in pixels, in an editor where layers can differ in that.
    pub tile_size: Option<f64>,
    /// How far it is moved on the editor's screen, in pixels.
    pub offset: Vector,
    /// In this layer, having collision shapes is not enough to make a tile a wall.
    pub ignores_shapes: bool,
    pub chunks: Vec<TileChunk<'a>>,
}

impl TileLayer<'_> {
    /// Calls `visit` with the cost of each tile that has one, unless the tile is certain to be a
    /// wall.
    pub fn visit_costs(
        &self,
        effects: &TileEffects,
        mut visit: impl FnMut(f64),
    ) -> Result<(), ReadError> {
        self.visit_tiles(|_, tile| {
            if let Some(effect) = effects.get(tile)
                && !effect.blocks
                && let Some(cost) = effect.info.cost
            {
                visit(cost);
            }
        })
    }

    /// Puts the layer's walls and costs on the canvas.
    pub fn draw(
        &self,
        walls: &WallChoice,
        effects: &TileEffects,
        scale: CostScale,
        canvas: &mut BoardCanvas,
    ) -> Result<(), ReadError> {
        let mut painter = LayerPainter::new(self, walls, effects, scale, canvas);
        let mut result = Ok(());
        // Decoding goes on after a drawing error, so that damaged data is reported first.
        self.visit_tiles(|cell, tile| {
            if result.is_ok()
                && let Err(error) = painter.draw_tile(cell, tile)
            {
                result = Err(self.error(error));
            }
        })?;
        result
    }

    fn visit_tiles(&self, mut visit: impl FnMut(Vector<i64>, u32)) -> Result<(), ReadError> {
        for chunk in &self.chunks {
            chunk
                .visit_tiles(&mut visit)
                .map_err(|cause| self.error(cause))?;
        }
        Ok(())
    }

    fn error(&self, cause: impl Display) -> ReadError {
        ReadError::new(format!("layer `{}`: {cause}", self.name))
    }
}

/// Where the first tile of row 0 or row 1 lands, after the layer's offset.
///
/// Hexagons in odd and even rows have different neighbours. Every other tile moves just as one of
/// these two does.
#[derive(Clone, Copy)]
struct FirstTile {
    centre: Vector,
    cell: Vector<i64>,
}

/// Draws the tiles of one layer, with what is the same for all of them worked out once.
struct LayerPainter<'p> {
    canvas: &'p mut BoardCanvas,
    effects: &'p TileEffects<'p>,
    scale: CostScale,
    /// The layer itself is chosen as walls.
    all_block: bool,
    ignores_shapes: bool,
    /// The layer's offset, in the board's directions.
    offset: Vector,
    /// The side of the layer's tiles, if they are larger than the board's.
    large_tile_size: Option<f64>,
    /// For row 0 and row 1.
    first_tiles: [FirstTile; 2],
    /// What each tile number's collision shapes cover in row 0 or row 1.
    stamps: HashMap<(u32, i64), Stamp>,
}

impl<'p> LayerPainter<'p> {
    fn new(
        layer: &TileLayer,
        walls: &WallChoice,
        effects: &'p TileEffects,
        scale: CostScale,
        canvas: &'p mut BoardCanvas,
    ) -> Self {
        let grid = canvas.grid;
        let offset = grid.screen_to_board().apply(layer.offset);
        // A layer that is moved by exactly half a tile goes to the cell nearer to where it came
        // from.
        let nudge = offset.map(f64::signum) / 1024.0;
        let first_tiles = [0, 1].map(|row| {
            let centre = grid.first_centre(row) + offset;
            FirstTile {
                centre,
                cell: grid.cell_at(centre - nudge),
            }
        });
        Self {
            canvas,
            effects,
            scale,
            all_block: walls.includes_any(&layer.candidates),
            ignores_shapes: layer.ignores_shapes,
            offset,
            large_tile_size: layer.tile_size.filter(|&size| size > grid.tile_size.x),
            first_tiles,
            stamps: HashMap::new(),
        }
    }

    fn draw_tile(&mut self, editor_cell: Vector<i64>, tile: u32) -> Result<(), ReadError> {
        let cell = self.canvas.grid.transpose_if_flat_topped(editor_cell);
        let parity = cell.y & 1;
        let first = self.first_tiles[parity as usize];
        let from_first = Vector::new(cell.x, cell.y - parity);
        let target = first.cell + from_first;

        let mut blocks = self.all_block;
        let mut image = None;
        if let Some(effect) = self.effects.get(tile) {
            if let Some(cost) = effect.info.cost {
                self.canvas.paint(target, self.scale.apply(cost));
            }
            blocks |= effect.blocks || (effect.shapes_block && !self.ignores_shapes);
            image = effect.info.image.as_ref();
        }
        if !blocks {
            return Ok(());
        }

        if let Some(image) = image {
            let stamp = match self.stamps.entry((tile, parity)) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => {
                    let grid = &self.canvas.grid;
                    let transform = image.place_in_cell(first.centre, tile, grid);
                    let shapes = image.placed_shapes(transform, grid);
                    entry.insert(self.canvas.make_stamp(shapes)?)
                }
            };
            self.canvas.block_stamp(stamp, from_first)
        } else if let Some(size) = self.large_tile_size {
            let top_left = self.offset + cell.map(|index| index as f64) * size;
            self.canvas.block_square(top_left, size)
        } else {
            self.canvas.paint(target, WALL);
            Ok(())
        }
    }
}
