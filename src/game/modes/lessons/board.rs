//! Shows the class's board and search in the world.

use bevy::prelude::*;

use super::Classroom;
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
    shown_search::{ShownRun, ShownSearch, WithheldTiles},
    views::numbers::HiddenScores,
};
use crate::{
    Options,
    teach::{Class, Part, Quantity, Show},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource_in_state::<HiddenScores>(Mode::Lessons);
    app.init_resource_in_state::<WithheldTiles>(Mode::Lessons);
    let systems = (
        show_class
            .run_if(resource_changed::<Classroom>.or_eager(state_changed::<Mode>))
            .in_set(Phase::Prepare),
        mark_question.in_set(Phase::Draw).after(SearchMarks),
    );
    app.add_systems(Update, systems.run_if(in_state(Mode::Lessons)));
}

/// Brings the live search to the class's step. Under the report it runs to its end, and the cat sets out.
fn show_class(
    mut commands: Commands,
    search: ShownSearch,
    progress: Res<CatProgress>,
    classroom: Res<Classroom>,
    map: Res<TileMap>,
) {
    let Some(class) = classroom.class() else {
        commands.trigger(RestartSearch(None));
        return commands.insert_resource(with_cat(StandInMap::of(&map), &map.options));
    };
    let (part, is_over) = (class.part(), class.report().is_some());
    let (timeline, board) = (part.timeline(), part.timeline().board());
    let shown = StandInMap::new(
        board.clone(),
        TileShape::of(board, timeline.options()),
        classroom.page,
    );
    commands.insert_resource(with_cat(shown, timeline.options()));
    commands.insert_resource(HiddenScores {
        untaught: Quantity::ALL
            .into_iter()
            .filter(|number| !part.uses_number(*number))
            .collect(),
        asked: part.hidden().collect(),
    });

    let has_set_out = |run: ShownRun| progress.stage(run.id) != WalkStage::Waiting;
    if part.shows() == Show::BoardOnly && !is_over {
        commands.trigger(RestartSearch(None));
    } else if !search
        .runs()
        .any(|run| run.timeline.takes_same_steps_as(timeline) && (is_over || !has_set_out(run)))
    {
        commands.trigger(RestartSearch(None));
        if let Ok(timeline) = timeline.restarted() {
            commands.trigger(ShowSearch::new(timeline));
        }
    }
    commands.insert_resource(WithheldTiles(part.withheld().into()));
    commands.trigger(if is_over {
        Playback::SkipToEnd
    } else {
        Playback::Seek(part.step())
    });
}

fn with_cat(mut map: StandInMap, options: &Options) -> StandInMap {
    map.search_cat = Some(CatSize::of(options));
    map
}

fn mark_question(mut marks: Single<&mut Marks>, classroom: Res<Classroom>) {
    let part = classroom
        .class()
        .filter(|class| class.report().is_none())
        .map(Class::part);
    part.map(Part::highlights)
        .into_iter()
        .flatten()
        .for_each(|pos| marks.highlight(pos));
    if let Some(pos) = part.and_then(Part::about_to_close) {
        let width = marks.width(0.08);
        marks.outline(pos, width, MISTAKE);
    }
}
