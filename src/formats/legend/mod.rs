//! Working out what each symbol of a sheet stands for, and making the board.
//!
//! One person's `0` is a wall and another's is floor, so this is mostly guessing. The roles are
//! collected in a [`Draft`]. The user's `--legend` goes in first, and each guess after it decides
//! only the symbols that are still undecided. The user is then told what was guessed.

mod cat_and_bones;
mod conventions;
mod describe;
mod draft;
mod letters;
mod numbers;
mod wall_or_floor;

pub(crate) use super::role::{LegendEntry, Meaning, Role, spelled};
pub(super) use conventions::usual_role;
pub(super) use draft::Draft;

use super::{
    error::ReadError,
    map::{Loaded, Map},
    options::ReadOptions,
    sheet::{Sheet, Symbol},
};
use crate::{Board, Tile};
use conventions::{native_role, typed_role};

/// Makes a map from a sheet. The user's legend comes first, and `decide_rest` fills in the rest.
pub(super) fn read(
    sheet: &Sheet,
    options: &ReadOptions,
    decide_rest: impl FnOnce(&mut Draft),
) -> Result<Loaded, ReadError> {
    let mut draft = Draft::new(sheet, options);
    decide_rest(&mut draft);
    if !options.unknown_is_floor {
        describe::check_complete(&draft)?;
    }

    let mut loaded = Loaded::new(Map::new(make_board(&draft)?));
    loaded.matrix = draft.is_matrix;
    loaded.native = sheet.all_symbols(|symbol| {
        draft.role(symbol).is_some() && draft.role(symbol) == native_role(symbol)
    });
    if !loaded.native || !options.legend.is_empty() {
        loaded.notices.push(describe::summary(&draft));
        for symbol in &sheet.symbols {
            loaded.legend.push(LegendEntry {
                symbol: symbol.text.clone(),
                count: symbol.count,
                first: symbol.first,
                role: draft.role(symbol),
            });
        }
    }
    loaded.notices.append(&mut draft.notices);
    Ok(loaded)
}

/// Decides the roles in a file with a `format` line, where each letter has a fixed meaning.
pub(super) fn as_written(draft: &mut Draft) {
    // We never write 0 or 1. So digits that include one of them are someone's matrix, and other
    // digits are a saved board of rough ground.
    let has_zero_or_one = draft.has_symbol("0") || draft.has_symbol("1");
    if has_zero_or_one && conventions::is_all_usual(draft.sheet) && numbers::is_matrix(draft) {
        draft.decide_each(|symbol| {
            if symbol.is_number() {
                None
            } else {
                typed_role(symbol)
            }
        });
        numbers::decide_as_written(draft);
    }
    draft.decide_each(typed_role);
}

/// Guesses the roles in any other text.
pub(super) fn guess(draft: &mut Draft) {
    if is_in_our_letters(draft) {
        draft.decide_each(native_role);
        return;
    }
    letters::decide_line_walls(draft);
    cat_and_bones::decide(draft);
    if numbers::is_matrix(draft) {
        numbers::guess(draft);
    } else {
        letters::decide_walls_and_floor(draft);
    }
    letters::decide_leftovers(draft);
}

/// Whether the sheet uses only the letters that we write, with the meanings that we give them.
fn is_in_our_letters(draft: &Draft) -> bool {
    let sheet = draft.sheet;
    if !sheet.all_symbols(|symbol| native_role(symbol).is_some()) {
        return false;
    }
    if draft.has_symbol(".") {
        return true;
    }
    // With no dots, a `%` or `+` that frames or fills the board is someone else's wall or floor,
    // and not our swamp or door.
    let has_other_meaning = |symbol: &Symbol| {
        symbol.is_one_of("%+")
            && (sheet.has_frame_of(symbol) || (symbol.count > 4 && sheet.height > 2))
    };
    !numbers::is_matrix(draft) && !sheet.any_symbol(has_other_meaning)
}

fn make_board(draft: &Draft) -> Result<Board, ReadError> {
    let sheet = draft.sheet;
    let mut cat = None;
    let mut bones = Vec::new();
    let mut board = Board::from_fn(sheet.width, sheet.height, |pos| match draft.role_at(pos) {
        Some(Role::Ground(tile)) => tile,
        Some(Role::Cat) => {
            cat.get_or_insert(pos);
            Tile::Floor
        }
        Some(Role::Bone) => {
            bones.push(pos);
            Tile::Floor
        }
        None => Tile::Floor,
    })?;
    board.set_cat(cat);
    board.set_bones(bones);
    Ok(board)
}
