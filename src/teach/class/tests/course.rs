//! What the course as a whole promises.

use std::collections::HashSet;

use super::*;
use crate::{
    Options, Status, Ties,
    teach::{Quantity, Show, Topic},
};

/// Every flaw that can show in some part of these lessons.
fn flaws_in<'a>(lessons: impl IntoIterator<Item = &'a Lesson>) -> Vec<Flaw> {
    let parts = lessons
        .into_iter()
        .flat_map(|lesson| Class::new(lesson, 0).unwrap().parts);
    parts
        .flat_map(|part| part.paper.unwrap().flaws)
        .fold(Vec::new(), |mut flaws, flaw| {
            flaws.extend(Some(flaw).filter(|flaw| !flaws.contains(flaw)));
            flaws
        })
}

fn passes(lesson: &Lesson, flaw: Flaw) -> bool {
    let mut class = Class::new(lesson, 0).unwrap();
    play(&mut class, flaw);
    class.report().unwrap().passed
}

/// Shows `look` every screen that a learner who is always right sees.
fn watch(lesson: &Lesson, mut look: impl FnMut(&Class)) {
    let mut class = Class::new(lesson, 0).unwrap();
    while class.report().is_none() {
        look(&class);
        let reply = if class.part().asks() == Ask::Nothing {
            Reply::Done
        } else {
            right_reply(class.part())
        };
        give(&mut class, &reply);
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
            .filter(|(_, mistake)| *mistake == Some(flaw.mistake()))
            .count();
        assert!(own > 0 && own * 3 >= told.len() * 2, "{flaw:?}: {told:?}");
    }
}

#[test]
fn the_lesson_on_a_mistake_is_failed_by_whoever_makes_it() {
    let (greedy, overwrites) = (
        Flaw::Greedy { improves: true },
        Flaw::Overwrites { requeues: true },
    );
    for (id, flaw) in [
        ("4-h", Flaw::Squared),
        ("5-eight-steps", greedy),
        ("5-eight-steps", Flaw::IgnoresH),
        ("7-terrain", Flaw::FlatGround),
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
        "it asks of all that was taught"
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
                    .any(|(_, mistake)| *mistake == Some(flaw.mistake())),
                "{flaw:?}: {told:?}"
            );
            assert!(!passes(&half, flaw) && !passes(test, flaw), "{flaw:?}");
        }
    }
}

#[test]
fn no_number_is_shown_before_it_is_asked_for() {
    for lesson in lessons() {
        let mut seen = HashSet::new();
        watch(lesson, |class| {
            let (part, search) = (class.part(), class.part().timeline());
            let board = std::sync::Arc::as_ptr(search.board());
            for pos in search
                .board()
                .positions()
                .filter(|_| part.shows() != Show::BoardOnly)
            {
                let Some(tile) = search.tile_at(
                    pos,
                    part.step() - usize::from(part.withheld().contains(&pos)),
                ) else {
                    continue;
                };
                let shown = Quantity::ALL
                    .into_iter()
                    .filter(|it| part.writes(*it) && !part.hides(pos, *it));
                seen.extend(shown.map(|number| {
                    (
                        board,
                        search.options().changes(),
                        pos,
                        number,
                        number.of(tile.score),
                    )
                }));
            }
            if let Ask::Number { tile, of } = part.asks() {
                let now = search.tile_at(tile, part.step()).unwrap();
                // A number that is left alone has to be seen, to be compared with.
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
                .map(|it| it.text.clone())
                .unwrap_or_default();
            let screen = format!(
                " {} {} {told} {} ",
                part.text(),
                part.prompt(),
                part.key_to_numbers()
            );
            let screen = screen.replace(|letter: char| !letter.is_alphanumeric(), " ");
            assert!(
                untaught
                    .clone()
                    .all(|(word, _)| !screen.contains(&format!(" {word} "))),
                "{screen}"
            );
            let corners = Quantity::ALL.iter().filter(|it| part.writes(**it)).count();
            assert_eq!(corners, number.clamp(3, 5) - 2, "{}", lesson.id);
            assert!(number == 6 || part.timeline().options().ties == Ties::Newest);
        });
    }
}

/// Reading at 150 words a minute, with 8 seconds for a click and 15 for a sum.
fn minutes(lesson: &Lesson) -> f64 {
    let (mut seconds, mut last) = (0.0, String::new());
    watch(lesson, |class| {
        let text = class.part().text();
        seconds += if text == last {
            0.0
        } else {
            text.split(' ').count() as f64 * 0.4
        };
        seconds += match class.part().asks() {
            Ask::Nothing => 5.0,
            Ask::Tile | Ask::Tiles => 8.0,
            Ask::Number { .. } => 15.0,
            Ask::Walls { .. } => 90.0,
        };
        last = text;
    });
    (seconds + 15.0) / 60.0
}

#[test]
fn the_course_fits_a_class_and_the_short_way_ten_minutes() {
    let [quick, course] =
        [&lessons()[..1], &lessons()[1..]].map(|some| some.iter().map(minutes).sum::<f64>());
    println!("the short way {quick:.1} minutes, the course {course:.1}");
    assert!(quick <= 10.0 && course < 45.0, "{quick} and {course}");
}

#[test]
fn what_the_lessons_claim_is_so() {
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
    assert!(text("7-terrain", 2).contains("would cost 7. The way round costs 5."));
    assert!(text("8-lies", 2).contains("costs 19, and the dashed one only 11"));
    assert!(text("12-consistent", 3).contains("costs 11"));

    let class = lesson_at("9-graphs", 3);
    let path: Vec<_> = class
        .part()
        .timeline()
        .outcome()
        .unwrap()
        .path
        .iter()
        .map(|it| class.part().name(*it))
        .collect();
    assert_eq!(path, ["Home", "Park", "Shed", "Feast"]);
    let class = lesson_at("10-improve", 1);
    let visits: Vec<_> = (1..=9)
        .filter_map(|k| class.part().timeline().step(k))
        .flat_map(|step| step.neighbours)
        .collect();
    let improved = visits
        .iter()
        .filter(|it| matches!(it.verdict, Verdict::Improved { .. }))
        .count();
    let left = visits
        .iter()
        .filter(|it| matches!(it.verdict, Verdict::LeftAlone { .. }))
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
            crate::search::Appraisal::new(&stage.board).is_consistent(),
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
    for (topic, number) in [Topic::Grid, Topic::Graph]
        .into_iter()
        .flat_map(|topic| (1..=8).map(move |it| (topic, it)))
    {
        let lesson = Lesson::practice(topic, 7, number).unwrap();
        assert!(passes(&lesson, Flaw::NONE) && lesson.stages[0].options == Options::default());
        let is_caught = |flaw: &Flaw| {
            play(&mut Class::new(&lesson, 0).unwrap(), *flaw).contains(&(1, Some(flaw.mistake())))
        };
        assert!(
            flaws_in([&lesson])
                .iter()
                .filter(|flaw| is_caught(flaw))
                .count()
                >= 3
        );
    }
}
