//! Checks that a PNG must pass before it is given to the decoder.
//!
//! A PNG is a signature and then a list of chunks. Each chunk has a length, a name, its data and a
//! checksum. The first chunk is the header.

use crate::{Board, formats::error::ReadError};

const SIGNATURE_BYTES: usize = 8;
const CHECKSUM_BYTES: usize = 4;

/// Where the header says how the pixels are stored, and the value that means "with a palette".
const COLOUR_TYPE_OFFSET: usize = 25;
const USES_PALETTE: u8 = 3;

/// Refuses a picture that is too large, or that would make the decoder panic.
pub(super) fn check(bytes: &[u8]) -> Result<(), ReadError> {
    // Creating the decoder already reads past the header, so the size is read here, from bytes 16
    // to 24.
    let (words, _) = bytes.as_chunks::<4>();
    if let [_, _, _, _, width, height, ..] = *words {
        Board::check_size(
            u32::from_be_bytes(width).into(),
            u32::from_be_bytes(height).into(),
        )?;
    }
    // Each colour of a palette is three bytes. The decoder panics if the last one is incomplete.
    if bytes.get(COLOUR_TYPE_OFFSET) == Some(&USES_PALETTE)
        && palette_length(bytes).is_some_and(|length| !length.is_multiple_of(3))
    {
        return Err(ReadError::new(
            "the picture is damaged: its palette ends in the middle of a colour",
        ));
    }
    Ok(())
}

/// The length of the palette chunk in bytes, if there is one.
fn palette_length(bytes: &[u8]) -> Option<usize> {
    let mut chunks = bytes.get(SIGNATURE_BYTES..)?;
    loop {
        let (length, rest) = chunks.split_first_chunk::<4>()?;
        let (name, rest) = rest.split_first_chunk::<4>()?;
        let length = u32::from_be_bytes(*length) as usize;
        if name == b"PLTE" {
            return Some(length);
        }
        chunks = rest.get(length..)?.get(CHECKSUM_BYTES..)?;
    }
}
