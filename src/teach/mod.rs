//! Everything that turns a search into teaching material: explanations in words, the trace table,
//! the classic mistakes, lessons, question sheets and example boards.
//!
//! The numbers and the right answers all come from a recorded search (a `Timeline`), so they hold
//! for any board and any options. Nothing here uses Bevy.

mod as_graph;
mod class;
mod gallery;
mod lesson;
mod mistakes;
pub(crate) mod names;
mod narrate;
mod planner;
mod quiz;
mod rivals;
mod table;
mod truth;
mod words;
mod your_steps;

pub(crate) use as_graph::as_graph;
pub(crate) use class::{Ask, Class, LearnerInput, LessonReport, Part};
pub(crate) use gallery::{VILLAGE, gallery};
pub(crate) use lesson::{Lesson, Quantity, Show, lessons};
pub(crate) use mistakes::{Estimate, Flaw, Habit, Learner, Mistake, Problem, TieBreak};
pub(crate) use narrate::{brief_result, conclusion, explain, history_lines, pseudocode, why_not};
pub(crate) use planner::{Planner, TripPlanner};
pub(crate) use quiz::{Question, QuestionSheet, Topic, give_misleading_estimates};
pub(crate) use rivals::{Rivals, race_sentence};
pub(crate) use table::{table_heading, table_row, write_table};
pub(crate) use words::{counted, sentence};
pub(crate) use your_steps::{StepReview, review_steps};
