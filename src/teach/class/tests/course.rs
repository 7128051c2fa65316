//! What the course as a whole promises.

use std::collections::HashSet;

use super::*;
use crate::{
    Cost, Options, Status, Ties,
    teach::{Quantity, Show, Topic},
};

/// Every flaw that can show in some part of these lessons.
fn flaws_in<'a>(lessons: impl IntoIterator<Item = &'a Lesson>) -> Vec<Flaw> {
    let mut flaws = Vec::new();
    for lesson in lessons {
        for part in Class::new(lesson, 0).unwrap().parts {
            for flaw in part.paper.unwrap().flaws {
                if !flaws.contains(&flaw) {
                    flaws.push(flaw);
                }
            }
        }
    }
    flaws
}

/// Whether a learner with this flaw passes the lesson.
fn passes(lesson: &Lesson, flaw: Flaw) -> bool {
    let mut class = Class::new(lesson, 0).unwrap();
    play(&mut class, flaw);
    class.report().unwrap().passed
}

/// Plays the lesson with only right answers, and calls `look` for every screen on the way.
fn watch(lesson: &Lesson, mut look: impl FnMut(&Class)) {
    let mut class = Class::new(lesson, 0).unwrap();
    while class.report().is_none() {
        look(&class);
        let input = if class.part().asks() == Ask::Nothing {
            LearnerInput::Done
        } else {
            right_input(class.part())
        };
        give(&mut class, &input);
    }
}

#[test]
fn every_lesson_is_passed_by_right_answers_and_ends_with_a_path_to_walk() {
    for lesson in lessons() {
        let mut class = Class::new(lesson, 0).unwrap();
        assert_eq!(play(&mut class, Flaw::NONE), [], "{}", lesson.id);
        assert!(
            class.report().unwrap().passed && class.tally().asked >= 3,
            "{}",
            lesson.id
        );
        assert_eq!(
            class.part().timeline().outcome().unwrap().status,
            Status::Found,
            "{}",
            lesson.id
        );
        watch(lesson, |class| {
            let text = class.part().text();
            assert!(
                text.split(' ').count() <= 45 && !text.contains('{'),
                "{text}"
            );
        });
    }
}

#[test]
fn in_every_lesson_each_mistaken_learner_is_told_a_mistake_and_mostly_its_own() {
    for flaw in flaws_in(lessons()) {
        let told: Vec<_> = lessons()
            .iter()
            .flat_map(|lesson| play(&mut Class::new(lesson, 0).unwrap(), flaw))
            .collect();
        let own = told
            .iter()
            .filter(|wrong| wrong.mistake == Some(flaw.mistake()))
            .count();
        assert!(own > 0 && own * 3 >= told.len() * 2, "{flaw:?}: {told:?}");
    }
}

#[test]
fn the_lesson_on_a_mistake_is_failed_by_whoever_makes_it() {
    let greedy = Flaw::Greedy { improves: true };
    let overwrites = Flaw::Overwrites { requeues: true };
    for (id, flaw) in [
        ("4-h", Flaw::Squared),
        ("5-eight-steps", greedy),
        ("5-eight-steps", Flaw::IgnoresH),
        ("7-terrain", Flaw::IgnoresTerrain),
        ("7-terrain", Flaw::Diagonal(1.0)),
        ("9-graphs", Flaw::AddsUpH),
        (
            "10-improve",
            Flaw::NeverImproves {
                parent: false,
                g: false,
                rank: false,
            },
        ),
        ("10-improve", overwrites),
        ("11-stop", Flaw::StopsOnSight),
        ("quick", greedy),
    ] {
        assert!(!passes(lesson(id), flaw), "{id}: {flaw:?}");
    }
}

#[test]
fn the_test_is_failed_by_every_mistaken_learner_on_the_grid_and_on_the_graph() {
    let test = lessons().last().unwrap();
    assert!(
        flaws_in(lessons())
            .iter()
            .all(|flaw| flaws_in([test]).contains(flaw)),
        "it asks about everything that was taught"
    );
    for on_graph in [false, true] {
        let mut half = test.clone();
        half.stages
            .retain(|stage| stage.board.is_graph() == on_graph);
        let flaws = flaws_in([&half]);
        assert!(flaws.len() >= 9);
        for flaw in flaws {
            let told = play(&mut Class::new(&half, 0).unwrap(), flaw);
            assert!(
                told.iter()
                    .any(|wrong| wrong.mistake == Some(flaw.mistake())),
                "{flaw:?}: {told:?}"
            );
            assert!(!passes(&half, flaw) && !passes(test, flaw), "{flaw:?}");
        }
    }
}

/// Every number that is written on the board.
fn numbers_on_screen(part: &Part) -> Vec<(Pos, Quantity, Cost)> {
    let mut numbers = Vec::new();
    if part.shows() == Show::BoardOnly {
        return numbers;
    }
    for pos in part.timeline().board().positions() {
        let step = if part.withheld().contains(&pos) {
            part.step() - 1
        } else {
            part.step()
        };
        let Some(tile) = part.timeline().tile_at(pos, step) else {
            continue;
        };
        for number in Quantity::ALL {
            if part.uses_number(number) && !part.hides(pos, number) {
                numbers.push((pos, number, number.of(tile.score)));
            }
        }
    }
    numbers
}

#[test]
fn no_number_is_shown_before_it_is_asked_for() {
    for lesson in lessons() {
        let mut seen = HashSet::new();
        watch(lesson, |class| {
            let part = class.part();
            let search = part.timeline();
            // Stages that share a board and options show the same numbers.
            let board = std::sync::Arc::as_ptr(search.board());
            for (pos, number, value) in numbers_on_screen(part) {
                seen.insert((board, search.options().changes(), pos, number, value));
            }
            if let Ask::Number { tile, of } = part.asks() {
                let now = search.tile_at(tile, part.step()).unwrap();
                // A number that stays unchanged has to be visible, to compare the new way with.
                let is_old = part.is_filling() && now.changed_at < part.step();
                let answer = (
                    board,
                    search.options().changes(),
                    tile,
                    of,
                    of.of(now.score),
                );
                assert!(
                    is_old || !seen.contains(&answer),
                    "{}: {}",
                    lesson.id,
                    part.prompt()
                );
                assert!(
                    part.open_list().contains(&(part.name(tile), "?".into())) || !part.is_filling()
                );
            }
        });
    }
}

#[test]
fn letters_and_the_tie_rule_wait_until_they_are_taught() {
    for (number, lesson) in lessons().iter().enumerate().skip(1) {
        let untaught = [("G", 3), ("H", 4), ("F", 5), ("ties go", 6)]
            .into_iter()
            .filter(|(_, when)| number < *when);
        watch(lesson, |class| {
            let part = class.part();
            let told = part
                .feedback()
                .map(|feedback| feedback.text.clone())
                .unwrap_or_default();
            let legend: Vec<_> = Quantity::ALL
                .into_iter()
                .filter(|&number| part.uses_number(number))
                .map(|number| number.name_in(&part.stage.options))
                .collect();
            let screen = format!(
                " {} {} {told} {} ",
                part.text(),
                part.prompt(),
                legend.join(" ")
            );
            let screen = screen.replace(|letter: char| !letter.is_alphanumeric(), " ");
            assert!(
                untaught
                    .clone()
                    .all(|(word, _)| !screen.contains(&format!(" {word} "))),
                "{screen}"
            );
            let corners = Quantity::ALL
                .iter()
                .filter(|quantity| part.uses_number(**quantity))
                .count();
            assert_eq!(corners, number.clamp(3, 5) - 2, "{}", lesson.id);
            assert!(number == 6 || part.timeline().options().ties == Ties::Newest);
        });
    }
}

/// Estimates how long a lesson takes with no wrong answers.
fn minutes(lesson: &Lesson) -> f64 {
    const SECONDS_PER_WORD: f64 = 60.0 / 150.0;
    const SECONDS_FOR_REPORT: f64 = 15.0;

    let mut seconds = SECONDS_FOR_REPORT;
    let mut previous_text = String::new();
    watch(lesson, |class| {
        let text = class.part().text();
        if text != previous_text {
            seconds += text.split(' ').count() as f64 * SECONDS_PER_WORD;
        }
        seconds += match class.part().asks() {
            Ask::Nothing => 5.0,
            Ask::Tile | Ask::Tiles => 8.0,
            Ask::Number { .. } => 15.0,
            Ask::Walls { .. } => 90.0,
        };
        previous_text = text;
    });
    seconds / 60.0
}

#[test]
fn the_course_fits_a_class_and_the_quick_lesson_ten_minutes() {
    let quick = minutes(&lessons()[0]);
    let course: f64 = lessons()[1..].iter().map(minutes).sum();
    println!("the quick lesson {quick:.1} minutes, the course {course:.1}");
    assert!(quick <= 10.0 && course < 45.0, "{quick} and {course}");
}

#[test]
fn what_the_lessons_claim_is_true() {
    let text = |id, part| lesson_at(id, part).part().text();
    assert_eq!(lesson_at("5-eight-steps", 1).part().timeline().len(), 8);
    assert_eq!(
        lesson_at("2-lists", 3)
            .part()
            .timeline()
            .outcome()
            .unwrap()
            .status,
        Status::NoPath
    );
    assert_eq!(lesson_at("6-ties", 2).part().step(), 24);
    assert!(text("7-terrain", 2).contains("would cost 7. The way around costs 5."));
    assert!(text("8-lies", 2).contains("costs 19, but the dashed path costs only 11"));
    assert!(text("12-consistent", 3).contains("costs 11, but the dashed path costs only 8"));

    let class = lesson_at("9-graphs", 3);
    let path: Vec<_> = class
        .part()
        .timeline()
        .outcome()
        .unwrap()
        .path
        .iter()
        .map(|pos| class.part().name(*pos))
        .collect();
    assert_eq!(path, ["Home", "Park", "Shed", "Feast"]);
    let class = lesson_at("10-improve", 1);
    let visits: Vec<_> = (1..=9)
        .filter_map(|step| class.part().timeline().step(step))
        .flat_map(|step| step.neighbours)
        .collect();
    let improved = visits
        .iter()
        .filter(|visit| matches!(visit.verdict, Verdict::Improved { .. }))
        .count();
    let left = visits
        .iter()
        .filter(|visit| matches!(visit.verdict, Verdict::LeftAlone { .. }))
        .count();
    assert_eq!((improved, left), (2, 2));

    for stage in lessons()
        .iter()
        .flat_map(|lesson| &lesson.stages)
        .filter(|stage| stage.board.is_graph())
    {
        let is_on_purpose = stage.options.closed == crate::Closed::Reopen
            || lesson("12-consistent")
                .stages
                .iter()
                .any(|other| other.board == stage.board);
        assert_eq!(
            crate::search::HeuristicFaults::new(&stage.board).is_consistent(),
            !is_on_purpose,
            "{}",
            stage.text
        );
    }
}

#[test]
fn the_lessons_of_the_first_release_keep_their_names() {
    let ids: Vec<_> = lessons()[1..9]
        .iter()
        .map(|lesson| lesson.id.as_str())
        .collect();
    assert_eq!(
        ids,
        [
            "1-flood",
            "2-lists",
            "3-g",
            "4-h",
            "5-eight-steps",
            "6-ties",
            "7-terrain",
            "8-lies"
        ]
    );
}

#[test]
fn every_practice_question_is_passed_by_right_answers_and_catches_a_mistake() {
    for topic in [Topic::Grid, Topic::Graph] {
        for number in 1..=8 {
            let lesson = Lesson::practice(topic, 7, number).unwrap();
            assert!(passes(&lesson, Flaw::NONE) && lesson.stages[0].options == Options::default());
            let is_caught = |flaw: &Flaw| {
                play(&mut Class::new(&lesson, 0).unwrap(), *flaw).contains(&WrongAnswer {
                    part_number: 1,
                    mistake: Some(flaw.mistake()),
                })
            };
            let caught = flaws_in([&lesson]).into_iter().filter(is_caught).count();
            assert!(caught >= 3);
        }
    }
}
