//! Shows the class's board and search in the world.

use super::Classroom;
use crate::game::modes::Mode;
use crate::game::world::{prelude::*, search::END, tiles::numbers::HiddenScores};
use crate::teach::{Class, Part, Quantity, Show};

pub(super) fn plugin(app: &mut App) {
    app.scope_resource::<HiddenScores>(Mode::Lessons);
    let systems = (
        show_class
            .run_if(resource_changed::<Classroom>.or_eager(state_changed::<Mode>))
            .in_set(Phase::Prepare),
        look_for_cheaper.in_set(Phase::Move),
        mark_question.in_set(Phase::Draw).after(SearchMarks),
    );
    app.add_systems(Update, systems.run_if(in_state(Mode::Lessons)));
}

/// Brings the live search to the class's step. Under the report it runs to its end, and the cat sets out.
fn show_class(
    mut commands: Commands,
    mut search: ResMut<LiveSearch>,
    classroom: Res<Classroom>,
    map: Res<TileMap>,
) {
    let Some(class) = classroom.class() else {
        search.replace(None);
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
            .filter(|number| !part.writes(*number))
            .collect(),
        asked: part.hidden().collect(),
    });

    let has_set_out = |run: &Run| matches!(run.progress, Progress::Walking | Progress::Resting(_));
    if part.shows() == Show::BoardOnly && !is_over {
        search.replace(None);
    } else if !search
        .runs()
        .any(|run| run.timeline.is_twin_of(timeline) && (is_over || !has_set_out(run)))
    {
        search.replace(timeline.again().ok());
    }
    search
        .runs
        .iter_mut()
        .flatten()
        .for_each(|run| run.withheld = part.withheld().into());
    search.pause_at(if is_over { END } else { part.step() });
    search.playing = is_over;
}

fn with_cat(mut map: StandInMap, options: &Options) -> StandInMap {
    map.fetcher = Some(Girth::of(options));
    map
}

fn look_for_cheaper(mut search: ResMut<LiveSearch>, mut notices: ResMut<Notices>) {
    search
        .runs
        .iter_mut()
        .flatten()
        .for_each(|run| run.look_for_cheaper(&mut notices));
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
        marks.outline(pos, width, FAULT);
    }
}
