//! Tests of the readers and writers, and the helpers that they share.

mod alphabets;
mod any_bytes;
mod graph_forms;
mod graphs;
mod ldtk;
mod legends;
mod movingai;
mod open_with;
mod other_boards;
mod other_graphs;
mod pictures;
mod robot_maps;
mod round_trip;
mod ruled_pictures;
mod tiled;
mod tiled_layouts;
mod tiled_limits;
mod tiled_marks;
mod tiled_shapes;
mod typed;

use proptest::test_runner::{Config, RngSeed};

use super::{Loaded, Map, ReadError, ReadOptions, read_bytes, to_text};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    }
}

fn load(source: impl AsRef<[u8]>) -> Result<Loaded, ReadError> {
    read_bytes("test", source.as_ref(), &ReadOptions::default())
}

fn walls(names: &[&str]) -> ReadOptions {
    ReadOptions {
        walls: names.iter().map(ToString::to_string).collect(),
        ..ReadOptions::default()
    }
}

fn legend(flags: &[&str]) -> ReadOptions {
    ReadOptions {
        legend: flags.iter().map(|flag| flag.parse().unwrap()).collect(),
        ..ReadOptions::default()
    }
}

/// The board alone, as its saved rows with `/` between them.
fn drawn(loaded: &Loaded) -> String {
    to_text(&Map::new(loaded.map.board.clone()))
        .lines()
        .skip(1)
        .collect::<Vec<_>>()
        .join("/")
}

#[track_caller]
fn rows(source: impl AsRef<[u8]>) -> String {
    drawn(&load(source).unwrap())
}

#[track_caller]
fn rows_with(source: &str, how: &ReadOptions) -> String {
    drawn(&read_bytes("test", source.as_bytes(), how).unwrap())
}

#[track_caller]
fn assert_refused(source: impl AsRef<[u8]>, expected: &str) {
    let message = load(source)
        .map(|loaded| drawn(&loaded))
        .unwrap_err()
        .to_string();
    assert!(message.contains(expected), "{message:?} lacks {expected:?}");
}

#[track_caller]
fn assert_notice(loaded: &Loaded, expected: &str) {
    assert!(
        loaded
            .notices
            .iter()
            .any(|notice| notice.contains(expected)),
        "{:?} lack {expected:?}",
        loaded.notices
    );
}
