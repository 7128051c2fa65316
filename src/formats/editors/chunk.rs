//! Decodes a layer's tiles, in each of the encodings that the editors use.
//!
//! A map can have many layers of millions of tiles each, and most layers are only decoration. So a
//! layer stays as the text of the file until it is needed, and then its tiles are handed out one at
//! a time.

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
use quick_xml::events::Event;
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use serde::Deserialize;

use super::geometry::{Vector, without_flips};
use crate::formats::input::excerpt;

/// Base64, with or without the `=` at its end.
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

const BYTES_PER_TILE: u64 = 4;

/// How a chunk's tiles are written.
#[derive(Clone, Copy)]
pub(super) enum TileEncoding {
    /// A number for every cell, from the top left.
    RowByRow(RowFormat),
    /// LDtk's list of drawn tiles, each with its position in pixels.
    LdtkTiles { tile_size: u32 },
    /// LDtk's list of IntGrid values before version 0.8, each with the index of its cell.
    LdtkOldIntGrid,
}

/// How the numbers of [`TileEncoding::RowByRow`] are written.
#[derive(Clone, Copy)]
pub(super) enum RowFormat {
    /// With commas between them, and with or without JSON's brackets.
    Csv,
    /// As one `<tile>` tag each.
    Xml,
    /// As four bytes each.
    Base64(Option<TileCompression>),
}

/// How the bytes inside Base64 text are compressed.
#[derive(Clone, Copy)]
pub(super) enum TileCompression {
    Zlib,
    Gzip,
    Zstd,
}

/// A rectangle of tiles, not yet decoded. It is a whole layer, or one piece of a layer in an
/// infinite map.
pub(super) struct TileChunk<'a> {
    /// The column and row of its top left tile.
    pub corner: Vector<i64>,
    pub size: Vector<u32>,
    pub encoding: TileEncoding,
    pub text: &'a str,
}

impl TileChunk<'_> {
    fn tile_count(&self) -> u64 {
        u64::from(self.size.x) * u64::from(self.size.y)
    }

    /// How many bytes it must decompress to, or 0 if it is not compressed.
    pub fn decompressed_bytes(&self) -> u64 {
        match self.encoding {
            TileEncoding::RowByRow(RowFormat::Base64(Some(_))) => {
                self.tile_count().saturating_mul(BYTES_PER_TILE)
            }
            _ => 0,
        }
    }

    /// Calls `visit` with the cell and the number of each tile that is not empty. The number keeps
    /// its flip bits.
    ///
    /// The number 0 means an empty cell, so LDtk's tile ids and old values, which start at 0, are
    /// raised by one.
    pub fn visit_tiles(&self, mut visit: impl FnMut(Vector<i64>, u32)) -> Result<(), String> {
        let mut visit_at = |x: u32, y: u32, tile: u32| {
            visit(self.corner + Vector::new(i64::from(x), i64::from(y)), tile);
        };
        match self.encoding {
            TileEncoding::RowByRow(format) => self.visit_rows(format, visit_at),
            TileEncoding::LdtkTiles { tile_size } => {
                for LdtkTile { px: [x, y], id } in parse_list(self.text)? {
                    if let Ok(x) = u32::try_from(x)
                        && let Ok(y) = u32::try_from(y)
                    {
                        let tile = id.map_or(0, |id| id.saturating_add(1));
                        visit_at(x / tile_size, y / tile_size, tile);
                    }
                }
                Ok(())
            }
            TileEncoding::LdtkOldIntGrid => {
                let width = self.size.x.max(1);
                for LdtkOldCell { index, value } in parse_list(self.text)? {
                    visit_at(index % width, index / width, value.saturating_add(1));
                }
                Ok(())
            }
        }
    }

    /// Gives each tile number in turn its column and row, and checks that they fill the chunk
    /// exactly.
    fn visit_rows(
        &self,
        format: RowFormat,
        mut visit_at: impl FnMut(u32, u32, u32),
    ) -> Result<(), String> {
        let mut x = 0;
        let mut y = 0;
        let mut found = 0;
        let expected = self.tile_count();
        let place_next = |tile: u32| {
            // Failing at the first extra tile stops data that would decompress almost without end.
            if found == expected {
                return Err(self.too_many_tiles());
            }
            found += 1;
            if without_flips(tile) != 0 {
                visit_at(x, y, tile);
            }
            x += 1;
            if x == self.size.x {
                x = 0;
                y += 1;
            }
            Ok(())
        };
        match format {
            RowFormat::Csv => decode_csv(self.text.trim(), place_next)?,
            RowFormat::Xml => decode_xml(self.text.trim(), place_next)?,
            RowFormat::Base64(compression) => self.decode_base64(compression, place_next)?,
        }
        if found < expected {
            return Err(format!(
                "it has {found} tiles, too few for {}×{}",
                self.size.x, self.size.y
            ));
        }
        Ok(())
    }

    fn too_many_tiles(&self) -> String {
        format!("it has more tiles than fit {}×{}", self.size.x, self.size.y)
    }

    fn decode_base64(
        &self,
        compression: Option<TileCompression>,
        emit: impl FnMut(u32) -> Result<(), String>,
    ) -> Result<(), String> {
        let letters = base64_letters(self.text.trim())?;
        let bytes = BufReader::new(DecoderReader::new(letters.as_bytes(), &BASE64));
        match compression {
            None => decode_bytes(bytes, emit),
            Some(TileCompression::Zlib) => decode_bytes(ZlibDecoder::new(bytes), emit),
            Some(TileCompression::Gzip) => decode_bytes(GzDecoder::new(bytes), emit),
            Some(TileCompression::Zstd) => decode_bytes(self.decompress_zstd(bytes)?, emit),
        }
    }

    /// Decompresses all at once, up to the chunk's size. A streaming decoder would first fill a
    /// window as large as the file asks for, however small the chunk is.
    fn decompress_zstd(&self, mut bytes: impl Read) -> Result<FrameDecoder, String> {
        let mut decoder = FrameDecoder::new();
        decoder.init(&mut bytes).map_err(damaged)?;
        let limit = BlockDecodingStrategy::UptoBytes(self.decompressed_bytes() as usize + 1);
        let finished = decoder.decode_blocks(bytes, limit).map_err(damaged)?;
        if finished {
            Ok(decoder)
        } else {
            Err(self.too_many_tiles())
        }
    }
}

fn decode_csv(text: &str, mut emit: impl FnMut(u32) -> Result<(), String>) -> Result<(), String> {
    let list = text.trim_start_matches('[').trim_end_matches(']').trim();
    for field in list.split_terminator(',') {
        emit(parse_tile_number(field)?)?;
    }
    Ok(())
}

fn decode_xml(text: &str, mut emit: impl FnMut(u32) -> Result<(), String>) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_str(text);
    loop {
        match reader.read_event().map_err(|error| error.to_string())? {
            Event::Start(tag) | Event::Empty(tag) => {
                let gid = tag.try_get_attribute("gid");
                let tile = match gid.map_err(|error| error.to_string())? {
                    Some(gid) => parse_tile_number(&String::from_utf8_lossy(&gid.value))?,
                    None => 0,
                };
                emit(tile)?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Reads each four bytes as one little-endian tile number.
fn decode_bytes(
    mut bytes: impl Read,
    mut emit: impl FnMut(u32) -> Result<(), String>,
) -> Result<(), String> {
    const BLOCK_BYTES: u64 = 1024 * BYTES_PER_TILE;
    let mut block = Vec::with_capacity(BLOCK_BYTES as usize);
    loop {
        block.clear();
        let mut next_block = bytes.by_ref().take(BLOCK_BYTES);
        next_block.read_to_end(&mut block).map_err(damaged)?;
        if block.is_empty() {
            return Ok(());
        }
        let (tiles, left_over) = block.as_chunks();
        if !left_over.is_empty() {
            return Err(damaged("they end in the middle of a tile"));
        }
        for &tile in tiles {
            emit(u32::from_le_bytes(tile))?;
        }
    }
}

fn parse_tile_number(field: &str) -> Result<u32, String> {
    let field = field.trim_ascii();
    if let Ok(tile) = field.parse::<u32>() {
        return Ok(tile);
    }
    // Some exporters write flipped tiles as negative numbers.
    match field.parse::<i32>() {
        Ok(tile) => Ok(tile.cast_unsigned()),
        Err(_) => Err(format!("`{}` is not a tile number", excerpt(field))),
    }
}

/// Removes JSON's quotes and escapes, and any spaces or line breaks.
fn base64_letters(text: &str) -> Result<Cow<'_, str>, String> {
    let unquoted: Cow<str> = if text.contains('\\') {
        Cow::Owned(serde_json::from_str(text).map_err(damaged)?)
    } else {
        Cow::Borrowed(text.trim_matches('"'))
    };
    if unquoted.bytes().any(|byte| byte.is_ascii_whitespace()) {
        Ok(unquoted.split_ascii_whitespace().collect())
    } else {
        Ok(unquoted)
    }
}

/// One item of [`TileEncoding::LdtkTiles`].
#[derive(Deserialize)]
struct LdtkTile {
    px: [i32; 2],
    #[serde(rename = "t")]
    id: Option<u32>,
}

/// One item of [`TileEncoding::LdtkOldIntGrid`].
#[derive(Deserialize)]
struct LdtkOldCell {
    #[serde(rename = "coordId")]
    index: u32,
    #[serde(rename = "v")]
    value: u32,
}

fn parse_list<'a, T: Deserialize<'a>>(text: &'a str) -> Result<Vec<T>, String> {
    serde_json::from_str(text).map_err(damaged)
}

fn damaged(error: impl Display) -> String {
    format!("its tiles are damaged ({})", excerpt(&format!("{error}")))
}
