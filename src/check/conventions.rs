//! Courses differ: one allows a diagonal step past a corner, and another lists a path from its far
//! end. Such a choice is a *convention*, and no mistake. This file says what the choices are, and
//! `fit.rs` finds those that a search has made.

use super::{notation::PrintedPos, trial::Trial};
use crate::{Corners, Moves, Options};

/// Which steps are allowed, and what they cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct MoveRules {
    pub moves: Moves,
    pub corners: Corners,
    /// `None` is √2.
    pub diagonal_cost: Option<f64>,
}

impl MoveRules {
    /// The rules under which the most paths are legal.
    pub(super) const LOOSEST: Self = Self {
        moves: Moves::Eight,
        corners: Corners::Always,
        diagonal_cost: None,
    };

    pub(crate) fn of(options: &Options) -> Self {
        Self {
            moves: options.moves,
            corners: options.corners,
            diagonal_cost: options.diagonal_cost,
        }
    }

    pub(crate) fn options(self) -> Options {
        Options {
            moves: self.moves,
            corners: self.corners,
            diagonal_cost: self.diagonal_cost,
            ..Options::default()
        }
    }

    pub(crate) fn has_diagonals(self) -> bool {
        self.moves == Moves::Eight
    }

    pub(crate) fn diagonal_length(self) -> f64 {
        self.diagonal_cost.unwrap_or(std::f64::consts::SQRT_2)
    }

    /// These rules with each cost that courses give a diagonal, beginning with their own.
    pub(super) fn with_each_diagonal_cost(self) -> Vec<Self> {
        let mut all = vec![self];
        for diagonal_cost in [None, Some(1.0), Some(1.4), Some(1.5), Some(2.0)] {
            if self.has_diagonals() && diagonal_cost != self.diagonal_cost {
                all.push(Self {
                    diagonal_cost,
                    ..self
                });
            }
        }
        all
    }
}

/// One way in which a search may write every path differently from the protocol. They are listed in
/// the order in which they are undone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathQuirk {
    RowFirst,
    FromTheBone,
    /// This is a mistake, but one that can be undone to see what lies behind it.
    RepeatsAPlace,
    WithoutTheCat,
    /// So is this.
    WithoutTheBone,
}

impl PathQuirk {
    pub(super) const ALL: [Self; 5] = [
        Self::RowFirst,
        Self::FromTheBone,
        Self::RepeatsAPlace,
        Self::WithoutTheCat,
        Self::WithoutTheBone,
    ];

    pub(crate) fn is_mistake(self) -> bool {
        matches!(self, Self::RepeatsAPlace | Self::WithoutTheBone)
    }

    /// Changes `path` into what a search without this quirk would have written.
    pub(super) fn undo(self, path: &mut Vec<PrintedPos>, trial: &Trial) {
        let cat = trial.cat.into();
        let bone = trial.bone.into();
        match self {
            Self::RowFirst => {
                for place in path {
                    *place = place.transposed();
                }
            }
            Self::FromTheBone => path.reverse(),
            Self::RepeatsAPlace => path.dedup(),
            Self::WithoutTheCat if path.first() != Some(&cat) => path.insert(0, cat),
            Self::WithoutTheBone if path.last() != Some(&bone) => path.push(bone),
            Self::WithoutTheCat | Self::WithoutTheBone => {}
        }
    }
}

/// All that must be known about a search to judge its answers.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Conventions {
    pub rules: MoveRules,
    /// In the order of [`PathQuirk::ALL`].
    pub quirks: Vec<PathQuirk>,
    /// A search may write its steps with the row first, and its path not.
    pub has_steps_row_first: bool,
}

impl Conventions {
    pub(crate) fn has(&self, quirk: PathQuirk) -> bool {
        self.quirks.contains(&quirk)
    }

    pub(super) fn with_rules(&self, rules: MoveRules) -> Self {
        Self {
            rules,
            ..self.clone()
        }
    }

    pub(super) fn without(&self, quirk: PathQuirk) -> Self {
        let mut changed = self.clone();
        changed.quirks.retain(|&other| other != quirk);
        changed
    }

    /// The path that the search meant: from the cat to the bone, and with x before y.
    pub(super) fn meant_path(&self, written: &[PrintedPos], trial: &Trial) -> Vec<PrintedPos> {
        let mut path = written.to_vec();
        for quirk in &self.quirks {
            quirk.undo(&mut path, trial);
        }
        path
    }
}

/// A convention that the person who checks may insist on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Moves,
    Corners,
    DiagonalCost,
    /// The path is written as the protocol says.
    PathFormat,
}

/// What a search is held to. In all else it may follow its own conventions.
#[derive(Clone, Debug)]
pub(crate) struct Requirements {
    /// The rules of the flags, with the default for each that is not given.
    pub rules: MoveRules,
    pub held: Vec<Rule>,
}

impl Requirements {
    /// Requirements that leave a search no choice.
    pub(crate) fn strict(rules: MoveRules) -> Self {
        Self {
            rules,
            held: vec![
                Rule::Moves,
                Rule::Corners,
                Rule::DiagonalCost,
                Rule::PathFormat,
            ],
        }
    }

    pub(crate) fn holds(&self, rule: Rule) -> bool {
        self.held.contains(&rule)
    }

    pub(super) fn allows(&self, quirk: PathQuirk) -> bool {
        !quirk.is_mistake() && !self.holds(Rule::PathFormat)
    }

    /// A search's own conventions, changed where they are not allowed.
    pub(super) fn imposed_on(&self, own: &Conventions) -> Conventions {
        let mut imposed = own.clone();
        imposed.quirks.retain(|&quirk| self.allows(quirk));
        if self.holds(Rule::Moves) {
            imposed.rules.moves = self.rules.moves;
        }
        if self.holds(Rule::Corners) {
            imposed.rules.corners = self.rules.corners;
        }
        if self.holds(Rule::DiagonalCost) {
            imposed.rules.diagonal_cost = self.rules.diagonal_cost;
        }
        imposed
    }
}
