//! Reading a maze from a PNG picture, or a robot's map from a PGM one.
//!
//! Each pixel's colour becomes its symbol. A margin around the maze is cut off, and a picture that
//! was enlarged is reduced to one pixel for each tile.

mod colour;
mod png;

use std::{io::Cursor, ops::Range};

use image::{
    DynamicImage, ImageDecoder, ImageError, Limits,
    codecs::{png::PngDecoder, pnm::PnmDecoder},
};

use super::{
    error::ReadError,
    input::{MAX_BYTES, lines},
    legend,
    map::Loaded,
    options::ReadOptions,
    sheet::{Alphabet, Sheet, gcd},
};
use crate::Board;
use colour::PixelColour;

/// How many bytes at the start of a binary file are searched for a PNM header.
const MAX_PNM_HEADER_BYTES: usize = 999;

/// Whether the file is a PNG, or a binary PNM (the family that PGM belongs to).
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    if matches!(bytes, [b'P', b'4'..=b'6', ..]) {
        let start = &bytes[..bytes.len().min(MAX_PNM_HEADER_BYTES)];
        return has_pnm_header(&String::from_utf8_lossy(start));
    }
    bytes.starts_with(b"\x89PNG")
}

/// Whether the text is a plain PNM. That is text, so it comes in whatever encoding an editor gave
/// it.
pub(super) fn is_plain(source: &str) -> bool {
    let start = source.trim_start().as_bytes();
    matches!(start, [b'P' | b'p', b'1'..=b'3', ..]) && has_pnm_header(source)
}

/// Whether a word such as `P2` is followed by a size. A row of a maze may begin with `P2` too.
fn has_pnm_header(text: &str) -> bool {
    let mut words = lines(text).flat_map(|line| without_comment(line.text).split_whitespace());
    let is_size =
        |word: &str| !word.starts_with('0') && word.bytes().all(|byte| byte.is_ascii_digit());
    words.next().is_some_and(|magic| magic.len() == 2)
        && words.next().is_some_and(is_size)
        && words.next().is_some_and(is_size)
}

fn without_comment(line: &str) -> &str {
    line.split_once('#').map_or(line, |(before, _)| before)
}

/// Reads text for which [`is_plain`] is true.
pub(super) fn read_plain(source: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    // The decoder is strict, so it gets a capital P, Unix line ends and no comments.
    let mut tidied = String::from("P");
    for line in lines(&source.trim_start()[1..]) {
        tidied.push_str(without_comment(line.text));
        tidied.push('\n');
    }
    read(tidied.as_bytes(), options)
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut pixels = colour::classify(&decode(bytes)?);
    let mut notices = Vec::new();
    if let Some(maze) = MazeBounds::find(&pixels) {
        pixels = maze.crop(&pixels);
        notices.push(format!(
            "the margin around the maze is left out, so tile (0, 0) is pixel ({}, {})",
            maze.columns.start, maze.rows.start
        ));
    }
    let block = block_size(&pixels);
    if block > 1 {
        notices.push(format!("each block of {block}×{block} pixels is a tile"));
    }
    let mut loaded = legend::read(&to_sheet(pixels, block)?, options, colour::guess)?;
    loaded.notices.splice(..0, notices);
    Ok(loaded)
}

/// Decodes a picture. Its size is checked before any pixel is read.
fn decode(bytes: &[u8]) -> Result<DynamicImage, ReadError> {
    let damaged =
        |error: ImageError| ReadError::new(format!("the picture is cut short or damaged: {error}"));
    let decoder: Box<dyn ImageDecoder> = if bytes.starts_with(b"P") {
        Box::new(PnmDecoder::new(bytes).map_err(damaged)?)
    } else {
        png::check(bytes)?;
        let mut limits = Limits::default();
        limits.max_alloc = Some(MAX_BYTES);
        Box::new(PngDecoder::with_limits(Cursor::new(bytes), limits).map_err(damaged)?)
    };
    let (width, height) = decoder.dimensions();
    Board::check_size(width.into(), height.into())?;
    DynamicImage::from_decoder(decoder).map_err(damaged)
}

/// Takes one pixel from each block as a tile's symbol.
fn to_sheet(pixels: Vec<Vec<PixelColour>>, block: usize) -> Result<Sheet, ReadError> {
    let mut alphabet = Alphabet::new();
    let mut ids = Vec::new();
    for name in PixelColour::NAMES {
        ids.push(alphabet.id(name).map_err(ReadError::new)?);
    }
    let mut cells = Vec::new();
    for row in pixels.into_iter().step_by(block) {
        let colours = row.into_iter().step_by(block);
        cells.push(colours.map(|colour| ids[colour as usize]).collect());
    }
    Sheet::from_cells(cells, alphabet)
}

/// The pixels that a maze takes up, inside a white margin.
struct MazeBounds {
    rows: Range<usize>,
    columns: Range<usize>,
}

impl MazeBounds {
    /// Finds a maze that has both a margin and a way in. The margin must go, or the cat would walk
    /// around the outside.
    fn find(pixels: &[Vec<PixelColour>]) -> Option<Self> {
        let width = pixels[0].len();
        let height = pixels.len();
        // "Ink" is any pixel that is not light.
        let mut row_ink = vec![0; height];
        let mut column_ink = vec![0; width];
        for (y, row) in pixels.iter().enumerate() {
            for (x, &colour) in row.iter().enumerate() {
                if colour != PixelColour::Light {
                    row_ink[y] += 1;
                    column_ink[x] += 1;
                }
            }
        }
        let rows = frame_range(&row_ink)?;
        let columns = frame_range(&column_ink)?;

        // The ink on each side of the frame, and that side's length.
        let sides = [
            (row_ink[rows.start], columns.len()),
            (row_ink[rows.end - 1], columns.len()),
            (column_ink[columns.start], rows.len()),
            (column_ink[columns.end - 1], rows.len()),
        ];
        let has_margin = columns.len() < width || rows.len() < height;
        let has_way_in = sides.iter().any(|(ink, length)| ink < length);
        let is_frame = sides.iter().all(|(ink, length)| ink * 4 >= length * 3);
        (has_margin && has_way_in && is_frame).then_some(Self { rows, columns })
    }

    fn crop(&self, pixels: &[Vec<PixelColour>]) -> Vec<Vec<PixelColour>> {
        pixels[self.rows.clone()]
            .iter()
            .map(|row| row[self.columns.clone()].to_vec())
            .collect()
    }
}

/// Given the ink in each row (or column), the range from the first heavy one to the last.
fn frame_range(ink: &[usize]) -> Option<Range<usize>> {
    let most = *ink.iter().max()?;
    let is_heavy = |amount: &usize| amount * 2 > most;
    let first = ink.iter().position(is_heavy)?;
    let last = ink.iter().rposition(is_heavy)?;
    // A blurred frame has a line or two of stray pixels outside it.
    let outside: usize = ink[..first].iter().chain(&ink[last + 1..]).sum();
    (outside <= most && last - first > 3).then_some(first..last + 1)
}

/// How many times the picture was enlarged: the colour changes only at multiples of this.
fn block_size(pixels: &[Vec<PixelColour>]) -> usize {
    let changes_across = pixels
        .iter()
        .flat_map(|row| (1..row.len()).filter(|&x| row[x] != row[x - 1]));
    let changes_down = (1..pixels.len()).filter(|&y| pixels[y] != pixels[y - 1]);
    match gcd(changes_across.chain(changes_down)) {
        // The picture is all one colour.
        0 => 1,
        block => gcd([block, pixels[0].len(), pixels.len()]),
    }
}
