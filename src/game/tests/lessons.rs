//! Lessons and practice, by clicking and typing.

use std::fs;

use bevy::prelude::*;
use bevy_egui::egui::{self, vec2};

use super::Game;
use crate::game::base::{Achievements, Notices};
use crate::game::modes::{
    Mode, ShowMode,
    lessons::{Classroom, LessonAction, Subject},
};
use crate::game::shell::files::{FileAction, Purpose};
use crate::game::world::{cat::Mood, cat_size::CatSize, map::TileMap};
use crate::{
    game::Launch,
    teach::{Ask, Class, Lesson, lessons},
};

impl Game {
    fn at_lesson(number: usize, part: usize) -> Self {
        let mut game = Self::default_map();
        game.send(ShowMode(Mode::Lessons));
        game.send(LessonAction::Start(Subject::Course(number), part - 1));
        game
    }

    fn class(&self) -> &Class {
        self.get::<Classroom>().class().unwrap()
    }

    /// Runs a search by hand, rightly, up to the report.
    fn take_lesson(&mut self) {
        while self.class().report().is_none() {
            let (part, search) = (self.class().part(), self.class().part().timeline());
            match part.asks() {
                Ask::Number { tile, of } => {
                    self.enter(
                        &of.of(search.tile_at(tile, part.step()).unwrap().score)
                            .to_string(),
                    );
                }
                Ask::Tile => self.click(search.taken_at(part.step() + 1).unwrap().0),
                _ => self.keys("enter"),
            }
            self.frames(2);
        }
    }

    fn written_on_board(&self) -> Vec<&str> {
        let board = egui::Rect::from_two_pos(
            self.pane().origin,
            self.pane()
                .far_corner(self.class().part().timeline().board()),
        );
        self.texts
            .iter()
            .filter(|(_, at)| board.contains(*at))
            .map(|(text, _)| text.as_str())
            .collect()
    }
}

#[test]
fn you_be_the_cat_checks_each_click_and_closes_the_tile_clicked() {
    let mut game = Game::default_map();
    game.keys("6");
    game.press("You be the cat");
    for (tile, is_right) in [
        ((1, 3), true),
        ((0, 3), false),
        ((2, 3), true),
        ((2, 4), true),
        ((0, 3), true),
    ] {
        game.click(tile);
        assert_eq!(game.class().part().feedback().unwrap().right, is_right);
    }
    game.frames(2);
    assert!(game.says("3 of 4 right"));
    assert_eq!(
        [(0, 3), (2, 5)].map(|tile| game.run().tile(tile.into()).unwrap().closed),
        [true, false]
    );
}

#[test]
fn a_lesson_ends_with_the_cats_walk_a_kept_score_and_a_way_on() {
    let mut game = Game::at_lesson(11, 1);
    game.click(game.class().part().timeline().to()[0]);
    game.take_lesson();
    let bone = game.shown().bones()[0];
    game.wait_for_mood(Mood::Pleased);
    assert!(
        game.cat() == bone
            && game.says("Passed!")
            && game.says("first seen")
            && game.get::<Notices>().0.is_empty()
    );
    let kept = game.get::<Achievements>();
    assert!(kept.lessons.contains("11-stop") && kept.scores["11-stop"] == (5, 6));

    game.press("Back");
    assert!(game.cat() != bone && game.says("Stopping when the bone was first seen"));
    game.keys("enter enter");
    assert_eq!(game.class().title(), lessons()[12].title);
    game.press("All lessons");
    assert!(game.says("5/6"));
}

#[test]
fn a_failed_lesson_keeps_its_score_and_wins_no_star() {
    let mut game = Game::at_lesson(11, 1);
    let (bone, fence) = (game.shown().bones()[0], game.shown().node("Fence").unwrap());
    game.click(bone);
    game.click(fence);
    game.enter("7");
    game.click(bone);
    game.take_lesson();
    let kept = game.get::<Achievements>();
    assert!(
        game.says("Not passed yet") && kept.lessons.is_empty() && kept.scores["11-stop"] == (4, 6)
    );
    game.keys("enter");
    game.take_lesson();
    assert_eq!(game.get::<Achievements>().scores["11-stop"], (6, 6));
}

#[test]
fn digits_are_an_answer_even_after_a_click_on_the_board() {
    let mut game = Game::at_lesson(3, 1);
    game.click((0, 0));
    game.frames(2);
    game.keys("5");
    assert!(game.says("What is G"));

    let mut game = Game::at_lesson(11, 1);
    game.keys("5");
    assert!(
        game.says("click the node"),
        "nor does one that is typed out of turn change the tab"
    );
    game.send(LessonAction::Leave);
    game.keys("5");
    assert_eq!(**game.get::<State<Mode>>(), Mode::Edit);
}

#[test]
fn the_board_shows_no_number_that_is_untaught_or_still_to_be_given() {
    let game = Game::at_lesson(1, 1);
    assert!(game.written_on_board().is_empty() && !game.says("open") && !game.says("closed"));
    let game = Game::at_lesson(1, 3);
    assert_eq!(game.written_on_board(), ["1", "1", "0", "1"]);

    let mut game = Game::at_lesson(11, 1);
    let [fence, shed] = ["Fence", "Shed"].map(|name| game.shown().node(name).unwrap());
    game.click(fence);
    game.frames(2);
    assert!(game.run().tile(shed).is_none() && game.says("Shed=?"));
    game.enter("7");
    assert!(game.run().tile(shed).is_some() && game.says("Shed=7"));
}

#[test]
fn the_cat_is_the_size_that_the_lesson_has_and_not_the_players() {
    let mut game = Game::on("cat-size: 2\nC..B\n....");
    game.keys("6");
    for (subject, size) in [(Subject::Course(1), 1), (Subject::BeTheCat, 2)] {
        game.send(LessonAction::Start(subject, 0));
        assert_eq!(game.cat_part::<CatSize>().0, size);
    }
}

#[test]
fn a_fooled_search_is_shown_the_cheaper_path() {
    let mut game = Game::at_lesson(4, 3);
    game.click((5, 1));
    game.wait(|game| {
        game.cheaper_path()
            .is_some_and(|cheaper| cheaper.cost == Some(10.into()))
    });
    assert!(game.says("You fooled it!"));
}

#[test]
fn practice_goes_on_without_end() {
    let mut game = Game::default_map();
    game.size = vec2(800.0, 600.0);
    game.keys("6");
    for topic in ["grids", "graphs"] {
        game.press(topic);
        let first = game.shown();
        game.take_lesson();
        game.press("Another question");
        assert!(game.says("Question 2 of seed") && game.shown() != first);
        game.press("All lessons");
    }
    assert_eq!(*game.get::<Achievements>(), default());
}

#[test]
fn a_teachers_lesson_opens_like_a_map_and_a_faulty_one_is_told_beside_the_board() {
    let (folder, mut game) = (tempfile::tempdir().unwrap(), Game::default_map());
    let text =
        "title = 'Week 3'\n[[stage]]\ntext = 'Go.'\nboard = 'C.B'\ntask = { kind = 'next' }\n";
    let open = |game: &mut Game, text: &str| {
        fs::write(folder.path().join("week.toml"), text).unwrap();
        game.send(FileAction::Chosen(
            Purpose::Open,
            folder.path().join("week.toml"),
        ));
    };
    game.click((0, 0));
    open(&mut game, text);
    game.take_lesson();
    assert!(
        game.get::<Achievements>().lessons.contains("file: Week 3")
            && game.get::<TileMap>().unsaved
    );

    open(&mut game, &text.replace("next", "nxt"));
    game.frames(2);
    let (_, at) = game
        .texts
        .iter()
        .find(|(text, _)| text.contains("week.toml, line 5: unknown variant"))
        .unwrap();
    assert!(game.layout().side.contains(*at));

    let mut game = Game::unstarted(Launch {
        lesson: Lesson::read(text).ok(),
        ..default()
    });
    game.wait_for_text("Week 3");
}

#[test]
fn the_first_releases_progress_keeps_its_stars() {
    let home = tempfile::tempdir().unwrap();
    let done = [
        "1-flood",
        "2-lists",
        "3-g",
        "4-h",
        "5-eight-steps",
        "6-ties",
        "7-terrain",
        "8-lies",
    ];
    fs::create_dir(home.path().join("data")).unwrap();
    let file = home.path().join("data/progress.json");
    fs::write(
        &file,
        format!(r#"{{"format":1,"lessons":{done:?},"stars":{{"01-fair-trade":3}}}}"#),
    )
    .unwrap();
    let mut game = Game::at_home(home.path(), default());
    game.wait_for_text("Lessons");
    game.keys("6");
    game.press("11. ");
    game.take_lesson();
    game.frames(2);
    let kept: Achievements = serde_json::from_str(&fs::read_to_string(file).unwrap()).unwrap();
    let starred: Vec<_> = lessons()
        .iter()
        .map(|it| it.id.as_str())
        .filter(|id| kept.lessons.contains(*id))
        .collect();
    assert_eq!(
        (&starred[..8], starred[8], kept.stars["01-fair-trade"]),
        (&done[..], "11-stop", 3)
    );
}
