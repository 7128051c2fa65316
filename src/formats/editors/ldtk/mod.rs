//! LDtk projects (`.ldtk`) and their separate levels (`.ldtkl`).

mod entity;
mod tags;

use std::{collections::HashMap, num::NonZeroU32, path::Path};

use super::{
    data::{Encoding, Patch},
    geometry::{Frame, Layout},
    json,
    layer::{Kind, TileLayer},
    linked::{Linked, beside},
    marks::{Guess, Mark, quoted},
    scene::Scene,
    tree::Node,
    words,
};
use crate::formats::{Loaded, ReadError, ReadOptions};
use tags::Tags;

pub(super) fn recognises(root: &Node) -> bool {
    root.has("jsonVersion")
        || root
            .child(&["__header__", "layerInstances", "levels", "worlds"])
            .is_some()
}

pub(super) fn read(
    root: &Node,
    linked: &mut Linked,
    how: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let levels = levels(root);
    let names = || quoted(levels.iter().map(|(name, _)| name.as_str()));
    let (name, level) = match &how.level {
        None => levels
            .first()
            .ok_or_else(|| ReadError::new("this LDtk project has no levels"))?,
        Some(wanted) => {
            let alike = |(name, level): &&(String, &Node)| {
                name.eq_ignore_ascii_case(wanted)
                    || level.text("identifier").eq_ignore_ascii_case(wanted)
            };
            let found = levels
                .iter()
                .find(|(name, _)| name == wanted)
                .or_else(|| levels.iter().find(alike));
            found.ok_or_else(|| {
                ReadError::new(format!(
                    "there is no level `{wanted}`; --level can name {}",
                    names()
                ))
            })?
        }
    };
    let mut loaded = match level.get("externalRelPath") {
        Some(path) if level.child(&["layerInstances"]).is_none() => {
            let fault = |error| {
                ReadError::new(format!(
                    "level `{name}` is in `{}`: {error}",
                    level.label("externalRelPath")
                ))
            };
            let source = linked.read(&beside(Path::new(""), path)).map_err(fault)?;
            read_level(root, &Node::parse(&source).map_err(fault)?, how)?
        }
        _ => read_level(root, level, how)?,
    };
    (loaded.level, loaded.levels) = (
        Some(name.clone()),
        levels.iter().map(|(name, _)| name.clone()).collect(),
    );
    if loaded.levels.len() > 1 && how.level.is_none() {
        loaded.notices.insert(
            0,
            format!(
                "this is the first level; --level NAME picks from {}",
                names()
            ),
        );
    }
    loaded.map.title = Some(name.clone()).filter(|name| !name.is_empty());
    Ok(loaded)
}

/// Each level with its name, which starts with its world's where worlds share a name.
fn levels<'n, 'a>(root: &'n Node<'a>) -> Vec<(String, &'n Node<'a>)> {
    if root.has("pxWid") {
        return vec![(root.label("identifier"), root)];
    }
    let worlds = [root].into_iter().chain(root.all(&["worlds"]));
    let all: Vec<_> = worlds
        .flat_map(|world| {
            let name = world.label("identifier");
            world
                .all(&["levels"])
                .map(move |level| (name.clone(), level))
        })
        .collect();
    let mut sharing = HashMap::<_, usize>::new();
    for (_, level) in &all {
        *sharing.entry(level.text("identifier")).or_default() += 1;
    }
    let named = |(world, level): (String, &'n Node<'a>)| match sharing[level.text("identifier")] {
        1 => (level.label("identifier"), level),
        _ => (format!("{world}/{}", level.label("identifier")), level),
    };
    all.into_iter().map(named).collect()
}

fn read_level(project: &Node, level: &Node, how: &ReadOptions) -> Result<Loaded, ReadError> {
    let layers = level
        .child(&["layerInstances"])
        .ok_or_else(|| level.fault("`layerInstances` is missing"))?;
    let layers = json::parse(layers.body)
        .map_err(|error| level.fault(format!("the layers cannot be read: {error}")))?;
    let definitions = project
        .child(&["defs"])
        .into_iter()
        .flat_map(|defs| defs.all(&["layers"]));
    let mut definitions: HashMap<_, _> = definitions
        .map(|layer| (layer.text("identifier"), layer))
        .collect();
    let mut scene = Scene::default();
    let mut tags = Tags::new(project);
    let mut usual_size = None;
    for layer in &layers.children {
        let size = layer.required::<NonZeroU32>("__gridSize")?.get();
        if usual_size.is_none() || layer.text("__type") == "IntGrid" {
            usual_size = Some(f64::from(size));
        }
        add_layer(
            &mut scene,
            layer,
            definitions.remove(layer.text("__identifier")),
            &mut tags,
            size,
        )?;
    }
    let pixels: (u64, u64) = (level.required("pxWid")?, level.required("pxHei")?);
    scene.into_map(how, |finest| {
        let grid = finest.or(usual_size).unwrap_or(16.0);
        let size = (
            pixels.0.div_ceil(grid as u64),
            pixels.1.div_ceil(grid as u64),
        );
        Frame {
            corner: (0, 0),
            size,
            tile: (grid, grid),
            layout: Layout::Square,
        }
    })
}

fn add_layer<'a>(
    scene: &mut Scene<'a>,
    layer: &Node<'a>,
    definition: Option<&Node>,
    tags: &mut Tags,
    size: u32,
) -> Result<(), ReadError> {
    let name = layer.label("__identifier");
    let offset = (
        layer.measure("__pxTotalOffsetX", 0.0)?,
        layer.measure("__pxTotalOffsetY", 0.0)?,
    );
    // Old files give every layer a value, used or not.
    let values = definition
        .filter(|_| layer.text("__type") == "IntGrid")
        .map(values)
        .transpose()?
        .unwrap_or_default();
    let walled = words::names_wall_layer(&name);
    let blocking = blocking_values(&values, walled);
    let guess = match layer.text("__type") {
        // Rules draw it from another layer, and often outside the walls.
        "AutoLayer" if walled => Guess::Maybe,
        _ => Guess::No.yes_or(walled && blocking.iter().all(|&blocks| blocks)),
    };
    let mark = scene.marks.add(Mark::new("layer", name.clone(), guess));

    // With the whole layer taken, unticking it alone should clear its walls.
    let guesses = blocking
        .into_iter()
        .map(|blocks| Guess::No.yes_or(blocks && guess != Guess::Yes));
    let kinds = values.into_iter().zip(guesses).map(|(value, guess)| {
        let marks = value
            .marks(&name, guess)
            .map(|mark| scene.marks.add(mark))
            .collect();
        (
            value.number,
            Kind {
                marks,
                ..Kind::default()
            },
        )
    });
    scene.palettes.push(kinds.collect());
    let value_palette = scene.palettes.len() - 1;

    for entity in layer.all(&["entityInstances"]) {
        scene
            .objects
            .push(entity::read(entity, mark, offset, size, &mut scene.marks)?);
    }

    let placed = Encoding::Placed { tile_size: size };
    let tag_palette = tags.palette(layer.text("__tilesetDefUid"), scene)?;
    let (sources, palette): (&[_], _) = match layer.text("__type") {
        "IntGrid" => (
            &[
                ("intGridCsv", Encoding::Csv),
                ("intGrid", Encoding::Indexed),
            ],
            None,
        ),
        "Tiles" => (&[("gridTiles", placed)], tag_palette),
        "AutoLayer" => (&[("autoLayerTiles", placed)], tag_palette),
        _ => return Ok(()),
    };
    let (text, encoding) = sources
        .iter()
        .find_map(|&(key, encoding)| Some((layer.child(&[key])?.body, encoding)))
        .ok_or_else(|| layer.fault(format!("`{}` is missing", sources[0].0)))?;
    let cells = (layer.required("__cWid")?, layer.required("__cHei")?);
    let mut add = |marks, palette, text, encoding| {
        let (patches, tile_size) = (
            vec![Patch {
                corner: (0, 0),
                size: cells,
                encoding,
                text,
            }],
            Some(size.into()),
        );
        let name = name.clone();
        scene.layers.push(TileLayer {
            name,
            marks,
            palette,
            tile_size,
            offset,
            ignores_shapes: false,
            patches,
        });
    };
    add(vec![mark], palette.unwrap_or(value_palette), text, encoding);
    // An IntGrid layer's rules draw tiles too, which block by their tags alone.
    if let ("IntGrid", Some(palette), Some(tiles)) = (
        layer.text("__type"),
        tag_palette,
        layer.child(&["autoLayerTiles"]),
    ) {
        add(Vec::new(), palette, tiles.body, placed);
    }
    Ok(())
}

/// One of the numbers that an IntGrid layer is painted with.
struct Value {
    number: u32,
    name: String,
    group: Option<String>,
}

impl Value {
    /// `--walls` knows it by its name, its number and its group.
    fn marks(&self, layer: &str, guess: Guess) -> impl Iterator<Item = Mark> {
        let number = self.number.to_string();
        let (shown, hidden) = if self.name.is_empty() {
            (
                Mark::new("value", format!("{layer}:{number}"), guess),
                Mark::new("value", number, Guess::Unlisted),
            )
        } else {
            (
                Mark::new("value", self.name.clone(), guess).within(layer),
                Mark::new("value", number, Guess::Unlisted).within(layer),
            )
        };
        let group = self
            .group
            .clone()
            .map(|group| Mark::new("group of values", group, Guess::Unlisted).within(layer));
        [shown, hidden].into_iter().chain(group)
    }
}

fn values(definition: &Node) -> Result<Vec<Value>, ReadError> {
    let groups = definition
        .all(&["intGridValuesGroups"])
        .filter(|group| group.has("identifier"));
    let groups: HashMap<_, _> = groups
        .map(|group| (group.text("uid"), group.label("identifier")))
        .collect();
    let value = |(place, value): (u32, &Node)| {
        let group = groups.get(value.text("groupUid")).cloned();
        Ok(Value {
            number: value.optional("value")?.unwrap_or(place),
            name: value.label("identifier"),
            group,
        })
    };
    (1..)
        .zip(definition.all(&["intGridValues"]))
        .map(value)
        .collect()
}

/// Values named as walls block. In a layer named for walls, so do unnamed ones, and all but ground if none is so named.
fn blocking_values(values: &[Value], walled_layer: bool) -> Vec<bool> {
    let named = |value: &Value| {
        words::names_wall(&value.name) || value.group.as_deref().is_some_and(words::names_wall)
    };
    let any_named = values.iter().any(named);
    // In a platformer, a collision layer of nothing but "Ground" is solid.
    let all_ground = values.iter().all(|value| words::names_ground(&value.name));
    let implied = |value: &Value| {
        value.name.is_empty() || !any_named && (all_ground || !words::names_ground(&value.name))
    };
    values
        .iter()
        .map(|value| named(value) || walled_layer && implied(value))
        .collect()
}
