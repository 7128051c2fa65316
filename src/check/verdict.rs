//! Whether one answer is right and, if it is not a path at all, what is the matter with it.

use super::{
    Trial,
    answer::{self, Answer, Point},
    program::{Ending, Run},
};
use crate::{
    Board, Corners, Cost, Moves, Options, Pos, formats::plain, search::steps_from, teach::Mistake,
};

/// Of a stream that is shown.
const MOST_LINES: usize = 12;
const MOST_LETTERS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Right,
    Dearer(Cost),
    /// It says that there is no path, and there is.
    GaveUp,
    /// With the first thing wrong with it, and the mistake if that alone would account for it.
    Illegal(String, Option<Mistake>),
    Unreadable,
    Stopped(Ending),
}

impl Verdict {
    /// Whether they are the same kind of failure, so that a smaller board may stand for a larger.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Illegal(_, own), Self::Illegal(_, others)) => own == others,
            (Self::Dearer(_), Self::Dearer(_)) => true,
            _ => self == other,
        }
    }
}

/// One run on one board.
#[derive(Clone)]
pub(crate) struct Attempt {
    pub trial: Trial,
    pub verdict: Verdict,
    path: Vec<Point>,
    /// The ends of its output and of its standard error, as plain text.
    pub out: Vec<String>,
    pub err: Vec<String>,
}

impl Attempt {
    pub(super) fn new(Run { ending, out, err }: Run, trial: Trial) -> Self {
        let answer = answer::read(
            &console::strip_ansi_codes(&out),
            &trial.map.board,
            trial.ends.map(point),
        );
        let verdict = match (ending, &answer) {
            // Like `catstar solve`, a program may say "no path" with a status of 1.
            (Ending::Exited(status), Answer::NoPath)
                if status.success() || (status.code() == Some(1) && err.is_empty()) =>
            {
                if trial.cheapest.is_none() {
                    Verdict::Right
                } else {
                    Verdict::GaveUp
                }
            }
            (Ending::Exited(status), Answer::Path(path)) if status.success() => judge(&trial, path),
            (Ending::Exited(status), Answer::Unreadable) if status.success() => Verdict::Unreadable,
            _ => Verdict::Stopped(ending),
        };
        let is_answered = !matches!(verdict, Verdict::Stopped(_));
        let path = if let (Answer::Path(path), true) = (answer, is_answered) {
            path
        } else {
            Vec::new()
        };
        Self {
            trial,
            verdict,
            path,
            out: tail(&out),
            err: tail(&err),
        }
    }

    /// What its path costs, if that is a legal one.
    pub(crate) fn cost(&self) -> Option<Cost> {
        match self.verdict {
            Verdict::Right => self.trial.cheapest,
            Verdict::Dearer(cost) => Some(cost),
            _ => None,
        }
    }

    /// As much of its path as is on the board.
    pub(crate) fn places(&self) -> Vec<Pos> {
        self.path
            .iter()
            .filter_map(|point| on_board(&self.trial.map.board, *point))
            .collect()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.path
            .iter()
            .map(|point| name(&self.trial.map.board, *point))
            .collect()
    }
}

fn point(pos: Pos) -> Point {
    [pos.x.into(), pos.y.into()]
}

fn on_board(board: &Board, [x, y]: Point) -> Option<Pos> {
    Some(Pos::new(x.try_into().ok()?, y.try_into().ok()?)).filter(|pos| board.contains(*pos))
}

fn name(board: &Board, point: Point) -> String {
    on_board(board, point).map_or_else(
        || format!("({}, {})", point[0], point[1]),
        |pos| board.name(pos),
    )
}

fn tail(text: &str) -> Vec<String> {
    let short = |line: &str| {
        let line: String = line.chars().take(4 * MOST_LETTERS).collect();
        let indent = " ".repeat(line.bytes().take_while(|byte| *byte == b' ').count());
        (indent + &plain(&console::strip_ansi_codes(&line)))
            .chars()
            .take(MOST_LETTERS)
            .collect()
    };
    let mut lines: Vec<String> = text
        .trim_end()
        .lines()
        .rev()
        .take(MOST_LINES)
        .map(short)
        .collect();
    lines.reverse();
    lines
}

fn judge(trial: &Trial, path: &[Point]) -> Verdict {
    match walk(trial, &trial.map.options, path) {
        Ok(cost) if Some(cost) == trial.cheapest => Verdict::Right,
        Ok(cost) => Verdict::Dearer(cost),
        Err(fault) => Verdict::Illegal(fault, slip(trial, path)),
    }
}

/// What a path costs, or the first thing that is wrong with it.
fn walk(
    Trial { map, ends, .. }: &Trial,
    options: &Options,
    path: &[Point],
) -> Result<Cost, String> {
    let board = &map.board;
    for (end, at, verb, who) in [
        (ends[0], path[0], "begins", "cat"),
        (ends[1], path[path.len() - 1], "ends", "bone"),
    ] {
        if at != point(end) {
            return Err(format!(
                "it {verb} at {}, and the {who} is at {}",
                name(board, at),
                board.name(end)
            ));
        }
    }
    let step = |pair: &[Point]| {
        let [from, to] = [pair[0], pair[1]].map(|point| on_board(board, point));
        let cost = from
            .zip(to)
            .and_then(|(from, to)| steps_from(board, from, options).find(|(next, _)| *next == to));
        cost.map(|(_, cost)| cost).ok_or_else(|| match to {
            None => format!("{} is off the board", name(board, pair[1])),
            Some(to) if board.tile(to).is_blocked() => format!("{to} is a wall"),
            Some(_) => format!(
                "no move leads from {} to {}",
                name(board, pair[0]),
                name(board, pair[1])
            ),
        })
    };
    path.windows(2).map(step).sum()
}

/// The one slip without which an illegal path would be legal.
fn slip(trial: &Trial, path: &[Point]) -> Option<Mistake> {
    let (board, options, [cat, bone]) =
        (&trial.map.board, &trial.map.options, trial.ends.map(point));
    let is_legal = |path: &[Point]| walk(trial, options, path).is_ok();
    let changed =
        |change: &dyn Fn(Point) -> Point| path.iter().copied().map(change).collect::<Vec<_>>();
    let mut completed = [&[cat], path, &[bone]].concat();
    completed.dedup();
    if is_legal(&path.iter().rev().copied().collect::<Vec<_>>()) {
        return Some(Mistake::Reversed);
    } else if !board.is_graph() && is_legal(&changed(&|[x, y]| [y, x])) {
        return Some(Mistake::SwapsXY);
    } else if is_legal(&completed) && !path.windows(2).any(|pair| pair[0] == pair[1]) {
        return Some(Mistake::DropsAnEnd);
    }

    let (width, height) = (i64::from(board.width()), i64::from(board.height()));
    let wrapped = changed(&|[x, y]| [x.rem_euclid(width), y.rem_euclid(height)]);
    let all_steps = |path: &[Point], is_fine: &dyn Fn(Point, Point) -> bool| {
        [path[0], path[path.len() - 1]] == [cat, bone]
            && path.windows(2).all(|pair| is_fine(pair[0], pair[1]))
    };
    let is_step =
        |dx: i64, dy: i64| dx.max(dy) <= 1 && (options.moves == Moves::Eight || dx + dy <= 1);
    let is_free =
        |point: Point| on_board(board, point).is_some_and(|pos| !board.tile(pos).is_blocked());
    let wraps = |[x, y]: Point, to: Point| {
        let (dx, dy) = ((to[0] - x).abs(), (to[1] - y).abs());
        // Tiles that are kept in one list run on from the end of a row to the start of the next.
        let runs_on = ((to[1] - y) * width + to[0] - x).abs();
        is_free(to) && (is_step(dx.min(width - dx), dy.min(height - dy)) || runs_on == 1)
    };
    let joins = |from: Point, to: Point| {
        let is_between = |edge: &crate::Link| {
            [[from, to], [to, from]].contains(&[edge.from, edge.to].map(point))
        };
        board.links().iter().any(is_between)
    };
    let is_inside = |to: Point| on_board(board, to).is_some();
    if board.is_graph() {
        all_steps(path, &joins).then_some(Mistake::IgnoresDirection)
    } else if walk(
        trial,
        &Options {
            corners: Corners::Always,
            ..options.clone()
        },
        path,
    )
    .is_ok()
    {
        Some(Mistake::CutsCorners)
    } else if path
        .iter()
        .all(|[x, y]| x.abs() < 2 * width && y.abs() < 2 * height)
        && all_steps(&wrapped, &wraps)
    {
        Some(Mistake::WrapsRound)
    } else {
        let is_beside = |[x, y]: Point, to: Point| {
            is_inside(to) && is_step((to[0] - x).abs(), (to[1] - y).abs())
        };
        (path.iter().all(|point| is_inside(*point)) && all_steps(path, &is_beside))
            .then_some(Mistake::IgnoresWalls)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_illegal_path_is_put_down_to_a_slip_only_if_that_explains_it() {
        let trial = Trial::new(
            Board::from_rows(&["C#.B", "....", "...."]).unwrap(),
            Moves::Eight,
        )
        .unwrap();
        let slip = |text: &str| {
            let path: Vec<Point> = text
                .split(' ')
                .map(|it| {
                    it.split_once(',')
                        .map(|(x, y)| [x, y].map(|n| n.parse().unwrap()))
                        .unwrap()
                })
                .collect();
            match judge(&trial, &path) {
                Verdict::Illegal(_, slip) => slip,
                other => panic!("{text}: {other:?}"),
            }
        };
        for (path, mistake) in [
            ("3,0 2,1 1,1 0,1 0,0", Some(Mistake::Reversed)),
            ("0,0 1,0 1,1 1,2 0,3", Some(Mistake::SwapsXY)),
            ("0,1 1,1 2,1 3,0", Some(Mistake::DropsAnEnd)),
            ("0,0 1,1 2,1 3,0", Some(Mistake::CutsCorners)),
            ("0,0 -1,0", Some(Mistake::WrapsRound)),
            ("0,0 3,0", Some(Mistake::WrapsRound)),
            ("0,0 1,0 2,0 3,0", Some(Mistake::IgnoresWalls)),
            ("0,0 2,1 3,0", None),
            ("0,0 4294967295,-4294967295 3,0", None),
        ] {
            assert_eq!(slip(path), mistake, "{path}");
        }
    }
}
