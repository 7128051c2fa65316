//! Describes a lesson: what each stage shows, and what it asks the learner to do.
//!
//! A lesson holds no answers, because they come from running the search. The built-in course and a
//! teacher's own lessons are TOML files of the same form, which `docs/teaching.md` describes.
//! Taking a lesson is the job of `teach::class`.

mod board_rules;
mod content;
mod course;
mod practice;
mod read;
mod task;
#[cfg(test)]
mod tests;
mod validate;

pub(crate) use self::{
    content::{Lesson, Show},
    course::lessons,
    task::Quantity,
};
pub(super) use self::{
    content::{MAX_STEPS, Stage, StageError},
    task::{NextTask, Task},
};
