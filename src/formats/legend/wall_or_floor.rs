//! Noticing a board whose walls and floor are the other way around from usual.
//!
//! The test is to try each symbol as the wall. With the right one, the floor is mostly one
//! connected region that joins the cat to the bone. With the wrong one, it falls into many pieces.

use std::collections::VecDeque;

use super::draft::Draft;
use crate::{
    Pos,
    formats::{
        role::Role,
        sheet::{Sheet, Symbol},
    },
};

/// A smaller board with no frame has too few tiles to judge by.
const MIN_AREA: usize = 7 * 7;

/// The least share of a board that is floor, unless the board is a framed maze.
const MIN_FLOOR_SHARE: f64 = 0.4;

/// Floor in this many regions, or more, counts as broken up.
const MANY_REGIONS: usize = 4;

/// Whether `candidate` is clearly a better wall than `usual`. `markers` are the symbols that may
/// yet become the cat and the bone.
///
/// Someone may well draw a board with no way through. So it is never enough that `candidate` would
/// give a path.
pub(super) fn is_better_wall(
    draft: &Draft,
    candidate: &Symbol,
    usual: Option<&Symbol>,
    markers: &[&Symbol],
) -> bool {
    let sheet = draft.sheet;
    let is_framed = sheet.has_frame_of(candidate);
    let floor_share = 1.0 - candidate.count as f64 / sheet.area() as f64;
    if !is_framed && (floor_share < MIN_FLOOR_SHARE || sheet.area() < MIN_AREA || usual.is_none()) {
        return false;
    }
    let ends: Vec<Pos> = draft
        .with_role(Role::Cat)
        .chain(draft.with_role(Role::Bone))
        .chain(markers.iter().copied())
        .map(|symbol| symbol.first)
        .take(2)
        .collect();

    // First, does the candidate make a convincing maze on its own?
    let with_candidate = Connectivity::measure(draft, candidate, &ends);
    let has_inner_walls = candidate.count > candidate.on_border;
    if is_framed && has_inner_walls && with_candidate.largest_share >= 0.8 {
        let ends_are_far = matches!(ends[..], [a, b] if a.x.abs_diff(b.x) + a.y.abs_diff(b.y) >= 4);
        if (ends_are_far && with_candidate.joins_ends) || corridors_fill_frame(sheet, candidate) {
            return true;
        }
    }

    // Otherwise it must make a good board, and the usual wall a bad one.
    let Some(usual) = usual else {
        return false;
    };
    if with_candidate.largest_share < 0.9 {
        return false;
    }
    let with_usual = Connectivity::measure(draft, usual, &ends);
    if with_usual.joins_ends {
        return false;
    }
    let has_many_regions = with_usual.regions >= MANY_REGIONS;
    // A frame speaks for the usual wall, so it takes more to override one.
    let regions_are_small = if sheet.has_frame_of(usual) {
        with_usual.largest_share <= 0.3 && floor_share >= 0.6
    } else {
        with_usual.largest_share <= 0.6 && floor_share >= MIN_FLOOR_SHARE
    };
    let traps_ends =
        with_candidate.joins_ends && with_usual.reachable_from_ends * 4 < candidate.count;
    (has_many_regions && regions_are_small) || (traps_ends && (is_framed || has_many_regions))
}

/// Whether the floor inside a frame of `wall` looks like a maze's corridors, and not like obstacles
/// in an open field.
fn corridors_fill_frame(sheet: &Sheet, wall: &Symbol) -> bool {
    // These sizes and positions are those of the area inside the frame.
    let width = sheet.width - 2;
    let height = sheet.height - 2;
    let is_floor = |pos: &Pos| sheet.at(Pos::new(pos.x + 1, pos.y + 1)) != wall.id;
    if width.min(height) < 3 {
        return false;
    }
    // If there is a second frame just inside, the outer one is only a margin.
    let gaps_in_second_frame = Pos::border(width, height)
        .filter(|pos| !is_floor(pos))
        .count();
    if width.min(height) >= 5 && gaps_in_second_frame <= 2 {
        return false;
    }
    let corners = [
        Pos::new(0, 0),
        Pos::new(width - 1, 0),
        Pos::new(0, height - 1),
        Pos::new(width - 1, height - 1),
    ];
    let reaches_corners = corners.into_iter().filter(is_floor).count() >= 3;
    let area = width as usize * height as usize;
    let walls = wall.count - wall.on_border;
    let is_large = area >= 20 * 20;
    (reaches_corners && walls * 2 <= area) || (is_large && walls * 5 <= area * 3)
}

/// How well a board's floor is connected, with one symbol as its wall.
#[derive(Default)]
struct Connectivity {
    regions: usize,
    /// The share of the floor that is in the largest region, from 0 to 1.
    largest_share: f64,
    /// The cat and the bone are in the same region.
    joins_ends: bool,
    /// How many tiles can be reached from the cat or the bone.
    reachable_from_ends: usize,
}

impl Connectivity {
    fn measure(draft: &Draft, wall: &Symbol, ends: &[Pos]) -> Self {
        let sheet = draft.sheet;
        let mut fill = FloorFill {
            sheet,
            unvisited: sheet
                .positions()
                .map(|pos| sheet.at(pos) != wall.id && draft.role_at(pos) != Some(Role::WALL))
                .collect(),
            queue: VecDeque::new(),
        };
        let mut result = Self::default();
        let mut floor = 0;
        let mut largest = 0;
        for start in sheet.positions() {
            if !fill.visit(start) {
                continue;
            }
            let mut size = 0;
            let mut ends_found = 0;
            while let Some(pos) = fill.expand() {
                size += 1;
                ends_found += usize::from(ends.contains(&pos));
            }
            result.regions += 1;
            result.joins_ends |= ends_found == 2;
            if ends_found > 0 {
                result.reachable_from_ends += size;
            }
            floor += size;
            largest = largest.max(size);
        }
        result.largest_share = largest as f64 / floor.max(1) as f64;
        result
    }
}

/// A breadth-first flood fill of a sheet's floor.
struct FloorFill<'a> {
    sheet: &'a Sheet,
    /// For each tile in reading order, whether it is floor that has not been reached yet.
    unvisited: Vec<bool>,
    queue: VecDeque<Pos>,
}

impl FloorFill<'_> {
    /// Queues `pos` if it is floor that has not been reached yet, and says whether it was.
    fn visit(&mut self, pos: Pos) -> bool {
        if pos.x >= self.sheet.width || pos.y >= self.sheet.height {
            return false;
        }
        let index = (pos.y * self.sheet.width + pos.x) as usize;
        if !self.unvisited[index] {
            return false;
        }
        self.unvisited[index] = false;
        self.queue.push_back(pos);
        true
    }

    /// Takes the next tile of the region, and queues its neighbours.
    fn expand(&mut self) -> Option<Pos> {
        let pos = self.queue.pop_front()?;
        self.visit(Pos::new(pos.x.wrapping_sub(1), pos.y));
        self.visit(Pos::new(pos.x + 1, pos.y));
        self.visit(Pos::new(pos.x, pos.y.wrapping_sub(1)));
        self.visit(Pos::new(pos.x, pos.y + 1));
        Some(pos)
    }
}
