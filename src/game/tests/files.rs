//! A player must never lose work: saving, opening, the autosave, settings and progress.

use std::{fs, path::Path};

use bevy::prelude::*;

use super::{Game, launch};
use crate::game::base::{Achievements, Settings, platform::Arrival};
use crate::game::shell::files::{FileAction, Purpose};
use crate::game::world::{edit::Edit, import::MapSource, map::TileMap};
use crate::{Map, Pos, Preset, Tile, formats::DEFAULT_MAP};

/// Starts a game that keeps its files under `home`, where a later game will find them.
pub(super) fn start(home: &Path) -> Game {
    let mut game = Game::at_home(home, launch(DEFAULT_MAP, None));
    game.frames(3);
    game
}

/// Ends the game as closing its window does.
pub(super) fn close(mut game: Game) {
    game.app.world_mut().write_message(AppExit::Success);
    game.frame();
}

/// Writes a file, and drops it on the window.
pub(super) fn drop_file(game: &mut Game, path: &Path, text: &str) {
    fs::write(path, text).unwrap();
    game.app
        .world_mut()
        .write_message(FileDragAndDrop::DroppedFile {
            window: Entity::PLACEHOLDER,
            path_buf: path.into(),
        });
    game.frame();
    game.finish_loading();
    game.frames(3);
}

/// Writes one of the files that the game keeps, as an earlier game might have left it.
pub(super) fn store(home: &Path, name: &str, text: &str) {
    fs::create_dir_all(home.join(name).parent().unwrap()).unwrap();
    fs::write(home.join(name), text).unwrap();
}

fn count_autosaves(home: &Path) -> usize {
    fs::read_dir(home.join("data/autosave"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "json")
        })
        .count()
}

/// Chooses a role from the menu beside `symbol` in the import panel, and waits for the new board.
pub(super) fn choose_role(game: &mut Game, symbol: &str, role: &str) {
    const PANEL_RIGHT_EDGE: f32 = 210.0;
    const ROW_TOLERANCE: f32 = 8.0;

    let &(_, symbol_at) = game.texts.iter().find(|(text, _)| text == symbol).unwrap();
    // The menu is the last text in the symbol's row.
    let menu_at = game
        .texts
        .iter()
        .map(|&(_, at)| at)
        .filter(|at| at.x < PANEL_RIGHT_EDGE && (at.y - symbol_at.y).abs() < ROW_TOLERANCE)
        .max_by(|a, b| a.x.total_cmp(&b.x))
        .unwrap();
    let revision = game.get::<TileMap>().revision;
    game.point(menu_at);
    game.click_at(menu_at);
    game.press(role);
    game.wait(|game| game.get::<TileMap>().revision != revision);
    game.frames(3);
}

#[test]
fn a_typed_path_saves_the_board_and_its_options_and_then_saves_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = start(folder.path());
    game.keys("2");
    game.press("Sketch");
    game.click((0, 0));
    game.keys("ctrl+s");
    game.enter(folder.path().join("class").to_str().unwrap());
    let saved = Map::open(folder.path().join("class.txt")).unwrap();
    assert_eq!(&saved.board, game.board());
    assert_eq!(saved.options, Preset::Sketch.options());

    game.click((0, 5));
    game.keys("ctrl+s");
    let saved = Map::open(folder.path().join("class.txt")).unwrap();
    assert_eq!(saved.board.tile((0, 5).into()), Tile::Wall);
    close(game);
    assert!(
        !start(folder.path()).says("Unsaved"),
        "saved work is not offered back"
    );
}

#[test]
fn a_typed_path_replaces_a_file_only_when_confirmed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.txt");
    fs::write(&path, "mine").unwrap();
    let mut game = Game::default_map();
    game.keys("ctrl+s");
    game.enter(path.to_str().unwrap());
    assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
    game.press("Replace");
    assert_eq!(Map::open(&path).unwrap().board, *game.board());
}

#[test]
fn an_imported_file_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("level.txt");
    let matrix = "0,1,0\n0,0,0\n";
    let mut game = Game::default_map();
    drop_file(&mut game, &path, matrix);
    assert_eq!(game.walls(), [(1, 0)]);
    game.send(FileAction::Chosen(Purpose::Save, path.clone()));
    game.keys("ctrl+s");
    assert!(game.says("never overwritten"));
    assert!(game.says("level.catstar.txt"));
    assert_eq!(fs::read_to_string(&path).unwrap(), matrix);
}

#[test]
fn the_player_ticks_which_layers_block() {
    let folder = tempfile::tempdir().unwrap();
    let layer = |name, data| {
        format!(r#"{{"type":"tilelayer","name":"{name}","width":3,"height":2,"data":[{data}]}}"#)
    };
    let rocks = layer("Rocks", "0,1,0,0,0,0");
    let trees = layer("Trees", "0,0,0,0,0,1");
    let level = format!(
        r#"{{"type":"map","orientation":"orthogonal","width":3,"height":2,"tilewidth":8,"tileheight":8,"tilesets":[],"layers":[{rocks},{trees}]}}"#
    );
    let mut game = Game::default_map();
    drop_file(&mut game, &folder.path().join("level.tmj"), &level);
    assert_eq!(game.board().width(), 3);
    assert_eq!(game.walls(), [], "no layer is named as a wall");
    game.press("Rocks");
    game.wait(|game| game.walls() == [(1, 0)]);
    game.frames(3);
    game.press("Trees");
    game.wait(|game| game.walls() == [(1, 0), (2, 1)]);

    // The choices belong to the map, so they go and come with it and with nothing else.
    game.click((0, 1));
    game.keys("ctrl+z");
    assert!(game.says("How it was read"));
    game.keys("ctrl+z");
    assert_eq!(
        game.get::<TileMap>().import.as_ref().unwrap().how.walls,
        ["Rocks"]
    );
    game.keys("ctrl+z ctrl+z");
    assert!(!game.says("How it was read"));
    game.keys("ctrl+y");
    assert!(game.says("How it was read"));
}

#[test]
fn the_player_says_what_symbols_mean_and_keeps_the_ends() {
    let mut game = Game::default_map();
    game.send(FileAction::OpenArrival(Arrival::Text(
        "jjzqq\njzzjk\njjjjj".into(),
    )));
    game.wait_for_text("Say what each one is");
    assert!(game.says("×9"));
    assert!(game.says("×3"));
    assert!(game.walls().is_empty());
    game.send(Edit::Cat(Pos::new(0, 1)));
    game.send(Edit::Bone {
        at: Pos::new(3, 0),
        another: false,
    });

    choose_role(&mut game, "z", "wall");
    assert_eq!(game.walls(), [(2, 0), (1, 1), (2, 1)]);
    assert_eq!(game.board().cat(), Some(Pos::new(0, 1)));
    assert_eq!(game.board().bones()[0], Pos::new(3, 0));

    choose_role(&mut game, "k", "cost 4");
    assert_eq!(game.board().tile(Pos::new(4, 1)), Tile::Rough(4));
    assert_eq!(game.board().cat(), Some(Pos::new(0, 1)));
    assert_eq!(game.board().bones()[0], Pos::new(3, 0));

    choose_role(&mut game, "k", "bone");
    assert_eq!(game.board().cat(), Some(Pos::new(0, 1)));
    assert_eq!(game.board().bones()[0], Pos::new(4, 1));
}

#[test]
fn a_failed_open_or_save_leaves_the_board_alone_and_an_open_can_be_undone() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = Game::default_map();
    game.click((0, 0));
    let drawn = game.board().clone();
    drop_file(
        &mut game,
        &folder.path().join("ragged.txt"),
        "C..\n..\n..B\n",
    );
    game.send(FileAction::Chosen(
        Purpose::Save,
        folder.path().join("nowhere/map.txt"),
    ));
    assert!(game.says("ragged.txt"));
    assert!(game.says("Could not save"));
    assert_eq!(*game.board(), drawn);
    assert!(game.get::<TileMap>().unsaved);

    drop_file(
        &mut game,
        &folder.path().join("good.txt"),
        "moves: 8\nC.B\n",
    );
    assert_eq!(game.board().height(), 1);
    assert!(!game.says("ragged.txt"), "the old warning is taken down");
    game.keys("ctrl+z");
    assert_eq!(game.board(), &drawn);
    assert_eq!(game.get::<TileMap>().options, Preset::LazyCat.options());
}

#[test]
fn two_windows_each_keep_their_unsaved_work() {
    let home = tempfile::tempdir().unwrap();
    let mut first = start(home.path());
    first.click((0, 0));

    first.wait(|_| count_autosaves(home.path()) == 1);
    let mut second = start(home.path());
    assert!(!second.says("Unsaved"), "an open window's work is its own");
    second.click((6, 0));
    // Work that another board has replaced is kept too.
    second.keys("n");
    close(first);
    close(second);

    let mut third = start(home.path());
    let mut corners = Vec::new();
    for _ in 0..2 {
        third.press("Restore");
        corners.push(third.walls()[0]);
    }
    corners.sort_unstable();
    assert_eq!(corners, [(0, 0), (6, 0)]);
    assert!(!third.says("Unsaved from"));
    close(third);

    let mut fourth = start(home.path());
    fourth.press("Show all 2");
    fourth.press("Discard all 2");
    assert_eq!(count_autosaves(home.path()), 0);
}

#[test]
fn damaged_files_are_set_aside_and_newer_ones_are_left_alone() {
    let home = tempfile::tempdir().unwrap();
    let newer = r#"{"format": 2, "stars": "many"}"#;
    store(
        home.path(),
        "config/settings.json",
        "{\"format\": 1, \"large",
    );
    store(
        home.path(),
        "data/autosave/1-1.1.json",
        r#"{"format": 1, "map": "C.\n..B"}"#,
    );
    store(home.path(), "data/progress.json", newer);
    let mut game = start(home.path());
    assert!(game.says("set aside as settings.damaged-1"));
    assert!(game.says("set aside as 1-1.1.damaged-1"));
    assert!(game.says("format 2, from a newer catstar"));
    assert!(home.path().join("config/settings.damaged-1").exists());
    game.app
        .world_mut()
        .resource_mut::<Achievements>()
        .record_stars("01", 3);
    game.frame();
    assert_eq!(
        fs::read_to_string(home.path().join("data/progress.json")).unwrap(),
        newer
    );
}

#[test]
fn settings_and_progress_are_kept_and_two_windows_add_up() {
    let home = tempfile::tempdir().unwrap();
    let mut windows = [start(home.path()), start(home.path())];
    let choices = [("Colour-blind", "a"), ("Reduced motion", "b")];
    for (game, (setting, level)) in windows.iter_mut().zip(choices) {
        game.press("View");
        game.press(setting);
        game.app
            .world_mut()
            .resource_mut::<Achievements>()
            .record_stars(level, 2);
        game.frame();
    }
    let later = start(home.path());
    assert_eq!(
        *later.get::<Settings>(),
        Settings {
            colour_blind: true,
            reduced_motion: true,
            ..Settings::default()
        }
    );
    assert_eq!(later.get::<Achievements>().stars.len(), 2);
}

/// These are the files as released. They must open in every later version.
#[test]
fn format_1_files_open_whole() {
    let home = tempfile::tempdir().unwrap();
    store(
        home.path(),
        "config/settings.json",
        r#"{"format":1,"colour_blind":true,"large_text":false,"reduced_motion":true,"rainbow":true}"#,
    );
    store(
        home.path(),
        "data/progress.json",
        r#"{"format":1,"lessons":["01-flood"],"stars":{"01-first":3}}"#,
    );
    store(
        home.path(),
        "data/autosave/17-4.2.json",
        r#"{"format":1,"file":"/maps/mine.txt","map":"format: 1\ntitle: Mine\nties: oldest\nC#B\n...\n"}"#,
    );
    let mut game = start(home.path());
    assert_eq!(
        *game.get::<Settings>(),
        Settings {
            colour_blind: true,
            large_text: false,
            reduced_motion: true,
            rainbow: true
        }
    );
    assert_eq!(
        *game.get::<Achievements>(),
        Achievements {
            lessons: ["01-flood".into()].into(),
            stars: [("01-first".into(), 3)].into(),
            ..default()
        }
    );
    game.press("Restore");
    let map = game.get::<TileMap>();
    assert_eq!(map.name(), "Mine");
    assert_eq!(map.options, Preset::OrdinaryCat.options());
    assert_eq!(game.walls(), [(1, 0)]);
    assert_eq!(map.source, MapSource::Own("/maps/mine.txt".into()));
}

#[test]
fn kept_scores_open_and_only_a_better_one_replaces_them() {
    let home = tempfile::tempdir().unwrap();
    store(
        home.path(),
        "data/progress.json",
        r#"{"format":1,"lessons":[],"scores":{"3-g":[6,7]},"stars":{}}"#,
    );
    let mut kept = start(home.path()).get::<Achievements>().clone();
    for (score, best) in [((8, 10), (6, 7)), ((7, 7), (7, 7))] {
        kept.record_score("3-g", score);
        assert_eq!(kept.scores["3-g"], best);
    }
}

#[test]
fn the_last_edit_is_kept_when_the_game_ends_with_no_warning() {
    let home = tempfile::tempdir().unwrap();
    let mut game = start(home.path());
    game.click((0, 0));
    game.click((6, 0));
    // This is all that Cmd+Q does.
    game.app.world_mut().clear_all();
    let mut later = start(home.path());
    later.press("Restore");
    assert_eq!(later.walls()[..2], [(0, 0), (6, 0)]);
}
