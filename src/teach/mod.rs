//! Teaching: a recorded search put into words, lessons that the search itself marks, and boards worth seeing.

mod mistakes;
mod quiz;
mod table;
mod words;

pub(crate) use mistakes::{Estimate, Flaw, Habit, Mistake, Problem, Tie};
pub(crate) use quiz::{Question, Sheet, Topic, give_misleading_estimates};
pub(crate) use table::write_table;
pub(crate) use words::counted;

mod as_graph;
mod class;
mod gallery;
mod lesson;
pub(crate) mod names;
mod narrate;
mod planner;
mod rivals;
mod truth;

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
