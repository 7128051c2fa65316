//! Shows a lesson's board and search with the same code that shows the player's own.
//!
//! A lesson has its own search, against which it checks answers. The world runs a copy of that
//! search, and this file keeps the playhead at the step that the learner has reached.

use bevy::prelude::*;

use super::classroom::Classroom;
use crate::game::base::{GameAppExt, Phase, shape::TileShape, theme::MISTAKE};
use crate::game::modes::Mode;
use crate::game::world::{
    cat::{CatProgress, WalkStage},
    cat_size::CatSize,
    map::TileMap,
    marks::{Marks, SearchMarks},
    playhead::Playback,
    search::{RestartSearch, ShowSearch},
    shown_map::StandInMap,
    shown_search::{ShownSearch, WithheldTiles},
    views::numbers::HiddenScores,
};
use crate::teach::{Part, Quantity, Show};

/// The width of the outline on the tile that is being expanded, as a share of a tile.
const OUTLINE_WIDTH: f32 = 0.08;

pub(super) fn plugin(app: &mut App) {
    app.init_resource_in_state::<HiddenScores>(Mode::Lessons);
    app.init_resource_in_state::<WithheldTiles>(Mode::Lessons);
    app.add_systems(
        Update,
        (show_lesson_board, show_lesson_search)
            .chain()
            // `or_eager` tests both conditions every time, so neither reports a change late.
            .run_if(resource_changed::<Classroom>.or_eager(state_changed::<Mode>))
            .in_set(Phase::Prepare)
            .run_if(in_state(Mode::Lessons)),
    );
    app.add_systems(
        Update,
        mark_question
            .in_set(Phase::Draw)
            .after(SearchMarks)
            .run_if(in_state(Mode::Lessons)),
    );
}

/// Shows the lesson's board without the numbers that would give answers away. Beside the menu, it
/// shows the player's board instead.
fn show_lesson_board(mut commands: Commands, classroom: Res<Classroom>, map: Res<TileMap>) {
    let Some(class) = classroom.class() else {
        let mut stand_in = StandInMap::of(&map);
        stand_in.search_cat = Some(CatSize::of(&map.options));
        commands.insert_resource(stand_in);
        return;
    };
    let part = class.part();
    let board = part.timeline().board();
    let options = part.timeline().options();
    let shape = TileShape::of(board, options);
    let mut stand_in = StandInMap::new(board.clone(), shape, classroom.page_id());
    stand_in.search_cat = Some(CatSize::of(options));
    commands.insert_resource(stand_in);
    commands.insert_resource(hidden_scores(part));
    commands.insert_resource(WithheldTiles(part.withheld().into()));
}

fn hidden_scores(part: &Part) -> HiddenScores {
    let taught = Quantity::ALL
        .into_iter()
        .filter(|&quantity| part.uses_number(quantity));
    HiddenScores {
        taught: taught.collect(),
        asked: part.hidden().collect(),
    }
}

/// Brings the search to the learner's step. Once the lesson is over, the search runs to its end and
/// the cat walks the path.
fn show_lesson_search(
    mut commands: Commands,
    search: ShownSearch,
    progress: Res<CatProgress>,
    classroom: Res<Classroom>,
) {
    let Some(class) = classroom.class() else {
        commands.trigger(RestartSearch(None));
        return;
    };
    let part = class.part();
    let is_over = class.report().is_some();

    // Most answers only move the playhead along the same search. But a learner who goes back from
    // the report needs a new search, to call the cat back.
    let can_keep_search = search.runs().any(|run| {
        let is_cat_waiting = progress.stage(run.id) == WalkStage::Waiting;
        run.timeline.takes_same_steps_as(part.timeline()) && (is_over || is_cat_waiting)
    });
    if part.shows() == Show::BoardOnly && !is_over {
        commands.trigger(RestartSearch(None));
    } else if !can_keep_search {
        commands.trigger(RestartSearch(None));
        if let Ok(timeline) = part.timeline().restarted() {
            commands.trigger(ShowSearch::new(timeline));
        }
    }

    if is_over {
        commands.trigger(Playback::SkipToEnd);
    } else {
        commands.trigger(Playback::Seek(part.step()));
    }
}

/// Points out the tiles that the question is about.
fn mark_question(mut marks: Single<&mut Marks>, classroom: Res<Classroom>) {
    let Some(part) = classroom.current_part() else {
        return;
    };
    for pos in part.highlights() {
        marks.highlight(pos);
    }
    if let Some(pos) = part.about_to_close() {
        let width = marks.width(OUTLINE_WIDTH);
        marks.outline(pos, width, MISTAKE);
    }
}
