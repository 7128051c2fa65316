//! Two windows of the game can be open at once, and they share their files. Neither should undo
//! what the other has saved.

/// A value that can be combined with the version that is in its file.
pub trait Merge: Sized {
    /// Returns the value to write. This window has changed `before` into `self`, and the file now
    /// holds `on_disk`, which another window may have written.
    fn merge(&self, before: &Self, on_disk: Self) -> Self;
}
