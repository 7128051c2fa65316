//! XML into a tree, and the tiles of a layer that is stored as XML.

use std::borrow::Cow;

use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};

use super::tree::{Allowance, Node};
use crate::formats::{ReadError, input::excerpt};

pub(super) fn parse(source: &str) -> Result<Node<'_>, ReadError> {
    let mut reader = Reader::from_str(source);
    let mut allowance = Allowance::default();
    // Each open element, and where its content starts.
    let mut open = Vec::<(Node, usize)>::new();
    let (mut line, mut counted) = (1, 0);
    let mut in_tile = false;
    loop {
        let before = reader.buffer_position() as usize;
        let event = reader.read_event();
        line += source.as_bytes()[counted..before]
            .split(|&byte| byte == b'\n')
            .count()
            - 1;
        counted = before;
        let fault = |cause: &str| ReadError::at(line, cause);
        let in_data = open.last().is_some_and(|(node, _)| holds_tiles(node));
        let event = event.map_err(|error| {
            fault(&format!(
                "the XML is damaged: {}",
                excerpt(&error.to_string())
            ))
        })?;
        let finished = match event {
            // A layer's `<tile>` elements are read from its body later.
            Event::Empty(tag) if in_data && tag.name().0 == b"tile" => continue,
            Event::Start(tag) if in_data && !in_tile && tag.name().0 == b"tile" => {
                in_tile = true;
                continue;
            }
            Event::End(tag) if in_tile && tag.name().0 == b"tile" => {
                in_tile = false;
                continue;
            }
            Event::Start(ref tag) | Event::Empty(ref tag) => {
                allowance.node(open.len()).map_err(fault)?;
                let node = Node {
                    line: Some(line as u32),
                    ..element(tag, &mut allowance).map_err(|cause| fault(&cause))?
                };
                if open
                    .last()
                    .is_some_and(|(parent, _)| is_layer(&node, parent))
                {
                    allowance.layer().map_err(fault)?;
                }
                if matches!(event, Event::Start(_)) {
                    open.push((node, reader.buffer_position() as usize));
                    continue;
                }
                node
            }
            Event::End(_) => {
                let (node, start) = open.pop().ok_or_else(|| fault("this tag closes nothing"))?;
                Node {
                    body: source.get(start..before).unwrap_or_default(),
                    ..node
                }
            }
            Event::Eof => {
                return Err(fault(
                    "the file ends before its XML does: it may be cut short",
                ));
            }
            _ => continue,
        };
        match open.last_mut() {
            Some((parent, _)) => parent.children.push(finished),
            None => return Ok(finished),
        }
    }
}

/// In a tileset's tile, an `objectgroup` holds collision shapes.
fn is_layer(node: &Node, parent: &Node) -> bool {
    ["layer", "objectgroup", "imagelayer", "group", "layers"].contains(&&*node.name)
        && parent.name != "tile"
}

fn holds_tiles(node: &Node) -> bool {
    node.name == "data" || node.name == "chunk"
}

fn element(tag: &BytesStart, allowance: &mut Allowance) -> Result<Node<'static>, String> {
    let owned = |bytes| Cow::Owned(String::from_utf8_lossy(bytes).into_owned());
    let mut values = Vec::new();
    // The check for repeated attributes takes quadratic time.
    for attribute in tag.attributes().with_checks(false) {
        allowance.value()?;
        let attribute = attribute.map_err(|error| format!("the XML is damaged: {error}"))?;
        let raw = String::from_utf8_lossy(&attribute.value);
        let value =
            quick_xml::escape::unescape(&raw).map_or_else(|_| raw.to_string(), Cow::into_owned);
        values.push((owned(attribute.key.0), value.into()));
    }
    values.shrink_to_fit();
    Ok(Node {
        name: owned(tag.name().0),
        values,
        ..Node::default()
    })
}

/// Passes on the `gid` of each `<tile>` in `body`.
pub(super) fn tiles(
    body: &str,
    mut take: impl FnMut(u32) -> Result<(), String>,
) -> Result<(), String> {
    let mut reader = Reader::from_str(body);
    loop {
        match reader.read_event().map_err(|error| error.to_string())? {
            Event::Start(tag) | Event::Empty(tag) => {
                let gid = tag
                    .try_get_attribute("gid")
                    .map_err(|error| error.to_string())?;
                take(gid.map_or(Ok(0), |gid| {
                    super::data::tile_number(&String::from_utf8_lossy(&gid.value))
                })?)?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
