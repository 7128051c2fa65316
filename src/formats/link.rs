//! Sharing what is on the screen as a web link, with no server to store it.
//!
//! Everything goes in the fragment of the address: `#v1.` and then JSON, compressed with zlib and
//! written in URL-safe Base64. zlib ends with a checksum, so a link that was cut short is noticed.
//!
//! Links that were already sent must keep opening. So add keys, but never rename them.

use std::{
    collections::BTreeMap,
    io::{self, Read, Write},
};

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use flate2::{Compression, read::ZlibDecoder, write::ZlibEncoder};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
/// In characters. Every current browser accepts an address this long.
const MAX_LENGTH: usize = 64_000;
/// A short link could otherwise decompress to far more than memory holds.
const MAX_JSON_BYTES: usize = 2 << 20;

/// The state of the game that a link carries. The names of its fields are the JSON keys.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct WebLink {
    /// The board and its rules, in the `.txt` format. A lesson or a level needs none.
    pub map: Option<String>,
    pub tab: String,
    /// The step of the search that is shown.
    pub step: usize,
    pub playing: bool,
    /// Where the search starts, and then its goals, if the cat has already started to walk.
    pub errand: Vec<(u32, u32)>,
    /// Any state that belongs to the tab.
    pub details: BTreeMap<String, String>,
}

/// Why a link could not be made or opened.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("This link is cut short or damaged. Ask for it again, and copy all of it.")]
    Damaged,
    #[error(
        "This link is in format {0}, from a newer catstar, and this one reads format {VERSION}."
    )]
    Newer(u32),
    #[error(
        "That is too much for a link, which holds at most {MAX_LENGTH} characters. Send the board as a file."
    )]
    TooLarge,
}

impl WebLink {
    /// The end of the address, from the `#` on.
    pub fn to_fragment(&self) -> Result<String, LinkError> {
        let mut json = serde_json::to_vec(self).map_err(|_| LinkError::Damaged)?;
        while json.len() <= MAX_JSON_BYTES {
            let compressed = compress(&json).map_err(|_| LinkError::Damaged)?;
            let fragment = format!("#v{VERSION}.{}", BASE64_URL_SAFE_NO_PAD.encode(compressed));
            if fragment.len() > MAX_LENGTH {
                break;
            }
            if !fragment.ends_with(['-', '_']) {
                return Ok(fragment);
            }
            // Mail and chat programs leave punctuation off the end of a link. An extra space
            // changes the checksum, and so the last character.
            json.push(b' ');
        }
        Err(LinkError::TooLarge)
    }

    /// Reads an address, or its fragment alone. `None` if the text is not meant as one of our
    /// links.
    pub fn parse(address: &str) -> Option<Result<Self, LinkError>> {
        let (page, fragment) = address.trim().split_once("#v")?;
        let (version, body) = fragment.split_once('.').unwrap_or((fragment, ""));
        let is_address =
            page.is_empty() || (page.contains("://") && !page.contains(char::is_whitespace));
        if !is_address || !version.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        Some(match version.parse() {
            Ok(VERSION) => decode(body),
            Ok(newer) if newer > VERSION => Err(LinkError::Newer(newer)),
            _ => Err(LinkError::Damaged),
        })
    }

    pub fn detail(&self, key: &str) -> Option<&str> {
        self.details.get(key).map(String::as_str)
    }

    pub fn set_detail(&mut self, key: &str, value: impl Into<String>) {
        self.details.insert(key.into(), value.into());
    }
}

fn compress(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}

/// Reads what follows `#v1.`.
fn decode(body: &str) -> Result<WebLink, LinkError> {
    if body.len() > MAX_LENGTH {
        return Err(LinkError::TooLarge);
    }
    // A link in a message may be wrapped over several lines, or be copied with the punctuation that
    // follows it.
    let body: String = body
        .trim_end_matches(['.', ',', ')', '>'])
        .split_whitespace()
        .collect();
    let compressed = BASE64_URL_SAFE_NO_PAD
        .decode(body)
        .map_err(|_| LinkError::Damaged)?;
    let mut json = Vec::new();
    ZlibDecoder::new(&compressed[..])
        .take(MAX_JSON_BYTES as u64 + 1)
        .read_to_end(&mut json)
        .map_err(|_| LinkError::Damaged)?;
    if json.len() > MAX_JSON_BYTES {
        return Err(LinkError::TooLarge);
    }
    serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Map,
        board::generate::{BoardKind, generate},
    };

    fn of_random_board(side: u32, seed: u64) -> WebLink {
        let map =
            Map::new(generate(BoardKind::Random, side, side, seed, None).unwrap()).to_string();
        WebLink {
            map: Some(map),
            tab: "explain".into(),
            step: 4,
            ..WebLink::default()
        }
    }

    #[test]
    fn a_link_reads_back_however_it_was_sent() {
        for seed in 0..300 {
            let link = of_random_board(8, seed);
            let fragment = link.to_fragment().unwrap();
            assert!(fragment.ends_with(char::is_alphanumeric));
            let (start, end) = fragment.split_at(30);
            for sent in [
                fragment.clone(),
                format!(" https://example.org/a/{fragment}.\n"),
                format!("{start}\r\n{end}"),
            ] {
                assert_eq!(WebLink::parse(&sent), Some(Ok(link.clone())));
            }
        }
    }

    #[test]
    fn every_cut_is_noticed() {
        let fragment = of_random_board(12, 1).to_fragment().unwrap();
        for end in 2..fragment.len() {
            assert_eq!(
                WebLink::parse(&fragment[..end]),
                Some(Err(LinkError::Damaged)),
                "{end}"
            );
        }
    }

    #[test]
    fn what_is_too_large_or_too_new_is_refused() {
        assert_eq!(
            of_random_board(900, 1).to_fragment(),
            Err(LinkError::TooLarge)
        );
        let spaces = compress(&vec![b' '; 2 * MAX_JSON_BYTES]).unwrap();
        for body in [
            BASE64_URL_SAFE_NO_PAD.encode(spaces),
            "A".repeat(2 * MAX_LENGTH),
        ] {
            assert_eq!(
                WebLink::parse(&format!("#v1.{body}")),
                Some(Err(LinkError::TooLarge))
            );
        }
        assert_eq!(WebLink::parse("#v2.abc"), Some(Err(LinkError::Newer(2))));
    }

    #[test]
    fn a_map_or_another_fragment_is_no_link() {
        for text in ["", "#top", "#view", "title: my #v1.map\nC.B", "C.#v1\n..B."] {
            assert_eq!(WebLink::parse(text), None, "{text}");
        }
    }
}
