//! Finds the default properties of classes.
//!
//! A map may say only that a tile is a `Rock`. That every `Rock` is solid is written in a project
//! file, which the map does not name. So the nearest project file is used.

use std::collections::HashMap;

use super::custom_properties;
use crate::formats::{
    ReadError,
    editors::{
        document::{self, Element},
        limits::CopyBudget,
        linked::LinkedFiles,
        properties::Properties,
    },
    input::excerpt,
};

/// How deeply classes may be nested. Any deeper, and a class is almost certainly a member of
/// itself.
const MAX_DEPTH: usize = 32;

/// What a class is given to. A class can be limited to some of these.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ClassUse {
    Property,
    Layer,
    Object,
    Tile,
}

/// Each use, with its word in a class's `useAs` list.
const CLASS_USES: [(ClassUse, &str); 4] = [
    (ClassUse::Property, "property"),
    (ClassUse::Layer, "layer"),
    (ClassUse::Object, "object"),
    (ClassUse::Tile, "tile"),
];

/// Two classes can have the same name if their uses differ.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ClassKey {
    used_as: ClassUse,
    name: String,
}

/// The classes of a `.tiled-project` file.
#[derive(Default)]
pub(super) struct TiledProject {
    /// The file's path, for notices.
    pub name: String,
    classes: HashMap<ClassKey, Properties>,
}

impl TiledProject {
    /// Reads the project nearest to the map. If there is none, the project is empty. The error is
    /// for a notice.
    pub fn find(files: &mut LinkedFiles) -> Result<Self, String> {
        let Some(path) = files.nearest("tiled-project") else {
            return Ok(Self::default());
        };
        let name = excerpt(&path.to_string_lossy());
        match files.read(&path).and_then(|text| read_classes(&text)) {
            Ok(classes) => Ok(Self { name, classes }),
            Err(error) => Err(format!("the project `{name}` cannot be read: {error}")),
        }
    }

    /// The default properties of a class. An unknown class has none.
    pub fn defaults(&self, used_as: ClassUse, class: &str) -> Properties {
        let key = ClassKey {
            used_as,
            name: class.to_owned(),
        };
        self.classes.get(&key).cloned().unwrap_or_default()
    }
}

fn read_classes(source: &str) -> Result<HashMap<ClassKey, Properties>, ReadError> {
    let project = document::parse(source)?;
    let mut definitions = HashMap::new();
    for class in project.children_named(&["propertyTypes"]) {
        if class.text("type") != "class" {
            continue;
        }
        for (used_as, word) in CLASS_USES {
            if !class.has("useAs") || class.get_all("useAs").any(|listed| listed == word) {
                let name = class.label("name");
                definitions
                    .entry(ClassKey { used_as, name })
                    .or_insert(class);
            }
        }
    }
    let mut resolver = ClassResolver {
        definitions: &definitions,
        resolved: HashMap::new(),
        budget: CopyBudget::default(),
    };
    for key in definitions.keys() {
        resolver.resolve(key.clone(), 0)?;
    }
    Ok(resolver.resolved)
}

/// Works out each class's properties once, including those of the classes that are its members.
struct ClassResolver<'e> {
    definitions: &'e HashMap<ClassKey, &'e Element<'e>>,
    resolved: HashMap<ClassKey, Properties>,
    budget: CopyBudget,
}

impl ClassResolver<'_> {
    fn resolve(&mut self, key: ClassKey, depth: usize) -> Result<Properties, ReadError> {
        let Some(&definition) = self.definitions.get(&key) else {
            return Ok(Properties::default());
        };
        if depth > MAX_DEPTH {
            return Err(ReadError::new("its classes are nested too deeply"));
        }
        let members = match self.resolved.get(&key) {
            Some(known) => known.clone(),
            None => custom_properties::read(definition.children_named(&["members"]), |class| {
                let member_key = ClassKey {
                    used_as: ClassUse::Property,
                    name: class.to_owned(),
                };
                self.resolve(member_key, depth + 1)
            })?,
        };
        // A known class is counted again, because the class that contains it makes a copy of its
        // members.
        self.budget.spend_on_new_properties(members.list.len())?;
        self.resolved.insert(key, members.clone());
        Ok(members)
    }
}
