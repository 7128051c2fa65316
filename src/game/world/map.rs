//! Step 1: load a tile map.
//!
//! Bevy's asset server hands a file's bytes to [`MapLoader`], off the main thread, and gives us a handle at once.
//! Each frame [`open_loaded_map`] looks to see whether the asset behind that handle has arrived.

use std::{path::PathBuf, sync::Arc};

use bevy::asset::{
    AssetLoader, AssetPath, LoadContext, LoadState,
    io::{Reader, embedded::EmbeddedAssetRegistry},
};

use super::{prelude::*, source::Import};
use crate::{
    Map,
    formats::{self, DEFAULT_MAP, ReadOptions},
};

pub(super) fn plugin(app: &mut App) {
    app.init_asset::<MapAsset>()
        .register_asset_loader(MapLoader);
    embed_maps(app, [("lazy-cat", DEFAULT_MAP)]);
    // The command line may have brought a map of its own.
    app.add_systems(
        Startup,
        load_default_map.run_if(not(resource_exists::<LoadingMap>)),
    );
    app.add_systems(
        Update,
        open_loaded_map
            .run_if(resource_exists::<LoadingMap>)
            .in_set(Phase::Load),
    );
    app.stay_awake_while(resource_exists::<LoadingMap>);
}

/// The player's board, with all that is saved beside it. It is plain data: tiles become entities only when seen.
#[derive(Resource, Clone)]
pub struct TileMap {
    /// Shared with the search, and copied only if it is edited while something still reads it.
    pub board: Arc<Board>,
    pub options: Options,
    pub title: Option<String>,
    pub your_path: Vec<String>,
    pub source: Source,
    pub import: Option<Import>,
    pub unsaved: bool,
    /// Tells apart the boards that one window has held.
    pub id: u64,
    /// Changes with every edit.
    pub revision: u64,
}

/// A map that has been read, and what the reader had to say about it.
#[derive(Asset, TypePath)]
pub struct MapAsset {
    pub map: TileMap,
    pub notices: Vec<String>,
}

#[derive(TypePath)]
struct MapLoader;

impl AssetLoader for MapLoader {
    type Asset = MapAsset;
    type Settings = ();
    type Error = BevyError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        (): &(),
        context: &mut LoadContext<'_>,
    ) -> Result<MapAsset> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await?;
        let loaded =
            formats::read_bytes(&context.path().to_string(), &bytes, &ReadOptions::default());
        Ok(MapAsset::new(loaded, None, ReadOptions::default())?)
    }
}

/// Serves maps that are compiled into the program, so that the game runs from any folder.
pub fn embed_maps(app: &App, maps: impl IntoIterator<Item = (&'static str, &'static str)>) {
    let registry = app.world().resource::<EmbeddedAssetRegistry>();
    for (name, text) in maps {
        registry.insert_asset(PathBuf::new(), embedded_map(name).path(), text.as_bytes());
    }
}

pub fn embedded_map(name: &str) -> AssetPath<'static> {
    format!("embedded://{name}.txt").into()
}

/// The map that is on its way. Insert another to open another.
#[derive(Resource)]
pub struct LoadingMap(pub Handle<MapAsset>);

fn load_default_map(mut commands: Commands, server: Res<AssetServer>) {
    commands.insert_resource(LoadingMap(server.load(embedded_map("lazy-cat"))));
}

fn open_loaded_map(
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    loading: Res<LoadingMap>,
    assets: Res<Assets<MapAsset>>,
    server: Res<AssetServer>,
    present: Option<Res<TileMap>>,
) {
    if let Some(asset) = assets.get(&loading.0) {
        let map = TileMap {
            id: fresh_id(),
            ..asset.map.clone()
        };
        match present {
            // Opening a later map is an edit, so that it can be undone.
            Some(_) => commands.trigger(Edit::Open(Box::new(map))),
            None => commands.insert_resource(map),
        }
        asset.notices.iter().for_each(|notice| notices.tell(notice));
    } else if let LoadState::Failed(error) = server.load_state(&loading.0) {
        notices.warn(error.to_string());
    } else {
        return;
    }
    commands.remove_resource::<LoadingMap>();
}

impl TileMap {
    pub fn new(
        Map {
            mut board,
            title,
            options,
            your_path,
        }: Map,
        source: Source,
    ) -> Self {
        board.lay_out();
        let id = fresh_id();
        Self {
            board: Arc::new(board),
            options,
            title,
            your_path,
            source,
            import: None,
            unsaved: false,
            id,
            revision: id,
        }
    }

    pub fn shape(&self) -> TileShape {
        TileShape::of(&self.board, &self.options)
    }

    pub fn to_map(&self) -> Map {
        let Self {
            title,
            options,
            your_path,
            ..
        } = self.clone();
        Map {
            board: Board::clone(&self.board),
            title,
            options,
            your_path,
        }
    }

    /// The board's name, and whether it needs saving.
    pub fn label(&self) -> String {
        self.name() + if self.unsaved { " (unsaved)" } else { "" }
    }

    /// What to call the board in a sentence.
    pub fn name(&self) -> String {
        let file = match &self.source {
            Source::Own(path) | Source::Imported(path) => path.file_name(),
            Source::None => None,
        };
        let file = file.map(|name| name.to_string_lossy().replace(char::is_control, ""));
        self.title
            .clone()
            .or(file)
            .unwrap_or_else(|| "Untitled".into())
    }
}
