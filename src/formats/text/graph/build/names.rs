//! Choosing what to call the nodes, in a file that gives each both an id and a label.
//!
//! In `n1 [label="Arad"]` the label is the name that people know. In `Arad [label="h = 366"]` the id
//! is.

use std::collections::{HashMap, HashSet};

use crate::{
    board::graph::{check_name, tidy_name},
    formats::text::{
        graph::{listing::Listing, words::without_point_zero},
        notes::ReadNotes,
    },
};

/// Replaces the ids with the labels, if those make better names. `asked_for` are the names that the
/// user gave, which settle it if only one kind has them all.
pub(super) fn use_labels(listing: &mut Listing, asked_for: &[String], notes: &mut ReadNotes) {
    let mut ids = listing.ids();
    ids.extend(listing.nodes.iter().map(|node| node.id.clone()));
    let mut label_of = HashMap::new();
    for id in ids.iter().filter(|id| without_point_zero(id) != *id) {
        label_of.insert(id.clone(), without_point_zero(id).to_owned());
    }
    for node in &listing.nodes {
        if let Some(label) = node.label.as_deref().map(tidy_name)
            && label != node.id
            && check_name(&label).is_ok()
        {
            label_of.insert(node.id.clone(), label);
        }
    }
    if label_of.is_empty() {
        return;
    }
    let labels: HashSet<_> = ids
        .iter()
        .map(|id| label_of.get(id).unwrap_or(id))
        .collect();
    if labels.len() < ids.len() {
        return;
    }

    let ids_fit = asked_for.iter().all(|name| ids.contains(name));
    let labels_fit = asked_for.iter().all(|name| labels.contains(name));
    let ids_are_counted = label_of
        .keys()
        .all(|id| id.ends_with(|last: char| last.is_ascii_digit()));
    let prefers_labels = listing.prefers_labels || ids_are_counted;
    // A user who types `1` means the node that is shown as `1`, if both kinds have that name.
    let takes_labels = if ids_fit == labels_fit {
        prefers_labels
    } else {
        labels_fit
    };
    if !takes_labels {
        return;
    }

    let rename = |id: &mut String| {
        if let Some(label) = label_of.get(id) {
            id.clone_from(label);
        }
    };
    for edge in &mut listing.edges {
        rename(&mut edge.from);
        rename(&mut edge.to);
    }
    for node in &mut listing.nodes {
        rename(&mut node.id);
    }
    listing.ends.iter_mut().flatten().for_each(rename);
    if listing.nodes.iter().any(|node| node.label.is_some()) {
        notes.add("the nodes are named by their labels");
    }
}
