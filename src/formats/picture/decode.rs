//! Turning the bytes of a picture file into pixels.
//!
//! The `image` crate does the decoding. This module picks its decoder, and refuses a picture that
//! is too large before any pixel is read.

use std::io::Cursor;

use image::{
    DynamicImage, ImageDecoder, ImageError, Limits,
    codecs::{bmp::BmpDecoder, jpeg::JpegDecoder, png::PngDecoder, pnm::PnmDecoder},
    metadata::Orientation,
};

use super::png;
use crate::{
    Board,
    formats::{
        error::ReadError,
        input::{MAX_BYTES, lines},
    },
};

/// How many bytes at the start of a binary file are searched for a PNM header.
const MAX_PNM_HEADER_BYTES: usize = 999;

/// The kinds of picture file that are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PictureFormat {
    Png,
    /// The family that PGM belongs to.
    Pnm,
    Bmp,
    Jpeg,
}

impl PictureFormat {
    /// The format of a binary picture, judging by its first bytes.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xff, 0xd8, 0xff, ..] => Some(Self::Jpeg),
            // A row of a maze may begin with `BM` too, but a BMP's header has zeros in it.
            [b'B', b'M', ..] if bytes.get(15..18) == Some(&[0, 0, 0]) => Some(Self::Bmp),
            [b'P', b'4'..=b'6', ..] => {
                let start = &bytes[..bytes.len().min(MAX_PNM_HEADER_BYTES)];
                has_pnm_header(&String::from_utf8_lossy(start)).then_some(Self::Pnm)
            }
            _ => None,
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Result<DynamicImage, ReadError> {
        let source = Cursor::new(bytes);
        let mut orientation = Orientation::NoTransforms;
        let decoder: Box<dyn ImageDecoder> = match self {
            Self::Png => {
                png::check(bytes)?;
                let mut limits = Limits::default();
                limits.max_alloc = Some(MAX_BYTES);
                Box::new(PngDecoder::with_limits(source, limits).map_err(damaged)?)
            }
            Self::Pnm => Box::new(PnmDecoder::new(source).map_err(damaged)?),
            Self::Bmp => Box::new(BmpDecoder::new(source).map_err(damaged)?),
            Self::Jpeg => {
                // The decoder would fill the missing part with grey, and say nothing.
                if !is_whole_jpeg(bytes) {
                    return Err(ReadError::new("the picture is cut short or damaged"));
                }
                let mut decoder = JpegDecoder::new(source).map_err(damaged)?;
                // A camera stores a photo as it was held, and notes which way is up.
                orientation = decoder.orientation().unwrap_or(orientation);
                Box::new(decoder)
            }
        };
        let (width, height) = decoder.dimensions();
        Board::check_size(width.into(), height.into())?;
        let mut image = DynamicImage::from_decoder(decoder).map_err(damaged)?;
        image.apply_orientation(orientation);
        Ok(image)
    }
}

#[expect(clippy::needless_pass_by_value, reason = "it is passed to `map_err`")]
fn damaged(error: ImageError) -> ReadError {
    match error {
        ImageError::Unsupported(_) => ReadError::new(format!(
            "the picture is damaged, or is of a rare kind that must be saved again as a PNG: {error}"
        )),
        _ => ReadError::new(format!("the picture is cut short or damaged: {error}")),
    }
}

/// Whether the marker that ends a JPEG comes after its pixels.
///
/// A JPEG is a list of segments. Each has a marker and a length, until the pixels start. An earlier
/// segment may hold a small copy of the picture, with an end marker of its own.
fn is_whole_jpeg(bytes: &[u8]) -> bool {
    const START_OF_PIXELS: u8 = 0xda;
    const END_MARKER: [u8; 2] = [0xff, 0xd9];
    let mut rest = &bytes[2..];
    loop {
        rest = match rest {
            [0xff, START_OF_PIXELS, ..] => return rest.windows(2).any(|pair| pair == END_MARKER),
            [0xff, 0x01..=0xfe, high, low, ..] => {
                let length = usize::from(u16::from_be_bytes([*high, *low]));
                rest.get(2 + length..).unwrap_or_default()
            }
            // Some programs pad the segments.
            [_, after @ ..] => after,
            [] => return false,
        };
    }
}

/// Whether the text is a plain PNM. That is text, so it comes in whatever encoding an editor gave
/// it.
pub(in crate::formats) fn is_plain(source: &str) -> bool {
    let start = source.trim_start().as_bytes();
    matches!(start, [b'P' | b'p', b'1'..=b'3', ..]) && has_pnm_header(source)
}

/// Decodes text for which [`is_plain`] is true.
pub(super) fn decode_plain(source: &str) -> Result<DynamicImage, ReadError> {
    // The decoder is strict, so it gets a capital P, Unix line ends and no comments.
    let mut tidied = String::from("P");
    for line in lines(&source.trim_start()[1..]) {
        tidied.push_str(without_comment(line.text));
        tidied.push('\n');
    }
    PictureFormat::Pnm.decode(tidied.as_bytes())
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
