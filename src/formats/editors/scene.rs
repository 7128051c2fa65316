//! A level in no editor's terms, and how it becomes a map.

use std::{collections::BTreeSet, rc::Rc};

use super::{
    costs::Scale,
    data::Patch,
    geometry::{Affine, Canvas, Frame, Shape, Sprite},
    layer::{Effects, Palette, TileLayer},
    marks::{Choice, MarkId, Marks, joined, listing, quoted},
    words::Role,
};
use crate::{
    Board, Moves, Tile,
    formats::{Loaded, Map, NO_WALLS, ReadError, ReadOptions, input::MAX_BYTES},
};

pub(super) struct Object {
    pub name: String,
    pub role: Option<Role>,
    pub marks: Vec<MarkId>,
    pub shape: Shape,
    /// A placed picture with collision shapes, which block instead of `shape`.
    pub sprite: Option<(Rc<Sprite>, Affine)>,
}

impl Object {
    fn block(&self, canvas: &mut Canvas) -> Result<(), ReadError> {
        let Some((sprite, place)) = &self.sprite else {
            return canvas.block(&self.shape);
        };
        let frame = canvas.frame;
        sprite
            .shapes_at(*place, &frame)
            .try_for_each(|shape| canvas.block(&shape))
    }
}

#[derive(Default)]
pub(super) struct Scene<'a> {
    pub marks: Marks,
    pub palettes: Vec<Palette>,
    /// Bottom first.
    pub layers: Vec<TileLayer<'a>>,
    pub objects: Vec<Object>,
    /// The tile properties that give costs.
    pub cost_names: BTreeSet<String>,
    /// The names of things whose collision shapes are not taken for walls.
    pub collectables: BTreeSet<String>,
    /// Other files that could not be read, each with the reason.
    pub missing: Vec<String>,
    pub notices: Vec<String>,
}

impl Scene<'_> {
    /// `frame` is told the smallest tile size among the layers that block, if they have sizes of their own.
    pub fn into_map(
        mut self,
        how: &ReadOptions,
        frame: impl Fn(Option<f64>) -> Frame,
    ) -> Result<Loaded, ReadError> {
        let choice = self.marks.choose(&how.walls)?;
        let effects: Vec<_> = self
            .palettes
            .iter()
            .map(|palette| Effects::new(palette, &choice))
            .collect();
        let matters =
            |layer: &&TileLayer| choice.blocks_any(&layer.marks) || effects[layer.palette].any;
        let frame = frame(
            self.layers
                .iter()
                .filter(matters)
                .filter_map(|layer| layer.tile_size)
                .reduce(f64::min),
        );
        self.check_limits(frame)?;
        if how.walls.is_empty() && choice.taken.is_empty() && self.cost_names.is_empty() {
            return Err(self.nothing_to_go_by(choice));
        }

        let scale = self.cost_scale(&effects)?;
        let mut canvas = Canvas::new(frame, scale.factor)?;
        for layer in self.layers.iter().filter(matters) {
            layer.draw(
                choice.blocks_any(&layer.marks),
                &effects[layer.palette],
                scale,
                &mut canvas,
            )?;
        }
        for object in self
            .objects
            .iter()
            .filter(|object| object.role.is_none() && choice.blocks_any(&object.marks))
        {
            object.block(&mut canvas)?;
        }
        let mut map = Map::new(canvas.into_board()?);
        self.describe(&map.board, &choice, scale, how.walls.is_empty());
        self.place_ends(&mut map.board, frame);
        if frame.hex().is_some() {
            map.options.moves = Moves::Hex;
        }
        Ok(Loaded {
            notices: self.notices,
            layers: choice.layers,
            ..Loaded::new(map)
        })
    }

    fn check_limits(&self, frame: Frame) -> Result<(), ReadError> {
        Board::check_size(frame.size.0, frame.size.1)?;
        let patches = self.layers.iter().flat_map(|layer| &layer.patches);
        if patches
            .map(Patch::unpacked_bytes)
            .fold(0, u64::saturating_add)
            > MAX_BYTES
        {
            return Err(ReadError::new(
                "decompressed, its layers would be larger than the limit of 128 MiB",
            ));
        }
        Ok(())
    }

    /// Only tiles that are on the map have a say. Finding them takes a pass of its own, which whole costs are spared.
    fn cost_scale(&self, effects: &[Effects]) -> Result<Scale, ReadError> {
        if self
            .palettes
            .iter()
            .flat_map(Palette::values)
            .filter_map(|kind| kind.cost)
            .all(Scale::is_whole)
        {
            return Ok(Scale::ONE);
        }
        let mut used = BTreeSet::new();
        for layer in &self.layers {
            layer.costs(&effects[layer.palette], |cost| {
                _ = used.insert(cost.to_bits())
            })?;
        }
        Ok(Scale::fitting(
            &used.into_iter().map(f64::from_bits).collect::<Vec<_>>(),
        ))
    }

    fn nothing_to_go_by(&self, choice: Choice) -> ReadError {
        let missing = if self.missing.is_empty() {
            String::new()
        } else {
            format!(" ({})", joined(&self.missing))
        };
        let advice = format!(
            "choose with --walls NAME from {}, or say --walls {NO_WALLS}",
            listing(&choice.layers)
        );
        ReadError::new(format!(
            "nothing says which layers are walls{missing}: {advice}"
        ))
        .offering(choice.layers)
    }

    fn describe(&mut self, board: &Board, choice: &Choice, scale: Scale, guessed: bool) {
        let count = |wanted: &dyn Fn(&Tile) -> bool| {
            board.tiles().iter().filter(|tile| wanted(tile)).count()
        };
        let walls = count(&|tile| tile.is_blocked());
        let taken = if choice.taken.is_empty() {
            "nothing".into()
        } else {
            joined(&choice.taken)
        };
        self.notices.push(format!(
            "walls ({walls} of {}×{} tiles) are taken from {taken}",
            board.width(),
            board.height()
        ));
        let others: Vec<_> = choice
            .layers
            .iter()
            .filter(|layer| !layer.blocks)
            .cloned()
            .collect();
        if guessed && !others.is_empty() {
            self.notices.push(format!(
                "that is a guess; --walls NAME overrules it, and can also name {}",
                listing(&others)
            ));
        }
        if guessed && !self.collectables.is_empty() {
            let names = quoted(self.collectables.iter().map(String::as_str));
            self.notices.push(format!(
                "collision shapes in {names} are taken for things to touch, not for walls"
            ));
        }
        if !self.cost_names.is_empty() {
            let names = quoted(self.cost_names.iter().map(String::as_str));
            let marked = count(&|tile| tile.cost().is_some_and(|cost| cost != scale.factor));
            let compared = if scale.factor == 1 {
                "above 1"
            } else {
                "unlike plain floor"
            };
            self.notices.push(format!(
                "costs ({marked} tiles {compared}) are taken from the tile property {names}"
            ));
            self.notices.extend(scale.notice());
        }
        if !self.missing.is_empty() {
            self.notices.push(format!(
                "{}; any walls or costs marked there are left out",
                joined(&self.missing)
            ));
        }
    }

    fn place_ends(&mut self, board: &mut Board, frame: Frame) {
        let mut ends: Vec<_> = self
            .objects
            .iter()
            .filter_map(|object| Some((object.role?, object)))
            .collect();
        ends.sort_by_key(|&(role, _)| role);
        let (mut cat, mut bones) = (None, Vec::new());
        let (mut taken, mut left) = (Vec::new(), Vec::new());
        for (role, Object { name, shape, .. }) in ends {
            match frame.tile_at(shape.centre()) {
                None => left.push(format!("`{name}` (off the board)")),
                Some(at) if board.tile(at).is_blocked() => {
                    left.push(format!("`{name}` (on a wall at {at})"))
                }
                Some(at) if role == Role::Goal => {
                    bones.push(at);
                    taken.push(format!("`{name}` at {at} is a bone"));
                }
                Some(at) if cat.is_some() => {
                    left.push(format!("`{name}` (another start, at {at})"))
                }
                Some(at) => {
                    cat = Some(at);
                    taken.push(format!("`{name}` at {at} is the cat"));
                }
            }
        }
        board.set_cat(cat);
        board.set_bones(bones);
        self.notices
            .extend((!taken.is_empty()).then(|| joined(&taken)));
        self.notices
            .extend((!left.is_empty()).then(|| format!("left out: {}", joined(&left))));
    }
}
