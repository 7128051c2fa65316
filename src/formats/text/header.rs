//! The lines above the rows: `key: value` pairs and a plain title.

use super::{
    FORMAT,
    edge::{Edge, set_links},
    field::{SEPARATORS, bare},
    prose::{is_comment, is_made_like, is_prose},
    rows::is_decoration,
};
use crate::{
    Board, Options, Pos, Preset, Tile,
    formats::{ReadError, input::excerpt, plain},
};

const OWN_KEYS: [&str; 7] = [
    "format",
    "title",
    "from",
    "to",
    "link",
    "your-path",
    "preset",
];
/// What other programs write above a maze.
const OTHERS_KEYS: [&str; 10] = [
    "rows", "cols", "columns", "width", "height", "size", "start", "goal", "end", "name",
];
const MOST_PLAIN_LINES: usize = 8;
const MOST_COMMENT_LINES: usize = 50;

#[derive(Default)]
pub(super) struct Header<'a> {
    pub title: Option<String>,
    pub options: Options,
    pub your_path: Vec<String>,
    /// It has a `format` line, so we wrote it.
    pub versioned: bool,
    /// It has words that saving would drop.
    pub skipped_lines: bool,
    /// Each with its line, as it is written.
    pub from: Option<(usize, &'a str)>,
    pub to: Vec<(usize, &'a str)>,
    links: Vec<(usize, &'a str)>,
    settings: Vec<(usize, String, &'a str)>,
}

impl<'a> Header<'a> {
    /// An empty header. The format is checked first, since a newer one may have keys and tiles that mean nothing here.
    pub fn versioned_by(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<Self, ReadError> {
        Ok(Self {
            versioned: check_format(lines.take(100))?,
            ..Self::default()
        })
    }

    /// The header of a board, and the number of the first line after it.
    pub fn read(
        lines: impl Iterator<Item = (usize, &'a str)> + Clone,
        notices: &mut Vec<String>,
    ) -> Result<(Self, usize), ReadError> {
        let mut filled = lines.filter(|(_, text)| !text.trim().is_empty() && !is_decoration(text));
        let mut header = Self::versioned_by(filled.clone())?;
        let mut plain_lines = Vec::new();
        let mut first_row = 1;
        while let Some((line, text)) = filled.next() {
            if let Some((key, value)) = entry(text).filter(|(key, _)| is_known(key)) {
                header.note(line, key, value)?;
            } else if plain_lines.len() < MOST_COMMENT_LINES
                && filled
                    .clone()
                    .next()
                    .is_some_and(|(_, next)| is_comment(text, next))
            {
                plain_lines.push((line, plain(tidy(text).trim_matches(['#', '=', '*']))));
            } else if is_made_like(
                text,
                filled
                    .clone()
                    .map(|(_, below)| below)
                    .filter(|below| entry(below).is_none_or(|(key, _)| !is_known(&key))),
            ) {
                break;
            } else if !header.versioned
                && entry(text).is_some_and(|(key, _)| OTHERS_KEYS.contains(&key.as_str()))
                && notices.len() < MOST_PLAIN_LINES
            {
                notices.push(format!("line {line}, `{}`, is skipped", excerpt(text)));
                header.skipped_lines = true;
            } else if let Some((key, _)) =
                entry(text).filter(|_| text.trim().starts_with(char::is_lowercase))
            {
                return Err(not_a_key(line, &key));
            } else if plain_lines.len() < MOST_PLAIN_LINES && is_above_rows(text, filled.clone()) {
                plain_lines.push((line, plain(tidy(text).trim_matches(['#', '=', '*']))));
            } else {
                break;
            }
            first_row = line + 1;
        }
        header.apply()?;
        for (line, words) in plain_lines
            .into_iter()
            .filter(|(_, words)| !words.is_empty())
        {
            header.take_words(line, words, notices);
        }
        Ok((header, first_row))
    }

    /// Takes a line whose key [`is_known`].
    pub fn note(&mut self, line: usize, key: String, value: &'a str) -> Result<(), ReadError> {
        match (
            key.as_str(),
            self.settings.iter().find(|(_, seen, _)| *seen == key),
        ) {
            ("to", _) => self.to.push((line, value)),
            ("link", _) if self.links.len() > 2 * Board::MAX_LINKS => {
                return Err(ReadError::at(
                    line,
                    "there are more links than the limit of 100,000",
                ));
            }
            ("link", _) => self.links.push((line, value)),
            (_, Some((earlier, ..))) => {
                return Err(ReadError::at(
                    line,
                    format!("`{key}` is already given on line {earlier}"),
                ));
            }
            (_, None) => self.settings.push((line, key, value)),
        }
        Ok(())
    }

    /// Takes a line that has no key, once the keys are applied.
    pub fn take_words(&mut self, line: usize, words: String, notices: &mut Vec<String>) {
        let fate = if self.title.is_none() {
            "taken as the title"
        } else {
            "skipped"
        };
        notices.push(format!("line {line}, `{}`, is {fate}", excerpt(&words)));
        self.skipped_lines |= self.title.is_some();
        self.title.get_or_insert(words);
    }

    pub fn apply(&mut self) -> Result<(), ReadError> {
        let mut settings = std::mem::take(&mut self.settings);
        // A spreadsheet pads every line with separators; only in a file that has not been through one can a title end so.
        let exact = settings
            .iter()
            .any(|(_, key, value)| key == "format" && tidy(value) == *value);
        // The file beats its preset, wherever the preset's line is.
        settings.sort_by_key(|(_, key, _)| key != "preset");
        for (line, key, written) in settings {
            let value = if exact && key == "title" {
                written
            } else {
                tidy(written)
            };
            match key.as_str() {
                "format" => {}
                "title" => self.title = Some(plain(value)).filter(|title| !title.is_empty()),
                "from" => self.from = Some((line, written)),
                "your-path" => {
                    self.your_path = value
                        .split(';')
                        .take(10_000)
                        .map(plain)
                        .filter(|it| !it.is_empty())
                        .collect();
                }
                // No real value is this long, and an error would quote all of it.
                _ if value.len() > 400 => {
                    return Err(ReadError::at(
                        line,
                        format!("{key} cannot be `{}`", excerpt(value)),
                    ));
                }
                "preset" => {
                    self.options = value
                        .parse::<Preset>()
                        .map_err(|error| ReadError::at(line, error))?
                        .options();
                }
                _ => self
                    .options
                    .set(&key, value)
                    .map_err(|error| ReadError::at(line, error))?,
            }
        }
        Ok(())
    }

    /// Adds the cat and the bones that have no letter in the rows.
    pub fn place_ends(&self, board: &mut Board) -> Result<(), ReadError> {
        let place =
            |(line, text): (usize, &str)| Ok::<_, ReadError>((line, position(line, tidy(text))?));
        let from = self.from.map(place).transpose()?;
        let to = self
            .to
            .iter()
            .flat_map(|&(line, text)| tidy(text).split(';').map(move |part| (line, part)));
        let to = to.map(place).collect::<Result<Vec<_>, _>>()?;
        if let Some(&(line, at)) = from.iter().chain(&to).find(|(_, at)| !board.contains(*at)) {
            return Err(ReadError::at(
                line,
                format!("{at} is off the {}×{} board", board.width(), board.height()),
            ));
        }
        // A saved map must open again as it was, even with an end on a wall.
        let mut ends = from
            .iter()
            .map(|end| ("cat", end))
            .chain(to.iter().map(|end| ("bone", end)));
        if let Some((end, &(line, at))) =
            ends.find(|(_, (_, at))| !self.versioned && board.tile(*at) == Tile::Wall)
        {
            return Err(ReadError::at(
                line,
                format!("the {end} at {at} is on a wall"),
            ));
        }
        if let Some((line, from)) = from {
            if let Some(cat) = board.cat().filter(|&cat| cat != from) {
                return Err(ReadError::at(
                    line,
                    format!("this puts the cat at {from}, but the rows have one at {cat}"),
                ));
            }
            board.set_cat(Some(from));
        }
        if !to.is_empty() {
            let bones: Vec<_> = board
                .bones()
                .iter()
                .copied()
                .chain(to.iter().map(|&(_, at)| at))
                .collect();
            board.set_bones(bones);
        }
        Ok(())
    }

    pub fn place_links(&self, board: &mut Board) -> Result<(), ReadError> {
        let link = |&(line, text): &(usize, &str)| {
            let misread = || {
                format!(
                    "`{}`: a link is written `2,1 - 9,1 4`, or with `->` for one way",
                    excerpt(text)
                )
            };
            let text = if text.len() < 200 { tidy(text) } else { "" };
            // In `2,1 - 9, 1` the last number is no cost.
            let edge = Edge::parse(text)
                .filter(|edge| edge.ends.iter().all(|end| end.contains(',')))
                .or_else(|| Edge::joining(text));
            let end = |end: &str| match position(line, end)? {
                at if board.contains(at) && board.tile(at).is_blocked() => Err(ReadError::at(
                    line,
                    format!("this link's end at {at} is on a wall or a dog"),
                )),
                at => Ok(at),
            };
            Ok((
                line,
                edge.ok_or_else(|| ReadError::at(line, misread()))?
                    .link(line, end)?,
            ))
        };
        let links = self
            .links
            .iter()
            .map(link)
            .collect::<Result<Vec<_>, ReadError>>()?;
        if links.is_empty() {
            Ok(())
        } else {
            set_links(board, &links)
        }
    }
}

pub(super) fn not_a_key(line: usize, key: &str) -> ReadError {
    let keys = [&OWN_KEYS[..], Options::KEYS].concat().join(", ");
    ReadError::at(line, format!("`{key}` is not a key; the keys are {keys}"))
}

/// Whether `text` is words, going by the lines `below` it.
fn is_above_rows<'a>(text: &str, below: impl Iterator<Item = (usize, &'a str)> + Clone) -> bool {
    let drawn = below
        .clone()
        .take(100)
        .any(|(_, row)| row.contains(['.', '#']) && entry(row).is_none());
    below.take(1).any(|(_, next)| is_prose(text, next, drawn))
}

/// Whether there is a `format` line.
fn check_format<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<bool, ReadError> {
    let mut entries = lines.filter_map(|(line, text)| Some((line, entry(text)?)));
    let Some((line, (_, value))) = entries.find(|(_, (key, _))| key == "format") else {
        return Ok(false);
    };
    let value = excerpt(tidy(value));
    let cause = match value.parse::<f64>() {
        Ok(format) if (1..=FORMAT).any(|known| format.total_cmp(&known.into()).is_eq()) => {
            return Ok(true);
        }
        Ok(format) if format > FORMAT.into() => {
            format!(
                "this map is in format {value}, and this catstar reads up to format {FORMAT}: it needs a newer catstar"
            )
        }
        _ => format!("`format: {value}` is not known; this catstar reads formats 1 to {FORMAT}"),
    };
    Err(ReadError::at(line, cause))
}

pub(super) fn is_known(key: &str) -> bool {
    OWN_KEYS.contains(&key) || Options::KEYS.contains(&key)
}

/// The key, in the flags' spelling, and the value of a `key: value` line.
pub(super) fn entry(text: &str) -> Option<(String, &str)> {
    let text = if text.trim_start().starts_with('"') {
        tidy(text)
    } else {
        text
    };
    let (key, value) = text.split_once(':')?;
    let key = key.trim().trim_start_matches('-');
    let wordlike = (1..=32).contains(&key.len())
        && key
            .chars()
            .all(|c| c.is_ascii_alphabetic() || "-_ ".contains(c));
    let spelled = wordlike.then(|| key.to_lowercase().replace(['_', ' '], "-"))?;
    (is_known(&spelled) || !key.contains(' ')).then(|| (spelled, value.trim()))
}

/// Without the quotes and empty cells that a spreadsheet adds.
fn tidy(text: &str) -> &str {
    bare(text.trim_matches(SEPARATORS))
}

fn position(line: usize, text: &str) -> Result<Pos, ReadError> {
    text.parse()
        .map_err(|error| ReadError::at(line, format!("`{}`: {error}", excerpt(text))))
}
