//! The basics of reading Tiled maps, and the helpers that the other Tiled tests use to write one.

use std::{fs, io::Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{
    Compression,
    write::{GzEncoder, ZlibEncoder},
};
use proptest::{collection::vec, prelude::*};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use super::*;
use crate::formats::{MapFile, read_file};

/// An XML map of 16-pixel tiles.
pub(super) fn tmx(width: usize, height: usize, content: &str) -> String {
    format!(
        r#"<?xml version="1.0"?>
<map orientation="orthogonal" width="{width}" height="{height}" tilewidth="16" tileheight="16">
{content}
</map>"#
    )
}

/// A JSON map of 16-pixel tiles.
pub(super) fn tmj(width: usize, height: usize, content: &str) -> String {
    format!(
        r#"{{"type":"map","width":{width},"height":{height},"tilewidth":16,"tileheight":16,{content}}}"#
    )
}

pub(super) fn layer(name: &str, csv: &str) -> String {
    format!(r#"<layer name="{name}"><data encoding="csv">{csv}</data></layer>"#)
}

pub(super) fn objects(layer: &str, objects: &str) -> String {
    format!(r#"<objectgroup name="{layer}">{objects}</objectgroup>"#)
}

/// A map and the files that go with it, as a browser hands them over.
pub(super) fn load_together(files: &[(&str, &str)]) -> Loaded {
    let files = files
        .iter()
        .map(|&(name, text)| (name.to_owned(), text.into()))
        .collect();
    MapFile::among(files)
        .unwrap()
        .read(&ReadOptions::default())
        .unwrap()
}

pub(super) fn property(name: &str, value: &str) -> String {
    format!(r#"<properties><property name="{name}" value="{value}"/></properties>"#)
}

/// The tiles as Base64, compressed unless `compression` is empty.
pub(super) fn to_base64(tiles: &[u32], compression: &str) -> String {
    let bytes: Vec<_> = tiles.iter().flat_map(|tile| tile.to_le_bytes()).collect();
    let mut out = Vec::new();
    match compression {
        "zlib" => ZlibEncoder::new(&mut out, Compression::fast())
            .write_all(&bytes)
            .unwrap(),
        "gzip" => GzEncoder::new(&mut out, Compression::fast())
            .write_all(&bytes)
            .unwrap(),
        "zstd" => out = compress_to_vec(&bytes[..], CompressionLevel::Fastest),
        _ => out = bytes,
    }
    BASE64_STANDARD.encode(out)
}

/// One layer of walls in every way that Tiled can store it.
pub(super) fn every_encoding(width: usize, tiles: &[u32]) -> Vec<String> {
    let height = tiles.len() / width;
    let xml = |data: String| {
        let layer = format!(r#"<layer name="Walls"><data{data}</data></layer>"#);
        tmx(width, height, &layer)
    };
    let json = |data: String| {
        let layers = format!(r#""layers":[{{"type":"tilelayer","name":"Walls",{data}}}]"#);
        tmj(width, height, &layers)
    };
    let csv = tiles
        .iter()
        .map(u32::to_string)
        .collect::<Vec<_>>()
        .join(",\n");
    let element = |&gid: &u32| {
        if gid == 0 {
            "<tile/>".into()
        } else {
            format!(r#"<tile gid="{gid}"></tile>"#)
        }
    };
    let mut files = vec![
        xml(format!(" encoding=\"csv\">\n{csv}\n")),
        xml(format!(
            ">{}",
            tiles.iter().map(element).collect::<String>()
        )),
        json(format!(r#""data":[{csv}]"#)),
    ];
    for compression in ["", "zlib", "gzip", "zstd"] {
        let data = to_base64(tiles, compression);
        files.push(xml(format!(
            " encoding=\"base64\" compression=\"{compression}\">\n {}\n {}\n",
            &data[..4],
            &data[4..]
        )));
        files.push(json(format!(
            r#""encoding":"base64","compression":"{compression}","data":"{}""#,
            data.replace('/', "\\/")
        )));
    }
    files
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn every_encoding_gives_the_tiles_back(width in 1..7_usize, tiles in vec((0..3_u32, 0..16_u32), 6..40)) {
        let tiles = &tiles[..tiles.len() / width * width];
        let letter = |&(gid, _): &(u32, u32)| if gid == 0 { '.' } else { '#' };
        let lines: Vec<String> = tiles.chunks(width).map(|row| row.iter().map(letter).collect()).collect();
        let expected = lines.join("/");
        let flipped: Vec<_> = tiles.iter().map(|(gid, flips)| gid | flips << 28).collect();
        for file in every_encoding(width, &flipped) {
            prop_assert_eq!(&rows(&file), &expected, "{}", file);
        }
    }
}

#[test]
fn tiles_block_by_property_class_or_shape_and_give_costs() {
    let shape = r#"<objectgroup><object width="16" height="16"/></objectgroup>"#;
    let tiles = [
        property("collides", "true"),
        property("collides", "false") + shape,
        shape.into(),
        property("moveCost", "4"),
        property("walkable", "false"),
        property("cost", "2"),
        property("water", "true"),
    ];
    let tiles = tiles
        .iter()
        .enumerate()
        .map(|(id, inside)| format!(r#"<tile id="{id}">{inside}</tile>"#));
    let tileset = format!(
        r#"<tileset firstgid="11">{}<tile id="7" type="Wall"/></tileset>"#,
        tiles.collect::<Vec<_>>().concat()
    );
    let file = tmx(
        9,
        1,
        &(tileset + &layer("Ground", "2147483659,12,13,14,15,16,17,18,1")),
    );
    let loaded = load(&file).unwrap();
    assert_eq!(drawn(&loaded), "#.#4#2.#.");
    assert_notice(&loaded, "the property `collides`");
    assert_eq!(rows_with(&file, &walls(&["WATER"])), "...4.2#..");

    // Naming the candidates that were guessed gives the same board.
    let ticked: Vec<_> = loaded
        .layers
        .iter()
        .filter(|layer| layer.blocks)
        .map(|layer| &*layer.name)
        .collect();
    assert_eq!(rows_with(&file, &walls(&ticked)), drawn(&loaded));
}

#[test]
fn layers_block_by_name_property_or_group() {
    let marked =
        |name, value, csv| layer(name, csv).replace("<data", &(property("solid", value) + "<data"));
    let layers = [
        layer("Back walls", "1,0,0,0,0"),
        marked("Trees", "true", "0,1,0,0,0"),
        marked("Fake walls", "false", "0,0,1,0,0"),
        format!(
            r#"<group name="Collision" offsetx="16"><group name="Inner">{}</group></group>"#,
            layer("Rocks", "0,0,1,0,0")
        ),
        layer("Wall shadows", "0,0,0,0,1"),
    ];
    let file = tmx(5, 1, &layers.concat());
    assert_eq!(rows(&file), "##.#.");
    assert_eq!(
        rows_with(&file, &walls(&["inner", "Wall shadows"])),
        "...##"
    );
    assert_eq!(rows_with(&file, &walls(&["none"])), ".....");
    let error = read_bytes("test", file.as_bytes(), &walls(&["Lava"]))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("no layer or value `Lava`; --walls can name `Back walls`, `Trees`"),
        "{error}"
    );
}

#[test]
fn the_layers_are_offered_when_no_wall_can_be_guessed() {
    let error = load(tmx(
        1,
        1,
        &(layer("Grass", "1") + &layer("Trees&#27;[2J", "1")),
    ))
    .unwrap_err();
    assert!(
        error
            .to_string()
            .contains("--walls NAME from `Grass`, `Trees[2J`"),
        "{error}"
    );
    assert_eq!(
        error
            .layers()
            .iter()
            .map(|layer| &*layer.name)
            .collect::<Vec<_>>(),
        ["Grass", "Trees[2J"]
    );
}

#[test]
fn shapes_block_the_tiles_that_they_cover() {
    let shapes = [
        (
            r#"x="14" y="-3" width="37" height="36">"#,
            ".##./.##./..../....",
        ),
        (
            r#"x="0" y="0" width="64" height="64"><ellipse/>"#,
            ".##./####/####/.##.",
        ),
        (
            r#"x="32" y="0" width="48" height="16" rotation="90">"#,
            ".#../.#../.#../....",
        ),
        (
            r#"x="0" y="0"><polygon points="0,0 60,0 0,60"/>"#,
            "###./##../#.../....",
        ),
        (
            r#"x="0" y="20"><polyline points="0,0 40,0 40,44"/>"#,
            "..../###./..#./..#.",
        ),
        (
            r#"x="17" y="0" width="2" height="49">"#,
            ".#../.#../.#../....",
        ),
        (
            r#"gid="1" x="16" y="32" width="32" height="16">"#,
            "..../.##./..../....",
        ),
        (
            r#"x="0" y="0" width="64" height="64"><capsule/>"#,
            ".##./####/####/.##.",
        ),
        (
            r#"x="0" y="16"><polygon points="0,0 16,0 16,16.3 15,16.3 15,1 0,1"/>"#,
            "..../#.../..../....",
        ),
        (
            r#"x="0" y="32"><polygon points="0,0 48,0 48,-3"/>"#,
            "..../###./..../....",
        ),
        (r#"x="50" y="50"><point/>"#, "..../..../..../...#"),
        (
            r#"x="0" y="0" width="64" height="64"><text>Hello</text>"#,
            "..../..../..../....",
        ),
    ];
    for (shape, expected) in shapes {
        let layer = objects("Colliders", &format!("<object {shape}</object>"));
        assert_eq!(rows(tmx(4, 4, &layer)), expected);
    }
    let triangle = r#"{"x":0,"y":0,"polygon":[{"x":0,"y":0},{"x":60,"y":0},{"x":0,"y":60}]}"#;
    let json = tmj(
        4,
        4,
        &format!(r#""layers":[{{"type":"objectgroup","name":"solid","objects":[{triangle}]}}]"#),
    );
    let (_, same_triangle_from_xml) = shapes[3];
    assert_eq!(rows(json), same_triangle_from_xml);
}

#[test]
fn objects_place_the_cat_and_the_bones() {
    let objects = r#"<objectgroup name="Things" visible="0">
        <object name="enemy_spawn" x="8" y="8"/><object name="spawn" x="24" y="8"/><object class="Player" x="40" y="8"/>
        <object type="exit" gid="1" x="48" y="16" width="16" height="16"/><object name="Goal" x="72" y="8"/></objectgroup>"#;
    let loaded = load(tmx(5, 1, &(layer("Walls", "0,0,0,0,1") + objects))).unwrap();
    assert_eq!(drawn(&loaded), "..CB#");
    assert_notice(&loaded, "`Goal` (on a wall at (4, 0))");
}

#[test]
fn a_capsule_is_fuller_than_an_ellipse_and_rounder_than_a_rectangle() {
    let object = |kind| format!(r#"{{"width":160,"height":64,"{kind}":true}}"#);
    let top_row = |kind| {
        let layers = format!(
            r#""layers":[{{"type":"objectgroup","name":"Walls","objects":[{}]}}]"#,
            object(kind)
        );
        rows(tmj(10, 1, &layers))
    };
    assert_eq!(
        ["ellipse", "capsule", "visible"].map(top_row),
        ["..######..", ".########.", "##########"]
    );
}

#[test]
fn a_goal_is_at_the_centre_of_its_outline() {
    for (outline, expected) in [
        (
            r#"<polygon points="0,0 -60,0 0,-60"/>"#,
            "..../..../..B./....",
        ),
        (r#"<polyline points="0,0 -70,0"/>"#, "..../..../..../.B.."),
        (r#"<polygon points="0,0 0,-70"/>"#, "..../...B/..../...."),
    ] {
        let goal = objects(
            "Walls",
            &format!(r#"<object name="goal" x="60" y="60">{outline}</object>"#),
        );
        assert_eq!(rows(tmx(4, 4, &goal)), expected, "{outline}");
    }
}

#[test]
fn infinite_maps_are_as_large_as_their_chunks() {
    let chunks = r#"<layer name="Walls"><data encoding="csv">
        <chunk x="-2" y="-1" width="2" height="1">1,0</chunk><chunk x="0" y="0" width="2" height="1">0,1</chunk>
        </data></layer><objectgroup><object name="start" x="-8" y="8"/></objectgroup>"#;
    assert_eq!(rows(tmx(30, 30, chunks)), "#.../.C.#");
    let json = r#""layers":[{"type":"tilelayer","name":"Walls","chunks":[{"x":-2,"y":5,"width":2,"height":1,"data":[1,0]}]}]"#;
    assert_eq!(rows(tmj(30, 30, json)), "#.");
}

#[test]
fn tilesets_and_templates_are_found_beside_the_file_that_names_them() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    fs::create_dir(folder.path().join("parts")).unwrap();
    write(
        "parts/set.tsj",
        r#"{"tiles":[{"id":1,"properties":[{"name":"solid","type":"bool","value":true}]}]}"#,
    );
    write(
        "parts/rock.tx",
        r#"<template><tileset firstgid="5" source="set.tsj"/><object gid="6" width="16" height="16"/></template>"#,
    );
    write(
        "parts/hero.tj",
        r#"{"object":{"name":"player","width":16,"height":16}}"#,
    );
    let content = r#"<tileset firstgid="1" source="parts\set.tsj"/><tileset firstgid="9" source="gone.tsx"/><objectgroup>
        <object template="parts/rock.tx" x="32" y="16"/><object template="parts/hero.tj" x="48" y="0"/></objectgroup>"#;
    write(
        "map.tmx",
        &tmx(4, 1, &(layer("Ground", "2,9,0,1") + content)),
    );
    let loaded = read_file(&folder.path().join("map.tmx"), &ReadOptions::default()).unwrap();
    assert_eq!(drawn(&loaded), "#.#C");
    assert!(!loaded.native);
    assert_notice(&loaded, "the tileset `gone.tsx` cannot be read");

    let error = load(fs::read(folder.path().join("map.tmx")).unwrap()).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("only if the map is opened as a file"),
        "{error}"
    );
}

#[test]
fn old_json_keeps_properties_by_name() {
    let content = r#""tilesets":[{"firstgid":1,"tileproperties":{"1":{"solid":true}}}],"layers":[
        {"type":"tilelayer","name":"a","data":[1,2,0]},{"type":"tilelayer","name":"b","properties":{"collidable":true},"data":[0,0,1]}]"#;
    assert_eq!(rows(tmj(3, 1, content)), ".##");
}
