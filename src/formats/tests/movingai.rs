//! Moving AI maps and scenarios.

use super::*;
use crate::{Pos, formats::scenario::parse};

pub(super) const MAP: &str = "type octile\r\nheight 2\r\nwidth 4\r\nmap\r\n.GS@\r\nOTW.\r\n\r\n";
pub(super) const SCENARIO: &str =
    "version 1\n0\tmy maps/a b.map\t4\t2\t0\t0\t2\t1\t2.41421\r\n0\ta.map\t4\t2\t0\t0\t3\t1\t0";

#[test]
fn maps_give_height_before_width() {
    assert_eq!(rows(MAP), "...#/###.");
}

#[test]
fn maps_that_do_not_fit_their_header_are_refused() {
    assert_refused(
        MAP.replace("octile", "octile-corner"),
        "`type octile-corner` is another format",
    );
    assert_refused(
        MAP.replace("height 2", "height 3"),
        "height 3, but there are 2 rows",
    );
    assert_refused(
        MAP.replace("height 2", "height 1"),
        "line 6: the header says height 1",
    );
    assert_refused(MAP.replace("OTW.", "OTW"), "line 6: this row has 3 tiles");
    assert_refused(MAP.replace("OTW.", "OTé"), "line 6: 'é' is not");
    assert_refused(MAP.replace("width 4", "width 99999999999"), "4096");
    assert_refused(SCENARIO, "catstar scen");
}

#[test]
fn scenario_rows_are_read_as_they_are_published() {
    let queries = parse(SCENARIO).unwrap();
    assert_eq!(
        (&*queries[0].map, queries[0].size, queries[0].to),
        ("my maps/a b.map", Some((4, 2)), Pos::new(2, 1))
    );
    assert_eq!(
        [Some(2.414_213), Some(2.4143), None].map(|cost| queries[0].agrees(cost)),
        [true, false, false]
    );
    assert_eq!(
        [None, Some(0.0)].map(|cost| queries[1].agrees(cost)),
        [true, false]
    );

    let rounded =
        parse("version 1.0\n0 a.map 4 2 0 0 2 1 2.41\n0 a.map 4 2 1 1 1 1 0.00\n\n").unwrap();
    assert_eq!(
        [2.414_213, 2.42].map(|cost| rounded[0].agrees(Some(cost))),
        [true, false]
    );
    assert!(rounded[1].agrees(Some(0.0)));
}

#[test]
fn water_is_the_floor_for_a_cat_that_starts_on_it() {
    let from = |x, y| ReadOptions {
        start: Some(Pos::new(x, y)),
        ..ReadOptions::default()
    };
    assert_eq!(
        [rows_with(MAP, &from(2, 1)), rows_with(MAP, &from(0, 0))],
        ["####/##.#", "...#/###."]
    );
    assert_eq!(rows_with(MAP, &from(9, 9)), "...#/###.");
    assert_eq!(
        rows_with(
            MAP,
            &ReadOptions {
                start: Some(Pos::new(2, 1)),
                ..legend(&["5=W"])
            }
        ),
        "...#/##5."
    );
    assert_notice(&load(MAP).unwrap(), "water is a wall unless");
    assert_eq!(load(MAP.replace('W', "T")).unwrap().notices, [""; 0]);
}

#[test]
fn version_0_rows_have_no_size() {
    for text in [
        "0\tmy a.map\t0\t1\t2\t3\t4.5",
        "version 0\n0 my a.map 0 1 2 3 4.5",
    ] {
        let query = parse(text).unwrap().remove(0);
        assert_eq!(
            (&*query.map, query.size, query.length),
            ("my a.map", None, Some(4.5))
        );
        assert_eq!((query.from, query.to), (Pos::new(0, 1), Pos::new(2, 3)));
        assert_refused(text, "catstar scen");
    }
}

#[test]
fn bad_scenario_rows_name_their_line() {
    for row in [
        "0 a.map 4 2 0 0 2 1",
        "0 a.map 4 2 -1 0 2 1 3",
        "0 a.map 4 2 0 0 2 1 nan",
        "version 2",
    ] {
        assert_eq!(
            parse(&format!("version 1\n{row}")).unwrap_err().line(),
            Some(2),
            "{row}"
        );
    }
    assert!(
        parse("version 1\n")
            .unwrap_err()
            .to_string()
            .contains("no queries")
    );
}
