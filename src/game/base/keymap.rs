//! Which key does what. Each mode adds its own, and the help sheet is printed from the same table.

use bevy::prelude::*;

use super::action::Action;

pub const ARROWS: [&str; 4] = ["up", "left", "down", "right"];
pub const WASD: [&str; 4] = ["w", "a", "s", "d"];
/// Stands for letting go of Shift.
pub const SHIFT_UP: &str = "shift released";

/// A row of the help sheet.
pub struct Binding {
    pub shown: &'static str,
    pub about: &'static str,
    keys: Vec<(&'static str, Action)>,
}

pub fn bind(shown: &'static str, about: &'static str) -> Binding {
    Binding {
        shown,
        about,
        keys: Vec::new(),
    }
}

impl Binding {
    /// Gives `action` to each of `chords`, such as `"ctrl+z"`.
    pub fn key(mut self, chords: &[&'static str], action: impl Into<Action>) -> Self {
        let action = action.into();
        self.keys
            .extend(chords.iter().map(|&chord| (chord, action.clone())));
        self
    }

    /// Four keys, for up, left, down and right.
    pub fn ways<A: Into<Action>>(
        mut self,
        chords: [&'static str; 4],
        action: impl Fn(IVec2) -> A,
    ) -> Self {
        let ways = [IVec2::NEG_Y, IVec2::NEG_X, IVec2::Y, IVec2::X];
        self.keys
            .extend(chords.into_iter().zip(ways.map(|way| action(way).into())));
        self
    }
}

pub struct KeyGroup {
    pub name: &'static str,
    pub bindings: Vec<Binding>,
    works: Box<dyn Fn(&World) -> bool + Send + Sync>,
}

#[derive(Resource, Default)]
pub struct Keymap(pub Vec<KeyGroup>);

impl Keymap {
    /// Adds keys that work whenever `works` says so. A key bound twice takes the meaning that was added last.
    pub fn add(
        app: &mut App,
        name: &'static str,
        works: impl Fn(&World) -> bool + Send + Sync + 'static,
        bindings: Vec<Binding>,
    ) {
        app.world_mut().resource_mut::<Self>().0.push(KeyGroup {
            name,
            bindings,
            works: Box::new(works),
        });
    }

    pub fn find(world: &World, chord: &str) -> Option<Action> {
        let groups = world
            .resource::<Self>()
            .0
            .iter()
            .rev()
            .filter(|group| (group.works)(world));
        let mut keys = groups
            .flat_map(|group| &group.bindings)
            .flat_map(|binding| &binding.keys);
        keys.find(|(key, _)| *key == chord)
            .map(|(_, action)| action.clone())
    }
}
