//! The `.scen` files of the Moving AI benchmarks: queries with their published lengths.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    ReadError,
    input::{self, excerpt, lines},
};
use crate::{Corners, Moves, Options, Pos};

/// A Moving AI scenario file.
///
/// ```no_run
/// use catstar::{Map, Scenario, find_path};
///
/// let scenario = Scenario::open("arena.map.scen")?;
/// let board = Map::open("arena.map")?.board;
/// for query in scenario.queries() {
///     let outcome = find_path(&board, query.from, &[query.to], &Scenario::options())?;
///     assert!(query.agrees(outcome.cost.map(|cost| cost.to_f64())));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    folder: PathBuf,
    queries: Vec<Query>,
}

/// One row of a [`Scenario`].
#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    /// Its line in the file, from 1.
    pub line: usize,
    /// The start.
    pub from: Pos,
    /// The goal.
    pub to: Pos,
    /// The published length, or `None` if the goal cannot be reached.
    pub length: Option<f64>,
    pub(crate) map: Arc<str>,
    /// Version 0 does not give it.
    pub(crate) size: Option<(u32, u32)>,
    /// How far the file's rounding can have moved a length.
    rounding: f64,
}

impl Query {
    /// Whether `cost` is the published length, as nearly as the file prints it. `None` is no path.
    #[must_use]
    pub fn agrees(&self, cost: Option<f64>) -> bool {
        match (self.length, cost) {
            (Some(length), Some(cost)) => {
                (length - cost).abs() <= (1e-5 * length).max(self.rounding)
            }
            (length, cost) => length.is_none() && cost.is_none(),
        }
    }
}

impl Scenario {
    /// Reads a `.scen` file, but not its map.
    ///
    /// # Errors
    /// If the file cannot be read, has no queries, or has a row that is not a query.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        let read = || parse(&input::decode(&input::read_path(path)?)?.text);
        let queries = read().map_err(|error| error.in_file(&path.display().to_string()))?;
        Ok(Self {
            folder: path.parent().unwrap_or(Path::new("")).to_owned(),
            queries,
        })
    }

    /// The rules that the published lengths follow: A* with 8 moves, √2 diagonals and no cut corners.
    #[must_use]
    pub fn options() -> Options {
        Options {
            moves: Moves::Eight,
            corners: Corners::Never,
            ..Options::default()
        }
    }

    /// The queries, in the file's order.
    #[must_use]
    pub fn queries(&self) -> &[Query] {
        &self.queries
    }

    /// The map file that `query` names, if it is there.
    ///
    /// One beside the scenario comes first, since the folder in the row may hold another map of that name.
    #[must_use]
    pub fn map_path(&self, query: &Query) -> Option<PathBuf> {
        let named = input::local_path(&query.map);
        let beside = self.folder.join(named.file_name()?);
        let above = ["", "..", "../..", "../../.."].map(|up| self.folder.join(up).join(&named));
        [beside]
            .into_iter()
            .chain(above)
            .find(|path| path.is_file())
    }
}

pub(super) fn recognises(source: &str) -> bool {
    let mut filled = lines(source)
        .map(|(_, text)| text.trim())
        .filter(|text| !text.is_empty());
    filled
        .find(|text| version(text).is_none())
        .is_some_and(|row| row.contains(".map") && parse_row(0, row, None).is_ok())
}

fn version(text: &str) -> Option<&str> {
    text.split_at_checked(7)
        .filter(|(key, _)| key.eq_ignore_ascii_case("version"))
        .map(|(_, number)| number.trim())
}

pub(super) fn parse(source: &str) -> Result<Vec<Query>, ReadError> {
    let mut queries = Vec::<Query>::new();
    let mut decimals = 0;
    for (line, text) in lines(source)
        .map(|(line, text)| (line, text.trim()))
        .filter(|(_, text)| !text.is_empty())
    {
        match version(text) {
            Some("0" | "0.0" | "1" | "1.0") => {}
            Some(other) => {
                return Err(ReadError::at(
                    line,
                    format!(
                        "`version {}` is not read: only versions 0 and 1 are",
                        excerpt(other)
                    ),
                ));
            }
            None => {
                let query = parse_row(line, text, queries.last())
                    .map_err(|cause| ReadError::at(line, cause))?;
                queries.push(query);
                decimals = decimals.max(final_decimals(text));
            }
        }
    }
    if queries.is_empty() {
        return Err(ReadError::new("there are no queries in this file"));
    }
    if decimals == 2 {
        for query in &mut queries {
            query.rounding = 0.0051;
        }
    }
    Ok(queries)
}

fn final_decimals(row: &str) -> usize {
    let before = row.trim_end_matches(|c: char| c.is_ascii_digit());
    if before.ends_with('.') {
        row.len() - before.len()
    } else {
        0
    }
}

fn parse_row(line: usize, text: &str, previous: Option<&Query>) -> Result<Query, String> {
    let shape = || {
        let found = excerpt(text);
        format!(
            "expected bucket, map, width, height, start x, y, goal x, y and length, found `{found}`"
        )
    };
    // From both ends, since the map's name may hold spaces.
    let (bucket, mut rest) = text.split_once(char::is_whitespace).ok_or_else(shape)?;
    bucket.parse::<u64>().map_err(|_| shape())?;
    let mut fields = [""; 7];
    let is_sized = rest
        .split_whitespace()
        .rev()
        .nth(5)
        .is_some_and(|field| field.parse::<f64>().is_ok());
    for field in fields.iter_mut().skip(if is_sized { 0 } else { 2 }).rev() {
        (rest, *field) = rest
            .trim()
            .rsplit_once(char::is_whitespace)
            .ok_or_else(shape)?;
    }
    let whole = |i: usize| {
        fields[i]
            .parse()
            .map_err(|_| format!("`{}` is not a whole number from 0", excerpt(fields[i])))
    };
    let (from, to) = (
        Pos::new(whole(2)?, whole(3)?),
        Pos::new(whole(4)?, whole(5)?),
    );
    let length = fields[6]
        .parse()
        .ok()
        .filter(|length| (0.0..f64::INFINITY).contains(length));
    let length = length.ok_or_else(|| format!("`{}` is not a length", excerpt(fields[6])))?;
    let name = rest.trim();
    let map = previous
        .filter(|query| &*query.map == name)
        .map_or_else(|| name.into(), |query| query.map.clone());
    let length = (length > 0.0 || from == to).then_some(length);
    let size = if is_sized {
        Some((whole(0)?, whole(1)?))
    } else {
        None
    };
    Ok(Query {
        line,
        from,
        to,
        length,
        map,
        size,
        rounding: 1e-6,
    })
}
