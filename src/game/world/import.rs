//! Other people's files are seldom ready to play: they may have no cat or no bone, and may not
//! say which symbols are walls. This file fills in the gaps, and keeps each guess so that the
//! player can overrule it.

use std::{
    mem,
    path::{self, PathBuf},
};

use bevy::prelude::*;

use crate::game::base::{platform, words::without_flags};
use crate::{
    Board, Map, Options, Pos, ReadError,
    formats::{
        GraphChoices, Layer, Loaded, MapFile, NO_WALLS, ReadOptions,
        legend::{LegendEntry, Role},
    },
    search::place_missing_ends,
};

/// The file behind a board.
#[derive(Clone, Debug, PartialEq)]
pub enum MapSource {
    None,
    /// One of our own maps, which saving replaces.
    Own(PathBuf),
    /// Another program's file, which is never written to.
    Imported(PathBuf),
}

impl MapSource {
    /// The file's name, without its folder, made fit to show.
    pub fn file_name(&self) -> Option<String> {
        let (Self::Own(path) | Self::Imported(path)) = self else {
            return None;
        };
        let name = path.file_name()?.to_string_lossy();
        Some(name.replace(char::is_control, ""))
    }
}

/// What was guessed about another program's file, for the player to overrule.
#[derive(Clone)]
pub struct Import {
    pub file: MapFile,
    pub how: ReadOptions,
    pub legend: Vec<LegendEntry>,
    pub layers: Vec<Layer>,
    pub levels: Vec<String>,
    pub level: Option<String>,
    /// Whether the file can be read both as a board and as a graph.
    pub could_be_either: bool,
    pub graph: Option<GraphChoices>,
    /// What was taken for what, or why nothing could be.
    pub notices: Vec<String>,
    /// Whether the player has changed the board since it was read.
    pub is_edited: bool,
    /// Where the game put the cat, if the file had none.
    placed_cat: Option<Pos>,
    /// Where the game put the bone, if the file had none.
    placed_bones: Vec<Pos>,
}

/// A map that has been read and given a cat and a bone.
pub struct PlayableMap {
    pub map: Map,
    pub source: MapSource,
    /// The choices to offer, if the file left any open.
    pub import: Option<Import>,
    pub notices: Vec<String>,
}

impl PlayableMap {
    /// Completes what a reader gave. `how` is how it was asked to read `file`.
    pub fn new(
        loaded: Result<Loaded, ReadError>,
        mut file: Option<MapFile>,
        mut how: ReadOptions,
    ) -> Result<Self, String> {
        // The autosave keeps this path, and may be restored from another folder.
        if let Some(file) = &mut file
            && !file.is_pasted
            && let Ok(absolute) = path::absolute(&file.path)
        {
            file.path = absolute;
        }
        let loaded = leave_choices_open(loaded, file.as_ref(), &mut how)
            .map_err(|error| describe_error(&error))?;
        let mut map = loaded.map;
        let mut notices: Vec<String> = loaded
            .notices
            .iter()
            .map(|notice| without_flags(notice))
            .collect();
        notices.retain(|notice| !notice.is_empty());
        platform::check_board_size(map.board.width(), map.board.height())?;

        let had_cat = map.board.cat().is_some();
        let had_bones = !map.board.bones().is_empty();
        place_missing_ends(&mut map.board, &map.options);
        let placed_cat = if had_cat { None } else { map.board.cat() };
        let placed_bones = if had_bones {
            Vec::new()
        } else {
            map.board.bones().to_vec()
        };

        let source = match &file {
            Some(file) if !file.is_pasted && loaded.native => MapSource::Own(file.path.clone()),
            Some(file) if !file.is_pasted => MapSource::Imported(file.path.clone()),
            _ => MapSource::None,
        };
        let has_choices = !loaded.legend.is_empty()
            || !loaded.layers.is_empty()
            || loaded.levels.len() > 1
            || loaded.could_be_either
            || loaded.graph_choices.is_some();
        let import = match file {
            Some(file) if has_choices => Some(Import {
                file,
                how,
                legend: loaded.legend,
                layers: loaded.layers,
                levels: loaded.levels,
                level: loaded.level,
                could_be_either: loaded.could_be_either,
                graph: loaded.graph_choices,
                // They are shown beside the choices, so they need not be told as well.
                notices: mem::take(&mut notices),
                is_edited: false,
                placed_cat,
                placed_bones,
            }),
            _ => None,
        };
        Ok(Self {
            map,
            source,
            import,
            notices,
        })
    }
}

impl Import {
    /// The choices that a file leaves open, for a board that was read from it in an earlier run.
    pub fn reopen(file: MapFile, how: ReadOptions) -> Result<Option<Self>, String> {
        let import = PlayableMap::new(file.read(&how), Some(file), how)?.import;
        // Nothing says whether the board was drawn on, so it is safer to think that it was.
        Ok(import.map(|import| Self {
            is_edited: true,
            ..import
        }))
    }

    /// Reads the file again with other choices. The player's rules are kept, and so are the cat
    /// and the bones of `present`, where they still fit.
    pub fn read_again(
        self,
        mut how: ReadOptions,
        present: &Board,
        options: &Options,
    ) -> Result<PlayableMap, String> {
        let mut loaded = leave_choices_open(self.file.read(&how), Some(&self.file), &mut how);
        if let Ok(loaded) = &mut loaded {
            loaded.map.options = options.clone();
            // A node's number means nothing on tiles, nor among other nodes.
            if node_names(present).eq(node_names(&loaded.map.board)) {
                self.keep_cat(loaded, present);
                self.keep_bones(loaded, present);
            }
        }
        PlayableMap::new(loaded, Some(self.file), how)
    }

    fn keep_cat(&self, loaded: &mut Loaded, present: &Board) {
        if let Some(cat) = present.cat()
            && self.placed_cat != Some(cat)
            && !loaded.map.board.tile(cat).is_blocked()
            && self.may_stay(Role::Cat, &[cat], loaded)
        {
            loaded.map.board.set_cat(Some(cat));
        }
    }

    fn keep_bones(&self, loaded: &mut Loaded, present: &Board) {
        let mut bones = present.bones().to_vec();
        bones.retain(|&bone| !loaded.map.board.tile(bone).is_blocked());
        if !bones.is_empty()
            && bones != self.placed_bones
            && self.may_stay(Role::Bone, &bones, loaded)
        {
            loaded.map.board.set_bones(bones);
        }
    }

    /// Whether the cat, or the bones, may stay on `places`. They may not if the level is another,
    /// if a new symbol marks them, or if the symbol that put them there now means something else.
    fn may_stay(&self, role: Role, places: &[Pos], loaded: &Loaded) -> bool {
        let has_new_symbol = loaded
            .legend
            .iter()
            .any(|entry| entry.role == Some(role) && !self.legend.contains(entry));
        let has_lost_symbol = self.legend.iter().any(|entry| {
            entry.role == Some(role)
                && places.contains(&entry.first)
                && !loaded.legend.contains(entry)
        });
        loaded.level == self.level && !has_new_symbol && !has_lost_symbol
    }
}

fn node_names(board: &Board) -> impl Iterator<Item = &str> {
    board.nodes().iter().map(|node| &*node.name)
}

fn describe_error(error: &ReadError) -> String {
    let whole = error.to_string();
    let shorter = without_flags(&whole);
    if shorter.is_empty() { whole } else { shorter }
}

/// A file whose walls cannot be guessed is shown without any, and they appear as the player
/// chooses.
fn leave_choices_open(
    loaded: Result<Loaded, ReadError>,
    file: Option<&MapFile>,
    how: &mut ReadOptions,
) -> Result<Loaded, ReadError> {
    let error = match loaded {
        Err(error) if error.needs_user_choice() => error,
        settled => return settled,
    };
    let Some(file) = file else {
        return Err(error);
    };
    let notice = if error.layers().is_empty() {
        how.unknown_is_floor = true;
        "Not every symbol could be guessed. Say what each one is."
    } else {
        how.walls = vec![NO_WALLS.into()];
        "Nothing in this file is marked as a wall. Tick what blocks the way."
    };
    let mut loaded = file.read(how)?;
    loaded.notices = vec![notice.into()];
    Ok(loaded)
}
