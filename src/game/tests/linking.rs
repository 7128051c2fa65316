//! Web links: a link must show another player what was on the screen.

use bevy::prelude::*;
use bevy_egui::egui;

use super::Game;
use crate::game::base::platform::Arrival;
use crate::game::modes::Mode;
use crate::game::shell::{
    files::FileAction,
    links::{LinkInAddress, make_link},
};
use crate::game::world::{map::TileMap, playhead::Playback};
use crate::{Pos, formats::link::WebLink};

fn fragment(world: &mut World) -> Result<String, String> {
    make_link(world).map(|(fragment, _description)| fragment)
}

impl Game {
    /// Pastes a link, and waits for it to open.
    fn follow(&mut self, link: &str) {
        self.send(FileAction::OpenArrival(Arrival::Text(link.into())));
        self.frames(20);
    }

    /// The texts on the screen, sorted, because panes are drawn in any order.
    fn sorted_texts(&self) -> Vec<String> {
        let mut texts: Vec<_> = self
            .texts
            .iter()
            .map(|(text, _)| text.replace(" (unsaved)", ""))
            .collect();
        texts.sort();
        texts
    }

    /// Follows this game's link in a new game, which must then show the same words and board.
    #[track_caller]
    fn assert_link_shows_the_same(&mut self) {
        let mut other = Self::on("C.B");
        other.follow(&fragment(self.app.world_mut()).unwrap());
        self.events.push(egui::Event::PointerGone);
        self.frames(20);
        let wanted = self.sorted_texts();
        other.wait(|other| other.sorted_texts() == wanted);
        assert_eq!(other.shown(), self.shown());
    }
}

#[test]
fn a_link_holds_the_board_its_rules_the_tab_and_the_step() {
    let mut game = Game::default_map();
    game.click((2, 5));
    game.keys("2");
    game.press("Sketch");
    game.keys("3");
    game.press("H against");
    game.send(Playback::Seek(5));
    game.assert_link_shows_the_same();
    game.keys("4");
    game.press("Lazy cat against");
    game.send(Playback::Seek(3));
    game.assert_link_shows_the_same();
}

#[test]
fn a_link_knows_which_bone_the_cat_is_after() {
    let mut game = Game::on("C.B.....B");
    game.wait_for_text("Bone 2 of 2");
    game.send(Playback::Seek(2));
    game.assert_link_shows_the_same();
}

#[test]
fn a_link_opens_a_lesson_at_its_part_or_a_level() {
    let mut game = Game::default_map();
    game.keys("6");
    game.press("5. ");
    game.press("Next");
    assert!(game.says("Part 2 of"));
    game.assert_link_shows_the_same();
    game.press("All lessons");
    game.press("You be the cat");
    game.assert_link_shows_the_same();
    game.press("All lessons");
    game.press("graphs");
    game.assert_link_shows_the_same();
    game.send(FileAction::OpenArrival(Arrival::Text(
        "title = 'Mine'\n[[stage]]\ntext = 'Look.'\nboard = 'C.B'".into(),
    )));
    assert!(game.says("Look."));
    game.assert_link_shows_the_same();
    game.keys("7");
    game.wait_for_text("carried");
    game.keys("n");
    game.wait_for_text("Turn around");
    game.assert_link_shows_the_same();
}

#[test]
fn a_link_never_loses_the_players_board() {
    let link = fragment(Game::on("C.B").app.world_mut()).unwrap();
    let mut game = Game::default_map();
    game.click((0, 0));
    let drawn = game.board().clone();
    let bad_map = WebLink {
        map: Some("C.\n..B".into()),
        ..default()
    }
    .to_fragment()
    .unwrap();
    for (bad, message) in [
        (&link[..link.len() - 3], "cut short"),
        (&bad_map, "The link's map, line 2"),
    ] {
        game.follow(bad);
        assert!(game.says(message));
        assert_eq!(*game.board(), drawn);
    }
    game.follow(&link);
    assert_eq!(game.board().height(), 1);
    assert!(game.says("Undo brings it back"));
    assert!(!game.says("The link's map"), "the old error is taken down");
    game.keys("ctrl+z");
    assert_eq!(*game.board(), drawn);
}

#[test]
fn nonsense_in_a_well_formed_link_is_left_out() {
    let mut game = Game::default_map();
    for tab in ["", "explain", "compare", "lessons", "puzzle", "village"] {
        let details = [
            ("lesson", "3-g"),
            ("part", "99"),
            ("level", "none"),
            ("grey.weight", "-1"),
        ];
        let details = details
            .map(|(key, value)| (key.into(), value.into()))
            .into();
        let errand = vec![(u32::MAX, 0), (9, 9)];
        let link = WebLink {
            map: None,
            tab: tab.into(),
            step: usize::MAX,
            playing: false,
            errand,
            details,
        };
        game.follow(&link.to_fragment().unwrap());
        assert_eq!(game.mode(), Mode::named(tab).unwrap_or_default());
        // Each warning goes when the next link opens.
        assert_eq!(game.says("rules is left out"), tab == "compare");
        assert_eq!(game.says("“none”, that this catstar"), tab == "puzzle");
    }
}

#[test]
fn a_link_leaves_the_address_at_the_first_edit_or_answer() {
    let is_in_address = |game: &Game| game.app.world().contains_resource::<LinkInAddress>();
    let mut game = Game::default_map();
    game.click((0, 0));
    game.press("Board");
    game.press("Copy link");
    game.keys("2 right");
    assert!(is_in_address(&game));
    game.click((1, 0));
    assert!(!is_in_address(&game));

    game.follow(&fragment(Game::at_lesson(1, 1).app.world_mut()).unwrap());
    assert!(is_in_address(&game));
    game.press("Next");
    assert!(!is_in_address(&game));
}

#[test]
fn a_link_to_a_later_part_keeps_the_answers_so_far() {
    let mut game = Game::at_lesson(1, 1);
    game.press("Next");
    game.click((0, 0));
    assert_eq!(game.class().tally().asked, 1);
    let link = fragment(game.app.world_mut()).unwrap();
    game.follow(&link);
    assert_eq!(game.class().tally().asked, 1);
    game.press("Start again");
    assert_eq!(game.class().tally().asked, 0);
    assert!(game.says("Part 2 of"));
}

#[test]
fn copying_a_link_says_what_it_will_open() {
    let copy_link = |game: &mut Game| {
        game.press("Board");
        game.press("Copy link");
    };
    let mut game = Game::default_map();
    game.keys("e");
    copy_link(&mut game);
    assert!(game.says("a link to “The lazy cat” with its rules, in this tab, at step 8"));
    game.keys("6");
    copy_link(&mut game);
    assert!(game.says("a link to the list of built-in lessons"));

    let stage = "[[stage]]\ntext = 'Go.'\nboard = 'CB'\ntask = { kind = 'next' }\n";
    let lesson = format!("title = 'Mine'\n{stage}{stage}");
    game.send(FileAction::OpenArrival(Arrival::Text(lesson)));
    game.click((0, 0));
    game.click((1, 0));
    game.keys("enter");
    copy_link(&mut game);
    assert!(game.says("a link to part 2 of “Mine”"));
    let mut student = Game::default_map();
    student.follow(&fragment(game.app.world_mut()).unwrap());
    student.take_lesson();
    assert!(student.says("You have reached the end") && !student.says("Not passed"));

    game.take_lesson();
    copy_link(&mut game);
    assert!(game.says("a link to “Mine”, from its start"));
    student.follow(&fragment(game.app.world_mut()).unwrap());
    student.take_lesson();
    assert!(student.says("Passed!"));
}

#[test]
fn a_board_too_large_for_the_page_makes_no_link() {
    let mut game = Game::on(&format!("{}\n", ".".repeat(513)).repeat(512));
    let error = fragment(game.app.world_mut()).unwrap_err();
    assert!(error.contains("513×512"));
}

/// This is a link as released. It must open in every later version.
#[test]
fn a_format_1_link_opens_whole() {
    let mut game = Game::default_map();
    game.follow(
        "https://example.org/catstar/#v1.eJwVjDEOwjAMAL9SmTWK2ooBZYQnMDYdDHVLIHEqx0Kqqv6dcNsNdzskXMHBnCWhuq\
        bzrEEjueZOrJ5T_lJxzcXz7WTt1bP94xkMKD5q-MxpRaHqRameegNrxC3wAm7GWMgAiSBP4IahNd1ohrNpx9HARIohFnA7LEKbxb\
        hkCfpK9TqF96eoIBzHD5QvNPE",
    );
    assert!(game.says("Sent"));
    assert!(game.says("Step 2"));
    assert!(game.says("Dijkstra"));
    assert_eq!(game.walls(), [(1, 0)]);
    assert_eq!(game.run().timeline.from(), Pos::new(0, 1));
    assert_eq!(game.mode(), Mode::Compare);
    assert_eq!(game.get::<TileMap>().options.moves, crate::Moves::Eight);
}
