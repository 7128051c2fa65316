//! Stops a small file from using a huge amount of memory.
//!
//! Each budget here counts something as it is made, and refuses the file as soon as there is too
//! much of it. Real maps stay far below every limit.

use crate::formats::ReadError;

pub(super) const TOO_MANY_PARTS: &str =
    "the file has too many layers, objects and properties to read";

/// Counts what a parser puts into its tree. The errors are plain text, since only the parser knows
/// the line.
#[derive(Default)]
pub(super) struct ParseBudget {
    parts: usize,
    layers: usize,
}

impl ParseBudget {
    /// Deeper than any editor nests its groups.
    const MAX_DEPTH: usize = 64;
    /// A value is one part and an element is two. A layer's tiles are not in the tree, so they are
    /// not counted.
    const MAX_PARTS: usize = 2_000_000;
    /// Once it is read, a layer costs far more than its few parts, so layers have a limit of their
    /// own.
    const MAX_LAYERS: usize = 10_000;

    pub fn count_value(&mut self) -> Result<(), &'static str> {
        self.count_parts(1)
    }

    pub fn count_element(&mut self, depth: usize) -> Result<(), &'static str> {
        if depth > Self::MAX_DEPTH {
            return Err("the file is nested too deeply to be a map");
        }
        self.count_parts(2)
    }

    pub fn count_layer(&mut self) -> Result<(), &'static str> {
        self.layers += 1;
        if self.layers > Self::MAX_LAYERS {
            return Err(TOO_MANY_PARTS);
        }
        Ok(())
    }

    fn count_parts(&mut self, parts: usize) -> Result<(), &'static str> {
        self.parts += parts;
        if self.parts > Self::MAX_PARTS {
            return Err(TOO_MANY_PARTS);
        }
        Ok(())
    }
}

/// Counts inherited items. A tileset, template, class or group is written once, but is copied for
/// everything that uses it.
#[derive(Default)]
pub(super) struct CopyBudget {
    spent: usize,
}

impl CopyBudget {
    const MAX_ITEMS: usize = 1 << 22;
    /// A list and its owner take about as much memory as this many items.
    const LIST_OVERHEAD: usize = 16;
    /// A new property takes about as much memory as this many copies of one.
    const NEW_PROPERTY: usize = 4;

    pub fn spend(&mut self, items: usize) -> Result<(), ReadError> {
        self.spent = self.spent.saturating_add(items);
        if self.spent > Self::MAX_ITEMS {
            return Err(ReadError::new(TOO_MANY_PARTS));
        }
        Ok(())
    }

    /// Counts a list that is kept, together with its owner.
    pub fn spend_on_list<T>(&mut self, list: &[T]) -> Result<(), ReadError> {
        self.spend(Self::LIST_OVERHEAD + list.len())
    }

    pub fn spend_on_new_properties(&mut self, count: usize) -> Result<(), ReadError> {
        self.spend(Self::NEW_PROPERTY * count)
    }
}
