//! Files as other people have them. `files/expected.json` gives the rows that each must convert to.

use std::{collections::BTreeMap, fs, path::Path};

use serde::Deserialize;

use super::{Folder, run, run_in};

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/all/cli/files");

#[derive(Deserialize)]
struct Case {
    #[serde(default)]
    flags: Vec<String>,
    rows: Vec<String>,
}

/// A text as other editors and typists would have saved it.
fn spellings(name: &str, text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let wide = || [0xfeff].into_iter().chain(windows.encode_utf16());
    let mut texts = vec![
        windows.clone(),
        text.replace('\n', "\r"),
        format!("\u{feff}{}", text.trim_end_matches('\n')),
    ];
    // The names in XML and JSON have one spelling.
    if !matches!(name.rsplit('.').next(), Some("tmx" | "json" | "ldtk")) {
        texts.extend([text.to_lowercase(), text.to_uppercase()]);
    }
    let wide = [
        wide().flat_map(u16::to_le_bytes).collect(),
        wide().flat_map(u16::to_be_bytes).collect(),
    ];
    texts
        .into_iter()
        .map(String::into_bytes)
        .chain(wide)
        .collect()
}

#[test]
fn each_file_gives_its_rows_however_it_was_saved() {
    let read = |name: &str| fs::read(Path::new(FILES).join(name)).unwrap();
    let cases: BTreeMap<String, Case> = serde_json::from_slice(&read("expected.json")).unwrap();
    for (name, case) in cases {
        let folder = Folder::with(&[]);
        if name == "project-default.tmx" {
            fs::write(
                folder.0.path().join("a.tiled-project"),
                read("project-default.tiled-project"),
            )
            .unwrap();
        }
        let others =
            String::from_utf8(read(&name)).map_or(Vec::new(), |text| spellings(&name, &text));
        for (index, bytes) in [read(&name)].into_iter().chain(others).enumerate() {
            fs::write(folder.0.path().join(&name), bytes).unwrap();
            let line: Vec<_> = ["convert", &name, "-"]
                .into_iter()
                .chain(case.flags.iter().map(String::as_str))
                .collect();
            let ran = run_in(folder.0.path(), &line, "");
            let rows: Vec<_> = ran.out.lines().filter(|line| !line.contains(':')).collect();
            assert_eq!(rows, case.rows, "{name}, spelling {index}: {}", ran.err);
            assert_eq!(
                ran.err.is_empty(),
                name == "still-a-swamp.txt",
                "{name}: a guess is always said"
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
        let ran = run_in(Path::new(FILES), line, "");
        assert!(
            ran.status == 0 && ran.out.starts_with("1 of 1 queries agree"),
            "{ran:?}"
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
    let ran = run("solve - --json", maze);
    assert!(ran.err.contains("gaps in the frame"), "{ran:?}");
    let path = ran.json()["path"].as_array().unwrap().clone();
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
        let ran = folder.run(&format!(
            "{command} --legend cat=q --legend wall=z --legend floor=j --legend home=k"
        ));
        assert!(
            ran.status == 0 && ran.err.contains("`z` is a wall"),
            "{command}: {ran:?}"
        );
    }
}
