//! No command may write over a file that it reads, whichever of the file's names it is given.

use std::fs;

use super::Folder;

/// Runs `line` with `OUT` replaced by each name of the file `original`. Every run must be refused
/// with `message`, and must leave the file as it was.
#[track_caller]
fn assert_never_overwritten(folder: &Folder, original: &str, line: &str, message: &str) {
    let before = fs::read(folder.file(original)).unwrap();
    let hard_link = format!("hard-{original}");
    fs::hard_link(folder.file(original), folder.file(&hard_link)).unwrap();
    let names = [
        original.to_owned(),
        format!("./{original}"),
        hard_link,
        #[cfg(unix)]
        {
            let symbolic_link = format!("soft-{original}");
            std::os::unix::fs::symlink(original, folder.file(&symbolic_link)).unwrap();
            symbolic_link
        },
    ];
    for name in names {
        folder
            .run(&line.replace("OUT", &name))
            .assert_refused(message);
        assert_eq!(fs::read(folder.file(original)).unwrap(), before, "{name}");
    }
}

#[test]
fn record_does_not_overwrite_its_map() {
    let folder = Folder::empty();
    let picture = image::GrayImage::from_fn(3, 2, |x, y| {
        let is_wall = x == 1 && y == 1;
        image::Luma([if is_wall { 0 } else { 255 }])
    });
    picture.save(folder.file("map.png")).unwrap();
    assert_eq!(folder.run("solve map.png --from 0,0 --to 2,0").status, 0);
    assert_never_overwritten(
        &folder,
        "map.png",
        "record map.png --from 0,0 --to 2,0 -o OUT",
        "it is the file being read",
    );
}

#[test]
fn record_does_not_overwrite_a_picture_that_its_map_refers_to() {
    for (name, text) in [
        ("robot.yaml", "image: art.png\nresolution: 1"),
        ("robot.yaml", "image: /home/robot/art.png\nresolution: 1"),
        (
            "cave.tmx",
            r#"<map><tileset source="sets/cave.tsx"/></map>"#,
        ),
        ("cave.tmj", r#"{"layers":[{"image":"art.png"}]}"#),
        (
            "cave.ldtk",
            r#"{"defs":{"tilesets":[{"relPath":"art.png"}]}}"#,
        ),
    ] {
        let folder = Folder::with(&[(name, text), ("art.png", "a picture")]);
        let tileset = r#"<tileset><image source="../art.png"/></tileset>"#;
        fs::create_dir(folder.file("sets")).unwrap();
        fs::write(folder.file("sets/cave.tsx"), tileset).unwrap();
        assert_never_overwritten(
            &folder,
            "art.png",
            &format!("record {name} -o OUT"),
            &format!("{name} refers to it"),
        );
    }
}

#[test]
fn convert_overwrites_only_files_that_its_input_does_not_refer_to() {
    let folder = Folder::with(&[
        ("robot.yaml", "image: lab.txt\nresolution: 1"),
        ("lab.txt", "P2 2 1 255\n0 255\n"),
        ("old.txt", "..."),
    ]);
    assert_never_overwritten(&folder, "lab.txt", "convert robot.yaml OUT", "refers to it");
    assert_eq!(folder.run("convert robot.yaml old.txt").status, 0);
}

#[test]
fn convert_does_not_overwrite_its_input() {
    let folder = Folder::with(&[("in.txt", "0,1")]);
    assert_never_overwritten(
        &folder,
        "in.txt",
        "convert in.txt OUT",
        "it is the file being read",
    );
}

#[test]
fn check_does_not_save_over_the_program() {
    for program in ["./astar.txt", "python3 astar.txt"] {
        let folder = Folder::with(&[("astar.txt", "print('no path')\n")]);
        assert_never_overwritten(
            &folder,
            "astar.txt",
            &format!("check --save OUT -- {program}"),
            "it is the program being checked",
        );
    }
}

#[test]
fn a_quiz_key_does_not_overwrite_its_sheet() {
    let folder = Folder::with(&[("sheet.html", "old")]);
    assert_never_overwritten(
        &folder,
        "sheet.html",
        "quiz grid -o sheet.html --key OUT",
        "a file each",
    );
}

#[test]
fn a_quiz_writes_no_sheet_if_it_cannot_write_the_key() {
    let folder = Folder::with(&[("old.html", "old")]);
    for sheet in ["old.html", "new.html", "-"] {
        folder
            .run(&format!("quiz grid --count 1 -o {sheet} --key no/key.html"))
            .assert_refused("key.html");
    }
    assert_eq!(folder.read("old.html"), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
