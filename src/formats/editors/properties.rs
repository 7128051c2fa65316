//! Works out what the custom properties of a tile, object, layer or entity say about walking on it.
//!
//! One property can be inherited by thousands of objects. So its meaning is worked out once, when
//! it is read, and is then shared.

use std::{
    collections::HashSet,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash},
    rc::Rc,
};

use super::{
    names::{self, Endpoint, EndpointKind},
    walls::{CandidateId, WallCandidate, WallCandidates, WallGuess},
};
use crate::formats::input::excerpt;

/// A custom property that could matter to a board. It is cheap to clone.
#[derive(Clone)]
pub(super) struct Property {
    /// A hash of its name and the names of the properties that it is nested in, which together can
    /// be very long. A property overrides an inherited one with the same hash.
    path_hash: u64,
    meaning: Rc<PropertyMeaning>,
}

impl Property {
    /// Returns `None` unless the property is a cost, is true or false, or gives its owner a name.
    pub fn new(name: &str, value: &str) -> Option<Self> {
        let meaning = if let Ok(cost) = value.trim().parse()
            && names::is_cost(name)
        {
            PropertyMeaning::of_cost(name, cost)
        } else if let Some(is_true) = names::parse_bool(value) {
            PropertyMeaning::of_bool(name, is_true, names::property_blocks(name, value))
        } else if name.eq_ignore_ascii_case("name") || name.eq_ignore_ascii_case("type") {
            PropertyMeaning::of_name(value)
        } else {
            return None;
        };
        Some(Self {
            path_hash: hash(name),
            meaning: Rc::new(meaning),
        })
    }

    /// Makes it a member of the property called `parent`.
    pub fn nest_in(&mut self, parent: &str) {
        self.path_hash = hash((parent, self.path_hash));
    }
}

fn hash(path: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(path)
}

/// What one property says about its owner.
#[derive(Default)]
struct PropertyMeaning {
    /// What to call the property in a notice.
    label: String,
    blocks: Option<bool>,
    candidate: Option<WallCandidate>,
    cost: Option<f64>,
    endpoint: Option<EndpointKind>,
    is_collectable: bool,
}

impl PropertyMeaning {
    fn of_cost(name: &str, cost: f64) -> Self {
        Self {
            label: excerpt(name),
            cost: (!cost.is_nan()).then_some(cost),
            ..Self::default()
        }
    }

    fn of_bool(name: &str, is_true: bool, blocks: Option<bool>) -> Self {
        let label = excerpt(name);
        let says_wall = blocks == Some(true);
        // `--walls` can name any true property. A false one is a candidate only if it means a wall,
        // as `walkable` does.
        let candidate_name = if is_true {
            Some(label.clone())
        } else if says_wall {
            Some(format!("{label}=false"))
        } else {
            None
        };
        let guess = WallGuess::Unlisted.or_yes_if(says_wall);
        Self {
            label,
            blocks,
            candidate: candidate_name.map(|name| {
                WallCandidate::new("the property", name, guess).with_prefix("property")
            }),
            is_collectable: is_true && names::is_collectable(name),
            ..Self::default()
        }
    }

    /// For a property called `name` or `type`, whose value is a name for its owner.
    fn of_name(value: &str) -> Self {
        let label = excerpt(value);
        let candidate = if label.is_empty() {
            None
        } else {
            let guess = WallGuess::Unlisted.or_yes_if(names::is_wall_object(&label));
            Some(WallCandidate::new("things named", label.clone(), guess).with_prefix("name"))
        };
        Self {
            candidate,
            endpoint: names::endpoint_kind(&label),
            is_collectable: names::is_collectable(&label),
            label,
            ..Self::default()
        }
    }
}

/// A cost, and the name of the property that gives it.
pub(super) struct CostProperty<'a> {
    pub name: &'a str,
    pub cost: f64,
}

/// All the properties of one owner. It is cheap to clone.
#[derive(Clone, Default)]
pub(super) struct Properties {
    /// The owner's own properties come before those that it inherits.
    pub list: Rc<[Property]>,
    /// Whether they say that their owner blocks the way. `None` means that they say nothing about
    /// that.
    pub blocks: Option<bool>,
}

impl Properties {
    pub fn new(list: Vec<Property>) -> Self {
        // If they disagree, the owner blocks: `true` is greater than `false`.
        let opinions = list.iter().filter_map(|property| property.meaning.blocks);
        Self {
            blocks: opinions.max(),
            list: list.into(),
        }
    }

    /// These properties, followed by those of `defaults` that they do not override.
    pub fn inheriting(&self, defaults: &Self) -> Self {
        if self.list.is_empty() {
            return defaults.clone();
        }
        if defaults.list.is_empty() {
            return self.clone();
        }
        let own: HashSet<_> = self.list.iter().map(|own| own.path_hash).collect();
        let inherited = defaults
            .list
            .iter()
            .filter(|default| !own.contains(&default.path_hash));
        Self {
            list: self.list.iter().chain(inherited).cloned().collect(),
            blocks: self.blocks.or(defaults.blocks),
        }
    }

    fn meanings(&self) -> impl Iterator<Item = &PropertyMeaning> {
        self.list.iter().map(|property| &*property.meaning)
    }

    /// Whether they say outright that their owner is not a wall, as a false `solid` does.
    pub fn say_passable(&self) -> bool {
        self.blocks == Some(false)
    }

    pub fn cost(&self) -> Option<CostProperty<'_>> {
        self.meanings().find_map(|meaning| {
            Some(CostProperty {
                name: &meaning.label,
                cost: meaning.cost?,
            })
        })
    }

    pub fn endpoint(&self) -> Option<Endpoint> {
        self.meanings().find_map(|meaning| {
            Some(Endpoint {
                kind: meaning.endpoint?,
                name: meaning.label.clone(),
            })
        })
    }

    /// The name that makes their owner a collectable, if one does.
    pub fn collectable_name(&self) -> Option<&str> {
        self.meanings()
            .find(|meaning| meaning.is_collectable)
            .map(|meaning| &*meaning.label)
    }

    pub fn candidates(&self) -> impl Iterator<Item = WallCandidate> {
        self.meanings()
            .filter_map(|meaning| meaning.candidate.clone())
    }

    /// Adds their candidates, and their owner's `others`, to `all`. Returns the ones that apply to
    /// the owner.
    ///
    /// A false `solid` overrides every guess, but the user can still choose something else that the
    /// owner has.
    pub fn add_candidates(
        &self,
        others: impl IntoIterator<Item = WallCandidate>,
        all: &mut WallCandidates,
    ) -> Vec<CandidateId> {
        let mut ids = Vec::new();
        for candidate in self.candidates().chain(others) {
            let is_overridden = self.say_passable() && candidate.guess.is_likely();
            if !is_overridden {
                ids.push(all.add(candidate));
            }
        }
        ids
    }
}
