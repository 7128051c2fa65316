//! Opens the other files that a map refers to: its tilesets, templates, project and levels.

use std::path::{Path, PathBuf};

use super::document;
use crate::formats::{
    MapFile, ReadError,
    input::{self, MAX_BYTES},
};

/// The keys under which Tiled and LDtk write the path of another file.
const PATH_KEYS: [&str; 6] = [
    "source",
    "template",
    "image",
    "relPath",
    "bgRelPath",
    "externalRelPath",
];

/// The files around one map. However many are read, they share one size limit with the map itself.
pub(super) struct LinkedFiles<'a> {
    /// `None` for pasted text, which has no folder.
    map: Option<&'a MapFile>,
    bytes_left: u64,
}

impl<'a> LinkedFiles<'a> {
    pub fn new(map: Option<&'a MapFile>, map_bytes: usize) -> Self {
        Self {
            map,
            bytes_left: MAX_BYTES.saturating_sub(map_bytes as u64),
        }
    }

    /// The path of the nearest file with this extension.
    pub fn nearest(&self, extension: &str) -> Option<PathBuf> {
        self.map?.nearest(extension)
    }

    /// The text of a file. `path` is relative to the map's folder.
    pub fn read(&mut self, path: &Path) -> Result<String, ReadError> {
        let map = self
            .map
            .ok_or_else(|| ReadError::new("it can be found only if the map is opened as a file"))?;
        let bytes = map.read_beside(path, self.bytes_left)?;
        self.bytes_left -= bytes.len() as u64;
        Ok(input::decode(&bytes)?.text.into_owned())
    }
}

/// The path, from the map's folder, of a `reference` that is written in the file `referrer`.
/// An empty `referrer` means the map itself.
pub(super) fn resolve_path(referrer: &Path, reference: &str) -> PathBuf {
    let folder = referrer.parent().unwrap_or(referrer);
    folder.join(input::local_path(reference))
}

/// Every path that is written in one of the editors' files, from that file's own folder.
pub(in crate::formats) fn files_named_in(source: &str) -> Vec<PathBuf> {
    let Ok(root) = document::parse(source) else {
        return Vec::new();
    };
    let mut paths = Vec::new();
    let mut unvisited = vec![&root];
    while let Some(element) = unvisited.pop() {
        let written = PATH_KEYS.iter().filter_map(|key| element.get(key));
        paths.extend(written.map(input::local_path));
        unvisited.extend(&element.children);
    }
    paths
}
