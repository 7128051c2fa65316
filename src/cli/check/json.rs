//! The report of a check, as a marking script reads it. The field names are the JSON keys, so they
//! must not change.

use serde::Serialize;

use super::words::{describe_passing_flags, describe_steps, describe_verdict, flags_for};
use crate::{
    Cost,
    check::{CheckReport, CheckSettings, Conventions, Finding, PathQuirk},
};

/// The name of a failure that no classic mistake explains.
const UNNAMED_MISTAKE: &str = "other";

#[derive(Serialize)]
pub(super) struct CheckJson {
    passed: bool,
    boards: usize,
    /// The most serious finding. All its fields are null if the search passed.
    #[serde(flatten)]
    first: FindingJson,
    /// The name of every mistake, the most serious first.
    findings: Vec<&'static str>,
    /// One for each of those.
    details: Vec<FindingJson>,
    conventions: Option<ConventionsJson>,
}

#[derive(Clone, Default, Serialize)]
struct FindingJson {
    mistake: Option<&'static str>,
    input: Option<String>,
    expected: Option<Cost>,
    got: Option<Cost>,
    message: Option<String>,
    stderr: Option<String>,
    /// The number of the first step that no right A* could have taken.
    wrong_step: Option<usize>,
}

#[derive(Serialize)]
struct ConventionsJson {
    moves: Option<u32>,
    corners: Option<&'static str>,
    diagonal_cost: Option<f64>,
    row_first: bool,
    reversed: bool,
    with_start: bool,
    flags: String,
}

impl CheckJson {
    pub fn new(report: &CheckReport, settings: &CheckSettings) -> Self {
        let details: Vec<FindingJson> = report
            .findings
            .iter()
            .flat_map(FindingJson::for_each_mistake)
            .collect();
        let mut first = details.first().cloned().unwrap_or_default();
        if let Some(message) = &mut first.message
            && let Some(sentence) = describe_passing_flags(report, settings)
        {
            *message = format!("{message} {sentence}");
        }
        Self {
            passed: details.is_empty(),
            boards: report.boards,
            first,
            findings: details
                .iter()
                .filter_map(|finding| finding.mistake)
                .collect(),
            details,
            conventions: report
                .conventions
                .as_ref()
                .map(|own| ConventionsJson::new(own, report, settings)),
        }
    }
}

impl FindingJson {
    fn for_each_mistake(finding: &Finding) -> Vec<Self> {
        let result = &finding.result;
        let mut sentences = vec![describe_verdict(result)];
        sentences.extend(describe_steps(finding));
        let seen = sentences.join(" ");
        let wrong_step = finding.review.as_ref().filter(|_| finding.has_wrong_step());
        let entry = |name, message| Self {
            mistake: Some(name),
            input: Some(result.trial.input()),
            expected: result.trial.cheapest,
            got: result.cost(),
            message: Some(message),
            stderr: Some(result.reply.err.join("\n")),
            wrong_step: wrong_step.map(|review| review.right_steps.len() + 1),
        };
        if finding.mistakes.is_empty() {
            return vec![entry(UNNAMED_MISTAKE, seen)];
        }
        let texts = finding.mistakes.iter().map(|mistake| mistake.text());
        texts
            .map(|words| entry(words.name, format!("{seen} {} {}", words.about, words.fix)))
            .collect()
    }
}

impl ConventionsJson {
    fn new(own: &Conventions, report: &CheckReport, settings: &CheckSettings) -> Self {
        let has_diagonals = own.rules.has_diagonals();
        Self {
            moves: (!settings.kind.graph).then_some(if has_diagonals { 8 } else { 4 }),
            corners: has_diagonals.then(|| own.rules.corners.name()),
            diagonal_cost: (has_diagonals && report.is_diagonal_cost_known)
                .then(|| own.rules.diagonal_length()),
            row_first: own.has(PathQuirk::RowFirst),
            reversed: own.has(PathQuirk::FromTheBone),
            with_start: !own.has(PathQuirk::WithoutTheCat),
            flags: flags_for(own, settings),
        }
    }
}
