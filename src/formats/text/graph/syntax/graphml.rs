//! Reading `GraphML`, and GEXF, which is nearly the same.
//!
//! Both are XML with a tag for each node and each edge. Their values are in inner tags, which refer
//! by an id to a declaration that has the value's name.

use std::collections::HashMap;

use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};

use crate::formats::{
    input::excerpt,
    options::Direction,
    text::graph::{
        listing::{ListedEdge, ListedNode, Listing, Values},
        words,
    },
};

/// The root tag must be within this many bytes of the top.
const ROOT_SEARCH_BYTES: usize = 4000;

/// A tag's attributes after this many are ignored.
const MAX_ATTRIBUTES: usize = 32;

/// A default value is copied for every edge, so only a short one is kept.
const MAX_DEFAULT_BYTES: usize = 40;

/// A node or an edge whose end tag has not come yet.
struct OpenItem {
    line: usize,
    is_edge: bool,
    attributes: Values,
    values: Values,
}

#[derive(Default)]
struct XmlGraph {
    listing: Listing,
    /// Each declared value's name, by its id.
    key_names: HashMap<String, String>,
    /// What an edge has if it gives no value of its own.
    defaults: Values,
    /// The name of the declaration that is being read, if it is about edges.
    edge_key: Option<String>,
    item: Option<OpenItem>,
}

pub(super) fn read(source: &str) -> Option<Listing> {
    let top = &source[..source.floor_char_boundary(ROOT_SEARCH_BYTES)];
    let form = [("<graphml", "GraphML"), ("<gexf", "GEXF")]
        .iter()
        .find(|(tag, _)| top.contains(tag))?
        .1;
    if !top.trim_start().starts_with('<') {
        return None;
    }
    let mut graph = XmlGraph {
        listing: Listing::new(form, Some(Direction::BothWays)),
        ..XmlGraph::default()
    };
    let mut reader = Reader::from_str(source);
    let mut line = 1;
    let mut counted_to = 0;
    let mut depth = 0_usize;
    // The attributes of the last tag that opened, and where its content starts.
    let mut last_tag = None;
    while graph.listing.fault.is_none() {
        let position = reader.buffer_position() as usize;
        line += source.as_bytes()[counted_to..position]
            .split(|&byte| byte == b'\n')
            .count()
            - 1;
        counted_to = position;
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                depth += 1;
                let attributes = attributes(&tag);
                let content_start = reader.buffer_position() as usize;
                graph.open(tag.local_name().as_ref(), &attributes, line);
                // yEd writes a label first, and then tags that say how to draw it.
                if tag.local_name().as_ref().ends_with(b"Label") {
                    let label = source
                        .get(content_start..)
                        .and_then(|rest| rest.split('<').next());
                    graph.set_value(Some("label"), &unescaped(label.unwrap_or_default()));
                }
                last_tag = Some((attributes, content_start));
            }
            Ok(Event::Empty(tag)) => {
                graph.open(tag.local_name().as_ref(), &attributes(&tag), line);
                graph.close(tag.local_name().as_ref());
                last_tag = None;
            }
            Ok(Event::End(tag)) => {
                depth = depth.saturating_sub(1);
                if let Some((attributes, start)) = last_tag.take() {
                    graph.add_text(
                        tag.local_name().as_ref(),
                        &attributes,
                        source.get(start..position).unwrap_or_default(),
                    );
                }
                graph.close(tag.local_name().as_ref());
            }
            Ok(Event::Eof) if depth == 0 => break,
            Ok(Event::Eof) => graph.listing.refuse(
                line,
                "the file ends before its XML does: it may be cut short",
            ),
            Ok(_) => {}
            Err(error) => graph.listing.refuse(
                line,
                &format!("the XML is damaged: {}", excerpt(&error.to_string())),
            ),
        }
    }
    Some(graph.listing)
}

fn attributes(tag: &BytesStart) -> Values {
    let mut values = Values::default();
    for attribute in tag
        .attributes()
        .with_checks(false)
        .take(MAX_ATTRIBUTES)
        .flatten()
    {
        let key = String::from_utf8_lossy(attribute.key.as_ref());
        values.set(&key, &unescaped(&String::from_utf8_lossy(&attribute.value)));
    }
    values
}

/// Text with a bad escape is kept as it is written.
fn unescaped(text: &str) -> String {
    match text
        .trim()
        .strip_prefix("<![CDATA[")
        .and_then(|rest| rest.strip_suffix("]]>"))
    {
        Some(inner) => inner.into(),
        None => unescape(text).map_or_else(|_| text.into(), Into::into),
    }
}

impl XmlGraph {
    fn open(&mut self, tag: &[u8], attributes: &Values, line: usize) {
        match tag {
            b"graph" => {
                let stated = attributes
                    .get("edgedefault")
                    .or(attributes.get("defaultedgetype"));
                self.listing.direction = stated
                    .and_then(words::stated_direction)
                    .or(self.listing.direction);
            }
            b"key" | b"attribute" => {
                let id = attributes.get("id").unwrap_or_default();
                let name = attributes
                    .get("attr.name")
                    .or(attributes.get("title"))
                    .unwrap_or(id);
                self.key_names.insert(id.into(), name.into());
                self.edge_key = (attributes.get("for") == Some("edge")).then(|| name.into());
            }
            b"node" | b"edge" => {
                // A node may hold a whole graph.
                self.close(tag);
                let is_edge = tag == b"edge";
                let mut values = if is_edge {
                    self.defaults.clone()
                } else {
                    Values::default()
                };
                for (key, value) in attributes.iter() {
                    if !["source", "target"].contains(&key) && !words::is_id_or_style(key) {
                        values.set(key, value);
                    }
                }
                self.item = Some(OpenItem {
                    line,
                    is_edge,
                    attributes: attributes.clone(),
                    values,
                });
            }
            b"attvalue" => self.set_value(
                attributes.get("for"),
                attributes.get("value").unwrap_or_default(),
            ),
            // yEd and Gephi each have a tag for where a node is drawn.
            b"Geometry" | b"position" => {
                for axis in ["x", "y"] {
                    self.set_value(Some(axis), attributes.get(axis).unwrap_or_default());
                }
            }
            _ => {}
        }
    }

    /// Reads the content of a tag that has no tags inside it.
    fn add_text(&mut self, tag: &[u8], attributes: &Values, text: &str) {
        match (tag, &self.edge_key) {
            (b"data", _) => self.set_value(attributes.get("key"), &unescaped(text)),
            (b"default", Some(name))
                if words::is_number(text.trim()) && text.len() < MAX_DEFAULT_BYTES =>
            {
                self.defaults.set(name, text);
            }
            _ => {}
        }
    }

    fn set_value(&mut self, key: Option<&str>, value: &str) {
        if let (Some(item), Some(key)) = (&mut self.item, key) {
            let name = self.key_names.get(key).map_or(key, String::as_str);
            if !words::is_id_or_style(name) && !value.trim().is_empty() {
                item.values.set(name, value);
            }
        }
    }

    fn close(&mut self, tag: &[u8]) {
        if tag != b"node" && tag != b"edge" {
            return;
        }
        let Some(OpenItem {
            line,
            is_edge,
            attributes,
            values,
        }) = self.item.take()
        else {
            return;
        };
        let attribute = |name| attributes.get(name).unwrap_or_default();
        if is_edge {
            let mut edge = ListedEdge::new(line, attribute("source"), attribute("target"), values);
            edge.direction = attributes
                .iter()
                .filter(|(key, _)| ["directed", "type"].contains(key))
                .find_map(|(key, value)| words::direction_of_value(key, value));
            self.listing.add_edge(edge);
        } else {
            self.listing
                .add_node(ListedNode::new(line, attribute("id")).with_values(&values));
        }
    }
}
