//! Decides which things in a level are its walls.
//!
//! Designers mark walls in many ways: with a layer, a property, a class or a tag. While a level is
//! read, each such thing becomes a *candidate*, and every tile and object keeps a list of the
//! candidates that apply to it. Afterwards some candidates are chosen, by a guess or by the user's
//! `--walls`. Whatever has a chosen candidate is a wall.

use std::collections::HashMap;

use super::{limits::TOO_MANY_PARTS, lists::quoted_list};
use crate::formats::{Layer, NO_WALLS, ReadError};

/// More layers and values than anyone could choose among.
const MAX_LISTED: usize = 10_000;
/// The limit on all candidates, whether they are listed or not.
const MAX_CANDIDATES: usize = 5 * MAX_LISTED;

/// An index into [`WallCandidates`].
pub(super) type CandidateId = usize;

/// How likely a candidate is to mean a wall, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum WallGuess {
    /// `--walls` can name it, but it is too unlikely to offer to the user.
    Unlisted,
    /// It is offered to the user, but never guessed.
    No,
    /// It is chosen only if no candidate is a `Yes`.
    Maybe,
    Yes,
}

impl WallGuess {
    /// `Yes` if the condition holds, and otherwise this guess.
    pub fn or_yes_if(self, condition: bool) -> Self {
        if condition { Self::Yes } else { self }
    }

    /// Whether it can be chosen without the user naming it.
    pub fn is_likely(self) -> bool {
        self >= Self::Maybe
    }

    fn is_listed(self) -> bool {
        self != Self::Unlisted
    }
}

/// A layer, group, value, property, class or tag that might mean "wall".
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct WallCandidate {
    /// The words before its name in a notice, such as "layer" or "tiles tagged".
    kind: &'static str,
    pub name: String,
    /// The name to show if another candidate has the same short name. `--walls` always accepts it.
    full_name: String,
    pub guess: WallGuess,
}

impl WallCandidate {
    pub fn new(kind: &'static str, name: String, guess: WallGuess) -> Self {
        let name = if name.is_empty() {
            "(unnamed)".into()
        } else {
            name
        };
        Self {
            kind,
            full_name: name.clone(),
            name,
            guess,
        }
    }

    /// Gives it the full name `prefix:name`.
    pub fn with_prefix(self, prefix: &str) -> Self {
        Self {
            full_name: format!("{prefix}:{}", self.name),
            ..self
        }
    }
}

/// Which candidates are walls.
pub(super) struct WallChoice {
    /// Indexed by [`CandidateId`].
    chosen: Vec<bool>,
    /// The candidates to offer to the user, with the chosen ones ticked.
    pub offered: Vec<Layer>,
    /// Each chosen candidate in words, such as "layer `Walls`".
    pub descriptions: Vec<String>,
}

impl WallChoice {
    pub fn includes_any(&self, candidates: &[CandidateId]) -> bool {
        candidates.iter().any(|&id| self.chosen[id])
    }
}

/// All the candidates of a level, each once, in the order in which they were found.
#[derive(Default)]
pub(super) struct WallCandidates {
    list: Vec<WallCandidate>,
    ids: HashMap<WallCandidate, CandidateId>,
}

impl WallCandidates {
    /// Adds a candidate unless an equal one is known, and returns its id.
    pub fn add(&mut self, candidate: WallCandidate) -> CandidateId {
        if self.list.len() > MAX_CANDIDATES {
            // `choose` will refuse the map, so nothing more is kept and any id will do.
            return 0;
        }
        *self.ids.entry(candidate).or_insert_with_key(|candidate| {
            self.list.push(candidate.clone());
            self.list.len() - 1
        })
    }

    pub fn guess(&self, id: CandidateId) -> WallGuess {
        self.list[id].guess
    }

    /// Chooses the candidates that `wanted` names. If it is empty, chooses the most likely ones.
    pub fn choose(&self, wanted: &[String]) -> Result<WallChoice, ReadError> {
        let guesses = self.list.iter().map(|candidate| candidate.guess);
        let listed = guesses.filter(|guess| guess.is_listed()).count();
        if listed > MAX_LISTED || self.list.len() > MAX_CANDIDATES {
            return Err(ReadError::new(TOO_MANY_PARTS));
        }
        let names = self.distinct_names();
        if wanted.is_empty() {
            return Ok(self.to_choice(names, self.most_likely()));
        }
        let mut chosen = vec![false; self.list.len()];
        for name in wanted {
            let found = self.find(name, &names);
            if found.is_empty() && name.trim().to_lowercase() != NO_WALLS {
                let nothing = self.to_choice(names, vec![false; self.list.len()]);
                return Err(ReadError::new(format!(
                    "there is no layer or value `{name}`; --walls can name {}",
                    list_layers(&nothing.offered)
                )));
            }
            for id in found {
                chosen[id] = true;
            }
        }
        Ok(self.to_choice(names, chosen))
    }

    /// Marks every `Yes`, or every `Maybe` if there is no `Yes`.
    fn most_likely(&self) -> Vec<bool> {
        let guesses = || self.list.iter().map(|candidate| candidate.guess);
        let best = WallGuess::Maybe.or_yes_if(guesses().any(|guess| guess == WallGuess::Yes));
        guesses().map(|guess| guess == best).collect()
    }

    /// The one candidate that is shown with exactly this name. Failing that, all that have the name
    /// in any form.
    fn find(&self, wanted: &str, distinct_names: &[String]) -> Vec<CandidateId> {
        if let Some(exact) = distinct_names.iter().position(|name| name == wanted) {
            return vec![exact];
        }
        let wanted = wanted.trim().to_lowercase();
        let mut found = Vec::new();
        for (id, candidate) in self.list.iter().enumerate() {
            let names = [&distinct_names[id], &candidate.name, &candidate.full_name];
            if names.iter().any(|name| name.to_lowercase() == wanted) {
                found.push(id);
            }
        }
        found
    }

    fn to_choice(&self, distinct_names: Vec<String>, chosen: Vec<bool>) -> WallChoice {
        let mut offered = Vec::new();
        let mut descriptions = Vec::new();
        for (id, name) in distinct_names.into_iter().enumerate() {
            let candidate = &self.list[id];
            let blocks = chosen[id];
            if blocks {
                descriptions.push(format!("{} `{name}`", candidate.kind));
            }
            if blocks || candidate.guess.is_listed() {
                offered.push(Layer { name, blocks });
            }
        }
        WallChoice {
            chosen,
            offered,
            descriptions,
        }
    }

    /// A different name for each candidate, so that a list of ticked names means exactly those
    /// candidates.
    fn distinct_names(&self) -> Vec<String> {
        let mut short_name_counts: HashMap<&str, usize> = HashMap::new();
        for candidate in &self.list {
            *short_name_counts.entry(&candidate.name).or_default() += 1;
        }
        let mut times_given: HashMap<&str, usize> = HashMap::new();
        let mut names = Vec::new();
        for candidate in &self.list {
            let name = if short_name_counts[&*candidate.name] > 1 {
                &candidate.full_name
            } else {
                &candidate.name
            };
            // Two layers can share even their full name. The later ones are numbered.
            let count = times_given.entry(name).or_default();
            *count += 1;
            if *count == 1 {
                names.push(name.clone());
            } else {
                names.push(format!("{name} ({count})"));
            }
        }
        names
    }
}

/// The names that `--walls` can be given, for a message.
pub(super) fn list_layers(layers: &[Layer]) -> String {
    if layers.is_empty() {
        format!("only `{NO_WALLS}`")
    } else {
        quoted_list(layers.iter().map(|layer| &layer.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_candidates_are_refused_without_being_kept() {
        let mut candidates = WallCandidates::default();
        for number in 0..MAX_CANDIDATES + 100 {
            let name = number.to_string();
            candidates.add(WallCandidate::new("class", name, WallGuess::Unlisted));
        }
        assert_eq!(candidates.list.len(), MAX_CANDIDATES + 1);
        assert_eq!(
            candidates.choose(&[]).err(),
            Some(ReadError::new(TOO_MANY_PARTS))
        );
    }
}
