//! Guessing the walls and the floor of a board that is drawn with letters.

use super::{
    conventions::{TERRAIN_LETTERS, native_role, typed_role},
    describe,
    draft::Draft,
    wall_or_floor::is_better_wall,
};
use crate::formats::{role::Role, sheet::Symbol};

/// In a maze that is drawn with `|` and `-`, every line is a wall.
pub(super) fn decide_line_walls(draft: &mut Draft) {
    let sheet = draft.sheet;
    let repeats =
        |letters| sheet.any_symbol(|symbol| symbol.count > 1 && symbol.is_one_of(letters));
    let is_line = |symbol: &Symbol| symbol.is_one_of("+-|_=");
    let has_lines = repeats("|") && repeats("-_=");
    let has_floor = sheet.any_symbol(Symbol::is_certain_floor);
    let has_other_walls = repeats("#X█");
    if has_lines && has_floor && (!has_other_walls || sheet.is_framed_by(is_line)) {
        draft.decide_where(is_line, Role::WALL);
    }
}

pub(super) fn decide_walls_and_floor(draft: &mut Draft) {
    let sheet = draft.sheet;
    draft.decide_where(Symbol::is_certain_floor, Role::FLOOR);
    if !draft.has(Role::FLOOR) {
        guess_floor(draft);
    }
    draft.decide_where(
        |symbol| symbol.is_likely_wall() || sheet.has_frame_of(symbol),
        Role::WALL,
    );

    // A frame alone is not a maze, so the walls inside it probably have a letter of their own.
    let has_only_frame = draft.is_walled_in()
        && draft
            .with_role(Role::WALL)
            .all(|wall| wall.count == wall.on_border);
    if !draft.has(Role::WALL) || has_only_frame {
        guess_inner_wall(draft);
    }
}

/// With no dots or spaces, the floor is one of the two most common letters.
fn guess_floor(draft: &mut Draft) {
    let sheet = draft.sheet;
    let mut pair = draft.undecided(|symbol| {
        let is_terrain = symbol.is_one_of(TERRAIN_LETTERS) || symbol.is_number_above_one();
        !is_terrain || sheet.has_frame_of(symbol) || symbol.count > 8
    });
    pair.truncate(2);
    // The more likely floor goes first. If the letters give no hint, the frame is the wall.
    pair.sort_by_key(|symbol| (symbol.wall_score(), sheet.has_frame_of(symbol)));
    let Some(&floor) = pair.first() else {
        return;
    };
    if draft.has(Role::WALL) && !floor.is_certain_wall() {
        draft.decide(floor, Role::FLOOR);
        return;
    }
    let Some(&wall) = pair.get(1) else {
        if floor.wall_score() < 0 {
            draft.decide(floor, Role::FLOOR);
        }
        return;
    };
    if is_better_wall(draft, floor, Some(wall), &[]) {
        draft.decide(floor, Role::WALL);
        draft.decide(wall, Role::FLOOR);
        return;
    }
    // The pair may also be two kinds of wall, or a cost among walls.
    let can_be_floor = !floor.is_likely_wall() && !floor.is_number_above_one();
    if can_be_floor && (floor.wall_score() < wall.wall_score() || sheet.has_frame_of(wall)) {
        draft.decide(floor, Role::FLOOR);
    }
}

/// Picks a wall from the undecided symbols, if one of them stands out.
fn guess_inner_wall(draft: &mut Draft) {
    let has_frame = draft.has(Role::WALL);
    let has_costs = draft.any_undecided(Symbol::is_number_above_one);
    let has_dots = draft.has_symbol(".");
    let candidates = draft.undecided(|symbol| {
        let is_cost = symbol.is_one_of("1") && has_costs;
        let is_our_swamp = symbol.is_one_of("%") && has_dots;
        let is_item_in_room = has_frame
            && (symbol.count < 3 || native_role(symbol).is_some() || symbol.is_one_of("1"));
        if is_cost || is_our_swamp || is_item_in_room {
            return false;
        }
        let is_unknown = typed_role(symbol).is_none() || symbol.is_one_of("0");
        symbol.wall_score() > 0 || (is_unknown && symbol.count > 2 && draft.sheet.area() >= 16)
    });
    let best = candidates
        .iter()
        .max_by_key(|symbol| (symbol.wall_score(), symbol.count));
    let Some(wall) = best else {
        return;
    };
    let is_zero_in_frame = wall.is_one_of("0") && has_frame;
    if wall.wall_score() > 0 || (candidates.len() == 1 && !is_zero_in_frame) {
        draft.decide(wall, Role::WALL);
    }
}

/// Decides what is left once the walls, the floor, the cat and the bones are known.
pub(super) fn decide_leftovers(draft: &mut Draft) {
    if agrees_with_typed_roles(draft) {
        draft.decide_each(typed_role);
        return;
    }
    let decided = draft.decided();
    // `x` means the same as `X`. There is only one cat, though.
    draft.decide_each(|symbol| {
        let letter = symbol.letter()?;
        decided
            .iter()
            .find(|(other, role)| *role != Role::Cat && other.letter() == Some(letter))
            .map(|&(_, role)| role)
    });
    draft.decide_each(|symbol| {
        let is_cost_or_lake = symbol.is_number() || symbol.is_one_of("~");
        if is_cost_or_lake {
            typed_role(symbol)
        } else {
            None
        }
    });

    // Keys, coins and monsters in someone else's maze stand on floor. But an unknown letter among
    // our own is a typing mistake, and must be reported.
    let is_in_our_letters = draft.has(Role::Cat)
        && decided
            .iter()
            .all(|&(symbol, role)| native_role(symbol) == Some(role));
    if !is_in_our_letters {
        put_items_on_floor(draft);
    }
    draft.decide_each(|symbol| typed_role(symbol).filter(|&role| role != Role::Cat));
}

/// Whether every symbol is a usual one, and no letter has been given an unusual role.
fn agrees_with_typed_roles(draft: &Draft) -> bool {
    draft.sheet.all_symbols(|symbol| {
        let Some(typed) = typed_role(symbol) else {
            return false;
        };
        symbol.is_number() || draft.role(symbol).is_none_or(|role| role == typed)
    })
}

/// In a maze with walls all around it, takes the undecided letters as floor.
fn put_items_on_floor(draft: &mut Draft) {
    let items = draft.undecided(|_| true);
    let are_letters = items
        .iter()
        .all(|symbol| !symbol.is_number() && symbol.letter().is_some());
    if !items.is_empty() && are_letters && draft.is_walled_in() && draft.has(Role::FLOOR) {
        let items = describe::symbol_list(&items);
        draft
            .notices
            .push(format!("floor is only a guess for {items}"));
        draft.decide_rest(Role::FLOOR);
    }
}
