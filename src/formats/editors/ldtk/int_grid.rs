//! Guesses which values of an IntGrid layer are walls. A layer called `Collisions` can also hold
//! ladders and water.

use std::collections::HashMap;

use crate::formats::{
    ReadError,
    editors::{
        document::Element,
        layer::{TileInfo, TileTable},
        names,
        walls::{WallCandidate, WallCandidates, WallGuess},
    },
};

/// One of the numbers that an IntGrid layer is painted with.
pub(super) struct IntGridValue {
    number: u32,
    /// Empty if it has none.
    name: String,
    group: Option<String>,
    /// Whether it is guessed to be a wall.
    pub blocks: bool,
}

impl IntGridValue {
    /// `--walls` knows a value by its name, by its number and by its group. Only the first is
    /// offered to the user.
    fn candidates(&self, layer_name: &str, guess: WallGuess) -> Vec<WallCandidate> {
        let by_number = WallCandidate::new("value", self.number.to_string(), WallGuess::Unlisted);
        let mut candidates = if self.name.is_empty() {
            let name = format!("{layer_name}:{}", self.number);
            vec![WallCandidate::new("value", name, guess), by_number]
        } else {
            let by_name = WallCandidate::new("value", self.name.clone(), guess);
            vec![
                by_name.with_prefix(layer_name),
                by_number.with_prefix(layer_name),
            ]
        };
        if let Some(group) = &self.group {
            let by_group =
                WallCandidate::new("group of values", group.clone(), WallGuess::Unlisted);
            candidates.push(by_group.with_prefix(layer_name));
        }
        candidates
    }
}

/// Reads the values from a layer's definition, and guesses which of them are walls.
pub(super) fn values(
    definition: &Element,
    layer_name: &str,
) -> Result<Vec<IntGridValue>, ReadError> {
    let group_names: HashMap<_, _> = definition
        .children_named(&["intGridValuesGroups"])
        .filter(|group| group.has("identifier"))
        .map(|group| (group.text("uid"), group.label("identifier")))
        .collect();
    let mut values = Vec::new();
    for (position, value) in (1..).zip(definition.children_named(&["intGridValues"])) {
        let name = value.label("identifier");
        let group = group_names.get(value.text("groupUid")).cloned();
        values.push(IntGridValue {
            // In old files, a value's number is its position in the list.
            number: value.optional("value")?.unwrap_or(position),
            blocks: names::is_wall(&name) || group.as_deref().is_some_and(names::is_wall),
            name,
            group,
        });
    }
    if names::is_wall_layer(layer_name) {
        block_implied_values(&mut values);
    }
    Ok(values)
}

/// In a layer that is named for walls, unnamed values block too. If no value is named as a wall,
/// then so does everything but ground.
fn block_implied_values(values: &mut [IntGridValue]) {
    let any_named_as_wall = values.iter().any(|value| value.blocks);
    // In a platform game, a collision layer with nothing but "Ground" is solid.
    let all_ground = values.iter().all(|value| names::is_ground(&value.name));
    for value in values {
        let seems_solid = all_ground || !names::is_ground(&value.name);
        if value.name.is_empty() || (seems_solid && !any_named_as_wall) {
            value.blocks = true;
        }
    }
}

/// Adds the values' candidates to `candidates`, and returns the table that links each number to its
/// own.
pub(super) fn tile_table(
    values: &[IntGridValue],
    layer_name: &str,
    layer_guess: WallGuess,
    candidates: &mut WallCandidates,
) -> TileTable {
    let mut table = TileTable::new();
    for value in values {
        // If the whole layer is chosen then its values are not, so that unticking the layer clears
        // its walls.
        let guess = WallGuess::No.or_yes_if(value.blocks && layer_guess != WallGuess::Yes);
        let mut info = TileInfo::default();
        for candidate in value.candidates(layer_name, guess) {
            info.candidates.push(candidates.add(candidate));
        }
        table.insert(value.number, info);
    }
    table
}
