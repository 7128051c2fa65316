//! Putting on a board what its header gives by position: the cat, the bones and the links.
//!
//! The letters `C` and `B` always stand on floor, so a cat in a swamp needs a `from:` line.

use super::{
    edge::{WrittenEdge, set_links},
    field::trim_padding,
    header::Header,
};
use crate::{
    Board, Link, Pos, Tile,
    formats::{error::ReadError, input::NumberedLine},
};

/// A value of this length, or longer, is not a link. Parsing it could be slow.
const MAX_LINK_BYTES: usize = 200;

/// A position from the header, and the line that gave it.
struct GivenPos<'a> {
    pos: Pos,
    line: NumberedLine<'a>,
    /// "cat" or "bone".
    what: &'static str,
}

impl<'a> GivenPos<'a> {
    fn parse(line: NumberedLine<'a>, text: &str, what: &'static str) -> Result<Self, ReadError> {
        let pos = parse_pos(line.with_text(trim_padding(text)))?;
        Ok(Self { pos, line, what })
    }
}

fn parse_pos(written: NumberedLine) -> Result<Pos, ReadError> {
    written
        .text
        .parse()
        .map_err(|error| written.quoting_error(error))
}

/// Adds the cat and the bones that have no letter in the rows.
pub(super) fn place_cat_and_bones(header: &Header, board: &mut Board) -> Result<(), ReadError> {
    let cat = match header.from {
        Some(line) => Some(GivenPos::parse(line, line.text, "cat")?),
        None => None,
    };
    let mut bones = Vec::new();
    for &line in &header.to {
        for text in trim_padding(line.text).split(';') {
            bones.push(GivenPos::parse(line, text, "bone")?);
        }
    }

    for GivenPos { pos, line, .. } in cat.iter().chain(&bones) {
        if !board.contains(*pos) {
            return Err(line.error(format!(
                "{pos} is off the {}×{} board",
                board.width(),
                board.height()
            )));
        }
    }
    // A map that we saved must open again as it was, even with the cat or a bone on a wall.
    if !header.has_format {
        for GivenPos { pos, line, what } in cat.iter().chain(&bones) {
            if board.tile(*pos) == Tile::Wall {
                return Err(line.error(format!("the {what} at {pos} is on a wall")));
            }
        }
    }

    if let Some(GivenPos { pos, line, .. }) = cat {
        if let Some(other) = board.cat()
            && other != pos
        {
            return Err(line.error(format!(
                "this puts the cat at {pos}, but the rows have one at {other}"
            )));
        }
        board.set_cat(Some(pos));
    }
    if !bones.is_empty() {
        let mut all_bones = board.bones().to_vec();
        all_bones.extend(bones.iter().map(|bone| bone.pos));
        board.set_bones(all_bones);
    }
    Ok(())
}

pub(super) fn place_links(header: &Header, board: &mut Board) -> Result<(), ReadError> {
    if header.links.is_empty() {
        return Ok(());
    }
    let mut links = Vec::new();
    for &line in &header.links {
        links.push((line.number, parse_link(line, board)?));
    }
    set_links(board, &links)
}

fn parse_link(line: NumberedLine, board: &Board) -> Result<Link, ReadError> {
    let Some(edge) = split_link(line.text) else {
        return Err(line.quoting_error("a link is written `2,1 - 9,1 4`, or with `->` for one way"));
    };
    edge.to_link(line, |end| {
        let pos = parse_pos(end)?;
        if board.contains(pos) && board.tile(pos).is_blocked() {
            return Err(line.error(format!("this link's end at {pos} is on a wall or a dog")));
        }
        Ok(pos)
    })
}

fn split_link(text: &str) -> Option<WrittenEdge<'_>> {
    if text.len() >= MAX_LINK_BYTES {
        return None;
    }
    let text = trim_padding(text);
    match WrittenEdge::parse(text) {
        Some(edge) if edge.from.contains(',') && edge.to.contains(',') => Some(edge),
        // In `2,1 - 9, 1` the last number is part of a position, and not a cost.
        _ => WrittenEdge::parse_without_cost(text),
    }
}
