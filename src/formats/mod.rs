//! Map files: our own text form, and the forms that other tools write.

pub(crate) mod autosave;
pub(crate) mod disk;
mod editors;
mod error;
mod file;
mod input;
pub(crate) mod legend;
pub(crate) mod link;
pub(crate) mod movingai;
mod picture;
mod save;
mod scenario;
mod sheet;
pub(crate) mod stored;
mod text;

use std::{fmt, path::Path, str::FromStr};

pub use error::ReadError;
pub(crate) use file::MapFile;
pub(crate) use input::{plain, read_limited};
pub(crate) use save::{is_same_file, write_safely};
pub use scenario::{Query, Scenario};
pub(crate) use text::to_text;

use crate::{Board, Options, Pos};

/// The board that the game and `solve` start with.
pub(crate) const DEFAULT_MAP: &str = include_str!("../../assets/maps/lazy-cat.txt");

/// A board with the title and the search options that its file gives.
///
/// It parses from, and prints as, the text of a `.txt` map.
///
/// ```
/// use catstar::{Map, Moves, Pos};
///
/// let map: Map = "moves: 8\nC.#\n..B".parse()?;
/// assert_eq!(map.board.bones(), [Pos::new(2, 1)]);
/// assert_eq!(map.options.moves, Moves::Eight);
/// assert_eq!(map.to_string(), "format: 1\nmoves: 8\nC.#\n..B\n");
/// # Ok::<(), catstar::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Map {
    /// The tiles or the graph, the cat and the bones.
    pub board: Board,
    /// One line of plain text.
    pub title: Option<String>,
    /// How to search the board.
    pub options: Options,
    /// Somebody's own answer, to be shown beside the search's: each place by its name.
    pub(crate) your_path: Vec<String>,
}

impl Map {
    /// An untitled map with the default options.
    #[must_use]
    pub fn new(board: Board) -> Self {
        Self {
            board,
            title: None,
            options: Options::default(),
            your_path: Vec::new(),
        }
    }

    /// Reads typed text, a graph, a number matrix, a picture, a Moving AI map, a Tiled map or the first level of an LDtk project.
    ///
    /// Walls are guessed as the `catstar` program guesses them; `catstar convert` shows the guess and can overrule it.
    ///
    /// # Errors
    /// If the file cannot be read, is none of those, or is past the limits of 4096×4096 tiles and 128 MiB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Ok(read_file(path.as_ref(), &ReadOptions::default())?.map)
    }
}

impl FromStr for Map {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(read_bytes("", text.as_bytes(), &ReadOptions::default())?.map)
    }
}

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&to_text(self))
    }
}

/// The user's answers to what a file leaves open.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReadOptions {
    /// What some symbols mean. The rest are guessed.
    pub legend: Vec<legend::Meaning>,
    /// Opens a file whose legend cannot be worked out, for the player to finish it.
    pub unknown_is_floor: bool,
    /// Where the cat is to start, which in a Moving AI map decides whether it swims.
    pub start: Option<Pos>,
    /// The number that is a wall in a matrix.
    pub wall: Option<u8>,
    /// The layers and values that block. Empty asks for a guess; [`NO_WALLS`] alone, for none.
    pub walls: Vec<String>,
    /// Which LDtk level to read.
    pub level: Option<String>,
}

/// The name in [`ReadOptions::walls`] that stands for no layer at all.
pub(crate) const NO_WALLS: &str = "none";

/// Something that `--walls` can name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layer {
    pub name: String,
    pub blocks: bool,
}

/// A map, and what was decided while reading it.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub map: Map,
    pub notices: Vec<String>,
    /// In our own `.txt` form, so saving in place loses nothing.
    pub native: bool,
    /// Empty unless the file has symbols that are not our own.
    pub legend: Vec<legend::Entry>,
    /// The board for a cat that starts on a Moving AI map's water.
    pub water: Option<Board>,
    pub layers: Vec<Layer>,
    pub levels: Vec<String>,
    pub level: Option<String>,
    /// A matrix of numbers, so `--wall` applies.
    pub matrix: bool,
}

impl Loaded {
    pub(crate) fn new(map: Map) -> Self {
        let (notices, legend, layers, levels) = Default::default();
        Self {
            map,
            notices,
            native: false,
            legend,
            water: None,
            layers,
            levels,
            level: None,
            matrix: false,
        }
    }
}

/// Reads a map of any form, with the tilesets, templates and levels that it refers to.
pub(crate) fn read_file(path: &Path, how: &ReadOptions) -> Result<Loaded, ReadError> {
    MapFile::from(path).read(how)
}

/// Reads a map that has no folder: pasted text, standard input or a built-in map.
pub(crate) fn read_bytes(name: &str, bytes: &[u8], how: &ReadOptions) -> Result<Loaded, ReadError> {
    read(bytes, None, how).map_err(|error| error.in_file(name))
}

/// The content picks the reader, since pasted text has no extension and files often have the wrong one.
fn read(bytes: &[u8], file: Option<&MapFile>, how: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut loaded = if picture::is_binary(bytes) {
        picture::read(bytes, how)?
    } else {
        read_text(bytes, file, how)?
    };
    let unused = [
        (
            !how.legend.is_empty() && loaded.legend.is_empty(),
            "--legend changes nothing here: the map has no symbols",
        ),
        (
            how.wall.is_some() && !loaded.matrix,
            "--wall changes nothing here: it is for number matrices",
        ),
        (
            !how.walls.is_empty() && loaded.layers.is_empty(),
            "--walls changes nothing here: the map has no layers",
        ),
        (
            how.level.is_some() && loaded.level.is_none(),
            "--level changes nothing here: it is for LDtk projects",
        ),
    ];
    loaded.notices.extend(
        unused
            .iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, notice)| notice.to_string()),
    );
    loaded.notices = loaded.notices.iter().map(|notice| plain(notice)).collect();
    Ok(loaded)
}

fn read_text(bytes: &[u8], file: Option<&MapFile>, how: &ReadOptions) -> Result<Loaded, ReadError> {
    let decoded = input::decode(bytes)?;
    let source = &*decoded.text;
    let mut loaded = if is_lesson(source, file) {
        return Err(ReadError::for_lesson(source));
    } else if editors::recognises(source) {
        editors::read(source, file, how)?
    } else if movingai::recognises(source) {
        movingai::read(source, how)?
    } else if scenario::recognises(source) {
        return Err(ReadError::new(
            "this is a list of queries, not a map: run it with `catstar scen`",
        ));
    } else if picture::is_plain(source) {
        picture::read_plain(source, how)?
    } else {
        text::read(source, how)?
    };
    if decoded.guessed
        && loaded
            .map
            .title
            .as_ref()
            .is_some_and(|title| !title.is_ascii())
    {
        loaded
            .notices
            .push("the file is not UTF-8, so its title was read as Windows-1252".into());
    } else if decoded.guessed
        && loaded
            .map
            .board
            .nodes()
            .iter()
            .any(|node| !node.name.is_ascii())
    {
        loaded
            .notices
            .push("the file is not UTF-8, so its names were read as Windows-1252".into());
    }
    Ok(loaded)
}

fn is_lesson(source: &str, file: Option<&MapFile>) -> bool {
    let is_toml = file
        .and_then(|file| file.path.extension())
        .is_some_and(|it| it.eq_ignore_ascii_case("toml"));
    let gives_title = |line: &str| {
        line.split_once('=')
            .is_some_and(|(key, _)| key.trim() == "title")
    };
    input::lines(source)
        .take(100)
        .any(|(_, line)| line.trim_start().starts_with("[[stage") || (is_toml && gives_title(line)))
}

#[cfg(test)]
mod tests;
