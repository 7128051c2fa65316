//! The enum values that a tileset's tiles are tagged with.

use std::collections::HashMap;

use crate::formats::{
    ReadError,
    editors::{
        layer::Palette,
        marks::{Guess, Mark},
        scene::Scene,
        tree::{Copies, Node},
        words,
    },
    input::excerpt,
};

pub(super) struct Tags<'n> {
    /// By uid, until a layer first uses one.
    unread: HashMap<&'n str, &'n Node<'n>>,
    palettes: HashMap<&'n str, usize>,
    copies: Copies,
}

impl<'n> Tags<'n> {
    pub fn new(project: &'n Node) -> Self {
        let tilesets = project
            .all(&["defs"])
            .flat_map(|defs| defs.all(&["tilesets"]));
        let unread = tilesets
            .filter_map(|tileset| Some((tileset.get("uid")?, tileset)))
            .collect();
        Self {
            unread,
            palettes: HashMap::new(),
            copies: Copies::default(),
        }
    }

    /// The index in `scene` of the palette for the tileset with this uid, if the project has it.
    pub fn palette(&mut self, uid: &str, scene: &mut Scene) -> Result<Option<usize>, ReadError> {
        if let Some((uid, tileset)) = self.unread.remove_entry(uid) {
            let mut palette = Palette::new();
            for tag in tileset.all(&["enumTags"]).filter(|tag| tag.has("tileIds")) {
                let name = tag.label("enumValueId");
                let guess = Guess::No.yes_or(words::names_wall(&name));
                let mark = scene
                    .marks
                    .add(Mark::new("tiles tagged", name, guess).within("tag"));
                for id in tag.texts("tileIds") {
                    let fault = |_| {
                        tileset.fault(format!(
                            "`{}` in `tileIds` is not a tile number",
                            excerpt(id)
                        ))
                    };
                    self.copies.spend_list(&[mark])?;
                    palette
                        .entry(id.parse::<u32>().map_err(fault)?.saturating_add(1))
                        .or_default()
                        .marks
                        .push(mark);
                }
            }
            self.palettes.insert(uid, scene.palettes.len());
            scene.palettes.push(palette);
        }
        Ok(self.palettes.get(uid).copied())
    }
}
