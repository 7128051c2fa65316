//! What the readers of tilesets, layers and objects all share while one Tiled map is read.

use super::{
    custom_properties,
    project::{ClassUse, TiledProject},
};
use crate::formats::{
    ReadError,
    editors::{
        document::Element, geometry::MapGrid, level::EditorLevel, limits::CopyBudget,
        linked::LinkedFiles, properties::Properties,
    },
};

/// The level so far, the files around it, and the limits on reading it.
pub(super) struct TiledContext<'a, 'f> {
    pub level: EditorLevel<'a>,
    /// The grid as the map declares it. An infinite map's true size is known only at the end.
    pub grid: MapGrid,
    pub files: &'a mut LinkedFiles<'f>,
    pub candidate_budget: CopyBudget,
    pub property_budget: CopyBudget,
    /// It is looked for only when the first class is met.
    project: Option<TiledProject>,
    /// Whether any property has come from the project.
    uses_project: bool,
}

impl<'a, 'f> TiledContext<'a, 'f> {
    pub fn new(grid: MapGrid, files: &'a mut LinkedFiles<'f>) -> Self {
        Self {
            level: EditorLevel::default(),
            grid,
            files,
            candidate_budget: CopyBudget::default(),
            property_budget: CopyBudget::default(),
            project: None,
            uses_project: false,
        }
    }

    /// The properties that are written on an element, without those of its class.
    pub fn own_properties(&mut self, element: &Element) -> Result<Properties, ReadError> {
        self.read_properties(element.children_named(&["properties"]))
    }

    /// The properties in some `properties` elements.
    pub fn read_properties<'e>(
        &mut self,
        containers: impl Iterator<Item = &'e Element<'e>>,
    ) -> Result<Properties, ReadError> {
        let none = Properties::default();
        let properties = custom_properties::read(containers, |class| {
            self.with_class_defaults(&none, ClassUse::Property, Some(class))
        })?;
        self.property_budget
            .spend_on_new_properties(properties.list.len())?;
        Ok(properties)
    }

    /// `own`, followed by the default properties of `class` that it does not override.
    pub fn with_class_defaults(
        &mut self,
        own: &Properties,
        used_as: ClassUse,
        class: Option<&str>,
    ) -> Result<Properties, ReadError> {
        let defaults = match class {
            Some(class) => self.project().defaults(used_as, class),
            None => Properties::default(),
        };
        self.uses_project |= !defaults.list.is_empty();
        self.property_budget
            .spend(own.list.len() + defaults.list.len())?;
        Ok(own.inheriting(&defaults))
    }

    /// A project that cannot be read counts as empty, and the user is told.
    fn project(&mut self) -> &TiledProject {
        self.project.get_or_insert_with(|| {
            TiledProject::find(self.files).unwrap_or_else(|message| {
                self.level.unreadable_files.push(message);
                TiledProject::default()
            })
        })
    }

    /// The map does not name its project, so the user is told which one was used.
    pub fn project_notice(&self) -> Option<String> {
        match &self.project {
            Some(project) if self.uses_project => Some(format!(
                "the default properties of classes are taken from `{}`",
                project.name
            )),
            _ => None,
        }
    }
}
