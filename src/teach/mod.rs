//! Teaching: a recorded search put into words, lessons that the search itself marks, and boards worth seeing.

mod class;
mod gallery;
mod lesson;
mod narrate;
mod words;

pub(crate) use class::{Ask, Class, Feedback, Quantity};
pub(crate) use gallery::{Exhibit, VILLAGE, gallery};
pub(crate) use lesson::{Lesson, lessons};
pub(crate) use narrate::{Explanation, Line, conclusion, explain, history_lines, pseudocode, why_not};
