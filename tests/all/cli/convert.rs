//! `catstar convert`: what it writes, and what it refuses to write.

use super::{Folder, run};

#[test]
fn prints_the_txt_form() {
    assert_eq!(run("convert - -", "0 1\n0 0").out, "format: 1\n.#\n..\n");
    assert_eq!(
        run("convert - - --from 0,0 --to 1,0 --moves 8", ".%").out,
        "format: 1\nmoves: 8\nto: 1,0\nC%\n"
    );
}

#[test]
fn a_map_file_says_what_it_leaves_out() {
    let folder = Folder::with(&[("in.txt", "title: Wet\nC~#\n.DB"), ("bare.txt", ".#")]);
    let output = folder.run("convert in.txt out.MAP");
    assert_eq!(
        folder.read("out.MAP"),
        "type octile\nheight 2\nwidth 3\nmap\n..@\n.@.\n"
    );
    assert!(
        output
            .err
            .contains("the cat, the bones, terrain costs (now floor), dogs (now walls), the title"),
        "{output:?}"
    );
    assert_eq!(folder.run("convert bare.txt bare.map").err, "");
    assert_eq!(folder.run("convert out.MAP back.txt").status, 0);
    assert_eq!(folder.read("back.txt"), "format: 1\n..#\n.#.\n");
}

#[test]
fn a_refusal_leaves_every_file_as_it_was() {
    let folder = Folder::with(&[("in.txt", "0,1"), ("bad.txt", "C?B"), ("out.txt", "old")]);
    folder
        .run("convert in.txt ./in.txt")
        .assert_refused("it is the file being read");
    folder
        .run("convert in.txt out.tmx")
        .assert_refused(".txt or .map");
    folder
        .run("convert in.txt nowhere/out.txt")
        .assert_refused("cannot write nowhere/out.txt");
    folder
        .run("convert bad.txt out.txt")
        .assert_refused("bad.txt, line 1");
    assert_eq!(
        [folder.read("in.txt"), folder.read("out.txt")],
        ["0,1", "old"]
    );
}
