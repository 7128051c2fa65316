//! The classic mistakes in writing or running A*: what each is called, how to mend it, and a search that makes it.

mod flaw;
mod habit;
mod learner;
mod paper;
mod problem;

pub(crate) use self::{
    flaw::Flaw,
    habit::{Estimate, Habit, Tie},
    learner::Learner,
    paper::Paper,
    problem::Problem,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mistake {
    StopsOnSight,
    NeverImproves,
    AlwaysOverwrites,
    NeverReopens,
    Greedy,
    IgnoresH,
    Overestimates,
    AddsUpH,
    IgnoresTerrain,
    MispricesDiagonals,
    NoDiagonals,
    CutsCorners,
    WrapsRound,
    IgnoresWalls,
    IgnoresDirection,
    SwapsXY,
    Reversed,
    DropsAnEnd,
    Hangs,
    Floods,
    Crashes,
    LeavesChildren,
}

pub(crate) struct Words {
    /// As scripts read it, so it never changes.
    pub name: &'static str,
    pub about: &'static str,
    pub mend: &'static str,
}

impl Mistake {
    #[expect(clippy::too_many_lines, reason = "it is one table")]
    pub(crate) fn words(self) -> Words {
        let [name, about, mend] = match self {
            Self::StopsOnSight => [
                "stops-on-sight",
                "It stops when it first sees the bone, while a cheaper way to it is still open.",
                "Put the bone on the open list like anything else, and stop only when it is taken off.",
            ],
            Self::NeverImproves => [
                "never-improves",
                "It keeps the first way that it finds to a place, even when a cheaper one turns up.",
                "If a new G is lower than the old, change the G, the parent and the place in the open list, all three.",
            ],
            Self::AlwaysOverwrites => [
                "always-overwrites",
                "It gives an open place a new G and parent even when the new way is no better.",
                "Compare first, and change them only if the new G is strictly lower.",
            ],
            Self::NeverReopens => [
                "never-reopens",
                "It ignores a cheaper way to a closed place, though its H is not consistent.",
                "Put that place back on the open list, with its new G and parent.",
            ],
            Self::IgnoresH => [
                "ignores-h",
                "It goes by the cost so far alone, as Dijkstra's algorithm does.",
                "Order the open list by F = G + H, not by G alone.",
            ],
            Self::AddsUpH => [
                "adds-up-h",
                "It works out a new G from the parent's F, so that every H along the way is counted in.",
                "Add the move to the parent's G. The number that comes off a priority queue is F.",
            ],
            Self::Greedy => [
                "greedy",
                "It takes whatever looks nearest the bone, whatever it cost to get there.",
                "Order the open list by F = G + H, not by H alone.",
            ],
            Self::Overestimates => [
                "overestimates",
                "Its H can be more than the true cost, so the cheapest way looks too dear to try.",
                "Do not scale or square H. With diagonals, use the octile distance and not dx + dy.",
            ],
            Self::IgnoresTerrain => [
                "ignores-terrain",
                "It counts every move alike, whatever that move costs.",
                "Add to G the step's length times the number on the tile entered, or on a graph the edge's cost.",
            ],
            Self::MispricesDiagonals => [
                "misprices-diagonals",
                "It gives a diagonal step the wrong length.",
                "A diagonal step is √2 long: use the square root itself, not 1, 1.4 or 2.",
            ],
            Self::NoDiagonals => [
                "no-diagonals",
                "It never steps diagonally.",
                "Try all eight neighbours: a starter does when given an 8, as in `python3 astar.py 8`. Or leave out \
                 --moves 8.",
            ],
            Self::CutsCorners => [
                "cuts-corners",
                "It steps diagonally past the corner of a wall.",
                "Allow a diagonal step only if both tiles beside it are free.",
            ],
            Self::WrapsRound => [
                "wraps-round",
                "It walks off one edge of the board and comes back on another.",
                "Check 0 <= x < width and 0 <= y < height before looking at a tile. In Python, row -1 is the last row.",
            ],
            Self::IgnoresWalls => [
                "ignores-walls",
                "It walks through walls.",
                "Skip any neighbour that is a #.",
            ],
            Self::IgnoresDirection => [
                "ignores-direction",
                "It follows edges backward.",
                "`edge A B` leads only from A to B. One that goes both ways is given twice.",
            ],
            Self::SwapsXY => [
                "swaps-x-y",
                "It prints the row before the column.",
                "Print x, the column, first. The tile at (x, y) is rows[y][x].",
            ],
            Self::Reversed => [
                "reversed",
                "It prints the path from the bone to the cat.",
                "Following parents gives the path backward: reverse it before printing.",
            ],
            Self::DropsAnEnd => [
                "drops-an-end",
                "It leaves the cat's place or the bone's out of the path.",
                "Print both. The cat has no parent, so a loop over parents easily misses it.",
            ],
            Self::Hangs => [
                "hangs",
                "It does not finish.",
                "Never open a closed place again, and print `no path` once the open list is empty. If it is only slow, \
                 raise --timeout.",
            ],
            Self::Floods => [
                "hangs",
                "It prints without end.",
                "Look for a loop that never stops, such as one that follows parents round in a circle.",
            ],
            Self::Crashes => [
                "crashes",
                "It stops with an error.",
                "Read its error, and run it on this input by hand. If the search itself fails, the usual causes are an \
                 index off the board and an empty open list.",
            ],
            Self::LeavesChildren => [
                "leaves-children",
                "It ends while a process that it started is still running.",
                "Wait for every process that it starts.",
            ],
        };
        Words { name, about, mend }
    }
}
