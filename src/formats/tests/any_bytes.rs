//! Whatever a file holds, it gives a map that can be saved, or a message that is safe to print.

use std::sync::LazyLock;

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};

use super::*;
use crate::formats::scenario;

/// Good files of every form. Damaging these reaches much further into a reader than noise does.
static SAMPLES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let objects = r#"<tileset firstgid="1" objectalignment="center"><tile id="0"><properties><property name="cost" value="3"/>
        </properties></tile></tileset><group name="Walls" offsetx="3"><layer offsety="16"><data encoding="csv">
        <chunk x="-2" y="0" width="2" height="1">1,2</chunk></data></layer><objectgroup><object name="player" x="-4" y="4"/>
        <object gid="1" x="1" y="9" width="30" height="2" rotation="45"/><object><polygon points="0,0 9,9 -20,5"/></object>
        <object width="20" height="20"><ellipse/></object></objectgroup></group>"#;
    let text = [
        include_str!("format-1.txt"),
        "Title\n  C # \n   B \n",
        "0;1;\n2;;3\n",
        "1 12\n0 5\n",
        "m = [[0,1],\n[1,0]]",
        "f(x[0]) // é\nmaze = {vec![0,1,0], /* a */ \"#.#\".f(), ('a',1,1)}\nmap = [1,0,1,\n0,0,1]",
        "level = '''\n#.#\n#.#'''",
        "Row,A,B,C\n1,#,,#\n2,,,#\n",
    ];
    let mut samples = tiled::every_encoding(2, &[0, 1, 1, 0]);
    samples.extend(
        text.into_iter()
            .chain([movingai::MAP, movingai::SCENARIO])
            .map(String::from),
    );
    let square = tiled::tmx(2, 2, objects);
    samples.extend([
        square.replace(r#""orthogonal""#, r#""hexagonal" hexsidelength="8""#),
        square,
        ldtk::with_entities(),
    ]);
    samples
});

const FRAGMENTS: &[&str] = &[
    "", "\n", "\r", " ", "\t", ",", ";", ":", "=", "\"", "[", "]", "{", "}", "<", ">", "é", "█",
    "\u{a0}", "\u{feff}", "\x1b[2J", "\\u001b", "&#27;", "-", "C",
];
const NUMBERS: &[&str] = &[
    "0",
    "-1",
    "1",
    "7",
    "0.001",
    "1e-300",
    "1e300",
    "NaN",
    "4097",
    "2147483647",
    "4294967295",
    "18446744073709551615",
    "999999999999",
];

/// Checks that a file either reads back after saving or is refused, with no control code in any
/// message.
fn check(bytes: &[u8]) -> Result<(), TestCaseError> {
    let mut words = Vec::new();
    match load(bytes) {
        Ok(loaded) => {
            prop_assert_eq!(&load(to_text(&loaded.map)).unwrap().map, &loaded.map);
            words.extend(
                loaded
                    .notices
                    .into_iter()
                    .chain(loaded.map.title)
                    .chain(loaded.levels),
            );
            words.extend(loaded.layers.into_iter().map(|layer| layer.name));
        }
        Err(error) => words.push(error.to_string()),
    }
    if let Err(error) = scenario::parse(&String::from_utf8_lossy(bytes)) {
        words.push(error.to_string());
    }
    prop_assert!(!words.concat().contains(char::is_control), "{words:?}");
    Ok(())
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn noise(start in select(&["", "<map ", "{\"levels\":", "type octile\n", "[", "\u{feff}"][..]), bytes in vec(any::<u8>(), 0..40)) {
        check(&[start.as_bytes(), &bytes].concat())?;
    }

    #[test]
    fn typing(text in "[.#01 2CBx,;\t\n\r\"\\[\\]:é\u{a0}=]{0,16}") {
        check(text.as_bytes())?;
    }

    #[test]
    fn damaged_files(sample: Index, edits in vec((any::<Index>(), 0..3_usize, select(FRAGMENTS)), 1..4)) {
        let mut bytes = sample.get(&SAMPLES).clone().into_bytes();
        for (place, length, fragment) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), fragment.bytes());
        }
        check(&bytes)?;
    }

    #[test]
    fn extreme_numbers(sample: Index, edits in vec((any::<Index>(), select(NUMBERS)), 1..3)) {
        let sample = sample.get(&SAMPLES).as_bytes();
        let mut runs: Vec<_> = sample.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).collect();
        let numbers: Vec<_> = (0..runs.len()).filter(|&run| runs[run][0].is_ascii_digit()).collect();
        for (place, number) in edits.iter().filter(|_| !numbers.is_empty()) {
            runs[*place.get(&numbers)] = number.as_bytes();
        }
        check(&runs.concat())?;
    }
}
