//! A map's file, and the files beside it that it may refer to.

use std::{
    borrow::Cow,
    collections::BTreeMap,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{Loaded, ReadError, ReadOptions, input};

/// How many folders above a map's own are searched for its project.
const MOST_FOLDERS_UP: usize = 4;

#[derive(Clone)]
pub(crate) struct MapFile {
    pub path: PathBuf,
    /// It is no file, and its path is only something to call it.
    pub is_pasted: bool,
    /// A browser hands over files by name, with no folder to look in. Without these, the disk is read.
    given: Option<Arc<BTreeMap<String, Vec<u8>>>>,
}

impl From<&Path> for MapFile {
    fn from(path: &Path) -> Self {
        Self {
            path: path.into(),
            is_pasted: false,
            given: None,
        }
    }
}

impl MapFile {
    pub fn pasted(text: String) -> Self {
        let name = "The pasted text";
        Self {
            path: name.into(),
            is_pasted: true,
            given: Some(Arc::new([(name.into(), text.into())].into())),
        }
    }

    /// The map among some files that were handed over together, by name.
    #[cfg(any(target_family = "wasm", test))]
    pub fn among(files: BTreeMap<String, Vec<u8>>) -> Option<Self> {
        let rank = |name: &&String| match name
            .rsplit('.')
            .next()
            .unwrap_or_default()
            .to_lowercase()
            .as_str()
        {
            "tmx" | "tmj" | "ldtk" => 0,
            "tsx" | "tsj" | "tx" | "tj" | "tiled-project" | "tiled-session" | "ldtkl" | "yaml" => 4,
            // Beside another map, a picture is its tiles.
            "png" => 3,
            // Tilesets too may end in `.json`, but they have no layers.
            "json" if !files[*name].windows(8).any(|part| part == b"\"layers\"") => 2,
            _ => 1,
        };
        Some(Self {
            path: files.keys().min_by_key(rank)?.into(),
            is_pasted: false,
            given: Some(Arc::new(files)),
        })
    }

    /// Reads a map of any form, with the tilesets, templates and levels that it refers to.
    pub fn read(&self, how: &ReadOptions) -> Result<Loaded, ReadError> {
        let bytes = self
            .given_as(&self.path)
            .unwrap_or_else(|| input::read_path(&self.path).map(Cow::Owned));
        let loaded = bytes.and_then(|bytes| super::read(&bytes, Some(self), how));
        let mut loaded = loaded.map_err(|error| error.in_file(&self.path.display().to_string()))?;
        loaded.native &= self
            .path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("txt"));
        Ok(loaded)
    }

    /// The file at `path` from the map's folder, if it has no more than `most` bytes.
    pub(super) fn read_beside(&self, path: &Path, most: u64) -> Result<Cow<'_, [u8]>, ReadError> {
        let too_large = || ReadError::new("it would take the map past the limit of 128 MiB");
        if let Some(given) = self.given_as(path) {
            return given.and_then(|bytes| {
                if bytes.len() as u64 > most {
                    Err(too_large())
                } else {
                    Ok(bytes)
                }
            });
        }
        let path = self.path.parent().unwrap_or(&self.path).join(path);
        let facts = path.metadata().map_err(ReadError::new)?;
        // Opening a pipe or a device could wait for ever.
        if !facts.is_file() {
            return Err(ReadError::new("it is not an ordinary file"));
        }
        if facts.len() > most {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(facts.len() as usize);
        File::open(path)
            .and_then(|file| file.take(facts.len()).read_to_end(&mut bytes))
            .map_err(ReadError::new)?;
        Ok(bytes.into())
    }

    /// The path from the map's folder of a file with this extension: there, or in the closest folder above that has
    /// one. Of several, it is the one named like the map, or else the first.
    pub(super) fn nearest(&self, extension: &str) -> Option<PathBuf> {
        let best = |names: &mut dyn Iterator<Item = PathBuf>| {
            let fitting = names.filter(|name| {
                name.extension()
                    .is_some_and(|its| its.eq_ignore_ascii_case(extension))
            });
            fitting.min_by_key(|name| (name.file_stem() != self.path.file_stem(), name.clone()))
        };
        if let Some(given) = &self.given {
            return best(&mut given.keys().map(PathBuf::from));
        }
        let folder = Path::new(".").join(self.path.parent()?);
        (0..=MOST_FOLDERS_UP).find_map(|count| {
            let up: PathBuf = std::iter::repeat_n("..", count).collect();
            let entries = folder.join(&up).read_dir().ok()?;
            Some(up.join(best(
                &mut entries.flatten().map(|entry| entry.file_name().into()),
            )?))
        })
    }

    fn given_as(&self, path: &Path) -> Option<Result<Cow<'_, [u8]>, ReadError>> {
        let bytes = self
            .given
            .as_ref()?
            .get(&*path.file_name().unwrap_or_default().to_string_lossy());
        Some(
            bytes
                .map(Cow::from)
                .ok_or_else(|| ReadError::new("choose or drop it together with the map")),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Tile;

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
    fn a_tileset_that_was_not_given_is_asked_for() {
        let said = read(&[("level.tmj", MAP)])
            .map_or_else(|error| error.to_string(), |loaded| loaded.notices.concat());
        assert!(
            said.contains("a.json") && said.contains("together with the map"),
            "{said}"
        );
    }
}
