//! Saving in a folder that several users share, as in a school.
//!
//! Only root can make files for other users and run catstar as them, so most of this test runs only
//! as root.

use std::{
    fs::{self, Permissions},
    os::unix::{
        fs::{MetadataExt, PermissionsExt, chown},
        process::CommandExt,
    },
    path::Path,
    process::Command,
};

use super::{Folder, PROGRAM};

const PUPIL: u32 = 60_001;
const TEACHER: u32 = 60_002;
const SAVED: &str = "format: 1\nC.B\n";

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

#[test]
fn a_save_follows_the_files_permissions_and_keeps_its_owner() {
    let names = [
        "closed/own.txt",
        "open/theirs.txt",
        "open/everyones.txt",
        "open/by-root.txt",
    ];
    let folder = Folder::with(&names.map(|name| (name, "old")));
    let path = |name: &str| folder.file(name);
    fs::write(path("in.txt"), "C.B").unwrap();
    // The pupil may not be allowed into the build folder, so the program is put here.
    fs::hard_link(PROGRAM, path("catstar"))
        .or_else(|_| fs::copy(PROGRAM, path("catstar")).map(drop))
        .unwrap();
    for (name, mode) in [
        ("", 0o755),
        ("in.txt", 0o644),
        ("closed", 0o555),
        ("open", 0o777),
        (names[2], 0o666),
    ] {
        set_mode(&path(name), mode);
    }
    let is_root = chown(path(names[0]), Some(PUPIL), Some(PUPIL)).is_ok();
    let save = |name: &str, user: u32| {
        let mut command = Command::new(path("catstar"));
        if is_root {
            command.uid(user).gid(user);
        }
        let output = command
            .current_dir(path(""))
            .args(["convert", "in.txt", name])
            .output()
            .unwrap();
        (output.status.code().unwrap(), folder.read(name))
    };

    assert_eq!(save(names[0], PUPIL), (0, SAVED.into()));
    set_mode(&path("closed"), 0o755);
    if is_root {
        for (name, user, status, text) in [
            (names[1], PUPIL, 2, "old"),
            (names[2], PUPIL, 0, SAVED),
            (names[3], 0, 0, SAVED),
        ] {
            chown(path(name), Some(TEACHER), Some(TEACHER)).unwrap();
            assert_eq!(save(name, user), (status, text.into()), "{name}");
            assert_eq!(
                path(name)
                    .metadata()
                    .map(|metadata| (metadata.uid(), metadata.gid()))
                    .unwrap(),
                (TEACHER, TEACHER)
            );
        }
    }
    assert_eq!(
        fs::read_dir(path("open")).unwrap().count(),
        3,
        "no temporary file is left"
    );
}
