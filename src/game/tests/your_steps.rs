//! A student's own steps are played up to the first wrong one.

use super::Game;
use crate::Pos;
use crate::game::world::map::TileMap;

/// A greedy search: it goes up from (2, 1), where (2, 2) has a lower F.
const GREEDY: &str = "your-steps: 3,2; 3,1; 2,1; 2,0; 1,0; 0,0; 0,1\n....\nB#..\n...C";
const OBJECTION: &str =
    "Step 4 is wrong. You took (2, 0), whose F is 6, while (2, 2) was open with F 4.";

#[test]
fn the_steps_play_and_pause_before_the_wrong_one_in_any_tab() {
    let mut game = Game::on(GREEDY);
    game.keys("3 2");
    game.wait_for_text(OBJECTION);
    game.frames(60);
    assert_eq!(game.playhead().step(), 3);
    let taken = [1, 2, 3].map(|step| game.run().timeline.taken_at(step).unwrap().0);
    assert_eq!(taken, [(3, 2), (3, 1), (2, 1)].map(Pos::from));

    game.keys("left");
    assert!(game.says("Your search: Took (3, 1)"));
    game.keys("e");
    assert!(game.says(OBJECTION));
    game.keys("right");
    assert!(game.says("A right search goes on: Took (2, 2)"));
    game.keys("4 e");
    assert!(!game.says("You took"));
}

#[test]
fn a_wrong_first_step_is_shown_at_once() {
    let mut game = Game::on("your-steps: 1,0\nC.B");
    game.frames(60);
    assert!(game.says("Step 1 is wrong. You took (1, 0)"));
}

#[test]
fn the_steps_are_not_judged_on_another_board_or_by_other_rules() {
    let mut game = Game::on(GREEDY);
    game.click((3, 1));
    game.keys("e");
    assert!(game.says("Undo brings them back") && !game.says("You took"));
    assert!(
        !game
            .get::<TileMap>()
            .to_map()
            .to_string()
            .contains("your-steps")
    );
    game.keys("ctrl+z");
    game.wait_for_text(OBJECTION);
    game.keys("2");
    game.press("Sketch");
    game.keys("e");
    assert!(!game.says("You took"));
}
