//! Graphs in the game: watching a search on one, explaining it, and drawing one.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers, PointerButton, Pos2, vec2};

use super::Game;
use crate::game::base::shape::distance_to_segment;
use crate::game::modes::Mode;
use crate::game::world::{
    camera::MoveCamera, cat::Mood, edit::History, map::TileMap, reading::MakeGraph,
};
use crate::{Pos, teach::gallery};

/// A game on the gallery's board of this name.
fn exhibit(name: &str) -> Game {
    let gallery = gallery();
    let exhibit = gallery.iter().find(|exhibit| exhibit.name == name).unwrap();
    let mut game = Game::on(exhibit.text);
    game.frame();
    game
}

impl Game {
    fn node(&self, name: &str) -> Pos {
        self.board().node(name).unwrap()
    }

    /// Where a node is on the screen.
    fn at_node(&self, name: &str) -> Pos2 {
        self.at(self.node(name))
    }

    /// Drags one node onto another, which adds an edge.
    fn join(&mut self, from: &str, to: &str) {
        self.drag(self.at_node(from), self.at_node(to));
        self.frames(3);
    }

    /// The graph's edges and its values of H, as they would be saved, on one line.
    fn graph_text(&self) -> String {
        let text = self.get::<TileMap>().to_map().to_string();
        text.lines()
            .filter(|line| !line.contains(':') && !line.starts_with("at("))
            .collect::<Vec<_>>()
            .join("; ")
    }
}

#[test]
fn the_cat_walks_along_the_edges_of_the_path() {
    let mut game = exhibit("first-sight");
    assert!(game.says("Basket"));
    assert!(game.says("12"));
    assert!(game.says("Only the cat's node Basket is open"));
    game.wait(|game| matches!(game.cat_part::<Mood>(), Mood::Walking(_)));
    let shape = game.pane().shape;
    let path = game.path();
    assert_eq!(
        path,
        ["Basket", "Fence", "Shed", "Butcher"].map(|name| game.node(name))
    );
    while *game.cat_part::<Mood>() != Mood::Pleased {
        let at = game.cat_part::<Transform>().translation.xy();
        let is_on_an_edge = path.windows(2).any(|edge| {
            let ends = [shape.centre(edge[0]), shape.centre(edge[1])];
            distance_to_segment(at, ends) < 0.01
        });
        assert!(is_on_an_edge);
        game.frame();
    }
    assert!(game.says("path cost 7"));
    assert_eq!(game.cat(), game.node("Butcher"));
}

#[test]
fn a_graph_is_drawn_named_priced_and_undone() {
    let mut game = Game::default_map();
    game.keys("5");
    game.send(MakeGraph::Blank);
    let home = game.at_node("Home");
    game.click_at(home + vec2(150.0, -130.0));

    // Digits and letters that are keys elsewhere.
    game.type_text("ne 2");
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
    assert_eq!(game.graph_text(), "");
    assert_eq!(game.board().nodes().len(), 2);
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
    let before = game.board().clone();
    let porch = game.at_node("Porch");
    let from = game.at_node("Bins");
    let to = game.at_node("Bins") + vec2(170.0, 10.0);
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
    assert!(game.at_node("Bins").distance(to) < 15.0);
    assert_eq!(game.at_node("Porch"), porch);
    assert_eq!(game.board().links(), before.links());
    assert_eq!(game.mode(), Mode::Watch);
    game.keys("ctrl+z");
    assert_eq!(*game.board(), before);
    assert!(!game.get::<History>().can_undo());
}

#[test]
fn a_bad_name_or_cost_is_refused_and_changes_nothing() {
    let mut game = exhibit("first-sight");
    let before = game.board().clone();
    game.double_click(game.at_node("Pond"));
    game.enter("Shed");
    assert!(game.says("There is already a node called Shed"));
    for (cost, problem) in [("-4", "A cost cannot be negative"), ("1/2", "number")] {
        game.double_click(game.at_node("Basket").lerp(game.at_node("Butcher"), 0.3));
        game.enter(cost);
        assert!(game.says(problem), "{cost}");
    }
    assert_eq!(*game.board(), before);
    assert!(!game.get::<History>().can_undo());
    assert!(!game.get::<TileMap>().unsaved);

    game.click_at(game.at_node("Shed") + vec2(200.0, 0.0));
    game.widget_key(Key::Z, Modifiers::COMMAND);
    assert_eq!(
        game.board().nodes().len(),
        5,
        "undo works while the new node's name has the keys"
    );
}

#[test]
fn esc_takes_an_entry_back_and_a_click_elsewhere_keeps_it() {
    let mut game = exhibit("first-sight");
    let before = game.board().clone();
    game.click_at(game.at_node("Pond"));
    game.widget_key(Key::F2, Modifiers::NONE);
    game.type_text("Park");
    assert!(game.board().node("Park").is_some());
    game.chord("escape");
    game.widget_key(Key::Escape, Modifiers::NONE);
    assert_eq!(*game.board(), before);
    assert!(!game.get::<History>().can_undo());

    game.double_click(game.at_node("Pond"));
    game.type_text("Park");
    game.click_at(game.at_node("Shed"));
    assert_eq!(game.count_texts("Shed"), 2, "on the lawn and in the field");
    assert!(game.board().node("Park").is_some());
    game.keys("ctrl+z");
    assert_eq!(*game.board(), before);
}

#[test]
fn keys_act_on_a_node_that_was_clicked() {
    let mut game = exhibit("first-sight");
    game.click_at(game.at_node("Pond"));
    game.point(Pos2::ZERO);
    game.keys("c");
    assert_eq!(game.board().cat(), Some(game.node("Pond")));
    game.click_at(game.at_node("Shed"));
    game.keys("delete");
    assert!(game.board().node("Shed").is_none());
}

#[test]
fn only_the_edit_tab_adds_a_node_for_a_click_on_the_lawn() {
    let mut game = exhibit("first-sight");
    for (tab, nodes) in [("1", 5), ("2", 5), ("3", 5), ("4", 5), ("5", 6)] {
        game.keys(tab);
        let mode = game.mode();
        game.double_click(game.pane().rect.min + vec2(20.0, 20.0));
        assert_eq!(game.board().nodes().len(), nodes, "tab {tab}");
        assert_eq!(game.mode(), mode);
    }
}

#[test]
fn the_badge_finds_the_fault_in_h_and_reopening_finds_the_cheapest_path() {
    let mut game = exhibit("closed-too-soon");
    game.keys("2");
    game.wait_for_text("missed by 3");
    assert!(game.says("H is admissible"));
    assert!(game.says("from 7 at Hill to 1 at Bridge"));
    assert!(game.says("May not be"));
    game.press("Ignore");
    game.press("Reopen");
    game.wait_for_text("path cost 8");
    assert!(game.says("Always the cheapest path"));

    game.keys("5");
    game.double_click(game.at_node("Lane"));
    game.widget_key(Key::Tab, Modifiers::NONE);
    game.enter("10");
    assert!(game.says("H is not admissible"));
    assert!(game.says("10 at Lane, where the true cost is 9"));
}

#[test]
fn explain_has_the_trace_table_and_speaks_of_nodes() {
    let mut game = exhibit("better-way");
    game.keys("space r 3 right right right");
    assert!(game.says("Alley=7, Market=10"));
    assert!(game.says("Porch, Roof, Alley"));
    assert!(game.says("Market=7, Bins=10"));
    assert!(game.says("improved Market from G 7 to 4"));
    game.point(game.at_node("Bins"));
    assert!(game.says("Bins has F 10; Market has only F 7"));
    game.press("Open list");
    assert!(!game.says("tile"), "{:?}", game.texts);
    assert!(!game.says(", 0)"), "{:?}", game.texts);
    game.keys("left");
    game.press("Table");
    assert!(game.says("Porch, Roof"));
    assert!(!game.says("Porch, Roof, Alley"));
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
    assert!(game.board().is_graph());
    assert!(game.says("(5, 4)"));
}

#[test]
fn the_largest_graph_writes_only_what_can_be_read() {
    // Ten edges start at each node.
    let edge = |index: usize| {
        let from = index % 10_000;
        let to = (index + 1 + index / 10_000 * 97) % 10_000;
        format!("n{from} - n{to} 1\n")
    };
    let mut game = Game::on(&(0..100_000).map(edge).collect::<String>());
    game.keys("e");
    game.wait_for_text("path cost");
    assert!(game.says("Too many edges to draw"));
    assert!(game.texts.len() < 60);
    game.send(MoveCamera::Zoom(25.0, None));
    assert!(game.texts.iter().any(|(text, _)| text.starts_with('n')));
    assert!(game.texts.len() < 1500);
}
