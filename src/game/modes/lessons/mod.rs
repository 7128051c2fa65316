//! Lessons: a class's search is shown in the world, and clicks are its answers. The lessons are in `crate::teach`.

mod keypad;
mod panel;

use std::sync::Arc;

use super::{FollowingLink, Mode, WritingLink, only_in};
use crate::game::world::{pointer::MoveCursor, prelude::*, tiles::numbers::HiddenScores};
use crate::teach::{Ask, Class, lessons};

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Lessons);
    app.init_resource::<Classroom>().init_resource::<panel::Answer>().scope_resource::<HiddenScores>(Mode::Lessons);
    app.add_observer(obey_learner).add_observer(answer_by_click.run_if(in_state(Mode::Lessons)));
    app.add_observer(write_link.run_if(in_state(Mode::Lessons))).add_observer(follow_link);
    let is_narrow = |layout: Res<Layout>| layout.is_narrow();
    let systems = (
        show_class.run_if(resource_changed::<Classroom>.or_eager(state_changed::<Mode>)).in_set(Phase::Prepare),
        // The keypad goes under the panel where that is under the board, and otherwise under the board alone.
        (
            keypad::show_keypad.run_if(is_narrow),
            panel::show_lessons,
            keypad::show_keypad.run_if(not(is_narrow)),
            panel::show_controls,
            panel::write_caption,
        )
            .chain()
            .in_set(Phase::Panels),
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
    /// A lesson, and how many of its parts to skip.
    Start(usize, usize),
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

/// What a link calls the guessing game, in place of a lesson's id.
const BE_THE_CAT: &str = "be the cat";

fn write_link(mut writing: On<WritingLink>, classroom: Res<Classroom>) {
    let Some(class) = &classroom.class else { return };
    writing.needs_map = classroom.lesson.is_none();
    writing.link.note("lesson", classroom.lesson.map_or(BE_THE_CAT, |index| lessons()[index].id));
    writing.link.note("part", class.progress().0.to_string());
}

fn follow_link(following: On<FollowingLink>, mut commands: Commands, mut notices: ResMut<Notices>) {
    let Some(link) = following.to(Mode::Lessons) else { return };
    let part = link.detail("part").and_then(|part| part.parse().ok()).unwrap_or(1_usize);
    commands.trigger(match link.detail("lesson").map(|id| (id, lessons().iter().position(|lesson| lesson.id == id))) {
        Some((_, Some(index))) => LessonAction::Start(index, part.saturating_sub(1)),
        Some((BE_THE_CAT, _)) => LessonAction::BeTheCat,
        Some((unknown, None)) => {
            notices.warn(format!("The link is to a lesson, “{unknown}”, that this catstar does not have."));
            LessonAction::Leave
        }
        None => LessonAction::Leave,
    });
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
        (&LessonAction::Start(index, skipped), _) => {
            *classroom = begin(Class::from_part(&lessons()[index], skipped), Some(index));
        }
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
    commands.insert_resource(StandInMap::new(board.clone(), TileShape::of(board, timeline.options()), classroom.id));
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
