//! Marks questions that are answered with a number: a tile's G, H or F.
//!
//! The first wrong answer gets a hint or the name of its mistake, the second is shown how to work
//! the number out, and the third is given the answer.

use super::{
    feedback::Feedback,
    hints::{NumberQuestion, TypedNumber},
    part::{Ask, Part},
    tally::Tally,
};
use crate::{
    Pos,
    teach::{Flaw, Mistake, lesson::Quantity, mistakes::PaperExercise},
};

impl Part {
    pub(super) fn number_prompt(&self, pos: Pos, asked: Quantity) -> String {
        let name = self.name(pos);
        if self.is_filling()
            && let Some((taken, _score)) = self.timeline.taken_at(self.step)
        {
            let from = self.name(taken);
            format!("From {from} the cat tries {name}. What is {asked} for {name} after that?")
        } else {
            format!("What is {asked} for {name}?")
        }
    }

    /// Marks a typed answer. Text that is not a number does not count as a try.
    pub(super) fn answer(&mut self, text: &str, tally: &mut Tally) {
        let Ask::Number { tile: pos, of } = self.asks() else {
            return;
        };
        let Some(question) = NumberQuestion::new(self, pos, of) else {
            return;
        };
        let Some(typed) = TypedNumber::parse(text, self.stage.board_rules().tolerance) else {
            self.feedback = Some(Feedback::wrong("Type a number, such as 4 or 2.4."));
            return;
        };
        let feedback = judge(&question, typed, tally);
        if self.mark(feedback, tally) {
            self.unanswered.remove(0);
        }
    }
}

fn judge(question: &NumberQuestion, typed: TypedNumber, tally: &Tally) -> Feedback {
    let part = question.part;
    if typed.matches(question.asked.of(question.tile.score)) {
        Feedback::right(format!("Yes. {}", question.solution()))
    } else if part.should_give_answer() {
        Feedback::wrong(question.solution())
    } else if part.misses > 0 {
        Feedback::wrong(format!("Not yet. {}", question.method()))
    } else if let Some(mistake) = classic_mistake(question, typed, tally) {
        Feedback::classic_mistake(mistake, part.noun())
    } else {
        Feedback::wrong(question.hint(typed))
    }
}

/// The classic mistake that explains a wrong number, if one does.
fn classic_mistake(
    question: &NumberQuestion,
    typed: TypedNumber,
    tally: &Tally,
) -> Option<Mistake> {
    let gives_same_answer = |paper: &PaperExercise, flaw| would_give(question, paper, flaw, typed);
    let mistake = question.part.diagnose(tally, gives_same_answer)?;
    // Forgetting to add H is more common than any classic mistake that happens to give the same
    // number, unless this learner has made that mistake before.
    let forgot_h = question.asked == Quantity::F && typed.matches(question.tile.score.g);
    if forgot_h && !tally.mistakes.contains(&mistake) {
        return None;
    }
    Some(mistake)
}

/// Whether a search with this flaw would give the number that was typed.
fn would_give(
    question: &NumberQuestion,
    paper: &PaperExercise,
    flaw: Flaw,
    typed: TypedNumber,
) -> bool {
    if flaw.only_affects_choice() {
        return false;
    }
    let part = question.part;
    // The learner may have started from the right numbers of the step before, or may have made
    // the same mistake in every step so far.
    let step_before = question.latest_offer().map_or(0, |offer| offer.step - 1);
    for corrected_steps in [step_before, 0] {
        let flawed = paper.guided_learner(flaw, &part.timeline, part.step, corrected_steps);
        let Some(score) = flawed.score(question.pos) else {
            continue;
        };
        if typed.matches(question.asked.of(score)) {
            return true;
        }
        // Someone who adds the move to the parent's F may give that sum as F, without the new H.
        if flaw == Flaw::AddsUpH
            && question.asked == Quantity::F
            && score.g != question.tile.score.g
            && typed.matches(score.g)
        {
            return true;
        }
    }
    false
}
