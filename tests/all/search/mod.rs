//! The search, through the library's public API.

mod edges;
mod rules;
mod traces;
mod traps;

use catstar::{Board, Options, Outcome, SearchError, find_path};

/// Options from text such as `moves=8 backward=true`.
fn options(settings: &str) -> Options {
    let mut options = Options::default();
    for (key, value) in settings
        .split_whitespace()
        .map(|setting| setting.split_once('=').unwrap())
    {
        options.set(key, value).unwrap();
    }
    options
}

/// From the `C` to a `B`.
fn solve(rows: &[&str], settings: &str) -> Result<Outcome, SearchError> {
    let board = Board::from_rows(rows).unwrap();
    find_path(
        &board,
        board.cat().unwrap(),
        board.bones(),
        &options(settings),
    )
}
