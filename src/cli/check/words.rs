//! The sentences of a check's report, which the text and the JSON share.

use crate::{
    Corners,
    check::{
        Breakdown, CheckReport, CheckSettings, Conventions, Finding, PathQuirk, Rule, TrialResult,
        TrialVerdict,
    },
};

/// One sentence about what the search did wrong on this board.
pub(super) fn describe_verdict(result: &TrialResult) -> String {
    let best = result.trial.cheapest.unwrap_or_default();
    match &result.verdict {
        TrialVerdict::Right => String::new(),
        TrialVerdict::TooExpensive(cost) => {
            format!("Its path costs {cost}, and the cheapest costs {best}.")
        }
        TrialVerdict::GaveUp => format!("It says that there is no path, and one costs {best}."),
        TrialVerdict::Illegal(fault, _) => format!("Its path cannot be walked: {fault}."),
        TrialVerdict::Unreadable => "It printed neither a path nor `no path`.".into(),
        TrialVerdict::Stopped(Breakdown::Crashed(cause)) => format!("It failed ({cause})."),
        TrialVerdict::Stopped(Breakdown::TimedOut(limit)) => {
            format!("It was stopped after {} s.", limit.as_secs_f64())
        }
        TrialVerdict::Stopped(Breakdown::TooMuchOutput) => {
            "It was stopped after printing 16 MiB.".into()
        }
        TrialVerdict::Stopped(Breakdown::LeftChildren) => {
            "It left other processes running, and they were stopped.".into()
        }
    }
}

/// The first wrong step. If no step is wrong but the cost is, that too helps to find the mistake.
pub(super) fn describe_steps(finding: &Finding) -> Option<String> {
    let review = finding.review.as_ref()?;
    if finding.has_wrong_step() {
        Some(format!(
            "Step {}: {}",
            review.right_steps.len() + 1,
            review.sentence
        ))
    } else {
        let is_too_expensive = matches!(finding.result.verdict, TrialVerdict::TooExpensive(_));
        is_too_expensive.then(|| review.sentence.clone())
    }
}

/// The search's conventions, as a list: "4 moves; row first; …".
pub(super) fn describe_conventions(
    report: &CheckReport,
    settings: &CheckSettings,
) -> Option<String> {
    let own = report.conventions.as_ref()?;
    let mut parts = Vec::new();
    if !settings.kind.graph {
        parts.push(format!("{} moves", own.rules.moves));
        if own.rules.has_diagonals() {
            parts.push(describe_corners(own.rules.corners).into());
            let cost = own
                .rules
                .diagonal_cost
                .map_or("√2".into(), |cost| cost.to_string());
            parts.push(if report.is_diagonal_cost_known {
                format!("a diagonal costs {cost}")
            } else {
                format!("no cost of a diagonal makes it right, so {cost} is assumed")
            });
        }
        let first = if own.has(PathQuirk::RowFirst) {
            "row"
        } else {
            "column"
        };
        parts.push(format!("{first} first"));
    }
    let from = if own.has(PathQuirk::FromTheBone) {
        "goal"
    } else {
        "start"
    };
    let with = if own.has(PathQuirk::WithoutTheCat) {
        "without"
    } else {
        "with"
    };
    parts.push(format!(
        "the path is listed from the {from}, {with} its start"
    ));
    Some(parts.join("; "))
}

fn describe_corners(corners: Corners) -> &'static str {
    match corners {
        Corners::Never => "it cuts no corners",
        Corners::One => "it cuts a corner if one side is free",
        Corners::Always => "it cuts any corner",
    }
}

/// The flags under which the search's conventions are no mistakes.
pub(super) fn flags_for(own: &Conventions, settings: &CheckSettings) -> String {
    let mut flags = Vec::new();
    if settings.kind.graph {
        flags.push("--graph".to_owned());
    } else {
        flags.push(format!("--moves {}", own.rules.moves));
    }
    if own.rules.has_diagonals() {
        let changes = own.rules.options().changes().into_iter();
        flags.extend(
            changes
                .filter(|(key, _)| *key != "moves")
                .map(|(key, value)| format!("--{key} {value}")),
        );
    }
    if settings.kind.terrain {
        flags.push("--terrain".into());
    }
    // No other flag allows another way to write the path.
    if own.quirks.iter().any(|quirk| !quirk.is_mistake())
        && settings.requirements.holds(Rule::PathFormat)
    {
        flags.push("--own-rules".into());
    }
    flags.join(" ")
}

/// If the search failed for a convention, the flags that allow it.
pub(super) fn describe_passing_flags(
    report: &CheckReport,
    settings: &CheckSettings,
) -> Option<String> {
    let own = report
        .conventions
        .as_ref()
        .filter(|_| report.breaks_a_convention)?;
    let flags = flags_for(own, settings);
    Some(if report.is_right_by_own_conventions {
        format!("Those are not the rules that were asked for. It would pass with: {flags}")
    } else {
        format!(
            "Those are not the rules that were asked for, and it has a mistake as well. Its own rules are: {flags}"
        )
    })
}
