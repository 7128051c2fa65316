//! The fixed part of a search: its options, checked and turned into tables, and its two ends.

use std::sync::Arc;

use super::{
    Algorithm, Corners, Cost, Heuristic, Moves, Options, Score, SearchError, Side, Ties,
    goals::{Goals, check_bones, check_cat},
    guarantee::{WHOLE_WEIGHT, weighted},
    heuristic::{Metric, Targets},
    landmarks::Bearings,
    open_list::Entry,
    rules::Rules,
    shortcuts::entrances,
    tables::Tables,
};
use crate::{
    Board, Pos,
    board::{Grid, Tiling, graph::Graph},
};

const SHORT_HOP: u32 = 48;

#[derive(Clone)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub(super) struct Plan {
    pub options: Options,
    pub has_terrain: bool,
    pub is_linked: bool,
    /// A graph's nodes, for their H.
    pub graph: Option<Arc<Graph>>,
    pub shortest: bool,
    pub from: Pos,
    /// The bones.
    pub to: Vec<Pos>,
    pub goals: Goals,
    tiling: Tiling,
    /// By [`Tiling::kind`].
    pub rules: [Rules; 2],
    pub diagonal: u64,
    pub tables: Tables,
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
    /// With landmarks, by [`Side`].
    bearings: [Bearings; 2],
    /// On tiles with links, by [`Side`].
    entrances: [Targets; 2],
}

impl Default for Plan {
    fn default() -> Self {
        let options = Options::default();
        let (from, to, goals, tables, end_rooms, slopes, bearings) = Default::default();
        let (has_terrain, shortest, plain, plain_options, diagonal, weight, age_flip) =
            Default::default();
        let (is_linked, graph, tiling, entrances) = Default::default();
        let (rules, metric) = (Rules::both(&options, tiling), Metric::ZERO);
        // No options are equal to these, so the first that are adopted are worked out.
        let options = Options {
            weight: f64::NAN,
            ..options
        };
        Self {
            options,
            has_terrain,
            is_linked,
            graph,
            shortest,
            from,
            to,
            goals,
            tiling,
            rules,
            diagonal,
            tables,
            end_rooms,
            plain,
            plain_options,
            metric,
            slopes,
            weight,
            age_flip,
            bearings,
            entrances,
        }
    }
}

impl Plan {
    /// Becomes the plan for a query. `tables` is asked only if the query is a good one.
    #[inline]
    pub fn make(
        &mut self,
        board: &Board,
        from: Pos,
        to: &[Pos],
        options: &Options,
        tables: impl FnOnce() -> Tables,
    ) -> Result<(), SearchError> {
        options.check_for(board)?;
        check_ends(board, from, to, options)?;
        self.adopt(board, options);
        self.tables = tables();
        self.set_ends(board, from, to);
        Ok(())
    }

    /// Takes on options that have been checked. Nothing is done for the same ones again, on a board with no links.
    #[inline]
    pub fn adopt(&mut self, board: &Board, options: &Options) {
        let is_plain_board = !(self.is_linked || board.is_linked());
        if self.options != *options
            || self.has_terrain != board.grid().has_terrain()
            || !is_plain_board
        {
            self.work_out(board, options);
        }
    }

    fn work_out(&mut self, board: &Board, options: &Options) {
        let steps = |options: &Options| {
            (
                options.moves,
                options.corners,
                options.diagonal_cost,
                options.order,
            )
        };
        let tiling = options.tiling_on(board);
        if steps(&self.options) != steps(options) || self.tiling != tiling {
            (self.rules, self.tiling) = (Rules::both(options, tiling), tiling);
        }
        (self.is_linked, self.graph) = (board.is_linked(), board.as_graph().cloned());
        (self.options, self.has_terrain) = (options.clone(), board.grid().has_terrain());
        (self.metric, self.weight) = (Metric::of(options), options.weight_in_millionths());
        (self.shortest, self.diagonal) = (options.promise(board, &[]).0, options.diagonal_length());
        let slopes = if let Metric::Linear { long, short } = self.metric {
            Some((long, short))
        } else {
            None
        };
        self.slopes = slopes.unwrap_or_default();
        self.age_flip = if options.ties == Ties::Oldest && options.algorithm != Algorithm::Dfs {
            0
        } else {
            u32::MAX
        };
        self.plain_options = matches!(
            options.algorithm,
            Algorithm::AStar | Algorithm::Dijkstra | Algorithm::Jps
        ) && self.shortest
            && slopes.is_some()
            && self.weight == WHOLE_WEIGHT
            && tiling == Tiling::Square
            && !self.is_linked
            && options.ties != Ties::Nearest
            && !options.closest
            && !self.has_terrain;
    }

    /// Sets other ends, or changes nothing if they are refused.
    pub fn aim(&mut self, board: &Board, from: Pos, to: &[Pos]) -> Result<(), SearchError> {
        check_ends(board, from, to, &self.options)?;
        self.set_ends(board, from, to);
        Ok(())
    }

    fn set_ends(&mut self, board: &Board, from: Pos, to: &[Pos]) {
        self.from = from;
        to.clone_into(&mut self.to);
        self.goals
            .replace(board, to, self.options.cat_size, self.options.closest);
        let [low, high] = self.goals.targets.corners();
        self.plain = self.plain_options && (low == high || self.options.backward);
        if let Some(doors) = &self.tables.doors {
            let ends = self.goals.places.iter().chain([&from]);
            self.end_rooms.clear();
            self.end_rooms
                .extend(ends.map(|end| doors.room_at(board.grid().cell(*end))));
            self.end_rooms.sort_unstable();
        }
        if self.is_linked {
            self.allow_for_links(board);
        }
    }

    fn allow_for_links(&mut self, board: &Board) {
        if board.is_graph() {
            self.shortest = self.options.promise(board, &self.to).0;
        } else if self.options.sees_links() || self.wants_closest() {
            let metric = Metric::named(Heuristic::Auto, &self.options);
            for &side in self.sides() {
                let entrances =
                    entrances(board, side, metric, |pos| self.distance(metric, side, pos));
                self.entrances[side as usize].replace_with_costs(entrances.into_iter());
            }
        }
    }

    #[inline]
    pub fn rules_at(&self, pos: Pos) -> &Rules {
        &self.rules[self.tiling.kind(pos)]
    }

    /// Picks the landmarks that each side will go by.
    pub fn take_bearings(&mut self, board: &Board) {
        let Some(landmarks) = &self.tables.landmarks else {
            return;
        };
        let (cat, goals) = (&[self.from][..], &self.goals.places[..]);
        for side in self.sides() {
            let (starts, targets) = if *side == Side::Cat {
                (cat, goals)
            } else {
                (goals, cat)
            };
            let start = starts.first().copied().unwrap_or_default();
            self.bearings[*side as usize].take(landmarks, board.grid(), *side, start, targets);
        }
    }

    /// The sides that search, the first to move first.
    pub fn sides(&self) -> &'static [Side] {
        match (
            self.options.algorithm == Algorithm::Bidirectional,
            self.options.backward,
        ) {
            (false, false) => &[Side::Cat],
            (false, true) => &[Side::Bone],
            (true, false) => &[Side::Cat, Side::Bone],
            (true, true) => &[Side::Bone, Side::Cat],
        }
    }

    pub fn starts(&self, side: Side) -> &[Pos] {
        if side == Side::Cat {
            std::slice::from_ref(&self.from)
        } else {
            &self.goals.places
        }
    }

    /// The corners of the box round what `side` aims for. With one bone, every free tile in it is a target.
    #[inline]
    pub fn target_box(&self, side: Side) -> [Pos; 2] {
        if side == Side::Cat {
            self.goals.targets.corners()
        } else {
            [self.from; 2]
        }
    }

    pub fn is_target(&self, side: Side, pos: Pos) -> bool {
        if side == Side::Cat {
            self.goals.targets.contains(pos)
        } else {
            pos == self.from
        }
    }

    /// The numbers of a tile reached at cost `g`. Only `bfs` reads `steps`.
    pub fn score(&self, side: Side, cell: usize, pos: Pos, g: u64, steps: Cost) -> Score {
        let h = match self.metric {
            Metric::ZERO => 0,
            _ if self.is_linked => {
                self.raised_by_landmarks::<true>(side, cell, self.estimate_with_links(side, pos))
            }
            metric => {
                self.raised_by_landmarks::<false>(side, cell, self.distance(metric, side, pos))
            }
        };
        let f = match self.options.algorithm {
            Algorithm::Bfs => steps.0,
            Algorithm::Dfs => 0,
            Algorithm::Greedy => h,
            _ => g + weighted(h, self.weight),
        };
        Score {
            g: Cost(g),
            h: Cost(h),
            f: Cost(f),
        }
    }

    /// To what `side` aims for, as if there were no links.
    #[inline]
    fn distance(&self, metric: Metric, side: Side, pos: Pos) -> u64 {
        if side == Side::Cat {
            self.goals.targets.distance(metric, pos)
        } else {
            metric.between(pos, self.from)
        }
    }

    #[inline(never)]
    fn estimate_with_links(&self, side: Side, pos: Pos) -> u64 {
        let direct = || self.distance(self.metric, side, pos);
        match &self.graph {
            // The table says nothing of the way to the cat.
            Some(_) if side == Side::Bone => 0,
            Some(graph) => graph.h(pos).0,
            None if self.options.sees_links() => {
                direct().min(self.entrances[side as usize].distance(self.metric, pos))
            }
            None => direct(),
        }
    }

    /// [`Plan::score`] for a plain search.
    #[inline]
    pub fn plain_score<const LANDMARKS: bool>(
        &self,
        side: Side,
        target: Pos,
        cell: usize,
        pos: Pos,
        g: u64,
    ) -> Score {
        let h = Metric::Linear {
            long: self.slopes.0,
            short: self.slopes.1,
        }
        .between(pos, target);
        let h = if LANDMARKS {
            self.raised_by_landmarks::<false>(side, cell, h)
        } else {
            h
        };
        Score {
            g: Cost(g),
            h: Cost(h),
            f: Cost(g + h),
        }
    }

    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn raised_by_landmarks<const WIDE: bool>(&self, side: Side, cell: usize, h: u64) -> u64 {
        let Some(landmarks) = &self.tables.landmarks else {
            return h;
        };
        h.max(self.bearings[side as usize].at_least::<WIDE>(landmarks, cell))
    }

    #[inline]
    pub fn entry<const PLAIN: bool>(&self, cell: usize, score: Score, age: u32) -> Entry {
        let near = if !PLAIN && self.options.ties == Ties::Nearest {
            score.h.0
        } else {
            0
        };
        Entry {
            f: score.f.0,
            near,
            rank: age ^ self.age_flip,
            cell: cell as u32,
        }
    }

    /// Whether a cheaper way moves a tile up the open list.
    pub fn f_follows_g(&self) -> bool {
        self.options.algorithm != Algorithm::Greedy
    }

    pub fn wants_closest(&self) -> bool {
        self.options.closest && !self.options.backward
    }

    /// How far `pos` is from a bone on an empty board, or by a graph's table.
    pub fn distance_to_bone(&self, pos: Pos) -> u64 {
        let metric = Metric::named(Heuristic::Auto, &self.options);
        let direct = || self.goals.covering.distance(metric, pos);
        match &self.graph {
            Some(graph) => graph.h(pos).0,
            None if self.is_linked => {
                direct().min(self.entrances[Side::Cat as usize].distance(metric, pos))
            }
            None => direct(),
        }
    }

    /// The cell that a side's memory is laid out round: see [`Front`](super::front::Front). A search that goes far
    /// gains more from finding each tile where the last one left it.
    pub fn centre(&self, grid: &Grid, side: Side) -> usize {
        let (start, [target, _]) = (
            self.starts(side).first().copied().unwrap_or_default(),
            self.target_box(side),
        );
        let is_short = start.x.abs_diff(target.x).max(start.y.abs_diff(target.y)) <= SHORT_HOP;
        if is_short && !self.leaps() {
            grid.cell(start)
        } else {
            grid.len() / 2
        }
    }

    /// Buckets wide enough that the open list's ring of them spans the usual rise in F over one expansion.
    pub fn bucket_shift(&self) -> u32 {
        match self.options.algorithm {
            Algorithm::Jps | Algorithm::Doors => 27,
            _ if self.has_terrain => 23,
            _ => 20,
        }
    }
}

#[inline]
fn check_ends(board: &Board, from: Pos, to: &[Pos], options: &Options) -> Result<(), SearchError> {
    check_cat(board, from, options.cat_size)?;
    check_bones(board, to)?;
    if options.algorithm == Algorithm::Jps && to.iter().any(|bone| *bone != to[0]) {
        return Err(SearchError::Unsupported(
            "jump point search takes one bone, and there are several",
        ));
    }
    Ok(())
}

impl Options {
    /// Whether these options can give a right answer on `board`.
    #[inline]
    pub(super) fn check_for(&self, board: &Board) -> Result<(), SearchError> {
        self.check()?;
        refusal(board, self).map_or(Ok(()), |reason| Err(SearchError::Unsupported(reason)))
    }
}

fn refusal(board: &Board, options: &Options) -> Option<&'static str> {
    let jps = options.algorithm == Algorithm::Jps;
    let (is_square, is_linked) = (
        options.tiling_on(board) == Tiling::Square,
        board.is_linked(),
    );
    Some(match options.moves {
        _ if !is_square && options.cat_size > 1 => {
            "a big cat needs square tiles, not hexagons, triangles or a graph"
        }
        _ if !is_square && options.smooth => {
            "smoothing needs square tiles, not hexagons, triangles or a graph"
        }
        _ if !is_square && jps => {
            "jump point search needs square tiles, not hexagons, triangles or a graph"
        }
        _ if is_linked && options.smooth => "smoothing needs a board with no links",
        _ if is_linked && jps => "jump point search needs a board with no links",
        _ if is_linked && options.algorithm == Algorithm::Doors => {
            "planning from door to door needs tiles with no links"
        }
        Moves::Eight if jps && options.corners != Corners::Never => {
            "jump point search needs the corner rule \"never\""
        }
        Moves::Eight if jps && options.diagonal_length() != super::cost::SQRT_2 => {
            "jump point search needs a diagonal cost of √2"
        }
        _ if jps && board.grid().has_terrain() => {
            "jump point search needs every tile to cost 1, and this board has dearer terrain"
        }
        _ => return None,
    })
}
