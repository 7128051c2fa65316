//! A level in no editor's terms, and how it becomes a map.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    canvas::{Canvas, Frame, Point, Shape, WALL},
    data::Patch,
    marks::{Choice, MarkId, Marks, joined, listing, quoted},
    words::Role,
};
use crate::{
    Board, Moves, Tile,
    formats::{Loaded, Map, NO_WALLS, ReadError, ReadOptions, input::MAX_BYTES},
};

/// What is known about one tile number.
#[derive(Clone, Default)]
pub(super) struct Kind {
    pub marks: Vec<MarkId>,
    pub cost: Option<u8>,
}

pub(super) type Palette = BTreeMap<u32, Kind>;

pub(super) struct TileLayer<'a> {
    pub name: String,
    /// The layer's own, and its groups'.
    pub marks: Vec<MarkId>,
    /// An index into [`Scene::palettes`].
    pub palette: usize,
    /// The side of its tiles, where layers can differ.
    pub tile_size: Option<f64>,
    pub offset: Point,
    pub patches: Vec<Patch<'a>>,
}

pub(super) struct Object {
    pub name: String,
    pub role: Option<Role>,
    pub marks: Vec<MarkId>,
    pub shape: Shape,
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
    /// Other files that could not be read, each with the reason.
    pub missing: Vec<String>,
    pub notices: Vec<String>,
}

impl Scene<'_> {
    /// `frame` is told the smallest tile size among the layers that block, if they have sizes of their own.
    pub fn into_map(mut self, how: &ReadOptions, frame: impl Fn(Option<f64>) -> Frame) -> Result<Loaded, ReadError> {
        let choice = self.marks.choose(&how.walls)?;
        let effects: Vec<_> = self.palettes.iter().map(|palette| effects(palette, &choice)).collect();
        let matters = |layer: &&TileLayer| choice.blocks_any(&layer.marks) || !effects[layer.palette].is_empty();
        let frame = frame(self.layers.iter().filter(matters).filter_map(|layer| layer.tile_size).reduce(f64::min));
        self.check_limits(frame)?;
        if how.walls.is_empty() && choice.taken.is_empty() && self.cost_names.is_empty() {
            return Err(self.nothing_to_go_by(choice));
        }

        let mut canvas = Canvas::new(frame)?;
        for layer in self.layers.iter().filter(matters) {
            let drawn = draw(layer, choice.blocks_any(&layer.marks), &effects[layer.palette], &mut canvas);
            drawn.map_err(|cause| ReadError::new(format!("layer `{}`: {cause}", layer.name)))?;
        }
        for object in self.objects.iter().filter(|object| object.role.is_none() && choice.blocks_any(&object.marks)) {
            canvas.block(&object.shape)?;
        }
        let mut map = Map::new(canvas.into_board()?);
        self.describe(&map.board, &choice, how.walls.is_empty());
        self.place_ends(&mut map.board, frame);
        if frame.hex_rows.is_some() {
            map.options.moves = Moves::Hex;
        }
        Ok(Loaded { notices: self.notices, layers: choice.layers, ..Loaded::new(map) })
    }

    fn check_limits(&self, frame: Frame) -> Result<(), ReadError> {
        Board::check_size(frame.size.0, frame.size.1)?;
        let patches = self.layers.iter().flat_map(|layer| &layer.patches);
        if patches.map(Patch::unpacked_bytes).fold(0, u64::saturating_add) > MAX_BYTES {
            return Err(ReadError::new("decompressed, its layers would be larger than the limit of 128 MiB"));
        }
        Ok(())
    }

    fn nothing_to_go_by(&self, choice: Choice) -> ReadError {
        let missing = if self.missing.is_empty() { String::new() } else { format!(" ({})", joined(&self.missing)) };
        let advice = format!("choose with --walls NAME from {}, or say --walls {NO_WALLS}", listing(&choice.layers));
        ReadError::new(format!("nothing says which layers are walls{missing}: {advice}")).offering(choice.layers)
    }

    fn describe(&mut self, board: &Board, choice: &Choice, guessed: bool) {
        let count = |wanted: fn(&Tile) -> bool| board.tiles().iter().filter(|tile| wanted(tile)).count();
        let walls = count(|tile| tile.is_blocked());
        let taken = if choice.taken.is_empty() { "nothing".into() } else { joined(&choice.taken) };
        self.notices.push(format!(
            "walls ({walls} of {}×{} tiles) are taken from {taken}",
            board.width(),
            board.height()
        ));
        let others: Vec<_> = choice.layers.iter().filter(|layer| !layer.blocks).cloned().collect();
        if guessed && !others.is_empty() {
            self.notices
                .push(format!("that is a guess; --walls NAME overrules it, and can also name {}", listing(&others)));
        }
        if !self.cost_names.is_empty() {
            let names = quoted(self.cost_names.iter().map(String::as_str));
            let dear = count(|tile| tile.cost() > Some(1));
            self.notices.push(format!("costs ({dear} tiles above 1) are taken from the tile property {names}"));
        }
        if !self.missing.is_empty() {
            self.notices.push(format!("{}; any walls or costs marked there are left out", joined(&self.missing)));
        }
    }

    fn place_ends(&mut self, board: &mut Board, frame: Frame) {
        let mut ends: Vec<_> = self.objects.iter().filter_map(|object| Some((object.role?, object))).collect();
        ends.sort_by_key(|&(role, _)| role);
        let (mut cat, mut bones) = (None, Vec::new());
        let (mut taken, mut left) = (Vec::new(), Vec::new());
        for (role, Object { name, shape, .. }) in ends {
            match frame.tile_at(shape.centre()) {
                None => left.push(format!("`{name}` (off the board)")),
                Some(at) if board.tile(at).is_blocked() => left.push(format!("`{name}` (on a wall at {at})")),
                Some(at) if role == Role::Goal => {
                    bones.push(at);
                    taken.push(format!("`{name}` at {at} is a bone"));
                }
                Some(at) if cat.is_some() => left.push(format!("`{name}` (another start, at {at})")),
                Some(at) => {
                    cat = Some(at);
                    taken.push(format!("`{name}` at {at} is the cat"));
                }
            }
        }
        board.set_cat(cat);
        board.set_bones(bones);
        self.notices.extend((!taken.is_empty()).then(|| joined(&taken)));
        self.notices.extend((!left.is_empty()).then(|| format!("left out: {}", joined(&left))));
    }
}

/// The cost of each tile number that is not plain floor, in order.
fn effects(palette: &Palette, choice: &Choice) -> Vec<(u32, u8)> {
    let effect = |kind: &Kind| if choice.blocks_any(&kind.marks) { Some(WALL) } else { kind.cost };
    palette.iter().filter_map(|(&tile, kind)| Some((tile, effect(kind)?))).collect()
}

fn draw(layer: &TileLayer, all_block: bool, effects: &[(u32, u8)], canvas: &mut Canvas) -> Result<(), String> {
    let frame = canvas.frame;
    let coarse = layer.tile_size.filter(|&size| size > frame.tile.0);
    // To the nearest tile; a layer exactly between two stays nearer its own place.
    let tiles = |pixels: f64, tile: f64| (((pixels / tile).abs() - 0.5).ceil() * pixels.signum()) as i64;
    let shift = if frame.hex_rows.is_some() {
        (0, 0)
    } else {
        (tiles(layer.offset.0, frame.tile.0), tiles(layer.offset.1, frame.tile.1))
    };
    let mut drawn = Ok(());
    for patch in &layer.patches {
        patch.for_each(|x, y, tile| {
            let listed = || effects.binary_search_by_key(&tile, |&(tile, _)| tile).ok().map(|found| effects[found].1);
            match (if all_block { Some(WALL) } else { listed() }, coarse) {
                (Some(cost), None) => canvas.paint(x + shift.0, y + shift.1, cost),
                (Some(WALL), Some(size)) if drawn.is_ok() => {
                    drawn =
                        canvas.block_square((layer.offset.0 + x as f64 * size, layer.offset.1 + y as f64 * size), size);
                }
                _ => {}
            }
        })?;
    }
    drawn.map_err(|error| error.to_string())
}
