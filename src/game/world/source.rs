//! Maps that are not compiled in: read from a file or generated, by a task, and then made assets like the rest.

use std::path::PathBuf;

use super::prelude::*;
use crate::{
    Map, ReadError,
    board::generate::{Kind, generate},
    formats::{Layer, Loaded, MapFile, NO_WALLS, ReadOptions},
    search::place_missing_ends,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MapReading>().add_observer(make_map);
    app.add_systems(Update, collect_map.before(Phase::Load))
        .stay_awake_while(|reading: Res<MapReading>| reading.is_working());
}

/// The map that a task is getting ready.
#[derive(Resource, Default)]
pub struct MapReading {
    work: Option<Pending<Result<MapAsset, String>>>,
    /// Why the last map would not open. The next try takes that warning down.
    last_failure: Option<String>,
}

impl MapReading {
    /// Any earlier reading is cancelled.
    pub fn start(&mut self, read: impl FnOnce() -> Result<MapAsset, String> + Send + 'static) {
        self.work = Some(Pending::io(async { read() }));
    }

    /// For a map that comes another way.
    pub fn cancel(&mut self, notices: &mut Notices) {
        std::mem::take(self).last_failure.inspect(|failure| notices.withdraw(failure));
    }

    pub fn is_working(&self) -> bool {
        self.work.is_some()
    }
}

fn collect_map(
    mut commands: Commands,
    mut reading: ResMut<MapReading>,
    mut assets: ResMut<Assets<MapAsset>>,
    mut notices: ResMut<Notices>,
) {
    let Some(result) = Pending::finish(&mut reading.work, &mut notices) else { return };
    reading.cancel(&mut notices);
    match result {
        Ok(asset) => commands.insert_resource(LoadingMap(assets.add(asset))),
        Err(problem) => notices.warn(reading.last_failure.insert(problem).as_str()),
    }
}

/// Generates a board, under the present rules.
#[derive(Event, Clone, Copy)]
pub struct MakeMap {
    /// `None` is bare floor.
    pub kind: Option<Kind>,
    pub width: u32,
    pub height: u32,
    pub seed: u64,
    pub density: Option<f64>,
}

/// A seed short enough to read out to a class.
pub fn random_seed() -> u64 {
    use rand::TryRng;
    u64::from(rand::rngs::SysRng.try_next_u32().unwrap_or_else(|_| fresh_id() as u32) % 100_000)
}

fn make_map(recipe: On<MakeMap>, mut reading: ResMut<MapReading>, map: Res<TileMap>) {
    let (MakeMap { kind, width, height, seed, density }, options) = (*recipe, map.options.clone());
    reading.start(move || {
        platform::suit_platform(width, height)?;
        let board = kind.map_or_else(|| Board::new(width, height), |kind| generate(kind, width, height, seed, density));
        let board = board.map_err(|error| format!("Sorry, {error}."))?;
        let map = Map { board, title: kind.map(|kind| format!("{kind}, seed {seed}")), options };
        MapAsset::new(Ok(Loaded::new(map)), None, ReadOptions::default())
    });
}

/// The file behind a board.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    None,
    /// One of our own maps, which saving replaces.
    Own(PathBuf),
    /// Another program's file, which is never written to.
    Imported(PathBuf),
}

/// What was guessed about another program's file, for the player to overrule.
#[derive(Clone)]
pub struct Import {
    pub file: MapFile,
    pub how: ReadOptions,
    pub layers: Vec<Layer>,
    pub levels: Vec<String>,
    pub level: Option<String>,
    pub matrix: bool,
    /// What was taken for what, or why nothing could be.
    pub notices: Vec<String>,
}

impl MapAsset {
    /// Turns what a reader gave into a board with a cat and a bone, and choices to offer.
    pub fn new(
        loaded: Result<Loaded, ReadError>,
        mut file: Option<MapFile>,
        mut how: ReadOptions,
    ) -> Result<Self, String> {
        // The autosave keeps this path, and may be restored from another folder.
        if let Some(MapFile { path, .. }) = &mut file {
            *path = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
        }
        let Loaded { mut map, mut notices, native, layers, levels, level, matrix } = match (loaded, &file) {
            (Ok(loaded), _) => loaded,
            (Err(error), Some(file)) if !error.layers().is_empty() => {
                // The bare level is shown, and its walls appear as layers are ticked.
                how.walls = vec![NO_WALLS.into()];
                let notices = vec!["Nothing in this file is marked as a wall. Tick what blocks the way.".into()];
                Loaded { notices, ..file.read(&how).map_err(|error| error.to_string())? }
            }
            (Err(error), _) => return Err(error.to_string()),
        };
        platform::suit_platform(map.board.width(), map.board.height())?;
        place_missing_ends(&mut map.board, &map.options);
        let path = file.as_ref().map(|file| file.path.clone());
        let source = path.map_or(Source::None, if native { Source::Own } else { Source::Imported });
        let import = file.filter(|_| matrix || !layers.is_empty() || levels.len() > 1);
        let import = import.map(|file| Import {
            file,
            how,
            layers,
            levels,
            level,
            matrix,
            notices: std::mem::take(&mut notices),
        });
        Ok(Self { map: TileMap { import, ..TileMap::new(map, source) }, notices })
    }
}
