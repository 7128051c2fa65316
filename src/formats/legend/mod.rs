//! From a sheet of symbols to a board: work out what each symbol stands for, say so, and apply it.
//!
//! The user's word comes first. Each guess then decides only what is still open.

mod customs;
mod draft;
mod ends;
mod letters;
mod look;
mod numbers;
mod role;
mod words;

pub(super) use customs::usual_role;
pub(super) use draft::Draft;
pub(crate) use role::{Meaning, Role, spelled};

use super::{
    Loaded, Map, ReadError, ReadOptions,
    sheet::{Sheet, Symbol},
};
use crate::{Board, Pos, Tile};

/// One line of a legend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub symbol: String,
    pub count: usize,
    pub first: Pos,
    /// With none, it is floor until the player chooses.
    pub role: Option<Role>,
}

/// Reads a sheet by the user's legend, with `work_out` to fill in the rest.
pub(super) fn read(
    sheet: &Sheet,
    how: &ReadOptions,
    work_out: impl FnOnce(&mut Draft),
) -> Result<Loaded, ReadError> {
    let mut draft = Draft::new(sheet, how);
    work_out(&mut draft);
    if let Some(error) = words::why_unreadable(&draft).filter(|_| !how.unknown_is_floor) {
        // One line of unknown letters is more likely a sentence.
        return Err(if sheet.height > 1 {
            error.with_open_legend()
        } else {
            error
        });
    }
    let native = sheet.symbols.iter().all(|symbol| {
        draft.role(symbol).is_some() && draft.role(symbol) == customs::own_role(symbol)
    });
    let mut loaded = Loaded {
        native,
        matrix: draft.is_matrix,
        ..Loaded::new(Map::new(apply(&draft)?))
    };
    if !native || !how.legend.is_empty() {
        loaded.notices.push(words::say(&draft));
        let entry = |symbol| Entry {
            role: draft.role(symbol),
            symbol: symbol.text.clone(),
            count: symbol.count,
            first: symbol.first,
        };
        loaded.legend = sheet.symbols.iter().map(entry).collect();
    }
    loaded.notices.append(&mut draft.notices);
    Ok(loaded)
}

/// For a file with a `format` line, whose letters are fixed.
pub(super) fn as_written(draft: &mut Draft) {
    // We never write 0 or 1, so other digits alone are a saved board of rough ground.
    let is_usual = draft
        .sheet
        .symbols
        .iter()
        .all(|symbol| customs::typed_role(symbol).is_some());
    if is_usual
        && numbers::is_matrix(draft)
        && (draft.find("0").is_some() || draft.find("1").is_some())
    {
        draft.decide_each(|symbol| customs::typed_role(symbol).filter(|_| symbol.value.is_none()));
        numbers::decide(draft, false);
    }
    draft.decide_each(customs::typed_role);
}

/// For any other text.
pub(super) fn guess(draft: &mut Draft) {
    if is_in_our_letters(draft) {
        return draft.decide_each(customs::own_role);
    }
    letters::decide_lines(draft);
    ends::decide(draft);
    if numbers::is_matrix(draft) {
        numbers::decide(draft, true);
    } else {
        letters::decide(draft);
    }
    letters::decide_extras(draft);
}

/// With no dots, swamp or doors that frame or fill the board are someone else's walls or floor.
fn is_in_our_letters(draft: &Draft) -> bool {
    let sheet = draft.sheet;
    let is_borrowed = |symbol: &Symbol| {
        symbol.is_one_of("%+")
            && (sheet.has_frame_of(symbol) || symbol.count > 4 && sheet.height > 2)
    };
    sheet
        .symbols
        .iter()
        .all(|symbol| customs::own_role(symbol).is_some())
        && (draft.find(".").is_some()
            || !numbers::is_matrix(draft) && !sheet.symbols.iter().any(is_borrowed))
}

fn apply(draft: &Draft) -> Result<Board, ReadError> {
    let sheet = draft.sheet;
    let (mut cat, mut bones) = (None::<Pos>, Vec::new());
    let mut board = Board::from_fn(sheet.width, sheet.height, |at| {
        match draft.role_at(at) {
            Some(Role::Ground(tile)) => return tile,
            Some(Role::Cat) => _ = cat.get_or_insert(at),
            Some(Role::Bone) => bones.push(at),
            None => {}
        }
        Tile::Floor
    })?;
    board.set_cat(cat);
    board.set_bones(bones);
    Ok(board)
}
