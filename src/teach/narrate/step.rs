//! One step in two sentences.

use crate::{
    search::{Algorithm, Side, Step, Ties, Timeline, Verdict, Visit},
    teach::words::{best, counted, listed, rank, sentence, target, working},
};

/// Tied tiles are counted up to here, so that a huge open list need not be sorted.
const MOST_TIES: usize = 10;
/// Only a door of a large room, or a busy node, has more neighbours than this.
const MOST_NAMED: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Explanation {
    /// Which tile was taken, and why.
    pub taken: String,
    /// What happened to its neighbours.
    pub neighbours: String,
}

/// Explains step `k`, or at 0 how the search begins. A `k` past the end means the end.
pub(crate) fn explain(timeline: &Timeline, k: usize) -> Explanation {
    let k = k.min(timeline.len());
    match timeline.step(k) {
        Some(step) => Explanation {
            taken: taken(timeline, k, &step),
            neighbours: neighbours(timeline, &step),
        },
        None => beginning(timeline),
    }
}

fn beginning(timeline: &Timeline) -> Explanation {
    let options = timeline.options();
    let (board, noun) = (timeline.board(), timeline.board().noun());
    let both_sides = options.algorithm == Algorithm::Bidirectional;
    let taken = match (&timeline.open_list_at(0, 2)[..], timeline.to().len()) {
        ([], _) => "Nothing is open: the cat fits nowhere that covers a bone.".to_owned(),
        ([_, _], _) if options.cat_size > 1 => {
            let cat = if both_sides {
                ", as is the cat's own"
            } else {
                ""
            };
            format!("Each place where the cat would cover a bone is open at G 0{cat}.")
        }
        ([(pos, tile)], _) => {
            format!(
                "Only the {}'s {noun} {} is open: {}.",
                tile.side,
                board.name(*pos),
                working(timeline, tile.score)
            )
        }
        (_, 1) if both_sides => format!("The cat's {noun} and the bone's are open, each at G 0."),
        (_, bones) if both_sides => {
            format!("The cat's {noun} and all {bones} bones are open, each at G 0.")
        }
        (_, bones) => format!("All {bones} bones are open, each at G 0."),
    };
    let onward = match options.algorithm {
        Algorithm::Jps => "jumps on from it in straight lines",
        Algorithm::Doors => "tries its neighbours, or the next doors",
        _ => "tries its neighbours",
    };
    let who = if both_sides {
        "Each side in turn"
    } else {
        "Each step"
    };
    Explanation {
        taken,
        neighbours: format!(
            "{who} closes the open {noun} with {} and {onward}.",
            best(options)
        ),
    }
}

fn taken(timeline: &Timeline, k: usize, step: &Step) -> String {
    let options = timeline.options();
    // Two sides come in turns, so twice as many are needed to see enough of one.
    let mut rivals = timeline.open_list_at(k - 1, 2 * MOST_TIES);
    rivals.retain(|(_, tile)| tile.side == step.side);
    let tied: Vec<_> = rivals
        .iter()
        .map(|(_, tile)| tile.score)
        .filter(|score| score.f == step.score.f)
        .collect();

    let (numbers, noun, name) = (
        working(timeline, step.score),
        timeline.board().noun(),
        timeline.board().name(step.tile),
    );
    let why = if rivals.len() == 1 {
        format!("the only open {noun} ({numbers})")
    } else if options.algorithm == Algorithm::Dfs {
        format!("the {noun} opened last ({numbers})")
    } else if tied.len() == 1 {
        format!("{} ({numbers})", best(options))
    } else {
        let winner = match options.ties {
            Ties::Newest => "the newest",
            Ties::Oldest => "the oldest",
            Ties::Nearest if tied[1].h > step.score.h => "the lowest H",
            Ties::Nearest => "the newest with the lowest H",
        };
        let count = if tied.len() < MOST_TIES {
            tied.len().to_string()
        } else {
            format!("{MOST_TIES} or more")
        };
        format!(
            "{} ({numbers}), and {winner} of {count} tied",
            best(options)
        )
    };
    if options.algorithm == Algorithm::Bidirectional {
        format!("The {}'s side took {name}: {why}.", step.side)
    } else {
        format!("Took {name}: {why}.")
    }
}

fn neighbours(timeline: &Timeline, step: &Step) -> String {
    let options = timeline.options();
    let on_target = if step.side == Side::Cat {
        timeline.goals().contains(&step.tile)
    } else {
        step.tile == timeline.from()
    };
    if step.goal && on_target && step.side == Side::Cat && options.cat_size > 1 {
        return "From there the cat covers the bone, so the search stops.".to_owned();
    } else if step.goal && on_target {
        return format!(
            "That is the {}'s {}, so the search stops.",
            target(step.side),
            timeline.board().noun()
        );
    }

    let (tried, passed_on): (Vec<&Visit>, Vec<&Visit>) = step
        .neighbours
        .iter()
        .partition(|visit| visit.from == step.tile);
    let mut fates: Vec<_> = tried
        .into_iter()
        .map(|visit| fate(timeline, visit))
        .collect();
    fates.sort_by_key(|(fate, _)| *fate);
    let mut clauses: Vec<_> = fates.chunk_by(|a, b| a.0 == b.0).map(clause).collect();

    let mut gainers: Vec<_> = passed_on
        .iter()
        .filter(|visit| visit.verdict.score().is_some())
        .map(|visit| visit.tile)
        .collect();
    gainers.sort_unstable();
    gainers.dedup();
    if !gainers.is_empty() {
        clauses.push(format!(
            "the gain spread to {}",
            counted(gainers.len(), timeline.board().noun())
        ));
    }

    let text = match (options.algorithm, clauses.join("; ")) {
        (Algorithm::Jps, text) if text.is_empty() => {
            "no jump from here finds anything worth opening".to_owned()
        }
        (Algorithm::Jps, text) => format!("jumping on: {text}"),
        (_, text) if text.is_empty() => "it leads nowhere".to_owned(),
        (_, text) => text,
    };
    let ending = if step.goal {
        " The two sides have met, and no other meeting looks cheaper."
    } else {
        ""
    };
    // A name keeps its own first letter.
    let begins_with_name =
        fates.first().is_some_and(|(fate, _)| *fate == Fate::Closed) && timeline.board().is_graph();
    (if begins_with_name {
        text + "."
    } else {
        sentence(&text)
    }) + ending
}

/// What can happen to a neighbour, in the order that it is told.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Opened,
    Improved,
    Reopened,
    Propagated,
    GainIgnored,
    LeftAlone,
    Closed,
    Blocked,
    NoRoom,
    Corner,
}

fn fate(timeline: &Timeline, visit: &Visit) -> (Fate, String) {
    let (board, options) = (timeline.board(), timeline.options());
    let tile = board.name(visit.tile);
    let gain = |was, now| {
        format!(
            "{tile} from G {} to {}",
            board.figure(was),
            board.figure(now)
        )
    };
    let kept = |has, offered| {
        format!(
            "{tile} at G {} (offered {})",
            board.figure(has),
            board.figure(offered)
        )
    };
    match visit.verdict {
        Verdict::Opened(score) => (Fate::Opened, format!("{tile} at {}", rank(timeline, score))),
        Verdict::Improved { was, now } => (Fate::Improved, gain(was, now.g)),
        Verdict::Reopened { was, now } => (Fate::Reopened, gain(was, now.g)),
        Verdict::Propagated { was, now } => (Fate::Propagated, gain(was, now.g)),
        Verdict::LeftAlone { has, offered } => (Fate::LeftAlone, kept(has, offered)),
        Verdict::Closed { has, offered } if offered < has => {
            (Fate::GainIgnored, kept(has, offered))
        }
        Verdict::Closed { .. } => (Fate::Closed, tile),
        Verdict::Blocked if options.cat_size > 1 => (Fate::NoRoom, tile),
        Verdict::Blocked => (Fate::Blocked, tile),
        Verdict::Corner => (Fate::Corner, tile),
    }
}

/// One clause for neighbours that share a fate.
fn clause(alike: &[(Fate, String)]) -> String {
    let mut names: Vec<_> = alike
        .iter()
        .take(MOST_NAMED)
        .map(|(_, name)| name.clone())
        .collect();
    if alike.len() > MOST_NAMED {
        names.push(format!("{} more", alike.len() - MOST_NAMED));
    }
    let (names, are) = (listed(&names), if alike.len() == 1 { "is" } else { "are" });
    match alike[0].0 {
        Fate::Opened => format!("opened {names}"),
        Fate::Improved => format!("improved {names}"),
        Fate::Reopened => format!("reopened {names}"),
        Fate::Propagated => format!("improved closed {names}"),
        Fate::GainIgnored => format!("ignored a cheaper way to closed {names}"),
        Fate::LeftAlone => format!("left alone {names}"),
        Fate::Closed => format!("{names} {are} closed"),
        Fate::Blocked => format!("{names} {are} blocked"),
        Fate::NoRoom => format!("the cat does not fit at {names}"),
        Fate::Corner => format!("{names} would cut a corner"),
    }
}
