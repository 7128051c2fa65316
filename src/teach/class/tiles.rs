//! The other questions that are answered by clicking.

use super::{Part, Tally, part::Feedback};
use crate::{
    Pos, Step, Verdict,
    teach::{
        Flaw,
        lesson::Task,
        mistakes::Paper,
        truth::{overestimate_at, steep_move_from},
    },
};

impl Part {
    pub(super) fn tile_prompt(&self) -> String {
        let noun = self.timeline.board().noun();
        match (&self.stage.task, self.timeline.taken_at(self.step + 1)) {
            (Task::WayBack { tile }, _) => {
                format!(
                    "Click the parent of {}.",
                    self.name(*self.marked.last().unwrap_or(tile))
                )
            }
            (Task::Opens {}, Some((next, _))) => {
                format!(
                    "{}, ringed in red, closes next. Click each {noun} that it opens, then Done.",
                    self.name(next)
                )
            }
            (Task::Inconsistency {}, _) => {
                format!("Click a {noun} from which H falls by more than the move costs.")
            }
            _ => format!("Click a {noun} whose H is more than the true cost from there."),
        }
    }

    pub(super) fn click_tile(&mut self, pos: Pos, tally: &mut Tally) {
        let (feedback, is_last) = match (&self.stage.task, self.timeline.step(self.step + 1)) {
            (Task::Opens {}, Some(next)) if !self.marked.contains(&pos) => {
                (self.judge_opened(pos, &next, tally), false)
            }
            // Starting with the tile itself is no mistake.
            (Task::WayBack { tile }, _) if pos != *self.marked.last().unwrap_or(tile) => {
                let way = &self.timeline.way_back(*tile, self.step)[self.marked.len()..];
                (self.judge_parent(pos, way[0], way[1]), way.len() == 2)
            }
            (Task::Overestimate {}, _) => (self.judge_overestimate(pos), true),
            (Task::Inconsistency {}, _) => (self.judge_inconsistency(pos), true),
            _ => return,
        };
        if self.mark(feedback, tally) {
            self.marked.push(pos);
            self.is_solved = is_last;
        }
    }

    /// The learner says that nothing else is opened.
    pub(super) fn finish_opening(&mut self, tally: &mut Tally) {
        let Some(next) = self.timeline.step(self.step + 1) else {
            return;
        };
        let missed: Vec<_> = opened_by(&next)
            .filter(|tile| !self.marked.contains(tile))
            .collect();
        let misses_all =
            |paper: &Paper, flaw| !missed.iter().any(|pos| self.would_open(paper, flaw, *pos));
        let feedback = match missed.first() {
            None => Feedback::right("Yes, that is all of them.".into()),
            Some(&first) if self.misses >= 2 => {
                Feedback::wrong(format!("{} is opened too.", self.name(first)))
            }
            Some(_) => self.diagnose(tally, misses_all).unwrap_or_else(|| {
                Feedback::wrong(format!(
                    "Not yet. Look all round {} for a new neighbour.",
                    self.name(next.tile)
                ))
            }),
        };
        self.is_solved = self.mark(feedback, tally);
        self.step += usize::from(self.is_solved);
    }

    fn would_open(&self, paper: &Paper, flaw: Flaw, pos: Pos) -> bool {
        let open = paper
            .led(flaw, &self.timeline, self.step + 1, self.step)
            .open();
        self.timeline
            .tile_at(pos, self.step)
            .is_none_or(|tile| tile.closed)
            && open.iter().any(|(it, _)| *it == pos)
    }

    fn judge_opened(&self, pos: Pos, next: &Step, tally: &Tally) -> Feedback {
        let (name, noun) = (self.name(pos), self.timeline.board().noun());
        let why = match next
            .neighbours
            .iter()
            .find(|visit| visit.tile == pos)
            .map(|visit| visit.verdict)
        {
            // A link may lead where a step may not.
            _ if opened_by(next).any(|tile| tile == pos) => {
                return Feedback::right(format!("Yes: {name} is opened. Any more?"));
            }
            Some(Verdict::Blocked) => "is blocked, so it is never opened".to_owned(),
            Some(Verdict::Corner) => "lies round a corner that the cat may not cut".to_owned(),
            Some(Verdict::LeftAlone { .. } | Verdict::Improved { .. }) => {
                "is open already".to_owned()
            }
            Some(_) => "is closed: it has had its turn".to_owned(),
            None if pos == next.tile => {
                format!("is the {noun} being closed; look at its neighbours")
            }
            None => format!("is not one move from {}", self.name(next.tile)),
        };
        self.diagnose(tally, |paper, flaw| self.would_open(paper, flaw, pos))
            .unwrap_or_else(|| Feedback::wrong(format!("{name} {why}.")))
    }

    fn judge_parent(&self, pos: Pos, child: Pos, parent: Pos) -> Feedback {
        let [clicked, of, right] = [pos, child, parent].map(|pos| self.name(pos));
        let g = |tile| self.figure(self.timeline.g_at(tile, self.step).unwrap_or_default());
        if pos == parent {
            Feedback::right(format!(
                "Yes: {of} at G {} came from {right} at G {}.",
                g(child),
                g(parent)
            ))
        } else if self.misses >= 2 {
            Feedback::wrong(format!("{of} was reached from {right}."))
        } else if self.timeline.board().is_graph() {
            Feedback::wrong(format!(
                "{of} was not reached from {clicked}. Follow a darker edge, to a lower G."
            ))
        } else {
            Feedback::wrong(format!(
                "{of} was not entered from {clicked}. Its arrow points away from its parent."
            ))
        }
    }

    fn judge_overestimate(&self, pos: Pos) -> Feedback {
        let (name, truth) = (self.name(pos), self.timeline.true_costs()());
        let [guess, cost] = [
            self.timeline.estimator()(pos),
            truth.cost(pos).unwrap_or_default(),
        ]
        .map(|it| self.figure(it));
        match overestimate_at(&self.timeline, &truth, pos) {
            None => Feedback::wrong(format!(
                "No path leads on from {name}, so there is no true cost to compare."
            )),
            Some(true) => Feedback::right(format!(
                "Caught it: at {name} H says {guess}, but the rest of the way costs {cost}."
            )),
            Some(false) => Feedback::wrong(format!(
                "At {name} H says {guess} and the truth is {cost}: not too high."
            )),
        }
    }

    fn judge_inconsistency(&self, pos: Pos) -> Feedback {
        let at = |pos| {
            format!(
                "{} at {}",
                self.figure(self.timeline.estimator()(pos)),
                self.name(pos)
            )
        };
        match steep_move_from(&self.timeline, pos) {
            Some((next, cost)) => Feedback::right(format!(
                "Caught it: H falls from {} to {}, on a move that costs only {}.",
                at(pos),
                at(next),
                self.figure(cost)
            )),
            None => Feedback::wrong(format!(
                "H is {}, and no move from there drops it by more than that move costs.",
                at(pos)
            )),
        }
    }
}

fn opened_by(step: &Step) -> impl Iterator<Item = Pos> {
    let opens = step
        .neighbours
        .iter()
        .filter(|visit| matches!(visit.verdict, Verdict::Opened(_) | Verdict::Reopened { .. }));
    opens.map(|visit| visit.tile)
}
