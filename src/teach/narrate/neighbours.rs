//! Says in one sentence what a step did to its neighbours.
//!
//! Neighbours with the same result share a clause: "Opened A at F 7 and B at F 5; S is closed."

use crate::{
    search::{Algorithm, Step, Timeline, Verdict, Visit},
    teach::words::{counted, listed, rank, sentence},
};

/// A clause names at most this many. Only a door of a large room, or a node, can have more.
const MAX_NAMED: usize = 8;

/// The clauses that a sentence can have, in the order in which they are written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum ClauseKind {
    Opened,
    Improved,
    Reopened,
    Propagated,
    CheaperWayIgnored,
    Kept,
    Closed,
    Blocked,
    CatDoesNotFit,
    CutsCorner,
}

/// One neighbour's part in the sentence.
struct NeighbourPhrase {
    kind: ClauseKind,
    /// Its name, with any numbers: "(2, 2) at F 7".
    text: String,
}

pub(super) fn describe_neighbours(timeline: &Timeline, step: &Step) -> String {
    let noun = timeline.board().noun();
    let mut phrases: Vec<_> = step
        .neighbours
        .iter()
        .filter(|visit| visit.from == step.tile)
        .map(|visit| phrase(timeline, visit))
        .collect();
    phrases.sort_by_key(|phrase| phrase.kind);

    let mut clauses: Vec<_> = phrases
        .chunk_by(|a, b| a.kind == b.kind)
        .map(|group| clause(group, noun))
        .collect();
    let further_tiles = count_updated_by_propagation(step);
    if further_tiles > 0 {
        clauses.push(format!(
            "the lower cost spread to {}",
            counted(further_tiles, noun)
        ));
    }
    let text = clauses.join("; ");

    let is_jumping = timeline.options().algorithm == Algorithm::Jps;
    let starts_with_name = phrases
        .first()
        .is_some_and(|first| first.kind == ClauseKind::Closed);
    if is_jumping && text.is_empty() {
        "No jump from here finds a tile to open.".to_owned()
    } else if is_jumping {
        format!("After jumping: {text}.")
    } else if text.is_empty() {
        "It leads nowhere.".to_owned()
    } else if starts_with_name {
        // A node called "a" must not become "A".
        format!("{text}.")
    } else {
        sentence(&text)
    }
}

/// How many tiles got a new G from a closed tile that passed on its own lower G.
fn count_updated_by_propagation(step: &Step) -> usize {
    let mut tiles: Vec<_> = step
        .neighbours
        .iter()
        .filter(|visit| visit.from != step.tile && visit.verdict.score().is_some())
        .map(|visit| visit.tile)
        .collect();
    tiles.sort_unstable();
    tiles.dedup();
    tiles.len()
}

fn phrase(timeline: &Timeline, visit: &Visit) -> NeighbourPhrase {
    let board = timeline.board();
    let name = board.name(visit.tile);
    let changed = |old_g, new_g| {
        format!(
            "{name} from G {} to {}",
            board.format_cost(old_g),
            board.format_cost(new_g)
        )
    };
    let unchanged = |g, offered_g| {
        format!(
            "{name} at G {} (offered {})",
            board.format_cost(g),
            board.format_cost(offered_g)
        )
    };
    let (kind, text) = match visit.verdict {
        Verdict::Opened(score) => (
            ClauseKind::Opened,
            format!("{name} at {}", rank(timeline, score)),
        ),
        Verdict::Improved { was, now } => (ClauseKind::Improved, changed(was, now.g)),
        Verdict::Reopened { was, now } => (ClauseKind::Reopened, changed(was, now.g)),
        Verdict::Propagated { was, now } => (ClauseKind::Propagated, changed(was, now.g)),
        Verdict::LeftAlone { has, offered } => (ClauseKind::Kept, unchanged(has, offered)),
        Verdict::Closed { has, offered } if offered < has => {
            (ClauseKind::CheaperWayIgnored, unchanged(has, offered))
        }
        Verdict::Closed { .. } => (ClauseKind::Closed, name),
        Verdict::Blocked if timeline.options().cat_size > 1 => (ClauseKind::CatDoesNotFit, name),
        Verdict::Blocked => (ClauseKind::Blocked, name),
        Verdict::Corner => (ClauseKind::CutsCorner, name),
    };
    NeighbourPhrase { kind, text }
}

/// One clause for a group of neighbours of the same kind. The group is never empty.
fn clause(group: &[NeighbourPhrase], noun: &str) -> String {
    let mut names: Vec<_> = group
        .iter()
        .take(MAX_NAMED)
        .map(|phrase| phrase.text.clone())
        .collect();
    if group.len() > MAX_NAMED {
        names.push(format!("{} more", group.len() - MAX_NAMED));
    }
    let names = listed(&names);
    let are = if group.len() == 1 { "is" } else { "are" };
    let plural = if group.len() == 1 { "" } else { "s" };
    match group[0].kind {
        ClauseKind::Opened => format!("opened {names}"),
        ClauseKind::Improved => format!("improved {names}"),
        ClauseKind::Reopened => format!("reopened {names}"),
        ClauseKind::Propagated => format!("improved closed {noun}{plural} {names}"),
        ClauseKind::CheaperWayIgnored => {
            format!("ignored a cheaper way to closed {noun}{plural} {names}")
        }
        ClauseKind::Kept => format!("kept {names}"),
        ClauseKind::Closed => format!("{names} {are} closed"),
        ClauseKind::Blocked => format!("{names} {are} blocked"),
        ClauseKind::CatDoesNotFit => format!("the cat does not fit at {names}"),
        ClauseKind::CutsCorner => format!("{names} would cut a corner"),
    }
}
