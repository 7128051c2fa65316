//! The things in a level that could be its walls, and the choice among them.

use std::collections::HashMap;

use super::tree::TOO_MANY_PARTS;
use crate::formats::{Layer, NO_WALLS, ReadError};

/// More layers and values than anyone could choose among.
const MOST_LISTED: usize = 10_000;
/// Listed or not. Past this, no more are kept, since the map will be refused.
const MOST_KEPT: usize = 5 * MOST_LISTED;

/// An index into [`Marks`].
pub(super) type MarkId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Guess {
    /// `--walls` can name it, but it is too unlikely to list.
    Unlisted,
    No,
    /// Taken if nothing better is there.
    Maybe,
    Yes,
}

impl Guess {
    pub fn yes_or(self, yes: bool) -> Self {
        if yes { Self::Yes } else { self }
    }
}

/// A layer, a group, a value, a property or a class.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Mark {
    /// For a notice: "layer", "tiles with the property".
    pub what: &'static str,
    pub name: String,
    /// Its name where others share the short one. `--walls` always takes it.
    pub full_name: String,
    pub guess: Guess,
}

impl Mark {
    pub fn new(what: &'static str, name: String, guess: Guess) -> Self {
        let name = if name.is_empty() {
            "(unnamed)".into()
        } else {
            name
        };
        Self {
            what,
            full_name: name.clone(),
            name,
            guess,
        }
    }

    pub fn within(self, owner: &str) -> Self {
        Self {
            full_name: format!("{owner}:{}", self.name),
            ..self
        }
    }
}

#[derive(Default)]
pub(super) struct Marks {
    list: Vec<Mark>,
    ids: HashMap<Mark, MarkId>,
}

/// Which marks block.
pub(super) struct Choice {
    pub blocks: Vec<bool>,
    /// What to offer the user.
    pub layers: Vec<Layer>,
    /// The marks that block, in words.
    pub taken: Vec<String>,
}

impl Choice {
    pub fn blocks_any(&self, marks: &[MarkId]) -> bool {
        marks.iter().any(|&mark| self.blocks[mark])
    }
}

impl Marks {
    pub fn add(&mut self, mark: Mark) -> MarkId {
        if self.list.len() > MOST_KEPT {
            return 0;
        }
        *self.ids.entry(mark).or_insert_with_key(|mark| {
            self.list.push(mark.clone());
            self.list.len() - 1
        })
    }

    pub fn is_guessed(&self, mark: MarkId) -> bool {
        self.list[mark].guess >= Guess::Maybe
    }

    /// The marks that `wanted` names or, if it is empty, the guess.
    pub fn choose(&self, wanted: &[String]) -> Result<Choice, ReadError> {
        let listed = self
            .list
            .iter()
            .filter(|mark| mark.guess > Guess::Unlisted)
            .count();
        if listed > MOST_LISTED || self.list.len() > MOST_KEPT {
            return Err(ReadError::new(TOO_MANY_PARTS));
        }
        let names = self.distinct_names();
        let best = self
            .list
            .iter()
            .map(|mark| mark.guess)
            .max()
            .unwrap_or(Guess::No)
            .max(Guess::Maybe);
        let mut blocks: Vec<_> = self
            .list
            .iter()
            .map(|mark| wanted.is_empty() && mark.guess == best)
            .collect();
        for wanted in wanted {
            let folded = wanted.trim().to_lowercase();
            let alike = |id: &MarkId| {
                [&names[*id], &self.list[*id].name, &self.list[*id].full_name]
                    .iter()
                    .any(|name| name.to_lowercase() == folded)
            };
            let found: Vec<_> = match names.iter().position(|name| name == wanted) {
                Some(exact) => vec![exact],
                None => (0..names.len()).filter(alike).collect(),
            };
            if found.is_empty() && folded != NO_WALLS {
                let offered = listing(&self.choice(names, vec![false; blocks.len()]).layers);
                return Err(ReadError::new(format!(
                    "there is no layer or value `{wanted}`; --walls can name {offered}"
                )));
            }
            for id in found {
                blocks[id] = true;
            }
        }
        Ok(self.choice(names, blocks))
    }

    fn choice(&self, names: Vec<String>, blocks: Vec<bool>) -> Choice {
        let (mut layers, mut taken) = (Vec::new(), Vec::new());
        for ((mark, name), &blocks) in self.list.iter().zip(names).zip(&blocks) {
            if blocks {
                taken.push(format!("{} `{name}`", mark.what));
            }
            if blocks || mark.guess > Guess::Unlisted {
                layers.push(Layer { name, blocks });
            }
        }
        Choice {
            blocks,
            layers,
            taken,
        }
    }

    /// A different name for each mark, so that a list of ticked names means exactly those marks.
    fn distinct_names(&self) -> Vec<String> {
        let mut sharing = HashMap::<&str, usize>::new();
        for mark in &self.list {
            *sharing.entry(&mark.name).or_default() += 1;
        }
        let mut given = HashMap::<&str, usize>::new();
        let names = self.list.iter().map(|mark| {
            if sharing[&*mark.name] > 1 {
                &mark.full_name
            } else {
                &mark.name
            }
        });
        let numbered = |name| {
            let count = given
                .entry(name)
                .and_modify(|count| *count += 1)
                .or_insert(1);
            if *count == 1 {
                name.to_owned()
            } else {
                format!("{name} ({count})")
            }
        };
        names.map(String::as_str).map(numbered).collect()
    }
}

pub(super) fn listing(layers: &[Layer]) -> String {
    let names = layers.iter().map(|layer| layer.name.as_str());
    if layers.is_empty() {
        format!("only `{NO_WALLS}`")
    } else {
        quoted(names)
    }
}

pub(super) fn quoted<'a>(names: impl Iterator<Item = &'a str>) -> String {
    joined(&names.map(|name| format!("`{name}`")).collect::<Vec<_>>())
}

/// With commas, and cut short if it is very long.
pub(super) fn joined(items: &[String]) -> String {
    match items.split_at_checked(40) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => items.join(", "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn endless_marks_are_refused_without_being_kept() {
        let mut marks = Marks::default();
        for number in 0..MOST_KEPT + 100 {
            marks.add(Mark::new("class", number.to_string(), Guess::Unlisted));
        }
        assert_eq!(marks.list.len(), MOST_KEPT + 1);
        assert_eq!(
            marks.choose(&[]).err(),
            Some(ReadError::new(TOO_MANY_PARTS))
        );
    }
}
