//! Writes the usual caption, which describes the search. A mode may replace any part of it later
//! in the frame.

use std::cmp::Ordering;

use bevy::prelude::*;

use super::legend::{legend, number_notes};
use crate::game::base::{
    Palette, Settings,
    gui::{Caption, LegendItem, Sentence, Swatch},
    theme::{BAD, CARD, MISTAKE},
    words::as_sentence,
};
use crate::game::world::{
    cat::{CatProgress, WalkStage},
    cheaper_path::CheaperPaths,
    drawing::Drawing,
    finders::Contestants,
    map::TileMap,
    pane::Pane,
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
    views::numbers::TileNumbers,
    your_steps::YourSteps,
};
use crate::teach::{StepReview, brief_result, conclusion, explain};

pub(super) fn describe_search(
    mut caption: ResMut<Caption>,
    panes: Query<(&Pane, &TileNumbers)>,
    search: ShownSearch,
    map: Res<TileMap>,
    shown: ShownMap,
    contestants: Option<Res<Contestants>>,
    drawing: Option<Res<Drawing>>,
    progress: Res<CatProgress>,
    cheaper_paths: Res<CheaperPaths>,
    your_steps: Res<YourSteps>,
    settings: Res<Settings>,
) {
    let shows_players_map = shown.stand_in.is_none();
    let has_your_path = shows_players_map && !map.your_path.is_empty();

    caption.sentence = if !shows_players_map || search.live.results().len() > 1 {
        // A mode with a map of its own, or with two searches, writes its own sentence.
        Sentence::new(String::new(), CARD)
    } else if let Some(run) = search.run(0) {
        if let Some(review) = &your_steps.review
            && let Some(sentence) = describe_your_step(review, run, &progress)
        {
            sentence
        } else if has_your_path && run.outcome().is_some() {
            Sentence::new(compare_with_your_path(&map, run), CARD)
        } else {
            let sentence = describe_run(run, &progress, &cheaper_paths);
            Sentence::new(
                format!("{}{}", which_search(&map, run), sentence.text),
                sentence.fill,
            )
        }
    } else {
        explain_missing_search(&search, &map, drawing.as_deref())
    };

    caption.status = search.run(0).map(status_line).unwrap_or_default();
    if shows_players_map
        && let Some(run) = search.run(0)
        && run.cost_to_bone().is_some()
        && let Some(start) = later_start(&map, run)
    {
        caption.status = format!("{} from {start}", caption.status);
    }

    // An edit stops the search for a moment. The legend follows the rules, so it stays in place.
    let rules = if !shows_players_map {
        search.runs().map(|run| run.timeline.options()).collect()
    } else if let Some(Contestants(contestants)) = contestants.as_deref() {
        contestants.iter().collect()
    } else {
        vec![&map.options]
    };
    caption.legend = legend(&rules, &Palette::of(&settings));
    let numbers = panes.iter().sort_by_key::<&Pane, _>(|pane| pane.index);
    let numbers: Vec<_> = numbers.map(|(_, numbers)| numbers).collect();
    caption
        .legend
        .extend(number_notes(&rules, &numbers, shown.board()));
    if has_your_path {
        let entry = LegendItem::new(Swatch::Lined(CARD, MISTAKE), "yours");
        caption.legend.insert(0, entry);
    }
}

/// A sentence about the step shown, or about the result.
fn describe_run(run: ShownRun, progress: &CatProgress, cheaper_paths: &CheaperPaths) -> Sentence {
    if let Some(found) = run.cost_to_bone()
        && let Some(cheaper) = cheaper_paths.than(run)
        && let Some(best) = cheaper.cost
    {
        let board = run.timeline.board();
        let text = format!(
            "This search missed by {}: its path costs {}, and the dashed path costs only {}.",
            board.format_cost(found - best),
            board.format_cost(found),
            board.format_cost(best),
        );
        return Sentence::new(text, BAD);
    }
    // The result is given only when the cat sets out, so that a player can pause on the last step.
    if progress.stage(run.id) == WalkStage::Waiting {
        return Sentence::new(explain(run.timeline, run.step).taken, CARD);
    }
    let fill = if run.cost_to_bone().is_some() {
        CARD
    } else {
        BAD
    };
    Sentence::new(conclusion(run.timeline), fill)
}

/// Words to put before the sentence, if the search is not simply from the start to the one bone.
fn which_search(map: &TileMap, run: ShownRun) -> String {
    let total = map.board.bones().len();
    if total > 1 {
        let remaining = run.timeline.to().len();
        return format!("Bone {} of {total}. ", total + 1 - remaining);
    }
    match later_start(map, run) {
        Some(start) => format!("The cat searches again from {start}, part of the way there. "),
        None => String::new(),
    }
}

/// The name of the place where the search starts, if the cat has walked there from its own start.
fn later_start(map: &TileMap, run: ShownRun) -> Option<String> {
    let from = run.timeline.from();
    (map.board.cat() != Some(from)).then(|| map.board.name(from))
}

/// While a student's steps are replayed: whose step is shown, or what is wrong with the next one.
/// It is `None` once the cat has set out.
fn describe_your_step(
    review: &StepReview,
    run: ShownRun,
    progress: &CatProgress,
) -> Option<Sentence> {
    if progress.stage(run.id) != WalkStage::Waiting {
        return None;
    }
    let taken = explain(run.timeline, run.step).taken;
    Some(match run.step.cmp(&review.right_steps.len()) {
        Ordering::Less => Sentence::new(format!("Your search: {taken}"), CARD),
        Ordering::Equal if review.wrong_tile.is_some() => {
            let next = run.step + 1;
            Sentence::new(format!("Step {next} is wrong. {}", review.sentence), BAD)
        }
        Ordering::Equal => Sentence::new(review.sentence.clone(), CARD),
        Ordering::Greater => Sentence::new(format!("A right search goes on: {taken}"), CARD),
    })
}

/// Compares the result with the path that a student's own program gave.
fn compare_with_your_path(map: &TileMap, run: ShownRun) -> String {
    let yours = match map.your_cost() {
        Some(cost) => format!("costs {}", map.board.format_cost(cost)),
        None => "cannot be walked".into(),
    };
    let ours = match run.cost_to_bone() {
        Some(cost) => format!("finds one that costs {}", map.board.format_cost(cost)),
        None => "finds none".into(),
    };
    format!("Your program's path, the dashed one, {yours}. This search {ours}.")
}

fn explain_missing_search(
    search: &ShownSearch,
    map: &TileMap,
    drawing: Option<&Drawing>,
) -> Sentence {
    if let Some(refusal) = search.refusal() {
        return Sentence::new(as_sentence(refusal), BAD);
    }
    let text = if map.board.cat().is_none() || map.board.bones().is_empty() {
        "The cat and the bone each need a free tile. Erase a wall, and place them from the Edit tab."
    } else if let Some(drawing) = drawing {
        drawing.hint
    } else {
        "Working out the costs that this search must know beforehand…"
    };
    Sentence::new(text, CARD)
}

fn status_line(run: ShownRun) -> String {
    let (open, closed) = run.timeline.counts_at(run.step);
    let counts = format!("Step {} · open {open} · closed {closed}", run.step);
    match run.outcome() {
        Some(outcome) => format!("{counts} · {}", brief_result(outcome, run.timeline.board())),
        None => counts,
    }
}
