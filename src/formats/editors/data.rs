//! A layer's tiles in each encoding, decoded as a stream so that no layer is ever held in memory.

use std::{
    borrow::Cow,
    fmt::Display,
    io::{BufReader, Read},
};

use base64::{
    alphabet,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
    read::DecoderReader,
};
use flate2::bufread::{GzDecoder, ZlibDecoder};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use serde::Deserialize;

use super::{geometry::WITHOUT_FLIPS, xml};
use crate::formats::input::excerpt;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    /// Numbers between commas, with or without JSON's brackets.
    Csv,
    Xml,
    Base64,
    Zlib,
    Gzip,
    Zstd,
    /// LDtk's list of drawn tiles, with their places in pixels. Each is numbered one above its id.
    Placed {
        tile_size: u32,
    },
    /// LDtk's list of values before version 0.8.
    Indexed,
}

/// A rectangle of a layer's tiles: all of it, or a chunk.
pub(super) struct Patch<'a> {
    pub corner: (i64, i64),
    pub size: (u32, u32),
    pub encoding: Encoding,
    pub text: &'a str,
}

impl Patch<'_> {
    fn count(&self) -> u64 {
        u64::from(self.size.0) * u64::from(self.size.1)
    }

    /// How many bytes it must decompress to; 0 if it is not compressed.
    pub fn unpacked_bytes(&self) -> u64 {
        let packed = matches!(
            self.encoding,
            Encoding::Zlib | Encoding::Gzip | Encoding::Zstd
        );
        if packed {
            self.count().saturating_mul(4)
        } else {
            0
        }
    }

    /// Calls `paint` with the column, row and number of each tile that is not empty. A number keeps its flips.
    pub fn for_each(&self, mut paint: impl FnMut(i64, i64, u32)) -> Result<(), String> {
        let (width, height) = self.size;
        let mut put = |x: u32, y: u32, tile| {
            paint(
                self.corner.0 + i64::from(x),
                self.corner.1 + i64::from(y),
                tile,
            )
        };
        match self.encoding {
            Encoding::Placed { tile_size } => {
                for Placed { px: [x, y], id } in list(self.text)? {
                    if let (Ok(x), Ok(y)) = (u32::try_from(x), u32::try_from(y)) {
                        put(
                            x / tile_size,
                            y / tile_size,
                            id.map_or(0, |id| id.saturating_add(1)),
                        );
                    }
                }
                return Ok(());
            }
            Encoding::Indexed => {
                for Indexed { index, v } in list(self.text)? {
                    put(
                        index % width.max(1),
                        index / width.max(1),
                        v.saturating_add(1),
                    );
                }
                return Ok(());
            }
            _ => {}
        }
        let (mut x, mut y, mut left) = (0, 0, self.count());
        self.stream(|tile| {
            left = left.checked_sub(1).ok_or_else(|| self.too_many())?;
            if tile & WITHOUT_FLIPS != 0 {
                put(x, y, tile);
            }
            (x, y) = if x + 1 == width {
                (0, y + 1)
            } else {
                (x + 1, y)
            };
            Ok(())
        })?;
        if left == 0 {
            Ok(())
        } else {
            Err(format!(
                "it has {} tiles, too few for {width}×{height}",
                self.count() - left
            ))
        }
    }

    fn too_many(&self) -> String {
        format!("it has more tiles than fit {}×{}", self.size.0, self.size.1)
    }

    fn stream(&self, mut take: impl FnMut(u32) -> Result<(), String>) -> Result<(), String> {
        let text = self.text.trim();
        match self.encoding {
            Encoding::Xml => return xml::tiles(text, take),
            Encoding::Csv => {
                let list = text.trim_start_matches('[').trim_end_matches(']').trim();
                return list
                    .split_terminator(',')
                    .try_for_each(|field| take(tile_number(field)?));
            }
            _ => {}
        }
        let letters = base64_letters(text)?;
        let packed = BufReader::new(DecoderReader::new(letters.as_bytes(), &BASE64));
        match self.encoding {
            Encoding::Zlib => numbers(ZlibDecoder::new(packed), take),
            Encoding::Gzip => numbers(GzDecoder::new(packed), take),
            Encoding::Zstd => numbers(self.unzstd(packed)?, take),
            _ => numbers(packed, take),
        }
    }

    /// All at once: streaming would fill as large a window as the file asked for before giving the first tile.
    fn unzstd(&self, mut packed: impl Read) -> Result<FrameDecoder, String> {
        let mut decoder = FrameDecoder::new();
        decoder.init(&mut packed).map_err(damaged)?;
        let most = BlockDecodingStrategy::UptoBytes(self.unpacked_bytes() as usize + 1);
        if decoder.decode_blocks(packed, most).map_err(damaged)? {
            Ok(decoder)
        } else {
            Err(self.too_many())
        }
    }
}

#[derive(Deserialize)]
struct Placed {
    px: [i32; 2],
    #[serde(rename = "t")]
    id: Option<u32>,
}

#[derive(Deserialize)]
struct Indexed {
    #[serde(rename = "coordId")]
    index: u32,
    v: u32,
}

fn list<'a, T: Deserialize<'a>>(text: &'a str) -> Result<Vec<T>, String> {
    serde_json::from_str(text).map_err(damaged)
}

fn damaged(error: impl Display) -> String {
    format!("its tiles are damaged ({})", excerpt(&format!("{error}")))
}

pub(super) fn tile_number(field: &str) -> Result<u32, String> {
    let field = field.trim_ascii();
    // Some exporters write flipped tiles as negative numbers.
    let signed = |_| field.parse().map(i32::cast_unsigned);
    field
        .parse()
        .or_else(signed)
        .map_err(|_| format!("`{}` is not a tile number", excerpt(field)))
}

/// Without JSON's quotes and escapes, and without line breaks.
fn base64_letters(text: &str) -> Result<Cow<'_, str>, String> {
    let text = if text.contains('\\') {
        Cow::Owned(serde_json::from_str(text).map_err(damaged)?)
    } else {
        Cow::Borrowed(text.trim_matches('"'))
    };
    let broken = text.bytes().any(|byte| byte.is_ascii_whitespace());
    Ok(if broken {
        text.split_ascii_whitespace().collect()
    } else {
        text
    })
}

/// Four bytes a tile, lowest first.
fn numbers(
    mut bytes: impl Read,
    mut take: impl FnMut(u32) -> Result<(), String>,
) -> Result<(), String> {
    let mut block = Vec::with_capacity(4096);
    loop {
        block.clear();
        bytes
            .by_ref()
            .take(4096)
            .read_to_end(&mut block)
            .map_err(damaged)?;
        match block.as_chunks() {
            ([], []) => return Ok(()),
            (tiles, []) => tiles
                .iter()
                .try_for_each(|&tile| take(u32::from_le_bytes(tile)))?,
            _ => return Err(damaged("they end in the middle of a tile")),
        }
    }
}
