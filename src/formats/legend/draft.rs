//! A legend that is being worked out.

use super::Role;
use crate::{
    Pos,
    formats::{
        ReadOptions,
        input::excerpt,
        sheet::{Sheet, Symbol},
    },
};

pub(in crate::formats) struct Draft<'a> {
    pub sheet: &'a Sheet,
    roles: Vec<Option<Role>>,
    /// From `--wall`.
    pub(super) wall_number: Option<f64>,
    pub(super) is_matrix: bool,
    pub(super) notices: Vec<String>,
}

impl<'a> Draft<'a> {
    /// Starts from the user's legend, in which a later word beats an earlier one.
    pub(super) fn new(sheet: &'a Sheet, how: &ReadOptions) -> Self {
        let (roles, wall_number) = (vec![None; sheet.ids], how.wall.map(f64::from));
        let mut draft = Self {
            sheet,
            roles,
            wall_number,
            is_matrix: false,
            notices: Vec::new(),
        };
        let given: Vec<_> = how
            .legend
            .iter()
            .flat_map(|one| one.symbols.iter().map(|text| (text, one.role)))
            .collect();
        for &(text, role) in given.iter().rev() {
            draft
                .find(text)
                .inspect(|symbol| draft.decide(symbol, role));
        }
        // Letter case tells two symbols apart only in a file that has both.
        for &(text, role) in given.iter().rev() {
            match sheet
                .symbols
                .iter()
                .find(|symbol| symbol.text.to_lowercase() == text.to_lowercase())
            {
                Some(_) if draft.find(text).is_some() => {}
                Some(symbol) => draft.decide(symbol, role),
                None => draft.notices.push(format!(
                    "--legend names `{}`, which is not in the file",
                    excerpt(super::spelled(text))
                )),
            }
        }
        draft
    }

    pub fn find(&self, text: &str) -> Option<&'a Symbol> {
        self.sheet.symbols.iter().find(|symbol| symbol.text == text)
    }

    pub fn role(&self, symbol: &Symbol) -> Option<Role> {
        self.roles[usize::from(symbol.id)]
    }

    pub(super) fn role_at(&self, at: Pos) -> Option<Role> {
        self.roles[usize::from(self.sheet.at(at))]
    }

    pub fn having(&self, role: Role) -> impl Iterator<Item = &'a Symbol> {
        self.sheet
            .symbols
            .iter()
            .filter(move |symbol| self.role(symbol) == Some(role))
    }

    pub fn has(&self, role: Role) -> bool {
        self.having(role).next().is_some()
    }

    /// The undecided symbols that are `wanted`, the commonest first.
    pub fn open(&self, wanted: impl Fn(&Symbol) -> bool) -> Vec<&'a Symbol> {
        self.sheet
            .symbols
            .iter()
            .filter(|symbol| self.role(symbol).is_none() && wanted(symbol))
            .collect()
    }

    /// What is decided stays so.
    pub fn decide(&mut self, symbol: &Symbol, role: Role) {
        self.roles[usize::from(symbol.id)].get_or_insert(role);
    }

    pub fn decide_each(&mut self, role_of: impl Fn(&Symbol) -> Option<Role>) {
        for symbol in &self.sheet.symbols {
            role_of(symbol).inspect(|&role| self.decide(symbol, role));
        }
    }

    pub(super) fn is_walled_in(&self) -> bool {
        self.sheet
            .is_framed_by(|symbol| self.role(symbol) == Some(Role::WALL))
    }
}
