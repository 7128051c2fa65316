//! Shows the algorithm as a dozen lines of pseudocode, written for the options in use, and marks
//! the lines that ran in one step.

use super::ending::outcome_at;
use crate::{
    search::{Algorithm, Closed, Status, Timeline, Verdict, Visit},
    teach::words::which_is_next,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PseudocodeLine {
    /// At most 38 characters, to fit the panel.
    pub text: String,
    /// How many levels it is indented.
    pub indent: u8,
    /// Whether it ran in this step. A line with a condition is lit only if the condition was true.
    pub lit: bool,
}

/// The pseudocode, with the lines of step `k` lit. The text is the same for every `k`.
pub(crate) fn pseudocode(timeline: &Timeline, k: usize) -> Vec<PseudocodeLine> {
    let options = timeline.options();
    let is_bidirectional = options.algorithm == Algorithm::Bidirectional;
    let (start, end) = if options.backward {
        ("bone", "cat")
    } else {
        ("cat", "bone")
    };

    // There is no step 0: at that point only the first line has run.
    let step = timeline.step(k.min(timeline.len()));
    let in_loop = step.is_some();
    let reached_goal = step.as_ref().is_some_and(|step| step.goal);
    let visits = step.map(|step| step.neighbours).unwrap_or_default();
    let status = outcome_at(timeline, k).map(|outcome| outcome.status);

    let mut lines = Vec::new();
    let mut add = |indent, text: &str, lit| {
        let text = text.replace("tile", timeline.board().noun());
        lines.push(PseudocodeLine { text, indent, lit });
    };

    if is_bidirectional {
        add(0, "open the cat's tile and the bone's", !in_loop);
        add(0, "while both sides have open tiles:", in_loop);
        add(1, "switch to the other side", in_loop);
    } else {
        add(0, &format!("open the {start}'s tile"), !in_loop);
        add(0, "while any tile is open:", in_loop);
    }
    add(
        1,
        &format!("close the one {}", which_is_next(options)),
        in_loop,
    );
    if !is_bidirectional {
        add(
            1,
            &format!("if it is the {end}: trace the path"),
            reached_goal,
        );
    }

    let neighbour_loop = match options.algorithm {
        Algorithm::Jps => "for each tile that a jump stops at:",
        Algorithm::Doors => "for each neighbour or next door:",
        _ => "for each neighbour:",
    };
    let stopped_before_neighbours = reached_goal && visits.is_empty();
    add(1, neighbour_loop, in_loop && !stopped_before_neighbours);
    for (text, lit) in neighbour_cases(timeline, &visits) {
        add(2, text, lit);
    }

    if is_bidirectional {
        add(1, "if no F beats the best meeting: done", reached_goal);
    }
    if options.limit.is_some() {
        add(
            1,
            "if the limit is reached: give up",
            status == Some(Status::Limit),
        );
    }
    add(0, "there is no path", status == Some(Status::NoPath));
    lines
}

/// The lines inside the loop over neighbours, each with whether it applied to any of `visits`.
fn neighbour_cases(timeline: &Timeline, visits: &[Visit]) -> Vec<(&'static str, bool)> {
    let options = timeline.options();
    let can_improve = !options.algorithm.keeps_first_parent();

    let mut cases = Vec::new();
    let mut add = |text, applies: fn(Verdict) -> bool| {
        let lit = visits.iter().any(|visit| applies(visit.verdict));
        cases.push((text, lit));
    };

    // A graph has no walls.
    if !timeline.board().is_graph() {
        add("if blocked: skip it", |verdict| {
            matches!(verdict, Verdict::Blocked | Verdict::Corner)
        });
    }
    if can_improve && options.closed == Closed::Reopen {
        add("if closed but cheaper: reopen it", |verdict| {
            matches!(verdict, Verdict::Reopened { .. })
        });
    }
    if can_improve && options.closed == Closed::Propagate {
        add("if closed but cheaper: propagate", |verdict| {
            matches!(verdict, Verdict::Propagated { .. })
        });
    }
    add("if closed: skip it", |verdict| {
        matches!(verdict, Verdict::Closed { .. })
    });
    add("if new: score it and open it", |verdict| {
        matches!(verdict, Verdict::Opened(_))
    });
    if can_improve {
        add("if cheaper: change G and parent", |verdict| {
            matches!(verdict, Verdict::Improved { .. })
        });
    }
    add("otherwise: keep it as it is", |verdict| {
        matches!(verdict, Verdict::LeftAlone { .. })
    });
    cases
}
