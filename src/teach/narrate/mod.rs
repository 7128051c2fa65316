//! Explains a recorded search in plain words: each step, each tile, the ending and the pseudocode.
//!
//! Every number comes from the timeline. The game calls these functions every frame, so none of
//! them reads through the whole timeline.

mod ending;
mod neighbours;
mod pseudocode;
mod step;
#[cfg(test)]
mod tests;
mod tile;

pub(crate) use ending::{brief_result, conclusion};
pub(crate) use pseudocode::pseudocode;
pub(crate) use step::explain;
pub(crate) use tile::{history_lines, why_not};
