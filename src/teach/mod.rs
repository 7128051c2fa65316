//! Teaching: a recorded search put into words, lessons that the search itself marks, and boards worth seeing.

mod mistakes;
mod quiz;
mod table;
mod words;

pub(crate) use mistakes::{Estimate, Flaw, Habit, Mistake, Problem, Tie};
pub(crate) use quiz::{Question, Sheet, Topic, give_misleading_estimates};
pub(crate) use table::write_table;
pub(crate) use words::counted;

#[cfg(feature = "game")]
mod as_graph;
#[cfg(feature = "game")]
mod class;
#[cfg(feature = "game")]
mod gallery;
#[cfg(feature = "game")]
mod lesson;
#[cfg(feature = "game")]
pub(crate) mod names;
#[cfg(feature = "game")]
mod narrate;
#[cfg(feature = "game")]
mod planner;
#[cfg(feature = "game")]
mod rivals;
#[cfg(feature = "game")]
mod truth;

#[cfg(feature = "game")]
pub(crate) use {
    as_graph::as_graph,
    class::{Ask, Class, Part, Report},
    gallery::{VILLAGE, gallery},
    lesson::{Lesson, Quantity, Show, lessons},
    narrate::{conclusion, explain, history_lines, pseudocode, why_not},
    planner::{Planner, Roads},
    rivals::{Rivals, race_sentence},
    table::{table_heading, table_row},
};
