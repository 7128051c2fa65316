//! The lines above the rows: `key: value` pairs and a plain title.

use super::{
    FORMAT,
    field::{SEPARATORS, bare},
    prose::{is_comment, is_made_like, is_prose},
    rows::is_decoration,
};
use crate::{
    Board, Options, Pos, Preset, Tile,
    formats::{ReadError, input::excerpt, plain},
};

const OWN_KEYS: [&str; 5] = ["format", "title", "from", "to", "preset"];
/// What other programs write above a maze.
const OTHERS_KEYS: [&str; 10] = ["rows", "cols", "columns", "width", "height", "size", "start", "goal", "end", "name"];
const MOST_PLAIN_LINES: usize = 8;
const MOST_COMMENT_LINES: usize = 50;

#[derive(Default)]
pub(super) struct Header {
    pub title: Option<String>,
    pub options: Options,
    /// It has a `format` line, so we wrote it.
    pub versioned: bool,
    /// It has words that saving would drop.
    pub skipped_lines: bool,
    from: Option<(usize, Pos)>,
    to: Vec<(usize, Pos)>,
}

impl Header {
    /// The header, and the number of the first line after it.
    pub fn read<'a>(
        lines: impl Iterator<Item = (usize, &'a str)> + Clone,
        notices: &mut Vec<String>,
    ) -> Result<(Self, usize), ReadError> {
        let mut filled = lines.filter(|(_, text)| !text.trim().is_empty() && !is_decoration(text));
        // First, since a newer format may have keys and tiles that mean nothing here.
        let versioned = check_format(filled.clone().take(100))?;
        let mut header = Self { versioned, ..Self::default() };
        let mut settings = Vec::<(usize, String, &str)>::new();
        let mut plain_lines = Vec::new();
        let mut first_row = 1;
        while let Some((line, text)) = filled.next() {
            if let Some((key, value)) = entry(text).filter(|(key, _)| is_known(key)) {
                if key == "to" {
                    for place in tidy(value).split(';') {
                        header.to.push((line, position(line, place)?));
                    }
                } else if let Some((earlier, ..)) = settings.iter().find(|(_, seen, _)| *seen == key) {
                    return Err(ReadError::at(line, format!("`{key}` is already given on line {earlier}")));
                } else {
                    settings.push((line, key, value));
                }
            } else if plain_lines.len() < MOST_COMMENT_LINES
                && filled.clone().next().is_some_and(|(_, next)| is_comment(text, next))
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
            } else if !versioned
                && entry(text).is_some_and(|(key, _)| OTHERS_KEYS.contains(&key.as_str()))
                && notices.len() < MOST_PLAIN_LINES
            {
                notices.push(format!("line {line}, `{}`, is skipped", excerpt(text)));
                header.skipped_lines = true;
            } else if let Some((key, _)) = entry(text).filter(|_| text.trim().starts_with(char::is_lowercase)) {
                let keys = [&OWN_KEYS[..], Options::KEYS].concat().join(", ");
                return Err(ReadError::at(line, format!("`{key}` is not a key; the keys are {keys}")));
            } else if plain_lines.len() < MOST_PLAIN_LINES && is_above_rows(text, filled.clone()) {
                plain_lines.push((line, plain(tidy(text).trim_matches(['#', '=', '*']))));
            } else {
                break;
            }
            first_row = line + 1;
        }
        header.apply(settings)?;
        for (line, words) in plain_lines.into_iter().filter(|(_, words)| !words.is_empty()) {
            let fate = if header.title.is_none() { "taken as the title" } else { "skipped" };
            notices.push(format!("line {line}, `{}`, is {fate}", excerpt(&words)));
            header.skipped_lines |= header.title.is_some();
            header.title.get_or_insert(words);
        }
        Ok((header, first_row))
    }

    fn apply(&mut self, mut settings: Vec<(usize, String, &str)>) -> Result<(), ReadError> {
        // A spreadsheet pads every line with separators; only in a file that has not been through one can a title end so.
        let exact = settings.iter().any(|(_, key, value)| key == "format" && tidy(value) == *value);
        // The file beats its preset, wherever the preset's line is.
        settings.sort_by_key(|(_, key, _)| key != "preset");
        for (line, key, value) in settings {
            let value = if exact && key == "title" { value } else { tidy(value) };
            match key.as_str() {
                "format" => {}
                "title" => self.title = Some(plain(value)).filter(|title| !title.is_empty()),
                "from" => self.from = Some((line, position(line, value)?)),
                // No real value is this long, and an error would quote all of it.
                _ if value.len() > 400 => {
                    return Err(ReadError::at(line, format!("{key} cannot be `{}`", excerpt(value))));
                }
                "preset" => {
                    self.options = value.parse::<Preset>().map_err(|error| ReadError::at(line, error))?.options();
                }
                _ => self.options.set(&key, value).map_err(|error| ReadError::at(line, error))?,
            }
        }
        Ok(())
    }

    /// Adds the cat and the bones that have no letter in the rows.
    pub fn place_ends(&self, board: &mut Board) -> Result<(), ReadError> {
        if let Some(&(line, at)) = self.from.iter().chain(&self.to).find(|(_, at)| !board.contains(*at)) {
            return Err(ReadError::at(line, format!("{at} is off the {}×{} board", board.width(), board.height())));
        }
        // A saved map must open again as it was, even with an end on a wall.
        let mut ends = self.from.iter().map(|end| ("cat", end)).chain(self.to.iter().map(|end| ("bone", end)));
        if let Some((end, &(line, at))) = ends.find(|(_, (_, at))| !self.versioned && board.tile(*at) == Tile::Wall) {
            return Err(ReadError::at(line, format!("the {end} at {at} is on a wall")));
        }
        if let Some((line, from)) = self.from {
            if let Some(cat) = board.cat().filter(|&cat| cat != from) {
                return Err(ReadError::at(
                    line,
                    format!("this puts the cat at {from}, but the rows have one at {cat}"),
                ));
            }
            board.set_cat(Some(from));
        }
        if !self.to.is_empty() {
            let bones: Vec<_> = board.bones().iter().copied().chain(self.to.iter().map(|&(_, at)| at)).collect();
            board.set_bones(bones);
        }
        Ok(())
    }
}

/// Whether `text` is words, going by the lines `below` it.
fn is_above_rows<'a>(text: &str, below: impl Iterator<Item = (usize, &'a str)> + Clone) -> bool {
    let drawn = below.clone().take(100).any(|(_, row)| row.contains(['.', '#']) && entry(row).is_none());
    below.take(1).any(|(_, next)| is_prose(text, next, drawn))
}

/// Whether there is a `format` line.
fn check_format<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<bool, ReadError> {
    let mut entries = lines.filter_map(|(line, text)| Some((line, entry(text)?)));
    let Some((line, (_, value))) = entries.find(|(_, (key, _))| key == "format") else { return Ok(false) };
    let value = excerpt(tidy(value));
    let cause = match value.parse::<f64>() {
        Ok(format) if (1..=FORMAT).any(|known| format.total_cmp(&known.into()).is_eq()) => return Ok(true),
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
    let text = if text.trim_start().starts_with('"') { tidy(text) } else { text };
    let (key, value) = text.split_once(':')?;
    let key = key.trim().trim_start_matches('-');
    let wordlike = (1..=32).contains(&key.len()) && key.chars().all(|c| c.is_ascii_alphabetic() || "-_ ".contains(c));
    let spelled = wordlike.then(|| key.to_lowercase().replace(['_', ' '], "-"))?;
    (is_known(&spelled) || !key.contains(' ')).then(|| (spelled, value.trim()))
}

/// Without the quotes and empty cells that a spreadsheet adds.
fn tidy(text: &str) -> &str {
    bare(text.trim_matches(SEPARATORS))
}

fn position(line: usize, text: &str) -> Result<Pos, ReadError> {
    text.parse().map_err(|error| ReadError::at(line, format!("`{}`: {error}", excerpt(text))))
}
