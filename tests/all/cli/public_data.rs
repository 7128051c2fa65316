//! Other people's files, from the folder that `CATSTAR_DATA` names.
//!
//! The expected walls are worked out here by simple means, with none of the readers' code.

use std::{
    fs,
    path::{Path, PathBuf},
};

use catstar::{Algorithm, Heuristic, Map, PathFinder, Scenario};
use serde_json::Value;

use super::{CommandOutput, run_in};

fn data() -> PathBuf {
    std::env::var_os("CATSTAR_DATA")
        .expect("CATSTAR_DATA names the folder of public maps")
        .into()
}

/// Every file in the folder and in the folders below it.
fn files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path));
        } else {
            found.push(path);
        }
    }
    found
}

fn convert(path: &Path, flags: &[&str]) -> CommandOutput {
    run_in(
        Path::new("."),
        &[&["convert", path.to_str().unwrap(), "-"], flags].concat(),
        "",
    )
}

/// Whether each tile is blocked, as catstar reads the file.
#[track_caller]
fn walls(name: &str, flags: &[&str]) -> Vec<bool> {
    let output = convert(&data().join(name), flags);
    let board = output
        .out
        .parse::<Map>()
        .unwrap_or_else(|_| panic!("{output:?}"))
        .board;
    board
        .positions()
        .map(|pos| board.tile(pos).is_blocked())
        .collect()
}

fn text(name: &str) -> String {
    fs::read_to_string(data().join(name)).unwrap()
}

/// The items of a JSON array, or none if the value is missing.
fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The numbers of the first CSV layer, found without an XML parser.
fn first_csv_layer(name: &str) -> Vec<u32> {
    let text = text(name);
    let (_, rest) = text.split_once("encoding=\"csv\">").unwrap();
    let (csv, _) = rest.split_once('<').unwrap();
    csv.split(',')
        .map(|number| number.trim().parse().unwrap())
        .collect()
}

#[test]
#[ignore = "needs CATSTAR_DATA"]
fn every_file_opens_or_says_what_to_do() {
    let all: Vec<_> = ["movingai", "tiled", "ldtk"]
        .iter()
        .flat_map(|folder| files(&data().join(folder)))
        .collect();
    assert!(all.len() >= 67, "only {} files", all.len());
    for path in all {
        let output = convert(&path, &[]);
        let name = path.file_name().unwrap().to_str().unwrap();
        match path.extension().unwrap().to_str().unwrap() {
            "scen" => output.assert_refused("catstar scen"),
            "tsx" | "tx" => output.assert_refused("open a .tmx or .tmj map"),
            _ if output.status == 0 => assert!(output.out.parse::<Map>().is_ok(), "{name}"),
            _ => {
                output.assert_refused("--walls NAME from `");
                for layer in output.err.split('`').skip(1).step_by(2) {
                    assert_eq!(
                        convert(&path, &["--walls", layer]).status,
                        0,
                        "{name} --walls {layer}"
                    );
                }
            }
        }
    }
}

#[test]
#[ignore = "needs CATSTAR_DATA"]
fn moving_ai_walls_are_the_files_own() {
    for name in [
        "movingai/arena2.map",
        "movingai/Berlin_0_256.map",
        "movingai/AR0011SR.map",
    ] {
        let expected: Vec<_> = text(name)
            .lines()
            .skip(4)
            .flat_map(str::chars)
            .map(|c| "@OTW".contains(c))
            .collect();
        assert!(walls(name, &[]) == expected, "{name}");
    }
}

#[test]
#[ignore = "needs CATSTAR_DATA"]
fn tiled_walls_are_the_files_own() {
    let expected: Vec<_> = first_csv_layer("tiled/rs-tiled/assets/tiled_csv.tmx")
        .iter()
        .map(|&gid| gid != 0)
        .collect();
    for form in [
        "csv",
        "base64",
        "base64_external",
        "base64_gzip",
        "base64_zlib",
        "base64_zstandard",
    ] {
        assert!(
            walls(
                &format!("tiled/rs-tiled/assets/tiled_{form}.tmx"),
                &["--walls", "Tile Layer 1"]
            ) == expected,
            "{form}"
        );
    }

    let name = "tiled/rs-tiled/assets/tiled_xml.tmx";
    let expected: Vec<_> = text(name)
        .split("<tile")
        .skip(2)
        .map(|tile| tile.starts_with(" gid="))
        .collect();
    assert!(walls(name, &["--walls", "Tile Layer 1"]) == expected);

    let tileset = text("tiled/rpg-tile-game/assets/maps/tileset.tsx");
    let marked = tileset
        .split("<tile id=\"")
        .filter(|tile| tile.contains(r#""unwalkable" type="bool" value="true""#));
    let gids: Vec<_> = marked
        .map(|tile| tile.split('"').next().unwrap().parse::<u32>().unwrap() + 1)
        .collect();
    let name = "tiled/rpg-tile-game/assets/maps/map.tmx";
    assert!(
        walls(name, &[])
            == first_csv_layer(name)
                .iter()
                .map(|gid| gids.contains(gid))
                .collect::<Vec<_>>()
    );

    let name = "tiled/tile-quest/assets/map.tmj";
    let map: Value = serde_json::from_str(&text(name)).unwrap();
    let is_solid = |tile: &&Value| {
        list(&tile["properties"])
            .iter()
            .any(|property| property["name"] == "solid" && property["value"] == true)
    };
    let gids = |set: &Value| -> Vec<_> {
        let first = set["firstgid"].as_u64().unwrap();
        list(&set["tiles"])
            .iter()
            .filter(is_solid)
            .map(|tile| first + tile["id"].as_u64().unwrap())
            .collect()
    };
    let solid: Vec<_> = list(&map["tilesets"]).iter().flat_map(gids).collect();
    let stack = |i: usize| {
        list(&map["layers"])
            .iter()
            .filter_map(move |layer| layer["data"][i].as_u64())
    };
    // The top four bits of a tile's id say how it is flipped.
    let expected: Vec<_> = (0..60 * 40)
        .map(|i| stack(i).any(|gid| solid.contains(&(gid & 0x0fff_ffff))))
        .collect();
    assert!(walls(name, &[]) == expected);
}

#[test]
#[ignore = "needs CATSTAR_DATA"]
fn ldtk_walls_are_the_files_own_in_every_level() {
    let projects: [(&str, &str, &[u64]); 4] = [
        (
            "ldtk/bevy_ecs_ldtk/assets/tile-based-game.ldtk",
            "Walls",
            &[1],
        ),
        (
            "ldtk/ldtk/app/extraFiles/samples/Typical_2D_platformer_example.ldtk",
            "Collisions",
            &[1, 3],
        ),
        (
            "ldtk/ldtk/app/extraFiles/samples/WorldMap_Free_layout.ldtk",
            "Collisions",
            &[1],
        ),
        (
            "ldtk/ldtk/tests/oldVersions/0.9.3/Typical_TopDown_example.ldtk",
            "Collisions",
            &[1],
        ),
    ];
    for (name, layer, solid) in projects {
        let project: Value = serde_json::from_str(&text(name)).unwrap();
        for level in project["levels"].as_array().unwrap() {
            let grid = list(&level["layerInstances"])
                .iter()
                .find(|instance| instance["__identifier"] == layer)
                .unwrap();
            let expected: Vec<_> = list(&grid["intGridCsv"])
                .iter()
                .map(|value| solid.contains(&value.as_u64().unwrap()))
                .collect();
            assert!(
                walls(name, &["--level", level["identifier"].as_str().unwrap()]) == expected,
                "{name}"
            );
        }
    }
}

#[test]
#[ignore = "needs CATSTAR_DATA"]
fn a_sample_of_every_scenario_agrees() {
    let mut paths = files(&data().join("movingai"));
    paths.retain(|path| path.extension().unwrap() == "scen");
    assert!(paths.len() >= 12, "only {} scenarios", paths.len());
    for path in paths {
        let scenario = Scenario::open(&path).unwrap();
        let queries = scenario.queries();
        let board = Map::open(scenario.map_path(&queries[0]).unwrap())
            .unwrap()
            .board;
        let samples = [
            (Algorithm::AStar, Heuristic::Auto, 30),
            (Algorithm::AStar, Heuristic::Landmarks, 30),
            (Algorithm::Jps, Heuristic::Auto, 100),
            (Algorithm::Jps, Heuristic::Landmarks, 100),
            (Algorithm::Dijkstra, Heuristic::Auto, 10),
            (Algorithm::Bidirectional, Heuristic::Auto, 10),
        ];
        let mut finder = PathFinder::new(board, &Scenario::options()).unwrap();
        for (algorithm, heuristic, count) in samples {
            let mut options = Scenario::options();
            options.algorithm = algorithm;
            options.heuristic = heuristic;
            finder.set_options(&options).unwrap();
            for query in queries.iter().step_by(queries.len().div_ceil(count)) {
                let cost = finder.find_path(query.from, &[query.to]).unwrap().cost;
                assert!(
                    query.agrees(cost.map(catstar::Cost::to_f64)),
                    "{} {algorithm} {heuristic}: {cost:?}, {query:?}",
                    path.display()
                );
            }
        }
    }
}
