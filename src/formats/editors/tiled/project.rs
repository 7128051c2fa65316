//! The default properties of classes, which Tiled keeps in a project file that the map does not name.

use std::collections::HashMap;

use super::custom;
use crate::formats::{
    ReadError,
    editors::{
        linked::Linked,
        properties::Properties,
        tree::{Copies, Node},
    },
    input::excerpt,
};

/// Classes within classes. Past this, one must be a member of itself.
const MOST_DEPTH: usize = 32;

/// What a class can be given to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Property,
    Layer,
    Object,
    Tile,
}

const OWNERS: [(Owner, &str); 4] = [
    (Owner::Property, "property"),
    (Owner::Layer, "layer"),
    (Owner::Object, "object"),
    (Owner::Tile, "tile"),
];

#[derive(Default)]
pub(super) struct Project {
    pub name: String,
    classes: HashMap<(Owner, String), Properties>,
}

impl Project {
    /// The one nearest the map, or an empty one. The error is a notice.
    pub fn find(linked: &mut Linked) -> Result<Self, String> {
        let Some(path) = linked.nearest("tiled-project") else {
            return Ok(Self::default());
        };
        let name = excerpt(&path.to_string_lossy());
        match linked
            .read(&path)
            .and_then(|text| classes(&Node::parse(&text)?))
        {
            Ok(classes) => Ok(Self { name, classes }),
            Err(error) => Err(format!("the project `{name}` cannot be read: {error}")),
        }
    }

    pub fn defaults(&self, owner: Owner, class: &str) -> Properties {
        self.classes
            .get(&(owner, class.to_owned()))
            .cloned()
            .unwrap_or_default()
    }
}

fn classes(project: &Node) -> Result<HashMap<(Owner, String), Properties>, ReadError> {
    let mut defined = HashMap::new();
    for class in project
        .all(&["propertyTypes"])
        .filter(|class| class.text("type") == "class")
    {
        for (owner, word) in OWNERS {
            if !class.has("useAs") || class.texts("useAs").any(|usage| usage == word) {
                defined.entry((owner, class.label("name"))).or_insert(class);
            }
        }
    }
    let mut resolver = Resolver {
        defined: &defined,
        resolved: HashMap::new(),
        copies: Copies::default(),
    };
    for class in defined.keys() {
        resolver.resolve(class.clone(), 0)?;
    }
    Ok(resolver.resolved)
}

struct Resolver<'n> {
    defined: &'n HashMap<(Owner, String), &'n Node<'n>>,
    resolved: HashMap<(Owner, String), Properties>,
    copies: Copies,
}

impl Resolver<'_> {
    fn resolve(&mut self, class: (Owner, String), depth: usize) -> Result<Properties, ReadError> {
        let Some(&node) = self.defined.get(&class) else {
            return Ok(Properties::default());
        };
        if depth > MOST_DEPTH {
            return Err(ReadError::new("its classes are nested too deeply"));
        }
        let members = match self.resolved.get(&class) {
            Some(known) => known.clone(),
            None => custom::properties(node.all(&["members"]), |inner| {
                self.resolve((Owner::Property, inner.into()), depth + 1)
            })?,
        };
        self.copies.spend(4 * members.list.len())?;
        self.resolved.insert(class, members.clone());
        Ok(members)
    }
}
