//! Which letters are the cat and the bones.

use super::{
    Draft, Role,
    customs::{BONES, CATS, SURE, typed_role},
};
use crate::formats::sheet::Symbol;

pub(super) fn decide(draft: &mut Draft) {
    decide_pacman(draft);
    let marks = draft.open(|symbol| symbol.count == 1 && can_mark(draft, symbol));
    // C is the cat beside B, but a mouse's cheese or a coin beside other letters.
    let has_b = marks.iter().any(|symbol| symbol.is_one_of("B"));
    let cat = likeliest(&marks, "C")
        .filter(|_| has_b)
        .or_else(|| likeliest(&marks, CATS));
    let most_bones = (draft.sheet.area() / 10).max(4);
    let several =
        draft.open(|symbol| symbol.count <= most_bones && !draft.sheet.has_frame_of(symbol));
    let bone = likeliest(&marks, BONES).or_else(|| likeliest(&several, "BGE$"));
    let mut ends = [(Role::Cat, cat), (Role::Bone, bone)]
        .map(|(role, end)| (role, end.filter(|_| !draft.has(role))));

    // In a board that is all in the usual letters, a lone lake or a second cat is just that.
    let is_typed = draft
        .sheet
        .symbols
        .iter()
        .all(|symbol| typed_role(symbol).is_some());
    let is_spare = |mark: &&Symbol| {
        !ends
            .iter()
            .any(|(_, end)| end.is_some_and(|end| end.id == mark.id))
            && (!is_typed
                || mark.is_one_of(".")
                || mark.is_one_of("X") && bone.is_some_and(|bone| bone.is_one_of("E")))
    };
    let mut spare: Vec<_> = marks.into_iter().filter(is_spare).collect();
    spare.sort_by_key(|mark| mark.is_one_of("*!?ZD"));
    let missing = ends
        .iter_mut()
        .filter(|(role, end)| end.is_none() && !draft.has(*role))
        .collect::<Vec<_>>();
    let is_maze = draft
        .sheet
        .is_framed_by(|symbol| symbol.lean() > -SURE && !symbol.is_one_of("0"));
    if spare.len() == missing.len() || spare.len() == 1 && is_maze {
        missing
            .into_iter()
            .zip(spare)
            .for_each(|((_, end), mark)| *end = Some(mark));
    }
    // Beside an exit, E is the entrance.
    if let [(_, Some(cat)), (_, Some(bone))] = &mut ends
        && cat.is_one_of(BONES)
        && bone.is_one_of("E")
        && bone.count == 1
    {
        std::mem::swap(cat, bone);
    }
    for (role, end) in ends {
        end.inspect(|end| draft.decide(end, role));
    }
}

fn likeliest<'a>(symbols: &[&'a Symbol], letters: &str) -> Option<&'a Symbol> {
    letters.chars().find_map(|letter| {
        symbols
            .iter()
            .copied()
            .find(|symbol| symbol.letter() == Some(letter))
    })
}

/// Whether a symbol that occurs once could be an end, and is not just the one wall of a small board.
fn can_mark(draft: &Draft, symbol: &Symbol) -> bool {
    let others = || {
        draft
            .sheet
            .symbols
            .iter()
            .filter(|other| other.id != symbol.id)
    };
    match symbol.letter() {
        Some('X') => {
            draft.has(Role::WALL)
                || others().any(|other| other.lean() == SURE)
                || others().filter(|other| other.count > 1).count() > 1
        }
        Some('.') => draft.find(" ").is_some_and(|spaces| spaces.count > 3),
        Some(_) => symbol.value.is_none() && symbol.lean().abs() < SURE,
        None => false,
    }
}

/// In a Pacman layout the dots are food, and ghosts and capsules stand on floor.
fn decide_pacman(draft: &mut Draft) {
    let has = |letter| {
        draft
            .sheet
            .symbols
            .iter()
            .any(|symbol| symbol.is_one_of(letter))
    };
    let fits = draft
        .sheet
        .symbols
        .iter()
        .all(|symbol| symbol.is_one_of("%P. OG1234"));
    let dots_are_floor = !has(" ")
        && draft
            .open(|symbol| symbol.count == 1 && symbol.is_one_of("GO"))
            .len()
            == 1;
    if fits && has("%") && has("P") && has(".") && !dots_are_floor {
        let wants_bones = !draft.has(Role::Bone);
        draft.decide_each(|symbol| match symbol.letter() {
            Some('%') => Some(Role::WALL),
            Some('P') => None,
            Some('.') if wants_bones => Some(Role::Bone),
            _ => Some(Role::FLOOR),
        });
    }
}
