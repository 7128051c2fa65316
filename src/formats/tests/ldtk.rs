//! Reading LDtk projects: their levels, IntGrid values, entities and tags.

use std::fs;

use proptest::{collection::vec, prelude::*};

use super::*;
use crate::formats::read_file;

/// An IntGrid layer whose tiles are `tile` pixels wide.
fn int_grid(name: &str, tile: usize, width: usize, cells: &[u8]) -> String {
    let size = format!(
        r#""__gridSize":{tile},"__cWid":{width},"__cHei":{}"#,
        cells.len() / width
    );
    format!(r#"{{"__identifier":"{name}","__type":"IntGrid",{size},"intGridCsv":{cells:?}}}"#)
}

/// A level 64 pixels wide and 16 high.
fn level(name: &str, layers: &str) -> String {
    format!(r#"{{"identifier":"{name}","pxWid":64,"pxHei":16,"layerInstances":[{layers}]}}"#)
}

/// A project whose one defined layer has values with these names.
fn project(layer: &str, values: &[&str], content: &str) -> String {
    let values = (1..)
        .zip(values)
        .map(|(value, name)| format!(r#"{{"value":{value},"identifier":"{name}"}}"#));
    let values = values
        .collect::<Vec<_>>()
        .join(",")
        .replace(r#""""#, "null");
    format!(
        r#"{{"jsonVersion":"1.5.3","defs":{{"layers":[{{"identifier":"{layer}","intGridValues":[{values}]}}]}},{content}}}"#
    )
}

/// A project with one row of the values 0 to 3.
fn one_layer(layer: &str, values: &[&str]) -> String {
    project(
        layer,
        values,
        &format!(
            r#""levels":[{}]"#,
            level("First", &int_grid(layer, 16, 4, &[0, 1, 2, 3]))
        ),
    )
}

/// A project with a start, a wall and an exit.
pub(super) fn with_entities() -> String {
    let entities = r#"{"__identifier":"Things","__type":"Entities","__gridSize":16,"entityInstances":[
        {"__identifier":"PlayerStart","px":[8,16],"__pivot":[0.5,1],"width":12,"height":14},
        {"__identifier":"Exit","__grid":[3,0]}]}"#;
    let layers = format!(
        "{entities},{}",
        int_grid("Collisions", 16, 4, &[0, 1, 0, 0])
    );
    project(
        "Collisions",
        &[""],
        &format!(r#""levels":[{}]"#, level("First", &layers)),
    )
}

#[test]
fn a_value_is_not_always_a_wall() {
    assert_eq!(rows(one_layer("Terrain", &["Grass", "Wall", ""])), "..#.");
    assert_eq!(rows(one_layer("Collisions", &["", "", ""])), ".###");
    assert_eq!(
        rows(one_layer("Collisions", &["Dirt", "Ladder", "Stone"])),
        ".#.#"
    );
    assert_eq!(
        rows(one_layer("Collisions", &["walls", "water", "Floor"])),
        ".#.."
    );
    assert_refused(
        one_layer("Terrain", &["Grass", "", ""]),
        "from `Terrain`, `Grass`, `Terrain:2`, `Terrain:3`",
    );
}

#[test]
fn walls_names_layers_values_and_numbers() {
    let file = one_layer("Terrain", &["Grass", "Terrain", ""]);
    for (name, expected) in [
        ("Terrain", ".###"),
        ("grass", ".#.."),
        ("Terrain:Terrain", "..#."),
        ("Terrain:1", ".#.."),
        ("3", "...#"),
    ] {
        assert_eq!(rows_with(&file, &walls(&[name])), expected, "{name}");
    }
}

#[test]
fn entities_place_the_cat_and_the_bones() {
    assert_eq!(rows(with_entities()), "C#.B");
}

#[test]
fn the_board_takes_the_finest_grid_that_blocks() {
    let mut detail = [0; 16];
    detail[15] = 1;
    let layers = format!(
        "{},{}",
        int_grid("Walls", 16, 4, &[1, 0, 0, 0]),
        int_grid("Detail", 8, 8, &detail)
    );
    let file = project(
        "Walls",
        &[""],
        &format!(r#""levels":[{}]"#, level("First", &layers)),
    );
    assert_eq!(rows(&file), "#...");
    assert_eq!(
        rows_with(&file, &walls(&["Walls", "Detail"])),
        "##....../##.....#"
    );
}

#[test]
fn old_grids_and_tile_layers_are_read() {
    let size = r#""__identifier":"Walls","__gridSize":16,"__cWid":4,"__cHei":1"#;
    assert_eq!(
        rows(level(
            "Old",
            &format!(r#"{{{size},"__type":"IntGrid","intGrid":[{{"coordId":2,"v":0}}]}}"#)
        )),
        "..#."
    );
    assert_eq!(
        rows(level(
            "Drawn",
            &format!(r#"{{{size},"__type":"Tiles","gridTiles":[{{"px":[16,0],"t":0}}]}}"#)
        )),
        ".#.."
    );
}

#[test]
fn levels_are_found_in_worlds_and_in_their_own_files() {
    let folder = tempfile::tempdir().unwrap();
    let walled = |cells: &[u8]| level("Cave", &int_grid("Walls", 16, 4, cells));
    let outside = |name| {
        format!(
            r#"{{"identifier":"{name}","layerInstances":null,"externalRelPath":"{name}.ldtkl"}}"#
        )
    };
    let near = walled(&[1, 0, 0, 0]);
    let far = [outside("Cave"), outside("Lost")].join(",");
    let worlds = format!(
        r#""levels":[],"worlds":[{{"identifier":"A","levels":[{near}]}},{{"identifier":"B","levels":[{far}]}}]"#
    );
    fs::write(
        folder.path().join("game.ldtk"),
        project("Walls", &[""], &worlds),
    )
    .unwrap();
    fs::write(folder.path().join("Cave.ldtkl"), walled(&[0, 0, 0, 1])).unwrap();
    let open = |level: Option<&str>| {
        read_file(
            &folder.path().join("game.ldtk"),
            &ReadOptions {
                level: level.map(Into::into),
                ..ReadOptions::default()
            },
        )
    };
    let first = open(None).unwrap();
    assert_eq!(drawn(&first), "#...");
    assert_eq!(first.level.as_deref(), Some("A/Cave"));
    assert_eq!(first.levels, ["A/Cave", "B/Cave", "Lost"]);
    assert_eq!(drawn(&open(Some("b/cave")).unwrap()), "...#");
    assert!(
        open(Some("Lost"))
            .unwrap_err()
            .to_string()
            .contains("level `Lost` is in `Lost.ldtkl`")
    );
    assert!(
        open(Some("Attic"))
            .unwrap_err()
            .to_string()
            .contains("--level can name `A/Cave`, `B/Cave`, `Lost`")
    );
}

#[test]
fn entities_block_by_name_tag_or_field() {
    let field = |name, value| {
        format!(r#""fieldInstances":[{{"__identifier":"{name}","__value":{value}}}]"#)
    };
    let entities = [
        ("Wall", field("solid", "false")),
        ("Crate", field("solid", "true")),
        ("Barrel", r#""__tags":["wooden","Solid"]"#.into()),
        ("Door", field("locked", "true")),
    ];
    let entities = (0..)
        .zip(entities)
        .map(|(x, (name, rest))| format!(r#"{{"__identifier":"{name}","__grid":[{x},0],{rest}}}"#));
    let entities = entities.collect::<Vec<_>>().join(",");
    let file = level(
        "A",
        &format!(r#"{{"__identifier":"Things","__gridSize":16,"entityInstances":[{entities}]}}"#),
    );
    assert_eq!(rows(&file), ".##.");
    assert_eq!(rows_with(&file, &walls(&["wooden", "locked"])), "..##");
    assert_eq!(rows(file.replace("Things", "Walls")), ".###");
}

#[test]
fn tiles_block_by_their_enum_tags_in_every_kind_of_layer() {
    let tags = r#"[{"enumValueId":"Solid","tileIds":[0,7]},{"enumValueId":"Water","tileIds":[1]}]"#;
    let defs = format!(
        r#""defs":{{"tilesets":[{{"uid":4,"enumTags":[]}},{{"uid":5,"enumTags":{tags}}}]}}"#
    );
    let tiles =
        r#"[{"px":[0,0],"t":0},{"px":[16,0],"t":1},{"px":[32,0],"t":2},{"px":[48,0],"t":7}]"#;
    for (kind, key) in [
        ("Tiles", "gridTiles"),
        ("AutoLayer", "autoLayerTiles"),
        ("IntGrid", "autoLayerTiles"),
    ] {
        let layer = int_grid("Map", 16, 4, &[0; 4]).replace("IntGrid", kind);
        let layer = layer.replace('}', &format!(r#","__tilesetDefUid":5,"{key}":{tiles}}}"#));
        let file = format!(r#"{{{defs},"levels":[{}]}}"#, level("First", &layer));
        assert_eq!(rows(&file), "#..#", "{kind}");
        assert_eq!(rows_with(&file, &walls(&["water"])), ".#..", "{kind}");
        assert_refused(
            file.replace("[0,7]", "[-1]"),
            "`-1` in `tileIds` is not a tile number",
        );
    }
}

#[test]
fn a_huge_level_is_refused() {
    assert_refused(
        one_layer("Walls", &[""]).replace(r#""pxWid":64"#, r#""pxWid":16000000"#),
        "1000000×1",
    );
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn an_int_grid_gives_its_walls_back(cells in vec(0..3_u8, 16)) {
        let levels = format!(r#""levels":[{}]"#, level("First", &int_grid("Terrain", 8, 8, &cells)));
        let file = project("Terrain", &["Floor", "Wall"], &levels);
        let expected: String = cells.iter().map(|&cell| if cell == 2 { '#' } else { '.' }).collect();
        prop_assert_eq!(rows(file).replace('/', ""), expected);
    }
}
