//! Decides what the legend lists: only the colours and numbers that this search can show.
//!
//! To explain a new tile colour, add a line to [`legend`].

use crate::game::base::{
    Palette,
    gui::{
        LegendItem,
        Swatch::{Flag, Framed, Lined, Plain},
    },
};
use crate::game::world::cat_size::CatSize;
use crate::{Algorithm, Board, Heuristic, Moves, Options};

/// The entries for searches of `board` under each of these `rules`.
pub(super) fn legend(rules: &[&Options], board: &Board, palette: &Palette) -> Vec<LegendItem> {
    if rules.is_empty() {
        return Vec::new();
    }
    let uses = |algorithm| rules.iter().any(|options| options.algorithm == algorithm);

    let mut entries = vec![LegendItem::new(Framed(palette.open.usual), "open")];
    if palette.rainbow {
        entries.push(LegendItem::new(
            Plain(Palette::rainbow_at(0.9)),
            "closed, by G",
        ));
    } else {
        entries.push(LegendItem::new(Plain(palette.closed.usual), "closed"));
    }
    if uses(Algorithm::Bidirectional) {
        let mut swatches = vec![Framed(palette.open_from_bone.usual)];
        // The rainbow colours the closed tiles of both sides.
        if !palette.rainbow {
            swatches.push(Plain(palette.closed_from_bone.usual));
        }
        entries.push(LegendItem {
            swatches,
            meaning: "bone's side",
        });
    }
    if uses(Algorithm::Jps) {
        entries.push(LegendItem::new(Plain(palette.scanned.usual), "scanned"));
    }
    if rules.iter().any(|options| options.uses_landmarks()) {
        entries.push(LegendItem::new(Flag, "landmark"));
    }
    if rules.iter().any(|options| CatSize::of(options).is_big()) {
        entries.push(LegendItem::new(Plain(palette.no_room), "no room"));
    }
    entries.push(LegendItem::new(
        Lined(palette.path, palette.path_line),
        "path",
    ));

    entries.push(LegendItem::note(number_positions(rules)));
    if rules.iter().any(|options| gives_fractions(options)) || has_fractions(board) {
        entries.push(LegendItem::note("(decimals rounded)"));
    }
    entries
}

/// Says which number is where on a tile. The top one is what the open list is ordered by.
fn number_positions(rules: &[&Options]) -> &'static str {
    const ALL_THREE: &str = "F top, G left, H right";
    let [options] = rules else {
        return ALL_THREE;
    };
    match options.algorithm {
        Algorithm::Greedy => "H top, G left",
        Algorithm::Dijkstra => "G top",
        Algorithm::Bfs => "moves top, G left",
        Algorithm::Dfs => "G left",
        _ => ALL_THREE,
    }
}

/// Whether these rules can give a G, H or F that is not whole. Once rounded, such numbers may not
/// seem to add up.
fn gives_fractions(options: &Options) -> bool {
    // With no cost given, a diagonal move costs √2.
    let has_fractional_diagonals = options.moves == Moves::Eight
        && options.diagonal_cost.is_none_or(|cost| cost.fract() != 0.0);
    has_fractional_diagonals
        || matches!(options.heuristic, Heuristic::Octile | Heuristic::Euclidean)
        || options.weight.fract() != 0.0
}

/// Whether the cost of any link, or the H of any node, is not whole.
fn has_fractions(board: &Board) -> bool {
    let link_costs = board.links().iter().map(|link| link.cost);
    let estimates = board.nodes().iter().map(|node| node.h);
    link_costs
        .chain(estimates)
        .any(|cost| cost.to_f64().fract() != 0.0)
}
