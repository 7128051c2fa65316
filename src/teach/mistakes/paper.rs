//! The mistakes as they are made by hand, in a lesson or on a question sheet.

use super::{Estimate, Flaw, Habit, Learner, Mistake, Problem, Tie};
use crate::{Algorithm, Closed, Moves, Options, Ties, search::Timeline, teach::words::sentence};

/// A search that someone is to run by hand, and the flaws that could show in it.
pub(crate) struct Paper {
    problem: Problem,
    habit: Habit,
    /// Where two would give the same answer, the first is the likelier.
    pub flaws: Vec<Flaw>,
}

impl Paper {
    /// The most tiles or nodes.
    pub(crate) const MOST_PLACES: usize = 1024;

    /// The option, if any, that makes a search more than one open list of neighbours from the cat.
    pub(crate) fn unsuited(options: &Options) -> Option<&'static str> {
        let leaps = matches!(
            options.algorithm,
            Algorithm::Bidirectional | Algorithm::Jps | Algorithm::Doors
        );
        let unsuited = [
            (leaps, "algorithm"),
            (options.backward, "backward"),
            (options.closed == Closed::Propagate, "closed"),
            (options.cat_size > 1, "cat-size"),
        ];
        unsuited
            .into_iter()
            .find(|(applies, _)| *applies)
            .map(|(_, key)| key)
    }

    /// `None` for a search that nobody would run by hand.
    pub(crate) fn new(search: &Timeline) -> Option<Self> {
        let (board, options) = (search.board(), search.options());
        let &[bone] = search.to() else { return None };
        if Self::unsuited(options).is_some() || board.tiles().len() > Self::MOST_PLACES {
            return None;
        }
        let (is_astar, has_tiles) = (options.algorithm == Algorithm::AStar, !board.is_graph());
        let (guesses, has_diagonals) = (
            options.uses_estimate(),
            has_tiles && options.moves == Moves::Eight,
        );
        let flaws = [
            (true, Flaw::StopsOnSight),
            (is_astar, Flaw::Greedy { improves: true }),
            (guesses, Flaw::IgnoresH),
            (true, Flaw::KEEPS_FIRST),
            (true, Flaw::Overwrites { requeues: true }),
            (options.closed == Closed::Reopen, Flaw::NeverReopens),
            (true, Flaw::FlatGround),
            (has_diagonals, Flaw::Diagonal(1.0)),
            (has_diagonals, Flaw::Diagonal(2.0)),
            (has_diagonals, Flaw::NoDiagonals),
            (has_diagonals, Flaw::CutsCorners),
            (board.is_linked(), Flaw::IgnoresDirection),
            (is_astar, Flaw::AddsUpH),
            (guesses && has_diagonals, Flaw::Manhattan(1.0)),
            (guesses && has_tiles, Flaw::Squared),
            (guesses, Flaw::Weight(2.0)),
        ];
        let tie = match options.ties {
            _ if options.algorithm == Algorithm::Dfs => Tie::Newest,
            Ties::Oldest => Tie::Oldest,
            Ties::Nearest if guesses => Tie::LowestH,
            Ties::Nearest | Ties::Newest => Tie::Newest,
        };
        Some(Self {
            problem: Problem::posed(search, bone),
            habit: Habit {
                estimate: Estimate::Usual,
                tie,
                order: 0,
            },
            flaws: flaws
                .into_iter()
                .filter(|(applies, _)| *applies)
                .map(|(_, flaw)| flaw)
                .collect(),
        })
    }

    /// Someone with this flaw, at the start.
    pub(crate) fn learner(&self, flaw: Flaw) -> Learner<'_> {
        Learner::new(&self.problem, flaw, self.habit)
    }

    /// The same, once for each way in which they might break their ties. A rule that is given leaves only one.
    pub(crate) fn learners(&self, flaw: Flaw, is_rule_given: bool) -> Vec<Learner<'_>> {
        let ties = if is_rule_given {
            &[self.habit.tie][..]
        } else {
            &[Tie::Oldest, Tie::Newest]
        };
        ties.iter()
            .map(|&tie| Learner::new(&self.problem, flaw, Habit { tie, ..self.habit }))
            .collect()
    }

    /// Someone with this flaw, after being led through `steps` of the search. The first `helped` had their sums put right too.
    pub(crate) fn led(
        &self,
        flaw: Flaw,
        search: &Timeline,
        steps: usize,
        helped: usize,
    ) -> Learner<'_> {
        let mut learner = self.learner(flaw);
        for (k, (taken, _)) in (1..=steps).filter_map(|k| Some((k, search.taken_at(k)?))) {
            learner.follow(taken, k <= helped);
        }
        learner
    }
}

impl Mistake {
    /// Its name and its advice, as two sentences.
    pub(crate) fn told(self, noun: &str) -> String {
        let [called, advice] = self.on_paper(noun);
        format!("{} {advice}", sentence(&called))
    }

    /// What to call it, and advice that gives no answer away. `noun` is what a place is.
    pub(crate) fn on_paper(self, noun: &str) -> [String; 2] {
        let words = self.words();
        let told = match self {
            Self::StopsOnSight => [
                "stopping when the bone is first seen",
                "The bone waits its turn like any open tile: a cheaper way to it may yet turn up.",
            ],
            Self::NeverImproves => [
                "never improving an open tile",
                "Its old G stands only until a cheaper way turns up. Compare the two ways.",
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
                "That leaves out H, the guess at the rest of the way.",
            ],
            Self::Overestimates => [
                "making H too large",
                "Take H just as its rule or its table gives it.",
            ],
            Self::AddsUpH => [
                "building on the parent's F",
                "Start from the parent's G. Only this tile's own H counts.",
            ],
            Self::IgnoresTerrain => [
                "counting every move as 1",
                "G adds up what the moves cost, not how many they are.",
            ],
            Self::MispricesDiagonals => [
                "mispricing a diagonal",
                "Mind the length that the rules give a diagonal.",
            ],
            Self::NoDiagonals => [
                "forgetting the diagonals",
                "Here a tile has up to eight neighbours.",
            ],
            Self::CutsCorners => [
                "cutting a corner",
                "Look at both tiles beside a diagonal move: walls there can bar it.",
            ],
            Self::IgnoresDirection => [
                "going against an arrow",
                "An edge with an arrow leads one way only.",
            ],
            _ => [words.name, words.mend],
        };
        told.map(|text| text.replace("tile", noun))
    }
}
