//! Sorts a search's wrong answers into *findings*: one for each mistake, with a board that shows it.
//!
//! The answers are judged by the search's own conventions, so that a convention hides no mistake.
//! Then each convention that is not allowed is a finding too.

use super::{
    conventions::{Conventions, MoveRules, PathQuirk, Requirements, Rule},
    examiner::Attempt,
    moves::find_mistake_in_moves,
    verdict::{TrialResult, TrialVerdict, judge_all},
};
use crate::teach::Mistake;

/// One kind of failure, and how to tell whether another board shows it too.
pub(super) struct Symptom {
    /// Empty if no classic mistake explains it. One board may show two.
    pub mistakes: Vec<Mistake>,
    pub example: TrialResult,
    /// Whether it is only a convention that was not allowed.
    pub is_convention: bool,
    /// The conventions by which the example is wrong.
    judged_by: Conventions,
    /// An example must be wrong by each of these as well.
    also_wrong_by: Vec<Conventions>,
    /// An example must be right by these, if there are any.
    right_by: Option<Conventions>,
}

impl Symptom {
    fn new(mistakes: Vec<Mistake>, example: &TrialResult, judged_by: &Conventions) -> Self {
        Self {
            mistakes,
            example: example.clone(),
            is_convention: false,
            judged_by: judged_by.clone(),
            also_wrong_by: Vec::new(),
            right_by: None,
        }
    }

    /// The judged attempt, if it shows this symptom.
    pub fn shown_by(&self, attempt: &Attempt) -> Option<TrialResult> {
        let is_right_by = |conventions| {
            TrialResult::judge(attempt, conventions).is_some_and(|result| result.is_right())
        };
        let result = TrialResult::judge(attempt, &self.judged_by)?;
        let shows = result.verdict.is_like(&self.example.verdict)
            && !self.also_wrong_by.iter().any(is_right_by)
            && self.right_by.as_ref().is_none_or(is_right_by);
        shows.then_some(result)
    }

    /// Lower is more serious. A search that gives no answer is worse than one whose path cannot be
    /// walked, and that is worse than one whose path is only expensive or oddly written.
    fn rank(&self) -> u32 {
        use Mistake as M;
        let Some(mistake) = self.mistakes.first() else {
            return 6;
        };
        match mistake {
            // An index off the board is also a cause of crashes, so it goes before them.
            M::WrapsRound => 0,
            M::Hangs | M::PrintsForever => 1,
            M::Crashes | M::LeavesChildren => 2,
            M::IgnoresWalls | M::IgnoresDirection | M::MissesAMove => 3,
            M::InventsAPath => 4,
            M::StopsShort | M::RepeatsAPlace => 7,
            M::MovesDiagonally
            | M::NoDiagonals
            | M::CutsCorners
            | M::AvoidsCorners
            | M::MispricesDiagonals => 8,
            // Where no corner may be cut, the fix for `CutsCorners` is also the fix for this.
            M::UnevenCorners => 9,
            M::SwapsXY | M::Reversed | M::DropsAnEnd => 10,
            _ => 5,
        }
    }
}

/// What is known about a search once its answers have been studied.
pub(super) struct Diagnosis {
    pub conventions: Conventions,
    /// If not, the cost in `conventions` is only the likeliest.
    pub is_diagonal_cost_known: bool,
    /// The mistakes that make its paths cost too much.
    pub cost_mistakes: Vec<Mistake>,
}

/// Everything that is wrong, the most serious first. `attempts` must be sorted by size.
pub(super) fn find_symptoms(
    attempts: &[Attempt],
    diagnosis: &Diagnosis,
    requirements: &Requirements,
) -> Vec<Symptom> {
    let mut symptoms = mistakes_by_own_conventions(attempts, diagnosis);
    for (mistake, corrected) in forbidden_conventions(diagnosis, requirements) {
        if !symptoms.iter().any(|known| known.mistakes == [mistake]) {
            symptoms.extend(symptom_of_convention(
                attempts,
                mistake,
                &diagnosis.conventions,
                &corrected,
            ));
        }
    }
    if symptoms.is_empty() {
        let required = requirements.imposed_on(&diagnosis.conventions);
        if let Some(failure) = judge_all(attempts, &required)
            .iter()
            .find(|result| !result.is_right())
        {
            symptoms.push(Symptom::new(Vec::new(), failure, &required));
        }
    }
    symptoms.sort_by_key(Symptom::rank);
    symptoms
}

fn mistakes_by_own_conventions(attempts: &[Attempt], diagnosis: &Diagnosis) -> Vec<Symptom> {
    let own = &diagnosis.conventions;
    let results = judge_all(attempts, own);
    let mistake_in_moves = find_mistake_in_moves(&results);
    let mut symptoms: Vec<Symptom> = Vec::new();
    for failure in results.iter().filter(|result| !result.is_right()) {
        if symptoms
            .iter()
            .any(|known| known.example.verdict.is_like(&failure.verdict))
        {
            continue;
        }
        let mistakes = match failure.verdict {
            TrialVerdict::TooExpensive(_) | TrialVerdict::GaveUp if mistake_in_moves.is_some() => {
                Vec::from_iter(mistake_in_moves)
            }
            TrialVerdict::TooExpensive(_) => diagnosis.cost_mistakes.clone(),
            _ => Vec::from_iter(failure.verdict.evident_mistake()),
        };
        let mut symptom = Symptom::new(mistakes, failure, own);
        if !diagnosis.is_diagonal_cost_known && mistake_in_moves.is_none() {
            prefer_example_for_any_diagonal(&mut symptom, attempts);
        }
        symptoms.push(symptom);
    }

    // A search that leaves the board or passes walls goes wrong in many ways that have no name.
    let has = |mistake| symptoms.iter().any(|symptom| symptom.mistakes == [mistake]);
    if has(Mistake::WrapsRound) || has(Mistake::IgnoresWalls) || has(Mistake::IgnoresDirection) {
        symptoms.retain(|symptom| !matches!(symptom.mistakes[..], [] | [Mistake::InventsAPath]));
    }
    let mut distinct: Vec<Symptom> = Vec::new();
    for symptom in symptoms {
        if distinct
            .iter()
            .all(|known| known.mistakes != symptom.mistakes)
        {
            distinct.push(symptom);
        }
    }
    distinct
}

/// Changes the example to one that is wrong whatever a diagonal costs, if there is one.
fn prefer_example_for_any_diagonal(symptom: &mut Symptom, attempts: &[Attempt]) {
    let own = &symptom.judged_by;
    let all_rules = own.rules.with_each_diagonal_cost();
    symptom.also_wrong_by = all_rules
        .into_iter()
        .map(|rules| own.with_rules(rules))
        .collect();
    match attempts
        .iter()
        .find_map(|attempt| symptom.shown_by(attempt))
    {
        Some(example) => symptom.example = example,
        None => symptom.also_wrong_by.clear(),
    }
}

/// For each convention of the search that is not allowed: its name as a mistake, and the search's
/// conventions with only that one corrected.
fn forbidden_conventions(
    diagnosis: &Diagnosis,
    requirements: &Requirements,
) -> Vec<(Mistake, Conventions)> {
    let own = &diagnosis.conventions;
    let required = requirements.imposed_on(own).rules;
    let mut forbidden = Vec::new();
    if required.moves != own.rules.moves {
        let mistake = if required.has_diagonals() {
            Mistake::NoDiagonals
        } else {
            Mistake::MovesDiagonally
        };
        forbidden.push((mistake, own.with_rules(required)));
    } else if required.has_diagonals() {
        let with_corners = MoveRules {
            corners: required.corners,
            ..own.rules
        };
        let is_looser = own.rules.corners as u8 > required.corners as u8;
        let mistake = if is_looser {
            Mistake::CutsCorners
        } else {
            Mistake::AvoidsCorners
        };
        forbidden.push((mistake, own.with_rules(with_corners)));
        if diagnosis.is_diagonal_cost_known {
            let with_cost = MoveRules {
                diagonal_cost: required.diagonal_cost,
                ..own.rules
            };
            forbidden.push((Mistake::MispricesDiagonals, own.with_rules(with_cost)));
        }
    }
    for &quirk in own
        .quirks
        .iter()
        .filter(|&&quirk| !requirements.allows(quirk))
    {
        let mistake = match quirk {
            PathQuirk::RowFirst => Mistake::SwapsXY,
            PathQuirk::FromTheBone => Mistake::Reversed,
            PathQuirk::RepeatsAPlace => Mistake::RepeatsAPlace,
            PathQuirk::WithoutTheBone if !requirements.holds(Rule::PathFormat) => {
                Mistake::StopsShort
            }
            PathQuirk::WithoutTheCat | PathQuirk::WithoutTheBone => Mistake::DropsAnEnd,
        };
        forbidden.push((mistake, own.without(quirk)));
    }
    forbidden.retain(|(_, corrected)| corrected != own);
    forbidden
}

/// The smallest answer that is right by the search's own conventions and wrong by the corrected
/// ones. `None` if the difference never shows.
fn symptom_of_convention(
    attempts: &[Attempt],
    mistake: Mistake,
    own: &Conventions,
    corrected: &Conventions,
) -> Option<Symptom> {
    attempts.iter().find_map(|attempt| {
        let result = TrialResult::judge(attempt, corrected)?;
        let shows = !result.is_right() && TrialResult::judge(attempt, own)?.is_right();
        shows.then(|| Symptom {
            right_by: Some(own.clone()),
            is_convention: own
                .quirks
                .iter()
                .all(|&quirk| corrected.has(quirk) || !quirk.is_mistake()),
            ..Symptom::new(vec![mistake], &result, corrected)
        })
    })
}
