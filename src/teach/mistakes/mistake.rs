//! The list of classic mistakes, and what a student is told about each.
//!
//! There are two wordings: one for a mistake in a program, and one for a search done by hand.

use crate::teach::words::sentence;

/// A classic mistake in writing or running A*. [`Mistake::text`] describes each.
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
    MovesDiagonally,
    AvoidsCorners,
    UnevenCorners,
    MissesAMove,
    StopsShort,
    RepeatsAPlace,
    InventsAPath,
    Hangs,
    PrintsForever,
    Crashes,
    LeavesChildren,
}

/// What the author of a program is told about a mistake.
pub(crate) struct MistakeText {
    /// Marking scripts read this name, so it never changes.
    pub name: &'static str,
    /// What the program does wrong.
    pub about: &'static str,
    /// How to correct the program.
    pub fix: &'static str,
}

impl Mistake {
    /// The wording for a mistake in a program.
    #[expect(clippy::too_many_lines, reason = "it is one table")]
    pub(crate) fn text(self) -> MistakeText {
        match self {
            Self::StopsOnSight => MistakeText {
                name: "stops-on-sight",
                about: "It stops when it first sees the bone, before it has tried a cheaper way there.",
                fix: "Put the bone on the open list like any other place, and stop only when it is taken off.",
            },
            Self::NeverImproves => MistakeText {
                name: "never-improves",
                about: "It keeps the first way that it finds to a place, even when it finds a cheaper one later.",
                fix: "If a new G is lower than the old, change the G, the parent and the place in the open list, all three.",
            },
            Self::AlwaysOverwrites => MistakeText {
                name: "always-overwrites",
                about: "It gives an open place a new G and parent even when the new way is no cheaper.",
                fix: "Compare first, and change them only if the new G is strictly lower.",
            },
            Self::NeverReopens => MistakeText {
                name: "never-reopens",
                about: "It ignores a cheaper way to a closed place, although its H is not consistent.",
                fix: "Put that place back on the open list, with its new G and parent.",
            },
            Self::Greedy => MistakeText {
                name: "greedy",
                about: "It takes the place that looks nearest the bone, and ignores the cost so far.",
                fix: "Order the open list by F = G + H, not by H alone.",
            },
            Self::IgnoresH => MistakeText {
                name: "ignores-h",
                about: "It chooses by the cost so far alone, as Dijkstra's algorithm does.",
                fix: "Order the open list by F = G + H, not by G alone.",
            },
            Self::Overestimates => MistakeText {
                name: "overestimates",
                about: "Its H can be more than the true cost, so the cheapest way looks too expensive to try.",
                fix: "Do not scale or square H. With diagonals, dx + dy is too much: take the octile distance, \
                      or the larger of dx and dy if a diagonal costs 1.",
            },
            Self::AddsUpH => MistakeText {
                name: "adds-up-h",
                about: "It calculates a new G from the parent's F, so every H along the way is added in.",
                fix: "Add the move's cost to the parent's G. The number taken from a priority queue is F, not G.",
            },
            Self::IgnoresTerrain => MistakeText {
                name: "ignores-terrain",
                about: "It counts every move the same, whatever that move costs.",
                fix: "Add to G the step's length times the number on the tile entered, or on a graph the edge's cost.",
            },
            Self::MispricesDiagonals => MistakeText {
                name: "misprices-diagonals",
                about: "It gives a diagonal step the wrong length.",
                fix: "A diagonal step is √2 long, unless --diagonal-cost gives another length. Use exactly that length.",
            },
            Self::NoDiagonals => MistakeText {
                name: "no-diagonals",
                about: "It never steps diagonally.",
                fix: "Try all eight neighbours. A starter program does so when given an 8, as in \
                      `python3 astar.py 8`. Or leave out --moves 8.",
            },
            Self::CutsCorners => MistakeText {
                name: "cuts-corners",
                about: "It steps diagonally past the corner of a wall.",
                fix: "Allow a diagonal step only if both tiles beside it are free, or one of them with --corners one.",
            },
            Self::WrapsRound => MistakeText {
                name: "wraps-round",
                about: "It walks off one edge of the board and comes back on another.",
                fix: "Check 0 <= x < width and 0 <= y < height before looking at a tile. In Python, row -1 is the last row.",
            },
            Self::IgnoresWalls => MistakeText {
                name: "ignores-walls",
                about: "It walks through walls.",
                fix: "Skip any neighbour that is a wall.",
            },
            Self::IgnoresDirection => MistakeText {
                name: "ignores-direction",
                about: "It follows edges backward.",
                fix: "`edge A B` leads only from A to B. An edge that goes both ways is listed twice.",
            },
            Self::SwapsXY => MistakeText {
                name: "swaps-x-y",
                about: "It prints the row before the column.",
                fix: "Print x, the column, first. The tile at (x, y) is rows[y][x].",
            },
            Self::Reversed => MistakeText {
                name: "reversed",
                about: "It prints the path from the bone to the cat.",
                fix: "Following parents gives the path backward: reverse it before printing.",
            },
            Self::DropsAnEnd => MistakeText {
                name: "drops-an-end",
                about: "It leaves the cat's place or the bone's out of the path.",
                fix: "Print both. The cat has no parent, so a loop over parents easily misses it.",
            },
            Self::MovesDiagonally => MistakeText {
                name: "moves-diagonally",
                about: "It steps diagonally, and these rules allow only four moves.",
                fix: "If your course allows diagonal steps, add --moves 8. Otherwise try only up, down, left and right.",
            },
            Self::AvoidsCorners => MistakeText {
                name: "avoids-corners",
                about: "It goes round corners that these rules let it cut.",
                fix: "With --corners one, a diagonal step needs one free tile beside it. With --corners always it needs none.",
            },
            Self::UnevenCorners => MistakeText {
                name: "uneven-corners",
                about: "It cuts some corners, but not others that are the same when the board is turned or mirrored.",
                fix: "A diagonal step has two tiles beside it, (x + dx, y) and (x, y + dy). Test both in the same way, \
                      in all four directions.",
            },
            Self::MissesAMove => MistakeText {
                name: "misses-a-move",
                about: "There is a direction in which it never steps.",
                fix: "Read its list of neighbours: one is missing, or has a wrong sign or a wrong bound.",
            },
            Self::StopsShort => MistakeText {
                name: "stops-short",
                about: "Its path ends before the bone.",
                fix: "Stop only when the place taken is the bone itself. Put the bone in the path, and then follow the parents.",
            },
            Self::RepeatsAPlace => MistakeText {
                name: "repeats-a-place",
                about: "It lists a place twice in a row.",
                fix: "The loop over parents already adds that end of the path, so do not add it again.",
            },
            Self::InventsAPath => MistakeText {
                name: "invents-a-path",
                about: "It gives a path when there is none.",
                fix: "If the open list runs out before the bone is taken, say that there is no path, and do not follow the parents.",
            },
            Self::Hangs => MistakeText {
                name: "hangs",
                about: "It does not finish.",
                fix: "Never open a closed place again, and say `no path` once the open list is empty. \
                      If it is only slow, raise --timeout.",
            },
            Self::PrintsForever => MistakeText {
                name: "hangs",
                about: "It never stops printing.",
                fix: "Look for a loop that never ends, such as one that follows parents in a circle.",
            },
            Self::Crashes => MistakeText {
                name: "crashes",
                about: "It stops with an error.",
                fix: "Read its error, and run it on this input yourself. If the search itself fails, the \
                      usual causes are an index off the board and an empty open list.",
            },
            Self::LeavesChildren => MistakeText {
                name: "leaves-children",
                about: "It ends while a process that it started is still running.",
                fix: "Wait for every process that it starts.",
            },
        }
    }

    /// The wording for a search done by hand: what to call the mistake, then advice that does not
    /// give the answer away. `noun` is "tile" or "node".
    pub(crate) fn on_paper(self, noun: &str) -> [String; 2] {
        let name_and_advice = match self {
            Self::StopsOnSight => [
                "stopping when the bone is first seen",
                "The bone waits on the open list like any tile: a cheaper way to it may still be found.",
            ],
            Self::NeverImproves => [
                "never improving an open tile",
                "Its G must change when a cheaper way is found. Compare the two ways.",
            ],
            Self::AlwaysOverwrites => [
                "overwriting with a way that is no better",
                "An open tile changes only if the new way is cheaper. Compare the two ways.",
            ],
            Self::NeverReopens => [
                "never reopening",
                "Here a cheaper way to a closed tile opens it again.",
            ],
            Self::Greedy => [
                "taking the lowest H",
                "Go by F, which also counts the cost so far.",
            ],
            Self::IgnoresH => [
                "taking the lowest G",
                "That leaves out H, the estimate of the remaining cost.",
            ],
            Self::Overestimates => [
                "making H too large",
                "Use H exactly as its rule or its table gives it.",
            ],
            Self::AddsUpH => [
                "starting from the parent's F",
                "Start from the parent's G. Only this tile's own H counts.",
            ],
            Self::IgnoresTerrain => [
                "counting every move as 1",
                "G adds up what the moves cost, not how many there are.",
            ],
            Self::MispricesDiagonals => [
                "giving a diagonal the wrong cost",
                "Check the length that the rules give a diagonal.",
            ],
            Self::NoDiagonals => [
                "forgetting the diagonals",
                "Here a tile has up to eight neighbours.",
            ],
            Self::CutsCorners => [
                "cutting a corner",
                "Look at both tiles beside a diagonal move: walls there can block it.",
            ],
            Self::IgnoresDirection => [
                "going against an arrow",
                "An edge with an arrow leads one way only.",
            ],
            // Only a program can make the others.
            _ => [self.text().name, self.text().fix],
        };
        name_and_advice.map(|text| text.replace("tile", noun))
    }

    /// Both parts of [`Self::on_paper`], joined as sentences.
    pub(crate) fn advice_on_paper(self, noun: &str) -> String {
        let [name, advice] = self.on_paper(noun);
        format!("{} {advice}", sentence(&name))
    }
}
