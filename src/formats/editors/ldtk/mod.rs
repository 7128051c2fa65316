//! Reads one level from an LDtk project (`.ldtk`) or from a level's own file (`.ldtkl`).
//!
//! A project holds many levels, and the definitions that they share. This file finds the level, and
//! [`layers`] reads what is in it.

mod entity;
mod int_grid;
mod layers;
mod tags;

use std::{collections::HashMap, iter, path::Path};

use super::{
    document::{self, Element},
    linked::{LinkedFiles, resolve_path},
    lists::quoted_list,
};
use crate::formats::{Loaded, ReadError, ReadOptions};

/// Whether the root of a file has any key that only LDtk writes.
pub(super) fn recognises(root: &Element) -> bool {
    let ldtk_keys = ["__header__", "layerInstances", "levels", "worlds"];
    root.has("jsonVersion") || root.child(&ldtk_keys).is_some()
}

/// A level, with the name that `--level` knows it by.
struct NamedLevel<'e> {
    name: String,
    element: &'e Element<'e>,
}

/// Reads the level that `options` names, or else the first.
pub(super) fn read(
    project: &Element,
    files: &mut LinkedFiles,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let levels = list_levels(project);
    let level = match &options.level {
        Some(wanted) => find_level(&levels, wanted)?,
        None => levels
            .first()
            .ok_or_else(|| ReadError::new("this LDtk project has no levels"))?,
    };
    let mut loaded = read_level(project, level, files, options)?;
    if let Some(grid) = &mut loaded.level_grid {
        grid.origin = place_in_world(level.element);
    }
    loaded.level = Some(level.name.clone());
    loaded.levels = levels.iter().map(|level| level.name.clone()).collect();
    if !level.name.is_empty() {
        loaded.map.title = Some(level.name.clone());
    }
    if levels.len() > 1 && options.level.is_none() {
        let notice = format!(
            "this is the first level; --level NAME picks from {}",
            quoted_list(&loaded.levels)
        );
        loaded.notices.insert(0, notice);
    }
    Ok(loaded)
}

/// The level's top left corner, in the world's pixels.
fn place_in_world(level: &Element) -> [f64; 2] {
    let place = ["worldX", "worldY"].map(|key| level.text(key).parse::<i32>().unwrap_or(0));
    // Levels that only follow one another in a row or a column have no place, and LDtk writes -1.
    if place == [-1, -1] {
        [0.0, 0.0]
    } else {
        place.map(f64::from)
    }
}

/// Every level of every world. Where levels share a name, each is called `World/Level`.
fn list_levels<'e>(project: &'e Element) -> Vec<NamedLevel<'e>> {
    let is_single_level = project.has("pxWid");
    if is_single_level {
        return vec![NamedLevel {
            name: project.label("identifier"),
            element: project,
        }];
    }
    // A project with one world holds the levels itself.
    let worlds = || iter::once(project).chain(project.children_named(&["worlds"]));
    let mut name_counts: HashMap<&str, usize> = HashMap::new();
    for level in worlds().flat_map(|world| world.children_named(&["levels"])) {
        *name_counts.entry(level.text("identifier")).or_default() += 1;
    }
    let mut levels = Vec::new();
    for world in worlds() {
        let world_name = world.label("identifier");
        for element in world.children_named(&["levels"]) {
            let mut name = element.label("identifier");
            if name_counts[element.text("identifier")] > 1 {
                name = format!("{world_name}/{name}");
            }
            levels.push(NamedLevel { name, element });
        }
    }
    levels
}

/// An exact name wins. Otherwise case is ignored, and the world's name may be left out.
fn find_level<'l, 'e>(
    levels: &'l [NamedLevel<'e>],
    wanted: &str,
) -> Result<&'l NamedLevel<'e>, ReadError> {
    if let Some(exact) = levels.iter().find(|level| level.name == wanted) {
        return Ok(exact);
    }
    let similar = levels.iter().find(|level| {
        let short_name = level.element.text("identifier");
        level.name.eq_ignore_ascii_case(wanted) || short_name.eq_ignore_ascii_case(wanted)
    });
    similar.ok_or_else(|| {
        let names = quoted_list(levels.iter().map(|level| &level.name));
        ReadError::new(format!(
            "there is no level `{wanted}`; --level can name {names}"
        ))
    })
}

/// Reads a level whose layers are either in the project or in a file of their own.
fn read_level(
    project: &Element,
    level: &NamedLevel,
    files: &mut LinkedFiles,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let NamedLevel { name, element } = level;
    if let Some(path) = element.get("externalRelPath")
        && element.child(&["layerInstances"]).is_none()
    {
        let in_file = |error| {
            let path = element.label("externalRelPath");
            ReadError::new(format!("level `{name}` is in `{path}`: {error}"))
        };
        let source = files
            .read(&resolve_path(Path::new(""), path))
            .map_err(in_file)?;
        let external = document::parse(&source).map_err(in_file)?;
        layers::read(project, &external, options)
    } else {
        layers::read(project, element, options)
    }
}
