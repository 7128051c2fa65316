//! From bytes to text: the size limit, encodings, line ends and control codes, for every reader.

use std::{
    borrow::Cow,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use encoding_rs::{Encoding, IBM866, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadError;

/// The most that one map may hold, before or after decompression.
pub(super) const MAX_BYTES: u64 = 128 << 20;

fn too_large() -> ReadError {
    ReadError::new("the file is larger than the limit of 128 MiB")
}

fn unreadable(error: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("cannot be read: {error}"))
}

/// Reads a file that the user named, which may be a pipe.
pub(super) fn read_path(path: &Path) -> Result<Vec<u8>, ReadError> {
    let facts = path.metadata().map_err(unreadable)?;
    if facts.is_dir() {
        return Err(ReadError::new("this is a folder, not a file"));
    }
    if facts.len() > MAX_BYTES {
        return Err(too_large());
    }
    read_limited(File::open(path).map_err(unreadable)?, facts.len() as usize)
}

/// A path that one file gives for another, written on any system. It never names a network share.
pub(super) fn local_path(reference: &str) -> PathBuf {
    let slashed = reference.replace('\\', "/");
    if slashed.starts_with("//") {
        slashed.trim_start_matches('/').into()
    } else {
        slashed.into()
    }
}

/// Reads to the end, or refuses at the limit.
pub(crate) fn read_limited(mut source: impl Read, expected: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::with_capacity(expected);
    source
        .by_ref()
        .take(MAX_BYTES)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 == MAX_BYTES && source.read(&mut [0]).map_err(unreadable)? > 0 {
        return Err(too_large());
    }
    Ok(bytes)
}

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The bytes were in some code page, and nothing said which.
    pub guessed: bool,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, ReadError> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_large());
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(ReadError::new(
            "this is a workbook or an archive: save the sheet as CSV, or unpack the map",
        ));
    }
    if [&b"\xff\xd8\xff"[..], b"GIF87a", b"GIF89a"]
        .iter()
        .any(|start| bytes.starts_with(start))
    {
        return Err(ReadError::new(
            "this kind of picture is not read: save it as a PNG",
        ));
    }
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let body = &bytes[mark..];
    let binary =
        || ReadError::new("this is not a text file, so it is not a map that catstar reads");
    // Checked before decoding too, since decoding a large binary file would triple it.
    if encoding == UTF_8 && body.contains(&0) {
        return Err(binary());
    }
    let decoded = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => Decoded {
            text,
            guessed: false,
        },
        None if encoding == UTF_8 => Decoded {
            text: from_code_page(body).into(),
            guessed: true,
        },
        None => {
            return Err(ReadError::new(
                "the file starts as UTF-16 text but is cut short or damaged",
            ));
        }
    };
    if decoded.text.contains('\0') {
        Err(binary())
    } else {
        Ok(decoded)
    }
}

/// Maps are nearly all ASCII, so UTF-16 shows as a zero in every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(256)];
    let zeros = |first| {
        start
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even && odd * 8 > start.len() => UTF_16LE,
        (even, odd) if even > 4 * odd && even * 8 > start.len() => UTF_16BE,
        _ => UTF_8,
    }
}

/// The console code pages share their blocks and box lines, which Windows-1252 has as accents. Only words have those.
fn from_code_page(bytes: &[u8]) -> String {
    let is_art = |byte: &u8| (0xb0..=0xdf).contains(byte);
    let is_console = bytes.contains(&0xdb)
        || [[0xc4, 0xb3], [0xcd, 0xba]]
            .iter()
            .any(|lines| lines.iter().all(|line| bytes.contains(line)));
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        let is_drawing = line.iter().all(|byte| byte.is_ascii() || is_art(byte))
            && line
                .iter()
                .filter(|byte| byte.is_ascii_alphabetic())
                .count()
                < 4 + line.iter().filter(|byte| is_art(byte)).count();
        text.push_str(
            &if is_console && is_drawing {
                IBM866
            } else {
                WINDOWS_1252
            }
            .decode_without_bom_handling(line)
            .0,
        );
    }
    text
}

/// The lines that are not empty, with their numbers from 1, whichever system's line ends they have.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    // DOS editors end a file with Ctrl+Z.
    let (mut rest, mut number) = (text.trim_end_matches('\x1a'), 1);
    let is_end = |byte: u8| byte == b'\n' || byte == b'\r';
    std::iter::from_fn(move || {
        let (ends, after) = rest.split_at(rest.bytes().position(|byte| !is_end(byte))?);
        let feeds = ends.bytes().filter(|&byte| byte == b'\n').count();
        number += if feeds > 0 { feeds } else { ends.len() };
        let line;
        (line, rest) = after.split_at(after.bytes().position(is_end).unwrap_or(after.len()));
        Some((number, line.trim_matches(['\u{feff}', '\u{200b}'])))
    })
}

/// One line that is safe to show: no control codes, and no marks that reorder the text around it.
pub(crate) fn plain(text: &str) -> String {
    let spaced = text
        .chars()
        .map(|c| if matches!(c, '\t' | '\n') { ' ' } else { c });
    spaced
        .filter(|&c| !crate::board::is_invisible(c))
        .collect::<String>()
        .trim()
        .to_owned()
}

/// A piece of a file, short enough to quote in a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => plain(&text[..end]) + "…",
        None => plain(text),
    }
}
