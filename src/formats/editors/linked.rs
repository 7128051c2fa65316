//! The tilesets, templates, classes and levels that a map keeps in other files.

use std::path::{Path, PathBuf};

use crate::formats::{
    MapFile, ReadError,
    input::{self, MAX_BYTES},
};

/// Reads them within one limit, however many there are.
pub(super) struct Linked<'a> {
    map: Option<&'a MapFile>,
    bytes_left: u64,
}

impl<'a> Linked<'a> {
    pub fn new(map: Option<&'a MapFile>, own_size: usize) -> Self {
        Self {
            map,
            bytes_left: MAX_BYTES.saturating_sub(own_size as u64),
        }
    }

    /// The path of the nearest file with this extension.
    pub fn nearest(&self, extension: &str) -> Option<PathBuf> {
        self.map?.nearest(extension)
    }

    /// The text of the file at `path` from the map's folder.
    pub fn read(&mut self, path: &Path) -> Result<String, ReadError> {
        let map = self
            .map
            .ok_or_else(|| ReadError::new("it can be found only if the map is opened as a file"))?;
        let bytes = map.read_beside(path, self.bytes_left)?;
        self.bytes_left -= bytes.len() as u64;
        Ok(input::decode(&bytes)?.text.into_owned())
    }
}

/// Where `reference` leads when the file at `referrer` gives it.
pub(super) fn beside(referrer: &Path, reference: &str) -> PathBuf {
    referrer
        .parent()
        .unwrap_or(referrer)
        .join(input::local_path(reference))
}
