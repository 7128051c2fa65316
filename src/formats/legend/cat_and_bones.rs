//! Guessing which letters mark the cat and the bones.
//!
//! A *marker* is a symbol that occurs once. A marker with a familiar letter, such as `S` or `G`, is
//! taken first. Any other marker may then fill a role that is still missing.

use super::{
    conventions::{BONE_LETTERS, CAT_LETTERS, is_all_usual},
    draft::Draft,
};
use crate::formats::{role::Role, sheet::Symbol};

pub(super) fn decide(draft: &mut Draft) {
    decide_pacman(draft);
    let markers = draft.undecided(|symbol| symbol.count == 1 && can_be_marker(draft, symbol));
    let familiar_bone = familiar_bone(draft, &markers);
    let needs_cat = !draft.has(Role::Cat);
    let needs_bone = !draft.has(Role::Bone);
    let mut cat = if needs_cat {
        familiar_cat(&markers)
    } else {
        None
    };
    let mut bone = if needs_bone { familiar_bone } else { None };

    let mut spares = markers;
    spares.retain(|marker| {
        [cat, bone]
            .iter()
            .flatten()
            .all(|taken| taken.id != marker.id)
    });
    if is_all_usual(draft.sheet) {
        // Here a single lake or a second cat is just that. Only a dot among spaces, or an exit `X`
        // beside an entrance `E`, can be a marker.
        let has_entrance = familiar_bone.is_some_and(|bone| bone.is_one_of("E"));
        spares.retain(|marker| marker.is_one_of(".") || (has_entrance && marker.is_one_of("X")));
    }
    // These look like goals, so they go last, where the bone is chosen.
    spares.sort_by_key(|marker| marker.is_one_of("*!?ZD"));

    let lacks_cat = needs_cat && cat.is_none();
    let lacks_bone = needs_bone && bone.is_none();
    let missing = usize::from(lacks_cat) + usize::from(lacks_bone);
    if spares.len() == missing || (spares.len() == 1 && is_maze(draft)) {
        let mut spares = spares.into_iter();
        if lacks_cat {
            cat = spares.next();
        }
        if lacks_bone {
            bone = spares.next();
        }
    }

    // Beside another letter for a goal, E is the entrance and not the end.
    if cat.is_some_and(|cat| cat.is_one_of(BONE_LETTERS))
        && bone.is_some_and(|bone| bone.is_one_of("E") && bone.count == 1)
    {
        std::mem::swap(&mut cat, &mut bone);
    }
    if let Some(cat) = cat {
        draft.decide(cat, Role::Cat);
    }
    if let Some(bone) = bone {
        draft.decide(bone, Role::Bone);
    }
}

fn familiar_cat<'a>(markers: &[&'a Symbol]) -> Option<&'a Symbol> {
    // C is the cat beside B. Beside other letters it may be a mouse's cheese or a coin.
    if markers.iter().any(|marker| marker.is_one_of("B"))
        && let Some(cat) = first_match(markers, "C")
    {
        return Some(cat);
    }
    first_match(markers, CAT_LETTERS)
}

fn familiar_bone<'a>(draft: &Draft<'a>, markers: &[&'a Symbol]) -> Option<&'a Symbol> {
    if let Some(bone) = first_match(markers, BONE_LETTERS) {
        return Some(bone);
    }
    // A board may have several bones, but they do not fill it or frame it.
    let sheet = draft.sheet;
    let max_bones = (sheet.area() / 10).max(4);
    let rare = draft.undecided(|symbol| symbol.count <= max_bones && !sheet.has_frame_of(symbol));
    first_match(&rare, "BGE$")
}

/// The symbol whose letter comes first in `letters`.
fn first_match<'a>(symbols: &[&'a Symbol], letters: &str) -> Option<&'a Symbol> {
    letters.chars().find_map(|letter| {
        symbols
            .iter()
            .copied()
            .find(|symbol| symbol.letter() == Some(letter))
    })
}

/// Whether the board has a frame of something that may be a wall.
fn is_maze(draft: &Draft) -> bool {
    draft
        .sheet
        .is_framed_by(|symbol| !symbol.is_certain_floor() && !symbol.is_one_of("0"))
}

/// Whether a symbol that occurs once could be a marker, and is not just the one wall or the one
/// floor tile of a small board.
fn can_be_marker(draft: &Draft, symbol: &Symbol) -> bool {
    let sheet = draft.sheet;
    match symbol.letter() {
        // X is a marker only if something else can be the wall.
        Some('X') => {
            let repeated = sheet.symbols.iter().filter(|other| other.count > 1).count();
            draft.has(Role::WALL) || sheet.any_symbol(Symbol::is_certain_wall) || repeated > 1
        }
        Some('.') => draft.find(" ").is_some_and(|spaces| spaces.count > 3),
        Some(_) => !symbol.is_number() && !symbol.is_certain_wall() && !symbol.is_certain_floor(),
        None => false,
    }
}

/// In a Pacman layout the dots are food, and the ghosts and capsules stand on floor.
fn decide_pacman(draft: &mut Draft) {
    let sheet = draft.sheet;
    let has = |letter| sheet.any_symbol(|symbol| symbol.is_one_of(letter));
    let has_pacman_letters = sheet.all_symbols(|symbol| symbol.is_one_of("%P. OG1234"))
        && has("%")
        && has("P")
        && has(".");
    // With no spaces and one goal, it is an ordinary maze that happens to use the same letters.
    let goals = draft.undecided(|symbol| symbol.count == 1 && symbol.is_one_of("GO"));
    let dots_are_floor = !has(" ") && goals.len() == 1;
    if !has_pacman_letters || dots_are_floor {
        return;
    }
    let needs_bones = !draft.has(Role::Bone);
    draft.decide_each(|symbol| match symbol.letter() {
        Some('%') => Some(Role::WALL),
        Some('P') => None,
        Some('.') if needs_bones => Some(Role::Bone),
        _ => Some(Role::FLOOR),
    });
}
