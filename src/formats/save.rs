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

/// The path from the root, with the symbolic links in its folders followed.
fn full_path(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    match (folder, path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

/// Writes a file. On any error, whatever was there is left as it was.
///
/// The usual way is to write a temporary file and rename it. Where that would change the file's
/// owner or break a hard link, the file is overwritten in place.
pub(crate) fn write_safely(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Follow a symbolic link, so that the rename does not replace the link itself.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let Ok(old) = fs::metadata(&target) else {
        return write_and_rename(temp_file_beside(&target)?, &target, bytes);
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
    // A rename needs only permission to write to the folder, so check the file's own permission.
    open_for_writing(&target)?;
    match temp_file_beside(&target) {
        Ok(temp) if can_replace(temp.as_file(), &old) => {
            // Some file systems have no permissions to keep.
            temp.as_file().set_permissions(old.permissions()).ok();
            write_and_rename(temp, &target, bytes)
        }
        Err(error) if error.kind() != ErrorKind::PermissionDenied => Err(error),
        _ => write_in_place(&target, bytes),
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

fn write_and_rename(mut temp: NamedTempFile, target: &Path, bytes: &[u8]) -> io::Result<()> {
    temp.as_file_mut().write_all(bytes)?;
    temp.as_file().sync_all()?;
    let mut temp_path = temp.into_temp_path();
    retry_while(is_in_use, || fs::rename(&temp_path, target))?;
    temp_path.disable_cleanup(true);
    Ok(())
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
mod tests {
    use super::*;

    #[test]
    fn a_hard_link_is_the_same_file_and_a_copy_is_not() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("map.txt");
        let hard_link = folder.path().join("link.txt");
        let copy = folder.path().join("copy.txt");
        fs::write(&path, "C.B").unwrap();
        fs::hard_link(&path, &hard_link).unwrap();
        fs::copy(&path, &copy).unwrap();
        assert!(is_same_file(&path, &path));
        assert!(is_same_file(&path, &hard_link));
        assert!(!is_same_file(&path, &copy));
        assert!(!is_same_file(&path, &folder.path().join("new.txt")));
    }

    #[cfg(unix)]
    #[test]
    fn a_symbolic_link_leads_to_the_same_file() {
        use std::os::unix::fs::symlink;
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("map.txt");
        let link = folder.path().join("link.txt");
        fs::write(&path, "C.B").unwrap();
        symlink(&path, &link).unwrap();
        assert!(is_same_file(&path, &link));
        assert!(is_same_file(&link, &path));

        let linked_folder = folder.path().join("here");
        symlink(folder.path(), &linked_folder).unwrap();
        for name in ["map.txt", "new.txt"] {
            assert!(
                is_same_file(&folder.path().join(name), &linked_folder.join(name)),
                "{name}"
            );
        }
    }

    #[test]
    fn a_relative_path_is_the_same_file_whether_or_not_it_exists() {
        // Tests run in the package's folder, which has the first of these and not the second.
        for name in ["Cargo.toml", "not-there-yet.txt"] {
            let path = Path::new(name);
            assert!(is_same_file(path, &Path::new(".").join(name)), "{name}");
            assert!(
                is_same_file(path, &std::env::current_dir().unwrap().join(name)),
                "{name}"
            );
            assert!(!is_same_file(path, &Path::new("src").join(name)), "{name}");
            assert!(!is_same_file(path, Path::new("another.txt")), "{name}");
        }
    }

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
        let path = folder.path().join("map.txt");
        let link = folder.path().join("link.txt");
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
        let path = folder.path().join("map.txt");
        let other = folder.path().join("other.txt");
        fs::write(&path, "old").unwrap();
        fs::hard_link(&path, &other).unwrap();
        for text in ["a longer one", "short", ""] {
            write_safely(&path, text.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&other).unwrap(), text);
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn only_a_temporary_error_is_tried_again() {
        let attempts = |kind: ErrorKind| {
            let mut count = 0;
            let result = retry_while(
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
