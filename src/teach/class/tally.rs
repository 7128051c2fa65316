//! The score, and what it takes to pass. Only a first try counts.

use crate::teach::Mistake;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub right: u32,
    pub asked: u32,
    /// Each time that one was made.
    pub(super) mistakes: Vec<Mistake>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Report {
    /// A link may have skipped some parts, and then there is nothing to keep.
    pub is_whole: bool,
    pub passed: bool,
    /// The score, and for a fail, why.
    pub text: String,
    /// The mistakes that were made, each with its advice.
    pub advice: Vec<String>,
}

impl Tally {
    /// Of the mistakes that would explain an answer, one that this learner has made before, or else the first.
    pub(super) fn likeliest(&self, suspects: &[Mistake]) -> Option<Mistake> {
        suspects
            .iter()
            .rev()
            .copied()
            .max_by_key(|suspect| self.times(*suspect))
    }

    fn times(&self, mistake: Mistake) -> usize {
        self.mistakes
            .iter()
            .filter(|made| **made == mistake)
            .count()
    }

    /// A slip is forgiven, and a habit is not. In a test, a classic mistake is taken for a habit at once.
    pub(super) fn report(&self, is_test: bool, is_whole: bool, noun: &str) -> Report {
        let (least_tenths, forgiven) = if is_test { (9, 0) } else { (6, 1) };
        let needed = (self.asked * least_tenths).div_ceil(10);
        let is_first =
            |(index, mistake): &(usize, &Mistake)| !self.mistakes[..*index].contains(mistake);
        let made: Vec<_> = self
            .mistakes
            .iter()
            .enumerate()
            .filter(is_first)
            .map(|(_, mistake)| *mistake)
            .collect();
        let why = match made.iter().find(|mistake| self.times(**mistake) > forgiven) {
            _ if !is_whole => Some("Some parts were skipped, so the score is not kept.".into()),
            _ if self.right < needed => Some(format!("A pass takes {needed}.")),
            Some(_) if is_test => Some("But a test forgives none of the classic mistakes.".into()),
            Some(habit) => Some(format!(
                "But one mistake came up again: {}.",
                habit.on_paper(noun)[0]
            )),
            None => None,
        };
        let score = (self.asked > 0)
            .then(|| format!("{} of {} right at the first try.", self.right, self.asked));
        Report {
            is_whole,
            passed: why.is_none(),
            text: score.into_iter().chain(why).collect::<Vec<_>>().join(" "),
            advice: made.iter().map(|mistake| mistake.told(noun)).collect(),
        }
    }
}
