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
use crate::game::world::{cat_size::CatSize, views::numbers::TileNumbers};
use crate::{Algorithm, Board, Heuristic, Moves, Options, teach::Quantity};

/// The entries for searches under each of these `rules`.
pub(super) fn legend(rules: &[&Options], palette: &Palette) -> Vec<LegendItem> {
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
            ..LegendItem::note("bone's side")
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
    entries
}

/// The notes that say which number is where on a tile. `numbers` is what each pane has written.
pub(super) fn number_notes(
    rules: &[&Options],
    numbers: &[&TileNumbers],
    board: &Board,
) -> Vec<LegendItem> {
    let mut notes = Vec::new();
    for (options, numbers) in rules.iter().zip(numbers) {
        notes.push(LegendItem {
            longest: Some(number_positions(&numbers.wanted, options)),
            ..LegendItem::note(number_positions(&numbers.written, options))
        });
    }
    // Cats that race may have different numbers.
    if let [ginger, grey] = &mut notes[..] {
        if ginger.longest != grey.longest {
            name_cat(ginger, "ginger");
            name_cat(grey, "grey");
        } else if ginger.meaning.len() >= grey.meaning.len() {
            notes.remove(1);
        } else {
            notes.remove(0);
        }
    }

    if !rules.is_empty()
        && (rules.iter().any(|options| gives_fractions(options)) || has_fractions(board))
    {
        let has_numbers = numbers.iter().any(|numbers| !numbers.written.is_empty());
        notes.push(LegendItem::note("(decimals rounded)").shown_if(has_numbers));
    }
    notes
}

/// "F top, G left, H right", or "moves at the top".
fn number_positions(quantities: &[Quantity], options: &Options) -> String {
    let mut positions = Vec::new();
    for quantity in quantities {
        let place = match quantity {
            Quantity::F => "top",
            Quantity::G => "left",
            Quantity::H => "right",
        };
        let joint = if quantities.len() == 1 {
            " at the "
        } else {
            " "
        };
        positions.push(format!("{}{joint}{place}", quantity.name_in(options)));
    }
    positions.join(", ")
}

fn name_cat(note: &mut LegendItem, cat: &str) {
    note.longest = note.longest.as_ref().map(|text| format!("{cat}: {text}"));
    if !note.meaning.is_empty() {
        note.meaning = format!("{cat}: {}", note.meaning);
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
