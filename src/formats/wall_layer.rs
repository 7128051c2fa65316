//! A Tiled or LDtk map does not say which of its layers are walls, so the user may have to choose.

/// The name that `--walls` takes to say that no layer blocks the way.
pub(crate) const NO_WALLS: &str = "none";

/// Something that `--walls` can name, such as a layer, a class or an LDtk value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layer {
    pub name: String,
    /// Whether it was read as walls.
    pub blocks: bool,
}
