use super::*;
use crate::{Preset, search::estimate, teach::lessons};

fn lesson_at(id: &str, stage: usize) -> Class {
    let mut lesson = lessons().iter().find(|lesson| lesson.id == id).unwrap().clone();
    lesson.stages.drain(..stage - 1);
    Class::new(&lesson)
}

fn said(class: &Class) -> (bool, &str) {
    class.feedback().map(|feedback| (feedback.right, feedback.text.as_str())).unwrap()
}

fn click(class: &mut Class, x: u32, y: u32) -> (bool, &str) {
    class.click(Pos::new(x, y));
    said(class)
}

/// A right answer to a question about tiles, from the timeline.
fn right_tile(class: &Class) -> Pos {
    let (timeline, k) = (class.timeline(), class.step());
    let mut tiles = timeline.board().positions();
    match class.task() {
        Task::Opens => tiles.find(|&pos| {
            timeline.tile_at(pos, k).is_none()
                && timeline.tile_at(pos, k + 1).is_some()
                && !class.marked().contains(&pos)
        }),
        Task::WayBack { tile } => timeline.tile_at(*class.marked().last().unwrap_or(tile), k).unwrap().parent,
        Task::Overestimate => {
            let truth = timeline.true_costs()();
            tiles.find(|&pos| {
                truth.cost(pos).is_some_and(|truth| truth < estimate(timeline.options(), pos, timeline.to()))
            })
        }
        _ => timeline.step(k + 1).map(|step| step.tile),
    }
    .unwrap()
}

fn answer_wrongly(class: &mut Class) {
    let timeline = class.timeline();
    match class.asks() {
        Ask::Number { .. } => class.answer("1000"),
        Ask::Walls { .. } => class.click(timeline.from()),
        _ if matches!(class.task(), Task::Overestimate) => class.click(timeline.to()[0]),
        _ => {
            let right = right_tile(class);
            let unseen = |&pos: &Pos| pos != right && timeline.tile_at(pos, class.step() + 1).is_none();
            class.click(timeline.board().positions().find(unseen).unwrap());
        }
    }
}

fn answer_rightly(class: &mut Class) {
    match (class.asks(), class.task().clone()) {
        (Ask::Number { tile, of }, _) => {
            assert!(class.hides(tile));
            let state = class.timeline().tile_at(tile, class.step()).unwrap_or_else(|| panic!("{tile} is not reached"));
            class.answer(&of.of(state.score).to_string());
            assert!(!class.hides(tile));
        }
        (_, Task::Walls { example, .. }) => example.into_iter().for_each(|wall| class.click(wall)),
        _ => class.click(right_tile(class)),
    }
}

#[test]
fn every_lesson_plays_through_with_right_and_wrong_answers() {
    assert_eq!(lessons().len(), 8);
    for (lesson, clumsy) in lessons().iter().flat_map(|lesson| [(lesson, false), (lesson, true)]) {
        let mut class = Class::new(lesson);
        let mut questions = 0;
        for stage in 1..=lesson.stages.len() {
            let place = format!("{}, stage {stage}", lesson.id);
            let board = class.timeline().board();
            assert!(board.width() <= 12 && board.height() <= 8, "{place}");
            assert!(class.text().split(' ').count() <= 45 && !class.text().contains('{'), "{place}");
            assert_eq!((class.progress(), class.is_finished()), ((stage, lesson.stages.len()), false));
            while class.asks() != Ask::Nothing {
                let question = (class.prompt(), class.step(), class.progress());
                if clumsy {
                    answer_wrongly(&mut class);
                    assert!(!said(&class).0 && !class.can_advance(), "{place}");
                    class.advance();
                    assert_eq!((class.prompt(), class.step(), class.progress()), question, "{place}");
                }
                answer_rightly(&mut class);
                assert!(said(&class).0, "{place}: {}", said(&class).1);
                questions += 1;
            }
            class.advance();
        }
        assert!(class.is_finished() && !class.can_advance() && questions >= 5, "{}", lesson.id);
        assert_eq!((class.score().0 < questions, class.score().1), (clumsy, questions), "{}", lesson.id);
    }
}

#[test]
fn any_lowest_f_is_right_except_in_the_lesson_on_ties() {
    let mut class = lesson_at("5-eight-steps", 5);
    let told = "Yes: (0, 3) shares the lowest F. The cat took (2, 5), since ties go to the tile opened last.";
    assert_eq!(click(&mut class, 0, 3), (true, told));
    assert_eq!(class.step(), 4);

    let mut class = lesson_at("6-ties", 2);
    assert_eq!(
        click(&mut class, 1, 0),
        (false, "(1, 0) does share the lowest F, but ties go to the tile opened first.")
    );
    assert!(click(&mut class, 0, 1).0);
}

#[test]
fn a_wrong_tile_is_told_why() {
    let mut class = lesson_at("5-eight-steps", 3);
    assert_eq!(click(&mut class, 1, 2), (false, "(1, 2) has G 1 + H 6 = F 7, but another open tile has only F 5."));
    assert!(click(&mut class, 3, 3).1.contains("wall"));
    assert!(click(&mut class, 1, 3).1.contains("closed at step 1"));
    assert!(click(&mut class, 5, 4).1.contains("not open yet"));
}

#[test]
fn a_wrong_number_is_told_why_and_at_last_given() {
    let mut class = lesson_at("5-eight-steps", 2);
    for (typed, told) in [
        ("five", "Type a number, such as 4 or 2.4."),
        ("nan", "Type a number, such as 4 or 2.4."),
        ("4", "That is its H, not its F. F is G + H, and here G is 1 and H is 4."),
        ("5.1", "Too high. F is G + H, and here G is 1 and H is 4."),
        ("-2", "F is G + H, and here G is 1 and H is 4. That makes 5."),
    ] {
        class.answer(typed);
        assert_eq!(said(&class), (false, told));
    }
    let mut class = lesson_at("7-terrain", 5);
    class.answer(" 1,4 ");
    assert!(said(&class).0);
}

#[test]
fn walls_are_counted_judged_and_taken_back() {
    let mut class = lesson_at("4-h", 4);
    for (x, y) in [(7, 5), (6, 4), (7, 3)] {
        class.click(Pos::new(x, y));
    }
    assert!(said(&class).1.contains("no path at all") && !class.can_advance());
    assert!(click(&mut class, 5, 1).1.contains("no walls left"));
    for _ in 0..4 {
        class.click(Pos::new(7, 3));
    }
    assert!(said(&class).1.ends_with("try just (5, 1)."));
    for wall in class.marked().to_vec().into_iter().rev() {
        class.click(wall);
    }
    assert_eq!((class.asks(), class.feedback()), (Ask::Walls { left: 3 }, None));
    assert_eq!(click(&mut class, 5, 1), (true, "Fooled it! Its path costs 12, and the cheapest costs 10."));
}

#[test]
fn what_the_lessons_claim_is_so() {
    let g_at = |class: &Class, tile: (u32, u32), k| class.timeline().g_at(tile.into(), k).unwrap();
    let swamp = lesson_at("7-terrain", 3);
    assert!(g_at(&swamp, (2, 0), swamp.step()) < g_at(&swamp, (2, 0), swamp.step() - 1));
    let diagonal = lesson_at("7-terrain", 6);
    assert!(g_at(&diagonal, (1, 3), diagonal.step() + 3) < g_at(&diagonal, (1, 3), diagonal.step()));
    assert_eq!(lesson_at("5-eight-steps", 1).timeline().len(), 8);
    assert_eq!(lesson_at("2-lists", 5).timeline().outcome().unwrap().status, crate::Status::NoPath);
    let fair = lesson_at("6-ties", 3);
    assert_eq!(fair.step(), fair.timeline().board().tiles().len());
    assert!(lesson_at("8-lies", 4).text().contains("costs 19, and the cheapest costs 11"));
    let blind = lesson_at("8-lies", 6);
    assert!(blind.hides(Pos::new(1, 0)) && !blind.hides(Pos::new(1, 1)));
}

#[test]
fn be_the_cat_plays_any_search_and_keeps_score() {
    let board = Arc::new(Board::from_rows(&["C.#...", "..+.#.", "..#.#B"]).unwrap());
    let algorithms = Algorithm::ALL.iter().map(|&algorithm| Options { algorithm, ..Options::default() });
    for options in algorithms.chain([Preset::Rpg.options()]) {
        let mut class = Class::be_the_cat(board.clone(), &options).unwrap();
        assert!(!click(&mut class, 2, 0).0);
        while class.asks() == Ask::Tile {
            assert_eq!(class.timeline().len(), class.step() + 1);
            answer_rightly(&mut class);
        }
        let steps = find_path(&board, Pos::new(0, 0), board.bones(), &options).unwrap().expanded as usize;
        assert_eq!(class.score(), (steps - 1, steps));
        assert!(class.prompt().starts_with("Found a path") && class.can_advance());
    }
}

#[test]
fn be_the_cat_refuses_or_ends_at_once_with_nothing_to_guess() {
    let start = |row, options| Class::be_the_cat(Board::from_rows(&[row]).unwrap(), &options);
    assert!(matches!(start("..B", Options::default()), Err(ClassError::NoCat)));
    assert!(matches!(start("C..", Options::default()), Err(ClassError::Search(SearchError::NoBone))));
    assert_eq!(start("C.B", Options { limit: Some(0), ..Options::default() }).unwrap().asks(), Ask::Nothing);
}

#[test]
fn a_faulty_lesson_names_its_stage() {
    for (rest, cause) in [
        ("", "stage 1: there is no board"),
        ("board = 'C..'", "stage 1: there is no bone"),
        ("board = 'C.B'\noptions = { moves = '5' }", "stage 1: moves cannot be"),
    ] {
        let error = Lesson::read("", &format!("title = ''\nabout = ''\n[[stage]]\ntext = ''\n{rest}")).unwrap_err();
        assert!(error.to_string().starts_with(cause), "{error}");
    }
}
