//! `catstar solve`

use std::io::{self, IsTerminal, Write};

use clap::Args;

use super::{Answer, Failure, args::MapArgs, counted, json, picture::Picture, unless_closed, watch};
use crate::{Map, Outcome, Pos, Score, Search, Status, Step, Verdict, find_path};

#[derive(Args)]
pub(super) struct Solve {
    /// Animate the search in the terminal
    #[arg(long)]
    watch: bool,
    /// Print one JSON object with status, cost, path, expanded and shortest_guaranteed
    #[arg(long)]
    #[expect(clippy::doc_markdown, reason = "this is help text")]
    json: bool,
    /// Also print every expansion
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    map: MapArgs,
}

impl Solve {
    pub fn run(&self, out: &mut impl Write) -> Result<Answer, Failure> {
        let (map, cat) = self.map.load_with_ends()?;
        let outcome = find_path(&map.board, cat, map.board.bones(), &map.options)?;
        unless_closed(self.report(out, &map, cat, &outcome))?;
        Ok(Answer::yes_if(outcome.status == Status::Found))
    }

    fn report(&self, out: &mut impl Write, map: &Map, cat: Pos, outcome: &Outcome) -> Result<(), Failure> {
        // The search runs again for its trace, so that no step has to be kept in memory.
        let mut search =
            self.trace.then(|| Search::new(&map.board, cat, map.board.bones(), &map.options)).transpose()?;
        let steps = search.as_mut().map(|search| std::iter::from_fn(|| search.step()));
        if self.json {
            if self.watch {
                let aside = &mut io::BufWriter::new(io::stderr());
                unless_closed(watch::animate(aside, io::stderr().is_terminal(), map, cat, outcome, None))?;
            }
            json::outcome(out, outcome, steps)?;
        } else {
            for (number, step) in (1..).zip(steps.into_iter().flatten()) {
                write_step(out, number, &step)?;
            }
            if self.watch {
                watch::animate(out, io::stdout().is_terminal(), map, cat, outcome, None)?;
            } else {
                if let Some(title) = &map.title {
                    writeln!(out, "{title}")?;
                }
                Picture::for_output(&map.board, &map.options).with_path(&outcome.path).write(out)?;
            }
            summarise(out, map, outcome)?;
        }
        Ok(())
    }
}

pub(super) fn scores(score: Score) -> String {
    format!("G {} H {} F {}{}", score.g, score.h, score.f, if score.is_rounded() { " (rounded)" } else { "" })
}

fn write_step(out: &mut impl Write, number: u64, step: &Step) -> io::Result<()> {
    writeln!(out, "{number}. take {}: {}", step.tile, scores(step.score))?;
    for visit in &step.neighbours {
        let verb = match visit.verdict {
            Verdict::Opened(_) => "open",
            Verdict::Reopened { .. } => "reopen",
            _ => "improve",
        };
        if let Some(score) = visit.verdict.score() {
            writeln!(out, "     {verb} {}: {}", visit.tile, scores(score))?;
        }
    }
    Ok(())
}

/// The outcome in sentences.
pub(super) fn summarise(out: &mut impl Write, map: &Map, outcome: &Outcome) -> io::Result<()> {
    let work = format!("{} expanded", counted(outcome.expanded, "tile"));
    let bone_under = |end: Pos| map.board.bones().iter().copied().find(|bone| end.covers(map.options.cat_size, *bone));
    let walk = outcome
        .cost
        .zip(outcome.path.last())
        .map(|(cost, &end)| (cost, bone_under(end).filter(|_| outcome.status == Status::Found).unwrap_or(end)))
        .map(|(cost, end)| format!("{end}: cost {cost}, {}", counted(outcome.path.len() as u64 - 1, "step")));
    if let (Status::Found, Some(walk)) = (outcome.status, &walk) {
        writeln!(out, "Found the bone at {walk}, {work}.")?;
        let guarantee = map.options.guarantee(&map.board);
        if !guarantee.shortest {
            writeln!(out, "This may not be the cheapest path. {}", guarantee.reason)?;
        }
    } else {
        let end = if outcome.status == Status::Limit { "Stopped at the limit" } else { "No path to a bone" };
        writeln!(out, "{end}, {work}.")?;
        if let Some(walk) = walk {
            writeln!(out, "The nearest the cat gets is {walk}.")?;
        }
    }
    if let Some(waypoints) = outcome.waypoints.as_ref().filter(|waypoints| !waypoints.is_empty()) {
        writeln!(out, "Waypoints: {}", waypoints.iter().map(Pos::to_string).collect::<Vec<_>>().join(" "))?;
    }
    Ok(())
}
