//! What single answers are told.

use std::sync::Arc;

use super::*;
use crate::{Algorithm, Board, Options, Preset, SearchError, find_path, teach::lesson::StageError};

fn click(class: &mut Class, place: &str) -> (bool, String) {
    let pos = class.part().timeline().board().locate(place).unwrap();
    give(class, &Reply::Click(pos))
}

fn typed(class: &mut Class, text: &str) -> (bool, String) {
    give(class, &Reply::Type(text.into()))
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
        assert!(click(&mut class, tile).0);
    }
    assert_eq!(
        click(&mut class, "0,3"),
        (
            true,
            "Yes: (0, 3) shared the lowest F (G 1 + H 6 = F 7).".into()
        )
    );
    let (search, step) = (class.part().timeline(), class.part().step());
    assert_eq!(
        [(0, 3), (2, 5)].map(|tile| search.tile_at(tile.into(), step).unwrap().closed),
        [true, false]
    );
    assert_eq!(
        search.again().unwrap().finished().taken_at(4).unwrap().0,
        Pos::new(0, 3)
    );

    let mut class = lesson_at("6-ties", 1);
    assert_eq!(
        click(&mut class, "1,0").1,
        "(1, 0) does share the lowest F, but ties go to the tile opened first."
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
        "It is (0, 2), with G 1 + H 7 = F 8.",
    ] {
        assert_eq!(click(&mut class, "4,0"), (false, told.into()));
    }
    for (tile, told) in [
        ("5,1", "wall"),
        ("0,1", "closed at step 1"),
        ("6,0", "not open yet"),
    ] {
        assert!(
            click(&mut lesson_at("5-eight-steps", 4), tile)
                .1
                .contains(told)
        );
    }
    assert!(
        click(&mut lesson_at("11-stop", 1), "Butcher")
            .1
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
        assert_eq!(typed(&mut class, given), (false, told.into()));
    }
    assert_eq!((class.tally().right, class.tally().asked), (0, 1));
    assert!(
        typed(&mut lesson_at("8-lies", 1), "5")
            .1
            .ends_with("square each and add them, ignoring walls.")
    );
    let mut class = lesson_at("7-terrain", 3);
    assert!(typed(&mut class, " 3,8 ").0);
}

#[test]
fn an_old_g_is_called_an_old_g_even_where_it_equals_h() {
    let mut class = lesson_at("10-improve", 2);
    click(&mut class, "1,0");
    let (tile, search) = (Pos::new(2, 0), class.part().timeline());
    let old = search.tile_at(tile, 4).unwrap().score;
    assert_eq!((old.g, old.h), (4.into(), 4.into()));
    while class.part().asks()
        != (Ask::Number {
            tile,
            of: crate::teach::Quantity::G,
        })
    {
        let reply = right_reply(class.part());
        give(&mut class, &reply);
    }
    assert!(
        typed(&mut class, "4")
            .1
            .starts_with("That looks like never improving an open tile.")
    );
    assert_eq!(
        typed(&mut class, "2"),
        (true, "Yes. (2, 0) is improved from G 4, to G 2.".into())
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
        let (is_right, said) = typed(&mut class, given);
        assert!(
            !is_right && said.contains(told) && !said.contains("13"),
            "{given}: {said}"
        );
    }
}

#[test]
fn building_on_the_parents_f_is_named_with_or_without_the_new_h() {
    // Mill has F 7, and the edge to Barn, whose H is 2, costs 5.
    for given in ["12", "14"] {
        let mut class = lesson_at("9-graphs", 2);
        click(&mut class, "Mill");
        assert!(
            typed(&mut class, given)
                .1
                .contains("building on the parent's F")
        );
    }
}

#[test]
fn opening_needs_every_new_neighbour_and_no_other() {
    let mut class = lesson_at("9-graphs", 1);
    assert!(
        click(&mut class, "Pond")
            .1
            .contains("going against an arrow")
    );
    assert!(click(&mut class, "Park").0);
    assert!(!give(&mut class, &Reply::Done).0);
    assert!(click(&mut class, "Mill").0 && give(&mut class, &Reply::Done).0);
    assert_eq!(
        (class.progress().0, class.part().step(), class.part().asks()),
        (1, 1, Ask::Nothing)
    );
}

#[test]
fn forgetting_h_is_not_taken_for_a_classic_mistake_that_gives_the_same() {
    let mut class = lesson_at("11-stop", 1);
    click(&mut class, "Fence");
    assert!(
        typed(&mut class, "5")
            .1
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
        click(&mut class, "1,1").0
            && click(&mut class, "0,1").0
            && give(&mut class, &Reply::Done).0
    );
}

#[test]
fn walls_are_counted_judged_and_taken_back() {
    let mut class = lesson_at("4-h", 3);
    assert!(click(&mut class, "0,1").1.contains("cannot go on the cat"));
    let walls = ["7,5", "6,4", "7,3"];
    assert!(
        walls.map(|wall| click(&mut class, wall))[2]
            .1
            .contains("no path at all")
            && !class.can_advance()
    );
    assert!(click(&mut class, "5,1").1.contains("no walls left"));
    assert!(
        ["7,3"; 4].map(|wall| click(&mut class, wall))[3]
            .1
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
        (
            true,
            "Fooled it! Its path costs 12, and the dashed one only 10.".into()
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
    assert_eq!((class.progress().0, class.report()), (1, None));
    play(&mut class, Flaw::NONE);
    assert_eq!(class.report(), Some(report));

    let mut class = lesson_at("3-g", 2);
    play(&mut class, Flaw::NONE);
    assert!(
        class
            .report()
            .is_some_and(|report| !report.is_whole && !report.passed)
    );
}

#[test]
fn guessing_at_every_question_passes_no_lesson() {
    for lesson in lessons() {
        let (mut class, mut dice) = (
            Class::new(lesson, 0).unwrap(),
            crate::board::dice::Dice::new(1),
        );
        while class.report().is_none() {
            let part = class.part();
            let open = part.timeline().open_list_at(part.step(), usize::MAX);
            let reply = match part.asks() {
                Ask::Nothing => Reply::Done,
                Ask::Number { .. } if part.misses == 0 => Reply::Type(dice.below(12).to_string()),
                Ask::Tile if part.misses == 0 => {
                    Reply::Click(open[dice.below(open.len() as u32) as usize].0)
                }
                Ask::Tiles if part.misses == 0 => Reply::Click(Pos::new(dice.below(4), 0)),
                _ => right_reply(part),
            };
            let reply = if matches!(reply, Reply::Click(pos) if part.asks() == Ask::Tiles && part.marked.contains(&pos))
            {
                Reply::Done
            } else {
                reply
            };
            give(&mut class, &reply);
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
        assert!(!click(&mut class, "2,0").0);
        while class.part().asks() == Ask::Tile {
            let (search, k) = (class.part().timeline(), class.part().step());
            let next = search.step(k + 1).unwrap();
            let mut open = search.open_list_at(k, usize::MAX).into_iter();
            let last = open
                .rfind(|(_, it)| (it.side, it.score.f) == (next.side, next.score.f))
                .unwrap()
                .0;
            let pick = if options.algorithm == Algorithm::Dfs {
                next.tile
            } else {
                last
            };
            assert!(give(&mut class, &Reply::Click(pick)).0);
            assert_eq!(
                class.part().timeline().taken_at(k + 1).unwrap().0,
                pick,
                "{options:?}"
            );
        }
        let (search, steps) = (class.part().timeline(), class.part().step() as u32);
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
    assert!(click(&mut class, "0,0").0);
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
