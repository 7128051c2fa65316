//! Listing the files that a map refers to, so that no command writes over one.
//!
//! The readers cannot give this list, because they never open some of those files, such as the
//! picture of a tileset.

use std::path::{Path, PathBuf};

use super::{
    editors,
    file::MapFile,
    input::{self, MAX_BYTES},
    picture,
};

/// A map names a template, which names a tileset, which names a picture.
const MAX_DEPTH: usize = 3;

/// Every file that the map at `path` names, directly or through another file. Some may not exist.
pub(crate) fn files_referred_to(path: &Path) -> Vec<PathBuf> {
    let mut all = Vec::new();
    let mut bytes_left = MAX_BYTES;
    let mut referrers = vec![path.to_owned()];
    for _ in 0..MAX_DEPTH {
        let mut named = Vec::new();
        for referrer in &referrers {
            named.extend(files_named_in(referrer, &mut bytes_left).unwrap_or_default());
        }
        named.sort();
        named.dedup();
        all.extend(named.iter().cloned());
        // Pictures name no files, and need not be read.
        referrers = named;
        referrers.retain(|path| !is_named_like_picture(path));
    }
    all
}

/// `None` if the file cannot be read as text.
fn files_named_in(path: &Path, bytes_left: &mut u64) -> Option<Vec<PathBuf>> {
    let file = MapFile::from(path);
    // This leaves a pipe alone, which could be read only once.
    let bytes = file
        .read_beside(Path::new(path.file_name()?), *bytes_left)
        .ok()?;
    *bytes_left -= bytes.len() as u64;
    let source = input::decode(&bytes).ok()?.text;
    let names = if editors::recognises(&source) {
        editors::files_named_in(&source)
    } else {
        picture::robot_picture_paths(&source)
    };
    let folder = path.parent()?;
    Some(names.iter().map(|name| folder.join(name)).collect())
}

fn is_named_like_picture(path: &Path) -> bool {
    image::ImageFormat::from_path(path).is_ok()
}
