//! Students get A* wrong in a few classic ways. To tell a student which mistake they made, we run
//! a search that makes each mistake on purpose, and see which one gives the student's answer.
//!
//! - A [`Mistake`] is what the student is told: a name, a description and a fix.
//! - A [`Flaw`] is one exact way to make a mistake. "Overestimates" has many, one for each weight.
//! - A [`Habit`] holds the choices that differ between correct programs, such as the tie rule.
//! - A [`Learner`] is the search: a small A* that runs on a [`Problem`] with one flaw and one habit.
//! - A [`PaperExercise`] is a search set to be done by hand, with the flaws that could show in it.

mod flaw;
mod habit;
mod learner;
mod mistake;
mod paper;
mod problem;
#[cfg(test)]
mod tests;

pub(crate) use self::{
    flaw::Flaw,
    habit::{Estimate, Habit, TieBreak},
    learner::{F_TOLERANCE, Learner},
    mistake::Mistake,
    paper::PaperExercise,
    problem::Problem,
};
