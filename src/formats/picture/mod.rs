//! PNG mazes and PGM robot maps. A pixel's shade is its symbol.

mod shade;

use std::io::Cursor;

use image::{
    DynamicImage, ImageDecoder, ImageError, Limits,
    codecs::{png::PngDecoder, pnm::PnmDecoder},
};

use self::shade::Shade;
use super::{
    Loaded, ReadError, ReadOptions,
    input::{MAX_BYTES, lines},
    legend,
    sheet::{Alphabet, Rows, Sheet, common_divisor},
};
use crate::Board;

type Shades = Vec<Vec<Shade>>;

pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG")
        || matches!(bytes, [b'P', b'4'..=b'6', ..])
            && has_pnm_header(&String::from_utf8_lossy(&bytes[..bytes.len().min(999)]))
}

/// The plain form is text, and comes in whatever encoding an editor gave it.
pub(super) fn is_plain(source: &str) -> bool {
    matches!(
        source.trim_start().as_bytes(),
        [b'P' | b'p', b'1'..=b'3', ..]
    ) && has_pnm_header(source)
}

/// `P2` and then a size; a row of a maze may begin with `P2` too.
fn has_pnm_header(text: &str) -> bool {
    let mut words = lines(text).flat_map(|(_, line)| {
        line.split('#')
            .next()
            .unwrap_or_default()
            .split_whitespace()
    });
    let is_side =
        |word: &str| !word.starts_with('0') && word.bytes().all(|byte| byte.is_ascii_digit());
    words.next().is_some_and(|magic| magic.len() == 2)
        && words.next().is_some_and(is_side)
        && words.next().is_some_and(is_side)
}

pub(super) fn read_plain(source: &str, how: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut bytes = vec![b'P'];
    for (_, line) in lines(&source.trim_start()[1..]) {
        bytes.extend(line.bytes().take_while(|&byte| byte != b'#').chain([b'\n']));
    }
    read(&bytes, how)
}

pub(super) fn read(bytes: &[u8], how: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut shades = shade::of_pixels(&decode(bytes)?);
    let mut notices = Vec::from_iter(crop_margin(&mut shades));
    let block = block_size(&shades);
    if block > 1 {
        notices.push(format!("each block of {block}×{block} pixels is a tile"));
    }
    let mut alphabet = Alphabet::new();
    let ids: Vec<_> = Shade::NAMES
        .iter()
        .map(|name| alphabet.id(name))
        .collect::<Result<_, _>>()
        .map_err(ReadError::new)?;
    let tiles = |row: Vec<Shade>| {
        (
            0,
            row.into_iter()
                .step_by(block)
                .map(|shade| ids[shade as usize])
                .collect(),
        )
    };
    let rows: Rows = shades.into_iter().step_by(block).map(tiles).collect();
    let mut loaded = legend::read(&Sheet::new(rows, alphabet)?, how, shade::guess)?;
    loaded.notices.splice(..0, notices);
    Ok(loaded)
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, ReadError> {
    let damaged =
        |error: ImageError| ReadError::new(format!("the picture is cut short or damaged: {error}"));
    let decoder: Box<dyn ImageDecoder> = if bytes.starts_with(b"P") {
        Box::new(PnmDecoder::new(bytes).map_err(damaged)?)
    } else {
        // The size comes first in the file, and the decoder would go on to what follows it.
        if let [_, _, _, _, w, h, ..] = bytes.as_chunks::<4>().0 {
            Board::check_size(u32::from_be_bytes(*w).into(), u32::from_be_bytes(*h).into())?;
        }
        let mut limits = Limits::default();
        limits.max_alloc = Some(MAX_BYTES);
        Box::new(PngDecoder::with_limits(Cursor::new(bytes), limits).map_err(damaged)?)
    };
    let (width, height) = decoder.dimensions();
    Board::check_size(width.into(), height.into())?;
    DynamicImage::from_decoder(decoder).map_err(damaged)
}

/// Cuts off the paper round a maze that has a way in, or the cat would walk round the outside.
fn crop_margin(shades: &mut Shades) -> Option<String> {
    let (width, height) = (shades[0].len(), shades.len());
    let (mut in_row, mut in_column) = (vec![0; height], vec![0; width]);
    for (y, row) in shades.iter().enumerate() {
        for x in (0..width).filter(|&x| row[x] != Shade::Light) {
            (in_row[y], in_column[x]) = (in_row[y] + 1, in_column[x] + 1);
        }
    }
    // A blurred frame has a line or two of stray pixels outside it.
    let span = |ink: &[usize]| {
        let most = ink.iter().max()?;
        let (first, last) = (
            ink.iter().position(|ink| ink * 2 > *most)?,
            ink.iter().rposition(|ink| ink * 2 > *most)?,
        );
        let outside: usize = ink[..first].iter().chain(&ink[last + 1..]).sum();
        (outside <= *most && last - first > 3).then_some(first..last + 1)
    };
    let (rows, columns) = (span(&in_row)?, span(&in_column)?);
    let sides = [
        (in_row[rows.start], columns.len()),
        (in_row[rows.end - 1], columns.len()),
        (in_column[columns.start], rows.len()),
        (in_column[columns.end - 1], rows.len()),
    ];
    let has_gaps = sides.iter().any(|(ink, length)| ink < length);
    if (columns.len(), rows.len()) == (width, height)
        || !has_gaps
        || sides.iter().any(|(ink, length)| ink * 4 < length * 3)
    {
        return None;
    }
    *shades = shades[rows.clone()]
        .iter()
        .map(|row| row[columns.clone()].to_vec())
        .collect();
    Some(format!(
        "the margin round the maze is left out, so tile (0, 0) is pixel ({}, {})",
        columns.start, rows.start
    ))
}

/// How many times the picture was enlarged.
fn block_size(shades: &Shades) -> usize {
    let across = shades
        .iter()
        .flat_map(|row| (1..row.len()).filter(|&x| row[x] != row[x - 1]));
    let down = (1..shades.len()).filter(|&y| shades[y] != shades[y - 1]);
    match common_divisor(across.chain(down)) {
        0 => 1,
        block => common_divisor([block, shades[0].len(), shades.len()]),
    }
}
