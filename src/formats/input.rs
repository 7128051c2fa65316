//! Turning a file into lines of text, for every reader.
//!
//! A file may be huge, may not be text at all, and may come from any system. So the size limit, the
//! encodings and the line ends are all handled here, once.

use std::{
    borrow::Cow,
    fmt::Display,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use encoding_rs::{Encoding, IBM866, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{error::ReadError, printable::plain, unsupported};

/// The most that one map may hold, before or after decompression.
pub(super) const MAX_BYTES: u64 = 128 << 20;

/// The most characters of a file that a message quotes.
const MAX_EXCERPT_CHARS: usize = 80;

fn too_large() -> ReadError {
    ReadError::new("the file is larger than the limit of 128 MiB")
}

fn unreadable(error: impl Display) -> ReadError {
    ReadError::new(format!("cannot be read: {error}"))
}

fn not_text() -> ReadError {
    ReadError::new("this is not a text file, so it is not a map that catstar reads")
}

/// Reads a file that the user named, which may be a pipe.
pub(super) fn read_path(path: &Path) -> Result<Vec<u8>, ReadError> {
    let metadata = path.metadata().map_err(unreadable)?;
    if metadata.is_dir() {
        return Err(ReadError::new("this is a folder, not a file"));
    }
    if metadata.len() > MAX_BYTES {
        return Err(too_large());
    }
    let file = File::open(path).map_err(unreadable)?;
    read_limited(file, metadata.len() as usize)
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

/// Reads `source` to its end, or fails if it holds more than [`MAX_BYTES`].
pub(crate) fn read_limited(
    mut source: impl Read,
    expected_size: usize,
) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::with_capacity(expected_size);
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

/// A file's bytes as text.
pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The bytes were in some code page, and nothing said which.
    pub guessed: bool,
}

/// Decodes UTF-8, UTF-16 or an old code page. A file that is not text is an error.
pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, ReadError> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_large());
    }
    unsupported::refuse_binary(bytes)?;
    let (encoding, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark_length)) => (encoding, &bytes[mark_length..]),
        None => (guess_encoding(bytes), bytes),
    };
    // This is checked before decoding too, since decoding a large binary file would triple its
    // size.
    if encoding == UTF_8 && body.contains(&0) {
        return Err(not_text());
    }
    let decoded = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => Decoded {
            text,
            guessed: false,
        },
        None if encoding == UTF_8 => Decoded {
            text: decode_code_page(body).into(),
            guessed: true,
        },
        None => {
            return Err(ReadError::new(
                "the file starts as UTF-16 text but is cut short or damaged",
            ));
        }
    };
    if decoded.text.contains('\0') {
        return Err(not_text());
    }
    Ok(decoded)
}

/// The encoding of a file with no byte-order mark. Maps are nearly all ASCII, so UTF-16 shows as a
/// zero in every second byte.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(256)];
    let zeros_from = |first| {
        let every_second = sample.iter().skip(first).step_by(2);
        every_second.filter(|&&byte| byte == 0).count()
    };
    let even = zeros_from(0);
    let odd = zeros_from(1);
    if odd > 4 * even && odd * 8 > sample.len() {
        UTF_16LE
    } else if even > 4 * odd && even * 8 > sample.len() {
        UTF_16BE
    } else {
        UTF_8
    }
}

/// Decodes text that is not Unicode.
///
/// All the DOS code pages use the same bytes for blocks and box lines, and Windows-1252 uses those
/// bytes for accented letters. So each line is decoded by whether it looks like a drawing or like
/// words.
fn decode_code_page(bytes: &[u8]) -> String {
    let has = |byte: u8| bytes.contains(&byte);
    let has_full_block = has(0xdb);
    let has_single_lines = has(0xc4) && has(0xb3);
    let has_double_lines = has(0xcd) && has(0xba);
    let is_from_dos = has_full_block || has_single_lines || has_double_lines;

    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        let encoding = if is_from_dos && is_dos_drawing(line) {
            IBM866
        } else {
            WINDOWS_1252
        };
        let (decoded, _had_errors) = encoding.decode_without_bom_handling(line);
        text.push_str(&decoded);
    }
    text
}

fn is_dos_drawing(line: &[u8]) -> bool {
    let is_box_byte = |byte: &u8| (0xb0..=0xdf).contains(byte);
    let letters = line
        .iter()
        .filter(|byte| byte.is_ascii_alphabetic())
        .count();
    let box_bytes = line.iter().filter(|byte| is_box_byte(byte)).count();
    line.iter().all(|byte| byte.is_ascii() || is_box_byte(byte)) && letters < 4 + box_bytes
}

/// A line of a file, or a part of one, with the line number that an error about it should give.
#[derive(Clone, Copy)]
pub(super) struct NumberedLine<'a> {
    /// The first line is 1.
    pub number: usize,
    pub text: &'a str,
}

impl<'a> NumberedLine<'a> {
    /// Other text with the same line number, such as a part of this line.
    pub fn with_text(self, text: &str) -> NumberedLine<'_> {
        NumberedLine {
            number: self.number,
            text,
        }
    }

    pub fn trimmed(self) -> &'a str {
        self.text.trim()
    }

    pub fn is_blank(self) -> bool {
        self.trimmed().is_empty()
    }

    /// An error that points to this line.
    pub fn error(self, cause: impl Display) -> ReadError {
        ReadError::at(self.number, cause)
    }

    /// An error that quotes this text, and then says what is wrong with it.
    pub fn quoting_error(self, cause: impl Display) -> ReadError {
        self.error(format!("`{}`: {cause}", excerpt(self.text)))
    }
}

/// The lines that are not empty, whichever system's line ends they have.
pub(super) fn lines(text: &str) -> impl Iterator<Item = NumberedLine<'_>> + Clone {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    const ZERO_WIDTH_SPACE: char = '\u{200b}';
    let is_line_end = |byte: u8| byte == b'\n' || byte == b'\r';

    // DOS editors end a file with Ctrl+Z.
    let mut rest = text.trim_end_matches('\x1a');
    let mut number = 1;
    std::iter::from_fn(move || {
        let start = rest.bytes().position(|byte| !is_line_end(byte))?;
        let (line_ends, from_start) = rest.split_at(start);
        // Old Macs end a line with `\r` alone.
        let line_feeds = line_ends.bytes().filter(|&byte| byte == b'\n').count();
        number += if line_feeds > 0 {
            line_feeds
        } else {
            line_ends.len()
        };

        let length = from_start.bytes().position(is_line_end);
        let (line, after) = from_start.split_at(length.unwrap_or(from_start.len()));
        rest = after;
        let text = line.trim_matches([BYTE_ORDER_MARK, ZERO_WIDTH_SPACE]);
        Some(NumberedLine { number, text })
    })
}

/// The lines that are not blank, without the white space at their ends.
pub(super) fn trimmed_lines(text: &str) -> impl Iterator<Item = NumberedLine<'_>> {
    lines(text)
        .map(|line| line.with_text(line.trimmed()))
        .filter(|line| !line.text.is_empty())
}

/// A piece of a file, short enough to quote in a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_EXCERPT_CHARS) {
        Some((end, _)) => plain(&text[..end]) + "…",
        None => plain(text),
    }
}
