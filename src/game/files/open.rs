//! Getting a board: from a file, from text, or from a generator.

use std::path::PathBuf;

use crate::{
    Board, Map, Options, ReadError,
    board::generate::{Kind, generate},
    formats::{self, Layer, Loaded, NO_WALLS, ReadOptions},
    game::edit::{Sheet, Source},
    search::place_missing_ends,
};

/// What was guessed about another program's file, for the player to overrule.
#[derive(Clone)]
pub(in crate::game) struct Import {
    pub path: PathBuf,
    pub how: ReadOptions,
    pub layers: Vec<Layer>,
    pub levels: Vec<String>,
    pub level: Option<String>,
    pub matrix: bool,
    /// What was taken for what, or why nothing could be.
    pub notices: Vec<String>,
}

pub(in crate::game) struct Opened {
    pub sheet: Sheet,
    pub import: Option<Import>,
    pub notices: Vec<String>,
}

impl From<Sheet> for Opened {
    fn from(sheet: Sheet) -> Self {
        Self { sheet, import: None, notices: Vec::new() }
    }
}

/// A board to make.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::game) struct Recipe {
    /// `None` is bare floor.
    pub kind: Option<Kind>,
    pub width: u32,
    pub height: u32,
    pub seed: u64,
    pub density: Option<f64>,
}

/// A seed short enough to read out to a class.
pub(in crate::game) fn random_seed() -> u64 {
    use rand::TryRng;
    u64::from(rand::rngs::SysRng.try_next_u32().unwrap_or_else(|_| crate::game::edit::fresh_id() as u32) % 100_000)
}

fn ready(mut map: Map, source: Source) -> Sheet {
    place_missing_ends(&mut map.board, &map.options);
    Sheet::new(map, source)
}

pub(super) fn make(recipe: Recipe, options: Options) -> Result<Opened, String> {
    let Recipe { kind, width, height, seed, density } = recipe;
    let board = kind.map_or_else(|| Board::new(width, height), |kind| generate(kind, width, height, seed, density));
    let mut map = Map::new(board.map_err(|error| format!("Sorry, {error}."))?);
    (map.title, map.options) = (kind.map(|kind| format!("{kind}, seed {seed}")), options);
    Ok(ready(map, Source::None).into())
}

pub(super) fn read_text(name: &str, text: &str) -> Result<Opened, String> {
    settle(formats::read_bytes(name, text.as_bytes(), &ReadOptions::default()), None, ReadOptions::default())
}

pub(super) fn read_file(path: PathBuf, how: ReadOptions) -> Result<Opened, String> {
    settle(formats::read_file(&path, &how), Some(path), how)
}

/// Turns what a reader gave into a board to show, and choices to offer.
pub(in crate::game) fn settle(
    loaded: Result<Loaded, ReadError>,
    path: Option<PathBuf>,
    mut how: ReadOptions,
) -> Result<Opened, String> {
    // The autosave keeps this path, and may be restored from another folder.
    let path = path.map(|path| std::path::absolute(&path).unwrap_or(path));
    let Loaded { map, notices, native, layers, levels, level, matrix } = match (loaded, &path) {
        (Ok(loaded), _) => loaded,
        (Err(error), Some(path)) if !error.layers().is_empty() => {
            // The bare level is shown, and its walls appear as layers are ticked.
            how.walls = vec![NO_WALLS.into()];
            let notices = vec!["Nothing in this file is marked as a wall. Tick what blocks the way.".into()];
            Loaded { notices, ..formats::read_file(path, &how).map_err(|error| error.to_string())? }
        }
        (Err(error), _) => return Err(error.to_string()),
    };
    let source = path.clone().map_or(Source::None, if native { Source::Own } else { Source::Imported });
    let sheet = ready(map, source);
    Ok(match path.filter(|_| matrix || !layers.is_empty() || levels.len() > 1) {
        Some(path) => Opened {
            sheet,
            import: Some(Import { path, how, layers, levels, level, matrix, notices }),
            notices: Vec::new(),
        },
        None => Opened { sheet, import: None, notices },
    })
}
