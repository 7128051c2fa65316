//! Maps that are not compiled in: the player's files, and generated boards.
//!
//! A file may name others beside it, which Bevy's asset server would refuse to read from outside
//! its own folder. So a background task does the reading, and its result is added as an asset.

use bevy::prelude::*;

use super::{
    import::PlayableMap,
    map::{LoadingMap, MapAsset, TileMap},
};
use crate::game::base::{GameAppExt, Notices, Operation, Phase, platform, task::BackgroundJob};
use crate::{
    Board, Map, ReadError,
    board::generate::{BoardKind, generate},
    formats::{Loaded, MapFile},
    teach::{Lesson, as_graph},
};

const BLANK_GRAPH: &str =
    "from: Home\nto: Bone\nnode: Home\nnode: Bone\nat(Home) = 0,0\nat(Bone) = 2,0";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MapReading>();
    app.add_observer(make_map);
    app.add_observer(make_graph);
    app.add_systems(Update, collect_map.before(Phase::Load));
    app.redraw_while(|reading: Res<MapReading>| reading.is_working());
}

/// The map that a task is getting ready.
#[derive(Resource, Default)]
pub struct MapReading {
    work: Option<BackgroundJob<Result<FileContents, String>>>,
}

/// What a file turns out to hold.
pub enum FileContents {
    Map(Box<MapAsset>),
    Lesson(Lesson),
}

/// A file has been opened that holds a lesson.
#[derive(Event, Clone)]
pub struct OpenLesson(pub Lesson);

/// Generates a board, under the present rules.
#[derive(Event, Clone, Copy)]
pub struct MakeMap {
    /// `None` is bare floor.
    pub kind: Option<BoardKind>,
    pub width: u32,
    pub height: u32,
    pub seed: u64,
    pub density: Option<f64>,
}

/// Opens a graph to draw on.
#[derive(Event, Clone, Copy)]
pub enum MakeGraph {
    Blank,
    FromBoard,
}

impl From<MapAsset> for FileContents {
    fn from(map: MapAsset) -> Self {
        Self::Map(Box::new(map))
    }
}

impl From<PlayableMap> for FileContents {
    fn from(map: PlayableMap) -> Self {
        MapAsset::from(map).into()
    }
}

impl FileContents {
    pub fn read(file: MapFile) -> Result<Self, String> {
        let loaded = file.read(&default());
        if let Err(error) = &loaded
            && let Some(lesson) = Lesson::instead_of_map(error)
        {
            return lesson.map(Self::Lesson).map_err(|error| error.to_string());
        }
        PlayableMap::new(loaded, Some(file), default()).map(Self::from)
    }
}

impl MapReading {
    /// Runs `read` in the background. Any earlier reading is cancelled.
    pub fn start<T: Into<FileContents>>(
        &mut self,
        read: impl FnOnce() -> Result<T, String> + Send + 'static,
    ) {
        self.work = Some(BackgroundJob::io(async { read().map(T::into) }));
    }

    /// Stops any reading, and takes down the warning about the last one.
    pub fn cancel(&mut self, notices: &mut Notices) {
        self.work = None;
        notices.forget_failures(Operation::Open);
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
    let Some(result) = BackgroundJob::finish(&mut reading.work, &mut notices) else {
        return;
    };
    reading.cancel(&mut notices);
    match result {
        Ok(FileContents::Map(asset)) => commands.insert_resource(LoadingMap(assets.add(*asset))),
        Ok(FileContents::Lesson(lesson)) => commands.trigger(OpenLesson(lesson)),
        Err(problem) => notices.report_failure(Operation::Open, problem),
    }
}

fn make_map(recipe: On<MakeMap>, mut reading: ResMut<MapReading>, map: Res<TileMap>) {
    let MakeMap {
        kind,
        width,
        height,
        seed,
        density,
    } = *recipe;
    let options = map.options.clone();
    reading.start(move || {
        platform::check_board_size(width, height)?;
        let board = match kind {
            Some(kind) => generate(kind, width, height, seed, density),
            None => Board::new(width, height),
        };
        let mut map = Map::new(board.map_err(|error| format!("Sorry, {error}."))?);
        map.title = kind.map(|kind| format!("{kind}, seed {seed}"));
        map.options = options;
        without_file(map)
    });
}

fn make_graph(recipe: On<MakeGraph>, mut reading: ResMut<MapReading>, map: Res<TileMap>) {
    let recipe = *recipe;
    let map = map.clone();
    reading.start(move || {
        let graph = match recipe {
            MakeGraph::Blank => BLANK_GRAPH
                .parse()
                .map_err(|error: ReadError| error.to_string())?,
            MakeGraph::FromBoard => graph_of(&map)?,
        };
        without_file(graph)
    });
}

/// A graph with a node wherever the board has a free tile.
fn graph_of(map: &TileMap) -> Result<Map, String> {
    let shape = map.shape();
    // A node's position is in millionths, with y downward. Three decimals are enough here.
    let position = |pos| {
        let thousandths = (shape.centre(pos) * Vec2::new(1e3, -1e3)).round();
        [thousandths.x as i64 * 1000, thousandths.y as i64 * 1000]
    };
    let mut graph =
        as_graph(&map.board, &map.options, position).map_err(|cause| format!("Sorry, {cause}."))?;
    graph.title = Some(format!("{}, as a graph", map.name()));
    Ok(graph)
}

fn without_file(map: Map) -> Result<PlayableMap, String> {
    PlayableMap::new(Ok(Loaded::new(map)), None, default())
}
