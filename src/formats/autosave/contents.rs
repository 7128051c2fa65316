//! What one autosave file holds. Files from earlier releases must still open, so add keys but never
//! rename them.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};

use crate::Pos;
use crate::formats::{
    disk::Disk,
    file::MapFile,
    map::Map,
    options::ReadOptions,
    read::read_bytes,
    stored::{self, Unreadable},
    text::to_text,
};

/// A browser has little storage, and the board itself matters more than its original. So larger
/// originals are not kept.
const MAX_ORIGINAL_BYTES: usize = 256 << 10;

/// A board with changes that the user has not saved.
pub(crate) struct Unsaved {
    pub map: Map,
    /// Where the cat started before it grew too big to fit there.
    pub usual_start: Option<Pos>,
    /// The map file that the board was opened from, and may be saved to.
    pub file: Option<PathBuf>,
    /// The other program's file that the board was imported from.
    pub imported: Option<PathBuf>,
    /// The original and how it was read, while the user may still choose otherwise.
    pub reading: Option<(MapFile, ReadOptions)>,
}

/// [`Unsaved`] as JSON.
#[derive(Serialize, Deserialize)]
struct Contents {
    #[serde(default)]
    file: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    imported: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    reading: Option<StoredReading>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    usual_start: Option<Pos>,
    /// The board in the `.txt` format.
    map: String,
}

#[derive(Serialize, Deserialize)]
struct StoredReading {
    path: String,
    pasted: bool,
    /// Each file in Base64, by name, unless they can be read from the disk again.
    files: Option<BTreeMap<String, String>>,
    choices: ReadOptions,
}

impl Unsaved {
    pub(super) fn read(disk: &dyn Disk, path: &Path) -> Result<Self, Unreadable> {
        let contents: Contents = stored::read(disk, path)?;
        let loaded = read_bytes("its map", contents.map.as_bytes(), &ReadOptions::default())
            .map_err(|error| Unreadable::Damaged(error.to_string()))?;
        Ok(Self {
            map: loaded.map,
            usual_start: contents.usual_start,
            file: contents.file.map(PathBuf::from),
            imported: contents.imported.map(PathBuf::from),
            reading: contents.reading.and_then(StoredReading::unpack),
        })
    }

    /// The error is a message for the user.
    pub(super) fn write(self, disk: &dyn Disk, path: &Path) -> Result<(), String> {
        let as_text = |path: PathBuf| path.to_str().map(String::from);
        let contents = Contents {
            file: self.file.and_then(as_text),
            imported: self.imported.and_then(as_text),
            reading: self
                .reading
                .and_then(|(file, choices)| StoredReading::pack(&file, choices)),
            usual_start: self.usual_start,
            map: to_text(&self.map),
        };
        stored::write(disk, path, &contents)
    }
}

impl StoredReading {
    fn pack(original: &MapFile, choices: ReadOptions) -> Option<Self> {
        let mut files = None;
        if let Some(in_memory) = &original.in_memory {
            if in_memory.values().map(Vec::len).sum::<usize>() > MAX_ORIGINAL_BYTES {
                return None;
            }
            let encoded = in_memory
                .iter()
                .map(|(name, bytes)| (name.clone(), BASE64_STANDARD.encode(bytes)));
            files = Some(encoded.collect());
        }
        Some(Self {
            path: original.path.to_str()?.into(),
            pasted: original.is_pasted,
            files,
            choices,
        })
    }

    fn unpack(self) -> Option<(MapFile, ReadOptions)> {
        let mut original = MapFile::from(Path::new(&self.path));
        original.is_pasted = self.pasted;
        if let Some(files) = self.files {
            let mut decoded = BTreeMap::new();
            for (name, text) in files {
                decoded.insert(name, BASE64_STANDARD.decode(text).ok()?);
            }
            original.in_memory = Some(decoded.into());
        }
        Some((original, self.choices))
    }
}
