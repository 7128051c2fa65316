//! Damaged and oversized Tiled files are refused quickly, with a message that says why.

use super::{
    tiled::{every_encoding, layer, load_together, objects, tmj, tmx, to_base64},
    *,
};

fn compressed(compression: &str, data: &str) -> String {
    format!(
        r#"<layer name="Walls"><data encoding="base64" compression="{compression}">{data}</data></layer>"#
    )
}

#[test]
fn a_layer_must_hold_exactly_its_tiles() {
    for file in every_encoding(2, &[1, 0, 0, 1]) {
        let resized = |height| {
            file.replace(r#"height="2""#, &format!(r#"height="{height}""#))
                .replace(r#""height":2"#, &format!(r#""height":{height}"#))
        };
        assert_refused(resized(1), "layer `Walls`: it has more tiles than fit 2×1");
        assert_refused(resized(3), "layer `Walls`: it has 4 tiles, too few for 2×3");
    }
}

#[test]
fn data_that_unpacks_far_past_its_layer_is_refused() {
    for compression in ["zlib", "gzip", "zstd"] {
        assert_refused(
            tmx(
                2,
                2,
                &compressed(compression, &to_base64(&vec![0; 1 << 18], compression)),
            ),
            "more tiles than fit",
        );
    }
}

#[test]
fn huge_claims_are_refused_before_any_tile_is_decoded() {
    assert_refused(tmx(100_000, 100_000, ""), "100000×100000");
    assert_refused(tmj(4097, 1, r#""layers":[]"#), "4097×1");
    assert_refused(
        tmx(4096, 4096, &compressed("zlib", "not base64!").repeat(3)),
        "limit of 128 MiB",
    );
    let chunk =
        |x, side| format!(r#"<chunk x="{x}" y="0" width="{side}" height="{side}">1</chunk>"#);
    let infinite = |chunks: String| {
        tmx(
            1,
            1,
            &format!(r#"<layer name="Walls"><data encoding="csv">{chunks}</data></layer>"#),
        )
    };
    assert_refused(
        infinite(chunk(i32::MIN, 1) + &chunk(i32::MAX, 1)),
        "to hold all its chunks",
    );
    assert_refused(infinite(chunk(0, u32::MAX)), "to hold all its chunks");
}

#[test]
fn deep_nesting_is_refused() {
    assert_refused(tmx(1, 1, &"<group>".repeat(100_000)), "nested too deeply");
    assert_refused(
        tmj(1, 1, &r#""layers":[{"#.repeat(100_000)),
        "nested too deeply",
    );
}

#[test]
fn too_many_layers_are_refused() {
    let layers: Vec<_> = (0..10_001)
        .map(|number| format!(r#"<layer name="{number}"/>"#))
        .collect();
    assert_refused(tmx(1, 1, &layers.concat()), "too many layers");
}

#[test]
fn enormous_shapes_are_refused() {
    let line = r#"<objectgroup name="Walls"><object><polyline points="0,0 900000000000,1"/></object></objectgroup>"#;
    assert_refused(tmx(1, 1, line), "too many large shapes");
    assert_refused(
        tmx(
            1,
            1,
            r#"<objectgroup><object id="7" x="inf"/></objectgroup>"#,
        ),
        "line 3: in object `7`, `x` is out of range",
    );
}

#[test]
fn a_huge_collision_shape_on_many_tiles_is_refused() {
    let huge = r#"<tileset><tile id="0"><objectgroup><object x="-9999" y="-9999" width="20000" height="20000"/>
        </objectgroup></tile></tileset>"#;
    let everywhere = compressed("zlib", &to_base64(&vec![1; 512 * 512], "zlib"));
    assert_refused(
        tmx(512, 512, &(huge.to_owned() + &everywhere)),
        "too many large shapes",
    );
}

#[test]
fn images_of_extreme_size_put_nothing_on_the_board() {
    let tileset = r#"<tileset tilewidth="1" tileheight="1"><tileoffset x="-1e12" y="-1e12"/>
        <tile id="0"><objectgroup><object width="1e-300" height="1e-300"/></objectgroup></tile></tileset>"#;
    let placed = objects("A", r#"<object gid="1" width="1e12" height="1e12"/>"#) + &layer("B", "1");
    for layout in ["orthogonal", "isometric", "hexagonal"] {
        assert_eq!(
            rows(tmx(1, 1, &(tileset.to_owned() + &placed)).replace("orthogonal", layout)),
            "."
        );
    }
}

#[test]
fn classes_that_contain_themselves_or_multiply_are_left_out() {
    let map = tmx(
        1,
        1,
        r#"<layer name="Walls" class="0"><data encoding="csv">1</data></layer>"#,
    );
    let class = |name: usize, inner: usize| {
        let member = |name| {
            format!(
                r#"{{"name":"{name}","type":"class","propertyType":"{inner}","value":{{"a":1}}}}"#
            )
        };
        format!(
            r#"{{"name":"{name}","type":"class","members":[{}]}}"#,
            ["x", "y", "z"].map(member).join(",")
        )
    };
    let tripling = (0..30)
        .map(|name| class(name, name + 1))
        .collect::<Vec<_>>()
        .join(",");
    for (classes, cause) in [(class(0, 0), "nested too deeply"), (tripling, "too many")] {
        let loaded = load_together(&[
            ("a.tmx", &map),
            (
                "a.tiled-project",
                &format!(r#"{{"propertyTypes":[{classes}]}}"#),
            ),
        ]);
        assert_eq!(drawn(&loaded), "#");
        assert_notice(&loaded, cause);
    }
}

#[test]
fn errors_say_what_is_damaged() {
    let whole = tmx(1, 1, &compressed("zlib", &to_base64(&[1], "zlib")));
    assert_refused(&whole[..whole.len() - 6], "cut short");
    assert_refused(whole.replace("zlib", "gzip"), "its tiles are damaged");
    assert_refused(whole.replace("zlib", "lzma"), "`lzma`");
    assert_refused(
        whole.replace("</layer>", "</group>"),
        "line 3: the XML is damaged",
    );
    assert_refused("{\n\"layers\": [,]}", "line 2: the JSON is damaged");
    assert_refused("<tileset/>", "a Tiled tileset, not a map");
    assert_refused(r#"{"name": "something else"}"#, "not a Tiled map");
}

#[cfg(unix)]
#[test]
fn only_ordinary_files_are_followed() {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        std::process::Command::new("mkfifo")
            .arg(folder.path().join("pipe.tsx"))
            .status()
            .unwrap()
            .success()
    );
    let path = folder.path().join("map.tmx");
    std::fs::write(&path, tmx(1, 1, r#"<tileset source="pipe.tsx"/>"#)).unwrap();
    assert_notice(
        &crate::formats::read_file(&path, &walls(&["none"])).unwrap(),
        "not an ordinary file",
    );
}

#[test]
fn layers_are_counted_while_parsing() {
    // The files are cut short, so a count made after parsing would never be reached.
    for tag in ["<layer/>", "<objectgroup/>", "<imagelayer/>", "<group/>"] {
        assert_refused(format!("<map><group>{}", tag.repeat(9_999)), "cut short");
        assert_refused(
            format!("<map><group>{}", tag.repeat(10_000)),
            "too many layers",
        );
    }
    assert_refused(
        format!(r#"{{"layers":[{}"#, "{},".repeat(10_000)),
        "JSON is damaged",
    );
    assert_refused(
        format!(r#"{{"layers":[{}"#, "{},".repeat(10_001)),
        "too many layers",
    );
    assert_refused(
        format!(
            "<map><tileset>{}",
            "<tile><objectgroup/></tile>".repeat(10_001)
        ),
        "cut short",
    );
}
