//! Reading the lines above a board's rows: `key: value` pairs, comments and a plain title.
//!
//! Nothing marks the end of the header, so each line is judged by how it compares with the lines
//! below it. A graph has the same keys, and collects them in the same [`Header`].

use super::{
    field::trim_padding,
    find_rows::is_decoration,
    key_value::{KeyValue, refuse_mistyped_key},
    notes::ReadNotes,
    title_or_row::{SAMPLE_ROWS, is_comment, is_words, uses_same_symbols},
};
use crate::{
    Board, Options, Preset,
    formats::{
        error::ReadError,
        input::{NumberedLine, excerpt},
        map::Map,
        printable::plain,
    },
};

/// The newest version of the `.txt` format. The earlier ones are subsets of it.
const NEWEST_FORMAT: u32 = 3;

/// The `format` line must be within this many lines of the top.
const FORMAT_SEARCH_LINES: usize = 100;

/// Keys that other programs write above a maze. Their lines are skipped.
const FOREIGN_KEYS: [&str; 10] = [
    "rows", "cols", "columns", "width", "height", "size", "start", "goal", "end", "name",
];

const MAX_FOREIGN_KEYS: usize = 8;
const MAX_TITLE_LINES: usize = 8;
const MAX_COMMENT_LINES: usize = 50;
const MAX_PATH_PLACES: usize = 10_000;

/// No real option is this long, and an error about one would quote all of it.
const MAX_OPTION_BYTES: usize = 400;

/// What a file says about its map, apart from the tiles or the edges.
#[derive(Default)]
pub(super) struct Header<'a> {
    title: Option<String>,
    options: Options,
    your_path: Vec<String>,
    /// The file has a `format` line, so we wrote it.
    pub has_format: bool,
    // These values are kept as they are written, since only a finished board can say what they
    // name.
    pub from: Option<NumberedLine<'a>>,
    pub to: Vec<NumberedLine<'a>>,
    pub links: Vec<NumberedLine<'a>>,
    /// The keys that may be given only once, with their values, until they are applied.
    settings: Vec<(String, NumberedLine<'a>)>,
}

impl<'a> Header<'a> {
    /// An empty header for the file that has these lines. The format is checked before anything
    /// else, since a newer one may have keys and tiles that mean nothing here.
    pub fn new(lines: impl Iterator<Item = NumberedLine<'a>>) -> Result<Self, ReadError> {
        let mut header = Self::default();
        for line in lines.take(FORMAT_SEARCH_LINES) {
            if let Some(pair) = KeyValue::parse(line.text)
                && pair.key == "format"
            {
                check_format(line.with_text(pair.value))?;
                header.has_format = true;
                break;
            }
        }
        Ok(header)
    }

    /// Reads the header of a board. Also returns the number of the first line after it.
    pub fn read(
        lines: impl Iterator<Item = NumberedLine<'a>> + Clone,
        notes: &mut ReadNotes,
    ) -> Result<(Self, usize), ReadError> {
        let mut rest = lines.filter(|line| !line.is_blank() && !is_decoration(line.text));
        let mut header = Self::new(rest.clone())?;
        let mut word_lines = Vec::new();
        let mut first_row = 1;
        while let Some(line) = rest.next() {
            let below = rest.clone().map(|line| line.text);
            if let Some(pair) = KeyValue::parse_known(line.text) {
                header.add(line, pair)?;
            } else if word_lines.len() < MAX_COMMENT_LINES
                && is_comment_above(line.text, below.clone())
            {
                word_lines.push(line);
            } else if looks_like_rows_below(line.text, below.clone()) {
                break;
            } else if !header.has_format
                && has_foreign_key(line.text)
                && notes.notices.len() < MAX_FOREIGN_KEYS
            {
                notes.add_loss(format!(
                    "line {}, `{}`, is skipped",
                    line.number,
                    excerpt(line.text)
                ));
            } else {
                refuse_mistyped_key(line.with_text(line.trimmed()))?;
                if word_lines.len() >= MAX_TITLE_LINES || !is_title_above(line.text, below) {
                    break;
                }
                word_lines.push(line);
            }
            first_row = line.number + 1;
        }

        header.apply_settings()?;
        for line in word_lines {
            let words = plain(trim_padding(line.text).trim_matches(['#', '=', '*']));
            if !words.is_empty() {
                header.add_words(line.number, words, notes);
            }
        }
        Ok((header, first_row))
    }

    /// Adds a line that has one of our keys.
    pub fn add(&mut self, line: NumberedLine, pair: KeyValue<'a>) -> Result<(), ReadError> {
        let value = line.with_text(pair.value);
        match pair.key.as_str() {
            "to" => self.to.push(value),
            "link" => {
                // A link may be given once from each end.
                if self.links.len() > 2 * Board::MAX_LINKS {
                    return Err(line.error("there are more links than the limit of 100,000"));
                }
                self.links.push(value);
            }
            key => {
                if let Some((_, earlier)) = self.settings.iter().find(|(seen, _)| seen == key) {
                    return Err(line.error(format!(
                        "`{key}` is already given on line {}",
                        earlier.number
                    )));
                }
                self.settings.push((pair.key, value));
            }
        }
        Ok(())
    }

    /// Adds a line of words with no key, which becomes the title if there is none. Call it after
    /// [`apply_settings`](Self::apply_settings), so that a `title:` line comes first.
    pub fn add_words(&mut self, line: usize, words: String, notes: &mut ReadNotes) {
        let quoted = excerpt(&words);
        if self.title.is_some() {
            notes.add_loss(format!("line {line}, `{quoted}`, is skipped"));
        } else {
            notes.add(format!("line {line}, `{quoted}`, is taken as the title"));
            self.title = Some(words);
        }
    }

    /// Reads the values of the keys that were added.
    pub fn apply_settings(&mut self) -> Result<(), ReadError> {
        let mut settings = std::mem::take(&mut self.settings);
        // A spreadsheet pads every line with separators. If the `format` line has none, then a
        // comma at the end of the title belongs to the title.
        let is_unpadded = settings
            .iter()
            .any(|(key, value)| key == "format" && trim_padding(value.text) == value.text);
        // The preset goes first, so that the other keys override it wherever its line is.
        settings.sort_by_key(|(key, _)| key != "preset");

        for (key, written) in settings {
            let value = trim_padding(written.text);
            match key.as_str() {
                "format" => {}
                "title" => {
                    let title = plain(if is_unpadded { written.text } else { value });
                    self.title = (!title.is_empty()).then_some(title);
                }
                "from" => self.from = Some(written),
                "your-path" => {
                    self.your_path = value
                        .split(';')
                        .take(MAX_PATH_PLACES)
                        .map(plain)
                        .filter(|place| !place.is_empty())
                        .collect();
                }
                _ => self.set_option(&key, written.with_text(value))?,
            }
        }
        Ok(())
    }

    fn set_option(&mut self, key: &str, value: NumberedLine) -> Result<(), ReadError> {
        if value.text.len() > MAX_OPTION_BYTES {
            return Err(value.error(format!("{key} cannot be `{}`", excerpt(value.text))));
        }
        if key == "preset" {
            let preset: Preset = value.text.parse().map_err(|error| value.error(error))?;
            self.options = preset.options();
            return Ok(());
        }
        self.options
            .set(key, value.text)
            .map_err(|error| value.error(error))
    }

    pub fn into_map(self, board: Board) -> Map {
        Map {
            board,
            title: self.title,
            options: self.options,
            your_path: self.your_path,
        }
    }
}

/// Checks the value of a `format` line.
fn check_format(value: NumberedLine) -> Result<(), ReadError> {
    let written = excerpt(trim_padding(value.text));
    let newest = f64::from(NEWEST_FORMAT);
    match written.parse::<f64>() {
        Ok(format) if (1.0..=newest).contains(&format) && format.fract() == 0.0 => Ok(()),
        Ok(format) if format > newest => Err(value.error(format!(
            "this map is in format {written}, and this catstar reads up to format {NEWEST_FORMAT}: it needs a newer catstar"
        ))),
        _ => Err(value.error(format!(
            "`format: {written}` is not known; this catstar reads formats 1 to {NEWEST_FORMAT}"
        ))),
    }
}

fn has_foreign_key(text: &str) -> bool {
    KeyValue::parse(text).is_some_and(|pair| FOREIGN_KEYS.contains(&pair.key.as_str()))
}

fn is_comment_above<'a>(text: &str, mut below: impl Iterator<Item = &'a str>) -> bool {
    below.next().is_some_and(|next| is_comment(text, next))
}

fn looks_like_rows_below<'a>(text: &str, below: impl Iterator<Item = &'a str>) -> bool {
    uses_same_symbols(
        text,
        below.filter(|line| KeyValue::parse_known(line).is_none()),
    )
}

fn is_title_above<'a>(text: &str, mut below: impl Iterator<Item = &'a str> + Clone) -> bool {
    let rows_have_dots_or_walls = below
        .clone()
        .take(SAMPLE_ROWS)
        .any(|row| row.contains(['.', '#']) && KeyValue::parse(row).is_none());
    below
        .next()
        .is_some_and(|next| is_words(text, next, rows_have_dots_or_walls))
}
