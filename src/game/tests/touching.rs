//! The game must be playable with fingers, on a screen as small as a phone's.

use bevy::prelude::*;
use bevy_egui::egui::{
    Event, Modifiers, PointerButton, Pos2, TouchDeviceId, TouchId, TouchPhase, vec2,
};

use super::Game;
use crate::game::modes::{
    Mode, ShowMode,
    lessons::{LessonAction, Subject},
};
use crate::game::world::{cursor::Cursor, map::TileMap};

/// What the pointer does when the first finger does this.
fn pointer_events(phase: TouchPhase, pos: Pos2) -> Vec<Event> {
    let button = |pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    match phase {
        TouchPhase::Start => vec![Event::PointerMoved(pos), button(true)],
        TouchPhase::Move => vec![Event::PointerMoved(pos)],
        TouchPhase::End => vec![button(false), Event::PointerGone],
        TouchPhase::Cancel => vec![Event::PointerGone],
    }
}

impl Game {
    /// Sends a touch as `bevy_egui` reports it: finger 0 is the pointer too.
    fn finger(&mut self, id: u64, phase: TouchPhase, pos: Pos2) {
        self.events.push(Event::Touch {
            device_id: TouchDeviceId(0),
            id: TouchId(id),
            phase,
            pos,
            force: None,
        });
        if id == 0 {
            self.events.extend(pointer_events(phase, pos));
        }
        self.frame();
    }

    fn swipe(&mut self, from: Pos2, to: Pos2) {
        self.finger(0, TouchPhase::Start, from);
        self.finger(0, TouchPhase::Move, to);
        self.finger(0, TouchPhase::End, to);
        self.frames(2);
    }

    /// A real finger always slides a little during a tap.
    fn tap(&mut self, at: Pos2) {
        self.swipe(at, at + vec2(2.0, 1.0));
    }
}

#[test]
fn a_finger_builds_walls_and_drags_the_cat_and_the_bone() {
    let mut game = Game::on("C....\n.....\n....B");
    game.tap(game.at((1, 0)));
    game.swipe(game.at((2, 1)), game.at((4, 1)));
    assert_eq!(game.walls(), [(1, 0), (2, 1), (3, 1), (4, 1)]);
    game.swipe(game.at((0, 0)), game.at((0, 1)));
    game.swipe(game.at((4, 2)), game.at((3, 2)));
    assert_eq!(game.board().cat(), Some((0, 1).into()));
    assert_eq!(game.board().bones(), [(3, 2).into()]);
    assert_eq!(game.get::<Cursor>().tile, None, "no outline is left behind");
}

#[test]
fn a_hold_is_a_right_click_and_a_cancelled_touch_is_nothing() {
    let mut game = Game::on("C....\n.....\n....B");
    for (tile, end) in [((2, 0), TouchPhase::End), ((3, 0), TouchPhase::Cancel)] {
        game.finger(0, TouchPhase::Start, game.at(tile));
        game.frames(60);
        game.finger(0, end, game.at(tile));
    }
    assert_eq!(game.board().bones(), [(2, 0).into()]);
    assert_eq!(game.walls(), []);
}

#[test]
fn two_fingers_keep_hold_of_their_tiles_and_draw_nothing() {
    let mut game = Game::on("C.........\n..........\n.........B");
    let one = game.at((3, 1));
    let other = game.at((6, 1));
    game.finger(0, TouchPhase::Start, one);
    game.finger(1, TouchPhase::Start, other);
    let one = one + vec2(-120.0, 30.0);
    let other = other + vec2(40.0, 30.0);
    game.finger(0, TouchPhase::Move, one);
    game.finger(1, TouchPhase::Move, other);
    assert!(game.at((3, 1)).distance(one) < 2.0);
    assert!(game.at((6, 1)).distance(other) < 2.0);
    game.finger(1, TouchPhase::End, other);
    game.finger(0, TouchPhase::Move, one + vec2(200.0, 0.0));
    game.finger(0, TouchPhase::End, one + vec2(200.0, 0.0));
    assert!(game.at((3, 1)).distance(one) < 2.0);
    assert!(!game.get::<TileMap>().unsaved);
}

#[test]
fn in_explain_a_tap_asks_about_a_tile() {
    let mut game = Game::default_map();
    game.keys("3 e");
    game.tap(game.at((0, 0)));
    assert!(game.says("Why not (0, 0)?"));
    assert!(!game.get::<TileMap>().unsaved);
}

#[test]
fn a_double_tap_builds_one_wall() {
    let mut game = Game::on("C.B");
    game.tap(game.at((1, 0)));
    game.tap(game.at((1, 0)));
    assert_eq!(game.walls(), [(1, 0)]);
    game.frames(20);
    game.tap(game.at((1, 0)));
    assert_eq!(game.walls(), []);
}

#[test]
fn a_number_is_answered_with_no_keyboard() {
    let mut game = Game::default_map();
    game.size = vec2(390.0, 844.0);
    game.send(ShowMode(Mode::Lessons));
    game.send(LessonAction::Start(Subject::Course(5), 1));
    game.tap(game.layout().caption.center());
    assert!(game.says("What is F for (2, 3)?"));
    for key in ["9", "Del", "5", "Check"] {
        // The keypad is below the panel, which may show the same digits.
        let panel_bottom = game.layout().side.max.y;
        let &(_, at) = game
            .texts
            .iter()
            .find(|(text, at)| text == key && at.y > panel_bottom)
            .unwrap();
        game.tap(at);
    }
    assert!(game.says("Yes. (2, 3) has G 1 + H 4 = F 5."));
}

#[test]
fn on_a_phone_every_tab_keeps_its_controls_and_room_for_the_board() {
    let controls = [
        ("1", "New board"),
        ("2", "3 a second"),
        ("3", "Run until"),
        ("4", "Choose who races"),
        ("5", "Wall: blocks"),
        ("6", "1. "),
        ("7", "Show the search"),
    ];
    let mut game = Game::default_map();
    game.size = vec2(390.0, 844.0);
    for (key, control) in controls {
        game.keys(key);
        game.wait_for_text(control);
        for name in ["Watch", "Play", "Board", "?"] {
            assert!(game.says_exactly(name), "{key}: {name}");
        }
        let pane = game.pane();
        assert!(pane.rect.width() > 380.0, "{key}: {pane:?}");
        assert!(pane.rect.height() > 190.0, "{key}: {pane:?}");
    }
}
