//! Chooses the path that a dialog starts with, so that most players need only press Enter.

use std::{env, path::PathBuf};

use super::{action::Purpose, imported::ImportedFiles};
use crate::game::world::{import::MapSource, map::TileMap};

const MOST_WORDS_IN_NAME: usize = 6;

/// A path beside the board's file, named after its title or else after that file. It is never that
/// of an imported file: a browser does not always ask, so the player could not choose another.
pub fn suggest_path(purpose: Purpose, map: &TileMap, imported: &ImportedFiles) -> PathBuf {
    let extension = purpose.extension().unwrap_or("txt");
    let mut path = match &map.source {
        MapSource::Own(path) | MapSource::Imported(path) => path.with_extension(extension),
        MapSource::None => {
            let folder = env::current_dir().unwrap_or_default();
            folder.join(format!("board.{extension}"))
        }
    };
    let stem = file_stem(map.title.as_deref().unwrap_or_default());
    if !stem.is_empty() {
        path.set_file_name(format!("{stem}.{extension}"));
    }
    while imported.contains(&path) {
        path.set_extension(format!("catstar.{extension}"));
    }
    path
}

/// Turns a title such as "Maze, seed 7" into `maze-seed-7`.
fn file_stem(title: &str) -> String {
    let title = title.to_lowercase();
    let words: Vec<_> = title
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(MOST_WORDS_IN_NAME)
        .collect();
    words.join("-")
}
