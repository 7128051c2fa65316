//! A test has no window and no clock, so [`Game`] stands in for both.
//!
//! It holds the game's Bevy `App` and runs it one frame at a time. This file starts a game and
//! moves time on, [`input`] clicks and types, and [`state`] reads what the game holds and shows.

mod input;
mod state;

use std::{path::Path, thread, time::Duration};

use bevy::{
    input::keyboard::{KeyboardFocusLost, KeyboardInput},
    prelude::*,
    state::app::StatesPlugin,
    time::{TimePlugin, TimeUpdateStrategy},
    window::{RequestRedraw, WindowFocused},
};
use bevy_egui::egui::{self, Event, Pos2};
use tempfile::TempDir;

use crate::formats::DEFAULT_MAP;
use crate::game::base::{gui::Gui, platform::Folders};
use crate::game::shell::{self, probe};
use crate::game::world::{cat::Mood, map::LoadingMap, reading::MapReading};
use crate::game::{Launch, MapAsset, Pace};

/// The game time that passes in each frame, however long the frame really takes.
const FRAME_TIME: Duration = Duration::from_millis(50);
/// A wait that takes this many frames has failed.
const MAX_WAIT_FRAMES: usize = 5000;

/// A running game, with a simulated window.
pub struct Game {
    pub app: App,
    gui: egui::Context,
    /// The size of the window, in points.
    pub size: egui::Vec2,
    /// Pixels per point.
    pub scale: f32,
    /// Input for egui, which the next frame delivers.
    pub events: Vec<Event>,
    /// Each text that the last frame drew, with the position of its centre.
    pub texts: Vec<(String, Pos2)>,
    /// Where the last press was, and whether the last key was Enter. A player who does either
    /// again on purpose first looks at the screen.
    last_press: Option<Pos2>,
    last_key_was_enter: bool,
    /// The folder for the game's files. Dropping it deletes them.
    temporary_home: Option<TempDir>,
}

/// What the command line would ask for, to open the map that has this text.
pub fn launch(map: &str, pace: Option<Pace>) -> Launch {
    let map = MapAsset::parse("test", map.as_bytes()).unwrap();
    Launch {
        map: Some(map),
        pace,
        ..default()
    }
}

impl Game {
    /// A game on the default map, after its first frame.
    pub fn default_map() -> Self {
        Self::on(DEFAULT_MAP)
    }

    /// A game on the map that has this text, after its first frame.
    pub fn on(map: &str) -> Self {
        let mut game = Self::unstarted(launch(map, None));
        game.frame();
        game
    }

    /// A game before its first frame, which keeps its files in a temporary folder.
    pub fn unstarted(launch: Launch) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut game = Self::at_home(home.path(), launch);
        game.temporary_home = Some(home);
        game
    }

    /// A game before its first frame, which keeps its files under `home`.
    pub fn at_home(home: &Path, launch: Launch) -> Self {
        let folders = Folders {
            config: Some(home.join("config")),
            data: Some(home.join("data")),
        };
        let mut game = Self::made_of(|app| app.insert_resource(folders).add_plugins(shell::plugin));
        launch.start(&mut game.app);
        game
    }

    /// A game that has only the parts that `add_plugins` adds.
    pub fn made_of(add_plugins: impl FnOnce(&mut App) -> &mut App) -> Self {
        let mut app = App::new();
        app.add_plugins((
            TaskPoolPlugin::default(),
            TimePlugin,
            AssetPlugin::default(),
            StatesPlugin,
        ));

        // In the real game, Bevy's render plugins register these assets.
        app.init_asset::<Image>();
        app.init_asset::<TextureAtlasLayout>();
        app.init_asset::<Mesh>();
        app.init_asset::<ColorMaterial>();

        // Its input and window plugins register these messages.
        app.add_message::<KeyboardInput>();
        app.add_message::<KeyboardFocusLost>();
        app.add_message::<WindowFocused>();
        app.add_message::<CursorLeft>();
        app.add_message::<FileDragAndDrop>();
        app.add_message::<RequestRedraw>();

        let gui = egui::Context::default();
        app.insert_resource(TimeUpdateStrategy::ManualDuration(FRAME_TIME));
        app.insert_resource(Gui::new(gui.clone()));
        add_plugins(&mut app);
        Self {
            app,
            gui,
            size: egui::vec2(1280.0, 720.0),
            scale: 1.0,
            events: Vec::new(),
            texts: Vec::new(),
            last_press: None,
            last_key_was_enter: false,
            temporary_home: None,
        }
    }

    /// Runs every system once, inside one pass of egui, and keeps the texts that they draw.
    pub fn frame(&mut self) {
        self.frame_after(1.0 / 60.0);
    }

    /// The same, with this many seconds on egui's clock since the last frame.
    pub fn frame_after(&mut self, seconds: f64) {
        let screen = egui::Rect::from_min_size(Pos2::ZERO, self.size / self.gui.zoom_factor());
        let mut input = egui::RawInput {
            screen_rect: Some(screen),
            time: Some(self.gui.input(|last| last.time) + seconds),
            events: std::mem::take(&mut self.events),
            ..default()
        };
        let viewport = input.viewports.entry(input.viewport_id).or_default();
        viewport.native_pixels_per_point = Some(self.scale);

        self.gui.begin_pass(input);
        self.app.update();
        let mut output = self.gui.end_pass();
        // There is no renderer to take the textures.
        output.textures_delta.clear();
        self.texts = probe::texts(&output.shapes);
    }

    pub fn frames(&mut self, count: usize) {
        for _ in 0..count {
            self.frame();
        }
    }

    /// Runs one frame, and says whether it asked for another.
    pub fn is_busy(&mut self) -> bool {
        let world = self.app.world_mut();
        world.resource_mut::<Messages<RequestRedraw>>().clear();
        self.frame();
        !self.get::<Messages<RequestRedraw>>().is_empty()
    }

    /// Runs frames until `done` is true, and fails the test if that takes too long.
    #[track_caller]
    pub fn wait(&mut self, done: impl Fn(&mut Self) -> bool) {
        for _ in 0..MAX_WAIT_FRAMES {
            if done(self) {
                return;
            }
            self.frame();
            // This lets a worker thread run.
            thread::sleep(Duration::from_micros(500));
        }
        let texts: Vec<_> = self.texts.iter().map(|(text, _)| text).collect();
        panic!("it never happened; the screen says {texts:?}");
    }

    #[track_caller]
    pub fn wait_for_text(&mut self, part: &str) {
        self.wait(|game| game.says(part));
    }

    pub fn wait_for_mood(&mut self, mood: Mood) {
        self.wait(|game| game.cat_part::<Mood>() == &mood);
    }

    /// Waits until no map is being read or loaded. If none is, it runs no frame.
    pub fn finish_loading(&mut self) {
        self.wait(|game| {
            !game.get::<MapReading>().is_working()
                && !game.app.world().contains_resource::<LoadingMap>()
        });
    }
}
