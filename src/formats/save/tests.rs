//! Saving over files, links and folders.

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

#[cfg(unix)]
#[test]
fn a_link_to_a_file_that_is_not_there_yet_is_followed() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("maps")).unwrap();
    symlink("maps/second.txt", path("first.txt")).unwrap();
    symlink("new.txt", path("maps/second.txt")).unwrap();
    assert!(is_same_file(&path("first.txt"), &path("maps/new.txt")));

    write_safely(&path("first.txt"), b"C.B").unwrap();
    assert!(path("first.txt").is_symlink());
    assert_eq!(fs::read(path("maps/new.txt")).unwrap(), b"C.B");

    symlink("circle.txt", path("circle.txt")).unwrap();
    assert!(write_safely(&path("circle.txt"), b"C.B").is_err());
    assert!(path("circle.txt").is_symlink());
}

#[test]
fn files_that_are_written_together_all_stay_as_they_were_if_one_fails() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old.txt");
    let new = folder.path().join("new.txt");
    fs::write(&old, "old").unwrap();
    // The first fails while it is being prepared, and the second only when it is renamed.
    for bad_name in ["no/such.txt".to_owned(), "x".repeat(300)] {
        let bad = folder.path().join(bad_name);
        let (failed, _) = write_together(&[(&old, b"1"), (&new, b"2"), (&bad, b"3")]).unwrap_err();
        assert_eq!(failed, bad);
        assert_eq!(fs::read(&old).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
    write_together(&[(&old, b"1"), (&new, b"2")]).unwrap();
    assert_eq!(fs::read(&old).unwrap(), b"1");
    assert_eq!(fs::read(&new).unwrap(), b"2");
}
