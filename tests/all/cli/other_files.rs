//! Maps in the many forms that other people write them in.
//!
//! `files/expected.json` and `boards/expected.json` give the rows that each must convert to.

use std::{collections::BTreeMap, fs, path::Path};

use serde::Deserialize;

use super::{Folder, run, run_in};

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/all/cli/files");
const BOARDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/all/cli/boards");

/// One entry of `expected.json`.
#[derive(Deserialize)]
struct ExpectedRows {
    #[serde(default)]
    flags: Vec<String>,
    rows: Vec<String>,
}

/// The same text with other line endings, letter cases and encodings.
fn variants(name: &str, text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let mut variants = vec![
        windows.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("\u{feff}{}", text.trim_end_matches('\n')).into_bytes(),
    ];
    // Case matters in XML and JSON.
    if !matches!(name.rsplit('.').next(), Some("tmx" | "json" | "ldtk")) {
        variants.push(text.to_lowercase().into_bytes());
        variants.push(text.to_uppercase().into_bytes());
    }
    let utf16: Vec<u16> = format!("\u{feff}{windows}").encode_utf16().collect();
    variants.push(utf16.iter().copied().flat_map(u16::to_le_bytes).collect());
    variants.push(utf16.iter().copied().flat_map(u16::to_be_bytes).collect());
    variants
}

#[test]
fn each_file_gives_its_rows_however_it_was_saved() {
    let read = |name: &str| fs::read(Path::new(FILES).join(name)).unwrap();
    let cases: BTreeMap<String, ExpectedRows> =
        serde_json::from_slice(&read("expected.json")).unwrap();
    for (name, case) in cases {
        let folder = Folder::empty();
        if name == "project-default.tmx" {
            fs::write(
                folder.file("a.tiled-project"),
                read("project-default.tiled-project"),
            )
            .unwrap();
        }
        let mut contents = vec![read(&name)];
        if let Ok(text) = String::from_utf8(read(&name)) {
            contents.extend(variants(&name, &text));
        }
        let mut line = vec!["convert", &name, "-"];
        line.extend(case.flags.iter().map(String::as_str));
        for (index, bytes) in contents.into_iter().enumerate() {
            fs::write(folder.file(&name), bytes).unwrap();
            let output = run_in(folder.path(), &line, "");
            let rows: Vec<_> = output
                .out
                .lines()
                .filter(|line| !line.contains(':'))
                .collect();
            assert_eq!(rows, case.rows, "{name}, variant {index}: {}", output.err);
            assert_eq!(
                output.err.is_empty(),
                name == "still-a-swamp.txt",
                "{name}: a guess is always reported"
            );
        }
    }
}

#[test]
fn water_and_version_0_scenarios_agree() {
    for line in [
        &["scen", "water.scen"][..],
        &["scen", "water.scen", "--algorithm", "jps"],
        &["scen", "v0.scen"],
    ] {
        let output = run_in(Path::new(FILES), line, "");
        assert!(
            output.status == 0 && output.out.starts_with("1 of 1 queries agree"),
            "{output:?}"
        );
    }
    let solve = |to| {
        run_in(
            Path::new(FILES),
            &["solve", "water.map", "--from", "0,0", "--to", to, "--json"],
            "",
        )
    };
    assert_eq!(solve("2,0").json()["cost"], 2);
    solve("2,1").assert_refused("on a wall");
}

#[test]
fn two_gaps_in_the_frame_are_the_ends() {
    let maze = "* *****\n*     *\n***** *\n*     *\n*   ***";
    let output = run("solve - --json", maze);
    assert!(output.err.contains("gaps in the frame"), "{output:?}");
    let path = output.json()["path"].as_array().unwrap().clone();
    assert_eq!(
        (path[0].to_string(), path[path.len() - 1].to_string()),
        ("[1,0]".into(), "[2,4]".into())
    );
    assert!(!run("convert - -", maze).out.contains(['C', 'B']));
    run("solve - --from 1,1", maze).assert_refused("no bone");
    for other in [
        maze.replacen(' ', "*", 1),
        maze.replace("***** *", " **** *"),
        "..#..\n..#..\n..#..".into(),
    ] {
        run("solve -", &other).assert_refused("no cat and no bone");
    }
}

#[test]
fn every_command_takes_a_legend() {
    let folder = Folder::with(&[("a.txt", "qzj\njjk"), ("a.scen", "0 a.txt 0 0 1 1 2")]);
    for command in [
        "solve a.txt --to 2,0",
        "convert a.txt -",
        "puzzle a.txt",
        "scen a.scen",
        "a.txt",
    ] {
        folder.run(command).assert_refused("--legend");
        let output = folder.run(&format!(
            "{command} --legend cat=q --legend wall=z --legend floor=j --legend home=k"
        ));
        assert!(
            output.status == 0 && output.err.contains("`z` is a wall"),
            "{command}: {output:?}"
        );
    }
}

/// One entry of `boards/expected.json`.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum ExpectedBoard {
    Rows(Vec<String>),
    RefusedWith(String),
}

#[test]
fn each_board_gives_its_rows_or_is_refused_by_name() {
    let read = |name: &str| fs::read(Path::new(BOARDS).join(name)).unwrap();
    let cases: BTreeMap<String, ExpectedBoard> =
        serde_json::from_slice(&read("expected.json")).unwrap();
    for (name, case) in cases {
        let folder = Folder::empty();
        // The YAML names its picture in whichever letter case it is written.
        for picture in ["robot.pgm", "ROBOT.PGM"] {
            fs::write(folder.file(picture), read("robot.pgm")).unwrap();
        }
        let mut contents = vec![read(&name)];
        if let Ok(text) = String::from_utf8(read(&name)) {
            contents.extend(variants(&name, &text));
        }
        for bytes in contents {
            fs::write(folder.file(&name), bytes).unwrap();
            let output = folder.run(&format!("convert {name} -"));
            match &case {
                ExpectedBoard::Rows(rows) => {
                    let printed: Vec<_> = output.out.lines().skip(1).collect();
                    assert_eq!(&printed, rows, "{name}: {output:?}");
                }
                ExpectedBoard::RefusedWith(word) => output.assert_refused(word),
            }
        }
    }
}
