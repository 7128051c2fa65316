//! The ways in which the rest of the game can ask for the player's map to be changed.

use std::{
    mem::{self, Discriminant},
    path::PathBuf,
};

use bevy::prelude::*;

use super::graph::GraphEdit;
use crate::game::base::gui::Panel;
use crate::{Options, Pos, formats::NodeTable};

#[derive(Event, Clone)]
pub enum Edit {
    /// Begins a stroke. Without one, a drag does nothing.
    Press(Pos),
    Drag(IVec2),
    Release,
    /// A click on no tile. Beside a graph's nodes, it picks an edge or adds a node.
    ClickBeside(IVec2),
    /// Puts the one bone here, or adds one more.
    Bone {
        at: Pos,
        another: bool,
    },
    Cat(Pos),
    /// Changes the selected node or edge of a graph.
    Graph(GraphEdit),
    /// Gives a graph's nodes their H or their positions.
    AddNodeTable(NodeTable),
    Undo,
    Redo,
    Resize {
        width: u32,
        height: u32,
    },
    Options(Options),
    Title(String),
    /// The player has stopped typing into a field, or has let go of a slider.
    EndEntry,
}

/// The map has been written to this file.
#[derive(Event)]
pub struct MapSaved(pub PathBuf);

/// A value that the player types or drags, and that therefore changes many times in a row. Such a
/// run of changes is an *entry*, and is one undo step.
#[derive(PartialEq)]
pub(super) enum MapField {
    Title,
    Graph(Discriminant<GraphEdit>),
    /// The keys of the options that change.
    Options(Vec<&'static str>),
}

/// For a panel whose widgets have changed a copy of the map's options. Each click, and each drag of
/// a slider, becomes one undo step.
pub fn send_options(panel: &mut Panel, changed: Options, present: &Options) {
    panel.send_if(changed != *present, Edit::Options(changed));
    let is_let_go = panel.gui.input(|input| input.pointer.any_released());
    panel.send_if(is_let_go, Edit::EndEntry);
}

impl Edit {
    /// The field that this edit comes from, if any. `present` are the map's options before it.
    pub(super) fn field(&self, present: &Options) -> Option<MapField> {
        match self {
            Self::Title(_) => Some(MapField::Title),
            Self::Graph(
                edit @ (GraphEdit::Name(_) | GraphEdit::Estimate(_) | GraphEdit::Cost(_)),
            ) => Some(MapField::Graph(mem::discriminant(edit))),
            Self::Options(options) => Some(MapField::Options(differing_keys(present, options))),
            _ => None,
        }
    }
}

fn differing_keys(one: &Options, other: &Options) -> Vec<&'static str> {
    let value = |options: &Options, key| {
        let mut changes = options.changes().into_iter();
        changes.find(|&(changed, _)| changed == key)
    };
    Options::KEYS
        .iter()
        .copied()
        .filter(|&key| value(one, key) != value(other, key))
        .collect()
}
