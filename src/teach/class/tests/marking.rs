//! The feedback that single answers get.

use std::sync::Arc;

use super::*;
use crate::{
    Algorithm, Board, Options, Preset, SearchError, board::rng::SeededRng, find_path,
    teach::lesson::StageError,
};

fn click(class: &mut Class, place: &str) -> Marked {
    let pos = class.part().timeline().board().locate(place).unwrap();
    give(class, &LearnerInput::Click(pos))
}

fn typed(class: &mut Class, text: &str) -> Marked {
    give(class, &LearnerInput::Type(text.into()))
}

fn be_the_cat(rows: &[&str], options: &Options) -> Result<Class, StageError> {
    Class::new(
        &Lesson::be_the_cat(Arc::new(Board::from_rows(rows).unwrap()), options),
        0,
    )
}

#[test]
fn a_tied_tile_is_the_one_that_closes_except_in_the_lesson_on_ties() {
    let mut class = lesson_at("5-eight-steps", 3);
    for tile in ["2,3", "2,4"] {
        assert!(click(&mut class, tile).right);
    }
    assert_eq!(
        click(&mut class, "0,3"),
        Marked::new(true, "Yes: (0, 3) tied for the lowest F (G 1 + H 6 = F 7).")
    );
    let search = class.part().timeline();
    let step = class.part().step();
    assert_eq!(
        [(0, 3), (2, 5)].map(|tile| search.tile_at(tile.into(), step).unwrap().closed),
        [true, false]
    );
    let (fourth, _) = search.restarted().unwrap().finished().taken_at(4).unwrap();
    assert_eq!(fourth, Pos::new(0, 3));

    let mut class = lesson_at("6-ties", 1);
    assert_eq!(
        click(&mut class, "1,0").text,
        "(1, 0) also has the lowest F, but ties go to the tile opened first."
    );
    assert_eq!(
        class.part().open_list(),
        [("(0, 1)".into(), "8".into()), ("(1, 0)".into(), "8".into())]
    );
}

#[test]
fn a_wrong_tile_is_told_why_and_at_last_given() {
    let mut class = lesson_at("5-eight-steps", 4);
    for told in [
        "That looks like taking the lowest H. Go by F, which also counts the cost so far.",
        "(4, 0) has G 5 + H 5 = F 10, and another open tile has only F 8.",
        "The answer is (0, 2), with G 1 + H 7 = F 8.",
    ] {
        assert_eq!(click(&mut class, "4,0"), Marked::new(false, told));
    }
    for (tile, told) in [
        ("5,1", "wall"),
        ("0,1", "closed at step 1"),
        ("6,0", "not open yet"),
    ] {
        assert!(
            click(&mut lesson_at("5-eight-steps", 4), tile)
                .text
                .contains(told)
        );
    }
    assert!(
        click(&mut lesson_at("11-stop", 1), "Butcher")
            .text
            .contains("stopping when the bone is first seen")
    );
}

#[test]
fn a_wrong_number_is_told_why_and_at_last_given() {
    let mut class = lesson_at("5-eight-steps", 2);
    for (given, told) in [
        ("five", "Type a number, such as 4 or 2.4."),
        ("nan", "Type a number, such as 4 or 2.4."),
        ("4", "That is its H, not its F. Work out its G, then add H."),
        (
            "5.1",
            "Not yet. (1, 3) has G 0, and the move from there costs 1. Its H is 4.",
        ),
        ("-2", "(2, 3) has G 1 + H 4 = F 5."),
    ] {
        assert_eq!(typed(&mut class, given), Marked::new(false, told));
    }
    assert_eq!((class.tally().right, class.tally().asked), (0, 1));
    assert!(
        typed(&mut lesson_at("8-lies", 1), "5")
            .text
            .ends_with("square each and add them, ignoring walls.")
    );
    let mut class = lesson_at("7-terrain", 3);
    assert!(typed(&mut class, " 3,8 ").right);
}

#[test]
fn an_old_g_is_called_an_old_g_even_where_it_equals_h() {
    let mut class = lesson_at("10-improve", 2);
    click(&mut class, "1,0");
    let tile = Pos::new(2, 0);
    let search = class.part().timeline();
    let old = search.tile_at(tile, 4).unwrap().score;
    assert_eq!((old.g, old.h), (4.into(), 4.into()));
    while class.part().asks()
        != (Ask::Number {
            tile,
            of: crate::teach::Quantity::G,
        })
    {
        let input = right_input(class.part());
        give(&mut class, &input);
    }
    assert!(
        typed(&mut class, "4")
            .text
            .starts_with("That looks like never improving an open tile.")
    );
    assert_eq!(
        typed(&mut class, "2"),
        Marked::new(true, "Yes. (2, 0) is improved from G 4, to G 2.")
    );
}

#[test]
fn sums_worked_wrongly_by_hand_are_each_named() {
    // D has G 6 and F 8. C is open at G 9 with H 4, and the edge from D to C costs 5.
    for (given, told) in [
        ("15", "overwriting"),
        ("11", "counting every move as 1"),
        ("17", "H too large"),
        ("9", "its G"),
        ("99", "Not quite"),
    ] {
        let mut class = lesson_at("13-test", 6);
        click(&mut class, "A");
        typed(&mut class, "13");
        typed(&mut class, "8");
        click(&mut class, "D");
        assert_eq!(
            class.part().table().last().unwrap(),
            &["3", "D", "B=9, C=?, T=?", "S, A, D"]
        );
        let Marked { right, text } = typed(&mut class, given);
        assert!(
            !right && text.contains(told) && !text.contains("13"),
            "{given}: {text}"
        );
    }
}

#[test]
fn starting_from_the_parents_f_is_named_with_or_without_the_new_h() {
    // Mill has F 7, and the edge to Barn, whose H is 2, costs 5.
    for given in ["12", "14"] {
        let mut class = lesson_at("9-graphs", 2);
        click(&mut class, "Mill");
        assert!(
            typed(&mut class, given)
                .text
                .contains("starting from the parent's F")
        );
    }
}

#[test]
fn opening_needs_every_new_neighbour_and_no_other() {
    let mut class = lesson_at("9-graphs", 1);
    assert!(
        click(&mut class, "Pond")
            .text
            .contains("going against an arrow")
    );
    assert!(click(&mut class, "Park").right);
    assert!(!give(&mut class, &LearnerInput::Done).right);
    assert!(click(&mut class, "Mill").right && give(&mut class, &LearnerInput::Done).right);
    assert_eq!(
        (
            class.part_number(),
            class.part().step(),
            class.part().asks()
        ),
        (1, 1, Ask::Nothing)
    );
}

#[test]
fn forgetting_h_is_not_taken_for_a_classic_mistake_that_gives_the_same() {
    let mut class = lesson_at("11-stop", 1);
    click(&mut class, "Fence");
    assert!(
        typed(&mut class, "5")
            .text
            .starts_with("That is its G, not its F.")
            && class.tally().mistakes.is_empty()
    );
}

#[test]
fn a_tile_round_a_corner_is_opened_by_its_link() {
    let stage = "board = '''\nlink: 0,0 - 1,1\nC#.\n..B'''\noptions = { moves = 8 }\ntask = { kind = 'opens' }";
    let mut class = Class::new(
        &Lesson::read(&format!("title = 'T'\n[[stage]]\ntext = 'Go.'\n{stage}")).unwrap(),
        0,
    )
    .unwrap();
    assert!(
        click(&mut class, "1,1").right
            && click(&mut class, "0,1").right
            && give(&mut class, &LearnerInput::Done).right
    );
}

#[test]
fn walls_are_counted_judged_and_taken_back() {
    let mut class = lesson_at("4-h", 3);
    assert!(
        click(&mut class, "0,1")
            .text
            .contains("cannot go on the cat")
    );
    let walls = ["7,5", "6,4", "7,3"];
    assert!(
        walls.map(|wall| click(&mut class, wall))[2]
            .text
            .contains("no path at all")
            && !class.can_advance()
    );
    assert!(click(&mut class, "5,1").text.contains("no walls left"));
    assert!(
        ["7,3"; 4].map(|wall| click(&mut class, wall))[3]
            .text
            .ends_with("try just (5, 1).")
    );
    for wall in walls.into_iter().rev() {
        click(&mut class, wall);
    }
    assert_eq!(
        (class.part().asks(), class.part().feedback()),
        (Ask::Walls { left: 3 }, None)
    );
    assert_eq!(
        click(&mut class, "5,1"),
        Marked::new(
            true,
            "You fooled it! Its path costs 12, but the dashed path costs only 10."
        )
    );
}

#[test]
fn going_back_scores_nothing_twice_and_skipping_keeps_no_score() {
    let mut class = lesson_at("3-g", 1);
    typed(&mut class, "99");
    play(&mut class, Flaw::NONE);
    let report = class.report().unwrap();
    assert_eq!(
        (report.passed, report.text.as_str()),
        (true, "6 of 7 right at the first try.")
    );
    while class.can_go_back() {
        class.go_back();
    }
    assert_eq!((class.part_number(), class.report()), (1, None));
    play(&mut class, Flaw::NONE);
    assert_eq!(class.report(), Some(report));

    let mut class = lesson_at("3-g", 2);
    play(&mut class, Flaw::NONE);
    assert!(
        class
            .report()
            .is_some_and(|report| !report.is_complete && !report.passed)
    );
}

#[test]
fn guessing_at_every_question_passes_no_lesson() {
    for lesson in lessons() {
        let mut class = Class::new(lesson, 0).unwrap();
        let mut rng = SeededRng::new(1);
        while class.report().is_none() {
            let part = class.part();
            let open = part.timeline().open_list_at(part.step(), usize::MAX);
            let input = match part.asks() {
                Ask::Nothing => LearnerInput::Done,
                Ask::Number { .. } if part.misses == 0 => {
                    LearnerInput::Type(rng.below(12).to_string())
                }
                Ask::Tile if part.misses == 0 => {
                    let (pos, _) = open[rng.below(open.len() as u32) as usize];
                    LearnerInput::Click(pos)
                }
                Ask::Tiles if part.misses == 0 => LearnerInput::Click(Pos::new(rng.below(4), 0)),
                _ => right_input(part),
            };
            let is_repeat = part.asks() == Ask::Tiles
                && matches!(input, LearnerInput::Click(pos) if part.chosen.contains(&pos));
            let input = if is_repeat { LearnerInput::Done } else { input };
            give(&mut class, &input);
        }
        assert!(
            !class.report().unwrap().passed,
            "{}: {:?}",
            lesson.id,
            class.tally()
        );
    }
}

#[test]
fn be_the_cat_plays_any_search_whichever_tied_tile_is_picked() {
    let rows = ["C.#...", "..+.#.", "..#.#B"];
    let algorithms = Algorithm::ALL.iter().map(|&algorithm| Options {
        algorithm,
        ..Options::default()
    });
    for options in algorithms.chain(Preset::ALL.iter().map(|preset| preset.options())) {
        let mut class = be_the_cat(&rows, &options).unwrap();
        assert!(!click(&mut class, "2,0").right);
        while class.part().asks() == Ask::Tile {
            let search = class.part().timeline();
            let step = class.part().step();
            let next = search.step(step + 1).unwrap();
            let mut open = search.open_list_at(step, usize::MAX).into_iter();
            let (last, _) = open
                .rfind(|(_, tile)| tile.side == next.side && tile.score.f == next.score.f)
                .unwrap();
            let pick = if options.algorithm == Algorithm::Dfs {
                next.tile
            } else {
                last
            };
            assert!(give(&mut class, &LearnerInput::Click(pick)).right);
            let (taken, _) = class.part().timeline().taken_at(step + 1).unwrap();
            assert_eq!(taken, pick, "{options:?}");
        }
        let search = class.part().timeline();
        let steps = class.part().step() as u32;
        let plain = find_path(search.board(), search.from(), search.to(), &options).unwrap();
        assert!(!plain.shortest_guaranteed || search.outcome().unwrap().cost == plain.cost);
        assert_eq!(
            (class.tally().right, class.tally().asked),
            (steps - 1, steps)
        );
        assert!(class.part().prompt().starts_with("Found a path") && class.can_advance());
    }
}

#[test]
fn be_the_cat_keeps_one_step_ahead_on_a_big_board() {
    let row = format!("C{}B", ".".repeat(2000));
    let mut class = be_the_cat(&[&row], &Options::default()).unwrap();
    assert!(click(&mut class, "0,0").right);
    assert_eq!(class.part().timeline().len(), 2);
}

#[test]
fn be_the_cat_refuses_or_ends_at_once_with_nothing_to_guess() {
    assert!(matches!(
        be_the_cat(&["..B"], &Options::default()),
        Err(StageError::NoCat)
    ));
    assert!(matches!(
        be_the_cat(&["C.."], &Options::default()),
        Err(StageError::Search(SearchError::NoBone))
    ));
    let stopped = Options {
        limit: Some(0),
        ..Options::default()
    };
    assert_eq!(
        be_the_cat(&["C.B"], &stopped).unwrap().part().asks(),
        Ask::Nothing
    );
}
