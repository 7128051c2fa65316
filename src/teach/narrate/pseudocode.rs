//! The algorithm in a dozen lines, written for the options in use.

use super::outcome_at;
use crate::{
    search::{Algorithm, Closed, Status, Timeline, Verdict},
    teach::words::best,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    /// At most 38 characters.
    pub text: String,
    pub indent: u8,
    /// Whether it acted in this step. A line with a condition is lit only if the condition held.
    pub lit: bool,
}

/// The same lines at every `k`, with those of step `k` lit.
pub(crate) fn pseudocode(timeline: &Timeline, k: usize) -> Vec<Line> {
    let options = timeline.options();
    let step = timeline.step(k.min(timeline.len()));
    let (ran, goal) = (step.is_some(), step.as_ref().is_some_and(|step| step.goal));
    let visits = step.as_ref().map_or(&[][..], |step| &step.neighbours);
    let any = |wanted: fn(Verdict) -> bool| visits.iter().any(|visit| wanted(visit.verdict));
    let ended = |status| outcome_at(timeline, k).is_some_and(|outcome| outcome.status == status);
    let both_sides = options.algorithm == Algorithm::Bidirectional;
    let takes_gains = !options.algorithm.keeps_first_parent();
    let (start, end) = if options.backward {
        ("bone", "cat")
    } else {
        ("cat", "bone")
    };

    let mut lines = Vec::new();
    let mut line = |indent, text: &str, lit| {
        lines.push(Line {
            text: text.replace("tile", timeline.board().noun()),
            indent,
            lit,
        })
    };
    if both_sides {
        line(0, "open the cat's tile and the bone's", !ran);
        line(0, "while both sides have open tiles:", ran);
        line(1, "let the other side have a turn", ran);
    } else {
        line(0, &format!("open the {start}'s tile"), !ran);
        line(0, "while any tile is open:", ran);
    }
    line(1, &format!("close the one with {}", best(options)), ran);
    if !both_sides {
        line(1, &format!("if it is the {end}: trace the path"), goal);
    }
    let each = match options.algorithm {
        Algorithm::Jps => "for each tile that a jump stops at:",
        Algorithm::Doors => "for each neighbour or next door:",
        _ => "for each neighbour:",
    };
    line(1, each, ran && !(goal && visits.is_empty()));
    if !timeline.board().is_graph() {
        line(
            2,
            "if blocked: skip it",
            any(|v| matches!(v, Verdict::Blocked | Verdict::Corner)),
        );
    }
    match options.closed {
        Closed::Reopen if takes_gains => {
            line(
                2,
                "if closed but cheaper: reopen it",
                any(|v| matches!(v, Verdict::Reopened { .. })),
            );
        }
        Closed::Propagate if takes_gains => {
            line(
                2,
                "if closed but cheaper: pass it on",
                any(|v| matches!(v, Verdict::Propagated { .. })),
            );
        }
        _ => {}
    }
    line(
        2,
        "if closed: skip it",
        any(|v| matches!(v, Verdict::Closed { .. })),
    );
    line(
        2,
        "if new: score it and open it",
        any(|v| matches!(v, Verdict::Opened(_))),
    );
    if takes_gains {
        line(
            2,
            "if cheaper: change G and parent",
            any(|v| matches!(v, Verdict::Improved { .. })),
        );
    }
    line(
        2,
        "otherwise: leave it alone",
        any(|v| matches!(v, Verdict::LeftAlone { .. })),
    );
    if both_sides {
        line(1, "if no F beats the best meeting: done", goal);
    }
    if options.limit.is_some() {
        line(1, "if the limit is reached: give up", ended(Status::Limit));
    }
    line(0, "there is no path", ended(Status::NoPath));
    lines
}
