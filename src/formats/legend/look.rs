//! Whether the picture shows that the symbol which is usually floor is the wall here.

use super::{Draft, Role};
use crate::{
    Pos,
    formats::sheet::{Sheet, Symbol},
};

/// Whether `rival` makes a plainly better wall than `usual`. `marks` are ends that are not yet decided.
///
/// A board with no way through is a fair thing to draw, so joining the ends is never enough by itself.
pub(super) fn overrules(
    draft: &Draft,
    rival: &Symbol,
    usual: Option<&Symbol>,
    marks: &[&Symbol],
) -> bool {
    let sheet = draft.sheet;
    let ends = draft
        .having(Role::Cat)
        .chain(draft.having(Role::Bone))
        .chain(marks.iter().copied());
    let ends: Vec<_> = ends.map(|end| end.first).take(2).collect();
    let (is_framed, floor_share) = (
        sheet.has_frame_of(rival),
        1.0 - rival.count as f64 / sheet.area() as f64,
    );
    if !is_framed && (floor_share < 0.4 || sheet.area() < 49 || usual.is_none()) {
        return false;
    }
    let with_rival = Look::of(draft, rival, &ends);
    if is_framed && rival.count > rival.on_border && with_rival.unity >= 0.8 {
        let is_long_way = matches!(ends[..], [a, b] if a.x.abs_diff(b.x) + a.y.abs_diff(b.y) >= 4);
        if is_long_way && with_rival.joins_ends || fills_its_frame(sheet, rival) {
            return true;
        }
    }
    let Some(usual) = usual.filter(|_| with_rival.unity >= 0.9) else {
        return false;
    };
    let with_usual = Look::of(draft, usual, &ends);
    let is_in_pieces = match with_usual.regions {
        ..4 => false,
        _ if sheet.has_frame_of(usual) => with_usual.unity <= 0.3 && floor_share >= 0.6,
        _ => with_usual.unity <= 0.6 && floor_share >= 0.4,
    };
    let traps_ends = with_rival.joins_ends && with_usual.room_round_ends * 4 < rival.count;
    !with_usual.joins_ends && (is_in_pieces || traps_ends && (is_framed || with_usual.regions >= 4))
}

/// As a maze's corridors do, and obstacles in a field do not. A second frame within the first makes that a margin.
fn fills_its_frame(sheet: &Sheet, wall: &Symbol) -> bool {
    let (width, height) = (sheet.width - 2, sheet.height - 2);
    let is_open = |at: &Pos| sheet.at(Pos::new(at.x + 1, at.y + 1)) != wall.id;
    let corners = [
        (0, 0),
        (width - 1, 0),
        (0, height - 1),
        (width - 1, height - 1),
    ]
    .map(Pos::from);
    let is_margin =
        width.min(height) >= 5 && Pos::round(width, height).filter(|at| !is_open(at)).count() <= 2;
    let (inside, walls_inside) = (
        width as usize * height as usize,
        wall.count - wall.on_border,
    );
    let is_filled = corners.into_iter().filter(is_open).count() >= 3 && walls_inside * 2 <= inside;
    width.min(height) >= 3
        && !is_margin
        && (is_filled || inside >= 400 && walls_inside * 5 <= inside * 3)
}

/// The open ground of a board, with one symbol as its wall.
struct Look {
    regions: usize,
    /// The share of it that is in the largest region.
    unity: f64,
    joins_ends: bool,
    /// The tiles that either end can reach.
    room_round_ends: usize,
}

impl Look {
    fn of(draft: &Draft, wall: &Symbol, ends: &[Pos]) -> Self {
        let sheet = draft.sheet;
        let index = |at: Pos| (at.y * sheet.width + at.x) as usize;
        let all = || (0..sheet.height).flat_map(|y| (0..sheet.width).map(move |x| Pos::new(x, y)));
        let mut unseen: Vec<_> = all()
            .map(|at| sheet.at(at) != wall.id && draft.role_at(at) != Some(Role::WALL))
            .collect();
        let (mut look, mut open, mut largest) = (
            Self {
                regions: 0,
                unity: 0.0,
                joins_ends: false,
                room_round_ends: 0,
            },
            0,
            0,
        );
        let mut edge = std::collections::VecDeque::new();
        for start in all() {
            let (mut size, mut ends_met) = (0, 0);
            edge.extend(std::mem::take(&mut unseen[index(start)]).then_some(start));
            while let Some(at @ Pos { x, y }) = edge.pop_front() {
                (size, ends_met) = (size + 1, ends_met + usize::from(ends.contains(&at)));
                let beside = [
                    (x.wrapping_sub(1), y),
                    (x + 1, y),
                    (x, y.wrapping_sub(1)),
                    (x, y + 1),
                ]
                .map(Pos::from);
                let is_new = |next: &Pos| {
                    next.x < sheet.width
                        && next.y < sheet.height
                        && std::mem::take(&mut unseen[index(*next)])
                };
                edge.extend(beside.into_iter().filter(is_new));
            }
            look.regions += usize::from(size > 0);
            look.joins_ends |= ends_met == 2;
            look.room_round_ends += if ends_met > 0 { size } else { 0 };
            (open, largest) = (open + size, largest.max(size));
        }
        Self {
            unity: largest as f64 / open.max(1) as f64,
            ..look
        }
    }
}
