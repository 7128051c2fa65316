//! Saving without leaving half a file, or changing anything about a file but what it says.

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

/// The path from the root, with the symbolic links in its folders followed.
fn full_path(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    match (folder, path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

/// Replaces `path` in one step where that keeps its owner and its other names, and otherwise writes into it.
/// On any error, whatever was there is left as it was.
pub(crate) fn write_safely(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Through a link, so that the link stays one.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let Ok(old) = fs::metadata(&target) else {
        return replace(draft_beside(&target)?, &target, bytes);
    };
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
    // A rename asks only whether the folder may be written.
    let open = || patiently(is_in_use, || File::options().write(true).open(&target));
    open()?;
    match draft_beside(&target) {
        Ok(draft) if can_stand_in(draft.as_file(), &old) => {
            // Some file systems have no permissions to keep.
            draft.as_file().set_permissions(old.permissions()).ok();
            replace(draft, &target, bytes)
        }
        Err(error) if error.kind() != ErrorKind::PermissionDenied => Err(error),
        _ => {
            let mut file = open()?;
            let old = fs::read(&target)?;
            overwrite(&mut file, old.len(), bytes)
                .inspect_err(|_| drop(overwrite(&mut file, old.len(), &old)))
        }
    }
}

fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Made like any new file: a temporary one would be private to its owner.
    tempfile::Builder::new()
        .prefix(".catstar-")
        .make_in(folder, |name| File::create_new(name))
}

fn replace(mut draft: NamedTempFile, target: &Path, bytes: &[u8]) -> io::Result<()> {
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    let mut draft = draft.into_temp_path();
    patiently(is_in_use, || fs::rename(&draft, target))?;
    draft.disable_cleanup(true);
    Ok(())
}

/// Whether `draft` can take the old file's place: it can be given the same owner, and no other name would be left behind.
#[cfg(unix)]
fn can_stand_in(draft: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let is_alike = draft
        .metadata()
        .is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()));
    old.nlink() <= 1 && (is_alike || fchown(draft, Some(old.uid()), Some(old.gid())).is_ok())
}

#[cfg(not(unix))]
fn can_stand_in(_: &File, _: &Metadata) -> bool {
    true
}

/// What makes the file longer goes first, so that a full disk is met before anything old is touched.
fn overwrite(file: &mut File, old_length: usize, bytes: &[u8]) -> io::Result<()> {
    let (start, end) = bytes.split_at(old_length.min(bytes.len()));
    for (offset, part) in [(start.len(), end), (0, start)] {
        file.seek(SeekFrom::Start(offset as u64))?;
        file.write_all(part)?;
    }
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// On Windows a virus scanner or an indexer holds a file for a moment: access denied, or a sharing or lock violation.
fn is_in_use(error: &io::Error) -> bool {
    cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32 | 33))
}

/// Tries again, for about a second, while the error is one that `passes`.
fn patiently<T>(
    passes: fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    for wait in [5, 20, 75, 300, 600] {
        match attempt() {
            Err(error) if passes(&error) => thread::sleep(Duration::from_millis(wait)),
            result => return result,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replaces_a_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("map.txt");
        write_safely(&path, b"old").unwrap();
        write_safely(&path, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn leaves_a_read_only_file_and_a_folder_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("map.txt");
        fs::write(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert_eq!(
            write_safely(&path, b"new").unwrap_err().kind(),
            ErrorKind::PermissionDenied
        );
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(
            write_safely(folder.path(), b"new").unwrap_err().kind(),
            ErrorKind::InvalidInput
        );
        assert_eq!(
            write_safely(&folder.path().join("no/map.txt"), b"new")
                .unwrap_err()
                .kind(),
            ErrorKind::NotFound
        );
    }

    #[cfg(unix)]
    #[test]
    fn keeps_links_and_permissions() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (path, link) = (
            folder.path().join("map.txt"),
            folder.path().join("link.txt"),
        );
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&path, &link).unwrap();
        write_safely(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(
            fs::metadata(&path).unwrap().permissions().mode() & 0o777,
            0o640
        );
    }

    #[cfg(unix)]
    #[test]
    fn every_name_of_a_file_sees_the_new_contents() {
        let folder = tempfile::tempdir().unwrap();
        let (path, other) = (
            folder.path().join("map.txt"),
            folder.path().join("other.txt"),
        );
        fs::write(&path, "old").unwrap();
        fs::hard_link(&path, &other).unwrap();
        for text in ["a longer one", "short", ""] {
            write_safely(&path, text.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&other).unwrap(), text);
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn only_a_passing_error_is_tried_again() {
        let attempts = |kind: ErrorKind| {
            let mut count = 0;
            let result = patiently(
                |error| error.kind() == ErrorKind::ResourceBusy,
                || {
                    count += 1;
                    if count < 3 { Err(kind.into()) } else { Ok(()) }
                },
            );
            (result.is_ok(), count)
        };
        assert_eq!(
            [ErrorKind::ResourceBusy, ErrorKind::NotFound].map(attempts),
            [(true, 3), (false, 1)]
        );
    }
}
