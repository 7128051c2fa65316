//! What the custom properties of a tile, object, layer or entity say about it.

use std::{
    collections::HashSet,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash},
    rc::Rc,
};

use super::{
    marks::{Guess, Mark, MarkId, Marks},
    words::{self, Role},
};
use crate::formats::input::excerpt;

#[derive(Clone)]
pub(super) struct Property {
    /// Stands for its name and those of the properties round it, which together can be very long.
    path: u64,
    meaning: Rc<Meaning>,
}

#[derive(Default)]
struct Meaning {
    /// What to call it in a notice.
    label: String,
    blocks: Option<bool>,
    mark: Option<Mark>,
    cost: Option<f64>,
    role: Option<Role>,
    collectable: bool,
}

impl Property {
    /// Nothing, unless it is a cost, a truth value or a name.
    pub fn new(name: &str, value: &str) -> Option<Self> {
        let meaning = if let Some(cost) = value
            .trim()
            .parse()
            .ok()
            .filter(|_| words::names_cost(name))
        {
            Meaning {
                label: excerpt(name),
                cost: Some(cost).filter(|cost: &f64| !cost.is_nan()),
                ..Meaning::default()
            }
        } else if let Some(truth) = words::truth(value) {
            let (label, blocks) = (excerpt(name), words::property_blocks(name, value));
            let called = if truth {
                label.clone()
            } else {
                format!("{label}=false")
            };
            let mark = Mark::new(
                "the property",
                called,
                Guess::Unlisted.yes_or(blocks == Some(true)),
            );
            let mark = (truth || blocks == Some(true)).then(|| mark.within("property"));
            Meaning {
                label,
                blocks,
                mark,
                collectable: truth && words::names_collectable(name),
                ..Meaning::default()
            }
        } else if ["name", "type"]
            .iter()
            .any(|key| name.eq_ignore_ascii_case(key))
        {
            let label = excerpt(value);
            let guess = Guess::Unlisted.yes_or(words::is_called_wall(&label));
            let mark = (!label.is_empty())
                .then(|| Mark::new("things named", label.clone(), guess).within("name"));
            let (role, collectable) = (words::role(&label), words::names_collectable(&label));
            Meaning {
                label,
                mark,
                role,
                collectable,
                ..Meaning::default()
            }
        } else {
            return None;
        };
        Some(Self {
            path: hash(name),
            meaning: Rc::new(meaning),
        })
    }

    /// Makes it a member of the property called `owner`.
    pub fn nest_in(&mut self, owner: &str) {
        self.path = hash((owner, self.path));
    }
}

fn hash(path: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(path)
}

#[derive(Clone, Default)]
pub(super) struct Properties {
    /// Its own before those that it inherits.
    pub list: Rc<[Property]>,
    /// Whether they say that their owner blocks, say that it does not, or say nothing about it.
    pub blocks: Option<bool>,
}

impl Properties {
    pub fn new(list: Vec<Property>) -> Self {
        Self {
            blocks: list
                .iter()
                .filter_map(|property| property.meaning.blocks)
                .max(),
            list: list.into(),
        }
    }

    /// These, and those of `inherited` that they do not override.
    pub fn over(&self, inherited: &Self) -> Self {
        if self.list.is_empty() || inherited.list.is_empty() {
            return if self.list.is_empty() {
                inherited
            } else {
                self
            }
            .clone();
        }
        let own: HashSet<_> = self.list.iter().map(|property| property.path).collect();
        let kept = inherited
            .list
            .iter()
            .filter(|property| !own.contains(&property.path));
        Self {
            list: self.list.iter().chain(kept).cloned().collect(),
            blocks: self.blocks.or(inherited.blocks),
        }
    }

    fn meanings(&self) -> impl Iterator<Item = &Meaning> {
        self.list.iter().map(|property| &*property.meaning)
    }

    pub fn passable(&self) -> bool {
        self.blocks == Some(false)
    }

    /// With the property's name.
    pub fn cost(&self) -> Option<(f64, &str)> {
        self.meanings()
            .find_map(|meaning| Some((meaning.cost?, &*meaning.label)))
    }

    /// With the name that gives it.
    pub fn role(&self) -> Option<(Role, String)> {
        self.meanings()
            .find_map(|meaning| Some((meaning.role?, meaning.label.clone())))
    }

    /// The word that makes their owner a collectable, if one does.
    pub fn collectable(&self) -> Option<&str> {
        self.meanings()
            .find(|meaning| meaning.collectable)
            .map(|meaning| &*meaning.label)
    }

    pub fn marks(&self) -> impl Iterator<Item = Mark> {
        self.meanings().filter_map(|meaning| meaning.mark.clone())
    }

    /// Adds their marks and their owner's `others`. A false `solid` beats every guess, but not the user's choice of
    /// something else that the owner has.
    pub fn add_marks(
        &self,
        others: impl IntoIterator<Item = Mark>,
        marks: &mut Marks,
    ) -> Vec<MarkId> {
        let all = self.marks().chain(others);
        all.filter(|mark| !(self.passable() && mark.guess >= Guess::Maybe))
            .map(|mark| marks.add(mark))
            .collect()
    }
}
