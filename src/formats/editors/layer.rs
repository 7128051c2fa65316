//! A layer of tiles, and how it goes on the canvas.

use std::{
    collections::{BTreeMap, HashMap, hash_map::Entry},
    fmt::Display,
    rc::Rc,
};

use super::{
    costs::Scale,
    data::Patch,
    geometry::{Canvas, Point, Sprite, Stamp, WALL, WITHOUT_FLIPS},
    marks::{Choice, MarkId},
};
use crate::formats::ReadError;

/// What is known about one tile number.
#[derive(Clone, Default)]
pub(super) struct Kind {
    pub marks: Vec<MarkId>,
    pub cost: Option<f64>,
    /// If it has collision shapes. Marks say whether a tile blocks, and its shapes say where.
    pub sprite: Option<Rc<Sprite>>,
    /// The mark that it has for those shapes alone.
    pub shape_mark: Option<MarkId>,
}

pub(super) type Palette = BTreeMap<u32, Kind>;

/// What a kind of tile does, once the walls are chosen.
struct Effect<'p> {
    tile: u32,
    kind: &'p Kind,
    blocks: bool,
    shapes_block: bool,
}

/// The effects of a palette, in order of tile number.
pub(super) struct Effects<'p> {
    list: Vec<Effect<'p>>,
    /// Whether any tile is more than plain floor by itself.
    pub any: bool,
}

impl<'p> Effects<'p> {
    pub fn new(palette: &'p Palette, choice: &Choice) -> Self {
        let effect = |(&tile, kind): (&u32, &'p Kind)| {
            let shapes_block = choice.blocks_any(kind.shape_mark.as_slice());
            Effect {
                tile,
                kind,
                blocks: choice.blocks_any(&kind.marks),
                shapes_block,
            }
        };
        let acts =
            |effect: &Effect| effect.blocks || effect.shapes_block || effect.kind.cost.is_some();
        let list: Vec<_> = palette
            .iter()
            .map(effect)
            .filter(|it| acts(it) || it.kind.sprite.is_some())
            .collect();
        Self {
            any: list.iter().any(acts),
            list,
        }
    }

    fn of(&self, tile: u32) -> Option<&Effect<'p>> {
        self.list
            .binary_search_by_key(&(tile & WITHOUT_FLIPS), |effect| effect.tile)
            .ok()
            .map(|found| &self.list[found])
    }
}

#[derive(Default)]
pub(super) struct TileLayer<'a> {
    pub name: String,
    /// The layer's own, and its groups'.
    pub marks: Vec<MarkId>,
    /// An index into the scene's palettes.
    pub palette: usize,
    /// The side of its tiles, where layers can differ.
    pub tile_size: Option<f64>,
    /// On the editor's screen.
    pub offset: Point,
    /// Collision shapes alone make no wall here.
    pub ignores_shapes: bool,
    pub patches: Vec<Patch<'a>>,
}

impl TileLayer<'_> {
    /// Passes on the cost of each tile that has one and is not a wall for certain.
    pub fn costs(&self, effects: &Effects, mut take: impl FnMut(f64)) -> Result<(), ReadError> {
        self.for_each(|_, _, tile| {
            effects
                .of(tile)
                .filter(|effect| !effect.blocks)
                .and_then(|effect| effect.kind.cost)
                .map(&mut take);
        })
    }

    pub fn draw(
        &self,
        all_block: bool,
        effects: &Effects,
        scale: Scale,
        canvas: &mut Canvas,
    ) -> Result<(), ReadError> {
        let frame = canvas.frame;
        let coarse = self.tile_size.filter(|&size| size > frame.tile.0);
        let offset = frame.screen_to_board().apply(self.offset);
        // Hexagons in odd and even rows have different neighbours, so the first tile of each stands for the rest.
        let centres = [0, 1]
            .map(|row| frame.first_centre(row))
            .map(|(x, y)| (x + offset.0, y + offset.1));
        // A layer exactly between two tiles stays nearer its own place.
        let moved = centres.map(|(x, y)| {
            frame.locate((
                x - offset.0.signum() / 1024.0,
                y - offset.1.signum() / 1024.0,
            ))
        });
        let mut stamps = HashMap::<_, Stamp>::new();
        let mut put = |x: i64, y: i64, tile: u32| {
            let (row, effect) = (y & 1, effects.of(tile));
            let cell = (x + moved[row as usize].0, y - row + moved[row as usize].1);
            if let Some(cost) = effect.and_then(|effect| effect.kind.cost) {
                canvas.paint(cell.0, cell.1, scale.apply(cost));
            }
            if !all_block
                && !effect.is_some_and(|it| it.blocks || it.shapes_block && !self.ignores_shapes)
            {
                return Ok(());
            }
            if let Some(sprite) = effect.and_then(|effect| effect.kind.sprite.as_ref()) {
                let stamp = match stamps.entry((tile, row)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        let place = sprite.in_cell(centres[row as usize], tile, &frame);
                        new.insert(canvas.stamp(sprite.shapes_at(place, &frame))?)
                    }
                };
                canvas.block_stamp(stamp, x, y - row)
            } else if let Some(size) = coarse {
                canvas.block_square(
                    (offset.0 + x as f64 * size, offset.1 + y as f64 * size),
                    size,
                )
            } else {
                canvas.paint(cell.0, cell.1, WALL);
                Ok(())
            }
        };
        let mut drawn = Ok(());
        self.for_each(|x, y, tile| {
            let (x, y) = frame.upright((x, y));
            if drawn.is_ok()
                && let Err(error) = put(x, y, tile)
            {
                drawn = Err(self.fault(error));
            }
        })?;
        drawn
    }

    fn for_each(&self, mut take: impl FnMut(i64, i64, u32)) -> Result<(), ReadError> {
        self.patches
            .iter()
            .try_for_each(|patch| patch.for_each(&mut take))
            .map_err(|cause| self.fault(cause))
    }

    fn fault(&self, cause: impl Display) -> ReadError {
        ReadError::new(format!("layer `{}`: {cause}", self.name))
    }
}
