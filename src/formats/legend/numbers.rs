//! The ground of a matrix, in which a number means what its company makes it.

use super::{
    Draft, Role,
    customs::{SURE, typed_role},
    look,
};
use crate::formats::sheet::Symbol;

/// From here up, a number is a programmer's way to write "never".
const FORBIDDING: f64 = 999.0;

/// Whether the board has numbers, and no letter that spells out wall or floor.
pub(super) fn is_matrix(draft: &Draft) -> bool {
    let numbers = draft
        .sheet
        .symbols
        .iter()
        .filter(|symbol| symbol.value.is_some())
        .count();
    let letters = draft.open(|symbol| symbol.value.is_none() && symbol.text != " ");
    let spells_ground = |symbol: &&Symbol| symbol.lean() >= 7 || symbol.lean() == -SURE;
    let is_framed = draft.sheet.is_framed_by(|symbol| symbol.value.is_some());
    let are_few = letters
        .iter()
        .all(|symbol| symbol.count == 1 || symbol.is_one_of("~^DH") && !is_framed);
    !letters.iter().any(spells_ground) && (numbers > 1 || numbers == 1 && are_few)
}

fn open_numbers<'a>(draft: &Draft<'a>, wanted: impl Fn(f64) -> bool) -> Vec<&'a Symbol> {
    draft.open(|symbol| symbol.value.is_some_and(&wanted))
}

/// Without `by_picture`, only the numbers themselves count.
pub(super) fn decide(draft: &mut Draft, by_picture: bool) {
    draft.is_matrix = true;
    if by_picture {
        decide_tile_ids(draft);
        decide_barriers(draft);
    }
    let marks = marks(draft, by_picture);
    let is_two_and_three = marks.iter().map(|mark| &mark.text).eq(["2", "3"]);
    let ground = draft
        .open(|symbol| symbol.value.is_some() && marks.iter().all(|mark| mark.id != symbol.id));
    let is_binary = ground.iter().all(|symbol| symbol.is_one_of("01"))
        && (marks.is_empty() || is_two_and_three);
    let mut wall = usual_wall(draft, &ground, is_binary, by_picture);
    if by_picture && draft.wall_number.is_none() && ground.len() > 1 {
        // Cheap ground often goes all round dear ground.
        let rivals = ground[..2]
            .iter()
            .filter(|rival| wall.map_or(rival.text != "1", |wall| wall.id != rival.id));
        wall = rivals
            .copied()
            .find(|rival| look::overrules(draft, rival, wall, &marks))
            .or(wall);
    }
    wall.inspect(|wall| draft.decide(wall, Role::WALL));

    // A map of costs has no floor of 0, and seldom a frame.
    let has_zero_floor = ground
        .iter()
        .any(|symbol| symbol.text == "0" && draft.role(symbol).is_none());
    if is_two_and_three || has_zero_floor || draft.is_walled_in() {
        marks
            .iter()
            .rev()
            .zip([Role::Bone, Role::Cat])
            .for_each(|(mark, role)| draft.decide(mark, role));
    }
    // As in a picture, where 255 is white.
    if let ([only], true) = (
        &open_numbers(draft, |_| true)[..],
        by_picture && !draft.has(Role::FLOOR),
    ) && only.text == "255"
    {
        draft.decide(only, Role::FLOOR);
    }
    draft.decide_each(|symbol| {
        typed_role(symbol).filter(|_| symbol.value.is_some() || symbol.text == " ")
    });
}

/// A layer exported from a map editor: -1 or 0 where it is empty, and elsewhere the number of a tile.
fn decide_tile_ids(draft: &mut Draft) {
    let sheet = draft.sheet;
    let has_large = !open_numbers(draft, |value| {
        value > 255.0 && value < FORBIDDING && value.fract() == 0.0
    })
    .is_empty();
    let has_ids = open_numbers(draft, |value| value > 1.0)
        .iter()
        .any(|symbol| symbol.count > 1);
    let fills = |empty: &Symbol| empty.count * 2 > sheet.area();
    let minus_one = draft
        .find("-1")
        .filter(|empty| has_large || fills(empty) && has_ids && !sheet.has_frame_of(empty));
    if let Some(empty) = minus_one.or(draft.find("0").filter(|empty| has_large && fills(empty)))
        && draft.role(empty).is_none_or(|role| role == Role::FLOOR)
    {
        draft.decide(empty, Role::FLOOR);
        draft.decide_each(|symbol| symbol.value.map(|_| Role::WALL));
    }
}

/// What cannot be a cost is a wall. So are an occupancy grid's 100, a number that only frames, and one repeated letter.
fn decide_barriers(draft: &mut Draft) {
    let (sheet, numbers) = (draft.sheet, open_numbers(draft, |_| true));
    let has_two_marks =
        sheet.area() >= 16 && numbers.iter().filter(|symbol| symbol.count == 1).count() == 2;
    let hundred_stands_out = open_numbers(draft, |value| value > 9.0 && value.is_finite()).len()
        == 1
        && numbers.len() > 1;
    let has_both_bits = draft.find("0").and(draft.find("1")).is_some();
    let letters = draft.open(|symbol| {
        symbol.value.is_none()
            && symbol.count > 1
            && (typed_role(symbol).is_none() || sheet.has_frame_of(symbol) && symbol.text != " ")
    });
    draft.decide_each(|symbol| {
        let blocks = match symbol.value {
            Some(..0.0) => symbol.count > 1 || !has_two_marks,
            Some(100.0) if hundred_stands_out => true,
            Some(2.0..FORBIDDING) => {
                has_both_bits && symbol.count == symbol.on_border && sheet.has_frame_of(symbol)
            }
            Some(value) => value.is_nan() || value >= FORBIDDING,
            None => letters.len() == 1 && letters[0].id == symbol.id,
        };
        blocks.then_some(Role::WALL)
    });
}

/// The one or two numbers that occur once on a ground of wall and floor, the lower first.
fn marks<'a>(draft: &Draft<'a>, by_picture: bool) -> Vec<&'a Symbol> {
    let numbers = open_numbers(draft, |_| true);
    let (bits, others): (Vec<&Symbol>, Vec<_>) =
        numbers.iter().partition(|symbol| symbol.is_one_of("01"));
    let (mut once, ground): (Vec<&Symbol>, Vec<_>) =
        numbers.iter().partition(|symbol| symbol.count == 1);
    let has_walls = draft.has(Role::WALL);
    let are_two_and_three = others.len() == 2
        && others
            .iter()
            .all(|mark| mark.count == 1 && mark.is_one_of("23"));
    let is_plain = (1..=2).contains(&ground.len()) && (has_walls || ground.len() == 2);
    if draft.has(Role::Cat) || draft.has(Role::Bone) {
        once.clear();
    } else if are_two_and_three && !bits.is_empty() && (!has_walls || draft.find("0").is_some()) {
        once = others;
    } else if !(by_picture && is_plain && once.len() <= 2 && draft.sheet.area() >= 16) {
        once.clear();
    }
    once.sort_by(|one, other| {
        one.value
            .unwrap_or(0.0)
            .total_cmp(&other.value.unwrap_or(0.0))
    });
    once
}

/// The number that is a wall unless the picture says otherwise.
fn usual_wall<'a>(
    draft: &Draft,
    ground: &[&'a Symbol],
    is_binary: bool,
    by_picture: bool,
) -> Option<&'a Symbol> {
    let find = |value: f64| {
        ground
            .iter()
            .copied()
            .find(|symbol| symbol.value == Some(value))
    };
    let is_wall = |text| {
        draft
            .find(text)
            .is_some_and(|bit| draft.role(bit) == Some(Role::WALL))
    };
    let is_floor = |text| {
        draft
            .find(text)
            .is_some_and(|bit| draft.role(bit) == Some(Role::FLOOR))
    };
    match ground {
        _ if draft.wall_number.is_some() => draft.wall_number.and_then(find),
        _ if is_wall("0") || is_wall("1") => None,
        [_, _] if is_binary => find(1.0),
        _ if draft.has(Role::WALL) => None,
        [only] if is_binary && (is_floor("0") || is_floor("1")) => Some(only),
        [only] if by_picture && draft.find(" ").is_some() && draft.sheet.has_frame_of(only) => {
            Some(only)
        }
        _ if is_binary => find(1.0),
        // One large number beside 0 is no cost.
        &[one, other] if by_picture && find(0.0).is_some() => {
            let is_large = |symbol: &&Symbol| {
                symbol
                    .value
                    .is_some_and(|value| (10.0..255.0).contains(&value))
            };
            [one, other]
                .into_iter()
                .find(is_large)
                .or_else(|| find(0.0))
        }
        _ => find(0.0),
    }
}
