//! The caption's account of the live search, before any mode has had its say.

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use crate::game::base::{
    Palette, Settings,
    gui::{Caption, Swatch},
    theme::{BAD, CARD, MISTAKE},
    words::as_sentence,
};
use crate::game::world::{
    cat::{CatProgress, WalkStage},
    cat_size::CatSize,
    cheaper_path::CheaperPaths,
    drawing::Drawing,
    finders::Contestants,
    map::TileMap,
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
};
use crate::{
    Algorithm, Board, Heuristic, Moves, Options,
    teach::{conclusion, explain},
};

pub(super) fn describe_search(
    mut caption: ResMut<Caption>,
    search: ShownSearch,
    map: Res<TileMap>,
    shown: ShownMap,
    contestants: Option<Res<Contestants>>,
    drawing: Option<Res<Drawing>>,
    progress: Res<CatProgress>,
    cheaper_paths: Res<CheaperPaths>,
    settings: Res<Settings>,
) {
    let sentence = match search.run(0) {
        // These modes write their own.
        _ if shown.stand_in.is_some() || search.live.results().len() > 1 => (String::new(), CARD),
        Some(run) if !map.your_path.is_empty() && run.outcome().is_some() => (your_sentence(&map, run), CARD),
        Some(run) => {
            let ((text, fill), bones) = (run_sentence(run, &progress, &cheaper_paths), map.board.bones().len());
            (
                if bones > 1 {
                    format!("Bone {} of {bones}. {text}", bones + 1 - run.timeline.to().len())
                } else {
                    text
                },
                fill,
            )
        }
        None if let Some(refusal) = search.refusal() => (as_sentence(refusal), BAD),
        None if map.board.cat().is_none() || map.board.bones().is_empty() => {
            ("The cat and the bone each need a free tile. Erase a wall, and place them from the Edit tab.".into(), CARD)
        }
        None if let Some(drawing) = &drawing => (drawing.hint.into(), CARD),
        None => ("Working out the costs that this search must know beforehand…".into(), CARD),
    };
    // From the rules rather than the runs, so that the legend holds still during an edit.
    let rules: Vec<_> = match (&shown.stand_in, &contestants) {
        (Some(_), _) => search.runs().map(|run| run.timeline.options()).collect(),
        (None, Some(contestants)) => contestants.0.iter().collect(),
        (None, None) => vec![&map.options],
    };
    let status = search.run(0).map(status_line).unwrap_or_default();
    *caption = Caption {
        sentence,
        status,
        legend: legend(&rules, shown.board(), &Palette::of(&settings)),
    };
    if !map.your_path.is_empty() && shown.stand_in.is_none() {
        caption
            .legend
            .insert(0, (vec![Swatch::Lined(CARD, MISTAKE)], "yours"));
    }
}

fn run_sentence(
    run: ShownRun,
    progress: &CatProgress,
    cheaper_paths: &CheaperPaths,
) -> (String, Color32) {
    match (
        run.cost_to_bone(),
        cheaper_paths.than(run).and_then(|cheaper| cheaper.cost),
        progress.stage(run.id),
    ) {
        (Some(found), Some(best), _) => {
            let [by, found, best] =
                [found - best, found, best].map(|cost| run.timeline.board().format_cost(cost));
            (
                format!(
                    "This search missed by {by}: its path costs {found}, and the dashed one only {best}."
                ),
                BAD,
            )
        }
        // Paused on the last step, the sentence stays on that step.
        (.., WalkStage::Waiting) => (explain(run.timeline, run.step).taken, CARD),
        (found, ..) => (
            conclusion(run.timeline),
            if found.is_some() { CARD } else { BAD },
        ),
    }
}

fn your_sentence(map: &TileMap, run: ShownRun) -> String {
    let figure = |cost| map.board.format_cost(cost);
    let yours = map.your_cost().map_or("cannot be walked".into(), |cost| {
        format!("costs {}", figure(cost))
    });
    let ours = run.cost_to_bone().map_or("finds none".into(), |cost| {
        format!("finds one that costs {}", figure(cost))
    });
    format!("Your program's path, the dashed one, {yours}. This search {ours}.")
}

fn status_line(run: ShownRun) -> String {
    let (open, closed) = run.timeline.counts_at(run.step);
    let cost = match (run.cost_to_bone(), run.outcome()) {
        (Some(cost), _) => format!(" · path cost {}", run.timeline.board().format_cost(cost)),
        (None, Some(_)) => " · no path".into(),
        (None, None) => String::new(),
    };
    format!("Step {} · open {open} · closed {closed}{cost}", run.step)
}

fn legend(
    rules: &[&Options],
    board: &Board,
    palette: &Palette,
) -> Vec<(Vec<Swatch>, &'static str)> {
    use Swatch::{Flag, Framed, Lined, Plain};
    let uses = |algorithm| rules.iter().any(|rules| rules.algorithm == algorithm);
    // The top number is whatever the open list is ordered by.
    let key = match rules {
        [] => return Vec::new(),
        [_] if uses(Algorithm::Greedy) => "H top, G left",
        [_] if uses(Algorithm::Dijkstra) => "G top",
        [_] if uses(Algorithm::Bfs) => "moves top, G left",
        [_] if uses(Algorithm::Dfs) => "G left",
        _ => "F top, G left, H right",
    };
    let closed = if palette.rainbow {
        (Palette::rainbow_at(0.9), "closed, by G")
    } else {
        (palette.closed.usual, "closed")
    };
    let from_bone = [
        Framed(palette.open_from_bone.usual),
        Plain(palette.closed_from_bone.usual),
    ];
    let entries = [
        (true, vec![Framed(palette.open.usual)], "open"),
        (true, vec![Plain(closed.0)], closed.1),
        (
            uses(Algorithm::Bidirectional),
            from_bone[..2 - usize::from(palette.rainbow)].into(),
            "bone's side",
        ),
        (
            uses(Algorithm::Jps),
            vec![Plain(palette.scanned.usual)],
            "scanned",
        ),
        (
            rules.iter().any(|rules| rules.uses_landmarks()),
            vec![Flag],
            "landmark",
        ),
        (
            rules.iter().any(|rules| CatSize::of(rules).is_big()),
            vec![Plain(palette.no_room)],
            "no room",
        ),
        (true, vec![Lined(palette.path, palette.path_line)], "path"),
        (true, Vec::new(), key),
        (
            rules.iter().any(|rules| gives_fractions(rules)) || has_fractions(board),
            Vec::new(),
            "(decimals rounded)",
        ),
    ];
    entries
        .into_iter()
        .filter(|(shown, ..)| *shown)
        .map(|(_, swatches, name)| (swatches, name))
        .collect()
}

/// Whether G, H or F can be other than whole, so that rounded they may not seem to add up.
fn gives_fractions(rules: &Options) -> bool {
    (rules.moves == Moves::Eight && rules.diagonal_cost.is_none_or(|cost| cost.fract() != 0.0))
        || matches!(rules.heuristic, Heuristic::Octile | Heuristic::Euclidean)
        || rules.weight.fract() != 0.0
}

fn has_fractions(board: &Board) -> bool {
    let mut costs = board
        .links()
        .iter()
        .map(|link| link.cost)
        .chain(board.nodes().iter().map(|node| node.h));
    costs.any(|cost| cost.to_f64().fract() != 0.0)
}
