//! Working out what the numbers of a matrix mean.
//!
//! That depends on the other numbers. Among 0s and 1s, 1 is a wall. Among costs, 0 is a wall and 1
//! is floor. A number that occurs once may be a *marker* for the cat or a bone.

use super::{
    conventions::{TERRAIN_LETTERS, typed_role},
    draft::Draft,
    wall_or_floor::is_better_wall,
};
use crate::formats::{role::Role, sheet::Symbol};

/// Programmers write a cost this high, or higher, to mean "never go here".
const IMPASSABLE_COST: f64 = 999.0;

/// On a smaller board, a number may occur only once by chance.
const MIN_AREA_FOR_MARKERS: usize = 16;

/// Whether the board has numbers, and no letter that clearly means wall or floor.
pub(super) fn is_matrix(draft: &Draft) -> bool {
    let sheet = draft.sheet;
    let letters = draft.undecided(|symbol| !symbol.is_number() && symbol.text != " ");
    if letters
        .iter()
        .any(|letter| letter.is_likely_wall() || letter.is_certain_floor())
    {
        return false;
    }
    match sheet
        .symbols
        .iter()
        .filter(|symbol| symbol.is_number())
        .count()
    {
        0 => false,
        // One digit among repeated letters is just another letter.
        1 => {
            let is_framed = sheet.is_framed_by(Symbol::is_number);
            letters.iter().all(|letter| {
                letter.count == 1 || (letter.is_one_of(TERRAIN_LETTERS) && !is_framed)
            })
        }
        _ => true,
    }
}

/// Decides by fixed rules, which look only at which numbers there are.
pub(super) fn decide_as_written(draft: &mut Draft) {
    draft.is_matrix = true;
    let markers = two_and_three(draft);
    let ground = ground_numbers(draft, &markers);
    if let Some(wall) = usual_wall(draft, &ground, &markers) {
        draft.decide(wall, Role::WALL);
    }
    decide_markers(draft, &ground, &markers);
    decide_costs(draft);
}

/// Decides by those rules and by what the board looks like.
pub(super) fn guess(draft: &mut Draft) {
    draft.is_matrix = true;
    decide_tile_ids(draft);
    decide_barriers(draft);
    let mut markers = two_and_three(draft);
    if markers.is_empty() {
        markers = other_markers(draft);
    }
    let ground = ground_numbers(draft, &markers);
    if let Some(wall) = guess_wall(draft, &ground, &markers) {
        draft.decide(wall, Role::WALL);
    }
    decide_markers(draft, &ground, &markers);

    // The numbers may be the grey levels of a picture, where 255 is white.
    if let [only] = draft.undecided(Symbol::is_number)[..]
        && only.text == "255"
        && !draft.has(Role::FLOOR)
    {
        draft.decide(only, Role::FLOOR);
    }
    decide_costs(draft);
}

fn undecided_numbers<'a>(draft: &Draft<'a>, test: impl Fn(f64) -> bool) -> Vec<&'a Symbol> {
    draft.undecided(|symbol| symbol.value.is_some_and(&test))
}

/// The undecided numbers that are not markers, the most common first.
fn ground_numbers<'a>(draft: &Draft<'a>, markers: &[&Symbol]) -> Vec<&'a Symbol> {
    draft.undecided(|symbol| {
        symbol.is_number() && markers.iter().all(|marker| marker.id != symbol.id)
    })
}

/// Recognises a layer that was exported from a map editor. It has -1 or 0 where it is empty, and
/// the id of a tile elsewhere. Every tile is taken as a wall.
fn decide_tile_ids(draft: &mut Draft) {
    let sheet = draft.sheet;
    let is_large_id = |value: f64| value > 255.0 && value < IMPASSABLE_COST && value.fract() == 0.0;
    let has_large_ids = !undecided_numbers(draft, is_large_id).is_empty();
    let has_repeated_ids =
        draft.any_undecided(|symbol| symbol.is_number_above_one() && symbol.count > 1);
    let fills_board = |symbol: &Symbol| symbol.count * 2 > sheet.area();

    let minus_one = draft.find("-1").filter(|symbol| {
        has_large_ids || (fills_board(symbol) && has_repeated_ids && !sheet.has_frame_of(symbol))
    });
    let zero = draft
        .find("0")
        .filter(|symbol| has_large_ids && fills_board(symbol));
    if let Some(empty) = minus_one.or(zero)
        && draft.role(empty).is_none_or(|role| role == Role::FLOOR)
    {
        draft.decide(empty, Role::FLOOR);
        draft.decide_where(Symbol::is_number, Role::WALL);
    }
}

/// Makes a wall of each symbol that cannot sensibly be a cost.
fn decide_barriers(draft: &mut Draft) {
    let sheet = draft.sheet;
    let numbers = draft.undecided(Symbol::is_number);
    let single_numbers = numbers.iter().filter(|symbol| symbol.count == 1).count();
    let has_two_markers = sheet.area() >= MIN_AREA_FOR_MARKERS && single_numbers == 2;
    let large_numbers = undecided_numbers(draft, |value| value > 9.0 && value.is_finite());
    let has_one_large_number = large_numbers.len() == 1 && numbers.len() > 1;
    let has_zero_and_one = draft.has_symbol("0") && draft.has_symbol("1");
    let wall_letters = draft.undecided(|symbol| {
        let is_frame = sheet.has_frame_of(symbol) && symbol.text != " ";
        !symbol.is_number() && symbol.count > 1 && (typed_role(symbol).is_none() || is_frame)
    });

    let is_barrier = |symbol: &Symbol| match symbol.value {
        // A negative number that occurs once may be a marker.
        Some(..0.0) => symbol.count > 1 || !has_two_markers,
        // A robot's occupancy grid has 100 for a cell that is certainly occupied.
        Some(100.0) if has_one_large_number => true,
        // A number that does nothing but frame a board of 0s and 1s.
        Some(2.0..IMPASSABLE_COST) => {
            has_zero_and_one && symbol.count == symbol.on_border && sheet.has_frame_of(symbol)
        }
        Some(value) => value.is_nan() || value >= IMPASSABLE_COST,
        // The only letter that is repeated among the numbers.
        None => wall_letters.len() == 1 && wall_letters[0].id == symbol.id,
    };
    draft.decide_where(is_barrier, Role::WALL);
}

fn has_cat_or_bone(draft: &Draft) -> bool {
    draft.has(Role::Cat) || draft.has(Role::Bone)
}

/// Finds the most common markers: one 2 and one 3 among 0s and 1s. Returns both, or neither.
fn two_and_three<'a>(draft: &Draft<'a>) -> Vec<&'a Symbol> {
    let has_bits = draft.any_undecided(|symbol| symbol.is_one_of("01"));
    let mut others = draft.undecided(|symbol| symbol.is_number() && !symbol.is_one_of("01"));
    sort_by_value(&mut others);
    let are_markers = is_two_and_three(&others) && others.iter().all(|symbol| symbol.count == 1);
    // With other walls and no 0, the numbers are the costs 1, 2 and 3.
    let are_costs = draft.has(Role::WALL) && !draft.has_symbol("0");
    if has_bits && are_markers && !are_costs && !has_cat_or_bone(draft) {
        others
    } else {
        Vec::new()
    }
}

/// Finds the one or two numbers that occur once on a board of only wall and floor, the lower first.
fn other_markers<'a>(draft: &Draft<'a>) -> Vec<&'a Symbol> {
    let mut markers = draft.undecided(|symbol| symbol.is_number() && symbol.count == 1);
    let repeated = draft.undecided(|symbol| symbol.is_number() && symbol.count > 1);
    let is_wall_and_floor = repeated.len() == 2 || (repeated.len() == 1 && draft.has(Role::WALL));
    if !is_wall_and_floor
        || markers.len() > 2
        || draft.sheet.area() < MIN_AREA_FOR_MARKERS
        || has_cat_or_bone(draft)
    {
        return Vec::new();
    }
    sort_by_value(&mut markers);
    markers
}

fn sort_by_value(numbers: &mut [&Symbol]) {
    let value = |symbol: &Symbol| symbol.value.unwrap_or(0.0);
    numbers.sort_by(|a, b| value(a).total_cmp(&value(b)));
}

fn is_two_and_three(symbols: &[&Symbol]) -> bool {
    symbols.iter().map(|symbol| &symbol.text).eq(["2", "3"])
}

/// Whether the board has only 0s and 1s, except perhaps for the markers 2 and 3.
fn is_binary(ground: &[&Symbol], markers: &[&Symbol]) -> bool {
    ground.iter().all(|symbol| symbol.is_one_of("01"))
        && (markers.is_empty() || is_two_and_three(markers))
}

/// Whether 0 or 1 has already been given this role.
fn bit_has_role(draft: &Draft, role: Role) -> bool {
    draft.with_role(role).any(|symbol| symbol.is_one_of("01"))
}

fn find_value<'a>(numbers: &[&'a Symbol], value: f64) -> Option<&'a Symbol> {
    numbers
        .iter()
        .copied()
        .find(|symbol| symbol.value == Some(value))
}

/// The number that is the wall by the fixed rules.
fn usual_wall<'a>(draft: &Draft, ground: &[&'a Symbol], markers: &[&Symbol]) -> Option<&'a Symbol> {
    if let Some(number) = draft.wall_number {
        return find_value(ground, number);
    }
    let is_binary = is_binary(ground, markers);
    if is_binary && ground.len() == 2 {
        return find_value(ground, 1.0);
    }
    if draft.has(Role::WALL) {
        return None;
    }
    match ground {
        // The user said that one bit is floor, so the other is the wall.
        [only] if is_binary && bit_has_role(draft, Role::FLOOR) => Some(only),
        _ => find_value(ground, if is_binary { 1.0 } else { 0.0 }),
    }
}

/// The number that is the wall, when the look of the board may override the fixed rules.
fn guess_wall<'a>(draft: &Draft, ground: &[&'a Symbol], markers: &[&Symbol]) -> Option<&'a Symbol> {
    let mut wall = usual_wall(draft, ground, markers);
    if draft.wall_number.is_some() {
        return wall;
    }
    if !draft.has(Role::WALL)
        && let Some(obvious) = obvious_wall(draft, ground)
    {
        wall = Some(obvious);
    }
    if ground.len() < 2 {
        return wall;
    }
    for &candidate in &ground[..2] {
        let is_worth_trying = match wall {
            Some(wall) => wall.id != candidate.id,
            // Among costs, a frame of 1s is only cheap ground around expensive ground.
            None => candidate.text != "1",
        };
        if is_worth_trying && is_better_wall(draft, candidate, wall, markers) {
            return Some(candidate);
        }
    }
    wall
}

/// A number that is clearly the wall, although the fixed rules would make it a cost.
fn obvious_wall<'a>(draft: &Draft, ground: &[&'a Symbol]) -> Option<&'a Symbol> {
    match ground {
        // It frames a board whose floor is blank.
        [only] if draft.has_symbol(" ") && draft.sheet.has_frame_of(only) => Some(only),
        // It is large, and the only number besides 0.
        [_, _] if find_value(ground, 0.0).is_some() => ground.iter().copied().find(|symbol| {
            symbol
                .value
                .is_some_and(|value| (10.0..255.0).contains(&value))
        }),
        _ => None,
    }
}

/// Makes the higher marker a bone and the lower one the cat, unless they are more likely costs.
fn decide_markers(draft: &mut Draft, ground: &[&Symbol], markers: &[&Symbol]) {
    // A map of costs has no floor of 0, and seldom a frame.
    let has_zero_floor = ground
        .iter()
        .any(|symbol| symbol.text == "0" && draft.role(symbol).is_none());
    if is_two_and_three(markers) || has_zero_floor || draft.is_walled_in() {
        for (marker, role) in markers.iter().rev().zip([Role::Bone, Role::Cat]) {
            draft.decide(marker, role);
        }
    }
}

/// Takes the remaining numbers as costs, and empty cells as floor.
fn decide_costs(draft: &mut Draft) {
    draft.decide_each(|symbol| Role::costing(symbol.value?));
    draft.decide_where(|symbol| symbol.text == " ", Role::FLOOR);
}
