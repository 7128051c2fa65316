//! Which key does what.
//!
//! Each mode adds its own keys to one table. The help sheet is printed from the same table, so it
//! cannot get out of date.
//!
//! A *chord* is a key with its modifiers, written in lower case: `"space"`, `"ctrl+shift+z"`.

use bevy::prelude::*;

use super::action::Action;

/// The arrow keys, in the order that [`Binding::direction_keys`] takes.
pub const ARROWS: [&str; 4] = ["up", "left", "down", "right"];
/// The letters that games use as arrow keys, in the same order.
pub const WASD: [&str; 4] = ["w", "a", "s", "d"];
/// The chord that is sent when Shift is released.
pub const SHIFT_UP: &str = "shift released";

/// Up, left, down and right on the board, whose rows count downward.
const DIRECTIONS: [IVec2; 4] = [IVec2::NEG_Y, IVec2::NEG_X, IVec2::Y, IVec2::X];

/// One row of the help sheet, with the keys that it describes.
pub struct Binding {
    /// The keys as the help sheet names them, such as "Ctrl+Z, Ctrl+Y".
    pub shown: &'static str,
    /// What they do, such as "Undo, redo".
    pub about: &'static str,
    keys: Vec<KeyAction>,
}

struct KeyAction {
    chord: &'static str,
    action: Action,
}

/// Starts a [`Binding`] that has no keys yet: `bind("Space", "Play").key(&["space"], Play)`.
pub fn bind(shown: &'static str, about: &'static str) -> Binding {
    Binding {
        shown,
        about,
        keys: Vec::new(),
    }
}

impl Binding {
    /// Makes each of `chords` perform `action`.
    pub fn key(mut self, chords: &[&'static str], action: impl Into<Action>) -> Self {
        let action = action.into();
        for &chord in chords {
            self.keys.push(KeyAction {
                chord,
                action: action.clone(),
            });
        }
        self
    }

    /// Adds four keys, for up, left, down and right. `action_for` is given each one's direction.
    pub fn direction_keys<A: Into<Action>>(
        mut self,
        chords: [&'static str; 4],
        action_for: impl Fn(IVec2) -> A,
    ) -> Self {
        for (chord, direction) in chords.into_iter().zip(DIRECTIONS) {
            self = self.key(&[chord], action_for(direction));
        }
        self
    }
}

/// The keys under one heading of the help sheet. They are switched on and off together.
pub struct KeyGroup {
    pub name: &'static str,
    pub bindings: Vec<Binding>,
    is_active: Box<dyn Fn(&World) -> bool + Send + Sync>,
}

/// All the game's keys, in the order in which they were added.
#[derive(Resource, Default)]
pub struct Keymap(pub Vec<KeyGroup>);

impl Keymap {
    /// Adds a group of keys that work whenever `is_active` returns true.
    pub fn add(
        app: &mut App,
        name: &'static str,
        is_active: impl Fn(&World) -> bool + Send + Sync + 'static,
        bindings: Vec<Binding>,
    ) {
        let group = KeyGroup {
            name,
            bindings,
            is_active: Box::new(is_active),
        };
        app.world_mut().resource_mut::<Self>().0.push(group);
    }

    /// Returns what `chord` does at this moment. If two active groups have it, the one that was
    /// added last wins. That lets a mode give a general key a meaning of its own.
    pub fn find(world: &World, chord: &str) -> Option<Action> {
        let Self(groups) = world.resource::<Self>();
        for group in groups.iter().rev() {
            if !(group.is_active)(world) {
                continue;
            }
            for binding in &group.bindings {
                if let Some(key) = binding.keys.iter().find(|key| key.chord == chord) {
                    return Some(key.action.clone());
                }
            }
        }
        None
    }
}
