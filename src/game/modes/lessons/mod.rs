//! Lessons: a class's search is shown in the world, and clicks are its answers. The lessons are in `crate::teach`.

mod panel;

use std::sync::Arc;

use super::{Mode, only_in};
use crate::game::world::{pointer::MoveCursor, prelude::*, tiles::numbers::HiddenScores};
use crate::teach::{Ask, Class, lessons};

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Lessons);
    app.init_resource::<Classroom>().scope_resource::<HiddenScores>(Mode::Lessons);
    app.add_observer(obey_learner).add_observer(answer_by_click.run_if(in_state(Mode::Lessons)));
    let systems = (
        show_class.run_if(resource_changed::<Classroom>.or_eager(state_changed::<Mode>)).in_set(Phase::Prepare),
        (panel::show_lessons, panel::show_controls, panel::write_caption).chain().in_set(Phase::Panels),
        mark_question.in_set(Phase::Draw),
    );
    app.add_systems(Update, systems.run_if(in_state(Mode::Lessons)));
    let keys = vec![
        bind("Arrows", "Move the cursor").ways(ARROWS, MoveCursor),
        bind("Space", "Choose the tile at the cursor").key(&["space"], at_cursor(LessonAction::Click)),
        bind("Enter", "Go on").key(&["enter"], LessonAction::Advance),
    ];
    Keymap::add(app, "Lessons tab", only_in(Mode::Lessons), keys);
}

#[derive(Event, Clone)]
enum LessonAction {
    Start(usize),
    BeTheCat,
    Click(Pos),
    Answer(String),
    Advance,
    Leave,
}

/// The class keeps its place while other modes are shown.
#[derive(Resource, Default)]
pub struct Classroom {
    pub class: Option<Class>,
    /// Which lesson the class is; the guessing game is none.
    lesson: Option<usize>,
    id: u64,
}

fn answer_by_click(click: On<TileClicked>, mut commands: Commands) {
    if let TileClicked::Left(pos) = *click {
        commands.trigger(LessonAction::Click(pos));
    }
}

fn obey_learner(
    action: On<LessonAction>,
    mut classroom: ResMut<Classroom>,
    mut achievements: ResMut<Achievements>,
    mut notices: ResMut<Notices>,
    map: Res<TileMap>,
) {
    let begin = |class, lesson| Classroom { class: Some(class), lesson, id: fresh_id() };
    match (&*action, &mut classroom.class) {
        (&LessonAction::Start(index), _) => *classroom = begin(Class::new(&lessons()[index]), Some(index)),
        (LessonAction::BeTheCat, _) => match Class::be_the_cat(map.board.clone(), &map.options) {
            Ok(class) => *classroom = begin(class, None),
            Err(problem) => notices.tell(format!("This board cannot be used: {problem}.")),
        },
        (&LessonAction::Click(pos), Some(class)) => class.click(pos),
        (LessonAction::Answer(text), Some(class)) => class.answer(text),
        (LessonAction::Advance, Some(class)) => class.advance(),
        (LessonAction::Leave, _) => classroom.class = None,
        (_, None) => {}
    }
    if classroom.class.take_if(|class| class.is_finished()).is_some()
        && let Some(lesson) = classroom.lesson.map(|index| &lessons()[index])
    {
        achievements.lessons.insert(lesson.id.into());
        notices.tell(format!("Well done! You have finished “{}”.", lesson.title));
    }
}

/// Puts the class's board in the world, and brings the live search to the class's step.
fn show_class(
    mut commands: Commands,
    mut search: ResMut<LiveSearch>,
    cats: Query<Entity, (With<PathFollower>, With<DespawnOnExit<Mode>>)>,
    pane: Single<Entity, With<Pane>>,
    classroom: Res<Classroom>,
    map: Res<TileMap>,
    art: Res<Art>,
) {
    let timeline = classroom.class.as_ref().map(Class::timeline);
    let board = timeline.map_or(&map.board, |timeline| timeline.board());
    cats.iter().for_each(|cat| commands.entity(cat).despawn());
    if let Some(start) = board.cat() {
        commands.spawn((cat(&art, SpriteSheet::Cat, *pane, start), DespawnOnExit(Mode::Lessons)));
    }
    let Some((class, timeline)) = classroom.class.as_ref().zip(timeline) else {
        search.replace(None);
        return commands.insert_resource(StandInMap::of(&map));
    };
    commands.insert_resource(StandInMap::new(board.clone(), TileShape::of(timeline.options()), classroom.id));
    // Only a lesson hides numbers, and its board is small.
    let hidden = board.positions().take_while(|_| classroom.lesson.is_some()).filter(|&pos| class.hides(pos));
    commands.insert_resource(HiddenScores(hidden.collect()));
    let is_same = |run: &Run| Arc::ptr_eq(run.timeline.board(), board) && run.timeline.options() == timeline.options();
    if !search.runs().any(is_same) {
        search.replace(timeline.again().ok());
    }
    search.pause_at(class.step());
}

fn mark_question(mut marks: Single<&mut Marks>, classroom: Res<Classroom>) {
    let Some(class) = &classroom.class else { return };
    let asked = if let Ask::Number { tile, .. } = class.asks() { Some(tile) } else { None };
    class.marked().iter().chain(&asked).for_each(|&pos| marks.highlight(pos));
}
