//! Telling the user which legend was guessed, or why none could be, so that they can correct it.

use super::draft::Draft;
use crate::{
    Pos, Tile,
    formats::{
        error::ReadError,
        input::excerpt,
        role::{Meaning, Role, spelled},
        sheet::Symbol,
    },
};

/// Nobody would read a longer list of symbols, and it would not fit in a panel.
const MAX_LISTED: usize = 40;

/// A symbol as a message shows it. Numbers and the names `space` and `comma` have no backticks.
fn show(symbol: &Symbol) -> String {
    let name = spelled(&symbol.text);
    if symbol.is_number() || name != symbol.text {
        name.into()
    } else if name.contains(char::is_control) || excerpt(name).is_empty() {
        format!("`{}`", name.escape_debug())
    } else {
        format!("`{}`", excerpt(name))
    }
}

/// Joins the first [`MAX_LISTED`] parts, and says how many more there are.
fn join_limited(parts: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let left_out = parts.len().saturating_sub(MAX_LISTED);
    let mut listed: Vec<_> = parts.take(MAX_LISTED).collect();
    if left_out > 0 {
        listed.push(format!("and {left_out} more"));
    }
    listed.join(separator)
}

pub(super) fn symbol_list(symbols: &[&Symbol]) -> String {
    join_limited(symbols.iter().map(|symbol| show(symbol)), " ")
}

/// Groups symbols by role, in the order of [`Role::NAMED`] and then the costs.
fn group_by_role<'a>(roles: &[(&'a Symbol, Role)]) -> Vec<(Role, Vec<&'a Symbol>)> {
    let mut groups = Vec::from(Role::NAMED.map(|(role, _)| (role, Vec::new())));
    for &(symbol, role) in roles {
        match groups.iter_mut().find(|(other, _)| *other == role) {
            Some((_, group)) => group.push(symbol),
            None => groups.push((role, vec![symbol])),
        }
    }
    groups.retain(|(_, group)| !group.is_empty());
    groups
}

/// Whether the symbol is a number that costs just what it says. That needs no explaining.
fn is_literal_cost(symbol: &Symbol, role: Role) -> bool {
    role != Role::FLOOR && symbol.value.and_then(Role::costing) == Some(role)
}

/// A clause such as "`#` is a wall" or "`#` `X` are walls".
fn clause(role: Role, symbols: &[&Symbol]) -> String {
    let subject = symbol_list(symbols);
    let is_plural = symbols.len() > 1;
    let (singular, plural) = match role {
        Role::Cat => return format!("{subject} is the cat"),
        Role::Ground(Tile::Rough(cost)) => (format!("costs {cost}"), format!("cost {cost}")),
        Role::Bone | Role::Ground(Tile::Wall | Tile::Door | Tile::Roof | Tile::Dog) => {
            (format!("is a {role}"), format!("are {role}s"))
        }
        Role::Ground(_) => (format!("is {role}"), format!("are {role}")),
    };
    format!("{subject} {}", if is_plural { plural } else { singular })
}

/// The notice that says what each symbol was taken to mean, and how to change that.
pub(super) fn summary(draft: &Draft) -> String {
    let (literal_costs, others): (Vec<_>, Vec<_>) = draft
        .decided()
        .into_iter()
        .partition(|&(symbol, role)| is_literal_cost(symbol, role));
    let mut clauses = Vec::new();
    for (role, symbols) in group_by_role(&others) {
        clauses.push(clause(role, &symbols));
    }
    if !literal_costs.is_empty() {
        clauses.push("other numbers are costs".into());
    }

    let mut swap_hint = String::new();
    if draft.is_matrix
        && let Some(wall) = draft
            .with_role(Role::WALL)
            .find(|wall| wall.is_one_of("01"))
    {
        let other_bit = if wall.text == "0" { "1" } else { "0" };
        swap_hint = format!("--wall {other_bit} swaps walls and floor, and ");
    }
    format!(
        "legend: {} ({swap_hint}--legend ROLE=SYMBOLS overrides it)",
        clauses.join(", ")
    )
}

/// Fails if a symbol has no role, or if there are two cats. The error suggests a legend.
pub(super) fn check_complete(draft: &Draft) -> Result<(), ReadError> {
    let Some((pos, cause)) = first_unknown_symbol(draft).or_else(|| second_cat(draft)) else {
        return Ok(());
    };
    let sheet = draft.sheet;
    let counts = sheet
        .symbols
        .iter()
        .map(|symbol| format!("{} ×{}", show(symbol), symbol.count));
    let message = format!(
        "{cause}. The symbols are {}. Say what they mean, for example: {}",
        join_limited(counts, ", "),
        example_flags(draft)
    );
    let error = sheet.error_at(pos, message);
    // One line of unknown letters is more likely a sentence than a board.
    if sheet.height > 1 {
        Err(error.needing_legend())
    } else {
        Err(error)
    }
}

/// Where the first symbol with no role is, and what to say about it.
fn first_unknown_symbol(draft: &Draft) -> Option<(Pos, String)> {
    let unknown = draft
        .undecided(|_| true)
        .into_iter()
        .min_by_key(|symbol| (symbol.first.y, symbol.first.x))?;
    let mut cause = format!(
        "`{}` (x = {}) is not a tile",
        show(unknown).trim_matches('`'),
        unknown.first.x
    );
    if unknown.is_number() {
        cause += ": a cost must be whole, and at most 255";
    }
    Some((unknown.first, cause))
}

/// Where the second cat is, and what to say about it.
fn second_cat(draft: &Draft) -> Option<(Pos, String)> {
    // The counts are at hand, which saves looking through the whole board.
    if draft
        .with_role(Role::Cat)
        .map(|cat| cat.count)
        .sum::<usize>()
        < 2
    {
        return None;
    }
    let mut cats = draft
        .sheet
        .positions()
        .filter(|&pos| draft.role_at(pos) == Some(Role::Cat));
    let first = cats.next()?;
    let second = cats.next()?;
    let cause = format!("there is a second cat at {second}, after the one at {first}");
    Some((second, cause))
}

/// `--legend` flags that would open the file, for the user to correct.
fn example_flags(draft: &Draft) -> String {
    let mut has_cat = false;
    let mut has_floor = draft.has(Role::FLOOR);
    let mut roles = Vec::new();
    for symbol in &draft.sheet.symbols {
        let role = match draft.role(symbol) {
            Some(Role::Cat) if has_cat || symbol.count > 1 => Role::FLOOR,
            Some(role) => role,
            None if has_floor || symbol.is_certain_wall() => Role::WALL,
            None => {
                has_floor = true;
                Role::FLOOR
            }
        };
        has_cat |= role == Role::Cat;
        if !is_literal_cost(symbol, role) {
            roles.push((symbol, role));
        }
    }
    roles.truncate(MAX_LISTED);

    let mut flags = Vec::new();
    for (role, symbols) in group_by_role(&roles) {
        let symbols = symbols.iter().map(|symbol| symbol.text.clone()).collect();
        flags.push(Meaning { role, symbols }.to_string());
    }
    flags.join(" ")
}
