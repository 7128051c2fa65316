//! Sees that an unsaved map is always on disk.

use std::{path::Path, time::Duration};

use bevy::prelude::*;

use crate::formats::autosave::{AutosaveFolder, Unsaved};
use crate::game::base::{Notices, gui::Gui, platform, unique_id};
use crate::game::world::{edit::MapPutAway, import::MapSource, map::TileMap};

/// How often a drag is written. With the time that a write takes, this keeps what a crash can lose under two seconds.
const INTERVAL: Duration = Duration::from_millis(700);

#[derive(Resource)]
pub struct Autosave {
    pub folder: AutosaveFolder,
    revision: u64,
    last_write: Duration,
}

fn restored(Unsaved { map, file }: Unsaved) -> TileMap {
    TileMap {
        unsaved: true,
        ..TileMap::new(map, file.map_or(MapSource::None, MapSource::Own))
    }
}

impl Autosave {
    pub fn start(folder: Option<&Path>, problems: &mut Vec<String>) -> Self {
        if folder.is_none() {
            problems.push(
                "There is no home folder, so unsaved boards and settings will not be kept.".into(),
            );
        }
        let describe = |unsaved| {
            let map = restored(unsaved);
            match map.board.nodes().len() {
                0 => format!(
                    "“{}” ({}×{})",
                    map.name(),
                    map.board.width(),
                    map.board.height()
                ),
                nodes => format!("“{}” (a graph of {nodes})", map.name()),
            }
        };
        let folder = AutosaveFolder::open(platform::DISK, folder, describe, problems);
        Self {
            folder,
            revision: 0,
            last_write: Duration::ZERO,
        }
    }

    pub fn restore(&mut self) -> Option<Result<TileMap, String>> {
        let id = unique_id();
        Some(self.folder.restore(id)?.map(|unsaved| TileMap {
            id,
            ..restored(unsaved)
        }))
    }

    fn keep(&mut self, map: &TileMap) {
        if !map.unsaved {
            // A page cannot tell whether its download was let through.
            if !platform::IN_BROWSER {
                self.folder.remove(map.id);
            }
            return;
        }
        let (map, file) = (
            map.clone(),
            if let MapSource::Own(file) = &map.source {
                Some(file.clone())
            } else {
                None
            },
        );
        self.folder.write(map.id, move || Unsaved {
            map: map.to_map(),
            file,
        });
    }
}

pub fn keep_put_away_map(put_away: On<MapPutAway>, mut autosave: ResMut<Autosave>) {
    autosave.keep(&put_away.0);
}

pub fn save_unsaved_work(
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
    map: Res<TileMap>,
    gui: Res<Gui>,
    time: Res<Time<Real>>,
) {
    // A finished edit goes at once: Cmd+Q and a closing tab give no last frame.
    let is_due = !gui.input(|input| input.pointer.any_down())
        || time.elapsed() >= autosave.last_write + INTERVAL;
    if autosave.revision != map.revision && is_due {
        (autosave.revision, autosave.last_write) = (map.revision, time.elapsed());
        autosave.keep(&map);
    }
    autosave
        .folder
        .problem()
        .inspect(|problem| notices.warn(problem));
}

pub fn save_on_exit(
    exits: MessageReader<AppExit>,
    mut autosave: ResMut<Autosave>,
    map: Option<Res<TileMap>>,
) {
    if !exits.is_empty() {
        map.filter(|map| map.revision != autosave.revision)
            .inspect(|map| autosave.keep(map));
    }
}
