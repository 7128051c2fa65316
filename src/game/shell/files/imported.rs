//! Remembers which files belong to other programs, so that the game never overwrites one.
//!
//! A board's own `source` is not enough for that. It changes when the board is saved under another
//! name, and the original must stay safe after that too.

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use crate::formats::is_same_file;
use crate::game::base::Phase;
use crate::game::world::{
    import::MapSource,
    map::{OpenMap, TileMap},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ImportedFiles>();
    app.add_observer(note_opened_map);
    app.add_systems(
        Update,
        note_first_map
            .run_if(resource_added::<TileMap>)
            .after(Phase::Load)
            .before(Phase::Input),
    );
}

/// Every file that has been imported since the game started.
#[derive(Resource, Default)]
pub struct ImportedFiles {
    paths: Vec<PathBuf>,
}

impl ImportedFiles {
    /// Whether `path` is one of them, under any of its names.
    pub fn contains(&self, path: &Path) -> bool {
        self.paths.iter().any(|known| is_same_file(known, path))
    }

    fn note(&mut self, source: &MapSource) {
        match source {
            MapSource::Imported(path) => {
                if !self.paths.contains(path) {
                    self.paths.push(path.clone());
                }
            }
            // An imported file may since have been replaced by one of our own maps.
            MapSource::Own(path) => self.paths.retain(|known| !is_same_file(known, path)),
            MapSource::None => {}
        }
    }
}

/// The map from the command line replaces no other, so no [`OpenMap`] is triggered for it.
fn note_first_map(mut imported: ResMut<ImportedFiles>, map: Res<TileMap>) {
    imported.note(&map.source);
}

fn note_opened_map(open: On<OpenMap>, mut imported: ResMut<ImportedFiles>) {
    let OpenMap(map) = open.event();
    imported.note(&map.source);
}
