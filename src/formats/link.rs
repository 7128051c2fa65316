//! What is on the screen, as the fragment of an address: `#v1.` and then JSON, zlib-compressed, in URL-safe Base64.
//!
//! Links that were sent must keep opening: add keys, never rename them. The checksum at zlib's end shows up any cut.

use std::{
    collections::BTreeMap,
    io::{Read, Write},
};

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use flate2::{Compression, read::ZlibDecoder, write::ZlibEncoder};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
/// Characters. Every current browser takes an address this long.
const LONGEST: usize = 64_000;
const MOST_UNPACKED: usize = 2 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Link {
    /// The board and its rules, in the `.txt` form. A lesson or a level needs none.
    pub map: Option<String>,
    pub tab: String,
    pub step: usize,
    pub playing: bool,
    /// Where the search starts and then the bones that it wants, if the cat has set out already.
    pub errand: Vec<(u32, u32)>,
    /// What the tab has to add.
    pub details: BTreeMap<String, String>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("This link is cut short or damaged. Ask for it again, and copy all of it.")]
    Damaged,
    #[error(
        "This link is in format {0}, from a newer catstar, and this one reads format {VERSION}."
    )]
    Newer(u32),
    #[error(
        "That is too much for a link, which holds at most {LONGEST} characters. Send the board as a file."
    )]
    TooLarge,
}

impl Link {
    pub fn to_fragment(&self) -> Result<String, LinkError> {
        let mut json = serde_json::to_vec(self).map_err(|_| LinkError::Damaged)?;
        while json.len() <= MOST_UNPACKED {
            let mut zlib = ZlibEncoder::new(Vec::new(), Compression::default());
            let packed = zlib
                .write_all(&json)
                .and_then(|()| zlib.finish())
                .map_err(|_| LinkError::Damaged)?;
            let fragment = format!("#v{VERSION}.{}", BASE64_URL_SAFE_NO_PAD.encode(packed));
            if fragment.len() > LONGEST {
                break;
            }
            // Mail and chat programs leave a last mark out of the link.
            if !fragment.ends_with(['-', '_']) {
                return Ok(fragment);
            }
            json.push(b' ');
        }
        Err(LinkError::TooLarge)
    }

    /// Reads an address, or its fragment alone. `None` if the text is not meant as one of our links.
    pub fn parse(address: &str) -> Option<Result<Self, LinkError>> {
        let (page, fragment) = address.trim().split_once("#v")?;
        let (version, body) = fragment.split_once('.').unwrap_or((fragment, ""));
        let is_address =
            page.is_empty() || (page.contains("://") && !page.contains(char::is_whitespace));
        (is_address && version.bytes().all(|byte| byte.is_ascii_digit())).then(|| {
            match version.parse() {
                Ok(VERSION) => unpack(body),
                Ok(newer) if newer > VERSION => Err(LinkError::Newer(newer)),
                _ => Err(LinkError::Damaged),
            }
        })
    }

    pub fn detail(&self, key: &str) -> Option<&str> {
        self.details.get(key).map(String::as_str)
    }

    pub fn note(&mut self, key: &str, value: impl Into<String>) {
        self.details.insert(key.into(), value.into());
    }
}

fn unpack(body: &str) -> Result<Link, LinkError> {
    if body.len() > LONGEST {
        return Err(LinkError::TooLarge);
    }
    // A link in a message may have been wrapped, or have taken the end of its sentence with it.
    let body: String = body
        .trim_end_matches(['.', ',', ')', '>'])
        .split_whitespace()
        .collect();
    let packed = BASE64_URL_SAFE_NO_PAD
        .decode(body)
        .map_err(|_| LinkError::Damaged)?;
    let mut json = Vec::new();
    let unpacked = ZlibDecoder::new(&packed[..])
        .take(MOST_UNPACKED as u64 + 1)
        .read_to_end(&mut json);
    if unpacked.map_err(|_| LinkError::Damaged)? > MOST_UNPACKED {
        return Err(LinkError::TooLarge);
    }
    serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Map,
        board::generate::{Kind, generate},
    };

    fn of_random_board(side: u32, seed: u64) -> Link {
        let map = Map::new(generate(Kind::Random, side, side, seed, None).unwrap()).to_string();
        Link {
            map: Some(map),
            tab: "explain".into(),
            step: 4,
            ..Link::default()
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
                assert_eq!(Link::parse(&sent), Some(Ok(link.clone())));
            }
        }
    }

    #[test]
    fn every_cut_is_noticed() {
        let fragment = of_random_board(12, 1).to_fragment().unwrap();
        for end in 2..fragment.len() {
            assert_eq!(
                Link::parse(&fragment[..end]),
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
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::default());
        packer.write_all(&vec![b' '; 2 * MOST_UNPACKED]).unwrap();
        for body in [
            BASE64_URL_SAFE_NO_PAD.encode(packer.finish().unwrap()),
            "A".repeat(2 * LONGEST),
        ] {
            assert_eq!(
                Link::parse(&format!("#v1.{body}")),
                Some(Err(LinkError::TooLarge))
            );
        }
        assert_eq!(Link::parse("#v2.abc"), Some(Err(LinkError::Newer(2))));
    }

    #[test]
    fn a_map_or_another_fragment_is_no_link() {
        for text in ["", "#top", "#view", "title: my #v1.map\nC.B", "C.#v1\n..B."] {
            assert_eq!(Link::parse(text), None, "{text}");
        }
    }
}
