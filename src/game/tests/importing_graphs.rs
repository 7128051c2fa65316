//! Other people's graphs in the game: how they were read, and the tables that go with them.

use super::{Game, files::drop_file};
use crate::formats::MapFile;
use crate::game::base::platform::Arrival;
use crate::game::shell::files::FileAction;
use crate::{Cost, game::world::edit::Edit};

const ROADS: &str = "from,to,km,minutes\nHome,Park,2,9\nPark,Shop,3,9\nHome,Shop,7,4\n";
const ESTIMATES: &str = "name,h\nHome,4\nPark,3\nShop,0\n";

impl Game {
    fn choose(&mut self, label: &str) {
        self.press_exactly(label);
        self.finish_loading();
        self.frames(3);
    }

    fn h_of(&self, name: &str) -> Option<Cost> {
        self.board().estimate(self.board().node(name)?)
    }
}

#[test]
fn the_player_chooses_the_cost_and_the_direction_and_keeps_the_ends() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = Game::default_map();
    drop_file(&mut game, &folder.path().join("roads.csv"), ROADS);
    assert!(game.says("3 nodes and 3 edges") && !game.says("--"));
    assert!(game.board().cat().is_some() && game.board().has_positions());
    let [home, shop] = ["Home", "Shop"].map(|name| game.board().node(name).unwrap());
    game.send(Edit::Cat(shop));
    game.right_click(home.into());
    game.wait_for_text("path cost 5");

    game.press_exactly("km");
    game.choose("minutes");
    game.wait_for_text("path cost 4");
    game.choose("One way");
    game.wait_for_text("no path");
}

#[test]
fn numbers_can_be_a_board_or_a_graph() {
    let mut game = Game::default_map();
    game.send(FileAction::OpenArrival(Arrival::Text(
        "1 2 5\n2 3 4\n1 3 9\n3 4 2\n".into(),
    )));
    assert!(!game.board().is_graph());
    game.choose("A graph");
    assert_eq!(game.board().nodes().len(), 4);
    game.choose("A board");
    assert_eq!(game.board().tiles().len(), 12);
}

#[test]
fn a_table_that_is_dropped_on_a_graph_is_added_to_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = Game::default_map();
    drop_file(&mut game, &folder.path().join("roads.csv"), ROADS);
    drop_file(&mut game, &folder.path().join("h.csv"), ESTIMATES);
    assert!(game.says("Added H from h.csv"));
    assert_eq!(game.h_of("Home"), Some(4.into()));
    game.keys("ctrl+z");
    assert_eq!(game.h_of("Home"), Some(Cost::ZERO));
    game.keys("ctrl+y");
    game.choose("One way");
    assert_eq!(
        game.h_of("Home"),
        Some(4.into()),
        "another reading keeps it"
    );

    let places = "name,x,y\nHome,0,0\nPark,2,0\nShop,2,3\n";
    drop_file(&mut game, &folder.path().join("places.csv"), places);
    let [home, park] = ["Home", "Park"].map(|name| game.at(game.board().node(name).unwrap()));
    assert!((home.y - park.y).abs() < 0.5 && home.x < park.x);
}

#[test]
fn a_graph_and_its_table_can_be_chosen_together() {
    let files = [("a.csv", ESTIMATES), ("b.csv", ROADS)];
    let files = files.map(|(name, text)| (name.to_owned(), text.into()));
    let mut game = Game::default_map();
    let chosen = MapFile::among(files.into()).unwrap();
    game.send(FileAction::OpenArrival(Arrival::File(chosen)));
    assert_eq!(game.h_of("Park"), Some(3.into()));
}
