//! Maps that are not compiled in: read from a file or generated, by a task, and then made assets like the rest.

use std::path::PathBuf;

use super::prelude::*;
use crate::{
    Map, ReadError,
    board::generate::{Kind, generate},
    formats::{
        Layer, Loaded, MapFile, NO_WALLS, ReadOptions,
        legend::{Entry, Role},
    },
    search::place_missing_ends,
    teach::{Lesson, as_graph},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MapReading>()
        .add_observer(make_map)
        .add_observer(make_graph);
    app.add_systems(Update, collect_map.before(Phase::Load))
        .stay_awake_while(|reading: Res<MapReading>| reading.is_working());
}

/// The map that a task is getting ready.
#[derive(Resource, Default)]
pub struct MapReading {
    work: Option<Pending<Result<Opened, String>>>,
    /// Why the last map would not open. The next try takes that warning down.
    last_failure: Option<String>,
}

/// What a file turns out to hold.
pub enum Opened {
    Map(Box<MapAsset>),
    Lesson(Lesson),
}

impl From<MapAsset> for Opened {
    fn from(map: MapAsset) -> Self {
        Self::Map(map.into())
    }
}

impl Opened {
    pub fn read(file: MapFile) -> Result<Self, String> {
        let loaded = file.read(&default());
        match loaded.as_ref().err().and_then(Lesson::instead_of_map) {
            Some(lesson) => lesson.map(Self::Lesson).map_err(|error| error.to_string()),
            None => MapAsset::new(loaded, Some(file), default()).map(Self::from),
        }
    }
}

/// A file has been opened that holds a lesson.
#[derive(Event, Clone)]
pub struct OpenLesson(pub Lesson);

impl MapReading {
    /// Any earlier reading is cancelled.
    pub fn start<T: Into<Opened>>(
        &mut self,
        read: impl FnOnce() -> Result<T, String> + Send + 'static,
    ) {
        self.work = Some(Pending::io(async { read().map(T::into) }));
    }

    /// For a map that comes another way.
    pub fn cancel(&mut self, notices: &mut Notices) {
        std::mem::take(self)
            .last_failure
            .inspect(|failure| notices.withdraw(failure));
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
    let Some(result) = Pending::finish(&mut reading.work, &mut notices) else {
        return;
    };
    reading.cancel(&mut notices);
    match result {
        Ok(Opened::Map(asset)) => commands.insert_resource(LoadingMap(assets.add(*asset))),
        Ok(Opened::Lesson(lesson)) => commands.trigger(OpenLesson(lesson)),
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

fn make_map(recipe: On<MakeMap>, mut reading: ResMut<MapReading>, map: Res<TileMap>) {
    let (
        MakeMap {
            kind,
            width,
            height,
            seed,
            density,
        },
        options,
    ) = (*recipe, map.options.clone());
    reading.start(move || {
        platform::suit_platform(width, height)?;
        let board = kind.map_or_else(
            || Board::new(width, height),
            |kind| generate(kind, width, height, seed, density),
        );
        let board = board.map_err(|error| format!("Sorry, {error}."))?;
        let map = Map {
            title: kind.map(|kind| format!("{kind}, seed {seed}")),
            options,
            ..Map::new(board)
        };
        MapAsset::new(Ok(Loaded::new(map)), None, ReadOptions::default())
    });
}

/// Opens a graph to draw on.
#[derive(Event, Clone, Copy)]
pub enum MakeGraph {
    Blank,
    FromBoard,
}

const BLANK_GRAPH: &str =
    "from: Home\nto: Bone\nnode: Home\nnode: Bone\nat(Home) = 0,0\nat(Bone) = 2,0";

fn make_graph(recipe: On<MakeGraph>, mut reading: ResMut<MapReading>, map: Res<TileMap>) {
    let (recipe, map) = (*recipe, map.clone());
    reading.start(move || {
        let shape = map.shape();
        let spot = |pos| {
            (shape.centre(pos) * Vec2::new(1e3, -1e3))
                .round()
                .to_array()
                .map(|it| it as i64 * 1000)
        };
        let graph = match recipe {
            MakeGraph::Blank => BLANK_GRAPH
                .parse()
                .map_err(|error: ReadError| error.to_string())?,
            MakeGraph::FromBoard => Map {
                title: Some(format!("{}, as a graph", map.name())),
                ..as_graph(&map.board, &map.options, spot)
                    .map_err(|cause| format!("Sorry, {cause}."))?
            },
        };
        MapAsset::new(Ok(Loaded::new(graph)), None, ReadOptions::default())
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
    pub legend: Vec<Entry>,
    pub layers: Vec<Layer>,
    pub levels: Vec<String>,
    pub level: Option<String>,
    /// What was taken for what, or why nothing could be.
    pub notices: Vec<String>,
    /// The cat and the bones, where the game chose their places.
    placed: (Option<Pos>, Vec<Pos>),
}

impl MapAsset {
    /// Turns what a reader gave into a board with a cat and a bone, and choices to offer.
    pub fn new(
        loaded: Result<Loaded, ReadError>,
        mut file: Option<MapFile>,
        mut how: ReadOptions,
    ) -> Result<Self, String> {
        // The autosave keeps this path, and may be restored from another folder.
        if let Some(MapFile {
            path,
            is_pasted: false,
            ..
        }) = &mut file
        {
            *path = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
        }
        let Loaded {
            mut map,
            mut notices,
            native,
            legend,
            layers,
            levels,
            level,
            ..
        } = leaving_choices_open(loaded, file.as_ref(), &mut how)
            .map_err(|error| error.to_string())?;
        platform::suit_platform(map.board.width(), map.board.height())?;
        let (had_cat, had_bones) = (map.board.cat().is_some(), !map.board.bones().is_empty());
        place_missing_ends(&mut map.board, &map.options);
        let placed = (
            map.board.cat().filter(|_| !had_cat),
            if had_bones {
                Vec::new()
            } else {
                map.board.bones().into()
            },
        );
        let path = file
            .as_ref()
            .filter(|file| !file.is_pasted)
            .map(|file| file.path.clone());
        let source = path.map_or(
            Source::None,
            if native {
                Source::Own
            } else {
                Source::Imported
            },
        );
        let import = file.filter(|_| !legend.is_empty() || !layers.is_empty() || levels.len() > 1);
        let import = import.map(|file| Import {
            file,
            how,
            legend,
            layers,
            levels,
            level,
            notices: std::mem::take(&mut notices),
            placed,
        });
        Ok(Self {
            map: TileMap {
                import,
                ..TileMap::new(map, source)
            },
            notices,
        })
    }

    /// Reads `present`'s file again with other choices, keeping the player's rules, cat and bones where they still fit.
    pub fn read_again(
        present: &TileMap,
        import: Import,
        mut how: ReadOptions,
    ) -> Result<Self, String> {
        let mut loaded = leaving_choices_open(import.file.read(&how), Some(&import.file), &mut how);
        if let Ok(Loaded {
            map, legend, level, ..
        }) = &mut loaded
        {
            map.options = present.options.clone();
            let marking = |legend: &[Entry], role| {
                legend
                    .iter()
                    .filter(|entry| entry.role == Some(role))
                    .cloned()
                    .collect::<Vec<_>>()
            };
            let keeps = |role| {
                *level == import.level
                    && marking(legend, role)
                        .iter()
                        .all(|entry| import.legend.contains(entry))
            };
            // An end that the old legend marked goes with its symbol.
            let was_marked = |role, at: Pos| {
                marking(&import.legend, role)
                    .iter()
                    .any(|entry| entry.first == at && !legend.contains(entry))
            };
            let is_free = |at: &Pos| !map.board.tile(*at).is_blocked();
            let cat = present
                .board
                .cat()
                .filter(|&at| is_free(&at) && keeps(Role::Cat) && !was_marked(Role::Cat, at));
            let bones: Vec<_> = present
                .board
                .bones()
                .iter()
                .copied()
                .filter(is_free)
                .collect();
            if cat.is_some() && cat != import.placed.0 {
                map.board.set_cat(cat);
            }
            if !bones.is_empty()
                && bones != import.placed.1
                && keeps(Role::Bone)
                && !bones.iter().any(|&at| was_marked(Role::Bone, at))
            {
                map.board.set_bones(bones);
            }
        }
        Self::new(loaded, Some(import.file), how)
    }
}

/// A file whose walls cannot be guessed is shown bare, and they appear as the player chooses.
fn leaving_choices_open(
    loaded: Result<Loaded, ReadError>,
    file: Option<&MapFile>,
    how: &mut ReadOptions,
) -> Result<Loaded, ReadError> {
    let (Err(error), Some(file)) = (&loaded, file) else {
        return loaded;
    };
    if !error.awaits_choice() {
        return loaded;
    }
    let notice = if error.layers().is_empty() {
        how.unknown_is_floor = true;
        "Not every symbol could be guessed. Say what each one is."
    } else {
        how.walls = vec![NO_WALLS.into()];
        "Nothing in this file is marked as a wall. Tick what blocks the way."
    };
    Ok(Loaded {
        notices: vec![notice.into()],
        ..file.read(how)?
    })
}
