//! An imported file is never overwritten, by a board, a picture or a GIF.

use std::{
    fs,
    path::{Path, PathBuf},
};

use bevy::prelude::*;
use image::{GrayImage, Luma};
use tempfile::TempDir;

use super::Game;
use crate::formats::MapFile;
use crate::game::shell::files::{FileAction, GifExport, PictureExport, Purpose};
use crate::game::world::{import::MapSource, map::TileMap};
use crate::game::{Launch, MapAsset};

const REFUSAL: &str = "never overwritten";

/// Another program's map, in a folder of its own.
struct ForeignMap {
    folder: TempDir,
    path: PathBuf,
    bytes: Vec<u8>,
}

impl ForeignMap {
    fn picture() -> Self {
        let mut picture = GrayImage::from_pixel(5, 4, Luma([255]));
        picture.put_pixel(2, 1, Luma([0]));
        Self::new("maze.png", |path| picture.save(path).unwrap())
    }

    fn matrix() -> Self {
        Self::new("level.txt", |path| {
            fs::write(path, "0,1,0\n0,0,0\n").unwrap();
        })
    }

    fn new(name: &str, write: impl FnOnce(&Path)) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        write(&path);
        let bytes = fs::read(&path).unwrap();
        Self {
            folder,
            path,
            bytes,
        }
    }

    fn beside(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A game on whose window this file has been dropped.
    fn import(&self) -> Game {
        let mut game = Game::default_map();
        drop_on_window(&mut game, &self.path);
        let source = &game.get::<TileMap>().source;
        assert_eq!(*source, MapSource::Imported(self.path.clone()));
        game
    }

    #[track_caller]
    fn assert_protected(&self, game: &Game) {
        assert!(game.says(REFUSAL));
        // With no renderer, no picture is ever written. So check that none has been started.
        assert!(!game.app.world().contains_resource::<PictureExport>());
        assert!(!game.app.world().contains_resource::<GifExport>());
        assert_eq!(fs::read(&self.path).unwrap(), self.bytes);
    }
}

fn drop_on_window(game: &mut Game, path: &Path) {
    let dropped = FileDragAndDrop::DroppedFile {
        window: Entity::PLACEHOLDER,
        path_buf: path.into(),
    };
    game.app.world_mut().write_message(dropped);
    game.frame();
    game.finish_loading();
    game.frames(3);
}

/// Opens a prompt with `chord`, types `path`, and agrees to replace any file that is there.
fn save_as(game: &mut Game, chord: &str, path: &Path) {
    let exists = path.exists();
    game.keys(chord);
    game.enter(path.to_str().unwrap());
    if exists {
        game.press("Replace");
    }
    game.frames(3);
}

#[test]
fn a_picture_does_not_replace_the_imported_png() {
    let maze = ForeignMap::picture();
    let mut game = maze.import();
    save_as(&mut game, "ctrl+p", &maze.path);
    maze.assert_protected(&game);
}

#[test]
fn a_picture_may_be_saved_beside_the_imported_png() {
    let maze = ForeignMap::picture();
    let mut game = maze.import();
    save_as(&mut game, "ctrl+p", &maze.beside("step.png"));
    assert!(game.app.world().contains_resource::<PictureExport>());
}

#[test]
fn a_gif_does_not_replace_the_imported_file_under_another_name() {
    let maze = ForeignMap::picture();
    let other_name = maze.beside("maze.gif");
    fs::hard_link(&maze.path, &other_name).unwrap();
    let mut game = maze.import();
    save_as(&mut game, "ctrl+g", &other_name);
    maze.assert_protected(&game);
}

#[test]
fn a_path_from_the_systems_dialog_is_checked_too() {
    for purpose in [Purpose::Save, Purpose::Picture, Purpose::Gif] {
        let maze = ForeignMap::picture();
        let mut game = maze.import();
        // A test cannot open that dialog. This is the event that its answer triggers.
        game.send(FileAction::Chosen(purpose, maze.path.clone()));
        game.frames(3);
        maze.assert_protected(&game);
    }
}

#[test]
fn the_original_stays_safe_after_the_board_is_saved_under_another_name() {
    for (original, chord) in [
        (ForeignMap::picture(), "ctrl+p"),
        (ForeignMap::matrix(), "ctrl+shift+s"),
    ] {
        let mut game = original.import();
        let copy = original.beside("mine.txt");
        save_as(&mut game, "ctrl+s", &copy);
        assert_eq!(game.get::<TileMap>().source, MapSource::Own(copy));
        save_as(&mut game, chord, &original.path);
        original.assert_protected(&game);
    }
}

#[test]
fn the_imported_file_is_not_suggested_after_the_board_is_saved() {
    let maze = ForeignMap::picture();
    let mut game = maze.import();
    save_as(&mut game, "ctrl+s", &maze.beside("maze.txt"));
    game.keys("ctrl+p");
    game.wait_for_text("maze.catstar.png");
}

#[test]
fn a_map_from_the_command_line_is_protected() {
    let maze = ForeignMap::picture();
    let file = MapFile::from(maze.path.as_path());
    let map = MapAsset::new(file.read(&default()), Some(file), default()).unwrap();
    let mut game = Game::unstarted(Launch {
        map: Some(map),
        ..default()
    });
    game.frames(3);
    save_as(&mut game, "ctrl+p", &maze.path);
    maze.assert_protected(&game);
}

#[test]
fn a_file_that_has_become_one_of_our_maps_can_be_saved_again() {
    let level = ForeignMap::matrix();
    let mut game = level.import();
    fs::write(&level.path, "moves: 8\nC.B\n").unwrap();
    drop_on_window(&mut game, &level.path);
    game.keys("ctrl+s");
    game.wait_for_text("Saved");
    assert!(!game.says(REFUSAL));
}

#[test]
fn the_name_of_an_imported_file_that_is_gone_may_be_used() {
    let foreign = ForeignMap::matrix();
    let mut game = foreign.import();
    fs::remove_file(&foreign.path).unwrap();
    game.send(FileAction::Chosen(Purpose::Save, foreign.path.clone()));
    assert!(!game.says(REFUSAL));
    assert!(
        fs::read_to_string(&foreign.path)
            .unwrap()
            .starts_with("format: 1")
    );
}
