//! `catstar solve`

use std::io::{self, IsTerminal, Write};

use clap::Args;

use super::{
    Answer, Failure, args::MapArgs, counted, json, picture::Picture, unless_closed, watch,
};
use crate::{
    Board, Cost, Heuristic, Map, Outcome, Pos, Score, Search, Status, Step, Verdict, find_path,
    search::{Appraisal, Timeline, takes_link},
    teach::write_table,
};

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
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
    /// Print the trace table: each step's node, open list and closed list, as Markdown
    #[arg(long, conflicts_with_all = ["json", "watch", "trace"])]
    table: bool,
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

    fn report(
        &self,
        out: &mut impl Write,
        map: &Map,
        cat: Pos,
        outcome: &Outcome,
    ) -> Result<(), Failure> {
        // The search runs again for its trace, so that no step has to be kept in memory.
        let mut search = self
            .trace
            .then(|| Search::new(&map.board, cat, map.board.bones(), &map.options))
            .transpose()?;
        let steps = search
            .as_mut()
            .map(|search| std::iter::from_fn(|| search.step()));
        if self.json {
            if self.watch {
                let aside = &mut io::BufWriter::new(io::stderr());
                unless_closed(watch::animate(
                    aside,
                    io::stderr().is_terminal(),
                    map,
                    cat,
                    outcome,
                    None,
                ))?;
            }
            json::outcome(out, &map.board, outcome, steps)?;
        } else if self.table {
            let timeline = Timeline::new(
                map.board.clone().into(),
                cat,
                map.board.bones(),
                &map.options,
            )?
            .finished();
            write_table(out, &timeline, timeline.len())?;
            writeln!(out)?;
            summarise(out, map, outcome)?;
        } else {
            for (number, step) in (1..).zip(steps.into_iter().flatten()) {
                write_step(out, &map.board, number, &step)?;
            }
            if self.watch {
                watch::animate(out, io::stdout().is_terminal(), map, cat, outcome, None)?;
            } else {
                if let Some(title) = &map.title {
                    writeln!(out, "{title}")?;
                }
                if !map.board.is_graph() {
                    Picture::for_output(&map.board, &map.options)
                        .with_path(&outcome.path)
                        .write(out)?;
                }
            }
            summarise(out, map, outcome)?;
        }
        Ok(())
    }
}

/// "(2, 3): G 1 H 4 F 5"
pub(super) fn scored(board: &Board, pos: Pos, gap: &str, score: Score) -> String {
    let [g, h, f] = [score.g, score.h, score.f].map(|cost| board.figure(cost));
    let rounded = if score.is_rounded() && !board.is_graph() {
        " (rounded)"
    } else {
        ""
    };
    format!("{}{gap}G {g} H {h} F {f}{rounded}", board.name(pos))
}

pub(super) fn write_step(
    out: &mut impl Write,
    board: &Board,
    number: u64,
    step: &Step,
) -> io::Result<()> {
    writeln!(
        out,
        "{number}. take {}",
        scored(board, step.tile, ": ", step.score)
    )?;
    for visit in &step.neighbours {
        let verb = match visit.verdict {
            Verdict::Opened(_) => "open",
            Verdict::Reopened { .. } => "reopen",
            _ => "improve",
        };
        if let Some(score) = visit.verdict.score() {
            writeln!(
                out,
                "     {verb} {}",
                scored(board, visit.tile, ": ", score)
            )?;
        }
    }
    Ok(())
}

/// The outcome in sentences.
pub(super) fn summarise(out: &mut impl Write, map: &Map, outcome: &Outcome) -> io::Result<()> {
    let board = &map.board;
    write_links_taken(out, map, &outcome.path)?;
    let work = format!("{} expanded", counted(outcome.expanded, board.noun()));
    let bone_under = |end: Pos| {
        map.board
            .bones()
            .iter()
            .copied()
            .find(|bone| end.covers(map.options.cat_size, *bone))
    };
    let walk = outcome
        .cost
        .zip(outcome.path.last())
        .map(|(cost, &end)| {
            (
                cost,
                bone_under(end)
                    .filter(|_| outcome.status == Status::Found)
                    .unwrap_or(end),
            )
        })
        .map(|(cost, end)| (board.figure(cost), board.name(end)))
        .map(|(cost, end)| {
            format!(
                "{end}: cost {cost}, {}",
                counted(outcome.path.len() - 1, "step")
            )
        });
    if let (Status::Found, Some(walk)) = (outcome.status, &walk) {
        writeln!(out, "Found the bone at {walk}, {work}.")?;
        let guarantee = map.options.guarantee(&map.board);
        if !guarantee.shortest {
            writeln!(
                out,
                "This may not be the cheapest path. {}",
                guarantee.reason
            )?;
        }
    } else {
        let end = if outcome.status == Status::Limit {
            "Stopped at the limit"
        } else {
            "No path to a bone"
        };
        writeln!(out, "{end}, {work}.")?;
        if let Some(walk) = walk {
            writeln!(out, "The nearest the cat gets is {walk}.")?;
        }
    }
    let has_table = board.nodes().iter().any(|node| node.h > Cost::ZERO);
    if has_table && map.options.uses_estimate() && map.options.heuristic != Heuristic::Zero {
        for (verdict, why) in Appraisal::new(board).verdicts(board) {
            writeln!(out, "H is {verdict}: {why}.")?;
        }
    }
    if let Some(waypoints) = outcome
        .waypoints
        .as_ref()
        .filter(|waypoints| !waypoints.is_empty())
    {
        writeln!(
            out,
            "Waypoints: {}",
            waypoints
                .iter()
                .map(Pos::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        )?;
    }
    Ok(())
}

/// What no picture shows: a graph's whole path, or the links in a board's.
fn write_links_taken(
    out: &mut impl Write,
    Map { board, options, .. }: &Map,
    path: &[Pos],
) -> io::Result<()> {
    if board.is_graph() && !path.is_empty() {
        return writeln!(
            out,
            "Path: {}",
            path.iter()
                .map(|node| board.name(*node))
                .collect::<Vec<_>>()
                .join(" -> ")
        );
    }
    for link in path
        .windows(2)
        .filter_map(|pair| takes_link(board, pair[0], pair[1], options))
    {
        writeln!(
            out,
            "Takes the link from {} to {}, for {}.",
            link.from,
            link.to,
            link.cost.exact()
        )?;
    }
    Ok(())
}
