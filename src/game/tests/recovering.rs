//! No work is lost when the game ends: kept boards, imports and unfinished lessons come back.

use std::{collections::HashMap, fs, path::Path};

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::{
    Game,
    files::{choose_role, close, drop_file, start, store},
};
use crate::board::{generate::BoardKind, rng::SeededRng};
use crate::game::base::platform::Arrival;
use crate::game::modes::Mode;
use crate::game::shell::files::{FileAction, Purpose};
use crate::game::world::{edit::Edit, import::MapSource, map::TileMap, reading::MakeMap};
use crate::{Board, Options, Pos};

const LESSON: &str =
    "title = 'Week 3'\n[[stage]]\ntext = 'Go.'\nboard = 'C..B'\ntask = { kind = 'next' }";

/// Starts the game as `cargo run` does, with no map.
fn start_plainly(home: &Path) -> Game {
    let mut game = Game::at_home(home, default());
    game.wait_for_text("Lessons");
    game.frames(5);
    game
}

/// Leaves one unsaved board for each of these walls.
fn leave_boards(home: &Path, walls: &[(u32, u32)]) {
    for &wall in walls {
        let mut game = start(home);
        game.click(wall);
        close(game);
    }
}

/// Restores every board in the list, whether it was discarded or not.
fn restore_all(game: &mut Game) -> Vec<TileMap> {
    let mut maps = Vec::new();
    loop {
        game.press_exactly("Board");
        if !game.says_exactly("Kept boards…") {
            return maps;
        }
        game.press("Kept boards…");
        game.press("Restore");
        maps.push(game.get::<TileMap>().clone());
    }
}

#[test]
fn several_boards_are_shown_before_any_can_be_discarded() {
    let home = tempfile::tempdir().unwrap();
    leave_boards(home.path(), &[(0, 0), (1, 0), (2, 0)]);
    let mut game = start(home.path());
    assert!(game.says("and 2 more"));
    assert!(!game.says("Discard"));
    game.press("Show all 3");
    assert_eq!(game.count_texts("7×6, not saved"), 3);

    game.double_click(game.find_exactly("Discard"));
    assert_eq!(game.count_texts("7×6, discarded"), 1);
    game.press("Discard all 2");
    assert!(!game.says("Unsaved from"));
    game.press("Undo");
    assert!(game.says("and 1 more"));
}

#[test]
fn a_discarded_board_is_not_offered_again_but_can_be_restored() {
    let home = tempfile::tempdir().unwrap();
    leave_boards(home.path(), &[(0, 0)]);
    let mut game = start(home.path());
    game.double_click(game.find_exactly("Discard"));
    assert!(!game.get::<TileMap>().unsaved, "no wall was built");
    close(game);

    let mut game = start(home.path());
    assert!(!game.says("Unsaved from"));
    assert_eq!(restore_all(&mut game).len(), 1);
    assert_eq!(game.walls()[0], (0, 0));
}

#[test]
fn only_spare_copies_are_ever_deleted_and_only_beyond_twenty() {
    let home = tempfile::tempdir().unwrap();
    for number in 0..22 {
        for kind in ["json", "discarded"] {
            let name = format!("data/autosave/1-1.{number}.{kind}");
            store(home.path(), &name, r#"{"format":1,"map":"C.B"}"#);
        }
    }
    assert!(start(home.path()).says("and 21 more"));
    let files = fs::read_dir(home.path().join("data/autosave")).unwrap();
    assert_eq!(files.count(), 22 + 20);
}

#[test]
fn a_board_that_is_as_it_was_saved_is_not_offered() {
    let home = tempfile::tempdir().unwrap();
    let mut game = start(home.path());
    game.click((0, 0));
    game.keys("ctrl+z");
    assert!(!game.says("(unsaved)"));
    game.keys("ctrl+y");
    game.send(FileAction::Chosen(Purpose::Save, home.path().join("a.txt")));
    game.keys("ctrl+z");
    assert!(game.says("(unsaved)"), "it no longer matches its file");
    game.keys("ctrl+y");
    game.click((1, 0));
    game.keys("ctrl+z");
    assert!(!game.says("(unsaved)"));
    close(game);
    assert!(!start(home.path()).says("Unsaved from"));
}

#[test]
fn a_restored_cat_still_knows_where_it_started() {
    let home = tempfile::tempdir().unwrap();
    let mut game = start(home.path());
    game.click((6, 0));
    game.send(Edit::Options(Options {
        cat_size: 3,
        ..default()
    }));
    assert_ne!(game.board().cat(), Some(Pos::new(1, 3)));
    close(game);

    let mut game = start(home.path());
    game.press("Restore");
    game.keys("2");
    game.press("Lazy cat");
    assert_eq!(game.board().cat(), Some(Pos::new(1, 3)));
}

#[test]
fn an_overruled_import_comes_back_with_its_name_and_its_choices() {
    const MAZE: &str = "jjzqq\njzzjk\njjjjj";
    for is_pasted in [false, true] {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join("maze.txt");
        let mut game = start(home.path());
        if is_pasted {
            game.send(FileAction::OpenArrival(Arrival::Text(MAZE.into())));
        } else {
            drop_file(&mut game, &path, MAZE);
        }
        choose_role(&mut game, "z", "wall");
        choose_role(&mut game, "k", "lake");
        let board = game.board().clone();
        close(game);

        let mut game = start(home.path());
        assert!(game.says_exactly("Discard"), "two choices make one board");
        game.press("Restore");
        assert_eq!(*game.board(), board);
        if !is_pasted {
            assert!(game.says("maze.txt (unsaved)"));
            assert_eq!(game.get::<TileMap>().source, MapSource::Imported(path));
        }
        choose_role(&mut game, "k", "wall");
        assert_eq!(game.walls(), [(2, 0), (1, 1), (2, 1), (4, 1)]);
    }
}

#[test]
fn a_lesson_goes_on_after_a_restart_and_a_teachers_stays_in_the_list() {
    let home = tempfile::tempdir().unwrap();
    let mut game = start_plainly(home.path());
    game.send(FileAction::OpenArrival(Arrival::Text(LESSON.into())));
    for tile in [(0, 0), (3, 0), (1, 0)] {
        game.click(tile);
    }
    game.frames(2);
    assert!(game.says("1 of 2 right"));
    close(game);

    let mut game = start_plainly(home.path());
    assert_eq!(game.mode(), Mode::Lessons);
    assert!(game.says("1 of 2 right"));
    assert!(game.says("Step 3: click"));
    game.press("All lessons");
    game.press("1. ");
    game.press("Next");
    game.keys("1");
    close(game);

    let mut game = start_plainly(home.path());
    assert_eq!(game.mode(), Mode::Watch);
    game.keys("6");
    game.press("1. ");
    assert!(game.says("Part 2 of"));
    game.press("All lessons");
    game.press("Week 3");
    assert!(game.says("1 of 2 right"));
    game.press("Start again");
    assert!(game.says("Step 1: click"));
}

/// These files must open in every later version.
#[test]
fn stored_lessons_and_imports_open_whole() {
    let home = tempfile::tempdir().unwrap();
    let lessons = serde_json::json!({
        "format": 1,
        "files": [LESSON],
        "attempts": [{
            "subject": {"lesson": "file", "text": LESSON},
            "skipped": 0,
            "inputs": [{"click": [0, 0]}, {"answer": "3"}, "advance", "back"],
        }],
        "in_lesson": true,
    });
    store(home.path(), "data/lessons.json", &lessons.to_string());
    let board = serde_json::json!({
        "format": 1,
        "imported": "maze.txt",
        "reading": {
            "path": "maze.txt",
            "pasted": false,
            "files": {"maze.txt": "anpqCmpqag=="},
            "choices": {"legend": [{"role": "wall", "symbols": ["z"]}], "unknown_is_floor": true},
        },
        "map": "C#B\n...",
    });
    store(home.path(), "data/autosave/1-1.1.json", &board.to_string());

    let mut game = start_plainly(home.path());
    assert!(game.says("Step 2: click"));
    game.press("Restore");
    assert!(game.says("maze.txt (unsaved)"));
    let import = game.get::<TileMap>().import.as_ref().unwrap();
    assert_eq!(import.how.legend, ["wall=z".parse().unwrap()]);
}

/// What a player would miss. A cat that only moved aside to fit is not work.
#[derive(Clone, PartialEq, Debug)]
struct Work {
    board: Board,
    title: Option<String>,
}

impl Work {
    fn of(map: &TileMap) -> Self {
        let mut board = Board::clone(&map.board);
        board.set_cat(map.usual_start.or(board.cat()));
        Self {
            board,
            title: map.title.clone(),
        }
    }
}

/// Follows the player's boards from outside, without trusting [`TileMap::unsaved`].
#[derive(Default)]
struct Ledger {
    /// Each board as it was opened, by id. A restored one has `None`, since all of it is work.
    originals: HashMap<u64, Option<Work>>,
    /// The latest state of each board that differs from its original.
    edited: HashMap<u64, Work>,
}

impl Ledger {
    fn note(&mut self, map: &TileMap) {
        let work = Work::of(map);
        let original = self.originals.entry(map.id).or_insert_with(|| {
            let restored = self.edited.iter().find(|(_, owed)| **owed == work);
            match restored.map(|(&id, _)| id) {
                Some(old_id) => {
                    self.edited.remove(&old_id);
                    None
                }
                None => Some(work.clone()),
            }
        });
        if original.as_ref() == Some(&work) {
            self.edited.remove(&map.id);
        } else {
            self.edited.insert(map.id, work);
        }
    }
}

fn pick<T: Clone>(items: &[T], rng: &mut SeededRng) -> T {
    items[rng.below(items.len() as u32) as usize].clone()
}

/// One random click, double click, key or new board.
fn act(game: &mut Game, rng: &mut SeededRng) {
    const KEYS: [&str; 13] = [
        "ctrl+z", "ctrl+z", "ctrl+y", "enter", "space", "e", "b", "c", "1", "1", "3", "5", "7",
    ];
    const BUTTONS: [&str; 8] = [
        "Restore",
        "Discard",
        "Show all",
        "Undo",
        "Close",
        "Board",
        "Kept boards",
        "Gallery",
    ];
    let stage = game.layout().stage;
    let anywhere = pos2(
        stage.left() + rng.below(stage.width() as u32) as f32,
        stage.top() + rng.below(stage.height() as u32) as f32,
    );
    let board = game.shown();
    let tile = game.at(Pos::new(
        rng.below(board.width()),
        rng.below(board.height()),
    ));
    let mut places = vec![anywhere, tile, tile];
    // A menu has items that would write files, so only its buttons are pressed.
    if game.says_exactly("Save as…") {
        places = vec![pos2(1.0, 1.0)];
    }
    for (text, at) in &game.texts {
        if BUTTONS.iter().any(|label| text.starts_with(label)) && !text.starts_with("Discarded") {
            places.push(*at);
        }
    }
    let at = pick(&places, rng);
    match rng.below(8) {
        0 | 1 => game.keys(pick(&KEYS, rng)),
        2 | 3 => game.double_click(at),
        // The key for a new board would choose a seed of its own.
        4 => game.send(MakeMap {
            kind: Some(BoardKind::Random),
            width: 8,
            height: 8,
            seed: rng.below(1000).into(),
            density: None,
        }),
        _ => game.click_at(at),
    }
    game.finish_loading();
}

#[test]
fn no_edited_board_is_lost_to_random_clicks_keys_and_restarts() {
    let mut boards_checked = 0;
    for seed in 0..6 {
        let rng = &mut SeededRng::new(seed);
        let home = tempfile::tempdir().unwrap();
        let mut ledger = Ledger::default();
        for _run in 0..4 {
            let mut game = start(home.path());
            ledger.note(game.get());
            for _ in 0..25 {
                act(&mut game, rng);
                ledger.note(game.get());
            }
            // Without `close`, the game ends with no last frame, as on a reload.
            if rng.chance(0.5) {
                close(game);
            }
        }
        let restored = restore_all(&mut start(home.path()));
        let restored: Vec<Work> = restored.iter().map(Work::of).collect();
        for work in ledger.edited.values() {
            assert!(restored.contains(work), "seed {seed} lost {work:?}");
            boards_checked += 1;
        }
    }
    assert!(boards_checked >= 20, "only {boards_checked} were edited");
}
