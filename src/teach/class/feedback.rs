//! What the learner is told after an answer.

use crate::teach::Mistake;

/// Whether an answer was right, and the sentence that says so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Feedback {
    pub right: bool,
    pub text: String,
    /// The classic mistake that explains a wrong answer, if one does.
    pub(super) mistake: Option<Mistake>,
}

impl Feedback {
    pub(super) fn right(text: impl Into<String>) -> Self {
        Self {
            right: true,
            text: text.into(),
            mistake: None,
        }
    }

    pub(super) fn wrong(text: impl Into<String>) -> Self {
        Self {
            right: false,
            text: text.into(),
            mistake: None,
        }
    }

    /// Names a classic mistake and gives its advice. `noun` is "tile" or "node".
    pub(super) fn classic_mistake(mistake: Mistake, noun: &str) -> Self {
        let [name, advice] = mistake.on_paper(noun);
        Self {
            right: false,
            text: format!("That looks like {name}. {advice}"),
            mistake: Some(mistake),
        }
    }
}
