//! Questions that are answered by clicking a tile.

use super::{Class, Feedback};
use crate::{
    Pos,
    search::{Algorithm, Step, Verdict},
    teach::{
        lesson::Task,
        why_not,
        words::{best, rank, tie_rule, working},
    },
};

impl Class {
    pub(super) fn tile_prompt(&self) -> String {
        let noun = self.timeline.board().noun();
        let both_sides = self.timeline.options().algorithm == Algorithm::Bidirectional;
        match (self.task(), self.timeline.step(self.step + 1)) {
            (Task::Overestimate, _) => "Click a tile whose H is more than the true cost from there.".to_owned(),
            (Task::WayBack { tile }, _) => format!("Click the parent of {}.", self.marked.last().unwrap_or(tile)),
            (Task::Opens, Some(next)) => {
                let left = opened_by(&next) - self.marked.len();
                format!("{} is closed next. Click each tile that this will open ({left} to find).", next.tile)
            }
            (_, Some(next)) if both_sides => {
                format!("Step {}: click the {noun} that the {}'s side closes next.", self.step + 1, next.side)
            }
            _ => format!("Step {}: click the {noun} that is closed next.", self.step + 1),
        }
    }

    pub(super) fn click_tile(&mut self, pos: Pos) {
        match (self.task().clone(), self.timeline.step(self.step + 1)) {
            (Task::Next { count, strict, .. }, Some(next)) => {
                let feedback = self.judge_next(pos, &next, strict);
                if self.mark(feedback) {
                    self.marked.push(pos);
                    self.step += 1;
                    self.timeline.record((self.step + 1).saturating_sub(self.timeline.len()));
                    self.solved = Some(self.marked.len()) == count || self.step == self.timeline.len();
                }
            }
            (Task::Opens, Some(next)) if !self.marked.contains(&pos) => {
                let feedback = judge_opened(pos, &next);
                if self.mark(feedback) {
                    self.marked.push(pos);
                    self.solved = self.marked.len() == opened_by(&next);
                    self.step += usize::from(self.solved);
                }
            }
            (Task::WayBack { tile }, _) => {
                let way = self.timeline.way_back(tile, self.step);
                let (child, parent) = (way[self.marked.len()], way[self.marked.len() + 1]);
                if self.mark(self.judge_parent(pos, child, parent)) {
                    self.marked.push(pos);
                    self.solved = self.marked.len() + 1 == way.len();
                }
            }
            (Task::Overestimate, _) => {
                self.solved = self.mark(self.judge_overestimate(pos));
                self.marked.extend(self.solved.then_some(pos));
            }
            _ => {}
        }
    }

    fn judge_next(&self, pos: Pos, next: &Step, strict: bool) -> Feedback {
        let (options, board) = (self.timeline.options(), self.timeline.board());
        let (name, noun) = (board.name(pos), board.noun());
        if pos == next.tile {
            return Feedback::right(format!(
                "Yes: {name} had {} ({}).",
                best(options),
                working(&self.timeline, next.score)
            ));
        }
        // A tile can be open on one side and closed on the other, so the list is asked, not the tile.
        let open = self.timeline.open_list_at(self.step, usize::MAX);
        let Some((_, tile)) = open.iter().find(|(other, tile)| *other == pos && tile.side == next.side) else {
            return Feedback::wrong(match self.timeline.tile_at(pos, self.step) {
                Some(tile) if tile.side != next.side => {
                    format!("{name} belongs to the {}'s side, and it is the {}'s turn.", tile.side, next.side)
                }
                _ => format!("{} Pick an open {noun}.", why_not(&self.timeline, pos, self.step)),
            });
        };
        let (has, rule) = (working(&self.timeline, tile.score), tie_rule(&self.timeline, next.score, tile.score));
        if options.algorithm == Algorithm::Dfs {
            Feedback::wrong(format!("{name} is open, but {rule}."))
        } else if tile.score.f > next.score.f {
            Feedback::wrong(format!(
                "{name} has {has}, but another open {noun} has only {}.",
                rank(&self.timeline, next.score)
            ))
        } else if strict {
            Feedback::wrong(format!("{name} does share {}, but {rule}.", best(options)))
        } else {
            Feedback::right(format!(
                "Yes: {name} shares {}. The cat took {}, since {rule}.",
                best(options),
                board.name(next.tile)
            ))
        }
    }

    fn judge_parent(&self, pos: Pos, child: Pos, parent: Pos) -> Feedback {
        if pos != parent {
            return Feedback::wrong(format!("{child} was not entered from {pos}. Its arrow shows the way it came."));
        }
        let g = |tile| self.timeline.g_at(tile, self.step).unwrap_or_default();
        Feedback::right(format!("Yes: {child} at G {} came from {parent} at G {}.", g(child), g(parent)))
    }

    fn judge_overestimate(&self, pos: Pos) -> Feedback {
        let guess = self.timeline.estimator()(pos);
        match self.timeline.true_costs()().cost(pos) {
            None => Feedback::wrong(format!("No path leads on from {pos}, so there is no true cost to compare.")),
            Some(truth) if guess > truth => {
                Feedback::right(format!("Caught it: at {pos} H says {guess}, but the rest of the way costs {truth}."))
            }
            Some(truth) => Feedback::wrong(format!("At {pos} H says {guess} and the truth is {truth}: not too high.")),
        }
    }
}

fn opened_by(step: &Step) -> usize {
    step.neighbours.iter().filter(|visit| matches!(visit.verdict, Verdict::Opened(_))).count()
}

fn judge_opened(pos: Pos, next: &Step) -> Feedback {
    let why = match next.neighbours.iter().find(|visit| visit.tile == pos).map(|visit| visit.verdict) {
        Some(Verdict::Opened(_)) => return Feedback::right(format!("Yes: {pos} is a new neighbour, so it is opened.")),
        Some(Verdict::Blocked) => "is blocked, so it never goes on a list".to_owned(),
        Some(Verdict::Corner) => "lies round a corner that the cat may not cut".to_owned(),
        Some(Verdict::LeftAlone { .. } | Verdict::Improved { .. }) => "is on the open list already".to_owned(),
        Some(_) => "is closed: it has had its turn".to_owned(),
        None if pos == next.tile => "is the tile being closed; look at its neighbours".to_owned(),
        None => format!("is not one move from {}", next.tile),
    };
    Feedback::wrong(format!("{pos} {why}."))
}
