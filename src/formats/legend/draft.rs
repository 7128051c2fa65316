//! A legend that is still being worked out.
//!
//! A symbol keeps the first role that it is given. So the rules can run from the most certain to
//! the least, and no rule needs to know about the others.

use crate::{
    Pos,
    formats::{
        input::excerpt,
        options::ReadOptions,
        role::{Role, spelled},
        sheet::{Sheet, Symbol},
    },
};

/// The roles that a sheet's symbols have been given so far.
pub(in crate::formats) struct Draft<'a> {
    pub sheet: &'a Sheet,
    /// Indexed by a symbol's id.
    roles: Vec<Option<Role>>,
    /// The number that `--wall` gives.
    pub(super) wall_number: Option<f64>,
    /// The sheet was read as a matrix of numbers.
    pub(super) is_matrix: bool,
    pub(super) notices: Vec<String>,
}

impl<'a> Draft<'a> {
    /// Starts from the user's legend.
    pub(super) fn new(sheet: &'a Sheet, options: &ReadOptions) -> Self {
        let mut draft = Self {
            sheet,
            roles: vec![None; sheet.id_count],
            wall_number: options.wall.map(f64::from),
            is_matrix: false,
            notices: Vec::new(),
        };
        // A later flag overrides an earlier one, so they are applied from last to first.
        let mut inexact = Vec::new();
        for meaning in options.legend.iter().rev() {
            for text in meaning.symbols.iter().rev() {
                match draft.find(text) {
                    Some(symbol) => draft.decide(symbol, meaning.role),
                    None => inexact.push((text, meaning.role)),
                }
            }
        }
        // Upper and lower case are different symbols only in a file that has both.
        for (text, role) in inexact {
            let lower_case = text.to_lowercase();
            let mut symbols = sheet.symbols.iter();
            match symbols.find(|symbol| symbol.text.to_lowercase() == lower_case) {
                Some(symbol) => draft.decide(symbol, role),
                None => draft.notices.push(format!(
                    "--legend names `{}`, which is not in the file",
                    excerpt(spelled(text))
                )),
            }
        }
        draft
    }

    /// The symbol with this text, if the sheet has it.
    pub fn find(&self, text: &str) -> Option<&'a Symbol> {
        self.sheet.symbols.iter().find(|symbol| symbol.text == text)
    }

    pub fn has_symbol(&self, text: &str) -> bool {
        self.find(text).is_some()
    }

    pub fn role(&self, symbol: &Symbol) -> Option<Role> {
        self.roles[usize::from(symbol.id)]
    }

    pub(super) fn role_at(&self, pos: Pos) -> Option<Role> {
        self.roles[usize::from(self.sheet.at(pos))]
    }

    /// The symbols that have this role, the most common first.
    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &'a Symbol> {
        self.sheet
            .symbols
            .iter()
            .filter(move |symbol| self.role(symbol) == Some(role))
    }

    /// Whether some symbol has this role.
    pub fn has(&self, role: Role) -> bool {
        self.with_role(role).next().is_some()
    }

    /// The symbols that have a role, each with that role, the most common first.
    pub(super) fn decided(&self) -> Vec<(&'a Symbol, Role)> {
        self.sheet
            .symbols
            .iter()
            .filter_map(|symbol| Some((symbol, self.role(symbol)?)))
            .collect()
    }

    /// The symbols that have no role yet and pass `test`, the most common first.
    pub fn undecided(&self, test: impl Fn(&Symbol) -> bool) -> Vec<&'a Symbol> {
        self.sheet
            .symbols
            .iter()
            .filter(|symbol| self.role(symbol).is_none() && test(symbol))
            .collect()
    }

    pub fn any_undecided(&self, test: impl Fn(&Symbol) -> bool) -> bool {
        !self.undecided(test).is_empty()
    }

    /// Gives a symbol a role, unless it has one already.
    pub fn decide(&mut self, symbol: &Symbol, role: Role) {
        self.roles[usize::from(symbol.id)].get_or_insert(role);
    }

    /// Gives each undecided symbol the role that `role_of` finds for it, if any.
    pub fn decide_each(&mut self, role_of: impl Fn(&Symbol) -> Option<Role>) {
        for symbol in &self.sheet.symbols {
            if let Some(role) = role_of(symbol) {
                self.decide(symbol, role);
            }
        }
    }

    /// Gives `role` to each undecided symbol that passes `test`.
    pub fn decide_where(&mut self, test: impl Fn(&Symbol) -> bool, role: Role) {
        self.decide_each(|symbol| test(symbol).then_some(role));
    }

    /// Gives `role` to every undecided symbol.
    pub fn decide_rest(&mut self, role: Role) {
        self.decide_each(|_| Some(role));
    }

    /// Whether the walls that are known so far go all around the board.
    pub(super) fn is_walled_in(&self) -> bool {
        self.sheet
            .is_framed_by(|symbol| self.role(symbol) == Some(Role::WALL))
    }
}
