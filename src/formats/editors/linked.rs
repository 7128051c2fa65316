//! The tilesets, templates and levels that a map keeps in other files.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use crate::formats::{
    ReadError,
    input::{self, MAX_BYTES},
};

/// Reads them within one limit, however many there are.
pub(super) struct Linked<'a> {
    folder: Option<&'a Path>,
    bytes_left: u64,
}

impl<'a> Linked<'a> {
    pub fn new(folder: Option<&'a Path>, own_size: usize) -> Self {
        Self { folder, bytes_left: MAX_BYTES.saturating_sub(own_size as u64) }
    }

    /// The text of the file at `path` from the map's folder.
    pub fn read(&mut self, path: &Path) -> Result<String, ReadError> {
        let folder =
            self.folder.ok_or_else(|| ReadError::new("it can be found only if the map is opened as a file"))?;
        let path = folder.join(path);
        let facts = path.metadata().map_err(ReadError::new)?;
        // Opening a pipe or a device could wait for ever.
        if !facts.is_file() {
            return Err(ReadError::new("it is not an ordinary file"));
        }
        let left = self.bytes_left.checked_sub(facts.len());
        self.bytes_left = left.ok_or_else(|| ReadError::new("it would take the map past the limit of 128 MiB"))?;
        let mut bytes = Vec::with_capacity(facts.len() as usize);
        File::open(path).and_then(|file| file.take(facts.len()).read_to_end(&mut bytes)).map_err(ReadError::new)?;
        Ok(input::decode(&bytes)?.text.into_owned())
    }
}

/// Where `reference` leads when the file at `referrer` gives it.
pub(super) fn beside(referrer: &Path, reference: &str) -> PathBuf {
    referrer.parent().unwrap_or(referrer).join(input::local_path(reference))
}
