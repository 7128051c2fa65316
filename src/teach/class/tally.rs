//! Keeps the score, and decides whether a lesson is passed. Only the first try at a question
//! counts.

use std::cmp::Reverse;

use super::feedback::Feedback;
use crate::teach::Mistake;

/// What it takes to pass.
struct PassMark {
    /// The share of the questions that must be right at the first try.
    percent_right: u32,
    /// How often any one classic mistake may be made.
    same_mistake_allowed: usize,
}

/// In a lesson, a mistake made once may be an accident. Made twice, it is a misunderstanding.
const LESSON_PASS_MARK: PassMark = PassMark {
    percent_right: 60,
    same_mistake_allowed: 1,
};

const TEST_PASS_MARK: PassMark = PassMark {
    percent_right: 90,
    same_mistake_allowed: 0,
};

/// The score so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub right: u32,
    pub asked: u32,
    /// The classic mistakes, with an entry for each time that one was made.
    pub(super) mistakes: Vec<Mistake>,
}

/// The result of a finished lesson.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LessonReport {
    /// Whether every part was done. A link can skip parts, and then the score is not kept.
    pub is_complete: bool,
    pub passed: bool,
    /// The score and, if the lesson was not passed, the reason.
    pub text: String,
    /// The mistakes that were made, each with its advice.
    pub advice: Vec<String>,
}

impl Tally {
    /// Scores the first try at a question.
    pub(super) fn record(&mut self, feedback: &Feedback) {
        self.asked += 1;
        if feedback.right {
            self.right += 1;
        }
        if let Some(mistake) = feedback.mistake {
            self.mistakes.push(mistake);
        }
    }

    /// Of the mistakes that would explain an answer, the one that this learner has made most often.
    /// A tie goes to the first.
    pub(super) fn likeliest(&self, candidates: &[Mistake]) -> Option<Mistake> {
        candidates
            .iter()
            .copied()
            .min_by_key(|&mistake| Reverse(self.times_made(mistake)))
    }

    /// `noun` is "tile" or "node".
    pub(super) fn report(&self, is_test: bool, is_complete: bool, noun: &str) -> LessonReport {
        let failure = if is_complete {
            self.reason_for_failing(is_test, noun)
        } else {
            Some("Some parts were skipped, so the score is not kept.".to_owned())
        };
        let passed = failure.is_none();

        let mut sentences = Vec::new();
        if self.asked > 0 {
            let Self { right, asked, .. } = self;
            sentences.push(format!("{right} of {asked} right at the first try."));
        }
        if let Some(reason) = failure {
            sentences.push(reason);
        }

        let mistakes = self.distinct_mistakes();
        LessonReport {
            is_complete,
            passed,
            text: sentences.join(" "),
            advice: mistakes
                .iter()
                .map(|mistake| mistake.advice_on_paper(noun))
                .collect(),
        }
    }

    /// `None` if the score is a pass.
    fn reason_for_failing(&self, is_test: bool, noun: &str) -> Option<String> {
        let pass_mark = if is_test {
            TEST_PASS_MARK
        } else {
            LESSON_PASS_MARK
        };
        let needed = (self.asked * pass_mark.percent_right).div_ceil(100);
        if self.right < needed {
            return Some(format!("You need {needed} to pass."));
        }
        let too_frequent = self
            .mistakes
            .iter()
            .find(|&&mistake| self.times_made(mistake) > pass_mark.same_mistake_allowed)?;
        if is_test {
            return Some("But a test allows none of the classic mistakes.".to_owned());
        }
        let [name, _advice] = too_frequent.on_paper(noun);
        Some(format!("But you repeated a mistake: {name}."))
    }

    fn times_made(&self, mistake: Mistake) -> usize {
        self.mistakes
            .iter()
            .filter(|&&made| made == mistake)
            .count()
    }

    /// Each mistake once, in the order they were first made.
    fn distinct_mistakes(&self) -> Vec<Mistake> {
        let mut distinct = Vec::new();
        for &mistake in &self.mistakes {
            if !distinct.contains(&mistake) {
                distinct.push(mistake);
            }
        }
        distinct
    }
}
