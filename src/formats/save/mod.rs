//! Saving a file without harming it.
//!
//! A crash or a full disk must not leave half a file. Saving must also keep the file's owner, its
//! permissions and any links to it.

use std::{
    fs::{self, File, Metadata},
    io::{self, ErrorKind, Seek, SeekFrom, Write},
    path::{self, Path, PathBuf},
    thread,
    time::Duration,
};

use tempfile::NamedTempFile;

/// Whether writing to one path would change the file at the other. Neither has to exist yet.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    // This sees through hard links. It opens both paths, so it must not be given a pipe.
    if one.is_file()
        && other.is_file()
        && let Ok(is_same) = same_file::is_same_file(one, other)
    {
        return is_same;
    }
    full_path(one) == full_path(other)
}

/// The path from the root, with all its symbolic links followed.
fn full_path(path: &Path) -> PathBuf {
    let path = follow_links(path).unwrap_or_else(|_| path.to_owned());
    let path = path::absolute(&path).unwrap_or(path);
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    match (folder, path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

/// The file that a symbolic link leads to. Unlike with `canonicalize`, it need not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(destination) = fs::read_link(&path) else {
            return Ok(path);
        };
        // A relative link starts from its own folder.
        path.pop();
        path.push(destination);
    }
    Err(io::Error::new(
        ErrorKind::InvalidInput,
        "its symbolic links lead in a circle",
    ))
}

/// Writes a file. On any error, whatever was there is left as it was.
pub(crate) fn write_safely(path: &Path, bytes: &[u8]) -> io::Result<()> {
    PendingWrite::prepare(path, bytes)?.finish()
}

/// Writes all of the files or none of them. An error comes with the path that caused it.
pub(crate) fn write_together<'a>(files: &[(&'a Path, &[u8])]) -> Result<(), (&'a Path, io::Error)> {
    // Nearly every error shows here, before any file has changed.
    let mut writes = Vec::new();
    for &(path, bytes) in files {
        let write = PendingWrite::prepare(path, bytes).map_err(|error| (path, error))?;
        let backup = Backup::of(&write.target).map_err(|error| (path, error))?;
        writes.push((path, write, backup));
    }
    let mut changed: Vec<Backup> = Vec::new();
    for (path, write, backup) in writes {
        if let Err(error) = write.finish() {
            for backup in changed {
                // The first error is the one to report.
                backup.restore().ok();
            }
            return Err((path, error));
        }
        changed.push(backup);
    }
    Ok(())
}

/// What a file held before it was written.
struct Backup {
    path: PathBuf,
    /// `None` if there was no file.
    bytes: Option<Vec<u8>>,
}

impl Backup {
    fn of(path: &Path) -> io::Result<Self> {
        let bytes = if path.exists() {
            Some(fs::read(path)?)
        } else {
            None
        };
        Ok(Self {
            path: path.to_owned(),
            bytes,
        })
    }

    fn restore(self) -> io::Result<()> {
        match self.bytes {
            Some(bytes) => write_safely(&self.path, &bytes),
            None => fs::remove_file(&self.path),
        }
    }
}

/// A write that has been checked and made ready, but has not changed its file yet.
///
/// The usual way is to write a temporary file and rename it. Where that would change the file's
/// owner or break a hard link, the file is overwritten in place.
struct PendingWrite<'a> {
    target: PathBuf,
    bytes: &'a [u8],
    /// It already holds the bytes. `None` if the file is to be overwritten in place.
    temp: Option<NamedTempFile>,
}

impl<'a> PendingWrite<'a> {
    fn prepare(path: &Path, bytes: &'a [u8]) -> io::Result<Self> {
        // Follow a symbolic link, so that the rename does not replace the link itself.
        let target = follow_links(path)?;
        let mut temp = match fs::metadata(&target) {
            Ok(old) => temp_file_to_replace(&target, &old)?,
            Err(_) => Some(temp_file_beside(&target)?),
        };
        if let Some(temp) = &mut temp {
            temp.as_file_mut().write_all(bytes)?;
            temp.as_file().sync_all()?;
        }
        Ok(Self {
            target,
            bytes,
            temp,
        })
    }

    fn finish(self) -> io::Result<()> {
        let Some(temp) = self.temp else {
            return write_in_place(&self.target, self.bytes);
        };
        let mut temp_path = temp.into_temp_path();
        retry_while(is_in_use, || fs::rename(&temp_path, &self.target))?;
        temp_path.disable_cleanup(true);
        Ok(())
    }
}

/// A temporary file that can take the place of an old one, or `None` if there can be no such file.
/// It is an error if the old file may not be written at all.
fn temp_file_to_replace(target: &Path, old: &Metadata) -> io::Result<Option<NamedTempFile>> {
    if !old.is_file() {
        return Err(io::Error::new(
            ErrorKind::InvalidInput,
            "it is not an ordinary file",
        ));
    }
    if old.permissions().readonly() {
        return Err(io::Error::new(
            ErrorKind::PermissionDenied,
            "the file is read-only",
        ));
    }
    // A rename needs only permission to write to the folder, so check the file's own permission.
    open_for_writing(target)?;
    match temp_file_beside(target) {
        Ok(temp) if can_replace(temp.as_file(), old) => {
            // Some file systems have no permissions to keep.
            temp.as_file().set_permissions(old.permissions()).ok();
            Ok(Some(temp))
        }
        Err(error) if error.kind() != ErrorKind::PermissionDenied => Err(error),
        _ => Ok(None),
    }
}

fn open_for_writing(path: &Path) -> io::Result<File> {
    retry_while(is_in_use, || File::options().write(true).open(path))
}

/// A rename is atomic only within one file system, so the temporary file goes in the same folder.
fn temp_file_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // It is created like any new file, since an ordinary temporary file is private to its owner.
    tempfile::Builder::new()
        .prefix(".catstar-")
        .make_in(folder, |name| File::create_new(name))
}

/// Whether `temp` can take the old file's place: the old file has no other hard link, and `temp`
/// has the same owner. This gives it that owner if it can.
#[cfg(unix)]
fn can_replace(temp: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    if old.nlink() > 1 {
        return false;
    }
    let has_same_owner = temp
        .metadata()
        .is_ok_and(|new| new.uid() == old.uid() && new.gid() == old.gid());
    has_same_owner || fchown(temp, Some(old.uid()), Some(old.gid())).is_ok()
}

#[cfg(not(unix))]
fn can_replace(_: &File, _: &Metadata) -> bool {
    true
}

/// Overwrites a file, and puts its old contents back if that fails.
fn write_in_place(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = open_for_writing(target)?;
    let old = fs::read(target)?;
    let result = overwrite(&mut file, old.len(), bytes);
    if result.is_err() {
        // The first error is the one to report.
        overwrite(&mut file, old.len(), &old).ok();
    }
    result
}

fn overwrite(file: &mut File, old_length: usize, bytes: &[u8]) -> io::Result<()> {
    let (start, end) = bytes.split_at(old_length.min(bytes.len()));
    // The part that makes the file longer goes first. If the disk is full, nothing old is lost.
    file.seek(SeekFrom::Start(start.len() as u64))?;
    file.write_all(end)?;
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// On Windows, a virus scanner or an indexer may hold a file for a moment.
fn is_in_use(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows)
        && matches!(
            error.raw_os_error(),
            Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION)
        )
}

/// Tries again, for about a second, while the error is a temporary one.
fn retry_while<T>(
    is_temporary: fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    for millis in [5, 20, 75, 300, 600] {
        match attempt() {
            Err(error) if is_temporary(&error) => thread::sleep(Duration::from_millis(millis)),
            result => return result,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests;
