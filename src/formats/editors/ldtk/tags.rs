//! Reads the enum values, such as `Solid` or `Water`, that the tiles of an LDtk tileset are tagged
//! with.

use std::collections::HashMap;

use crate::formats::{
    ReadError,
    editors::{
        document::Element,
        layer::TileTable,
        level::EditorLevel,
        limits::CopyBudget,
        names,
        walls::{WallCandidate, WallCandidates, WallGuess},
    },
    input::excerpt,
};

/// The project's tilesets. Each is read when a layer first uses it, so unused tags are not offered
/// as walls.
pub(super) struct TilesetTags<'e> {
    /// By uid.
    unread: HashMap<&'e str, &'e Element<'e>>,
    /// By uid, the index of a tileset's table in the level.
    tables: HashMap<&'e str, usize>,
    budget: CopyBudget,
}

impl<'e> TilesetTags<'e> {
    pub fn new(project: &'e Element) -> Self {
        let mut unread = HashMap::new();
        for definitions in project.children_named(&["defs"]) {
            for tileset in definitions.children_named(&["tilesets"]) {
                if let Some(uid) = tileset.get("uid") {
                    unread.insert(uid, tileset);
                }
            }
        }
        Self {
            unread,
            tables: HashMap::new(),
            budget: CopyBudget::default(),
        }
    }

    /// The index in `level` of the table for the tileset with this uid, or `None` if there is no
    /// such tileset.
    pub fn tile_table(
        &mut self,
        uid: &str,
        level: &mut EditorLevel,
    ) -> Result<Option<usize>, ReadError> {
        if let Some((uid, tileset)) = self.unread.remove_entry(uid) {
            let table = self.read_tags(tileset, &mut level.candidates)?;
            self.tables.insert(uid, level.tile_tables.len());
            level.tile_tables.push(table);
        }
        Ok(self.tables.get(uid).copied())
    }

    fn read_tags(
        &mut self,
        tileset: &Element,
        candidates: &mut WallCandidates,
    ) -> Result<TileTable, ReadError> {
        let mut table = TileTable::new();
        for tag in tileset.children_named(&["enumTags"]) {
            if !tag.has("tileIds") {
                continue;
            }
            let name = tag.label("enumValueId");
            let guess = WallGuess::No.or_yes_if(names::is_wall(&name));
            let candidate = WallCandidate::new("tiles tagged", name, guess).with_prefix("tag");
            let candidate = candidates.add(candidate);
            for text in tag.get_all("tileIds") {
                self.budget.spend_on_list(&[candidate])?;
                let Ok(id) = text.parse::<u32>() else {
                    let cause = format!("`{}` in `tileIds` is not a tile number", excerpt(text));
                    return Err(tileset.error(cause));
                };
                // The number 0 means an empty cell, so a tile's number is one more than its id.
                let info = table.entry(id.saturating_add(1)).or_default();
                info.candidates.push(candidate);
            }
        }
        Ok(table)
    }
}
