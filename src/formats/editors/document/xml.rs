//! Parses XML into a tree of elements.
//!
//! A layer can hold millions of `<tile>` tags, which would make the tree huge. They are left out of
//! it, and are read later from the text in their parent's `body`.

use std::borrow::Cow;

use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
    name::QName,
};

use super::element::Element;
use crate::formats::{ReadError, editors::limits::ParseBudget, input::excerpt};

const TILE: QName = QName(b"tile");

/// An element whose end tag has not come yet.
struct OpenElement<'a> {
    element: Element<'a>,
    /// Where its content starts in the source.
    body_start: usize,
}

/// Returns the root element. Anything after its end is ignored.
pub(super) fn parse(source: &str) -> Result<Element<'_>, ReadError> {
    let mut reader = Reader::from_str(source);
    let mut budget = ParseBudget::default();
    let mut open: Vec<OpenElement> = Vec::new();
    let mut line = 1;
    let mut previous_start = 0;
    let mut in_skipped_tile = false;
    loop {
        let event_start = reader.buffer_position() as usize;
        line += count_line_breaks(&source.as_bytes()[previous_start..event_start]);
        previous_start = event_start;

        let event = reader.read_event().map_err(|error| {
            let cause = excerpt(&error.to_string());
            ReadError::at(line, format!("the XML is damaged: {cause}"))
        })?;
        let in_tile_data = open
            .last()
            .is_some_and(|parent| holds_tiles(&parent.element));
        let finished = match event {
            Event::Empty(tag) if in_tile_data && tag.name() == TILE => continue,
            Event::Start(tag) if in_tile_data && !in_skipped_tile && tag.name() == TILE => {
                in_skipped_tile = true;
                continue;
            }
            Event::End(tag) if in_skipped_tile && tag.name() == TILE => {
                in_skipped_tile = false;
                continue;
            }
            Event::Empty(tag) => read_tag(&tag, line, &open, &mut budget)?,
            Event::Start(tag) => {
                let element = read_tag(&tag, line, &open, &mut budget)?;
                open.push(OpenElement {
                    element,
                    body_start: reader.buffer_position() as usize,
                });
                continue;
            }
            Event::End(_) => {
                let Some(closed) = open.pop() else {
                    return Err(ReadError::at(line, "this tag closes nothing"));
                };
                let body = source.get(closed.body_start..event_start);
                Element {
                    body: body.unwrap_or_default(),
                    ..closed.element
                }
            }
            Event::Eof => {
                let cause = "the file ends before its XML does: it may be cut short";
                return Err(ReadError::at(line, cause));
            }
            _ => continue,
        };
        match open.last_mut() {
            Some(parent) => parent.element.children.push(finished),
            None => return Ok(finished),
        }
    }
}

fn count_line_breaks(bytes: &[u8]) -> usize {
    bytes.split(|&byte| byte == b'\n').count() - 1
}

/// Makes an element, with no children yet, from its opening tag.
fn read_tag(
    tag: &BytesStart,
    line: usize,
    ancestors: &[OpenElement],
    budget: &mut ParseBudget,
) -> Result<Element<'static>, ReadError> {
    let at_line = |cause: &str| ReadError::at(line, cause);
    budget.count_element(ancestors.len()).map_err(at_line)?;
    let mut element = Element {
        name: owned_text(tag.name()),
        line: Some(line as u32),
        ..Element::default()
    };
    // The library's check for repeated attributes takes quadratic time, so it is turned off.
    for attribute in tag.attributes().with_checks(false) {
        budget.count_value().map_err(at_line)?;
        let attribute =
            attribute.map_err(|error| at_line(&format!("the XML is damaged: {error}")))?;
        let raw = String::from_utf8_lossy(&attribute.value);
        // A value with a bad escape is kept as it is written.
        let value = unescape(&raw).map_or_else(|_| raw.to_string(), Cow::into_owned);
        element
            .values
            .push((owned_text(attribute.key), value.into()));
    }
    element.values.shrink_to_fit();
    if let Some(parent) = ancestors.last()
        && is_layer(&element, &parent.element)
    {
        budget.count_layer().map_err(at_line)?;
    }
    Ok(element)
}

fn owned_text(name: QName) -> Cow<'static, str> {
    Cow::Owned(String::from_utf8_lossy(name.into_inner()).into_owned())
}

fn is_layer(element: &Element, parent: &Element) -> bool {
    let has_layer_tag = matches!(
        &*element.name,
        "layer" | "objectgroup" | "imagelayer" | "group" | "layers"
    );
    // In a tileset's tile, an `objectgroup` holds collision shapes and is not a layer.
    has_layer_tag && parent.name != "tile"
}

fn holds_tiles(element: &Element) -> bool {
    element.name == "data" || element.name == "chunk"
}
