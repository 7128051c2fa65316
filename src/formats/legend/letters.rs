//! The ground of a board that is drawn in letters.

use super::{
    Draft, Role,
    customs::{SURE, own_role, typed_role},
    look, words,
};
use crate::formats::sheet::Symbol;

/// In a maze drawn with lines, every stroke is a wall.
pub(super) fn decide_lines(draft: &mut Draft) {
    let has = |letters| {
        draft
            .sheet
            .symbols
            .iter()
            .any(|symbol| symbol.count > 1 && symbol.is_one_of(letters))
    };
    let is_stroke = |symbol: &Symbol| symbol.is_one_of("+-|_=");
    let has_floor = draft
        .sheet
        .symbols
        .iter()
        .any(|symbol| symbol.lean() == -SURE);
    if has("|") && has("-_=") && has_floor && (!has("#X█") || draft.sheet.is_framed_by(is_stroke))
    {
        draft.decide_each(|symbol| is_stroke(symbol).then_some(Role::WALL));
    }
}

pub(super) fn decide(draft: &mut Draft) {
    draft.decide_each(|symbol| (symbol.lean() == -SURE).then_some(Role::FLOOR));
    if !draft.has(Role::FLOOR) {
        decide_floor(draft);
    }
    let sheet = draft.sheet;
    draft.decide_each(|symbol| {
        (symbol.lean() >= 7 || sheet.has_frame_of(symbol)).then_some(Role::WALL)
    });

    // A frame alone makes no maze, so the walls within it have a letter of their own.
    let has_walls = draft.has(Role::WALL);
    if !has_walls
        || draft.is_walled_in()
            && draft
                .having(Role::WALL)
                .all(|wall| wall.count == wall.on_border)
    {
        let has_costs = !draft
            .open(|symbol| symbol.value.is_some_and(|value| value > 1.0))
            .is_empty();
        let could_block = |symbol: &Symbol| match symbol.lean() {
            _ if symbol.is_one_of("1") && has_costs => false,
            // In an open field of dots it may well be our swamp.
            _ if symbol.is_one_of("%") && draft.find(".").is_some() => false,
            _ if has_walls
                && (symbol.count < 3 || own_role(symbol).is_some() || symbol.is_one_of("1")) =>
            {
                false
            }
            1.. => true,
            _ => {
                symbol.count > 2
                    && sheet.area() >= 16
                    && (typed_role(symbol).is_none() || symbol.is_one_of("0"))
            }
        };
        let blockers = draft.open(could_block);
        let wall = blockers
            .iter()
            .max_by_key(|symbol| (symbol.lean(), symbol.count));
        wall.filter(|wall| {
            wall.lean() > 0 || blockers.len() == 1 && !(wall.is_one_of("0") && has_walls)
        })
        .inspect(|wall| draft.decide(wall, Role::WALL));
    }
}

/// With no dots or spaces, floor is one of the two commonest letters.
fn decide_floor(draft: &mut Draft) {
    let is_terrain =
        |symbol: &Symbol| symbol.is_one_of("~^DH") || symbol.value.is_some_and(|value| value > 1.0);
    let mut pair = draft
        .open(|symbol| !is_terrain(symbol) || draft.sheet.has_frame_of(symbol) || symbol.count > 8);
    pair.truncate(2);
    // Between letters that say nothing, the frame is wall.
    pair.sort_by_key(|symbol| (symbol.lean(), draft.sheet.has_frame_of(symbol)));
    match pair[..] {
        [only, ..] if draft.has(Role::WALL) && only.lean() < SURE => {
            draft.decide(only, Role::FLOOR)
        }
        [only] if only.lean() < 0 => draft.decide(only, Role::FLOOR),
        [floor, wall] if look::overrules(draft, floor, Some(wall), &[]) => {
            draft.decide(floor, Role::WALL);
            draft.decide(wall, Role::FLOOR);
        }
        // Two kinds of wall, or a cost among walls.
        [floor, _] if floor.lean() >= 7 || floor.value.is_some_and(|value| value > 1.0) => {}
        [floor, wall] if floor.lean() < wall.lean() || draft.sheet.has_frame_of(wall) => {
            draft.decide(floor, Role::FLOOR);
        }
        _ => {}
    }
}

/// What is left over. Keys, coins and monsters in a maze stand on floor; a slip in our own letters is no such thing.
pub(super) fn decide_extras(draft: &mut Draft) {
    let symbols = &draft.sheet.symbols;
    if symbols.iter().all(|symbol| {
        typed_role(symbol).is_some()
            && draft
                .role(symbol)
                .is_none_or(|role| Some(role) == typed_role(symbol) || symbol.value.is_some())
    }) {
        return draft.decide_each(typed_role);
    }
    let decided: Vec<_> = symbols
        .iter()
        .filter_map(|symbol| Some((symbol, draft.role(symbol)?)))
        .collect();
    // The other case of a letter that is ground.
    draft.decide_each(|symbol| {
        let is_twin = |(other, role): &&(&Symbol, Role)| {
            *role != Role::Cat && symbol.letter().is_some() && other.letter() == symbol.letter()
        };
        decided.iter().find(is_twin).map(|&(_, role)| role)
    });
    draft.decide_each(|symbol| {
        typed_role(symbol).filter(|_| symbol.value.is_some() || symbol.is_one_of("~"))
    });

    let is_ours = draft.has(Role::Cat)
        && decided
            .iter()
            .all(|&(symbol, role)| own_role(symbol) == Some(role));
    let extras = draft.open(|_| true);
    let are_letters = extras
        .iter()
        .all(|symbol| symbol.value.is_none() && symbol.letter().is_some());
    if !extras.is_empty()
        && are_letters
        && !is_ours
        && draft.is_walled_in()
        && draft.has(Role::FLOOR)
    {
        draft.notices.push(format!(
            "floor is only a guess for {}",
            words::listed(&extras)
        ));
        draft.decide_each(|_| Some(Role::FLOOR));
    }
    draft.decide_each(|symbol| typed_role(symbol).filter(|&role| role != Role::Cat));
}
