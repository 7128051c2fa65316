//! The whole game with no window, played through its real input systems.

mod editing;
mod files;
mod playing;
mod teaching;
mod watching;

use std::{path::Path, thread, time::Duration};

use bevy::{
    ecs::system::SystemState,
    input::{
        ButtonState,
        keyboard::{Key, KeyboardFocusLost, KeyboardInput},
    },
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
    window::WindowFocused,
};
use bevy_egui::egui::{self, Event, Modifiers, PointerButton, Pos2};
use tempfile::TempDir;

use super::{
    action::Action,
    edit::Document,
    files::Files,
    game_plugin, probe,
    run::{Mood, Runs},
    store::Folders,
    ui::{Gui, Layout},
    view::{Pane, Panes, Scene, Stage},
    window,
};
use crate::{
    Board, Pos, Tile,
    cli::{Launch, Speed},
    formats::{DEFAULT_MAP, ReadOptions, read_bytes},
};

const FRAME: Duration = Duration::from_millis(50);
/// A wait that takes this many frames has failed.
const PATIENCE: usize = 5000;

struct Game {
    app: App,
    gui: egui::Context,
    size: egui::Vec2,
    events: Vec<Event>,
    texts: Vec<(String, Pos2)>,
    _home: Option<TempDir>,
}

fn launch(map: &str, speed: Option<Speed>) -> Launch {
    let how = ReadOptions::default();
    Launch { loaded: read_bytes("test", map.as_bytes(), &how), path: None, how, paused: false, speed }
}

impl Game {
    fn default_map() -> Self {
        Self::on(DEFAULT_MAP)
    }

    fn on(map: &str) -> Self {
        let mut game = Self::unstarted(&launch(map, None));
        game.frame();
        game
    }

    fn unstarted(launch: &Launch) -> Self {
        let home = tempfile::tempdir().unwrap();
        let game = Self::at_home(home.path(), launch);
        Self { _home: Some(home), ..game }
    }

    /// A game that keeps its files under `home`.
    fn at_home(home: &Path, launch: &Launch) -> Self {
        let (mut app, gui) = (App::new(), egui::Context::default());
        app.add_plugins((TaskPoolPlugin::default(), TimePlugin))
            .insert_resource(TimeUpdateStrategy::ManualDuration(FRAME));
        app.add_message::<KeyboardInput>().add_message::<KeyboardFocusLost>().add_message::<WindowFocused>();
        app.add_message::<CursorLeft>().add_message::<FileDragAndDrop>();
        app.insert_resource(Folders { config: Some(home.join("config")), data: Some(home.join("data")) });
        app.insert_resource(Gui::new(gui.clone())).add_plugins(game_plugin);
        window::start(&mut app, launch).unwrap();
        Self { app, gui, size: egui::vec2(1280.0, 720.0), events: Vec::new(), texts: Vec::new(), _home: None }
    }

    fn frame(&mut self) {
        let screen_rect = Some(egui::Rect::from_min_size(Pos2::ZERO, self.size / self.gui.zoom_factor()));
        let input = egui::RawInput { screen_rect, events: std::mem::take(&mut self.events), ..default() };
        self.gui.begin_pass(input);
        self.app.update();
        let mut output = self.gui.end_pass();
        output.textures_delta.clear();
        self.texts = probe::texts(&output.shapes);
    }

    fn frames(&mut self, count: usize) {
        (0..count).for_each(|_| self.frame());
    }

    #[track_caller]
    fn wait(&mut self, done: impl Fn(&mut Self) -> bool) {
        for _ in 0..PATIENCE {
            if done(self) {
                return;
            }
            self.frame();
            // Lets a worker thread run.
            thread::sleep(Duration::from_micros(500));
        }
        panic!("it never happened; the screen says {:?}", self.texts.iter().map(|(text, _)| text).collect::<Vec<_>>());
    }

    #[track_caller]
    fn wait_for_text(&mut self, part: &str) {
        self.wait(|game| game.says(part));
    }

    fn wait_for_mood(&mut self, mood: Mood) {
        self.wait(|game| game.scene(0, |scene| scene.cat.as_ref().unwrap().mood) == mood);
    }

    fn send(&mut self, action: impl Into<Action>) {
        self.app.world_mut().write_message(action.into());
        self.frame();
        self.wait(|game| !game.get::<Files>().is_loading());
        self.frames(2);
    }

    fn get<T: Resource>(&self) -> &T {
        self.app.world().resource()
    }

    fn board(&self) -> &Board {
        self.get::<Document>().board()
    }

    fn runs(&self) -> &Runs {
        self.get()
    }

    fn pane(&self) -> Pane {
        self.get::<Panes>().0[0]
    }

    fn layout(&self) -> Layout {
        *self.get()
    }

    fn scene<T>(&mut self, pane: usize, look: impl FnOnce(&Scene) -> T) -> T {
        let mut state = SystemState::<Stage>::new(self.app.world_mut());
        look(&state.get(self.app.world()).unwrap().scene(pane))
    }

    fn path(&mut self) -> Vec<Pos> {
        self.scene(0, |scene| scene.path.to_vec())
    }

    fn cat(&mut self) -> Pos {
        self.scene(0, |scene| scene.cat.as_ref().unwrap().tile())
    }

    fn walls(&self) -> Vec<(u32, u32)> {
        self.board().positions().filter(|&pos| self.board().tile(pos) == Tile::Wall).map(Into::into).collect()
    }

    fn says(&self, part: &str) -> bool {
        self.texts.iter().any(|(text, _)| text.contains(part))
    }

    /// Presses and releases each key of `chords`, such as `"ctrl+z right"`, within one frame a chord.
    fn keys(&mut self, chords: &str) {
        for chord in chords.split(' ') {
            let keys = chord.split('+').map(|name| match name {
                "ctrl" => Key::Control,
                "shift" => Key::Shift,
                "space" => Key::Space,
                "enter" => Key::Enter,
                "up" => Key::ArrowUp,
                "down" => Key::ArrowDown,
                "left" => Key::ArrowLeft,
                "right" => Key::ArrowRight,
                letter => Key::Character(letter.into()),
            });
            let presses = keys.clone().map(|key| (key, ButtonState::Pressed));
            for (logical_key, state) in presses.chain(keys.rev().map(|key| (key, ButtonState::Released))) {
                let input = KeyboardInput {
                    key_code: KeyCode::F35,
                    logical_key,
                    state,
                    text: None,
                    repeat: false,
                    window: Entity::PLACEHOLDER,
                };
                self.app.world_mut().write_message(input);
            }
            self.frames(2);
        }
    }

    /// Types into the field that has the focus, and presses Enter.
    fn enter(&mut self, text: &str) {
        self.frames(2);
        self.events.push(Event::Text(text.into()));
        self.frame();
        self.events.push(Event::Key {
            key: egui::Key::Enter,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::NONE,
        });
        self.frames(3);
    }

    fn at(&self, tile: impl Into<Pos>) -> Pos2 {
        self.pane().centre(tile.into())
    }

    fn point(&mut self, at: Pos2) {
        self.events.push(Event::PointerMoved(at));
        self.frames(2);
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.events.extend([
            Event::PointerMoved(pos),
            Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE },
        ]);
        self.frame();
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.button(from, PointerButton::Primary, true);
        self.button(to, PointerButton::Primary, false);
    }

    fn drag_tiles(&mut self, from: (u32, u32), to: (u32, u32)) {
        self.drag(self.at(from), self.at(to));
    }

    fn click(&mut self, tile: impl Into<Pos>) {
        let at = self.at(tile);
        self.drag(at, at);
    }

    fn right_click(&mut self, tile: (u32, u32)) {
        self.button(self.at(tile), PointerButton::Secondary, true);
        self.button(self.at(tile), PointerButton::Secondary, false);
    }

    /// Clicks the topmost widget whose text begins with `label`.
    #[track_caller]
    fn press(&mut self, label: &str) {
        let at = self
            .texts
            .iter()
            .rfind(|(text, _)| text.starts_with(label))
            .unwrap_or_else(|| panic!("no {label:?} in {:?}", self.texts))
            .1;
        self.point(at);
        self.drag(at, at);
        self.frames(3);
    }
}
