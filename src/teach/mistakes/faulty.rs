//! A* as a learner writes it, with one flaw at a time. It is apart from the engine, which has no room for being wrong.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::Mistake;
use crate::{
    Cost, Heuristic, Map, Moves, Options, Pos,
    board::cost::UNIT,
    search::{estimate, steps_from},
};

/// One way of making a mistake.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Flaw {
    StopsOnSight,
    /// Of an open place that is offered a cheaper way: which of its parent, G and rank it does change.
    NeverImproves {
        parent: bool,
        g: bool,
        rank: bool,
    },
    /// With `requeues`, the place also loses its old rank, as in a list that is scanned; a heap keeps both.
    Overwrites {
        requeues: bool,
    },
    Greedy {
        improves: bool,
    },
    Weight(f64),
    Squared,
    /// With diagonals, times a weight.
    Manhattan(f64),
    FlatGround,
    Diagonal(f64),
    NoDiagonals,
}

impl Flaw {
    /// Those that can show on boards like this one.
    pub(crate) fn all_for(map: &Map, has_terrain: bool) -> Vec<Self> {
        let kept = |(parent, g, rank)| Self::NeverImproves { parent, g, rank };
        let mut flaws = vec![Self::StopsOnSight];
        flaws.extend([(false, false, false), (false, true, true), (true, true, false)].map(kept));
        flaws.extend(
            [true, false].into_iter().flat_map(|it| [Self::Overwrites { requeues: it }, Self::Greedy { improves: it }]),
        );
        flaws.extend([1.1, 1.25, 1.5, 2.0, 3.0, 4.0, 5.0, 10.0].map(Self::Weight));
        flaws.push(Self::Squared);
        flaws.extend((has_terrain || map.board.is_graph()).then_some(Self::FlatGround));
        if map.options.moves == Moves::Eight {
            flaws.extend([Self::Manhattan(1.0), Self::Manhattan(1.5), Self::Manhattan(2.0), Self::NoDiagonals]);
            flaws.extend([1.0, 1.4, 1.5, 2.0].map(Self::Diagonal));
        }
        flaws
    }

    pub(crate) fn mistake(self) -> Mistake {
        match self {
            Self::StopsOnSight => Mistake::StopsOnSight,
            Self::NeverImproves { .. } => Mistake::NeverImproves,
            Self::Overwrites { .. } => Mistake::AlwaysOverwrites,
            Self::Greedy { .. } => Mistake::Greedy,
            Self::Weight(_) | Self::Squared | Self::Manhattan(_) => Mistake::Overestimates,
            Self::FlatGround => Mistake::IgnoresTerrain,
            Self::Diagonal(_) => Mistake::MispricesDiagonals,
            Self::NoDiagonals => Mistake::NoDiagonals,
        }
    }
}

/// Choices that are all right, and yet decide where a flawed search goes astray.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Habit {
    pub estimate: Estimate,
    pub tie: Tie,
    /// Picks one order of the neighbours.
    pub order: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Estimate {
    /// The cost on an empty board, or a graph's table.
    Usual,
    Euclidean,
    Chebyshev,
    Zero,
}

/// Which place is taken among equals. Going by X or Y is what sorting tuples does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tie {
    Oldest,
    Newest,
    LowestH,
    LowestG,
    LowestX,
    LowestY,
    HighestX,
    /// As when sums of √2 in floating point differ in their last digit.
    Chance,
}

impl Estimate {
    pub(crate) const ALL: [Self; 4] = [Self::Usual, Self::Euclidean, Self::Chebyshev, Self::Zero];
}

impl Tie {
    pub(crate) const ALL: [Self; 8] = [
        Self::Oldest,
        Self::Newest,
        Self::LowestH,
        Self::LowestG,
        Self::LowestX,
        Self::LowestY,
        Self::HighestX,
        Self::Chance,
    ];
}

#[derive(Clone, Copy)]
struct Move {
    to: usize,
    cost: u64,
    /// The number on the tile entered.
    ground: u64,
    /// Which of the nine squares round a tile it leads to. On a graph it is 4, the middle.
    way: u32,
}

struct Place {
    at: Pos,
    moves: Vec<Move>,
    /// By [`Estimate`].
    estimates: [u64; 4],
    /// Columns and rows to the bone, or a graph's H and 0.
    gap: [u64; 2],
}

/// A map with a cat and one bone, laid out to be searched thousands of times.
pub(crate) struct Problem {
    places: Vec<Place>,
    ends: [usize; 2],
}

#[derive(Clone, Copy, Default)]
struct Note {
    g: Option<u64>,
    /// With what the move from there truly costs.
    parent: Option<(usize, u64)>,
    is_closed: bool,
    /// Entries on the open list that are older than this are void.
    since: u64,
}

impl Problem {
    pub(crate) fn new(Map { board, options, .. }: &Map) -> Self {
        let index = |pos: Pos| (pos.y * board.width() + pos.x) as usize;
        let (cat, bone) = (board.cat().unwrap_or_default(), board.bones().first().copied().unwrap_or_default());
        let place = |at: Pos| {
            let step = |(to, cost): (Pos, Cost)| {
                let way = if board.is_graph() { 4 } else { (to.y + 1 - at.y) * 3 + to.x + 1 - at.x };
                Move { to: index(to), cost: cost.0, ground: board.tile(to).cost().map_or(1, u64::from), way }
            };
            let table = board.estimate(at);
            let measure = |heuristic| match table {
                Some(h) if heuristic != Heuristic::Zero => h.0,
                _ => estimate(&Options { heuristic, ..options.exact() }, at, &[bone]).0,
            };
            let estimates = [Heuristic::Auto, Heuristic::Euclidean, Heuristic::Chebyshev, Heuristic::Zero].map(measure);
            let gap = table.map_or([at.x.abs_diff(bone.x), at.y.abs_diff(bone.y)].map(u64::from), |h| [h.0 / UNIT, 0]);
            Place { at, moves: steps_from(board, at, options).map(step).collect(), estimates, gap }
        };
        Self { places: board.positions().map(place).collect(), ends: [cat, bone].map(index) }
    }

    /// What the path that such a search prints truly costs, if it prints one.
    pub(crate) fn cost_found(&self, flaw: Flaw, habit: Habit) -> Option<Cost> {
        let [cat, bone] = self.ends;
        let (mut notes, mut open) = (vec![Note::default(); self.places.len()], BinaryHeap::new());
        let (turns, mut age, mut moves) = (turns(habit.order), 0, Vec::new());
        notes[cat].g = Some(0);
        open.push(Reverse(((0, 0, 0), age, cat)));
        while let Some(Reverse((_, queued, here))) = open.pop() {
            if queued < notes[here].since || std::mem::replace(&mut notes[here].is_closed, true) {
                continue;
            }
            if here == bone {
                break;
            }
            moves.clone_from(&self.places[here].moves);
            moves.sort_by_key(|step| turns[step.way as usize]);
            for step in &moves {
                let Some(g) = price(flaw, *step).zip(notes[here].g).map(|(price, g)| price + g) else { continue };
                let note = &mut notes[step.to];
                let is_cheaper = note.g.is_none_or(|has| g < has);
                let [parent, new_g, rank] = match flaw {
                    _ if note.is_closed => [false; 3],
                    _ if note.g.is_none() => [true; 3],
                    Flaw::NeverImproves { parent, g, rank } => [parent, g, rank].map(|it| it && is_cheaper),
                    Flaw::Overwrites { .. } => [true; 3],
                    Flaw::Greedy { improves } => [improves && is_cheaper; 3],
                    _ => [is_cheaper; 3],
                };
                note.parent = if parent { Some((here, step.cost)) } else { note.parent };
                note.g = if new_g { Some(g) } else { note.g };
                if rank {
                    age += 1;
                    note.since = if flaw == (Flaw::Overwrites { requeues: true }) { age } else { 0 };
                    open.push(Reverse((self.rank(flaw, habit, step.to, g, age), age, step.to)));
                }
            }
            if flaw == Flaw::StopsOnSight && notes[bone].g.is_some() {
                break;
            }
        }
        let way_back = std::iter::successors(notes[bone].parent, |(parent, _)| notes[*parent].parent);
        notes[bone].parent.map(|_| way_back.map(|(_, cost)| Cost(cost)).sum())
    }

    fn rank(&self, flaw: Flaw, habit: Habit, place: usize, g: u64, age: u64) -> (u64, u64, u64) {
        let Place { at, estimates, gap: [dx, dy], .. } = self.places[place];
        let h = match flaw {
            Flaw::Weight(weight) => (estimates[habit.estimate as usize] as f64 * weight).round() as u64,
            Flaw::Squared => (dx * dx + dy * dy) * UNIT,
            Flaw::Manhattan(weight) => (((dx + dy) * UNIT) as f64 * weight).round() as u64,
            _ => estimates[habit.estimate as usize],
        };
        let (by_x, by_y) = (u64::from(at.x) << 16 | u64::from(at.y), u64::from(at.y) << 16 | u64::from(at.x));
        let (first, second) = match habit.tie {
            Tie::Oldest => (age, 0),
            Tie::Newest => (!age, 0),
            Tie::LowestH => (h, age),
            Tie::LowestG => (g, by_x),
            Tie::LowestX => (by_x, 0),
            Tie::LowestY => (by_y, 0),
            Tie::HighestX => (!by_x, 0),
            Tie::Chance => (scrambled(age as u32, habit.order).into(), 0),
        };
        (if matches!(flaw, Flaw::Greedy { .. }) { h } else { g + h }, first, second)
    }
}

/// What a search with this flaw thinks that a move costs, if it tries the move at all.
fn price(flaw: Flaw, step: Move) -> Option<u64> {
    let is_diagonal = step.way != 4 && step.way.is_multiple_of(2);
    match flaw {
        Flaw::FlatGround if step.way == 4 => Some(UNIT),
        Flaw::FlatGround => Some(step.cost / step.ground),
        Flaw::Diagonal(length) if is_diagonal => Some((length * UNIT as f64).round() as u64 * step.ground),
        Flaw::NoDiagonals if is_diagonal => None,
        _ => Some(step.cost),
    }
}

/// When each way is tried. Any 24 orders in a row have the four straight ways in every order.
fn turns(order: u32) -> [u32; 9] {
    let mut turns: [u32; 9] = std::array::from_fn(|way| scrambled(way as u32, order) % 12);
    let (mut straight, mut code) = (vec![1, 3, 5, 7], order as usize * 7);
    for turn in [1, 4, 7, 10] {
        let left = straight.len();
        turns[straight.remove(code % left)] = turn;
        code /= left;
    }
    turns
}

fn scrambled(number: u32, order: u32) -> u32 {
    let mixed = (number + 1).wrapping_mul(2 * order + 1).wrapping_mul(0x9E37_79B9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_flaw_takes_its_own_wrong_way() {
        let cost = |text: &str, flaw| {
            let habit = Habit { estimate: Estimate::Usual, tie: Tie::Oldest, order: 0 };
            Problem::new(&text.parse().unwrap()).cost_found(flaw, habit).map(Cost::exact)
        };
        let graph = "from: S\nto: G\nS -> G 20\nS -> A 1\nS -> B 4\nS -> C 2\nA -> B 1\nC -> B 7\nB -> G 5\nh(A) = 2";
        let never = Flaw::NeverImproves { parent: false, g: false, rank: false };
        let costs = [Flaw::Weight(1.0), Flaw::StopsOnSight, never, Flaw::Weight(3.0), Flaw::FlatGround];
        assert_eq!(costs.map(|flaw| cost(graph, flaw).unwrap()), ["7", "20", "20", "9", "20"]);
        assert_eq!(cost(&graph.replace("S -> G 20\n", ""), never).unwrap(), "9");
        assert_eq!(cost(&graph.replace("h(A) = 2", ""), Flaw::Overwrites { requeues: false }).unwrap(), "14");
        assert_eq!(
            [Flaw::Weight(1.0), Flaw::Greedy { improves: true }].map(|it| cost("C9B\n...", it).unwrap()),
            ["4", "10"]
        );
        assert_eq!(cost("moves: 8\nC.\n.B", Flaw::NoDiagonals).unwrap(), "2");
        assert_eq!(cost("C#B", Flaw::StopsOnSight), None);
    }
}
