//! The answer key to one question: the right path, the full trace with its calculations, and a
//! table that tells a teacher which mistake lies behind each likely wrong answer.

use super::{
    figure::figure,
    html,
    question::Question,
    wrong_answer::{LikelyWrongAnswer, TraceDifference, WrongTrace},
};
use crate::{
    Algorithm, Pos, Verdict,
    search::Timeline,
    teach::{
        table::{table_heading, table_row},
        words::{counted, working},
    },
};

/// The question's part of the key, as HTML.
pub(super) fn worked_answer(question: &Question) -> String {
    let search = &question.search;
    let outcome = search.outcome();
    let path = outcome
        .map(|outcome| outcome.path.as_slice())
        .unwrap_or_default();
    let cost = outcome.and_then(|outcome| outcome.cost).unwrap_or_default();

    let figure = figure(question, search.options().uses_estimate(), path);
    let answer = format!("Path: {}. Cost: {cost}.", path_text(search, path));
    let answer = html::escape_keeping_names_whole(&answer);
    let trace = trace_table(search);
    let mistakes = mistakes_table(question);
    format!("{figure}\n<p><strong>{answer}</strong></p>\n{trace}\n{mistakes}")
}

/// The usual trace table, with one more column for the calculations.
fn trace_table(search: &Timeline) -> String {
    let [step, taken, open, closed] = table_heading(search);
    let heading = [step, taken, "Calculation".into(), open, closed];
    let mut rows = Vec::new();
    for k in 0..=search.len() {
        let [step, taken, open, closed] = table_row(search, k, usize::MAX);
        rows.push([step, taken, calculations(search, k), open, closed]);
    }
    html::table("worked", &heading, &rows)
}

/// The calculations of step `k`, with a line for each neighbour that is open after it.
fn calculations(search: &Timeline, k: usize) -> String {
    let Some(step) = search.step(k) else {
        return String::new();
    };
    if step.goal {
        return "The bone: stop.".into();
    }
    let algorithm = search.options().algorithm;
    let mut lines = Vec::new();
    for visit in &step.neighbours {
        let result = match visit.verdict {
            Verdict::Opened(_) if algorithm == Algorithm::Dfs => "opened".into(),
            Verdict::Opened(score) => working(search, score),
            Verdict::Improved { was, now } => {
                format!("{}, improved from G {was}", working(search, now))
            }
            Verdict::Reopened { was, now } => {
                format!("{}, reopened from G {was}", working(search, now))
            }
            Verdict::LeftAlone { .. } if algorithm.keeps_first_parent() => "already open".into(),
            Verdict::LeftAlone { has, offered } => format!("offered G {offered}, keeps G {has}"),
            _ => continue,
        };
        lines.push(format!("{}: {result}", search.board().name(visit.tile)));
    }
    lines.join("\n")
}

/// The heading and a row read across as one sentence.
fn mistakes_table(question: &Question) -> String {
    let search = &question.search;
    let heading = ["If the answer", "and ends with", "the likely mistake is"].map(String::from);
    let mut rows = Vec::new();
    for answer in &question.wrong_answers {
        let mut differences: Vec<_> = answer
            .traces
            .iter()
            .map(|trace| describe_difference(search, trace))
            .collect();
        differences.dedup();
        rows.push([
            differences.join("\nor "),
            describe_ending(search, answer),
            answer.mistake.advice_on_paper(search.board().noun()),
        ]);
    }
    html::table("wrong", &heading, &rows)
}

fn describe_difference(search: &Timeline, trace: &WrongTrace) -> String {
    let name = |pos| search.board().name(pos);
    let step = trace.step;
    match trace.difference {
        TraceDifference::Stops => format!("stops after {}", counted(step - 1, "step")),
        TraceDifference::Takes(pos) => format!("takes {} at step {step}", name(pos)),
        TraceDifference::Omits(pos) => format!("is missing {} at step {step}", name(pos)),
        TraceDifference::Lists(pos, _) if search.options().algorithm == Algorithm::Dfs => {
            format!("has {} at step {step}", name(pos))
        }
        TraceDifference::Lists(pos, f) => format!("has {}={f} at step {step}", name(pos)),
    }
}

fn describe_ending(search: &Timeline, answer: &LikelyWrongAnswer) -> String {
    let first = &answer.traces[0];
    if answer.traces.iter().any(|trace| trace.path != first.path) {
        return "a path that depends on its ties".into();
    }
    let Some(cost) = first.cost else {
        return "no path".into();
    };
    if search
        .outcome()
        .is_some_and(|right| right.path == first.path)
    {
        return "the right path".into();
    }
    format!("{}, costing {cost}", path_text(search, &first.path))
}

/// "S → A → T".
fn path_text(search: &Timeline, path: &[Pos]) -> String {
    let names: Vec<_> = path.iter().map(|&pos| search.board().name(pos)).collect();
    names.join(" → ")
}
