//! Saying a legend, or why there is none.

use super::{Draft, Meaning, Role, customs::SURE, spelled};
use crate::{
    Pos,
    formats::{ReadError, input::excerpt, sheet::Symbol},
};

/// More would not be read, nor fit in a panel.
const MOST_LISTED: usize = 40;

fn shown(symbol: &Symbol) -> String {
    match spelled(&symbol.text) {
        name if symbol.value.is_some() || name != symbol.text => name.into(),
        name if name.contains(char::is_control) || excerpt(name).is_empty() => {
            format!("`{}`", name.escape_debug())
        }
        name => format!("`{}`", excerpt(name)),
    }
}

fn joined(parts: impl ExactSizeIterator<Item = String>, between: &str) -> String {
    let more = parts
        .len()
        .checked_sub(MOST_LISTED + 1)
        .map(|more| format!("and {} more", more + 1));
    parts
        .take(MOST_LISTED)
        .chain(more)
        .collect::<Vec<_>>()
        .join(between)
}

pub(super) fn listed(symbols: &[&Symbol]) -> String {
    joined(symbols.iter().map(|symbol| shown(symbol)), " ")
}

/// The symbols of each role: walls, floor and the ends first.
fn by_role<'a>(symbols: impl Iterator<Item = (&'a Symbol, Role)>) -> Vec<(Role, Vec<&'a Symbol>)> {
    let mut groups: Vec<_> = Role::NAMED
        .iter()
        .map(|&(role, _)| (role, Vec::new()))
        .collect();
    for (symbol, role) in symbols {
        match groups.iter_mut().find(|(other, _)| *other == role) {
            Some((_, group)) => group.push(symbol),
            None => groups.push((role, vec![symbol])),
        }
    }
    groups.retain(|(_, group)| !group.is_empty());
    groups
}

fn is_own_cost(symbol: &Symbol, role: Role) -> bool {
    role != Role::FLOOR && symbol.value.and_then(Role::costing) == Some(role)
}

pub(super) fn say(draft: &Draft) -> String {
    let decided = || {
        draft
            .sheet
            .symbols
            .iter()
            .filter_map(|symbol| Some((symbol, draft.role(symbol)?)))
    };
    let clause = |(role, group): (Role, Vec<_>)| {
        format!("{} {}", listed(&group), role.said_of(group.len() > 1))
    };
    let mut clauses: Vec<_> =
        by_role(decided().filter(|&(symbol, role)| !is_own_cost(symbol, role)))
            .into_iter()
            .map(clause)
            .collect();
    clauses.extend(
        decided()
            .any(|(symbol, role)| is_own_cost(symbol, role))
            .then(|| "other numbers are costs".into()),
    );
    let bit = draft
        .having(Role::WALL)
        .find(|wall| draft.is_matrix && wall.is_one_of("01"));
    let turn = bit.map_or(String::new(), |bit| {
        format!("--wall {} turns it round, and ", u8::from(bit.text == "0"))
    });
    format!(
        "legend: {} ({turn}--legend ROLE=SYMBOLS overrules it)",
        clauses.join(", ")
    )
}

pub(super) fn why_unreadable(draft: &Draft) -> Option<ReadError> {
    let sheet = draft.sheet;
    let (at, cause) = match draft
        .open(|_| true)
        .into_iter()
        .min_by_key(|symbol| (symbol.first.y, symbol.first.x))
    {
        Some(unknown) => {
            let advice = if unknown.value.is_some() {
                ": a cost must be whole, and at most 255"
            } else {
                ""
            };
            let name = shown(unknown);
            (
                unknown.first,
                format!(
                    "`{}` (x = {}) is not a tile{advice}",
                    name.trim_matches('`'),
                    unknown.first.x
                ),
            )
        }
        None if draft.having(Role::Cat).map(|cat| cat.count).sum::<usize>() > 1 => {
            let all = (0..sheet.height).flat_map(|y| (0..sheet.width).map(move |x| Pos::new(x, y)));
            let mut cats = all.filter(|&at| draft.role_at(at) == Some(Role::Cat));
            let (first, second) = cats.next().zip(cats.next())?;
            (
                second,
                format!("there is a second cat at {second}, after the one at {first}"),
            )
        }
        None => return None,
    };
    let counts = joined(
        sheet
            .symbols
            .iter()
            .map(|symbol| format!("{} ×{}", shown(symbol), symbol.count)),
        ", ",
    );
    Some(sheet.fault(
        at,
        format!(
            "{cause}. The symbols are {counts}. Say what they mean, for example: {}",
            example(draft)
        ),
    ))
}

/// Flags that open the file, and are a start for the right ones.
fn example(draft: &Draft) -> String {
    let (mut has_cat, mut has_floor) = (false, draft.has(Role::FLOOR));
    let suggest = |symbol: &Symbol| match draft.role(symbol) {
        Some(Role::Cat) if symbol.count > 1 || std::mem::replace(&mut has_cat, true) => Role::FLOOR,
        Some(role) => role,
        None if symbol.lean() < SURE && !std::mem::replace(&mut has_floor, true) => Role::FLOOR,
        None => Role::WALL,
    };
    let roles = draft
        .sheet
        .symbols
        .iter()
        .zip(draft.sheet.symbols.iter().map(suggest));
    let worth_saying = roles
        .filter(|&(symbol, role)| !is_own_cost(symbol, role))
        .take(MOST_LISTED);
    let flag = |(role, group): (Role, Vec<&Symbol>)| {
        Meaning {
            role,
            symbols: group.iter().map(|symbol| symbol.text.clone()).collect(),
        }
        .to_string()
    };
    by_role(worth_saying)
        .into_iter()
        .map(flag)
        .collect::<Vec<_>>()
        .join(" ")
}
