//! Makes any number of A* questions for practice and homework, and prints them with their answers.
//!
//! A question is made by trying random boards until one has a single right answer, which a classic
//! mistake gets wrong. A seed gives the same questions on every machine and in every version.

mod boards;
mod figure;
mod html;
mod instructions;
mod key;
mod question;
mod sheet;
#[cfg(test)]
mod tests;
mod topic;
mod wrong_answer;

pub(crate) use self::{
    boards::give_misleading_estimates, question::Question, sheet::QuestionSheet, topic::Topic,
};
