//! Finding a map's file, and the files that it refers to, such as tilesets.
//!
//! On a desktop they are on the disk. A browser has no folders to look in: it only has the files
//! that the user chose together.

use std::{
    borrow::Cow,
    collections::BTreeMap,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{error::ReadError, input, options::NodeTable};

/// How many folders above a map's own are searched for its project.
const MAX_FOLDERS_UP: usize = 4;

/// Where a map comes from.
#[derive(Clone)]
pub(crate) struct MapFile {
    pub path: PathBuf,
    /// The map is pasted text, and its path is only a name to show.
    pub is_pasted: bool,
    /// The contents of each file, by name. If this is `None`, files are read from the disk.
    pub(super) in_memory: Option<Arc<BTreeMap<String, Vec<u8>>>>,
}

impl From<&Path> for MapFile {
    fn from(path: &Path) -> Self {
        Self {
            path: path.into(),
            is_pasted: false,
            in_memory: None,
        }
    }
}

impl MapFile {
    pub fn pasted(text: String) -> Self {
        let name = "The pasted text";
        let files = BTreeMap::from([(name.to_owned(), text.into_bytes())]);
        Self {
            path: name.into(),
            is_pasted: true,
            in_memory: Some(Arc::new(files)),
        }
    }

    /// Picks out the map from some files that the user chose together.
    #[cfg(any(target_family = "wasm", test))]
    pub fn among(files: BTreeMap<String, Vec<u8>>) -> Option<Self> {
        let (name, _) = files
            .iter()
            .min_by_key(|(name, bytes)| rank_as_map(name, bytes))?;
        Some(Self {
            path: name.into(),
            is_pasted: false,
            in_memory: Some(Arc::new(files)),
        })
    }

    /// The file itself, to be tried as a table of a graph's nodes.
    pub fn as_node_table(&self) -> Result<NodeTable, ReadError> {
        let name = self.path.file_name().unwrap_or_default();
        Ok(NodeTable {
            name: name.to_string_lossy().into(),
            bytes: self.bytes()?.into_owned(),
        })
    }

    /// The same for each of the files that were chosen together with it.
    pub fn others_as_node_tables(&self) -> Vec<NodeTable> {
        let files = self.in_memory.iter().flat_map(|files| files.iter());
        files
            .filter(|(name, _)| self.path != Path::new(name))
            .map(|(name, bytes)| NodeTable {
                name: name.clone(),
                bytes: bytes.clone(),
            })
            .collect()
    }

    pub(super) fn has_extension(&self, extension: &str) -> bool {
        has_extension(&self.path, extension)
    }

    /// The contents of the map's own file.
    pub(super) fn bytes(&self) -> Result<Cow<'_, [u8]>, ReadError> {
        match &self.in_memory {
            Some(files) => find_by_name(files, &self.path).map(Cow::Borrowed),
            None => input::read_path(&self.path).map(Cow::Owned),
        }
    }

    /// Reads the file at `path`, which is relative to the map's folder. It may hold at most
    /// `max_bytes`.
    pub(super) fn read_beside(
        &self,
        path: &Path,
        max_bytes: u64,
    ) -> Result<Cow<'_, [u8]>, ReadError> {
        let too_large = || ReadError::new("it would take the map past the limit of 128 MiB");
        if let Some(files) = &self.in_memory {
            let bytes = find_by_name(files, path)?;
            if bytes.len() as u64 > max_bytes {
                return Err(too_large());
            }
            return Ok(bytes.into());
        }
        let path = self.path.parent().unwrap_or(&self.path).join(path);
        let metadata = path.metadata().map_err(ReadError::new)?;
        // Opening a pipe or a device could wait for ever.
        if !metadata.is_file() {
            return Err(ReadError::new("it is not an ordinary file"));
        }
        if metadata.len() > max_bytes {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize);
        File::open(path)
            .and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes))
            .map_err(ReadError::new)?;
        Ok(bytes.into())
    }

    /// Finds a file with this extension in the map's folder, or in the closest folder above that
    /// has one. The path is relative to the map's folder.
    pub(super) fn nearest(&self, extension: &str) -> Option<PathBuf> {
        if let Some(files) = &self.in_memory {
            return self.best_match(files.keys().map(PathBuf::from), extension);
        }
        let folder = Path::new(".").join(self.path.parent()?);
        let mut up = PathBuf::new();
        for _ in 0..=MAX_FOLDERS_UP {
            if let Ok(entries) = folder.join(&up).read_dir() {
                let names = entries.flatten().map(|entry| entry.file_name().into());
                if let Some(name) = self.best_match(names, extension) {
                    return Some(up.join(name));
                }
            }
            up.push("..");
        }
        None
    }

    /// Of the names with this extension, the one that is named like the map, or else the first in
    /// alphabetical order.
    fn best_match(&self, names: impl Iterator<Item = PathBuf>, extension: &str) -> Option<PathBuf> {
        names
            .filter(|name| has_extension(name, extension))
            .min_by_key(|name| (name.file_stem() != self.path.file_stem(), name.clone()))
    }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|actual| actual.eq_ignore_ascii_case(extension))
}

/// Files in memory have no folders, so only the last part of `path` counts.
fn find_by_name<'a>(
    files: &'a BTreeMap<String, Vec<u8>>,
    path: &Path,
) -> Result<&'a [u8], ReadError> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    match files.get(&*name) {
        Some(bytes) => Ok(bytes),
        None => Err(ReadError::new("choose or drop it together with the map")),
    }
}

/// The lower the rank, the more likely the file is the map and not something that the map uses.
#[cfg(any(target_family = "wasm", test))]
fn rank_as_map(name: &str, bytes: &[u8]) -> u8 {
    let contains = |word: &[u8]| bytes.windows(word.len()).any(|part| part == word);
    let extension = name.rsplit('.').next().unwrap_or_default().to_lowercase();
    match extension.as_str() {
        "tmx" | "tmj" | "ldtk" => 0,
        // Tilesets too may end in `.json`, but they have no layers.
        "json" if !contains(b"\"layers\"") => 2,
        // Beside another map, a picture holds that map's tiles.
        "png" | "pgm" | "bmp" | "jpg" | "jpeg" => 3,
        // A robot's map names its picture, and says how to read it.
        "yaml" | "yml" if contains(b"resolution") && contains(b"image") => 0,
        "tsx" | "tsj" | "tx" | "tj" | "tiled-project" | "tiled-session" | "ldtkl" | "yaml" => 4,
        _ if super::text::looks_like_node_table(bytes) => 2,
        _ => 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Tile,
        formats::{Loaded, ReadOptions},
    };

    const MAP: &str = r#"{"type":"map","orientation":"orthogonal","width":2,"height":1,"tilewidth":8,"tileheight":8,
        "tilesets":[{"firstgid":1,"source":"../sets/a.json"}],
        "layers":[{"type":"tilelayer","name":"Ground","width":2,"height":1,"data":[1,2]}]}"#;
    const TILESET: &str = r#"{"type":"tileset","name":"a","tilecount":2,"tilewidth":8,"tileheight":8,
        "tiles":[{"id":1,"properties":[{"name":"solid","type":"bool","value":true}]}]}"#;

    fn read(files: &[(&str, &str)]) -> Result<Loaded, ReadError> {
        let files = files
            .iter()
            .map(|&(name, text)| (name.to_owned(), text.into()))
            .collect();
        MapFile::among(files).unwrap().read(&ReadOptions::default())
    }

    #[test]
    fn the_map_is_found_among_given_files_and_finds_its_tileset_by_name() {
        for name in ["level.tmj", "level.json"] {
            let loaded = read(&[("a.json", TILESET), ("a.png", ""), (name, MAP)]).unwrap();
            assert_eq!(loaded.map.board.tiles(), [Tile::Floor, Tile::Wall]);
        }
    }

    #[test]
    fn a_graph_comes_before_its_table_of_nodes() {
        for table in ["name,h\nA,3\nB,1\nC,0\n", "1 0 0\n2 5 0\n3 5 5\n"] {
            for graph in ["A,B,2\nB,C,1\nA,C,4\n", "3 3\n1 2 5\n1 3 9\n2 3 5\n"] {
                let files = [
                    ("a.txt".into(), table.into()),
                    ("b.txt".into(), graph.into()),
                ];
                let chosen = MapFile::among(files.into()).unwrap();
                assert_eq!(chosen.path, Path::new("b.txt"), "{table} {graph}");
            }
        }
    }

    #[test]
    fn a_tileset_that_was_not_given_is_asked_for() {
        let message = read(&[("level.tmj", MAP)])
            .map_or_else(|error| error.to_string(), |loaded| loaded.notices.concat());
        assert!(
            message.contains("a.json") && message.contains("together with the map"),
            "{message}"
        );
    }
}
