//! Teaching: a recorded search put into words, lessons that the search itself marks, and boards worth seeing.

mod class;
mod gallery;
mod lesson;
pub(crate) mod names;
mod narrate;
mod planner;
mod rivals;
mod words;

pub(crate) use class::{Ask, Class, Quantity};
pub(crate) use gallery::{VILLAGE, gallery};
pub(crate) use lesson::lessons;
pub(crate) use narrate::{conclusion, explain, history_lines, pseudocode, why_not};
pub(crate) use planner::{Planner, Roads};
pub(crate) use rivals::{Rivals, race_sentence};
