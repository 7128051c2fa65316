//! Graphs: watched, explained, drawn and kept.

use bevy::prelude::*;
use bevy_egui::egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};

use super::Game;
use crate::game::base::shape::distance_to_segment;
use crate::game::modes::Mode;
use crate::game::world::{
    camera::MoveCamera, cat::Mood, edit::History, map::TileMap, reading::MakeGraph,
};
use crate::{Pos, teach::gallery};

fn exhibit(name: &str) -> Game {
    let mut game = Game::on(
        gallery()
            .iter()
            .find(|exhibit| exhibit.name == name)
            .unwrap()
            .text,
    );
    game.frame();
    game
}

impl Game {
    fn node(&self, name: &str) -> Pos {
        self.board().node(name).unwrap()
    }

    fn at_node(&self, name: &str) -> Pos2 {
        self.at(self.node(name))
    }

    fn click_at(&mut self, at: Pos2) {
        self.drag(at, at);
        self.frames(3);
    }

    fn join(&mut self, from: &str, to: &str) {
        self.drag(self.at_node(from), self.at_node(to));
        self.frames(3);
    }

    /// Its edges and its table of H, as they would be saved.
    fn graph_text(&self) -> String {
        let text = self.get::<TileMap>().to_map().to_string();
        text.lines()
            .filter(|line| !line.contains(':') && !line.starts_with("at("))
            .collect::<Vec<_>>()
            .join("; ")
    }

    fn widget_key(&mut self, key: Key, modifiers: Modifiers) {
        self.events.push(Event::Key {
            key,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers,
        });
        self.frames(3);
    }
}

#[test]
fn the_cat_walks_along_the_edges_of_the_path() {
    let mut game = exhibit("first-sight");
    assert!(
        game.says("Basket") && game.says("12") && game.says("Only the cat's node Basket is open")
    );
    game.wait(|game| matches!(game.cat_part::<Mood>(), Mood::Walking(_)));
    let (shape, path) = (game.pane().shape, game.path());
    assert_eq!(
        path,
        ["Basket", "Fence", "Shed", "Butcher"].map(|name| game.node(name))
    );
    while *game.cat_part::<Mood>() != Mood::Pleased {
        let at = game.cat_part::<Transform>().translation.xy();
        assert!(
            path.windows(2).any(|leg| distance_to_segment(
                at,
                [leg[0], leg[1]].map(|it| shape.centre(it))
            ) < 0.01)
        );
        game.frame();
    }
    assert!(game.says("path cost 7") && game.cat() == game.node("Butcher"));
}

#[test]
fn a_graph_is_drawn_named_priced_and_undone() {
    let mut game = Game::default_map();
    game.send(MakeGraph::Blank);
    let home = game.at_node("Home");
    game.click_at(home + vec2(150.0, -130.0));
    assert!(
        *game.get::<State<Mode>>() == Mode::Edit,
        "a new node's fields are shown"
    );
    // Digits and letters that are keys elsewhere.
    for letters in ["n", "e 2"] {
        game.events.push(Event::Text(letters.into()));
        game.frames(2);
    }
    game.widget_key(Key::Tab, Modifiers::NONE);
    game.enter("1.5");
    game.join("Home", "ne 2");
    game.enter("2");
    game.join("ne 2", "Bone");
    game.enter("3");
    game.press("One-way");
    assert_eq!(
        game.graph_text(),
        "Home - ne 2 2; ne 2 -> Bone 3; h(ne 2) = 1.5"
    );
    game.wait_for_text("path cost 5");

    game.press("Turn");
    game.wait_for_text("no path");
    game.click_at(game.at_node("ne 2"));
    game.press("Remove");
    assert_eq!(
        (game.graph_text(), game.board().nodes().len()),
        (String::new(), 2)
    );
    game.keys("ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
    assert_eq!(game.graph_text(), "Home - ne 2 2; h(ne 2) = 1.5");
    game.keys("ctrl+z ctrl+z ctrl+z ctrl+z");
    assert!(
        game.board().node("A").is_some(),
        "all that is typed into a field is one step"
    );
    game.keys("ctrl+z ctrl+z");
    assert!(!game.board().is_graph());
}

#[test]
fn a_drag_moves_a_node_while_the_rest_hold_still() {
    let mut game = exhibit("better-way");
    let (before, others) = (game.board().clone(), game.at_node("Porch"));
    let (from, to) = (
        game.at_node("Bins"),
        game.at_node("Bins") + vec2(170.0, 10.0),
    );
    game.button(from, PointerButton::Primary, true);
    game.point(game.at_node("Kennel"));
    game.point(game.at_node("Roof"));
    assert_eq!(
        game.board().links().len(),
        9,
        "letting go here would join them"
    );
    game.button(to, PointerButton::Primary, false);
    game.frames(2);
    assert!(game.at_node("Bins").distance(to) < 15.0 && game.at_node("Porch") == others);
    assert!(game.board().links() == before.links() && *game.get::<State<Mode>>() == Mode::Watch);
    game.keys("ctrl+z");
    assert!(*game.board() == before && !game.get::<History>().can_undo());
}

#[test]
fn what_cannot_be_typed_is_said_and_changes_nothing() {
    let mut game = exhibit("first-sight");
    let before = game.graph_text();
    game.click_at(game.at_node("Pond"));
    game.enter("Shed");
    assert!(game.says("There is already a node called Shed"));
    game.click_at(game.at_node("Basket").lerp(game.at_node("Butcher"), 0.3));
    game.enter("-4");
    assert!(game.says("A cost cannot be negative") && game.graph_text() == before);

    game.click_at(game.at_node("Shed") + vec2(200.0, 0.0));
    game.widget_key(Key::Z, Modifiers::COMMAND);
    assert_eq!(
        game.board().nodes().len(),
        5,
        "undo works while the new node's name has the keys"
    );
}

#[test]
fn the_badge_finds_the_fault_in_h_and_reopening_mends_the_path() {
    let mut game = exhibit("closed-too-soon");
    game.keys("2");
    game.wait_for_text("missed by 3");
    assert!(
        game.says("H is admissible")
            && game.says("from 7 at Hill to 1 at Bridge")
            && game.says("May not be")
    );
    game.press("Ignore");
    game.press("Reopen");
    game.wait_for_text("path cost 8");
    assert!(game.says("Always the cheapest path"));

    game.keys("5");
    game.click_at(game.at_node("Lane"));
    game.widget_key(Key::Tab, Modifiers::NONE);
    game.enter("10");
    assert!(game.says("H is not admissible") && game.says("10 at Lane, where the true cost is 9"));
}

#[test]
fn explain_has_the_trace_table_and_speaks_of_nodes() {
    let mut game = exhibit("better-way");
    game.keys("space r 3 right right right");
    assert!(
        game.says("Alley=7, Market=10")
            && game.says("Porch, Roof, Alley")
            && game.says("Market=7, Bins=10")
    );
    assert!(game.says("improved Market from G 7 to 4"));
    game.point(game.at_node("Bins"));
    assert!(game.says("Bins has F 10; Market has only F 7"));
    game.press("Open list");
    assert!(
        !game
            .texts
            .iter()
            .any(|(text, _)| text.contains("tile") || text.contains(", 0)")),
        "{:?}",
        game.texts
    );
    game.keys("left");
    game.press("Table");
    assert!(game.says("Porch, Roof") && !game.says("Porch, Roof, Alley"));
}

#[test]
fn a_graph_is_raced_on_and_guessed() {
    let mut game = exhibit("closed-too-soon");
    game.keys("4");
    game.press("A* against A* that reopens");
    game.wait_for_text("The grey cat's path is cheaper by 3");
    game.keys("6");
    game.press("You be the cat");
    for name in ["Home", "Hill"] {
        game.click_at(game.at_node(name));
    }
    assert!(game.says("That looks like taking the lowest G."));
    game.keys("down space");
    assert!(
        game.says("Yes: Lane"),
        "an arrow key leads to the node that lies that way"
    );
}

#[test]
fn a_board_becomes_its_graph() {
    let mut game = Game::default_map();
    game.keys("5");
    game.press("Make a graph");
    game.press("Turn this board");
    game.finish_loading();
    game.wait_for_text("Step 8 · open 6 · closed 8 · path cost 7");
    assert!(game.board().is_graph() && game.says("(5, 4)"));
}

#[test]
fn the_largest_graph_writes_only_what_can_be_read() {
    let edge = |index: usize| {
        format!(
            "n{} - n{} 1\n",
            index % 10_000,
            (index + 1 + index / 10_000 * 97) % 10_000
        )
    };
    let mut game = Game::on(&(0..100_000).map(edge).collect::<String>());
    game.keys("e");
    game.wait_for_text("path cost");
    assert!(game.says("Too many edges to draw") && game.texts.len() < 60);
    game.send(MoveCamera::Zoom(25.0, None));
    assert!(game.texts.iter().any(|(text, _)| text.starts_with('n')) && game.texts.len() < 1500);
}
