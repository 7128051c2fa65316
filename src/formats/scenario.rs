//! The `.scen` files of the Moving AI benchmarks. Each lists queries with the published length of
//! the shortest path, so that a search can be checked against them.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    error::ReadError,
    input::{self, NumberedLine, excerpt, trimmed_lines},
};
use crate::{Corners, Moves, Options, Pos};

/// How far a published length may be from the true one, if it is printed in full.
const USUAL_ROUNDING: f64 = 1e-6;
/// The same for files that print only two decimals.
const TWO_DECIMALS_ROUNDING: f64 = 0.0051;
/// Long paths may differ by this fraction of their length.
const RELATIVE_TOLERANCE: f64 = 1e-5;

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
    /// The map's path, as the row gives it.
    pub(crate) map: Arc<str>,
    /// The map's width and height. Version 0 does not give them.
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
                (length - cost).abs() <= (RELATIVE_TOLERANCE * length).max(self.rounding)
            }
            (None, None) => true,
            _ => false,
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

    /// The rules that the published lengths follow: A* with 8 moves, √2 diagonals and no cut
    /// corners.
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
    /// One beside the scenario comes first, since the folder in the row may hold another map of
    /// that name.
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

/// Whether the text is a scenario, which people sometimes try to open as a map.
pub(super) fn recognises(source: &str) -> bool {
    trimmed_lines(source)
        .find(|line| version(line.text).is_none())
        .is_some_and(|row| row.text.contains(".map") && parse_row(row, None).is_ok())
}

/// What follows the word `version`, if the line starts with it.
fn version(text: &str) -> Option<&str> {
    let (key, number) = text.split_at_checked("version".len())?;
    key.eq_ignore_ascii_case("version").then(|| number.trim())
}

pub(super) fn parse(source: &str) -> Result<Vec<Query>, ReadError> {
    let mut queries = Vec::new();
    let mut most_decimals = 0;
    for line in trimmed_lines(source) {
        match version(line.text) {
            Some("0" | "0.0" | "1" | "1.0") => {}
            Some(other) => {
                let other = excerpt(other);
                return Err(line.error(format!(
                    "`version {other}` is not read: only versions 0 and 1 are"
                )));
            }
            None => {
                queries.push(parse_row(line, queries.last())?);
                most_decimals = most_decimals.max(decimals_at_end(line.text));
            }
        }
    }
    if queries.is_empty() {
        return Err(ReadError::new("there are no queries in this file"));
    }
    if most_decimals == 2 {
        for query in &mut queries {
            query.rounding = TWO_DECIMALS_ROUNDING;
        }
    }
    Ok(queries)
}

/// How many decimals the last number of a row has.
fn decimals_at_end(row: &str) -> usize {
    let before = row.trim_end_matches(|c: char| c.is_ascii_digit());
    if before.ends_with('.') {
        row.len() - before.len()
    } else {
        0
    }
}

/// The fields of one row, as they are written.
struct QueryFields<'a> {
    map: &'a str,
    size: Option<[&'a str; 2]>,
    from: [&'a str; 2],
    to: [&'a str; 2],
    length: &'a str,
}

impl<'a> QueryFields<'a> {
    fn split(row: &'a str) -> Option<Self> {
        let (bucket, mut rest) = row.split_once(char::is_whitespace)?;
        bucket.parse::<u64>().ok()?;
        // A row of version 0 ends in five numbers. In version 1, the map's size comes before them.
        let sixth_from_end = rest.split_whitespace().nth_back(5);
        let has_size = sixth_from_end.is_some_and(|field| field.parse::<f64>().is_ok());

        // The fields are taken from the end, since the map's name may hold spaces.
        let length = pop_field(&mut rest)?;
        let to = pop_pair(&mut rest)?;
        let from = pop_pair(&mut rest)?;
        let size = if has_size {
            Some(pop_pair(&mut rest)?)
        } else {
            None
        };
        Some(Self {
            map: rest.trim(),
            size,
            from,
            to,
            length,
        })
    }
}

/// Takes the last field off `text`.
fn pop_field<'a>(text: &mut &'a str) -> Option<&'a str> {
    let (rest, field) = text.trim().rsplit_once(char::is_whitespace)?;
    *text = rest;
    Some(field)
}

fn pop_pair<'a>(text: &mut &'a str) -> Option<[&'a str; 2]> {
    let second = pop_field(text)?;
    let first = pop_field(text)?;
    Some([first, second])
}

fn parse_row(row: NumberedLine, previous: Option<&Query>) -> Result<Query, ReadError> {
    let Some(fields) = QueryFields::split(row.text) else {
        let found = excerpt(row.text);
        return Err(row.error(format!(
            "expected bucket, map, width, height, start x, y, goal x, y and length, found `{found}`"
        )));
    };
    let whole = |field: &str| {
        field
            .parse::<u32>()
            .map_err(|_| row.error(format!("`{}` is not a whole number from 0", excerpt(field))))
    };
    let pair = |[x, y]: [&str; 2]| Ok::<_, ReadError>((whole(x)?, whole(y)?));

    let from = Pos::from(pair(fields.from)?);
    let to = Pos::from(pair(fields.to)?);
    let length = match fields.length.parse() {
        Ok(length) if (0.0..f64::INFINITY).contains(&length) => length,
        _ => return Err(row.error(format!("`{}` is not a length", excerpt(fields.length)))),
    };
    // The files give a length of 0 to a goal that cannot be reached.
    let has_path = length > 0.0 || from == to;
    // Thousands of rows name the same map, so they share one string.
    let map = match previous {
        Some(previous) if &*previous.map == fields.map => previous.map.clone(),
        _ => fields.map.into(),
    };
    Ok(Query {
        line: row.number,
        from,
        to,
        length: has_path.then_some(length),
        map,
        size: fields.size.map(pair).transpose()?,
        rounding: USUAL_ROUNDING,
    })
}
