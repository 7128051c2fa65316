//! Step 1: load a tile map.
//!
//! Reading a file may take longer than a frame, so Bevy loads assets in the background. Its asset
//! server gives us a handle at once, and passes the file's bytes to [`MapLoader`] on another
//! thread. Each frame, [`open_loaded_map`] checks whether the map behind that handle has arrived.

use std::sync::Arc;

use bevy::{
    asset::{AssetLoader, LoadContext, LoadState, embedded_asset, io::Reader, load_embedded_asset},
    prelude::*,
};

use super::import::{Import, MapSource, PlayableMap};
use crate::game::base::{GameAppExt, Notices, Phase, shape::TileShape, unique_id};
use crate::{
    Board, Map, Options, Pos, ReadError,
    formats::{self, Loaded, MapFile, ReadOptions},
};

pub(super) fn plugin(app: &mut App) {
    app.init_asset::<MapAsset>();
    app.register_asset_loader(MapLoader);
    // The first map is compiled into the program, so that the game runs from any folder.
    embedded_asset!(app, "../../../assets/maps/lazy-cat.txt");

    // The command line may have brought a map of its own.
    app.add_systems(
        Startup,
        load_first_map.run_if(not(resource_exists::<LoadingMap>)),
    );
    app.add_systems(
        Update,
        open_loaded_map
            .run_if(resource_exists::<LoadingMap>)
            .in_set(Phase::Load),
    );
    app.redraw_while(resource_exists::<LoadingMap>);
}

/// The player's board, and all that is saved with it. It is plain data: a tile becomes an entity
/// only while it is in view.
#[derive(Resource, Clone)]
pub struct TileMap {
    /// The tiles, the cat and the bones. The search shares them rather than taking a copy.
    pub board: Arc<Board>,
    /// The rules to search by.
    pub options: Options,
    pub title: Option<String>,
    /// The path that a student's own program gave, and its steps, if `catstar check` saved them.
    pub your_path: Vec<String>,
    pub your_steps: Vec<String>,
    /// Where the cat started before it grew too big to fit there.
    pub usual_start: Option<Pos>,
    pub source: MapSource,
    pub import: Option<Import>,
    pub unsaved: bool,
    /// Tells apart the boards that one window has held.
    pub id: u64,
    /// Changes with every edit.
    pub revision: u64,
}

/// A map that has been read, and the reader's notes on it.
#[derive(Asset, TypePath)]
pub struct MapAsset {
    pub map: TileMap,
    pub notices: Vec<String>,
}

/// Turns the bytes of a map file into a [`MapAsset`].
#[derive(TypePath)]
struct MapLoader;

impl AssetLoader for MapLoader {
    type Asset = MapAsset;
    type Settings = ();
    type Error = BevyError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _settings: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<MapAsset> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await?;
        Ok(MapAsset::parse(&context.path().to_string(), &bytes)?)
    }
}

/// The map that is on its way. Insert another to open another.
#[derive(Resource)]
pub struct LoadingMap(pub Handle<MapAsset>);

/// Asks for this map to replace the present one. That is an edit, so that it can be undone.
#[derive(Event, Clone)]
pub struct OpenMap(pub TileMap);

fn load_first_map(mut commands: Commands, server: Res<AssetServer>) {
    let handle = load_embedded_asset!(&*server, "../../../assets/maps/lazy-cat.txt");
    commands.insert_resource(LoadingMap(handle));
}

fn open_loaded_map(
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    loading: Res<LoadingMap>,
    assets: Res<Assets<MapAsset>>,
    server: Res<AssetServer>,
    present_map: Option<Res<TileMap>>,
) {
    let LoadingMap(handle) = &*loading;
    let Some(asset) = assets.get(handle) else {
        if let LoadState::Failed(error) = server.load_state(handle) {
            notices.warn(error.to_string());
            commands.remove_resource::<LoadingMap>();
        }
        return;
    };

    let map = asset.map.clone();
    if present_map.is_some() {
        commands.trigger(OpenMap(map));
    } else {
        commands.insert_resource(map);
    }
    for notice in &asset.notices {
        notices.tell(notice);
    }
    commands.remove_resource::<LoadingMap>();
}

impl MapAsset {
    /// Reads a map in any format. Errors call it by `name`.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let loaded = formats::read_bytes(name, bytes, &default());
        Self::new(loaded, None, default())
    }

    /// Takes what a reader gave when it was asked to read `file` in the way that `how` says.
    pub fn new(
        loaded: Result<Loaded, ReadError>,
        file: Option<MapFile>,
        how: ReadOptions,
    ) -> Result<Self, String> {
        PlayableMap::new(loaded, file, how).map(Self::from)
    }
}

impl From<PlayableMap> for MapAsset {
    fn from(playable: PlayableMap) -> Self {
        let mut map = TileMap::new(playable.map, playable.source);
        map.import = playable.import;
        Self {
            map,
            notices: playable.notices,
        }
    }
}

impl TileMap {
    pub fn new(mut map: Map, source: MapSource) -> Self {
        map.board.lay_out();
        let id = unique_id();
        Self {
            board: Arc::new(map.board),
            options: map.options,
            title: map.title,
            your_path: map.your_path,
            your_steps: map.your_steps,
            usual_start: None,
            source,
            import: None,
            unsaved: false,
            id,
            revision: id,
        }
    }

    /// The shape of its tiles: squares, unless the board or the rules say otherwise.
    pub fn shape(&self) -> TileShape {
        TileShape::of(&self.board, &self.options)
    }

    /// The library's form of this map, which can be saved.
    pub fn to_map(&self) -> Map {
        Map {
            board: Board::clone(&self.board),
            title: self.title.clone(),
            options: self.options.clone(),
            your_path: self.your_path.clone(),
            your_steps: self.your_steps.clone(),
        }
    }

    /// What to call the board in a sentence.
    pub fn name(&self) -> String {
        self.title
            .clone()
            .or_else(|| self.source.file_name())
            .unwrap_or_else(|| "Untitled".into())
    }

    /// The board's name, and whether it needs saving.
    pub fn label(&self) -> String {
        if self.unsaved {
            format!("{} (unsaved)", self.name())
        } else {
            self.name()
        }
    }
}
