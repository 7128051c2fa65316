//! The fixed part of a search: its options, checked and turned into tables, and its two ends.

use std::sync::Arc;

use super::{
    Algorithm, Corners, Cost, DoorGraph, Heuristic, Moves, Options, Score, SearchError, Side, Ties,
    guarantee::WHOLE_WEIGHT,
    heuristic::{Metric, Targets},
    open_list::Entry,
    rules::Rules,
};
use crate::{Board, Pos};

pub(super) struct Plan {
    pub options: Options,
    pub shortest: bool,
    pub from: Pos,
    pub to: Vec<Pos>,
    /// For even and odd rows.
    pub rules: [Rules; 2],
    pub diagonal: u64,
    pub doors: Option<Arc<DoorGraph>>,
    /// The sorted rooms that hold an end, which `doors` walks tile by tile.
    pub end_rooms: Vec<u32>,
    /// Whether the search is of the commonest kind: F = G + H with a linear H that never lets a closed tile gain,
    /// one target, square tiles that all cost 1. Code with `PLAIN` set is the same code with those facts folded in.
    pub plain: bool,
    /// The same, whatever the ends.
    pub plain_options: bool,
    metric: Metric,
    /// The `long` and `short` of a linear metric.
    slopes: (u64, u64),
    weight: u64,
    /// Turns an age into a rank.
    age_flip: u32,
    bones: Targets,
}

impl Plan {
    /// A plan with no ends yet. Without `doors`, that algorithm works out its own graph.
    pub fn new(board: &Board, options: &Options, doors: Option<Arc<DoorGraph>>) -> Result<Self, SearchError> {
        options.check()?;
        if let Some(reason) = refusal(board, options) {
            return Err(SearchError::Unsupported(reason));
        }
        let doors = (options.algorithm == Algorithm::Doors).then(|| {
            doors
                .filter(|graph| graph.suits(board, options))
                .unwrap_or_else(|| Arc::new(DoorGraph::new(board, options)))
        });
        Ok(Self { doors, ..Self::unchecked(board, options) })
    }

    pub fn unchecked(board: &Board, options: &Options) -> Self {
        let (metric, weight) = (Metric::of(options), options.weight_in_millionths());
        let shortest = options.promise(board).0;
        let slopes = if let Metric::Linear { long, short } = metric { Some((long, short)) } else { None };
        let plain_options = matches!(options.algorithm, Algorithm::AStar | Algorithm::Dijkstra | Algorithm::Jps)
            && shortest
            && slopes.is_some()
            && weight == WHOLE_WEIGHT
            && options.moves != Moves::Hex
            && options.ties != Ties::Nearest
            && !options.closest
            && !board.grid().has_terrain();
        Self {
            options: options.clone(),
            shortest,
            from: Pos::default(),
            to: Vec::new(),
            rules: [0, 1].map(|y| Rules::new(options, y)),
            diagonal: options.diagonal_length(),
            doors: None,
            end_rooms: Vec::new(),
            plain: false,
            plain_options,
            metric,
            slopes: slopes.unwrap_or_default(),
            weight,
            age_flip: if options.ties == Ties::Oldest && options.algorithm != Algorithm::Dfs { 0 } else { u32::MAX },
            bones: Targets::default(),
        }
    }

    /// Sets the ends, or changes nothing if they are refused.
    pub fn aim(&mut self, board: &Board, from: Pos, to: &[Pos]) -> Result<(), SearchError> {
        check_ends(board, from, to)?;
        let one_bone = to.iter().all(|bone| *bone == to[0]);
        if self.options.algorithm == Algorithm::Jps && !one_bone {
            return Err(SearchError::Unsupported("jump point search takes one bone, and there are several"));
        }
        self.from = from;
        to.clone_into(&mut self.to);
        self.bones.replace(to);
        self.plain = self.plain_options && (one_bone || self.options.backward);
        if let Some(doors) = &self.doors {
            self.end_rooms.clear();
            self.end_rooms.extend(to.iter().chain([&from]).map(|end| doors.room_at(board.grid().cell(*end))));
            self.end_rooms.sort_unstable();
        }
        Ok(())
    }

    /// The sides that search, the first to move first.
    pub fn sides(&self) -> &'static [Side] {
        match (self.options.algorithm == Algorithm::Bidirectional, self.options.backward) {
            (false, false) => &[Side::Cat],
            (false, true) => &[Side::Bone],
            (true, false) => &[Side::Cat, Side::Bone],
            (true, true) => &[Side::Bone, Side::Cat],
        }
    }

    pub fn starts(&self, side: Side) -> &[Pos] {
        if side == Side::Cat { std::slice::from_ref(&self.from) } else { &self.to }
    }

    /// What `side` aims for, where that is one tile.
    #[inline]
    pub fn target(&self, side: Side) -> Pos {
        if side == Side::Cat { self.to.first().copied().unwrap_or_default() } else { self.from }
    }

    pub fn is_target(&self, side: Side, pos: Pos) -> bool {
        if side == Side::Cat { self.bones.contains(pos) } else { pos == self.from }
    }

    /// The numbers of a tile reached at cost `g`. Only `bfs` reads `steps`.
    pub fn score(&self, side: Side, pos: Pos, g: u64, steps: Cost) -> Score {
        let h = match side {
            _ if self.metric == Metric::ZERO => 0,
            Side::Cat => self.bones.distance(self.metric, pos),
            Side::Bone => self.metric.between(pos, self.from),
        };
        let f = match self.options.algorithm {
            Algorithm::Bfs => steps.0,
            Algorithm::Dfs => 0,
            Algorithm::Greedy => h,
            // In two parts, because the product would overflow.
            _ => g + h / WHOLE_WEIGHT * self.weight + h % WHOLE_WEIGHT * self.weight / WHOLE_WEIGHT,
        };
        Score { g: Cost(g), h: Cost(h), f: Cost(f) }
    }

    /// [`Plan::score`] for a plain search.
    #[inline]
    pub fn plain_score(&self, target: Pos, pos: Pos, g: u64) -> Score {
        let h = Metric::Linear { long: self.slopes.0, short: self.slopes.1 }.between(pos, target);
        Score { g: Cost(g), h: Cost(h), f: Cost(g + h) }
    }

    #[inline]
    pub fn entry<const PLAIN: bool>(&self, cell: usize, score: Score, age: u32) -> Entry {
        let near = if !PLAIN && self.options.ties == Ties::Nearest { score.h.0 } else { 0 };
        Entry { f: score.f.0, near, rank: age ^ self.age_flip, cell: cell as u32 }
    }

    /// Whether a cheaper way moves a tile up the open list.
    pub fn f_follows_g(&self) -> bool {
        self.options.algorithm != Algorithm::Greedy
    }

    pub fn keeps_first_parent(&self) -> bool {
        matches!(self.options.algorithm, Algorithm::Bfs | Algorithm::Dfs)
    }

    pub fn wants_closest(&self) -> bool {
        self.options.closest && !self.options.backward
    }

    /// How far `pos` is from a bone on an empty board.
    pub fn distance_to_bone(&self, pos: Pos) -> u64 {
        self.bones.distance(Metric::named(Heuristic::Auto, &self.options), pos)
    }

    /// Buckets wide enough that the open list's ring of them spans the usual rise in F over one expansion.
    pub fn bucket_shift(&self, board: &Board) -> u32 {
        match self.options.algorithm {
            Algorithm::Jps | Algorithm::Doors => 26,
            _ if board.grid().has_terrain() => 23,
            _ => 20,
        }
    }
}

fn check_ends(board: &Board, from: Pos, to: &[Pos]) -> Result<(), SearchError> {
    for (end, at) in std::iter::once((Side::Cat, from)).chain(to.iter().map(|bone| (Side::Bone, *bone))) {
        if !board.contains(at) {
            return Err(SearchError::OffBoard { end, at, width: board.width(), height: board.height() });
        }
        if board.tile(at).is_blocked() {
            return Err(SearchError::Blocked { end, at });
        }
    }
    if to.is_empty() { Err(SearchError::NoBone) } else { Ok(()) }
}

fn refusal(board: &Board, options: &Options) -> Option<&'static str> {
    let jps = options.algorithm == Algorithm::Jps;
    Some(match options.moves {
        Moves::Hex if options.smooth => "smoothing needs square tiles, not hexagons",
        Moves::Hex if jps => "jump point search needs square tiles, not hexagons",
        Moves::Eight if jps && options.corners != Corners::Never => "jump point search needs the corner rule \"never\"",
        Moves::Eight if jps && options.diagonal_length() != super::cost::SQRT_2 => {
            "jump point search needs a diagonal cost of √2"
        }
        _ if jps && board.grid().has_terrain() => {
            "jump point search needs every tile to cost 1, and this board has dearer terrain"
        }
        _ => return None,
    })
}
