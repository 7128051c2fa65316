//! A level as both editors' readers describe it, and the steps that turn it into a map.

use std::{collections::BTreeSet, rc::Rc};

use super::{
    chunk::TileChunk,
    costs::{self, CostScale},
    geometry::{Affine, BoardCanvas, MapGrid, ObjectShape, TileImage},
    layer::{TileEffects, TileLayer, TileTable},
    lists::{comma_list, quoted_list},
    names::{Endpoint, EndpointKind},
    walls::{CandidateId, WallCandidates, WallChoice, list_layers},
};
use crate::{
    Board, Moves,
    formats::{Loaded, Map, NO_WALLS, ReadError, ReadOptions, input::MAX_BYTES},
};

/// A Tiled object or an LDtk entity: something that is placed freely, and not in a cell.
pub(super) struct LevelObject {
    /// Present if it marks the start or a goal. Such an object is never a wall.
    pub endpoint: Option<Endpoint>,
    pub candidates: Vec<CandidateId>,
    pub shape: ObjectShape,
    /// Present if it is a tile with collision shapes. Those then block instead of `shape`.
    pub image: Option<PlacedImage>,
}

/// A tile's image, somewhere in the level.
pub(super) struct PlacedImage {
    pub image: Rc<TileImage>,
    /// From the image's pixels to the board's.
    pub transform: Affine,
}

impl LevelObject {
    fn draw_as_wall(&self, canvas: &mut BoardCanvas) -> Result<(), ReadError> {
        let Some(placed) = &self.image else {
            return canvas.block_shape(&self.shape);
        };
        let grid = canvas.grid;
        for shape in placed.image.placed_shapes(placed.transform, &grid) {
            canvas.block_shape(&shape)?;
        }
        Ok(())
    }
}

/// Everything in a level that could matter to a board, before the walls are chosen.
#[derive(Default)]
pub(super) struct EditorLevel<'a> {
    pub candidates: WallCandidates,
    pub tile_tables: Vec<TileTable>,
    /// In drawing order: a later layer's cost replaces an earlier one's.
    pub layers: Vec<TileLayer<'a>>,
    pub objects: Vec<LevelObject>,
    /// The names of the tile properties that give costs.
    pub cost_names: BTreeSet<String>,
    /// The names of things whose collision shapes are not treated as walls.
    pub collectables: BTreeSet<String>,
    /// For each other file that could not be read, a message that says why.
    pub unreadable_files: Vec<String>,
    pub notices: Vec<String>,
}

impl EditorLevel<'_> {
    /// Chooses the walls, draws the board, and says in notices what was decided.
    ///
    /// In LDtk each layer has a tile size of its own, so the board's grid depends on which layers
    /// are drawn. `make_grid` is given the smallest such size.
    pub fn into_map(
        self,
        options: &ReadOptions,
        make_grid: impl FnOnce(Option<f64>) -> MapGrid,
    ) -> Result<Loaded, ReadError> {
        let is_guess = options.walls.is_empty();
        let walls = self.candidates.choose(&options.walls)?;
        let effects: Vec<_> = self
            .tile_tables
            .iter()
            .map(|table| TileEffects::new(table, &walls))
            .collect();
        // The other layers are only decoration.
        let drawn_layers: Vec<_> = self
            .layers
            .iter()
            .filter(|layer| {
                walls.includes_any(&layer.candidates) || effects[layer.table].change_board
            })
            .collect();
        let tile_sizes = drawn_layers.iter().filter_map(|layer| layer.tile_size);
        let grid = make_grid(tile_sizes.reduce(f64::min));
        self.check_limits(&grid)?;
        if is_guess && walls.descriptions.is_empty() && self.cost_names.is_empty() {
            return Err(self.cannot_guess(walls));
        }

        let scale = self.cost_scale(&effects)?;
        let mut canvas = BoardCanvas::new(grid, scale.factor)?;
        for layer in drawn_layers {
            layer.draw(&walls, &effects[layer.table], scale, &mut canvas)?;
        }
        for object in &self.objects {
            if object.endpoint.is_none() && walls.includes_any(&object.candidates) {
                object.draw_as_wall(&mut canvas)?;
            }
        }
        let mut map = Map::new(canvas.into_board()?);
        if grid.hex().is_some() {
            map.options.moves = Moves::Hex;
        }

        let mut notices = self.notices.clone();
        notices.push(walls_notice(&map.board, &walls));
        if is_guess {
            self.explain_guess(&walls, &mut notices);
        }
        self.explain_costs(&map.board, scale, &mut notices);
        if !self.unreadable_files.is_empty() {
            notices.push(format!(
                "{}; any walls or costs marked there are left out",
                comma_list(&self.unreadable_files)
            ));
        }
        self.place_cat_and_bones(&mut map.board, &grid, &mut notices);
        Ok(Loaded {
            notices,
            layers: walls.offered,
            level_grid: Some(grid.level_grid()),
            ..Loaded::new(map)
        })
    }

    /// Refuses a level that is too large, before any of its tiles is decoded.
    fn check_limits(&self, grid: &MapGrid) -> Result<(), ReadError> {
        Board::check_size(grid.size.x, grid.size.y)?;
        let chunks = self.layers.iter().flat_map(|layer| &layer.chunks);
        let bytes = chunks
            .map(TileChunk::decompressed_bytes)
            .fold(0, u64::saturating_add);
        if bytes > MAX_BYTES {
            return Err(ReadError::new(
                "decompressed, its layers would be larger than the limit of 128 MiB",
            ));
        }
        Ok(())
    }

    /// Only the costs that are used on the map affect the scale. Finding them takes an extra pass
    /// over the tiles, which is skipped if every cost in the tilesets is whole.
    fn cost_scale(&self, effects: &[TileEffects]) -> Result<CostScale, ReadError> {
        let tiles = self.tile_tables.iter().flat_map(TileTable::values);
        if tiles.filter_map(|tile| tile.cost).all(costs::is_whole) {
            return Ok(CostScale::ONE);
        }
        // A set cannot hold floats, so it holds their bits.
        let mut used = BTreeSet::new();
        for layer in &self.layers {
            layer.visit_costs(&effects[layer.table], |cost| {
                used.insert(cost.to_bits());
            })?;
        }
        let used: Vec<_> = used.into_iter().map(f64::from_bits).collect();
        Ok(CostScale::fitting(&used))
    }

    /// The error for a level where nothing looks like a wall. It carries the candidates, for the
    /// game to offer.
    fn cannot_guess(&self, walls: WallChoice) -> ReadError {
        let unreadable = if self.unreadable_files.is_empty() {
            String::new()
        } else {
            format!(" ({})", comma_list(&self.unreadable_files))
        };
        let advice = format!(
            "choose with --walls NAME from {}, or say --walls {NO_WALLS}",
            list_layers(&walls.offered)
        );
        let message = format!("nothing says which layers are walls{unreadable}: {advice}");
        ReadError::new(message).offering(walls.offered)
    }

    fn explain_guess(&self, walls: &WallChoice, notices: &mut Vec<String>) {
        let mut not_chosen = walls.offered.clone();
        not_chosen.retain(|layer| !layer.blocks);
        if !not_chosen.is_empty() {
            notices.push(format!(
                "that is a guess; --walls NAME overrides it, and can also name {}",
                list_layers(&not_chosen)
            ));
        }
        if !self.collectables.is_empty() {
            notices.push(format!(
                "collision shapes in {} are treated as things to touch, not as walls",
                quoted_list(&self.collectables)
            ));
        }
    }

    fn explain_costs(&self, board: &Board, scale: CostScale, notices: &mut Vec<String>) {
        if self.cost_names.is_empty() {
            return;
        }
        let costs = board.tiles().iter().filter_map(|tile| tile.cost());
        let count = costs.filter(|&cost| cost != scale.factor).count();
        let comparison = if scale.factor == 1 {
            "above 1"
        } else {
            "unlike plain floor"
        };
        notices.push(format!(
            "costs ({count} tiles {comparison}) are taken from the tile property {}",
            quoted_list(&self.cost_names)
        ));
        if let Some(notice) = scale.notice() {
            notices.push(notice);
        }
    }

    /// Puts the cat on the first usable start, and a bone on every usable goal.
    fn place_cat_and_bones(&self, board: &mut Board, grid: &MapGrid, notices: &mut Vec<String>) {
        let mut endpoints = Vec::new();
        for object in &self.objects {
            if let Some(endpoint) = &object.endpoint {
                endpoints.push((endpoint, object.shape.centre()));
            }
        }
        endpoints.sort_by_key(|(endpoint, _)| endpoint.kind);

        let mut cat = None;
        let mut bones = Vec::new();
        let mut placed = Vec::new();
        let mut left_out = Vec::new();
        for (Endpoint { kind, name }, centre) in endpoints {
            let Some(pos) = grid.board_pos(grid.cell_at(centre)) else {
                left_out.push(format!("`{name}` (off the board)"));
                continue;
            };
            if board.tile(pos).is_blocked() {
                left_out.push(format!("`{name}` (on a wall at {pos})"));
            } else if *kind == EndpointKind::Goal {
                bones.push(pos);
                placed.push(format!("`{name}` at {pos} is a bone"));
            } else if cat.is_some() {
                left_out.push(format!("`{name}` (another start, at {pos})"));
            } else {
                cat = Some(pos);
                placed.push(format!("`{name}` at {pos} is the cat"));
            }
        }
        board.set_cat(cat);
        board.set_bones(bones);
        if !placed.is_empty() {
            notices.push(comma_list(&placed));
        }
        if !left_out.is_empty() {
            notices.push(format!("left out: {}", comma_list(&left_out)));
        }
    }
}

/// Says how many walls there are, and which candidates they come from.
fn walls_notice(board: &Board, walls: &WallChoice) -> String {
    let tiles = board.tiles().iter();
    let count = tiles.filter(|tile| tile.is_blocked()).count();
    let sources = if walls.descriptions.is_empty() {
        "nothing".into()
    } else {
        comma_list(&walls.descriptions)
    };
    format!(
        "walls ({count} of {}×{} tiles) are taken from {sources}",
        board.width(),
        board.height()
    )
}
