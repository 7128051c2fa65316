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
    /// A game at a lesson of the course. Parts are counted from 1, as on the screen.
    pub(super) fn at_lesson(number: usize, part: usize) -> Self {
        let mut game = Self::default_map();
        game.send(ShowMode(Mode::Lessons));
        game.send(LessonAction::Start(Subject::Course(number), part - 1));
        game
    }

    pub(super) fn class(&self) -> &Class {
        self.get::<Classroom>().class().unwrap()
    }

    /// Gives the right answer to every question, until the report is shown.
    pub(super) fn take_lesson(&mut self) {
        while self.class().report().is_none() {
            let part = self.class().part();
            let search = part.timeline();
            match part.asks() {
                Ask::Number { tile, of } => {
                    let score = search.tile_at(tile, part.step()).unwrap().score;
                    self.enter(&of.of(score).to_string());
                }
                Ask::Tile => {
                    let (next, _) = search.taken_at(part.step() + 1).unwrap();
                    self.click(next);
                }
                _ => self.keys("enter"),
            }
            self.frames(2);
        }
    }

    /// The texts that are drawn on the lesson's board.
    fn written_on_board(&self) -> Vec<&str> {
        let pane = self.pane();
        let far_corner = pane.far_corner(self.class().part().timeline().board());
        let board = egui::Rect::from_two_pos(pane.origin, far_corner);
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
    assert!(game.run().tile((0, 3).into()).unwrap().closed);
    assert!(!game.run().tile((2, 5).into()).unwrap().closed);
}

#[test]
fn a_lesson_ends_with_the_cats_walk_a_kept_score_and_a_way_on() {
    let mut game = Game::at_lesson(11, 1);
    game.click(game.class().part().timeline().to()[0]);
    game.take_lesson();
    let bone = game.shown().bones()[0];
    game.wait_for_mood(Mood::Pleased);
    assert_eq!(game.cat(), bone);
    assert!(game.says("Passed!"));
    assert!(game.says("first seen"));
    let Notices(notices) = game.get();
    assert!(notices.is_empty());
    let kept = game.get::<Achievements>();
    assert!(kept.lessons.contains("11-stop"));
    assert_eq!(kept.scores["11-stop"], (5, 6));

    game.press("Back");
    assert_ne!(game.cat(), bone);
    assert!(game.says("Stopping when the bone was first seen"));
    game.keys("enter enter");
    assert_eq!(game.class().title(), lessons()[12].title);
    game.press("All lessons");
    assert!(game.says("5/6"));
}

#[test]
fn a_failed_lesson_keeps_its_score_and_wins_no_star() {
    let mut game = Game::at_lesson(11, 1);
    let bone = game.shown().bones()[0];
    let fence = game.shown().node("Fence").unwrap();
    game.click(bone);
    game.click(fence);
    game.enter("7");
    game.click(bone);
    game.take_lesson();
    let kept = game.get::<Achievements>();
    assert!(game.says("Not passed yet"));
    assert!(kept.lessons.is_empty());
    assert_eq!(kept.scores["11-stop"], (4, 6));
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
    assert_eq!(game.mode(), Mode::Edit);
}

#[test]
fn the_board_shows_no_number_that_is_untaught_or_still_to_be_given() {
    let game = Game::at_lesson(1, 1);
    assert!(game.written_on_board().is_empty());
    assert!(!game.says("open"));
    assert!(!game.says("closed"));
    let game = Game::at_lesson(1, 3);
    assert_eq!(game.written_on_board(), ["1", "1", "0", "1"]);

    let mut game = Game::at_lesson(11, 1);
    let fence = game.shown().node("Fence").unwrap();
    let shed = game.shown().node("Shed").unwrap();
    game.click(fence);
    game.frames(2);
    assert!(game.run().tile(shed).is_none());
    assert!(game.says("Shed=?"));
    game.enter("7");
    assert!(game.run().tile(shed).is_some());
    assert!(game.says("Shed=7"));
}

#[test]
fn the_cat_is_the_size_that_the_lesson_has_and_not_the_players() {
    let mut game = Game::on("cat-size: 2\nC..B\n....");
    game.keys("6");
    for (subject, size) in [(Subject::Course(1), 1), (Subject::BeTheCat, 2)] {
        game.send(LessonAction::Start(subject, 0));
        let &CatSize(shown_size) = game.cat_part();
        assert_eq!(shown_size, size);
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
        assert!(game.says("Question 2 of seed"));
        assert_ne!(game.shown(), first);
        game.press("All lessons");
    }
    assert_eq!(*game.get::<Achievements>(), default());
}

#[test]
fn a_teachers_lesson_opens_like_a_map_and_a_faulty_one_is_reported_beside_the_board() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = Game::default_map();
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
    assert!(game.get::<Achievements>().lessons.contains("file: Week 3"));
    assert!(game.get::<TileMap>().unsaved);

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
        .map(|lesson| lesson.id.as_str())
        .filter(|id| kept.lessons.contains(*id))
        .collect();
    assert_eq!(starred[..8], done);
    assert_eq!(starred[8], "11-stop");
    assert_eq!(kept.stars["01-fair-trade"], 3);
}
