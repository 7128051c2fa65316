//! Maps that are not compiled in: the player's files, and generated boards.
//!
//! A file may name others beside it, which Bevy's asset server would refuse to read from outside
//! its own folder. So a background task does the reading, and its result is added as an asset.

use bevy::prelude::*;

use super::{
    camera::MoveCamera,
    edit::Edit,
    import::PlayableMap,
    map::{LoadingMap, MapAsset, TileMap},
};
use crate::game::base::{
    GameAppExt, Notices, Operation, Phase, platform, task::BackgroundJob, words::as_sentence,
};
use crate::{
    Board, Map, ReadError,
    board::generate::{BoardKind, generate},
    formats::{Loaded, MapFile, NodeTable, ReadOptions, with_node_table},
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
    /// H values or positions for the graph that is open, and a note on them.
    NodeTable(NodeTable, String),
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
    /// `graph` is the player's graph, if one is on the screen. The file may be a table for it.
    pub fn read(file: MapFile, graph: Option<&Board>) -> Result<Self, String> {
        if let Some(graph) = graph
            && let Ok(table) = file.as_node_table()
            && let Some((_, note)) =
                with_node_table(graph, &table).map_err(|error| error.to_string())?
        {
            return Ok(Self::NodeTable(table, note));
        }
        let mut how = ReadOptions::default();
        let mut loaded = file.read(&how);
        // On the page, a graph may be chosen together with its tables.
        if let Ok(Loaded { map, .. }) = &loaded
            && map.board.is_graph()
        {
            how.node_tables = file.others_as_node_tables();
            how.node_tables
                .retain(|table| matches!(with_node_table(&map.board, table), Ok(Some(_))));
        }
        if !how.node_tables.is_empty() {
            loaded = file.read(&how);
        }
        if let Err(error) = &loaded
            && let Some(lesson) = Lesson::instead_of_map(error)
        {
            return lesson.map(Self::Lesson).map_err(|error| error.to_string());
        }
        PlayableMap::new(loaded, Some(file), how).map(Self::from)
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
        Ok(FileContents::NodeTable(table, note)) => {
            commands.trigger(Edit::AddNodeTable(table));
            commands.trigger(MoveCamera::Fit);
            notices.tell(as_sentence(&format!("Added {note}")));
        }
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
