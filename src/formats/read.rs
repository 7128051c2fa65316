//! Choosing the right reader for a file.
//!
//! The content decides, not the name: pasted text has no extension, and files often have the wrong
//! one.

use std::{path::Path, str::FromStr};

use super::{
    editors,
    error::ReadError,
    file::MapFile,
    input,
    map::{Loaded, Map},
    movingai,
    options::{MapKind, ReadOptions},
    picture,
    printable::plain,
    scenario, text, unsupported,
};

/// How many lines at the top of a file are searched for signs that it is a lesson.
const LESSON_SAMPLE_LINES: usize = 100;

impl Map {
    /// Reads typed text, a number matrix, a picture, a Moving AI map, a Tiled map or the first level
    /// of an LDtk project. Or it reads a graph: rows of edges, neighbour lists, a named matrix,
    /// JSON, DOT, `GraphML`, DIMACS, TGF or Mermaid. Numbers that could be either are a board.
    ///
    /// Walls are guessed as the `catstar` program guesses them. [`Map::open_with`] reports the guess
    /// and can override it.
    ///
    /// # Errors
    /// If the file cannot be read, is none of those, or is past the limits of 4096×4096 tiles and
    /// 128 MiB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Ok(read_file(path.as_ref(), &ReadOptions::default())?.map)
    }

    /// Reads a file as [`Map::open`] does, but follows `options`, and also says what was guessed.
    ///
    /// ```
    /// use catstar::{Map, Pos, ReadOptions};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("cave.tmx");
    /// # std::fs::write(&path, r#"<map width="2" height="1" tilewidth="16" tileheight="16">
    /// #   <tileset firstgid="1" name="cave" tilecount="1" tilewidth="16" tileheight="16"/>
    /// #   <layer name="Rocks" width="2" height="1"><data encoding="csv">0,1</data></layer>
    /// # </map>"#)?;
    /// let loaded = Map::open_with(path, &ReadOptions::default().with_walls("Rocks"))?;
    /// for note in loaded.notes() {
    ///     println!("{note}");
    /// }
    /// assert!(loaded.map.board.tile(Pos::new(1, 0)).is_blocked());
    /// assert_eq!(loaded.level_grid.unwrap().tile_size, [16.0, 16.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Map::open`], and if `options` name a layer, a level or a column that is not there.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, ReadError> {
        read_file(path.as_ref(), options)
    }
}

impl FromStr for Map {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(read_bytes("", text.as_bytes(), &ReadOptions::default())?.map)
    }
}

impl MapFile {
    /// Reads a map of any format, with the tilesets, templates and levels that it refers to.
    pub fn read(&self, options: &ReadOptions) -> Result<Loaded, ReadError> {
        let mut loaded = self
            .bytes()
            .and_then(|bytes| read(&bytes, Some(self), options))
            .map_err(|error| error.in_file(&self.path.display().to_string()))?;
        loaded.native &= self.has_extension("txt");
        Ok(loaded)
    }
}

/// Reads the map at `path` on the disk. See [`MapFile::read`].
pub(crate) fn read_file(path: &Path, options: &ReadOptions) -> Result<Loaded, ReadError> {
    MapFile::from(path).read(options)
}

/// Reads a map that has no folder: pasted text, standard input or a built-in map.
pub(crate) fn read_bytes(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    read(bytes, None, options).map_err(|error| error.in_file(name))
}

fn read(bytes: &[u8], file: Option<&MapFile>, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut loaded = if picture::is_binary(bytes) {
        picture::read(bytes, options)?
    } else {
        let decoded = input::decode(bytes)?;
        let mut loaded = read_any_text(&decoded.text, file, options)?;
        if decoded.guessed {
            note_guessed_encoding(&mut loaded);
        }
        loaded
    };
    if options.kind == Some(MapKind::Graph) && !loaded.map.board.is_graph() {
        return Err(ReadError::new(
            "this is a board, and cannot be read as a graph",
        ));
    }
    note_unused_options(&mut loaded, options);
    // A notice may quote the file.
    for notice in &mut loaded.notices {
        *notice = plain(notice);
    }
    Ok(loaded)
}

/// Most kinds of text could hold a graph as well as a board, so the graph's reader chooses.
fn read_any_text(
    source: &str,
    file: Option<&MapFile>,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    unsupported::refuse_text(source)?;
    let read_board = || read_text(source, file, options);
    let is_never_graph = is_lesson(source, file)
        || movingai::recognises(source)
        || scenario::recognises(source)
        || picture::is_robot_map(source)
        || picture::is_plain(source);
    if is_never_graph {
        read_board()
    } else {
        text::read_graph_or_board(source, options, read_board)
    }
}

/// Reads text that is not a graph.
fn read_text(
    source: &str,
    file: Option<&MapFile>,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    if is_lesson(source, file) {
        Err(ReadError::for_lesson(source))
    } else if editors::recognises(source) {
        editors::read(source, file, options)
    } else if movingai::recognises(source) {
        movingai::read(source, options)
    } else if scenario::recognises(source) {
        Err(ReadError::new(
            "this is a list of queries, not a map: run it with `catstar scen`",
        ))
    } else if picture::is_robot_map(source) {
        picture::read_robot_map(source, file, options)
    } else if picture::is_plain(source) {
        picture::read_plain(source, options)
    } else {
        text::read(source, options)
    }
}

fn is_lesson(source: &str, file: Option<&MapFile>) -> bool {
    let is_toml = file.is_some_and(|file| file.has_extension("toml"));
    input::lines(source).take(LESSON_SAMPLE_LINES).any(|line| {
        // A lesson with too few brackets is still a lesson, and its reader says what is wrong.
        let opens_stage = ["[[stage", "[stage]"]
            .iter()
            .any(|start| line.text.trim_start().starts_with(start));
        let sets_title = line
            .text
            .split_once('=')
            .is_some_and(|(key, _)| key.trim() == "title");
        opens_stage || (is_toml && sets_title)
    })
}

/// Warns of a guessed encoding, but only if the guess could have changed a title or a name.
fn note_guessed_encoding(loaded: &mut Loaded) {
    let map = &loaded.map;
    let affected = if map.title.as_ref().is_some_and(|title| !title.is_ascii()) {
        "title was"
    } else if map.board.nodes().iter().any(|node| !node.name.is_ascii()) {
        "names were"
    } else {
        return;
    };
    loaded.notices.push(format!(
        "the file is not UTF-8, so its {affected} read as Windows-1252"
    ));
}

/// Tells the user about each flag that has no effect on this kind of file.
fn note_unused_options(loaded: &mut Loaded, options: &ReadOptions) {
    let mut note = |flag: &str, reason: &str| {
        loaded
            .notices
            .push(format!("{flag} changes nothing here: {reason}"));
    };
    if !options.legend.is_empty() && loaded.legend.is_empty() {
        note("--legend", "the map has no symbols");
    }
    if options.wall.is_some() && !loaded.matrix {
        note("--wall", "it is for number matrices");
    }
    if !options.walls.is_empty() && loaded.layers.is_empty() {
        note("--walls", "the map has no layers");
    }
    if options.level.is_some() && loaded.level.is_none() {
        note("--level", "it is for LDtk projects");
    }
    let graph_flags = [
        ("--directed or --undirected", options.direction.is_some()),
        ("--cost", options.cost_column.is_some()),
        ("--nodes", !options.node_tables.is_empty()),
    ];
    for (flag, is_given) in graph_flags {
        if is_given && !loaded.map.board.is_graph() {
            note(flag, "it is for graphs");
        }
    }
}
